"""The signal box at one moment: which moves the plan asks for, and which of them are safe."""

import math
from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator, Mapping
from typing import NamedTuple

from desk.day.events import TrainMoved
from railway.running.blocking import Hold, holds_of, move_holds, passing_holds, track_holds
from railway.running.forecast import forecast
from railway.running.moves import Call, Move
from railway.running.outlook import Outlook
from railway.running.past import settle_past
from railway.running.plan import NO_CHOICE
from railway.running.sharing import halves
from railway.running.situation import Situation
from railway.station.stock import Leg, Stock
from railway.station.timetable import ALWAYS
from railway.station.ways import Resource


class Request(NamedTuple):
    """A train's next move: to pass the signal, or with `outbound` to leave."""

    train: str
    outbound: bool


class _Lock(NamedTuple):
    resource: Resource
    start: int
    # Infinite where stock has not left, and for a single track whose train has not come.
    end: float
    # None for a closure.
    hold: Hold | None

    @classmethod
    def of(cls, hold: Hold, *, is_endless: bool = False) -> "_Lock":
        return cls(hold.resource, hold.start, math.inf if is_endless else hold.end, hold)

    def stops(self, need: Hold) -> bool:
        is_berth = need.resource[0] == "berth"
        if self.end <= need.start:
            return False
        if self.hold is None:
            # A train may leave a closed track.
            return self.start < need.end and not (is_berth and need.outbound)
        # However short its stay is meant to be, a train needs the track to be clear.
        return need.excludes(self.hold) and (is_berth or self.start < need.end)


