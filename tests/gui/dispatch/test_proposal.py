import threading

import pytest
from PySide6.QtTest import QTest

from desk.day import decisions
from gui.dispatch.overrides import HoldDialog, TrackDialog, WaitDialog
from solver.station.methods.advice import Advice
from solver.station.methods.by_name import advise
from tests.gui.driving import (
    LEFT,
    PATIENCE_MS,
    bring_back,
    choose,
    click,
    click_row,
    fill,
    opened,
    press,
    two_pairs,
    type_text,
    wait_for_proposal,
)
from tests.miniature import at, connection_station, station, train


@pytest.fixture
def proposed(qtbot, troubled):
    press("F5")
    wait_for_proposal(qtbot, troubled)
    return troubled


@pytest.fixture
def endless_search(monkeypatch):
    """A solver that finds one plan, a quarter above its bound, and searches on until stopped."""
    stopped = threading.Event()

    def search(judge, method, limits, on_advice, start):
        plan = advise(judge).evaluation
        advice = Advice(method, "feasible", plan, plan.cost * 0.75, 0.1)
        on_advice(advice)
        limits.stop.wait()
        stopped.set()
        return advice

    monkeypatch.setattr("desk.advice.proposal.advise", search)
    return stopped


def figures(column):
    return [cell.text() for cell in column]


def test_a_card_says_what_to_do_why_and_what_it_saves(proposed):
    card = proposed.proposal.cards[0]
    (moved,) = card.change.trains
    assert card.steps.text() == f"{moved}: track 1 → 2"
    assert card.reasons.text() == "IC 1 and R 2 both need track 1 at 08:08"
    # Waiting would cost 8 min at the signal and 8 of delay; the change of track costs 1.
    assert card.saving.text() == "Saves 15 min"
    assert len(proposed.timeline.chart.ghosts) == 2


def test_doing_nothing_stands_beside_the_proposal(proposed):
    comparison = proposed.proposal.comparison
    # Two trains are 10 min late. Left alone, two more would wait 8 min at the signal and leave
    # 8 min late; the proposal changes two tracks instead, at 1 min each.
    assert figures(comparison.doing_nothing) == ["2", "36", "–", "52"]
    assert figures(comparison.proposed) == ["0", "20", "–", "22"]
    click(proposed.proposal.cards[0].accept)
    # One track is changed, and one train is still left to wait.
    assert figures(comparison.doing_nothing) == ["1", "28", "–", "37"]


def test_accepting_one_card_leaves_the_other(qtbot, proposed):
    other = proposed.proposal.cards[1]
    click(proposed.proposal.cards[0].accept)
    assert proposed.proposal.cards == {1: other}
    assert len(proposed.conflicts.rows) == 1
    press("Ctrl+Z")
    wait_for_proposal(qtbot, proposed)
    assert sorted(proposed.proposal.cards) == [0, 1]


def test_a_double_click_accepts_only_one_card(qtbot, proposed):
    button = proposed.proposal.cards[0].accept
    point = button.mapTo(proposed, button.rect().center())
    QTest.mouseDClick(proposed.windowHandle(), LEFT, pos=point)
    assert list(proposed.proposal.cards) == [1]


def test_a_delay_can_be_typed_straight_after_accepting_or_setting_the_clock(proposed):
    click(proposed.proposal.cards[1].accept)
    type_text("2 3\n")
    fill(proposed.clock.time, "07:52")
    type_text("\n4 1\n")
    situation = proposed.console.desk.situation
    assert (situation.report("R 2").delay, situation.report("R 4").delay) == (180, 60)
    assert situation.now == at("07:52")


def test_accept_all(proposed):
    click(proposed.proposal.accept_all)
    assert proposed.conflicts.rows == []
    assert proposed.proposal.status.text() == "Every change is accepted."


def test_the_keys_accept_the_selected_change_and_then_all(proposed):
    proposed.console.selection.select(*proposed.proposal.cards[1].change.trains)
    press("F8")
    assert list(proposed.proposal.cards) == [0]
    press("F9")
    assert proposed.conflicts.rows == []


