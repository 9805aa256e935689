"""A method at the desk. Every method is asked at the same moments and told the same things."""

from collections.abc import Collection
from dataclasses import dataclass, field, replace

from railway.clock import MINUTE
from railway.judging.evaluation import Evaluation
from railway.judging.judge import Judge
from railway.judging.relinking import wants_stock
from railway.running.diversion import lines_in_reach, notice_needed, way_taken
from railway.running.outlook import Outlook, Past
from railway.running.past import settle_past
from railway.running.plan import Choice, Plan
from railway.running.situation import Situation
from railway.station.stock import Leg
from solver.search import Limits
from solver.station.methods.by_name import Method, advise


@dataclass
class Dispatcher:
    """Serves one run. It plans afresh each time, so no order is binding until its train moves."""

    method: Method = "optimise"
    # Trouble within the horizon is planned for, with regard to every train within sight.
    horizon: int = 20 * MINUTE
    sight: int = 50 * MINUTE
    # The search allowed for one plan, in the solver's repeatable units. Nearly every plan is proved
    # best well within it, so more would only lengthen the rare hard day.
    effort: float = 0.4
    # What the plan in force was made for.
    _answered: Judge | None = field(default=None, init=False)

    def plan(self, situation: Situation, trains: Collection[str]) -> Plan:
        """The plan for these trains, as the day now stands."""
        outlook = Outlook(situation, trains)
        binding = binding_plan(outlook)
        judge = Judge(replace(situation, agreed=binding, horizon=self._horizon(outlook)), trains)
        if not _troubles(judge.in_force):
            self._answered = None
            return binding
        if self._is_answered(judge) and not judge.evaluate(situation.agreed).conflicts:
            return situation.agreed
        self._answered = judge
        return advise(judge, self.method, Limits(self.effort, repeatable=True)).evaluation.plan

    def _horizon(self, outlook: Outlook) -> int:
        """A diversion is decided at its last chance, and a swap before the spare set has gone."""
        now, cheapest = outlook.situation.now or 0, outlook.station.settings.swap_cost
        lacking = (
            each.train.time - now + 1
            for each in outlook.expected.values()
            if each.train.stock_type and each.train.arrival is None
            if each.stock.state == "missing" or (each.signal is None and each.delay > cheapest)
        )
        notice = notice_needed(outlook.station) + MINUTE
        return max(self.horizon, notice, min(max(lacking, default=0), self.sight))

    def _is_answered(self, judge: Judge) -> bool:
        """No trouble is new, and there is no news of any train within the horizon."""
        if self._answered is None:
            return False
        then, now = self._answered.situation, judge.situation
        return (
            _troubles(judge.in_force) <= _troubles(self._answered.in_force)
            and (then.closures, then.fixed, then.verdicts)
            == (now.closures, now.fixed, now.verdicts)
            and all(
                then.report(name) == now.report(name)
                for name in self._answered.window | judge.window
            )
        )


def binding_plan(outlook: Outlook) -> Plan:
    """The plan in force, less every order to these trains that has not been carried out.

    Swaps and shunts stand, since crews and shunters have been told: a plan may take them back.
    """
    situation, past = outlook.situation, settle_past(outlook)
    agreed, choices = situation.agreed, {}
    for stock in outlook.stocks:
        names = [train.name for train in stock.trains]
        is_bound = stock.shunt or any(n in situation.actuals or n in past.entries for n in names)
        track = outlook.track(stock, agreed)
        for name in names:
            was = agreed.choice(name)
            choice = Choice(track if is_bound else None, queues_from=was.queues_from)
            choices[name] = choice.with_diagram_of(was)
        for leg in stock.legs:
            choices[leg.name] = _binding(outlook, past, leg, track, choices[leg.name])
    return Plan(agreed.choices).with_choices(choices)


def _binding(outlook: Outlook, past: Past, leg: Leg, track: str, choice: Choice) -> Choice:
    """A made move keeps its way. A train on its way here keeps its line and its place on it."""
    situation = outlook.situation
    way = way_taken(situation, situation.agreed, leg, track)
    if past.made(leg) is not None or way.is_shunt:
        return choice.by(leg, way)
    if way.outbound:
        # The track that it stands on may reach no other line.
        is_bound = choice.track and not situation.station.routes_to(leg.way.line, track)
        return choice.by(leg, way) if is_bound else choice
    signal = outlook.expected[leg.name].time(outbound=False)
    if leg.way.line not in lines_in_reach(situation, leg, signal):
        choice = choice.by(leg, way._replace(number=0))
    held_back = past.held_back.get(leg.name, signal)
    entry = held_back if held_back > signal else None
    return replace(choice, entry=entry, on_line_from=past.on_line.get(leg.name))


def _troubles(in_force: Evaluation) -> set[tuple[str, ...]]:
    """The trains of each conflict, and those that another platform or other stock might help."""
    conflicts = (*in_force.conflicts, *in_force.shortages)
    troubles = {tuple(sorted(conflict.trains)) for conflict in conflicts}
    troubles.update((call.train.name,) for call in in_force.window_calls if wants_stock(call))
    return troubles | {
        transfer.connection.pair
        for transfer in in_force.transfers
        if (transfer.hold or transfer.given_up)
        and not _has_left(in_force, transfer.connection.connecting)
        and not in_force.prices.keys().isdisjoint(transfer.connection.pair)
    }


def _has_left(evaluation: Evaluation, train: str) -> bool:
    leaving = evaluation.calls[train].leaving
    return leaving is not None and leaving.made
