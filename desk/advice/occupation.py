"""Who holds what in a forecast, to be looked up by resource and time."""

from bisect import bisect_left
from collections import defaultdict
from collections.abc import Iterable, Iterator
from itertools import accumulate

from railway.judging.evaluation import Evaluation
from railway.judging.judge import Judge
from railway.running.blocking import Hold, move_holds, track_holds
from railway.running.moves import Call
from railway.station.model import Station
from railway.station.ways import Resource, excludes, overhang


class Occupation:
    """Some holds, sorted so that a look-up costs little more than what it finds."""

    def __init__(self, holds: Iterable[Hold]) -> None:
        self._holds: dict[Resource, list[Hold]] = defaultdict(list)
        for hold in holds:
            self._holds[hold.resource].append(hold)
        self._latest_ends: dict[Resource, list[int]] = {}

    def during(self, resource: Resource, start: int, end: int) -> Iterator[Hold]:
        """The holds on a resource that overlap a span."""
        if (holds := self._holds.get(resource)) is None:
            return
        if (ends := self._latest_ends.get(resource)) is None:
            holds.sort(key=_start)
            ends = self._latest_ends[resource] = list(accumulate((h.end for h in holds), max))
        place = bisect_left(holds, end, key=_start)
        while place and ends[place - 1] > start:
            place -= 1
            if holds[place].end > start:
                yield holds[place]

    def against(self, hold: Hold, sooner: int = 0, later: int = 0) -> Iterator[Hold]:
        """Those of other stock that exclude a hold, were it to begin sooner and end later."""
        for other in self.during(hold.resource, hold.start - sooner, hold.end + later):
            opposing = hold.outbound != other.outbound
            if other.call.stock.name != hold.call.stock.name and excludes(
                hold.resource, opposing=opposing, same_stock=False
            ):
                yield other


def holds_in(station: Station, calls: Iterable[Call]) -> Iterator[Hold]:
    """All that these calls hold. A train on half of a shared track is taken to hold the whole."""
    for call in calls:
        yield from move_holds(call)
        if call.train is call.stock.trains[0]:
            yield from track_holds(station, call, committed=False)


def still_to_come(judge: Judge, ahead: Evaluation, until: int) -> Iterator[str]:
    """The trains of a forecast that may hold anything between now and then."""
    now, slack = judge.past.now, 2 * overhang(judge.station)
    for name, call in ahead.calls.items():
        is_over = now is not None and call.visit.end + slack <= now
        if call.stock.shunt or (not is_over and call.visit.start < until + slack):
            yield name


def _start(hold: Hold) -> int:
    return hold.start
