"""Swaps, shunts, short turns and shared tracks, worked through the real widgets."""

from dataclasses import replace

import pytest
from PySide6.QtCore import QPoint
from PySide6.QtTest import QTest

from desk.day import stock_orders
from desk.day.desk import Desk
from desk.day.examples import example_station
from gui.dispatch.overrides import HoldDialog
from gui.dispatch.reports import CancelDialog, ClosureDialog, DelayDialog
from gui.dispatch.short_turn import TurnDialog
from gui.dispatch.stock import ForbidDialog, ShareDialog, ShuntDialog, StayDialog, StockDialog
from gui.schematic.marks import middle
from gui.timeline.bars import Span
from railway.station.infrastructure import Siding, Track
from tests.gui.driving import (
    PATIENCE_MS,
    bar_middle,
    bring_back,
    choose,
    click,
    click_row,
    drag,
    fill,
    opened,
    place,
    press,
    type_text,
    wait_for_proposal,
)
from tests.miniature import at, station, train

SIDINGS = Siding("Long", 400), Siding("Short", 100)


def turnround(arrival, departure, times, track, kind="unit"):
    stock = {"stock_type": kind, "length": 200}
    return (
        train(arrival, times[0], None, track, continues_as=(departure,), stay=300, **stock),
        train(departure, None, times[1], track, **stock),
    )


def terminus(*others):
    """A turns into B and C into D, and either could work the other's. E is of another type."""
    return station(
        *turnround("A", "B", ("08:00", "08:20"), "1"),
        *turnround("C", "D", ("08:05", "09:10"), "2"),
        *turnround("E", "F", ("08:02", "08:40"), "3", "coaches"),
        *others,
        sidings=SIDINGS,
    )


def one_track():
    """A stands in the way of X for an hour."""
    through = train("X", "08:30", "08:32", "1")
    return station(
        *turnround("A", "B", ("08:00", "09:00"), "1"), through, tracks=1, sidings=SIDINGS
    )


def order(board, train, keys, kind):
    bring_back(board)
    board.console.selection.select(*filter(None, [train]))
    press(keys)
    return opened(board, kind)


def ranked(qtbot, dialog):
    qtbot.waitUntil(lambda: bool(dialog.ranking.table.shown().rows), timeout=PATIENCE_MS)
    return dialog.ranking.table.shown().rows


def in_force(board):
    return [words for (words,) in board.in_force.list.shown().rows]


def listed(board):
    return {row[0].split()[0]: row[-1] for row in board.trains.shown().rows}


def cancel(board, train):
    click(order(board, train, "Ctrl+K", CancelDialog).confirm)
    bring_back(board)


def source(board, departure):
    return board.console.desk.evaluation.calls[departure].stock.formed_from.get(departure)


def test_other_stock_is_ranked_ordered_kept_over_a_restart_and_undone(qtbot, board_at, shift):
    board = board_at(terminus(), late={"A": 45})
    dialog = order(board, "A", "Ctrl+Shift+F", StockDialog)
    # A is ready at 08:50, half an hour late for B.
    assert [(*row[1:2], *row[3:]) for row in ranked(qtbot, dialog)] == [
        ("C", "2", "08:10", "D", ""),
        ("A (now)", "1", "08:50", "B", ""),
        ("E", "3", "08:07", "F", "E is of another type of stock than B"),
    ]
    assert "B leaves at 08:20" in dialog.outcome.text()
    assert "D: form from A" in dialog.outcome.text()
    click(dialog.confirm)
    assert in_force(board) == ["B is fixed: formed from C", "A is 45 min late"]
    assert board.timeline.chart.bar_of["B"].labels[0] == "↻■ C › B"
    assert listed(board)["B"] == "1 → 2 · from C"
    desk = board.console.desk
    assert Desk.open(shift.store, desk.day_id).situation == desk.situation
    bring_back(board)
    press("Ctrl+Z")
    assert source(board, "B") == ("A",)


