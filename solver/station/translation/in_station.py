"""A benchmark instance as the engine's problem. The rules are those of its authors."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

from railway.errors import InputError
from railway.in_station import Instance, Itinerary, Journey
from railway.words import tr
from solver.search import Budget, Limits, Status
from solver.station.engine import stages
from solver.station.engine.problem import (
    NEVER,
    Block,
    Event,
    Job,
    Lag,
    Part,
    Path,
    Precedence,
    Problem,
    Schedule,
)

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


class _Stopwatch(stages.Watcher):
    def __init__(self, budget: Budget) -> None:
        self._budget = budget
        self.first_plan: float | None = None

    def is_satisfied(self, progress: stages.Progress) -> bool:
        self.first_plan = self.first_plan or self._budget.elapsed
        return False


def solve_instance(instance: Instance, limits: Limits) -> Outcome:
    """The best plan for an instance within the limits."""
    budget = Budget(limits)
    stopwatch = _Stopwatch(budget)
    result = stages.solve(translate(instance), budget, stopwatch)
    if result.schedule is None:
        return Outcome("infeasible", None, None, budget.elapsed, None, ())
    unpriced = sum(train.earliest for train in instance)
    return Outcome(
        "optimal" if result.proved else "feasible",
        unpriced + result.price,
        unpriced + result.bound,
        budget.elapsed,
        stopwatch.first_plan,
        tuple(_dispatches(instance, result.schedule)),
    )


def translate(instance: Instance) -> Problem:
    opening = min((train.earliest for train in instance), default=0)
    return Problem([_job(train, opening) for train in instance], list(_entry_order(instance)))


def _dispatches(instance: Instance, schedule: Schedule) -> Iterator[Dispatch]:
    for job, train in enumerate(instance):
        path, times = schedule[job]
        start = times[_GO if train.kind == "origin" else _START]
        yield Dispatch(train.name, train.itineraries[path].number, start, times[_GO] - start)


def _job(train: Journey, opening: int) -> Job:
    first = Event(opening, 0, opening) if train.kind == "origin" else Event(train.earliest)
    ways = train.itineraries
    parts = [Part(_blocks(train, way)) for way in ways]
    paths = [Path(way.duration, (part,), _dwell(train, way)) for part, way in enumerate(ways)]
    return Job((first, Event(train.earliest, weight=1)), parts, paths)


def _dwell(train: Journey, way: Itinerary) -> tuple[Lag, ...]:
    if train.kind == "origin":
        return ()
    if not any(segment.stop for segment in way.segments):
        return Lag(_START, _GO, 0), Lag(_GO, _START, 0)
    least = Lag(_START, _GO, way.least_dwell)
    if train.kind == "vanish":
        return least, Lag(_GO, _START, -max(other.least_dwell for other in train.itineraries))
    return (least,)


def _blocks(train: Journey, way: Itinerary) -> tuple[Block, ...]:
    blocks = []
    event, begins, has_stopped = _GO if train.kind == "origin" else _START, 0, False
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
        elif train.kind == "origin":
            blocks.append(Block(edge, _START, 0, _GO, ends))
        else:
            blocks.append(Block(edge, _START, begins, _GO, NEVER if train.kind == "dest" else ends))
    return tuple(blocks)


def _entry_order(instance: Instance) -> Iterator[Precedence]:
    """Trains that enter on the same edge start in order of their earliest times."""
    queues = defaultdict(list)
    for job, train in sorted(enumerate(instance), key=lambda each: each[1].earliest):
        if train.kind != "origin":
            queues[train.itineraries[0].segments[0].edge].append(job)
    for queue in queues.values():
        for first, then in pairwise(queue):
            yield Precedence(first, _START, then, _START, 0)
