"""The one problem that the station engine solves.

A visit takes one of its paths and gives a time to each of its events. The path holds resources for
spans tied to those events. Costs only rise with time, so nothing gains by being later.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

NEVER = 10**8
"""Later than any event, and so the end of a span that is held for ever."""


class Event(NamedTuple):
    earliest: int
    # The price of each second after `earliest`.
    weight: int = 0
    latest: int = NEVER


class Block(NamedTuple):
    """A resource held from one of the visit's events, plus an offset, until another."""

    resource: int
    start_event: int
    start_offset: int
    end_event: int
    end_offset: int


class Lag(NamedTuple):
    """Event `then` comes at least `gap` after event `first`. A negative gap sets a longest stay."""

    first: int
    then: int
    gap: int


class Path(NamedTuple):
    price: int
    blocks: tuple[Block, ...]
    lags: tuple[Lag, ...]
    platform: int = 0


class Visit(NamedTuple):
    events: tuple[Event, ...]
    # Among equally good paths the first is taken.
    paths: tuple[Path, ...]


class Link(NamedTuple):
    """An event of one visit follows an event of another: the order on a line, or a connection."""

    first: int
    first_event: int
    then: int
    then_event: int
    # The least gap, by the platforms of the two; a single number where they do not matter.
    gaps: int | Sequence[Sequence[int]]
    # The link is kept only if the first event comes by this time.
    deadline: int = NEVER
    # The price of not keeping it. None where it must be kept.
    penalty: int | None = None

    @property
    def least_gap(self) -> int:
        return self.gaps if isinstance(self.gaps, int) else min(map(min, self.gaps))

    def gap(self, first: Path, then: Path) -> int:
        return self.gaps if isinstance(self.gaps, int) else self.gaps[first.platform][then.platform]


class Placement(NamedTuple):
    """One visit's part of a solution."""

    path: int
    times: tuple[int, ...]


Schedule = dict[int, Placement]


@dataclass(frozen=True)
class Problem:
    visits: Sequence[Visit]
    # Each joins two different visits.
    links: Sequence[Link] = ()

    @cached_property
    def links_of(self) -> Sequence[Sequence[Link]]:
        found: list[list[Link]] = [[] for _ in self.visits]
        for link in self.links:
            found[link.first].append(link)
            found[link.then].append(link)
        return found

    @cached_property
    def alone(self) -> Sequence[Placement]:
        """Each visit's cheapest placement with the station to itself."""
        return [_cheapest_alone(visit) for visit in self.visits]

    @cached_property
    def least_prices(self) -> Sequence[int]:
        return list(map(visit_price, self.visits, self.alone))

    @cached_property
    def unit(self) -> int:
        """Every schedule's price is a multiple of this."""
        prices = {path.price for visit in self.visits for path in visit.paths}
        prices.update(event.weight for visit in self.visits for event in visit.events)
        return math.gcd(*prices, *(link.penalty or 0 for link in self.links)) or 1

    def part(self, visits: Sequence[int]) -> "Problem":
        """These visits alone, numbered anew in this order."""
        number = {visit: index for index, visit in enumerate(visits)}
        links = [
            link._replace(first=number[visit], then=number[link.then])
            for visit in visits
            for link in self.links_of[visit]
            if link.first == visit and link.then in number
        ]
        return Problem([self.visits[visit] for visit in visits], links)


def settle(lags: Sequence[Lag], times: list[int]) -> None:
    """Raise the times as little as keeps every lag."""
    raised = True
    while raised:
        raised = False
        for first, then, gap in lags:
            if times[then] < times[first] + gap:
                times[then] = times[first] + gap
                raised = True


def soonest(visit: Visit, path: int) -> Placement:
    """The visit on this path with the station to itself."""
    times = [event.earliest for event in visit.events]
    settle(visit.paths[path].lags, times)
    return Placement(path, tuple(times))


def visit_price(visit: Visit, placement: Placement) -> int:
    price = visit.paths[placement.path].price
    for event, time in zip(visit.events, placement.times, strict=True):
        price += event.weight * (time - event.earliest)
    return price


def _cheapest_alone(visit: Visit) -> Placement:
    best, lowest = None, math.inf
    for index, path in enumerate(visit.paths):
        if path.price < lowest:
            price = visit_price(visit, placement := soonest(visit, index))
            if price < lowest and is_in_time(visit, placement):
                best, lowest = placement, price
    return best or soonest(visit, 0)


def is_in_time(visit: Visit, placement: Placement) -> bool:
    """Whether the times keep the visit's own windows and lags."""
    path, times = placement
    return all(
        event.earliest <= time <= event.latest
        for event, time in zip(visit.events, times, strict=True)
    ) and all(times[then] >= times[first] + gap for first, then, gap in visit.paths[path].lags)


def is_kept(problem: Problem, link: Link, first: Placement, then: Placement) -> bool:
    paths = problem.visits[link.first].paths[first.path], problem.visits[link.then].paths[then.path]
    time = first.times[link.first_event]
    return time <= link.deadline and then.times[link.then_event] >= time + link.gap(*paths)


def schedule_price(problem: Problem, schedule: Schedule) -> int:
    price = sum(visit_price(problem.visits[visit], placed) for visit, placed in schedule.items())
    for link in problem.links:
        if link.penalty and link.first in schedule and link.then in schedule:
            price += link.penalty * (
                not is_kept(problem, link, schedule[link.first], schedule[link.then])
            )
    return price
