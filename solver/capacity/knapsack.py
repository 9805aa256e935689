"""Choosing services within the budget, with every figure as an exact whole number."""

import math
from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING

from railway.capacity.model import DECIMALS, Bottleneck, Selection, total
from solver.search import Budget

if TYPE_CHECKING:
    from ortools.sat.python import cp_model

Floors = Mapping[str, float]

_SCALE = 10**DECIMALS


class Knapsack:
    """`proved` stays true for as long as every search has run to its end."""

    def __init__(self, bottleneck: Bottleneck, budget: Budget) -> None:
        self.proved = True
        self._bottleneck = bottleneck
        self._budget = budget

    def column(self, criterion: str) -> list[float]:
        return [service.values[criterion] for service in self._bottleneck.services]

    def greedy(self, gains: Sequence[float]) -> Selection:
        """Those that must run, and then those that gain most for their minutes, while they fit."""
        offers = zip(self._bottleneck.services, gains, strict=True)
        taken = [*self._bottleneck.must_run]
        left = total([self._bottleneck.budget or 0, -self._bottleneck.minutes(taken)])
        for service, gain in sorted(offers, key=lambda o: -o[1] / max(o[0].minutes, 1 / _SCALE)):
            if gain >= 0 and service.minutes <= left and not service.must_run:
                taken.append(service.name)
                left = total([left, -service.minutes])
        return tuple(service.name for service in self._bottleneck.chosen(taken))

    def best(
        self,
        gains: Sequence[float],
        *,
        floors: Floors | None = None,
        other_than: Sequence[Selection] = (),
    ) -> Selection | None:
        """The choice that gains most, of those that reach these floors under the criteria."""
        if not self._budget.left:
            self.proved = False
            return None
        from ortools.sat.python import cp_model

        model, services = cp_model.CpModel(), self._bottleneck.services
        taken = [model.new_bool_var(service.name) for service in services]
        model.add_bool_and(x for s, x in zip(services, taken, strict=True) if s.must_run)
        minutes = [-service.minutes for service in services]
        model.add(_at_least(taken, minutes, -(self._bottleneck.budget or 0)))
        for name, floor in (floors or {}).items():
            model.add(_at_least(taken, self.column(name), floor))
        for known in other_than:
            model.add_bool_or(
                ~x if s.name in known else x for s, x in zip(services, taken, strict=True)
            )
        model.maximize(cp_model.LinearExpr.weighted_sum(taken, _whole(gains)[0]))
        solver, status = self._budget.solve(model, num_workers=1)
        self.proved &= status in (cp_model.OPTIMAL, cp_model.INFEASIBLE)
        if status not in (cp_model.OPTIMAL, cp_model.FEASIBLE):
            return None
        return tuple(s.name for s, x in zip(services, taken, strict=True) if solver.value(x))


def _at_least(
    taken: Sequence["cp_model.IntVar"], figures: Sequence[float], floor: float
) -> "cp_model.BoundedLinearExpression | bool":
    whole, unit = _whole(figures)
    reach = sum(map(abs, whole)) + 1
    needed = max(-reach, min(reach, -(-round(floor * _SCALE) // unit)))
    return sum(figure * x for figure, x in zip(whole, taken, strict=True)) >= needed


def _whole(figures: Sequence[float]) -> tuple[list[int], int]:
    """The figures in their largest common unit, and that unit in millionths."""
    scaled = [round(figure * _SCALE) for figure in figures]
    unit = math.gcd(*scaled) or 1
    return [figure // unit for figure in scaled], unit
