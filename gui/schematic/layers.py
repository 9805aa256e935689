"""Drawing a throat in layers, after Sugiyama, Tagawa and Toda (1981).

Each section lies in a column beyond all that lead to it, and a rail that passes a column has a
place of its own there. With the lines and the tracks in their real order, so are the points.
"""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from graphlib import CycleError, TopologicalSorter
from itertools import pairwise
from statistics import fmean, median_high, median_low
from typing import NamedTuple

from gui.schematic.levels import spread

_SWEEPS = 6


class Knot(NamedTuple):
    """A line, a section or a row; or a rail on its way between two of them."""

    kind: str
    name: object
    column: int = 0


class Layers:
    """Each chain runs from a line through sections to a row. Lines and rows are `pinned`."""

    def __init__(
        self, chains: Sequence[Sequence[Knot]], pinned: Mapping[Knot, float], spacing: float
    ) -> None:
        self._columns = _columns(chains)
        self.count = max(self._columns.values())
        self._before: dict[Knot, list[Knot]] = defaultdict(list)
        self._after: dict[Knot, list[Knot]] = defaultdict(list)
        for step in dict.fromkeys(step for chain in chains for step in pairwise(chain)):
            for one, other in pairwise(self.through(step)):
                self._after[one].append(other)
                self._before[other].append(one)
        self.levels = dict(pinned)
        self._place(chains, spacing)

    def column(self, knot: Knot) -> int:
        """0 for a line, and `count` for a row."""
        return self._columns.get(knot, knot.column)

    def through(self, chain: Sequence[Knot]) -> list[Knot]:
        """A chain with a knot in every column that it passes."""
        knots = [chain[0]]
        for step in pairwise(chain):
            passed = range(self.column(step[0]) + 1, self.column(step[1]))
            knots += *(Knot("rail", step, column) for column in passed), step[1]
        return knots

    def _place(self, chains: Sequence[Sequence[Knot]], spacing: float) -> None:
        bounds = min(self.levels.values()), max(self.levels.values())
        self.levels |= self._first_guess(chains)
        layers: list[list[Knot]] = [[] for _ in range(self.count)]
        for knot in self._before:
            if knot in self._after:
                layers[self.column(knot)].append(knot)
        for _ in range(_SWEEPS):
            for layer in (*layers[::-1], *layers):
                wanted = {knot: fmean(self._around(knot)) for knot in layer}
                self.levels |= spread(wanted, spacing, *bounds)
        # The order stands. Now each goes level with a neighbour where it can, as on a panel.
        for layer in layers:
            layer.sort(key=self.levels.__getitem__)
        for sweep, towards in ((layers, self._before), (layers[::-1], self._after)) * 2:
            for layer in sweep:
                self._straighten(layer, towards, spacing, bounds)

    def _first_guess(self, chains: Sequence[Sequence[Knot]]) -> dict[Knot, float]:
        """Where each knot would lie if the routes through it ran straight."""
        levels = defaultdict(list)
        for chain in chains:
            line, row = self.levels[chain[0]], self.levels[chain[-1]]
            for knot in self.through(chain)[1:-1]:
                levels[knot].append(line + (row - line) * self.column(knot) / self.count)
        return {knot: fmean(own) for knot, own in levels.items()}

    def _around(self, knot: Knot) -> list[float]:
        return [self.levels[other] for other in (*self._before[knot], *self._after[knot])]

    def _straighten(
        self, layer: Sequence[Knot], towards: Mapping[Knot, list[Knot]], spacing: float,
        bounds: tuple[float, float],
    ) -> None:  # fmt: skip
        for index, knot in enumerate(layer):
            low = self.levels[layer[index - 1]] + spacing if index else bounds[0]
            high = self.levels[layer[index + 1]] - spacing if layer[index + 1 :] else bounds[1]
            around = self._around(knot)
            fair = median_low(around), median_high(around)
            offered = (self.levels[other] for other in towards[knot])
            free = [y for y in offered if max(low, fair[0]) <= y <= min(high, fair[1])]
            if free:
                self.levels[knot] = min(free, key=lambda y: abs(y - self.levels[knot]))


def _columns(chains: Sequence[Sequence[Knot]]) -> dict[Knot, int]:
    """Half way between the first column that a section could have and the last."""
    before = _without_circles(chains)
    order = list(TopologicalSorter(before).static_order())
    earliest: dict[Knot, int] = {}
    for knot in order:
        earliest[knot] = max((earliest[other] + 1 for other in before[knot]), default=1)
    count = max(earliest.values()) + 1
    latest = dict.fromkeys(order, count - 1)
    for knot in reversed(order):
        for other in before[knot]:
            latest[other] = min(latest[other], latest[knot] - 1)
    ends = {chain[0]: 0 for chain in chains} | {chain[-1]: count for chain in chains}
    return ends | {knot: (earliest[knot] + latest[knot]) // 2 for knot in order}


def _without_circles(chains: Iterable[Sequence[Knot]]) -> dict[Knot, list[Knot]]:
    """Where routes take two sections in both orders, one of them is drawn running backwards."""
    before: dict[Knot, list[Knot]] = {}
    for chain in chains:
        before.setdefault(chain[1], [])
        for earlier, section in pairwise(chain[1:-1]):
            if earlier not in before.setdefault(section, []):
                before[section].append(earlier)
    while True:
        try:
            TopologicalSorter(before).prepare()
            return before
        except CycleError as error:
            earlier, section = error.args[1][-2:]
            before[section].remove(earlier)
