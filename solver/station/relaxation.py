"""A lower bound, from the linear program in which a visit may mix several placements.

Written out, it has a column for every placement and a row for every resource at every second.
Only the rows that are overfull and the columns that would lower the price are ever made. Its
duals are tolls on those rows. In everyday disruptions it mixes nothing, and so is the optimum.
"""

import math
from collections import defaultdict
from collections.abc import Iterator

from ortools.linear_solver import pywraplp

from solver.search import Budget
from solver.station.problem import Placement, Problem, Schedule, visit_price
from solver.station.restriction import Limit, Restriction
from solver.station.tolls import LinkedPaths, Spot, Spots, Tolls

Column = tuple[int, Placement]
Span = tuple[int, int, Column]

_ZERO = 1e-7
_TOLERANCE = 1e-4
# Placements tried per path before giving up. Long queues take far more, for a weak bound.
_PATIENCE = 300
_PATHS_THAT_COUNT = 20
# About the seconds that trying one placement takes, for budgets that do not watch the clock.
_WORK = 1e-5


class Relaxation:
    def __init__(self, problem: Problem, schedule: Schedule) -> None:
        """`schedule` must be valid: its columns keep the program feasible."""
        self._problem, self._schedule = problem, schedule
        self._visits = problem.visits
        self._linked = LinkedPaths(problem)
        self._lp = pywraplp.Solver.CreateSolver("GLOP")
        # Either would stop it from starting at the last basis.
        self._lp.SetSolverSpecificParametersAsString("use_preprocessing:false use_scaling:false")
        self._choices: dict[int, pywraplp.Constraint] = {}
        self._rows: dict[Spot, pywraplp.Constraint] = {}
        self._spots = Spots()
        self._columns: dict[Column, pywraplp.Variable] = {}
        self._spans: dict[int, list[Span]] = defaultdict(list)
        self._spans_of: dict[Column, list[tuple[int, Span]]] = {}
        self._shares: dict[Column, float] = dict.fromkeys(enumerate(problem.alone), 1.0)
        self._checked: dict[Column, float] = {}
        self._effort = self._patience = 0
        # The best bound so far, the tolls that gave it, and each visit's least price under them.
        self._bound = float(sum(problem.least_prices))
        self._tolls = Tolls({})
        self._tolled_prices: dict[int, float] = {}

    @property
    def bound(self) -> int:
        unit = self._problem.unit
        return unit * math.ceil(self._bound / unit - _TOLERANCE)

    def solve(self, budget: Budget, enough: int) -> bool:
        """Work until solved or the bound is `enough`, and say whether either came about."""
        overfull = list(self._overfull())
        while budget.left and self._effort <= self._patience:
            for spot, columns in overfull:
                self._add_row(spot)
                for visit, _ in sorted(columns):
                    self._involve(visit)
            if self._lp.Solve() != pywraplp.Solver.OPTIMAL:
                return False
            self._read_shares()
            offered = self._offer_cheaper_columns(budget)
            overfull = list(self._overfull())
            if self.bound >= enough or not (offered or overfull):
                return True
        return False

    def rounded(self) -> Schedule:
        """The placements that have most of their visit. They clash only if it is not yet solved."""
        return {
            visit: at for (visit, at), share in self._shares.items() if share > 0.5 + _TOLERANCE
        }

    def narrowed(self, price: int) -> Restriction:
        """Leave out only what no schedule of this price or less can use."""
        gap = price - self._bound + _TOLERANCE * self._problem.unit
        limits = []
        for number, visit in enumerate(self._visits):
            most = self._tolled_prices.get(number, self._problem.least_prices[number]) + gap
            paths = [
                index
                for index, path in enumerate(visit.paths)
                if path.price <= most
                and self._tolls.cheapest(
                    visit.events, self._linked.path(number, index), most + _ZERO
                )
            ]
            spare = int(most - min(visit.paths[index].price for index in paths))
            windows = [
                (earliest, min(latest, earliest + spare // weight) if weight else latest)
                for earliest, weight, latest in visit.events
            ]
            limits.append(Limit(paths, windows))
        return Restriction(self._problem, limits)

    def _read_shares(self) -> None:
        self._shares = {c: 1.0 for c in enumerate(self._problem.alone) if c[0] not in self._choices}
        for column, variable in self._columns.items():
            if (share := variable.solution_value()) > _ZERO:
                self._shares[column] = share

    def _offer_cheaper_columns(self, budget: Budget) -> bool:
        """Any tolls give a bound: the least that the visits pay, less all that is on sale."""
        unit = self._problem.unit
        duals = {spot: -row.dual_value() * unit for spot, row in self._rows.items()}
        duals = {spot: toll for spot, toll in duals.items() if toll > _ZERO}
        prices = {visit: row.dual_value() * unit for visit, row in self._choices.items()}
        tolls, offers = Tolls(duals), []
        for number, price in prices.items():
            if not budget.left:
                return True
            prices[number], cheapest = self._cheapest(tolls, number, price - _ZERO * unit)
            if cheapest and (number, cheapest) not in self._columns:
                offers.append((number, cheapest))
        for column in offers:
            self._add_column(column)
        least = self._problem.least_prices
        bound = sum(least) + sum(prices[v] - least[v] for v in prices) - sum(duals.values())
        if bound > self._bound:
            self._bound, self._tolls, self._tolled_prices = bound, tolls, prices
        self._effort += tolls.effort
        budget.charge(tolls.effort * _WORK)
        return bool(offers)

    def _cheapest(self, tolls: Tolls, number: int, below: float) -> tuple[float, Placement | None]:
        visit, cheapest = self._visits[number], None
        for index, path in enumerate(visit.paths):
            if path.price < below and (
                found := tolls.cheapest(visit.events, self._linked.path(number, index), below)
            ):
                below, cheapest = found[0], Placement(index, found[1])
        return below, cheapest

    def _overfull(self) -> Iterator[tuple[Spot, frozenset[Column]]]:
        """A spot for each crowd: its last second, which is the hardest to wait out."""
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
                spot = resource, until - 1
                if load > 1 + _TOLERANCE and crowd not in seen and spot not in self._rows:
                    seen.add(crowd)
                    yield spot, crowd

    def _held(self, column: Column) -> list[tuple[int, Span]]:
        if column not in self._spans_of:
            visit, (path, times) = column
            self._spans_of[column] = [
                (resource, (times[start] + since, times[end] + until, column))
                for resource, start, since, end, until in self._linked.path(visit, path).blocks
            ]
        return self._spans_of[column]

    def _add_row(self, spot: Spot) -> None:
        self._rows[spot] = row = self._lp.Constraint(-self._lp.infinity(), 1)
        self._spots.add(spot)
        for start, end, column in self._spans[spot[0]]:
            if start <= spot[1] < end:
                row.SetCoefficient(self._columns[column], 1)

    def _involve(self, visit: int) -> None:
        """A visit joins the program when it is first in a crowd."""
        if visit not in self._choices:
            self._choices[visit] = self._lp.Constraint(1, 1)
            self._patience += _PATIENCE * min(len(self._visits[visit].paths), _PATHS_THAT_COUNT)
            for placement in dict.fromkeys((self._problem.alone[visit], self._schedule[visit])):
                self._add_column((visit, placement))

    def _add_column(self, column: Column) -> None:
        number, placement = column
        visit = self._visits[number]
        self._columns[column] = variable = self._lp.NumVar(0, self._lp.infinity(), "")
        price = visit_price(visit, placement) / self._problem.unit
        self._lp.Objective().SetCoefficient(variable, price)
        self._choices[number].SetCoefficient(variable, 1)
        blocks = self._linked.path(number, placement.path).blocks
        for spot in self._spots.covered(blocks, placement.times):
            self._rows[spot].SetCoefficient(variable, 1)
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
