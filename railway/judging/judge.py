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
    stock_price,
    time_price,
    track_prices,
    unhindered_price,
)
from railway.judging.evaluation import Evaluation
from railway.judging.revision import Baseline
from railway.running.diagram import stock_of_the_day
from railway.running.diversion import line_taken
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
        self._only = only
        # The judge of the day as it stands, whose prices and window hold for any other diagram.
        self._root = self

    def around(self, start: float, end: float) -> "Judge":
        """A quicker judge with the same past, of the trains now forecast here between two times."""
        calls = self.in_force.calls
        outlook = self.outlook.narrowed(
            stock
            for stock in self.outlook.stocks
            if calls[stock.name].occupied_until > start and self._due(stock) < end
        )
        near = self._with(outlook, outlook.expected.keys())
        near._root = near if self._root is self else self._root
        return near

    def with_same_past(self, situation: Situation) -> "Judge":
        """The judge of the day after an order, which cannot alter what has happened by now."""
        return self.of_part(situation, self._only)

    def of_part(self, part: Situation, trains: Collection[str] | None) -> "Judge":
        """The judge of some trains alone. It has this one's past, which the others shaped too."""
        other = self._with(Outlook(part, trains), trains)
        other._root = other
        return other

    def with_diagram_of(self, plan: Plan) -> "Judge":
        """The judge for a plan that swaps or shunts stock otherwise than the one in force.

        It has the same past, and prices every change from the plan that is really in force.
        """
        agreed = self.situation.agreed
        if plan.diagram == agreed.diagram:
            return self
        key = frozenset(plan.diagram.items())
        if key not in self._other_diagrams:
            outlook = Outlook(replace(self.situation, agreed=self._carried(plan)), self._only)
            self._other_diagrams[key] = self._with(outlook, self._only)
        return self._other_diagrams[key]

    @cached_property
    def in_force(self) -> Evaluation:
        """Doing nothing: the plan in force."""
        ahead = self._baseline.forecast
        prices = self.prices(ahead.calls)
        plan = self.situation.agreed
        if self._root is not self:
            # Unless its times were stated, a new move would be taken as made in the past.
            plan = self.concise(plan)
        return self._evaluation(plan, ahead, self._baseline.conflicts, prices)

    @cached_property
    def window(self) -> frozenset[str]:
        """The trains whose stock reaches the signal, or is timetabled to leave, before the edge."""
        edge, root = self.situation.edge, self._root

        def is_ours(stock: Stock) -> bool:
            if edge is None or self._due(stock) < edge:
                return True
            # What a plan does to stock beyond the window, it must also make room for.
            was = root.outlook.expected.get(stock.name)
            return was is not None and was.stock != stock

        return frozenset(t.name for s in self.outlook.stocks if is_ours(s) for t in s.trains)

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
        fixed, shunt = self.situation.fixed, stock.shunt
        if shunt and shunt.across and shunt.way.outbound:
            return True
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
        situation = self._root.situation
        in_force = line_taken(situation, situation.agreed, leg)
        return line_price(self.station, leg.way.line, in_force, line)

    def track_prices(self, train: str, tracks: list[str]) -> list[int]:
        """The price of a train's taking each of these tracks."""
        root = self._root if train in self._root.outlook.expected else self
        in_force = root._baseline.forecast.calls[train].track
        return track_prices(root.outlook, root.outlook.expected[train], in_force, tracks)

    def evaluate(self, plan: Plan) -> Evaluation:
        """Only the trains that the plan touches are judged again."""
        if (other := self.with_diagram_of(plan)) is not self:
            return other.evaluate(plan)
        revision = self._baseline.revised(plan)
        ahead, moved = revision
        prices = {name: price for name, price in self.in_force.prices.items() if name not in moved}
        prices |= self.prices(moved)
        in_order = {name: prices[name] for name in ahead.calls if name in prices}
        return self._evaluation(plan, ahead, self._baseline.conflicts_after(revision), in_order)

    def pushed(self, evaluation: Evaluation) -> list[Conflict]:
        """The conflicts that a plan makes beyond the window, and so must clear too.

        Not those with a stranded train: the closure may be lifted long before the day is over.
        """
        known = set(self.in_force.later_conflicts)
        return [
            conflict
            for conflict in evaluation.later_conflicts
            if conflict not in known
            if not any(_stays_stranded(evaluation.calls[name]) for name in conflict.trains)
        ]

    def concise(self, plan: Plan) -> Plan:
        """The same plan, stating a time or a track only where the rules would give another."""
        if (other := self.with_diagram_of(plan)) is not self:
            return other.concise(plan)
        ahead, moved = self._baseline.revised(plan)
        stated = {**plan.choices, **self._prompted, **moved}
        calls = (ahead.calls[name] for name in stated if name in ahead.calls)
        return plan.with_choices({call.train.name: self._concise(plan, call) for call in calls})

    def prices(self, calls: Mapping[str, Call]) -> dict[str, int]:
        """What each train in the window costs, and what the calls add to those beyond it."""
        now, root = self.situation.now, self._root
        prices = {}
        for name, call in calls.items():
            if (now is not None and call.visit.end <= now) or name not in root.outlook.expected:
                continue
            price = time_price(self.station, call) + self.track_prices(name, [call.track])[0]
            price += stock_price(self.situation, call)
            for leg in call.stock.legs if self.station.line_tracks else ():
                if leg.name == name:
                    price += self.line_price(leg, call.move(outbound=leg.way.outbound).way.line)
            if name in root.window:
                prices[name] = price
            elif price and (
                added := price - unhindered_price(self.station, root.outlook.expected[name])
            ):
                prices[name] = added
        return prices

    def _with(self, outlook: Outlook, only: Collection[str] | None) -> "Judge":
        other = Judge.__new__(Judge)
        other.situation, other.station, other.past = outlook.situation, self.station, self.past
        other.outlook, other._only, other._root = outlook, only, self._root
        return other

    def _carried(self, plan: Plan) -> Plan:
        """The plan in force with another's diagram. Vehicles stay on the tracks that they have."""
        agreed, calls = self.situation.agreed, self._baseline.forecast.calls
        choices = {}
        for name in {*agreed.diagram, *plan.diagram}:
            was, new = agreed.choice(name), plan.choice(name)
            if was.diagram != new.diagram:
                choices[name] = was.with_diagram_of(new)
        rediagrammed = replace(self.situation, agreed=agreed.with_choices(choices))
        for stock in stock_of_the_day(rediagrammed, choices):
            first = calls.get(stock.name)
            if first and first.stock != stock:
                for name in (train.name for train in stock.trains):
                    choices[name] = replace(
                        choices.get(name, agreed.choice(name)), track=first.track
                    )
        return agreed.with_choices(choices)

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
        root = self._root
        unpriced = sum(root.outlook.expected[name].delay for name in prices.keys() - root.window)
        lost = sum(
            lost_connection_price(self.outlook, rule)
            for rule, transfer in zip(self.outlook.waiting, ahead.transfers, strict=True)
            if transfer.given_up
        )
        strandings = tuple(self._strandings(ahead.calls)) if self._can_strand else ()
        kept_out = frozenset(train.name for train, _ in self.outlook.kept_out)
        shortages = tuple(_shortage(ahead.calls[name]) for name in self._without_stock)
        return Evaluation(
            plan, ahead.calls, ahead.transfers, *sorted_out, prices, unpriced, lost,
            strandings, kept_out, shortages,
        )  # fmt: skip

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
                blamed = self.outlook.barriers.to_blame(call)
                yield _stranding(name, call.train.departure or call.train.time, blamed, call.track)

    def _was_stranded(self, train: str) -> bool:
        return self._baseline.forecast.calls[train].stranded

    def _is_kept_by_a_trap(self, call: Call) -> bool:
        """Its move would otherwise be forecast before the trap began, and so escape it."""
        if not self.past.locked_in or call.leaving is None or call.leaving.made:
            return False
        unhindered = self.outlook.expected[call.train.name].time(outbound=True)
        is_locked_in = not self.past.locked_in.keys().isdisjoint(call.stock.entries)
        return is_locked_in and unhindered < (self.past.now or 0)

    def _concise(self, plan: Plan, call: Call) -> Choice:
        name = call.train.name
        choice = plan.choice(name)
        is_plain = not _is_prompted(call) and not self._is_kept_by_a_trap(call)
        if choice is NO_CHOICE and is_plain and name not in self.past.on_line:
            return NO_CHOICE
        departure = _stated(call.leaving, choice.departure)
        if departure is None and self._is_kept_by_a_trap(call):
            departure = self.past.now
        was_agreed = self.situation.agreed.choice(name).track == call.track
        is_usual = call.track == self.outlook.usual_track(call.stock)
        # A wait at the signal would hide that the train is on its single track.
        since = self.past.on_line.get(name) if call.signal_wait else None
        return replace(
            choice,
            on_line_from=choice.on_line_from if since is None else since,
            track=None if is_usual and not was_agreed else call.track,
            entry=_stated(call.entering, choice.entry),
            departure=departure,
        )

    @cached_property
    def _other_diagrams(self) -> dict[object, "Judge"]:
        return {}

    @cached_property
    def _can_strand(self) -> bool:
        return bool(self.outlook.barriers) or any(s.state == "idle" for s in self.outlook.stocks)

    @cached_property
    def _without_stock(self) -> list[str]:
        return [stock.name for stock in self.outlook.stocks if stock.state == "missing"]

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
        return {
            name: call
            for name, call in calls.items()
            if _is_prompted(call) or self._is_kept_by_a_trap(call)
        }


