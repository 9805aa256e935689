"""Naming the bars. A name is shortened, moved beside its bar or left out, but never clipped."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from PySide6.QtCore import QPointF, QRectF
from PySide6.QtGui import QColor, QPainter

from gui.theme import Theme
from gui.timeline.bars import Bar, Span
from gui.timeline.chart import Chart, Ghost, Outline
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
    # No bar is under it, so an outline or the clock's line may run there.
    bare: bool = False

    def touches(self, other: "Label") -> bool:
        return (
            self.left < other.right + _PADDING
            and other.left < self.right + _PADDING
            and self.top < other.bottom
            and other.top < self.bottom
        )


def paint_labels(
    painter: QPainter, chart: Chart, placed: Iterable[tuple[Label, str]], scale: Scale, theme: Theme
) -> None:
    size = tone = None
    for label, wanted in placed:
        if (size, tone) != (label.size, wanted):
            size, tone = label.size, wanted
            painter.setFont(font(label.size))
            painter.setPen(QColor(getattr(theme, tone)))
        if label.bare:
            _clear_ground(painter, label, chart.is_banded(scale.row_at(label.top + 1)), theme)
        baseline = round((label.top + label.bottom) / 2 + 0.36 * label.size)
        painter.drawText(QPointF(round(label.left), baseline), label.text)


def _clear_ground(painter: QPainter, label: Label, banded: bool, theme: Theme) -> None:
    height = min(label.size + 1, label.bottom - label.top)
    top = (label.top + label.bottom - height) // 2
    box = QRectF(label.left - 1, top, label.right - label.left + 2, height)
    painter.fillRect(box, QColor(theme.band if banded else theme.canvas))


def place_labels(chart: Chart, bars: Sequence[Bar], scale: Scale) -> Iterator[tuple[Label, str]]:
    """Each name that has room, with its colour's name. Bars go before ghosts and outlines."""
    if scale.per_second < _LEGIBLE:
        return
    drawn: dict[int, list[Bar]] = defaultdict(list)
    for bar in bars:
        drawn[bar.row].append(bar)

    def is_in_the_open(span: Span) -> bool:
        return scale.shows(span) and not any(
            bar.start < span.end and span.start < bar.end for bar in drawn[span.row]
        )

    # Only its name tells a swap from a change of time, so that comes before all.
    swaps = [ghost for ghost in chart.ghosts if ghost.former and scale.shows(ghost.bar)]
    wanted = [(ghost.bar.row, _of_swap(ghost, scale), "proposal") for ghost in swaps]
    for ghost in swaps:
        drawn[ghost.bar.row].append(ghost.bar)
    wanted += ((bar.row, _candidates(bar, scale), "text") for bar in bars)
    for ghost in chart.ghosts:
        if not ghost.former and ghost.moves_track and is_in_the_open(ghost.bar.span):
            wanted.append((ghost.bar.row, _candidates(ghost.bar, scale), "proposal"))
            drawn[ghost.bar.row].append(ghost.bar)
    for outline in chart.outlines:
        if not outline.cancelled and is_in_the_open(outline.span):
            wanted.append((outline.span.row, _within(outline, scale), "muted"))
    placed: dict[int, list[Label]] = defaultdict(list)
    for row, candidates, tone in wanted:
        for label in candidates:
            if not any(map(label.touches, placed[row])):
                placed[row].append(label)
                yield label, tone
                break


def _of_swap(ghost: Ghost, scale: Scale) -> Iterator[Label]:
    """It ends where the departure would be, in the lane of the stock's own bar."""
    top, height = scale.lane(ghost.bar if ghost.moves_track else ghost.origin)
    size = max(_SMALLEST_TEXT, min(TEXT_SIZE, height - 3))
    right = scale.x(min(ghost.bar.end, scale.end)) - _PADDING
    room = right - scale.x(max(ghost.bar.start, scale.start))
    both = [text for text in ghost.bar.labels if "›" in text]
    for text in both:
        width = text_width(text, size)
        if width <= room or text is both[-1]:
            left = max(right - width, scale.plot.left())
            yield Label(text, size, left, left + width, top, top + height, bare=True)


def _within(outline: Outline, scale: Scale) -> Iterator[Label]:
    box = scale.box(outline.span).intersected(scale.plot)
    if (spare := box.width() - text_width(outline.train, _SMALLEST_TEXT)) > _PADDING:
        left, right = box.left() + spare / 2, box.right() - spare / 2
        row, inset = outline.span.row, scale.inset + 1
        top, bottom = scale.y(row) + inset, scale.y(row + 1) - inset
        yield Label(outline.train, _SMALLEST_TEXT, left, right, top, bottom, bare=True)


def _candidates(bar: Bar, scale: Scale) -> Iterator[Label]:
    """On the bar if a name fits there with its delay, else beside it, else as short as can be."""
    top, height = scale.lane(bar)
    if height < _THINNEST_LANE:
        return
    size = max(_SMALLEST_TEXT, min(TEXT_SIZE, height - 3))
    if height < size:
        # The letters stand out of so thin a lane, and must keep clear of those in the next.
        top, height = top - (size - height) // 2, size
    left, right = scale.x(max(bar.start, scale.start)), scale.x(min(bar.end, scale.end))
    middle = left if bar.open_ended else scale.x((bar.stop + bar.go) / 2)
    *full, number, signs = bar.labels

    def on_bar(texts: Iterable[str], size: int) -> Iterator[Label]:
        for text in texts:
            if text and (width := text_width(text, size)) + _PADDING <= right - left:
                at = max(left + 2, min(middle - width / 2, right - 2 - width))
                # The left end is for where a swap's name has taken the middle.
                for x in (at, left + 2):
                    yield Label(text, size, x, x + width, top, top + height)

    yield from on_bar(full, size)
    yield from on_bar(full, _SMALLEST_TEXT)
    after = scale.x(min(bar.clear_until, scale.end))
    before = scale.x(max(bar.clear_from, scale.start))
    for text in full[-4:]:
        room = text_width(text, size) + _PADDING
        if right + room + _PADDING <= after:
            yield Label(text, size, right + _PADDING, right + room, top, top + height, True)
        if before + _PADDING <= left - room:
            yield Label(text, size, left - room, left - _PADDING, top, top + height, True)
    yield from on_bar((number, signs), size)
