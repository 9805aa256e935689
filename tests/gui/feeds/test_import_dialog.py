import threading
from dataclasses import replace

import pytest
from PySide6.QtCore import QDate, Qt
from PySide6.QtWidgets import QFileDialog

from gui.feeds import import_dialog
from gui.feeds.import_dialog import ImportDialog
from tests.feeds import DATE, serving, write_feed
from tests.formats import STATION, cif, document, planned, schedule, write_plans
from tests.gui.driving import fill
from tests.maps import through_station

PATIENCE = 20_000


@pytest.fixture
def dialog(show):
    return show(ImportDialog())


def enter_feed(qtbot, dialog, path):
    qtbot.keyClicks(dialog.form.path, str(path))
    qtbot.keyClick(dialog.form.path, Qt.Key.Key_Return)


def until_idle(qtbot, dialog):
    qtbot.waitUntil(lambda: not dialog.progress.isVisible(), timeout=PATIENCE)


@pytest.fixture
def form(qtbot, dialog, tmp_path):
    enter_feed(qtbot, dialog, write_feed(tmp_path))
    until_idle(qtbot, dialog)
    return dialog.form


def test_a_station_is_found_imported_and_opened(qtbot, dialog, form):
    assert not dialog.confirm.isEnabled()
    qtbot.keyClicks(form.stations.search, "mest")
    form.date.setDate(QDate(2024, 5, 14))
    form.ladder.click()
    form.connections.click()
    qtbot.keyClick(form.stations.search, Qt.Key.Key_Return)
    until_idle(qtbot, dialog)
    assert "Calls: 4, trains: 4, tracks: 3" in dialog.summary.text()
    assert dialog.guesses.findItems("The throat is assumed", Qt.MatchFlag.MatchStartsWith)
    with qtbot.waitSignal(dialog.imported) as signal:
        dialog.confirm.click()
    (station,) = signal.args
    assert (station.settings.name, station.settings.date) == ("Město", DATE)
    assert station.connections
    assert not dialog.isVisible()


def test_the_arrow_keys_choose_among_the_matches(qtbot, form):
    qtbot.keyClicks(form.stations.search, "far")
    qtbot.keyClick(form.stations.search, Qt.Key.Key_Down)
    assert (form.stations.names.count(), form.place.name) == (2, "Far West")


def test_a_date_without_trains_is_explained_in_place(qtbot, dialog, form):
    assert "2024-05-13 to 2024-05-17" in form.date.dates.text()
    qtbot.keyClicks(form.stations.search, "mest")
    form.date.setDate(QDate(2024, 5, 19))
    dialog.confirm.click()
    until_idle(qtbot, dialog)
    assert dialog.message.text().startswith("No train calls at Město on 2024-05-19")
    assert dialog.confirm.isEnabled()


def test_a_damaged_feed_is_explained_in_place(qtbot, dialog, tmp_path):
    (tmp_path / "feed.zip").write_text("<html>")
    enter_feed(qtbot, dialog, tmp_path / "feed.zip")
    until_idle(qtbot, dialog)
    assert "not a zip file" in dialog.message.text()
    assert not dialog.confirm.isEnabled()


def test_cancel_stops_the_reading_and_then_closes(qtbot, dialog, monkeypatch):
    stopped = threading.Event()

    def read_for_ever(_, progress):
        try:
            while not stopped.wait(0.01):
                progress(0.4)
        finally:
            stopped.set()

    monkeypatch.setattr(import_dialog, "_contents", read_for_ever)
    enter_feed(qtbot, dialog, "feed.zip")
    qtbot.waitUntil(lambda: dialog.progress.value() == 40, timeout=PATIENCE)
    dialog.dismiss.click()
    assert stopped.wait(PATIENCE / 1000)
    assert dialog.isVisible()
    dialog.dismiss.click()
    assert not dialog.isVisible()


def import_and_open(qtbot, dialog):
    dialog.confirm.click()
    until_idle(qtbot, dialog)
    with qtbot.waitSignal(dialog.imported) as signal:
        dialog.confirm.click()
    return signal.args[0]


def test_sources_of_different_formats_are_added_up(qtbot, dialog, form, tmp_path, monkeypatch):
    plans = tmp_path / "plans.xml"
    plans.write_bytes(document(planned(7, "12:00", None, "9"), station="Město"))
    (tmp_path / "more.cif").write_text(cif(schedule("A00001", "1A01", "MIDTOWN 0800", "EAST 0900")))
    chosen = [str(plans), str(tmp_path / "more.cif")]
    monkeypatch.setattr(QFileDialog, "getOpenFileNames", lambda *_: (chosen, ""))
    form.add.menu().actions()[0].trigger()
    until_idle(qtbot, dialog)
    assert len(form.stations.names.findItems("MIDTOWN CENTRAL", Qt.MatchFlag.MatchExactly)) == 1
    qtbot.keyClicks(form.stations.search, "mest")
    form.date.setDate(QDate(2024, 5, 14))
    station = import_and_open(qtbot, dialog)
    assert (len(station.trains), station.train("7").track) == (5, "9")


def test_a_new_days_timetable_keeps_the_layout_of_its_namesake(qtbot, show, tmp_path):
    layout = through_station().laid_out().station
    layout = replace(layout, settings=replace(layout.settings, name=STATION))
    dialog = show(ImportDialog(None, [layout]))
    enter_feed(qtbot, dialog, write_plans(tmp_path, planned(7, "12:00", None, "1")))
    until_idle(qtbot, dialog)
    assert (dialog.form.layouts.currentText(), dialog.form.ladder.isEnabled()) == (STATION, False)
    station = import_and_open(qtbot, dialog)
    assert station.sections == layout.sections
    assert station.train("7").from_line in layout.lines


def test_an_address_is_asked_with_its_two_keys(qtbot, dialog):
    form, plan = dialog.form, document(planned(7, "12:00", None, "1"))
    with serving(**{"fchg/42": document(), "plan/42/240514/12": plan}) as server:
        fill(form.path, f"{server.url}/fchg/42")
        fill(form.keys.key, "me")
        fill(form.keys.second_key, "sesame")
        qtbot.keyClick(form.keys.second_key, Qt.Key.Key_Return)
        until_idle(qtbot, dialog)
        form.date.setDate(QDate(2024, 5, 14))
        assert [train.name for train in import_and_open(qtbot, dialog).trains] == ["7"]
    assert {(r["DB-Client-Id"], r["DB-Api-Key"]) for r in server.requests} == {("me", "sesame")}
