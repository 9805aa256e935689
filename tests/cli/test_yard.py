import pytest

from tests.planning import EXAMPLES

EXAMPLE = EXAMPLES / "yard"


@pytest.mark.parametrize(("crews", "optimum"), [(1, 16177.5), (2, 8652.5)])
def test_the_example_reaches_its_least_wagon_minutes(perron, crews, optimum):
    result = perron("yard", EXAMPLE, "--crews", crews, "--time-limit", 120, "--json").json
    assert (result["status"], result["wagon_minutes"], result["gap"]) == ("optimal", optimum, 0)
    assert {job["crew"] for job in result["order"]} == set(range(1, crews + 1))
    assert sum(train["wagons"] for train in result["outbound"]) == 129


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
