from desk.day.events import DelayReported
from railway.station.leipzig import LEIPZIG_ERRORS
from tests.gui.driving import click, press, set_clock, two_pairs, wait_for_proposal
from tests.miniature import station, train


def propose(qtbot, board):
    press("F5")
    wait_for_proposal(qtbot, board)
    return board.proposal


def test_one_key_accepts_what_is_due_and_the_rest_is_watched(qtbot, troubled):
    panel = propose(qtbot, troubled)
    deadlines = [card.deadline.text() for card in panel.cards.values()]
    assert deadlines == ["Due now, until 08:08", "Watched until 08:10"]
    assert troubled.next_up.button.text() == "Accept what is due (F12)"
    press("F12")
    assert (list(panel.cards), len(troubled.to_do.open)) == ([1], 1)
    assert not panel.accept_due.isEnabled()
    press("F6")
    assert troubled.next_up.prompt.words.startswith("Nothing is due. Decide by 08:10 – ")
    set_clock(troubled, "08:05")
    assert panel.cards[1].deadline.text() == "Due by 08:10"
    click(troubled.next_up.button)
    assert troubled.console.desk.evaluation.conflicts == ()


def test_trains_that_only_take_their_turn_get_one_line_and_no_card(qtbot, board_at):
    pair = train("A", "08:00", "08:05", "1"), train("B", "08:07", "08:20", "1")
    board = board_at(station(*pair, tracks=1), "08:01")
    panel = propose(qtbot, board)
    assert (panel.cards, panel.in_turn.text()) == ({}, "These take their turn, with no order: B")
    assert board.alarms.raised == []
    click(panel.accept_due)
    assert (board.console.desk.evaluation.conflicts, board.to_do.open) == ((), [])


def test_the_waits_that_follow_a_decision_are_folded_away(qtbot, board_at):
    times = ("08:00", "08:20"), ("08:03", "08:04"), ("08:30", "08:50")
    trains = (train(name, *each, "1") for name, each in zip("ABC", times, strict=True))
    (card,) = propose(qtbot, board_at(station(*trains, tracks=1))).cards.values()
    assert card.steps.text() == "A: wait outside, let B go first"
    assert not card.waits.isVisible()
    click(card.unfold)
    assert card.waits.isVisible()
    assert card.waits.text().startswith("C: wait ")


def test_a_card_says_how_likely_its_conflict_is_and_outlasts_other_news(qtbot, board_at):
    board = board_at(two_pairs(estimate_errors=LEIPZIG_ERRORS), late={"IC 1": 10})
    (card,) = propose(qtbot, board).cards.values()
    steps = card.change.steps
    assert card.reasons.text().endswith("% likely)")
    board.console.desk.record(DelayReported("R 4", 120))
    assert [card.change.steps for card in propose(qtbot, board).cards.values()] == [steps]
