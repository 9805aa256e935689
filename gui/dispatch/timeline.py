"""The timeline of a desk: selecting on it, following the clock, and dragging its bars."""

from collections.abc import Iterator

from PySide6.QtCore import QPoint, QPointF, Qt, Signal
from PySide6.QtGui import QAction, QContextMenuEvent, QKeyEvent, QMouseEvent

from gui.dispatch.console import Console
from gui.dispatch.drag import Drag, HoldDrag, StartDrag, TrackDrag
from gui.dispatch.wording import bar_lines
from gui.text import Note, tooltip
from gui.timeline.bars import Bar
from gui.timeline.chart import TIGHT
from gui.timeline.doubt import percent, range_lines
from gui.timeline.view import TimelineView
from railway.clock import MINUTE
from railway.words import tr

_GRIP = 6
_DRAG_DISTANCE = 5
# Where the clock stands across the view while it is followed.
_NOW_AT = 1 / 6
# A day opens so that about this many visits would fit end to end, within these spans.
# That is on a small laptop: a wider screen shows more.
_VISITS_ACROSS = 11
_FIRST_SPANS = 45 * MINUTE, 100 * MINUTE
_LAPTOP_WIDTH, _MOST_WIDENING = 1366, 1.4


class DeskTimeline(TimelineView):
    # The menu for the selected train is wanted, at this place on the screen.
    menu_requested = Signal(QPoint)

    def __init__(self, console: Console) -> None:
        super().__init__()
        self._console = console
        self._grabbed: tuple[Bar, QPointF] | None = None
        self._drag: Drag | None = None
        self.setAccessibleName(tr("Timeline"))
        self.drag_note = Note(self, boxed=True)
        self.drag_note.hide()
        self.follow = QAction(tr("Follow the clock"), self, checkable=True, checked=True)
        self.follow.setShortcut("Ctrl+Home")
        self.follow.toggled.connect(self._follow_clock)
        self.moved_by_user.connect(self._stop_following)
        self.clicked.connect(self._select)
        console.changed.connect(self._refresh)
        console.desk_replaced.connect(self._start_day)
        console.adviser.changed.connect(self._refresh)
        console.selection.changed.connect(self._show_selection)
        console.selection.sought.connect(self._reveal_selection)
        self._shown: tuple[object, ...] = ()
        self._refresh()
        self._start_day()

    def look_at(self, width: int, start: int | None = None) -> None:
        """So many seconds from a time on, or with none around the clock as it moves."""
        left = self.span[0] if start is None else start
        self.show_span(left, left + width)
        self.follow.setChecked(start is None)
        self._follow_clock()

    def mousePressEvent(self, event: QMouseEvent) -> None:
        bar = self.bar_at(event.position())
        if bar and event.button() == Qt.MouseButton.LeftButton:
            self._grabbed = bar, event.position()
            self._select(bar.trains)
        else:
            super().mousePressEvent(event)

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        if self._grabbed is None:
            super().mouseMoveEvent(event)
            self._hover(event.position())
            return
        bar, origin = self._grabbed
        if self._drag is None and (event.position() - origin).manhattanLength() >= _DRAG_DISTANCE:
            self._drag = self._begin_drag(bar, origin)
        if self._drag:
            self._drag_to(self._drag, event.position())

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        if self._grabbed is None:
            super().mouseReleaseEvent(event)
            return
        drag = self._drag
        self._end_drag()
        if drag and drag.landing:
            self._console.give(drag.order)

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        if self.bar_at(event.position()):
            self.menu_requested.emit(event.globalPosition().toPoint())

    def contextMenuEvent(self, event: QContextMenuEvent) -> None:
        if event.reason() == QContextMenuEvent.Reason.Mouse:
            bar = self.bar_at(QPointF(event.pos()))
            self._select(bar.trains if bar else ())
        self.menu_requested.emit(event.globalPos())

    def keyPressEvent(self, event: QKeyEvent) -> None:
        match event.key():
            case Qt.Key.Key_Escape if self._grabbed:
                self._end_drag()
            case Qt.Key.Key_Up | Qt.Key.Key_Down as key:
                self._step(-1 if key == Qt.Key.Key_Up else 1)
            case Qt.Key.Key_Home:
                self.follow.setChecked(True)
            case Qt.Key.Key_Return | Qt.Key.Key_Enter:
                self.menu_requested.emit(self.mapToGlobal(self.rect().center()))
            case _:
                super().keyPressEvent(event)

    def _refresh(self) -> None:
        desk, draft = self._console.desk, self._console.adviser.draft
        shown = desk.situation, desk.evaluation, draft.evaluation if draft else desk.proposed
        if self._shown and all(old is new for old, new in zip(self._shown, shown, strict=True)):
            return
        if self._grabbed and self._grabbed[0].trains[0] not in desk.evaluation.calls:
            self._end_drag()
        ticked = self.chart is not None and self.chart.situation.now != desk.situation.now
        self._shown = shown
        self.show_day(*shown)
        if ticked and self._grabbed is None:
            self._follow_clock()

    def _start_day(self) -> None:
        assert self.chart is not None
        self._end_drag()
        shortest, longest = _FIRST_SPANS
        span = max(shortest, min(longest, _VISITS_ACROSS * self.chart.usual_visit))
        widened = span * max(1, min(_MOST_WIDENING, self.screen().size().width() / _LAPTOP_WIDTH))
        start = self.chart.extent[0] - widened * _NOW_AT
        self.show_span(start, start + widened)
        self.follow.setChecked(True)
        self._follow_clock()

    def _follow_clock(self) -> None:
        now, (start, end) = self._console.desk.situation.now, self.span
        if now is not None and self.follow.isChecked():
            self.pan(now - (end - start) * _NOW_AT - start)

    def _stop_following(self) -> None:
        self.follow.setChecked(False)

    def _select(self, trains: tuple[str, ...]) -> None:
        self._console.selection.select(*trains)

    def _show_selection(self) -> None:
        self.set_selected(self._console.selection.trains)

    def _reveal_selection(self) -> None:
        if train := self._console.selection.train:
            self.reveal(train)

    def _step(self, by: int) -> None:
        """To the next or the previous train; with none selected, to the first from now."""
        assert self.chart is not None
        bars, now = self.chart.stays, self._console.desk.situation.now or 0
        if current := self.chart.bar_of.get(self._console.selection.train or ""):
            place = next(place for place, bar in enumerate(bars) if bar is current) + by
        else:
            place = sum(bar.start < now for bar in bars)
        if bars:
            self._console.selection.seek(*bars[max(0, min(place, len(bars) - 1))].trains)

    def _hover(self, point: QPointF) -> None:
        bar = self.bar_at(point)
        shape = Qt.CursorShape.OpenHandCursor if bar else Qt.CursorShape.ArrowCursor
        if bar and self._is_at_end(bar, point):
            shape = Qt.CursorShape.SizeHorCursor
        self.viewport().setCursor(shape)
        self.setToolTip(tooltip(*self._tip_lines(bar)) if bar else "")

    def _tip_lines(self, bar: Bar) -> Iterator[str]:
        assert self.chart is not None
        yield from bar_lines(self._console.desk, bar)
        yield from range_lines(self.chart.situation, bar)
        for gap in self.chart.tight_gaps:
            if not set(gap.trains).isdisjoint(bar.trains):
                yield f"{TIGHT} {gap} ({percent(gap.chance)})"

    def _begin_drag(self, bar: Bar, origin: QPointF) -> Drag:
        if self._is_at_end(bar, origin):
            return HoldDrag(self._console, bar)
        if bar.calls[0].train.arrival is None:
            return StartDrag(self._console, bar, self.scale_now.time_at(origin.x()))
        return TrackDrag(self._console, bar)

    def _is_at_end(self, bar: Bar, point: QPointF) -> bool:
        if bar.siding or bar.open_ended:
            return False
        box = self.scale_now.bar_box(bar)
        return point.x() >= box.right() - min(_GRIP, box.width() / 3)

    def _drag_to(self, drag: Drag, point: QPointF) -> None:
        scale, note = self.scale_now, self.drag_note
        if not scale.plot.top() <= point.y() <= scale.plot.bottom() - scale.row_height / 2:
            self.scroll_rows(-0.5 if point.y() < scale.plot.top() else 0.5)
        drag.move_to(scale.time_at(point.x()), scale.row_at(point.y()))
        self.mark(dimmed=drag.impossible, landing=drag.landing, cursor=None)
        note.say("\n".join(drag.lines), "conflict" if drag.harmful else "text")
        note.adjustSize()
        corner = point.toPoint() + QPoint(16, 24)
        if corner.y() + note.height() > self.height():
            corner -= QPoint(0, note.height() + 48)
        note.move(max(0, min(corner.x(), self.width() - note.width())), max(0, corner.y()))
        note.setVisible(bool(drag.lines))

    def _end_drag(self) -> None:
        self._grabbed = self._drag = None
        self.drag_note.hide()
        self.mark(dimmed=frozenset(), landing=None)
