import math
import random
from itertools import combinations

import pytest

from railway.capacity.figures import RawService, budget_minutes
from railway.capacity.model import Bottleneck, Service
from railway.errors import InputError
from solver.capacity.stem import share_out
from solver.search import Limits
from storage.capacity import read_bottleneck
from tests.planning.cases import EXAMPLES, tables

PAPER = EXAMPLES / "capacity.csv"


def bottleneck(budget, **services):
    """Each service is its minutes and then its values."""
    criteria = tuple("abc"[: len(next(iter(services.values()))) - 1])
    made = (Service(n, v[0], dict(zip(criteria, v[1:], strict=True))) for n, v in services.items())
    return Bottleneck(tuple(made), criteria, budget)


def solved(made):
    return share_out(made, Limits(60))


def test_the_papers_example_gives_its_solvers_figures(perron):
    result = perron("capacity", PAPER, "--budget", 50, "--json").json
    assert [*result["ideal"].values()] == [2.2, 5.4, 5, 30, 2.54]
    assert [round(w, 3) for w in result["weights"].values()] == [0.538, 0.233, 0.167, 0.019, 0.044]
    assert (round(result["d"], 3), result["selected"]) == (0.167, ["R", "Sp", "Os 2"])
    # The choice that its prose names is 0.5 short on section passengers.
    assert round(result["weights"]["section_passengers"] * (2.2 - (0.9 + 0.5 + 0.3)), 3) == 0.269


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


def test_when_nothing_fits_nothing_runs(perron):
    result = perron("capacity", PAPER, "--budget", 7, "--json").json
    assert (result["selected"], result["d"]) == ([], 0)
    assert result["notes"] == ["No service fits the budget."]


def test_a_satisfied_criterion_gives_up_no_more_than_it_is_allowed(perron):
    def second_round(amount):
        flags = "--budget", 50, "--relax", f"section_passengers={amount}", "--json"
        return perron("capacity", PAPER, *flags).json

    assert second_round(0.2)["selected"] == ["R", "Sp", "Os 2"]
    result = second_round(0.3)
    assert (result["selected"], len(result["rounds"])) == (["R", "Os 1", "Os 2"], 2)
    assert result["weights"]["section_passengers"] == 0
    assert sum(result["weights"].values()) == pytest.approx(1)


def test_a_dropped_criterion_is_gone_and_an_unknown_one_is_refused(perron):
    result = perron("capacity", PAPER, "--budget", 50, "--drop", "speed_use", "--json").json
    assert "speed_use" not in result["weights"]
    assert "nearest: speed_use" in perron("capacity", PAPER, "--budget", 50, "--drop", "speed").err


def test_a_floor_out_of_reach_is_said_to_be():
    given = tables(
        capacity="line,minutes,a;x,1,1",
        criteria="criterion,at_least;a,2",
        settings="setting,value;budget_min,5",
    )
    assert solved(read_bottleneck(given)[0]).status == "infeasible"


def test_the_choice_is_shown_at_each_budget_where_more_fits(perron):
    rounds = perron("capacity", PAPER, "--period", "60@75", "--vary-budget", "--json").json
    by_budget = {each["budget"]: each["selected"] for each in rounds["by_budget"]}
    assert rounds["budget"] == 22.5
    assert [*by_budget] == [0, 8, 9, 17, 20, 28, 29, 37, 40, 48, 49, 57]
    assert (by_budget[8], by_budget[57]) == (["R"], ["R", "Sp", "Os 1", "Os 2"])


def test_with_no_time_there_is_still_a_choice_that_fits():
    answer = share_out(bottleneck(2, x=(1, 2, 1), y=(1, 1, 2), z=(1, 1, 1)), Limits(0))
    assert (answer.status, answer.plan.selected) == ("feasible", ("x", "y"))


def test_the_helpers_work_out_the_papers_figures():
    # An hourly train twice in two hours, at 80 of 100 km/h, through two hubs and one interchange.
    raw = RawService("Os", 120, 60, 10, 500, 1500, 80, 100, 2, 1, ((30, 40), (20, 20), (13, 20)))
    service = raw.service()
    assert (service.minutes, *service.values.values()) == (20, 0.5, 1.5, 1.6, 10, 0.8)
    assert (budget_minutes(60, 0.75), budget_minutes(120, 0.833)) == (22.5, 50)


@pytest.mark.parametrize(
    ("table", "message"),
    [
        ("line,minutes;x,1", "between 1 and 50 criteria"),
        ("line,minutes,a", "no rows"),
        ("line,minutes,a;x,-1,1", "row 2, column minutes"),
        ("line,minutes,a;x,1,1;x,1,lots", "row 3, column a: 'lots' is not a number"),
    ],
)
def test_a_faulty_table_is_explained(table, message):
    with pytest.raises(InputError, match=message):
        read_bottleneck(tables(capacity=table))


def test_a_blank_figure_counts_as_zero_with_a_warning():
    made, (warning,) = read_bottleneck(tables(capacity="line,minutes,a;x,1,;y,1,2"))
    assert made.values(["x"]) == {"a": 0}
    assert str(warning) == "capacity, row 2, column a: no figure, so it counts as 0"
