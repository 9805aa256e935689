"""When every train runs under a plan. Conflicts are left standing, to be seen."""

from collections.abc import Container, Iterable, Mapping
from copy import copy
from dataclasses import dataclass
from typing import NamedTuple

from railway.running.expectation import Expectation
from railway.running.outlook import Outlook, Past
from railway.running.plan import NO_CHOICE, Plan
from railway.running.waiting import Waiting
from railway.station.model import Sections, Station
from railway.station.stock import Stock
from railway.station.timetable import Connection, Train


class Move(NamedTuple):
    """A train passing the entry signal, or leaving the platform."""

    time: int
    # When it would be made if nothing were decided for this train.
    by_the_rules: int
    made: bool


class Call(NamedTuple):
    """One train's forecast. A formed train has no `entering`; the one it came from no `leaving`."""

    train: Train
    stock: Stock
    track: str
    entering: Move | None
    leaving: Move | None
    inbound: Sections
    outbound: Sections
    arrival: int | None
    departure: int | None
    # The whole stock's hold on the track, margins included.
    occupied_from: int
    occupied_until: int
    signal_wait: int
    departure_delay: int

    @property
    def arrival_delay(self) -> int:
        if self.arrival is None or self.train.arrival is None:
            return 0
        return self.arrival - self.train.arrival


class Transfer(NamedTuple):
    """How a connection fares."""

    connection: Connection
    due: bool
    kept: bool
    # How much later the connecting train leaves for this feeder's sake.
    hold: int
    # How much longer it would have to stay for the passengers to make it.
    lacking: int
    # When the passengers reach it.
    ready: int
    # Due, still to be decided, and not kept within its waiting time.
    given_up: bool


@dataclass(frozen=True)
class Forecast:
    calls: Mapping[str, Call]
    transfers: tuple[Transfer, ...]


def forecast(outlook: Outlook, plan: Plan, past: Past) -> Forecast:
    return Forecaster(outlook, plan, past).forecast()


