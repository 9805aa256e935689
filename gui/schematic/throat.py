"""The rails between the entry signals and the platform tracks at one end of the station."""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from graphlib import CycleError, TopologicalSorter
from itertools import pairwise
from statistics import fmean
from typing import NamedTuple

from railway.station import Sections

Point = tuple[float, float]
# A kind of thing and its name: a line, a section and a track may all be called 1.
_Key = tuple[str, str]

_RELAXATIONS = 40
_SECTION_SPACING = 12
# Of each column of the throat, the share that is the section; the rest is points.
_SECTION_SHARE = 0.42


class Way(NamedTuple):
    line: str
    row: str
    sections: Sections


class Course(NamedTuple):
    """From the signal to the platform track."""

    points: tuple[Point, ...]
    # Where each of its sections ends, as an index into `points`.
    section_ends: tuple[int, ...] = ()


class _Node(NamedTuple):
    """A section. One in a ladder, which routes cross both ways, is drawn once for each."""

    section: str
    upwards: bool = False


def natural_levels(ways: Iterable[Way], rows: Mapping[str, float]) -> dict[str, float]:
    """Where each line with routes would lie if only its sections pulled on it."""
    routed = [way for way in ways if way.sections]
    chains = ((("line", w.line), *(("", s) for s in w.sections), ("row", w.row)) for w in routed)
    levels = _relaxed(chains, {("row", name): y for name, y in rows.items()})
    return {way.line: levels["line", way.line] for way in routed}


def spread(wanted: Sequence[float], spacing: float, low: float, high: float) -> list[float]:
    """Levels as near the wanted ones, which ascend, as the spacing and the bounds allow."""
    spacing = min(spacing, (high - low) / max(1, len(wanted) - 1))
    clusters: list[list[float]] = []
    for index, level in enumerate(wanted):
        clusters.append([level - index * spacing])
        while len(clusters) > 1 and fmean(clusters[-2]) > fmean(clusters[-1]):
            clusters[-2:] = [clusters[-2] + clusters[-1]]
    highest = high - (len(wanted) - 1) * spacing
    starts = (min(max(fmean(cluster), low), highest) for cluster in clusters for _ in cluster)
    return [start + index * spacing for index, start in enumerate(starts)]


