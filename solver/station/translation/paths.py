"""A stock's paths: each track that it may use, with each choice of ways and order of portions."""

import math
from collections.abc import Iterator, Mapping
from itertools import islice, product
from typing import NamedTuple

from railway.judging.freedom import tracks_open, ways_open
from railway.judging.judge import Judge
from railway.running.sharing import halves
from railway.station.sides import LEFT, RIGHT
from railway.station.ways import Way
from solver.station.engine.problem import Block, Lag, Path, Turn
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


class _Option(NamedTuple):
    """One way for one move, with all that it adds to a path."""

    way: Way
    price: int
    blocks: tuple[Block, ...]
    turns: tuple[Turn, ...]


class Paths:
    """Those of one job, cheapest first and then as in force. `turns` are by event and line."""

    def __init__(
        self,
        judge: Judge,
        resources: Resources,
        job: int,
        events: Events,
        turns: Mapping[tuple[int, str], Turn],
    ) -> None:
        self._judge, self._resources, self._job = judge, resources, job
        self._events, self._turns = events, turns
        # Whether every choice that the stock has is among them.
        self.complete = True
        self._options: dict[tuple[int, Way], _Option] = {}
        found = [
            each
            for track, price in self._tracks()
            for half in self._halves(track)
            for each in self._on(track, half, price)
        ]
        found.sort(key=lambda each: each[1].price)
        self.routings = [routing for routing, _ in found]
        self.paths = tuple(path for _, path in found)

    def _tracks(self) -> list[tuple[str, int]]:
        judge, stock = self._judge, self._events.stock
        in_force = judge.track_in_force(stock)
        tracks = [in_force] if judge.keeps_track(stock) else tracks_open(judge, stock)
        # An unfit track beyond the window is a later plan's concern.
        if in_force not in tracks and stock.name not in judge.window:
            tracks = [in_force, *tracks]
        by_train = (judge.track_prices(train.name, tracks) for train in stock.trains)
        priced = zip(tracks, map(sum, zip(*by_train, strict=True)), strict=True)
        return sorted(priced, key=lambda each: (each[1], each[0] != in_force))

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

    def _on(self, track: str, half: str | None, track_price: int) -> Iterator[tuple[Routing, Path]]:
        events, platform = self._events, self._judge.station.platform_index[track]
        by_timing: dict[tuple[int, ...], tuple[tuple[Block, ...], tuple[Lag, ...]]] = {}
        for options in self._routings(track):
            ways, prices, on_ways, turns = zip(*options, strict=True)
            timing = tuple([way.running_time for way in ways])
            if timing not in by_timing:
                on_track = self._resources.blocks(self._job, events.on_track(track, ways, half))
                by_timing[timing] = on_track, events.lags_by(ways)
            on_track, known = by_timing[timing]
            price, blocks, queued = (
                track_price + sum(prices),
                sum(on_ways, on_track),
                sum(turns, ()),
            )
            for lags in (known,) if len(ways) == 2 else self._orders(ways, known):
                yield Routing(track, ways, half), Path(price, blocks, lags, platform, queued)

    def _routings(self, track: str) -> Iterator[tuple[_Option, ...]]:
        legs = self._events.legs
        by_leg = [
            [self._option(event, way) for way in ways_open(self._judge, leg, track)]
            for event, leg in enumerate(legs)
        ]
        if math.prod(map(len, by_leg)) <= _MOST_ROUTINGS:
            return product(*by_leg)
        # The moves in all take their first, second or later way, and so do the moves out.
        self.complete = False
        places = product(range(max(map(len, by_leg))), repeat=2)
        return iter(
            dict.fromkeys(
                tuple(own[place[own[0].way.outbound] % len(own)] for own in by_leg)
                for place in places
            )
        )

    def _option(self, event: int, way: Way) -> _Option:
        if (known := self._options.get((event, way))) is None:
            events, turn = self._events, self._turns.get((event, way.line))
            known = self._options[event, way] = _Option(
                way,
                self._judge.line_price(events.legs[event], way.line),
                self._resources.blocks(self._job, events.on_way(event, way)),
                (turn,) if turn else (),
            )
        return known

    def _orders(self, ways: Ways, known: tuple[Lag, ...]) -> list[tuple[Lag, ...]]:
        turns = [self._turns.get((event, way.line)) for event, way in enumerate(ways)]
        queueing = tuple(
            Lag(first.event, then.event, 0)
            for first, then in product(filter(None, turns), repeat=2)
            if first.queue == then.queue and first.rank < then.rank
        )
        excused = self._resources.excused_moves(self._job)
        found = list(
            islice(orders(self._events, ways, known + queueing, excused), _MOST_ORDERS + 1)
        )
        self.complete &= len(found) <= _MOST_ORDERS
        return found
