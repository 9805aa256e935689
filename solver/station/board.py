"""Visits placed on their resources, and where one more fits soonest."""

from bisect import bisect_left, bisect_right
from collections import defaultdict
from collections.abc import Iterator

from solver.station.problem import (
    NEVER,
    Link,
    Path,
    Placement,
    Problem,
    Schedule,
    is_kept,
    settle,
    visit_price,
)


class Board:
    """No two visits on it ever clash, and every link between them that must be kept is."""

    def __init__(self, problem: Problem, schedule: Schedule | None = None) -> None:
        self.problem = problem
        self.schedule: Schedule = {}
        # For each resource, its spans in order of time, as three lists for bisecting.
        self._spans: dict[int, tuple[list[int], list[int], list[int]]] = defaultdict(
            lambda: ([], [], [])
        )
        for visit, placement in (schedule or {}).items():
            self.place(visit, placement)

    def place(self, visit: int, placement: Placement) -> None:
        self.schedule[visit] = placement
        for resource, start, end in self._held(visit, placement):
            starts, ends, holders = self._spans[resource]
            first = last = bisect_right(ends, start)
            # Only the visit's own spans can overlap this one. They become a single span.
            while last < len(starts) and starts[last] < end:
                start, end = min(start, starts[last]), max(end, ends[last])
                last += 1
            starts[first:last], ends[first:last], holders[first:last] = [start], [end], [visit]

    def lift(self, visit: int) -> Placement:
        placement = self.schedule.pop(visit)
        for resource, start, end in self._held(visit, placement):
            starts, ends, holders = self._spans[resource]
            for index in range(bisect_left(ends, start), bisect_right(starts, end)):
                if holders[index] == visit:
                    del starts[index], ends[index], holders[index]
                    break
        return placement

    def in_the_way(self, visit: int, placement: Placement) -> set[int]:
        """The visits that would have to be lifted for this placement."""
        found = set()
        for resource, start, end in self._held(visit, placement):
            starts, ends, holders = self._spans[resource]
            found.update(holders[bisect_right(ends, start) : bisect_left(starts, end)])
        for link, other in self._links(visit):
            first = placement if link.first == visit else other
            then = placement if link.then == visit else other
            if not is_kept(self.problem, link, first, then):
                found.add(link.then if link.first == visit else link.first)
        return found - {visit}

    def price(self, visit: int, placement: Placement) -> int:
        """The visit's own price, and that of links to placed visits that it would not keep."""
        price = visit_price(self.problem.visits[visit], placement)
        for link, other in self._links(visit):
            if link.penalty:
                first = placement if link.first == visit else other
                then = placement if link.then == visit else other
                price += link.penalty * (not is_kept(self.problem, link, first, then))
        return price

    def cheapest(
        self, visit: int, below: float = float("inf"), only_path: int | None = None
    ) -> tuple[int, Placement] | None:
        """The best place for a visit that is not on the board, with its price."""
        own = self.problem.visits[visit]
        earliest = [event.earliest for event in own.events]
        links = list(self._links(visit))
        waits = any(link.penalty and link.then == visit for link, _ in links)
        best = None
        for patient in (True, False) if waits else (True,):
            for index, path in enumerate(own.paths):
                if path.price >= below or only_path not in (None, index):
                    continue
                times = list(earliest)
                latest = self._follow_links(visit, path, links, times, patient=patient)
                if self._fit(visit, path, times, latest, below):
                    placement = Placement(index, tuple(times))
                    if (price := self.price(visit, placement)) < below:
                        best, below = (price, placement), price
        return best

    def _follow_links(
        self,
        visit: int,
        path: Path,
        links: list[tuple[Link, Placement]],
        times: list[int],
        *,
        patient: bool,
    ) -> list[int]:
        """Raise `times` to follow the visits ahead; return how late those behind let them be."""
        visits = self.problem.visits
        latest = [event.latest for event in visits[visit].events]
        for link, other in links:
            if link.first != visit:
                ahead = other.times[link.first_event]
                if link.penalty is None or (patient and ahead <= link.deadline):
                    ahead += link.gap(visits[link.first].paths[other.path], path)
                    times[link.then_event] = max(times[link.then_event], ahead)
            elif link.penalty is None:
                gap = link.gap(path, visits[link.then].paths[other.path])
                behind = other.times[link.then_event] - gap
                latest[link.first_event] = min(latest[link.first_event], behind, link.deadline)
        return latest

    def _fit(
        self, visit: int, path: Path, times: list[int], latest: list[int], below: float
    ) -> bool:
        """Raise `times` as little as clears every block. False if too late or too dear."""
        events, spans = self.problem.visits[visit].events, self._spans
        while True:
            settle(path.lags, times)
            price = path.price
            for (earliest, weight, _), time, limit in zip(events, times, latest, strict=True):
                if time > limit or time >= NEVER // 2:
                    return False
                price += weight * (time - earliest)
            if price >= below:
                return False
            for resource, start_event, start_offset, end_event, end_offset in path.blocks:
                starts, ends, _ = spans[resource]
                index = bisect_right(ends, times[start_event] + start_offset)
                if index < len(starts) and starts[index] < times[end_event] + end_offset:
                    times[start_event] = ends[index] - start_offset
                    break
            else:
                return True

    def _links(self, visit: int) -> Iterator[tuple[Link, Placement]]:
        for link in self.problem.links_of[visit]:
            other = self.schedule.get(link.then if link.first == visit else link.first)
            if other is not None:
                yield link, other

    def _held(self, visit: int, placement: Placement) -> Iterator[tuple[int, int, int]]:
        times = placement.times
        for block in self.problem.visits[visit].paths[placement.path].blocks:
            resource, start_event, start_offset, end_event, end_offset = block
            yield resource, times[start_event] + start_offset, times[end_event] + end_offset
