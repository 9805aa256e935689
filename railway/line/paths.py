"""Working out what a timetable does not give: passing times, and the tracks that it needs."""

import math
from collections.abc import Iterable, Sequence
from itertools import accumulate, pairwise

from railway.clock import HOUR, MINUTE
from railway.line.model import LineStation, Times

Stay = tuple[int, int, int]
"""A place along the line, with the arrival and departure there."""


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


def running_time(km: float, speed: float) -> int:
    """Rounded up to whole minutes."""
    return math.ceil(round(abs(km) / speed * HOUR) / MINUTE) * MINUTE


def most_at_once(spans: Iterable[tuple[int, int, int]]) -> int:
    """The most tracks that half-open spans of start, end and tracks take at one time."""
    moves = sorted(
        move for start, end, tracks in spans for move in ((start, tracks), (end, -tracks))
    )
    return max(accumulate((tracks for _, tracks in moves), initial=0))
