"""Working out what a timetable does not give: passing times, and the tracks that it needs."""

import math
from collections.abc import Callable, Iterable, Sequence
from itertools import accumulate, pairwise

from railway.clock import HOUR, MINUTE
from railway.line.model import LineStation, Times

Stay = tuple[int, int, int]
"""A place along the line, with the arrival and departure there."""

PASSING_GRAIN = 30
"""Passing times on an imported line are multiples of this many seconds from the last call."""


def through(
    stations: Sequence[LineStation], stays: Sequence[Stay], grain: int = MINUTE
) -> tuple[tuple[int, ...], Times]:
    """Every station from the first stay to the last, and the times there.

    Stations between two stays are passed at an even speed, at a multiple of `grain` from the
    departure.
    """
    places, times = [stays[0][0]], [*stays[0][1:]]
    for (origin, _, left), (destination, arrival, departure) in pairwise(stays):
        way = 1 if destination > origin else -1
        length = abs(stations[destination].km - stations[origin].km)
        for place in range(origin + way, destination, way):
            share = abs(stations[place].km - stations[origin].km) / length if length else 0
            passing = min(arrival, left + round(share * (arrival - left) / grain) * grain)
            places.append(place)
            times += (passing, passing)
        places.append(destination)
        times += (arrival, departure)
    return tuple(places), tuple(times)


def cheapest_path(
    options: Sequence[Sequence[int]],
    cost: Callable[[int, int], int],
    allows: Callable[[int, int, int], bool],
) -> Times | None:
    """One of the options for each event, at the least cost. None if there is no way through.

    `cost` is given an event and its option; `allows` also the option of the next event.
    """
    paths: list[tuple[int, Times]] = [(cost(0, option), (option,)) for option in options[0]]
    for event, following in enumerate(options[1:]):
        # Cheapest first, so the first path that can reach an option is the best way there.
        before, paths = sorted(paths), []
        for option in following:
            for so_far, path in before:
                if allows(event, path[-1], option):
                    paths.append((so_far + cost(event + 1, option), (*path, option)))
                    break
    return min(paths)[1] if paths else None


def running_time(km: float, speed: float) -> int:
    """Rounded up to whole minutes."""
    return math.ceil(round(abs(km) / speed * HOUR) / MINUTE) * MINUTE


def most_at_once(spans: Iterable[tuple[int, int, int]]) -> int:
    """The most tracks that half-open spans of start, end and tracks take at one time."""
    moves = sorted(
        move for start, end, tracks in spans for move in ((start, tracks), (end, -tracks))
    )
    return max(accumulate((tracks for _, tracks in moves), initial=0))
