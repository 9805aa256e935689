"""Importing a corridor: a GTFS feed, two of its stations and a date."""

from collections.abc import Callable
from functools import partial
from pathlib import Path

from PySide6.QtCore import Signal
from PySide6.QtWidgets import (
    QFileDialog,
    QFormLayout,
    QLineEdit,
    QProgressBar,
    QPushButton,
    QVBoxLayout,
    QWidget,
)

from desk.importing import feed_contents
from gui.dialog import ReadingDialog
from gui.feeds.date_field import FeedDate
from gui.feeds.station_list import StationList
from gui.feeds.stopping import until_stopped
from gui.parts import row
from railway.line.model import Line
from railway.words import tr
from storage.contents import Contents, Progress
from storage.line.corridor import read_corridor


class CorridorDialog(ReadingDialog):
    """The feed is read in the background: first its stations and dates, then the corridor."""

    # The `Line`.
    imported = Signal(object)

    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent, tr("Import a corridor from GTFS"), QProgressBar())
        self.resize(720, 520)
        self._feed = Path()
        self.path = QLineEdit(placeholderText=tr("A GTFS feed: a zip file or a folder"))
        self.choose_file = QPushButton(tr("File…"), autoDefault=False)
        self.choose_folder = QPushButton(tr("Folder…"), autoDefault=False)
        self.first, self.last = StationList(tr("From")), StationList(tr("To"))
        self.date = FeedDate()
        self.confirm = self.add_button(tr("Import"), self._import)
        self._form = self._lay_out()

        self.path.editingFinished.connect(self._typed)
        self.choose_file.clicked.connect(self._ask_for_file)
        self.choose_folder.clicked.connect(self._ask_for_folder)
        self.first.changed.connect(self.show_state)
        self.last.changed.connect(self.show_state)
        self._offer(Contents([], []))

    def _lay_out(self) -> QWidget:
        page = QWidget()
        form = QFormLayout(page)
        form.setContentsMargins(0, 0, 0, 0)
        form.addRow(tr("Timetable"), row(self.path, self.choose_file, self.choose_folder))
        form.addRow(tr("Stations"), row(self.first, self.last))
        form.addRow(tr("Date"), date_row := row(self.date, self.date.dates))
        date_row.setStretch(1, 1)
        layout = QVBoxLayout(self)
        layout.addWidget(page, 1)
        for widget in (self.message, self.progress, self.buttons):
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
            self._read(partial(read_corridor, self._feed, ends, self.date.day))

    def _read(self, read: Callable[[Progress], object]) -> None:
        self.read(tr("Reading the feed…"), lambda control: read(until_stopped(control)))

    def take(self, outcome: object) -> None:
        if isinstance(outcome, Line):
            self.imported.emit(outcome)
            self.accept()
        elif isinstance(outcome, Contents):
            self._offer(outcome)
            self.first.search.setFocus()

    def leave(self) -> None:
        """A feed whose reading is cancelled can be asked for again as it is typed."""
        self.path.setModified(self.worker.busy and not self.first.isEnabledTo(self._form))
        super().leave()

    def _offer(self, contents: Contents) -> None:
        self.first.offer(contents.places)
        self.last.offer(contents.places)
        self.date.offer(contents.dates)

    def show_state(self) -> None:
        super().show_state()
        busy = self.worker.busy
        self._form.setEnabled(not busy)
        self.confirm.setEnabled(not busy and bool(self.first.place and self.last.place))
