"""How far each of a train's times may move, and what a timetable costs."""

from collections.abc import Iterable
from itertools import accumulate

from railway.line.check import penalty
from railway.line.model import Line, LineTrain, Timetable

Leeway = list[tuple[int, int]]
"""The least and the greatest shift of each event, in the line's steps."""


def leeway(line: Line, train: LineTrain) -> Leeway | None:
    """None where the train cannot keep its fixed times even with the line to itself."""
    if train.fixed is not None:
        return [(train.fixed // line.step,) * 2] * len(train.times)
    flexibility = line.flexibility(train)
    least = [max(-flexibility, -train.times[0])] * len(train.times)
    most = [flexibility] * len(train.times)
    for fixed in (*train.fixed_times, *line.earliest_departures(train)):
        ideal = train.times[fixed.event]
        least[fixed.event] = max(least[fixed.event], fixed.earliest - ideal)
        most[fixed.event] = min(most[fixed.event], fixed.latest - ideal)
    # No run or dwell gets shorter, so a shift never falls along the way.
    most = [*accumulate(reversed(most), min)][::-1]
    bounds = list(zip(accumulate(least, max), most, strict=True))
    if any(low > high for low, high in bounds):
        return None
    return [(low // line.step, high // line.step) for low, high in bounds]


def priority(train: LineTrain) -> int:
    """Its weight as a whole number. Weights are given to a hundredth."""
    return max(1, round(100 * train.weight))


def cost(line: Line, trains: Iterable[LineTrain], timetable: Timetable) -> tuple[int, float]:
    """The priority cancelled, which comes first, and then the penalty of those that run."""
    lost, moved = 0, 0.0
    for train in trains:
        if train.name in timetable:
            moved += penalty(line, train, timetable[train.name])
        else:
            lost += priority(train)
    return lost, round(moved, 9)
