"""What to import: the sources, one of their stations, a date, and any layout to keep."""

from collections.abc import Callable, Sequence
from functools import partial
from pathlib import Path

from PySide6.QtCore import Signal
from PySide6.QtWidgets import (
    QCheckBox,
    QComboBox,
    QFileDialog,
    QFormLayout,
    QHBoxLayout,
    QLineEdit,
    QMenu,
    QPushButton,
    QWidget,
)

from gui.feeds.date_field import FeedDate
from gui.feeds.keys import KeyFields
from gui.feeds.station_list import StationList
from railway.inference.published import Place
from railway.station.model import Station
from railway.words import tr
from storage.contents import Contents
from storage.realtime.fetch import Source

_BETWEEN = "|"


class ImportForm(QWidget):
    feed_chosen = Signal()
    changed = Signal()

    def __init__(self, layouts: Sequence[Station], current: Station | None) -> None:
        super().__init__()
        self._layouts, self._current = layouts, current
        self.path = QLineEdit(placeholderText=tr("GTFS, Deutsche Bahn's plans or CIF"))
        self.path.setToolTip(tr("Files, folders or an address, with | between them"))
        self.add = QPushButton(tr("Add"), autoDefault=False)
        self.add.setToolTip(tr("Another operator's timetable for the same station"))
        self.keys = KeyFields(Source.of(""))
        self.stations, self.date = StationList(), FeedDate()
        self.ladder = QCheckBox(tr("Assume a ladder throat, to see crossing moves"))
        self.connections = QCheckBox(tr("Suggest likely connections if the feed lists none"))
        self.layouts = QComboBox()
        self.layouts.addItems([tr("Guess it"), *(each.settings.name for each in layouts)])
        self._form = self._lay_out()
        self.path.editingFinished.connect(self._typed)
        self.path.textChanged.connect(self._show_keys)
        for key in (self.keys.key, self.keys.second_key):
            key.returnPressed.connect(self.feed_chosen)
        self.stations.names.currentRowChanged.connect(self._suggest_layout)
        self.layouts.currentIndexChanged.connect(self._offer_ladder)
        self.stations.changed.connect(self.changed)
        self._show_keys()
        self.offer(Contents([], []))

    @property
    def sources(self) -> list[Path | Source]:
        return [self.keys.source(each) if "://" in each else Path(each) for each in self._typed_in]

    @property
    def track_layout(self) -> Station | None:
        return (None, *self._layouts)[self.layouts.currentIndex()]

    @property
    def place(self) -> Place | None:
        return self.stations.place

    def choose(self, paths: Sequence[str], *, adding: bool = False) -> None:
        if any(paths):
            self.path.setText(f" {_BETWEEN} ".join((*(self._typed_in if adding else ()), *paths)))
            self.feed_chosen.emit()

    def offer(self, contents: Contents) -> None:
        """List a feed's stations and dates."""
        self.has_stations = bool(contents.places)
        for widget in (self.layouts, self.connections):
            widget.setEnabled(self.has_stations)
        self._offer_ladder()
        self.date.offer(contents.dates)
        self.stations.offer(contents.places)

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
        date_row.addWidget(self.date.dates, 1)
        form = QFormLayout(self)
        form.setContentsMargins(0, 0, 0, 0)
        form.addRow(tr("Timetable"), feed_row)
        form.addRow(tr("Key"), self.keys)
        form.addRow(tr("Station"), self.stations)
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
        self.ladder.setEnabled(self.has_stations and not self.track_layout)
