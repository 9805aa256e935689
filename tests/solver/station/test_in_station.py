"""The public benchmark's problem: on small instances of our own, and on the published ones."""

import csv
import random
import threading

import pytest

from benchmarks.in_station_checker import InvalidPlanError, checked_cost
from solver.search import Limits
from solver.station.translation.in_station import solve_instance
from storage.dzn import read_instance


def write_instance(path, trains):
    """A train is (kind, earliest, platforms): in by edge 1 for 10 s, 60 s there, out by edge 2."""
    arrays = {name: [] for name in ("t_name", "t_type", "t_est", "t_routes")}
    routes, blocks = [], []
    for number, (kind, earliest, platforms) in enumerate(trains, start=1):
        own = []
        for platform in platforms:
            way = [(1, 10, 0, "false"), (platform, 5, 0, "true"), (2, 10, 0, "false")]
            way = way[kind == "origin" : 3 - (kind in ("dest", "vanish"))]
            dwell, duration = 0 if kind == "origin" else 60, sum(block[1] for block in way)
            routes.append((dwell, duration, len(blocks) + 1, len(blocks) + len(way)))
            blocks += way
            own.append(len(routes))
        values = f'"T{number}"', kind, earliest, "{" + ",".join(map(str, own)) + "}"
        for name, value in zip(list(arrays), values, strict=True):
            arrays[name].append(value)
    names = "r_dwell_min r_dur_min r_block_start r_block_end b_edge b_dur b_start_offset b_stop"
    columns = *zip(*routes, strict=True), *zip(*blocks, strict=True)
    arrays |= dict(zip(names.split(), columns, strict=True))
    path.write_text("".join(f"{n} = [{', '.join(map(str, v))}];\n" for n, v in arrays.items()))
    return path


@pytest.mark.parametrize(
    ("trains", "cost"),
    [
        # 25 s of running and 60 s of dwell.
        ([("pass", 0, [3])], 85),
        # The second enters 10 s behind the first, for the other platform.
        ([("pass", 0, [3, 4]), ("pass", 0, [3, 4])], 85 + 95),
        # One platform, held from 10 to 75: the second starts at 65.
        ([("pass", 0, [3]), ("pass", 0, [3])], 85 + 150),
        # The origin train holds the platform from the opening until 105, and ends at 115.
        ([("origin", 100, [3]), ("pass", 0, [3])], 115 + 180),
        # A train that stays for ever leaves the only platform of the one behind it free.
        ([("dest", 0, [3, 4]), ("vanish", 20, [3])], 75 + 95),
    ],
)
def test_a_small_instance_has_its_optimum(tmp_path, perron, trains, cost):
    file = write_instance(tmp_path / "small.dzn", trains)
    result = perron("benchmark", file, "--json").json
    assert (result["status"], result["cost"], result["bound"]) == ("optimal", cost, cost)
    assert checked_cost(file, result["trains"]) == cost


def test_an_instance_with_no_plan_is_infeasible(tmp_path, perron):
    file = write_instance(tmp_path / "full.dzn", [("dest", 0, [3]), ("pass", 20, [3])])
    result = perron("benchmark", file, "--json").json
    assert (result["status"], result["cost"]) == ("infeasible", None)


def test_the_checker_refuses_two_trains_on_an_edge(tmp_path):
    file = write_instance(tmp_path / "small.dzn", [("pass", 0, [3]), ("pass", 0, [3])])
    plan = [
        {"train": "T1", "route": 1, "start": 0, "dwell": 60},
        {"train": "T2", "route": 2, "start": 64, "dwell": 60},
    ]
    with pytest.raises(InvalidPlanError, match="edge 3"):
        checked_cost(file, plan)


def test_a_search_that_is_stopped_still_has_a_valid_plan(tmp_path):
    chance = random.Random(1)
    trains = [("pass", chance.randrange(600), chance.sample(range(3, 7), 2)) for _ in range(30)]
    file = write_instance(tmp_path / "busy.dzn", trains)
    stop = threading.Event()
    stop.set()
    outcome = solve_instance(read_instance(file), Limits(60, stop))
    assert outcome.status == "feasible"
    assert outcome.bound < checked_cost(file, [t._asdict() for t in outcome.trains]) == outcome.cost


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        ("t_est = [0]", "t_est = [soon]", "t_est cannot hold 'soon'"),
        ("t_est = [0]", "t_est = [0, 1]", "differ in length"),
        ("t_est", "t_first", "t_est is missing"),
        ("{1}", "{7}", "routes that do not exist"),
        ("r_block_end = [3]", "r_block_end = [9]", "blocks that do not exist"),
    ],
)
def test_a_damaged_file_is_named_with_the_cause(tmp_path, perron, old, new, cause):
    file = write_instance(tmp_path / "damaged.dzn", [("pass", 0, [3])])
    file.write_text(file.read_text().replace(old, new))
    outcome = perron("benchmark", file)
    assert outcome.status == 2
    assert "damaged.dzn" in outcome.err
    assert cause in outcome.err


def test_published_instances_of_up_to_twelve_trains_are_proved_at_the_best_known(public_data):
    with (public_data / "in-station" / "best-known.csv").open() as lines:
        known = {row["instance"]: int(row["sum_of_end_times"]) for row in csv.DictReader(lines)}
    for name, best in known.items():
        if name < "t013":
            file = public_data / "in-station" / name
            outcome = solve_instance(read_instance(file), Limits(30, repeatable=True))
            assert (outcome.status, outcome.cost) == ("optimal", best), name
            assert checked_cost(file, [train._asdict() for train in outcome.trains]) == best
