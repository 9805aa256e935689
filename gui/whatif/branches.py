"""Making a branch, and the board on which one is changed."""

from collections.abc import Callable

from PySide6.QtCore import Qt
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QDialog, QDialogButtonBox, QFormLayout, QLineEdit, QWidget

from desk.day.events import StationRevised
from gui.dispatch.board import Board
from gui.dispatch.clock import Clock
from gui.dispatch.fields import choice_field
from gui.editor.dialog import revise_tables
from gui.errors import reporting_errors
from gui.workspace import Shift
from railway.errors import InputError
from railway.station.model import Station
from railway.words import tr
from storage.database.store import DayEntry, Store
from storage.station.write import station_tables


def day_title(day: DayEntry) -> str:
    return f"{day.station_name}: {day.name}"


class BranchBoard(Board):
    def __init__(self, shift: Shift) -> None:
        super().__init__(shift)
        self.clock = Clock(self.console)
        self.revise = QAction(tr("Change the tables…"), self)
        self.revise.setToolTip(tr("Trains, tracks, routes and rules, for this branch only"))
        self.revise.triggered.connect(self._revise)
        first = self.toolbar.actions()[0]
        self.toolbar.insertWidget(first, self.clock)
        self.toolbar.insertSeparator(first)
        self.toolbar.insertAction(self.orders.delay, self.revise)
        self.orders_menu.addAction(self.revise)
        self.console.desk_replaced.connect(self.clock.stop)
        self.clock.finished.connect(self.timeline.setFocus)

    def shut_down(self) -> None:
        self.clock.stop()
        super().shut_down()

    def _revise(self) -> None:
        revise_tables(self, self.console.desk.station, self._take_tables)

    def _take_tables(self, station: Station) -> None:
        self.console.give(lambda: StationRevised(station_tables(station)))


class BranchDialog(QDialog):
    """Any day can be branched, a branch too. `on_made` is given the new day's id."""

    def __init__(
        self, parent: QWidget, store: Store, day_id: int | None, on_made: Callable[[int], None]
    ) -> None:
        super().__init__(parent)
        self._store, self._on_made = store, on_made
        self.setWindowTitle(tr("New branch"))
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self.setMinimumWidth(420)
        days = store.days()
        self.day = choice_field(((day_title(day), day.id) for day in days), day_id)
        taken = {day.name for day in days}
        names = (tr("What-if {number}", number=n) for n in range(1, len(days) + 2))
        self.name = QLineEdit(next(name for name in names if name not in taken))
        self.name.selectAll()
        buttons = QDialogButtonBox()
        self.confirm = buttons.addButton(tr("Make the branch"), buttons.ButtonRole.AcceptRole)
        buttons.addButton(tr("Close"), buttons.ButtonRole.RejectRole)
        buttons.accepted.connect(self._make)
        buttons.rejected.connect(self.reject)
        form = QFormLayout(self)
        form.addRow(tr("Name"), self.name)
        form.addRow(tr("A copy of"), self.day)
        form.addRow(buttons)

    def _make(self) -> None:
        with reporting_errors():
            if self.day.currentData() is None:
                raise InputError(tr("There is no day to branch. Start one under Dispatch."))
            name, day = self.name.text().strip(), self._store.day(self.day.currentData())
            siblings = {d.name for d in self._store.days() if d.station_name == day.station_name}
            if not name or name in siblings:
                raise InputError(tr("Give the branch a name that no other day here has."))
            self._on_made(self._store.branch_day(day.id, name))
            self.accept()
