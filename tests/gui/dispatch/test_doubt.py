"""The doubt in the window, with the invented errors of `tests/railway/test_odds.py`."""

from PySide6.QtTest import QTest
from PySide6.QtWidgets import QFileDialog

from gui.advice.fitting import FittingDialog
from railway.station.leipzig import LEIPZIG_ERRORS
from tests.gui.driving import PATIENCE_MS, bar_middle, click, opened
from tests.miniature import at, connection_station
from tests.railway.test_odds import ERRORS, two_trains
from tests.records import as_csv, hopeful_days

DOUBTED, TRUSTED = two_trains(0).station, two_trains(0, errors=()).station


def test_a_late_train_shows_its_likely_range(board_at):
    timeline = board_at(DOUBTED, late={"A": 10}).timeline
    ((bar, *times),) = timeline.chart.ranges
    assert (bar.trains, times) == (("A",), [at("8:06"), at("8:14"), at("8:20")])
    QTest.mouseMove(timeline.viewport(), bar_middle(timeline, "A"))
    assert "A turns out 8 to 16 min late" in timeline.toolTip()
    drawn = timeline.grab().toImage()
    timeline.chart.ranges.clear()
    assert timeline.grab().toImage() != drawn


def test_a_tight_gap_is_flagged_and_not_counted(board_at):
    board = board_at(DOUBTED, late={"A": 14})
    assert board.conflicts.shown().rows == (("△ 08:18", "70%", "A, B", "Tight: Track 1"),)
    assert board.timeline.chart.bar_of["B"].signs == "△ "
    assert board.docks["conflicts"].windowTitle() == "Conflicts"


def test_a_conflict_says_how_likely_it_is_until_the_train_is_here(board_at):
    board = board_at(DOUBTED, late={"A": 15})
    assert board.conflicts.shown().rows[0][:3] == ("▲ 08:18", "80%", "A, B")
    board.console.desk.set_clock(at("8:14"))
    assert board.conflicts.shown().rows[0][1] == ">90%"


def test_a_station_without_the_table_shows_no_doubt(board_at):
    board = board_at(TRUSTED, late={"A": 15})
    assert board.conflicts.shown().header == ("From", "Trains", "Where")
    assert board.timeline.chart.ranges == []


def test_a_connection_says_how_likely_it_is_to_be_lost(board_at):
    board = board_at(connection_station(estimate_errors=ERRORS), "06:40", late={"R424": 27})
    assert board.connections.prospects["R424", "R852"].risk == "Risk of loss 50%"


def test_a_connection_that_will_probably_need_a_hold_is_tight(board_at):
    board = board_at(connection_station(estimate_errors=ERRORS), "06:40", late={"R424": 15})
    prospect = board.connections.prospects["R424", "R852"]
    assert (prospect.words, prospect.at_risk) == ("Tight", True)


def learn(board):
    next(a for a in board.proposal_menu.actions() if a.text() == "Learn from records…").trigger()
    return opened(board, FittingDialog)


def test_a_fit_to_a_file_is_used_today_and_from_then_on(qtbot, board_at, tmp_path, monkeypatch):
    (file := tmp_path / "record.csv").write_text(as_csv(hopeful_days()))
    monkeypatch.setattr(QFileDialog, "getOpenFileNames", lambda *_: ([str(file)], ""))
    dialog = learn(board := board_at(TRUSTED, late={"A": 15}))
    desk = board.console.desk
    assert not dialog.use.isEnabled()
    click(dialog.from_files)
    qtbot.waitUntil(dialog.use.isEnabled, timeout=PATIENCE_MS)
    assert "Calls: 110" in dialog.report.text()
    assert dialog.lateness.shown().rows[0][:3] == ("R", "100%", "15")
    assert not desk.station.estimate_errors
    click(dialog.use)
    (stored,) = desk.store.stations()
    assert desk.store.station(stored.id).estimate_errors == desk.station.estimate_errors != ()
    assert "Chance" in board.conflicts.shown().header


def test_days_with_too_few_trains_say_so_and_leipzig_stands_in(qtbot, board_at):
    dialog = learn(board := board_at(TRUSTED, late={"A": 15}))
    click(dialog.from_days)
    qtbot.waitUntil(dialog.warnings.isVisible, timeout=PATIENCE_MS)
    assert "errors of estimates are not fitted" in dialog.warnings.text()
    click(dialog.from_leipzig)
    click(dialog.use)
    assert board.console.desk.station.estimate_errors == LEIPZIG_ERRORS


def test_a_bad_file_is_told_of_and_offers_nothing(qtbot, board_at, monkeypatch, errors):
    monkeypatch.setattr(QFileDialog, "getOpenFileNames", lambda *_: (["absent.csv"], ""))
    dialog = learn(board_at(TRUSTED))
    click(dialog.from_files)
    qtbot.waitUntil(lambda: bool(errors), timeout=PATIENCE_MS)
    assert "absent.csv" in errors[0]
    assert not dialog.use.isEnabled()
    dialog.reject()
