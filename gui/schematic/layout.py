"""Where everything that never moves lies, for one size of window.

A station with more tracks than the height can take is folded into banks, side by side, each with
the lines that reach it: as the panels of large termini are.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from PySide6.QtCore import QRectF
from PySide6.QtGui import QFont, QFontMetricsF

from gui.schematic.ladders import is_ladder
from gui.schematic.levels import spread
from gui.schematic.throat import Course, Point, Stretch, Throat, Way, natural_levels
from gui.schematic.topology import Approach, Platform, Row, Topology
from railway.station.infrastructure import Direction, Sections
from railway.station.sides import LEFT, RIGHT

# From one rail to the next, in pixels.
_LEAST_PITCH, _MOST_PITCH = 11, 36
# A real throat cannot be folded, so its rails may lie closer before it has to scroll.
_LEAST_UNFOLDED_PITCH = 9
_ISLAND, _SIDE_PLATFORM = 1.25, 0.7
_MARGIN, _BETWEEN_BANKS = 3, 18
# Above and below the lines, for the clock and for a note.
CAPTION = 14
_LEAST_LINE, _MOST_LINE = 108, 170
_LEAST_THROAT, _LEAST_PLATFORM = 46, 132
_LONGEST_TRACK_NAME = 70
# Of the length of a line.
_STUB = 0.7
_ROOM_FOR_TWO_PLATES = 240


@dataclass(frozen=True)
class Lettering:
    """The panel's type, sized to the distance between its rails."""

    font: QFont
    bold: QFont
    small: QFont
    tiny: QFont
    # Of a label or a train.
    height: float

    @classmethod
    def for_pitch(cls, base: QFont, pitch: float) -> "Lettering":
        pixels = round(min(max(pitch * 0.62, 9), 13))
        font, bold, small, tiny = (QFont(base) for _ in range(4))
        for each, size in ((font, pixels), (bold, pixels), (small, max(9, pixels - 2)), (tiny, 9)):
            each.setPixelSize(size)
        bold.setBold(True)
        return cls(font, bold, small, tiny, min(pitch - 0.2, pixels + 7))


@dataclass(frozen=True)
class Berth:
    """A row where it is drawn. Its number stands in a plate, at each end if there is room."""

    row: Row
    y: float
    left: float
    right: float
    plate: float
    open_sides: frozenset[str]

    @property
    def plates(self) -> tuple[float, ...]:
        centres = self.left + self.plate / 2, self.right - self.plate / 2
        return centres if self.right - self.left > _ROOM_FOR_TWO_PLATES else centres[:1]

    def x(self, share: float) -> float:
        length = self.right - self.left - len(self.plates) * self.plate
        return self.left + self.plate + share * length

    def end(self, side: str) -> Point:
        return self.left if side == LEFT else self.right, self.y


@dataclass(frozen=True)
class Line:
    approach: Approach
    y: float
    far: float
    signal: float
    # Whether its name has room above it, clear of the trains that wait on it.
    roomy: bool
    # A stub with a buffer stop at its far end, and no signal.
    is_siding: bool = False
    direction: Direction = ""

    @property
    def inwards(self) -> int:
        return 1 if self.approach.side == LEFT else -1


