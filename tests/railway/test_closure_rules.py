"""Closures until further notice, closures that trap, and holds that a closure makes harmful."""

from dataclasses import replace

import pytest

from desk.advice.caveats import caveats
from desk.advice.proposal import propose
from desk.day import decisions
from desk.day.desk import Desk
from desk.day.events import Reopened
from desk.simulation.dispatcher import Dispatcher
from desk.simulation.incidents import Incident
from desk.simulation.simulator import before_first_train, run_to_end
from railway.clock import hm
from railway.judging.judge import Judge
from railway.running.situation import Closure
from railway.station.infrastructure import Line
from railway.station.timetable import ALWAYS, Connection
from solver.station.methods.by_name import METHODS
from tests.judging import advice, optimum
from tests.miniature import at, connection_station, situation, station, train


def desk_with(place, end=None, now="08:02", lines=(), **closure):
    """A stands on track 1 from 08:00 to 08:10. B is due there at 08:20, and C at 08:40."""
    made = station(
        train("A", "08:00", "08:10", "1", from_line="W", to_line="E"),
        train("B", "08:20", "08:22", "1", from_line="W", to_line="W"),
        train("C", "08:40", "08:42", "1", from_line="W", to_line="E"),
        line_tracks=lines,
    )
    desk = Desk(situation(made, now=now))
    desk.record(decisions.closing(desk.situation, place, at(now), end and at(end), **closure))
    return desk


@pytest.mark.parametrize("method", METHODS)
def test_a_track_closed_until_further_notice_takes_no_more_trains(method):
    best = advice(desk_with("1").situation, method).evaluation
    assert [call.track for call in best.calls.values()] == ["1", "2", "2"]
    assert (hm(best.calls["A"].departure), best.strandings) == ("08:10", ())


@pytest.mark.parametrize("method", METHODS)
def test_a_trapped_train_stays_until_its_track_reopens(method):
    best = advice(desk_with("1", "08:30", traps=True).situation, method).evaluation
    assert (hm(best.calls["A"].departure), best.calls["B"].track) == ("08:30", "2")


def test_the_clock_does_not_carry_a_trapped_train_off():
    desk = desk_with("1", traps=True)
    desk.set_clock(at("08:15"))
    assert (desk.evaluation.calls["A"].stranded, desk.judge.past.departures) == (True, {})
    desk.record(Reopened(desk.situation.closures[0], at("08:15")))
    assert hm(desk.evaluation.calls["A"].departure) == "08:15"


@pytest.mark.parametrize("method", METHODS)
def test_with_no_way_out_a_train_stays_and_later_ones_are_kept_out(method):
    day = desk_with("E").situation
    best = advice(day, method).evaluation
    assert (best.calls["A"].departure, best.calls["B"].track, best.kept_out) == (None, "2", {"C"})
    # Only B's change of track has a price: 1 min, and 3 s for the short notice.
    assert (best.conflicts, best.cost) == ((), 1.05)
    assert "No way while E is closed: C, A. They wait until further notice." in propose(day).notes


def test_a_train_that_was_kept_out_comes_once_the_line_reopens():
    desk = desk_with("E")
    desk.set_clock(at("09:00"))
    desk.record(Reopened(desk.situation.closures[0], at("09:00")))
    assert hm(desk.evaluation.calls["C"].entering.time) == "09:00"


def test_a_train_with_another_way_out_is_not_forecast_through_the_closed_one():
    desk = desk_with("E", lines=(Line("E", group="East"), Line("F", group="East")))
    desk.set_clock(at("08:12"))
    desk.offer(propose(desk.situation), desk.basis)
    desk.accept()
    call = desk.evaluation.calls["A"]
    assert (call.to_line, hm(call.departure)) == ("F", "08:12")


def test_a_wait_until_further_notice_that_the_plan_chooses_is_never_called_optimal():
    # At 08:35 C is too near to be stopped short.
    found = advice(desk_with("E", now="08:35").situation)
    assert (found.status, found.evaluation.calls["C"].stranded) == ("feasible", True)


@pytest.mark.parametrize("method", [None, "rules", "optimise"])
def test_in_a_simulation_such_a_closure_lasts_until_the_other_trains_have_run(method):
    desk = desk_with("E")
    start = before_first_train(replace(desk.situation, closures=()))
    incident = Incident(at("08:02"), desk.log.entries[0].event)
    day = run_to_end(start, [incident], method and Dispatcher(method))
    reopened = day.closures[0].end
    assert min(day.actuals[name].departure for name in "AC") >= reopened
    assert method is None or day.actuals["B"].departure <= reopened


def missing_its_way_out(until, wait=300, **fields):
    """Waiting for R424, R852 would leave at 07:30. On the same platform it would at 07:26."""
    made = connection_station(connections=(Connection("R424", "R852", wait),))
    closures = (Closure("West", at("07:23"), at(until), "line"),)
    return situation(made, {"R424": 25}, closures=closures, **fields)


@pytest.mark.parametrize("method", METHODS)
def test_a_hold_that_does_real_harm_is_given_up(method):
    best = advice(missing_its_way_out("08:23"), method).evaluation
    assert (hm(best.calls["R852"].departure), best.given_up) == ("07:20", 1)
    # Nothing of the lost connection is in the cost. `published` has moved the feeder in vain.
    assert best.cost == (1.75 if method == "published" else 0)


@pytest.mark.parametrize(("until", "departure"), [("08:00", "08:00"), ("08:00:02", "07:20")])
def test_a_connection_is_kept_up_to_its_price_beyond_the_hold_that_its_rule_asks(until, departure):
    # The rule asks for 10 min, and the connection is worth 30 more.
    assert hm(optimum(missing_its_way_out(until)).calls["R852"].departure) == departure


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize("firm", [{"wait": ALWAYS}, {"verdicts": {("R424", "R852"): True}}])
def test_always_and_the_dispatchers_hold_are_never_given_up_for_cost(method, firm):
    best = advice(missing_its_way_out("10:00", **firm), method).evaluation
    assert (hm(best.calls["R852"].departure), best.given_up) == ("10:00", 0)


def test_a_departure_timetabled_in_the_window_is_in_the_plan_however_late_its_stock():
    made = station(
        train("In", "07:10", None, "1", continues_as=("Out",)), train("Out", None, "07:30", "1")
    )
    day = situation(made, {"In": 150}, now="07:00")
    assert optimum(day).prices.keys() == {"In", "Out"}
    assert "Out, due out at 07:30, has no stock until In is in at 09:40." in propose(day).notes


def closed_west(now, *lines):
    made = station(
        train("Out", "07:50", "08:05", "1", to_line="W"),
        train("In", "08:10", None, "2", from_line="W"),
        line_tracks=lines,
    )
    closures = (Closure("W", at("08:00"), at("09:00"), "line"),)
    return Judge(situation(made, now=now, closures=closures))


@pytest.mark.parametrize("now", ["08:30", "09:30"])
def test_no_train_has_run_through_a_closure_that_left_it_no_way(now):
    judge = closed_west(now)
    assert (judge.call("Out").departure, judge.call("In").arrival) == (at("09:00"), at("09:02"))


def test_one_that_had_another_way_is_taken_to_have_run_and_is_named():
    judge = closed_west("08:30", Line("W", group="G"), Line("V", group="G"))
    assert judge.past.departures["Out"] == at("08:05")
    assert "Nothing was decided for Out, In, due over W" in caveats(judge, judge.in_force, ())[0]
