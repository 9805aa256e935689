"""Routes, sections and line tracks: each rule as the judge sees it and as `optimise` obeys it."""

from dataclasses import replace

from railway.judging.judge import evaluate
from railway.running.plan import Choice, Plan
from railway.running.situation import Closure
from railway.station.infrastructure import Route
from tests.judging import advice, clashes, optimum, tracks
from tests.miniature import at, situation, station, train


def crossing(*more_routes, **settings):
    """A comes in through x from 07:58 and B from 07:59. Both have time in hand at the platform."""
    return station(
        train("A", "08:00", "08:10", "1", from_line="North", stay=60),
        train("B", "08:01", "08:10", "3", from_line="South", stay=60),
        routes=(Route("North", "1", ("x", "a")), Route("South", "3", ("x", "b")), *more_routes),
        settings=settings,
    )


def closed(name, kind, until="12:00"):
    return (Closure(name, at("07:00"), at(until), kind),)


def test_a_route_is_held_until_the_train_arrives():
    day = situation(crossing())
    assert clashes(evaluate(day)) == [("route", {"A", "B"}, "x", "07:59", "08:00")]
    best = optimum(day)
    assert (best.calls["B"].signal_wait, best.cost) == (60, 1)


def test_a_route_is_held_from_the_time_it_is_set():
    # B's route is set 30 s before it passes the signal, so it waits that much longer.
    assert optimum(situation(crossing(route_setting=30))).cost == 1.5


def test_sectional_release_frees_each_section_behind_the_train():
    # A has left x, the first of its two sections, after 1 of its 2 min.
    day = situation(crossing(sectional_release=True))
    assert evaluate(day).rank == optimum(day).rank == (0, 0, 0)


def test_an_alternative_route_avoids_the_crossing_at_no_cost():
    best = optimum(situation(crossing(Route("South", "3", ("y", "b")))))
    assert (best.calls["B"].inbound, best.cost) == (("y", "b"), 0)


def test_a_line_with_routes_reaches_only_the_tracks_listed():
    day = situation(crossing(Route("South", "2", ("y",))), closures=closed("3", "track"))
    # Track 4, across the platform, would be cheaper.
    assert tracks(optimum(day))["B"] == "2"


def test_a_departure_holds_its_route_while_it_clears():
    made = station(
        train("Out", None, "08:00", "1", to_line="North"),
        train("In", "08:03", None, "3", from_line="South"),
        routes=(Route("North", "1", ("a", "x")), Route("South", "3", ("x", "b"))),
    )
    assert clashes(evaluate(situation(made))) == [("route", {"Out", "In"}, "x", "08:01", "08:02")]
    assert optimum(situation(made)).cost == 1
    # Released section by section, a departure frees the end nearest the track first.
    sectional = replace(made, settings=replace(made.settings, sectional_release=True))
    assert not evaluate(situation(sectional)).conflicts


def test_a_closed_section_is_routed_round_or_waited_for():
    routed = situation(crossing(Route("South", "3", ("y",))), closures=closed("b", "section"))
    assert ("closure", {"B"}, "b", "07:59", "08:01") in clashes(evaluate(routed))
    assert "B needs closed section b" in map(str, evaluate(routed).conflicts)
    assert optimum(routed).cost == 0
    # With no other route, B waits from 07:59 to 08:04.
    assert optimum(situation(crossing(), closures=closed("b", "section", "08:04"))).cost == 5


def test_a_closed_line_stops_arrivals_and_departures_alike():
    made = station(
        train("In", "08:00", None, "1", from_line="East"),
        train("Out", None, "08:00", "2", to_line="East"),
    )
    day = situation(made, closures=closed("East", "line", "08:10"))
    assert [conflict.kind for conflict in evaluate(day).conflicts] == ["closure", "closure"]
    # In waits from 07:58, and Out from 08:00.
    assert optimum(day).cost == 12 + 10


def test_trains_one_way_on_a_line_keep_the_headway():
    made = station(
        train("A", None, "08:00", "1", to_line="East"),
        train("B", None, "08:01", "2", to_line="East"),
        train("Against", "08:02", None, "3", from_line="East"),
        settings={"headway": 180},
    )
    assert clashes(evaluate(situation(made))) == [("headway", {"A", "B"}, "East", "08:01", "08:03")]
    assert optimum(situation(made)).cost == 2


def queue(**options):
    return station(
        train("First", "08:00", None, "1", from_line="East", allowed_tracks=("1",)),
        train("Second", "08:02", None, "2", from_line="East"),
        **options,
    )


def test_a_train_cannot_pass_one_that_waits_ahead_of_it():
    held = evaluate(situation(queue()), Plan({"First": Choice(entry=at("08:05"))}))
    assert held.calls["Second"].signal_wait == 300
    # First waits from 07:58 to 08:05, and Second behind it from 08:00.
    assert optimum(situation(queue(), closures=closed("1", "track", "08:05"))).cost == 7 + 5


def test_trains_queue_in_the_order_they_reach_the_signal_not_that_of_the_timetable():
    day = situation(queue(), {"First": 5})
    assert evaluate(day).rank == optimum(day).rank == (0, 0, 0)


def test_a_fixed_route_is_taken_whatever_the_plan_says():
    fixed = {"B": Choice("3", routed=True)}
    day = replace(situation(crossing(Route("South", "3", ("y", "b")))), fixed=fixed)
    assert evaluate(day, Plan({"B": Choice(inbound=1)})).calls["B"].inbound == ("x", "b")
    ruled = advice(day, "rules").evaluation
    assert (ruled.conflicts, ruled.calls["B"].inbound) == ((), ("x", "b"))
