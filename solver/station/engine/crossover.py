"""The best of two schedules. Where they differ in places that do not touch, each is chosen alone.

After Whitley, Hains and Howe, "Tunneling Between Optima: Partition Crossover for the Traveling
Salesman Problem".
"""

from collections.abc import Iterable

from railway.graph import components
from solver.station.engine.calendar import Calendar
from solver.station.engine.problem import Problem, Schedule, is_kept, job_price


def best_of(problem: Problem, own: Schedule, other: Schedule) -> Schedule:
    """No dearer than either of two valid schedules. Where they cost the same it is the first."""
    differing = {job for job in own if own[job] != other[job]}
    calendar = Calendar(problem, {job: own[job] for job in differing})

    def tied_to(job: int) -> set[int]:
        arcs = (arc for arc in problem.precedences_of[job] if arc.penalty)
        partners = (arc.first + arc.then - job for arc in arcs)
        return calendar.in_the_way(job, other[job]).union(partners) & differing

    best = dict(own)
    for group in components(differing, ((job, to) for job in differing for to in tied_to(job))):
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
