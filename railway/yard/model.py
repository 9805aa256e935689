"""Inbound freight trains, where their wagons are going, and the crews that break them up."""

import math
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Literal

from railway.clock import DAY, hm
from railway.errors import InputError, with_nearest
from railway.words import tr

Goal = Literal["wagon-time", "farthest-first"]
Method = Literal["optimise", "greedy"]

Order = tuple[str, ...]
"""Inbound trains by name. Each in turn goes to the crew that is free first."""

HALF_MINUTE = 30


def whole_half_minutes(seconds: int) -> int:
    """Rounded up: the yard's time runs in half-minutes."""
    return -(-seconds // HALF_MINUTE) * HALF_MINUTE


@dataclass(frozen=True)
class Destination:
    """Where wagons are sent on to, and how many make a train."""

    name: str
    # The most wagons in one outbound train.
    norm: int
    distance: float


@dataclass(frozen=True)
class Inbound:
    """A train to be sorted, with its wagons for each destination."""

    name: str
    arrival: int
    processing: int
    # By place in `Yard.destinations`.
    wagons: tuple[int, ...]
    delay: int = 0


@dataclass(frozen=True)
class Job:
    """One crew sorting one train."""

    train: str
    # Counted from 1.
    crew: int
    start: int
    end: int


@dataclass(frozen=True)
class Yard:
    """One night's work."""

    destinations: tuple[Destination, ...]
    trains: tuple[Inbound, ...]
    # None until the planner gives it.
    crews: int | None = None
    goal: Goal = "wagon-time"
    method: Method = "optimise"
    even_trains: bool = False
    name: str = ""
    note: str = ""
    # A train holds one from coming in until it is sorted. None: there is always one free.
    reception_tracks: int | None = None
    # The clock, before which no further work starts. None while the night is still to come.
    now: int | None = None
    # The work that is done or in hand, in the order of its starts. No plan changes it.
    begun: tuple[Job, ...] = ()

    @cached_property
    def train_by_name(self) -> Mapping[str, Inbound]:
        return {train.name: train for train in self.trains}

    @cached_property
    def queue(self) -> tuple[Inbound, ...]:
        """The trains on which no work has begun, in the order of their arrival."""
        begun = {job.train for job in self.begun}
        left = (train for train in self.trains if train.name not in begun)
        return tuple(sorted(left, key=lambda train: train.arrival))

    @property
    def room(self) -> int:
        """How many trains can stand in the yard at once."""
        return min(self.reception_tracks or len(self.trains), len(self.trains))

    @property
    def working_crews(self) -> int:
        """No more crews can be at work than there are trains in the yard."""
        if not self.crews:
            raise InputError(tr("Give the number of crews."))
        return max(1, min(self.crews, self.room))

    @cached_property
    def outbound_sizes(self) -> tuple[tuple[int, ...], ...]:
        """Each destination's fewest trains: full ones and then the remainder, or all alike."""
        sizes = []
        for place, destination in enumerate(self.destinations):
            wagons = sum(train.wagons[place] for train in self.trains)
            count = math.ceil(wagons / destination.norm)
            if self.even_trains:
                own = (wagons // count + (i < wagons % count) for i in range(count))
            else:
                own = (min(destination.norm, wagons - i * destination.norm) for i in range(count))
            sizes.append(tuple(own))
        return tuple(sizes)

    @cached_property
    def farthest_first(self) -> tuple[int, ...]:
        """The destinations that have any wagons, by place, the farthest first."""
        places = (place for place, sizes in enumerate(self.outbound_sizes) if sizes)
        return tuple(sorted(places, key=lambda place: -self.destinations[place].distance))

    def delayed(self, name: str, seconds: int) -> "Yard":
        if name not in self.train_by_name:
            cause = tr("there is no train {name}", name=name)
            raise InputError(with_nearest(cause, name, self.train_by_name))
        old, delay = self.train_by_name[name], whole_half_minutes(seconds)
        late = replace(old, arrival=old.arrival - old.delay + delay, delay=delay)
        if late.arrival < 0:
            raise InputError(tr("{train} would run before the day begins", train=name))
        for job in self.begun:
            if job.train == name and job.start < late.arrival:
                cause = tr("work on {train} began at {time}, so it cannot arrive later than that",
                           train=name, time=hm(job.start))  # fmt: skip
                raise InputError(cause)
        return replace(self, trains=tuple(late if t is old else t for t in self.trains))

    def tonight(self, time: int) -> int:
        """On the yard's clock: 00:30 is 24:30 in a night that begins in the evening."""
        is_next_day = time + DAY // 2 < min(train.arrival for train in self.trains)
        return whole_half_minutes(time + DAY * is_next_day)

    def at(self, time: int, jobs: Iterable[Job]) -> "Yard":
        """With the clock set, and those of these jobs begun that start before it."""
        now = self.tonight(time)
        begun = sorted((job for job in jobs if job.start < now), key=lambda job: job.start)
        return replace(self, now=now, begun=tuple(begun))
