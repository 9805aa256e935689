"""The best of two schedules. Where they differ in places that do not touch, each is chosen alone.

After Whitley, Hains and Howe, "Tunneling Between Optima: Partition Crossover for the Traveling
Salesman Problem".
"""

from collections import defaultdict
from collections.abc import Iterable

from solver.station.engine.calendar import Calendar
from solver.station.engine.problem import Problem, Schedule, is_kept, job_price


def best_of(problem: Problem, own: Schedule, other: Schedule) -> Schedule:
    """No dearer than either of two valid schedules. Where they cost the same it is the first."""
    differing = {job for job in own if own[job] != other[job]}
    calendar = Calendar(problem, {job: own[job] for job in differing})
    tied: dict[int, set[int]] = defaultdict(set)
    for job in differing:
        partners = (
            arc.first + arc.then - job for arc in problem.precedences_of[job] if arc.penalty
        )
        for partner in calendar.in_the_way(job, other[job]).union(partners) & differing:
            tied[job].add(partner)
            tied[partner].add(job)
    best = dict(own)
    for job in sorted(differing):
        if job in differing:
            group, fresh = set[int](), {job}
            while fresh:
                group |= fresh
                fresh = set[int]().union(*(tied[each] for each in fresh)) - group
            differing -= group
            if _price(problem, other, group) < _price(problem, own, group):
                best.update((each, other[each]) for each in group)
    return best


def _price(problem: Problem, schedule: Schedule, jobs: Iterable[int]) -> int:
    arcs = {id(arc): arc for job in jobs for arc in problem.precedences_of[job] if arc.penalty}
    lost = (
        a for a in arcs.values() if not is_kept(problem, a, schedule[a.first], schedule[a.then])
    )
    own = sum(job_price(problem.jobs[job], schedule[job]) for job in jobs)
    return own + sum(arc.penalty or 0 for arc in lost)
