"""What to import: a feed, one of its stations, and a date."""

import datetime
from pathlib import Path

from PySide6.QtCore import QDate, QEvent, QObject, Qt, Signal
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import (
    QApplication,
    QCheckBox,
    QDateEdit,
    QFileDialog,
    QFormLayout,
    QHBoxLayout,
    QLineEdit,
    QListWidget,
    QListWidgetItem,
    QPushButton,
    QWidget,
)

from gui.text import note
from railway.inference.published import Place
from railway.words import tr
from storage.contents import Contents, describe_dates, search_places

_LIST_KEYS = (Qt.Key.Key_Up, Qt.Key.Key_Down, Qt.Key.Key_PageUp, Qt.Key.Key_PageDown)


class ImportForm(QWidget):
    feed_chosen = Signal()
    changed = Signal()

    def __init__(self) -> None:
        super().__init__()
        self._contents = Contents([], [])
        self.path = QLineEdit(placeholderText=tr("A GTFS timetable: a zip or a folder"))
        self.search = QLineEdit(placeholderText=tr("Type part of its name"))
        self.search.setClearButtonEnabled(True)
        self.stations = QListWidget()
        self.stations.setUniformItemSizes(True)
        self.stations.setAccessibleName(tr("Stations"))
        self.date = QDateEdit(QDate.currentDate())
        self.date.setDisplayFormat("yyyy-MM-dd")
        self.date.setCalendarPopup(True)
        self.dates = note()
        self.ladder = QCheckBox(tr("Assume a ladder throat, to see crossing moves"))
        self.connections = QCheckBox(tr("Suggest likely connections if the feed lists none"))
        self._lay_out()
        self.path.editingFinished.connect(self._typed)
        self.search.textChanged.connect(self._list_stations)
        self.search.installEventFilter(self)
        self.stations.currentRowChanged.connect(self.changed)
        self.offer(self._contents)

    @property
    def feed(self) -> Path:
        return Path(self.path.text().strip().strip('"'))

    @property
    def place(self) -> Place | None:
        item = self.stations.currentItem()
        return item.data(Qt.ItemDataRole.UserRole) if item else None

    @property
    def day(self) -> datetime.date:
        date = self.date.date()
        return datetime.date(date.year(), date.month(), date.day())

    def choose_feed(self, path: str) -> None:
        if path:
            self.path.setText(path)
            self.feed_chosen.emit()

    def offer(self, contents: Contents) -> None:
        """List a feed's stations, and start on the nearest date that has trains."""
        self._contents = contents
        for widget in (self.search, self.stations, self.date, self.ladder, self.connections):
            widget.setEnabled(bool(contents.places))
        self.dates.say("", "muted")
        if contents.dates:
            nearest = min(contents.dates, key=lambda date: abs(date - self.day))
            self.date.setDate(QDate(nearest.year, nearest.month, nearest.day))
            dates = describe_dates(contents.dates, nearest)
            self.dates.say(tr("Dates with trains: {dates}", dates=dates), "muted")
        self._list_stations()

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        """The arrow keys move through the list without leaving the search."""
        is_press = event.type() == QEvent.Type.KeyPress
        if is_press and isinstance(event, QKeyEvent) and event.key() in _LIST_KEYS:
            return QApplication.sendEvent(self.stations, event)
        return False

    def _lay_out(self) -> None:
        feed_row = QHBoxLayout()
        feed_row.addWidget(self.path, 1)
        for text, browse in ((tr("Zip…"), self._browse_zip), (tr("Folder…"), self._browse_folder)):
            button = QPushButton(text, autoDefault=False)
            button.clicked.connect(browse)
            feed_row.addWidget(button)
        date_row = QHBoxLayout()
        date_row.addWidget(self.date)
        date_row.addWidget(self.dates, 1)
        form = QFormLayout(self)
        form.setContentsMargins(0, 0, 0, 0)
        form.addRow(tr("Feed"), feed_row)
        form.addRow(tr("Station"), self.search)
        form.addRow("", self.stations)
        form.addRow(tr("Date"), date_row)
        form.addRow("", self.ladder)
        form.addRow("", self.connections)

    def _browse_zip(self) -> None:
        kinds = f"{tr('GTFS timetables')} (*.zip)"
        self.choose_feed(QFileDialog.getOpenFileName(self, tr("Choose a feed"), "", kinds)[0])

    def _browse_folder(self) -> None:
        self.choose_feed(QFileDialog.getExistingDirectory(self, tr("Choose a feed")))

    def _typed(self) -> None:
        if self.path.isModified():
            self.choose_feed(self.path.text())

    def _list_stations(self) -> None:
        self.stations.clear()
        found = search_places(self._contents.places, self.search.text())
        seen: set[str] = set()
        for place in found:
            item = QListWidgetItem(
                f"{place.name} ({place.id})" if place.name in seen else place.name
            )
            item.setData(Qt.ItemDataRole.UserRole, place)
            self.stations.addItem(item)
            seen.add(place.name)
        if self.search.text() or len(found) == 1:
            self.stations.setCurrentRow(0)
        self.changed.emit()
