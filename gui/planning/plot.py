"""A chart with named rows, a legend, and axes that pyqtgraph draws."""

from collections.abc import Iterable, Mapping, Sequence
from typing import Any

import pyqtgraph as pg
from PySide6.QtCore import QEvent, QPointF, QRectF, Qt, Signal
from PySide6.QtGui import QHelpEvent, QPainter, QPen
from PySide6.QtWidgets import QSizePolicy, QToolTip

from gui.chart_view import ChartBox, ChartView, clock_step
from gui.text import LEFT, tooltip
from gui.theme import colour, theme
from railway.clock import hm

_WIDEST_NAME = 190
_LEGEND_HEIGHT = 26


def pen(
    name: str, width: float = 1, style: Qt.PenStyle = Qt.PenStyle.SolidLine, opacity: float = 1
) -> QPen:
    return QPen(
        colour(name, opacity), width, style, Qt.PenCapStyle.FlatCap, Qt.PenJoinStyle.RoundJoin
    )


class Plot(ChartView):
    """A subclass paints in pixels, from `at`. Drag to pan; the wheel zooms, on the names too."""

    # What `key_at` gives for the place that was clicked.
    clicked = Signal(object)
    double_clicked = Signal(object)

    def __init__(self, name: str, *, clock: bool) -> None:
        super().__init__(ChartBox())
        self.row_axis, self.bottom_axis = (
            _RowAxis("left"),
            (_ClockAxis if clock else pg.AxisItem)("bottom"),
        )
        axes = {"left": self.row_axis, "bottom": self.bottom_axis}
        frame = pg.PlotItem(viewBox=self.box, axisItems=axes, enableMenu=False)
        frame.hideButtons()
        frame.layout.setContentsMargins(4, _LEGEND_HEIGHT, 18, 2)
        self.setCentralItem(frame)
        # The chart is painted over its axes.
        frame.setZValue(-1)
        self._scale = 1.0, 0.0, 1.0, 0.0
        self.setAccessibleName(name)
        self.setMinimumSize(260, 140)
        self.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Expanding)
        self.box.setMouseEnabled(clock, clock)
        self.box.disableAutoRange()
        self.scene().sigMouseClicked.connect(self._click)
        self._take_colours()

    def draw(self, painter: QPainter, area: QRectF) -> None:
        raise NotImplementedError

    def legend(self) -> Sequence[tuple[str, QPen | None]]:
        """Words, each with its sample. One without is a heading."""
        return ()

    def key_at(self, point: QPointF) -> object:
        return None

    def tip_at(self, point: QPointF) -> Iterable[str]:
        return ()

    def name_rows(self, names: Mapping[float, str]) -> None:
        """Where they crowd, the earlier names are the ones shown."""
        metrics = self.fontMetrics()
        elided = {
            y: metrics.elidedText(n, Qt.TextElideMode.ElideRight, _WIDEST_NAME)
            for y, n in names.items()
        }
        self.row_axis.names, self.row_axis.picture = elided, None
        self.row_axis.setWidth(max(map(metrics.horizontalAdvance, elided.values()), default=0) + 16)
        self.redraw()

    def bound(self, across: tuple[float, float], down: tuple[float, float]) -> None:
        """How far the view may go. It moves only if the rows are others than before."""
        same_rows = self.box.state["limits"]["yLimits"] == [*down]
        self.box.setLimits(xMin=across[0], xMax=across[1], yMin=down[0], yMax=down[1])
        if not same_rows:
            self.box.setYRange(*down)

    def reveal(self, start: float, end: float) -> None:
        """Pan to something that is out of view."""
        left, right = self.span
        if end < left or start > right:
            self.pan((start + end - left - right) / 2)

    def at(self, x: float, y: float) -> QPointF:
        across, left, down, top = self._scale
        return QPointF(left + across * x, top + down * y)

    def draw_grid(self, painter: QPainter, area: QRectF) -> None:
        painter.setPen(pen(theme().grid, opacity=0.55))
        for _, times in self.bottom_axis.tickValues(*self.span, area.width()):
            for time in times:
                x = self.at(time, 0).x()
                painter.drawLine(QPointF(x, area.top()), QPointF(x, area.bottom()))

    def write(
        self, painter: QPainter, box: QRectF, align: Qt.AlignmentFlag, text: str, tone: str
    ) -> None:
        painter.setPen(colour(tone))
        fitted = painter.fontMetrics().elidedText(
            text, Qt.TextElideMode.ElideRight, int(box.width())
        )
        painter.drawText(box, align | Qt.TextFlag.TextDontClip, fitted)

    def paint_chart(self, painter: QPainter) -> None:
        area = self._measure()
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        painter.setFont(self.font())
        self._draw_legend(painter, area)
        painter.setClipRect(area, Qt.ClipOperation.IntersectClip)
        self.draw(painter, area)

    def drawBackground(self, painter: QPainter, area: QRectF) -> None:
        """The theme is asked here, since for paper it changes with no event."""
        if self._axes_theme is not theme():
            self._take_colours()
        painter.fillRect(area, colour(theme().canvas))

    def viewportEvent(self, event: QEvent) -> bool:
        if isinstance(event, QHelpEvent):
            self._measure()
            lines = [*self.tip_at(self.mapToScene(event.pos()))]
            QToolTip.showText(event.globalPos(), tooltip(*lines) if lines else "", self)
            return True
        return bool(super().viewportEvent(event))

    def _measure(self) -> QRectF:
        area: QRectF = self.box.mapRectToScene(self.box.rect())
        (left, right), (top, bottom) = self.box.viewRange()
        across, down = area.width() / (right - left), area.height() / (bottom - top)
        self._scale = across, area.left() - across * left, down, area.top() - down * top
        return area

    def _draw_legend(self, painter: QPainter, area: QRectF) -> None:
        x, y = 10.0, _LEGEND_HEIGHT / 2
        for words, sample in self.legend():
            if sample:
                painter.setPen(sample)
                painter.drawLine(QPointF(x, y), QPointF(x + 18, y))
                x += 23
            box = QRectF(x, 0, max(0, area.right() - x), _LEGEND_HEIGHT)
            self.write(painter, box, LEFT, words, theme().muted if sample else theme().text)
            x += painter.fontMetrics().horizontalAdvance(words) + 14

    def _take_colours(self) -> None:
        self._axes_theme = theme()
        for axis, tone in ((self.row_axis, theme().text), (self.bottom_axis, theme().muted)):
            axis.setPen(theme().grid)
            axis.setTextPen(tone)
            axis.setStyle(maxTickLevel=0, tickLength=4, hideOverlappingLabels=False)

    def _click(self, click: Any) -> None:
        self._measure()
        (self.double_clicked if click.double() else self.clicked).emit(
            self.key_at(click.scenePos())
        )


class _ClockAxis(pg.AxisItem):  # type: ignore[misc]
    def tickSpacing(self, start: float, end: float, pixels: float) -> list[tuple[int, int]]:
        return [(clock_step(abs(end - start), pixels), 0)]

    def tickStrings(self, values: Sequence[float], *_: float) -> list[str]:
        return [hm(round(value)) for value in values]


class _RowAxis(pg.AxisItem):  # type: ignore[misc]
    names: Mapping[float, str] = {}

    def tickValues(self, start: float, end: float, pixels: float) -> list[tuple[int, list[float]]]:
        least = abs(end - start) * 13 / max(pixels, 1)
        shown: list[float] = []
        for y in self.names:
            if min(start, end) <= y <= max(start, end) and all(abs(y - o) >= least for o in shown):
                shown.append(y)
        return [(1, shown)]

    def tickStrings(self, values: Sequence[float], *_: float) -> list[str]:
        return [self.names.get(value, "") for value in values]
