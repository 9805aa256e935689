"""Sharing one time limit between the search and the explaining of its plan."""

from dataclasses import replace

from solver.search import Budget, Limits

_SHARE_TO_EXPLAIN = 0.1


def is_any_left(budget: Budget | None) -> bool:
    """With no budget there always is. Unlike `Budget.has_time`, counted work uses it up too."""
    return budget is None or budget.left > 0


def search_limits(budget: Budget, more: float = 0.0) -> Limits:
    """What is left, less time to explain and `more`. Repeatable work is the search's alone."""
    if budget.limits.repeatable:
        return budget.limits
    reserve = more + _SHARE_TO_EXPLAIN * budget.limits.seconds
    return replace(budget.limits, seconds=max(budget.left - reserve, budget.left / 2))
