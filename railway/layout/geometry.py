"""Plane geometry. A point is a complex number: metres east, and metres north."""

import cmath
import math
from collections import defaultdict
from collections.abc import Iterable, Iterator
from itertools import pairwise, product
from typing import Generic, TypeVar

T = TypeVar("T")


def length_of(points: Iterable[complex]) -> float:
    """In metres, from point to point."""
    return sum(abs(end - start) for start, end in pairwise(points))


def angle(one: complex, other: complex) -> float:
    """Between two directions, in degrees from 0 to 180."""
    return abs(math.degrees(cmath.phase(other * one.conjugate())))


def leftwards(point: complex, start: complex, end: complex) -> float:
    """How far a point lies to the left of the straight line from start through end."""
    return ((point - start) * (end - start).conjugate()).imag / (abs(end - start) or 1)


def nearest_on(point: complex, start: complex, end: complex) -> complex:
    """The point of a segment that is nearest to another."""
    return start + min(max(((point - start) / (end - start)).real, 0), 1) * (end - start)


def intersection(one: tuple[complex, complex], other: tuple[complex, complex]) -> complex | None:
    """Where two segments cross, if they do."""
    before, after = (leftwards(point, *other) for point in one)
    if before * after >= 0 or leftwards(other[0], *one) * leftwards(other[1], *one) >= 0:
        return None
    return one[0] + (one[1] - one[0]) * before / (before - after)


def steps(start: complex, end: complex, longest: float) -> list[complex]:
    """The points that cut a segment into equal pieces of at most this length."""
    count = math.ceil(abs(end - start) / longest)
    return [start + (end - start) * step / count for step in range(1, count)]


class Grid(Generic[T]):
    """Things by where they lie, to find those near a point without looking at all."""

    def __init__(self, reach: float) -> None:
        self._reach = reach
        self._cells: dict[tuple[int, int], list[T]] = defaultdict(list)

    def add(self, point: complex, thing: T) -> None:
        self._cells[self._cell(point)].append(thing)

    def near(self, point: complex) -> Iterator[T]:
        """All within the reach, and some beyond it."""
        x, y = self._cell(point)
        for cell in product((x - 1, x, x + 1), (y - 1, y, y + 1)):
            yield from self._cells.get(cell, ())

    def _cell(self, point: complex) -> tuple[int, int]:
        return int(point.real // self._reach), int(point.imag // self._reach)
