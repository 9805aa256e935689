"""The search after the first schedule, on two threads where there may be two.

The first solves the relaxation, anneals, and then proves what is left in clusters with CP-SAT. The
second shares its time between annealing and branching on what the first is trying to prove.
"""

import sys
import time
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from functools import partial

from solver.search import Budget
from solver.station.engine.branching import BranchAndPrice
from solver.station.engine.clusters import Clusters
from solver.station.engine.construct import repair
from solver.station.engine.incumbent import Incumbent
from solver.station.engine.kernel import forms
from solver.station.engine.local_search import Annealing

# With so few paths and rounds, the relaxation is over before the compiled loops could be loaded.
_FEW_PATHS, _FEW_ROUNDS = 1000, 6
# The rounds of annealing that must find nothing before the proof begins: where the bound is within
# this share of the price, and where it is not.
_NEAR, _ROUNDS_IF_NEAR, _ROUNDS_IF_FAR = 0.03, 2, 5
# Small gains may trickle in for long, so the latter have a quarter of the time, or this much.
_SECONDS_IF_FAR = 2.0
_SECONDS_TO_LOAD_CP_SAT = 1.0
# An easy problem is over by then, and is quicker without a rival for the interpreter.
_SECONDS_ALONE = 0.02


def search(best: Incumbent, budget: Budget, *, proves: bool) -> None:
    """Improve the incumbent and its bound. Unless it `proves`, only while annealing pays."""
    whole = _Search(best, budget)
    if sum(len(job.paths) for job in best.problem.jobs) > _FEW_PATHS:
        whole.want_speed()
    if budget.workers == 1:
        whole.lead(proves=proves)
        whole.end()
        return
    with ThreadPoolExecutor(1, "solver-second") as second:
        helping = second.submit(whole.help)
        try:
            whole.lead(proves=proves)
        finally:
            whole.end()
        helping.result()


@dataclass
class _Task:
    """Work for the second thread."""

    step: Callable[[], None]
    is_open: Callable[[], bool]
    # What a second of it counts as, when the thread chooses the task that has had the least.
    rate: Callable[[], float] = lambda: 1.0
    had: float = 0.0


class _Search:
    def __init__(self, whole: Incumbent, budget: Budget) -> None:
        self._whole, self._budget = whole, budget
        self._clusters: list[Incumbent] = []
        self._tasks = [self._annealing_task(whole)]

    def lead(self, *, proves: bool) -> None:
        whole, budget = self._whole, self._budget
        branching = self._relaxed(whole)
        if whole.schedule and not proves:
            return
        if whole.schedule and not _has_time_for_cp_sat(budget):
            Annealing(whole, seed=10**3).run(budget)
        elif best := self._narrowed(branching):
            Clusters(best, self._prove).run(budget)

    def help(self) -> None:
        self._whole.settled.wait(_SECONDS_ALONE)
        while self._is_open(self._whole):
            self.want_speed()
            task = min((t for t in self._tasks if t.is_open()), key=lambda t: t.had, default=None)
            if task is None:
                self._whole.settled.wait(_SECONDS_ALONE)
            else:
                started = time.perf_counter()
                task.step()
                task.had += (time.perf_counter() - started) * task.rate()

    def end(self) -> None:
        """Call the second thread off, whatever it is working on."""
        self._whole.settled.set()
        for cluster in self._clusters:
            cluster.settled.set()
            cluster.stop_telling()
        self._tasks = []

    def want_speed(self) -> None:
        """Counted work takes far longer in plain Python, so it is worth waiting for a compiler."""
        if self._budget.limits.repeatable:
            forms.compiled()
        else:
            forms.send_for_compiled()

    def _prove(self, cluster: Incumbent) -> None:
        from solver.station.engine.exact import solve_exactly  # CP-SAT is slow to import.

        self._clusters.append(cluster)
        if best := self._narrowed(self._relaxed(cluster)):
            self._hand_over(self._annealing_task(cluster))
            solve_exactly(best, self._budget, lambda: not self._is_open(best))

    def _relaxed(self, best: Incumbent) -> BranchAndPrice:
        """Solve the relaxation, and anneal from its solution and from the best schedule."""
        budget, branching, annealing = self._budget, BranchAndPrice(best), Annealing(best)
        if best.schedule is None:
            return branching
        with budget.portion(budget.left * (0.5 if budget.workers == 1 else 1)) as part:
            branching.begin(part, _FEW_ROUNDS)
            if self._is_open(best) and not branching.relaxation.is_solved:
                self.want_speed()
                branching.begin(part)
        if not self._is_open(best):
            return branching
        rounded = repair(best.problem, branching.relaxation.rounded())
        best.offer(rounded)
        if self._is_open(best):
            self.want_speed()
            self._hand_over(
                _Task(partial(branching.advance, budget), partial(branching.is_open, budget))
            )
            if rounded:
                annealing.polish(rounded, budget)
            annealing.run(budget, _ROUNDS_IF_NEAR)
            if best is self._whole and best.bound < (1 - _NEAR) * best.price:
                with budget.portion(max(_SECONDS_IF_FAR, budget.left / 4)) as part:
                    annealing.run(part, _ROUNDS_IF_FAR)
        return branching

    def _narrowed(self, branching: BranchAndPrice) -> Incumbent | None:
        """The incumbent of what the relaxation leaves open, if anything."""
        best = branching.best
        if not self._is_open(best):
            return None
        if best.schedule is None:
            return best.tightened()
        restriction = branching.proof.narrowed(best.problem, int(best.price), self._budget)
        return best.within(restriction).tightened() if restriction and self._is_open(best) else None

    def _annealing_task(self, best: Incumbent) -> _Task:
        annealing = Annealing(best, seed=10**6)
        return _Task(
            partial(annealing.round, self._budget),
            lambda: bool(best.schedule) and self._is_open(best),
            lambda: 0.5 + annealing.in_vain,
        )

    def _hand_over(self, task: _Task) -> None:
        tasks = [each for each in self._tasks[1:] if each.is_open()]
        task.had = min(each.had for each in (self._tasks[0], *tasks))
        self._tasks = [self._tasks[0], *tasks, task]

    def _is_open(self, best: Incumbent) -> bool:
        is_settled = best.settled.is_set() or self._whole.settled.is_set()
        return bool(self._budget.left) and not is_settled


def _has_time_for_cp_sat(budget: Budget) -> bool:
    is_loaded = "ortools.sat.python.cp_model" in sys.modules
    return is_loaded or budget.limits.repeatable or budget.left > _SECONDS_TO_LOAD_CP_SAT
