"""Connections: each rule as the judge sees it and as `optimise` obeys it.

R424 is to arrive at 06:57 on platform I, and R852 to leave platform II at 07:20.
"""

from dataclasses import replace

import pytest

from desk.day.examples import example_station
from railway.judging.judge import evaluate
from railway.running.plan import Choice, Plan
from railway.running.situation import Closure, Report
from railway.station.model import Category
from railway.station.timetable import ALWAYS, Connection
from tests.judging import advice, optimum, tracks
from tests.miniature import at, connection_station, situation, station, train

# Minutes late: R424, and R852 for its sake. From Jánošíková, Bažant and Kavička.
TABLE_2 = dict.fromkeys(range(0, 61, 5), 0) | {20: 1, 25: 6}


def holds(made, late):
    """How late R852 leaves if no track changes, and in the best plan."""
    day = situation(made, {"R424": late})
    return tuple(plan.calls["R852"].departure_delay / 60 for plan in (evaluate(day), optimum(day)))


def waits(max_wait, passengers=None, **changes):
    connection = Connection("R424", "R852", max_wait, passengers)
    return connection_station(connections=(connection,), **changes)


def with_settings(made, **settings):
    return replace(made, settings=replace(made.settings, **settings))


@pytest.mark.parametrize("method", ["optimise", "published"])
def test_table_2(method):
    for late, expected in TABLE_2.items():
        plan = advice(situation(connection_station(), {"R424": late}), method).evaluation
        assert plan.calls["R852"].departure_delay == expected * 60, late


@pytest.mark.parametrize("method", ["optimise", "published"])
def test_table_2_holds_at_praha(method):
    praha = example_station("praha")
    for late in (15, 20, 25, 30):
        day = situation(praha, {"R424": late}, "06:50", horizon=2700)
        assert advice(day, method).evaluation.calls["R852"].departure_delay == TABLE_2[late] * 60


def test_a_connection_is_due_up_to_the_last_second_of_the_waiting_time():
    # At 07:25 it is due: 8 min to change platform, or 4 across one. A second later it is not.
    assert holds(connection_station(), 28) == (13, 9)
    assert holds(connection_station(), 28 + 1 / 60) == (0, 0)


def test_a_due_connection_is_kept_however_dear():
    best = optimum(situation(connection_station(categories=(Category("R", 50),)), {"R424": 25}))
    assert (best.transfers[0].kept, best.transfers[0].hold, best.cost) == (True, 360, 301.75)


def test_a_blank_waiting_time_goes_by_the_categories_and_then_the_setting():
    # At 07:27 it is beyond the setting's 5 min, but within the 10 of R for R.
    assert holds(waits(None), 30) == (0, 0)
    assert holds(waits(None, waiting={("R", "R"): 600}), 30) == (15, 11)
    assert holds(with_settings(waits(None), max_wait=600), 30) == (15, 11)


def test_the_train_pair_overrules_the_categories():
    assert holds(waits(0, waiting={("R", "R"): 600}), 25) == (0, 0)


def test_always_waits_without_limit():
    # 08:57 + 8 or 4
    assert holds(waits(ALWAYS), 120) == (105, 101)


def test_transfer_times_may_be_given_per_pair_of_platforms():
    # 07:17 + 3 whichever way round the pair is written, so nobody need move.
    assert holds(connection_station(transfers={("II", "I"): 180}), 20) == (0, 0)
    assert holds(connection_station(transfers={("I", "II"): 720}), 20) == (9, 1)


@pytest.mark.parametrize(("entry", "leaves"), [("07:28", "07:38"), ("07:28:01", "07:20")])
def test_a_feeder_held_at_the_signal_is_waited_for_five_minutes_more(entry, leaves):
    # Due at 07:22. Held, it may arrive until 07:20 + 5 + 5.
    day = situation(connection_station(), {"R424": 25})
    judged = evaluate(day, Plan({"R424": Choice(entry=at(entry))}))
    assert judged.calls["R852"].departure == at(leaves)


@pytest.mark.parametrize(("reopens", "kept"), [("07:28", True), ("07:29", False)])
def test_a_due_connection_is_given_up_only_where_no_plan_keeps_it(reopens, kept):
    closures = (Closure("East", 0, at(reopens), "line"),)
    best = optimum(situation(connection_station(), {"R424": 25}, closures=closures))
    # Arriving at 07:30, across the platform, it lets R852 go at 07:34.
    assert best.transfers[0].kept == kept
    assert best.calls["R852"].departure == at("07:34" if kept else "07:20")


def test_the_connecting_train_moves_where_the_feeder_cannot():
    day = situation(connection_station(), {"R424": 25}, fixed={"R424": Choice("1")})
    assert tracks(optimum(day)) == {"R424": "1", "R852": "2"}


def test_both_trains_move_where_neither_may_use_the_other_platform():
    rails = station().tracks
    rails += tuple(replace(rails[0], name=name, platform="III") for name in "56")
    feeder, connecting = connection_station().trains
    made = connection_station(
        tracks=rails,
        trains=(
            replace(feeder, allowed_tracks=("1", "5")),
            replace(connecting, allowed_tracks=("4", "6")),
        ),
        categories=(Category("R", 2),),
    )
    best = optimum(situation(made, {"R424": 25}))
    # 4 min saved at weight 2 pay for changes of 1.95 and 1.75.
    assert (tracks(best), best.cost) == ({"R424": "5", "R852": "6"}, 12 + 3.7)


def test_nobody_waits_for_a_cancelled_feeder():
    day = replace(situation(waits(ALWAYS)), reports={"R424": Report(3600, cancelled=True)})
    assert evaluate(day).cost == optimum(day).cost == 0


@pytest.mark.parametrize(("hold", "late", "leaves"), [(True, 40, "07:41"), (False, 25, "07:20")])
def test_the_dispatcher_may_hold_a_train_or_send_it_off(hold, late, leaves):
    day = situation(connection_station(), {"R424": late}, verdicts={("R424", "R852"): hold})
    assert optimum(day).calls["R852"].departure == at(leaves)


def by_passengers(*later_services):
    """20 passengers change, and 100 are on board."""
    feeder, connecting = connection_station().trains
    trains = feeder, replace(connecting, passengers=100), *later_services
    return with_settings(waits(0, 20, trains=trains), hold_by_passengers=True)


def test_passenger_numbers_may_decide_in_place_of_the_rule_book():
    # 20 passengers x 60 min to the next service = 100 on board x 12 min: ready by 07:32.
    assert holds(by_passengers(), 27) == (12, 8)
    assert holds(by_passengers(), 28) == (0, 0)


def test_a_service_soon_after_makes_a_hold_less_worthwhile_unless_it_is_cancelled():
    made = by_passengers(train("R854", None, "07:50", "2", to_line="West"))
    # 20 x 30 min = 100 x 6 min: ready by 07:26.
    assert holds(made, 21) == (6, 2)
    assert holds(made, 22) == (0, 0)
    day = replace(
        situation(made), reports={"R424": Report(22 * 60), "R854": Report(cancelled=True)}
    )
    assert evaluate(day).transfers[0].kept
