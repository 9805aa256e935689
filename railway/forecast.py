"""When every train runs under a plan. Conflicts are left standing, to be seen."""

from collections import defaultdict
from collections.abc import Mapping
from dataclasses import dataclass
from typing import NamedTuple

from railway.expectation import Expectation
from railway.outlook import Outlook, Past
from railway.plan import NO_CHOICE, Plan
from railway.station import Sections, Station
from railway.stock import Stock
from railway.timetable import Connection, Train
from railway.waiting import Waiting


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
    return _Forecaster(outlook, plan, past).run()


class _Forecaster:
    def __init__(self, outlook: Outlook, plan: Plan, past: Past) -> None:
        self.outlook, self.plan, self.past = outlook, plan, past
        self.station = outlook.station
        self.settings = outlook.station.settings
        self.fixed = outlook.situation.fixed
        self.tracks = {stock.name: outlook.track(stock, plan) for stock in outlook.stocks}
        self.entries: dict[str, Move] = {}
        self.awaited: dict[str, list[int]] = defaultdict(list)

    def run(self) -> Forecast:
        self._pass_signals_in_order()
        self._hold_due_connections()
        calls = {
            call.train.name: call for stock in self.outlook.stocks for call in self._calls(stock)
        }
        return Forecast(calls, tuple(self._transfer(rule, calls) for rule in self.outlook.waiting))

    def _pass_signals_in_order(self) -> None:
        """Trains on one line pass the signal in the order in which they reach it."""
        for queue in self.outlook.queues(self.plan):
            behind = None
            for together in queue:
                last = max([self._enter(name, behind) for name in together])
                behind = last if behind is None else max(behind, last)
        for name, expectation in self.outlook.expected.items():
            if expectation.signal is not None and name not in self.entries:
                self._enter(name, None)

    def _enter(self, name: str, behind: int | None) -> int:
        signal = self.outlook.expected[name].signal
        assert signal is not None
        time = by_the_rules = signal if behind is None else max(signal, behind)
        if name in self.past.entries:
            time = self.past.entries[name]
        else:
            decided = self.fixed.get(name, NO_CHOICE).entry
            time = _latest(time, self.plan.choice(name).entry if decided is None else decided)
            if self.past.now is not None and name not in self.past.blocked:
                observed = self.outlook.situation.observed
                time = max(time, self.past.now + (self.settings.route_setting if observed else 0))
        self.entries[name] = Move(time, by_the_rules, name in self.past.entries)
        return time

    def _hold_due_connections(self) -> None:
        for rule in self.outlook.waiting:
            if self._is_awaited(rule):
                self.awaited[rule.connection.connecting].append(self._ready(rule.connection))

    def _is_awaited(self, rule: Waiting) -> bool:
        pair = rule.connection.pair
        dropped = pair in self.plan.dropped and pair not in self.outlook.situation.verdicts
        return rule.due and not dropped and self._arrival(rule.connection.feeder) <= rule.deadline

    def _arrival(self, name: str) -> int:
        return self.entries[name].time + self.settings.approach

    def _ready(self, connection: Connection) -> int:
        from_track, to_track = (
            self.tracks[self.outlook.expected[name].stock.name] for name in connection.pair
        )
        return self._arrival(connection.feeder) + self.station.transfer_time(from_track, to_track)

    def _able_to_leave(self, expectation: Expectation) -> int:
        """After its least stay and every turnround, and never early."""
        train = expectation.train
        bounds = [
            self._arrival(by.name) + self.station.stay(by)
            for by, to in expectation.stock.handovers
            if to is train
        ]
        if expectation.signal is not None:
            bounds.append(self._arrival(train.name) + expectation.stay)
        return _latest(max(bounds), expectation.not_before)

    def _leave(self, expectation: Expectation) -> Move:
        name = expectation.train.name
        able = self._able_to_leave(expectation)
        by_the_rules = max(able, *self.awaited[name]) if name in self.awaited else able
        if name in self.past.departures:
            return Move(self.past.departures[name], by_the_rules, made=True)
        decided = self.fixed.get(name, NO_CHOICE).departure
        if decided is None:
            time = _latest(by_the_rules, self.plan.choice(name).departure)
        else:
            time = max(able, decided)
        if name not in self.past.blocked:
            time = _latest(time, self.past.now)
        return Move(time, by_the_rules, made=False)

    def _calls(self, stock: Stock) -> list[Call]:
        track = self.tracks[stock.name]
        expected = [self.outlook.expected[train.name] for train in stock.trains]
        entering = [self.entries.get(train.name) for train in stock.trains]
        leaving = [None if each.leaving is None else self._leave(each) for each in expected]
        since = min([move.time for move in entering if move]) - self.settings.route_setting
        until = max([move.time for move in leaving if move]) + self.settings.clearing
        calls = []
        for expectation, enters, leaves in zip(expected, entering, leaving, strict=True):
            train = expectation.train
            choice = self.plan.choice(train.name)
            arrival = departure = None
            signal_wait = departure_delay = 0
            if enters and train.arrival is not None and expectation.signal is not None:
                arrival = enters.time + self.settings.approach
                signal_wait = max(0, enters.time - expectation.signal)
            if leaves and train.departure is not None:
                departure = leaves.time
                departure_delay = max(0, departure - train.departure)
            inbound = _way(self.station, train.from_line, track, choice.inbound) if enters else ()
            outbound = _way(self.station, train.to_line, track, choice.outbound) if leaves else ()
            calls.append(
                Call(
                    train, stock, track, enters, leaves, inbound, outbound[::-1],
                    arrival, departure, since, until, signal_wait, departure_delay,
                )
            )  # fmt: skip
        return calls

    def _transfer(self, rule: Waiting, calls: Mapping[str, Call]) -> Transfer:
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


def _latest(time: int, other: int | None) -> int:
    return time if other is None or other < time else other


def _way(station: Station, line: str, track: str, alternative: int) -> Sections:
    ways = station.ways(line, track)
    if alternative < len(ways):
        return ways[alternative]
    return ways[0] if ways else ()
