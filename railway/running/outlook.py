"""What follows from a situation whatever the plan: who runs, what is due, what is past."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Mapping
from copy import copy
from dataclasses import dataclass, field
from functools import cached_property

from railway.running.expectation import Expectation, expect
from railway.running.plan import NO_CHOICE, Plan
from railway.running.situation import Situation
from railway.running.vacancy import suggested_tracks
from railway.running.waiting import Waiting, waiting_rules
from railway.station.model import Station, remembered
from railway.station.stock import Stock, group_stock, timetabled_stock


@dataclass(frozen=True)
class Past:
    """The moves that have been made, by train."""

    entries: Mapping[str, int] = field(default_factory=dict)
    departures: Mapping[str, int] = field(default_factory=dict)
    # Forecast to have entered a track still taken or closed, so in truth standing at the signal.
    blocked: frozenset[str] = frozenset()
    # No other move can be made before this.
    now: int | None = None


class Outlook:
    def __init__(self, situation: Situation, only: Collection[str] | None = None) -> None:
        self.situation = situation
        self.station = situation.station
        self.stocks = _running_stock(situation, only)
        self.expected: dict[str, Expectation] = {
            expectation.train.name: expectation
            for stock in self.stocks
            for expectation in expect(situation, stock)
        }
        self.waiting: list[Waiting] = waiting_rules(situation, self.expected)

    def narrowed(self, stocks: Iterable[Stock]) -> "Outlook":
        """The outlook of only these stocks, and of the feeders that they wait for."""
        kept = {stock.name for stock in stocks}
        kept |= {
            self.expected[rule.connection.feeder].stock.name
            for rule in self.waiting
            if self.expected[rule.connection.connecting].stock.name in kept
        }
        near = copy(self)
        near.stocks = [stock for stock in self.stocks if stock.name in kept]
        near.expected = {t.name: self.expected[t.name] for s in near.stocks for t in s.trains}
        near.waiting = [
            rule for rule in self.waiting if near.expected.keys() >= set(rule.connection.pair)
        ]
        return near

    def track(self, stock: Stock, plan: Plan) -> str:
        """The dispatcher's track, else the plan's, else the one that needs no decision."""
        for choices in (self.situation.fixed, plan.choices):
            for train in stock.trains if choices else ():
                if track := choices.get(train.name, NO_CHOICE).track:
                    return track
        return self.usual_track(stock)

    def usual_track(self, stock: Stock) -> str:
        for train in stock.trains:
            if track := self.situation.feed.get(train.name, NO_CHOICE).track:
                return track
        return stock.planned_track or self._suggested[stock.name]

    def queues(self, plan: Plan) -> list[list[list[str]]]:
        """For each line, its trains in the order they reach the signal; ties stand together."""
        lines: dict[str, dict[int, list[str]]] = defaultdict(lambda: defaultdict(list))
        for name, expectation in self.expected.items():
            if expectation.signal is not None and expectation.train.from_line:
                place = expectation.signal
                if name in plan.choices:
                    place = max(place, plan.choices[name].queues_from or place)
                lines[expectation.train.from_line][place].append(name)
        return [[queue[place] for place in sorted(queue)] for queue in lines.values()]

    @cached_property
    def _suggested(self) -> Mapping[str, str]:
        return suggested_tracks(self.station)


def _running_stock(situation: Situation, only: Collection[str] | None) -> list[Stock]:
    """The timetable's stock, regrouped only where a train is cancelled or left out."""
    timetabled = timetabled_stock(situation.station)
    if only is not None:
        places = _stock_places(situation.station)
        timetabled = [timetabled[at] for at in sorted({places[n] for n in only if n in places})]
    stocks = []
    for stock in timetabled:
        running = [
            train
            for train in stock.trains
            if (only is None or train.name in only) and not situation.report(train.name).cancelled
        ]
        if len(running) == len(stock.trains):
            stocks.append(stock)
        elif running:
            stocks += group_stock(running)
    return stocks


@remembered
def _stock_places(station: Station) -> Mapping[str, int]:
    stocks = enumerate(timetabled_stock(station))
    return {train.name: place for place, stock in stocks for train in stock.trains}
