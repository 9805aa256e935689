"""The rails between the entry signals and the platform tracks at one end of the station."""

from collections.abc import Iterable, Mapping, Sequence
from itertools import pairwise
from typing import NamedTuple

from gui.schematic.ladders import lanes_of, slots_of
from gui.schematic.layers import Knot, Layers
from gui.schematic.levels import relaxed
from railway.station.infrastructure import Sections

Point = tuple[float, float]
Stretch = tuple[Point, Point]

_SECTION_SPACING = 14
# Of each column of a network, the share that is points; the rest is the section.
_POINTS = 0.58
_NAMED = 0.8
_BETWEEN_LADDERS = 28
_BETWEEN_RAILS = 10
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
        # The widest name that a section carries unasked, without hiding the points beside it.
        self.room_for_names = 0.0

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
        self.room_for_names = 2 * half + 6

        # Each ladder has rails of its own, or a train would seem to run through another's points.
        gaps = (below - above for above, below in pairwise(sorted({*lanes.values()})))
        apart = min([_BETWEEN_RAILS, *(gap / count for gap in gaps)])
        rails = {name: y + (slots[name] - (count - 1) / 2) * apart for name, y in lanes.items()}

        def rung(section: str, rising: bool) -> Point:
            y = rails[section]
            climbed = abs(lanes[section] - (bottom if rising else top)) / (bottom - top or 1)
            x = self._x(
                fork + climbed * (1 - 2 * fork - count * step) + (slots[section] + 0.5) * step
            )
            self.sections.setdefault(section, ((x - half, y), (x + half, y)))
            return x, y

        for way in ways:
            levels = [rails[section] for section in way.sections if section in lanes]
            first, last = levels[0], levels[-1]
            points, ends = [(self._outer, self._lines[way.line]), (self._x(fork), first)], []
            for section in way.sections:
                points += [rung(section, last < first)] if section in lanes else []
                ends.append(len(points) - 1)
            points += [(self._x(1 - fork), last), (self._inner, self._rows[way.row])]
            self.courses[way] = Course(tuple(points), tuple(ends))

    def lay_network(self, ways: Sequence[Way]) -> None:
        """Any other throat: each section in a column beyond all that lead to it."""
        pinned = {Knot("line", name): y for name, y in self._lines.items()}
        pinned |= {Knot("row", name): y for name, y in self._rows.items()}
        chains = [
            (Knot("line", w.line), *(Knot("section", s) for s in w.sections), Knot("row", w.row))
            for w in ways
        ]
        gaps = (below - above for above, below in pairwise(sorted(self._rows.values())))
        layers = Layers(chains, pinned, min([_SECTION_SPACING, *gaps]))
        width = 1 / (layers.count - 1 + _POINTS)
        self.room_for_names = _NAMED * width * abs(self._inner - self._outer)
        for way, chain in zip(ways, chains, strict=True):
            points, ends = [(self._outer, self._lines[way.line])], list[int]()
            for knot in layers.through(chain)[1:-1]:
                column, y = layers.column(knot), layers.levels[knot]
                stretch = (self._x((column - 1 + _POINTS) * width), y), (self._x(column * width), y)
                points += stretch
                if knot.kind == "section":
                    self.sections[way.sections[len(ends)]] = stretch
                    ends.append(len(points) - 1)
            self.courses[way] = Course((*points, (self._inner, self._rows[way.row])), tuple(ends))

    def _x(self, depth: float) -> float:
        return self._outer + (self._inner - self._outer) * depth
