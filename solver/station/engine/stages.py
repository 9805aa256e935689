"""The station engine: a schedule at once, then better ones, then the proof.

1. Place the jobs one by one.
2. Solve the linear relaxation. It mostly proves the optimum; if not, search locally, and drop the
   paths that it rules out.
3. CP-SAT solves what is left in clusters, while a second thread improves slices of time.
"""

import math
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from functools import partial

from solver.search import Budget
from solver.station.engine.clusters import Clusters
from solver.station.engine.column_generation import ColumnGeneration
from solver.station.engine.construct import construct, repair
from solver.station.engine.exact import solve_exactly
from solver.station.engine.incumbent import Incumbent
from solver.station.engine.large_neighbourhoods import improve
from solver.station.engine.local_search import tidy
from solver.station.engine.problem import Placement, Problem, Schedule, schedule_price
from solver.station.engine.tighten import harden, tighten

# With one thread, this many slices are improved before the proof has the rest of the budget.
_SLICES_BEFORE_PROOF = 3


@dataclass(frozen=True)
class Result:
    """The best schedule found, and what is proved of it."""

    schedule: Schedule | None
    price: int
    bound: int
    # The schedule is optimal, or with none, none exists.
    proved: bool


@dataclass(frozen=True)
class Progress:
    """A search under way, which has a schedule."""

    problem: Problem
    best: Incumbent

    def result(self) -> Result:
        """Tidying the schedule takes a moment, so a watcher asks only when it means to look."""
        best = self.best
        if best.schedule is None:
            return Result(None, 0, 0, proved=math.isinf(best.bound))
        schedule = tidy(best.problem, best.schedule)
        price = schedule_price(best.problem, schedule)
        bound = int(min(price, best.bound))
        return Result(_fitted(self.problem, schedule), price, bound, best.bound >= price)


class Watcher:
    """What a search tells its caller, and asks of it. This one wants and offers nothing."""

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
    tight = tighten(harden(problem, math.inf))
    if tight is None:
        return Result(None, 0, 0, proved=True)
    first = repair(tight, _fitted(tight, draft)) if draft else construct(tight)
    if first is None and (draft := watcher.second_draft()):
        first = repair(tight, _fitted(tight, draft))
    if first is not None:
        # What this schedule keeps, every better one does, so those precedences need no choice.
        spare = schedule_price(tight, first) - sum(tight.least_prices)
        if any(arc.penalty and arc.penalty > spare for arc in tight.precedences):
            tight = tighten(harden(tight, spare)) or tight
    best = Incumbent(tight, partial(_tell, watcher, problem))
    best.offer(first and _fitted(tight, first))
    if not best.settled.is_set():
        _Search(budget).run(best)
    return Progress(problem, best).result()


def _tell(watcher: Watcher, problem: Problem, best: Incumbent) -> None:
    if best.schedule is not None and watcher.is_satisfied(Progress(problem, best)):
        best.settled.set()


def _fitted(problem: Problem, schedule: Schedule) -> Schedule:
    """Add or drop the events at time zero that tightening puts at the end of a job."""
    fitted = {}
    for job, (path, times) in schedule.items():
        count = len(problem.jobs[job].events)
        fitted[job] = Placement(path, (times + (0,) * count)[:count])
    return fitted


class _Search:
    def __init__(self, budget: Budget) -> None:
        self._budget = budget
        self._relaxation_pays = True

    def run(self, whole: Incumbent) -> None:
        budget = self._budget
        best = self._relaxed(whole)
        if whole.settled.is_set():
            return

        def prove(cluster: Incumbent) -> None:
            solve_exactly(self._relaxed(cluster), budget, whole.settled)

        clusters = Clusters(best, prove)
        if budget.workers == 1:
            improve(best, budget, _SLICES_BEFORE_PROOF)
            clusters.run(budget)
            return
        with ThreadPoolExecutor(1, "solver-slices") as helper:
            improving = helper.submit(improve, best, budget)
            try:
                clusters.run(budget)
            finally:
                best.settled.set()
            improving.result()

    def _relaxed(self, best: Incumbent) -> Incumbent:
        """Learn what the relaxation can tell, and return the incumbent of what it leaves open."""
        if best.schedule is None or best.settled.is_set():
            return best
        relaxation = ColumnGeneration(best.problem, best.schedule)
        if self._relaxation_pays:
            self._relaxation_pays = relaxation.solve(self._budget, enough=int(best.price))
            best.raise_bound(relaxation.bound)
            if not best.settled.is_set():
                best.offer_repaired(relaxation.rounded())
            if not self._relaxation_pays:
                # Its duals would be slow to narrow by, and rule out little.
                relaxation = ColumnGeneration(best.problem, best.schedule)
        best.search_locally(self._budget)
        if best.settled.is_set() or not self._budget.left:
            return best
        return best.within(relaxation.narrowed(int(best.price)))
