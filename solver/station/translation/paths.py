"""A stock's paths: each track that it may use, with each choice of ways and order of portions."""

import math
from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import reduce
from itertools import islice, product
from operator import attrgetter
from typing import NamedTuple

from railway.judging.freedom import lines_open, tracks_open, tracks_open_among, ways_open
from railway.judging.judge import Judge
from railway.running.sharing import halves
from railway.station.infrastructure import Sections
from railway.station.model import Station
from railway.station.sides import LEFT, RIGHT
from railway.station.ways import Way
from solver.station.engine.problem import NEVER, Ban, Lag, Part, Path, Turn
from solver.station.translation.events import Events, Ways
from solver.station.translation.portions import orders
from solver.station.translation.resources import Resources

# A stock of many portions has too many choices to list. Past these, only some are.
_MOST_ROUTINGS = 256
_MOST_ORDERS = 24


class Routing(NamedTuple):
    """What a path stands for."""

    track: str
    ways: Ways
    # Of a shared track, where it takes only one.
    half: str | None = None


_Choice = tuple[int, tuple[int, ...], tuple[int, ...]]
"""A way for each of some moves: their price, their parts and their running times."""


class Paths:
    """Those of one job, cheapest first and then as in force. `turns` are by event and line.

    A path's first part is its track, and each of the others is the way of one move.
    """

    def __init__(
        self,
        judge: Judge,
        resources: Resources,
        job: int,
        events: Events,
        turns: Mapping[tuple[int, str], Turn],
        most_tracks: int,
    ) -> None:
        self._judge, self._resources, self._job = judge, resources, job
        self._events, self._turns, self._most_tracks = events, turns, most_tracks
        # Whether every choice that the stock has is among them.
        self.complete = True
        self.parts: list[Part] = []
        self._places: dict[int, tuple[str, str | None]] = {}
        self._ways: dict[int, Way] = {}
        self._options: dict[tuple[int, str, int, Sections, int, str], _Choice] = {}
        self._lines = [lines_open(judge, leg) for leg in events.legs]
        self._line_prices = [
            {line: judge.line_price(leg, line) for line in (judge.way_in_force(leg).line, *lines)}
            for leg, lines in zip(events.legs, self._lines, strict=True)
        ]
        self._lags: dict[tuple[int, ...], tuple[Lag, ...]] = {}
        self.paths = list(self._as_it_stands()) if job in resources.may_stand else []
        self.paths += [path for track, price in self._tracks() for path in self._on(track, price)]
        self.paths.sort(key=attrgetter("price"))

    def routing(self, path: int) -> Routing:
        """What a path stands for."""
        place, *ways = self.paths[path].parts
        track, half = self._places[place]
        return Routing(track, self._ways_of(ways), half)

    def by(self, track: str, ways: Ways, half: str | None) -> Iterator[int]:
        """The paths to a track by these ways, and to that half of it if one is given."""
        places = {
            part
            for part, (name, own) in self._places.items()
            if name == track and half in (None, own)
        }
        for index, path in enumerate(self.paths):
            if path.parts[0] in places and self._ways_of(path.parts[1:]) == ways:
                yield index

    def _tracks(self) -> list[tuple[str, int]]:
        judge, stock = self._judge, self._events.stock
        in_force = judge.track_in_force(stock)
        tracks = [in_force] if judge.keeps_track(stock) else self._open_tracks()
        # An unfit track beyond the window is a later plan's concern.
        if in_force not in tracks and stock.name not in judge.window:
            tracks = [in_force, *tracks]
        by_train = (judge.track_prices(train.name, tracks) for train in stock.trains)
        priced = zip(tracks, map(sum, zip(*by_train, strict=True)), strict=True)
        return sorted(priced, key=lambda each: (each[1], each[0] != in_force))

    def _open_tracks(self) -> list[str]:
        """Where there are too many to list for every stock, the nearest that are not closed."""
        judge, stock = self._judge, self._events.stock
        if len(judge.station.tracks) <= self._most_tracks:
            return tracks_open(judge, stock)
        self.complete = False
        visit = judge.in_force.calls[stock.name].visit
        closed = {c.resource for c in judge.situation.closures if c.covers(visit.start, visit.end)}
        nearest = judge.station.derived(_nearest_tracks)[visit.track]
        usable = tracks_open_among(
            judge, stock, (t for t in nearest if t == visit.track or t not in closed)
        )
        return list(islice(usable, self._most_tracks))

    def _halves(self, track: str) -> tuple[str | None, ...]:
        """Two that stand on a track together stay as they are."""
        judge, stock = self._judge, self._events.stock
        if not self._resources.may_share(self._job, track):
            return (None,)
        if judge.is_in(stock):
            here = (call for call in judge.in_force.calls.values() if call.track == track)
            standing = [call for call in here if judge.is_in(call.stock)]
            if half := halves(judge.situation, standing).get(stock.name):
                return (half,)
        return LEFT, RIGHT

    def _as_it_stands(self) -> Iterator[Path]:
        """With the track, ways and times in force, a conflict beyond the window may stay."""
        judge, events, resources = self._judge, self._events, self._resources
        track, ways = (
            judge.track_in_force(events.stock),
            tuple(map(judge.way_in_force, events.legs)),
        )
        price = sum(judge.track_prices(train.name, [track])[0] for train in events.stock.trains)
        price += sum(own[way.line] for own, way in zip(self._line_prices, ways, strict=True))
        moves = range(len(self.parts), len(self.parts) + len(ways))
        for event, (way, time) in enumerate(
            zip(ways, events.times_in(judge.in_force.calls), strict=False)
        ):
            blocks, bans, _ = resources.standing(self._job, events.on_way(event, way))
            exactly = Ban(event, -NEVER, event, time), Ban(event, time, event, NEVER)
            self._ways[len(self.parts)] = way
            self.parts.append(Part(blocks, bans + exactly, self._turns.get((event, way.line))))
        for half in self._halves(track):
            self._places[place := len(self.parts)] = track, half
            self.parts.append(resources.standing(self._job, events.on_track(track, ways, half)))
            yield Path(
                price, (place, *moves), events.lags_by(ways), judge.station.platform_index[track]
            )

    def _on(self, track: str, track_price: int) -> Iterator[Path]:
        platform, choices = self._judge.station.platform_index[track], self._choices(track)
        is_plain = len(self._events.legs) == 2
        for half in self._halves(track):
            by_timing: dict[tuple[int, ...], tuple[tuple[int], tuple[Lag, ...]]] = {}
            for price, parts, timing in choices:
                if timing not in by_timing:
                    by_timing[timing] = self._stay(track, half, self._ways_of(parts), timing)
                place, known = by_timing[timing]
                for lags in (known,) if is_plain else self._orders(self._ways_of(parts), known):
                    yield Path(track_price + price, place + parts, lags, platform)

    def _stay(
        self, track: str, half: str | None, ways: Ways, timing: tuple[int, ...]
    ) -> tuple[tuple[int], tuple[Lag, ...]]:
        self._places[len(self.parts)] = track, half
        spans = tuple(self._events.on_track(track, ways, half))
        self.parts.append(self._resources.part(self._job, spans))
        if timing not in self._lags:
            self._lags[timing] = self._events.lags_by(ways)
        return (len(self.parts) - 1,), self._lags[timing]

    def _choices(self, track: str) -> Sequence[_Choice]:
        legs = self._events.legs
        by_leg: list[Sequence[_Choice]] = [
            [self._option(event, way) for way in ways_open(self._judge, leg, track, lines)]
            for event, (leg, lines) in enumerate(zip(legs, self._lines, strict=True))
        ]
        if math.prod(map(len, by_leg)) <= _MOST_ROUTINGS:
            return reduce(_product, by_leg)
        # The moves in all take their first, second or later way, and so do the moves out.
        self.complete = False
        picked: Iterator[list[Sequence[_Choice]]] = (
            [
                [own[place[leg.way.outbound] % len(own)]]
                for leg, own in zip(legs, by_leg, strict=True)
            ]
            for place in product(range(max(map(len, by_leg))), repeat=2)
        )
        return list(dict.fromkeys(reduce(_product, each)[0] for each in picked))

    def _option(self, event: int, way: Way) -> _Choice:
        key = event, way.line, way.number, way.sections, way.running_time, way.name
        if (known := self._options.get(key)) is None:
            price, part = self._line_prices[event][way.line], len(self.parts)
            known = self._options[key] = price, (part,), (way.running_time,)
            blocks, bans, _ = self._resources.way(self._job, event, way)
            self.parts.append(Part(blocks, bans, self._turns.get((event, way.line))))
            self._ways[part] = way
        return known

    def _ways_of(self, parts: Iterable[int]) -> Ways:
        return tuple([self._ways[part] for part in parts])

    def _orders(self, ways: Ways, known: tuple[Lag, ...]) -> list[tuple[Lag, ...]]:
        turns = [self._turns.get((event, way.line)) for event, way in enumerate(ways)]
        queueing = tuple(
            Lag(first.event, then.event, 0)
            for first, then in product(filter(None, turns), repeat=2)
            if first.queue == then.queue and first.rank < then.rank
        )
        found = list(islice(orders(self._events, ways, known + queueing), _MOST_ORDERS + 1))
        self.complete &= len(found) <= _MOST_ORDERS
        return found


def _product(firsts: Sequence[_Choice], thens: Sequence[_Choice]) -> Sequence[_Choice]:
    return [(a + b, own + more, run + runs) for a, own, run in firsts for b, more, runs in thens]


def _nearest_tracks(station: Station) -> dict[str, list[str]]:
    """For each track, itself and then all others by their distance."""
    platforms = station.platform_index
    return {
        track: sorted(platforms, key=lambda other: (other != track, abs(platforms[other] - own)))
        for track, own in platforms.items()
    }