def test_an_override_shows_its_cost_stays_fixed_and_is_planned_around(qtbot, proposed):
    card = proposed.proposal.cards[0]
    (moved,) = card.change.trains
    click(card.override)
    choose(proposed, "Another track…")
    dialog = opened(proposed, TrackDialog)
    qtbot.waitUntil(lambda: dialog.ranking.table.selected_key == "2", timeout=PATIENCE_MS)
    ranked = [row[1] for row in dialog.ranking.table.shown().rows]
    click_row(dialog.ranking.table, ranked.index("4"))
    # The next platform costs 1.75 min where the proposal's track, across the platform, costs 1.
    assert dialog.outcome.text() == "Costs 0.8 min more, against the proposal"
    click(dialog.confirm)

    proposed.automatic.setChecked(True)
    wait_for_proposal(qtbot, proposed)
    click(proposed.proposal.accept_all)
    assert proposed.console.desk.evaluation.calls[moved].track == "4"
    assert proposed.conflicts.rows == []
    assert proposed.in_force.list.rows[0].key == f"{moved} is fixed: track 4"


def test_a_fixed_choice_is_released(board):
    board.console.selection.select("R 4")
    press("Ctrl+G")
    dialog = opened(board, HoldDialog)
    fill(dialog.time, "08:37")
    assert dialog.outcome.text() == "Costs 3.0 min more"
    click(dialog.confirm)
    assert board.console.desk.evaluation.calls["R 4"].departure == at("08:37")
    assert board.timeline.chart.bar_of["R 4"].signs == "■ "
    bring_back(board)
    press("Ctrl+R")
    assert board.console.desk.situation.fixed == {}


def test_do_not_wait(board_at):
    board = board_at(connection_station(), clock="06:50", late={"R424": 25})
    board.console.selection.select("R852")
    press("Return")
    choose(board, "R852: do not wait for R424…")
    dialog = opened(board, WaitDialog)
    assert dialog.outcome.text().splitlines() == [
        "Saves 10.0 min",
        "The connection from R424 to R852 is lost",
    ]
    click(dialog.confirm)
    assert board.console.desk.evaluation.calls["R852"].departure == at("07:20")


def test_contradictory_fixed_choices_are_named(qtbot, board_at):
    board = board_at(station(train("A", "08:00", "08:10", "1"), train("B", "08:02", "08:12", "2")))
    desk = board.console.desk
    desk.record(decisions.override(desk.judge, "A", track="1", entry=at("07:58")))
    desk.record(decisions.override(desk.judge, "B", track="1", entry=at("08:00")))
    press("F5")
    wait_for_proposal(qtbot, board)
    assert board.proposal.status.text() == "No plan without conflicts was found."
    assert all(name in board.proposal.notes.text() for name in ("A", "B"))
    assert not board.proposal.accept_all.isEnabled()


def test_another_method_is_asked_at_once(qtbot, troubled):
    troubled.proposal.method.setFocus()
    press("End")
    wait_for_proposal(qtbot, troubled)
    assert troubled.console.desk.proposal.method == "patient"


def test_it_proposes_by_itself_but_applies_nothing(qtbot, board):
    board.automatic.setChecked(True)
    type_text("1 10\n")
    wait_for_proposal(qtbot, board)
    assert len(board.proposal.cards) == len(board.conflicts.rows) == 1
    assert len(board.console.desk.log.entries) == 1
    qtbot.wait(400)
    assert len(board.console.desk.proposals) == 1


def test_it_proposes_again_when_the_clock_brings_a_conflict_into_the_window(qtbot, board_at):
    far_apart = station(
        train("A", "08:00", "08:04", "1"),
        train("C", "12:00", "12:04", "3"),
        train("D", "12:10", "12:14", "3"),
    )
    board = board_at(far_apart, late={"A": 5, "C": 10})
    board.automatic.setChecked(True)
    wait_for_proposal(qtbot, board)
    assert board.proposal.status.text() == "Nothing needs to change."
    board.console.desk.set_clock(at("11:00"))
    qtbot.waitUntil(lambda: len(board.proposal.cards) == 1, timeout=PATIENCE_MS)


def test_a_draft_shows_with_its_gap_and_cancel_keeps_it(qtbot, troubled, endless_search):
    panel = troubled.proposal
    press("F5")
    qtbot.waitUntil(lambda: "gap 25.0%" in panel.status.text(), timeout=PATIENCE_MS)
    assert len(troubled.timeline.chart.ghosts) == 2
    assert panel.progress.isVisible()
    assert not panel.accept_all.isEnabled()
    click(panel.cancel)
    wait_for_proposal(qtbot, troubled)
    assert panel.status.text().startswith("Due: 1. Watched: 1. Gap 25.0%")
    assert not panel.progress.isVisible()


