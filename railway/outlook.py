"""What follows from a situation whatever the plan: who runs, what is due, what is past."""

from collections import defaultdict
from collections.abc import Collection, Mapping
from dataclasses import dataclass, field
from functools import cached_property

from railway.expectation import Expectation, expect
from railway.plan import NO_CHOICE, Plan
from railway.situation import Situation
from railway.stock import Stock, group_stock
from railway.vacancy import suggested_tracks
from railway.waiting import Waiting, waiting_rules


@dataclass(frozen=True)
class Past:
    """The moves that have been made, by train."""

    entries: Mapping[str, int] = field(default_factory=dict)
    departures: Mapping[str, int] = field(default_factory=dict)
    # Forecast to have entered a track that is still taken, so in truth standing at the signal.
    blocked: frozenset[str] = frozenset()
    # No other move can be made before this.
    now: int | None = None


class Outlook:
    def __init__(self, situation: Situation, only: Collection[str] | None = None) -> None:
        self.situation = situation
        self.station = station = situation.station
        self.stocks = group_stock(
            train
            for train in station.trains
            if (only is None or train.name in only) and not situation.report(train.name).cancelled
        )
        self.expected: dict[str, Expectation] = {
            expectation.train.name: expectation
            for stock in self.stocks
            for expectation in expect(situation, stock)
        }
        self.waiting: list[Waiting] = waiting_rules(situation, self.expected)

    def track(self, stock: Stock, plan: Plan) -> str:
        """The dispatcher's track, else the plan's, else the one that needs no decision."""
        for choices in (self.situation.fixed, plan.choices):
            for train in stock.trains:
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
                place = max(expectation.signal, plan.choice(name).queues_from or expectation.signal)
                lines[expectation.train.from_line][place].append(name)
        return [[queue[place] for place in sorted(queue)] for queue in lines.values()]

    @cached_property
    def _suggested(self) -> Mapping[str, str]:
        return suggested_tracks(self.station)
