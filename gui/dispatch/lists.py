"""What the lists beside the timeline share: rows that stand for trains, and follow the desk."""

from collections.abc import Hashable, Iterator, Sequence
from typing import NamedTuple

from PySide6.QtCore import QPoint, Qt, Signal
from PySide6.QtGui import QContextMenuEvent, QKeyEvent

from gui.dispatch.console import Console
from gui.tables.view import TableView, Value
from railway.judging.evaluation import Evaluation


class Row(NamedTuple):
    key: Hashable
    trains: tuple[str, ...]
    cells: Sequence[Value]


class DeskList(TableView):
    menu_requested = Signal(QPoint)
    count_changed = Signal(int)

    def __init__(self, console: Console, header: Sequence[str], empty: str) -> None:
        super().__init__(empty)
        self.console = console
        self.rows: list[Row] = []
        self._header = header
        self._made_from: Evaluation | None = None
        self._entries = 0
        self.setSelectionMode(self.SelectionMode.SingleSelection)
        self.set_rows(header, [])
        self.key_selected.connect(self._seek)
        console.changed.connect(self.refresh)
        console.selection.changed.connect(self._follow_selection)
        self.refresh()

    def make_rows(self) -> Iterator[Row]:
        raise NotImplementedError

    def refresh(self) -> None:
        """Most ticks of the clock change no row, and then nothing is painted again."""
        evaluation, entries = self.console.desk.evaluation, len(self.console.desk.log.entries)
        if self._made_from is evaluation and self._entries == entries:
            return
        self._entries = entries
        self._made_from, rows = evaluation, list(self.make_rows())
        if rows != self.rows:
            self.rows = rows
            self.set_rows(self._header, [row.cells for row in rows], [row.key for row in rows])
            # The last column takes what room is left, and is whole in its tooltip.
            self.setColumnWidth(len(self._header) - 1, 0)
            self.count_changed.emit(len(rows))

    def keyPressEvent(self, event: QKeyEvent) -> None:
        """Typing is left to the command line, and Enter offers the orders for the row."""
        if event.text().isalnum():
            event.ignore()
        elif event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter):
            corner = self.visualRect(self.currentIndex()).bottomLeft()
            self.menu_requested.emit(self.viewport().mapToGlobal(corner))
        else:
            super().keyPressEvent(event)

    def contextMenuEvent(self, event: QContextMenuEvent) -> None:
        self.menu_requested.emit(event.globalPos())

    def _seek(self, key: Hashable) -> None:
        self.console.selection.seek(*next(row.trains for row in self.rows if row.key == key))

    def _follow_selection(self) -> None:
        """The row for exactly the selected trains, or else the first about one of them."""
        chosen = self.console.selection.trains
        current = self.selected_key
        if any(row.key == current and row.trains == chosen for row in self.rows):
            return
        about = [row for row in self.rows if not set(row.trains).isdisjoint(chosen)]
        about.sort(key=lambda row: (row.trains != chosen, chosen[0] not in row.trains))
        self.select(about[0].key if about else None)
