"""Saying where the map comes from, and which station in it is meant."""

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QComboBox, QFileDialog, QGridLayout, QLineEdit, QWidget

from gui.parts import button
from gui.text import label
from railway.words import tr

_PUBLIC_OVERPASS = "https://overpass-api.de/api/interpreter"


class SourceForm(QWidget):
    file_chosen = Signal()
    station_chosen = Signal()
    fetch_requested = Signal()

    def __init__(self) -> None:
        super().__init__()
        self.path = QLineEdit(placeholderText=tr(".osm.pbf, .osm or Overpass JSON"))
        self.address = QLineEdit(_PUBLIC_OVERPASS)
        self.station = QComboBox(editable=True, insertPolicy=QComboBox.InsertPolicy.NoInsert)
        self.browse = button(tr("Browse…"), self._browse)
        self.fetch = button(tr("Fetch…"), self.fetch_requested.emit)
        self.show_station = button(tr("Show"), self.station_chosen.emit)
        typed, completer = self.station.lineEdit(), self.station.completer()
        assert typed is not None and completer is not None
        typed.setPlaceholderText(tr("Its name on the map, or its latitude and longitude"))
        completer.setFilterMode(Qt.MatchFlag.MatchContains)
        completer.setCompletionMode(completer.CompletionMode.PopupCompletion)
        grid = QGridLayout(self)
        grid.setContentsMargins(0, 0, 0, 0)
        for index, (name, field, act) in enumerate(
            (
                (tr("Map file"), self.path, self.browse),
                (tr("Station"), self.station, self.show_station),
                (tr("Or from Overpass"), self.address, self.fetch),
            )
        ):
            field.setAccessibleName(name)
            act.setAutoDefault(False)
            for column, widget in enumerate((label(name), field, act)):
                grid.addWidget(widget, index, column)
        grid.setColumnStretch(1, 1)
        self.path.editingFinished.connect(self._path_typed)
        self.station.activated.connect(self.station_chosen)
        typed.returnPressed.connect(self.station_chosen)

    @property
    def name(self) -> str:
        return self.station.currentText().strip()

    def offer(self, stations: list[str]) -> None:
        """What is typed already stays."""
        typed = self.name
        self.station.clear()
        self.station.addItems(stations)
        self.station.setEditText(typed)

    def suggest(self, likeliest: list[str]) -> None:
        """Enter takes it, and typing replaces it."""
        if likeliest and (typed := self.station.lineEdit()):
            typed.setText(likeliest[0])
            typed.selectAll()

    def _path_typed(self) -> None:
        if self.path.isModified() and self.path.text().strip():
            self.path.setModified(False)
            self.file_chosen.emit()

    def _browse(self) -> None:
        kinds = tr("Maps (*.pbf *.osm *.json *.gz);;All files (*)")
        if name := QFileDialog.getOpenFileName(self, tr("Open a map"), "", kinds)[0]:
            self.path.setText(name)
            self.file_chosen.emit()
