"""The past, the window's edge, steadiness, fixed choices, and the reasons given for a change."""

from dataclasses import replace

import pytest

from desk.advice.proposal import propose
from railway.judging.judge import Judge, evaluate
from railway.running.plan import Choice, Plan
from railway.running.situation import Actual, Closure, Report
from railway.station.timetable import ALWAYS, Connection
from tests.judging import advice, optimum, tracks
from tests.miniature import at, connection_station, situation, station, train


def pair(**options):
    """6 min late, A holds track 1 from 08:04 to 08:13. B wants it from 08:10."""
    return station(train("A", "08:00", "08:05", "1"), train("B", "08:12", "08:15", "1"), **options)


def test_with_no_delay_and_no_conflict_nothing_is_proposed():
    assert propose(situation(connection_station())).changes == ()


def test_a_delay_that_harms_nobody_changes_nothing():
    assert propose(situation(pair(), {"A": 3})).changes == ()


def test_what_is_past_the_signal_keeps_its_track():
    assert tracks(optimum(situation(pair(), {"A": 6}, "08:05"))) == {"A": "1", "B": "2"}


def test_a_train_forecast_onto_a_taken_track_stands_at_the_signal():
    # At 08:11 B would have entered, were A not there until 08:13.
    best = optimum(situation(pair(), {"A": 6}, "08:11"))
    assert best.calls["B"].signal_wait == 180


def test_a_train_at_the_signal_is_diverted_if_its_track_waits_for_a_portion_behind_it():
    made = station(
        train("Front", "08:00", None, "1", continues_as=("Joined",)),
        train("Rear", "08:04", None, "1", from_line="East", continues_as=("Joined",)),
        train("Joined", None, "08:10", "1"),
        train("Next", "08:15", "08:20", "1", from_line="East"),
    )
    best = optimum(situation(made, {"Rear": 20}, "08:14"))
    assert (best.calls["Next"].track, best.calls["Next"].signal_wait) == ("2", 60)


def test_stock_of_which_a_train_has_left_keeps_its_track():
    made = station(
        train("In", "08:00", None, "1", continues_as=("Out",)), train("Out", None, "08:10", "1")
    )
    left = {"Out": Actual(departure=at("08:10"))}
    judge = Judge(situation(made, {"In": 30}, "08:12", actuals=left))
    assert judge.keeps_track(judge.call("In").stock)


def test_at_the_desk_a_train_due_on_a_closed_track_stands_at_the_signal():
    closed = (Closure("1", at("07:58"), at("12:00")),)
    day = situation(station(train("A", "08:00", "08:05", "1")), now="07:59", closures=closed)
    assert optimum(day).calls["A"].track == "1"
    diverted = optimum(replace(day, diverts_at_signal=True)).calls["A"]
    assert (diverted.track, diverted.signal_wait) == ("2", 60)


def test_a_train_has_not_left_while_its_feeder_stands_at_the_signal():
    made = station(
        train("In the way", "07:50", "08:20", "1"),
        train("Feeder", "08:00", "08:30", "1"),
        train("Out", None, "08:10", "2"),
        connections=(Connection("Feeder", "Out", ALWAYS),),
    )
    day = situation(made, now="08:15")
    best = optimum(day)
    # The feeder enters at 08:22 and arrives at 08:24; 4 min to change.
    assert best.calls["Out"].departure == at("08:28")
    assert evaluate(replace(day, agreed=best.plan)).rank == best.rank


def test_a_recorded_move_overrules_the_forecast():
    day = situation(pair(), now="08:05", actuals={"A": Actual(entry=at("08:01"))})
    # 3 min at the signal, and 3 late.
    assert evaluate(day).cost == optimum(day).cost == 6


def test_trains_that_have_left_no_longer_count():
    assert list(evaluate(situation(pair(), {"A": 1}, "08:09")).prices) == ["B"]


def test_closing_a_track_under_a_train_is_no_conflict_that_a_plan_can_mend():
    day = situation(pair(), now="08:01", closures=(Closure("1", at("08:01"), at("09:00")),))
    assert [conflict.trains for conflict in evaluate(day).committed_conflicts] == [("A",)]
    assert tracks(optimum(day)) == {"A": "1", "B": "2"}


def test_a_conflict_beyond_the_window_is_left_for_later():
    day = situation(pair(), {"A": 6}, "06:00")
    assert (len(evaluate(day).conflicts), len(evaluate(day).later_conflicts)) == (0, 1)
    assert optimum(day).plan == Plan()


