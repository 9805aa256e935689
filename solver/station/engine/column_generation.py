"""A lower bound by column generation, from the linear program in which a job may mix placements.

Written out, it has a column for every placement and a row for every resource at every second.
Only the rows that are overfull and the columns that would lower the price are ever made. In
everyday disruptions it mixes nothing, and so is the optimum.
"""

import math
from collections import defaultdict
from collections.abc import Iterator

from ortools.linear_solver import pywraplp

from solver.search import Budget
from solver.station.engine.duals import Duals, Instant, Instants, PathsWithPrecedences
from solver.station.engine.problem import Placement, Problem, Schedule, job_price
from solver.station.engine.restriction import Limit, Restriction

Column = tuple[int, Placement]
Span = tuple[int, int, Column]

_ZERO = 1e-7
_TOLERANCE = 1e-4
# Placements tried per path before giving up. Long queues take far more, for a weak bound.
_PATIENCE = 300
_PATHS_THAT_COUNT = 20
# About the seconds that trying one placement takes, for budgets that do not watch the clock.
_WORK = 1e-5


class ColumnGeneration:
    """The linear program, with the rows and columns made so far."""

    def __init__(self, problem: Problem, schedule: Schedule) -> None:
        """`schedule` must be valid: its columns keep the program feasible."""
        self._problem, self._schedule = problem, schedule
        self._jobs = problem.jobs
        self._linked = PathsWithPrecedences(problem)
        self._lp = pywraplp.Solver.CreateSolver("GLOP")
        # Either would stop it from starting at the last basis.
        self._lp.SetSolverSpecificParametersAsString("use_preprocessing:false use_scaling:false")
        self._choices: dict[int, pywraplp.Constraint] = {}
        self._rows: dict[Instant, pywraplp.Constraint] = {}
        self._instants = Instants()
        self._columns: dict[Column, pywraplp.Variable] = {}
        self._spans: dict[int, list[Span]] = defaultdict(list)
        self._spans_of: dict[Column, list[tuple[int, Span]]] = {}
        self._shares: dict[Column, float] = dict.fromkeys(enumerate(problem.alone), 1.0)
        self._checked: dict[Column, float] = {}
        self._effort = self._patience = 0
        # The best bound so far, the duals that gave it, and each job's least price under them.
        self._bound = float(sum(problem.least_prices))
        self._duals = Duals({})
        self._reduced_prices: dict[int, float] = {}

    @property
    def bound(self) -> int:
        unit = self._problem.unit
        return unit * math.ceil(self._bound / unit - _TOLERANCE)

    def solve(self, budget: Budget, enough: int) -> bool:
        """Work until solved or the bound is `enough`, and say whether either came about."""
        overfull = list(self._overfull())
        while budget.left and self._effort <= self._patience:
            for instant, columns in overfull:
                self._add_row(instant)
                for job, _ in sorted(columns):
                    self._involve(job)
            if self._lp.Solve() != pywraplp.Solver.OPTIMAL:
                return False
            self._read_shares()
            offered = self._offer_cheaper_columns(budget)
            overfull = list(self._overfull())
            if self.bound >= enough or not (offered or overfull):
                return True
        return False

    def rounded(self) -> Schedule:
        """The placements that have most of their job. They clash only if it is not yet solved."""
        return {job: at for (job, at), share in self._shares.items() if share > 0.5 + _TOLERANCE}

    def narrowed(self, price: int) -> Restriction:
        """Leave out only what no schedule of this price or less can use."""
        gap = price - self._bound + _TOLERANCE * self._problem.unit
        limits = []
        for number, job in enumerate(self._jobs):
            most = self._reduced_prices.get(number, self._problem.least_prices[number]) + gap
            paths = [
                index
                for index, path in enumerate(job.paths)
                if path.price <= most
                and self._duals.cheapest(job.events, self._linked.path(number, index), most + _ZERO)
            ]
            spare = int(most - min(job.paths[index].price for index in paths))
            windows = [
                (earliest, min(latest, earliest + spare // weight) if weight else latest)
                for earliest, weight, latest in job.events
            ]
            limits.append(Limit(paths, windows))
        return Restriction(self._problem, limits)

    def _read_shares(self) -> None:
        self._shares = {c: 1.0 for c in enumerate(self._problem.alone) if c[0] not in self._choices}
        for column, variable in self._columns.items():
            if (share := variable.solution_value()) > _ZERO:
                self._shares[column] = share

    def _offer_cheaper_columns(self, budget: Budget) -> bool:
        """Any duals give a bound: the least that the jobs pay, less all that is on sale."""
        unit = self._problem.unit
        values = {instant: -row.dual_value() * unit for instant, row in self._rows.items()}
        values = {instant: dual for instant, dual in values.items() if dual > _ZERO}
        prices = {job: row.dual_value() * unit for job, row in self._choices.items()}
        duals, offers = Duals(values), []
        for number, price in prices.items():
            if not budget.left:
                return True
            prices[number], cheapest = self._cheapest(duals, number, price - _ZERO * unit)
            if cheapest and (number, cheapest) not in self._columns:
                offers.append((number, cheapest))
        for column in offers:
            self._add_column(column)
        least = self._problem.least_prices
        bound = sum(least) + sum(prices[v] - least[v] for v in prices) - sum(values.values())
        if bound > self._bound:
            self._bound, self._duals, self._reduced_prices = bound, duals, prices
        self._effort += duals.effort
        budget.charge(duals.effort * _WORK)
        return bool(offers)

    def _cheapest(self, duals: Duals, number: int, below: float) -> tuple[float, Placement | None]:
        job, cheapest = self._jobs[number], None
        for index, path in enumerate(job.paths):
            if path.price < below and (
                found := duals.cheapest(job.events, self._linked.path(number, index), below)
            ):
                below, cheapest = found[0], Placement(index, found[1])
        return below, cheapest

    def _overfull(self) -> Iterator[tuple[Instant, frozenset[Column]]]:
        """An instant for each crowd: its last second, which is the hardest to wait out."""
        held = defaultdict(list)
        for column in self._shares:
            for resource, span in self._held(column):
                held[resource].append(span)
        # A resource can only have become overfull through a column whose share has grown.
        grown = (c for c, share in self._shares.items() if share > self._checked.get(c, 0) + _ZERO)
        changed = {resource for column in grown for resource, _ in self._held(column)}
        self._checked = self._shares
        seen = set()
        for resource, spans in held.items():
            for until, crowd in _crowds(spans) if resource in changed and len(spans) > 1 else ():
                load = sum(self._shares[column] for column in crowd)
                instant = resource, until - 1
                if load > 1 + _TOLERANCE and crowd not in seen and instant not in self._rows:
                    seen.add(crowd)
                    yield instant, crowd

    def _held(self, column: Column) -> list[tuple[int, Span]]:
        if column not in self._spans_of:
            job, (path, times) = column
            self._spans_of[column] = [
                (resource, (times[start] + since, times[end] + until, column))
                for resource, start, since, end, until in self._linked.path(job, path).blocks
            ]
        return self._spans_of[column]

    def _add_row(self, instant: Instant) -> None:
        self._rows[instant] = row = self._lp.Constraint(-self._lp.infinity(), 1)
        self._instants.add(instant)
        for start, end, column in self._spans[instant[0]]:
            if start <= instant[1] < end:
                row.SetCoefficient(self._columns[column], 1)

    def _involve(self, job: int) -> None:
        """A job joins the program when it is first in a crowd."""
        if job not in self._choices:
            self._choices[job] = self._lp.Constraint(1, 1)
            self._patience += _PATIENCE * min(len(self._jobs[job].paths), _PATHS_THAT_COUNT)
            for placement in dict.fromkeys((self._problem.alone[job], self._schedule[job])):
                self._add_column((job, placement))

    def _add_column(self, column: Column) -> None:
        number, placement = column
        job = self._jobs[number]
        self._columns[column] = variable = self._lp.NumVar(0, self._lp.infinity(), "")
        price = job_price(job, placement) / self._problem.unit
        self._lp.Objective().SetCoefficient(variable, price)
        self._choices[number].SetCoefficient(variable, 1)
        blocks = self._linked.path(number, placement.path).blocks
        for instant in self._instants.covered(blocks, placement.times):
            self._rows[instant].SetCoefficient(variable, 1)
        for resource, span in self._held(column):
            self._spans[resource].append(span)


def _crowds(spans: list[Span]) -> Iterator[tuple[int, frozenset[Column]]]:
    """Each largest set of two or more spans that share a moment, with the first of their ends."""
    spans.sort()
    running: list[Span] = []
    for index, span in enumerate(spans, start=1):
        running = [each for each in running if each[1] > span[0]]
        if span[1] > span[0]:
            running.append(span)
        if len(running) > 1:
            until = min(each[1] for each in running)
            if index == len(spans) or spans[index][0] >= until:
                yield until, frozenset(each[2] for each in running)
