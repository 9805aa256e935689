"""The station engine: a schedule at once, then better ones, then the proof.

1. Place the jobs one by one.
2. Solve the linear relaxation, which mostly proves the optimum. A second thread anneals meanwhile.
3. Drop the paths that the relaxation rules out, and prove what is left in clusters with CP-SAT.
"""

import math
import sys
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from functools import partial

from solver.search import Budget, without_collections
from solver.station.engine.clusters import Clusters
from solver.station.engine.column_generation import ColumnGeneration
from solver.station.engine.construct import construct, repair
from solver.station.engine.incumbent import Incumbent
from solver.station.engine.kernel import forms
from solver.station.engine.local_search import Annealing, tidy
from solver.station.engine.problem import Problem, Schedule, schedule_price
from solver.station.engine.tighten import harden, with_headways

# With fewer paths the relaxation is over before the compiled loops could be loaded.
_FEW_PATHS = 1000
# The rounds of annealing that must find nothing before the proof begins.
_ROUNDS_IN_VAIN, _ROUNDS_IN_VAIN_ON_A_PROOF = 2, 12
_ROUNDS_AT_ONCE = 10
_SECONDS_TO_LOAD_CP_SAT = 1.0


@dataclass(frozen=True)
class Result:
    """The best schedule found, and what is proved of it."""

    schedule: Schedule | None
    price: int
    bound: int
    # The schedule is optimal, or with none, none exists.
    proved: bool


class Progress:
    """A search under way."""

    def __init__(self, problem: Problem, on_change: Callable[["Progress"], None]) -> None:
        self.best = Incumbent(problem, lambda _: on_change(self))
        self._tidied: tuple[Schedule, Schedule] | None = None

    def result(self) -> Result:
        """Tidying the schedule takes a moment, so a watcher asks only when it means to look."""
        best, schedule = self.best, self.best.schedule
        if schedule is None:
            return Result(None, 0, 0, proved=math.isinf(best.bound))
        if self._tidied is None or self._tidied[0] is not schedule:
            self._tidied = schedule, tidy(best.problem, schedule)
        price = schedule_price(best.problem, self._tidied[1])
        return Result(self._tidied[1], price, int(min(price, best.bound)), best.bound >= price)


class Watcher:
    """What a search tells its caller, and asks of it. This one wants and offers nothing."""

    # Without, the search ends where annealing stops paying.
    wants_proof = True

    def is_satisfied(self, progress: Progress) -> bool:
        """Called with each better schedule or bound, on any thread. True ends the search."""
        return False

    def second_draft(self) -> Schedule | None:
        """Something to start from, where no first schedule could be constructed."""
        return None


def solve(
    problem: Problem, budget: Budget, watcher: Watcher | None = None, draft: Schedule | None = None
) -> Result:
    """The best schedule within the budget. The first one keeps what it can of `draft`."""
    watcher = watcher or Watcher()
    if not all(job.paths for job in problem.jobs):
        return Result(None, 0, 0, proved=True)
    problem = with_headways(harden(problem, math.inf))
    progress = Progress(problem, partial(_tell, watcher))
    best = progress.best
    with without_collections():
        best.offer(repair(problem, draft) if draft else construct(problem))
    if best.schedule is None and (draft := watcher.second_draft()):
        best.offer_repaired(draft)
    if not best.settled.is_set() and budget.left:
        _Search(best, budget, watcher.wants_proof).run()
    return progress.result()


def _tell(watcher: Watcher, progress: Progress) -> None:
    if progress.best.schedule is not None and watcher.is_satisfied(progress):
        progress.best.settled.set()


