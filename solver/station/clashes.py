"""Which visits get in each other's way."""

from collections import defaultdict
from collections.abc import Iterator, Mapping

from solver.station.problem import Problem, Schedule, is_in_time, is_kept

Pair = tuple[int, int]


def clashes(problem: Problem, schedule: Schedule) -> set[Pair]:
    """The pairs that hold a resource at once, the lower number first."""
    held = defaultdict(list)
    for visit, (path, times) in schedule.items():
        for resource, start, start_offset, end, end_offset in (
            problem.visits[visit].paths[path].blocks
        ):
            held[resource].append((times[start] + start_offset, times[end] + end_offset, visit))
    return set(overlapping(held))


def overlapping(held: Mapping[int, list[tuple[int, int, int]]]) -> Iterator[Pair]:
    for spans in held.values():
        running: list[tuple[int, int]] = []
        for start, end, visit in sorted(spans):
            running = [each for each in running if each[0] > start]
            yield from (
                (min(visit, other), max(visit, other)) for _, other in running if other != visit
            )
            running.append((end, visit))


def broken_links(problem: Problem, schedule: Schedule) -> set[Pair]:
    return {
        (link.first, link.then)
        for link in problem.links
        if not is_kept(problem, link, schedule[link.first], schedule[link.then])
    }


def is_valid(problem: Problem, schedule: Schedule) -> bool:
    if not all(is_in_time(problem.visits[visit], at) for visit, at in schedule.items()):
        return False
    return not clashes(problem, schedule) and all(
        is_kept(problem, link, schedule[link.first], schedule[link.then])
        for link in problem.links
        if link.penalty is None
    )
