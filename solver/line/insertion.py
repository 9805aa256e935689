"""A conflict-free timetable at once: each train in turn takes the cheapest path still open.

This is a shortest path through the time-expanded graph of Caprara, Fischetti and Toth.
"""

import math
from bisect import bisect_left, bisect_right, insort
from collections import defaultdict
from collections.abc import Iterable, Sequence
from operator import itemgetter

from railway.line.model import FOREVER, Line, LineTrack, LineTrain, Run, Times, Timetable
from solver.line.leeway import leeway

# Where times are given to the second, only about this many shifts of each event are tried.
_SHIFTS_TRIED = 24


class _Traffic:
    """The trains placed so far, and the room that they leave for another."""

    def __init__(self, line: Line) -> None:
        self._line = line
        # Departure and arrival by track and origin. None overtakes, so both are in order.
        self._runs: dict[tuple[LineTrack, int], list[tuple[int, int]]] = defaultdict(list)
        # For each station, the times at which the number of free tracks changes, and that number.
        self._moments = [[-FOREVER] for _ in line.stations]
        self._free = [[station.tracks] for station in line.stations]
        for place in range(len(line.stations)):
            for closure in line.closed(place):
                self._take(place, closure.start, closure.end, closure.tracks)

    def add(self, train: LineTrain, times: Times) -> None:
        for run in train.runs:
            passages = self._runs[self._line.track(train, run), run.origin]
            insort(passages, (times[run.event], times[run.event + 1]))
        for place, arrival, departure in train.stays(times):
            self._take(place, arrival, departure + self._line.release, 1)

    def room(self, train: LineTrain, event: int, shift: int, most: int) -> tuple[int, int]:
        """The least and greatest shift of the next event, up to `most`, given that of this one."""
        time, ideal = train.times[event] + shift, train.times[event + 1]
        if event % 2:
            earliest, latest = self._arrivals(train, train.runs[event // 2], time)
        else:
            earliest, latest = (
                time,
                self._last_departure(train.stations[event // 2], time, ideal + most),
            )
        return max(shift, earliest - ideal), min(
            shift if event + 1 in train.tied else most, latest - ideal
        )

    def _arrivals(self, train: LineTrain, run: Run, departure: int) -> tuple[int, int]:
        entry, exit_ = self._line.headways[run.origin], self._line.headways[run.destination]
        earliest, latest = departure, FOREVER
        track = self._line.track(train, run)
        same_way, opposing = self._runs[track, run.origin], self._runs[track, run.destination]
        ahead = bisect_right(same_way, (departure - entry, FOREVER))
        if ahead:
            earliest = same_way[ahead - 1][1] + exit_
        if ahead < len(same_way):
            if same_way[ahead][0] < departure + entry:
                return FOREVER, -FOREVER
            latest = same_way[ahead][1] - exit_
        through = bisect_right(opposing, departure - entry, key=itemgetter(1))
        if through < len(opposing):
            latest = min(latest, opposing[through][0] - exit_)
        return earliest, latest

    def _last_departure(self, place: int, arrival: int, wanted: int) -> int:
        moments, free, release = self._moments[place], self._free[place], self._line.release
        first, last = bisect_right(moments, arrival) - 1, bisect_left(moments, wanted + release)
        return next((moments[i] - release for i in range(first, last) if free[i] <= 0), wanted)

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
            if event:
                least, most = self._traffic.room(train, event - 1, shifts[event - 1], shift)
                if not least <= shift <= most:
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
        paths = {shift: (shares[0] * abs(shift) ** power, (shift,)) for shift in options[0]}
        reached: dict[int, tuple[int, Times]] = dict(paths)
        for event, following in enumerate(options[1:]):
            extended: dict[int, tuple[int, Times]] = {}
            # Cheapest first, so the first path to reach a shift is the best way there.
            for so_far, path in sorted(reached.values()):
                rooms = [self._traffic.room(t, event, path[-1], following[-1]) for t in trains]
                least, most = max(room[0] for room in rooms), min(room[1] for room in rooms)
                for shift in following:
                    if least <= shift <= most and shift not in extended:
                        added = shares[event + 1] * abs(shift) ** power
                        extended[shift] = so_far + added, (*path, shift)
            reached = extended
        return min(reached.values())[1] if reached else None
