"""A lower bound by column generation, from the linear program in which a job may mix placements.

Written out, it has a column for every placement and a row for every resource at every second.
Only the rows that are overfull and the columns that would lower the price are ever made. In
everyday disruptions it mixes nothing, and so is the optimum.
"""

import math
from collections import defaultdict
from collections.abc import Iterator, Mapping

from solver.search import Budget
from solver.station.engine.duals import Duals, Instant, Proof
from solver.station.engine.incumbent import Incumbent
from solver.station.engine.master import Column, Master, Span
from solver.station.engine.orders import Branch, OrderRow, Orders, Shares
from solver.station.engine.problem import Schedule

_ZERO = 1e-7
_TOLERANCE = 1e-4
# At the halfway duals, a placement is looked for up to this share above what may be expected.
_ROOM = 0.1
# A bar costs so many times all that the best schedule could gain.
_BARRED = 2


class ColumnGeneration:
    """The relaxation of an incumbent's problem. It must have a schedule."""

    def __init__(self, best: Incumbent) -> None:
        self._best, self._problem = best, best.problem
        self._master, self._orders = Master(best.problem), Orders(best.problem)
        self._shares: dict[Column, float] = dict.fromkeys(enumerate(best.problem.alone), 1.0)
        self._checked: dict[Column, float] = {}
        # The schedule whose columns keep the program feasible.
        self._schedule: Schedule = {}
        self.proof = Proof(sum(best.problem.least_prices), Duals(best.problem, {}, {}), {})
        self._bars: dict[OrderRow, float] = {}
        # Of the branch: its bound when it was entered, and the price of the arcs that it gives up.
        self._floor = self._paid = 0
        self._is_priced = self.is_solved = self.has_failed = False

    @property
    def bound(self) -> int:
        """No schedule of the branch costs less."""
        unit = self._problem.unit
        return max(self._floor, unit * math.ceil(self.proof.bound / unit - _TOLERANCE))

    @property
    def size(self) -> int:
        """The count of rows and columns."""
        return self._master.size

    @property
    def jobs(self) -> int:
        """The count of jobs that are in any row."""
        return len(self._master.jobs)

    @property
    def given_up(self) -> Mapping[int, float]:
        """The share of each arc that is given up."""
        return self._master.given_up

    def advance(self, budget: Budget) -> None:
        """A round adds the rows that are broken, and then the columns that would pay."""
        self._schedule = self._schedule or self._best.schedule or {}
        if self._add_broken_rows():
            self._resolve(budget, after_rows=True)
        elif self._is_priced:
            self.is_solved = True
            return
        size = self.size
        self._offer_cheaper_columns(budget)
        self._take_up(self._best.schedule or {})
        self._is_priced = self.size == size
        if not self._is_priced:
            self._resolve(budget, after_rows=False)

    def enter(self, branch: Branch, bound: int, budget: Budget) -> None:
        """Begin again in another branch, of which this bound is known."""
        price = _BARRED * int(self._best.price - sum(self._problem.least_prices))
        self._master.enter(branch, price)
        self._paid = sum(self._problem.precedences[arc].penalty or 0 for arc in branch.given_up)
        # A row that lets no job in has nothing on sale.
        self._bars = {OrderRow((each,), limit=0): price for each in branch.bars}
        self.proof, self._floor = Proof(0, Duals(self._problem, {}, {}), {}), bound
        self._is_priced = self.is_solved = False
        self._resolve(budget, after_rows=False)

    def mixes(self, *, barred_too: bool = False) -> Shares:
        """Each job's placements, with their shares."""
        by_job = defaultdict(list)
        for column, share in self._shares.items():
            if barred_too or not self._master.bars_met(column):
                by_job[column[0]].append((column[1], share))
        return by_job

    def rounded(self) -> Schedule:
        """The placements that have most of their job. They clash only if it is not yet solved."""
        return {job: at for (job, at), share in self._shares.items() if share > 0.5 + _TOLERANCE}

    def _take_up(self, schedule: Schedule) -> None:
        if schedule is not self._schedule:
            self._schedule = schedule
            for job in self._master.jobs:
                self._master.add_column((job, schedule[job]))

    def _add_broken_rows(self) -> bool:
        master, jobs = self._master, set[int]()
        size = master.size
        for instant, crowd in list(self._overfull()):
            master.add_instant(instant)
            jobs.update(job for job, _ in crowd)
        for row in list(self._orders.broken(self.mixes(barred_too=True), master.given_up)):
            master.add_order(row)
            jobs.update(job for job, _ in row.tolls)
        # A job joins the program when it is first in a row.
        for job in sorted(jobs.difference(master.jobs)):
            master.add_column((job, self._problem.alone[job]))
            master.add_column((job, self._schedule[job]))
        return master.size != size

    def _resolve(self, budget: Budget, *, after_rows: bool) -> None:
        self.has_failed |= not self._master.solve(budget, after_rows=after_rows)
        outside = (c for c in enumerate(self._problem.alone) if c[0] not in self._master.jobs)
        self._shares = dict.fromkeys(outside, 1.0) | self._master.shares

    def _offer_cheaper_columns(self, budget: Budget) -> None:
        """The duals swing from round to round, so those halfway to the best are tried as well.

        After Wentges, "Weighted Dantzig-Wolfe Decomposition for Linear Mixed-Integer Programming".
        """
        problem, proof = self._problem, self.proof
        instants, orders = self._master.row_duals
        duals, prices = Duals(problem, instants, orders | self._bars), self._master.job_duals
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
        bound = self._paid + sum(least) + sum(p - least[job] for job, p in prices.items())
        bound -= duals.on_sale(self._master.penalty)
        if bound > self.proof.bound:
            self.proof = Proof(bound, duals, prices)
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
