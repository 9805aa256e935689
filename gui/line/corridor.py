"""Importing a corridor: a GTFS feed, two of its stations and a date."""

import datetime
from collections.abc import Callable
from functools import partial
from pathlib import Path

from PySide6.QtCore import QDate, Qt, Signal
from PySide6.QtWidgets import (
    QDateEdit,
    QDialog,
    QDialogButtonBox,
    QFileDialog,
    QFormLayout,
    QLineEdit,
    QProgressBar,
    QPushButton,
    QVBoxLayout,
    QWidget,
)

from desk.importing import feed_contents
from gui.feeds.stopping import until_stopped
from gui.line.station_list import StationList
from gui.parts import row
from gui.text import note, sentence
from gui.worker import Control, Worker
from railway.errors import PerronError
from railway.line.model import Line
from railway.words import tr
from storage.contents import Contents, Progress, describe_dates
from storage.line.corridor import read_corridor


class CorridorDialog(QDialog):
    """The feed is read in the background: first its stations and dates, then the corridor."""

    # The `Line`.
    imported = Signal(object)

    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent)
        self.setWindowTitle(tr("Import a corridor from GTFS"))
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self.resize(720, 520)
        self._worker = Worker(self)
        self._feed = Path()
        self.path = QLineEdit(placeholderText=tr("A GTFS feed: a zip file or a folder"))
        self.choose_file = QPushButton(tr("File…"), autoDefault=False)
        self.choose_folder = QPushButton(tr("Folder…"), autoDefault=False)
        self.first, self.last = StationList(tr("From")), StationList(tr("To"))
        self.date = QDateEdit(QDate.currentDate())
        self.date.setDisplayFormat("yyyy-MM-dd dddd")
        self.date.setCalendarPopup(True)
        self.dates, self.message, self.progress = note(), note(), QProgressBar()
        buttons = QDialogButtonBox()
        self.confirm = buttons.addButton(tr("Import"), QDialogButtonBox.ButtonRole.AcceptRole)
        self.cancel = buttons.addButton(tr("Cancel"), QDialogButtonBox.ButtonRole.RejectRole)
        self.cancel.setAutoDefault(False)
        self.confirm.setDefault(True)
        self._form = self._lay_out(buttons)

        self.path.editingFinished.connect(self._typed)
        self.choose_file.clicked.connect(self._ask_for_file)
        self.choose_folder.clicked.connect(self._ask_for_folder)
        self.first.changed.connect(self._show_state)
        self.last.changed.connect(self._show_state)
        buttons.accepted.connect(self._import)
        buttons.rejected.connect(self.reject)
        self._worker.progressed.connect(self.progress.setValue)
        self._worker.busy_changed.connect(self._show_state)
        self._worker.finished.connect(self._take)
        self.finished.connect(self._worker.shut_down)
        self._offer(Contents([], []))

    @property
    def day(self) -> datetime.date:
        return datetime.date.fromisoformat(self.date.date().toString(Qt.DateFormat.ISODate))

    def _lay_out(self, buttons: QDialogButtonBox) -> QWidget:
        page = QWidget()
        form = QFormLayout(page)
        form.setContentsMargins(0, 0, 0, 0)
        form.addRow(tr("Timetable"), row(self.path, self.choose_file, self.choose_folder))
        form.addRow(tr("Stations"), row(self.first, self.last))
        form.addRow(tr("Date"), date_row := row(self.date, self.dates))
        date_row.setStretch(1, 1)
        layout = QVBoxLayout(self)
        layout.addWidget(page, 1)
        for widget in (self.message, self.progress, buttons):
            layout.addWidget(widget)
        return page

    def _ask_for_file(self) -> None:
        kinds = f"{tr('GTFS timetables')} (*.zip)"
        self._choose(QFileDialog.getOpenFileName(self, tr("Choose a feed"), "", kinds)[0])

    def _ask_for_folder(self) -> None:
        self._choose(QFileDialog.getExistingDirectory(self, tr("Choose a feed")))

    def _typed(self) -> None:
        if self.path.isModified():
            self._choose(self.path.text().strip().strip('"'))

    def _choose(self, path: str) -> None:
        if path:
            self.path.setText(path)
            self._feed = Path(path)
            self._offer(Contents([], []))
            self._read(partial(feed_contents, self._feed))

    def _import(self) -> None:
        if self.first.place and self.last.place:
            ends = self.first.place.id, self.last.place.id
            self._read(partial(read_corridor, self._feed, ends, self.day))

    def _read(self, read: Callable[[Progress], object]) -> None:
        def job(control: Control) -> object:
            try:
                return read(until_stopped(control))
            except PerronError as error:
                return error

        self.message.say(tr("Reading the feed…"), "muted")
        self.progress.setValue(0)
        self._worker.start(job)

    def _take(self, outcome: Contents | Line | PerronError) -> None:
        self.message.say("")
        if isinstance(outcome, PerronError):
            self.message.say(sentence(str(outcome)), "conflict")
        elif isinstance(outcome, Line):
            self.imported.emit(outcome)
            self.accept()
        else:
            self._offer(outcome)
            self.first.search.setFocus()

    def _offer(self, contents: Contents) -> None:
        """List a feed's stations, and start on the nearest date that has trains."""
        self.first.offer(contents.places)
        self.last.offer(contents.places)
        self.date.setEnabled(bool(contents.dates))
        self.dates.say("")
        if contents.dates:
            nearest = min(contents.dates, key=lambda date: abs(date - self.day))
            self.date.setDate(QDate(nearest.year, nearest.month, nearest.day))
            dates = describe_dates(contents.dates, nearest)
            self.dates.say(tr("Dates with trains: {dates}", dates=dates), "muted")

    def _show_state(self) -> None:
        busy = self._worker.busy
        self._form.setEnabled(not busy)
        self.progress.setVisible(busy)
        self.confirm.setEnabled(not busy and bool(self.first.place and self.last.place))
