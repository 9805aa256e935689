"""Pricing: the duals of the capacity rows, and a job's cheapest placement when it must pay them."""

import math
from bisect import bisect_left, insort
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from itertools import count, islice, pairwise

from solver.station.engine.problem import NEVER, Block, Event, Path, Precedence, Problem, settle

Instant = tuple[int, int]
"""A resource at one second."""


class PathsWithPrecedences:
    """Paths with their firm precedences as resources, made when first asked for.

    The first job holds such a resource until the gap is over, and the second from then on.
    Where the gap depends on the platforms, there is a resource for each platform of the second.
    Of a queue's order it keeps only that between neighbours among the jobs that like it best.
    """

    def __init__(self, problem: Problem) -> None:
        self._problem = problem
        self._paths: dict[tuple[int, int], Path] = {}
        self._precedences: dict[int, list[tuple[Precedence, list[int]]]] = defaultdict(list)
        # Negative numbers are free for these: the problem's own resources count up from zero.
        numbers = count(-1, -1)
        for arc in problem.precedences:
            if arc.penalty is None:
                platforms = 1 if isinstance(arc.gaps, int) else len(arc.gaps)
                resources = list(islice(numbers, platforms))
                self._precedences[arc.first].append((arc, resources))
                self._precedences[arc.then].append((arc, resources))
        self._turns: dict[tuple[int, int, int], list[Block]] = defaultdict(list)
        for queue, turns in problem.queues.items():
            usual = (turn for turn in turns if problem.alone[turn.job].path in turn.paths)
            for first, then in pairwise(usual):
                if first.rank < then.rank and first.job != then.job:
                    ahead, behind, resource = first.event, then.event, next(numbers)
                    self._turns[first.job, queue, ahead].append(
                        Block(resource, ahead, -NEVER, ahead, 0)
                    )
                    self._turns[then.job, queue, behind].append(
                        Block(resource, behind, 0, behind, NEVER)
                    )

    def path(self, job: int, index: int) -> Path:
        if (job, index) not in self._paths:
            path = self._problem.jobs[job].paths[index]
            blocks = (*path.blocks, *self._precedence_blocks(job, path))
            self._paths[job, index] = Path(path.price, blocks, path.lags)
        return self._paths[job, index]

    def _precedence_blocks(self, job: int, path: Path) -> Iterator[Block]:
        for queue, _, event in path.turns:
            yield from self._turns.get((job, queue, event), ())
        for arc, resources in self._precedences[job]:
            ahead, behind, gaps = arc.first_event, arc.then_event, arc.gaps
            if job == arc.then:
                resource = resources[0 if isinstance(gaps, int) else path.platform]
                yield Block(resource, behind, 0, behind, NEVER)
            else:
                for platform, gap in enumerate(
                    [gaps] if isinstance(gaps, int) else gaps[path.platform]
                ):
                    yield Block(resources[platform], ahead, -NEVER, ahead, gap)


class Instants:
    """A set of instants that knows which of them a placement covers."""

    def __init__(self) -> None:
        self.seconds: dict[int, list[int]] = {}

    def add(self, instant: Instant) -> None:
        insort(self.seconds.setdefault(instant[0], []), instant[1])

    def covered(self, blocks: Sequence[Block], times: Sequence[int]) -> dict[Instant, Block]:
        found = {}
        for block in blocks:
            resource, start, start_offset, end, end_offset = block
            if seconds := self.seconds.get(resource):
                first = bisect_left(seconds, times[start] + start_offset)
                for second in seconds[first : bisect_left(seconds, times[end] + end_offset, first)]:
                    found[resource, second] = block
        return found


class Duals:
    """The price of holding each resource at each instant."""

    def __init__(self, duals: Mapping[Instant, float]) -> None:
        self._duals = duals
        self._instants = Instants()
        for instant in duals:
            self._instants.add(instant)
        # How many placements have been tried.
        self.effort = 0

    def cheapest(
        self, events: Sequence[Event], path: Path, below: float
    ) -> tuple[float, tuple[int, ...]] | None:
        """The least price and duals on a path, and its times, if under `below`.

        Each dual that a placement meets is either paid, or waited out by starting its block later.
        """
        blocks = [block for block in path.blocks if block.resource in self._instants.seconds]
        best = None
        pending = [([event.earliest for event in events], frozenset[Instant](), 0.0)]
        while pending:
            self.effort += 1
            times, paid, spent = pending.pop()
            settle(path.lags, times)
            price = _price(events, path, times)
            if price + spent >= below:
                continue
            for instant, block in self._instants.covered(blocks, times).items():
                if instant not in paid:
                    later = times.copy()
                    later[block.start_event] = instant[1] + 1 - block.start_offset
                    pending.append((later, paid, spent))
                    paid, spent = paid | {instant}, spent + self._duals[instant]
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