def test_a_proposed_swap_has_ghosts_and_can_be_forbidden(qtbot, board_at):
    board = board_at(terminus())
    board.automatic.setChecked(True)
    type_text("A 45\n")
    wait_for_proposal(qtbot, board)
    ghosts = {ghost.bar.trains: ghost.former.trains for ghost in board.timeline.chart.ghosts}
    assert ghosts == {("C", "B"): ("A", "B"), ("A", "D"): ("C", "D")}
    (card,) = board.proposal.cards.values()
    click(card.override)
    choose(board, "B: do not form from C…")
    click(opened(board, ForbidDialog).confirm)
    wait_for_proposal(qtbot, board)
    assert not board.proposal.cards
    assert in_force(board)[0] == "B is fixed: not formed from C"
    click_row(board.in_force.list, 0)
    click(board.in_force.lift)
    wait_for_proposal(qtbot, board)
    assert board.console.desk.proposed.calls["B"].departure == at("08:20")


def test_a_late_turnround_that_the_clock_brings_into_the_window_is_proposed_for(qtbot, board_at):
    board = board_at(terminus(), clock="05:50", late={"A": 45})
    board.automatic.setChecked(True)
    press("F5")
    wait_for_proposal(qtbot, board)
    assert not board.proposal.cards
    board.console.desk.set_clock(at("07:50"))
    qtbot.waitUntil(lambda: bool(board.proposal.cards), timeout=PATIENCE_MS)
    assert "B: form from C" in board.proposal.cards[0].steps.text()


def test_missing_stock_is_a_conflict_until_a_reserve_is_named(qtbot, board_at):
    board = board_at(terminus())
    board.automatic.setChecked(True)
    cancel(board, "E")
    wait_for_proposal(qtbot, board)
    assert board.docks["conflicts"].windowTitle() == "Conflicts (1)"
    assert board.proposal.status.text() == "No other stock was found."
    assert board.timeline.chart.bar_of["F"].labels[0] == "✕ F · no stock"
    assert listed(board)["F"] == "3 · no stock"
    board.schematic.set_cursor(at("08:39"))
    assert [badge.text for badge in board.schematic.scene.badges] == ["D"]
    assert len(board.schematic.scene.markers) == 1

    dialog = order(board, "F", "Ctrl+Shift+F", StockDialog)
    dialog.kind.setCurrentText("Name a reserve set")
    assert not dialog.confirm.isEnabled()
    fill(dialog.reserve, "R7")
    click(dialog.confirm)
    assert board.docks["conflicts"].windowTitle() == "Conflicts"
    assert listed(board)["F"] == "3 · reserve R7"
    click_row(board.in_force.list, in_force(board).index("F is fixed: worked by reserve R7"))
    click(board.in_force.lift)
    assert listed(board)["F"] == "3 · no stock"


def test_a_card_that_gives_a_train_stock_says_so(qtbot, board_at):
    board = board_at(terminus())
    cancel(board, "A")
    cancel(board, "D")
    assert listed(board)["D"] == "2 · cancelled, idle"
    press("F5")
    wait_for_proposal(qtbot, board)
    assert [card.saving.text() for card in board.proposal.cards.values()] == ["Gives B stock"]


def test_a_broken_link_leaves_idle_stock_which_is_sent_away(qtbot, board_at):
    board = board_at(terminus())
    dialog = order(board, "B", "Ctrl+Shift+F", StockDialog)
    dialog.kind.setCurrentText("Break the link that it has")
    assert "B has no stock" in dialog.outcome.text()
    click(dialog.confirm)
    chart = board.timeline.chart
    assert chart.bar_of["A"].open_ended
    assert chart.extent[1] == at("09:12")
    assert listed(board)["A"] == "1 · idle"

    dialog = order(board, "A", "Ctrl+Shift+S", ShuntDialog)
    click_row(dialog.ranking.table, [r[1] for r in ranked(qtbot, dialog)].index("Away, to a depot"))
    click(dialog.confirm)
    assert listed(board)["A"] == "1 · taken away"


