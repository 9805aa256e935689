"""The duals of the program's rows, and what each job's placements cost when it must pay them."""

import math
from collections.abc import Callable, Iterator, Mapping
from itertools import accumulate
from typing import NamedTuple, TypeVar

from solver.search import Budget
from solver.station.engine.calendar import Tabulated
from solver.station.engine.kernel import forms, pricing
from solver.station.engine.kernel.tables import NONE
from solver.station.engine.orders import OrderRow
from solver.station.engine.problem import Placement, Problem
from solver.station.engine.restriction import Limit, Restriction

Instant = tuple[int, int]
"""A resource at one second."""

# So many paths are priced between two looks at the budget, compiled and not.
_PATHS_AT_ONCE, _PLAIN_PATHS_AT_ONCE = 4000, 1
# About the seconds that one box of times takes, for budgets that do not watch the clock.
_WORK = 2e-7
_TOO_SMALL = 1e-4

Row = TypeVar("Row")


class Duals:
    """The price of holding each resource at each instant, and of being in each order's row."""

    def __init__(
        self, problem: Problem, instants: Mapping[Instant, float], orders: Mapping[OrderRow, float]
    ) -> None:
        self._problem, self._instants, self._orders = problem, instants, orders
        self._tabulated = problem.derived(Tabulated)

    def on_sale(self, penalty: Callable[[int], int]) -> float:
        """What all the rows have to give, and what giving up each arc would gain."""
        gains: dict[int, float] = {}
        for row, dual in self._orders.items():
            if row.arc is not None:
                gains[row.arc] = gains.get(row.arc, -penalty(row.arc)) + dual
        rows = sum(row.limit * dual for row, dual in self._orders.items())
        return sum(self._instants.values()) + rows + sum(max(0, gain) for gain in gains.values())

    def halfway_to(self, other: "Duals") -> "Duals":
        """The mean of the two."""
        instants, orders = (
            _mean(self._instants, other._instants),
            _mean(self._orders, other._orders),
        )
        return Duals(self._problem, instants, orders)

    def cheapest(
        self, limits: Mapping[int, float], budget: Budget
    ) -> dict[int, tuple[float, Placement]] | None:
        """Each job's cheapest placement, if that is under its limit. None if time runs out."""
        if (priced := self._priced(limits, budget, every_path=False)) is None:
            return None
        read = self._tabulated.placement
        return {
            job: (float(priced.prices[path]), read(job, path, priced.time))
            for job in limits
            if (path := priced.path[job]) != NONE
        }

    def paths_under(self, limits: Mapping[int, float], budget: Budget) -> list[list[int]] | None:
        """For each job, the paths that have a placement under its limit."""
        if (priced := self._priced(limits, budget, every_path=True)) is None:
            return None
        prices = list(priced.prices)
        return [
            [
                path
                for path, price in enumerate(prices[row.paths_from : row.paths_to])
                if price < math.inf
            ]
            for row in self._tabulated.lists.jobs
        ]

    def _priced(
        self, limits: Mapping[int, float], budget: Budget, *, every_path: bool
    ) -> pricing.Duals | None:
        form, tables = self._tabulated.fastest()
        duals: pricing.Duals = form.adopt(self._as_lists(limits))
        for first, stop in self._batches(
            _PLAIN_PATHS_AT_ONCE if form is forms.PLAIN else _PATHS_AT_ONCE
        ):
            if not budget.left:
                return None
            form.price_jobs(tables, duals, first, stop, every_path)
        budget.charge(int(duals.paid[-1]) * _WORK)
        return duals

    def _batches(self, paths: int) -> Iterator[tuple[int, int]]:
        jobs, first = self._tabulated.lists.jobs, 0
        for number, job in enumerate(jobs, start=1):
            if job.paths_to - jobs[first].paths_from >= paths or number == len(jobs):
                yield first, number
                first = number

    def _as_lists(self, limits: Mapping[int, float]) -> pricing.Duals:
        t = self._tabulated.lists
        instants, by_resource = sorted(self._instants), [0] * len(t.room)
        for resource, _ in instants:
            by_resource[resource + 1] += 1
        tolls = sorted((*toll, dual) for row, dual in self._orders.items() for toll in row.tolls)
        by_job = [0] * (len(t.jobs) + 1)
        for job, _, _ in tolls:
            by_job[job + 1] += 1
        events = max(job.events_to - job.events_from for job in t.jobs)
        parts = max(job.parts_to - job.parts_from for job in t.jobs)
        return pricing.Duals(
            list(accumulate(by_resource)),
            [second for _, second in instants],
            [self._instants[instant] for instant in instants],
            list(accumulate(by_job)),
            [toll for _, toll, _ in tolls],
            [dual for _, _, dual in tolls],
            paid=[0] * (len(instants) + 1),
            # A box is split at most once for each block at a dual, of which an event has three.
            boxes=[0] * (2 * events * (3 * events * len(instants) + len(tolls) + 2)),
            alone=[0.0] * parts,
            prices=[0.0] * len(t.paths),
            limits=[limits.get(job, -math.inf) for job in range(len(t.jobs))],
            path=[NONE] * len(t.jobs),
            time=[0] * len(t.events),
        )


class Proof(NamedTuple):
    """A bound, the duals that give it, and the least price under them of each job that has rows."""

    bound: float
    duals: Duals
    prices: Mapping[int, float]

    def narrowed(self, problem: Problem, price: int, budget: Budget) -> Restriction | None:
        """Leave out only what no schedule of this price or less can use. None if time runs out."""
        gap = price - self.bound + _TOO_SMALL * problem.unit
        most = {j: self.prices.get(j, least) + gap for j, least in enumerate(problem.least_prices)}
        if (paths := self.duals.paths_under(most, budget)) is None:
            return None
        limits = []
        for number, (job, kept) in enumerate(zip(problem.jobs, paths, strict=True)):
            spare = int(most[number] - min(job.paths[path].price for path in kept))
            windows = [
                (earliest, min(latest, earliest + spare // weight) if weight else latest)
                for earliest, weight, latest in job.events
            ]
            limits.append(Limit(kept, windows))
        return Restriction(problem, limits)


def _mean(one: Mapping[Row, float], other: Mapping[Row, float]) -> dict[Row, float]:
    means = ((row, (one.get(row, 0) + other.get(row, 0)) / 2) for row in {**one, **other})
    return {row: dual for row, dual in means if dual > _TOO_SMALL}
