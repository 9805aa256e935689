"""Tolls on resources at single moments, and a visit's cheapest placement when it must pay them."""

import math
from bisect import bisect_left, insort
from collections import defaultdict
from collections.abc import Mapping, Sequence

from solver.station.problem import NEVER, Block, Event, Path, Placement, Problem, Visit, settle

Spot = tuple[int, int]
"""A resource at one second."""


def with_links_as_resources(problem: Problem) -> list[Visit]:
    """A link that must be kept is a resource, which its first visit holds until the gap is over."""
    # Negative numbers are free for these: the problem's own resources count up from zero.
    resource = 0
    extra: dict[tuple[int, int], list[Block]] = defaultdict(list)
    for link in problem.links:
        if link.penalty is not None:
            continue
        ahead, behind = link.first_event, link.then_event
        firsts = problem.visits[link.first].paths
        resources: dict[int, int] = {}
        for index, path in enumerate(problem.visits[link.then].paths):
            platform = 0 if isinstance(link.gaps, int) else path.platform
            if platform not in resources:
                resources[platform] = resource = resource - 1
                for other, first in enumerate(firsts):
                    block = Block(resource, ahead, -NEVER, ahead, link.gap(first, path))
                    extra[link.first, other].append(block)
            extra[link.then, index].append(Block(resources[platform], behind, 0, behind, NEVER))
    return [
        Visit(
            visit.events,
            tuple(
                Path(path.price, (*path.blocks, *extra[number, index]), path.lags)
                for index, path in enumerate(visit.paths)
            ),
        )
        if problem.links_of[number]
        else visit
        for number, visit in enumerate(problem.visits)
    ]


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

    def cheapest(self, visit: Visit, index: int, below: float) -> tuple[float, Placement] | None:
        """The least price and tolls on one path, if under `below`.

        Each toll that a placement meets is either paid, or waited out by starting its block later.
        """
        path = visit.paths[index]
        blocks = [block for block in path.blocks if block.resource in self._spots.seconds]
        best = None
        pending = [([event.earliest for event in visit.events], frozenset[Spot](), 0.0)]
        while pending:
            self.effort += 1
            times, paid, spent = pending.pop()
            settle(path.lags, times)
            price = _price(visit.events, path, times)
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
                best = below, Placement(index, tuple(times))
        return best


def _price(events: Sequence[Event], path: Path, times: Sequence[int]) -> float:
    price = path.price
    for (earliest, weight, latest), time in zip(events, times, strict=True):
        if time > latest or time >= NEVER // 2:
            return math.inf
        price += weight * (time - earliest)
    return price
