"""Building orders a train at a time, keeping the beginnings that promise least wagon time.

A beginning is charged its wagon time so far and its crews' time at their prices. Each train that it
has left is charged the least that it could still cost at those prices.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from solver.search import Budget
from solver.yard.arrays import Array
from solver.yard.prices import Blocks, Floats

_FIRST_WIDTH, _WIDEST = 16, 4096
_MOST_CELLS = 1_000_000
# Each beginning tries so many next trains.
_TRIED = 16
# Wagons on the tracks are expected to stand for this share of one more train's processing.
_STANDING_ON = 0.1
# So that beginnings of different lengths compare, time earns this share of the norms.
_USUAL_FILLING = 0.1


class _Beginnings(NamedTuple):
    """A row for each."""

    orders: Array
    left: NDArray[np.bool_]
    # Tells apart the sets of trains taken.
    key: Array
    # When the crews are free, soonest first.
    free: Array
    wagons: NDArray[np.int32]
    standing: Array
    # The latest start, until which the standing wagons have been charged.
    clock: Array
    spent: Floats
    promise: Floats


def build(blocks: Blocks, prices: Floats, order: Array, budget: Budget, reserve: float) -> Array:
    """The best of `order` and of ever wider beams, until the budget is down to `reserve`."""
    arrays, beam = blocks.arrays, _Beam(blocks, prices)
    widest = min(_WIDEST, 2 ** len(order), _MOST_CELLS // max(arrays.wagons.shape))
    width, took = min(_FIRST_WIDTH, widest), 0.0
    while width <= widest and (before := budget.left) - 3 * took > reserve:
        orders = np.vstack([order, *beam.search(width, budget, reserve)[:_FIRST_WIDTH]])
        order = orders[arrays.scores(orders)[:, -1].argmin()]
        width, took = 4 * width, before - budget.left
    return order


class _Beam:
    def __init__(self, blocks: Blocks, prices: Floats) -> None:
        self._arrays = arrays = blocks.arrays
        self._keys = np.random.default_rng(0).integers(2**62, size=len(arrays.load))
        self._standing_on = _STANDING_ON * arrays.processing.mean()
        self._usual = _USUAL_FILLING * sum(map(max, arrays.sizes))
        # The least that each train costs if it starts at or after each of these times.
        self._start = int(blocks.edges[0])
        span = 2 * (int(blocks.edges[-1]) - self._start)
        self._grain = 1 + span * len(arrays.load) // (4 * _MOST_CELLS)
        times = self._start + np.arange(0, span, self._grain)[:, None]
        starts = np.maximum(times, arrays.release)
        ends = starts + arrays.processing
        in_blocks = (times[:, 0] - self._start) / blocks.length
        self._paid_by = blocks.length * blocks.paid_until(in_blocks, prices)
        costs = arrays.load * ends + self._paid(ends) - self._paid(starts)
        self._least = np.minimum.accumulate(costs[::-1])[::-1]

    def search(self, width: int, budget: Budget, reserve: float) -> list[Array]:
        """Whole orders, the most promising first; none if the time runs out."""
        arrays, zero = self._arrays, np.zeros(1, np.int64)
        trains, destinations = arrays.wagons.shape
        left = arrays.turn >= 0
        wagons = arrays.wagons[~left].sum(axis=0, dtype=np.int32)[None]
        free = np.maximum(arrays.first_free, self._start)[None]
        kept = _Beginnings(
            orders=np.zeros((1, 0), np.int64),
            left=left[None],
            key=zero,
            free=free,
            wagons=wagons,
            standing=(wagons - arrays.gone(wagons)).sum(axis=1),
            clock=free[:, 0],
            spent=np.zeros(1),
            promise=np.zeros(1),
        )
        for remaining in range(len(arrays.queue), 0, -1):
            if budget.left <= reserve:
                return []
            arrays.charge(budget, width * (trains + _TRIED * destinations))
            longer = self._extended(kept, min(_TRIED, remaining, arrays.room), 4 * width)
            ranking = longer.promise.argsort()
            # One way to each set of trains is enough, until so few are left that all sets agree.
            if remaining > 3:
                ranking = ranking[np.sort(np.unique(longer.key[ranking], return_index=True)[1])]
            kept = _Beginnings._make(column[ranking[:width]] for column in longer)
        return [*kept.orders]

    def _extended(self, kept: _Beginnings, tried: int, most: int) -> _Beginnings:
        """Each with one more train: at most so many, picked by a quick estimate."""
        arrays, now = self._arrays, kept.free[:, :1]
        awaited, ready = arrays.crew_awaited(kept.orders.shape[1]), now
        if arrays.is_crowded:
            ready = kept.free.take(awaited, axis=1, mode="clip")
        ends = np.maximum(ready, arrays.release) + arrays.processing
        costs = arrays.load * ends + self._paid(ends) - self._paid(now)
        can_come = kept.left & (awaited < arrays.crews)
        regret = np.where(can_come, costs - self._least[self._row(now[:, 0])], np.inf)
        train = regret.argpartition(tried - 1, axis=1)[:, :tried].ravel()
        parent = np.arange(len(now)).repeat(tried)

        end = ends[parent, train]
        wagons = kept.wagons[parent] + arrays.wagons[train]
        standing = (wagons - arrays.gone(wagons)).sum(axis=1)
        clock = np.maximum(kept.clock[parent], end - arrays.processing[train])
        stood = (kept.standing[parent] - self._usual) * (clock - kept.clock[parent])
        on_tracks = stood + self._standing_on * (standing - kept.standing[parent])
        best = (kept.promise[parent] + regret[parent, train] + on_tracks).argsort()[:most]

        parent, train = parent[best], train[best]
        left, free = kept.left[parent], kept.free[parent]
        left[np.arange(len(best)), train], free[:, 0] = False, end[best]
        free.sort(axis=1)
        spent = kept.spent[parent] + costs[parent, train] + on_tracks[best]
        return _Beginnings(
            orders=np.column_stack([kept.orders[parent], train]),
            left=left,
            key=kept.key[parent] ^ self._keys[train],
            free=free,
            wagons=wagons[best],
            standing=standing[best],
            clock=clock[best],
            spent=spent,
            promise=spent + (self._least[self._row(free[:, 0])] * left).sum(axis=1),
        )

    def _paid(self, times: Array) -> Floats:
        return self._paid_by[self._row(times)]

    def _row(self, times: Array) -> Array:
        return np.minimum((times - self._start) // self._grain, len(self._paid_by) - 1)
