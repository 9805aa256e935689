import math
import random
from itertools import combinations

import pytest

from railway.capacity.model import Bottleneck, Service
from solver.capacity.stem import share_out
from solver.search import Limits


def bottleneck(budget, **services):
    """Each service is its minutes and then its values."""
    criteria = tuple("abc"[: len(next(iter(services.values()))) - 1])
    made = (Service(n, v[0], dict(zip(criteria, v[1:], strict=True))) for n, v in services.items())
    return Bottleneck(tuple(made), criteria, budget)


def solved(made):
    return share_out(made, Limits(60))


@pytest.mark.parametrize("seed", range(30))
def test_small_random_cases_equal_exhaustive_search(seed):
    chance = random.Random(seed)
    rows = {
        name: [chance.randint(1, 9), *(chance.randint(0, 4) / 2 for _ in "abc")]
        for name in "uvwxyz"
    }
    made = bottleneck(chance.randint(3, 25), **rows)
    subsets = (each for size in range(7) for each in combinations(rows, size))
    choices = [made.values(each) for each in subsets if made.fits(each)]
    ideal = {c: max(values[c] for values in choices) for c in "abc"}
    best_for_one = [values for values in choices if any(values[c] == ideal[c] for c in "abc")]
    raw = {
        c: ideal[c] and (1 - min(v[c] for v in best_for_one) / ideal[c])
        / math.hypot(*(row[i] for row in rows.values()))
        for i, c in enumerate("abc", start=1)
    }  # fmt: skip
    weights = {c: raw[c] / sum(raw.values()) if any(raw.values()) else 1 / 3 for c in "abc"}
    d = min(max(weights[c] * (ideal[c] - values[c]) for c in "abc") for values in choices)

    answer = solved(made)
    assert (answer.status, answer.plan.ideal) == ("optimal", ideal)
    assert answer.plan.d == pytest.approx(d)
    assert not any(raw.values()) or answer.plan.weights == pytest.approx(weights)
    assert made.fits(answer.plan.selected)


def test_the_worst_value_counts_every_choice_that_ties_for_best():
    # x and y are both best for a; y has no b at all.
    assert solved(bottleneck(1, x=(1, 2, 1), y=(1, 2, 0), z=(1, 1, 2))).plan.worst == {
        "a": 1,
        "b": 0,
    }


def test_a_tie_is_reported():
    answer = solved(bottleneck(1, x=(1, 2, 1), y=(1, 1, 2)))
    assert {answer.plan.selected, *answer.plan.ties} == {("x",), ("y",)}
    assert answer.notes[0].startswith("Just as near the ideal")


def test_a_criterion_with_a_zero_ideal_has_no_weight():
    found = solved(bottleneck(1, x=(1, 2, 0), y=(1, 1, 0))).plan
    assert (found.selected, found.weights, found.d) == (("x",), {"a": 1, "b": 0}, 0)


def test_a_criterion_of_costs_is_weighed_by_its_worst_value():
    found = solved(bottleneck(2, x=(1, 3, -1), y=(1, 1, -3))).plan
    assert (found.selected, found.weights) == (("x",), pytest.approx({"a": 0.5, "b": 0.5}))


def test_when_everything_fits_everything_runs():
    answer = solved(bottleneck(0.3, x=(0.1, 2, 1), y=(0.2, 0, 0)))
    assert (answer.plan.selected, answer.plan.d) == (("x", "y"), 0)
    assert answer.notes == ("Every service fits the budget.",)


def test_with_no_time_there_is_still_a_choice_that_fits():
    answer = share_out(bottleneck(2, x=(1, 2, 1), y=(1, 1, 2), z=(1, 1, 1)), Limits(0))
    assert (answer.status, answer.plan.selected) == ("feasible", ("x", "y"))
