"""The published program on each MIP back end that OR-Tools ships, one thread each.

Run `python -m benchmarks.back_ends [--quick]`.
"""

import argparse
import math
import time
from collections.abc import Callable
from functools import partial
from statistics import fmean

from ortools.linear_solver import pywraplp

from benchmarks.methods import disruption, stations
from railway.judging.judge import Judge
from solver import linear
from solver.linear import Program
from solver.search import Budget, Limits
from solver.station.methods.published import Rolling
from solver.station.methods.published_program import WindowProgram

_SECONDS = 20
# The other back ends compute in floating point, and do best with an objective in minutes.
_PER_MINUTE = 60_000


def _program(seed: int) -> Program:
    judge = Judge(disruption(stations()["Platforms only"], seed))
    rolling = Rolling(judge)
    return WindowProgram(judge, rolling.entrants(rolling.starts()[0])).program


def _by_cp_sat(program: Program) -> float:
    solution, proved = linear.solve(program, Budget(Limits(_SECONDS)), _SECONDS)
    if solution is None or not proved:
        return math.nan
    above = (value - lower for value, lower in zip(solution, program.lower, strict=True))
    return sum(cost * each for cost, each in zip(program.costs, above, strict=True)) / _PER_MINUTE


def _by_mip(back_end: str, program: Program) -> float:
    """Times are continuous, counted from their lower bounds, and each row has its least big M."""
    solver = pywraplp.Solver.CreateSolver(back_end)
    solver.SetTimeLimit(1000 * _SECONDS)
    lower, upper = program.lower, program.upper
    variables = [solver.Var(0, u - lo, u - lo <= 1, "") for lo, u in zip(lower, upper, strict=True)]
    for choice in program.choices:
        solver.Add(solver.Sum(variables[index] for index in choice) == 1)
    for terms, least, when in program.rows:
        lowest = sum(factor * (lower if factor > 0 else upper)[i] for i, factor in terms.items())
        big_m = max(0, least - lowest)
        shift = sum(factor * lower[i] for i, factor in terms.items()) + big_m * sum(when.values())
        row = solver.Constraint(least - shift, math.inf)
        for index, factor in (
            terms | {i: -big_m if on else big_m for i, on in when.items()}
        ).items():
            row.SetCoefficient(variables[index], factor)
    for variable, cost in zip(variables, program.costs, strict=True):
        solver.Objective().SetCoefficient(variable, cost / _PER_MINUTE)
    parameters = pywraplp.MPSolverParameters()
    parameters.SetDoubleParam(parameters.RELATIVE_MIP_GAP, 0)
    if back_end == "HIGHS":
        solver.SetSolverSpecificParametersAsString("output_flag=false")
    proved = solver.Solve(parameters) == solver.OPTIMAL
    return float(solver.Objective().Value()) if proved else math.nan


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--quick", action="store_true", help="only 2 disruptions")
    programs = [_program(seed) for seed in range(2 if parser.parse_args().quick else 20)]
    back_ends: dict[str, Callable[[Program], float]] = {"CP-SAT": _by_cp_sat}
    back_ends |= {name: partial(_by_mip, name.upper()) for name in ("SCIP", "HiGHS", "CBC")}
    print("| Back end | Proved | Mean objective | Mean CPU time, s | Longest, s |")
    print("|---|---:|---:|---:|---:|")
    for name, solve in back_ends.items():
        solve(programs[0])  # Loading a library is no part of solving.
        objectives, times = [], []
        for program in programs:
            started = time.process_time()
            objectives.append(solve(program))
            times.append(time.process_time() - started)
        proved = sum(map(math.isfinite, objectives))
        print(
            f"| {name} | {proved} of {len(programs)} | {fmean(objectives):.3f}"
            f" | {fmean(times):.3f} | {max(times):.3f} |",
            flush=True,
        )


if __name__ == "__main__":
    main()
