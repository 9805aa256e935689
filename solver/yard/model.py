"""The yard as a CP-SAT model, which proves what the local search finds."""

import math
from dataclasses import dataclass
from itertools import pairwise

import numpy as np
from ortools.sat.python import cp_model

from solver.search import Budget
from solver.yard.arrays import Array, YardArrays


@dataclass(frozen=True)
class Found:
    order: Array
    proved: bool
    bound: int = 0


class YardModel:
    """Each search starts from an order, and gives back one that is no worse."""

    def __init__(self, arrays: YardArrays) -> None:
        self._arrays = arrays
        self._model = model = cp_model.CpModel()
        self._horizon = int(arrays.release.max() + arrays.processing.sum())
        self._starts = [
            model.new_int_var(time, time if turn < 0 else self._horizon, "")
            for time, turn in zip(arrays.release.tolist(), arrays.turn, strict=True)
        ]
        jobs = list(zip(self._starts, arrays.processing.tolist(), strict=True))
        self._ends = [start + processing for start, processing in jobs]
        intervals = [model.new_fixed_size_interval_var(*job, "") for job in jobs]
        model.add_cumulative(intervals, [1] * len(jobs), arrays.crews)
        for train in arrays.queue[arrays.processing[arrays.queue] == 0]:
            self._wait_for_a_crew(self._starts[train])
        if arrays.is_crowded:
            self._share_reception_tracks()

    def finish_first(self, destination: int, order: Array, budget: Budget, seconds: float) -> Found:
        """The earliest that its last wagon can leave. Later searches keep to that."""
        carriers = np.flatnonzero(self._arrays.wagons[:, destination])
        finish = self._model.new_int_var(0, self._finish(order, carriers), "")
        for train in carriers:
            self._model.add(finish >= self._ends[train])
        self._model.minimize(finish)
        found = self._search(order, budget, seconds)
        self._model.add(finish <= self._finish(found.order, carriers))
        return found

    def least_wagon_time(self, order: Array, budget: Budget, seconds: float) -> Found:
        leaving = [
            size * time
            for destination, sizes in enumerate(self._arrays.sizes)
            for size, time in zip(sizes, self._departures(destination), strict=True)
        ]
        stay = cp_model.LinearExpr.sum(leaving) - self._arrays.arrival_sum
        self._model.add(stay <= int(self._arrays.scores(order[None])[0, -1]))
        self._model.minimize(stay)
        return self._search(order, budget, seconds)

    def _wait_for_a_crew(self, moment: cp_model.IntVar) -> None:
        """A train that takes no time still needs a crew, which the cumulative does not see."""
        busy = []
        for start, end in zip(self._starts, self._ends, strict=True):
            before, after = self._model.new_bool_var(""), self._model.new_bool_var("")
            self._model.add(moment <= start).only_enforce_if(before)
            self._model.add(moment >= end).only_enforce_if(after)
            self._model.add_at_most_one(before, after)
            busy.append(1 - before - after)
        self._model.add(sum(busy) < self._arrays.crews)

    def _share_reception_tracks(self) -> None:
        """Trains come in in their turn, and each holds a track until it is sorted."""
        arrays, model = self._arrays, self._model
        # Begun work in excess of the tracks ends before it could let any train in.
        begun = sorted((arrays.release + arrays.processing)[arrays.turn < 0].tolist())
        ends = [end for end in begun[-arrays.room :] if end > arrays.now]
        stays = [model.new_fixed_size_interval_var(arrays.now, e - arrays.now, "") for e in ends]
        entries = [model.new_int_var(arrays.release[t], self._horizon, "") for t in arrays.queue]
        for earlier, later in pairwise(entries):
            model.add(earlier <= later)
        for train, entry in zip(arrays.queue, entries, strict=True):
            length = model.new_int_var(arrays.processing[train], self._horizon, "")
            stays.append(model.new_interval_var(entry, length, self._ends[train], ""))
            # The cumulative does not see a stay that takes no time.
            if arrays.processing[train] == 0:
                gone = [model.new_bool_var("") for _ in ends]
                for end, has_gone in zip(ends, gone, strict=True):
                    model.add(end <= entry).only_enforce_if(has_gone)
                model.add(sum(gone) > len(gone) - arrays.room)
            ends.append(self._ends[train])
        model.add_cumulative(stays, [1] * len(stays), arrays.room)

    def _departures(self, destination: int) -> list[cp_model.IntVar]:
        """An outbound train leaves once the wagons for it and for those before it are sorted."""
        arrays, model = self._arrays, self._model
        carriers = np.flatnonzero(arrays.wagons[:, destination])
        wagons = arrays.wagons[carriers, destination].tolist()
        times, sorted_by = [], []
        for needed in np.cumsum(arrays.sizes[destination]).tolist():
            time = model.new_int_var(0, self._horizon, "")
            counted = [model.new_bool_var("") for _ in carriers]
            for train, counts in zip(carriers, counted, strict=True):
                model.add(self._ends[train] <= time).only_enforce_if(counts)
            model.add(cp_model.LinearExpr.weighted_sum(counted, wagons) >= needed)
            times.append(time)
            sorted_by.append(counted)
        for earlier, later in pairwise(times):
            model.add(earlier <= later)
        for before, after in pairwise(sorted_by):
            for counts, still_counts in zip(before, after, strict=True):
                model.add_implication(counts, still_counts)
        return times

    def _search(self, order: Array, budget: Budget, seconds: float) -> Found:
        self._model.clear_hints()  # type: ignore[no-untyped-call]
        starts = self._arrays.ends(order[None])[0] - self._arrays.processing
        for variable, start in zip(self._starts, starts.tolist(), strict=True):
            self._model.add_hint(variable, start)
        solver, status = budget.solve(self._model, seconds=seconds)
        if status not in (cp_model.OPTIMAL, cp_model.FEASIBLE):
            return Found(order, False)
        # Taking the trains in order of these starts makes none of them later.
        queue, starts = self._arrays.queue, np.array([*map(solver.value, self._starts)])
        found = queue[np.lexsort((self._arrays.processing[queue], starts[queue]))]
        scores = self._arrays.scores(np.array([order, found])).tolist()
        bound = math.ceil(solver.best_objective_bound - 1e-6)
        return Found(found if scores[1] < scores[0] else order, status == cp_model.OPTIMAL, bound)

    def _finish(self, order: Array, carriers: Array) -> int:
        return int(self._arrays.ends(order[None])[0, carriers].max())
