"""Improving an order by moving and swapping trains, with a kick whenever that stalls."""

import numpy as np

from solver.search import Budget
from solver.yard.arrays import Array, YardArrays

# A batch scores about this many trains times destinations, to keep Cancel prompt.
_BATCH_CELLS = 600_000
_LARGEST_BATCH = 300
# After so many kicks in vain, the search leaves its valley with as many at once.
_STALE = 8


def improve(arrays: YardArrays, start: Array, budget: Budget, reserve: float) -> Array:
    """The best order found before the budget is down to `reserve`, or the search runs dry."""
    search = _Search(arrays, budget, reserve)
    best, best_score = current, current_score = search.descend(start)
    stale = fruitless = 0
    while budget.left > reserve and fruitless < len(start) ** 2 // 2:
        leaving = stale == _STALE
        order, score = search.descend(search.kicked(current, _STALE if leaving else 1))
        stale = 0 if leaving or score < current_score else stale + 1
        fruitless += 1
        if leaving or score <= current_score:
            current, current_score = order, score
        if score < best_score:
            best, best_score, fruitless = order, score, 0
    return best


class _Search:
    def __init__(self, arrays: YardArrays, budget: Budget, reserve: float) -> None:
        self._arrays, self._budget, self._reserve = arrays, budget, reserve
        self._chance = np.random.default_rng(0)
        self._count = len(arrays.queue)
        affordable = max(16, _BATCH_CELLS // arrays.wagons.size)
        self._batch = min(_LARGEST_BATCH, affordable, 2 * self._count**2)

    def descend(self, order: Array) -> tuple[Array, list[int]]:
        """Take improving moves until a few batches, more in a large yard, have offered none."""
        patience = max(1, 12 * self._count // self._batch)
        score, idle = self._ranked(order[None])[1], 0
        while idle < patience and self._budget.left > self._reserve:
            moves = self._moves(self._batch)
            ranking, _ = self._ranked(np.vstack([order, order[moves]]))
            improving = ranking[: np.flatnonzero(ranking == 0)[0]] - 1
            idle = 0 if len(improving) else idle + 1
            if len(improving):
                candidates = order[_combined(moves[improving])]
                ranking, score = self._ranked(candidates)
                order = candidates[ranking[0]]
        return order, score

    def kicked(self, order: Array, kicks: int) -> Array:
        for move in self._moves(kicks * int(self._chance.integers(2, 5))):
            order = order[move]
        return order

    def _ranked(self, orders: Array) -> tuple[Array, list[int]]:
        """The orders from best to worst, the earlier first where they tie, and the best score."""
        self._arrays.charge(self._budget, len(orders) * self._arrays.wagons.size)
        scores = self._arrays.scores(orders)
        ranking = np.lexsort(scores.T[::-1])
        return ranking, scores[ranking[0]].tolist()

    def _moves(self, count: int) -> Array:
        """Permutations of positions that each move one train, or swap two; mostly not far."""
        chance, last = self._chance, self._count - 1
        source = chance.integers(0, self._count, (count, 1))
        reach = chance.geometric(1 / (3 + self._arrays.crews), (count, 1))
        target = np.clip(source + reach * chance.choice((-1, 1), (count, 1)), 0, last)
        position = np.arange(self._count)
        between = (position >= np.minimum(source, target)) & (
            position <= np.maximum(source, target)
        )
        moved = position + between * np.sign(target - source)
        swapped = np.where(position == source, target, position)
        moves = np.where(chance.random((count, 1)) < 0.6, moved, swapped)
        return np.where(position == target, source, moves)


def _combined(moves: Array) -> Array:
    """The first move, then with it each further one that touches none of the same positions."""
    unmoved = np.arange(moves.shape[1])
    combined = [moves[0]]
    for move in moves[1:]:
        if not ((move != unmoved) & (combined[-1] != unmoved)).any():
            combined.append(combined[-1][move])
    return np.array(combined)
