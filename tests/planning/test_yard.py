import random
import threading
from collections import Counter
from dataclasses import replace
from itertools import combinations, permutations

import pytest

from railway.errors import InputError
from railway.yard.evaluate import evaluate, score
from railway.yard.model import Destination, Inbound, Yard
from railway.yard.rules import first_come, greedy
from solver.search import Budget, Limits
from solver.yard import plan as planning
from solver.yard.arrays import YardArrays
from solver.yard.bound import lower_bound
from solver.yard.plan import plan_yard
from storage.yard import read_yard
from tests.miniature import at
from tests.planning.cases import EXAMPLES, tables

EXAMPLE = EXAMPLES / "yard"
GOALS = "wagon-time", "farthest-first"
DESTINATIONS = "destination,wagons_per_train,distance_km;Near,10,5;Far,10,50"


def yard(crews=1, **trains):
    """Each train is its arrival and processing in minutes, then wagons for Near and for Far."""
    inbound = (Inbound(name, 60 * t[0], 60 * t[1], t[2:]) for name, t in trains.items())
    return Yard((Destination("Near", 10, 5), Destination("Far", 10, 50)), tuple(inbound), crews)


def random_yard(seed, count, goal="wagon-time"):
    chance = random.Random(seed)
    destinations = (
        Destination(name, chance.randint(4, 12), chance.randint(1, 4)) for name in "NES"
    )
    trains = (
        Inbound(str(i), 30 * chance.randint(0, 8 * count), 30 * chance.choice((0, 9, 15, 22, 40)),
                tuple(chance.choice((0, chance.randint(1, 11))) for _ in "NES"))
        for i in range(count)
    )  # fmt: skip
    return Yard(
        tuple(destinations), tuple(trains), chance.randint(1, 3), goal, even_trains=seed % 3 == 0
    )


def least_score(made):
    return min(score(made, order) for order in permutations(made.train_by_name))


@pytest.mark.parametrize(("crews", "optimum"), [(1, 16177.5), (2, 8652.5)])
def test_the_example_reaches_its_least_wagon_minutes(perron, crews, optimum):
    result = perron("yard", EXAMPLE, "--crews", crews, "--time-limit", 120, "--json").json
    assert (result["status"], result["wagon_minutes"], result["gap"]) == ("optimal", optimum, 0)
    assert {job["crew"] for job in result["order"]} == set(range(1, crews + 1))
    assert sum(train["wagons"] for train in result["outbound"]) == 129


def test_a_train_leaves_when_its_norm_is_full_and_the_rest_with_the_last_wagon():
    night = evaluate(yard(a=(0, 10, 6, 0), b=(0, 10, 6, 0), c=(5, 10, 1, 0)), ("a", "b", "c"))
    assert [(train.time, train.wagons) for train in night.outbound] == [(1200, 10), (1800, 3)]
    # Ten wagons stay 20 min, two 30 min, and the one of c 25 min.
    assert night.wagon_minutes == 200 + 60 + 25


def test_outbound_trains_can_be_sized_evenly():
    made = yard(a=(0, 10, 23, 20))
    assert made.outbound_sizes == ((10, 10, 3), (10, 10))
    assert replace(made, even_trains=True).outbound_sizes == ((8, 8, 7), (10, 10))


def test_the_rule_prefers_completing_a_train_to_the_longest_train():
    made = yard(long=(0, 10, 9, 9), completes=(0, 10, 10, 0), late=(60, 10, 9, 9))
    assert greedy(made) == ("completes", "long", "late")
    assert greedy(replace(made, goal="farthest-first"))[0] == "long"


def test_the_rule_then_prefers_what_the_next_outbound_train_lacks():
    # After `first`, Near lacks 2 and Far 10: half of one gap beats four tenths of the other.
    made = yard(first=(0, 10, 8, 0), longer=(1, 10, 0, 4), fills=(1, 10, 1, 0), late=(60, 10, 9, 9))
    assert greedy(made)[:2] == ("first", "fills")


@pytest.mark.parametrize("goal", GOALS)
@pytest.mark.parametrize("seed", range(12))
def test_small_random_yards_equal_exhaustive_search(seed, goal, monkeypatch):
    made = random_yard(seed, 5, goal)
    if seed % 2:
        monkeypatch.setattr(planning, "improve", lambda arrays, order, budget, reserve: order)
    answer = plan_yard(made, Limits(120))
    assert (answer.status, score(made, answer.plan)) == ("optimal", least_score(made))


@pytest.mark.parametrize("seed", range(10))
def test_the_lower_bound_never_passes_the_optimum(seed):
    made = random_yard(seed, 5)
    arrays = YardArrays(made)
    bound = lower_bound(arrays, arrays.places(first_come(made)), Budget(Limits(120))) / 2
    assert 0 < bound <= least_score(made)[0]


