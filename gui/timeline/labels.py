"""Naming the bars. A name is shortened, moved beside its bar or left out, but never clipped."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from PySide6.QtCore import QPointF
from PySide6.QtGui import QColor, QPainter

from gui.theme import Theme
from gui.timeline.chart import Bar, Ghost
from gui.timeline.scale import TEXT_SIZE, Scale, font, text_width

_PADDING = 3
_SMALLEST_TEXT = 9
_THINNEST_LANE = 7
# With fewer pixels to the second, nobody could tell which of the bars a name belongs to.
_LEGIBLE = 0.03


class Label(NamedTuple):
    text: str
    size: int
    left: float
    right: float
    top: int
    bottom: int

    def touches(self, other: "Label") -> bool:
        across = self.left < other.right + _PADDING and other.left < self.right + _PADDING
        return across and self.top < other.bottom and other.top < self.bottom


def paint_labels(
    painter: QPainter, bars: Iterable[Bar], ghosts: Iterable[Ghost], scale: Scale, theme: Theme
) -> None:
    size = ink = None
    for label, is_ghost in place_labels(bars, ghosts, scale):
        if (size, ink) != (label.size, is_ghost):
            size, ink = label.size, is_ghost
            painter.setFont(font(label.size))
            painter.setPen(QColor(theme.proposal if is_ghost else theme.text))
        baseline = round((label.top + label.bottom) / 2 + 0.36 * label.size)
        painter.drawText(QPointF(round(label.left), baseline), label.text)


def place_labels(
    bars: Iterable[Bar], ghosts: Iterable[Ghost], scale: Scale
) -> Iterator[tuple[Label, bool]]:
    """Each name that has room, and whether it is a ghost's. Ghosts yield to real bars."""
    if scale.per_second < _LEGIBLE:
        return
    alone = (g.bar for g in ghosts if g.bar.row != g.origin.row and _stands_alone(g.bar))
    placed: dict[int, list[Label]] = defaultdict(list)
    for group, is_ghost in ((bars, False), (filter(scale.shows, alone), True)):
        for bar in group:
            for label in _candidates(bar, scale):
                if not any(map(label.touches, reversed(placed[bar.row]))):
                    placed[bar.row].append(label)
                    yield label, is_ghost
                    break


def _stands_alone(bar: Bar) -> bool:
    return bar.clear_from <= bar.start and bar.end <= bar.clear_until


def _candidates(bar: Bar, scale: Scale) -> Iterator[Label]:
    """On the bar if a name fits there with its delay, else beside it, else as short as can be."""
    top, height = scale.lane(bar)
    if height < _THINNEST_LANE:
        return
    size = max(_SMALLEST_TEXT, min(TEXT_SIZE, height - 1))
    left, right = scale.x(max(bar.start, scale.start)), scale.x(min(bar.end, scale.end))
    middle = scale.x((bar.stop + bar.go) / 2)
    *full, number, signs = bar.labels()

    def on_bar(texts: Iterable[str]) -> Iterator[Label]:
        for text in texts:
            if text and (width := text_width(text, size)) + _PADDING <= right - left:
                at = max(left + 2, min(middle - width / 2, right - 2 - width))
                yield Label(text, size, at, at + width, top, top + height)

    yield from on_bar(full)
    after = scale.x(min(bar.clear_until, scale.end))
    before = scale.x(max(bar.clear_from, scale.start))
    for text in full[-2:]:
        room = text_width(text, size) + _PADDING
        if right + room + _PADDING <= after:
            yield Label(text, size, right + _PADDING, right + room, top, top + height)
        if before + _PADDING <= left - room:
            yield Label(text, size, left - room, left - _PADDING, top, top + height)
    yield from on_bar((number, signs))
