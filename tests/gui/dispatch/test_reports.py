import pytest
from PySide6.QtCore import QPointF, Qt
from PySide6.QtGui import QContextMenuEvent
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from gui.dispatch.reports import (
    CancelDialog,
    ClosureDialog,
    DelayDialog,
    ExtraTrainDialog,
    MoveDialog,
)
from gui.schematic.marks import middle
from railway.running.situation import Closure
from railway.station.infrastructure import Route
from tests.gui.driving import (
    bring_back,
    choose,
    click,
    click_row,
    fill,
    opened,
    press,
    two_pairs,
    type_text,
)
from tests.miniature import at, station, train


def test_a_delay_is_a_number_minutes_and_enter(board):
    type_text("1 10\n")
    assert board.console.desk.situation.report("IC 1").delay == 600
    assert board.conflicts.shown().rows == (("▲ 08:08", "IC 1, R 2", "Track 1 · C4"),)
    assert board.docks["conflicts"].windowTitle() == "Conflicts (1)"
    assert board.command.text() == ""
    assert board.timeline.hasFocus()


def test_enter_may_also_come_between_the_train_and_its_minutes(board):
    type_text("r4\n3\n")
    assert board.console.desk.situation.report("R 4").delay == 180


def test_typing_finds_a_train_far_away(board_at):
    board = board_at(station(train("A", "08:00", "08:04", "1"), train("Z9", "15:00", "15:04", "4")))
    type_text("z")
    assert board.console.selection.trains == ("Z9",)
    assert board.hint.text().startswith("Z9, 15:00, track 4\n")
    type_text("\n")
    start, end = board.timeline.span
    assert start < at("15:00") < end
    assert not board.console.desk.log.entries


def test_a_typed_delay_never_moves_the_view_wherever_the_focus_was(board_at):
    board = board_at(station(train("A", "08:00", "08:04", "1"), train("Z9", "15:00", "15:04", "4")))
    span = board.timeline.span
    board.conflicts.setFocus()
    type_text("9 5\n")
    assert board.console.desk.situation.report("Z9").delay == 300
    assert board.timeline.span == span


def test_an_unknown_train_is_told_in_place_and_nothing_is_recorded(board):
    type_text("IC 7 10\n")
    assert board.hint.isVisible()
    assert board.hint.text().startswith("There is no train IC 7 (nearest: ")
    assert not board.console.desk.log.entries
    assert board.command.selectedText() == board.command.text() != ""


def test_the_delay_dialog_foretells_the_conflict(board):
    board.console.selection.select("IC 1")
    press("Ctrl+D")
    dialog = opened(board, DelayDialog)
    fill(dialog.minutes, "10")
    assert dialog.outcome.text() == "New conflict: IC 1 and R 2 both need track 1"
    click(dialog.confirm)
    assert len(board.conflicts.rows) == 1


def test_a_dialog_cannot_be_confirmed_without_a_known_train(board):
    press("Ctrl+D")
    dialog = opened(board, DelayDialog)
    assert not dialog.confirm.isEnabled()
    fill(dialog.train, "4")
    fill(dialog.minutes, "2")
    QTest.keyClick(dialog.minutes, Qt.Key.Key_Return)
    assert board.console.desk.situation.report("R 4").delay == 120


def test_cancelling_clears_a_conflict_and_the_train_can_run_again(troubled):
    troubled.console.selection.select("R 2")
    for conflicts, verb in ((1, "Cancel the train"), (2, "Let it run again")):
        bring_back(troubled)
        press("Ctrl+K")
        dialog = opened(troubled, CancelDialog)
        assert dialog.confirm.text() == verb
        click(dialog.confirm)
        assert len(troubled.conflicts.rows) == conflicts


def test_a_track_is_closed_and_reopened(board):
    board.console.selection.select("R 4")
    press("Ctrl+L")
    dialog = opened(board, ClosureDialog)
    fill(dialog.start, "0815")
    fill(dialog.end, "8:27")
    click(dialog.confirm)
    assert board.console.desk.situation.closures == (Closure("3", at("08:15"), at("08:27")),)
    assert [row.trains for row in board.conflicts.rows] == [("IC 3",)]

    board.docks["standing"].raise_()
    click_row(board.in_force.list, 0)
    click(board.in_force.lift)
    assert board.console.desk.situation.closures == ()
    assert board.conflicts.rows == []


def test_sections_and_lines_close_like_tracks(board_at):
    through_a = station(
        train("IC 1", "08:00", "08:04", "1", from_line="West"), routes=(Route("West", "1", ("a",)),)
    )
    board = board_at(through_a)
    for name in ("Section a", "Line West"):
        board.orders.close.trigger()
        dialog = opened(board, ClosureDialog)
        dialog.place.setCurrentText(name)
        click(dialog.confirm)
    assert {row[0][0] for row in board.conflicts.shown().rows} == {"◆"}
    places = {row[2] for row in board.conflicts.shown().rows}
    assert places == {"Section a is closed", "Line West is closed"}


