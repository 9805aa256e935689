"""The one judge: it forecasts, finds conflicts and prices any plan, without a solver."""

from collections.abc import Collection, Iterator, Mapping
from dataclasses import replace
from functools import cached_property

from railway.clock import FURTHER_NOTICE
from railway.errors import InputError
from railway.judging.conflicts import Conflict
from railway.judging.cost import (
    line_price,
    lost_connection_price,
    time_price,
    track_prices,
    unhindered_price,
)
from railway.judging.evaluation import Evaluation
from railway.judging.revision import Baseline
from railway.running.moves import Call, Forecast, Move
from railway.running.outlook import Outlook
from railway.running.past import deadlocked, settle_past
from railway.running.plan import NO_CHOICE, Choice, Plan
from railway.running.situation import Closure, Situation
from railway.station.stock import Leg, Stock
from railway.station.ways import Way
from railway.words import tr


class Judge:
    """Judges any number of plans in one situation. `only` narrows it to some trains, for speed."""

    def __init__(self, situation: Situation, only: Collection[str] | None = None) -> None:
        self.situation = situation
        self.station = situation.station
        self.outlook = Outlook(situation, only)
        self.past = settle_past(self.outlook)

    def around(self, start: float, end: float) -> "Judge":
        """A quicker judge with the same past, of the trains now forecast here between two times."""
        calls = self.in_force.calls
        near = Judge.__new__(Judge)
        near.situation, near.station, near.past = self.situation, self.station, self.past
        near.outlook = self.outlook.narrowed(
            stock
            for stock in self.outlook.stocks
            if calls[stock.name].occupied_until > start and self._due(stock) < end
        )
        return near

    @cached_property
    def in_force(self) -> Evaluation:
        """Doing nothing: the plan in force."""
        ahead = self._baseline.forecast
        prices = self.prices(ahead.calls)
        return self._evaluation(self.situation.agreed, ahead, self._baseline.conflicts, prices)

    @cached_property
    def window(self) -> frozenset[str]:
        """The trains whose stock reaches the signal, or is timetabled to leave, before the edge."""
        edge = self.situation.edge
        return frozenset(
            train.name
            for stock in self.outlook.stocks
            if edge is None or self._due(stock) < edge
            for train in stock.trains
        )

    def reaches_signal(self, stock: Stock) -> int:
        """When the first of the stock does, unhindered."""
        signals = (self.outlook.expected[train.name].signal for train in stock.trains)
        return min(signal for signal in signals if signal is not None)

    def call(self, train: str) -> Call:
        """The forecast in force for a train that the user has named."""
        call = self.in_force.calls.get(self.station.train(train).name)
        if call is None:
            raise InputError(self.why_absent(train))
        return call

    def why_absent(self, train: str) -> str:
        """Why a train of the timetable is in no forecast."""
        for kept_out, closure in self.outlook.kept_out:
            if kept_out.name == train:
                return _stranding(train, kept_out.time, closure).cause
        return tr("{train} is cancelled", train=train)

    def is_in(self, stock: Stock) -> bool:
        """Whether any of the stock has passed the signal, or has even left."""
        past = self.past
        return any(t.name in past.entries or t.name in past.departures for t in stock.trains)

    def keeps_track(self, stock: Stock) -> bool:
        """What is past the signal keeps its track, as does what the dispatcher has placed."""
        fixed = self.situation.fixed
        return self.is_in(stock) or any(
            name in self._undivertible or fixed.get(name, NO_CHOICE).track
            for name in (train.name for train in stock.trains)
        )

    def track_in_force(self, stock: Stock) -> str:
        """The stock's track under the plan in force."""
        return self._baseline.forecast.calls[stock.name].track

    def way_in_force(self, leg: Leg) -> Way:
        """A move's way under the plan in force."""
        return self._baseline.forecast.calls[leg.name].move(outbound=leg.way.outbound).way

    def line_price(self, leg: Leg, line: str) -> int:
        """The price of a move's taking this line."""
        return line_price(self.station, leg.way.line, self.way_in_force(leg).line, line)

    def evaluate(self, plan: Plan) -> Evaluation:
        """Only the trains that the plan touches are judged again."""
        revision = self._baseline.revised(plan)
        ahead, moved = revision
        prices = {name: price for name, price in self.in_force.prices.items() if name not in moved}
        prices |= self.prices(moved)
        in_order = {name: prices[name] for name in ahead.calls if name in prices}
        return self._evaluation(plan, ahead, self._baseline.conflicts_after(revision), in_order)

    def concise(self, plan: Plan) -> Plan:
        """The same plan, stating a time or a track only where the rules would give another."""
        ahead, moved = self._baseline.revised(plan)
        stated = {**plan.choices, **self._prompted, **moved}
        calls = (ahead.calls[name] for name in stated if name in ahead.calls)
        return plan.with_choices({call.train.name: self._concise(plan, call) for call in calls})

    def prices(self, calls: Mapping[str, Call]) -> dict[str, int]:
        """What each train in the window costs, and what the calls add to those beyond it."""
        now = self.situation.now
        prices = {}
        for name, call in calls.items():
            if now is not None and call.occupied_until <= now:
                continue
            expectation = self.outlook.expected[name]
            in_force = self.track_in_force(call.stock)
            price = time_price(self.station, call)
            price += track_prices(self.outlook, expectation, in_force, [call.track])[0]
            for leg in call.stock.legs if self.station.line_tracks else ():
                if leg.name == name:
                    price += self.line_price(leg, call.move(outbound=leg.way.outbound).way.line)
            if name in self.window:
                prices[name] = price
            elif price and (added := price - unhindered_price(self.station, expectation)):
                prices[name] = added
        return prices

    def _evaluation(
        self, plan: Plan, ahead: Forecast, conflicts: list[Conflict], prices: Mapping[str, int]
    ) -> Evaluation:
        pressing: list[Conflict] = []
        later: list[Conflict] = []
        committed: list[Conflict] = []
        for conflict in conflicts:
            beyond = self._is_beyond(conflict, ahead.calls)
            (committed if conflict.committed else later if beyond else pressing).append(conflict)
        sorted_out = tuple(pressing), tuple(later), tuple(committed)
        unpriced = sum(self.outlook.expected[name].delay for name in prices.keys() - self.window)
        lost = sum(
            lost_connection_price(self.outlook, rule)
            for rule, transfer in zip(self.outlook.waiting, ahead.transfers, strict=True)
            if transfer.given_up
        )
        strandings = tuple(self._strandings(ahead.calls)) if self.outlook.barriers else ()
        kept_out = frozenset(train.name for train, _ in self.outlook.kept_out)
        return Evaluation(
            plan,
            ahead.calls,
            ahead.transfers,
            *sorted_out,
            prices,
            unpriced,
            lost,
            strandings,
            kept_out,
        )

    def _due(self, stock: Stock) -> int:
        departures = (train.departure for train in stock.trains if train.departure is not None)
        return min([self.reaches_signal(stock), *departures])

    def _is_beyond(self, conflict: Conflict, calls: Mapping[str, Call]) -> bool:
        """A stranded train takes its track for good. Those due on it are moved as they come."""
        running = [name for name in conflict.trains if calls[name].visit.go < FURTHER_NOTICE]
        return self.window.isdisjoint(running or conflict.trains)

    def _strandings(self, calls: Mapping[str, Call]) -> Iterator[Conflict]:
        edge = self.situation.edge
        for train, closure in self.outlook.kept_out:
            if edge is None or train.time < edge:
                yield _stranding(train.name, train.time, closure)
        for name, call in calls.items():
            if call.stranded and (name in self.window or not self._was_stranded(name)):
                closure = self.outlook.barriers.to_blame(call)
                yield _stranding(name, call.train.departure or call.train.time, closure)

    def _was_stranded(self, train: str) -> bool:
        return self._baseline.forecast.calls[train].stranded

    def _concise(self, plan: Plan, call: Call) -> Choice:
        name = call.train.name
        choice = plan.choice(name)
        if choice is NO_CHOICE and not _is_prompted(call) and name not in self.past.on_line:
            return NO_CHOICE
        was_agreed = self.situation.agreed.choice(name).track == call.track
        is_usual = call.track == self.outlook.usual_track(call.stock)
        # A wait at the signal would hide that the train is on its single track.
        since = self.past.on_line.get(name) if call.signal_wait else None
        return replace(
            choice,
            on_line_from=choice.on_line_from if since is None else since,
            track=None if is_usual and not was_agreed else call.track,
            entry=_stated(call.entering, choice.entry),
            departure=_stated(call.leaving, choice.departure),
        )

    @cached_property
    def _baseline(self) -> Baseline:
        return Baseline(self.outlook, self.past)

    @cached_property
    def _undivertible(self) -> frozenset[str]:
        """The trains at the signal that must wait for their own track."""
        if self.situation.diverts_at_signal or not self.past.blocked:
            return frozenset()
        return self.past.blocked - deadlocked(self.station, self.past, self.in_force.calls)

    @cached_property
    def _prompted(self) -> Mapping[str, Call]:
        calls = self._baseline.forecast.calls
        return {name: call for name, call in calls.items() if _is_prompted(call)}


def evaluate(situation: Situation, plan: Plan | None = None) -> Evaluation:
    """Judge one plan, or with none the plan in force."""
    judge = Judge(situation)
    return judge.in_force if plan is None else judge.evaluate(plan)


def _stranding(train: str, time: int, closure: Closure) -> Conflict:
    cause = tr("{train} has no way while {place} is closed", train=train, place=closure.resource)
    span = time, FURTHER_NOTICE
    return Conflict("closure", (train,), closure.resource, *span, cause=cause, committed=True)


def _is_prompted(call: Call) -> bool:
    return any(move and move.time > move.by_the_rules for move in (call.entering, call.leaving))


def _stated(move: Move | None, decided: int | None) -> int | None:
    if move is None:
        return None
    if move.made:
        return decided
    return move.time if move.time > move.by_the_rules else None
