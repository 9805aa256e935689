"""The portions of one stock: each move holds its way, and they go in an order that is possible."""

from dataclasses import replace

import pytest

from railway.clock import hm
from railway.judging.judge import evaluate
from railway.running.situation import Closure, Report
from railway.station.fit import usable_tracks
from railway.station.infrastructure import Line, Route, Track
from railway.station.stock import timetabled_stock
from solver.station.methods.by_name import METHODS
from tests.judging import advice, clashes, optimum
from tests.miniature import at, situation, station, train

SIDES = Line("E", "right"), Line("N", "right"), Line("W", "left")


def split(second="E", **options):
    return station(
        train("A", "08:00", None, "1", from_line="W", continues_as=("B", "C")),
        train("B", None, "08:10", "1", to_line="E", length=200),
        train("C", None, "08:15", "1", to_line=second, length=200),
        line_tracks=SIDES,
        **options,
    )


def departures(evaluation):
    return [hm(evaluation.calls[name].departure) for name in "BC"]


@pytest.mark.parametrize("method", METHODS)
def test_portions_keep_the_headway(method):
    made = split(routes=(Route("E", "1", ("e1",)),), settings={"headway": 180})
    day = situation(made, {"A": 20})
    assert {conflict.kind for conflict in evaluate(day).conflicts} == {"route", "headway"}
    assert departures(advice(day, method).evaluation) == ["08:25", "08:28"]


@pytest.mark.parametrize("method", METHODS)
def test_portions_pass_one_end_of_the_track_one_after_the_other(method):
    day = situation(split("N"), {"A": 20})
    assert clashes(evaluate(day)) == [("track", {"B", "C"}, "1", "08:25", "08:27")]
    assert departures(advice(day, method).evaluation) == ["08:25", "08:27"]


def test_portions_may_leave_by_opposite_ends_at_once():
    assert departures(optimum(situation(split("W"), {"A": 20}))) == ["08:25", "08:25"]


@pytest.mark.parametrize("method", METHODS)
def test_the_rear_portion_cannot_leave_through_the_front_one(method):
    day = situation(split("N"), closures=(Closure("E", at("08:05"), at("08:30"), "line"),))
    assert departures(advice(day, method).evaluation) == ["08:30", "08:32"]


@pytest.mark.parametrize("method", METHODS)
def test_portions_that_join_come_in_one_after_the_other(method):
    made = station(
        train("A", "08:00", None, "1", from_line="E", continues_as=("J",)),
        train("B", "08:05", None, "1", from_line="N", continues_as=("J",)),
        train("J", None, "08:30", "1", to_line="W"),
        line_tracks=SIDES,
    )
    # A passes the signal at 08:02 and is in at 08:04. B is there at 08:03.
    best = advice(situation(made, {"A": 4}), method).evaluation
    assert (best.conflicts, best.calls["B"].signal_wait) == ((), 60)


def test_portions_that_split_need_room_together():
    made = split(tracks=(Track("1", length=400), Track("2", length=399)))
    assert usable_tracks(made, timetabled_stock(made)[0]) == ["1"]


def wings():
    return station(
        train("X", "08:00", "08:02", "1", from_line="W", to_line="E", continues_as=("Y",)),
        train("Y", "08:00", "08:06", "1", from_line="W", to_line="N"),
        line_tracks=SIDES,
        settings={"headway": 180},
    )


def test_trains_that_come_coupled_make_one_move():
    assert evaluate(situation(wings())).rank == optimum(situation(wings())).rank == (0, 0, 0)


@pytest.mark.parametrize("late", "XY")
def test_coupled_trains_are_late_together(late):
    calls = evaluate(replace(situation(wings()), reports={late: Report(300)})).calls
    assert [hm(calls[name].arrival) for name in "XY"] == ["08:05", "08:05"]
