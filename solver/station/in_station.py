"""A benchmark instance as the engine's problem. The rules are those of its authors."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

from railway.errors import InputError
from railway.in_station import Instance, Itinerary, Run
from railway.words import tr
from solver.search import Budget, Limits, Status
from solver.station import engine
from solver.station.problem import NEVER, Block, Event, Lag, Link, Path, Problem, Schedule, Visit

# A train's events: it is first in the station, and its dwell is over. An origin train is there
# from the opening of the instance, and starts when it goes.
_START, _GO = range(2)


class Dispatch(NamedTuple):
    train: str
    route: int
    start: int
    dwell: int


@dataclass(frozen=True)
class Outcome:
    status: Status
    # The sum of the end times, and what it is proved not to go below.
    cost: int | None
    bound: int | None
    seconds: float
    first_plan_seconds: float | None
    trains: tuple[Dispatch, ...]


def solve_instance(instance: Instance, limits: Limits) -> Outcome:
    budget = Budget(limits)
    found_at: list[float] = []
    result = engine.solve(translate(instance), budget, lambda _: found_at.append(budget.elapsed))
    if result.schedule is None:
        return Outcome("infeasible", None, None, budget.elapsed, None, ())
    unpriced = sum(run.earliest for run in instance)
    return Outcome(
        "optimal" if result.proved else "feasible",
        unpriced + result.price,
        unpriced + result.bound,
        budget.elapsed,
        found_at[0],
        tuple(_dispatches(instance, result.schedule)),
    )


def translate(instance: Instance) -> Problem:
    opening = min((run.earliest for run in instance), default=0)
    return Problem([_visit(run, opening) for run in instance], list(_entry_order(instance)))


def _dispatches(instance: Instance, schedule: Schedule) -> Iterator[Dispatch]:
    for visit, run in enumerate(instance):
        path, times = schedule[visit]
        start = times[_GO if run.kind == "origin" else _START]
        yield Dispatch(run.train, run.itineraries[path].number, start, times[_GO] - start)


def _visit(run: Run, opening: int) -> Visit:
    first = Event(opening, 0, opening) if run.kind == "origin" else Event(run.earliest)
    paths = (Path(way.duration, _blocks(run, way), _dwell(run, way)) for way in run.itineraries)
    return Visit((first, Event(run.earliest, weight=1)), tuple(paths))


def _dwell(run: Run, way: Itinerary) -> tuple[Lag, ...]:
    if run.kind == "origin":
        return ()
    if not any(segment.stop for segment in way.segments):
        return Lag(_START, _GO, 0), Lag(_GO, _START, 0)
    least = Lag(_START, _GO, way.least_dwell)
    if run.kind == "vanish":
        return least, Lag(_GO, _START, -max(other.least_dwell for other in run.itineraries))
    return (least,)


def _blocks(run: Run, way: Itinerary) -> tuple[Block, ...]:
    blocks = []
    event, begins, has_stopped = _GO if run.kind == "origin" else _START, 0, False
    for index, (edge, duration, offset, stop) in enumerate(way.segments):
        if index:
            before = way.segments[index - 1]
            begins += before.duration + offset
            if before.stop and not stop:
                event, has_stopped = _GO, True
        ends = begins + duration
        if not stop:
            if duration:
                blocks.append(Block(edge, event, begins, event, ends))
        elif has_stopped:
            raise InputError(
                tr("route {route} stops twice, which is not supported", route=way.number)
            )
        elif run.kind == "origin":
            blocks.append(Block(edge, _START, 0, _GO, ends))
        else:
            blocks.append(Block(edge, _START, begins, _GO, NEVER if run.kind == "dest" else ends))
    return tuple(blocks)


def _entry_order(instance: Instance) -> Iterator[Link]:
    """Trains that enter on the same edge start in order of their earliest times."""
    queues = defaultdict(list)
    for visit, run in sorted(enumerate(instance), key=lambda each: each[1].earliest):
        if run.kind != "origin":
            queues[run.itineraries[0].segments[0].edge].append(visit)
    for queue in queues.values():
        for first, then in pairwise(queue):
            yield Link(first, _START, then, _START, 0)
