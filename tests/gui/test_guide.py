import datetime
import sys
from dataclasses import replace

import pytest
from PySide6.QtCore import QDate, Qt
from PySide6.QtWidgets import QMessageBox

from desk.day.events import TrainAdded
from gui import launch
from gui.days import NewDayDialog
from gui.feeds.feed_dialog import FeedDialog
from gui.feeds.import_dialog import ImportDialog
from gui.guide import Guide
from gui.icon import add_launcher
from gui.layout.dialog import LayoutDialog
from storage.database.file import backup_folder
from tests.feeds import late, message, update, write_feed
from tests.gui.driving import PATIENCE_MS, click, fill, opened, use_menu
from tests.maps import NAME, through_station
from tests.miniature import connection_station, station, train


@pytest.fixture
def run(qapp, store, start, monkeypatch):
    """Go through the program's start, and give the window where it would begin to wait."""
    windows = []
    monkeypatch.setattr(launch, "open_window", lambda _, station: start(station))
    monkeypatch.setattr(launch, "_run", lambda _, window: windows.append(window))

    def ran(station=None):
        launch._run_windows(qapp, store, station)
        return windows[-1]

    return ran


def test_only_the_first_start_offers_the_choice(run, store):
    window = run()
    guide = opened(window, Guide)
    assert guide.example.isDefault()
    assert not guide.timetable.isVisible()
    click(guide.example)
    assert not guide.isVisible()
    assert window.windowTitle().startswith("Praha hl.n.")
    assert run().findChildren(Guide) == []
    assert len(list(backup_folder(store.path).glob("*-daily.db"))) == 1


def test_one_who_names_a_station_is_not_asked(run):
    assert run(connection_station()).findChildren(Guide) == []


def test_my_own_station_leads_through_timetable_map_and_feed(qtbot, run, tmp_path):
    def enter(dialog, field, text):
        fill(field, text)
        qtbot.keyClick(field, Qt.Key.Key_Return)
        qtbot.waitUntil(lambda: not dialog.progress.isVisible(), timeout=PATIENCE_MS)

    window = run()
    guide = opened(window, Guide)
    click(guide.own)
    assert not guide.map.start.isEnabled()
    assert not guide.feed.start.isEnabled()

    click(guide.timetable.start)
    dialog = opened(window, ImportDialog)
    enter(dialog, dialog.form.path, str(write_feed(tmp_path)))
    dialog.form.date.setDate(QDate(2024, 5, 14))
    enter(dialog, dialog.form.stations.search, "mest")
    click(dialog.confirm)
    assert guide.timetable.outcome.text() == "✓ Město. Trains: 4."
    assert guide.map.start.isDefault()

    click(guide.map.start)
    dialog = opened(window, LayoutDialog)
    enter(dialog, dialog.form.path, str(through_station().write(tmp_path / "map.osm")))
    enter(dialog, dialog.form.station.lineEdit(), NAME)
    click(dialog.confirm)
    assert guide.map.outcome.text().startswith("✓ Routes")
    assert len(window.shift.desk.station.trains) == 4
    assert guide.feed.start.isDefault()

    (tmp_path / "live.pb").write_bytes(message(update("101", late(600, stop_id="M1"))))
    click(guide.feed.start)
    dialog = opened(window, FeedDialog)
    fill(dialog.address, str(tmp_path / "live.pb"))
    click(dialog.once)
    qtbot.waitUntil(lambda: window.shift.desk.situation.report("101").delay == 600)
    assert guide.feed.outcome.text().startswith("✓")
    assert guide.dismiss.isDefault()
    for box in window.findChildren(QMessageBox):
        box.close()
    click(guide.dismiss)


def test_the_help_menu_takes_the_guide_up_where_the_station_is(start):
    window = start(connection_station())
    use_menu(window, "Help", "Set up my own station…")
    guide = opened(window, Guide)
    assert guide.timetable.outcome.text().startswith("✓")
    assert guide.map.start.isDefault()
    click(guide.dismiss)


@pytest.mark.skipif(sys.platform != "linux", reason="other systems' programs carry their icon")
def test_the_launcher_has_the_icon_and_no_terminal(tmp_path, monkeypatch):
    program = tmp_path / "100% $ure" / "perron-window"
    program.parent.mkdir()
    program.touch()
    monkeypatch.setenv("XDG_DATA_HOME", str(tmp_path))
    monkeypatch.setattr(sys, "executable", str(program.with_name("perron")))
    entry = dict(line.split("=", 1) for line in add_launcher().read_text().splitlines()[1:])
    assert entry["Exec"] == f'"{tmp_path}/100%% \\\\$ure/perron-window"'
    assert entry["Terminal"] == "false"
    assert entry["Icon"] == str(tmp_path / "icons" / "perron.svg")
    assert (tmp_path / "icons" / "perron.svg").read_text().startswith("<svg")


def test_a_file_that_is_no_feed_is_not_ticked_off(qtbot, start, tmp_path, errors):
    window = start(connection_station())
    window.show_guide()
    guide = opened(window, Guide)
    (tmp_path / "plan.txt").write_text("no feed")
    click(guide.feed.start)
    dialog = opened(window, FeedDialog)
    fill(dialog.address, str(tmp_path / "plan.txt"))
    click(dialog.once)
    qtbot.waitUntil(lambda: bool(errors), timeout=PATIENCE_MS)
    assert guide.feed.outcome.text().startswith("Optional")
    click(guide.dismiss)


def test_a_map_gets_the_timetable_and_not_the_day_s_extra_trains(qtbot, start, tmp_path):
    date = datetime.date(2024, 5, 14)
    place = station(train("A", "08:00", "08:02", "2"), settings={"date": date})
    place = replace(place, settings=replace(place.settings, name=f"{NAME} Hbf"))
    window = start(place)
    window.shift.desk.record(TrainAdded(train("Extra", "09:00", "09:02", "1")))
    dialog = window.picker.import_layout()
    dialog.fit.setChecked(True)
    fill(dialog.form.path, str(through_station().write(tmp_path / "map.osm")))
    qtbot.keyClick(dialog.form.path, Qt.Key.Key_Return)
    qtbot.waitUntil(lambda: dialog.form.name == NAME, timeout=PATIENCE_MS)
    click(dialog.form.show_station)
    qtbot.waitUntil(dialog.confirm.isEnabled, timeout=PATIENCE_MS)
    click(dialog.confirm)
    assert list(window.shift.desk.station.train_by_name) == ["A"]
    assert window.picker.day.currentText() == "2024-05-14 (2)"


def test_a_new_day_is_named_after_the_date_that_it_will_have(start):
    window = start(station(settings={"date": datetime.date(2024, 5, 14)}))
    window.picker.start_day()
    dialog = opened(window, NewDayDialog)
    assert dialog.name.placeholderText() == "2024-05-15"
    dialog.carry.click()
    assert dialog.name.placeholderText() == "2024-05-14 (2)"
    dialog.reject()
