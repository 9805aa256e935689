"""What has happened stays as it was, whatever is reported, ordered or undone afterwards."""

from PySide6.QtTest import QTest

from desk.day import decisions
from desk.day.desk import Desk
from desk.day.events import FeedRead
from gui.dispatch.reports import DelayDialog, ExtraTrainDialog, MoveDialog
from railway.running.situation import Report
from tests.gui.driving import (
    bring_back,
    click,
    fill,
    opened,
    press,
    set_clock,
    type_text,
    wait_for_proposal,
)
from tests.miniature import at, connection_station, station, train


def long_stay():
    """A holds track 1 until 08:32. B is due at the signal at 08:08."""
    return station(train("A", "08:00", "08:30", "1"), train("B", "08:10", "08:14", "1"))


def ran(board, name):
    call = board.console.desk.evaluation.calls[name]
    return call.track, call.arrival, call.departure


def record(board, name, time, track):
    board.console.selection.select(name)
    press("Ctrl+M")
    dialog = opened(board, MoveDialog)
    dialog.leaving.setCurrentText("It stopped at the platform")
    fill(dialog.time, time)
    dialog.track.setCurrentText(track)
    click(dialog.confirm)
    return dialog


def test_the_real_track_of_a_train_past_the_signal_beats_the_one_that_was_fixed(board):
    desk = board.console.desk
    desk.record(decisions.override(desk.judge, "IC 1", track="2"))
    set_clock(board, "08:02")
    record(board, "IC 1", "08:01", "4")
    assert ran(board, "IC 1")[:2] == ("4", at("08:01"))
    assert desk.situation.fixed == {}
    assert desk.log.entries[-1].event.describe() == "IC 1 passed the signal at 07:59, on track 4"


def test_two_trains_cannot_be_recorded_on_one_track(board_at):
    board = board_at(long_stay(), "08:12")
    record(board, "A", "08:00", "1")
    bring_back(board)
    dialog = record(board, "B", "08:10", "1")
    assert dialog.outcome.text().startswith("A is recorded on track 1 then")
    dialog.track.setCurrentText("2")
    click(dialog.confirm)
    assert ran(board, "B") == ("2", at("08:10"), at("08:14"))


def test_undo_leaves_the_trains_that_have_gone_and_takes_back_the_rest(qtbot, troubled, store):
    press("F5")
    wait_for_proposal(qtbot, troubled)
    press("F9")
    set_clock(troubled, "08:20")
    gone = [ran(troubled, name) for name in ("IC 1", "R 2")]
    assert {track for track, _, _ in gone} == {"1", "2"}
    press("Ctrl+Z")
    assert [ran(troubled, name) for name in ("IC 1", "R 2")] == gone
    assert [set(row.trains) for row in troubled.conflicts.rows] == [{"IC 3", "R 4"}]
    # Nor does undoing the delay itself.
    press("Ctrl+Z")
    press("Ctrl+Z")
    desk = troubled.console.desk
    assert (desk.situation.reports, [ran(troubled, n) for n in ("IC 1", "R 2")]) == ({}, gone)
    assert Desk.open(store, desk.day_id).situation == desk.situation


def test_undo_keeps_a_train_on_the_platform_that_it_stands_at(board_at):
    board = board_at(long_stay())
    board.console.desk.record(decisions.override(board.console.desk.judge, "B", track="2"))
    set_clock(board, "08:11")
    press("Ctrl+Z")
    assert (ran(board, "B"), board.conflicts.rows) == (("2", at("08:10"), at("08:14")), [])


def test_an_extra_train_that_has_run_cannot_be_undone(board, errors):
    press("Ctrl+E")
    dialog = opened(board, ExtraTrainDialog)
    QTest.keyClicks(dialog.name, "X")
    click(dialog.confirm)
    bring_back(board)
    set_clock(board, "08:15")
    press("Ctrl+Z")
    assert "X has already moved" in errors[0]
    assert "X" in board.timeline.chart.bar_of


