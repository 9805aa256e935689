"""The best times for some of a line's trains, among others that stand as they are."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise

from ortools.sat.python import cp_model

from railway.line.model import Line, LineTrain, Timetable
from railway.line.paths import most_at_once
from solver.line.leeway import Leeway, leeway, priority
from solver.line.open_line import OpenLineConstraints
from solver.line.path import Path
from solver.search import Budget

_SOLVED = cp_model.OPTIMAL, cp_model.FEASIBLE


@dataclass(frozen=True)
class Part:
    timetable: Timetable
    proved: bool


def solve_part(
    line: Line,
    trains: Sequence[LineTrain],
    standing: Timetable,
    budget: Budget,
    *,
    hint: Timetable,
    reserve: float = 0.0,
) -> Part | None:
    """Cancel only if the trains cannot all run. Stops when the budget is down to `reserve`."""

    def search(model: _Model, share: float = 1.0) -> tuple[Timetable | None, bool]:
        seconds = max(0.0, budget.left - reserve) * share
        # Most times stay where they are, which suits search by cores; the LP's bound is weak.
        solver, status = budget.solve(
            model.model,
            seconds=seconds,
            num_workers=1,
            optimize_with_core=True,
            linearization_level=0,
        )
        proved = status in (cp_model.OPTIMAL, cp_model.INFEASIBLE)
        return model.timetable(solver) if status in _SOLVED else None, proved

    model = _Model(line, trains, standing, may_cancel=False)
    model.minimise_penalty(hint)
    found, proved = search(model, 1.0 if all(train.name in hint for train in trains) else 0.5)
    if found is not None:
        return Part(found, proved and len(found) == len(trains) - model.hopeless)

    model = _Model(line, trains, standing, may_cancel=True)
    model.minimise_cancellations(hint)
    fullest, fullest_proved = search(model, 0.6)
    if fullest is None:
        return None
    model.cancel_no_more_than(fullest)
    model.minimise_penalty(fullest)
    found, proved = search(model)
    return Part(fullest if found is None else found, fullest_proved and proved)


class _Model:
    def __init__(
        self, line: Line, trains: Sequence[LineTrain], standing: Timetable, *, may_cancel: bool
    ) -> None:
        self.model = cp_model.CpModel()
        self._line = line
        self._free = [
            self._new_path(train, bounds, may_cancel)
            for train in trains
            if (bounds := leeway(line, train))
        ]
        self.hopeless = len(trains) - len(self._free)
        self._paths = [*self._free, *self._standing_near(standing)]
        self._move_services_as_one(standing)
        OpenLineConstraints(self.model, line).add(self._paths)
        self._keep_within_station_tracks()

    def minimise_cancellations(self, hint: Timetable) -> None:
        self.model.maximize(self._priority_running())
        self._hint(hint)

    def cancel_no_more_than(self, timetable: Timetable) -> None:
        running = (path.train for path in self._free if path.train.name in timetable)
        self.model.add(self._priority_running() >= sum(map(priority, running)))

    def minimise_penalty(self, hint: Timetable) -> None:
        terms = []
        for path in self._free:
            events = zip(path.shifts, path.leeway, path.train.shares, strict=True)
            for shift, (low, high), share in events:
                size = self._size(shift, max(-low, high), path.runs)
                terms.append(priority(path.train) * share * size)
        self.model.minimize(cp_model.LinearExpr.sum(terms))
        self._hint(hint)

    def timetable(self, solver: cp_model.CpSolver) -> Timetable:
        return {
            path.train.name: path.train.shifted(
                tuple(solver.value(shift) * self._line.step for shift in path.shifts)
            )
            for path in self._free
            if all(map(solver.boolean_value, path.runs))
        }

    def _new_path(self, train: LineTrain, bounds: Leeway, may_cancel: bool) -> Path:
        shifts = [self.model.new_int_var(low, high, "") for low, high in bounds]
        for event, (shift, following) in enumerate(pairwise(shifts), start=1):
            self.model.add(following == shift if event in train.tied else following >= shift)
        runs = (self.model.new_bool_var(""),) if may_cancel else ()
        return Path(train, bounds, shifts, True, runs)

    def _standing_near(self, standing: Timetable) -> Iterator[Path]:
        line = self._line
        margin = max(*line.headways, line.release)
        start = min((self._earliest(path, 0) for path in self._free), default=0) - margin
        end = max((self._latest(path, -1) for path in self._free), default=0) + margin
        for name, times in standing.items():
            if times[0] <= end and times[-1] >= start:
                train = line.train_by_name[name]
                shifts = [shift // line.step for shift in train.shifts(times)]
                yield Path(train, [(shift, shift) for shift in shifts], shifts, False)

    def _move_services_as_one(self, standing: Timetable) -> None:
        """Every train of a clock-face service that runs has the same shifts."""
        line = self._line
        common: dict[object, Sequence[cp_model.IntVar | int]] = {
            train.pattern: [shift // line.step for shift in train.shifts(times)]
            for name, times in standing.items()
            if (train := line.train_by_name[name]).pattern
        }
        reach = max(
            (abs(b) for path in self._free for ends in path.leeway for b in ends), default=0
        )
        for path in self._free:
            if pattern := path.train.pattern:
                if pattern not in common:
                    common[pattern] = [
                        self.model.new_int_var(-reach, reach, "") for _ in path.shifts
                    ]
                for own, shared in zip(path.shifts, common[pattern], strict=True):
                    self.model.add(own == shared).only_enforce_if(path.runs)

    def _keep_within_station_tracks(self) -> None:
        """Trains and closures take no more tracks than there are, where they ever could."""
        line, step = self._line, self._line.step
        stays: dict[int, list[tuple[Path, int]]] = defaultdict(list)
        for path in self._paths:
            for index, place in enumerate(path.train.stations):
                stays[place].append((path, 2 * index))
        for place, users in stays.items():
            closures = line.closed(place)
            spans = [(c.start, c.end, c.tracks) for c in closures]
            spans += [
                (self._earliest(path, event), self._latest(path, event + 1) + line.release, 1)
                for path, event in users
            ]
            if most_at_once(spans) > line.stations[place].tracks:
                new_fixed = self.model.new_fixed_size_interval_var
                intervals = [
                    new_fixed(c.start // step, (c.end - c.start) // step, "") for c in closures
                ]
                intervals += [self._stay(path, event) for path, event in users]
                demands = [tracks for _, _, tracks in spans]
                self.model.add_cumulative(intervals, demands, line.stations[place].tracks)

    def _stay(self, path: Path, arrival: int) -> cp_model.IntervalVar:
        step = self._line.step
        start = path.train.times[arrival] // step
        end = (path.train.times[arrival + 1] + self._line.release - 1) // step + 1
        longest = end - start + path.leeway[arrival + 1][1] - path.leeway[arrival][0]
        return self.model.new_optional_interval_var(
            start + path.shifts[arrival],
            self.model.new_int_var(end - start, longest, ""),
            end + path.shifts[arrival + 1],
            path.runs[0] if path.runs else True,
            "",
        )

    def _size(
        self, shift: cp_model.IntVar | int, most: int, runs: Sequence[cp_model.IntVar]
    ) -> cp_model.IntVar:
        """The shift's absolute value, or its square. A cancelled train's is free to be 0."""
        size = self.model.new_int_var(0, most, "")
        self.model.add(size >= shift).only_enforce_if(runs)
        self.model.add(size >= -shift).only_enforce_if(runs)
        if not self._line.settings.quadratic:
            return size
        square = self.model.new_int_var(0, most**2, "")
        self.model.add_multiplication_equality(square, size, size)
        return square

    def _priority_running(self) -> cp_model.LinearExpr:
        return cp_model.LinearExpr.sum([priority(p.train) * p.runs[0] for p in self._free])

    def _hint(self, timetable: Timetable) -> None:
        self.model.clear_hints()  # type: ignore[no-untyped-call]
        for path in self._free:
            times = timetable.get(path.train.name)
            for runs in path.runs:
                self.model.add_hint(runs, times is not None)
            for shift, seconds in zip(
                path.shifts, path.train.shifts(times) if times else (), strict=False
            ):
                if not isinstance(shift, int):
                    self.model.add_hint(shift, seconds // self._line.step)

    def _earliest(self, path: Path, event: int) -> int:
        return path.train.times[event] + path.leeway[event][0] * self._line.step

    def _latest(self, path: Path, event: int) -> int:
        return path.train.times[event] + path.leeway[event][1] * self._line.step
