import datetime
import os
import signal
import sqlite3
import subprocess
import sys
import time
from contextlib import closing, suppress
from itertools import pairwise
from pathlib import Path

import pytest
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QDialog, QFileDialog, QInputDialog, QLabel

from desk.day.examples import example_path
from desk.importing import import_station
from gui.days import NewDayDialog
from gui.dispatch.overrides import TrackDialog
from gui.dispatch.reports import ClosureDialog
from gui.feeds.feed_dialog import FeedDialog
from gui.launch import launch, open_window
from gui.main_window import WORKSPACES
from gui.theme import DARK, theme
from railway.errors import InputError
from storage.station.write import save_station
from tests.checking import faults
from tests.gui.driving import (
    PATIENCE_MS,
    bring_back,
    choose,
    click,
    click_row,
    fill,
    on_screen,
    opened,
    press,
    two_pairs,
    type_text,
    use_menu,
    wait_for_proposal,
)
from tests.miniature import at


def pick(field, text):
    """As if from its open list."""
    field.setCurrentText(text)
    field.activated.emit(field.currentIndex())


def accept_one_and_override_one(qtbot, window):
    """The first change of track is overridden with a taken one; of the next plan one is taken."""
    board, desk = window.workspace, window.shift.desk
    wait_for_proposal(qtbot, board)
    assert desk.evaluation.conflicts
    assert desk.proposed.conflicts == ()
    card, train = next(
        (card, step.train)
        for card in board.proposal.cards.values()
        for step in card.change.steps
        if step.kind == "track"
    )
    click(card.override)
    choose(board, *[train] * (len(card.change.trains) > 1), "Another track…")
    dialog = opened(board, TrackDialog)
    qtbot.waitUntil(lambda: bool(dialog.ranking.chosen), timeout=PATIENCE_MS)
    # A track that another train needs, so that the rest has to be planned around it.
    rows = dialog.ranking.table.shown().rows
    taken = (n for n, row in enumerate(rows) if "both need" in row[-1] and "(now)" not in row[1])
    click_row(dialog.ranking.table, next(taken))
    track = dialog.ranking.chosen.track
    click(dialog.confirm)

    wait_for_proposal(qtbot, board)
    assert desk.proposed.conflicts == ()
    assert desk.proposed.calls[train].track == track
    conflicts = len(desk.evaluation.conflicts)
    click(next(iter(board.proposal.cards.values())).accept)
    assert len(desk.evaluation.conflicts) <= conflicts
    assert [type(entry.event).__name__ for entry in desk.log.entries[-2:]] == [
        "Overridden",
        "Accepted",
    ]


def test_the_first_start_proposes_by_itself_and_a_restart_shows_the_same(qtbot, start):
    window = start()
    assert window.windowTitle() == "Praha hl.n. – Example morning – Perron"
    accept_one_and_override_one(qtbot, window)
    left, situation = on_screen(window), window.shift.desk.situation

    window = start()
    wait_for_proposal(qtbot, window.workspace)
    assert on_screen(window) == left
    assert window.shift.desk.situation == situation


def test_the_example_is_labelled_as_invented(start):
    provenance = start().picker.provenance
    assert provenance.isVisible()
    assert provenance.text().startswith("Invented timetable")
    assert provenance.text().endswith("…")
    assert provenance.fontMetrics().horizontalAdvance(provenance.text()) <= provenance.width()


def midi_at_17_14(qtbot, start, public_data):
    feeds = public_data / "gtfs"
    day = datetime.date(2019, 6, 4)
    window = start(import_station(feeds / "sncb-2019-06.zip", "Bruxelles-Midi", day).station)
    board = window.workspace
    click(board.live.feed)
    dialog = opened(board, FeedDialog)
    fill(dialog.address, str(feeds / "sncb-2019-06-04T1514Z.pb"))
    click(dialog.once)
    qtbot.waitUntil(lambda: board.clock.time.text() == "17:14:00", timeout=PATIENCE_MS)
    return window


