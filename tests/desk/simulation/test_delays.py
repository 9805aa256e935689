from collections import defaultdict
from dataclasses import replace
from statistics import fmean, median

import pytest

from desk.day.examples import example_station
from desk.simulation.delays import Lateness, lateness_by_category, random_incidents
from railway.judging.judge import Judge
from railway.running.situation import Situation
from railway.station.estimate_errors import ErrorTable, EstimateError
from railway.station.leipzig import LEIPZIG_ERRORS
from railway.station.model import Category
from railway.station.timetable import Train
from tests.miniature import at, situation, station, train


def estimates(made, lateness=None, seed=1, day=0):
    found = defaultdict(list)
    for incident in random_incidents(
        Situation(made), lateness_by_category(made, lateness), seed, day
    ):
        found[incident.news.train].append((incident.time, incident.news.seconds))
    return found


def test_category_sets_its_own_lateness():
    trains = [Train(f"{c}{n}", 30000, 30060, "1", c) for c in ("IC", "Os") for n in range(1500)]
    made = station(*trains, categories=(Category("IC", late_share=0.6, mean_delay=900),))
    truth = {name: heard[-1][1] for name, heard in estimates(made, Lateness(0.2, 300)).items()}
    for category, share, mean in (("IC", 0.6, 900), ("Os", 0.2, 300)):
        delays = [delay for name, delay in truth.items() if name.startswith(category) and delay]
        assert len(delays) / 1500 == pytest.approx(share, abs=0.04)
        assert fmean(delays) == pytest.approx(mean, rel=0.15)


def test_seed_and_day_decide_the_delays():
    made = example_station("teaching")
    assert estimates(made) == estimates(made)
    assert estimates(made, seed=2) != estimates(made) != estimates(made, day=1)


def test_train_is_as_late_whatever_other_trains_run():
    made = example_station("teaching")
    fewer = replace(
        made, trains=made.trains[4:6] + made.trains[10:12] + made.trains[13:], connections=()
    )
    assert estimates(fewer).items() <= estimates(made).items()


def test_estimates_change_and_are_revised_before_the_train_is_due_by_them():
    made = example_station("praha")
    expected, heard = Judge(Situation(made)).outlook.expected, estimates(made, Lateness(1, 900))
    assert all(len(each) > 1 for each in heard.values() if each[-1][1] >= 600)
    for name, each in heard.items():
        believed = 0
        for time, estimate in each:
            assert time < expected[name].signal + min(believed, estimate)
            believed = estimate


def test_a_train_that_is_brought_in_hours_ahead_is_reported_before_then():
    made = station(train("A", None, "12:00", "1", stay=3 * 3600))
    for seed in range(10):
        assert estimates(made, Lateness(1, 900), seed)["A"][0][0] < at("08:58")


def errors_heard(table, lead, count=4000):
    """Of many trains: each estimate at that lead, and its error, in minutes."""
    trains = [Train(str(number), 30000, 30060, "1") for number in range(count)]
    heard = estimates(station(*trains, estimate_errors=table))
    assert sum(map(len, heard.values())) < 2.5 * count
    for each in ([(0, 0), *heard[own.name]] for own in trains):
        estimate = [seconds for time, seconds in each if time <= 30000 - 60 * lead][-1]
        yield estimate // 60, (each[-1][1] - estimate) // 60


@pytest.mark.parametrize("lead", [5, 30])
def test_estimates_give_back_the_quantiles_of_leipzig(lead):
    heard, table = list(errors_heard((), lead)), ErrorTable(LEIPZIG_ERRORS)
    for least, most in ((0, 0), (1, 4), (5, 240)):
        # No simulated train is early.
        found = [(60 * error, table.spread(60 * lead, 60 * estimate).at_least(-60 * estimate))
                 for estimate, error in heard if least <= estimate <= most]  # fmt: skip
        for place, share in enumerate((0.1, 0.5, 0.9)):
            assert fmean(error < spread[place] for error, spread in found) < share + 0.03
            assert fmean(error <= spread[place] for error, spread in found) > share - 0.03
    assert any(estimate == 0 and error >= 5 for estimate, error in heard)


def test_a_station_with_a_table_of_its_own_gets_those_errors():
    exact = (EstimateError(0, 0, 0, 0, 0),)
    assert {error for _, error in errors_heard(exact, 20, 500)} == {0}
    hopeful = (*exact, EstimateError(0, 60, 0, 300, 600))
    assert median(error for estimate, error in errors_heard(hopeful, 20, 900) if estimate > 9) > 3


def test_random_delay_comes_on_top_of_a_reported_one():
    made = station(train("A", "08:00", "08:05", "1"))
    lateness = {"": Lateness(1, 300)}
    alone = random_incidents(Situation(made), lateness, 1)[-1]
    on_top = random_incidents(situation(made, {"A": 10}), lateness, 1)[-1]
    assert on_top.news.seconds == alone.news.seconds + 600
