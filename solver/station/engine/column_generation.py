"""A lower bound by column generation, from the linear program in which a job may mix placements.

Written out, it has a column for every placement and a row for every resource at every second.
Only the rows that are overfull and the columns that would lower the price are ever made. In
everyday disruptions it mixes nothing, and so is the optimum.
"""

import math
from collections import defaultdict
from collections.abc import Iterator, Mapping
from typing import NamedTuple

from solver.search import Budget
from solver.station.engine.duals import Duals, Instant
from solver.station.engine.incumbent import Incumbent
from solver.station.engine.master import Column, Master, Span
from solver.station.engine.orders import Orders
from solver.station.engine.problem import Placement, Schedule
from solver.station.engine.restriction import Limit, Restriction

_ZERO = 1e-7
_TOLERANCE = 1e-4
# It is mostly solved with fewer rows and columns than this for each job. In a very long queue it
# needs ten times as many.
_USUAL_SIZE = 30
# At the halfway duals, a placement is looked for up to this share above what may be expected.
_ROOM = 0.1


class _Proof(NamedTuple):
    """A bound, the duals that give it, and the least price under them of each job that has rows."""

    bound: float
    duals: Duals
    prices: Mapping[int, float]


class ColumnGeneration:
    """The relaxation of an incumbent's problem. It must have a schedule."""

    def __init__(self, best: Incumbent) -> None:
        self.best, self._problem = best, best.problem
        self._master, self._orders = Master(best.problem), Orders(best.problem)
        self._shares: dict[Column, float] = dict.fromkeys(enumerate(best.problem.alone), 1.0)
        self._checked: dict[Column, float] = {}
        # The schedule whose columns keep the program feasible.
        self._schedule: Schedule = {}
        self._proof = _Proof(sum(best.problem.least_prices), Duals(best.problem, {}, {}), {})
        self._is_priced = self._is_done = False

    def solve(self, budget: Budget) -> None:
        """Raise the incumbent's bound for as long as that goes quickly."""
        master = self._master
        while self.is_open(budget) and master.size <= _USUAL_SIZE * (3 + len(master.jobs)):
            self.advance(budget)

    def is_open(self, budget: Budget) -> bool:
        """Whether another round might raise the bound."""
        return bool(budget.left) and not (self._is_done or self.best.settled.is_set())

    def advance(self, budget: Budget) -> None:
        """A round adds the rows that are broken, and then the columns that would pay."""
        best, master, unit = self.best, self._master, self._problem.unit
        if not self.is_open(budget):
            return
        self._schedule = self._schedule or best.schedule or {}
        if self._add_broken_rows():
            self._resolve(budget, after_rows=True)
        elif self._is_priced:
            self._is_done = True
            return
        size = master.size
        self._offer_cheaper_columns(budget)
        best.raise_bound(unit * math.ceil(self._proof.bound / unit - _TOLERANCE))
        self._take_up(best.schedule or {})
        self._is_priced = master.size == size
        if not self._is_priced:
            self._resolve(budget, after_rows=False)

    def rounded(self) -> Schedule:
        """The placements that have most of their job. They clash only if it is not yet solved."""
        return {job: at for (job, at), share in self._shares.items() if share > 0.5 + _TOLERANCE}

    def narrowed(self, price: int, budget: Budget) -> Restriction | None:
        """Leave out only what no schedule of this price or less can use. None if time runs out."""
        problem, proof = self._problem, self._proof
        gap = price - proof.bound + _TOLERANCE * problem.unit
        most = {
            job: proof.prices.get(job, least) + gap
            for job, least in enumerate(problem.least_prices)
        }
        if (paths := proof.duals.paths_under(most, budget)) is None:
            return None
        limits = []
        for number, (job, kept) in enumerate(zip(problem.jobs, paths, strict=True)):
            spare = int(most[number] - min(job.paths[path].price for path in kept))
            windows = [
                (earliest, min(latest, earliest + spare // weight) if weight else latest)
                for earliest, weight, latest in job.events
            ]
            limits.append(Limit(kept, windows))
        return Restriction(problem, limits)

    def _take_up(self, schedule: Schedule) -> None:
        if schedule is not self._schedule:
            self._schedule = schedule
            for job in self._master.jobs:
                self._master.add_column((job, schedule[job]))

    def _add_broken_rows(self) -> bool:
        by_job: dict[int, list[tuple[Placement, float]]] = defaultdict(list)
        for (job, at), share in self._shares.items():
            by_job[job].append((at, share))
        master, jobs = self._master, set[int]()
        size = master.size
        for instant, crowd in list(self._overfull()):
            master.add_instant(instant)
            jobs.update(job for job, _ in crowd)
        for row in list(self._orders.broken(by_job, master.given_up)):
            master.add_order(row)
            jobs.update(job for job, _ in row.tolls)
        # A job joins the program when it is first in a row.
        for job in sorted(jobs.difference(master.jobs)):
            master.add_column((job, self._problem.alone[job]))
            master.add_column((job, self._schedule[job]))
        return master.size != size

    def _resolve(self, budget: Budget, *, after_rows: bool) -> None:
        self._is_done |= not self._master.solve(budget, after_rows=after_rows)
        outside = (c for c in enumerate(self._problem.alone) if c[0] not in self._master.jobs)
        self._shares = dict.fromkeys(outside, 1.0) | self._master.shares

    def _offer_cheaper_columns(self, budget: Budget) -> None:
        """The duals swing from round to round, so those halfway to the best are tried as well.

        After Wentges, "Weighted Dantzig-Wolfe Decomposition for Linear Mixed-Integer Programming".
        """
        problem, proof = self._problem, self._proof
        duals, prices = Duals(problem, *self._master.row_duals), self._master.job_duals
        if proof.prices:
            halfway = {}
            for job, price in prices.items():
                least = problem.least_prices[job]
                halfway[job] = (price + proof.prices.get(job, least)) / 2 + _ROOM * (price - least)
            self._price(duals.halfway_to(proof.duals), halfway, budget)
        self._price(duals, {job: p - _ZERO * problem.unit for job, p in prices.items()}, budget)

    def _price(self, duals: Duals, limits: dict[int, float], budget: Budget) -> None:
        """Any duals give a bound: the least that the jobs pay, less all that is on sale."""
        if (cheaper := duals.cheapest(limits, budget)) is None:
            return
        least = self._problem.least_prices
        prices = limits | {job: price for job, (price, _) in cheaper.items()}
        bound = sum(least) + sum(p - least[job] for job, p in prices.items()) - duals.on_sale
        if bound > self._proof.bound:
            self._proof = _Proof(bound, duals, prices)
        for job, (_, placement) in cheaper.items():
            self._master.add_column((job, placement))

    def _overfull(self) -> Iterator[tuple[Instant, frozenset[Column]]]:
        """An instant for each crowd: its last second, which is the hardest to wait out."""
        held, spans_of = defaultdict(list), self._master.spans_of
        for column in self._shares:
            for resource, span in spans_of(column):
                held[resource].append(span)
        # A resource can only have become overfull through a column whose share has grown.
        grown = (c for c, share in self._shares.items() if share > self._checked.get(c, 0) + _ZERO)
        changed = {resource for column in grown for resource, _ in spans_of(column)}
        self._checked = self._shares
        seen = set()
        for resource, spans in held.items():
            for until, crowd in _crowds(spans) if resource in changed and len(spans) > 1 else ():
                if sum(self._shares[c] for c in crowd) > 1 + _TOLERANCE and crowd not in seen:
                    seen.add(crowd)
                    yield (resource, until - 1), crowd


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
