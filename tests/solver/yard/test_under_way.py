"""A limit on reception tracks, and work that has begun, against a search that shares no code."""

import random
from dataclasses import replace
from itertools import permutations

import numpy as np
import pytest

from railway.yard.evaluate import evaluate, score
from railway.yard.rules import first_come, greedy
from solver.search import Limits
from solver.yard import bound
from solver.yard import plan as planning
from solver.yard.arrays import YardArrays
from solver.yard.beam import build
from solver.yard.plan import plan_yard
from tests.solver.yard.test_plan import GOALS, priced, random_yard


def crowded(seed, count, goal="wagon-time"):
    """Some have a limit, some a clock, and some have lost or gained a crew since it began."""
    chance, made = random.Random(seed), random_yard(seed, count, goal)
    made = replace(made, reception_tracks=chance.choice((None, 1, 2, 2, 3, 3)))
    if chance.random() < 0.5:
        jobs = evaluate(made, tuple(chance.sample(first_come(made), count))).jobs
        made = made.at(sorted(job.start for job in jobs)[count // 2] - chance.choice((0, 30)), jobs)
        made = replace(made, crews=chance.choice((made.crews, made.crews, 1, 3)))
    return made


def can_start(yard, train, time, spans):
    """Whether it is in the yard by then, and a crew is free. `spans` are the starts and ends."""
    ahead = [job.train for job in yard.begun]
    ahead += (other.name for other in yard.queue[: yard.queue.index(train)])
    standing = sum(name not in spans or spans[name][1] > time for name in ahead)
    busy = sum(start <= time < end for start, end in spans.values())
    return time >= train.arrival and standing < (yard.reception_tracks or 99) and busy < yard.crews


def cost(yard, spans):
    """Wagon by wagon, the n-th of a destination leaves with the last wagon of its train."""
    seconds, finishes = -sum(t.arrival * sum(t.wagons) for t in yard.trains), []
    for place in yard.farthest_first:
        times = sorted(spans[t.name][1] for t in yard.trains for _ in range(t.wagons[place]))
        sizes = yard.outbound_sizes[place]
        seconds += sum(size * times[sum(sizes[: i + 1]) - 1] for i, size in enumerate(sizes))
        finishes.append(times[-1])
    return *(finishes if yard.goal == "farthest-first" else ()), seconds / 60


def brute_force(yard):
    """Every sequence of starts, each as soon after the one before as the rules allow."""
    costs = []
    for trains in permutations(yard.queue):
        spans, time = {job.train: (job.start, job.end) for job in yard.begun}, yard.now or 0
        for train in trains:
            moments = sorted({time, train.arrival, *(end for _, end in spans.values())})
            time = next(
                (t for t in moments if t >= time and can_start(yard, train, t, spans)), None
            )
            if time is None:
                break
            spans[train.name] = time, time + train.processing
        else:
            costs.append(cost(yard, spans))
    return min(costs)


@pytest.mark.parametrize("goal", GOALS)
@pytest.mark.parametrize("seed", [*range(24), 105, 168])
def test_the_optimum_is_that_of_a_brute_force(seed, goal, monkeypatch):
    made = crowded(seed, 6, goal)
    if seed % 2:
        monkeypatch.setattr(planning, "improve", lambda arrays, order, budget, reserve: order)
        monkeypatch.setattr(planning, "build", lambda blocks, prices, order, budget, reserve: order)
    answer = plan_yard(made, Limits(120))
    assert (answer.status, score(made, answer.plan)) == ("optimal", brute_force(made))


@pytest.mark.parametrize("seed", range(24))
def test_the_bound_holds_and_the_beam_builds_only_what_can_be_worked(seed):
    made = crowded(seed, 6)
    blocks, order, prices, queueing, budget = priced(made)
    assert max(queueing, bound.lower_bound(blocks, prices, budget)) / 2 <= brute_force(made)[0]
    built = build(blocks, prices, order, budget, 0)[None]
    assert (blocks.arrays.admitted(built) == built).all()


@pytest.mark.parametrize("seed", range(40))
def test_every_order_keeps_the_limit_and_the_begun_work(seed):
    made, chance = crowded(seed, 12), random.Random(seed)
    arrays = YardArrays(made)
    shuffled = (tuple(chance.sample(first_come(made), 12)) for _ in range(5))
    for order in (greedy(made), first_come(made), *shuffled):
        night = evaluate(made, order)
        spans = {job.train: (job.start, job.end) for job in night.jobs}
        assert night.jobs[: len(made.begun)] == made.begun
        for train in made.queue:
            start, others = spans[train.name][0], {**spans, train.name: (0, 0)}
            assert start >= (made.now or 0)
            assert can_start(made, train, start, others) or not train.processing
        assert cost(made, spans) == (night.wagon_minutes,)
        assert arrays.scores(np.array([arrays.places(order)]))[0, -1] == 2 * night.wagon_minutes


@pytest.mark.parametrize("seed", range(20))
def test_moving_the_clock_changes_no_job(seed):
    made = replace(crowded(seed, 12), now=None, begun=())
    for order in (greedy(made), first_come(made)):
        night = evaluate(made, order)
        for job in night.jobs:
            later = made.at(job.start + 30, night.jobs)
            assert set(evaluate(later, night.order).jobs) == set(night.jobs)
