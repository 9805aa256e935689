"""Which trains are formed from which: turnrounds, new numbers, splits and joins."""

from bisect import bisect, bisect_left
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
# At a terminus, at least this share of the trains end or start.
_TERMINATING = 0.9
# With no track to go by: whether the stock must be of one type, and the least turnround. Likelier
# links are made first.
_ROUNDS = ((True, 5 * MINUTE), (False, 5 * MINUTE), (True, MINUTE))


def with_handovers(
    trains: list[Train],
    stated: list[TrainPair],
    notes: Notes,
    *,
    portions_listed: bool = False,
) -> list[Train]:
    """Fill `continues_as`: from the links that are `stated`, then from the order on each track.

    Where the source could have listed them, only trains of one category are taken for portions.
    """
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
    terminating = [train for train in trains if not train.runs_through]
    terminus = len(terminating) >= _TERMINATING * len(trains)
    longest = _LONGEST_AT_TERMINUS if terminus else _LONGEST_TURNROUND
    givers, takers = {by for by, _ in known}, {to for _, to in known}
    turnrounds = [
        (by, to)
        for row in on_track.values()
        for by, to in _turnrounds(row, longest)
        if by not in givers and to not in takers
    ]
    unlinked = [t for t in terminating if t.name not in givers and t.name not in takers]
    returns = [] if on_track else _trackless_turnrounds(unlinked, longest, terminus=terminus)
    portions = [
        pair
        for row in on_track.values()
        for pair in _portions(row, [*known, *turnrounds])
        if pair not in known
        if not portions_listed or by_name[pair[0]].category == by_name[pair[1]].category
    ]
    renumbered = [
        (by, to)
        for by, to in known
        if by_name[by].departure is None and by_name[to].arrival is None
    ]
    for guess, pairs in (
        (tr("As the feed says, these trains run on under a new number"), renumbered),
        (tr("As the feed says, these trains split, join or run coupled"),
         [pair for pair in known if pair not in renumbered]),
        (tr("The feed links these trains, but their stock cannot wait on one track, so it is taken "
            "to be shunted"), [pair for pair in stated if pair not in known]),
        (tr("A train that ends is taken to form the next that starts from its track"), turnrounds),
        (tr("With no tracks to go by, a train that starts is taken to be formed from the last that "
            "ended in time, of its own route if there is one"), returns),
        (tr("Trains that stand on one track together are taken to split or join"), portions),
    ):  # fmt: skip
        notes.add(guess, [f"{by} → {to}" for by, to in pairs])
    guessed = ((by_name[by], by_name[to]) for by, to in (*turnrounds, *returns))
    notes.add(
        tr("These guessed turnrounds join trains of different categories, so check them first"),
        [
            f"{by.name} ({by.category}) → {to.name} ({to.category})"
            for by, to in guessed
            if by.category and to.category and by.category != to.category
        ],
    )
    return _linked(trains, [*known, *turnrounds, *returns, *portions])


def in_handover_order(one: Train, other: Train, places: Mapping[str, int]) -> TrainPair:
    """Of two coupled trains, one that ends is first and one that starts last; else by `places`."""
    by, to = sorted(
        (one, other), key=lambda t: (t.arrival is None, t.departure is not None, places[t.name])
    )
    return by.name, to.name


def _can_stay(by: Train, to: Train, on_track: Mapping[str, list[Train]]) -> bool:
    """Stock that changes track, or makes way for another train, was shunted in between."""
    start, end = by.arrival, to.departure
    if start is None or end is None or end < start:
        return False
    tracks = {train.track for train in (by, to) if train.track}
    if len(tracks) != 1:
        return not tracks and end - start <= _LONGEST_AT_TERMINUS
    return not any(
        start < other.time and other.last_time < end
        for other in on_track[tracks.pop()]
        if other is not by and other is not to
    )


def _turnrounds(row: list[Train], longest: int) -> Iterator[TrainPair]:
    for by, to in pairwise(row):
        if by.departure is None and to.arrival is None and to.time - by.time <= longest:
            yield by.name, to.name


def _trackless_turnrounds(trains: list[Train], longest: int, *, terminus: bool) -> list[TrainPair]:
    """Last in, first out, which keeps stock waiting least. Elsewhere it goes back as it came."""
    ending = sorted((t for t in trains if t.departure is None), key=lambda train: train.time)
    starting = sorted((t for t in trains if t.arrival is None), key=lambda train: train.time)
    times, source = [train.time for train in ending], dict[str, str]()
    spare = {train.name for train in ending}
    for same_type, least in _ROUNDS:
        for to in (train for train in starting if train.name not in source):
            waiting = ending[bisect_left(times, to.time - longest) : bisect(times, to.time - least)]
            for by in reversed(waiting):
                suits = not same_type or by.stock_type == to.stock_type
                if by.name in spare and suits and (terminus or by.from_line == to.to_line):
                    source[to.name] = by.name
                    spare.remove(by.name)
                    break
    return [(source[to.name], to.name) for to in starting if to.name in source]


def _portions(row: list[Train], links: list[TrainPair]) -> Iterator[TrainPair]:
    """Trains on one track at once are portions of one train, unless their ways say otherwise."""
    formed, source = dict(links), {to: by for by, to in links}
    for first, second in pairwise(row):
        if first.runs_through:
            yield from _with_through_train(first, second)
        elif second.time - first.time > _COUPLING:
            continue
        elif first.departure is None and second.arrival is not None:
            joined = formed.get(second.name) if second.departure is None else second.name
            if joined and not _turns_back(first, second):
                yield first.name, joined
        elif first.arrival is None and second.arrival is None and first.name in source:
            yield source[first.name], second.name


def _with_through_train(through: Train, other: Train) -> Iterator[TrainPair]:
    """A portion joins it during its call, or is split off by when it leaves, or runs with it."""
    assert through.departure is not None
    if other.departure is None:
        in_time = other.time < through.departure or other.time == through.time
        if in_time and not _turns_back(other, through):
            yield other.name, through.name
    elif other.arrival is None:
        if other.time <= through.departure + _COUPLING and not _turns_back(through, other):
            yield through.name, other.name
    else:
        comes_with_it = (other.arrival, other.from_line) == (through.arrival, through.from_line)
        goes_with_it = (other.departure, other.to_line) == (through.departure, through.to_line)
        if comes_with_it or goes_with_it:
            yield through.name, other.name


def _turns_back(arriving: Train, leaving: Train) -> bool:
    """No portion is brought here only to go back as it came."""
    return bool(arriving.from_line) and arriving.from_line == leaving.to_line


def _linked(trains: list[Train], links: list[TrainPair]) -> list[Train]:
    formed: dict[str, list[str]] = defaultdict(list)
    for by, to in dict.fromkeys(links):
        if by not in formed[to]:
            formed[by].append(to)
    return [replace(train, continues_as=tuple(formed[train.name])) for train in trains]
