"""The engine over a rolling window, for one diagram of the stock, checked by the judge."""

from dataclasses import replace
from functools import cached_property

from railway.judging.cost import PER_MINUTE, PRICELESS
from railway.judging.evaluation import Evaluation
from railway.judging.judge import Judge
from railway.running.plan import Plan
from railway.words import tr
from solver.search import Budget, Status
from solver.station.engine import stages
from solver.station.engine.problem import Schedule
from solver.station.methods import rules
from solver.station.methods.advice import Advice, OnAdvice
from solver.station.methods.contradictions import name_contradictions
from solver.station.translation.scope import Scope
from solver.station.translation.translate import Translation

# Most solves are over sooner than this, and are judged only at their end.
_UNWATCHED_SECONDS = 0.1


class Rounds:
    """Rounds of the engine on a widening scope, and the best plan and bound of them all."""

    def __init__(self, judge: Judge, budget: Budget, on_advice: OnAdvice | None) -> None:
        self.judge, self.budget, self.on_advice = judge, budget, on_advice
        # Among equally good plans the one in force comes first, since it needs nobody told.
        self.best = judge.in_force
        self.scope = Scope(judge)
        self._bound = 0

    def run(self, draft: Plan | None = None, *, is_trial: bool = False) -> Advice:
        """The best plan within the budget. A trial may be worse than the rule of thumb."""
        if not self.scope.stocks and not self.best.conflicts:
            return Advice("optimise", "optimal", self.best, self.best.cost, self.budget.elapsed)
        result, evaluation = _Round(self).solve(self.judge.evaluate(draft) if draft else None)
        while evaluation and not self.scope.holds(evaluation):
            self.scope.widen(evaluation)
            result, evaluation = _Round(self).solve(evaluation)
        if not result.proved and not is_trial and not self.budget.limits.stop.is_set():
            # A search that was cut short must still be no worse than the rule of thumb.
            self._consider(self.by_rule_of_thumb)
        if evaluation is None or evaluation.conflicts:
            return self._without_plan(proved=not is_trial and (result.proved or bool(evaluation)))
        return self.advice(evaluation, result)

    def with_known_bound(self, result: stages.Result, translation: Translation) -> stages.Result:
        """A bound for fewer trains holds for more. One that tolerates less proves nothing: a
        cheaper plan might have left the conflict beyond the window untouched."""
        if translation.is_complete and self.scope.tolerated == self.judge.in_force.later_conflicts:
            self._bound = max(self._bound, result.bound)
        if result.schedule is None:
            return replace(result, proved=result.proved and translation.is_complete)
        return replace(result, bound=self._bound, proved=self._bound >= result.price)

    @cached_property
    def by_rule_of_thumb(self) -> Evaluation:
        return rules.advise(self.judge, self.budget.limits).evaluation

    def advice(self, evaluation: Evaluation, result: stages.Result) -> Advice:
        self._consider(evaluation)
        open_price = result.price - result.bound
        # The engine prices a wait until further notice as a very long one, and the judge not at
        # all. Nor does a bound say anything of the cost while a priceless connection is in doubt.
        if _strands_by_choice(evaluation) or open_price >= PRICELESS / 2:
            return Advice("optimise", "feasible", self.best, 0.0, self.budget.elapsed)
        bound = evaluation.rank.price - open_price - self.best.lost_connections_price
        minutes = max(0, min(bound, self.best.price)) / PER_MINUTE
        status: Status = "optimal" if result.proved else "feasible"
        return Advice("optimise", status, self.best, minutes, self.budget.elapsed)

    def _consider(self, evaluation: Evaluation) -> None:
        self.best = min(self.best, evaluation, key=lambda judged: judged.rank)

    def _without_plan(self, *, proved: bool) -> Advice:
        if not self.best.conflicts:
            return Advice("optimise", "feasible", self.best, 0.0, self.budget.elapsed)
        if proved:
            notes = name_contradictions(self.judge, list(self.scope.stocks), self.budget)
        else:
            notes = (tr("No plan was found in the time allowed; one may exist."),)
        return Advice("optimise", "infeasible", self.best, None, self.budget.elapsed, notes)


class _Round(stages.Watcher):
    """One run of the engine, on the scope as it is."""

    def __init__(self, search: Rounds) -> None:
        self._search, self._scope = search, search.scope
        stocks = list(self._scope.stocks.values())
        self._translation = Translation(search.judge, stocks, self._scope.tolerated)
        self._last: tuple[Schedule, Evaluation] | None = None
        self._out_of_scope: Evaluation | None = None

    def solve(self, draft: Evaluation | None) -> tuple[stages.Result, Evaluation | None]:
        search, translation = self._search, self._translation
        start = translation.schedule(draft) if draft else None
        result = stages.solve(translation.problem, search.budget, self, start)
        result = search.with_known_bound(result, translation)
        if result.schedule is None:
            return result, None
        return result, self._out_of_scope or self._judged(result.schedule)

    def is_satisfied(self, progress: stages.Progress) -> bool:
        """Pass on a plan that stands. Stop at one that leaves the scope, since that must widen."""
        search = self._search
        if not search.on_advice and search.budget.spent < _UNWATCHED_SECONDS:
            return False
        result = search.with_known_bound(progress.result(), self._translation)
        evaluation = self._judged(result.schedule or {})
        if self._scope.is_left_by(evaluation):
            self._out_of_scope = evaluation
            return True
        if search.on_advice and not (
            evaluation.conflicts or self._scope.moves_tolerated(evaluation)
        ):
            search.on_advice(search.advice(evaluation, result))
        return False

    def second_draft(self) -> Schedule:
        return self._translation.schedule(self._search.by_rule_of_thumb)

    def _judged(self, schedule: Schedule) -> Evaluation:
        """A better bound comes with the same schedule, which need not be judged again."""
        if self._last is None or self._last[0] != schedule:
            self._last = schedule, self._search.judge.evaluate(self._translation.plan(schedule))
        return self._last[1]


def _strands_by_choice(evaluation: Evaluation) -> bool:
    calls = (evaluation.calls.get(each.trains[0]) for each in evaluation.strandings)
    moves = (move for call in calls if call for move in (call.entering, call.leaving) if move)
    return any(move.stranded and move.by_the_rules < move.time for move in moves)
