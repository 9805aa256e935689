"""Making a branch, and the board on which one is changed."""

from collections.abc import Callable

from PySide6.QtGui import QAction
from PySide6.QtWidgets import QCheckBox, QFormLayout, QLineEdit, QWidget

from desk.day.desk import Desk
from desk.day.events import StationRevised
from desk.records.shift import Period
from desk.studies.hours import first_of_note, hours_of
from gui.dialog import Dialog
from gui.dispatch.board import Board
from gui.dispatch.clock import Clock
from gui.dispatch.fields import choice_field, leave_typing_alone
from gui.editor.dialog import revise_tables
from gui.errors import reporting_errors
from gui.text import label
from gui.workspace import Shift
from railway.clock import MINUTE
from railway.errors import InputError
from railway.station.model import Station
from railway.words import later, tr
from storage.database.store import DayEntry, Store
from storage.station.write import station_tables

_CLOCK_STEP = 10 * MINUTE


def entry_title(day: DayEntry) -> str:
    """The station and the day."""
    return f"{day.station_name}: {day.name}"


class BranchBoard(Board):
    """A dispatch board that covers the whole day, or the window after its clock."""

    def __init__(self, shift: Shift) -> None:
        super().__init__(shift)
        self.clock = Clock(self.console)
        self.whole_day, self.hours = QCheckBox(tr("Whole day")), label()
        self.whole_day.setToolTip(tr("Otherwise the figures cover only the hours after the clock."))
        self.hours.setContentsMargins(4, 0, 6, 0)
        leave_typing_alone(self.whole_day)
        self.whole_day.clicked.connect(self._cover)
        self.console.changed.connect(self._show_hours)
        self.console.desk_replaced.connect(self._look_at_the_changes)
        self.revise = QAction(tr("Change the tables…"), self)
        self.revise.setToolTip(tr("Trains, tracks, routes and rules, for this branch only"))
        self.revise.triggered.connect(self._revise)
        first = self.toolbar.actions()[0]
        self.toolbar.insertWidget(first, self.whole_day)
        self._clock_place = self.toolbar.insertWidget(first, self.clock)
        self.toolbar.insertWidget(first, self.hours)
        self.toolbar.insertSeparator(first)
        self.toolbar.removeAction(self.orders.propose)
        self.toolbar.insertAction(self.orders.delay, self.revise)
        self.orders_menu.addAction(self.revise)
        self.console.desk_replaced.connect(self.clock.stop)
        self.clock.finished.connect(self.timeline.setFocus)

    def shut_down(self) -> None:
        self.clock.stop()
        super().shut_down()

    def _cover(self, whole_day: bool) -> None:
        """A clock that is wanted starts where the timeline is looking."""
        self.clock.stop()
        in_view = max(0, self.timeline.span[0]) // _CLOCK_STEP * _CLOCK_STEP + _CLOCK_STEP
        with reporting_errors():
            self.console.desk.set_clock(None if whole_day else in_view)
        self._show_hours()

    def _show_hours(self) -> None:
        situation = self.console.desk.situation
        self.whole_day.setChecked(situation.now is None)
        self._clock_place.setVisible(situation.now is not None)
        hours = hours_of(situation)
        to_the_minute = Period(hours.start // MINUTE * MINUTE, hours.end // MINUTE * MINUTE)
        judge, words = self.console.desk.judge, later("Figures for {hours}")
        if judge.in_force.prices.keys() - judge.window:
            words = later("Figures for {hours}, and later changes")
        self.hours.setText(tr(words, hours=to_the_minute))

    def _look_at_the_changes(self) -> None:
        situation, (start, end) = self.console.desk.situation, self.timeline.span
        if situation.now is None:
            start, width = first_of_note([situation]) - _CLOCK_STEP, end - start
            self.timeline.show_span(start, start + width)

    def _revise(self) -> None:
        revise_tables(self, self.console.desk.station, self._take_tables)

    def _take_tables(self, station: Station) -> None:
        self.console.give(lambda: StationRevised(station_tables(station)))


class BranchDialog(Dialog):
    """Any day can be branched, a branch too. `on_made` is given the new day's id."""

    def __init__(
        self, parent: QWidget, store: Store, day_id: int | None, on_made: Callable[[int], None]
    ) -> None:
        super().__init__(parent, tr("New branch"))
        self._store, self._on_made = store, on_made
        self.setMinimumWidth(420)
        days = store.days()
        self.day = choice_field(((entry_title(day), day.id) for day in days), day_id)
        taken = {day.name for day in days}
        names = (tr("What-if {number}", number=n) for n in range(1, len(days) + 2))
        self.name = QLineEdit(next(name for name in names if name not in taken))
        self.name.selectAll()
        self.whole_day = choice_field(
            [(tr("The whole day"), True), (tr("The hours after that day's clock"), False)]
        )
        self.confirm = self.add_button(tr("Make the branch"), self._make)
        form = QFormLayout(self)
        form.addRow(tr("Name"), self.name)
        form.addRow(tr("A copy of"), self.day)
        form.addRow(tr("Covering"), self.whole_day)
        form.addRow(self.buttons)

    def _make(self) -> None:
        if self.day.currentData() is None:
            raise InputError(tr("There is no day to branch. Start one under Dispatch."))
        name, day = self.name.text().strip(), self._store.day(self.day.currentData())
        siblings = {d.name for d in self._store.days() if d.station_name == day.station_name}
        if not name or name in siblings:
            raise InputError(tr("Give the branch a name that no other day here has."))
        branch = self._store.branch_day(day.id, name)
        if self.whole_day.currentData():
            Desk.open(self._store, branch).set_clock(None)
        self._on_made(branch)
        self.accept()
