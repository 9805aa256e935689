from dataclasses import replace

import pytest
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QApplication, QFileDialog, QMessageBox, QPushButton, QWidget

from desk.day.desk import Desk
from desk.day.examples import example_station
from gui.days import NewDayDialog
from gui.editor.dialog import edit_station, revise_tables
from storage.station.read import load_station
from tests.miniature import connection_station, station, train

Answer = QMessageBox.StandardButton


@pytest.fixture
def parent(show):
    return show(QWidget())


@pytest.fixture
def answer(monkeypatch):
    def always(button):
        monkeypatch.setattr(QMessageBox, "question", lambda *_: button)

    always(Answer.Discard)
    return always


def button(dialog, text):
    (found,) = (each for each in dialog.findChildren(QPushButton) if each.text() == text)
    return found


def choose(dialog, menu, text):
    (action,) = (each for each in button(dialog, menu).menu().actions() if each.text() == text)
    action.trigger()


def type_in(qtbot, dialog, table, place, text):
    dialog.editor.tables.show_table(table)
    grid = dialog.editor.tables.grid(table)
    grid.go_to(place)
    qtbot.keyClicks(grid, text[0])
    field = grid.indexWidget(grid.currentIndex())
    qtbot.keyClicks(field, text[1:])
    return field


def drawn(dialog):
    return {label.text for label in dialog.editor.schematic.scene.labels}


def test_a_new_station_is_typed_pasted_saved_and_opened(qtbot, parent, shift):
    dialog = edit_station(parent, shift, None)
    qtbot.keyClicks(dialog.name, "Halt")
    field = type_in(qtbot, dialog, "tracks", (2, 0), "3a")
    qtbot.waitUntil(lambda: "3a" in drawn(dialog))
    qtbot.keyClick(field, Qt.Key.Key_Return)
    dialog.editor.tables.show_table("trains")
    QApplication.clipboard().setText("Vlak\tKolej\tPříjezd\tOdjezd\nOs 1\t3a\t8:00\t8:02\n")
    qtbot.keyClick(
        dialog.editor.tables.grid("trains"), Qt.Key.Key_V, Qt.KeyboardModifier.ControlModifier
    )
    assert not shift.store.stations()

    button(dialog, "Save and start a day…").click()
    parent.findChild(NewDayDialog).confirm.click()
    assert shift.desk.station.settings.name == "Halt"
    assert shift.desk.station.trains == (train("Os 1", "08:00", "08:02", "3a"),)


def test_a_revision_leaves_recorded_days_as_they_were(qtbot, parent, shift, open_day):
    desk = open_day(connection_station())
    dialog = edit_station(parent, shift, desk.station)
    type_in(qtbot, dialog, "trains", (0, 4), "2")
    button(dialog, "Save").click()
    (newest,) = shift.store.stations()
    assert shift.store.station(newest.id).train("R424").track == "2"
    assert Desk.open(shift.store, desk.day_id).station == connection_station()


def test_faulty_tables_are_still_drawn_but_not_saved(qtbot, parent, shift, errors, answer):
    dialog = edit_station(parent, shift, connection_station())
    type_in(qtbot, dialog, "tracks", (0, 0), "9")
    button(dialog, "Save").click()
    assert errors[0].startswith("trains, row 2, column track: 1 is not in the table 'tracks'")
    assert {"9", "West"} <= drawn(dialog)
    assert not shift.store.stations()

    answer(Answer.Cancel)
    button(dialog, "Dismiss").click()
    assert dialog.isVisible()
    answer(Answer.Discard)
    button(dialog, "Dismiss").click()
    assert not dialog.isVisible()


def test_another_station_s_name_is_taken_only_on_purpose(parent, shift, answer):
    shift.store.save_station(connection_station())
    dialog = edit_station(parent, shift, None)
    dialog.name.setText("Miniature")
    answer(Answer.No)
    button(dialog, "Save").click()
    assert shift.store.station(shift.store.stations()[0].id) == connection_station()
    answer(Answer.Discard)
    dialog.reject()


def test_a_conflict_in_the_timetable_is_a_warning_on_its_row(parent, shift):
    clashing = station(train("A", "08:00", "08:05", "1"), train("B", "08:02", "08:06", "1"))
    dialog = edit_station(parent, shift, clashing)
    assert dialog.editor.tables.fault_list.shown().rows == (
        ("Warning", "trains", "3", "track", "B and A both need track 1 at 08:00"),
    )
    dialog.reject()


@pytest.mark.parametrize(
    ("form", "name"), [("One workbook…", "out.xlsx"), ("A folder of tables…", "Lipová (teaching)")]
)
def test_an_export_imports_as_the_same_station(parent, shift, tmp_path, monkeypatch, form, name):
    original, path = example_station("teaching"), tmp_path / name
    folders = iter((tmp_path, path))
    monkeypatch.setattr(QFileDialog, "getSaveFileName", lambda *_: (str(path), ""))
    monkeypatch.setattr(QFileDialog, "getOpenFileName", lambda *_: (str(path), ""))
    monkeypatch.setattr(QFileDialog, "getExistingDirectory", lambda *_: str(next(folders)))
    dialog = edit_station(parent, shift, original)
    choose(dialog, "Export", form)
    dialog.reject()
    assert load_station(path)[0] == original

    dialog = edit_station(parent, shift, None)
    choose(dialog, "Import", form)
    button(dialog, "Save").click()
    assert shift.store.station(shift.store.stations()[0].id) == original


def test_faulty_tables_are_imported_to_be_mended(qtbot, parent, shift, tmp_path, monkeypatch):
    (tmp_path / "tracks.csv").write_text("track\n1\n")
    (tmp_path / "trains.csv").write_text("train,arrival,departure,track\nA,8:00,8:05,7\n")
    monkeypatch.setattr(QFileDialog, "getExistingDirectory", lambda *_: str(tmp_path))
    dialog = edit_station(parent, shift, None)
    choose(dialog, "Import", "A folder of tables…")
    (fault,) = dialog.editor.tables.faults
    type_in(
        qtbot, dialog, "trains", dialog.editor.tables.grid("trains").sheet_model.place(fault), "1"
    )
    dialog.name.setText("Mended")
    button(dialog, "Save").click()
    assert shift.store.station(1).trains == (train("A", "08:00", "08:05", "1"),)


def test_a_throat_is_assumed_and_connections_are_suggested(parent):
    revised, bare = [], replace(example_station("teaching"), routes=(), connections=())
    dialog = revise_tables(parent, bare, revised.append)
    dialog.editor.assume_throat.trigger()
    assert "Throat assumed" in drawn(dialog)
    dialog.editor.suggest_connections.trigger()
    button(dialog, "Use these tables").click()
    (made,) = revised
    assert made.routes
    assert made.connections
    assert (made.settings.name, made.trains) == (bare.settings.name, bare.trains)
