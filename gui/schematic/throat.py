"""The rails between the entry signals and the platform tracks at one end of the station."""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from graphlib import CycleError, TopologicalSorter
from itertools import pairwise
from statistics import fmean
from typing import NamedTuple

from gui.schematic.ladders import lanes_of, slots_of
from gui.schematic.levels import relaxed, spread
from railway.station.infrastructure import Sections

Point = tuple[float, float]
Stretch = tuple[Point, Point]

_SECTION_SPACING = 14
# Of each column of a network, the share that is points; the rest is the section.
_POINTS = 0.58
_BETWEEN_LADDERS = 28
_MOST_NAMED = 16


class Way(NamedTuple):
    line: str
    row: str
    sections: Sections


class Course(NamedTuple):
    """From the signal to the platform track."""

    points: tuple[Point, ...]
    # Where each of its sections ends, as an index into `points`.
    section_ends: tuple[int, ...] = ()


def natural_levels(ways: Iterable[Way], rows: Mapping[str, float]) -> dict[str, float]:
    """Where each line with routes would lie if only its sections pulled on it."""
    routed = [way for way in ways if way.sections]
    chains = ((("line", w.line), *(("", s) for s in w.sections), ("row", w.row)) for w in routed)
    levels = relaxed(chains, {("row", name): y for name, y in rows.items()})
    return {way.line: levels["line", way.line] for way in routed}


class Throat:
    """Lines without routes share a plain ladder each way; those with routes use their sections."""

    def __init__(
        self, lines: Mapping[str, float], rows: Mapping[str, float], outer: float, inner: float
    ) -> None:
        self._lines, self._rows, self._outer, self._inner = lines, rows, outer, inner
        self.courses: dict[Way, Course] = {}
        self.sections: dict[str, Stretch] = {}

    def lay_plain(self, ways: Iterable[Way]) -> None:
        for way in ways:
            line, row = self._lines[way.line], self._rows[way.row]
            foot, head = (min, max) if row > line else (max, min)
            first, last = foot(self._lines.values()), head(self._rows.values())
            turns = [
                (self._x(0.08 + 0.88 * (y - first) / (last - first)), y)
                for y in ((line, row) if row != line else ())
            ]
            self.courses[way] = Course(((self._outer, line), *turns, (self._inner, row)))

    def lay_ladders(self, ways: Sequence[Way]) -> None:
        """Each ladder is drawn twice, as real ones are laid: once falling and once rising."""
        lanes = lanes_of([(way.sections, self._rows[way.row]) for way in ways])
        slots = slots_of([way.sections for way in ways], lanes)
        top, bottom, count = min(lanes.values()), max(lanes.values()), max(slots.values()) + 1
        length = abs(self._inner - self._outer)
        step = min(_BETWEEN_LADDERS / length, 0.3 / count)
        fork = 0.14 if len(set(lanes.values())) > 3 else 0.25
        # A section too short for its name goes without, which spares a crowded throat.
        half = 3 if len(lanes) > _MOST_NAMED else step * length * 0.35

        def rung(section: str, rising: bool) -> Point:
            y = lanes[section]
            climbed = abs(y - (bottom if rising else top)) / (bottom - top or 1)
            x = self._x(
                fork + climbed * (1 - 2 * fork - count * step) + (slots[section] + 0.5) * step
            )
            self.sections.setdefault(section, ((x - half, y), (x + half, y)))
            return x, y

        for way in ways:
            levels = [lanes[section] for section in way.sections if section in lanes]
            first, last = levels[0], levels[-1]
            points, ends = [(self._outer, self._lines[way.line]), (self._x(fork), first)], []
            for section in way.sections:
                points += [rung(section, last < first)] if section in lanes else []
                ends.append(len(points) - 1)
            points += [(self._x(1 - fork), last), (self._inner, self._rows[way.row])]
            self.courses[way] = Course(tuple(points), tuple(ends))

    def lay_network(self, ways: Sequence[Way]) -> None:
        """Any other throat: each section in a column beyond all that lead to it."""
        columns = _columns(way.sections for way in ways)
        width = 1 / (max(columns.values()) + 1 + _POINTS)
        for section, y in self._network_levels(ways, columns).items():
            start, end = ((columns[section] + share) * width for share in (_POINTS, 1))
            self.sections[section] = (self._x(start), y), (self._x(end), y)
        for way in ways:
            line, row = self._lines[way.line], self._rows[way.row]
            first, last = columns[way.sections[0]], columns[way.sections[-1]]
            points = (
                *((self._outer, line), (self._x(first * width), line)),
                *(point for section in way.sections for point in self.sections[section]),
                *((self._x((last + 1 + _POINTS) * width), row), (self._inner, row)),
            )
            self.courses[way] = Course(points, tuple(range(3, len(points) - 2, 2)))

    def _x(self, depth: float) -> float:
        return self._outer + (self._inner - self._outer) * depth

    def _network_levels(self, ways: Sequence[Way], columns: Mapping[str, int]) -> dict[str, float]:
        """A section faces the tracks that it feeds, or else the lines. The rest lie between."""
        facing = _means((way.sections[0], self._lines[way.line]) for way in ways)
        facing |= _means((way.sections[-1], self._rows[way.row]) for way in ways)
        pinned = {("", name): y for name, y in facing.items()}
        wanted = relaxed(([("", name) for name in way.sections] for way in ways), pinned)
        bounds = [*self._rows.values(), *self._lines.values()]
        levels: dict[str, float] = {}
        for column in set(columns.values()):
            stacked = {name: wanted["", name] for name in columns if columns[name] == column}
            levels |= spread(stacked, _SECTION_SPACING, min(bounds), max(bounds))
        return levels


def _means(pairs: Iterable[tuple[str, float]]) -> dict[str, float]:
    levels = defaultdict(set)
    for name, y in pairs:
        levels[name].add(y)
    return {name: fmean(ys) for name, ys in levels.items()}


def _columns(routes: Iterable[Sections]) -> dict[str, int]:
    """Where routes take two sections in both orders, one of them is drawn running backwards."""
    before: dict[str, list[str]] = {}
    for sections in routes:
        before.setdefault(sections[0], [])
        for earlier, section in pairwise(sections):
            if earlier not in before.setdefault(section, []):
                before[section].append(earlier)
    while True:
        try:
            order = list(TopologicalSorter(before).static_order())
            break
        except CycleError as error:
            earlier, section = error.args[1][-2:]
            before[section].remove(earlier)
    columns: dict[str, int] = {}
    for section in order:
        columns[section] = 1 + max((columns[other] for other in before[section]), default=-1)
    return columns