@pytest.mark.parametrize("method", ["optimise", "published", "rules"])
def test_no_conflict_is_pushed_just_past_the_edge(method):
    made = station(*pair().trains, train("C", "08:19", "08:20", "1"), tracks=1)
    # The window ends at 08:12. B's 3 min at the signal keep C, beyond it, waiting as long.
    plan = advice(situation(made, {"A": 6}, "06:12"), method).evaluation
    assert not plan.conflicts
    assert not plan.later_conflicts
    assert plan.cost == 6 + 2 * 3 + 2 * 3


def test_an_accepted_track_is_kept_when_its_cause_has_gone():
    day = situation(pair(), now="07:00", agreed=Plan({"B": Choice("3")}))
    # The change is paid for; changing back would cost again.
    assert (tracks(optimum(day))["B"], optimum(day).cost) == ("3", 1.75)


def test_an_accepted_track_is_left_for_a_real_gain():
    day = situation(connection_station(), {"R424": 25}, "06:00", fixed={"R852": Choice("4")})
    best = optimum(replace(day, agreed=Plan({"R424": Choice("2")})))
    # 1 for the first change, 1.75 for the second, and a hold of 6 in place of 10.
    assert (tracks(best)["R424"], best.cost) == ("3", 8.75)


@pytest.mark.parametrize(("now", "cost"), [("07:00", 1), ("07:52", 1), ("08:02", 1.25)])
def test_a_late_change_costs_more_than_an_early_one(now, cost):
    # The extra half minute builds up over the last 20 min before B arrives.
    judged = evaluate(situation(pair(), now=now), Plan({"B": Choice("2")}))
    assert judged.prices["B"] == cost * 6000


def test_a_pin_holds_and_the_rest_is_planned_around_it():
    day = situation(pair(), {"A": 6}, fixed={"B": Choice("1")})
    assert tracks(optimum(day)) == {"A": "2", "B": "1"}


def test_a_fixed_departure_holds_exactly():
    day = situation(pair(tracks=1), fixed={"A": Choice(departure=at("08:10"))})
    # A leaves 5 late; B waits 2 and leaves 2 late.
    assert (optimum(day).calls["A"].departure, optimum(day).cost) == (at("08:10"), 9)


def test_a_fixed_time_that_the_clock_overtakes_is_made_good_as_soon_as_can_be():
    made = pair(settings={"route_setting": 30})
    day = situation(made, now="08:00", observed=True, fixed={"A": Choice(entry=at("07:59"))})
    assert optimum(day).calls["A"].entering.time == at("08:00:30")


def test_only_the_fixed_choices_that_contradict_each_other_are_named():
    made = station(*pair().trains, train("Innocent", "08:00", "08:05", "3"))
    fixed = {
        "A": Choice("1", entry=at("08:04")),
        "B": Choice("1", entry=at("08:10")),
        "Innocent": Choice("4"),
    }
    found = advice(situation(made, {"A": 6}, fixed=fixed))
    words = " ".join(found.notes).replace(",", " ").replace(":", " ").split()
    assert found.status == "infeasible"
    assert {"A", "B", "Innocent"}.intersection(words) == {"A", "B"}


def test_a_change_says_what_forces_it_and_what_it_saves():
    (change,) = propose(situation(pair(), {"A": 6}, fixed={"A": Choice("1")})).changes
    assert [str(step) for step in change.steps] == ["B: track 1 → 2"]
    assert "A and B both need track 1" in change.reasons[0]
    # Waiting would cost 3 + 3, and the change costs 1.
    assert change.saves == 5


def test_changes_that_only_work_together_are_one_and_each_works_alone():
    made = station(
        train("A", "08:00", "08:20", "1", allowed_tracks=("1", "2")),
        train("B", "08:00", "08:20", "2"),
        train("Alone", "10:00", "10:05", "1"),
    )
    day = situation(made, closures=(Closure("1", 0, at("12:00")),))
    changes = propose(day).changes
    assert [set(change.trains) for change in changes] == [{"A", "B"}, {"Alone"}]
    for change in changes:
        left = evaluate(day, change.amendment.applied_to(day.agreed)).conflicts
        assert not any(set(conflict.trains) & set(change.trains) for conflict in left)


def test_a_judge_of_some_hours_agrees_with_the_whole_day_and_keeps_the_feeders():
    made = connection_station()
    made = replace(made, trains=(*made.trains, train("Evening", "20:00", "20:05", "1")))
    judge = Judge(replace(situation(made), reports={"R852": Report(3600)}))
    near = judge.around(at("08:00"), at("09:00"))
    assert near.in_force.calls == {name: judge.in_force.calls[name] for name in ("R424", "R852")}
