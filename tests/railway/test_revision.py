"""Judging a plan by what it changes gives what a full pass over the day would."""

import random
from dataclasses import replace

import pytest

from benchmarks.methods import disruption
from desk.day.examples import example_station
from railway.judging.conflicts import find_conflicts, in_order
from railway.judging.judge import Judge
from railway.running.forecast import forecast
from railway.running.plan import NO_CHOICE, Choice, Plan
from tests.solver.station.test_against_exhaustive_search import random_situation


def random_choice(dice, station, train):
    def sometimes(value):
        return value if dice.random() < 0.4 else None

    return Choice(
        sometimes(dice.choice(station.tracks).name),
        sometimes(train.time + dice.randrange(-300, 1200, 30)),
        sometimes(train.time + dice.randrange(0, 1800, 30)),
        dice.randrange(2),
        dice.randrange(2),
        sometimes(sometimes(train.time + dice.randrange(600))),
    )


def varied(dice, station, plan, trains):
    choices = {
        train.name: dice.choice([NO_CHOICE, *[random_choice(dice, station, train)] * 4])
        for train in dice.sample(trains, dice.randint(0, min(4, len(trains))))
    }
    flipped = {each.pair for each in station.connections if dice.random() < 0.2}
    return Plan(plan.choices, plan.dropped ^ flipped).with_choices(choices)


def assert_revision_is_exact(day, dice, trains):
    station = day.station
    fixed = varied(dice, station, Plan(), trains).choices if dice.random() < 0.3 else {}
    verdicts = {c.pair: dice.random() < 0.5 for c in station.connections if dice.random() < 0.1}
    day = replace(day, agreed=varied(dice, station, Plan(), trains), fixed=fixed, verdicts=verdicts)
    judge = Judge(day)
    for _ in range(4):
        plan = varied(dice, station, day.agreed, trains)
        revised, full = judge.evaluate(plan), forecast(judge.outlook, plan, judge.past)
        assert list(revised.calls.items()) == list(full.calls.items())
        assert revised.transfers == full.transfers
        assert list(revised.prices.items()) == list(judge.prices(full.calls).items())
        conflicts = [*revised.conflicts, *revised.later_conflicts, *revised.committed_conflicts]
        assert in_order(conflicts) == find_conflicts(judge.outlook, judge.past, full)


def test_on_small_crowded_stations():
    for seed in range(300):
        day = random_situation(seed, count=3 + seed % 8, track_count=3)
        assert_revision_is_exact(day, random.Random(seed), day.station.trains)


@pytest.mark.parametrize("seed", range(4))
def test_at_praha(seed):
    day = disruption(example_station("praha"), seed)
    near = [train for train in day.station.trains if abs(train.time - day.now - 3600) < 5400]
    assert_revision_is_exact(day, random.Random(seed), near)
