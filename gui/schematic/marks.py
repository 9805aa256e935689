"""The things that a scene is made of, and finding room for them."""

import math
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import lru_cache
from itertools import pairwise
from typing import Literal, NamedTuple

from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QFont, QFontMetricsF

from gui.schematic.layout import Layout, Line
from gui.schematic.throat import Point, Stretch
from gui.schematic.traffic import Sighting
from railway.clock import FURTHER_NOTICE, hm
from railway.judging.conflicts import Conflict
from railway.running.moves import Call
from railway.running.situation import Closable, Closure
from railway.station.model import Station
from railway.words import tr

_NUDGE = 4


class Place(NamedTuple):
    kind: Closable
    name: str


@dataclass(frozen=True)
class Label:
    box: QRectF
    text: str
    font: QFont
    tone: str = "muted"
    # It lies across a rail, and blanks it.
    backed: bool = True
    about: Place | None = None


@dataclass(frozen=True)
class Badge:
    """A train. With no sighting it is not here now, and is shown because it is selected."""

    box: QRectF
    text: str
    call: Call
    sighting: Sighting | None
    tone: str
    # It points right (1), left (-1) or neither way.
    heading: int
    selected: bool


@dataclass(frozen=True)
class Marker:
    """The conflicts at one place, earliest first."""

    box: QRectF
    conflicts: Sequence[Conflict]
    under_way: bool
    on_track: bool


@dataclass(frozen=True)
class Lamp:
    box: QRectF
    line: Line
    clear: bool


@dataclass(frozen=True)
class Light:
    points: Sequence[Point]
    tone: str
    style: Literal["lit", "halo", "closed"] = "lit"


class Space:
    """Gives out room on the panel, first come, first served."""

    def __init__(self, layout: Layout) -> None:
        self.labels: list[Label] = []
        self._bounds = QRectF(0, 0, layout.width, layout.height)
        self._line_height = layout.lettering.height
        self._taken: list[QRectF] = []

    def take(self, spots: Iterable[Point], width: float, height: float) -> QRectF | None:
        """A box about the first spot that is free."""
        for x, y in spots:
            box = QRectF(x - width / 2, y - height / 2, width, height)
            if self._bounds.contains(box) and not any(map(box.intersects, self._taken)):
                self._taken.append(box)
                return box
        return None

    def write(
        self, text: str, spots: Iterable[Point], font: QFont, *, room: float = math.inf,
        tone: str = "muted", anchor: int = 0, about: Place | None = None, backed: bool = True,
    ) -> bool:  # fmt: skip
        """About a spot, or with an anchor starting from it, rightwards (1) or leftwards (-1).

        False where there is no room.
        """
        text = elided(text, font, room)
        width = width_of(text, font) + 4
        height = min(font.pixelSize() + 2, self._line_height)
        centres = ((x + anchor * width / 2, y) for x, y in spots)
        if text and (box := self.take(centres, width, height)):
            self.labels.append(Label(box, text, font, tone, backed, about))
            return True
        return False


def along(points: Sequence[Point], share: float) -> Iterator[Point]:
    """The point this far along a way, then others ever further to either side of it."""
    legs = [(start, end, math.dist(start, end)) for start, end in pairwise(points) if start != end]
    length = sum(leg[2] for leg in legs)
    for step in range(int(2 * length / _NUDGE) + 1):
        rest = share * length + (step + 1) // 2 * _NUDGE * (1 if step % 2 else -1)
        for (x0, y0), (x1, y1), leg in legs if rest >= 0 else ():
            if rest <= leg:
                yield x0 + (x1 - x0) * rest / leg, y0 + (y1 - y0) * rest / leg
                break
            rest -= leg


def middle(stretch: Stretch) -> Point:
    return (stretch[0][0] + stretch[1][0]) / 2, stretch[0][1]


@lru_cache(maxsize=4096)
def width_of(text: str, font: QFont) -> float:
    return QFontMetricsF(font).horizontalAdvance(text)


def elided(text: str, font: QFont, room: float) -> str:
    if width_of(text, font) <= room:
        return text
    return QFontMetricsF(font).elidedText(text, Qt.TextElideMode.ElideMiddle, room)


def closed_places(station: Station, closure: Closure) -> list[Place]:
    """One place, or each line track of a pair or a group."""
    if closure.kind == "line":
        return [Place("line", name) for _, name in closure.resources(station)]
    return [Place(closure.kind, closure.resource)]


def closed_for(closure: Closure) -> str:
    """The few words that stand by a closed place."""
    if closure.end >= FURTHER_NOTICE:
        return tr("closed from {start}", start=hm(closure.start))
    return tr("closed {start}–{end}", start=hm(closure.start), end=hm(closure.end))
