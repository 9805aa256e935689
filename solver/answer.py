"""What the line, capacity and yard solvers give back."""

from dataclasses import dataclass
from typing import Generic, TypeVar

from solver.search import Status

Plan = TypeVar("Plan")


@dataclass(frozen=True)
class Answer(Generic[Plan]):
    """A plan, and how good it is known to be."""

    plan: Plan
    status: Status
    seconds: float
    # No plan costs less than this, in the unit of the goal.
    bound: float | None = None
    notes: tuple[str, ...] = ()