def test_an_evening_at_bruxelles_midi(qtbot, start, public_data):
    window = midi_at_17_14(qtbot, start, public_data)
    accept_one_and_override_one(qtbot, window)
    left = on_screen(window)

    window = start()
    wait_for_proposal(qtbot, window.workspace)
    assert on_screen(window) == left


def test_every_workspace_opens_by_its_key_and_fits_a_small_screen(start):
    window = start(two_pairs())
    assert list(window.workspaces) == ["dispatch"]
    for number, name in enumerate(WORKSPACES, start=1):
        bring_back(window)
        press(f"Ctrl+{number}")
        assert window.workspace is window.workspaces[name]
    least = window.minimumSizeHint()
    assert least.width() <= 1366
    assert least.height() <= 700


def test_a_what_if_is_shown_on_request(start, store):
    window = start(two_pairs())
    branch = store.branch_day(window.shift.desk.day_id, "If it snows")
    window.shift.what_if_requested.emit(branch)
    assert window.workspace is window.workspaces["whatif"]
    assert window.desk_in_view().day_id == branch


def test_days_and_stations_are_switched_and_each_keeps_its_state(start):
    window = start(two_pairs())
    type_text("1 3\n")
    use_menu(window, "File", "New day…")
    dialog = opened(window, NewDayDialog)
    fill(dialog.name, "Tuesday")
    fill(dialog.clock, "07:30")
    click(dialog.confirm)
    assert window.windowTitle() == "Miniature – Tuesday – Perron"
    assert (window.shift.desk.situation.now, window.shift.desk.log.entries) == (at("07:30"), [])

    pick(window.picker.station, "Lipová (teaching)")
    assert len(window.workspace.timeline.chart.tracks) == 5
    pick(window.picker.station, "Miniature")
    pick(window.picker.day, "Day 1")
    assert window.workspace.console.desk.situation.report("IC 1").delay == 180


def test_a_station_opened_again_goes_on_where_it_was_left(start, store):
    start(two_pairs())
    type_text("1 3\n")
    assert start(two_pairs()).shift.desk.situation.report("IC 1").delay == 180
    assert start(two_pairs(tracks=(*two_pairs().tracks[::-1],))).shift.desk.log.entries == []


def test_a_folder_is_opened_from_the_menu_and_a_bad_one_is_explained(
    start, tmp_path, monkeypatch, errors
):
    window = start(two_pairs())
    folders = iter([tmp_path, example_path("teaching")])
    monkeypatch.setattr(QFileDialog, "getExistingDirectory", lambda *_: str(next(folders)))
    use_menu(window, "File", "Open a station's folder…")
    assert "tracks" in errors[0]
    assert window.picker.station.currentText() == "Miniature"
    use_menu(window, "File", "Open a station's folder…")
    assert window.picker.station.currentText() == "Lipová (teaching)"


def test_a_workbook_is_opened_from_the_menu(start, tmp_path, monkeypatch):
    window, path = start(two_pairs()), tmp_path / "other.xlsx"
    save_station(path, two_pairs(tracks=(*two_pairs().tracks[::-1],)))
    monkeypatch.setattr(QFileDialog, "getOpenFileName", lambda *_: (str(path), ""))
    use_menu(window, "File", "Open a station's workbook…")
    assert window.workspace.timeline.chart.tracks == ["4", "3", "2", "1"]


def test_decisions_are_logged_under_the_dispatcher_on_duty(start):
    window = start(two_pairs())
    use_menu(window, "File", "Dispatcher on duty…")
    dialog = opened(window, QInputDialog)
    dialog.setTextValue("Late turn")
    dialog.accept()
    bring_back(window)
    type_text("1 3\n")
    assert window.shift.desk.log.entries[-1].author == "Late turn"
    assert start().shift.author == "Late turn"


