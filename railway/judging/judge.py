"""The one judge: it forecasts, finds conflicts and prices any plan, without a solver."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass, replace
from functools import cached_property

from railway.errors import InputError
from railway.judging.conflicts import Conflict
from railway.judging.cost import PER_MINUTE, time_price, track_prices, unhindered_price
from railway.judging.revision import Baseline
from railway.running.forecast import Call, Forecast, Move, Transfer
from railway.running.outlook import Outlook
from railway.running.past import deadlocked, settle_past
from railway.running.plan import NO_CHOICE, Choice, Plan
from railway.running.situation import Situation
from railway.station.stock import Stock
from railway.words import tr


@dataclass(frozen=True)
class Evaluation:
    plan: Plan
    # Every train of the day that runs, and every connection between them.
    calls: Mapping[str, Call]
    transfers: tuple[Transfer, ...]
    # The conflicts that a plan for the window must clear.
    conflicts: tuple[Conflict, ...]
    # Those between trains beyond the window, and those that can no longer be undone.
    later_conflicts: tuple[Conflict, ...]
    committed_conflicts: tuple[Conflict, ...]
    # The price of each train in the window, and of what the plan adds to trains beyond it.
    prices: Mapping[str, int]
    # The delay that those trains beyond the window would have had anyway. It is not priced.
    unpriced_delay: int

    @cached_property
    def price(self) -> int:
        return sum(self.prices.values())

    @property
    def cost(self) -> float:
        """The price in minutes."""
        return self.price / PER_MINUTE

    @property
    def departure_delay(self) -> int:
        """In seconds, over the same trains as the price."""
        return sum(call.departure_delay for call in self.window_calls) - self.unpriced_delay

    @property
    def given_up(self) -> int:
        return sum(transfer.given_up for transfer in self.transfers)

    @property
    def rank(self) -> tuple[int, int, int]:
        """Lower is better: no saving makes up for a conflict, nor for a due connection."""
        return len(self.conflicts), self.given_up, self.price

    @property
    def window_calls(self) -> list[Call]:
        return [self.calls[name] for name in self.prices]

    @property
    def window_transfers(self) -> list[Transfer]:
        return [each for each in self.transfers if each.connection.connecting in self.prices]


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
            if calls[stock.name].occupied_until > start and self.reaches_signal(stock) < end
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
        """The trains whose stock reaches the signal before the edge of the window."""
        edge = self.situation.edge
        return frozenset(
            train.name
            for stock in self.outlook.stocks
            if edge is None or self.reaches_signal(stock) < edge
            for train in stock.trains
        )

    def reaches_signal(self, stock: Stock) -> int:
        signals = (self.outlook.expected[train.name].signal for train in stock.trains)
        return min(signal for signal in signals if signal is not None)

    def call(self, train: str) -> Call:
        """The forecast in force for a train that the user has named."""
        call = self.in_force.calls.get(self.station.train(train).name)
        if call is None:
            raise InputError(tr("{train} is cancelled", train=train))
        return call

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
        return self._tracks_in_force[stock.name]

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
            in_force = self._tracks_in_force[call.stock.name]
            price = time_price(self.station, call)
            price += track_prices(self.outlook, expectation, in_force, [call.track])[0]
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
            beyond = self.window.isdisjoint(conflict.trains)
            (committed if conflict.committed else later if beyond else pressing).append(conflict)
        sorted_out = tuple(pressing), tuple(later), tuple(committed)
        unpriced = sum(self.outlook.expected[name].delay for name in prices.keys() - self.window)
        return Evaluation(plan, ahead.calls, ahead.transfers, *sorted_out, prices, unpriced)

    def _concise(self, plan: Plan, call: Call) -> Choice:
        name = call.train.name
        choice = plan.choice(name)
        if choice is NO_CHOICE and not _is_prompted(call):
            return NO_CHOICE
        was_agreed = self.situation.agreed.choice(name).track == call.track
        is_usual = call.track == self.outlook.usual_track(call.stock)
        return replace(
            choice,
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

    @cached_property
    def _tracks_in_force(self) -> Mapping[str, str]:
        calls = self._baseline.forecast.calls
        return {stock.name: calls[stock.name].track for stock in self.outlook.stocks}


def evaluate(situation: Situation, plan: Plan | None = None) -> Evaluation:
    """Judge one plan, or with none the plan in force."""
    judge = Judge(situation)
    return judge.in_force if plan is None else judge.evaluate(plan)


def _is_prompted(call: Call) -> bool:
    return any(move and move.time > move.by_the_rules for move in (call.entering, call.leaving))


def _stated(move: Move | None, decided: int | None) -> int | None:
    if move is None:
        return None
    if move.made:
        return decided
    return move.time if move.time > move.by_the_rules else None
