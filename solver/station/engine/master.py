"""The master program of column generation, in GLOP: the rows and columns made so far."""

from bisect import bisect_left, insort
from collections import defaultdict
from typing import TYPE_CHECKING

from solver.search import Budget
from solver.station.engine.duals import Instant
from solver.station.engine.kernel.pricing import Toll
from solver.station.engine.orders import Branch, OrderRow, meets
from solver.station.engine.problem import Placement, Problem, job_price

if TYPE_CHECKING:
    from ortools.linear_solver import pywraplp

Column = tuple[int, Placement]
Span = tuple[int, int, Column]

_ZERO = 1e-7
# With fewer rows and columns it is over before anybody could miss a stop.
_SOLVED_AT_ONCE = 1500
# About the seconds of an iteration, for each row and column. Setting up takes so many iterations.
_WORK, _SETTING_UP = 3e-8, 100
# Either would stop GLOP from starting at the last basis.
_WARM = "use_preprocessing:false use_scaling:false"


class Master:
    """Each job in it mixes its columns. The last solution is in `shares` and the duals."""

    def __init__(self, problem: Problem) -> None:
        from ortools.linear_solver import pywraplp  # Not before a first plan is out.

        self._problem = problem
        self._lp = pywraplp.Solver.CreateSolver("GLOP")
        self.jobs: dict[int, pywraplp.Constraint] = {}
        self._instants: dict[Instant, pywraplp.Constraint] = {}
        self._orders: dict[OrderRow, pywraplp.Constraint] = {}
        self._columns: dict[Column, pywraplp.Variable] = {}
        self._arcs: dict[int, pywraplp.Variable] = {}
        self._seconds: dict[int, list[int]] = defaultdict(list)
        self._spans: dict[int, list[Span]] = defaultdict(list)
        self._spans_of: dict[Column, list[tuple[int, Span]]] = {}
        self._placements: dict[int, list[Placement]] = defaultdict(list)
        self._tolls: dict[int, list[tuple[Toll, pywraplp.Constraint]]] = defaultdict(list)
        self._branch, self._bar_price = Branch(), 0
        self.shares: dict[Column, float] = {}
        # The share of each arc that is given up.
        self.given_up: dict[int, float] = {}
        self.job_duals: dict[int, float] = {}
        self.row_duals: tuple[dict[Instant, float], dict[OrderRow, float]] = {}, {}

    @property
    def size(self) -> int:
        return len(self._columns) + len(self._instants) + len(self._orders)

    def solve(self, budget: Budget, *, after_rows: bool) -> bool:
        """False where GLOP was stopped or lost its way, which leaves the last solution as it was.

        It starts from its last basis only if it has gained either rows or columns, not both.
        """
        dual = "true" if after_rows else "false"
        self._lp.SetSolverSpecificParametersAsString(f"{_WARM} use_dual_simplex:{dual}")
        if self.size < _SOLVED_AT_ONCE:
            status = self._lp.Solve()
        else:
            status = budget.watch(self._lp.Solve, self._lp.InterruptSolve)
        if status != self._lp.OPTIMAL:
            return False
        budget.charge((self._lp.iterations() + _SETTING_UP) * self.size * _WORK)
        unit = self._problem.unit
        columns = (
            (column, variable.solution_value()) for column, variable in self._columns.items()
        )
        self.shares = {column: share for column, share in columns if share > _ZERO}
        self.given_up = {arc: variable.solution_value() for arc, variable in self._arcs.items()}
        self.job_duals = {job: row.dual_value() * unit for job, row in self.jobs.items()}
        instants = ((key, -row.dual_value() * unit) for key, row in self._instants.items())
        orders = ((key, -row.dual_value() * unit) for key, row in self._orders.items())
        self.row_duals = (
            {key: dual for key, dual in instants if dual > _ZERO},
            {key: dual for key, dual in orders if dual > _ZERO},
        )
        return True

    def spans_of(self, column: Column) -> list[tuple[int, Span]]:
        """What a column holds, each with its resource."""
        if (known := self._spans_of.get(column)) is None:
            job, (path, times) = column
            known = self._spans_of[column] = [
                (resource, (times[start] + since, times[end] + until, column))
                for resource, start, since, end, until in self._problem.jobs[job].blocks(path)
            ]
        return known

    def add_instant(self, instant: Instant) -> None:
        """The row that lets one job hold a resource at one second."""
        if instant not in self._instants:
            resource, second = instant
            self._instants[instant] = row = self._lp.Constraint(-self._lp.infinity(), 1)
            insort(self._seconds[resource], second)
            for start, end, column in self._spans[resource]:
                if start <= second < end:
                    row.SetCoefficient(self._columns[column], 1)

    def add_order(self, order: OrderRow) -> None:
        if order in self._orders:
            return
        self._orders[order] = row = self._lp.Constraint(-self._lp.infinity(), order.limit)
        for job, toll in order.tolls:
            self._tolls[job].append((toll, row))
            for placement in self._placements[job]:
                if meets(self._problem.jobs[job], placement, toll):
                    row.SetCoefficient(self._columns[job, placement], 1)
        if order.arc is not None:
            if order.arc not in self._arcs:
                self._arcs[order.arc] = self._variable(self.penalty(order.arc))
            row.SetCoefficient(self._arcs[order.arc], -1)

    def add_column(self, column: Column) -> None:
        if column in self._columns:
            return
        number, placement = column
        job = self._problem.jobs[number]
        self._columns[column] = variable = self._variable(self._price(column))
        if number not in self.jobs:
            self.jobs[number] = self._lp.Constraint(1, 1)
        self.jobs[number].SetCoefficient(variable, 1)
        self._placements[number].append(placement)
        for resource, span in self.spans_of(column):
            self._spans[resource].append(span)
            if seconds := self._seconds.get(resource):
                for second in seconds[
                    bisect_left(seconds, span[0]) : bisect_left(seconds, span[1])
                ]:
                    self._instants[resource, second].SetCoefficient(variable, 1)
        for toll, row in self._tolls[number]:
            if meets(job, placement, toll):
                row.SetCoefficient(variable, 1)

    def enter(self, branch: Branch, price: int) -> None:
        """Add this to the price of whatever lies outside a branch, in place of the last."""
        changed = {job for job, _ in (*branch.bars, *self._branch.bars)}
        self._branch, self._bar_price = branch, price
        for arc, variable in self._arcs.items():
            self._lp.Objective().SetCoefficient(variable, self.penalty(arc) / self._problem.unit)
        for column in ((job, at) for job in sorted(changed) for at in self._placements[job]):
            cost = self._price(column) / self._problem.unit
            self._lp.Objective().SetCoefficient(self._columns[column], cost)

    def penalty(self, arc: int) -> int:
        """What giving up an arc costs in this branch. Where that is settled, it is paid already."""
        own, branch = self._problem.precedences[arc].penalty or 0, self._branch
        return 0 if arc in branch.given_up else own + self._bar_price * (arc in branch.kept)

    def bars_met(self, column: Column) -> int:
        """How many of the bars a column meets."""
        job, (number, placement) = self._problem.jobs[column[0]], column
        return sum(meets(job, placement, toll) for own, toll in self._branch.bars if own == number)

    def _price(self, column: Column) -> int:
        own = job_price(self._problem.jobs[column[0]], column[1])
        return own + self._bar_price * self.bars_met(column)

    def _variable(self, price: int) -> "pywraplp.Variable":
        variable = self._lp.NumVar(0, self._lp.infinity(), "")
        self._lp.Objective().SetCoefficient(variable, price / self._problem.unit)
        return variable
