"""A yard as arrays, to score hundreds of orders at once. Times are half-minutes."""

from bisect import insort

import numpy as np
from numpy.typing import NDArray

from railway.yard.model import HALF_MINUTE, Order, Yard
from solver.search import Budget

Array = NDArray[np.int64]

# What working on one cell of an array costs a repeatable budget.
_WORK_PER_CELL = 3e-8


class YardArrays:
    """Trains go by their place in the yard, and destinations by distance, the farthest first.

    An order holds only the trains on which no work has begun.
    """

    def __init__(self, yard: Yard) -> None:
        self.yard = yard
        self.crews, self.room = yard.working_crews, yard.room
        self.now = (yard.now or 0) // HALF_MINUTE
        self._place = {train.name: place for place, train in enumerate(yard.trains)}
        self.queue: Array = np.array([self._place[train.name] for train in yard.queue])
        # Each train's place in the queue.
        self.turn: Array = np.full(len(yard.trains), -1)
        self.turn[self.queue] = np.arange(len(self.queue))
        self.is_crowded = self.room < len(yard.trains)
        arrival = np.array([train.arrival for train in yard.trains]) // HALF_MINUTE
        # In no order does a train start sooner.
        self.release: Array = np.maximum(arrival, self.now)
        self.processing = np.array([train.processing for train in yard.trains]) // HALF_MINUTE
        self._cut_begun_work()
        if self.is_crowded:
            self._wait_for_tracks()
        wagons = np.array([train.wagons for train in yard.trains], dtype=np.int32)
        self.wagons = np.ascontiguousarray(wagons[:, yard.farthest_first])
        self.load: Array = self.wagons.sum(axis=1, dtype=np.int64)
        self.sizes = [yard.outbound_sizes[place] for place in yard.farthest_first]
        # For each destination, how many of its wagons have left once so many have been sorted.
        gone = [np.repeat(np.cumsum((0, *sizes)), (*sizes, 1)) for sizes in self.sizes]
        self._gone = np.concatenate(gone).astype(np.int32)
        self._offsets = np.cumsum([0, *map(len, gone[:-1])], dtype=np.int32)
        self._totals = self.wagons.sum(axis=0, dtype=np.int32)
        self.arrival_sum = int(arrival @ self.load)

    def places(self, order: Order) -> Array:
        places = (self._place[name] for name in order)
        return np.array([place for place in places if self.turn[place] >= 0])

    def order(self, places: Array) -> Order:
        return tuple(self.yard.trains[place].name for place in places)

    def ends(self, orders: Array) -> Array:
        """For each order, when each train's processing ends, by the train's place in the yard."""
        rows = np.arange(len(orders))
        free = np.tile(self.first_free, (len(orders), 1))
        ends = np.tile(self.release + self.processing, (len(orders), 1))
        for taken, trains in enumerate(self.admitted(orders).T):
            crew = waited_for = free.argmin(axis=1)
            if self.is_crowded:
                waited_for = free.argsort(axis=1)[rows, self.crew_awaited(taken)[trains]]
            end = np.maximum(free[rows, waited_for], self.release[trains]) + self.processing[trains]
            free[rows, crew] = ends[rows, trains] = end
        return ends

    def admitted(self, orders: Array) -> Array:
        """The orders as they are worked: each train is passed over until it can come in."""
        if self.room >= len(self.queue):
            return orders
        rows, count = np.arange(len(orders)), len(self.queue)
        # The positions in the order, by turn; and then `count`, for a track that stays empty.
        positions = np.pad(
            self.turn[orders].argsort(axis=1), ((0, 0), (0, self.room)), constant_values=count
        )
        inside, worked = positions[:, : self.room].copy(), np.empty_like(orders)
        for taken in range(count):
            track = inside.argmin(axis=1)
            worked[:, taken] = orders[rows, inside[rows, track]]
            inside[rows, track] = positions[:, self.room + taken]
        return worked

    def crew_awaited(self, taken: int) -> Array:
        """For each train, which crew must finish before it can start, counting the soonest as 0.

        The tracks go first to the trains still left that are ahead of it in the queue, and then to
        those being worked. A train that cannot come in at all gets `crews` or more.
        """
        awaited: Array = np.maximum(0, self.crews - self.room + self.turn - taken)
        return awaited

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

    def _cut_begun_work(self) -> None:
        """Of begun work, only what keeps one of the crews from the trains to come takes time."""
        self.first_free: Array = np.full(self.crews, self.now)
        for rank, job in enumerate(sorted(self.yard.begun, key=lambda job: -job.end)):
            place, end = self._place[job.train], job.end // HALF_MINUTE
            in_hand = rank < self.crews and end > self.now
            self.release[place] = self.now if in_hand else end
            self.processing[place] = end - self.release[place]
            if in_hand:
                self.first_free[-1 - rank] = end
        self.release[self.queue] = self.release[self.queue].clip(min=self.first_free[0])

    def _wait_for_tracks(self) -> None:
        """No train comes in before enough of those ahead can be sorted. This raises the bounds."""
        ends = sorted(job.end // HALF_MINUTE for job in self.yard.begun)
        lengths: list[int] = []
        first = self.release[self.queue[0]]
        for turn, train in enumerate(self.queue):
            if (awaited := len(ends) + 1 - self.room) > 0:
                work = sum(lengths[: max(0, turn + 1 - self.room)])
                soonest = max(ends[awaited - 1], first + -(-work // self.crews))
                self.release[train] = max(self.release[train], soonest)
            insort(ends, int(self.release[train] + self.processing[train]))
            insort(lengths, int(self.processing[train]))
