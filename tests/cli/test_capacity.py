import pytest

from tests.planning import EXAMPLES

PAPER = EXAMPLES / "capacity.csv"


def test_the_papers_example_gives_its_solvers_figures(perron):
    result = perron("capacity", PAPER, "--budget", 50, "--json").json
    assert [*result["ideal"].values()] == [2.2, 5.4, 5, 30, 2.54]
    assert [round(w, 3) for w in result["weights"].values()] == [0.538, 0.233, 0.167, 0.019, 0.044]
    assert (round(result["d"], 3), result["selected"]) == (0.167, ["R", "Sp", "Os 2"])
    # The choice that its prose names is 0.5 short on section passengers.
    assert round(result["weights"]["section_passengers"] * (2.2 - (0.9 + 0.5 + 0.3)), 3) == 0.269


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


def test_the_choice_is_shown_at_each_budget_where_more_fits(perron):
    rounds = perron("capacity", PAPER, "--period", "60@75", "--vary-budget", "--json").json
    by_budget = {each["budget"]: each["selected"] for each in rounds["by_budget"]}
    assert rounds["budget"] == 22.5
    assert [*by_budget] == [0, 8, 9, 17, 20, 28, 29, 37, 40, 48, 49, 57]
    assert (by_budget[8], by_budget[57]) == (["R"], ["R", "Sp", "Os 1", "Os 2"])


def test_a_service_must_run(perron):
    flags = "capacity", EXAMPLES / "capacity.csv", "--json", "--must-run"
    result = perron(*flags, "Os 1", "--budget", 50).json
    assert (result["selected"], result["must_run"]) == (["R", "Os 1", "Os 2"], ["Os 1"])
    assert perron(*flags, "Os 1", "--budget", 10).json["status"] == "infeasible"
    assert "there is no service Os 9" in perron(*flags, "Os 9", "--budget", 50).err


def test_no_choice_is_scored_where_the_services_that_must_run_do_not_fit(perron):
    told = perron("capacity", "plzen-zatec", "--budget", 5, "--must-run", "R").out
    assert told.startswith("The services that must run need 8 min, and the budget is 5.")


def test_a_mistyped_example_is_answered_with_its_name(perron):
    refused = perron("capacity", "Plzen-Zatek")
    assert refused.status == 2
    assert refused.err == "Plzen-Zatek: there is no such file or folder (nearest: plzen-zatec)\n"
