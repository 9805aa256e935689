"""The station editor in a window of its own, with import, export and saving."""

from collections.abc import Callable
from dataclasses import replace
from pathlib import Path

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import (
    QFileDialog,
    QHBoxLayout,
    QLineEdit,
    QMenu,
    QMessageBox,
    QPushButton,
    QVBoxLayout,
    QWidget,
)

from gui.days import NewDayDialog
from gui.dialog import Dialog
from gui.editor.station import StationEditor
from gui.errors import reporting_errors
from gui.export import ask_save_path, may_replace
from gui.parts import confirmed
from gui.text import label, note
from gui.workspace import Shift
from railway.errors import InputError
from railway.station.infrastructure import Track
from railway.station.model import Station
from railway.words import tr
from storage.disk import file_name
from storage.station.read import load_station
from storage.station.specs import STATION_TABLES
from storage.station.write import save_station, station_tables
from storage.tables import cells
from storage.tables.files import read_tables, write_tables

_Buttons = QMessageBox.StandardButton
_SIZE = 1280, 700


def edit_station(parent: QWidget, shift: Shift, station: Station | None) -> "SavingDialog":
    """With no station, make a new one."""
    dialog = SavingDialog(parent, shift, station)
    dialog.open()
    return dialog


def revise_tables(
    parent: QWidget, station: Station, on_done: Callable[[Station], object]
) -> "StationDialog":
    """Edit a station for the caller's own use. Nothing is saved."""
    dialog = StationDialog(parent, station)
    dialog.add_finish(tr("Use these tables"), on_done)
    dialog.open()
    return dialog


class StationDialog(Dialog):
    """The name has a field of its own, so it is kept out of the table of settings."""

    enter_confirms = False

    def __init__(self, parent: QWidget, station: Station) -> None:
        super().__init__(parent, tr("Station editor"))
        self.setWindowFlag(Qt.WindowType.WindowMaximizeButtonHint)
        self._first_name = station.settings.name
        self.name = QLineEdit(self._first_name, placeholderText=tr("The station's name"))
        self.editor = StationEditor()
        self.editor.set_station(_named(station, ""))
        self.footnote = note()
        self.dismiss.setAutoDefault(False)
        self._lay_out()
        room = self.screen().availableSize()
        self.resize(min(_SIZE[0], room.width()), min(_SIZE[1], room.height()))

    def add_finish(self, text: str, use: Callable[[Station], object]) -> None:
        """A button that hands the station on and closes, unless `use` returns False or raises."""

        def finish() -> None:
            if use(self._sound_station()) is not False:
                self.accept()

        self.add_button(text, finish).setAutoDefault(False)

    def reject(self) -> None:
        if self.editor.tables.is_modified or self.name.text() != self._first_name:
            question = tr("Discard your changes to the station?")
            choices = _Buttons.Discard | _Buttons.Cancel
            answer = QMessageBox.question(
                self, self.windowTitle(), question, choices, _Buttons.Cancel
            )
            if answer != _Buttons.Discard:
                return
        super().reject()

    def _lay_out(self) -> None:
        top, bottom = QHBoxLayout(), QHBoxLayout()
        top.addWidget(label(tr("Name")))
        top.addWidget(self.name, 1)
        top.addStretch(1)
        for title, workbook, folder in (
            (tr("Import"), self._import_workbook, self._import_folder),
            (tr("Export"), self._export_workbook, self._export_folder),
        ):
            menu, button = QMenu(title, self), QPushButton(title, autoDefault=False)
            menu.addAction(tr("One workbook…")).triggered.connect(workbook)
            menu.addAction(tr("A folder of tables…")).triggered.connect(folder)
            button.setMenu(menu)
            top.addWidget(button)
        bottom.addWidget(self.footnote, 1)
        bottom.addWidget(self.buttons)
        layout = QVBoxLayout(self)
        layout.addLayout(top)
        layout.addWidget(self.editor, 1)
        layout.addLayout(bottom)

    def _sound_station(self) -> Station:
        station = self.editor.station()
        if station is None:
            self.editor.tables.fault_list.selectRow(0)
            raise InputError(*self.editor.tables.faults)
        if not (name := self._name_of(station)):
            self.name.setFocus()
            raise InputError(tr("Give the station a name."))
        return _named(station, name)

    def _name_of(self, station: Station) -> str:
        return cells.clean(self.name.text()) or station.settings.name

    def _import_workbook(self) -> None:
        title, kinds = tr("Open a station's workbook"), tr("Workbooks (*.xlsx)")
        self._import(QFileDialog.getOpenFileName(self, title, "", kinds)[0])

    def _import_folder(self) -> None:
        self._import(QFileDialog.getExistingDirectory(self, tr("Open a station's folder")))

    def _import(self, chosen: str) -> None:
        """Tables with faults are taken too: this is the place to mend them."""
        if not chosen:
            return
        path = Path(chosen)
        with reporting_errors():
            try:
                station, warnings = load_station(path)
                name, tables = station.settings.name, station_tables(_named(station, ""))
            except InputError:
                name, tables, warnings = "", read_tables(path, STATION_TABLES), []
            self.name.setText(name)
            self.editor.tables.set_tables(tables, undoable=True)
            if warnings:
                self.editor.tables.show_warnings(warnings)

    def _export_workbook(self) -> None:
        if path := ask_save_path(self, self._file_name, ("xlsx",)):
            self._export(path)

    def _export_folder(self) -> None:
        if chosen := QFileDialog.getExistingDirectory(
            self, tr("Where to put the station's folder")
        ):
            path = Path(chosen) / self._file_name
            if not path.exists() or may_replace(self, path):
                self._export(path)

    @property
    def _file_name(self) -> str:
        return file_name(self.name.text() or tr("Station"))

    def _export(self, path: Path) -> None:
        """Tables with faults go out as they are, so that unfinished work can be put by."""
        with reporting_errors():
            if station := self.editor.station():
                save_station(path, _named(station, self._name_of(station)))
            else:
                write_tables(path, self.editor.tables.tables(), STATION_TABLES)
            self.editor.status.say(tr("Written to {file}", file=path))


class SavingDialog(StationDialog):
    saved = Signal()

    def __init__(self, parent: QWidget, shift: Shift, station: Station | None) -> None:
        super().__init__(parent, station or Station((Track("1", "I"), Track("2", "I")), ()))
        self._shift, self._opener = shift, parent
        self.footnote.setText(tr("Days already recorded keep the station as it was."))
        self.add_finish(tr("Save"), lambda station: self._save(station) is not None)
        self.add_finish(tr("Save and start a day…"), self._save_and_start)

    def _save(self, station: Station) -> int | None:
        name, store = station.settings.name, self._shift.store
        is_another = name != self._first_name and any(s.name == name for s in store.stations())
        question = tr("Another station has this name. Save this as its newest revision?")
        if is_another and not confirmed(self, question):
            return None
        station_id = store.save_station(station)
        self.saved.emit()
        return station_id

    def _save_and_start(self, station: Station) -> bool:
        if (station_id := self._save(station)) is not None:
            NewDayDialog(self._shift, station_id, self._opener).open()
        return station_id is not None


def _named(station: Station, name: str) -> Station:
    return replace(station, settings=replace(station.settings, name=name))