class Interlocking:
    """Keeps nothing but what follows from the situation, so a saved run goes on exactly."""

    def __init__(self, situation: Situation, trains: Collection[str]) -> None:
        assert situation.now is not None
        self.situation, self.station, self.now = situation, situation.station, situation.now
        self.outlook = Outlook(situation, trains)
        self.past = settle_past(self.outlook)
        self.calls = forecast(self.outlook, situation.agreed, self.past).calls
        self.ahead = self._trains_ahead()
        self.requests = [*self._departures(), *self._entries()]
        self._here = list(filter(self.is_in, self.outlook.stocks))
        self._locks = _by_resource([*self._closure_locks(), *self._move_locks()])
        self._track_locks = _by_resource(self._locks_on_tracks({}))

    def next_move(self) -> TrainMoved | None:
        """A move that is asked for now and is safe. Departures go first, as they make room."""
        for request in self.requests:
            if self.wanted_at(request) <= self.now and self._free_at(request) <= self.now:
                time, track = self._move(request).time, self.calls[request.train].track
                if request.outbound:
                    return TrainMoved(request.train, departure=time, track=track)
                return TrainMoved(request.train, entry=time, track=track)
        return None

    def refused(self) -> list[Request]:
        """The moves that the plan asks for now, but that are not safe."""
        return [
            request
            for request in self.requests
            if self.wanted_at(request) <= self.now < self._free_at(request)
        ]

    def ready_at(self, request: Request) -> int:
        """When the train could make the move, were it alone and not told to wait."""
        unhindered = self.outlook.expected[request.train].time(outbound=request.outbound)
        return unhindered - self._move(request).way.setting

    def wanted_at(self, request: Request) -> int:
        """When the plan has its route set."""
        return self._move(request).start

    def leg(self, request: Request) -> Leg:
        """The move as the timetable has it."""
        stock = self.calls[request.train].stock
        return (stock.exits if request.outbound else stock.entries)[request.train]

    def changes_at(self) -> Iterator[float]:
        """Every time at which the answer of `next_move` might change, news aside."""
        for request in self.requests:
            yield self.ready_at(request)
            trains = self.leg(request).trains if request.outbound else ()
            is_fixed = self.situation.fixed.get(request.train, NO_CHOICE).departure is not None
            if not is_fixed and any(self.endless_waits(train.name) for train in trains):
                # Its forecast slides with the clock until the feeder moves.
                continue
            wanted = self.wanted_at(request)
            yield wanted if wanted > self.now else self._free_at(request)
        for rule in self.outlook.waiting:
            if rule.due and not self.has_entered(rule.connection.feeder):
                move = self.calls[rule.connection.feeder].move(outbound=False)
                yield rule.deadline - (move.end - move.start) + 1

    def endless_waits(self, connecting: str) -> list[str]:
        """The feeders, still outside, that a train waits for however late they are."""
        dropped = self.situation.agreed.dropped - self.situation.verdicts.keys()
        return [
            rule.connection.feeder
            for rule in self.outlook.waiting
            if rule.connection.connecting == connecting
            and rule.due
            and rule.deadline == ALWAYS
            and rule.connection.pair not in dropped
            and not self.has_entered(rule.connection.feeder)
        ]

    def has_entered(self, train: str) -> bool:
        """A train that is formed here counts as having entered."""
        move = self.calls[train].entering
        return move is None or move.made

    def is_in(self, stock: Stock) -> bool:
        moves = (self.calls[train.name].entering for train in stock.trains)
        return any(move.made for move in moves if move)

    def blockers(self, request: Request) -> list[Stock]:
        """The stock that stands in a move's way, on a track or siding, with no time to go yet."""
        return [
            lock.hold.call.stock
            for need, lock in self._obstacles(request)
            if lock.hold and lock.end == math.inf and need.resource[0] in ("berth", "siding")
        ]

    def is_vacant(self, track: str) -> bool:
        berths: list[Resource] = [("berth", berth) for berth in self.station.berths[track]]
        locks = (lock for b in berths for lock in (*self._locks[b], *self._track_locks[b]))
        return all(lock.end <= self.now for lock in locks)

    def _trains_ahead(self) -> dict[str, list[str]]:
        """For each train outside, those that must pass its signal before it, first one first."""
        ahead = {}
        for queue in self.outlook.queues(self.situation.agreed).values():
            before: list[str] = []
            for together in queue:
                outside = [name for name in together if not self.has_entered(name)]
                ahead.update(dict.fromkeys(outside, before))
                before = before + outside
        return ahead

    def _departures(self) -> list[Request]:
        requests = [
            Request(leg.name, True)
            for leg in self._to_make(outbound=True)
            if all(self.has_entered(by) for by, _ in leg.dwells)
            and (leg.behind is None or leg.behind in self.past.departures)
        ]
        return sorted(requests, key=self._seniority)

    def _entries(self) -> list[Request]:
        # Stock comes from a siding once it is there, and from another track as it leaves that.
        outside = (
            Request(leg.name, False)
            for leg in self._to_make(outbound=False)
            if leg.partner is None or (leg.partner in self.past.departures and not leg.across)
        )
        return sorted(outside, key=self._seniority)

    def _to_make(self, *, outbound: bool) -> Iterator[Leg]:
        legs = (
            leg
            for stock in self.outlook.stocks
            if stock.state != "missing" and not (outbound and stock.is_standing_idle)
            for leg in stock.legs
        )
        return (leg for leg in legs if leg.way.outbound == outbound and self.past.made(leg) is None)

    def _move(self, request: Request) -> Move:
        return self.calls[request.train].move(outbound=request.outbound)

    def _seniority(self, request: Request) -> tuple[int, str]:
        return self.ready_at(request), request.train

    def _free_at(self, request: Request) -> float:
        """Now, or else when the last thing in the way of a move wanted now will be gone."""
        if not request.outbound and self.ahead.get(request.train):
            return math.inf
        waits = (lock.end - need.start for need, lock in self._obstacles(request))
        return self.now + max(waits, default=0)

    def _obstacles(self, request: Request) -> Iterator[tuple[Hold, _Lock]]:
        """Each hold that the move needs, with each lock that is in the way of it."""
        leg, moves = self.leg(request), [request]
        if leg.across and leg.partner and request.outbound:
            moves.append(Request(leg.partner, False))
        for train, outbound in moves:
            call = self.calls[train]
            in_half = self._halves(call)
            on_tracks = (
                _by_resource(self._locks_on_tracks(in_half)) if in_half else self._track_locks
            )
            for need in self._needs(call, in_half.get(call.stock.name), outbound=outbound):
                locks = (*self._locks[need.resource], *on_tracks[need.resource])
                yield from ((need, lock) for lock in locks if lock.stops(need))

    def _halves(self, call: Call) -> dict[str, str]:
        """Where the stock on a shared track would stand, with this call's among it."""
        if call.track not in self.station.shared_tracks:
            return {}
        names = dict.fromkeys(stock.name for stock in (*self._here, call.stock))
        return halves(self.situation, (self.calls[name] for name in names))

    def _needs(self, call: Call, half: str | None, *, outbound: bool) -> Iterator[Hold]:
        yield from holds_of(call, call.move(outbound=outbound))
        yield from (h for h in passing_holds(self.station, call, half) if h.outbound == outbound)
        if not outbound and not self.is_in(call.stock):
            yield from track_holds(self.station, call, committed=False, half=half)

    def _closure_locks(self) -> Iterator[_Lock]:
        for closure in self.situation.closures:
            for resource in closure.resources(self.station):
                yield _Lock(resource, closure.start, closure.end, None)

    def _locks_on_tracks(self, in_half: Mapping[str, str]) -> Iterator[_Lock]:
        for stock in self._here:
            calls, half = (
                [self.calls[train.name] for train in stock.trains],
                in_half.get(stock.name),
            )
            has_left = all(call.leaving.made for call in calls if call.leaving)
            for hold in track_holds(self.station, calls[0], committed=True, half=half):
                yield _Lock.of(hold, is_endless=not has_left)
            passing = (hold for call in calls for hold in passing_holds(self.station, call, half))
            yield from (_Lock.of(hold) for hold in passing if hold.committed)

    def _move_locks(self) -> Iterator[_Lock]:
        for name, call in self.calls.items():
            is_coming = name in self.past.on_line
            for hold in move_holds(call) if is_coming or self.is_in(call.stock) else ():
                if hold.committed:
                    partner = call.stock.shunt and call.stock.shunt.partner
                    is_parked = hold.resource[0] == "siding" and partner not in self.past.entries
                    yield _Lock.of(hold, is_endless=is_coming or is_parked)


def _by_resource(locks: Iterable[_Lock]) -> dict[Resource, list[_Lock]]:
    found = defaultdict(list)
    for lock in locks:
        found[lock.resource].append(lock)
    return found
