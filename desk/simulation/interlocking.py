"""The signal box at one moment: which moves the plan asks for, and which of them are safe."""

import math
from collections import defaultdict
from collections.abc import Collection, Iterator
from typing import NamedTuple

from desk.day.events import TrainMoved
from railway.running.blocking import Hold, Resource, closed_resources, move_holds, track_holds
from railway.running.forecast import Call, forecast
from railway.running.outlook import Outlook
from railway.running.past import settle_past
from railway.running.situation import Situation
from railway.station.stock import Stock


class Request(NamedTuple):
    """A train's next move: to pass the signal, or with `outbound` to leave."""

    train: str
    outbound: bool


class _Lock(NamedTuple):
    start: int
    # Infinite for a track whose train has not left.
    end: float
    # None for a closure.
    stock: Stock | None


class Interlocking:
    """Keeps nothing but what follows from the situation, so a saved run goes on exactly."""

    def __init__(self, situation: Situation, trains: Collection[str]) -> None:
        assert situation.now is not None
        self.situation, self.station, self.now = situation, situation.station, situation.now
        self.outlook = Outlook(situation, trains)
        self.calls = forecast(self.outlook, situation.agreed, settle_past(self.outlook)).calls
        self.ahead = self._trains_ahead()
        self.requests = [*self._departures(), *self._entries()]
        self._locks: dict[Resource, list[_Lock]] = defaultdict(list)
        self._lock_closures()
        self._lock_moves_made()

    def next_move(self) -> TrainMoved | None:
        """A move that is asked for now and is safe. Departures go first, as they make room."""
        for request in self.requests:
            if self._wanted_at(request) <= self.now and self._free_at(request) <= self.now:
                call = self.calls[request.train]
                if request.outbound:
                    return TrainMoved(request.train, departure=self.now, track=call.track)
                entry = self.now + self.station.settings.route_setting
                return TrainMoved(request.train, entry=entry, track=call.track)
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
        expectation = self.outlook.expected[request.train]
        if request.outbound:
            assert expectation.leaving is not None
            return expectation.leaving
        assert expectation.signal is not None
        return expectation.signal - self.station.settings.route_setting

    def changes_at(self) -> Iterator[float]:
        """Every time at which the answer of `next_move` might change, news aside."""
        for request in self.requests:
            yield self.ready_at(request)
            wanted = self._wanted_at(request)
            yield wanted if wanted > self.now else self._free_at(request)
        settings = self.station.settings
        for rule in self.outlook.waiting:
            if rule.due and not self.has_entered(rule.connection.feeder):
                yield rule.deadline - settings.approach - settings.route_setting + 1

    def has_entered(self, train: str) -> bool:
        move = self.calls[train].entering
        return move is None or move.made

    def is_in(self, stock: Stock) -> bool:
        moves = (self.calls[train.name].entering for train in stock.trains)
        return any(move.made for move in moves if move)

    def occupants(self, track: str) -> list[Stock]:
        """The stock that stands on the track, or on a sector of it, with no time to leave yet."""
        locks = (lock for berth in self.station.berths[track] for lock in self._berth(berth))
        return [lock.stock for lock in locks if lock.stock and lock.end == math.inf]

    def is_vacant(self, track: str) -> bool:
        locks = (lock for berth in self.station.berths[track] for lock in self._berth(berth))
        return all(lock.end <= self.now for lock in locks)

    def _berth(self, berth: str) -> list[_Lock]:
        return self._locks["berth", berth]

    def _trains_ahead(self) -> dict[str, list[str]]:
        """For each train outside, those that must pass its signal before it, first one first."""
        ahead = {}
        for queue in self.outlook.queues(self.situation.agreed):
            before: list[str] = []
            for together in queue:
                outside = [name for name in together if not self.has_entered(name)]
                ahead.update(dict.fromkeys(outside, before))
                before = before + outside
        return ahead

    def _departures(self) -> list[Request]:
        calls = [
            call
            for name, call in self.calls.items()
            if call.leaving
            and not call.leaving.made
            and self.has_entered(name)
            and all(self.has_entered(by.name) for by, to in call.stock.handovers if to.name == name)
        ]
        return sorted((Request(call.train.name, True) for call in calls), key=self._seniority)

    def _entries(self) -> list[Request]:
        outside = (name for name in self.calls if not self.has_entered(name))
        return sorted((Request(name, False) for name in outside), key=self._seniority)

    def _seniority(self, request: Request) -> tuple[int, str]:
        return self.ready_at(request), request.train

    def _wanted_at(self, request: Request) -> int:
        call = self.calls[request.train]
        move = call.leaving if request.outbound else call.entering
        assert move is not None
        return move.time - (0 if request.outbound else self.station.settings.route_setting)

    def _free_at(self, request: Request) -> float:
        """Now, or else when the last thing in the way of a move wanted now will be gone."""
        if not request.outbound and self.ahead.get(request.train):
            return math.inf
        call, wait = self.calls[request.train], 0.0
        for hold in self._needs(call, outbound=request.outbound):
            for lock in self._locks[hold.resource]:
                if lock.stock is call.stock or lock.end <= hold.start:
                    continue
                # However short its stay is meant to be, a train needs the track to be clear.
                stands_there = lock.stock and hold.resource[0] == "berth"
                if stands_there or lock.start < hold.end:
                    wait = max(wait, lock.end - hold.start)
        return self.now + wait

    def _needs(self, call: Call, *, outbound: bool) -> Iterator[Hold]:
        yield from (hold for hold in move_holds(self.station, call) if hold.outbound == outbound)
        if not outbound and not self.is_in(call.stock):
            yield from track_holds(self.station, call, committed=False)

    def _lock_closures(self) -> None:
        for closure in self.situation.closures:
            for resource in closed_resources(self.station, closure):
                self._locks[resource].append(_Lock(closure.start, closure.end, None))

    def _lock_moves_made(self) -> None:
        for stock in filter(self.is_in, self.outlook.stocks):
            calls = [self.calls[train.name] for train in stock.trains]
            has_left = all(call.leaving.made for call in calls if call.leaving)
            for hold in track_holds(self.station, calls[0], committed=True):
                end = hold.end if has_left else math.inf
                self._locks[hold.resource].append(_Lock(hold.start, end, stock))
            for hold in (hold for call in calls for hold in move_holds(self.station, call)):
                if hold.committed and hold.resource[0] != "line":
                    self._locks[hold.resource].append(_Lock(hold.start, hold.end, stock))
