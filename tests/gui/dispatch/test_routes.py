import pytest

from desk.advice.proposal import propose
from desk.day import decisions
from desk.day.desk import Desk
from gui.dispatch.overrides import RouteDialog
from railway.errors import InputError
from railway.station.infrastructure import Route
from solver.station.methods.by_name import METHODS
from tests.gui.driving import choose, click, opened, press, wait_for_proposal
from tests.miniature import situation, station, train


def crossing(b_track="2"):
    """A and B reach the signal together. Both go by x, unless B takes the way round by y."""
    return station(
        train("A", "08:00", "08:10", "1", from_line="West", allowed_tracks=("1",)),
        train("B", "08:00", "08:12", b_track, from_line="North"),
        tracks=3,
        routes=(
            Route("West", "1", ("w", "x")),
            *(Route("North", "2", ("n", section)) for section in "xy"),
            Route("North", "3", ("n", "x")),
        ),
    )


def test_a_route_card_is_overridden_at_a_cost_shown_first(qtbot, board_at):
    board = board_at(crossing())
    press("F5")
    wait_for_proposal(qtbot, board)
    assert board.proposal.cards[0].steps.text() == "B: come in by n-y"
    click(board.proposal.cards[0].override)
    choose(board, "Another route…")
    dialog = opened(board, RouteDialog)
    dialog.inbound.setCurrentText("n-x")
    # One of them stands 2 min at the signal, and leaves 2 min late.
    assert dialog.outcome.text().startswith("Costs 4.0 min more, against the proposal")
    click(dialog.confirm)
    assert board.in_force.list.shown().rows == (("B is fixed: track 2, its routes",),)


@pytest.mark.parametrize("method", METHODS)
def test_every_method_plans_around_a_fixed_route(method):
    desk = Desk(situation(crossing(), now="07:50"))
    desk.record(decisions.fix_routes(desk.judge, desk.judge.call("B"), 0, 0))
    desk.offer(propose(desk.situation, method), desk.basis)
    assert {step.kind for change in desk.pending.values() for step in change.in_full} == {"entry"}
    desk.accept()
    assert (desk.evaluation.calls["B"].inbound, desk.evaluation.conflicts) == (("n", "x"), ())


def test_a_released_route_stays_until_the_next_plan():
    desk = Desk(situation(crossing(), now="07:50"))
    desk.record(decisions.fix_routes(desk.judge, desk.judge.call("B"), 1, 0))
    desk.record(decisions.release(desk.judge, "B"))
    assert (desk.situation.fixed, desk.evaluation.calls["B"].inbound) == ({}, ("n", "y"))


def test_another_track_frees_the_routes_and_takes_the_one_that_crosses_least():
    desk = Desk(situation(crossing("3"), now="07:50"))
    desk.record(decisions.fix_routes(desk.judge, desk.judge.call("B"), 0, 0))
    desk.record(decisions.move_to_track(desk.judge, "B", "2"))
    assert not desk.situation.fixed["B"].routed
    assert (desk.evaluation.calls["B"].inbound, desk.evaluation.conflicts) == (("n", "y"), ())


def test_a_route_that_has_been_run_cannot_be_changed():
    desk = Desk(situation(crossing(), now="08:01"))
    with pytest.raises(InputError, match="already made"):
        decisions.fix_routes(desk.judge, desk.judge.call("B"), 1, 0)