class _Search:
    def __init__(self, whole: Incumbent, budget: Budget, wants_proof: bool) -> None:
        self._whole, self._budget, self._wants_proof = whole, budget, wants_proof
        # What the first thread has left to CP-SAT, for the second to go on with.
        self._unproved: list[tuple[ColumnGeneration, Annealing]] = []

    def run(self) -> None:
        whole, budget = self._whole, self._budget
        if sum(len(job.paths) for job in whole.problem.jobs) > _FEW_PATHS:
            self._want_speed()
        if budget.workers == 1:
            self._prove_whole()
            return
        with ThreadPoolExecutor(1, "solver-annealing") as helper:
            annealing = helper.submit(self._help)
            try:
                self._prove_whole()
            finally:
                whole.settled.set()
            annealing.result()

    def _want_speed(self) -> None:
        """Counted work takes far longer in plain Python, so it is worth waiting for a compiler."""
        if self._budget.limits.repeatable:
            forms.compiled()
        else:
            forms.send_for_compiled()

    def _help(self) -> None:
        """Anneal. While that finds nothing, work on what the first thread is trying to prove."""
        whole, budget = self._whole, self._budget
        annealing = Annealing(whole, seed=10**6)
        # An easy problem is over by then, and is quicker without a rival for the interpreter.
        whole.settled.wait(0.02)
        while self._is_open(whole):
            self._want_speed()
            if whole.schedule is None:
                whole.settled.wait(0.02)
            elif annealing.in_vain < _ROUNDS_IN_VAIN or not self._help_with_proof():
                annealing.round(budget)

    def _help_with_proof(self) -> bool:
        """Go on with the latest relaxation that is still open, and say whether there was one."""
        for relaxation, annealing in reversed(self._unproved):
            if relaxation.is_open(self._budget):
                for _ in range(_ROUNDS_AT_ONCE):
                    relaxation.advance(self._budget)
                self._round_off(relaxation, annealing)
            if self._is_open(relaxation.best) and annealing.in_vain < _ROUNDS_IN_VAIN_ON_A_PROOF:
                annealing.round(self._budget)
                return True
            if relaxation.is_open(self._budget):
                return True
        return False

    def _prove_whole(self) -> None:
        whole, budget = self._whole, self._budget
        relaxation = self._relaxed(whole)
        if not self._wants_proof and whole.schedule:
            return
        if whole.schedule and not _has_time_for_cp_sat(budget):
            Annealing(whole).run(budget)
        elif best := self._narrowed(whole, relaxation):
            Clusters(best, self._prove).run(budget)

    def _prove(self, cluster: Incumbent) -> None:
        from solver.station.engine.exact import solve_exactly  # CP-SAT is slow to import.

        if best := self._narrowed(cluster, self._relaxed(cluster)):
            solve_exactly(best, self._budget, lambda: not self._is_open(best))

    def _relaxed(self, best: Incumbent) -> ColumnGeneration:
        """Solve the relaxation, and anneal from its solution and from the best schedule."""
        budget, annealing, relaxation = self._budget, Annealing(best), ColumnGeneration(best)
        if best.schedule:
            with budget.portion(budget.left * (0.5 if budget.workers == 1 else 1)) as part:
                relaxation.solve(part)
            self._round_off(relaxation, annealing)
        if best.schedule and self._is_open(best):
            self._want_speed()
            annealing.run(budget, _ROUNDS_IN_VAIN)
        return relaxation

    def _round_off(self, relaxation: ColumnGeneration, annealing: Annealing) -> None:
        best = relaxation.best
        if self._is_open(best) and (rounded := repair(best.problem, relaxation.rounded())):
            best.offer(rounded)
            if self._is_open(best):
                self._want_speed()
                annealing.polish(rounded, self._budget)

    def _narrowed(self, best: Incumbent, relaxation: ColumnGeneration) -> Incumbent | None:
        """The incumbent of what the relaxation leaves open, if anything."""
        if not self._is_open(best):
            return None
        if best.schedule is None:
            return best.tightened()
        restriction = relaxation.narrowed(int(best.price), self._budget)
        self._unproved.append((relaxation, Annealing(best, seed=10**3)))
        return best.within(restriction).tightened() if restriction else None

    def _is_open(self, best: Incumbent) -> bool:
        is_settled = best.settled.is_set() or self._whole.settled.is_set()
        return bool(self._budget.left) and not is_settled


def _has_time_for_cp_sat(budget: Budget) -> bool:
    is_loaded = "ortools.sat.python.cp_model" in sys.modules
    return is_loaded or budget.limits.repeatable or budget.left > _SECONDS_TO_LOAD_CP_SAT
