"""Line tracks: their headways, groups, directions and single track, under every method."""

from dataclasses import replace

import pytest

from desk.advice.proposal import propose
from desk.day.desk import Desk
from railway.clock import hm
from railway.judging.judge import Judge, evaluate
from railway.running.plan import Choice, Plan
from railway.running.situation import Closure, Report
from railway.station.infrastructure import Line, Route, Track
from solver.station.methods.by_name import METHODS
from tests.judging import advice, clashes, optimum
from tests.miniature import at, situation, station, train

GROUP = (Line("Main", group="East"), Line("Relief", group="East"))
SHUT = (Closure("Main", at("07:50"), at("09:00"), "line"),)


def leaving(*times, lines=GROUP, **options):
    trains = (train(f"T{n}", None, t, str(n + 1), to_line="Main") for n, t in enumerate(times))
    return station(*trains, line_tracks=lines, **options)


def arriving(lines=GROUP, **options):
    """It reaches the signal at 07:58."""
    return station(train("A", "08:00", None, "1", from_line="Main"), line_tracks=lines, **options)


def test_a_line_has_its_own_headway():
    made = leaving("08:00", "08:02", lines=(Line("Main", headway=300),), settings={"headway": 60})
    assert clashes(evaluate(situation(made))) == [
        ("headway", {"T0", "T1"}, "Main", "08:02", "08:05")
    ]
    assert optimum(situation(made)).cost == 3


@pytest.mark.parametrize("method", METHODS)
def test_trains_are_diverted_round_a_closed_line_a_headway_apart(method):
    day = situation(leaving("08:00", "08:01", settings={"headway": 180}), closures=SHUT)
    best = advice(day, method).evaluation
    taken = [(call.to_line, hm(call.departure)) for call in best.calls.values()]
    assert taken == [("Relief", "08:00"), ("Relief", "08:03")]
    # Two diversions of 2 min, and 2 min of delay.
    assert (best.conflicts, best.cost) == ((), 6)


@pytest.mark.parametrize(("headway", "line", "cost"), [(150, "Main", 1.5), (240, "Relief", 2)])
def test_a_train_is_diverted_only_where_that_is_cheaper_than_waiting(headway, line, cost):
    made = leaving("08:00", "08:01", settings={"headway": headway})
    best = optimum(replace(situation(made), fixed={"T0": Choice(to_line="Main")}))
    assert (best.calls["T1"].to_line, best.cost) == (line, cost)


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize("other", [Line("Relief", group="East", direction="in"), Line("Relief")])
def test_no_train_is_diverted_against_a_direction_or_out_of_its_group(method, other):
    day = situation(leaving("08:00", lines=(GROUP[0], other)), closures=SHUT)
    call = advice(day, method).evaluation.calls["T0"]
    assert (call.to_line, hm(call.departure)) == ("Main", "09:00")


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize(("now", "line"), [("07:48", "Relief"), ("07:48:01", "Main")])
def test_an_arriving_train_is_diverted_only_with_notice(method, now, line):
    day = situation(arriving(), now=now, closures=SHUT)
    assert advice(day, method).evaluation.calls["A"].from_line == line


def test_a_proposed_diversion_expires_with_its_notice():
    (change,) = propose(situation(arriving(), now="07:40", closures=SHUT)).changes
    assert [str(step) for step in change.steps] == ["A: divert, in on line Relief"]
    assert change.reasons == ("A needs closed line Main at 07:58",)
    # It would have stood from 07:58 until 09:00.
    assert (hm(change.expires), change.saves) == ("07:48", 60)


def test_a_diverted_train_joins_the_queue_of_its_new_line():
    made = station(
        train("Ahead", "07:59", None, "2", from_line="Relief", allowed_tracks=("2",)),
        train("A", "08:00", None, "1", from_line="Main"),
        line_tracks=GROUP,
    )
    closures = (*SHUT, Closure("2", at("07:00"), at("08:10")))
    fixed = {"Ahead": Choice(from_line="Relief")}
    best = optimum(situation(made, closures=closures, fixed=fixed))
    # Ahead stands from 07:57 and A behind it from 07:58, both until 08:10.
    assert (best.calls["A"].signal_wait, best.cost) == (12 * 60, 13 + 12 + 2)


def test_an_agreed_diversion_is_paid_for_and_stays():
    agreed = Plan({"T0": Choice(to_line="Relief")})
    best = optimum(situation(leaving("08:00"), agreed=agreed))
    assert (best.calls["T0"].to_line, best.cost) == ("Relief", 2)


