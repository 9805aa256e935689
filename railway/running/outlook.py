"""What follows from a situation whatever the plan: who runs, what is due, what is past."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Mapping
from copy import copy
from dataclasses import dataclass, field

from railway.clock import FURTHER_NOTICE
from railway.running.diagram import stock_of_the_day
from railway.running.diversion import line_taken
from railway.running.expectation import Expectation, expect
from railway.running.plan import NO_CHOICE, Plan
from railway.running.situation import Closure, Situation
from railway.running.stranding import Barriers
from railway.running.vacancy import suggested_tracks
from railway.running.waiting import Waiting, waiting_rules
from railway.station.stock import Leg, Stock
from railway.station.timetable import Train

Queue = list[list[str]]
"""A line's trains in the order in which they reach the signal. Ties stand together."""


@dataclass(frozen=True)
class Past:
    """The moves that have been made, by train, and where that leaves the others."""

    entries: Mapping[str, int] = field(default_factory=dict)
    departures: Mapping[str, int] = field(default_factory=dict)
    # Forecast to have entered a track still taken or closed, so in truth standing at the signal.
    blocked: frozenset[str] = frozenset()
    # No other move can be made before this.
    now: int | None = None
    # Departures that have had no way out, and until when.
    trapped: Mapping[str, int] = field(default_factory=dict)
    # Arriving trains that are on their single track, and since when.
    on_line: Mapping[str, int] = field(default_factory=dict)
    # How soon each arriving train of a single track can now be at the signal.
    held_back: Mapping[str, int] = field(default_factory=dict)
    # Trains that have had no way in, and those whose stock is trapped on its track, and until when.
    kept_outside: Mapping[str, int] = field(default_factory=dict)
    locked_in: Mapping[str, int] = field(default_factory=dict)

    def stopped_until(self, leg: Leg) -> int | None:
        """When the closures that have stopped a move let it go. A trap holds whatever it works."""
        if not leg.way.outbound:
            return self.kept_outside.get(leg.name)
        if not self.locked_in:
            return self.trapped.get(leg.name)
        ends = self.trapped.get(leg.name), *(self.locked_in.get(by) for by, _ in leg.dwells)
        return max(filter(None, ends), default=None)

    def made(self, leg: Leg) -> int | None:
        """When a move was made, if it has been."""
        return (self.departures if leg.way.outbound else self.entries).get(leg.name)


class Outlook:
    """The stock that runs, and what is expected of it. `only` narrows it to some trains."""

    def __init__(self, situation: Situation, only: Collection[str] | None = None) -> None:
        self.situation = situation
        self.station = situation.station
        self.barriers = Barriers(situation)
        self.stocks: list[Stock] = []
        self.expected: dict[str, Expectation] = {}
        # Trains that cannot come until further notice. They are in no plan.
        self.kept_out: list[tuple[Train, Closure]] = []
        for stock in stock_of_the_day(situation, only):
            self._admit(stock)
        self.waiting: list[Waiting] = waiting_rules(situation, self.expected)
        # Stock that is shunted depends on its other stay, and may hold a siding long after its own.
        self.shunted = [stock for stock in self.stocks if stock.shunt]

    def narrowed(self, stocks: Iterable[Stock]) -> "Outlook":
        """The outlook of only these stocks, and of the feeders that they wait for."""
        kept = {stock.name for stock in stocks}
        kept |= {
            self.expected[rule.connection.feeder].stock.name
            for rule in self.waiting
            if self.expected[rule.connection.connecting].stock.name in kept
        }
        kept |= {
            other.name
            for stock in self.shunted
            if stock.name in kept
            for other in self.partners(stock)
        }
        kept |= {stock.name for stock in self.shunted if stock.state == "idle"}
        near = copy(self)
        near.shunted = [stock for stock in self.shunted if stock.name in kept]
        near.stocks = [stock for stock in self.stocks if stock.name in kept]
        near.expected = {t.name: self.expected[t.name] for s in near.stocks for t in s.trains}
        near.waiting = [
            rule for rule in self.waiting if near.expected.keys() >= set(rule.connection.pair)
        ]
        return near

    def partners(self, stock: Stock) -> list[Stock]:
        """The same vehicles on the other side of a shunt, if there is one."""
        partner = stock.shunt and stock.shunt.partner
        return [self.expected[partner].stock] if partner else []

    def stays(self, stock: Stock) -> list[Stock]:
        """A stock, and the same vehicles on the other side of its shunt if it has one."""
        return [stock, *self.partners(stock)]

    def track(self, stock: Stock, plan: Plan) -> str:
        """The dispatcher's track, else the plan's, else the one that needs no decision."""
        if (shunt := stock.shunt) and shunt.across and shunt.way.outbound:
            return shunt.across[1]
        for choices in (self.situation.fixed, plan.choices):
            for train in stock.trains if choices else ():
                if track := choices.get(train.name, NO_CHOICE).track:
                    return track
        return self.usual_track(stock)

    def usual_track(self, stock: Stock) -> str:
        """The feed's track, else the timetable's, else a suggested one."""
        for train in stock.trains:
            if track := self.situation.feed.get(train.name, NO_CHOICE).track:
                return track
        return stock.planned_track or self.station.derived(suggested_tracks)[stock.name]

    def place_in_queue(self, train: str, plan: Plan) -> int:
        """Trains on one line pass the signal in the order of this: when each reaches it."""
        signal = self.expected[train].time(outbound=False)
        choice = plan.choices.get(train)
        return max(signal, choice.queues_from or signal) if choice else signal

    def queues(self, plan: Plan) -> dict[str, Queue]:
        """The queue of each line. Coupled trains stand in it under the leading one's name."""
        lines: dict[str, dict[int, list[str]]] = defaultdict(lambda: defaultdict(list))
        for stock in self.stocks:
            for leg in stock.legs:
                if leg.queues:
                    line = line_taken(self.situation, plan, leg)
                    lines[line][self.place_in_queue(leg.name, plan)].append(leg.name)
        return {line: [queue[place] for place in sorted(queue)] for line, queue in lines.items()}

    def _admit(self, stock: Stock) -> None:
        source = stock.shunt and not stock.shunt.way.outbound and stock.shunt.partner
        expected = expect(self.situation, stock, self._shunt_is_over(source) if source else None)
        if self.barriers and not stock.shunt and (closure := self.barriers.keeping_out(expected)):
            if closure.end >= FURTHER_NOTICE:
                self.kept_out += [(train, closure) for train in stock.trains]
                return
            expected = expect(self.situation, stock, closure.end)
        self.stocks.append(stock)
        self.expected.update((each.train.name, each) for each in expected)

    def _shunt_is_over(self, train: str) -> int:
        """When stock could come back from its siding. Between platforms it comes as it goes."""
        expectation = self.expected[train]
        leg = expectation.stock.exits[train]
        return expectation.time(outbound=True) + (0 if leg.across else leg.way.running_time)
