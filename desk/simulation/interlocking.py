"""The signal box at one moment: which moves the plan asks for, and which of them are safe."""

import math
from collections import defaultdict
from collections.abc import Collection, Iterator
from typing import NamedTuple

from desk.day.events import TrainMoved
from railway.running.blocking import Hold, holds_of, move_holds, track_holds
from railway.running.diversion import last_chance, lines_in_reach
from railway.running.forecast import forecast
from railway.running.moves import Call, Move
from railway.running.outlook import Outlook
from railway.running.past import settle_past
from railway.running.plan import NO_CHOICE
from railway.running.situation import Situation
from railway.station.stock import Leg, Stock
from railway.station.timetable import ALWAYS
from railway.station.ways import Resource


class Request(NamedTuple):
    """A train's next move: to pass the signal, or with `outbound` to leave."""

    train: str
    outbound: bool


class _Lock(NamedTuple):
    start: int
    # Infinite for a track whose train has not left, or a single track whose train has not come.
    end: float
    # None for a closure.
    hold: Hold | None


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
        self._locks: dict[Resource, list[_Lock]] = defaultdict(list)
        self._lock_closures()
        self._lock_moves_made()

    def next_move(self) -> TrainMoved | None:
        """A move that is asked for now and is safe. Departures go first, as they make room."""
        for request in self.requests:
            if self._wanted_at(request) <= self.now and self._free_at(request) <= self.now:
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
            if self._wanted_at(request) <= self.now < self._free_at(request)
        ]

    def ready_at(self, request: Request) -> int:
        """When the train could make the move, were it alone and not told to wait."""
        unhindered = self.outlook.expected[request.train].time(outbound=request.outbound)
        return unhindered - self._move(request).way.setting

    def last_chances(self) -> Iterator[int]:
        """When each train outside that could still be diverted no longer can."""
        for train, outbound in self.requests:
            leg, signal = self.leg(Request(train, outbound)), self.outlook.expected[train].signal
            if not outbound and signal is not None:
                line, *others = lines_in_reach(self.situation, leg, signal)
                yield from (last_chance(self.situation, signal, line, other) for other in others)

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
            wanted = self._wanted_at(request)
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

    def occupants(self, track: str) -> list[Stock]:
        """The stock that stands on the track, or on a sector of it, with no time to leave yet."""
        locks = (lock for berth in self.station.berths[track] for lock in self._berth(berth))
        return [lock.hold.call.stock for lock in locks if lock.hold and lock.end == math.inf]

    def is_vacant(self, track: str) -> bool:
        locks = (lock for berth in self.station.berths[track] for lock in self._berth(berth))
        return all(lock.end <= self.now for lock in locks)

    def _berth(self, berth: str) -> list[_Lock]:
        return self._locks["berth", berth]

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
        outside = (Request(leg.name, False) for leg in self._to_make(outbound=False))
        return sorted(outside, key=self._seniority)

    def _to_make(self, *, outbound: bool) -> Iterator[Leg]:
        legs = (leg for stock in self.outlook.stocks for leg in stock.legs)
        return (leg for leg in legs if leg.way.outbound == outbound and self.past.made(leg) is None)

    def _move(self, request: Request) -> Move:
        return self.calls[request.train].move(outbound=request.outbound)

    def _seniority(self, request: Request) -> tuple[int, str]:
        return self.ready_at(request), request.train

    def _wanted_at(self, request: Request) -> int:
        return self._move(request).start

    def _free_at(self, request: Request) -> float:
        """Now, or else when the last thing in the way of a move wanted now will be gone."""
        if not request.outbound and self.ahead.get(request.train):
            return math.inf
        call, wait = self.calls[request.train], 0.0
        for hold in self._needs(call, outbound=request.outbound):
            for lock in self._locks[hold.resource]:
                if lock.end <= hold.start or (lock.hold and not hold.excludes(lock.hold)):
                    continue
                # However short its stay is meant to be, a train needs the track to be clear.
                stands_there = lock.hold and hold.resource[0] == "berth"
                if stands_there or lock.start < hold.end:
                    wait = max(wait, lock.end - hold.start)
        return self.now + wait

    def _needs(self, call: Call, *, outbound: bool) -> Iterator[Hold]:
        yield from holds_of(call, call.move(outbound=outbound))
        if not outbound and not self.is_in(call.stock):
            yield from track_holds(self.station, call, committed=False)

    def _lock_closures(self) -> None:
        for closure in self.situation.closures:
            for resource in closure.resources(self.station):
                self._locks[resource].append(_Lock(closure.start, closure.end, None))

    def _lock_moves_made(self) -> None:
        for stock in filter(self.is_in, self.outlook.stocks):
            calls = [self.calls[train.name] for train in stock.trains]
            has_left = all(call.leaving.made for call in calls if call.leaving)
            for hold in track_holds(self.station, calls[0], committed=True):
                end = hold.end if has_left else math.inf
                self._locks[hold.resource].append(_Lock(hold.start, end, hold))
        for name, call in self.calls.items():
            is_coming = name in self.past.on_line
            for hold in move_holds(call) if is_coming or self.is_in(call.stock) else ():
                if hold.committed:
                    end = math.inf if is_coming else hold.end
                    self._locks[hold.resource].append(_Lock(hold.start, end, hold))
