"""A lower bound on wagon time, from the most wagons that could have left by each moment.

Wagon time is the area between the wagons that have arrived and those that have left. Each moment
is taken alone, with the best set of trains that the crews could have finished by then.
"""

import heapq
import math

import numpy as np
from ortools.sat.python import cp_model

from solver.search import Budget
from solver.yard.arrays import Array, YardArrays

_SLICE_SECONDS = 0.25


def lower_bound(arrays: YardArrays, order: Array, budget: Budget) -> int:
    """In wagon half-minutes. It tightens for as long as there is time."""
    ends = arrays.ends(order[None])[0]
    start, end = int(arrays.arrival.min()), int(ends.max())
    reached = _gone_by_moment(arrays, ends, start, end)
    # With a crew for every train, no wagon waits for one.
    most = _gone_by_moment(arrays, arrays.arrival + arrays.processing, start, end)

    def promise(first: int, last: int) -> tuple[int, int, int]:
        return -int((most[first:last] - reached[first:last]).sum()), first, last

    # What cannot have left by one moment cannot have left before it, so halve the loosest span.
    spans = [promise(0, end - start)]
    while spans and spans[0][0] < 0 and budget.left:
        _, first, last = heapq.heappop(spans)
        moment = (first + last) // 2
        if most[moment] > reached[moment]:
            limit = _most_gone(arrays, start + moment, int(reached[moment]), budget)
            most[: moment + 1] = most[: moment + 1].clip(max=limit)
        for half in ((first, moment), (moment + 1, last)):
            heapq.heappush(spans, promise(*half))
    wagons = int(arrays.wagons.sum())
    return wagons * end - int(most.sum()) - arrays.arrival_sum


def _gone_by_moment(arrays: YardArrays, ends: Array, start: int, end: int) -> Array:
    (times,), (gone,) = arrays.departures(ends[None])
    finished = times.searchsorted(np.arange(start, end), side="right")
    by_moment: Array = np.append(0, gone)[finished]
    return by_moment


def _most_gone(arrays: YardArrays, moment: int, known: int, budget: Budget) -> int:
    model = cp_model.CpModel()
    ready = np.flatnonzero(arrays.arrival + arrays.processing <= moment)
    ready = ready[arrays.arrival[ready].argsort()]
    done = [model.new_bool_var("") for _ in ready]
    weighted = cp_model.LinearExpr.weighted_sum

    # The trains that arrive from some time on must fit into what the crews have left of theirs.
    for first in range(len(ready)):
        work = arrays.processing[ready[first:]]
        available = int((moment - arrays.arrival[ready[first : first + arrays.crews]]).sum())
        if work.sum() > available:
            model.add(weighted(done[first:], work.tolist()) <= available)

    leaving = []
    for wagons, sizes in zip(arrays.wagons[ready].T, arrays.sizes, strict=True):
        possible = [total for total in np.cumsum((0, *sizes)).tolist() if total <= wagons.sum()]
        gone = model.new_int_var_from_domain(cp_model.Domain.from_values(possible), "")
        model.add(gone <= weighted(done, wagons.tolist()))
        leaving.append(gone)
    model.add(sum(leaving) > known)
    model.maximize(sum(leaving))
    solver, status = budget.solve(
        model, seconds=_SLICE_SECONDS, num_workers=1, linearization_level=0
    )
    if status == cp_model.INFEASIBLE:
        return known
    if status == cp_model.UNKNOWN:
        return int(arrays.wagons.sum())
    return math.floor(solver.best_objective_bound + 1e-6)
