"""Between times and rows, and pixels."""

from functools import cache, lru_cache

from PySide6.QtCore import QMarginsF, QRectF
from PySide6.QtGui import QFont, QFontMetricsF

from gui.timeline.bars import Bar, Span
from gui.timeline.chart import Chart

RULER_HEIGHT = 28
TEXT_SIZE = 11
NAME_PADDING = 7
_LONGEST_NAME = 90


@cache
def font(size: int = TEXT_SIZE, *, bold: bool = False) -> QFont:
    made = QFont()
    made.setPixelSize(size)
    made.setBold(bold)
    return made


@lru_cache(maxsize=16384)
def text_width(text: str, size: int = TEXT_SIZE, *, bold: bool = False) -> float:
    return QFontMetricsF(font(size, bold=bold)).horizontalAdvance(text)


def name_columns(chart: Chart) -> tuple[int, int]:
    """The widths of the platforms' names and of the tracks'."""

    def column(names: list[str]) -> int:
        widest = max((text_width(name, bold=True) for name in names), default=0)
        return round(min(widest, _LONGEST_NAME)) + 2 * NAME_PADDING if widest else 0

    return column([platform.name for platform in chart.platforms]), column(chart.rows)


def plot_area(frame: QRectF, chart: Chart) -> QRectF:
    """What the ruler and the names leave for the bars."""
    return frame.marginsRemoved(QMarginsF(sum(name_columns(chart)), RULER_HEIGHT, 0, 0))


class Scale:
    def __init__(
        self, plot: QRectF, start: float, end: float, row_height: float, first_row: float = 0
    ) -> None:
        self.plot, self.start, self.end, self.row_height = plot, start, end, row_height
        self.per_second = max(1.0, plot.width()) / (end - start)
        # The space above and below a bar that has its row to itself.
        self.inset = max(3, round(row_height / 7))
        self._left = plot.left() - start * self.per_second
        self._top = plot.top() - first_row * row_height
        self._rows = first_row - 1, first_row + plot.height() / row_height

    def x(self, time: float) -> int:
        return round(self._left + time * self.per_second)

    def y(self, row: float) -> int:
        return round(self._top + row * self.row_height)

    def time_at(self, x: float) -> int:
        return round((x - self._left) / self.per_second)

    def row_at(self, y: float) -> int:
        return int((y - self._top) // self.row_height)

    def shows(self, span: Span | Bar) -> bool:
        above, below = self._rows
        return span.end > self.start and span.start < self.end and above < span.row < below

    def box(self, span: Span | Bar, inset: int = 0) -> QRectF:
        """The whole height of the row, less an inset."""
        top, bottom = self.y(span.row) + inset, self.y(span.row + 1) - inset
        return self.between(span.start, span.end, top, bottom - top)

    def lane(self, bar: Bar) -> tuple[int, int]:
        """The top and height of a bar."""
        inset = self.inset if bar.lanes == 1 else self.inset - 3
        height = int(self.row_height - 2 * inset) // bar.lanes
        return self.y(bar.row) + inset + bar.lane * height, height

    def bar_box(self, bar: Bar) -> QRectF:
        return self.between(bar.start, bar.end, *self.lane(bar))

    def between(self, start: float, end: float, top: float, height: float) -> QRectF:
        left = self.x(start)
        return QRectF(left, top, max(1, self.x(end) - left), height)