def test_a_shunt_is_ranked_and_shown_on_the_siding(qtbot, board_at):
    board = board_at(one_track())
    dialog = order(board, "B", "Ctrl+Shift+S", ShuntDialog)
    rows = ranked(qtbot, dialog)
    assert [(row[1], row[3]) for row in rows] == [
        ("Siding Long", "400 m"),
        ("Stay on track 1 (now)", "400 m"),
        ("Siding Short", "100 m"),
    ]
    assert rows[-1][-1] == "Siding Short is 100 m long and A needs 200 m"
    click(dialog.confirm)
    chart = board.timeline.chart
    assert board.console.desk.evaluation.conflicts == ()
    assert (chart.rows[chart.parked["A"].row], chart.parked["A"].trains) == ("Long", ("A", "B"))
    assert [(shunt.origin, shunt.destination) for shunt in chart.shunts] == [(0, 1), (1, 0)]
    QTest.mouseMove(board.timeline.viewport(), place(board.timeline, at("08:20"), "Long"))
    assert "A: shunt from track 1 to siding Long" in board.timeline.toolTip()
    (badge,), (stub,) = (
        board.schematic.scene.badges,
        board.schematic.scene.layout.stretches("siding", "Long"),
    )
    assert (badge.text, badge.box.center().y()) == ("B", pytest.approx(middle(stub)[1]))


def test_a_proposed_shunt_is_overridden_by_keeping_the_stock(qtbot, board_at):
    board = board_at(one_track())
    press("F5")
    wait_for_proposal(qtbot, board)
    assert len(board.timeline.chart.proposed_shunts) == 2
    click(board.proposal.cards[0].override)
    choose(board, "A: keep the stock at the platform…")
    click(opened(board, StayDialog).confirm)
    assert in_force(board) == ["A is fixed: its stock stays at the platform"]


def test_stock_is_dragged_to_a_siding_and_back_and_the_siding_is_closed(board_at):
    board = board_at(one_track())
    timeline = board.timeline
    start = place(timeline, at("08:10"), "1") - QPoint(0, 8)
    drag(timeline, start, place(timeline, at("08:10"), "Long"), drop=False)
    assert timeline.marks.dimmed == {"Short"}
    press("Esc")
    drag(timeline, start, place(timeline, at("08:10"), "Long"))
    assert in_force(board) == ["A is fixed: its stock goes to siding Long"]

    dialog = order(board, None, "Ctrl+L", ClosureDialog)
    dialog.place.setCurrentText("Siding Long")
    click(dialog.confirm)
    assert timeline.chart.closures == [Span(1, at("07:50"), at("08:50"))]
    assert {clash.span.row for clash in timeline.chart.clashes} == {1}
    assert any(light.style == "closed" for light in board.schematic.scene.lights)

    drag(timeline, place(timeline, at("08:20"), "Long"), place(timeline, at("08:20"), "1"))
    assert not timeline.chart.parked


def test_a_starting_train_is_staged_early_by_dialog_and_by_drag(board_at):
    board = board_at(station(train("S", None, "08:30", "1")))
    dialog = order(board, "S", "Ctrl+G", HoldDialog)
    dialog.kind.setCurrentText("Bring the stock in, earlier or later")
    fill(dialog.time, "08:10")
    click(dialog.confirm)
    timeline, desk = board.timeline, board.console.desk
    assert desk.evaluation.calls["S"].entering.time == at("08:10")
    drag(timeline, place(timeline, at("08:15"), "1"), place(timeline, at("08:05"), "1"))
    call = desk.evaluation.calls["S"]
    assert (call.entering.time, call.departure) == (at("08:00"), at("08:30"))


