"""A method at the desk. Every method is asked at the same moments and told the same things."""

from collections.abc import Collection
from dataclasses import dataclass, replace

from railway.clock import MINUTE
from railway.judge import Evaluation, Judge
from railway.outlook import Outlook
from railway.plan import NO_CHOICE, Choice, Plan
from railway.situation import Actual, Situation
from solver.search import Limits
from solver.station.methods import Method, advise


@dataclass(frozen=True)
class Dispatcher:
    """Plans afresh each time, so no order is binding until its train moves."""

    method: Method = "optimise"
    # Trouble within the horizon is planned for, with regard to every train within sight.
    horizon: int = 20 * MINUTE
    sight: int = 90 * MINUTE
    # The search allowed for one plan, in the solver's repeatable units.
    effort: float = 0.05

    def plan(self, situation: Situation, trains: Collection[str]) -> Plan:
        binding = binding_plan(Outlook(situation, trains))
        judge = Judge(replace(situation, agreed=binding, horizon=self.horizon), trains)
        if not _is_troubled(judge.standing):
            return binding
        advice = advise(judge, self.method, Limits(self.effort, repeatable=True))
        return advice.evaluation.plan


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


def _is_troubled(standing: Evaluation) -> bool:
    """A conflict, or a connection that a change of platform might make cheaper or save."""
    return bool(standing.conflicts) or any(
        (transfer.hold or transfer.given_up)
        and not _has_left(standing, transfer.connection.connecting)
        and not standing.prices.keys().isdisjoint(transfer.connection.pair)
        for transfer in standing.transfers
    )


def _has_left(evaluation: Evaluation, train: str) -> bool:
    leaving = evaluation.calls[train].leaving
    return leaving is not None and leaving.made
