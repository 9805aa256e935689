"""A yard as arrays, to score hundreds of orders at once. Times are half-minutes."""

import numpy as np
from numpy.typing import NDArray

from railway.yard.model import HALF_MINUTE, Order, Yard

Array = NDArray[np.int64]


class YardArrays:
    """Trains go by their place in the yard, and destinations by distance, the farthest first."""

    def __init__(self, yard: Yard) -> None:
        self.yard = yard
        self.crews = yard.working_crews
        self.arrival = np.array([train.arrival for train in yard.trains]) // HALF_MINUTE
        self.processing = np.array([train.processing for train in yard.trains]) // HALF_MINUTE
        self.wagons = np.array([train.wagons for train in yard.trains])[:, yard.farthest_first]
        self.sizes = [yard.outbound_sizes[place] for place in yard.farthest_first]
        # For each destination, how many of its wagons have left once so many have been sorted.
        gone = [np.repeat(np.cumsum((0, *sizes)), (*sizes, 1)) for sizes in self.sizes]
        self._gone = np.concatenate(gone).astype(np.int32)
        self._offsets = np.cumsum([0, *map(len, gone[:-1])], dtype=np.int32)
        self._narrow_wagons = self.wagons.astype(np.int32)
        self.arrival_sum = int(self.arrival @ self.wagons.sum(axis=1))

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

    def departures(self, ends: Array) -> tuple[Array, Array]:
        """For each row of ends: those times in order, and the wagons that have left by each."""
        by_end = ends.argsort(axis=1)
        sorted_so_far = self._narrow_wagons[by_end]
        sorted_so_far[:, 0] += self._offsets
        sorted_so_far.cumsum(axis=1, out=sorted_so_far)
        gone = self._gone.take(sorted_so_far).sum(axis=2)
        return np.take_along_axis(ends, by_end, axis=1), gone

    def scores(self, orders: Array) -> Array:
        """A row for each order, which compare as `railway.yard.evaluate.score` does."""
        ends = self.ends(orders)
        times, gone = self.departures(ends)
        stay = (times * np.diff(gone, axis=1, prepend=0)).sum(axis=1) - self.arrival_sum
        if self.yard.goal == "wagon-time":
            return np.column_stack([stay])
        finishes = [ends[:, carries].max(axis=1) for carries in self.wagons.T > 0]
        return np.column_stack([*finishes, stay])