class Throat:
    """Routes run through their sections. Lines without any share a ladder each way."""

    def __init__(
        self,
        ways: Sequence[Way],
        lines: Mapping[str, float],
        rows: Mapping[str, float],
        outer: float,
        inner: float,
    ) -> None:
        self.lines, self.rows, self.outer, self.inner = lines, rows, outer, inner
        routed = [way for way in ways if way.sections]
        levels = self._section_levels(routed)
        chains = _chains(routed, levels)
        self._columns = _columns(chains.values())
        self._width = 1 / (max(self._columns.values(), default=0) + 2 - _SECTION_SHARE)
        self._levels = self._spread_in_columns(levels)
        self.courses = {
            way: self._by_sections(way, chains[way]) if way.sections else self._by_ladder(way)
            for way in ways
        }
        self.sections: dict[str, list[tuple[Point, Point]]] = defaultdict(list)
        for node in self._columns:
            self.sections[node.section].append(self._ends(node))

    def _section_levels(self, routed: Sequence[Way]) -> dict[str, float]:
        """A section faces the tracks that it feeds, or else the lines. The rest lie between."""
        fed_rows, fed_lines = defaultdict(set), defaultdict(set)
        for way in routed:
            fed_lines[way.sections[0]].add(self.lines[way.line])
            fed_rows[way.sections[-1]].add(self.rows[way.row])
        pinned = {("", section): fmean(ys) for section, ys in (fed_lines | fed_rows).items()}
        chains = (tuple(("", section) for section in way.sections) for way in routed)
        return {section: y for (_, section), y in _relaxed(chains, pinned).items()}

    def _spread_in_columns(self, levels: Mapping[str, float]) -> dict[_Node, float]:
        columns = defaultdict(list)
        for node in sorted(self._columns, key=lambda node: levels[node.section]):
            columns[self._columns[node]].append(node)
        bounds = [*self.rows.values(), *self.lines.values()]
        placed: dict[_Node, float] = {}
        for nodes in columns.values():
            names = list(dict.fromkeys(node.section for node in nodes))
            ys = spread(
                [levels[name] for name in names], _SECTION_SPACING, min(bounds), max(bounds)
            )
            placed.update((node, ys[names.index(node.section)]) for node in nodes)
        return placed

    def _x(self, depth: float) -> float:
        return self.outer + (self.inner - self.outer) * depth

    def _ends(self, node: _Node) -> tuple[Point, Point]:
        start, y = self._columns[node] * self._width, self._levels[node]
        points = (1 - _SECTION_SHARE) * self._width
        return (self._x(start + points), y), (self._x(start + self._width), y)

    def _by_sections(self, way: Way, nodes: Sequence[_Node]) -> Course:
        """A line runs straight for as long as it can, and so does a platform track."""
        turn = (self.inner - self.outer) * (1 - _SECTION_SHARE) * self._width
        y = self.lines[way.line]
        points, ends = [(self.outer, y), (self._ends(nodes[0])[0][0] - turn, y)], []
        for node in nodes:
            start, end = self._ends(node)
            points += [start, end]
            ends.append(len(points) - 1)
        y = self.rows[way.row]
        return Course((*points, (points[-1][0] + turn, y), (self.inner, y)), tuple(ends))

    def _by_ladder(self, way: Way) -> Course:
        line, row = self.lines[way.line], self.rows[way.row]
        foot, head = (min, max) if row > line else (max, min)
        first, last = foot(self.lines.values()), head(self.rows.values())
        turns = [
            (self._x(0.08 + 0.88 * (y - first) / (last - first)), y)
            for y in ((line, row) if row != line else ())
        ]
        return Course(((self.outer, line), *turns, (self.inner, row)))


def _relaxed(chains: Iterable[Sequence[_Key]], pinned: Mapping[_Key, float]) -> dict[_Key, float]:
    """Each free link of the chains settles at the mean of its neighbours."""
    neighbours: dict[_Key, set[_Key]] = defaultdict(set)
    for chain in chains:
        for one, other in pairwise(chain):
            neighbours[one].add(other)
            neighbours[other].add(one)
    levels = {**dict.fromkeys(neighbours, fmean(pinned.values() or [0])), **pinned}
    free = [key for key in neighbours if key not in pinned]
    for _ in range(_RELAXATIONS):
        for key in free:
            levels[key] = fmean([levels[other] for other in neighbours[key]])
    return levels


def _chains(routed: Sequence[Way], levels: Mapping[str, float]) -> dict[Way, list[_Node]]:
    steps = {step for way in routed for step in pairwise(way.sections)}
    ladder = {section for step in steps if step[::-1] in steps for section in step}
    chains = {}
    for way in routed:
        rungs = [levels[section] for section in way.sections if section in ladder]
        upwards = bool(rungs) and rungs[-1] < rungs[0]
        chains[way] = [_Node(section, upwards and section in ladder) for section in way.sections]
    return chains


def _columns(chains: Iterable[Sequence[_Node]]) -> dict[_Node, int]:
    """Each section comes after all that lead to it. Where routes disagree, one runs backwards."""
    before: dict[_Node, list[_Node]] = {}
    for chain in chains:
        before.setdefault(chain[0], [])
        for earlier, node in pairwise(chain):
            if earlier not in before.setdefault(node, []):
                before[node].append(earlier)
    while True:
        try:
            order = list(TopologicalSorter(before).static_order())
            break
        except CycleError as error:
            earlier, node = error.args[1][-2:]
            before[node].remove(earlier)
    columns: dict[_Node, int] = {}
    for node in order:
        columns[node] = 1 + max((columns[earlier] for earlier in before[node]), default=-1)
    return columns
