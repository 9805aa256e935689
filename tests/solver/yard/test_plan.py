import random
import threading
from collections import Counter
from itertools import combinations, permutations

import pytest

from railway.yard.evaluate import evaluate, score
from railway.yard.model import Destination, Inbound, Yard
from railway.yard.rules import first_come, greedy
from solver.search import Budget, Limits
from solver.yard import bound, sorted_sets
from solver.yard import plan as planning
from solver.yard.arrays import YardArrays
from solver.yard.beam import build
from solver.yard.plan import plan_yard
from solver.yard.prices import Blocks, crew_prices
from tests.planning import yard

GOALS = "wagon-time", "farthest-first"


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


@pytest.mark.parametrize("goal", GOALS)
@pytest.mark.parametrize("seed", range(12))
def test_small_random_yards_equal_exhaustive_search(seed, goal, monkeypatch):
    made = random_yard(seed, 5, goal)
    if seed % 2:
        monkeypatch.setattr(planning, "improve", lambda arrays, order, budget, reserve: order)
        monkeypatch.setattr(planning, "build", lambda blocks, prices, order, budget, reserve: order)
    answer = plan_yard(made, Limits(120))
    assert (answer.status, score(made, answer.plan)) == ("optimal", least_score(made))


def priced(made):
    arrays, budget = YardArrays(made), Budget(Limits(120))
    order = arrays.places(first_come(made))
    blocks = Blocks(arrays, int(arrays.ends(order[None]).max()))
    return blocks, order, *crew_prices(blocks, order, budget, 0), budget


@pytest.mark.parametrize("seed", range(12))
def test_the_lower_bound_never_passes_the_optimum(seed, monkeypatch):
    if seed % 2:
        # As in a large yard: old trains count as sorted, and branches are dropped.
        monkeypatch.setattr(sorted_sets, "_OPEN_TRAINS", 4)
        monkeypatch.setattr(bound, "_BRANCHES", (100, 100))
    made = random_yard(seed, 6)
    blocks, _, prices, queueing, budget = priced(made)
    assert 0 < max(queueing, bound.lower_bound(blocks, prices, budget)) / 2 <= least_score(made)[0]


def test_the_lower_bound_counts_both_the_queue_and_the_wait_for_the_norm():
    made = yard(early=(0, 10, 3, 0), small=(60, 10, 3, 0), large=(60, 10, 4, 0))
    blocks, _, prices, queueing, budget = priced(made)
    # The queue alone is 3 * 10 + 4 * 10 + 3 * 20.
    assert 120 < queueing / 2 <= 130
    # With crews to spare all leave at 70, which is 3 * 70 + 7 * 10; in truth they leave at 80.
    assert 280 + 20 < bound.lower_bound(blocks, prices, budget) / 2 <= 380


def test_the_beam_alone_leaves_a_crew_waiting_for_a_full_train():
    made = yard(small=(0, 60, 1, 0), full=(1, 10, 0, 10))
    blocks, order, prices, _, budget = priced(made)
    assert blocks.arrays.order(build(blocks, prices, order, budget, 0)) == ("full", "small")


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
