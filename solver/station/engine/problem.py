"""The one problem that the station engine solves.

A job takes one of its paths and gives a time to each of its events. The parts of that path hold
resources for spans tied to those events. Costs only rise with time, so none gains by being later.
"""

import math
from collections import defaultdict
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, NamedTuple, TypeVar, cast

T = TypeVar("T")

NEVER = 10**8
"""Later than any event, and so the end of a span that is held for ever."""

Moment = tuple[int, int]
"""A job and one of its events."""


class Event(NamedTuple):
    """A moment of a job, to be given a time."""

    earliest: int
    # The price of each second after `earliest`.
    weight: int = 0
    latest: int = NEVER


class Block(NamedTuple):
    """A resource held from one of the job's events, plus an offset, until another."""

    resource: int
    start_event: int
    start_offset: int
    end_event: int
    end_offset: int


class Ban(NamedTuple):
    """A time out of bounds: one event comes by `stops`, or another no sooner than `resumes`."""

    end_event: int
    stops: int
    start_event: int
    resumes: int


class Lag(NamedTuple):
    """Event `then` comes at least `gap` after event `first`. A negative gap sets a longest stay."""

    first: int
    then: int
    gap: int


class Turn(NamedTuple):
    """A place in a queue: the event comes no sooner than that of any turn of lower rank in it."""

    queue: int
    rank: int
    event: int


class Part(NamedTuple):
    """What several paths of a job have in common, such as a track or one way to it."""

    blocks: tuple[Block, ...]
    bans: tuple[Ban, ...] = ()
    # Where the order of two jobs holds only if both take certain paths, as on a choice of lines.
    turn: Turn | None = None


class Path(NamedTuple):
    """One way of doing a job."""

    price: int
    # By their places among the job's parts.
    parts: tuple[int, ...]
    lags: tuple[Lag, ...]
    platform: int = 0


class Job(NamedTuple):
    """What is scheduled as one. Only its lags keep its own blocks apart."""

    events: tuple[Event, ...]
    parts: Sequence[Part]
    # Among equally good paths the first is taken.
    paths: Sequence[Path]

    def blocks(self, path: int) -> list[Block]:
        return [block for part in self.paths[path].parts for block in self.parts[part].blocks]

    def bans(self, path: int) -> list[Ban]:
        return [ban for part in self.paths[path].parts for ban in self.parts[part].bans]

    def turns(self, path: int) -> list[Turn]:
        return [turn for part in self.paths[path].parts if (turn := self.parts[part].turn)]

    def paths_by_part(self) -> dict[int, frozenset[int]]:
        """The paths that each part is on."""
        found = defaultdict(list)
        for index, path in enumerate(self.paths):
            for part in path.parts:
                found[part].append(index)
        return {part: frozenset(paths) for part, paths in found.items()}


class Precedence(NamedTuple):
    """An event of one job follows an event of another: the order on a line, or a connection."""

    first: int
    first_event: int
    then: int
    then_event: int
    # The least gap, by the platforms of the two; a single number where they do not matter.
    gaps: int | Sequence[Sequence[int]]
    # The precedence is kept only if the first event comes by this time.
    deadline: int = NEVER
    # The price of not keeping it. None where it must be kept.
    penalty: int | None = None

    @property
    def least_gap(self) -> int:
        return self.gaps if isinstance(self.gaps, int) else min(map(min, self.gaps))

    def gap(self, first: Path, then: Path) -> int:
        return self.gaps if isinstance(self.gaps, int) else self.gaps[first.platform][then.platform]


class Placement(NamedTuple):
    """One job's part of a solution."""

    path: int
    times: tuple[int, ...]


class Queued(NamedTuple):
    """A job's turn in a queue, and the parts with which it has it."""

    rank: int
    job: int
    event: int
    parts: tuple[int, ...]


Schedule = dict[int, Placement]


