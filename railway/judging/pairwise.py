"""Weights from comparing criteria two at a time, by Saaty's method."""

from collections.abc import Sequence
from itertools import combinations
from statistics import geometric_mean
from typing import NamedTuple

from railway.judging.suitability import Criteria

PAIRS = tuple(combinations(range(4), 2))
"""A and B, A and C, A and D, B and C, B and D, C and D."""

PUBLISHED = (1.0, 9.0, 9.0, 9.0, 9.0, 9.0)
"""The comparisons behind the default weights."""

CONSISTENT_UP_TO = 0.1

# Saaty's mean consistency index of random comparisons between four criteria.
_RANDOM_INDEX = 0.9


class Weighing(NamedTuple):
    """The weights, and how well the comparisons agree with each other."""

    weights: Criteria
    consistency_ratio: float

    @property
    def is_consistent(self) -> bool:
        return self.consistency_ratio <= CONSISTENT_UP_TO


def weigh(comparisons: Sequence[float]) -> Weighing:
    """Each comparison says how many times the first of its pair outweighs the second."""
    # Here, so that only those who weigh wait for it to load.
    from numpy.linalg import eigvals

    matrix = [[1.0] * 4 for _ in range(4)]
    for (first, second), times in zip(PAIRS, comparisons, strict=True):
        matrix[first][second], matrix[second][first] = times, 1 / times
    means = [geometric_mean(row) for row in matrix]
    index = (float(eigvals(matrix).real.max()) - 4) / 3
    return Weighing(Criteria(*(mean / sum(means) for mean in means)), max(0, index / _RANDOM_INDEX))
