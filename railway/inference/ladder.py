"""A plausible throat for a station whose real one is not known.

At each end the tracks gather into a few fans. A line leads straight into the fan that it uses
most, and a ladder of points runs across to the others, so a route holds every fan from there to
its track. A busy end has parallel ladders, as real throats do, and so alternative routes.
"""

from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import replace
from statistics import median_low
from typing import NamedTuple

from railway.judging.judge import evaluate
from railway.running.situation import Situation
from railway.station.infrastructure import Route
from railway.station.model import Station
from railway.station.sides import line_sides

_MOST_FANS = 8
_LADDERS = "abcd"
# A route takes its usual ladder or the one beside it.
_ALTERNATIVES = 2
# The share of the punctual day's moves that may cross before another ladder is laid.
_TOLERATED = 0.01

_Way = tuple[str, str]
"""A line and a whole track."""


class _Move(NamedTuple):
    start: int
    end: int
    way: _Way
    stock: str


def with_ladder_throat(station: Station) -> Station:
    """The station with assumed routes in place of any it had. Without lines it has none."""
    bare = replace(station, routes=())
    sides = line_sides(station)
    moves = sorted(_punctual_moves(bare))
    routes: list[Route] = []
    for side in sorted(set(sides.values())):
        lines = [line for line, at in sides.items() if at == side]
        routes += _throat(bare, side, lines, [move for move in moves if move.way[0] in lines])
    if not routes:
        return station
    settings = replace(station.settings, throat_assumed=True)
    placed = tuple(replace(station.line(line), side=side) for line, side in sides.items())
    return replace(station, routes=tuple(routes), line_tracks=placed, settings=settings)


def _punctual_moves(station: Station) -> Iterator[_Move]:
    for call in evaluate(Situation(station)).calls.values():
        track = station.track(call.track).part_of or call.track
        for move in filter(None, (call.entering, call.leaving)):
            yield _Move(move.start, move.end, (move.way.line, track), call.stock.name)


def _throat(station: Station, side: str, lines: list[str], moves: list[_Move]) -> Iterator[Route]:
    fans = _fans(station)
    paths = {}
    for line in lines:
        reached = [track for track in fans if station.routes_to(line, track)]
        used = [move.way[1] for move in moves if move.way[0] == line] or reached
        for track in reached:
            home = median_low(fans[each] for each in used)
            step = 1 if fans[track] >= home else -1
            paths[line, track] = range(home, fans[track] + step, step)
    count, usual = _ladders_needed(_crossings(moves, paths), _TOLERATED * len(moves))
    for way, path in paths.items():
        first = usual.get(way, 0)
        for ladder in sorted(range(count), key=lambda ladder: abs(ladder - first))[:_ALTERNATIVES]:
            letter = _LADDERS[ladder] if count > 1 else ""
            yield Route(*way, tuple(f"{side[0].upper()}{fan + 1}{letter}" for fan in path))


def _fans(station: Station) -> dict[str, int]:
    """Each whole track's fan, counted across the station. A platform's tracks share one."""
    platforms = max(station.platform_index.values()) + 1
    count = min(platforms, _MOST_FANS)
    return {
        track.name: station.platform_index[track.name] * count // platforms
        for track in station.tracks
        if not track.part_of
    }


def _crossings(moves: list[_Move], paths: Mapping[_Way, range]) -> dict[_Way, Counter[_Way]]:
    """How often each two ways would be in each other's path if there were one ladder."""
    crossings: dict[_Way, Counter[_Way]] = defaultdict(Counter)
    running: list[_Move] = []
    for move in moves:
        running = [other for other in running if other.end > move.start]
        for other in running:
            shared = set(paths.get(move.way, ())).intersection(paths.get(other.way, ()))
            if shared and other.stock != move.stock:
                crossings[move.way][other.way] += 1
                crossings[other.way][move.way] += 1
        running.append(move)
    return crossings


def _ladders_needed(
    crossings: Mapping[_Way, Counter[_Way]], tolerated: float
) -> tuple[int, dict[_Way, int]]:
    """The fewest ladders that carry the timetable, and the one that each way usually takes."""
    for count in range(1, len(_LADDERS) + 1):
        usual = _spread(crossings, count)
        if sum(_crossed(crossings[way], usual)[usual[way]] for way in usual) <= tolerated:
            break
    return count, usual


def _spread(crossings: Mapping[_Way, Counter[_Way]], count: int) -> dict[_Way, int]:
    """Move each way to the ladder where it crosses least, the busiest first, until none gains."""
    usual: dict[_Way, int] = {}
    settled = False
    while not settled:
        settled = True
        for way in sorted(crossings, key=lambda way: -crossings[way].total()):
            # Two trains on one way cross on any ladder, so moving it would never end.
            others = {other: ladder for other, ladder in usual.items() if other != way}
            crossed = _crossed(crossings[way], others)
            best = min(range(count), key=crossed.__getitem__)
            if way not in usual or crossed[best] < crossed[usual[way]]:
                usual[way], settled = best, False
    return usual


def _crossed(others: Counter[_Way], usual: Mapping[_Way, int]) -> Counter[int]:
    crossed: Counter[int] = Counter()
    for other, times in others.items():
        if other in usual:
            crossed[usual[other]] += times
    return crossed
