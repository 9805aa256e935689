"""The line tracks, inferred from the stops before and after the station."""

import heapq
import math
from bisect import bisect_left
from collections import Counter, defaultdict
from collections.abc import Collection, Mapping, Sequence
from dataclasses import replace
from itertools import pairwise

from railway.clock import HOUR
from railway.station.model import Track
from railway.station.timetable import Train
from railway.words import tr
from storage.gtfs.day import ServiceDay
from storage.gtfs.station.notes import Notes, plain
from storage.gtfs.station.workings import Working
from storage.gtfs.stops import Place

# An express shares the line of a stopping train whose way is at most this much longer.
_DETOUR = 1.3
# What one track carries in one direction, at three minutes between trains.
_TRAINS_AN_HOUR = 20
# Stands in for distance where the feed has no coordinates.
_METRES_A_SECOND = 20
# Far more next stops than any station has. Trains to any others get no line.
_MOST_NEIGHBOURS = 200

_Network = Mapping[Place, Mapping[Place, float]]


def lay_lines(
    day: ServiceDay, here: Place, workings: list[Working], tracks: Sequence[Track], notes: Notes
) -> tuple[list[Train], dict[str, str]]:
    """The trains with their `from` and `to`, and the side of each line."""
    use = Counter(
        place for working in workings for place in (working.previous, working.next) if place
    )
    neighbours = {place for place, _ in use.most_common(_MOST_NEIGHBOURS)}
    first_stops = _first_stops(_network(day), here, neighbours)
    names = _names(set(first_stops.values()))
    line_to: dict[Place | None, str] = defaultdict(str)
    line_to.update((place, names[first]) for place, first in first_stops.items())
    trains = [
        replace(working.train, from_line=line_to[working.previous], to_line=line_to[working.next])
        for working in workings
    ]
    sides = _sides(trains, {name: _bearing(here, place) for place, name in names.items()})
    notes.add(tr("Lines are named after their first stop, and placed by coordinates"), [*sides])
    notes.add(
        tr("Trains that skip stops are taken to use the line of those that call"),
        sorted(f"{p.name} → {first.name}" for p, first in first_stops.items() if p is not first),
    )
    return _with_parallel_lines(trains, sides, tracks, notes)


def _network(day: ServiceDay) -> _Network:
    """The distance between each two stations that some train serves in succession."""
    network: dict[Place, dict[Place, float]] = defaultdict(dict)
    for trip in day.trips:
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
    used = Counter(plain(place.name) for place in places)
    return {
        place: plain(place.name if used[plain(place.name)] == 1 else f"{place.name} {place.id}")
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


def _with_parallel_lines(
    trains: list[Train], sides: Mapping[str, str], tracks: Sequence[Track], notes: Notes
) -> tuple[list[Train], dict[str, str]]:
    """A line too busy for one pair of tracks has several, each serving a group of platforms.

    Otherwise one train at the signal would stop all that in truth run beside it.
    """
    all_sides: dict[str, str] = {}
    widened = []
    for line, side in sides.items():
        arrivals = [t.arrival for t in trains if t.from_line == line and t.arrival is not None]
        departures = [t.departure for t in trains if t.to_line == line and t.departure is not None]
        count = math.ceil(max(map(_busiest_hour, (arrivals, departures))) / _TRAINS_AN_HOUR)
        groups = _platform_groups(line, count, trains, tracks)
        if (count := len(set(groups.values()))) > 1:
            trains = [_on_parallel_line(train, line, groups) for train in trains]
            widened.append(f"{line} ({count})")
            all_sides |= dict.fromkeys(groups.values(), side)
        else:
            all_sides[line] = side
    notes.add(
        tr("These lines are too busy for one pair of tracks, and are taken to have several"),
        widened,
    )
    return trains, all_sides


def _busiest_hour(times: list[int]) -> int:
    times.sort()
    return max((bisect_left(times, t + HOUR) - index for index, t in enumerate(times)), default=0)


def _platform_groups(
    line: str, count: int, trains: list[Train], tracks: Sequence[Track]
) -> dict[str, str]:
    """Each track's parallel line: neighbouring platforms, with even shares of the traffic."""
    platform = {track.name: track.platform for track in tracks}
    moves = Counter(
        platform[train.track]
        for train in trains
        for used in (train.from_line, train.to_line)
        if used == line and train.track
    )
    passed, group = 0, {}
    for name in dict.fromkeys(platform.values()):
        middle = (passed + moves[name] / 2) / max(1, moves.total())
        group[name] = f"{line} {min(count, int(middle * count) + 1)}"
        passed += moves[name]
    return {track: group[name] for track, name in platform.items()}


def _on_parallel_line(train: Train, line: str, groups: Mapping[str, str]) -> Train:
    """A train with no track takes the first."""
    parallel = groups[train.track or next(iter(groups))]
    return replace(
        train,
        from_line=parallel if train.from_line == line else train.from_line,
        to_line=parallel if train.to_line == line else train.to_line,
    )
