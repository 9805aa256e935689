"""The judge of a line's timetables: what is wrong with one, and how far it is from the ideal."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import groupby, pairwise
from operator import itemgetter
from typing import Literal

from railway.clock import MINUTE, hm
from railway.line.model import Line, LineTrain, Run, Times, Timetable
from railway.line.open_line import OpenLine, Passage
from railway.words import later, tr

Kind = Literal[
    "headway", "overtaking", "opposing", "capacity", "flexibility", "shortened", "connection",
    "service", "decision", "crowded", "closed", "early",
]  # fmt: skip

_SENTENCES: dict[Kind, str] = {
    "headway": later("{trains} follow too closely at {place}"),
    "overtaking": later("{trains} overtake on the open line {place}"),
    "opposing": later("{trains} meet on the single track {place}"),
    "crowded": later("the line {place} has too few tracks for {trains}"),
    "closed": later("{trains} runs while the line {place} is closed"),
    "early": later("{trains} leaves {place} earlier than published"),
    "capacity": later("{place} has too few tracks for {trains}"),
    "flexibility": later("{trains} is moved further than it may be at {place}"),
    "shortened": later("{trains} has less time than it needs at {place}"),
    "connection": later("{trains} misses its fixed time at {place}"),
    "service": later("{trains} are one clock-face service but do not move as one"),
    "decision": later("{trains} does not run as the planner decided"),
}


@dataclass(frozen=True)
class Conflict:
    """Something that keeps a timetable from being run, with when and where."""

    kind: Kind
    trains: tuple[str, ...]
    time: int
    # A station's place along the line, or between two for the open line.
    position: float

    def place(self, line: Line) -> str:
        first = int(self.position)
        count = 1 if first == self.position else 2
        return " – ".join(station.name for station in line.stations[first : first + count])

    def describe(self, line: Line) -> str:
        what = tr(_SENTENCES[self.kind], trains=", ".join(self.trains), place=self.place(line))
        return f"{hm(self.time)}  {what}"


@dataclass(frozen=True)
class Verdict:
    """A timetable's conflicts, and how far it is from the ideal."""

    conflicts: tuple[Conflict, ...]
    cancelled: tuple[str, ...]
    # In minutes, whatever the priorities and the penalty.
    deviation: float
    # What the repair minimises once it has cancelled as little as it can.
    penalty: float
    # The trains that reach their last station later than published, and by how many seconds.
    late: Mapping[str, int]


def judge(line: Line, timetable: Timetable) -> Verdict:
    """The verdict on any timetable, without a solver."""
    running = [(line.train_by_name[name], times) for name, times in timetable.items()]
    # Two trains that come and go too closely at one station are one conflict.
    distinct: dict[object, Conflict] = {}
    for conflict in sorted(conflicts(line, timetable), key=lambda conflict: conflict.time):
        distinct.setdefault(
            (conflict.kind, frozenset(conflict.trains), conflict.position), conflict
        )
    return Verdict(
        tuple(distinct.values()),
        tuple(train.name for train in line.trains if train.name not in timetable),
        sum(deviation(train, times) for train, times in running),
        sum(penalty(line, train, times) for train, times in running),
        {train.name: late for train, times in running if (late := train.lateness(times)) > 0},
    )


def deviation(train: LineTrain, times: Times, power: int = 1) -> float:
    """Over every dwell and every run, the mean absolute shift of its two ends, in minutes."""
    shifts = zip(train.shares, train.shifts(times), strict=True)
    return float(sum(share * abs(shift) ** power for share, shift in shifts) / (2 * MINUTE**power))


def penalty(line: Line, train: LineTrain, times: Times) -> float:
    """A train's deviation from its ideal times, weighted."""
    return train.weight * deviation(train, times, 2 if line.settings.quadratic else 1)


def conflicts(line: Line, timetable: Timetable) -> Iterator[Conflict]:
    """Everything that is wrong with a timetable."""
    for train in line.trains:
        yield from _own_faults(line, train, timetable.get(train.name))
    yield from _split_services(line, timetable)
    yield from (_on_the_open_line(line, *each) for each in OpenLine(line).fill(timetable))
    yield from _in_stations(line, timetable)


