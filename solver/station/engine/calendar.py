"""The resource calendar: jobs placed on their resources, and where one more fits soonest."""

from bisect import bisect_left, bisect_right, insort
from collections import defaultdict
from collections.abc import Iterator
from operator import itemgetter

from solver.station.engine.problem import (
    NEVER,
    Path,
    Placement,
    Precedence,
    Problem,
    Schedule,
    is_kept,
    job_price,
    settle,
)

_TIME = itemgetter(1)


class Calendar:
    """No two jobs on it ever clash, and every precedence between them that must be kept is."""

    def __init__(self, problem: Problem, schedule: Schedule | None = None) -> None:
        self.problem = problem
        self.schedule: Schedule = {}
        # For each resource, its spans in order of time, as three lists for bisecting.
        self._spans: dict[int, tuple[list[int], list[int], list[int]]] = defaultdict(
            lambda: ([], [], [])
        )
        # For each queue, the rank, time and job of its turns. Their times rise with their ranks.
        self._turns: dict[int, list[tuple[int, int, int]]] = defaultdict(list)
        for job, placement in (schedule or {}).items():
            self.place(job, placement)

    def place(self, job: int, placement: Placement) -> None:
        """Put a job where nothing is in its way."""
        self.schedule[job] = placement
        for queue, rank, event in self.problem.jobs[job].paths[placement.path].turns:
            insort(self._turns[queue], (rank, placement.times[event], job))
        for resource, start, end in self._held(job, placement):
            starts, ends, holders = self._spans[resource]
            first = last = bisect_right(ends, start)
            # Only the job's own spans can overlap this one. They become a single span.
            while last < len(starts) and starts[last] < end:
                start, end = min(start, starts[last]), max(end, ends[last])
                last += 1
            starts[first:last], ends[first:last], holders[first:last] = [start], [end], [job]

    def lift(self, job: int) -> Placement:
        """Take a job off, and return where it was."""
        placement = self.schedule.pop(job)
        for queue, rank, event in self.problem.jobs[job].paths[placement.path].turns:
            self._turns[queue].remove((rank, placement.times[event], job))
        for resource, start, end in self._held(job, placement):
            starts, ends, holders = self._spans[resource]
            for index in range(bisect_left(ends, start), bisect_right(starts, end)):
                if holders[index] == job:
                    del starts[index], ends[index], holders[index]
                    break
        return placement

    def in_the_way(self, job: int, placement: Placement) -> set[int]:
        """The jobs that would have to be lifted for this placement."""
        found = set()
        for resource, start, end in self._held(job, placement):
            starts, ends, holders = self._spans[resource]
            found.update(holders[bisect_right(ends, start) : bisect_left(starts, end)])
        for arc, other in self._precedences(job):
            first = placement if arc.first == job else other
            then = placement if arc.then == job else other
            if not is_kept(self.problem, arc, first, then):
                found.add(arc.then if arc.first == job else arc.first)
        for queue, rank, event in self.problem.jobs[job].paths[placement.path].turns:
            turns, time = self._turns[queue], placement.times[event]
            ahead, behind = _around(turns, rank)
            later = bisect_right(turns, time, hi=ahead, key=_TIME)
            sooner = bisect_left(turns, time, lo=behind, key=_TIME)
            found.update(other for _, _, other in (*turns[later:ahead], *turns[behind:sooner]))
        return found - {job}

    def followers(self, job: int) -> set[int]:
        """The placed jobs that may have to follow this one."""
        found = {arc.then for arc, _ in self._precedences(job) if arc.first == job}
        for queue, rank, _ in {
            turn for path in self.problem.jobs[job].paths for turn in path.turns
        }:
            turns = self._turns[queue]
            found.update(other for _, _, other in turns[_around(turns, rank)[1] :])
        return found

    def price(self, job: int, placement: Placement) -> int:
        """The job's own price, and that of precedences to placed jobs that it would not keep."""
        price = job_price(self.problem.jobs[job], placement)
        for arc, other in self._precedences(job):
            if arc.penalty:
                first = placement if arc.first == job else other
                then = placement if arc.then == job else other
                price += arc.penalty * (not is_kept(self.problem, arc, first, then))
        return price

    def cheapest(
        self, job: int, below: float = float("inf"), only_path: int | None = None
    ) -> tuple[int, Placement] | None:
        """The best place for a job that is not on the calendar, with its price."""
        own = self.problem.jobs[job]
        earliest = [event.earliest for event in own.events]
        arcs = list(self._precedences(job))
        waits = any(arc.penalty and arc.then == job for arc, _ in arcs)
        best = None
        for patient in (True, False) if waits else (True,):
            for index, path in enumerate(own.paths):
                if path.price >= below or only_path not in (None, index):
                    continue
                times = list(earliest)
                latest = self._follow_precedences(job, path, arcs, times, patient=patient)
                if self._fit(job, path, times, latest, below):
                    placement = Placement(index, tuple(times))
                    if (price := self.price(job, placement)) < below:
                        best, below = (price, placement), price
        return best

    def _follow_precedences(
        self,
        job: int,
        path: Path,
        arcs: list[tuple[Precedence, Placement]],
        times: list[int],
        *,
        patient: bool,
    ) -> list[int]:
        """Raise `times` to follow the jobs ahead; return how late those behind let them be."""
        jobs = self.problem.jobs
        latest = [event.latest for event in jobs[job].events]
        for arc, other in arcs:
            if arc.first != job:
                ahead = other.times[arc.first_event]
                if arc.penalty is None or (patient and ahead <= arc.deadline):
                    ahead += arc.gap(jobs[arc.first].paths[other.path], path)
                    times[arc.then_event] = max(times[arc.then_event], ahead)
            elif arc.penalty is None:
                gap = arc.gap(path, jobs[arc.then].paths[other.path])
                behind = other.times[arc.then_event] - gap
                latest[arc.first_event] = min(latest[arc.first_event], behind, arc.deadline)
        for queue, rank, event in path.turns:
            turns = self._turns[queue]
            ahead, behind = _around(turns, rank)
            if ahead:
                times[event] = max(times[event], turns[ahead - 1][1])
            if behind < len(turns):
                latest[event] = min(latest[event], turns[behind][1])
        return latest

    def _fit(self, job: int, path: Path, times: list[int], latest: list[int], below: float) -> bool:
        """Raise `times` as little as clears every block. False if too late or too dear."""
        events, spans = self.problem.jobs[job].events, self._spans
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

    def _precedences(self, job: int) -> Iterator[tuple[Precedence, Placement]]:
        for arc in self.problem.precedences_of[job]:
            other = self.schedule.get(arc.then if arc.first == job else arc.first)
            if other is not None:
                yield arc, other

    def _held(self, job: int, placement: Placement) -> Iterator[tuple[int, int, int]]:
        times = placement.times
        for block in self.problem.jobs[job].paths[placement.path].blocks:
            resource, start_event, start_offset, end_event, end_offset = block
            yield resource, times[start_event] + start_offset, times[end_event] + end_offset


def _around(turns: list[tuple[int, int, int]], rank: int) -> tuple[int, int]:
    """Where the turns ahead of a rank end, and where those behind it begin."""
    return bisect_left(turns, (rank,)), bisect_left(turns, (rank + 1,))