def test_a_slip_that_is_undone_at_once_leaves_no_trace(board_at):
    board = board_at(connection_station(), "07:22")
    before = board.console.desk.situation
    type_text("424 26\n")
    assert ran(board, "R424")[1] == at("07:23")
    press("Ctrl+Z")
    assert board.console.desk.situation == before


def test_a_late_report_on_a_feeder_does_not_hold_a_train_that_has_left(board_at):
    board = board_at(connection_station(), "07:21")
    board.console.desk.record(FeedRead({"R424": Report(20 * 60)}))
    assert ran(board, "R424")[1] == at("07:17")
    assert ran(board, "R852")[2] == at("07:20")


def test_a_held_train_has_not_left_in_the_past_once_its_feeder_is_given_up(board_at):
    board = board_at(connection_station(), "07:00", late={"R424": 21})
    assert ran(board, "R852")[2] > at("07:21")
    set_clock(board, "07:21")
    board.console.selection.select("R424")
    press("Ctrl+D")
    dialog = opened(board, DelayDialog)
    dialog.at_departure.setChecked(False)
    fill(dialog.minutes, "60")
    click(dialog.confirm)
    assert ran(board, "R852")[2] == at("07:21")


def test_a_train_whose_conflict_is_ignored_waits_for_its_track(board_at):
    board = board_at(long_stay())
    set_clock(board, "08:20")
    assert "B" not in board.console.desk.judge.past.entries
    assert [set(row.trains) for row in board.conflicts.rows] == [{"A", "B"}]
    set_clock(board, "09:00")
    assert ran(board, "A") == ("1", at("08:00"), at("08:30"))
    assert ran(board, "B")[:2] == ("1", at("08:34"))
    # With the clock turned back, that wait is still to be decided.
    set_clock(board, "07:50")
    assert ran(board, "B")[1] == at("08:10")


def test_a_train_at_the_signal_enters_only_once_an_order_has_cleared_its_track(board_at):
    board = board_at(station(train("A", "08:00", "08:04", "1"), train("B", "08:10", "08:14", "1")))
    desk = board.console.desk
    desk.record(decisions.override(desk.judge, "A", departure=at("08:30")))
    set_clock(board, "08:11")
    assert "B" in desk.judge.past.blocked
    press("Ctrl+Z")
    assert ran(board, "A")[2] == at("08:11")
    assert ran(board, "B")[1] >= at("08:13")


def test_a_train_at_the_signal_enters_only_once_its_track_is_reopened(board_at):
    board = board_at(station(train("B", "08:10", "08:14", "1")))
    desk = board.console.desk
    desk.record(decisions.closing(desk.situation, "1", at("08:00"), at("09:00")))
    set_clock(board, "08:11")
    board.docks["standing"].raise_()
    board.in_force.list.selectRow(0)
    click(board.in_force.lift)
    assert ran(board, "B")[:2] == ("1", at("08:13"))


def test_a_delay_that_leaves_a_train_gone_is_refused_with_the_reason(board_at):
    board = board_at(long_stay(), "09:00")
    type_text("a 5\n")
    assert board.hint.text().startswith("A has gone since 08:30, so this can have no effect.")
    assert not board.console.desk.log.entries


def test_a_report_that_changes_no_time_says_so(board_at):
    board = board_at(connection_station(), "06:58")
    type_text("424 5")
    # It ends here, and its stock is kept at the platform.
    assert "no effect" not in board.hint.text()
    press("Esc")
    type_text("852 0")
    assert "This has no effect on the times of R852." in board.hint.text()


def test_a_record_that_is_undone_and_redone_still_says_where_the_train_is(board_at):
    board = board_at(long_stay(), "07:50")
    desk = board.console.desk
    desk.record(decisions.override(desk.judge, "B", track="2"))
    set_clock(board, "08:11")
    record(board, "B", "08:10", "3")
    bring_back(board)
    set_clock(board, "08:20")
    for key in ("Ctrl+Z", "Ctrl+Z", "Ctrl+Y", "Ctrl+Y"):
        press(key)
    assert ran(board, "B") == ("3", at("08:10"), at("08:14"))
