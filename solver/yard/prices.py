"""Putting a price on crew time, so that each train can choose its own time to be worked.

This is the Lagrangian relaxation of the time-indexed model. Time is cut into blocks of one length,
and a price holds for each half-minute of its block. The currency is wagons.
"""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from solver.search import Budget
from solver.yard.arrays import Array, YardArrays

Floats = NDArray[np.float64]

_BLOCKS_PER_TRAIN = 6
_MOST_BLOCKS, _MOST_TRAIN_BLOCKS = 400, 100_000
_STEPS = 150


class Choices(NamedTuple):
    # No order earns more: the rewards, less the price of the crews used, plus that of all crews.
    worth: float
    # The share of each block for which each train is done.
    done: Floats
    # The crews wanted in each block, beyond those that there are.
    excess: Floats


class Blocks:
    """The time from the first arrival to a horizon."""

    def __init__(self, arrays: YardArrays, horizon: int) -> None:
        self.arrays = arrays
        start, trains = int(arrays.release.min()), len(arrays.release)
        span, most = max(1, horizon - start), min(_MOST_BLOCKS, _MOST_TRAIN_BLOCKS // trains)
        self.length = max(int(arrays.processing.mean()) // _BLOCKS_PER_TRAIN, -(-span // most))
        self.count = -(-span // self.length)
        self.edges: Array = start + self.length * np.arange(self.count + 1)

        # What a train earns is linear between the ends at which it starts or ends on an edge.
        processing = arrays.processing[:, None]
        on_edges = np.hstack([np.tile(self.edges, (trains, 1)), self.edges + processing])
        ends = np.maximum(on_edges, arrays.release[:, None] + processing)
        self._ends, self._starts = self._in_blocks(ends), self._in_blocks(ends - processing)
        block = np.minimum(self._ends.astype(np.int64), self.count - 1)
        self._cells = block + self.count * np.arange(trains)[:, None]
        self._into_block = self._ends - block

    def choose(self, rewards: Floats, prices: Floats) -> Choices:
        """Each train ends when that pays best: it earns its rewards from then on."""
        from_block_on = rewards[:, ::-1].cumsum(axis=1)[:, ::-1]
        earned = from_block_on.take(self._cells) - rewards.take(self._cells) * self._into_block
        paid = self.paid_until(self._ends, prices) - self.paid_until(self._starts, prices)
        profit = earned - paid
        best = np.arange(len(profit)), profit.argmax(axis=1)
        done, begun = self._shares_after(self._ends[best]), self._shares_after(self._starts[best])
        crews = self.arrays.crews
        return Choices(
            profit[best].sum() + crews * prices.sum(), done, (begun - done).sum(axis=0) - crews
        )

    def paid_until(self, blocks: Floats, prices: Floats) -> Floats:
        """The price of one crew for so many blocks from the start."""
        paid: Floats = np.interp(blocks, np.arange(self.count + 1), np.append(0, prices.cumsum()))
        return paid

    def wagon_time(self, gone: float) -> float:
        """The least wagon half-minutes, if the wagons gone sum to no more over the blocks."""
        until_horizon = int(self.arrays.load.sum()) * int(self.edges[-1])
        return max(0.0, until_horizon - self.arrays.arrival_sum - self.length * gone)

    def _in_blocks(self, times: Array) -> Floats:
        return ((times - int(self.edges[0])) / self.length).clip(max=self.count)

    def _shares_after(self, blocks: Floats) -> Floats:
        return (np.arange(1, self.count + 1) - blocks[:, None]).clip(0, 1)


class Climb:
    """Steps along a ragged gradient: each is its recent mean over its recent size, as in Adam."""

    def __init__(self, stride: float) -> None:
        self._stride = stride
        self._mean = self._square = np.zeros(1)

    def step(self, values: Floats, gradient: Floats, pace: float) -> Floats:
        self._mean = 0.8 * self._mean + 0.2 * gradient
        self._square = 0.95 * self._square + 0.05 * gradient**2
        direction = self._mean / (np.sqrt(self._square) + 0.03)
        return np.maximum(0.0, values + self._stride * pace * direction)


def crew_prices(
    blocks: Blocks, order: Array, budget: Budget, reserve: float
) -> tuple[Floats, float]:
    """The prices if every wagon left as soon as it was sorted, and the bound that they give."""
    arrays = blocks.arrays
    rewards = np.tile(arrays.load[:, None], blocks.count).astype(np.float64)
    # A first guess: time taken from a crew holds up the wagons that are waiting.
    starts, times = arrays.ends(order[None])[0] - arrays.processing, blocks.edges[:-1, None]
    settled = prices = ((arrays.release <= times) & (times < starts)) @ arrays.load / arrays.crews
    climb, least = Climb(max(arrays.load.mean() / 4, prices.max() / 20)), np.inf
    for pace in paces(_STEPS, budget, reserve):
        arrays.charge(budget, 2 * rewards.size)
        choices = blocks.choose(rewards, prices)
        least = min(least, choices.worth)
        prices = climb.step(prices, choices.excess, pace)
        settled = 0.9 * settled + 0.1 * prices
    return settled, blocks.wagon_time(least)


def paces(steps: int, budget: Budget, reserve: float) -> Iterator[float]:
    """From 1 down to 0 over so many steps, or until the budget is down to `reserve`."""
    allowed = budget.left - reserve
    for step in range(steps):
        if (left := budget.left - reserve) <= 0:
            return
        yield min(1 - step / steps, left / allowed)