class Bank:
    def __init__(
        self, topology: Topology, platforms: Sequence[Platform], area: QRectF, pitch: float,
        lettering: Lettering,
    ) -> None:  # fmt: skip
        self.topology, self.area, self._pitch = topology, area, pitch
        rows = [row for platform in platforms for row in platform.rows]
        self._ways = _ways(topology, rows)
        sides = [side for side in (LEFT, RIGHT) if any(a.side == side for a in self._ways)]
        line_length = self._line_length(lettering, len(sides))
        throat = self._throat_length(area.width() - len(sides) * line_length, len(sides))
        left = area.left() + (line_length + throat) * (LEFT in sides)
        right = area.right() - (line_length + throat) * (RIGHT in sides)
        widest = max(QFontMetricsF(lettering.bold).horizontalAdvance(row.name) for row in rows)
        plate = min(widest, _LONGEST_TRACK_NAME, (right - left) / 3) + 12
        top = area.center().y() - _pitches(platforms) * pitch / 2
        levels = dict(zip((row.name for row in rows), _levels(platforms), strict=True))
        self.berths = {
            row.name: Berth(
                row, top + levels[row.name] * pitch, left, right, plate, self._open(row)
            )
            for row in rows
        }
        # A platform of three tracks or more lies between each pair, and is named on the first.
        self.slabs = [
            (platform.name if row is platform.rows[0] else "", self._slab(row))
            for platform in platforms
            if platform.name
            for row in platform.rows[:-1] or platform.rows
        ]
        self.lines: dict[Approach, Line] = {}
        self.throats: dict[str, Throat] = {}
        if LEFT in sides:
            self._add_end(LEFT, area.left(), area.left() + line_length, left)
        if RIGHT in sides:
            self._add_end(RIGHT, area.right(), area.right() - line_length, right)

    def course(self, approach: Approach, row: str, sections: Sections) -> Course | None:
        """None where the line does not reach the track."""
        throat = self.throats.get(approach.side)
        return throat.courses.get(Way(approach.line, row, sections)) if throat else None

    def _line_length(self, lettering: Lettering, sides: int) -> float:
        metrics = QFontMetricsF(lettering.font)
        longest = max((metrics.horizontalAdvance(a.line) for a in self._ways), default=0)
        spare = self.area.width() - _least_width(sides)
        wanted = max(longest + 24, 11 * lettering.font.pixelSize() + 16)
        return max(_LEAST_LINE, min(wanted, _MOST_LINE, _LEAST_LINE + spare / 6))

    def _throat_length(self, between_signals: float, sides: int) -> float:
        rows = len({way.row for ways in self._ways.values() for way in ways})
        sections = max((len(w.sections) for ways in self._ways.values() for w in ways), default=0)
        wanted = max(90, 1.4 * rows * self._pitch, 70 * sections)
        # A real throat has many more points to show than an invented one.
        one_side, two_sides = (0.7, 0.4) if self.topology.is_mapped else (0.45, 0.3)
        fair = between_signals * (two_sides if sides == 2 else one_side)
        return min(wanted, fair, (between_signals - _LEAST_PLATFORM) / max(1, sides))

    def _open(self, row: Row) -> frozenset[str]:
        return frozenset(
            approach.side
            for approach, ways in self._ways.items()
            if any(way.row == row.name for way in ways)
        )

    def _slab(self, below: Row) -> QRectF:
        berth, edge = self.berths[below.name], max(2.5, self._pitch * 0.2)
        depth = self._pitch * _ISLAND - 2 * edge
        return QRectF(berth.x(0), berth.y + edge, berth.x(1) - berth.x(0), depth)

    def _add_end(self, side: str, far: float, signal: float, inner: float) -> None:
        approaches = [approach for approach in self._ways if approach.side == side]
        ways = [way for approach in approaches for way in self._ways[approach]]
        rows = {way.row: self.berths[way.row].y for way in ways}
        wanted = {a.line: self._level_of_traffic(a) for a in approaches} | natural_levels(
            ways, rows
        )
        if self.topology.is_mapped:
            lines_only = [a.line for a in approaches if not self.topology.is_siding(a)]
            wanted |= zip(lines_only, sorted(wanted[name] for name in lines_only), strict=True)
        top, bottom = self.area.top() + CAPTION, self.area.bottom() - CAPTION - _LEAST_PITCH / 2
        stacked = min(self._pitch, 20) + 17
        roomy = len(wanted) * stacked <= bottom - top
        top += stacked - _LEAST_PITCH if roomy else min(self._pitch, 20) / 2
        lines = spread(wanted, max(stacked, 1.6 * self._pitch), top, bottom)
        throat = self.throats[side] = Throat(lines, rows, signal, inner)
        throat.lay_plain(way for way in ways if not way.sections)
        if routed := [way for way in ways if way.sections]:
            as_ladders = not self.topology.is_mapped and is_ladder(self.topology.routes(side))
            (throat.lay_ladders if as_ladders else throat.lay_network)(routed)
        for approach in approaches:
            is_siding = self.topology.is_siding(approach)
            end = signal + (far - signal) * (_STUB if is_siding else 1)
            direction = self.topology.station.line(approach.line).direction
            self.lines[approach] = Line(
                approach, lines[approach.line], end, signal, roomy, is_siding, direction
            )

    def _level_of_traffic(self, approach: Approach) -> float:
        """Judged over the whole station, so that the lines keep their order in every bank."""
        levels = [berth.y for berth in self.berths.values()]
        return levels[0] + (levels[-1] - levels[0]) * self.topology.centre_of_traffic(approach)


