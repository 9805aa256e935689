"""The schematic of a desk, at the clock's time or at the timeline's cursor."""

from PySide6.QtCore import QPoint, Signal

from gui.dispatch.console import Console
from gui.schematic.view import SchematicView
from railway.judging.conflicts import Conflict
from railway.running.sharing import halves


class DeskSchematic(SchematicView):
    menu_requested = Signal(QPoint)

    def __init__(self, console: Console) -> None:
        super().__init__()
        self._console = console
        self._cursor: int | None = None
        self.train_clicked.connect(self._select_train)
        self.conflict_clicked.connect(self._select_conflict)
        self.train_menu_requested.connect(self._request_menu)
        console.changed.connect(self._refresh)
        console.selection.changed.connect(self._follow_selection)

    def set_cursor(self, time: int | None) -> None:
        self._cursor = time
        self._show_time()

    def _show_time(self) -> None:
        now = self._console.desk.situation.now
        if self._cursor is None:
            self.set_time(now)
        else:
            self.set_time(self._cursor, now)

    def _refresh(self) -> None:
        desk = self._console.desk
        station = desk.station if desk.station.tracks else None
        shared = halves(desk.situation, desk.evaluation.calls.values())
        closures, blocked = desk.situation.closures, desk.judge.past.blocked
        self.display(station, desk.evaluation, closures=closures, halves=shared, blocked=blocked)
        cards = desk.proposal.changes if desk.proposal else ()
        self.mention(str(part) for card in cards for part in (*card.steps, *card.reasons))
        self._show_time()

    def _follow_selection(self) -> None:
        self.select(*self._console.selection.trains)

    def _select_train(self, train: str) -> None:
        self._console.selection.seek(train)

    def _select_conflict(self, conflict: Conflict) -> None:
        self._console.selection.seek(*conflict.trains)

    def _request_menu(self, train: str, place: QPoint) -> None:
        self._console.selection.select(train)
        self.menu_requested.emit(place)
