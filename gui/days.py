"""Choosing the station and the day, and starting new ones."""

import datetime
from pathlib import Path

from PySide6.QtWidgets import (
    QCheckBox,
    QComboBox,
    QFileDialog,
    QFormLayout,
    QHBoxLayout,
    QLineEdit,
    QWidget,
)

from desk.day import days
from desk.day.examples import provenance
from desk.day.next_day import ONE_DAY, NextTimetable, TimetableJob, date_of, start_next_day
from desk.origin import Origin
from gui.dialog import Dialog
from gui.dispatch.fields import TimeField, leave_typing_alone
from gui.errors import inform, reporting_errors
from gui.feeds.import_dialog import ImportDialog
from gui.feeds.stopping import until_stopped
from gui.layout.dialog import LayoutDialog
from gui.text import OneLine, note
from gui.worker import Worker
from gui.workspace import Shift
from railway.errors import Fault
from railway.station.model import Station
from railway.words import tr
from storage.station.read import load_station

_NAME_LETTERS = 17


class DayPicker(QWidget):
    def __init__(self, shift: Shift) -> None:
        super().__init__()
        self._shift = shift
        self.station, self.day = QComboBox(), QComboBox()
        layout = QHBoxLayout(self)
        layout.setContentsMargins(12, 0, 4, 0)
        # Where the station's data comes from: invented, or inferred from a feed.
        self.provenance = OneLine()
        layout.addWidget(self.provenance, 1)
        layout.addSpacing(8)
        for name, field in ((tr("Station"), self.station), (tr("Day"), self.day)):
            field.setAccessibleName(name)
            field.setMinimumContentsLength(_NAME_LETTERS)
            field.setSizeAdjustPolicy(field.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
            layout.addWidget(note(name))
            layout.addWidget(field)
        leave_typing_alone(self.station, self.day)
        self.station.activated.connect(self._switch_station)
        self.day.activated.connect(self._switch_day)
        shift.desk_changed.connect(self.refresh)
        self.refresh()

    def refresh(self) -> None:
        store, desk = self._shift.store, self._shift.desk
        self.station.clear()
        self.day.clear()
        self.provenance.say(provenance(desk.station) if desk else "", "muted")
        with reporting_errors():
            for station in store.stations():
                self.station.addItem(station.name, station.id)
            name = store.day(desk.day_id).station_name if desk else ""
            self.station.setCurrentIndex(self.station.findText(name))
            if desk:
                for day in reversed(days.live_days(store, name)):
                    self.day.addItem(day.name, day.id)
                self.day.addItem(tr("New day…"))
                self.day.setCurrentIndex(self.day.findData(desk.day_id))

    def open_station(self, station: Station, warnings: list[Fault] | None = None) -> None:
        with reporting_errors():
            self._shift.open_day(days.day_with(self._shift.store, station))
            if warnings:
                inform("\n".join(map(str, warnings)), self.window())

    def remember_origin(self, station: str, origin: Origin) -> None:
        with reporting_errors():
            origin.remember(self._shift.store, station)

    def open_folder(self) -> None:
        self._open_path(QFileDialog.getExistingDirectory(self, tr("Open a station's folder")))

    def open_workbook(self) -> None:
        title, kinds = tr("Open a station's workbook"), tr("Workbooks (*.xlsx)")
        self._open_path(QFileDialog.getOpenFileName(self, title, "", kinds)[0])

    def import_timetable(self) -> None:
        store, desk = self._shift.store, self._shift.desk
        with reporting_errors():
            stations = [store.station(each.id) for each in store.stations()]
            dialog = ImportDialog(self.window(), stations, desk.station if desk else None)
            dialog.origin_known.connect(self.remember_origin)
            dialog.imported.connect(self.open_station)
            dialog.open()

    def saved_station(self) -> Station | None:
        """The open station's newest tables, without the trains and tracks added for the day."""
        with reporting_errors():
            if (station_id := self.station.currentData()) is not None:
                return self._shift.store.station(station_id)
        return None

    def import_layout(self) -> LayoutDialog:
        dialog = LayoutDialog(self.window(), self.saved_station())
        dialog.imported.connect(self.open_station)
        dialog.open()
        return dialog

    def start_day(self) -> None:
        if (station_id := self.station.currentData()) is not None:
            with reporting_errors():
                NewDayDialog(self._shift, station_id, self).open()

    def _open_path(self, name: str) -> None:
        if name:
            with reporting_errors():
                self.open_station(*load_station(Path(name)))

    def _switch_station(self) -> None:
        store = self._shift.store
        with reporting_errors():
            known = days.live_days(store, self.station.currentText())
            self._open(known[-1].id if known else days.day_at(store, self.station.currentData()))
        self.refresh()

    def _switch_day(self) -> None:
        if (day_id := self.day.currentData()) is None:
            self.start_day()
        else:
            with reporting_errors():
                self._open(day_id)
        self.refresh()

    def _open(self, day_id: int) -> None:
        if self._shift.desk is None or self._shift.desk.day_id != day_id:
            self._shift.open_day(day_id)


class NewDayDialog(Dialog):
    def __init__(self, shift: Shift, station_id: int, parent: QWidget) -> None:
        station = shift.store.station(station_id)
        super().__init__(parent, tr("A new day at {station}", station=station.settings.name))
        self._shift, self._station_id, self._window = shift, station_id, parent.window()
        self.setMinimumWidth(380)
        self._station, self.name = station, QLineEdit()
        self.clock = TimeField(days.first_clock(station))
        self.carry = QCheckBox(tr("Carry over closures, stock, late trains and orders"))
        self.carry.setEnabled(shift.desk is not None)
        self.carry.setChecked(shift.desk is not None)
        self.carry.toggled.connect(self._offer_name)
        self._offer_name()
        self._worker = Worker(self)
        self._worker.finished.connect(self._follow_on)
        self._worker.busy_changed.connect(self._show_reading)
        self.finished.connect(self._worker.shut_down)
        self.confirm = self.add_button(tr("Start"), self._start)
        form = QFormLayout(self)
        form.addRow(tr("Name"), self.name)
        form.addRow(tr("Clock"), self.clock)
        form.addRow(self.carry)
        form.addRow(self.buttons)

    def _start(self) -> None:
        shift = self._shift
        if shift.desk is None or not self.carry.isChecked():
            self._open(shift.store.start_day(self._station_id, self._name, self.clock.value()))
            return
        station = shift.store.day(shift.desk.day_id).station_name
        job = TimetableJob(shift.store, station, self._date)
        if job.reads_source:
            self._worker.start(lambda control: job(until_stopped(control)))
        else:
            self._follow_on(job())

    @property
    def _date(self) -> datetime.date | None:
        """A day that carries over follows the open one. Any other runs the timetable afresh."""
        if self._shift.desk is None or not self.carry.isChecked():
            return self._station.settings.date
        date = date_of(self._shift.desk)
        return date and date + ONE_DAY

    def _offer_name(self) -> None:
        name = days.next_day_name(self._shift.store, self._station, self._date)
        self.name.setPlaceholderText(name)

    @property
    def _name(self) -> str:
        return self.name.text().strip() or self.name.placeholderText()

    def _show_reading(self, busy: bool) -> None:
        self.confirm.setEnabled(not busy)
        self.confirm.setText(tr("Reading…") if busy else tr("Start"))

    def _follow_on(self, timetable: NextTimetable) -> None:
        assert self._shift.desk is not None
        with reporting_errors():
            self._open(start_next_day(self._shift.desk, timetable, self.clock.value(), self._name))
            if timetable.cause:
                inform(f"{timetable.cause}.", self._window)

    def _open(self, day_id: int) -> None:
        self._shift.open_day(day_id)
        self.accept()
