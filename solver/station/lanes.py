"""Numbering the station's resources for the engine, which lets no two visits share one.

Some overlaps are not a plan's to clear: those between moves already made, and those that stand
beyond the window. Such a resource is split into lanes. The visits that may overlap take one
each, and every other visit needs them all.
"""

from collections import defaultdict
from collections.abc import Hashable, Iterable, Iterator, Sequence
from itertools import count, product
from typing import NamedTuple

from railway.conflicts import Conflict
from railway.judge import Judge
from railway.occupation import Resource, closed_resources
from railway.station import Station, remembered
from solver.station.moves import Moves, Span
from solver.station.problem import Block, Event, Path, Visit

# For each split resource, the lane of each visit that has one to itself.
Split = dict[Resource, dict[int, int]]


class Routing(NamedTuple):
    track: str
    # The route of each of the visit's legs.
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


class Lanes:
    def __init__(
        self, judge: Judge, visits: Sequence[Moves], tolerated: Iterable[Conflict]
    ) -> None:
        self._judge, self._visits = judge, visits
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
        # Visits beyond the window, each with a closed place that it stands on as things are.
        self._excused: set[tuple[int, str]] = set()
        self._tolerated = self._split_for_later_conflicts(tolerated)
        self._tolerant = {visit for lanes in self._tolerated.values() for visit in lanes}
        self._is_split = bool(self._tolerated or self._closures_of) or any(
            len(lanes) > 1 for lanes in self._committed.values()
        )
        self._own_routings: dict[Hashable, list[Routing]] = {}

    def routings(self, visit: int, track: str) -> list[Routing]:
        """Every choice of routes to and from the track, the agreed one first."""
        moves = self._visits[visit]
        if moves.made or self._is_split:
            is_own = moves.made or self._closures_of or visit in self._tolerant
            known, key = self._own_routings, (visit if is_own else tuple(moves.legs), track)
        else:
            known, key = self._layout.routings, (tuple(moves.legs), track)
        if key not in known:
            on_track = self._blocks(visit, moves.on_track(track))
            on_ways = [
                {
                    way: self._blocks(visit, moves.on_way(leg, track, way))
                    for way in moves.ways(leg, track)
                }
                for leg in moves.legs
            ]
            known[key] = [
                Routing(track, ways, sum(map(dict.__getitem__, on_ways, ways), on_track))
                for ways in product(*on_ways)
            ]
        return known[key]

    def _blocks(self, visit: int, spans: Iterable[Span]) -> tuple[Block, ...]:
        moves = self._visits[visit]
        return tuple(
            Block(number, *span[1:])
            for span in spans
            if not moves.is_over(span)
            for number in self._lanes(visit, span.resource, span.start_event in moves.made)
        )

    def closures(self) -> Iterator[Visit]:
        """A closure is a visit that cannot move. Ask once every block has been made."""
        for index, resources in self._closed.items():
            closure = self._judge.situation.closures[index]
            length = closure.end - closure.start
            blocks = tuple(Block(resource, 0, 0, 0, length) for resource in sorted(resources))
            yield Visit((Event(closure.start, 0, closure.start),), (Path(0, blocks, ()),))

    def _lanes(self, visit: int, resource: Resource, committed: bool) -> Iterator[int]:
        if resource[0] != "line":
            past, later = self._committed.get(resource, {}), self._tolerated.get(resource, {})
            for lane in product(
                [past[visit]] if committed else sorted({0, *past.values()}),
                [later[visit]] if visit in later else sorted({0, *later.values()}),
            ):
                yield self._number((resource, lane))
        # A lane per closure and visit: trains do not bar each other from a line, nor do closures.
        for index in () if committed else self._closures_of.get(resource, ()):
            if (visit, self._judge.situation.closures[index].resource) not in self._excused:
                self._closed[index].add(number := self._number((index, visit)))
                yield number

    def _number(self, lane: Hashable) -> int:
        return self._numbers.setdefault(lane, len(self._numbers))

    def _split_for_the_past(self) -> Split:
        split: Split = defaultdict(dict)
        for visit, moves in enumerate(self._visits):
            for span in moves.as_agreed() if moves.made else ():
                if span.start_event in moves.made and not moves.is_over(span):
                    split[span.resource].setdefault(visit, len(split[span.resource]))
        return split

    def _split_for_later_conflicts(self, tolerated: Iterable[Conflict]) -> Split:
        number = {moves.stock.name: visit for visit, moves in enumerate(self._visits)}
        rivals: dict[Resource, dict[int, set[int]]] = defaultdict(lambda: defaultdict(set))
        for conflict in tolerated:
            match [number.get(hold.call.stock.name) for hold in conflict.holds]:
                case [int(visit)]:
                    self._excused.add((visit, conflict.resource))
                case [int(one), int(other)]:
                    for resource in self._held(one) & self._held(other):
                        rivals[resource][one].add(other)
                        rivals[resource][other].add(one)
        split: Split = defaultdict(dict)
        for resource, by_visit in rivals.items():
            for visit, others in by_visit.items():
                taken = {split[resource].get(other) for other in others}
                split[resource][visit] = next(lane for lane in count() if lane not in taken)
        return split

    def _held(self, visit: int) -> set[Resource]:
        return {span.resource for span in self._visits[visit].as_agreed()}
