"""Tolls on resources at single moments, and a visit's cheapest placement when it must pay them."""

import math
from bisect import bisect_left, insort
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from itertools import count, islice

from solver.station.problem import NEVER, Block, Event, Link, Path, Problem, settle

Spot = tuple[int, int]
"""A resource at one second."""


class LinkedPaths:
    """Paths with their firm links as resources, made when first asked for.

    The first visit of a link holds its resource until the gap is over, and the second from then on.
    Where the gap depends on the platforms, there is a resource for each platform of the second.
    """

    def __init__(self, problem: Problem) -> None:
        self._problem = problem
        self._paths: dict[tuple[int, int], Path] = {}
        self._links: dict[int, list[tuple[Link, list[int]]]] = defaultdict(list)
        # Negative numbers are free for these: the problem's own resources count up from zero.
        numbers = count(-1, -1)
        for link in problem.links:
            if link.penalty is None:
                platforms = 1 if isinstance(link.gaps, int) else len(link.gaps)
                resources = list(islice(numbers, platforms))
                self._links[link.first].append((link, resources))
                self._links[link.then].append((link, resources))

    def path(self, visit: int, index: int) -> Path:
        if (visit, index) not in self._paths:
            path = self._problem.visits[visit].paths[index]
            blocks = (*path.blocks, *self._link_blocks(visit, path))
            self._paths[visit, index] = Path(path.price, blocks, path.lags)
        return self._paths[visit, index]

    def _link_blocks(self, visit: int, path: Path) -> Iterator[Block]:
        for link, resources in self._links[visit]:
            ahead, behind, gaps = link.first_event, link.then_event, link.gaps
            if visit == link.then:
                resource = resources[0 if isinstance(gaps, int) else path.platform]
                yield Block(resource, behind, 0, behind, NEVER)
            else:
                for platform, gap in enumerate(
                    [gaps] if isinstance(gaps, int) else gaps[path.platform]
                ):
                    yield Block(resources[platform], ahead, -NEVER, ahead, gap)


class Spots:
    """A set of spots that knows which of them a placement covers."""

    def __init__(self) -> None:
        self.seconds: dict[int, list[int]] = {}

    def add(self, spot: Spot) -> None:
        insort(self.seconds.setdefault(spot[0], []), spot[1])

    def covered(self, blocks: Sequence[Block], times: Sequence[int]) -> dict[Spot, Block]:
        found = {}
        for block in blocks:
            resource, start, start_offset, end, end_offset = block
            if seconds := self.seconds.get(resource):
                first = bisect_left(seconds, times[start] + start_offset)
                for second in seconds[first : bisect_left(seconds, times[end] + end_offset, first)]:
                    found[resource, second] = block
        return found


class Tolls:
    def __init__(self, tolls: Mapping[Spot, float]) -> None:
        self._tolls = tolls
        self._spots = Spots()
        for spot in tolls:
            self._spots.add(spot)
        # How many placements have been tried.
        self.effort = 0

    def cheapest(
        self, events: Sequence[Event], path: Path, below: float
    ) -> tuple[float, tuple[int, ...]] | None:
        """The least price and tolls on a path, and its times, if under `below`.

        Each toll that a placement meets is either paid, or waited out by starting its block later.
        """
        blocks = [block for block in path.blocks if block.resource in self._spots.seconds]
        best = None
        pending = [([event.earliest for event in events], frozenset[Spot](), 0.0)]
        while pending:
            self.effort += 1
            times, paid, spent = pending.pop()
            settle(path.lags, times)
            price = _price(events, path, times)
            if price + spent >= below:
                continue
            for spot, block in self._spots.covered(blocks, times).items():
                if spot not in paid:
                    later = times.copy()
                    later[block.start_event] = spot[1] + 1 - block.start_offset
                    pending.append((later, paid, spent))
                    paid, spent = paid | {spot}, spent + self._tolls[spot]
                    if price + spent >= below:
                        break
            else:
                below = price + spent
                best = below, tuple(times)
        return best


def _price(events: Sequence[Event], path: Path, times: Sequence[int]) -> float:
    price = path.price
    for (earliest, weight, latest), time in zip(events, times, strict=True):
        if time > latest or time >= NEVER // 2:
            return math.inf
        price += weight * (time - earliest)
    return price