@dataclass(frozen=True)
class Problem:
    """Jobs to be placed so that no two hold a resource at once, at the least price."""

    jobs: Sequence[Job]
    # Each joins two different jobs.
    precedences: Sequence[Precedence] = ()
    _derived: dict[object, Any] = field(default_factory=dict, init=False, compare=False)

    @cached_property
    def precedences_of(self) -> Sequence[Sequence[Precedence]]:
        found: list[list[Precedence]] = [[] for _ in self.jobs]
        for arc in self.precedences:
            found[arc.first].append(arc)
            found[arc.then].append(arc)
        return found

    @cached_property
    def alone(self) -> Sequence[Placement]:
        """Each job's cheapest placement with the station to itself."""
        return [_cheapest_alone(job) for job in self.jobs]

    @cached_property
    def least_prices(self) -> Sequence[int]:
        return list(map(job_price, self.jobs, self.alone))

    @cached_property
    def unit(self) -> int:
        """Every schedule's price is a multiple of this."""
        prices = {path.price for job in self.jobs for path in job.paths}
        prices.update(event.weight for job in self.jobs for event in job.events)
        return math.gcd(*prices, *(arc.penalty or 0 for arc in self.precedences)) or 1

    @cached_property
    def queues(self) -> Mapping[int, Sequence[Queued]]:
        """For each queue, every turn that some path has in it, in order of rank."""
        queues = defaultdict(list)
        for number, job in enumerate(self.jobs):
            parts_with = defaultdict(list)
            for index, part in enumerate(job.parts):
                if part.turn:
                    parts_with[part.turn].append(index)
            for (queue, rank, event), parts in parts_with.items():
                queues[queue].append(Queued(rank, number, event, tuple(parts)))
        return {queue: sorted(turns) for queue, turns in queues.items()}

    def derived(self, derive: Callable[["Problem"], T]) -> T:
        """What a pure function makes of this problem, worked out once and kept with it."""
        if derive not in self._derived:
            self._derived[derive] = derive(self)
        return cast(T, self._derived[derive])

    def among(self, jobs: Sequence[int]) -> "Problem":
        """These jobs alone, numbered anew in this order."""
        number = {job: index for index, job in enumerate(jobs)}
        arcs = [
            arc._replace(first=number[job], then=number[arc.then])
            for job in jobs
            for arc in self.precedences_of[job]
            if arc.first == job and arc.then in number
        ]
        return Problem([self.jobs[job] for job in jobs], arcs)


def settle(lags: Sequence[Lag], bans: Sequence[Ban], times: list[int]) -> None:
    """Raise the times as little as keeps every lag and ban."""
    raised = True
    while raised:
        raised = False
        for first, then, gap in lags:
            if times[then] < times[first] + gap:
                times[then], raised = times[first] + gap, True
        for end, stops, start, resumes in bans:
            if times[end] > stops and times[start] < resumes:
                times[start], raised = resumes, True


def soonest(job: Job, path: int) -> Placement:
    """The job on this path with the station to itself."""
    times = [event.earliest for event in job.events]
    settle(job.paths[path].lags, job.bans(path), times)
    return Placement(path, tuple(times))


def job_price(job: Job, placement: Placement) -> int:
    """The price of its path and of its lateness."""
    price = job.paths[placement.path].price
    for event, time in zip(job.events, placement.times, strict=True):
        price += event.weight * (time - event.earliest)
    return price


def _cheapest_alone(job: Job) -> Placement:
    best, lowest = None, math.inf
    for index, path in enumerate(job.paths):
        if path.price < lowest:
            price = job_price(job, placement := soonest(job, index))
            if price < lowest and is_in_time(job, placement):
                best, lowest = placement, price
    return best or soonest(job, 0)


def is_in_time(job: Job, placement: Placement) -> bool:
    """Whether the times keep the job's own windows, lags and bans."""
    path, times = placement
    return (
        all(e.earliest <= time <= e.latest for e, time in zip(job.events, times, strict=True))
        and all(times[then] >= times[first] + gap for first, then, gap in job.paths[path].lags)
        and all(
            times[b.end_event] <= b.stops or times[b.start_event] >= b.resumes
            for b in job.bans(path)
        )
    )


def is_kept(problem: Problem, arc: Precedence, first: Placement, then: Placement) -> bool:
    """Whether two placements keep the precedence between their jobs."""
    paths = (
        problem.jobs[arc.first].paths[first.path],
        problem.jobs[arc.then].paths[then.path],
    )
    time = first.times[arc.first_event]
    return time <= arc.deadline and then.times[arc.then_event] >= time + arc.gap(*paths)


def schedule_price(problem: Problem, schedule: Schedule) -> int:
    """The price of the jobs placed, and of the precedences between them that are not kept."""
    price = sum(job_price(problem.jobs[job], placed) for job, placed in schedule.items())
    for arc in problem.precedences:
        if arc.penalty and arc.first in schedule and arc.then in schedule:
            price += arc.penalty * (
                not is_kept(problem, arc, schedule[arc.first], schedule[arc.then])
            )
    return price