@pytest.mark.parametrize("open_ended", [False, True])
def test_with_a_line_closed_the_pairs_to_turn_are_offered(board_at, open_ended):
    board = board_at(
        station(
            train("Up", "08:00", "08:02", "1", from_line="West", to_line="East"),
            train("Down", "08:10", "08:12", "2", from_line="East", to_line="West"),
        )
    )
    dialog = order(board, None, "Ctrl+L", ClosureDialog)
    dialog.place.setCurrentText("Line East")
    dialog.open_ended.setChecked(open_ended)
    click(dialog.confirm)
    dialog = order(board, None, "Ctrl+Shift+E", TurnDialog)
    assert dialog.pairs.currentText() == "Up as Down at 08:12"
    assert dialog.outcome.text().startswith("Up is turned back as Down")
    click(dialog.confirm)
    assert source(board, "Down") == ("Up",)
    assert "Up is turned back as Down" in in_force(board)


def test_a_through_train_is_ended_here_from_its_menu(board_at):
    board = board_at(terminus(train("X", "08:10", "08:12", "4")))
    click(board.timeline.viewport(), bar_middle(board.timeline, "X"))
    press("Return")
    choose(board, "End, start or turn here…")
    click(opened(board, TurnDialog).confirm)
    assert (in_force(board), listed(board)["X"]) == (["X ends here"], "4 · idle")


def test_two_trains_on_one_track_stand_side_by_side(board_at):
    lines = {"from_line": "West", "to_line": "East", "length": 150}
    made = station(
        train("A", "08:00", "08:10", "1", **lines), train("B", "08:05", "08:15", "2", **lines)
    )
    board = board_at(replace(made, tracks=(Track("1", "I", 400, shared=True), Track("2"))))
    click(order(board, "B", "Ctrl+Shift+T", ShareDialog).confirm)
    assert board.console.desk.evaluation.conflicts == ()
    # A has drawn forward to the east end.
    assert [(bar.row, bar.lane) for bar in board.timeline.chart.bars] == [(0, 1), (0, 0)]
    board.schematic.set_cursor(at("08:07"))
    scene = board.schematic.scene
    boxes = {badge.text: badge.box for badge in scene.badges}
    x, y = middle(scene.layout.stretch("1"))
    assert boxes["B"].right() < x < boxes["A"].left()
    assert boxes["A"].center().y() == boxes["B"].center().y() == pytest.approx(y)


def test_without_advice_the_choices_are_plain_lists(board_at):
    board = board_at(terminus())
    board.console.advising = False
    dialog = order(board, "B", "Ctrl+Shift+F", StockDialog)
    dialog.arrival.setCurrentText("C")
    click(dialog.confirm)
    dialog = order(board, "D", "Ctrl+Shift+S", ShuntDialog)
    dialog.place.setCurrentText("Siding Long")
    click(dialog.confirm)
    assert board.timeline.chart.parked["A"].trains == ("A", "D")


def test_a_delay_to_a_standing_train_keeps_it_there_and_the_hint_says_so(board_at):
    board = board_at(example_station("praha"), clock="06:45")
    type_text("9907 30")
    assert board.hint.text().endswith(
        "It stays on its platform. If it is not in yet, use Ctrl+D and clear the tick."
    )
    press("Ctrl+D")
    dialog = opened(board, DelayDialog)
    assert dialog.train.text() == "Os9907"
    dialog.reject()
    bring_back(board)
    board.command.begin("9907 30")
    type_text("\n")
    call = board.console.desk.evaluation.calls["Os9907"]
    assert call.arrival == at("06:40")
    assert call.occupied_until > at("07:10")


def test_a_cancelled_train_whose_stock_stands_is_listed_with_it(board_at):
    board = board_at(terminus(train("S", None, "08:30", "4")), clock="08:29")
    desk = board.console.desk
    desk.record(stock_orders.cancellation(desk.judge, "S", standing=True))
    assert listed(board)["S"] == "4 · cancelled, idle"
