"""The baseline: the engine's problem as a textbook would put it to CP-SAT, with its defaults."""

import math
import time
from collections import Counter, defaultdict
from itertools import groupby
from typing import NamedTuple

from ortools.sat.python import cp_model

from railway.clock import HOUR
from solver.search import Budget, Limits
from solver.station.engine.problem import NEVER, Job, Precedence, Problem

# No job waits longer than this, unless a closure or a standing train makes it.
_LONGEST_WAIT = 4 * HOUR


class Plain(NamedTuple):
    """Prices are the engine's. With no schedule, the price and the first time are infinite."""

    price: float
    bound: float
    first_seconds: float
    seconds: float


def solve_plainly(problem: Problem, seconds: float, enough: float = -math.inf) -> Plain:
    """Stops early at a price that is `enough`. Building the model counts."""
    started, firsts = time.perf_counter(), []
    budget = Budget(Limits(seconds))
    model = _Model(problem).cp

    def note(found: cp_model.CpSolverSolutionCallback) -> None:
        firsts.append(time.perf_counter() - started)
        if found.objective_value * problem.unit <= enough:
            found.stop_search()

    solver, _ = budget.solve(model, on_solution=note)
    price = round(solver.objective_value) * problem.unit if firsts else math.inf
    bound = round(solver.best_objective_bound) * problem.unit
    return Plain(price, bound, min(firsts, default=math.inf), time.perf_counter() - started)


def _held_twice(job: Job) -> set[int]:
    """The resources on which a job with portions or a past may overlap itself, as it is free to."""
    is_plain = len(job.events) == 2 and job.events[0].latest == NEVER
    counts = (Counter(block.resource for block in job.blocks(p)) for p in range(len(job.paths)))
    return set() if is_plain else {r for count in counts for r in count if count[r] > 1}


class _Model:
    """An optional interval for each block, and no overlap on any resource."""

    def __init__(self, problem: Problem) -> None:
        self.cp, self._problem = cp_model.CpModel(), problem
        self._last = max(event.earliest for job in problem.jobs for event in job.events)
        self._times, self._takes, self._uses, self._prices = [], [], [], []
        self._held = defaultdict(list)
        for job in problem.jobs:
            self._add_job(job)
        for held in self._held.values():
            self.cp.add_no_overlap(interval for _, interval, is_twice in held if not is_twice)
            for job, interval, _ in (each for each in held if each[2]):
                for other in (each[1] for each in held if each[0] != job):
                    self.cp.add_no_overlap([interval, other])
        for arc in problem.precedences:
            self._add_precedence(arc)
        self._add_queues()
        self.cp.minimize(cp_model.LinearExpr.sum(self._prices))

    def _add_job(self, job: Job) -> None:
        cp, unit, end = self.cp, self._problem.unit, self._last + _LONGEST_WAIT
        times = [cp.new_int_var(e.earliest, min(e.latest, end), "") for e in job.events]
        takes = [cp.new_bool_var("") for _ in job.paths]
        cp.add_exactly_one(takes)
        self._prices += [p.price // unit * on for p, on in zip(job.paths, takes, strict=True)]
        for event, when in zip(job.events, times, strict=True):
            self._prices.append(event.weight // unit * (when - event.earliest))
        by_lag, uses, twice = defaultdict(list), {}, _held_twice(job)
        for path, on in zip(job.paths, takes, strict=True):
            for lag in dict.fromkeys(path.lags):
                by_lag[lag].append(on)
        for (first, then, gap), paths in by_lag.items():
            cp.add(times[then] >= times[first] + gap).only_enforce_if(self._any(paths))
        for part, paths in job.paths_by_part().items():
            uses[part] = on = self._any([takes[path] for path in paths])
            for resource, start, since, stop, until in job.parts[part].blocks:
                size = until - since if start == stop else cp.new_int_var(0, 2 * NEVER, "")
                span = times[start] + since, size, times[stop] + until
                interval = cp.new_optional_interval_var(*span, on, "")
                self._held[resource].append((len(self._times), interval, resource in twice))
            for stop, stops, start, resumes in job.parts[part].bans:
                before = cp.new_bool_var("")
                cp.add(times[stop] <= stops).only_enforce_if(on, before)
                cp.add(times[start] >= resumes).only_enforce_if(on, ~before)
        self._times.append(times)
        self._takes.append(takes)
        self._uses.append(uses)

    def _add_precedence(self, arc: Precedence) -> None:
        cp, jobs = self.cp, self._problem.jobs
        first, then = self._times[arc.first][arc.first_event], self._times[arc.then][arc.then_event]
        kept = cp.new_bool_var("") if arc.penalty is not None else cp.new_constant(1)
        self._prices.append((arc.penalty or 0) // self._problem.unit * (1 - kept))
        cp.add(first <= arc.deadline).only_enforce_if(kept)
        if isinstance(arc.gaps, int):
            cp.add(then >= first + arc.gaps).only_enforce_if(kept)
            return
        ones, others = (
            sum(p.platform * on for p, on in zip(jobs[job].paths, self._takes[job], strict=True))
            for job in (arc.first, arc.then)
        )
        gaps = [gap for row in arc.gaps for gap in row]
        place, gap = cp.new_int_var(0, len(gaps) - 1, ""), cp.new_int_var(0, max(gaps), "")
        cp.add(place == ones * len(arc.gaps) + others)
        cp.add_element(place, gaps, gap)
        cp.add(then >= first + gap).only_enforce_if(kept)

    def _add_queues(self) -> None:
        for turns in self._problem.queues.values():
            ahead = self.cp.new_constant(-NEVER)
            for _, tied in groupby(turns, lambda turn: turn.rank):
                passed = self.cp.new_int_var(-NEVER, NEVER, "")
                self.cp.add(passed >= ahead)
                for _, job, event, parts in tied:
                    on = self._any([self._uses[job][p] for p in parts if p in self._uses[job]])
                    self.cp.add(self._times[job][event] >= ahead).only_enforce_if(on)
                    self.cp.add(passed >= self._times[job][event]).only_enforce_if(on)
                ahead = passed

    def _any(self, exclusive: list[cp_model.IntVar]) -> cp_model.IntVar:
        if len(exclusive) == 1:
            return exclusive[0]
        self.cp.add_exactly_one(*exclusive, ~(literal := self.cp.new_bool_var("")))
        return literal
