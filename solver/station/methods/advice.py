"""What a dispatching method returns."""

from collections.abc import Callable
from dataclasses import dataclass

from railway.judging.evaluation import Evaluation
from solver.search import Status


@dataclass(frozen=True)
class Advice:
    """A plan that has been before the judge."""

    method: str
    status: Status
    evaluation: Evaluation
    # In minutes: no plan that keeps these connections costs less. None where nothing is proved.
    bound: float | None
    seconds: float
    # Warnings, or for an infeasible situation the fixed choices that contradict each other.
    notes: tuple[str, ...] = ()

    @property
    def gap(self) -> float | None:
        """The share of the cost that a better plan might still save."""
        if self.bound is None:
            return None
        cost = self.evaluation.cost
        return max(0.0, 1 - self.bound / cost) if cost else 0.0


OnAdvice = Callable[[Advice], None]
"""Hears of each better plan, on the solver's threads."""
