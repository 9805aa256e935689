"""An integer linear program as plain data, and solving it."""

from collections.abc import Iterable, Mapping, Sequence
from typing import Any, NamedTuple

from solver.search import Budget

Solution = Sequence[int]
"""A value for each variable, by its number."""

# CP-SAT is the fastest of OR-Tools' back ends here (benchmarks/back_ends.py) when it runs as a
# branch and cut: one worker, the full linear relaxation, and little presolve.
_AS_A_MIP_SOLVER: dict[str, Any] = {
    "num_workers": 1,
    "linearization_level": 2,
    "max_presolve_iterations": 1,
    "cp_model_probing_level": 0,
    "symmetry_level": 0,
}


class Row(NamedTuple):
    """A weighted sum is at least `least`, provided the 0-1 variables are as in `when`."""

    terms: Mapping[int, int]
    least: int
    when: Mapping[int, bool]


class Program:
    """Minimises the cost of its variables."""

    def __init__(self) -> None:
        self.lower: list[int] = []
        self.upper: list[int] = []
        self.costs: list[int] = []
        self.rows: list[Row] = []
        self.choices: list[list[int]] = []
        self.hint: dict[int, int] = {}

    def variable(self, lower: int, upper: int, cost: int = 0) -> int:
        self.lower.append(lower)
        self.upper.append(max(lower, upper))
        self.costs.append(cost)
        return len(self.costs) - 1

    def at_least(
        self, terms: Mapping[int, int], least: int, when: Mapping[int, bool] | None = None
    ) -> None:
        self.rows.append(Row(terms, least, when or {}))

    def exactly_one(self, variables: Iterable[int]) -> None:
        self.choices.append(list(variables))


def solve(program: Program, budget: Budget, seconds: float) -> tuple[Solution | None, bool]:
    """The best solution found, and whether it is proved the best, or that there is none."""
    from ortools.sat.python import cp_model  # Slow to import, so not before it is needed.

    model = cp_model.CpModel()
    variables = [model.new_int_var(*b, "") for b in zip(program.lower, program.upper, strict=True)]
    for choice in program.choices:
        model.add_exactly_one(variables[index] for index in choice)
    for terms, least, when in program.rows:
        if not budget.has_time():
            return None, False
        total = cp_model.LinearExpr.weighted_sum([variables[i] for i in terms], [*terms.values()])
        conditions = [variables[i] if value else ~variables[i] for i, value in when.items()]
        model.add(total >= least).only_enforce_if(conditions)
    for index, value in program.hint.items():
        model.add_hint(variables[index], value)
    model.minimize(cp_model.LinearExpr.weighted_sum(variables, program.costs))
    solver, status = budget.solve(model, seconds=seconds, **_AS_A_MIP_SOLVER)
    if status not in (cp_model.OPTIMAL, cp_model.FEASIBLE):
        return None, status == cp_model.INFEASIBLE
    return list(solver.response_proto.solution), status == cp_model.OPTIMAL
