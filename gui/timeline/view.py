"""The timeline on screen. pyqtgraph pans and zooms; one item paints everything."""

from dataclasses import replace
from typing import Any

import pyqtgraph as pg
from PySide6.QtCore import QEvent, QPointF, QRectF, QSize, Qt, Signal
from PySide6.QtGui import QColor, QKeyEvent, QMouseEvent, QPainter, QResizeEvent, QWheelEvent
from PySide6.QtWidgets import QGraphicsView, QScrollBar, QWidget

from gui.theme import theme
from gui.timeline.bars import Bar
from gui.timeline.chart import Chart
from gui.timeline.painting import ChartPainter, Marks
from gui.timeline.scale import Scale, plot_area
from railway.clock import DAY, HOUR, MINUTE
from railway.judging.evaluation import Evaluation
from railway.running.situation import Situation

_LOWEST_ROW, _HIGHEST_ROW = 22, 52
_ZOOM_STEP = 1.25


class TimelineView(pg.GraphicsView):  # type: ignore[misc]
    """Drag to pan and turn the wheel to zoom. Showing another state never moves the view."""

    clicked = Signal(tuple)
    # The time under the mouse, or None when it leaves.
    cursor_moved = Signal(object)
    moved_by_user = Signal()

    def __init__(self, parent: QWidget | None = None) -> None:
        super().__init__(parent, background=None)
        self.chart: Chart | None = None
        self.marks = Marks()
        self._pressed_at: QPointF | None = None
        self.setViewportUpdateMode(QGraphicsView.ViewportUpdateMode.FullViewportUpdate)
        self.setCacheMode(QGraphicsView.CacheModeFlag.CacheNone)
        self.setMinimumSize(320, 120)
        self._canvas = _Canvas(self)
        self._box = _TimeBox(invertY=True, enableMenu=False, defaultPadding=0)
        self._box.setLimits(xMin=-2 * HOUR, xMax=3 * DAY, minXRange=5 * MINUTE, maxXRange=2 * DAY)
        self._box.setRange(xRange=(6 * HOUR, 7 * HOUR), yRange=(0, 1))
        self._box.sigRangeChanged.connect(self._follow_range)
        self._box.sigRangeChangedManually.connect(self.moved_by_user)
        self.addItem(self._canvas)
        self.addItem(self._box)
        self._scroll = QScrollBar(Qt.Orientation.Vertical, self)
        self._scroll.setCursor(Qt.CursorShape.ArrowCursor)
        self._scroll.valueChanged.connect(self._scroll_to)
        self._scroll.hide()

    def sizeHint(self) -> QSize:
        return QSize(900, 420)

    def show_day(
        self, situation: Situation, evaluation: Evaluation, proposed: Evaluation | None = None
    ) -> None:
        before = self.chart
        if before and before.situation is situation and before.evaluation is evaluation:
            before.show_proposed(proposed)
        else:
            self.chart = Chart(situation, evaluation, proposed, with_doubt=True)
            if before is None or before.platforms != self.chart.platforms:
                self._lay_out()
        self.viewport().update()

    @property
    def span(self) -> tuple[int, int]:
        start, end = self._box.viewRange()[0]
        return round(start), round(end)

    def show_span(self, start: float, end: float) -> None:
        self._box.setXRange(start, end)

    def pan(self, seconds: float) -> None:
        self._box.translateBy(x=seconds)

    def scroll_rows(self, rows: float) -> None:
        self._box.translateBy(y=rows)

    def zoom(self, factor: float) -> None:
        """Above 1 comes closer."""
        self._box.scaleBy(x=1 / factor)

    def set_selected(self, trains: tuple[str, ...]) -> None:
        self.mark(selected=frozenset(trains))

    def mark(self, **changes: Any) -> None:
        self.marks = replace(self.marks, **changes)
        self.viewport().update()

    def reveal(self, train: str) -> None:
        """Move as far as it takes to see the train, which is often not at all."""
        if self.chart is None or (bar := self.chart.bar_of.get(train)) is None:
            return
        start, end = self.span
        if not (start <= bar.start < end or start < bar.end <= end):
            self.pan(bar.start - (end - start) // 3 - start)
            self.moved_by_user.emit()
        top, bottom = self._box.viewRange()[1]
        self.scroll_rows(min(bar.row - top, max(0, bar.row + 1 - bottom)))

    @property
    def scale_now(self) -> Scale:
        (start, end), (top, _) = self._box.viewRange()
        return Scale(self._box.geometry(), start, end, self._row_height(), top)

    def bar_at(self, point: QPointF) -> Bar | None:
        scale = self.scale_now
        if self.chart is None or not scale.plot.contains(point):
            return None
        row = scale.row_at(point.y())
        boxes = ((bar, scale.bar_box(bar)) for bar in self.chart.bars if bar.row == row)
        hits = [(bar, box) for bar, box in boxes if box.adjusted(-3, -3, 3, 3).contains(point)]
        # Among neighbours, the one that is truly under the point.
        return max(hits, key=lambda hit: hit[1].contains(point))[0] if hits else None

    def paint_chart(self, painter: QPainter) -> None:
        painter.fillRect(self.viewport().rect(), QColor(theme().canvas))
        if self.chart:
            ChartPainter(painter, self.chart, self.scale_now, theme(), self.marks).paint()

    def resizeEvent(self, event: QResizeEvent | None) -> None:
        super().resizeEvent(event)
        # pyqtgraph calls this while it is still being made.
        if event is not None:
            self._lay_out()

    def mousePressEvent(self, event: QMouseEvent) -> None:
        self._pressed_at = event.position()
        super().mousePressEvent(event)

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        super().mouseMoveEvent(event)
        if not event.buttons():
            scale, point = self.scale_now, event.position()
            self.move_cursor(scale.time_at(point.x()) if point.x() > scale.plot.left() else None)

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        super().mouseReleaseEvent(event)
        point, pressed_at = event.position(), self._pressed_at
        is_click = pressed_at is not None and (point - pressed_at).manhattanLength() < 4
        if is_click and event.button() == Qt.MouseButton.LeftButton:
            bar = self.bar_at(point)
            self.clicked.emit(bar.trains if bar else ())

    def leaveEvent(self, event: QEvent) -> None:
        self.move_cursor(None)

    def wheelEvent(self, event: QWheelEvent) -> None:
        """With Shift, or over the tracks' names, the wheel scrolls. A sideways swipe pans."""
        turn, scale = event.angleDelta(), self.scale_now
        shifted = event.modifiers() & Qt.KeyboardModifier.ShiftModifier
        if shifted or event.position().x() < scale.plot.left():
            self.scroll_rows(-(turn.y() or turn.x()) / 60)
        elif abs(turn.x()) > abs(turn.y()):
            self.pan(-turn.x() / scale.per_second / 2)
            self.moved_by_user.emit()
        else:
            super().wheelEvent(event)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        start, end = self.span
        match event.key():
            case Qt.Key.Key_Left | Qt.Key.Key_Right as key:
                self.pan((end - start) / (-8 if key == Qt.Key.Key_Left else 8))
                self.moved_by_user.emit()
            case Qt.Key.Key_PageUp | Qt.Key.Key_PageDown as key:
                self.scroll_rows(-5 if key == Qt.Key.Key_PageUp else 5)
            case Qt.Key.Key_Plus | Qt.Key.Key_Equal:
                self.zoom(_ZOOM_STEP)
            case Qt.Key.Key_Minus:
                self.zoom(1 / _ZOOM_STEP)
            case _:
                event.ignore()

    def move_cursor(self, time: int | None) -> None:
        if time != self.marks.cursor:
            self.mark(cursor=time)
            self.cursor_moved.emit(time)

    def _row_height(self) -> float:
        rows = max(1, len(self.chart.rows)) if self.chart else 1
        return float(max(_LOWEST_ROW, min(_HIGHEST_ROW, (self._box.height() - 1) / rows)))

    def _lay_out(self) -> None:
        if self.chart is None:
            return
        self._canvas.prepareGeometryChange()
        rows, plot = len(self.chart.rows), plot_area(QRectF(self.viewport().rect()), self.chart)
        hidden = round(rows * _LOWEST_ROW - plot.height())
        width = self._scroll.sizeHint().width() if hidden > 0 else 0
        plot.adjust(0, 0, -width, 0)
        self._box.setGeometry(plot)
        top, in_view = self._box.viewRange()[1][0], max(1, plot.height()) / self._row_height()
        self._box.setLimits(yMin=0, yMax=max(rows, in_view), minYRange=in_view, maxYRange=in_view)
        self._box.setYRange(top, top + in_view)
        self._scroll.setGeometry(int(plot.right()), int(plot.top()), width, int(plot.height()))
        self._scroll.setRange(0, max(0, hidden))
        self._scroll.setSingleStep(_LOWEST_ROW)
        self._scroll.setPageStep(int(plot.height()))
        self._scroll.setVisible(hidden > 0)

    def _follow_range(self) -> None:
        self._scroll.blockSignals(True)
        self._scroll.setValue(round(self._box.viewRange()[1][0] * _LOWEST_ROW))
        self._scroll.blockSignals(False)
        self.viewport().update()

    def _scroll_to(self, pixels: int) -> None:
        self.scroll_rows(pixels / _LOWEST_ROW - self._box.viewRange()[1][0])


class _TimeBox(pg.ViewBox):  # type: ignore[misc]
    """Only time zooms: rows keep their height."""

    def wheelEvent(self, event: Any, axis: int | None = None) -> None:
        super().wheelEvent(event, axis=0)

    def mouseDragEvent(self, event: Any, axis: int | None = None) -> None:
        if event.button() != Qt.MouseButton.RightButton:
            super().mouseDragEvent(event, axis)


class _Canvas(pg.GraphicsObject):  # type: ignore[misc]
    def __init__(self, view: TimelineView) -> None:
        super().__init__()
        self._view = view
        self.setZValue(-1000)

    def boundingRect(self) -> QRectF:
        return QRectF(self._view.viewport().rect())

    def paint(self, painter: QPainter, *_: object) -> None:
        self._view.paint_chart(painter)
