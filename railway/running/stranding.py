"""Trains that have no way at all, because of a closure until further notice or one that traps."""

from collections.abc import Iterable, Sequence

from railway.clock import FURTHER_NOTICE
from railway.running.diversion import lines_in_reach
from railway.running.expectation import Expectation, unhindered_span
from railway.running.moves import Call
from railway.running.situation import Closure, Situation
from railway.station.fit import usable_tracks
from railway.station.stock import Leg
from railway.station.ways import Way


class Barriers:
    """The closures of a situation that a train cannot be planned to wait out.

    With `begun_by`, also those of a way that have begun by then, which may have stopped a train.
    """

    def __init__(self, situation: Situation, begun_by: int | None = None) -> None:
        self._situation, self._station = situation, situation.station
        self._closed = {
            closure: frozenset(closure.resources(situation.station))
            for closure in situation.closures
            if closure.open_ended
            or closure.traps
            or (begun_by is not None and closure.kind != "track" and closure.start < begun_by)
        }

    def __bool__(self) -> bool:
        return bool(self._closed)

    def keeping_out(self, expected: Sequence[Expectation]) -> Closure | None:
        """What leaves a stock no way in, or no way out while it can still be stopped short."""
        stock, situation = expected[0].stock, self._situation
        if any(t.name in situation.actuals or t.name in situation.presumed for t in stock.trains):
            return None
        by_name = {each.train.name: each for each in expected}
        start, end = unhindered_span(expected)
        first = min(by_name[name].time(outbound=False) for name in stock.entries)
        latest_news = first - self._station.settings.divert_notice
        found = []
        for track in usable_tracks(self._station, stock):
            barred = [
                closure
                for closure in self._on_track(track)
                if closure.open_ended and closure.covers(start, end)
            ]
            for leg in stock.legs:
                time = by_name[leg.name].time(outbound=leg.way.outbound)
                barred += [
                    closure
                    for closure in self.barring_every_way(leg, track, time)
                    if not leg.way.outbound or closure.start <= latest_news
                ]
            # A train that comes in before a closure begins is the plan's to deal with.
            if not (barred := [closure for closure in barred if closure.start <= first]):
                return None
            found.append(max(barred, key=lambda closure: closure.end))
        return min(found, key=lambda closure: closure.end, default=None)

    def barring(self, way: Way, time: int) -> Closure | None:
        """The closure, the longest if several, that is on a way then."""
        met = (
            closure
            for closure, closed in self._closed.items()
            for resource, start, end in way.claims
            if resource in closed and closure.covers(time + start, time + end)
        )
        return max(met, key=lambda closure: closure.end, default=None)

    def barring_every_way(
        self, leg: Leg, track: str, time: int, *, with_notice: bool = True
    ) -> list[Closure]:
        """The one that ends first, or none if the move has a way that is open."""
        found = []
        for line in lines_in_reach(self._situation, leg, time if with_notice else None):
            for way in leg.ways(self._station, line, track):
                if (closure := self.barring(way, time)) is None:
                    return []
                found.append(closure)
        return sorted(found, key=lambda closure: closure.end)[:1]

    def trapping(self, track: str, entry: int, departure: int) -> list[Closure]:
        """The closures that have caught a train on its track."""
        now = self._situation.now
        return [
            closure
            for closure in self._on_track(track)
            if closure.traps and now is not None and entry < closure.start <= min(now, departure)
        ]

    def to_blame(self, call: Call) -> Closure | None:
        """The closure that a stranded train waits for: for choice one on its track or ways."""
        moves = (move for move in (call.entering, call.leaving) if move)
        needed = {claim.resource for move in moves for claim in move.way.claims}
        needed.update(("berth", berth) for berth in self._station.berths[call.track])
        endless = (closure for closure in self._closed if closure.end >= FURTHER_NOTICE)
        return max(endless, key=lambda c: not needed.isdisjoint(self._closed[c]), default=None)

    def _on_track(self, track: str) -> Iterable[Closure]:
        berths = {("berth", berth) for berth in self._station.berths[track]}
        return (closure for closure, closed in self._closed.items() if closed & berths)
