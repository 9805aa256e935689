"""No method's plan, and no simulated day, breaks the independent checker of physical facts."""

import ast
import sys
from dataclasses import replace
from pathlib import Path

import pytest

from benchmarks import physical_checker
from benchmarks.physical import disrupted, invented, real_stations
from desk.day.examples import example_station
from railway.judging.judge import Judge, evaluate
from railway.running.plan import Choice, Plan
from railway.running.situation import Closure
from railway.station.infrastructure import Line, Route
from solver.search import Limits
from solver.station.methods.by_name import METHODS, advise
from tests.checking import faults, faults_when_run
from tests.miniature import at, situation, station, train


def assert_every_plan_can_be_run(day):
    for method in METHODS:
        found = advise(Judge(day), method, Limits(0.1, repeatable=True))
        assert found.status != "infeasible" or method != "optimise"
        assert found.status == "infeasible" or faults(day, found.evaluation) == []


@pytest.mark.parametrize("seed", range(150))
def test_plans_at_an_invented_station(seed):
    assert_every_plan_can_be_run(invented(seed))


@pytest.mark.parametrize("method", [None, "rules", "optimise"])
@pytest.mark.parametrize("seed", range(25))
def test_a_simulated_day_at_an_invented_station(seed, method):
    assert faults_when_run(invented(seed), method, seed) == []


@pytest.mark.parametrize("name", ["praha", "teaching"])
def test_plans_at_an_example_station(name):
    assert_every_plan_can_be_run(disrupted(example_station(name), 0, horizon=1800))


def test_plans_at_a_real_station(public_data):
    assert_every_plan_can_be_run(disrupted(real_stations(public_data)["Zug"](), 0, horizon=1800))


def test_the_checker_imports_nothing_of_perron():
    files = Path(physical_checker.__file__).parent.glob("*.py")
    nodes = (node for file in files for node in ast.walk(ast.parse(file.read_bytes())))
    imports = [node for node in nodes if isinstance(node, ast.Import | ast.ImportFrom)]
    names = {getattr(node, "module", None) or node.names[0].name for node in imports}
    others = (name for name in names if not name.startswith(physical_checker.__name__))
    assert {name.partition(".")[0] for name in others} <= sys.stdlib_module_names


def two(first, second, **tables):
    return station(
        train("A", *first[:3], **first[3]), train("B", *second[:3], **second[3]), **tables
    )


GROUP = Line("E", group="G"), Line("F", group="G")
OUT, IN = {"to_line": "E"}, {"from_line": "E"}


@pytest.mark.parametrize(
    ("made", "fault"),
    [
        (two(("08:00", "08:05", "1", {}), ("08:06", None, "1", {})), "hold track 1"),
        (
            two((None, "08:00", "1", OUT), (None, "08:01", "2", OUT), settings={"headway": 61}),
            "hold headway out E",
        ),
        (
            two(
                (None, "08:00", "1", OUT),
                ("08:03", None, "2", IN),
                routes=tuple(Route("E", t, ("x",)) for t in "12"),
            ),
            "hold section x",
        ),
        (
            two(
                (None, "08:00", "1", OUT),
                ("08:11", None, "2", IN),
                line_tracks=(Line("E", single_track=300),),
            ),
            "hold single E",
        ),
    ],
)
def test_the_checker_finds_an_overlap(made, fault):
    assert any(fault in each for each in faults(situation(made), evaluate(situation(made))))


@pytest.mark.parametrize(
    ("truth", "fault"),
    [
        ({"late": {"A": 1}}, "A passes the signal before it is there"),
        ({"late": {"B": -7}}, "A passes B on E"),
        ({"closures": (Closure("F", 0, at("09:00"), "line"),)}, "A uses closed F"),
        ({"lines": (Line("E", group="G"), Line("F", "", "G", "in"))}, "against the direction"),
        ({"lines": (Line("E", group="G"), Line("F"))}, "out of its group"),
        ({"stay": 600}, "A leaves too soon after A arrives"),
    ],
)
def test_the_checker_finds_a_plan_that_was_made_for_another_day(truth, fault):
    def day(late=None, closures=(), lines=GROUP, stay=None):
        first = "08:00", "08:05", "1", {**IN, **OUT, "stay": stay}
        made = two(first, ("08:06", None, "2", IN), line_tracks=lines)
        return replace(situation(made, late), closures=closures)

    plan = evaluate(day(), Plan({"A": Choice(to_line="F")}))
    assert faults(day(), plan) == []
    assert any(fault in each for each in faults(day(**truth), plan))