def evaluate(situation: Situation, plan: Plan | None = None) -> Evaluation:
    """Judge one plan, or with none the plan in force."""
    judge = Judge(situation)
    return judge.in_force if plan is None else judge.evaluate(plan)


def _stranding(train: str, time: int, closure: Closure | None, track: str = "") -> Conflict:
    place = closure.resource if closure else track
    if closure:
        cause = tr("{train} has no way while {place} is closed", train=train, place=place)
    else:
        cause = tr("{train} has no track while stock stands idle", train=train)
    return Conflict("closure", (train,), place, time, FURTHER_NOTICE, cause=cause, committed=True)


def _shortage(call: Call) -> Conflict:
    name, span = call.train.name, (call.occupied_from, call.occupied_until)
    return Conflict(
        "stock", (name,), call.track, *span, cause=tr("{train} has no stock", train=name)
    )


def _stays_stranded(call: Call) -> bool:
    return call.visit.go >= FURTHER_NOTICE and call.stock.state != "idle"


def _is_prompted(call: Call) -> bool:
    return any(move and move.time > move.by_the_rules for move in (call.entering, call.leaving))


def _stated(move: Move | None, decided: int | None) -> int | None:
    if move is None:
        return None
    if move.made:
        return decided
    return move.time if move.time > move.by_the_rules else None
