"""Diversions and closures, worked through the real widgets."""

from desk.day import decisions
from gui.dispatch.overrides import LineDialog
from gui.dispatch.reports import CancelDialog, ClosureDialog, MoveDialog
from railway.station.infrastructure import Line
from tests.gui.driving import (
    PATIENCE_MS,
    bring_back,
    choose,
    click,
    click_row,
    fill,
    opened,
    press,
    wait_for_proposal,
)
from tests.miniature import at, station, train


def three_lines():
    lines = (*(Line(f"East {n}", "right", "East") for n in "123"), Line("In", "", "East", "in"))
    return station(
        train("A", "07:45", "08:00", "1", to_line="East 1"),
        train("B", "07:55", "08:01", "3", to_line="East 3"),
        line_tracks=lines,
        settings={"headway": 180},
    )


def close(board, place, *boxes):
    press("Ctrl+L")
    dialog = opened(board, ClosureDialog)
    dialog.place.setCurrentText(place)
    for box in boxes:
        getattr(dialog, box).click()
    click(dialog.confirm)
    bring_back(board)


def test_a_diversion_is_proposed_ranked_and_overridden(qtbot, board_at):
    board = board_at(three_lines())
    close(board, "Line East 1")
    press("F5")
    wait_for_proposal(qtbot, board)
    (card,) = board.proposal.cards.values()
    assert card.steps.text() == "A: divert, out on line East 2"
    assert card.reasons.text() == "A needs closed line East 1 at 08:00"
    assert "no throat" in board.proposal.notes.text()

    click(card.override)
    choose(board, "Another line…")
    dialog = opened(board, LineDialog)
    qtbot.waitUntil(lambda: bool(dialog.ranking.chosen), timeout=PATIENCE_MS)
    # On East 3 it makes B wait 2 min. On East 1 it waits 50, and is not diverted.
    assert [row[2:4] for row in dialog.ranking.table.shown().rows] == [
        ("East 2 (proposed)", "0"),
        ("East 3", "+2.0"),
        ("East 1 (now)", "+48.0"),
    ]
    click_row(dialog.ranking.table, 1)
    click(dialog.confirm)
    assert board.console.desk.evaluation.calls["A"].to_line == "East 3"
    assert ("A is fixed: out on line East 3",) in board.in_force.list.shown().rows
    assert board.trains.shown().rows[0][-1] == "1 ⇄"
    bring_back(board)
    press("Ctrl+Z")
    assert board.console.desk.evaluation.calls["A"].to_line == "East 1"


def test_a_track_is_closed_until_further_notice_with_its_train_trapped(board_at):
    board = board_at(three_lines())
    close(board, "Track 1", "open_ended", "traps")
    words = "Track 1 is closed from 07:50 until further notice, with its train trapped"
    assert board.in_force.list.shown().rows == ((words,),)
    assert board.trains.shown().rows[0][2:4] == ("", "No way")
    assert board.timeline.chart.extent[1] < at("12:00")


def test_the_window_refuses_a_stop_after_leaving_and_cancelling_a_train_that_came(board_at):
    board = board_at(three_lines(), clock="08:20")
    desk = board.console.desk
    desk.record(decisions.movement(desk.judge, "A", at("08:05"), leaving=True))
    board.console.selection.select("A")
    press("Ctrl+M")
    dialog = opened(board, MoveDialog)
    dialog.leaving.setCurrentText("It stopped at the platform")
    fill(dialog.time, "08:18")
    assert dialog.outcome.text() == "A cannot leave at 08:05, before it arrives at 08:18"
    assert not dialog.confirm.isEnabled()
    dialog.reject()
    bring_back(board)
    press("Ctrl+K")
    dialog = opened(board, CancelDialog)
    assert (dialog.outcome.text(), dialog.confirm.isEnabled()) == ("A has already left", False)
    dialog.reject()
