"""The timeline on screen."""

from dataclasses import replace
from typing import Any

from PySide6.QtCore import QEvent, QPointF, QRectF, QSize, Qt, Signal
from PySide6.QtGui import QColor, QKeyEvent, QMouseEvent, QPainter, QResizeEvent, QWheelEvent
from PySide6.QtWidgets import QScrollBar, QWidget

from gui.chart_view import ChartBox, ChartView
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


class TimelineView(ChartView):
    """Drag to pan and turn the wheel to zoom. Showing another state never moves the view."""

    clicked = Signal(tuple)
    # The time under the mouse, or None when it leaves.
    cursor_moved = Signal(object)
    moved_by_user = Signal()

    def __init__(self, parent: QWidget | None = None) -> None:
        super().__init__(_TimeBox(), parent)
        self.chart: Chart | None = None
        self.marks = Marks()
        self._pressed_at: QPointF | None = None
        self.setMinimumSize(320, 120)
        self.box.setLimits(xMin=-2 * HOUR, xMax=3 * DAY, minXRange=5 * MINUTE, maxXRange=2 * DAY)
        self.box.setRange(xRange=(6 * HOUR, 7 * HOUR), yRange=(0, 1))
        self.box.sigRangeChanged.connect(self._follow_range)
        self.box.sigRangeChangedManually.connect(self.moved_by_user)
        self.addItem(self.box)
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
        self.redraw()

    @property
    def span(self) -> tuple[int, int]:
        start, end = super().span
        return round(start), round(end)

    def scroll_rows(self, rows: float) -> None:
        self.box.translateBy(y=rows)

    def zoom(self, factor: float) -> None:
        """Above 1 comes closer."""
        self.box.scaleBy(x=1 / factor)

    def set_selected(self, trains: tuple[str, ...]) -> None:
        self.mark(selected=frozenset(trains))

    def mark(self, **changes: Any) -> None:
        self.marks = replace(self.marks, **changes)
        self.redraw()

    def reveal(self, train: str) -> None:
        """Move as far as it takes to see the train, which is often not at all."""
        if self.chart is None or (bar := self.chart.bar_of.get(train)) is None:
            return
        start, end = self.span
        if not (start <= bar.start < end or start < bar.end <= end):
            self.pan(bar.start - (end - start) // 3 - start)
            self.moved_by_user.emit()
        top, bottom = self.box.viewRange()[1]
        self.scroll_rows(min(bar.row - top, max(0, bar.row + 1 - bottom)))

    @property
    def scale_now(self) -> Scale:
        (start, end), (top, _) = self.box.viewRange()
        return Scale(self.box.geometry(), start, end, self._row_height(), top)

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
        return float(max(_LOWEST_ROW, min(_HIGHEST_ROW, (self.box.height() - 1) / rows)))

    def _lay_out(self) -> None:
        if self.chart is None:
            return
        rows, plot = len(self.chart.rows), plot_area(QRectF(self.viewport().rect()), self.chart)
        hidden = round(rows * _LOWEST_ROW - plot.height())
        width = self._scroll.sizeHint().width() if hidden > 0 else 0
        plot.adjust(0, 0, -width, 0)
        self.box.setGeometry(plot)
        top, in_view = self.box.viewRange()[1][0], max(1, plot.height()) / self._row_height()
        self.box.setLimits(yMin=0, yMax=max(rows, in_view), minYRange=in_view, maxYRange=in_view)
        self.box.setYRange(top, top + in_view)
        self._scroll.setGeometry(int(plot.right()), int(plot.top()), width, int(plot.height()))
        self._scroll.setRange(0, max(0, hidden))
        self._scroll.setSingleStep(_LOWEST_ROW)
        self._scroll.setPageStep(int(plot.height()))
        self._scroll.setVisible(hidden > 0)

    def _follow_range(self) -> None:
        self._scroll.blockSignals(True)
        self._scroll.setValue(round(self.box.viewRange()[1][0] * _LOWEST_ROW))
        self._scroll.blockSignals(False)
        self.redraw()

    def _scroll_to(self, pixels: int) -> None:
        self.scroll_rows(pixels / _LOWEST_ROW - self.box.viewRange()[1][0])


class _TimeBox(ChartBox):
    """The right button is for the menu, and does not zoom."""

    def mouseDragEvent(self, event: Any, axis: int | None = None) -> None:
        if event.button() != Qt.MouseButton.RightButton:
            super().mouseDragEvent(event, axis)
