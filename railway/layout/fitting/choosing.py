"""Choosing each move's line track, and each pair's usual route, for the fewest conflicts.

This is min-conflicts search with noise (Minton et al. 1992): take a move that is in a conflict,
and change its line or its pair's route to whatever is best, or now and then to any.
"""

import random
from bisect import bisect_left, bisect_right
from collections import defaultdict
from collections.abc import Mapping, Sequence
from functools import cache
from typing import NamedTuple

from railway.station.model import Station
from railway.station.ways import Way, excludes, overhang, ways

Pair = tuple[str, str]
"""A line track and a platform track."""

# A move by its index, with a line and the number of a route.
_Choice = tuple[int, str, int]

# The search ends after one step for each move has brought nothing better, or at least so many.
_LEAST_PATIENCE = 1_000
_NOISE = 0.1


class Move(NamedTuple):
    """A timetabled arrival or departure."""

    time: int
    outbound: bool
    track: str
    # The line tracks that it may take, the likeliest first. Each has a route to the track.
    lines: tuple[str, ...]


def choose(station: Station, moves: Sequence[Move]) -> tuple[list[str], Mapping[Pair, int]]:
    """A line for each move, and which of its routes each pair should list first.

    The same input gives the same answer.
    """
    search = _Search(station, moves)
    search.untangle(random.Random(0))
    search.tidy()
    return search.lines, search.usual


class _Search:
    def __init__(self, station: Station, moves: Sequence[Move]) -> None:
        self._station, self._moves = station, moves
        self.lines = [move.lines[0] for move in moves]
        self.usual: dict[Pair, int] = defaultdict(int)
        self._near = _near_in_time(station, moves)
        self._on_track = defaultdict(list)
        for index, move in enumerate(moves):
            self._on_track[move.track].append(index)
        self._clash = cache(self._find_clash)
        self._chosen = [(index, line, 0) for index, line in enumerate(self.lines)]
        self._counts = [*map(self._clashes, self._chosen)]

    def untangle(self, chance: random.Random) -> None:
        fewest, best, idle = sum(self._counts), ([*self.lines], self.usual.copy()), 0
        while fewest and idle < max(_LEAST_PATIENCE, len(self._moves)):
            index = chance.choice([index for index, count in enumerate(self._counts) if count])
            options = self._options(index)
            chance.shuffle(options)
            if chance.random() > _NOISE:
                options.sort(key=lambda option: self._gain(index, *option), reverse=True)
            self._take(index, *options[0])
            idle += 1
            if (total := sum(self._counts)) < fewest:
                fewest, best, idle = total, ([*self.lines], self.usual.copy()), 0
        for index, line in enumerate(best[0]):
            self._take(index, line, best[1][line, self._moves[index].track])

    def tidy(self) -> None:
        """Take back whatever the search changed to no purpose."""
        for index, move in enumerate(self._moves):
            for line in move.lines[: move.lines.index(self.lines[index])]:
                if self._gain(index, line, self.usual[line, move.track]) >= 0:
                    self._take(index, line, self.usual[line, move.track])
                    break
        for index, line in enumerate(self.lines):
            if self._gain(index, line, 0) >= 0:
                self._take(index, line, 0)
        used = {(line, move.track) for line, move in zip(self.lines, self._moves, strict=True)}
        self.usual = {pair: self.usual[pair] for pair in used}

    def _options(self, index: int) -> list[tuple[str, int]]:
        move = self._moves[index]
        return [
            (line, number)
            for line in move.lines
            for number in range(len(self._station.routes_to(line, move.track)))
        ]

    def _take(self, index: int, line: str, number: int) -> None:
        moved = self._moved_by(index, line, number)
        self.lines[index], self.usual[line, self._moves[index].track] = line, number
        for each in moved:
            self._chosen[each] = each, line, number
        for each in {*moved, *(other for one in moved for other in self._near[one])}:
            self._counts[each] = self._clashes(self._chosen[each])

    def _moved_by(self, index: int, line: str, number: int) -> set[int]:
        """Another usual route is another route for every move of that pair."""
        track = self._moves[index].track
        others = self._on_track[track] if number != self.usual[line, track] else ()
        return {index, *(other for other in others if self.lines[other] == line)}

    def _gain(self, index: int, line: str, number: int) -> int:
        moved = self._moved_by(index, line, number)
        return sum(self._counts[each] - self._clashes((each, line, number)) for each in moved)

    def _clashes(self, choice: _Choice) -> int:
        return sum(self._clash(choice, self._chosen[other]) for other in self._near[choice[0]])

    def _find_clash(self, one: _Choice, other: _Choice) -> bool:
        (first, time), (second, other_time) = self._timed(*one), self._timed(*other)
        opposing = first.outbound != second.outbound
        held = {claim.resource: claim for claim in second.claims}
        return any(
            time + start < other_time + held[resource].end
            and other_time + held[resource].start < time + end
            and excludes(resource, opposing=opposing, same_stock=False)
            for resource, start, end in first.claims
            if resource in held
        )

    def _timed(self, index: int, line: str, number: int) -> tuple[Way, int]:
        """A way in begins at the signal, so much before the arrival."""
        time, outbound, track, _ = self._moves[index]
        way = ways(self._station, line, track, outbound=outbound)[number]
        return way, time if outbound else time - way.running_time


def _near_in_time(station: Station, moves: Sequence[Move]) -> list[list[int]]:
    """For each move, the others that could be in its way."""
    approaches = (route.approach or 0 for route in station.routes)
    settings = station.settings
    span = 2 * overhang(station) + max([settings.approach, *approaches]) + settings.route_setting
    order = sorted(range(len(moves)), key=lambda index: moves[index].time)
    times = [moves[index].time for index in order]
    return [
        [
            other
            for other in order[
                bisect_left(times, m.time - span) : bisect_right(times, m.time + span)
            ]
            if other != index
        ]
        for index, m in enumerate(moves)
    ]
