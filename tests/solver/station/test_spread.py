"""Among plans of nearly one cost, the one that survives the likely errors."""

from dataclasses import replace

import pytest

from benchmarks.methods import disruption
from benchmarks.stations import plain_praha
from railway.judging.judge import Judge
from railway.station.estimate_errors import EstimateError
from railway.station.leipzig import LEIPZIG_ERRORS
from solver.search import Limits
from solver.station.methods.by_name import advise
from solver.station.methods.spread import with_room_for_errors
from tests.miniature import situation, station, train

# A train that is reported on time is so. A late one is likely to lose 3 min more, and up to 6.
HOPEFUL = EstimateError(0, 0, 0, 0, 0), EstimateError(0, 60, 0, 180, 360)


def advices(day, method="optimise"):
    judge = Judge(day)
    plain = advise(judge, method, Limits(5, repeatable=True))
    return plain, with_room_for_errors(judge, plain)


def must_move(next_on_2, errors=HOPEFUL, **settings):
    """A, 10 min late, finds B on track 1. Across the platform it would clear track 2 at 08:14."""
    made = station(
        train("B", "08:05", "08:30", "1"),
        train("A", "08:00", "08:02", "1"),
        train("C", next_on_2, "08:30", "2"),
        estimate_errors=errors,
        settings=settings,
    )
    return situation(made, {"A": 10}, now="08:04")


def test_late_train_is_not_put_just_ahead_of_another():
    plain, safer = advices(must_move("08:16"))
    assert (plain.evaluation.calls["A"].track, plain.status) == ("2", "optimal")
    assert safer.evaluation.calls["A"].track == "3"
    # The next platform costs 1.75 min, against 1 across this one.
    assert safer.evaluation.cost == plain.evaluation.cost + 0.75
    assert (safer.status, safer.bound) == ("feasible", plain.evaluation.cost)
    assert "0.75 min less" in safer.notes[0]


def test_plan_of_the_same_cost_is_still_optimal():
    plain, safer = advices(must_move("08:16", far_change=60))
    assert safer.evaluation.calls["A"].track in "34"
    assert (safer.status, safer.evaluation.cost) == ("optimal", plain.evaluation.cost)


@pytest.mark.parametrize(
    "day",
    [must_move("08:25"), must_move("08:16", errors=()), must_move("08:16", far_change=240)],
    ids=["the gap is wide", "estimates are exact", "safety is too dear"],
)
def test_best_plan_stays(day):
    plain, safer = advices(day)
    assert safer == plain
    assert safer.evaluation.calls["A"].track == "2"


def test_rule_of_thumb_is_left_as_it_is():
    plain, safer = advices(must_move("08:16"), "rules")
    assert safer == plain


@pytest.mark.parametrize("seed", range(6))
def test_safer_plan_is_as_sound_and_says_what_it_costs(seed):
    day = disruption(replace(plain_praha(), estimate_errors=LEIPZIG_ERRORS), seed)
    plain, safer = advices(day)
    judged = Judge(day).evaluate(safer.evaluation.plan)
    assert judged.rank == safer.evaluation.rank
    assert judged.rank[:2] == plain.evaluation.rank[:2]
    assert safer.bound == plain.bound <= judged.cost
    assert safer.status != "optimal" or judged.rank == plain.evaluation.rank
