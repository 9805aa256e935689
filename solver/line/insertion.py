"""A conflict-free timetable at once: each train in turn takes the cheapest path still open.

This is a shortest path through the time-expanded graph of Caprara, Fischetti and Toth.
"""

import math
from bisect import bisect_left, bisect_right
from collections import defaultdict
from collections.abc import Iterable, Sequence

from railway.line.model import FOREVER, Line, LineTrain, Times, Timetable
from railway.line.open_line import OpenLine
from railway.line.paths import cheapest_path
from solver.line.leeway import leeway

# Where times are given to the second, only about this many shifts of each event are tried.
_SHIFTS_TRIED = 24


class _Traffic:
    """The trains placed so far, and the room that they leave for another."""

    def __init__(self, line: Line) -> None:
        self._line = line
        self._open_line = OpenLine(line)
        # For each station, the times at which the number of free tracks changes, and that number.
        self._moments = [[-FOREVER] for _ in line.stations]
        self._free = [[station.tracks] for station in line.stations]
        for place in range(len(line.stations)):
            for closure in line.closed(place):
                self._take(place, closure.start, closure.end, closure.tracks)

    def add(self, train: LineTrain, times: Times) -> None:
        self._open_line.add(train, times)
        for place, arrival, departure in train.stays(times):
            self._take(place, arrival, departure + self._line.release, 1)

    def allows(self, train: LineTrain, event: int, shift: int, following: int) -> bool:
        """Whether the dwell or run that begins at this event fits, with its ends so shifted."""
        if following < shift or (following > shift and event + 1 in train.tied):
            return False
        start, end = train.times[event] + shift, train.times[event + 1] + following
        if event % 2:
            return self._open_line.is_free(train, train.runs[event // 2], start, end)
        place = train.stations[event // 2]
        moments = self._moments[place]
        first = bisect_right(moments, start) - 1
        return min(self._free[place][first : bisect_left(moments, end + self._line.release)]) > 0

    def _take(self, place: int, start: int, end: int, tracks: int) -> None:
        moments, free = self._moments[place], self._free[place]
        for time in (start, end):
            index = bisect_right(moments, time)
            if moments[index - 1] != time:
                moments.insert(index, time)
                free.insert(index, free[index - 1])
        for index in range(bisect_left(moments, start), bisect_left(moments, end)):
            free[index] -= tracks


class Insertion:
    """A timetable that stays free of conflicts as trains join it. It starts with the fixed ones."""

    def __init__(self, line: Line) -> None:
        self.timetable: dict[str, Times] = {}
        self._line = line
        self._traffic = _Traffic(line)
        self._services: dict[object, list[LineTrain]] = defaultdict(list)
        self._service_shifts: dict[object, Times] = {}
        for name, times in line.wanted.items():
            train = line.train_by_name[name]
            self._services[train.pattern].append(train)
            if train.fixed is not None:
                self._place(train, train.shifts(times))

    def keep(self, trains: Iterable[LineTrain], timetable: Timetable) -> None:
        """Take over the times of those trains that still fit at them."""
        for train in trains:
            if train.name in timetable and train.name not in self.timetable:
                self._try(train, train.shifts(timetable[train.name]))

    def insert(self, trains: Iterable[LineTrain]) -> None:
        for train in trains:
            if train.name not in self.timetable:
                shifts = (
                    self._service_shifts.get(train.pattern)
                    or (train.pattern and self._cheapest(self._services[train.pattern]))
                    or self._cheapest([train])
                )
                if shifts:
                    self._try(train, shifts)

    def _try(self, train: LineTrain, shifts: Times) -> None:
        bounds, step = leeway(self._line, train), self._line.step
        if not bounds or self._service_shifts.get(train.pattern, shifts) != shifts:
            return
        for event, (shift, (low, high)) in enumerate(zip(shifts, bounds, strict=True)):
            if not low * step <= shift <= high * step:
                return
            if event and not self._traffic.allows(train, event - 1, shifts[event - 1], shift):
                return
        self._place(train, shifts)

    def _place(self, train: LineTrain, shifts: Times) -> None:
        self.timetable[train.name] = train.shifted(shifts)
        self._traffic.add(train, self.timetable[train.name])
        if train.pattern:
            self._service_shifts[train.pattern] = shifts

    def _cheapest(self, trains: Sequence[LineTrain]) -> Times | None:
        """The cheapest shifts that are open to all these trains, which share their stations."""
        bounds, step = leeway(self._line, trains[0]), self._line.step
        if not bounds:
            return None
        stride = math.ceil((max(high - low for low, high in bounds) + 1) / _SHIFTS_TRIED)
        tried = sorted({*(b for pair in bounds for b in pair), 0}.union(
            range(bounds[0][0] // stride * stride, bounds[-1][1], stride)
        ))  # fmt: skip
        options = [[s * step for s in tried if low <= s <= high] for low, high in bounds]
        power = 2 if self._line.settings.quadratic else 1
        shares = trains[0].shares

        def allows(event: int, shift: int, following: int) -> bool:
            return shift <= following and all(
                self._traffic.allows(train, event, shift, following) for train in trains
            )

        return cheapest_path(options, lambda at, shift: shares[at] * abs(shift) ** power, allows)
