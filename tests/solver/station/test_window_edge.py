"""Conflicts beyond the window are left alone only while the plan does not touch their trains."""

from dataclasses import replace

import pytest

from railway.clock import FURTHER_NOTICE
from railway.judging.judge import Judge
from railway.running.plan import Choice
from railway.running.situation import Closure
from solver.station.methods.by_name import advise
from tests.miniature import at, situation, station, train


def test_two_trains_beyond_the_window_are_not_timed_onto_one_track():
    # A, 20 min late, holds the only track until 08:26. B and C clash there already, beyond 08:19.
    one_track = station(
        train("A", "08:00", "08:04", "1"),
        train("B", "08:22", "08:24", "1"),
        train("C", "08:23", "08:25", "1"),
        tracks=1,
    )
    judge = Judge(situation(one_track, {"A": 20}, now="08:09", horizon=600))
    assert len(judge.in_force.later_conflicts) == 1
    planned = advise(judge).evaluation
    assert planned.conflicts == ()
    assert set(planned.later_conflicts) <= set(judge.in_force.later_conflicts)


def test_a_contradiction_is_named_though_its_neighbours_were_never_planned():
    # A cannot leave the closed track at 08:04. Freed from it, A would run into the distant B.
    one_track = station(
        train("A", "08:00", "08:04", "1"), train("B", "08:40", "08:44", "1"), tracks=1
    )
    closed = situation(one_track, closures=(Closure("1", at("07:50"), at("08:36")),))
    advice = advise(Judge(replace(closed, fixed={"A": Choice(departure=at("08:04"))})))
    assert (advice.status, advice.notes) == ("infeasible", ("A is fixed to leave at 08:04",))


@pytest.mark.parametrize("method", ["optimise", "rules"])
def test_a_stranded_train_brings_no_orders_for_the_rest_of_the_day(method):
    # A is too near to be stopped short, and must wait on track 2 until its line opens.
    evening = [train(f"B{hour}", f"{hour}:00", f"{hour}:02", "2") for hour in range(12, 22)]
    a = train(
        "A", "08:00", "08:04", "1", from_line="West", to_line="East", allowed_tracks=("1", "2")
    )
    closures = (
        Closure("East", at("07:55"), FURTHER_NOTICE, "line", open_ended=True),
        Closure("1", at("07:55"), FURTHER_NOTICE, open_ended=True),
    )
    day = situation(station(a, *evening, tracks=3), now="07:55", closures=closures)
    planned = advise(Judge(day), method).evaluation
    assert (planned.conflicts, planned.calls["A"].arrival) == ((), at("08:00"))
    assert {call.track for call in planned.calls.values()} == {"2"}
