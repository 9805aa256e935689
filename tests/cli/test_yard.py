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


def test_a_night_is_planned_again_from_its_clock(perron, tmp_path):
    def run(*flags):
        return perron("yard", EXAMPLE, "--crews", 1, "--time-limit", 120, *flags)

    first = run("--out", tmp_path, "--json").json["order"]
    done = [job for job in first if job["start"] < "19:10"]
    late, flags = first[len(done)], ("--now", "19:10", "--following", tmp_path)
    again = run(*flags, "--delay", f"{late['train']}=240", "--json").json
    assert again["order"][: len(done)] == done
    assert (again["now"], again["begun"]) == ("19:10:00", [job["train"] for job in done])
    assert {"train": late["train"], "was_crew": 1, "was_start": late["start"]} in again["changed"]
    assert run(*flags, "--json").json["changed"] == []
    assert "in hand" in run(*flags).out
    refused = run(*flags, "--delay", f"{done[0]['train']}=240")
    assert (refused.status, "cannot have begun" in refused.err) == (2, True)
    assert run("--now", "19:10", "--json").json["begun"] == ["Pn 1", "Mn 2", "Pn 3"]
    assert "--now" in run("--now", "soon").err


def test_reception_tracks_limit_the_order(perron):
    flags = "yard", EXAMPLE, "--crews", 1, "--reception-tracks", 1, "--json"
    result = perron(*flags, "--order", "Mn 2|Pn 1|Pn 3|Mn 4|Pn 5|Mn 6").json
    assert result["wagon_minutes"] == result["first_come_wagon_minutes"]
    assert result["held"][0] == {"train": "Mn 2", "until": "18:40:00"}
    assert result["notes"] == ["Passed over until there is room for them: Mn 2"]


def test_a_faulty_order_is_answered_with_the_trains_at_fault(perron):
    order = [
        job["train"]
        for job in perron("yard", "night", "--method", "greedy", "--json").json["order"]
    ]
    refused = perron("yard", "night", "--order", "|".join(["Pn 1", *order[1:]]))
    assert refused.err.endswith(f"every inbound train once: see Pn 1, {order[0]}\n")


def test_the_rule_is_not_said_to_save_anything_against_itself(perron):
    lines = perron("yard", "night", "--method", "greedy").out.splitlines()
    assert [line.split(":")[0] for line in lines if "saves" in line] == ["First come, first served"]
