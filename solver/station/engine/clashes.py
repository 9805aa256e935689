"""Which jobs get in each other's way."""

from collections import defaultdict
from collections.abc import Iterator, Mapping

from solver.station.engine.problem import Problem, Schedule, is_in_time, is_kept

Pair = tuple[int, int]


def clashes(problem: Problem, schedule: Schedule) -> set[Pair]:
    """The pairs that hold a resource at once, the lower number first."""
    held = defaultdict(list)
    for job, (path, times) in schedule.items():
        for resource, start, start_offset, end, end_offset in problem.jobs[job].paths[path].blocks:
            held[resource].append((times[start] + start_offset, times[end] + end_offset, job))
    return set(overlapping(held))


def overlapping(held: Mapping[int, list[tuple[int, int, int]]]) -> Iterator[Pair]:
    for spans in held.values():
        running: list[tuple[int, int]] = []
        for start, end, job in sorted(spans):
            running = [each for each in running if each[0] > start]
            yield from ((min(job, other), max(job, other)) for _, other in running if other != job)
            running.append((end, job))


def broken_precedences(problem: Problem, schedule: Schedule) -> set[Pair]:
    return {
        (arc.first, arc.then)
        for arc in problem.precedences
        if not is_kept(problem, arc, schedule[arc.first], schedule[arc.then])
    }


def is_valid(problem: Problem, schedule: Schedule) -> bool:
    if not all(is_in_time(problem.jobs[job], at) for job, at in schedule.items()):
        return False
    return not clashes(problem, schedule) and all(
        is_kept(problem, arc, schedule[arc.first], schedule[arc.then])
        for arc in problem.precedences
        if arc.penalty is None
    )
