"""The engine over a rolling window, for one diagram of the stock, checked by the judge."""

from contextlib import suppress

from railway.judging.cost import PER_MINUTE, PRICELESS
from railway.judging.evaluation import Evaluation
from railway.judging.judge import Judge
from railway.running.plan import Plan
from railway.words import tr
from solver.search import Budget, Status, Stopped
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
    """Rounds of the engine on a widening scope, and the best plan and bound of them all.

    A trial has a plan `to_beat`. It ends once it cannot, and does not go on to a proof.
    """

    def __init__(
        self,
        judge: Judge,
        budget: Budget,
        on_advice: OnAdvice | None = None,
        to_beat: Evaluation | None = None,
    ) -> None:
        self.judge, self.budget, self.on_advice = judge, budget, on_advice
        self._to_beat, self.is_trial = to_beat, to_beat is not None
        # Among equally good plans the one in force comes first, since it needs nobody told.
        self.best = judge.in_force
        self.scope = Scope(judge)
        # The engine's best bound, the same as the judge prices it, and whether a plan has met it.
        self._engine_bound, self._bound, self._is_proved = 0, 0, False
        self._is_impossible = False
        self.seconds_to_begin = 0.0

    def run(self, draft: Plan | None = None) -> Advice:
        """The best plan within the budget. A first plan is finished even if that takes longer."""
        if not self.scope.stocks and not self.best.conflicts:
            return Advice("optimise", "optimal", self.best, self.best.cost, self.budget.elapsed)
        with suppress(Stopped):
            outside = _Round(self).solve(self.judge.evaluate(draft) if draft else None)
            while outside and (self._needs_a_plan or self.budget.left > self.seconds_to_begin):
                self.scope.widen(outside)
                outside = _Round(self).solve(outside)
        return self._without_plan() if self.best.conflicts else self.advice()

    def resume(self, earlier: Advice) -> Advice:
        """Go on from the plan and the bound of an earlier search of this diagram."""
        self.best = earlier.evaluation
        if earlier.bound:
            self._bound = round(earlier.bound * PER_MINUTE) + self.best.lost_connections_price
        return self.run(self.best.plan)

    def learn(self, result: stages.Result, judged: Evaluation | None, *, is_complete: bool) -> None:
        """Take note of a result, and of its plan if that keeps within the scope."""
        if is_complete:
            # A bound for fewer trains holds for more.
            self._engine_bound = max(self._engine_bound, result.bound)
        if judged is None:
            self._is_impossible = result.schedule is None and result.proved and is_complete
            return
        self._is_impossible = bool(judged.conflicts)
        self.best = min(self.best, judged, key=lambda each: each.rank)
        open_price = result.price - self._engine_bound
        # The engine prices a wait until further notice as a very long one, and the judge not at
        # all. Nor does a bound say anything of the cost while a priceless connection is in doubt.
        if not (judged.conflicts or _strands_by_choice(judged) or open_price >= PRICELESS / 2):
            self._bound = max(self._bound, judged.rank.price - open_price)
            self._is_proved = open_price <= 0

    def advice(self) -> Advice:
        """The best plan so far."""
        best = self.best
        bound = max(0, min(self._bound - best.lost_connections_price, best.price)) / PER_MINUTE
        status: Status = "optimal" if self._is_proved else "feasible"
        return Advice("optimise", status, best, bound, self.budget.elapsed)

    @property
    def is_beaten(self) -> bool:
        """Whether this is a trial that has been proved to be in vain."""
        rival = self._to_beat.rank if self._to_beat else None
        return rival is not None and rival[:2] <= self.best.rank[:2] and rival.price <= self._bound

    @property
    def _needs_a_plan(self) -> bool:
        return bool(self.best.conflicts) and not self.is_trial

    def _without_plan(self) -> Advice:
        notes: tuple[str, ...] = (tr("No plan was found in the time allowed; one may exist."),)
        if self._is_impossible and not self.is_trial:
            with suppress(Stopped):
                notes = name_contradictions(self.judge, list(self.scope.stocks), self.budget)
        return Advice("optimise", "infeasible", self.best, None, self.budget.elapsed, notes)


class _Round(stages.Watcher):
    """One run of the engine, on the scope as it is."""

    def __init__(self, search: Rounds) -> None:
        self._search, self._began = search, search.budget.spent
        self.wants_proof = not search.is_trial
        stocks = list(search.scope.stocks.values())
        self._translation = Translation(search.judge, stocks, search.budget)
        self._last: tuple[Schedule, Evaluation] | None = None
        self._outside: Evaluation | None = None

    def solve(self, draft: Evaluation | None) -> Evaluation | None:
        """Returns a plan that has left the scope, which must then widen."""
        search, translation = self._search, self._translation
        start = translation.schedule(draft) if draft else None
        result = stages.solve(translation.problem, search.budget, self, start)
        if not self._outside:
            self._report(result)
        return self._outside

    def is_satisfied(self, progress: stages.Progress) -> bool:
        """Pass on a plan that stands. Stop at one that leaves the scope."""
        search = self._search
        if self._outside or (not search.on_advice and search.budget.spent < _UNWATCHED_SECONDS):
            return bool(self._outside)
        self._report(progress.result())
        if search.on_advice and not (self._outside or search.best.conflicts):
            search.on_advice(search.advice())
        return bool(self._outside) or search.is_beaten

    def heed_stop(self) -> None:
        self._search.budget.heed_stop(len(self._search.scope.stocks))

    def second_draft(self) -> Schedule:
        search = self._search
        with search.budget.portion(search.budget.left / 2) as part:
            return self._translation.schedule(rules.advise(search.judge, part).evaluation)

    def _report(self, result: stages.Result) -> None:
        judged = None if result.schedule is None else self._judged(result.schedule)
        within = None if self._outside else judged
        self._search.learn(result, within, is_complete=self._translation.is_complete)

    def _judged(self, schedule: Schedule) -> Evaluation:
        """A better bound comes with the same schedule, which need not be judged again."""
        if self._last is None or self._last[0] != schedule:
            search, budget = self._search, self._search.budget
            started = budget.spent
            evaluation = search.judge.evaluate(self._translation.plan(schedule))
            self._outside = evaluation if search.scope.is_left_by(evaluation) else None
            if self._last is None:
                search.seconds_to_begin = budget.spent - self._began
                # The last plans of both threads have to be tidied and judged in time, too.
                budget.keep_back(3 * (budget.spent - started))
            self._last = schedule, evaluation
        return self._last[1]


def _strands_by_choice(evaluation: Evaluation) -> bool:
    calls = (evaluation.calls.get(each.trains[0]) for each in evaluation.strandings)
    moves = (move for call in calls if call for move in (call.entering, call.leaving) if move)
    return any(move.stranded and move.by_the_rules < move.time for move in moves)
