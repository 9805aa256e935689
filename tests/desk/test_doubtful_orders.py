"""Where estimates err, a doubtful change waits, and a train is seldom moved twice."""

from dataclasses import replace

import pytest

from desk.advice.changes import find_changes
from desk.advice.pending import Pending
from desk.advice.proposal import consult
from railway.judging.judge import Judge
from railway.running.plan import Choice, Plan
from railway.running.situation import Closure, Report
from railway.station.leipzig import LEIPZIG_ERRORS
from solver.search import Budget, Limits
from tests.miniature import at, situation, station, train
from tests.solver.station.test_spread import must_move


def plan_for(day, pending=None):
    judge = Judge(day)
    return judge, consult(judge, "optimise", Budget(Limits(10)), pending=pending).evaluation


def deadline(day):
    (change,) = find_changes(*plan_for(day)).values()
    return change.decide_by


def test_change_that_may_prove_needless_waits_past_the_announcement():
    trains = (
        train("A", "08:00", "08:05", "1", allowed_tracks=("1",)),
        train("B", "08:10", "08:12", "1"),
    )
    exact = situation(station(*trains), {"A": 3}, now="07:30")
    doubtful = replace(exact, station=replace(exact.station, estimate_errors=LEIPZIG_ERRORS))
    # B is announced at 07:50, and reaches the signal at 08:08.
    assert (deadline(exact), deadline(doubtful)) == (at("07:50"), at("08:08"))
    certain = replace(doubtful, closures=(Closure("1", at("08:12"), at("10:00")),), reports={})
    assert deadline(certain) == at("07:50")


@pytest.mark.parametrize(("late", "track"), [(5, "2"), (12, "1")])
def test_second_move_must_save_ten_minutes_more(late, track):
    made = station(
        train("A", "08:00", "08:02", "2", allowed_tracks=("2",)),
        train("B", "08:06", "08:08", "1"),
        tracks=2,
        estimate_errors=LEIPZIG_ERRORS,
    )
    ordered = situation(made, now="07:30", agreed=Plan({"B": Choice("2")}))
    judge = Judge(ordered)
    # B would wait as long as A is kept, and leave as much late: 10 or 24 min, against 1 to go back.
    news = replace(ordered, reports={"A": Report(departure_delay=60 * late)})
    assert plan_for(news, Pending(judge, judge.in_force))[1].calls["B"].track == track


def test_desk_leaves_room_for_errors():
    assert plan_for(must_move("08:16"))[1].calls["A"].track == "3"
