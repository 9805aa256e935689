"""Perron's own method: the engine over a rolling window, checked by the judge."""

from collections.abc import Iterable
from functools import lru_cache

from railway.clock import MINUTE
from railway.cost import PER_MINUTE
from railway.judge import Evaluation, Judge
from railway.stock import Stock
from railway.words import tr
from solver.search import Budget, Limits, Status
from solver.station import engine, rules
from solver.station.advice import Advice, OnAdvice
from solver.station.contradictions import name_contradictions
from solver.station.problem import Placement, Schedule
from solver.station.translate import GIVING_UP, Translation

# Trains this far beyond the window are planned around from the start, so that it is seldom
# necessary to solve again. Any that a plan disturbs further out are added afterwards.
_TAIL = 30 * MINUTE


def advise(judge: Judge, limits: Limits, on_advice: OnAdvice | None = None) -> Advice:
    return _Search(judge, Budget(limits), on_advice).run()


class _Search:
    def __init__(self, judge: Judge, budget: Budget, on_advice: OnAdvice | None) -> None:
        self.judge, self.budget, self.on_advice = judge, budget, on_advice
        self.standing = judge.standing
        self.best = self.standing
        self.planned = _with_feeders(judge, _first_scope(judge))

    def run(self) -> Advice:
        draft: Schedule = {}
        while True:
            result, evaluation = self._solve(draft)
            if result.schedule and evaluation and (disturbed := self._disturbed(evaluation)):
                draft = {visit: result.schedule[visit] for visit in range(len(self.planned))}
                self.planned = _with_feeders(self.judge, [*self.planned.values(), *disturbed])
                continue
            if not result.proved:
                self._try_rule_of_thumb()
            if evaluation is None or evaluation.conflicts:
                return self._without_plan(proved=result.proved or evaluation is not None)
            return self._advice(evaluation, result)

    def _solve(self, draft: Schedule) -> tuple[engine.Result, Evaluation | None]:
        translation = Translation(self.judge, list(self.planned.values()))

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
                and not (evaluation.conflicts or self._disturbed(evaluation))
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

    def _disturbed(self, evaluation: Evaluation) -> list[Stock]:
        """The stock outside the problem that the plan runs into or makes later."""
        before, after = self.standing.calls, evaluation.calls
        moved = {
            name
            for name, call in after.items()
            if call.stock.name not in self.planned
            and (call.occupied_from, call.occupied_until)
            != (before[name].occupied_from, before[name].occupied_until)
        }
        for conflict in (*evaluation.conflicts, *evaluation.later_conflicts):
            is_ours = any(after[name].stock.name in self.planned for name in conflict.trains)
            if is_ours and conflict not in self.standing.later_conflicts:
                moved.update(conflict.trains)
        stocks = {after[name].stock.name: after[name].stock for name in sorted(moved)}
        return [stock for name, stock in stocks.items() if name not in self.planned]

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
            notes = name_contradictions(self.judge, list(self.planned), self.budget)
        else:
            notes = (tr("No plan was found in the time allowed; one may exist."),)
        return Advice("optimise", "infeasible", self.best, None, self.budget.elapsed, notes)


def _first_scope(judge: Judge) -> list[Stock]:
    """The stock in the window, and that just beyond it."""
    situation, standing = judge.situation, judge.standing
    if situation.now is None or situation.edge is None:
        return judge.outlook.stocks
    # Beyond the window nothing is improved for its own sake, so what could be is left out.
    improvable = set(situation.agreed.choices)
    for transfer in standing.transfers:
        if transfer.hold or transfer.given_up:
            improvable.update(transfer.connection.pair)
    gone_by = situation.now - judge.station.settings.headway
    return [
        stock
        for stock in judge.outlook.stocks
        if standing.calls[stock.name].occupied_until > gone_by
        and (
            stock.name in judge.window
            or (
                judge.reaches_signal(stock) < situation.edge + _TAIL
                and improvable.isdisjoint(train.name for train in stock.trains)
            )
        )
    ]


def _with_feeders(judge: Judge, stocks: Iterable[Stock]) -> dict[str, Stock]:
    """A train cannot be planned without the feeders that it waits for."""
    planned = {stock.name: stock for stock in stocks}
    expected = judge.outlook.expected
    waits = [
        (expected[rule.connection.connecting].stock, expected[rule.connection.feeder].stock)
        for rule in judge.outlook.waiting
        if rule.due and rule.connection.connecting not in judge.past.departures
    ]
    while missing := [
        feeder for own, feeder in waits if own.name in planned and feeder.name not in planned
    ]:
        planned.update((stock.name, stock) for stock in missing)
    return planned
