"""Checks a plan against physical facts. Written from the manual; it imports nothing of Perron's.

It reads a station's tables as text, what is known of the day, and the JSON that `propose` prints.
It recomputes every time from the arrivals and departures, and trusts no verdict in the JSON.
"""

from collections.abc import Mapping, Sequence
from typing import Any

from benchmarks.physical_checker import running, stock
from benchmarks.physical_checker.reading import Reading
from benchmarks.physical_checker.terms import NEVER, Closed, Day, Row

__all__ = ["NEVER", "Closed", "Day", "faults"]


def faults(
    tables: Mapping[str, Sequence[Row]],
    day: Day,
    before: Mapping[str, Any],
    plan: Mapping[str, Any],
) -> list[str]:
    """Everything in the plan that could not be run. `before` is what `check` printed."""
    read = Reading(tables, day, plan)
    return [
        *running.the_past(read, Reading(tables, day, before)),
        *running.everyone_is_there(read),
        *running.ways(read),
        *running.overlaps(read),
        *running.order_on_lines(read),
        *running.order_of_portions(read),
        *running.least_times(read),
        *running.closures(read),
        *stock.vehicles_are_conserved(read),
        *stock.shunts(read),
        *stock.shared_tracks(read),
    ]