def test_the_theme_reaches_every_label_and_is_remembered(start, store):
    window = start(two_pairs())
    use_menu(window, "View", "Theme", "Dark")
    bring_back(window)
    status = window.workspace.proposal.status
    assert status.palette().color(status.foregroundRole()).name() == DARK.muted
    timeline = window.workspace.timeline.grab().toImage()
    assert timeline.pixelColor(4, 4).name() == DARK.canvas
    start()
    assert theme() is DARK


def test_another_language_opens_the_window_anew(start):
    window = start(two_pairs())
    use_menu(window, "View", "Language", "Čeština")
    assert window.reopen
    assert not window.isVisible()
    assert start().menuBar().actions()[0].text().replace("&", "") == "Soubor"


def test_docks_remember_their_places_until_they_are_reset(start):
    board = start(two_pairs()).workspace
    use_menu(board.window(), "View", "Rearrange the panels")
    assert board.docks["trains"].titleBarWidget() is None
    board.addDockWidget(Qt.DockWidgetArea.LeftDockWidgetArea, board.docks["trains"])
    use_menu(board.window(), "View", "Log")

    board = start().workspace
    assert board.dockWidgetArea(board.docks["trains"]) == Qt.DockWidgetArea.LeftDockWidgetArea
    assert board.docks["log"].isHidden()
    use_menu(board.window(), "View", "Reset the panels")
    assert board.docks["trains"] in board.tabifiedDockWidgets(board.docks["conflicts"])
    assert not board.docks["log"].isHidden()


def test_while_live_the_clock_cannot_be_set(start):
    board = start(two_pairs()).workspace
    click(board.live.switch)
    assert board.clock.time.isReadOnly()
    assert not board.clock.run.isEnabled()
    click(board.live.switch)
    assert not board.clock.time.isReadOnly()


def test_the_menus_reach_the_other_parts_of_perron(start):
    window = start(two_pairs())
    for menu, text, dialog in (
        ("File", "Import a timetable…", "ImportDialog"),
        ("File", "Edit station…", "SavingDialog"),
        ("File", "Print or save the occupation plan…", "PaperDialog"),
        ("Orders", "Live feed…", "FeedDialog"),
        ("Proposal", "Weigh track criteria…", "WeightsDialog"),
        ("Proposal", "Learn from my choices…", "LearningDialog"),
    ):
        use_menu(window, menu, text)
        shown = opened(window, QDialog)
        assert type(shown).__name__ == dialog
        shown.reject()


def test_after_a_restore_the_window_opens_on_the_backup(start, store, tmp_path, monkeypatch):
    window = start(two_pairs())
    store.back_up(tmp_path / "backup.db")
    type_text("1 3\n")
    monkeypatch.setattr(QFileDialog, "getOpenFileName", lambda *_: (tmp_path / "backup.db", ""))
    monkeypatch.setattr("gui.database._confirm_restore", lambda *_: True)
    use_menu(window, "File", "Restore…")
    assert window.reopen
    assert start().shift.desk.log.entries == []


def test_help_lists_the_keys(start):
    window = start(two_pairs())
    press("F1")
    assert {"F9", "Accept all"} <= {each.text() for each in window.findChildren(QLabel)}


def test_with_a_damaged_day_the_window_still_opens(start, store, errors):
    start(two_pairs())
    type_text("1 3\n")
    with closing(sqlite3.connect(store.path)) as db, db:
        db.execute("UPDATE events SET body = 'torn'")
    window = start()
    assert len(errors) == 1
    assert window.shift.desk is None
    assert not window.workspace.orders.delay.isEnabled()
    pick(window.picker.station, "Lipová (teaching)")
    assert window.workspace.orders.delay.isEnabled()


def test_a_bad_station_opens_no_window_and_makes_no_database(tmp_path):
    with pytest.raises(InputError):
        launch(tmp_path / "nowhere", tmp_path / "new.db")
    assert not (tmp_path / "new.db").exists()