def test_an_actual_arrival_is_frozen(board_at):
    board = board_at(two_pairs(), clock="08:03")
    board.console.selection.select("IC 1")
    press("Ctrl+M")
    dialog = opened(board, MoveDialog)
    dialog.leaving.setCurrentText("It stopped at the platform")
    fill(dialog.time, "08:05")
    assert not dialog.confirm.isEnabled()
    fill(dialog.time, "08:02")
    click(dialog.confirm)

    # From now on a delay can only keep it at the platform.
    bring_back(board)
    type_text("1 5\n")
    call = board.console.desk.evaluation.calls["IC 1"]
    assert (call.arrival, call.departure) == (at("08:02"), at("08:09"))


def test_an_extra_train_joins_the_day(board):
    press("Ctrl+E")
    dialog = opened(board, ExtraTrainDialog)
    QTest.keyClicks(dialog.name, "R 2")
    assert not dialog.confirm.isEnabled()
    fill(dialog.name, "Extra <i>9")
    fill(dialog.arrival, "08:11")
    fill(dialog.departure, "08:13")
    dialog.track.setCurrentText("1")
    click(dialog.confirm)
    assert set(board.conflicts.rows[0].trains) == {"Extra <i>9", "R 2"}
    assert "Extra <i>9" in board.timeline.chart.bar_of


def test_undo_and_redo_by_keys(board):
    type_text("1 10\n")
    press("Ctrl+Z")
    assert board.conflicts.rows == []
    assert not board.orders.undo.isEnabled()
    press("Ctrl+Y")
    assert len(board.conflicts.rows) == 1


def test_the_clock_is_set_by_typing_and_saved(board, store):
    fill(board.clock.time, "24:20")
    type_text("\n")
    assert board.console.desk.situation.now == at("24:20")
    assert store.day(board.console.desk.day_id).clock == at("24:20")


def test_a_running_clock_takes_the_timeline_along(qtbot, board, store):
    start, _ = board.timeline.span
    board.clock.speed.setCurrentText("60×")
    click(board.clock.run)
    qtbot.waitUntil(lambda: board.console.desk.situation.now > at("07:50:20"), timeout=10_000)
    click(board.clock.run)
    now = board.console.desk.situation.now
    assert board.timeline.span[0] - start == now - at("07:50")
    assert store.day(board.console.desk.day_id).clock == now


def test_the_train_of_an_order_is_described_and_one_that_is_gone_says_so(board_at):
    board = board_at(two_pairs(), "08:07")
    press("Ctrl+D")
    dialog = opened(board, DelayDialog)
    fill(dialog.train, "2")
    assert dialog.whereabouts.text() == "R 2, 08:10, track 1"
    fill(dialog.train, "1")
    assert dialog.whereabouts.text() == "IC 1 left track 1 at 08:04"
    dialog.reject()


def test_a_number_typed_into_an_order_replaces_the_selected_train(board):
    board.console.selection.select("IC 1")
    press("Ctrl+K")
    type_text("4\n")
    assert set(board.console.desk.evaluation.calls) == {"IC 1", "R 2", "IC 3"}


def with_points(board_at):
    routes = (Route("West", "1", ("W10", "W2", "W1", "3")),)
    return board_at(station(train("A", "08:00", "08:04", "1", from_line="West"), routes=routes))


def test_failed_points_are_closed_by_typing_their_name(board_at):
    board = with_points(board_at)
    press("Ctrl+L")
    dialog = opened(board, ClosureDialog)
    listed = [dialog.place.itemText(row) for row in range(dialog.place.count())]
    assert listed[4:8] == ["Section 3", "Section W1", "Section W2", "Section W10"]
    for text, cause in (("W7", "There is no track"), ("3", "That could be any of Track 3, Sec")):
        type_text(f"{text}\n")
        assert dialog.outcome.text().startswith(cause)
        dialog.place.lineEdit().selectAll()
    type_text("w1\n")
    closures = board.console.desk.situation.closures
    assert closures == (Closure("W1", at("07:50"), at("08:50"), "section"),)


def test_a_place_is_closed_from_the_schematic(board_at):
    board = with_points(board_at)
    view = board.schematic
    point = QPointF(*middle(view.scene.layout.stretches("section", "W2")[0])).toPoint()
    menu = QContextMenuEvent(QContextMenuEvent.Reason.Mouse, point, view.mapToGlobal(point))
    QApplication.sendEvent(view.viewport(), menu)
    choose(board, "Section W2: close…")
    click(opened(board, ClosureDialog).confirm)
    assert [closure.resource for closure in board.console.desk.situation.closures] == ["W2"]


@pytest.mark.parametrize(("left", "conflicts"), [("E8\n", 0), ("4\n", 0), ("4 5", 1)])
def test_text_left_in_the_toolbar_takes_undo_only_while_it_is_being_typed(board, left, conflicts):
    type_text(f"1 10\n{left}")
    press("Ctrl+Z")
    assert len(board.conflicts.rows) == conflicts
