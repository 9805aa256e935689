"""The station engine: a schedule at once, and then the `search` for better ones and a proof."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial

from solver.search import Budget
from solver.station.engine.calendar import Tabulated
from solver.station.engine.construct import construct, repair
from solver.station.engine.incumbent import Incumbent
from solver.station.engine.local_search import tidy
from solver.station.engine.problem import Problem, Schedule, schedule_price
from solver.station.engine.search import search
from solver.station.engine.tighten import harden, with_headways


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

    def heed_stop(self) -> None:
        """Called on the way to the first schedule. It may raise, to do without one."""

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
    watcher.heed_stop()
    problem = with_headways(harden(problem, math.inf))
    progress = Progress(problem, partial(_tell, watcher))
    best = progress.best
    try:
        problem.derived(Tabulated)
        watcher.heed_stop()
        first = repair(problem, draft) if draft else construct(problem)
        watcher.heed_stop()
        best.offer(first)
        if best.schedule is None and (draft := watcher.second_draft()):
            best.offer_repaired(draft)
        if not best.settled.is_set() and budget.left:
            search(best, budget, proves=watcher.wants_proof)
    finally:
        best.stop_telling()
    return progress.result()


def _tell(watcher: Watcher, progress: Progress) -> None:
    if progress.best.schedule is not None and watcher.is_satisfied(progress):
        progress.best.settled.set()
