"""What to import: the sources, one of their stations, a date, and any layout to keep."""

import datetime
from collections.abc import Callable, Sequence
from functools import partial
from pathlib import Path

from PySide6.QtCore import QDate, QEvent, QObject, Qt, Signal
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import (
    QApplication,
    QCheckBox,
    QComboBox,
    QDateEdit,
    QFileDialog,
    QFormLayout,
    QHBoxLayout,
    QLineEdit,
    QListWidget,
    QListWidgetItem,
    QMenu,
    QPushButton,
    QWidget,
)

from gui.feeds.keys import KeyFields
from gui.text import note
from railway.inference.published import Place
from railway.station.model import Station
from railway.words import tr
from storage.contents import Contents, describe_dates, search_places
from storage.realtime.fetch import Source

_BETWEEN = "|"
_LIST_KEYS = (Qt.Key.Key_Up, Qt.Key.Key_Down, Qt.Key.Key_PageUp, Qt.Key.Key_PageDown)


class ImportForm(QWidget):
    feed_chosen = Signal()
    changed = Signal()

    def __init__(self, layouts: Sequence[Station], current: Station | None) -> None:
        super().__init__()
        self._layouts, self._current = layouts, current
        self._contents = Contents([], [])
        self.path = QLineEdit(placeholderText=tr("GTFS, Deutsche Bahn's plans or CIF"))
        self.path.setToolTip(tr("Files, folders or an address, with | between them"))
        self.add = QPushButton(tr("Add"), autoDefault=False)
        self.add.setToolTip(tr("Another operator's timetable for the same station"))
        self.keys = KeyFields(Source.of(""))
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
        self.layouts = QComboBox()
        self.layouts.addItems([tr("Guess it"), *(each.settings.name for each in layouts)])
        self._form = self._lay_out()
        self.path.editingFinished.connect(self._typed)
        self.path.textChanged.connect(self._show_keys)
        for key in (self.keys.key, self.keys.second_key):
            key.returnPressed.connect(self.feed_chosen)
        self.stations.currentRowChanged.connect(self._suggest_layout)
        self.layouts.currentIndexChanged.connect(self._offer_ladder)
        self.search.textChanged.connect(self._list_stations)
        self.search.installEventFilter(self)
        self.stations.currentRowChanged.connect(self.changed)
        self._show_keys()
        self.offer(self._contents)

    @property
    def sources(self) -> list[Path | Source]:
        return [self.keys.source(each) if "://" in each else Path(each) for each in self._typed_in]

    @property
    def track_layout(self) -> Station | None:
        return (None, *self._layouts)[self.layouts.currentIndex()]

    @property
    def place(self) -> Place | None:
        item = self.stations.currentItem()
        return item.data(Qt.ItemDataRole.UserRole) if item else None

    @property
    def day(self) -> datetime.date:
        date = self.date.date()
        return datetime.date(date.year(), date.month(), date.day())

    def choose(self, paths: Sequence[str], *, adding: bool = False) -> None:
        if any(paths):
            self.path.setText(f" {_BETWEEN} ".join((*(self._typed_in if adding else ()), *paths)))
            self.feed_chosen.emit()

    def offer(self, contents: Contents) -> None:
        """List a feed's stations, and start on the nearest date that has trains."""
        self._contents = contents
        for widget in (self.search, self.stations, self.date, self.layouts, self.connections):
            widget.setEnabled(bool(contents.places))
        self._offer_ladder()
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

    @property
    def _typed_in(self) -> list[str]:
        parts = (part.strip().strip('"') for part in self.path.text().split(_BETWEEN))
        return [part for part in parts if part]

    def _lay_out(self) -> QFormLayout:
        feed_row = QHBoxLayout()
        feed_row.addWidget(self.path, 1)
        self.add.setMenu(menu := QMenu(self.add))
        for text, ask in (
            (tr("Files…"), self._ask_for_files),
            (tr("Folder…"), self._ask_for_folder),
        ):
            button = QPushButton(text, autoDefault=False)
            button.clicked.connect(partial(self._browse, ask, adding=False))
            menu.addAction(text, partial(self._browse, ask, adding=True))
            feed_row.addWidget(button)
        feed_row.addWidget(self.add)
        date_row = QHBoxLayout()
        date_row.addWidget(self.date)
        date_row.addWidget(self.dates, 1)
        form = QFormLayout(self)
        form.setContentsMargins(0, 0, 0, 0)
        form.addRow(tr("Timetable"), feed_row)
        form.addRow(tr("Key"), self.keys)
        form.addRow(tr("Station"), self.search)
        form.addRow("", self.stations)
        form.addRow(tr("Date"), date_row)
        form.addRow(tr("Track layout"), self.layouts)
        form.addRow("", self.ladder)
        form.addRow("", self.connections)
        return form

    def _browse(self, ask: Callable[[], list[str]], *_: object, adding: bool) -> None:
        self.choose(ask(), adding=adding)

    def _ask_for_files(self) -> list[str]:
        return QFileDialog.getOpenFileNames(self, tr("Choose a timetable"))[0]

    def _ask_for_folder(self) -> list[str]:
        return [QFileDialog.getExistingDirectory(self, tr("Choose a timetable"))]

    def _typed(self) -> None:
        """Leaving an address for its keys must not ask the server without them."""
        needs_keys = self.keys.isVisible() and not self.path.hasFocus()
        if self.path.isModified() and not needs_keys:
            self.choose(self._typed_in)

    def _show_keys(self) -> None:
        addresses = [each for each in self._typed_in if "://" in each]
        self._form.setRowVisible(self.keys, bool(addresses))
        for address in addresses:
            self.keys.suit(address)

    def _suggest_layout(self) -> None:
        """That of the station with its name, or else the open one if it is waiting for trains."""
        names = [each.settings.name for each in self._layouts]
        wanted = [self.place.name] if self.place else []
        if self._current and not self._current.trains:
            wanted.append(self._current.settings.name)
        self.layouts.setCurrentIndex(next((names.index(n) + 1 for n in wanted if n in names), 0))

    def _offer_ladder(self) -> None:
        self.ladder.setEnabled(bool(self._contents.places) and not self.track_layout)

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
