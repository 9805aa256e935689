"""A station's tables beside the panel that they make, redrawn as they are typed."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace

from PySide6.QtCore import Qt
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QHBoxLayout, QMessageBox, QSplitter, QVBoxLayout, QWidget

from gui.editor.hints import HINTS
from gui.schematic.view import SchematicView
from gui.tables.editor import TablesEditor
from gui.text import note
from railway.clock import hm
from railway.errors import Fault, InputError
from railway.inference.ladder import with_ladder_throat
from railway.inference.likely_connections import likely_connections
from railway.judging.evaluation import Evaluation
from railway.judging.judge import evaluate
from railway.running.situation import Situation
from railway.station.model import Station
from railway.station.timetable import Train
from railway.words import tr
from storage.station.read import read_station
from storage.station.specs import STATION_TABLES, TRAINS
from storage.station.write import station_tables
from storage.tables.sheet import Sheet

_LAYOUTS = ("tracks", "lines", "routes"), ("tracks", "lines"), ("tracks",)
_TRIPS_WIDTH = 120


class StationEditor(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self._station: Station | None = None
        self._trains: tuple[Train, ...] = ()
        self.schematic = SchematicView()
        self.tables = TablesEditor(STATION_TABLES, read_station)
        self.hint, self.status = note(), note()
        self.tables.accepted.connect(self._show_sound)
        self.tables.rejected.connect(self._show_faulty)
        self.tables.tabs.currentChanged.connect(self._show_hint)
        self.schematic.track_clicked.connect(self._go_to_track)
        self._add_tools()
        self._lay_out()
        self._show_hint(0)

    def set_station(self, station: Station) -> None:
        self.tables.set_tables(station_tables(station))
        # These are ids for matching a live feed, not for people to read.
        self.tables.grid("trains").setColumnWidth(TRAINS.header.index("trips"), _TRIPS_WIDTH)

    def station(self) -> Station | None:
        """None while the tables have a fault."""
        self.tables.check()
        return self._station

    def _add_tools(self) -> None:
        self.assume_throat = QAction(tr("Assume a throat"), self)
        self.assume_throat.setToolTip(tr("Fill the routes with a ladder, marked as assumed"))
        self.assume_throat.triggered.connect(self._assume_throat)
        self.suggest_connections = QAction(tr("Suggest connections"), self)
        self.suggest_connections.setToolTip(tr("Add the likely connections in the timetable"))
        self.suggest_connections.triggered.connect(self._suggest_connections)
        self.tables.add_tool(self.assume_throat)
        self.tables.add_tool(self.suggest_connections)

    def _lay_out(self) -> None:
        splitter = QSplitter(Qt.Orientation.Vertical)
        splitter.addWidget(self.schematic)
        splitter.addWidget(self.tables)
        splitter.setStretchFactor(1, 1)
        splitter.setSizes([230, 400])
        layout = QVBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.addWidget(splitter, 1)
        notes = QHBoxLayout()
        notes.addWidget(self.hint, 3)
        notes.addWidget(self.status, 2)
        self.status.setAlignment(Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter)
        layout.addLayout(notes)

    def _show_hint(self, index: int) -> None:
        self.hint.setText(tr(HINTS[STATION_TABLES[index].name]))

    def _show_sound(self, read: tuple[Station, list[Fault]]) -> None:
        station, warnings = read
        punctual = evaluate(Situation(station))
        self._set_sound(station)
        self._trains = station.trains
        self.schematic.display(station, punctual)
        self.tables.show_warnings((*warnings, *self._conflicts(punctual)))
        figures = tr("Trains: {trains}. Conflicts on a punctual day: {conflicts}.",
                     trains=len(station.trains), conflicts=len(punctual.conflicts))  # fmt: skip
        self.status.say(figures, "late" if punctual.conflicts else "good")

    def _show_faulty(self) -> None:
        """A fault in the timetable does not keep the tracks from being drawn."""
        self._set_sound(None)
        self.status.say(tr("Errors to mend: {count}", count=len(self.tables.faults)), "conflict")
        tables = self.tables.tables()
        for names in _LAYOUTS:
            with suppress(InputError):
                layout = {"trains": Sheet(TRAINS.header), **{name: tables[name] for name in names}}
                drawn, _ = read_station(layout)
                # The trains tell where the lines lie, so the last sound ones stand in for them.
                trains = tuple(t for t in self._trains if t.track in (None, *drawn.track_by_name))
                self.schematic.display(replace(drawn, trains=trains))
                return

    def _set_sound(self, station: Station | None) -> None:
        self._station = station
        for tool in (self.assume_throat, self.suggest_connections):
            tool.setEnabled(station is not None)

    def _conflicts(self, punctual: Evaluation) -> Iterator[Fault]:
        rows = self._rows("trains", "train")
        sheet = self.tables.tables()["trains"]
        for conflict in punctual.conflicts:
            cause = tr("{conflict} at {time}", conflict=conflict, time=hm(conflict.start))
            row = rows.get(conflict.trains[0])
            yield Fault(cause, "trains", None if row is None else sheet.row_number(row), "track")

    def _rows(self, table: str, column: str) -> dict[str, int]:
        records = self.tables.tables()[table].records()
        return {record[column]: row for row, record in enumerate(records)}

    def _go_to_track(self, track: str) -> None:
        if (row := self._rows("tracks", "track").get(track)) is not None:
            self.tables.show_table("tracks")
            self.tables.grid("tracks").go_to((row, 0))

    def _assume_throat(self) -> None:
        if (station := self.station()) is None:
            return
        if not station.lines:
            self.status.say(tr("A throat needs lines: fill in the trains' from and to."), "late")
        elif not station.routes or self._may_replace_routes():
            self._take(with_ladder_throat(station), "routes", "lines", "settings")

    def _may_replace_routes(self) -> bool:
        question = tr("Replace this station's routes with assumed ones?")
        answer = QMessageBox.question(self, tr("Assume a throat"), question)
        return answer == QMessageBox.StandardButton.Yes

    def _suggest_connections(self) -> None:
        if (station := self.station()) is None:
            return
        if likely := likely_connections(station):
            self._take(replace(station, connections=(*station.connections, *likely)), "connections")
        self.status.say(tr("Connections suggested: {count}", count=len(likely)))

    def _take(self, station: Station, *names: str) -> None:
        """Only these tables, so the others stay as they were typed."""
        tables = station_tables(station)
        changed = {name: tables[name] for name in names}
        self.tables.set_tables({**self.tables.tables(), **changed}, undoable=True)
        self.tables.show_table(names[0])
