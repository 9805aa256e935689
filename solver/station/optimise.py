"""Perron's own method: the engine over a rolling window, checked by the judge."""

from functools import lru_cache

from railway.cost import PER_MINUTE
from railway.judge import Evaluation, Judge
from railway.words import tr
from solver.search import Budget, Limits, Status
from solver.station import engine, rules
from solver.station.advice import Advice, OnAdvice
from solver.station.contradictions import name_contradictions
from solver.station.problem import Placement, Schedule
from solver.station.scope import Scope
from solver.station.translate import GIVING_UP, Translation


def advise(judge: Judge, limits: Limits, on_advice: OnAdvice | None = None) -> Advice:
    return _Search(judge, Budget(limits), on_advice).run()


class _Search:
    def __init__(self, judge: Judge, budget: Budget, on_advice: OnAdvice | None) -> None:
        self.judge, self.budget, self.on_advice = judge, budget, on_advice
        self.best = judge.standing
        self.scope = Scope(judge)

    def run(self) -> Advice:
        if not self.scope.stocks and not self.best.conflicts:
            return Advice("optimise", "optimal", self.best, self.best.cost, self.budget.elapsed)
        draft: Schedule = {}
        while True:
            result, evaluation = self._solve(draft)
            if (
                result.schedule
                and evaluation
                and (disturbed := self.scope.disturbed_by(evaluation))
            ):
                draft = {visit: result.schedule[visit] for visit in range(len(self.scope.stocks))}
                self.scope.widen(disturbed, evaluation)
                continue
            if not result.proved:
                self._try_rule_of_thumb()
            if evaluation is None or evaluation.conflicts:
                return self._without_plan(proved=result.proved or evaluation is not None)
            return self._advice(evaluation, result)

    def _solve(self, draft: Schedule) -> tuple[engine.Result, Evaluation | None]:
        translation = Translation(self.judge, list(self.scope.stocks.values()))

        # A better bound comes with the same schedule, which need not be judged again.
        @lru_cache(maxsize=1)
        def judged(placements: tuple[tuple[int, Placement], ...]) -> Evaluation:
            return self.judge.evaluate(translation.plan(dict(placements)))

        def evaluation_of(result: engine.Result) -> Evaluation | None:
            return (
                None if result.schedule is None else judged(tuple(sorted(result.schedule.items())))
            )

        def pass_on(result: engine.Result) -> None:
            evaluation = evaluation_of(result)
            if (
                self.on_advice
                and evaluation
                and not (evaluation.conflicts or self.scope.disturbed_by(evaluation))
            ):
                self.on_advice(self._advice(evaluation, result))

        listener = pass_on if self.on_advice else None
        result = engine.solve(translation.problem, self.budget, listener, draft=draft)
        return result, evaluation_of(result)

    def _try_rule_of_thumb(self) -> None:
        """A search that was cut short must still be no worse than the rule."""
        if not self.budget.limits.stop.is_set():
            ruled = rules.advise(self.judge, self.budget.limits).evaluation
            self.best = min(self.best, ruled, key=lambda judged: judged.rank)

    def _advice(self, evaluation: Evaluation, result: engine.Result) -> Advice:
        open_price = result.price - result.bound
        # While fewer connections might be given up, the bound says nothing of the cost.
        bound = None if open_price >= GIVING_UP / 2 else evaluation.price - open_price
        # Among equally good plans, the one in force needs nobody told.
        self.best = min(self.best, evaluation, key=lambda judged: judged.rank)
        status: Status = "optimal" if result.proved else "feasible"
        minutes = 0.0 if bound is None else max(0, min(bound, self.best.price)) / PER_MINUTE
        return Advice("optimise", status, self.best, minutes, self.budget.elapsed)

    def _without_plan(self, *, proved: bool) -> Advice:
        if not self.best.conflicts:
            return Advice("optimise", "feasible", self.best, 0.0, self.budget.elapsed)
        if proved:
            notes = name_contradictions(self.judge, list(self.scope.stocks), self.budget)
        else:
            notes = (tr("No plan was found in the time allowed; one may exist."),)
        return Advice("optimise", "infeasible", self.best, None, self.budget.elapsed, notes)
