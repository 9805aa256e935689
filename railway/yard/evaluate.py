"""The one evaluator: what happens in the yard when its trains are taken in a given order."""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import groupby

from railway.clock import MINUTE
from railway.errors import InputError
from railway.words import listed, tr
from railway.yard.model import Job, Order, Yard
from railway.yard.work import Work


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
    # The trains that find no reception track free, and when each comes in.
    held: Mapping[str, int] = field(default_factory=dict)

    @property
    def order(self) -> Order:
        """The trains as they are really taken: begun work first, and none before it can come in."""
        return tuple(job.train for job in self.jobs)


def evaluate(yard: Yard, order: Order) -> Night:
    """The night as it runs in this order, which must name once every train that is not begun."""
    begun = {job.train for job in yard.begun}
    left = [name for name in order if name not in begun]
    named, wanted = Counter(left), Counter(train.name for train in yard.queue)
    if wrong := [*(named - wanted), *(wanted - named)]:
        cause = tr(
            "the order must name every inbound train once: see {trains}", trains=listed(wrong)
        )
        raise InputError(cause)
    jobs = _jobs(yard, left)
    by_end = sorted(jobs, key=lambda job: job.end)
    intake = tuple(tuple(_intake(yard, by_end, place)) for place in range(len(yard.destinations)))
    leaving = (train for place, own in enumerate(intake) for train in _outbound(yard, place, own))
    outbound = tuple(sorted(leaving, key=lambda train: train.time))
    went = sum(train.time * train.wagons for train in outbound)
    came = sum(train.arrival * sum(train.wagons) for train in yard.trains)
    finishes = tuple(intake[place][-1][0] for place in yard.farthest_first)
    return Night(
        jobs, outbound, intake, (went - came) / MINUTE, finishes, dict(_held(yard, by_end))
    )


def score(yard: Yard, order: Order) -> tuple[float, ...]:
    """Lower is better. Wagon-minutes settle what the finishing times leave open."""
    night = evaluate(yard, order)
    return (*(night.finishes if yard.goal == "farthest-first" else ()), night.wagon_minutes)


def _jobs(yard: Yard, order: Sequence[str]) -> tuple[Job, ...]:
    """A train that is shut out by those before it is passed over until it can come in."""
    work, left = Work(yard), [yard.train_by_name[name] for name in order]
    while left:
        work.take(left.pop(next(i for i, t in enumerate(left) if work.entry(t) is not None)))
    return tuple(work.jobs)


def _held(yard: Yard, by_end: Sequence[Job]) -> Iterator[tuple[str, int]]:
    """Once the tracks are full, each train that is sorted lets in the next that has arrived."""
    starts = {job.train: job.start for job in by_end}
    by_arrival = sorted(yard.trains, key=lambda train: train.arrival)
    for train, making_room in zip(by_arrival[yard.room :], by_end, strict=False):
        # Work that began under another limit shows that its train was in.
        if (entry := min(making_room.end, starts[train.name])) > train.arrival:
            yield train.name, entry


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
