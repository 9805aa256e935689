"""Large-neighbourhood search: CP-SAT improves one slice of time after another."""

import random
from collections.abc import Collection

from ortools.sat.python import cp_model

from solver.search import Budget
from solver.station.engine.exact import PARAMETERS
from solver.station.engine.incumbent import Incumbent
from solver.station.engine.model import Model
from solver.station.engine.problem import Problem, Schedule, job_price
from solver.station.engine.restriction import Limit, Restriction

_FIRST_SIZE = 8
_SECONDS_A_SLICE = 0.4
# How far the jobs in a slice may move, and how far those around it may give way, in seconds.
_FREEDOM, _GIVE = 300, 45
_AROUND = 3


def improve(best: Incumbent, budget: Budget, slices: float = float("inf")) -> None:
    """Go on until the incumbent is proved, the budget is spent or so many slices are done."""
    chance, size, problem = random.Random(0), float(_FIRST_SIZE), best.problem
    while slices > 0 and budget.left and not best.settled.is_set() and (schedule := best.schedule):
        slices -= 1
        excess = [
            1 + job_price(job, schedule[number]) - problem.least_prices[number]
            for number, job in enumerate(problem.jobs)
        ]
        (centre,) = chance.choices(range(len(excess)), [share**0.5 for share in excess])
        moment = chance.choice(schedule[centre].times[:2])
        nearest = sorted(schedule, key=lambda v: min(abs(t - moment) for t in schedule[v].times))
        solved = _solve_slice(
            best, schedule, nearest[: round(size)], nearest[: round(_AROUND * size)], budget
        )
        size = min(len(nearest), size * 1.1) if solved else max(3.0, size * 0.8)


def _solve_slice(
    best: Incumbent,
    schedule: Schedule,
    free: Collection[int],
    near: Collection[int],
    budget: Budget,
) -> bool:
    restriction = Restriction(best.problem, _limits(best.problem, schedule, free, near))
    model = Model(restriction.problem)
    model.keep_apart(budget)
    if not budget.left:
        return False
    model.cp.add(model.price <= (int(best.price) - 1) // model.problem.unit)
    solver, status = budget.solve(
        model.cp, seconds=_SECONDS_A_SLICE, abandon=best.settled, **PARAMETERS
    )
    if status in (cp_model.OPTIMAL, cp_model.FEASIBLE):
        best.offer(restriction.outward(model.schedule(solver)))
        best.search_locally(budget)
    return status in (cp_model.OPTIMAL, cp_model.INFEASIBLE)


def _limits(
    problem: Problem, schedule: Schedule, free: Collection[int], near: Collection[int]
) -> list[Limit]:
    limits = []
    for number, job in enumerate(problem.jobs):
        path, times = schedule[number]
        room = _FREEDOM if number in free else _GIVE if number in near else 0
        windows = [
            (max(event.earliest, time - 2 * room), min(event.latest, time + room))
            for event, time in zip(job.events, times, strict=True)
        ]
        limits.append(Limit(range(len(job.paths)) if number in free else [path], windows))
    return limits
