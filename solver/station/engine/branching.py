"""Branch and price: where the relaxation mixes a job's placements, bar each kind in turn.

A bar is a toll too dear to pay. Unlike leaving columns out, that keeps the program feasible.
"""

import heapq
import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from statistics import fmean
from typing import NamedTuple

from solver.search import Budget
from solver.station.engine.column_generation import ColumnGeneration
from solver.station.engine.incumbent import Incumbent
from solver.station.engine.kernel.pricing import Toll
from solver.station.engine.orders import Branch
from solver.station.engine.problem import NEVER, Job, Placement

# It is mostly solved with fewer rows and columns than this for each job. In a very long queue it
# needs ten times as many.
_USUAL_SIZE = 30
# Two placements with different parts count as if they lay this far apart in time.
_SECONDS_A_PART = 60
# An arc that is half given up blurs the times of many jobs, so its stake counts several times.
_ARCS_FIRST = 4
_ROUNDED_EVERY = 4
_WHOLE = 1e-4


class _Choice(NamedTuple):
    """How much is at stake in a choice, and its two sides."""

    stake: float
    sides: tuple[Branch, Branch]


class BranchAndPrice:
    """Raises the bound of an incumbent that has a schedule. The least bound is worked on first."""

    def __init__(self, best: Incumbent) -> None:
        self.best, self.relaxation = best, ColumnGeneration(best)
        # What is known with nothing barred.
        self.proof = self.relaxation.proof
        self._branch = Branch()
        self._waiting: list[tuple[int, int, Branch]] = []
        self._branches = 0
        self._is_given_up = False

    def begin(self, budget: Budget, rounds: float = math.inf) -> None:
        """Solve the relaxation with nothing barred, for as long as that goes quickly."""
        relaxation = self.relaxation
        while rounds and self.is_open(budget) and not relaxation.is_solved:
            rounds -= 1
            if relaxation.size > _USUAL_SIZE * (3 + relaxation.jobs):
                return
            self.advance(budget)

    def is_open(self, budget: Budget) -> bool:
        """Whether another step might raise the bound."""
        is_over = self._is_given_up or self.relaxation.has_failed or self.best.settled.is_set()
        return bool(budget.left) and not is_over

    def advance(self, budget: Budget) -> None:
        """One round of the relaxation, or on to the next branch."""
        best, relaxation = self.best, self.relaxation
        if relaxation.is_solved or relaxation.bound >= best.price:
            self._go_on(budget)
        else:
            relaxation.advance(budget)
        if not self._branches:
            self.proof = relaxation.proof
        best.raise_bound(min(relaxation.bound, self._waiting[0][0] if self._waiting else math.inf))

    def _go_on(self, budget: Budget) -> None:
        best, relaxation = self.best, self.relaxation
        choices = [
            choice
            for job, mix in relaxation.mixes().items()
            if len(mix) > 1
            for choice in _choices(job, best.problem.jobs[job], mix)
        ]
        choices += self._arc_choices()
        self._branches += 1
        if relaxation.bound < best.price and (not choices or self._branches % _ROUNDED_EVERY == 0):
            best.offer_repaired(relaxation.rounded())
        if relaxation.bound < best.price:
            self._is_given_up = not choices
            for side in max(choices).sides if choices else ():
                branch = relaxation.bound, -self._branches, side.within(self._branch)
                heapq.heappush(self._waiting, branch)
        if self._waiting and not self._is_given_up:
            bound, _, self._branch = heapq.heappop(self._waiting)
            relaxation.enter(self._branch, bound, budget)

    def _arc_choices(self) -> Iterator[_Choice]:
        decided = {*self._branch.kept, *self._branch.given_up}
        for arc, share in self.relaxation.given_up.items():
            if arc not in decided and _WHOLE < share < 1 - _WHOLE:
                stake = (self.best.problem.precedences[arc].penalty or 0) * min(share, 1 - share)
                yield _Choice(_ARCS_FIRST * stake, (Branch(kept=(arc,)), Branch(given_up=(arc,))))


def _choices(number: int, job: Job, mix: Sequence[tuple[Placement, float]]) -> Iterator[_Choice]:
    """By an event's time, or by a part. An even mix of very different placements is the best."""
    weight = max(1, *(event.weight for event in job.events))
    for event in range(len(job.events)):
        times, shares = [at.times[event] for at, _ in mix], [share for _, share in mix]
        if min(times) < max(times):
            mean = fmean(times, shares)
            last = min(max(math.floor(mean), min(times)), max(times) - 1)
            early, late = Toll(event, -NEVER, last), Toll(event, last + 1, NEVER)
            stake = weight * fmean([abs(time - mean) for time in times], shares)
            yield _Choice(stake, (Branch(((number, early),)), Branch(((number, late),))))
    for place in range(min(len(path.parts) for path in job.paths)):
        by_part: dict[int, float] = defaultdict(float)
        for at, share in mix:
            by_part[job.paths[at.path].parts[place]] += share
        if len(by_part) > 1:
            share, part = max((share, part) for part, share in by_part.items())
            others = sorted({path.parts[place] for path in job.paths} - {part})
            one, rest = (
                Branch(tuple((number, Toll(0, -NEVER, NEVER, part=each)) for each in side))
                for side in ([part], others)
            )
            yield _Choice(weight * _SECONDS_A_PART * share * (1 - share), (one, rest))