@pytest.mark.parametrize("goal", GOALS)
@pytest.mark.parametrize("seed", range(6))
def test_every_plan_keeps_the_rules_and_optimise_is_never_worse(seed, goal):
    made = random_yard(seed, 8 + 4 * seed, goal)
    optimised = plan_yard(made, Limits(0.1)).plan
    assert score(made, optimised) <= min(score(made, greedy(made)), score(made, first_come(made)))
    for order in (optimised, greedy(made), first_come(made)):
        night, left = evaluate(made, order), Counter()
        for train in night.outbound:
            left[train.destination] += train.wagons
        for place, destination in enumerate(made.destinations):
            assert left[destination.name] == sum(train.wagons[place] for train in made.trains)
            own = (t.wagons for t in night.outbound if t.destination == destination.name)
            assert all(0 < wagons <= destination.norm for wagons in own)
        for one, other in combinations(night.jobs, 2):
            assert one.crew != other.crew or one.end <= other.start or other.end <= one.start
        assert all(job.start >= made.train_by_name[job.train].arrival for job in night.jobs)
        arrays = YardArrays(made)
        assert arrays.scores(arrays.places(order)[None])[0, -1] == 2 * night.wagon_minutes


def test_a_cancelled_search_still_gives_an_order():
    made, stop = random_yard(1, 300), threading.Event()
    stop.set()
    answer = plan_yard(made, Limits(120, stop))
    assert (answer.status, len(answer.plan)) == ("feasible", 300)


def test_a_yard_with_one_train_or_no_wagons_is_planned():
    assert plan_yard(yard(9, only=(0, 5, 3, 0)), Limits(120)).status == "optimal"
    assert plan_yard(yard(empty=(0, 5, 0, 0)), Limits(120)).plan == ("empty",)


def test_local_wagons_are_there_from_the_start_and_time_runs_in_half_minutes():
    inbound = "train,arrival,processing_min,Far;local,,7.2,3;Pn,18:00,10,"
    made, warnings = read_yard(
        tables(inbound=inbound, destinations=DESTINATIONS, delays="train,delay_min;Pn,5")
    )
    assert made.trains[0] == Inbound("local", at("18:00"), 450, (0, 3))
    assert made.trains[1].arrival == at("18:05")
    assert [str(w) for w in warnings] == [
        "inbound, row 2, column processing_min: rounded up to the next half-minute"
    ]


def test_a_time_that_may_be_after_midnight_is_queried():
    inbound = "train,arrival,processing_min,Far;a,23:50,5,3;b,00:20,5,3"
    assert "write 24:20" in str(read_yard(tables(inbound=inbound, destinations=DESTINATIONS))[1][0])


@pytest.mark.parametrize(
    ("changed", "message"),
    [
        ({"inbound": "train,arrival,processing_min,Fra;a,18:00,5,3"}, r"column Fra.*nearest: Far"),
        ({"inbound": "train,arrival,processing_min,Far;a,18:00,5,1.5"}, "not a whole number"),
        ({"destinations": "destination,wagons_per_train,distance_km;Far,0,1"}, "more than 0"),
        ({"delays": "train,delay_min;b,5"}, "delays, row 2, column train: there is no train b"),
    ],
)
def test_a_faulty_table_is_explained(changed, message):
    sound = {
        "inbound": "train,arrival,processing_min,Far;a,18:00,5,3",
        "destinations": DESTINATIONS,
    }
    with pytest.raises(InputError, match=message):
        read_yard(tables(**sound | changed))


def test_the_command_scores_a_given_order_a_delay_and_the_rule(perron, tmp_path):
    def result(*flags):
        return perron("yard", EXAMPLE, "--crews", 1, "--json", *flags).json

    as_they_come = result("--order", "Pn 1|Mn 2|Pn 3|Mn 4|Pn 5|Mn 6", "--out", tmp_path)
    assert as_they_come["wagon_minutes"] == as_they_come["first_come_wagon_minutes"]
    assert (tmp_path / "order.csv").read_text("utf-8-sig").splitlines()[1] == "Pn 1,1,18:00,18:40"
    by_rule = result("--method", "greedy", "--delay", "Mn 2=240", "--even")
    assert by_rule["status"] == "feasible"
    assert by_rule["order"][-1] == {
        "train": "Mn 2",
        "crew": 1,
        "start": "22:00:00",
        "end": "22:25:00",
    }
    assert perron("yard", EXAMPLE, "--crews", 1, "--order", "Pn 1").status == 2
    assert perron("yard", EXAMPLE, "--crews", 0).status == 2
    assert "--crews" in perron("yard", EXAMPLE).err
