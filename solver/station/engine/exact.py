"""Solving a problem to the end with CP-SAT, widening caps until the optimum reaches none."""

import math
from collections.abc import Callable
from typing import Any

from ortools.sat.python import cp_model

from solver.search import Budget
from solver.station.engine.incumbent import Incumbent
from solver.station.engine.model import Model
from solver.station.engine.problem import NEVER, Problem, Schedule
from solver.station.engine.restriction import Limit, Restriction

# How far past the best schedule's times the first caps lie, in seconds. Nearer caps make
# a smaller model, but one in which reaching a cap is a tempting way out, and slow to rule out.
_MARGIN = 1000

# The model is all clauses and differences, on which presolve, probing and the LP only cost time.
PARAMETERS: dict[str, Any] = {
    "num_workers": 1,
    "linearization_level": 0,
    "cp_model_presolve": False,
    "cp_model_probing_level": 0,
    "symmetry_level": 0,
    "new_linear_propagation": False,
}


def solve_exactly(best: Incumbent, budget: Budget, abandon: Callable[[], bool]) -> None:
    """Improve `best` until the budget is spent or `abandon` says so, as it must once proved."""
    problem = best.problem
    horizon = _horizon(problem)
    around = best.schedule or dict(enumerate(problem.alone))
    margins = [_MARGIN] * len(problem.jobs)
    while budget.left and not abandon():
        caps = [[time + margins[v] for time in around[v].times] for v in range(len(margins))]
        if max(map(max, caps)) > horizon + 64 * _MARGIN:
            model = Model(_until(problem, horizon))
        else:
            model = Model(problem, caps)
        optimum = _search(best, model, budget, abandon)
        if optimum is None:
            return
        for job, (_, times) in optimum.items():
            if any(time == cap for time, cap in zip(times, caps[job], strict=True)):
                margins[job] *= 3
        best.offer_repaired(optimum)


def _search(
    best: Incumbent, model: Model, budget: Budget, abandon: Callable[[], bool]
) -> Schedule | None:
    """Look for something better than the incumbent, and return the model's optimum if it is."""
    unit = model.problem.unit
    model.keep_apart(budget)
    if not budget.left:
        return None
    if best.schedule:
        model.cp.add(model.price <= (int(best.price) - 1) // unit)
    solver, status = budget.solve(
        model.cp,
        on_solution=lambda found: best.offer(model.schedule(found)),
        abandon=abandon,
        **PARAMETERS,
    )
    if status == cp_model.INFEASIBLE:
        best.raise_bound(math.inf)
    elif status in (cp_model.OPTIMAL, cp_model.FEASIBLE):
        best.raise_bound(unit * math.ceil(solver.best_objective_bound - 1e-6))
    return model.schedule(solver) if status == cp_model.OPTIMAL else None


def _horizon(problem: Problem) -> int:
    """Some optimum ends by then: by then the jobs could have run one after another."""
    horizon = max(event.earliest for job in problem.jobs for event in job.events)
    ends = (ban.resumes for job in problem.jobs for part in job.parts for ban in part.bans)
    horizon = max([horizon, *(end for end in ends if end < NEVER // 2)])
    for job in problem.jobs:
        offsets = [abs(o) for p in job.parts for b in p.blocks for o in (b[2], b[4]) if o < NEVER]
        lags = max(sum(max(0, lag.gap) for lag in path.lags) for path in job.paths)
        horizon += lags + 2 * len(job.events) * max(offsets, default=0)
    for arc in problem.precedences:
        horizon += arc.gaps if isinstance(arc.gaps, int) else max(map(max, arc.gaps))
    return horizon


def _until(problem: Problem, horizon: int) -> Problem:
    limits = [
        Limit(range(len(job.paths)), [(e.earliest, min(e.latest, horizon)) for e in job.events])
        for job in problem.jobs
    ]
    return Restriction(problem, limits).problem
