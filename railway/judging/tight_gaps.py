"""Gaps between two trains that the forecast leaves open, and that will probably close."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from railway.clock import FURTHER_NOTICE, minutes
from railway.judging.odds import PROBABLE, Odds
from railway.running.blocking import Hold, move_holds, passing_holds, track_holds
from railway.running.doubt import doubt_of
from railway.running.moves import Call
from railway.running.sharing import halves
from railway.station.estimate_errors import CERTAIN, Spread
from railway.station.ways import Resource
from railway.words import tr

_KINDS = {"berth": "track", "end": "track", "section": "section", "siding": "siding"}


class TightGap(NamedTuple):
    """From when one train frees a place until the next needs it."""

    # In that order.
    trains: tuple[str, str]
    # A track, a section, a line or a siding, and its name.
    kind: str
    place: str
    start: int
    end: int
    chance: float

    def __str__(self) -> str:
        return tr(
            "{train} has {minutes} min to spare before {other}, which will probably not be enough",
            train=self.trains[0], other=self.trains[1], minutes=minutes(self.end - self.start),
        )  # fmt: skip


def tight_gaps(odds: Odds) -> list[TightGap]:
    """Within the window, earliest first: the likeliest for each two stocks with no conflict yet."""
    if not odds:
        return []
    evaluation, calls = odds.evaluation, odds.evaluation.calls
    conflicts = (*evaluation.conflicts, *evaluation.later_conflicts)
    clashing = {frozenset(calls[name].stock.name for name in each.trains) for each in conflicts}
    found: dict[frozenset[str], TightGap] = {}
    for first, second in _near_holds(odds):
        pair = frozenset((first.call.stock.name, second.call.stock.name))
        if pair in clashing or len(pair) == 1 or _is_ordered_to_follow(second, first):
            continue
        chance = odds.of_overlap(first, second)
        if chance > (found[pair].chance if pair in found else PROBABLE):
            found[pair] = _gap(first, second, chance)
    return sorted(found.values(), key=lambda gap: (gap.start, gap.trains))


def _near_holds(odds: Odds) -> Iterator[tuple[Hold, Hold]]:
    """Those that overlap if the first is as late as it is likely to be, and the second its best."""
    situation = odds.situation
    assert situation.now is not None
    calls = [
        call
        for call in odds.evaluation.calls.values()
        if situation.now < call.occupied_until and call.occupied_from < (situation.edge or 0)
    ]
    doubts: dict[str, list[Spread]] = defaultdict(lambda: [CERTAIN])
    for call in calls:
        doubts[call.stock.name].append(doubt_of(situation, call.train))
    late = {name: max(each.p50 for each in own) for name, own in doubts.items()}
    early = {name: min(each.p10 for each in own) for name, own in doubts.items()}
    earliest = min(early.values(), default=0)
    for holds in _holds(odds, calls):
        for place, first in enumerate(holds, start=1):
            end = first.end + late[first.call.stock.name]
            for second in holds[place:]:
                if second.start + earliest >= end:
                    break
                is_near = first.end <= second.start < end - early[second.call.stock.name]
                if is_near and second.excludes(first):
                    yield first, second


def _holds(odds: Odds, calls: Sequence[Call]) -> Iterator[list[Hold]]:
    """Each resource's, earliest first."""
    station, in_half = odds.situation.station, halves(odds.situation, calls)
    holds: dict[Resource, list[Hold]] = defaultdict(list)
    for call in calls:
        half = in_half.get(call.stock.name)
        own = [*move_holds(call), *passing_holds(station, call, half)]
        if call.train is call.stock.trains[0]:
            own += track_holds(station, call, committed=False, half=half)
        for hold in own:
            if hold.resource[0] != "line" and hold.end < FURTHER_NOTICE:
                holds[hold.resource].append(hold)
    return (sorted(each, key=lambda hold: hold.start) for each in holds.values())


def _is_ordered_to_follow(second: Hold, first: Hold) -> bool:
    """A train that waits for another will wait a little longer. That is no news."""
    move = second.call.move(outbound=second.outbound)
    return second.start == first.end and move.time > move.by_the_rules


def _gap(first: Hold, second: Hold, chance: float) -> TightGap:
    (kind, place), leaving = first.resource, first.call.train.name
    if kind == "berth" and not first.outbound:
        leaving = max(first.call.stock.exits.values(), key=lambda leg: leg.trains[0].time).name
    if kind in ("berth", "end"):
        place = second.call.track
    trains = leaving, second.call.train.name
    return TightGap(trains, _KINDS.get(kind, "line"), place, first.end, second.start, chance)
