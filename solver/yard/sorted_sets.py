"""For each block of time, the set of sorted trains that sends off most wagons for its fees.

It is a branch and bound, breadth first and for all blocks at once, that keeps only so many
branches. The best of those dropped bounds what it may have missed.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from solver.search import Budget
from solver.yard.prices import Blocks, Floats

_Table = NDArray[np.float32]

# In a block, so many of the trains last ready may be left unsorted. Older ones count as sorted.
_OPEN_TRAINS = 32
_LARGEST_TABLE = 3_000_000
# Sets within about this many wagons of the best share in the direction of the next step.
_NEARLY = 2.0
_NO_BRANCH = -1e9


class Sets(NamedTuple):
    # Summed over the blocks: no sets send off more wagons, less their fees.
    worth: float
    # For each train and block, its share in the best sets.
    chosen: Floats


class SortedSets:
    def __init__(self, blocks: Blocks) -> None:
        self._arrays = arrays = blocks.arrays
        ready = arrays.release + arrays.processing
        self._trains = ready.argsort(kind="stable")
        last = ready[self._trains].searchsorted(blocks.edges[1:])
        first = np.maximum(0, last - _OPEN_TRAINS)
        ranks = self._trains.argsort()
        self.open = (first <= ranks[:, None]) & (ranks[:, None] < last)
        # For each train, the blocks in which it is open.
        starts, stops = last.searchsorted(ranks, "right"), first.searchsorted(ranks, "right")
        self._spans = [*map(slice, starts, stops)]

        totals = np.vstack([0 * arrays.wagons[0], arrays.wagons[self._trains].cumsum(axis=0)])
        self._older = totals[first]
        self._counts = int((totals[last] - totals[first]).max()) + 1
        self.affordable = self._older.size * self._counts <= _LARGEST_TABLE

    def best(self, fees: Floats, width: int, budget: Budget) -> Sets | None:
        """None if the budget runs out first."""
        self._arrays.charge(budget, 4 * width * int(self.open.sum()))
        narrow_fees = fees.astype(np.float32)
        assured, hopes, steps = self._hopes(narrow_fees)
        blocks, destinations = self._older.shape
        hope = np.full((blocks, width), _NO_BRANCH, np.float32)
        hope[:, 0] = hopes[:, :, 0].sum(axis=1)
        counts = np.zeros((blocks, width, destinations), np.int32)
        members = np.zeros((blocks, width), np.int64)
        dropped = np.full(blocks, _NO_BRANCH)
        for rank, train in enumerate(self._trains):
            if not budget.left:
                return None
            span, wagons = self._spans[train], self._arrays.wagons[train].astype(np.int32)
            before, after = steps[train]
            carried, rows = np.flatnonzero(wagons), np.arange(len(after))[:, None]
            tables = rows[:, None] * len(carried) + np.arange(len(carried))
            cells = counts[span][:, :, carried] + self._counts * tables
            each = np.ones(len(carried), np.float32)
            rest = hope[span] - before.take(cells) @ each
            left_out = rest + after.take(cells) @ each
            taken = rest + after.take(cells + wagons[carried]) @ each
            branches = np.hstack([left_out, taken - narrow_fees[train, span, None]])

            ranking = (-branches).argpartition(width, axis=1)
            dropped[span] = np.maximum(dropped[span], branches[rows[:, 0], ranking[:, width]])
            takes, parent = np.divmod(ranking[:, :width], width)
            parent += rows * width
            hope[span] = branches[rows, ranking[:, :width]]
            counts[span] = counts[span].reshape(-1, destinations).take(parent, axis=0)
            counts[span] += takes.astype(np.int32)[:, :, None] * wagons
            members[span] = members[span].take(parent) | takes << rank % _OPEN_TRAINS

        # Single precision is faster, and this margin covers its rounding.
        margin = 1e-5 * destinations * self._counts
        worth = assured + (np.maximum(hope.max(axis=1), dropped) + margin).sum()
        return Sets(worth, self._shares(hope, members))

    def _hopes(self, fees: _Table) -> tuple[int, _Table, dict[int, tuple[_Table, _Table]]]:
        """The most that a destination can still gain, by block and wagons sorted so far.

        Each picks its own trains from those not yet decided, and pays its wagons' share of their
        fees. Returns the wagons that older trains send off, the table before any train is decided,
        and for each train its destinations' tables before and after it is.
        """
        arrays, steps = self._arrays, {}
        gone = arrays.gone(self._older[:, None] + np.arange(self._counts)[:, None])
        hopes = (gone - gone[:, :1]).transpose(0, 2, 1).astype(np.float32, order="C")
        for train in self._trains[::-1]:
            span, carried = self._spans[train], np.flatnonzero(arrays.wagons[train])
            after = hopes[span][:, carried]
            for destination in carried:
                wagons, table = arrays.wagons[train, destination], hopes[span, destination]
                fee = fees[train, span, None] * np.float32(wagons / arrays.load[train])
                np.maximum(table[:, :-wagons], table[:, wagons:] - fee, out=table[:, :-wagons])
            steps[train] = hopes[span][:, carried], after
        return int(gone[:, 0].sum()), hopes, steps

    def _shares(self, worth: _Table, members: NDArray[np.int64]) -> Floats:
        weights = np.exp((worth - worth.max(axis=1, keepdims=True)) / _NEARLY)
        weights /= weights.sum(axis=1, keepdims=True)
        shares = np.zeros(self.open.shape)
        for rank, train in enumerate(self._trains):
            span = self._spans[train]
            shares[train, span] = (weights[span] * (members[span] >> rank % _OPEN_TRAINS & 1)).sum(
                1
            )
        return shares