def test_a_click_that_is_late_for_cancel_gives_no_order(qtbot, troubled, endless_search):
    panel = troubled.proposal
    press("F5")
    qtbot.waitUntil(lambda: "gap 25.0%" in panel.status.text(), timeout=PATIENCE_MS)
    point = panel.cancel.mapTo(troubled, panel.cancel.rect().center())
    click(panel.cancel)
    wait_for_proposal(qtbot, troubled)
    QTest.mouseClick(troubled.windowHandle(), LEFT, pos=point)
    assert len(troubled.console.desk.cards) == 2


def test_a_plan_names_its_method_where_another_was_cancelled(proposed, monkeypatch):
    monkeypatch.setattr(
        "desk.advice.proposal.advise", lambda _j, _m, limits, _o, start: limits.stop.wait()
    )
    proposed.proposal.method.setFocus()
    press("End")
    press("Shift+F5")
    assert proposed.proposal.status.text().endswith("Made by Optimise.")
    assert proposed.proposal.cards[0].accept.isEnabled()


def test_cancel_before_any_plan_answers_at_once_and_is_not_overruled(qtbot, troubled, monkeypatch):
    monkeypatch.setattr(
        "desk.advice.proposal.advise", lambda _j, _m, limits, _o, start: limits.stop.wait()
    )
    troubled.automatic.setChecked(True)
    qtbot.waitUntil(troubled.proposal.cancel.isVisible)
    press("Shift+F5")
    assert troubled.proposal.status.text() == "Press Propose (F5) for a plan without conflicts."
    troubled.console.desk.set_clock(at("07:51"))
    qtbot.wait(400)
    assert not troubled.console.adviser.busy


def test_a_newer_event_ends_the_search_and_its_plan_is_never_offered(
    qtbot, troubled, endless_search
):
    press("F5")
    type_text("2 3\n")
    qtbot.waitUntil(endless_search.is_set, timeout=PATIENCE_MS)
    qtbot.wait(100)
    assert not troubled.console.adviser.busy
    assert troubled.console.desk.proposals == []
    assert troubled.timeline.chart.ghosts == []


def test_a_newer_event_takes_the_cards_away_if_no_search_follows(proposed):
    type_text("2 3\n")
    assert proposed.proposal.cards == {}
    assert not proposed.orders.accept_all.isEnabled()


def test_a_solver_that_fails_is_reported_once(qtbot, troubled, monkeypatch, errors, tmp_path):
    monkeypatch.setenv("PERRON_HOME", str(tmp_path))
    monkeypatch.setattr("desk.advice.proposal.advise", lambda *_, start: 1 / 0)
    troubled.automatic.setChecked(True)
    qtbot.waitUntil(lambda: bool(errors))
    troubled.console.desk.set_clock(at("07:51"))
    qtbot.wait(400)
    assert len(errors) == 1
    assert not troubled.console.adviser.busy


def test_selecting_a_conflict_selects_it_everywhere(proposed):
    click_row(proposed.conflicts, 1)
    assert proposed.timeline.marks.selected == {"IC 3", "R 4"}
    assert proposed.trains.selected_key == "IC 3"
    assert [card.selected for card in proposed.proposal.cards.values()] == [False, True]


def test_selecting_a_card_selects_its_conflict(proposed):
    card = proposed.proposal.cards[0]
    click(card, card.steps.geometry().center())
    assert proposed.conflicts.selected_key.trains == ("IC 1", "R 2")


def test_a_card_says_how_long_there_is_to_decide(proposed):
    deadline = proposed.proposal.cards[0].deadline
    assert (deadline.text(), deadline.tone) == ("Due now, until 08:08", "proposal")
    proposed.console.desk.set_clock(at("08:06"))
    assert deadline.tone == "conflict"


def test_f12_during_a_search_accepts_nothing_and_says_so(qtbot, board_at, endless_search):
    board = board_at(two_pairs(), "08:05", late={"IC 1": 10})
    press("F5")
    qtbot.waitUntil(lambda: board.console.adviser.draft is not None, timeout=PATIENCE_MS)
    press("F12")
    assert board.hint.isVisible()
    assert board.hint.text().startswith("Nothing was accepted")
    press("Shift+F5")
    wait_for_proposal(qtbot, board)
    assert not board.hint.isVisible()
    assert board.console.desk.due
