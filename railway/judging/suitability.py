"""How well a track suits a train: criteria A to D of Jánošíková, Bažant and Kavička."""

from collections import defaultdict
from dataclasses import replace
from typing import NamedTuple

from railway.judging.cost import preference
from railway.judging.judge import Judge
from railway.running.expectation import unhindered_span
from railway.running.vacancy import punctual_span
from railway.running.waiting import Waiting
from railway.station.settings import Settings
from railway.station.stock import Stock
from railway.words import later

CRITERIA = {
    "A": later("Free on arrival"),
    "B": later("Free for long enough"),
    "C": later("Across from a waiting connection"),
    "D": later("The station's own preference"),
}


class Criteria(NamedTuple):
    """A track's four values, each from 0 to 1, or the four weights."""

    a: float
    b: float
    c: float
    d: float

    def weighed(self, weights: "Criteria") -> float:
        """Formula (5): the track's suitability."""
        return sum(value * weight for value, weight in zip(self, weights, strict=True))


def weights_of(settings: Settings) -> Criteria:
    """The station's weights for criteria A to D."""
    return Criteria(settings.weight_a, settings.weight_b, settings.weight_c, settings.weight_d)


def with_weights(settings: Settings, weights: Criteria) -> Settings:
    """The same settings with other weights for criteria A to D."""
    a, b, c, d = (round(weight, 4) for weight in weights)
    return replace(settings, weight_a=a, weight_b=b, weight_c=c, weight_d=d)


class _Stay(NamedTuple):
    stock: Stock
    start: int
    end: int
    # When the train is now expected to want the track.
    wanted_from: int


class Suitability:
    """The criteria against the forecast or, as in the paper, the `static` occupation plan."""

    def __init__(self, judge: Judge, *, static: bool = False) -> None:
        self._judge, self._station = judge, judge.station
        self._stays: dict[str, list[_Stay]] = defaultdict(list)
        for stock in judge.outlook.stocks:
            call = judge.in_force.calls[stock.name]
            span = call.occupied_from, call.occupied_until
            stay = _Stay(stock, *(punctual_span(judge.station, stock) if static else span), span[0])
            for berth in judge.station.berths[call.track]:
                self._stays[berth].append(stay)
        self._fed_by: dict[str, list[Waiting]] = defaultdict(list)
        for rule in judge.outlook.waiting:
            self._fed_by[judge.outlook.expected[rule.connection.feeder].stock.name].append(rule)

    def criteria(self, stock: Stock, track: str) -> Criteria:
        """A to D for the stock on this track."""
        settings = self._station.settings
        arrival = self._arrival(stock)
        others = [
            stay
            for berth in self._station.berths[track]
            for stay in self._stays[berth]
            if stay.stock is not stock
        ]
        free_at = max((s.end for s in others if s.start <= arrival <= s.end), default=arrival)
        following = (s.wanted_from for s in others if s.start > arrival < s.wanted_from)
        return Criteria(
            _free_on_arrival(free_at - arrival, settings.lookahead),
            _free_for_long_enough(min(following, default=None), free_at, self._occupation(stock)),
            float(self._faces_a_connection(stock, track)),
            preference(self._station, stock.trains[0], track, stock.planned_track),
        )

    def _arrival(self, stock: Stock) -> int:
        """When the first of it could be at a platform."""
        expected, now = self._judge.outlook.expected, self._judge.past.now or 0
        return min(
            max(expected[name].time(outbound=False), now) + leg.way.running_time
            for name, leg in stock.entries.items()
        )

    def _occupation(self, stock: Stock) -> int:
        """For how long the stock holds a track when nothing hinders it."""
        start, end = unhindered_span(self._judge.outlook.expected[t.name] for t in stock.trains)
        return end - start

    def _faces_a_connection(self, stock: Stock, track: str) -> bool:
        """Formula (9): a train waits across the platform, and the long transfer is too long."""
        judge, settings = self._judge, self._station.settings
        platform = self._station.platform_index
        for connection, due, _ in self._fed_by[stock.name]:
            arrival = judge.outlook.expected[connection.feeder].arrival
            waiting = judge.in_force.calls[connection.connecting]
            assert arrival is not None
            assert waiting.train.departure is not None
            tight = arrival >= waiting.train.departure - settings.transfer
            across = waiting.track != track and platform[waiting.track] == platform[track]
            if due and tight and across:
                return True
        return False


def _free_on_arrival(wait: int, lookahead: int) -> float:
    """Formula (6): 1 if it is free, falling to 0 where it stays taken for the whole lookahead."""
    return max(0.0, 1 - wait / lookahead) if lookahead else float(not wait)


def _free_for_long_enough(next_train: int | None, free_at: int, occupation: int) -> float:
    """Formulas (7) and (8): the share of the occupation that fits before the next train."""
    if next_train is None or not occupation:
        return 1.0
    return min(1.0, max(0.0, (next_train - free_at) / occupation))