def _own_faults(line: Line, train: LineTrain, times: Times | None) -> Iterator[Conflict]:
    def at(kind: Kind, event: int) -> Conflict:
        time = (times or train.times)[event]
        return Conflict(kind, (train.name,), time, train.stations[event // 2])

    decided = train.withdrawn or train.fixed is not None
    if decided and times != line.wanted.get(train.name):
        yield at("decision", 0)
    if times is None:
        return
    for fixed in train.fixed_times:
        if not fixed.earliest <= times[fixed.event] <= fixed.latest:
            yield at("connection", fixed.event)
    if decided or times == train.times:
        return
    for published in line.earliest_departures(train):
        if times[published.event] < published.earliest:
            yield at("early", published.event)
            break
    shifts = train.shifts(times)
    furthest = max(range(len(shifts)), key=lambda event: abs(shifts[event]))
    if abs(shifts[furthest]) > line.flexibility(train):
        yield at("flexibility", furthest)
    for event, (shift, following) in enumerate(pairwise(shifts)):
        if following < shift:
            yield at("shortened", event)


def _split_services(line: Line, timetable: Timetable) -> Iterator[Conflict]:
    leaders: dict[object, LineTrain] = {}
    for name, times in timetable.items():
        train = line.train_by_name[name]
        if train.pattern:
            leader = leaders.setdefault(train.pattern, train)
            if train.shifts(times) != leader.shifts(timetable[leader.name]):
                yield Conflict("service", (leader.name, name), times[0], train.stations[0])


def _on_the_open_line(line: Line, others: Sequence[Passage], last: Passage) -> Conflict:
    """The conflict of a run with those that leave it no track."""
    assert last.run is not None
    if len(others) == 1 and (run := others[0].run):
        return _clash(line, others[0], run, last)
    trains = tuple(passage.train for passage in (*others, last) if passage.run)
    middle = round((last.departure + last.arrival) / 2 / line.step) * line.step
    return Conflict("crowded" if trains[1:] else "closed", trains, middle, last.run.section + 0.5)


def _clash(line: Line, first: Passage, run: Run, second: Passage) -> Conflict:
    """The conflict of two trains on one track, placed where their paths cross or come closest."""
    trains = first.train, second.train
    lead, span = second.departure - first.departure, first.arrival - first.departure
    kind: Kind
    if second.run and run.origin != second.run.origin:
        closing = span + second.arrival - second.departure
        kind, share = "opposing", (second.arrival - first.departure) / closing if closing else 0.5
    elif lead and second.arrival < first.arrival:
        kind, share = "overtaking", lead / (lead + first.arrival - second.arrival)
    elif lead < line.headways[run.origin]:
        return Conflict("headway", trains, second.departure, run.origin)
    else:
        return Conflict("headway", trains, second.arrival, run.destination)
    share = min(max(share, 0.01), 0.99)
    time = first.departure + round(share * span / line.step) * line.step
    return Conflict(kind, trains, time, run.origin + share * (run.destination - run.origin))


def _in_stations(line: Line, timetable: Timetable) -> Iterator[Conflict]:
    """A station holds no more trains than it has tracks in use, counting both directions."""
    moves: dict[int, list[tuple[int, int, str | None]]] = defaultdict(list)
    for name, times in timetable.items():
        for place, arrival, departure in line.train_by_name[name].stays(times):
            moves[place] += (arrival, 1, name), (max(arrival, departure) + line.release, -1, name)
    for place, changes in moves.items():
        for closure in line.closed(place):
            changes += (closure.start, closure.tracks, None), (closure.end, -closure.tracks, None)
        present: dict[str, None] = {}
        taken = 0
        for time, at_once in groupby(sorted(changes, key=itemgetter(0)), key=itemgetter(0)):
            grew = False
            for _, tracks, train in at_once:
                taken, grew = taken + tracks, grew or tracks > 0
                if train is not None and tracks > 0:
                    present[train] = None
                elif train is not None:
                    del present[train]
            if grew and taken > line.stations[place].tracks:
                yield Conflict("capacity", tuple(present), time, place)