class Forecaster:
    """Settles every entry and hold at once; a stock's departures and calls follow on request."""

    def __init__(self, outlook: Outlook, plan: Plan, past: Past) -> None:
        self.outlook, self.plan, self.past = outlook, plan, past
        self.station = outlook.station
        self.settings = outlook.station.settings
        self.fixed = outlook.situation.fixed
        self.entries: dict[str, Move] = {}
        self.awaited: dict[str, int] = {}
        self._queues = outlook.queues(plan)
        for queue in self._queues:
            self._pass_signal_in_order(queue, outlook.expected)
        for name, expectation in outlook.expected.items():
            if expectation.signal is not None and not expectation.train.from_line:
                self._enter(name, None)
        self._hold_due_connections(outlook.waiting)

    def forecast(self) -> Forecast:
        outlook = self.outlook
        calls = {call.train.name: call for stock in outlook.stocks for call in self.calls(stock)}
        return Forecast(calls, tuple(self.transfer(rule, calls) for rule in outlook.waiting))

    def with_plan(self, plan: Plan) -> "Forecaster":
        """A copy for another plan, whose entries and holds are then to be revised."""
        other = copy(self)
        other.plan, other.entries, other.awaited = plan, dict(self.entries), dict(self.awaited)
        if _places_in_queues(plan) != _places_in_queues(self.plan):
            other._queues = self.outlook.queues(plan)
        return other

    def revise_entries(self, changed: Iterable[str]) -> list[str]:
        """Settle again the entries of these trains. Returns those whose queue has shifted."""
        expected = self.outlook.expected
        lines = {n: expected[n].train.from_line for n in changed if expected[n].signal is not None}
        for name, line in lines.items():
            if not line:
                self._enter(name, None)
        return [
            name
            for queue in self._queues
            if expected[queue[0][0]].train.from_line in lines.values()
            for name in self._pass_signal_in_order(queue, lines)
        ]

    def revise_holds(self, trains: Iterable[str], rules: Iterable[Waiting]) -> None:
        """Settle again how long these trains wait, given every rule that they are part of."""
        for name in trains:
            self.awaited.pop(name, None)
        self._hold_due_connections(rules)

    def _pass_signal_in_order(self, queue: list[list[str]], changed: Container[str]) -> list[str]:
        """Trains on one line pass the signal in the order in which they reach it.

        An unchanged train that can go when it could before keeps its entry. Returns the others.
        """
        settled: list[str] = []
        behind: int | None = None
        for together in queue:
            ahead = behind
            for name in together:
                if name in changed or self._turn(name, ahead) != self.entries[name].by_the_rules:
                    self._enter(name, ahead)
                    settled.append(name)
                behind = _latest(self.entries[name].time, behind)
        return settled

    def _turn(self, name: str, behind: int | None) -> int:
        signal = self.outlook.expected[name].signal
        assert signal is not None
        return signal if behind is None or behind < signal else behind

    def _enter(self, name: str, behind: int | None) -> None:
        by_the_rules = self._turn(name, behind)
        time = self.past.entries.get(name)
        made = time is not None
        if time is None:
            decided = self.fixed.get(name, NO_CHOICE).entry
            time = _latest(
                by_the_rules, self.plan.choice(name).entry if decided is None else decided
            )
            if self.past.now is not None and name not in self.past.blocked:
                observed = self.outlook.situation.observed
                time = max(time, self.past.now + (self.settings.route_setting if observed else 0))
        self.entries[name] = Move(time, by_the_rules, made)

    def _hold_due_connections(self, rules: Iterable[Waiting]) -> None:
        for rule in filter(self._is_awaited, rules):
            train = rule.connection.connecting
            self.awaited[train] = _latest(self._ready(rule.connection), self.awaited.get(train))

    def _is_awaited(self, rule: Waiting) -> bool:
        pair = rule.connection.pair
        dropped = pair in self.plan.dropped and pair not in self.outlook.situation.verdicts
        return rule.due and not dropped and self._arrival(rule.connection.feeder) <= rule.deadline

    def _arrival(self, name: str) -> int:
        return self.entries[name].time + self.settings.approach

    def _ready(self, connection: Connection) -> int:
        from_track, to_track = (
            self.outlook.track(self.outlook.expected[name].stock, self.plan)
            for name in connection.pair
        )
        return self._arrival(connection.feeder) + self.station.transfer_time(from_track, to_track)

    def _able_to_leave(self, expectation: Expectation) -> int:
        """After its least stay and every turnround, and never early."""
        train, able = expectation.train, expectation.not_before
        if expectation.signal is not None:
            able = _latest(self._arrival(train.name) + expectation.stay, able)
        for by, to in expectation.stock.handovers:
            if to is train:
                able = _latest(self._arrival(by.name) + self.station.dwell(by), able)
        assert able is not None
        return able

    def leave(self, expectation: Expectation) -> Move:
        name = expectation.train.name
        able = self._able_to_leave(expectation)
        by_the_rules = _latest(able, self.awaited.get(name))
        if name in self.past.departures:
            return Move(self.past.departures[name], by_the_rules, True)
        decided = self.fixed.get(name, NO_CHOICE).departure
        if decided is None:
            time = _latest(by_the_rules, self.plan.choice(name).departure)
        else:
            time = max(able, decided)
        if name not in self.past.blocked:
            time = _latest(time, self.past.now)
        return Move(time, by_the_rules, False)

    def calls(self, stock: Stock) -> list[Call]:
        moves, first, last = [], None, None
        for train in stock.trains:
            expectation = self.outlook.expected[train.name]
            enters = self.entries.get(train.name)
            leaves = None if expectation.leaving is None else self.leave(expectation)
            moves.append((expectation, enters, leaves))
            if enters and (first is None or enters.time < first):
                first = enters.time
            if leaves:
                last = _latest(leaves.time, last)
        assert first is not None
        assert last is not None
        span = first - self.settings.route_setting, last + self.settings.clearing
        track = self.outlook.track(stock, self.plan)
        return [self._call(*each, track, *span) for each in moves]

    def _call(
        self,
        expectation: Expectation,
        enters: Move | None,
        leaves: Move | None,
        track: str,
        since: int,
        until: int,
    ) -> Call:
        train, station = expectation.train, self.station
        arrival = departure = None
        signal_wait = departure_delay = 0
        inbound: Sections = ()
        outbound: Sections = ()
        if enters and train.arrival is not None and expectation.signal is not None:
            arrival = enters.time + self.settings.approach
            signal_wait = _latest(0, enters.time - expectation.signal)
        if leaves and train.departure is not None:
            departure = leaves.time
            departure_delay = _latest(0, departure - train.departure)
        if station.routes:
            fixed = self.fixed.get(train.name, NO_CHOICE)
            choice = fixed if fixed.routed else self.plan.choice(train.name)
            if enters:
                inbound = _way(station, train.from_line, track, choice.inbound)
            if leaves:
                outbound = _way(station, train.to_line, track, choice.outbound)[::-1]
        return Call(
            train, expectation.stock, track, enters, leaves, inbound, outbound,
            arrival, departure, since, until, signal_wait, departure_delay,
        )  # fmt: skip

    def transfer(self, rule: Waiting, calls: Mapping[str, Call]) -> Transfer:
        connection = rule.connection
        leaving = calls[connection.connecting].leaving
        assert leaving is not None
        ready = self._ready(connection)
        kept = leaving.time >= ready
        hold = 0
        if kept and self._is_awaited(rule):
            hold = max(0, ready - self._able_to_leave(self.outlook.expected[connection.connecting]))
        in_time = self._arrival(connection.feeder) <= rule.deadline
        given_up = rule.due and not leaving.made and not (kept and in_time)
        return Transfer(
            connection, rule.due, kept, hold, max(0, ready - leaving.time), ready, given_up
        )


def _places_in_queues(plan: Plan) -> dict[str, int]:
    return {name: c.queues_from for name, c in plan.choices.items() if c.queues_from is not None}


def _latest(time: int, other: int | None) -> int:
    return time if other is None or other < time else other


def _way(station: Station, line: str, track: str, alternative: int) -> Sections:
    ways = station.ways(line, track)
    if alternative < len(ways):
        return ways[alternative]
    return ways[0] if ways else ()
