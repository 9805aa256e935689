"""A method at the desk. Every method is asked at the same moments and told the same things."""

from collections.abc import Collection
from dataclasses import dataclass, field, replace

from railway.clock import MINUTE
from railway.judging.judge import Evaluation, Judge
from railway.running.outlook import Outlook
from railway.running.plan import NO_CHOICE, Choice, Plan
from railway.running.situation import Actual, Situation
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
        binding = binding_plan(Outlook(situation, trains))
        judge = Judge(replace(situation, agreed=binding, horizon=self.horizon), trains)
        if not _troubles(judge.in_force):
            self._answered = None
            return binding
        if self._is_answered(judge) and not judge.evaluate(situation.agreed).conflicts:
            return situation.agreed
        self._answered = judge
        return advise(judge, self.method, Limits(self.effort, repeatable=True)).evaluation.plan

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
    """The plan in force, less every order to these trains that has not been carried out."""
    situation = outlook.situation
    agreed, choices = situation.agreed, {}
    for stock in outlook.stocks:
        is_in = any(train.name in situation.actuals for train in stock.trains)
        for train in stock.trains:
            was, actual = agreed.choice(train.name), situation.actuals.get(train.name, Actual())
            choices[train.name] = Choice(
                track=outlook.track(stock, agreed) if is_in else None,
                inbound=(NO_CHOICE if actual.entry is None else was).inbound,
                outbound=(NO_CHOICE if actual.departure is None else was).outbound,
                queues_from=was.queues_from,
            )
    return Plan(agreed.choices).with_choices(choices)


def _troubles(in_force: Evaluation) -> set[tuple[str, ...]]:
    """The trains of each conflict, and of each connection that another platform might help."""
    return {tuple(sorted(conflict.trains)) for conflict in in_force.conflicts} | {
        transfer.connection.pair
        for transfer in in_force.transfers
        if (transfer.hold or transfer.given_up)
        and not _has_left(in_force, transfer.connection.connecting)
        and not in_force.prices.keys().isdisjoint(transfer.connection.pair)
    }


def _has_left(evaluation: Evaluation, train: str) -> bool:
    leaving = evaluation.calls[train].leaving
    return leaving is not None and leaving.made
