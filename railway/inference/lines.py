"""The lines, inferred from the stops before and after the station."""

import heapq
import math
from collections import Counter, defaultdict
from collections.abc import Collection, Iterable, Mapping
from itertools import pairwise

from railway.inference.notes import Notes
from railway.inference.published import Place, Timetable, Trip
from railway.inference.stop_order import first_stops_by_order
from railway.inference.workings import Working
from railway.station.infrastructure import Line
from railway.station.timetable import Train
from railway.words import tr

# An express shares the line of a stopping train whose way is at most this much longer.
_DETOUR = 1.3
# Stands in for distance where the feed has no coordinates.
_METRES_A_SECOND = 20
# Far more next stops than any station has. Trains to any others get no line.
_MOST_NEIGHBOURS = 200

_Network = Mapping[Place, Mapping[Place, float]]


def lay_lines(
    timetable: Timetable, workings: list[Working], notes: Notes
) -> tuple[list[Working], tuple[Line, ...]]:
    """The trains with their `from` and `to`, and each line with its side."""
    here = timetable.place
    use = Counter(
        place for working in workings for place in (working.previous, working.next) if place
    )
    neighbours = {place for place, _ in use.most_common(_MOST_NEIGHBOURS)}
    first_stops = _first_stops(_network(timetable.trips), here, neighbours)
    beyond = first_stops_by_order(workings, neighbours)
    first_stops = {place: first_stops[beyond.get(place, place)] for place in first_stops}
    names = _names(set(first_stops.values()))
    line_to: dict[Place | None, str] = defaultdict(str)
    line_to.update((place, names[first]) for place, first in first_stops.items())
    workings = [w.changed(from_line=line_to[w.previous], to_line=line_to[w.next]) for w in workings]
    trains = [working.train for working in workings]
    sides = _sides(trains, {name: _bearing(here, place) for place, name in names.items()})
    placed = tr("Lines are named after their first stop, and placed by coordinates")
    unplaced = tr("Lines are named after their first stop, and their sides may be swapped")
    with notes.guessing_layout():
        notes.add(placed if here.position else unplaced, [*sides])
    notes.add(
        tr("Trains that skip stops are taken to use the line of those that call"),
        sorted(f"{p.name} → {first.name}" for p, first in first_stops.items() if p is not first),
    )
    return workings, tuple(Line(name, side) for name, side in sides.items())


def _network(trips: Iterable[Trip]) -> _Network:
    """The distance between each two stations that some train serves in succession."""
    network: dict[Place, dict[Place, float]] = defaultdict(dict)
    for trip in trips:
        for before, after in pairwise(trip.stop_times):
            start, end = before.stop.place, after.stop.place
            if start is not end and end not in network[start]:
                by_time = (after.arrival - before.departure) * _METRES_A_SECOND
                network[start][end] = network[end][start] = max(
                    1, abs(_bearing(start, end)) or by_time
                )
    return network


def _first_stops(network: _Network, here: Place, neighbours: set[Place]) -> dict[Place, Place]:
    """For each next stop, the nearest stop on the way to it."""
    first_stops: dict[Place, Place] = {}
    direct = network[here]
    reach = max((direct[place] for place in neighbours), default=0) * _DETOUR
    onward: dict[Place, Mapping[Place, float]] = {}
    for place in sorted(neighbours, key=lambda place: (direct[place], place.id)):
        ways = {by: direct[by] + onward[by].get(place, math.inf) for by in first_stops}
        by = min(ways, key=ways.__getitem__, default=place)
        on_the_way = ways.get(by, math.inf) <= direct[place] * _DETOUR
        first_stops[place] = first_stops[by] if on_the_way else place
        onward[place] = _distances(network, place, here, reach)
    return first_stops


def _distances(network: _Network, start: Place, avoided: Place, reach: float) -> dict[Place, float]:
    distances = {avoided: math.inf}
    queue = [(0.0, start.id, start)]
    while queue:
        distance, _, place = heapq.heappop(queue)
        if place not in distances and distance <= reach:
            distances[place] = distance
            for other, further in network[place].items():
                heapq.heappush(queue, (distance + further, other.id, other))
    return distances


def _names(places: Collection[Place]) -> dict[Place, str]:
    used = Counter(place.name for place in places)
    return {
        place: place.name if used[place.name] == 1 else f"{place.name} {place.id}"
        for place in sorted(places, key=lambda place: place.id)
    }


def _bearing(start: Place, end: Place) -> complex:
    return start.position.offset(end.position) if start.position and end.position else 0


def _sides(trains: list[Train], bearings: Mapping[str, complex]) -> dict[str, str]:
    """A through train joins opposite ends. A line with none goes with the one that lies nearest."""
    use = Counter(line for train in trains for line in (train.from_line, train.to_line) if line)
    through = Counter(frozenset((train.from_line, train.to_line)) for train in trains)
    heading = {line: bearing / abs(bearing or 1) for line, bearing in bearings.items()}
    signs: dict[str, int] = {}

    def pull(line: str) -> int:
        return -sum(sign * through[frozenset((line, other))] for other, sign in signs.items())

    def likeness(line: str, other: str) -> float:
        return (heading[line] * heading[other].conjugate()).real

    while unplaced := [line for line in use if line not in signs]:
        line = max(unplaced, key=lambda line: (abs(pull(line)), use[line]))
        nearest = max(signs, key=lambda other: likeness(line, other), default=line)
        vote = pull(line) or likeness(line, nearest) * signs.get(nearest, 1)
        signs[line] = -1 if vote < 0 else 1
    # As on a map, east is to the right, or north where the station lies that way.
    axis = sum(sign * use[line] * heading[line] for line, sign in signs.items())
    right = -1 if max(axis.real, axis.imag, key=abs) < 0 else 1
    return {line: "right" if sign == right else "left" for line, sign in signs.items()}
