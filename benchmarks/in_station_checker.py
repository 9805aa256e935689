"""Checks a plan for the in-station benchmark from the published rules alone.

It reads the file itself and imports nothing of Perron's, so it cannot share the solver's mistakes.
"""

import json
import math
import re
from collections.abc import Iterator, Mapping, Sequence
from itertools import combinations
from pathlib import Path
from typing import Any

Data = Mapping[str, list[Any]]


class InvalidPlanError(Exception):
    pass


def checked_cost(file: Path, plan: Sequence[Mapping[str, Any]]) -> int:
    """The sum of end times of a valid plan, given as the `trains` of the command's JSON."""
    data = _read(file)
    _require([row["train"] for row in plan] == data["t_name"], "every train runs once")
    held, cost = [], 0
    for train, row in enumerate(plan):
        route, start, dwell = row["route"] - 1, row["start"], row["dwell"]
        _require(row["route"] in data["t_routes"][train], f"{row} takes one of its routes")
        _require(start >= data["t_est"][train], f"{row} starts in time")
        _require(_is_dwell_allowed(data, train, route, dwell), f"{row} dwells as it may")
        held += [(train, *span) for span in _spans(data, train, route, start, dwell)]
        cost += start + data["r_dur_min"][route] + dwell
    for (a, edge_a, from_a, to_a), (b, edge_b, from_b, to_b) in combinations(held, 2):
        if a != b and edge_a == edge_b:
            _require(max(from_a, from_b) >= min(to_a, to_b), f"edge {edge_a} has one train")
    _check_entry_order(data, plan)
    return cost


def _read(file: Path) -> Data:
    data = {}
    for name, array in re.findall(r"(\w+) = (\[.*?\]);", file.read_text(), flags=re.DOTALL):
        listed = array.replace("{", "[").replace("}", "]")
        if name in ("t_type", "e_type"):
            listed = re.sub(r"(\w+)", r'"\1"', listed)
        data[name] = json.loads(listed)
    return data


def _blocks(data: Data, route: int) -> range:
    return range(data["r_block_start"][route] - 1, data["r_block_end"][route])


def _is_dwell_allowed(data: Data, train: int, route: int, dwell: int) -> bool:
    kind = data["t_type"][train]
    if kind == "origin" or not any(data["b_stop"][block] for block in _blocks(data, route)):
        return dwell == 0
    longest = max(data["r_dwell_min"][other - 1] for other in data["t_routes"][train])
    return bool(data["r_dwell_min"][route] <= dwell <= (longest if kind == "vanish" else math.inf))


def _spans(
    data: Data, train: int, route: int, start: int, dwell: int
) -> Iterator[tuple[int, float, float]]:
    kind, stop, begin = data["t_type"][train], data["b_stop"], start
    blocks = _blocks(data, route)
    for block in blocks:
        if block != blocks[0]:
            begin += data["b_dur"][block - 1] + data["b_start_offset"][block]
            begin += dwell if stop[block - 1] and not stop[block] else 0
        end = begin + data["b_dur"][block] + (dwell if stop[block] else 0)
        since = min(data["t_est"]) if stop[block] and kind == "origin" else begin
        yield data["b_edge"][block], since, math.inf if stop[block] and kind == "dest" else end


def _check_entry_order(data: Data, plan: Sequence[Mapping[str, Any]]) -> None:
    entering = [train for train, kind in enumerate(data["t_type"]) if kind != "origin"]
    edges = [data["b_edge"][data["r_block_start"][row["route"] - 1] - 1] for row in plan]
    for a, b in combinations(sorted(entering, key=lambda train: data["t_est"][train]), 2):
        if edges[a] == edges[b]:
            _require(plan[a]["start"] <= plan[b]["start"], f"trains {a + 1}, {b + 1} keep order")


def _require(holds: bool, rule: str) -> None:
    if not holds:
        raise InvalidPlanError(f"it is not true that {rule}")
