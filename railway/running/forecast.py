"""When every train runs under a plan. Conflicts are left in it, to be seen."""

from collections.abc import Collection, Container, Iterable, Mapping
from copy import copy

from railway.clock import FURTHER_NOTICE
from railway.running.bounds import first_chance, fixed_time
from railway.running.diversion import line_taken, way_taken
from railway.running.expectation import Expectation
from railway.running.moves import Call, Forecast, Move, Transfer, Visit
from railway.running.outlook import Outlook, Past, Queue
from railway.running.plan import Plan
from railway.running.waiting import Waiting
from railway.station.stock import Leg, Stock
from railway.station.timetable import Connection


def forecast(outlook: Outlook, plan: Plan, past: Past) -> Forecast:
    """Every call and connection of the outlook."""
    return Forecaster(outlook, plan, past).forecast()


class Forecaster:
    """Settles every entry and hold at once; a stock's departures and calls follow on request."""

    def __init__(self, outlook: Outlook, plan: Plan, past: Past) -> None:
        self.outlook, self.plan, self.past = outlook, plan, past
        self.situation = outlook.situation
        self.entries: dict[str, Move] = {}
        self.awaited: dict[str, int] = {}
        self._queues = outlook.queues(plan)
        for queue in self._queues.values():
            self._pass_signal_in_order(queue, outlook.expected)
        self._enter_from_nowhere(outlook.stocks)
        self.bring_back(outlook.shunted)
        self._hold_due_connections(outlook.waiting)

    def forecast(self) -> Forecast:
        outlook = self.outlook
        calls = {call.train.name: call for stock in outlook.stocks for call in self.calls(stock)}
        return Forecast(calls, tuple(self.transfer(rule, calls) for rule in outlook.waiting))

    def with_plan(self, plan: Plan) -> "Forecaster":
        """A copy for another plan, whose entries and holds are then to be revised."""
        other = copy(self)
        other.plan, other.entries, other.awaited = plan, dict(self.entries), dict(self.awaited)
        if self._queueing(plan) != self._queueing(self.plan):
            other._queues = self.outlook.queues(plan)
        return other

    def revise_entries(self, changed: Collection[Stock]) -> list[str]:
        """Settle again the entries of these stocks. Returns the trains whose queue has shifted."""
        self._enter_from_nowhere(changed)
        legs = {leg.name: leg for stock in changed for leg in stock.entries.values()}
        beside = self.outlook.station.lines_beside
        lines = {line for leg in legs.values() for line in beside(leg.way.line, outbound=False)}
        return [
            name
            for line, queue in self._queues.items()
            if line in lines
            for name in self._pass_signal_in_order(queue, legs)
        ]

    def bring_back(self, stocks: Iterable[Stock]) -> None:
        """Settle the entries of shunted stock, which follow from the trains that brought it."""
        for stock in stocks:
            if (leg := stock.shunt) and leg.partner and not leg.way.outbound:
                off = self.exits(self.outlook.expected[leg.partner].stock)[leg.partner]
                if not leg.across:
                    self._enter(leg.name, off.end)
                    continue
                way = way_taken(
                    self.situation, self.plan, leg, self.outlook.track(stock, self.plan)
                )
                self.entries |= dict.fromkeys(
                    stock.entries, Move(off.time, off.time, off.made, way)
                )

    def revise_holds(self, trains: Iterable[str], rules: Iterable[Waiting]) -> None:
        """Settle again how long these trains wait, given every rule that they are part of."""
        for name in trains:
            self.awaited.pop(name, None)
        self._hold_due_connections(rules)

    def exits(self, stock: Stock) -> dict[str, Move]:
        """The move out of each of the stock's trains that makes one."""
        track = self.outlook.track(stock, self.plan)
        moves: dict[str, Move] = {}
        for name, leg in stock.exits.items():
            moves[name] = moves.get(leg.name) or self._leave(leg, track, moves)
        return moves

    def calls(self, stock: Stock) -> list[Call]:
        """The forecast of each of the stock's trains."""
        exits = self.exits(stock)
        if (leg := stock.shunt) and leg.way.outbound and not leg.across:
            until = self.entries[leg.partner].end if leg.partner else FURTHER_NOTICE
            exits = dict.fromkeys(exits, exits[leg.name]._replace(parked_until=until))
        ins, outs = [self.entries[name] for name in stock.entries], exits.values()
        visit = Visit(
            stock,
            self.outlook.track(stock, self.plan),
            min([move.start for move in ins]),
            min([move.end for move in ins]),
            max([move.time for move in outs]),
            max([move.end for move in outs]),
        )
        expected = self.outlook.expected
        return [
            _call(expected[train.name], visit, self.entries.get(train.name), exits.get(train.name))
            for train in stock.trains
        ]

    def transfer(self, rule: Waiting, calls: Mapping[str, Call]) -> Transfer:
        """How a connection fares among these calls."""
        connection = rule.connection
        call = calls[connection.connecting]
        leaving, ready = call.move(outbound=True), self._ready(connection)
        kept = leaving.time >= ready
        hold = 0
        if kept and ready < FURTHER_NOTICE and self._is_awaited(rule):
            hold = max(0, ready - self._able_to_leave(call.stock.exits[connection.connecting]))
        in_time = self.entries[connection.feeder].end <= rule.deadline
        given_up = rule.due and not leaving.made and not (kept and in_time)
        return Transfer(
            connection, rule.due, kept, hold, max(0, ready - leaving.time), ready, given_up
        )

    def _queueing(self, plan: Plan) -> dict[str, tuple[int | None, str | None]]:
        """All that a plan says of the queues at the signals."""
        feed, expected = self.situation.feed, self.outlook.expected
        said = {
            name: (choice.queues_from, choice.from_line)
            for name, choice in plan.choices.items()
            if choice.queues_from is not None or choice.from_line
        }
        # A track from a feed may bring a line with it, which goes when the plan gives another.
        for name in (n for n, report in feed.items() if report.track and n in expected):
            if leg := expected[name].stock.entries.get(name):
                said[name] = plan.choice(name).queues_from, line_taken(self.situation, plan, leg)
        return said

    def _enter_from_nowhere(self, stocks: Iterable[Stock]) -> None:
        """A train that names no line stands in no queue."""
        for stock in stocks:
            for name, leg in stock.entries.items():
                if not leg.way.line and not leg.way.is_shunt and name == leg.name:
                    self._enter(name, None)

    def _pass_signal_in_order(self, queue: Queue, changed: Container[str]) -> list[str]:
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
        return _latest(_latest(signal, behind), self.past.kept_outside.get(name))

    def _enter(self, name: str, behind: int | None) -> None:
        outlook, past = self.outlook, self.past
        stock = outlook.expected[name].stock
        leg, by_the_rules = stock.entries[name], self._turn(name, behind)
        time = past.entries.get(name)
        made = time is not None
        if time is None:
            decided = self._fixed(leg)
            time = _latest(
                by_the_rules, self.plan.choice(name).entry if decided is None else decided
            )
            time = _latest(time, self._first_chance(leg))
        way = way_taken(self.situation, self.plan, leg, outlook.track(stock, self.plan))
        move = Move(time, by_the_rules, made, way, past.on_line.get(name))
        for train in leg.trains:
            self.entries[train.name] = move

    def _leave(self, leg: Leg, track: str, before: Mapping[str, Move]) -> Move:
        name, past = leg.name, self.past
        able = _latest(self._able_to_leave(leg), past.stopped_until(leg))
        if leg.behind:
            able = max(able, before[leg.behind].time)
        by_the_rules = able
        for train in leg.trains:
            by_the_rules = _latest(by_the_rules, self.awaited.get(train.name))
        way = way_taken(self.situation, self.plan, leg, track)
        if name in past.departures:
            return Move(past.departures[name], by_the_rules, True, way)
        if (decided := self._fixed(leg)) is None:
            time = _latest(by_the_rules, self.plan.choice(name).departure)
            if leg.across and leg.partner:
                # It is one move, so a wait for the other track is a wait on this one.
                time = _latest(time, self.plan.choice(leg.partner).entry)
        else:
            time = max(able, decided)
        return Move(_latest(time, self._first_chance(leg)), by_the_rules, False, way)

    def _first_chance(self, leg: Leg) -> int | None:
        """A blocked train is shown at its forecast time, in conflict, until it is given a track."""
        outlook = self.outlook
        if leg.name in self.past.blocked and not leg.way.is_shunt:
            stock = outlook.expected[leg.name].stock
            if outlook.track(stock, self.plan) == outlook.track(stock, self.situation.agreed):
                return None
        return first_chance(outlook, self.past, leg)

    def _fixed(self, leg: Leg) -> int | None:
        return fixed_time(self.outlook, self.past, leg) if self.situation.fixed else None

    def _able_to_leave(self, leg: Leg) -> int:
        """After every least dwell, and never early."""
        ready = max([self.entries[by].end + dwell for by, dwell in leg.dwells])
        return _latest(ready, self.outlook.expected[leg.name].not_before)

    def _hold_due_connections(self, rules: Iterable[Waiting]) -> None:
        for rule in filter(self._is_awaited, rules):
            train = rule.connection.connecting
            self.awaited[train] = _latest(self._ready(rule.connection), self.awaited.get(train))

    def _is_awaited(self, rule: Waiting) -> bool:
        pair = rule.connection.pair
        dropped = pair in self.plan.dropped and pair not in self.situation.verdicts
        return rule.due and not dropped and self.entries[pair[0]].end <= rule.deadline

    def _ready(self, connection: Connection) -> int:
        from_track, to_track = (
            self.outlook.track(self.outlook.expected[name].stock, self.plan)
            for name in connection.pair
        )
        walk = self.outlook.station.transfer_time(from_track, to_track)
        return self.entries[connection.feeder].end + walk


def _call(expected: Expectation, visit: Visit, enters: Move | None, leaves: Move | None) -> Call:
    train = expected.train
    arrival = departure = None
    signal_wait = departure_delay = 0
    if enters and train.arrival is not None and not enters.stranded:
        arrival = enters.end
        signal_wait = _latest(0, enters.time - expected.time(outbound=False))
    if leaves and train.departure is not None and not leaves.stranded:
        departure = leaves.time
        departure_delay = _latest(0, departure - train.departure)
    return Call(train, visit, enters, leaves, arrival, departure, signal_wait, departure_delay)


def _latest(time: int, other: int | None) -> int:
    return time if other is None or other < time else other
