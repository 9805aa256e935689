"""Perron's own method: the engine's best plan, then a search for swaps and shunts that better it.

The engine proves a plan best for one diagram of the stock. Other diagrams are only tried, one
change at a time, and each is kept if its own best plan is better.
"""

from collections.abc import Iterator
from dataclasses import replace

from railway.judging.cost import PER_SECOND, unhindered_price
from railway.judging.evaluation import Evaluation
from railway.judging.judge import Judge
from railway.judging.relinking import why_unworkable
from railway.running.plan import Plan
from railway.station.ways import has_timed_routes
from railway.words import later, tr
from solver.search import Budget
from solver.station.methods.advice import Advice, OnAdvice
from solver.station.methods.rounds import Rounds
from solver.station.methods.shunts import shunts_to_try
from solver.station.methods.swaps import can_swap, swaps_to_try

# The share of the time for the diagram in force, where others may have to be tried.
_FIRST_SHARE = 0.65
_MOST_TRIALS = 16
# A trial may take at least this long, and is charged a tenth of it where work is counted.
_SECONDS_A_TRIAL = 0.15
_ONLY_SEARCHED = later(
    "Proved best with the stock worked like this. Other swaps and shunts were only searched."
)


def advise(
    judge: Judge, budget: Budget, on_advice: OnAdvice | None = None, start: Plan | None = None
) -> Advice:
    """The best plan within the budget, with a bound. The search begins at `start`."""
    if not judge.station.sidings and not can_swap(judge):
        return Rounds(judge, budget, on_advice).run(_in_diagram(judge, start))
    return _DiagramSearch(judge, budget, on_advice).run(start)


def _in_diagram(judge: Judge, plan: Plan | None) -> Plan | None:
    """What can be kept of a plan with the stock worked as in force."""
    if plan is None:
        return None
    agreed = judge.situation.agreed
    names = {*agreed.diagram, *plan.diagram}
    differing = (name for name in names if agreed.diagram.get(name) != plan.diagram.get(name))
    return plan.with_choices({name: agreed.choice(name) for name in differing})


class _DiagramSearch:
    def __init__(self, judge: Judge, budget: Budget, on_advice: OnAdvice | None) -> None:
        self._judge, self._budget, self._on_advice = judge, budget, on_advice
        self._tried = [judge.situation.agreed.diagram]
        # The longest that a search has taken to its first plan. None is begun with less time left.
        self._seconds_to_begin = 0.0

    def run(self, start: Plan | None) -> Advice:
        judge, budget = self._judge, self._budget
        is_promising = judge.station.sidings or any(self._candidates(judge.in_force))
        with budget.portion(budget.left * (_FIRST_SHARE if is_promising else 1)) as first:
            rounds = Rounds(judge, first, self._on_advice)
            best = in_force = rounds.run(_in_diagram(judge, start))
        self._seconds_to_begin = 1.5 * rounds.seconds_to_begin
        seconds = max(_SECONDS_A_TRIAL, min(2 * first.spent, budget.left / _MOST_TRIALS))
        for _ in range(_MOST_TRIALS):
            if (
                not self._has_time()
                or (plan := next(self._candidates(best.evaluation), None)) is None
            ):
                break
            best = self._better_of(best, plan, max(seconds, 2 * self._seconds_to_begin))
        best = self._continued(best) if best is in_force else self._settled(best, in_force)
        notes = best.notes
        if best.status == "optimal" and self._other_diagrams_might_pay(best.evaluation):
            notes += (tr(_ONLY_SEARCHED),)
        return replace(best, seconds=budget.elapsed, notes=notes)

    def _has_time(self) -> bool:
        return self._budget.left > self._seconds_to_begin

    def _candidates(self, best: Evaluation) -> Iterator[Plan]:
        """Changes to the best plan's diagram that have not been tried, the most promising first."""
        judge = self._judge.with_diagram_of(best.plan)
        for plans in (swaps_to_try(judge, best), shunts_to_try(judge, best)):
            yield from (plan for plan in plans if plan.diagram not in self._tried)

    def _better_of(self, best: Advice, plan: Plan, seconds: float) -> Advice:
        self._tried.append(plan.diagram)
        judge = self._judge.with_diagram_of(plan)
        if why_unworkable(self._judge, judge.in_force):
            return best
        # The best plan is a good start for all the stock that works as it does there.
        before, after = best.evaluation.calls, judge.in_force.calls
        altered = (
            n for n, call in after.items() if n not in before or before[n].stock != call.stock
        )
        names = {*altered, *plan.diagram, *best.evaluation.plan.diagram}
        draft = best.evaluation.plan.with_choices({name: plan.choice(name) for name in names})
        with self._budget.portion(seconds) as trial:
            trial.charge(_SECONDS_A_TRIAL / 10)
            found = Rounds(judge, trial, to_beat=best.evaluation).run(draft)
        is_better = best.status == "infeasible" or found.evaluation.rank < best.evaluation.rank
        # A train that has stock but no way is no better off, though its delay has no price.
        strands = len(found.evaluation.strandings) > len(best.evaluation.strandings)
        if found.status == "infeasible" or strands or not is_better:
            return best
        if self._on_advice:
            self._on_advice(found)
        return found

    def _settled(self, other: Advice, in_force: Advice) -> Advice:
        """Another diagram's plan is proved only once the diagram in force cannot beat it."""
        other = self._continued(other)
        if _might_beat(in_force, other):
            in_force = self._continued(in_force)
        is_beaten = (
            in_force.status != "infeasible" and in_force.evaluation.rank <= other.evaluation.rank
        )
        best = in_force if is_beaten else other
        if best is other and _might_beat(in_force, other):
            return replace(
                other, status="feasible", bound=min(other.bound or 0, in_force.bound or 0)
            )
        return best

    def _continued(self, best: Advice) -> Advice:
        """The rest of the time goes to a diagram whose best plan is not yet proved."""
        if best.status != "feasible" or not self._has_time():
            return best
        judge = self._judge.with_diagram_of(best.evaluation.plan)
        return Rounds(judge, self._budget, self._on_advice).resume(best)

    def _other_diagrams_might_pay(self, best: Evaluation) -> bool:
        """False where all that any diagram could save is less than the cheapest change costs."""
        judge, settings = self._judge, self._judge.station.settings
        expected = (judge.outlook.expected[name] for name in judge.window & best.prices.keys())
        through = (each for each in expected if each.train.arrival is not None)
        own_delays = sum(unhindered_price(judge.station, each) for each in through)
        avoidable = best.rank.price - (0 if has_timed_routes(judge.station) else own_delays)
        is_late_start = any(
            c.departure_delay and c.train.arrival is None for c in best.window_calls
        )
        cheapest = PER_SECOND * min(settings.swap_cost, settings.shunt_cost)
        return bool(best.rank.unable or is_late_start or (avoidable and avoidable >= cheapest))


def _might_beat(unproved: Advice, other: Advice) -> bool:
    return unproved.status == "feasible" and (unproved.bound or 0) < other.evaluation.cost