@pytest.mark.skipif(sys.platform == "win32", reason="needs POSIX signals")
def test_the_program_proposes_and_ends_cleanly_on_an_interrupt(tmp_path):
    database, main = tmp_path / "own.db", Path(__file__).parents[2] / "main.py"
    environment = {**os.environ, "QT_QPA_PLATFORM": "offscreen", "PERRON_HOME": str(tmp_path)}
    command = [sys.executable, main, "--db", database]
    with subprocess.Popen(command, env=environment, stderr=subprocess.PIPE, text=True) as program:
        deadline = time.monotonic() + PATIENCE_MS / 1000
        while not _has_proposal(database) and time.monotonic() < deadline:
            time.sleep(0.2)
        program.send_signal(signal.SIGINT)
        _, complaints = program.communicate(timeout=60)
    assert program.returncode == 0, complaints
    assert _has_proposal(database)


def _has_proposal(database):
    with (
        suppress(sqlite3.Error),
        closing(sqlite3.connect(f"file:{database}?mode=ro", uri=True)) as db,
    ):
        return db.execute("SELECT count(*) FROM proposals").fetchone()[0] > 0
    return False


def test_with_a_chapelle_line_closed_trains_are_diverted_a_headway_apart(qtbot, start, public_data):
    window = midi_at_17_14(qtbot, start, public_data)
    board, desk = window.workspace, window.shift.desk
    bring_back(window)
    press("Ctrl+L")
    dialog = opened(board, ClosureDialog)
    dialog.place.setCurrentText("Line Bruxelles-Chapelle 2")
    click(dialog.confirm)
    wait_for_proposal(qtbot, board)
    assert faults(desk.situation, desk.proposed) == []
    click(board.proposal.accept_all)

    def leaving_northwards(evaluation):
        calls = (
            c for c in evaluation.calls.values() if at("17:14") <= (c.departure or 0) < at("18:14")
        )
        return sorted((c.to_line, c.departure) for c in calls if "Chapelle" in c.to_line)

    leaving = leaving_northwards(desk.evaluation)
    assert {line for line, _ in leaving} == {"Bruxelles-Chapelle 1 out", "Bruxelles-Chapelle 3 out"}
    assert all(b[1] - a[1] >= 180 for a, b in pairwise(leaving) if a[0] == b[0])
    again = start().shift.desk.evaluation
    assert (leaving_northwards(again), again.conflicts) == (leaving, ())


def test_at_grand_central_a_swap_sends_1510_off_on_time(qtbot, start, public_data):
    feed, day = public_data / "gtfs" / "metro-north.zip", datetime.date(2026, 8, 25)
    window = start(import_station(feed, "Grand Central", day).station)
    board, desk = window.workspace, window.shift.desk
    fill(board.clock.time, "07:00")
    type_text("\n1307 90\n")
    due = desk.station.train("1510").departure
    assert desk.evaluation.calls["1510"].departure > due + 3600
    wait_for_proposal(qtbot, board)
    (card,) = (c for c in board.proposal.cards.values() if "1510: form from" in c.steps.text())
    assert desk.proposed.to_resolve == ()
    click(card.accept)
    assert desk.evaluation.calls["1510"].departure <= due + 300
    assert "1307" not in board.timeline.chart.bar_of["1510"].trains
    assert start().shift.desk.situation == desk.situation


def test_the_window_fits_a_small_screen_after_a_large_one(qtbot, start, store):
    window = start()
    window.resize(2560, 1400)
    qtbot.waitUntil(lambda: window.workspace.height() > 1200)
    board = window.workspace
    board.resizeDocks([board.docks["schematic"]], [800], Qt.Orientation.Vertical)
    qtbot.waitUntil(lambda: board.docks["schematic"].height() > 700)
    window.close()
    window = open_window(store)
    try:
        qtbot.waitExposed(window)
        assert window.screen().availableGeometry().contains(window.frameGeometry())
        board = window.workspace
        qtbot.waitUntil(lambda: board.timeline.height() > board.docks["schematic"].height())
    finally:
        window.close()
        window.deleteLater()
