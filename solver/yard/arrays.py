"""A yard as arrays, to score hundreds of orders at once. Times are half-minutes."""

import numpy as np
from numpy.typing import NDArray

from railway.yard.model import HALF_MINUTE, Order, Yard
from solver.search import Budget

Array = NDArray[np.int64]

# What working on one cell of an array costs a repeatable budget.
_WORK_PER_CELL = 3e-8


class YardArrays:
    """Trains go by their place in the yard, and destinations by distance, the farthest first."""

    def __init__(self, yard: Yard) -> None:
        self.yard = yard
        self.crews = yard.working_crews
        self.arrival = np.array([train.arrival for train in yard.trains]) // HALF_MINUTE
        self.processing = np.array([train.processing for train in yard.trains]) // HALF_MINUTE
        wagons = np.array([train.wagons for train in yard.trains], dtype=np.int32)
        self.wagons = np.ascontiguousarray(wagons[:, yard.farthest_first])
        self.load: Array = self.wagons.sum(axis=1, dtype=np.int64)
        self.sizes = [yard.outbound_sizes[place] for place in yard.farthest_first]
        # For each destination, how many of its wagons have left once so many have been sorted.
        gone = [np.repeat(np.cumsum((0, *sizes)), (*sizes, 1)) for sizes in self.sizes]
        self._gone = np.concatenate(gone).astype(np.int32)
        self._offsets = np.cumsum([0, *map(len, gone[:-1])], dtype=np.int32)
        self._totals = self.wagons.sum(axis=0, dtype=np.int32)
        self.arrival_sum = int(self.arrival @ self.load)

    def places(self, order: Order) -> Array:
        place = {train.name: index for index, train in enumerate(self.yard.trains)}
        return np.array([place[name] for name in order])

    def order(self, places: Array) -> Order:
        return tuple(self.yard.trains[place].name for place in places)

    def ends(self, orders: Array) -> Array:
        """For each order, when each train's processing ends, by the train's place in the yard."""
        rows = np.arange(len(orders))
        free = np.zeros((len(orders), self.crews), dtype=np.int64)
        ends = np.empty_like(orders)
        for trains in orders.T:
            crew = free.argmin(axis=1)
            end = np.maximum(free[rows, crew], self.arrival[trains]) + self.processing[trains]
            free[rows, crew] = ends[rows, trains] = end
        return ends

    def gone(self, sorted_so_far: NDArray[np.integer]) -> NDArray[np.int32]:
        """The wagons that have left once so many are sorted. The last axis is the destination."""
        cells: NDArray[np.integer] = np.minimum(sorted_so_far, self._totals) + self._offsets
        return self._gone.take(cells)

    def wagon_time(self, ends: Array) -> Array:
        """For each row of ends, in wagon half-minutes."""
        by_end = ends.argsort(axis=1)
        # As `gone`, but in place: this is where the local search spends its time.
        sorted_so_far = self.wagons[by_end]
        sorted_so_far[:, 0] += self._offsets
        sorted_so_far.cumsum(axis=1, out=sorted_so_far)
        leaving = np.diff(self._gone.take(sorted_so_far).sum(axis=2), axis=1, prepend=0)
        left: Array = (np.take_along_axis(ends, by_end, axis=1) * leaving).sum(axis=1)
        return left - self.arrival_sum

    def scores(self, orders: Array) -> Array:
        """A row for each order, which compare as `railway.yard.evaluate.score` does."""
        ends = self.ends(orders)
        carriers = self.wagons.T > 0 if self.yard.goal == "farthest-first" else ()
        finishes = (ends[:, carries].max(axis=1) for carries in carriers)
        return np.column_stack([*finishes, self.wagon_time(ends)])

    @staticmethod
    def charge(budget: Budget, cells: int) -> None:
        budget.charge(cells * _WORK_PER_CELL)
