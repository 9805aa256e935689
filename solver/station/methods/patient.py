"""The rule of thumb of a dispatcher who lets a train wait where that is cheaper than moving one."""

from railway.judging.conflicts import Conflict
from railway.judging.cost import PER_MINUTE, signal_price
from railway.judging.evaluation import Evaluation
from railway.judging.judge import Judge
from railway.judging.penalties import Option
from railway.judging.queueing import wait_out
from solver.search import Budget
from solver.station.methods.advice import Advice, OnAdvice
from solver.station.methods.rules import Rule, advise_by


def advise(judge: Judge, budget: Budget, on_advice: OnAdvice | None = None) -> Advice:
    """The plan that the patient rule leads to."""
    return advise_by(_Patient, judge, budget, on_advice)


class _Patient(Rule):
    method = "patient"

    def would_rather_wait(self, evaluation: Evaluation, conflict: Conflict, move: Option) -> bool:
        """Whether the wait, with all that it holds up in turn, costs less than the move."""
        price = self._price(evaluation, move)
        if conflict.kind == "unfit" or self._least_wait(conflict) > price:
            return False
        others = {frozenset(each.trains) for each in evaluation.conflicts}
        others.discard(frozenset(conflict.trains))

        def is_ours(each: Conflict) -> bool:
            return frozenset(each.trains) not in others

        waited = wait_out(self._judge, evaluation.plan, is_ours, goes_on=self._budget.has_time)
        if any(map(is_ours, waited.conflicts)) or waited.rank.unable > evaluation.rank.unable:
            return False
        return waited.rank.price - evaluation.rank.price <= price

    def _least_wait(self, conflict: Conflict) -> int:
        """The price of the overlap at the signal, which spares working out most waits in full."""
        trains = (hold.call.train for hold in conflict.holds)
        prices = (signal_price(self._judge.station, t) * (t.arrival is not None) for t in trains)
        return (conflict.end - conflict.start) * min(prices, default=0)

    def _price(self, evaluation: Evaluation, move: Option) -> float:
        """That of the change of track, and a minute for each of the penalty that it still has."""
        price = PER_MINUTE * move.penalty
        for name in (call.train.name for call in move.calls):
            old, new = self._judge.track_prices(name, [evaluation.calls[name].track, move.track])
            price += new - old
        return price
