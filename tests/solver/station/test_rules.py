"""The rule of thumb and its three penalties."""

import math
import threading
from dataclasses import replace

import pytest

from railway.judging.judge import Judge, evaluate
from railway.judging.penalties import Occupancy
from railway.judging.queueing import wait_out
from railway.running.plan import Choice, Plan
from railway.running.situation import Closure
from railway.station.infrastructure import Route
from railway.station.model import Category
from railway.station.timetable import Connection
from solver.search import Limits
from solver.station.methods.by_name import advise
from tests.judging import advice, tracks
from tests.miniature import at, connection_station, situation, station, train


def by_rule(day):
    found = advice(day, "rules")
    assert (found.status, found.bound, found.evaluation.conflicts) == ("feasible", None, ())
    return found.evaluation


def option(day, name, track):
    judge = Judge(day)
    return Occupancy(judge, judge.in_force).option(judge.call(name).stock, track)


def pair(*others, **options):
    """6 min late, A holds track 1 from 08:04 to 08:13. B wants it from 08:10."""
    both = train("A", "08:00", "08:05", "1"), train("B", "08:12", "08:15", "1", category="EC")
    return situation(station(*both, *others, **options), {"A": 6})


def crossing(*more_routes, **settings):
    """Both come in through x, for 1 min together."""
    made = station(
        train("A", "08:00", None, "1", from_line="North"),
        train("B", "08:01", None, "3", from_line="South", category="EC"),
        routes=(Route("North", "1", ("x",)), Route("South", "3", ("x",)), *more_routes),
        categories=(Category("EC", 3),),
        settings=settings,
    )
    return situation(made)


def test_overlap_on_the_track_counts_in_minutes_by_the_other_trains_category():
    day = pair(categories=(Category("EC", 3),), settings={"rule_track_weight": 2})
    assert option(day, "A", "1").on_track == 2 * 3 * 3
    assert option(day, "A", "2").penalty == 0


def test_overlap_in_the_throat_is_linear_or_exponential():
    assert option(crossing(), "A", "1").in_throat == 3
    assert option(crossing(rule_throat_exponential=True), "A", "1").in_throat == 3 * math.e


def test_the_transfer_penalty_is_the_minutes_that_are_missing():
    day = situation(connection_station(), {"R424": 20})
    # From 07:17 to 07:20 there are 3 min, of the 8 or 4 needed.
    assert [option(day, "R424", track).lacking for track in "13"] == [5, 1]


def test_a_free_track_is_kept_even_where_another_would_shorten_a_hold():
    assert tracks(by_rule(situation(connection_station(), {"R424": 25})))["R424"] == "1"


def test_the_late_train_gives_way_to_the_nearest_free_track():
    assert tracks(by_rule(pair())) == {"A": "2", "B": "1"}


def test_the_punctual_train_moves_where_the_late_one_is_already_in():
    assert tracks(by_rule(replace(pair(), now=at("08:05")))) == {"A": "1", "B": "2"}


def test_a_displaced_feeder_goes_to_the_platform_of_its_connection():
    made = connection_station()
    made = replace(made, trains=(*made.trains, train("X", "07:20", "07:25", "1")))
    assert tracks(by_rule(situation(made, {"R424": 25})))["R424"] == "3"


def test_where_neither_train_has_a_free_track_the_least_overlap_is_waited_out():
    day = pair(train("C", "07:50", "08:03", "2"), tracks=2)
    assert tracks(by_rule(day))["B"] == "2"
    plan = by_rule(replace(day, fixed={"B": Choice("1"), "C": Choice("2")}))
    # 1 min behind C on track 2 is less than 3 with B on track 1.
    assert (plan.calls["A"].track, plan.calls["A"].signal_wait) == ("2", 60)


def test_a_crossing_is_routed_round_or_else_waited_out():
    assert by_rule(crossing(Route("South", "3", ("y",)))).cost == 0
    assert by_rule(crossing()).calls["B"].signal_wait == 60


def test_pins_and_closures_are_honoured():
    day = replace(pair(), fixed={"A": Choice("1")}, closures=(Closure("2", 0, at("12:00")),))
    assert tracks(by_rule(day)) == {"A": "1", "B": "3"}


def test_a_wait_whose_cause_has_gone_is_lifted():
    day = replace(pair(tracks=1), reports={}, agreed=Plan({"B": Choice(entry=at("08:13"))}))
    assert by_rule(day).cost == 0


def test_an_accepted_plan_is_left_alone():
    day = pair(tracks=1)
    agreed = by_rule(day).plan
    assert by_rule(replace(day, agreed=agreed, now=at("08:11"))).plan == agreed


def test_a_feeder_goes_first_where_waiting_would_lose_its_connection():
    made = station(
        train("Slow", "07:20", "07:50", "1"),
        train("Feeder", "07:22", None, "1"),
        train("Out", None, "07:30", "3"),
        connections=(Connection("Feeder", "Out"),),
    )
    plan = wait_out(Judge(situation(made)), Plan())
    assert (plan.rank[:2], plan.calls["Feeder"].signal_wait) == ((0, 0), 0)


def test_trains_bunched_behind_a_waiting_one_keep_their_order_and_headway():
    made = station(
        train("Second", "08:02", None, "2", from_line="East"),
        train("First", "08:00", None, "1", from_line="East"),
        settings={"headway": 120},
    )
    plan = by_rule(situation(made, closures=(Closure("East", 0, at("08:10"), "line"),)))
    assert [plan.calls[name].arrival for name in ("First", "Second")] == [at("08:12"), at("08:14")]


def test_a_connection_is_given_up_where_the_two_trains_would_wait_for_each_other():
    made = station(
        train("Out", "07:00", "07:20", "1"),
        train("Feeder", "07:22", None, "1"),
        tracks=1,
        connections=(Connection("Feeder", "Out", math.inf),),
    )
    plan = by_rule(situation(made, now="07:10"))
    assert plan.given_up == 1


@pytest.mark.parametrize("method", ["rules", "published"])
def test_contradictory_choices_are_never_called_feasible(method):
    fixed = {"A": Choice("1", entry=at("08:04")), "B": Choice("1", entry=at("08:10"))}
    found = advice(replace(pair(), fixed=fixed), method)
    assert found.status == "infeasible"
    assert "both need track 1" in found.notes[-1]


@pytest.mark.parametrize("method", ["rules", "published"])
def test_a_cancelled_search_still_answers_without_a_conflict(method):
    stop = threading.Event()
    stop.set()
    found = advise(Judge(pair()), method, Limits(stop=stop))
    assert found.status == "feasible"
    assert not evaluate(pair(), found.evaluation.plan).conflicts
