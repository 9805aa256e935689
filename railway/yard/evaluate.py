"""The one evaluator: what happens in the yard when its trains are taken in a given order."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import groupby

from railway.clock import MINUTE
from railway.errors import InputError
from railway.words import tr
from railway.yard.model import Order, Yard


@dataclass(frozen=True)
class Job:
    """One crew sorting one train."""

    train: str
    # Counted from 1.
    crew: int
    start: int
    end: int


@dataclass(frozen=True)
class Outbound:
    destination: str
    time: int
    wagons: int


@dataclass(frozen=True)
class Night:
    """All that follows from an order of the trains."""

    jobs: tuple[Job, ...]
    outbound: tuple[Outbound, ...]
    # For each destination, the times at which wagons reach its track, and how many.
    intake: tuple[tuple[tuple[int, int], ...], ...]
    wagon_minutes: float
    # When each destination's last wagon leaves, the farthest first.
    finishes: tuple[int, ...]


def evaluate(yard: Yard, order: Order) -> Night:
    """The night as it runs in this order, which must name every train once."""
    if sorted(order) != sorted(yard.train_by_name):
        raise InputError(tr("the order must name every inbound train once"))
    jobs = tuple(_jobs(yard, order))
    by_end = sorted(jobs, key=lambda job: job.end)
    intake = tuple(tuple(_intake(yard, by_end, place)) for place in range(len(yard.destinations)))
    leaving = (train for place, own in enumerate(intake) for train in _outbound(yard, place, own))
    outbound = tuple(sorted(leaving, key=lambda train: train.time))
    left = sum(train.time * train.wagons for train in outbound)
    came = sum(train.arrival * sum(train.wagons) for train in yard.trains)
    finishes = tuple(intake[place][-1][0] for place in yard.farthest_first)
    return Night(jobs, outbound, intake, (left - came) / MINUTE, finishes)


def score(yard: Yard, order: Order) -> tuple[float, ...]:
    """Lower is better. Wagon-minutes settle what the finishing times leave open."""
    night = evaluate(yard, order)
    return (*(night.finishes if yard.goal == "farthest-first" else ()), night.wagon_minutes)


def _jobs(yard: Yard, order: Order) -> Iterator[Job]:
    free = [0] * yard.working_crews
    for train in map(yard.train_by_name.__getitem__, order):
        crew = free.index(min(free))
        start = max(free[crew], train.arrival)
        free[crew] = start + train.processing
        yield Job(train.name, crew + 1, start, free[crew])


def _intake(yard: Yard, by_end: Sequence[Job], place: int) -> Iterator[tuple[int, int]]:
    """Wagons count toward their destination when their train's processing ends."""
    for end, jobs in groupby(by_end, key=lambda job: job.end):
        if wagons := sum(yard.train_by_name[job.train].wagons[place] for job in jobs):
            yield end, wagons


def _outbound(yard: Yard, place: int, intake: Sequence[tuple[int, int]]) -> Iterator[Outbound]:
    """A train leaves as soon as its wagons are there."""
    sizes, standing = [*reversed(yard.outbound_sizes[place])], 0
    for time, wagons in intake:
        standing += wagons
        while sizes and standing >= sizes[-1]:
            standing -= sizes[-1]
            yield Outbound(yard.destinations[place].name, time, sizes.pop())
