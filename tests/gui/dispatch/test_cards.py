from desk.day import decisions
from desk.day.events import DelayReported
from gui.timeline.doubt import percent
from railway.judging.odds import Odds
from railway.station.leipzig import LEIPZIG_ERRORS
from tests.gui.driving import click, press, set_clock, two_pairs, wait_for_proposal
from tests.miniature import at, station, train


def propose(qtbot, board):
    press("F5")
    wait_for_proposal(qtbot, board)
    return board.proposal


def test_one_key_accepts_what_is_due_and_the_rest_is_watched(qtbot, troubled):
    panel = propose(qtbot, troubled)
    deadlines = [card.deadline.text() for card in panel.cards.values()]
    assert deadlines == ["Due now, until 08:08", "Watched, decide by 08:10"]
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
    assert panel.status.text().startswith("Nothing to decide: accepting only puts the waits")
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


def test_cards_stay_in_place_through_a_search_but_cannot_be_accepted(qtbot, troubled):
    troubled.automatic.setChecked(True)
    wait_for_proposal(qtbot, troubled)
    panel, console = troubled.proposal, troubled.console
    cards, seen = list(panel.cards.values()), []
    places = [card.mapTo(troubled, card.rect().topLeft()) for card in cards]

    def look():
        seen.append([card.mapTo(troubled, card.rect().topLeft()) for card in panel.cards.values()])

    console.adviser.changed.connect(look)
    console.desk.record(DelayReported("R 4", 30))
    assert [(c.deadline.text(), c.accept.isEnabled()) for c in cards] == [
        ("Being checked…", False)
    ] * 2
    assert troubled.next_up.prompt.words == "Looking for a plan…"
    qtbot.waitUntil(lambda: console.adviser.busy or bool(console.desk.proposal), timeout=5000)
    console.desk.record(DelayReported("R 4", 0))
    wait_for_proposal(qtbot, troubled)
    assert list(panel.cards.values()) == cards
    assert seen
    assert all(each == places for each in seen)
    click(cards[1].accept)
    assert list(panel.cards.values()) == cards[:1]
    assert [each.trains for each in console.desk.evaluation.conflicts] == [("IC 1", "R 2")]


def test_a_card_goes_when_news_takes_its_cause_away(qtbot, troubled):
    troubled.automatic.setChecked(True)
    wait_for_proposal(qtbot, troubled)
    second = troubled.proposal.cards[1]
    troubled.console.desk.record(DelayReported("IC 1", 0))
    wait_for_proposal(qtbot, troubled)
    assert (troubled.proposal.cards, second.index) == ({0: second}, 0)
    troubled.console.desk.record(DelayReported("IC 3", 0))
    qtbot.waitUntil(lambda: troubled.proposal.cards == {})


def test_a_cards_chance_keeps_up_with_the_clock(qtbot, board_at):
    board = board_at(two_pairs(estimate_errors=LEIPZIG_ERRORS), "07:00", late={"IC 1": 10})
    (card,) = propose(qtbot, board).cards.values()
    early, desk = card.reasons.text(), board.console.desk
    set_clock(board, "08:05")
    chance = Odds(desk.situation, desk.evaluation).of_conflict(desk.evaluation.conflicts[0])
    assert early != card.reasons.text()
    assert card.reasons.text().endswith(f"({percent(chance)} likely)")


def test_the_figures_say_which_hours_they_cover(board_at):
    board = board_at(station(train("A", "08:00", "08:04", "1"), train("Z", "21:00", "21:04", "1")))
    hours, desk = board.proposal.comparison.hours, board.console.desk
    assert hours.text() == "07:50–09:50"
    desk.record(decisions.override(desk.judge, "Z", track="2"))
    assert hours.text() == "07:50–09:50 and later changes"


def test_doing_nothing_is_not_shown_as_cheaper_for_want_of_counting(qtbot, board_at, monkeypatch):
    monkeypatch.setattr("gui.dispatch.adviser.price_of_waiting", lambda *_: None)
    board = board_at(two_pairs())
    desk = board.console.desk
    desk.record(decisions.closing(desk.situation, "1", at("07:50"), at("09:00")))
    column = propose(qtbot, board).comparison.doing_nothing
    assert [cell.text() for cell in column[1::2]] == ["?", "?"]