@pytest.mark.parametrize("method", METHODS)
def test_a_track_that_only_another_line_reaches_is_used_by_a_diversion(method):
    tracks = Track("1", "I", lines=("Main",)), Track("2", "I", lines=("Relief",))
    day = situation(arriving(tracks=tracks), closures=(Closure("1", at("07:00"), at("12:00")),))
    best = advice(day, method).evaluation
    assert (best.calls["A"].track, best.calls["A"].from_line, best.cost) == ("2", "Relief", 1 + 2)


def test_closing_a_pair_or_a_group_closes_each_of_its_line_tracks():
    lines = [Line(f"East {n} {way}", "", "East", way) for n in "12" for way in ("in", "out")]
    made = station(line_tracks=tuple(lines))
    closed = Closure("East 2", 0, 1, "line").resources(made)
    assert closed == [("line", "East 2 in"), ("line", "East 2 out")]
    assert len(Closure("East", 0, 1, "line").resources(made)) == 4


def branch(*more, minutes=10):
    """In is on the single track from 07:58 until the signal at 08:08; Out from 08:00 to 08:10."""
    return station(
        train("In", "08:10", None, "1", from_line="Branch"),
        train("Out", None, "08:00", "2", to_line="Branch"),
        *more,
        line_tracks=(Line("Branch", single_track=60 * minutes),),
    )


@pytest.mark.parametrize("method", METHODS)
def test_opposing_trains_never_share_a_single_track(method):
    day = situation(branch())
    assert clashes(evaluate(day)) == [("headway", {"In", "Out"}, "Branch", "08:00", "08:08")]
    assert "head-on" in str(evaluate(day).conflicts[0])
    best = advice(day, method).evaluation
    assert (hm(best.calls["Out"].departure), best.cost) == ("08:08", 8)


def test_trains_one_way_may_follow_each_other_on_a_single_track():
    made = leaving("08:00", "08:03", lines=(Line("Main", headway=180, single_track=600),))
    assert evaluate(situation(made)).rank == optimum(situation(made)).rank == (0, 0, 0)


@pytest.mark.parametrize(
    ("now", "entry", "departure"), [("07:57", "08:20", "08:00"), ("07:59", "08:08", "08:08")]
)
def test_a_train_is_held_back_only_before_it_is_on_the_single_track(now, entry, departure):
    made = branch()
    made = replace(made, settings=replace(made.settings, signal_wait_weight=0.1))
    calls = optimum(situation(made, now=now)).calls
    assert (hm(calls["In"].entering.time), hm(calls["Out"].departure)) == (entry, departure)


def test_a_train_that_stands_at_the_signal_keeps_its_single_track():
    made = replace(branch(), tracks=branch().tracks[:2])
    closures = (Closure("1", at("08:01"), at("08:40")), Closure("2", at("08:50"), at("09:00")))
    desk = Desk(situation(made, now="07:59", closures=closures, fixed={"In": Choice("1")}))
    for _ in range(2):
        desk.offer(propose(desk.situation), desk.basis)
        desk.accept()
        assert hm(desk.evaluation.calls["Out"].departure) == "08:40"


def timed(*routes, **settings):
    """Planned at 08:00 by a route of 3 min, so it reaches the signal at 07:57."""
    return station(
        train("A", "08:00", "08:02", "1", from_line="W", to_line="E"),
        routes=(Route("W", "1", ("a",), "Main", 180), *routes),
        settings=settings,
    )


def test_a_slower_route_arrives_later():
    made = timed(Route("W", "1", ("b",), "Loop", 300))
    assert hm(evaluate(situation(made)).calls["A"].occupied_from) == "07:57"
    day = situation(made, closures=(Closure("a", at("07:00"), at("09:00"), "section"),))
    best = optimum(day)
    assert (hm(best.calls["A"].arrival), best.cost) == ("08:02", 2)
    assert [str(step) for step in propose(day).changes[0].steps] == ["A: come in by Loop"]


def test_a_faster_route_wins_back_delay():
    assert optimum(situation(timed(Route("W", "1", ("b",), "Fast", 60)), {"A": 5})).cost == 3


def test_a_route_has_its_own_clearing_time():
    made = timed(Route("E", "1", ("e",), clearing=240))
    assert hm(evaluate(situation(made)).calls["A"].occupied_until) == "08:06"


def test_a_track_from_a_feed_brings_the_line_that_reaches_it():
    made = station(
        train("A", "08:00", None, "1", from_line="E"),
        line_tracks=(Line("E", group="G"), Line("F", group="G")),
        routes=(Route("E", "1", ("e",)), Route("F", "2", ("f",))),
    )
    judge = Judge(situation(made, now="07:58", feed={"A": Report(track="2")}))
    assert (judge.call("A").from_line, judge.in_force.conflicts) == ("F", ())
    assert judge.evaluate(Plan({"A": Choice("1")})).calls["A"].from_line == "E"
