"""Which trains are formed from which: turnrounds, new numbers, splits and joins."""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import replace
from itertools import pairwise

from railway.clock import MINUTE
from railway.inference.notes import Notes
from railway.station.timetable import Train, TrainPair
from railway.words import tr

# How long stock is left at a platform for its next train. A through station needs the track sooner.
_LONGEST_TURNROUND = 20 * MINUTE
_LONGEST_AT_TERMINUS = 60 * MINUTE
# Portions that reach one track, or leave it, within this time have no room for a shunt between.
_COUPLING = 3 * MINUTE


def with_handovers(
    trains: list[Train],
    stated: list[TrainPair],
    notes: Notes,
) -> list[Train]:
    """Fill `continues_as`: from the links that are `stated`, then from the order on each track."""
    by_name = {train.name: train for train in trains}
    on_track: dict[str, list[Train]] = defaultdict(list)
    for train in sorted(trains, key=lambda train: (train.time, train.arrival is None)):
        if train.track:
            on_track[train.track].append(train)

    known = [
        (by, to)
        for by, to in dict.fromkeys(stated)
        if _can_stay(by_name[by], by_name[to], on_track)
    ]
    terminus = all(train.arrival is None or train.departure is None for train in trains)
    longest = _LONGEST_AT_TERMINUS if terminus else _LONGEST_TURNROUND
    givers, takers = {by for by, _ in known}, {to for _, to in known}
    turnrounds = [
        (by, to)
        for row in on_track.values()
        for by, to in _turnrounds(row, longest)
        if by not in givers and to not in takers
    ]
    portions = [
        pair
        for row in on_track.values()
        for pair in _portions(row, [*known, *turnrounds])
        if pair not in known
    ]
    for guess, pairs in (
        (tr("By block_id or transfers.txt, these trains run on under a new number"), known),
        (tr("A train that ends is taken to form the next that starts from its track"), turnrounds),
        (tr("Trains that stand on one track together are taken to split or join"), portions),
    ):
        notes.add(guess, [f"{by} → {to}" for by, to in pairs])
    return _linked(trains, [*known, *turnrounds, *portions])


def _can_stay(by: Train, to: Train, on_track: Mapping[str, list[Train]]) -> bool:
    """Stock that changes track, or makes way for another train, was shunted in between."""
    start, end = by.arrival, to.departure
    if start is None or end is None or end < start:
        return False
    tracks = {train.track for train in (by, to) if train.track}
    if len(tracks) != 1:
        return not tracks and end - start <= _LONGEST_AT_TERMINUS
    return not any(
        start < other.time and (other.departure or other.time) < end
        for other in on_track[tracks.pop()]
        if other is not by and other is not to
    )


def _turnrounds(row: list[Train], longest: int) -> Iterator[TrainPair]:
    for by, to in pairwise(row):
        if by.departure is None and to.arrival is None and to.time - by.time <= longest:
            yield by.name, to.name


def _portions(row: list[Train], links: list[TrainPair]) -> Iterator[TrainPair]:
    """Trains that the timetable has on one track at once can only be coupled."""
    formed, source = dict(links), {to: by for by, to in links}
    for first, second in pairwise(row):
        if first.arrival is not None and first.departure is not None:
            yield from _with_through_train(first, second)
        elif second.time - first.time > _COUPLING:
            continue
        elif first.departure is None and second.arrival is not None:
            if joined := formed.get(second.name) if second.departure is None else second.name:
                yield first.name, joined
        elif first.arrival is None and second.arrival is None and first.name in source:
            yield source[first.name], second.name


def _with_through_train(through: Train, other: Train) -> Iterator[TrainPair]:
    """A portion joins it during its call, or is split off by when it leaves, or runs with it."""
    assert through.departure is not None
    if other.departure is None:
        if other.time < through.departure or other.time == through.time:
            yield other.name, through.name
    elif other.arrival is None:
        if other.time <= through.departure + _COUPLING:
            yield through.name, other.name
    elif other.arrival == through.arrival or other.departure == through.departure:
        yield through.name, other.name


def _linked(trains: list[Train], links: list[TrainPair]) -> list[Train]:
    formed: dict[str, list[str]] = defaultdict(list)
    for by, to in dict.fromkeys(links):
        if by not in formed[to]:
            formed[by].append(to)
    return [replace(train, continues_as=tuple(formed[train.name])) for train in trains]