class Layout:
    """Its size is the window's, or more where the station cannot be folded to fit."""

    def __init__(self, topology: Topology, width: float, height: float, font: QFont) -> None:
        self.topology = topology
        sides = [approach.side for approach in topology.approaches]
        least_width = _least_width(len(set(sides)))
        most_banks = max(
            1, int((width - 2 * _MARGIN + _BETWEEN_BANKS) // (least_width + _BETWEEN_BANKS))
        )
        # Folding would cut a real throat in two.
        for count in range(1, (1 if topology.is_mapped else most_banks) + 1):
            folds = _folded(topology.platforms, count)
            pitches = max(map(_pitches, folds))
            if pitches * _LEAST_PITCH <= height - 2 * _MARGIN:
                break
        for_lines = max(map(sides.count, sides)) * _LEAST_PITCH + 2 * CAPTION
        self.width = max(width, least_width + 2 * _MARGIN)
        least_pitch = _LEAST_UNFOLDED_PITCH if topology.is_mapped else _LEAST_PITCH
        self.height = max(height, max(pitches * least_pitch, for_lines) + 2 * _MARGIN)
        self.pitch = min((self.height - 2 * _MARGIN) / pitches, _MOST_PITCH)
        self.lettering = Lettering.for_pitch(font, self.pitch)
        step = (self.width - 2 * _MARGIN + _BETWEEN_BANKS) / len(folds)
        area = QRectF(_MARGIN, _MARGIN, step - _BETWEEN_BANKS, self.height - 2 * _MARGIN)
        self.banks = [
            Bank(topology, fold, area.translated(index * step, 0), self.pitch, self.lettering)
            for index, fold in enumerate(folds)
        ]
        self._bank_by_row = {name: bank for bank in self.banks for name in bank.berths}

    def bank(self, track: str) -> Bank:
        return self._bank_by_row[self.topology.row_name(track)]

    def berth(self, track: str) -> Berth:
        return self.bank(track).berths[self.topology.row_name(track)]

    def stretch(self, track: str) -> Stretch:
        """The rail that a train on this track takes."""
        berth = self.berth(track)
        start, end = berth.row.span(self.topology.station.track_by_name[track])
        return (berth.x(start), berth.y), (berth.x(end), berth.y)

    def stretches(self, kind: str, name: str) -> list[Stretch]:
        """Every place where a track, a section, a line or a siding is drawn."""
        if kind == "track":
            return [self.stretch(name)] if name in self.topology.station.track_by_name else []
        if kind == "section":
            throats = (throat for bank in self.banks for throat in bank.throats.values())
            return [throat.sections[name] for throat in throats if name in throat.sections]
        lines = (line for bank in self.banks for line in bank.lines.values())
        named = (o for o in lines if o.approach.line == name and o.is_siding == (kind == "siding"))
        return [((line.far, line.y), (line.signal, line.y)) for line in named]


def comfortable_height(topology: Topology) -> int:
    """Up to a third of a small screen. A station that needs more is better folded, if it can be."""
    least = _pitches(topology.platforms) * _LEAST_PITCH
    return round(max(min(max(2 * least, 140), 250), (least + 2 * _MARGIN + 1) * topology.is_mapped))


def _least_width(sides: int) -> float:
    return sides * (_LEAST_LINE + _LEAST_THROAT) + _LEAST_PLATFORM


def _ways(topology: Topology, rows: Sequence[Row]) -> dict[Approach, list[Way]]:
    ways = {
        approach: [Way(approach.line, r.name, s) for r in rows for s in topology.ways(approach, r)]
        for approach in topology.approaches
    }
    return {approach: found for approach, found in ways.items() if found}


def _depth(platform: Platform) -> float:
    """In pitches, with half of one above and below."""
    if len(platform.rows) > 1:
        return 1 + _ISLAND * (len(platform.rows) - 1)
    return 1 + _SIDE_PLATFORM * bool(platform.name)


def _pitches(platforms: Sequence[Platform]) -> float:
    return sum(map(_depth, platforms))


def _levels(platforms: Sequence[Platform]) -> Iterator[float]:
    top = 0.0
    for platform in platforms:
        yield from (top + 0.5 + index * _ISLAND for index in range(len(platform.rows)))
        top += _depth(platform)


def _folded(platforms: Sequence[Platform], count: int) -> list[list[Platform]]:
    """Into banks of about one height. No island is cut in two."""
    folds: list[list[Platform]] = [[] for _ in range(count)]
    top, share = 0.0, _pitches(platforms) / count
    for platform in platforms:
        folds[int((top + _depth(platform) / 2) // share)].append(platform)
        top += _depth(platform)
    return [fold for fold in folds if fold]
