"""Numbering the station's resources for the engine, which lets no two jobs share one.

Some overlaps are not a plan's to clear: those between moves already made, and those that stand
beyond the window. Such a resource is split into lanes. The jobs that may overlap take one
each, and every other job needs them all.
"""

from collections import defaultdict
from collections.abc import Hashable, Iterable, Iterator, Sequence
from itertools import count, product
from typing import NamedTuple

from railway.judging.conflicts import Conflict
from railway.judging.judge import Judge
from railway.running.blocking import Resource, closed_resources
from railway.station.model import Station, remembered
from solver.station.engine.problem import Block, Event, Job, Path
from solver.station.translation.events import Moves, Span

# For each split resource, the lane of each job that has one to itself.
Split = dict[Resource, dict[int, int]]


class Routing(NamedTuple):
    track: str
    # The route of each of the job's legs.
    ways: tuple[int, ...]
    blocks: tuple[Block, ...]


class _Layout:
    """What holds for every solve at one station in which no resource is split."""

    def __init__(self, station: Station) -> None:
        berths = dict.fromkeys(berth for berths in station.berths.values() for berth in berths)
        self.resources = [
            *product(["berth"], berths),
            *product(["section"], station.sections),
            *product(["in", "out"], station.lines),
        ]
        self.routings: dict[Hashable, list[Routing]] = {}


_layout_of = remembered(_Layout)


class Resources:
    def __init__(self, judge: Judge, jobs: Sequence[Moves], tolerated: Iterable[Conflict]) -> None:
        self._judge, self._jobs = judge, jobs
        self._layout = _layout_of(judge.station)
        self._numbers: dict[Hashable, int] = {
            (resource, (0, 0)): number for number, resource in enumerate(self._layout.resources)
        }
        self._closures_of: dict[Resource, list[int]] = defaultdict(list)
        for index, closure in enumerate(judge.situation.closures):
            if judge.past.now is None or closure.end > judge.past.now:
                for resource in closed_resources(judge.station, closure):
                    self._closures_of[resource].append(index)
        self._closed: dict[int, set[int]] = defaultdict(set)
        self._committed = self._split_for_the_past()
        # Jobs beyond the window, each with a closed place that it stands on as things are.
        self._excused: set[tuple[int, str]] = set()
        self._tolerated = self._split_for_later_conflicts(tolerated)
        self._tolerant = {job for lanes in self._tolerated.values() for job in lanes}
        self._is_split = bool(self._tolerated or self._closures_of) or any(
            len(lanes) > 1 for lanes in self._committed.values()
        )
        self._own_routings: dict[Hashable, list[Routing]] = {}

    def routings(self, job: int, track: str) -> list[Routing]:
        """Every choice of routes to and from the track, the agreed one first."""
        moves = self._jobs[job]
        if moves.made or self._is_split:
            is_own = moves.made or self._closures_of or job in self._tolerant
            known, key = self._own_routings, (job if is_own else tuple(moves.legs), track)
        else:
            known, key = self._layout.routings, (tuple(moves.legs), track)
        if key not in known:
            on_track = self._blocks(job, moves.on_track(track))
            on_ways = [
                {
                    way: self._blocks(job, moves.on_way(leg, track, way))
                    for way in moves.ways(leg, track)
                }
                for leg in moves.legs
            ]
            known[key] = [
                Routing(track, ways, sum(map(dict.__getitem__, on_ways, ways), on_track))
                for ways in product(*on_ways)
            ]
        return known[key]

    def _blocks(self, job: int, spans: Iterable[Span]) -> tuple[Block, ...]:
        moves = self._jobs[job]
        return tuple(
            Block(number, *span[1:])
            for span in spans
            if not moves.is_over(span)
            for number in self._lanes(job, span.resource, span.start_event in moves.made)
        )

    def closures(self) -> Iterator[Job]:
        """A closure is a job that cannot move. Ask once every block has been made."""
        for index, resources in self._closed.items():
            closure = self._judge.situation.closures[index]
            length = closure.end - closure.start
            blocks = tuple(Block(resource, 0, 0, 0, length) for resource in sorted(resources))
            yield Job((Event(closure.start, 0, closure.start),), (Path(0, blocks, ()),))

    def _lanes(self, job: int, resource: Resource, committed: bool) -> Iterator[int]:
        if resource[0] != "line":
            past, later = self._committed.get(resource, {}), self._tolerated.get(resource, {})
            for lane in product(
                [past[job]] if committed else sorted({0, *past.values()}),
                [later[job]] if job in later else sorted({0, *later.values()}),
            ):
                yield self._number((resource, lane))
        # A lane per closure and job: trains do not bar each other from a line, nor do closures.
        for index in () if committed else self._closures_of.get(resource, ()):
            if (job, self._judge.situation.closures[index].resource) not in self._excused:
                self._closed[index].add(number := self._number((index, job)))
                yield number

    def _number(self, lane: Hashable) -> int:
        return self._numbers.setdefault(lane, len(self._numbers))

    def _split_for_the_past(self) -> Split:
        split: Split = defaultdict(dict)
        for job, moves in enumerate(self._jobs):
            for span in moves.as_agreed() if moves.made else ():
                if span.start_event in moves.made and not moves.is_over(span):
                    split[span.resource].setdefault(job, len(split[span.resource]))
        return split

    def _split_for_later_conflicts(self, tolerated: Iterable[Conflict]) -> Split:
        number = {moves.stock.name: job for job, moves in enumerate(self._jobs)}
        rivals: dict[Resource, dict[int, set[int]]] = defaultdict(lambda: defaultdict(set))
        for conflict in tolerated:
            match [number.get(hold.call.stock.name) for hold in conflict.holds]:
                case [int(job)]:
                    self._excused.add((job, conflict.resource))
                case [int(one), int(other)]:
                    for resource in self._held(one) & self._held(other):
                        rivals[resource][one].add(other)
                        rivals[resource][other].add(one)
        split: Split = defaultdict(dict)
        for resource, by_job in rivals.items():
            for job, others in by_job.items():
                taken = {split[resource].get(other) for other in others}
                split[resource][job] = next(lane for lane in count() if lane not in taken)
        return split

    def _held(self, job: int) -> set[Resource]:
        return {span.resource for span in self._jobs[job].as_agreed()}
