"""Orders to carry out, notes and causes: in the window, after a restart and on paper."""

import pytest
from PySide6.QtCore import QPoint
from PySide6.QtWidgets import QApplication

from desk.day import decisions
from desk.day.to_do import open_orders
from desk.records.shift import Period, shift_report
from gui.dispatch.notes import NoteDialog
from gui.dispatch.reports import DelayDialog
from gui.dispatch.wording import bar_lines
from tests.gui.driving import (
    bring_back,
    click,
    click_row,
    fill,
    opened,
    press,
    set_clock,
    type_text,
    wait_for_proposal,
)
from tests.miniature import at, connection_station


@pytest.fixture
def accepted(qtbot, troubled):
    press("F5")
    wait_for_proposal(qtbot, troubled)
    press("F9")
    return troubled


def order(board, train, **choice):
    desk = board.console.desk
    desk.record(decisions.override(desk.judge, train, **choice))


def listed(board):
    return [" ".join(row) for row in board.to_do.list.shown().rows]


def section(desk, heading):
    return next(
        s for s in shift_report(desk, Period(0, at("24:00"))).sections if s.heading == heading
    )


def test_accepted_steps_are_listed_in_order_of_time_and_ticked_off(accepted):
    first, second = (order.step for order in open_orders(accepted.console.desk))
    assert listed(accepted) == [f"☐ 08:08 {first}", f"☐ 08:28 {second}"]
    assert not accepted.to_do.visibleRegion().isEmpty()
    assert accepted.next_up.prompt.words == f"Do by 08:08 – {first}"
    click(accepted.to_do.list.viewport(), QPoint(8, 8))
    assert listed(accepted) == [f"☐ 08:28 {second}", f"☑ 08:08 {first}"]
    assert accepted.docks["to do"].windowTitle() == "To do (1)"
    press("F6")
    assert accepted.next_up.prompt.words == "Nothing to decide or to carry out."
    click_row(accepted.to_do.list, 0)
    press("Space")
    assert listed(accepted)[0] == f"☐ 08:08 {first}"


def test_a_tick_leaves_the_proposal_standing(qtbot, troubled):
    press("F5")
    wait_for_proposal(qtbot, troubled)
    press("F8")
    press("F6")
    assert listed(troubled)[0].startswith("☑")
    assert len(troubled.proposal.cards) == 1


def test_the_list_survives_a_restart_and_goes_into_the_handover(accepted, shift):
    press("F6")
    before = listed(accepted)
    shift.open_day(shift.desk.day_id)
    assert listed(accepted) == before
    ((by, what, said),) = section(shift.desk, "For the next shift").rows
    assert before[0] == f"☐ {by} {what}"
    assert "will leave from track" in said


def test_an_order_that_a_later_one_alters_is_marked_and_open_again(board):
    order(board, "IC 1", track="2")
    press("F6")
    order(board, "IC 1", track="3")
    assert listed(board) == ["☐ 07:58 ✱ IC 1: track 2 → 3 (instead of IC 1: track 1 → 2)"]


def test_an_undone_order_has_to_be_taken_back_only_if_it_was_passed_on(board):
    order(board, "IC 1", track="2")
    press("Ctrl+Z")
    assert listed(board) == []
    press("Ctrl+Y")
    press("F6")
    press("Ctrl+Z")
    assert listed(board) == ["☐ 07:58 ✱ No longer holds: IC 1: track 1 → 2"]
    assert board.to_do.announcement.text() == "The 08:04 train IC 1 will leave from track 1."
    press("F6")
    assert open_orders(board.console.desk) == []


def test_a_hold_is_due_when_the_train_would_leave_and_lapses_if_it_is_later_still(board):
    order(board, "IC 1", departure=at("08:06"))
    assert listed(board) == ["☐ 08:04 IC 1: hold 2 min, leave at 08:06"]
    click(board.to_do.copy)
    assert QApplication.clipboard().text() == "The 08:04 train IC 1 will leave about 2 min late."
    press("F6")
    type_text("1 30\n")
    assert "✱ No longer holds: IC 1: hold 2 min" in listed(board)[0]


def test_a_verdict_on_a_connection_is_an_order_until_the_train_has_gone(board_at):
    board = board_at(connection_station(), "07:00", late={"R424": 21})
    desk = board.console.desk
    desk.record(decisions.connection_verdict(desk.judge, "R424", "R852", hold=False))
    assert listed(board) == ["☐ 07:20 R852: do not wait for R424"]
    set_clock(board, "07:25")
    assert listed(board) == []


def write_note(board, text, about=None):
    press("Ctrl+Shift+N")
    dialog = opened(board, NoteDialog)
    assert not dialog.confirm.isEnabled()
    if about is not None:
        dialog.about.setCurrentIndex(about)
    fill(dialog.text, text)
    return dialog


def test_notes_go_into_the_log_and_the_report_and_overtake_no_proposal(qtbot, troubled, shift):
    desk = troubled.console.desk
    desk.record(decisions.closing(desk.situation, "4", at("09:00"), at("10:00")))
    press("F5")
    wait_for_proposal(qtbot, troubled)
    troubled.console.selection.select("R 2")
    for text, about in (("Wheelchair <b>", None), ("Radio is down", 1), ("Tamping {x}", 2)):
        click(write_note(troubled, text, about).confirm)
        bring_back(troubled)
    assert len(troubled.proposal.cards) == 2
    shift.open_day(desk.day_id)
    said = [
        "Note on R 2: Wheelchair <b>",
        "Note on the shift: Radio is down",
        "Note on Track 4: Tamping {x}",
    ]
    troubled.docks["log"].raise_()
    QApplication.processEvents()
    assert [row[3] for row in troubled.log.table.shown().rows[:3]] == said[::-1]
    lines = [f"{each} (07:50, Tester)" for each in said]
    assert section(shift.desk, "Notes").paragraphs == lines
    assert lines[0] in bar_lines(shift.desk, troubled.timeline.chart.bar_of["R 2"])


def test_a_delay_keeps_its_cause_until_another_is_given(board):
    def reported():
        rows = section(board.console.desk, "Trains that did not run as planned").rows
        return [(row[0], row[-1]) for row in rows]

    board.console.selection.select("IC 1")
    press("Ctrl+D")
    dialog = opened(board, DelayDialog)
    fill(dialog.minutes, "3")
    fill(dialog.cause, "Door fault")
    click(dialog.confirm)
    bring_back(board)
    assert board.console.desk.log.entries[0].event.describe() == "IC 1 is 3 min late (Door fault)"
    type_text("1 4\n")
    assert reported() == [("IC 1", "Door fault")]
    dialog = write_note(board, "Brakes")
    dialog.is_cause.setChecked(True)
    click(dialog.confirm)
    assert reported() == [("IC 1", "Brakes")]
