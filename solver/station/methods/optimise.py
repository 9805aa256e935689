"""Perron's own method: the engine over a rolling window, checked by the judge."""

from collections.abc import Callable
from dataclasses import replace
from functools import cached_property

from railway.judging.cost import PER_MINUTE
from railway.judging.judge import Evaluation, Judge
from railway.words import tr
from solver.search import Budget, Limits, Status
from solver.station.engine import stages
from solver.station.engine.problem import Schedule
from solver.station.methods import rules
from solver.station.methods.advice import Advice, OnAdvice
from solver.station.methods.contradictions import name_contradictions
from solver.station.translation.scope import Scope
from solver.station.translation.translate import GIVING_UP, Translation

# Most solves are over sooner than this, and are judged only at their end.
_UNWATCHED_SECONDS = 0.1


def advise(judge: Judge, limits: Limits, on_advice: OnAdvice | None = None) -> Advice:
    return _Search(judge, Budget(limits), on_advice).run()


class _Search:
    def __init__(self, judge: Judge, budget: Budget, on_advice: OnAdvice | None) -> None:
        self.judge, self.budget, self.on_advice = judge, budget, on_advice
        # Among equally good plans the one in force comes first, since it needs nobody told.
        self.best = judge.in_force
        self.scope = Scope(judge)
        self._bound = 0

    def run(self) -> Advice:
        if not self.scope.stocks and not self.best.conflicts:
            return Advice("optimise", "optimal", self.best, self.best.cost, self.budget.elapsed)
        result, evaluation = self._solve(None)
        while evaluation and not self.scope.holds(evaluation):
            self.scope.widen(evaluation)
            result, evaluation = self._solve(evaluation)
        if not result.proved and not self.budget.limits.stop.is_set():
            # A search that was cut short must still be no worse than the rule of thumb.
            self._consider(self._ruled)
        if evaluation is None or evaluation.conflicts:
            return self._without_plan(proved=result.proved or evaluation is not None)
        return self._advice(evaluation, result)

    def _solve(self, draft: Evaluation | None) -> tuple[stages.Result, Evaluation | None]:
        translation = Translation(
            self.judge, list(self.scope.stocks.values()), self.scope.tolerated
        )
        judged = self._judging(translation)
        left_scope: Evaluation | None = None

        def look(so_far: Callable[[], stages.Result]) -> bool:
            """Pass on a plan that stands. Stop if it leaves the scope, since that must widen."""
            nonlocal left_scope
            if not self.on_advice and self.budget.spent < _UNWATCHED_SECONDS:
                return False
            result = self._with_known_bound(so_far())
            evaluation = judged(result.schedule or {})
            if self.scope.is_left_by(evaluation):
                left_scope = evaluation
                return True
            if self.on_advice and not (
                evaluation.conflicts or self.scope.moves_tolerated(evaluation)
            ):
                self.on_advice(self._advice(evaluation, result))
            return False

        result = stages.solve(
            translation.problem,
            self.budget,
            look,
            draft=translation.schedule(draft) if draft else None,
            rescue=lambda: translation.schedule(self._ruled),
        )
        result = self._with_known_bound(result)
        if result.schedule is None:
            return result, None
        return result, left_scope or judged(result.schedule)

    def _with_known_bound(self, result: stages.Result) -> stages.Result:
        """A bound for fewer trains holds for more. One that tolerates less proves nothing: a
        cheaper plan might have left the conflict beyond the window untouched."""
        if self.scope.tolerated == self.judge.in_force.later_conflicts:
            self._bound = max(self._bound, result.bound)
        if result.schedule is None:
            return result
        return replace(result, bound=self._bound, proved=self._bound >= result.price)

    def _judging(self, translation: Translation) -> Callable[[Schedule], Evaluation]:
        """A better bound comes with the same schedule, which need not be judged again."""
        last: tuple[Schedule, Evaluation] | None = None

        def judged(schedule: Schedule) -> Evaluation:
            nonlocal last
            if last is None or last[0] != schedule:
                last = schedule, self.judge.evaluate(translation.plan(schedule))
            return last[1]

        return judged

    @cached_property
    def _ruled(self) -> Evaluation:
        return rules.advise(self.judge, self.budget.limits).evaluation

    def _consider(self, evaluation: Evaluation) -> None:
        self.best = min(self.best, evaluation, key=lambda judged: judged.rank)

    def _advice(self, evaluation: Evaluation, result: stages.Result) -> Advice:
        self._consider(evaluation)
        open_price = result.price - result.bound
        # While fewer connections might be given up, the bound says nothing of the cost.
        bound = 0 if open_price >= GIVING_UP / 2 else evaluation.price - open_price
        status: Status = "optimal" if result.proved else "feasible"
        minutes = max(0, min(bound, self.best.price)) / PER_MINUTE
        return Advice("optimise", status, self.best, minutes, self.budget.elapsed)

    def _without_plan(self, *, proved: bool) -> Advice:
        if not self.best.conflicts:
            return Advice("optimise", "feasible", self.best, 0.0, self.budget.elapsed)
        if proved:
            notes = name_contradictions(self.judge, list(self.scope.stocks), self.budget)
        else:
            notes = (tr("No plan was found in the time allowed; one may exist."),)
        return Advice("optimise", "infeasible", self.best, None, self.budget.elapsed, notes)
