"""Which jobs get in each other's way."""

from collections import defaultdict
from collections.abc import Iterator, Mapping

from solver.station.engine.problem import Problem, Schedule, is_in_time, is_kept

Pair = tuple[int, int]


def clashes(problem: Problem, schedule: Schedule) -> set[Pair]:
    """The pairs that hold a resource at once or pass in a queue, the lower number first."""
    held, queues = defaultdict(list), defaultdict(list)
    for job, (index, times) in schedule.items():
        for resource, start, start_offset, end, end_offset in problem.jobs[job].blocks(index):
            held[resource].append((times[start] + start_offset, times[end] + end_offset, job))
        for queue, rank, event in problem.jobs[job].turns(index):
            queues[queue].append((rank, times[event], job))
    return {*overlapping(held), *(pair for turns in queues.values() for pair in _passing(turns))}


def _passing(turns: list[tuple[int, int, int]]) -> Iterator[Pair]:
    """Each job that goes before its turn, with the last to go of those ahead of it."""
    last: tuple[int, int] | None = None
    for _, time, job in sorted(turns):
        if last and time < last[0] and job != last[1]:
            yield min(job, last[1]), max(job, last[1])
        else:
            last = time, job


def overlapping(held: Mapping[int, list[tuple[int, int, int]]]) -> Iterator[Pair]:
    """The pairs of jobs whose spans overlap on some resource."""
    for spans in held.values():
        running: list[tuple[int, int]] = []
        for start, end, job in sorted(spans):
            running = [each for each in running if each[0] > start]
            yield from ((min(job, other), max(job, other)) for _, other in running if other != job)
            running.append((end, job))


def broken_precedences(problem: Problem, schedule: Schedule) -> set[Pair]:
    """The pairs of jobs between which a least gap is not kept."""
    return {
        (arc.first, arc.then)
        for arc in problem.precedences
        if not is_kept(problem, arc, schedule[arc.first], schedule[arc.then])
    }


def is_valid(problem: Problem, schedule: Schedule) -> bool:
    """Whether a whole schedule keeps every rule of the problem."""
    if not all(is_in_time(problem.jobs[job], at) for job, at in schedule.items()):
        return False
    return not clashes(problem, schedule) and all(
        is_kept(problem, arc, schedule[arc.first], schedule[arc.then])
        for arc in problem.precedences
        if arc.penalty is None
    )
