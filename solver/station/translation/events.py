"""One stock's moves as the events of a visit, and what they hold."""

from collections.abc import Iterator, Mapping
from typing import NamedTuple

from railway.judging.conflicts import fixed_times
from railway.judging.cost import delay_price, signal_price
from railway.judging.judge import Judge
from railway.running.blocking import Resource, inbound_claims, outbound_claims
from railway.running.expectation import Expectation
from railway.running.forecast import Call
from railway.running.plan import NO_CHOICE
from railway.station.stock import Stock
from railway.station.timetable import Train
from solver.station.engine.problem import Event, Lag


class Span(NamedTuple):
    """A block whose resource is not yet numbered."""

    resource: Resource
    start_event: int
    start_offset: int
    end_event: int
    end_offset: int


class Leg(NamedTuple):
    """A move through the throat."""

    event: int
    line: str
    inbound: bool
    agreed_way: int
    # It has been made, or the dispatcher has fixed its route.
    keeps_way: bool


class Moves:
    def __init__(self, judge: Judge, stock: Stock) -> None:
        self._judge, self._settings = judge, judge.station.settings
        self.stock = stock
        self.events: list[Event] = []
        self.lags: list[Lag] = []
        # Each train's events, and among all events those that lie in the past.
        self.entry: dict[str, int] = {}
        self.departure: dict[str, int] = {}
        self.made: set[int] = set()
        self.legs: list[Leg] = []
        expected = [judge.outlook.expected[train.name] for train in stock.trains]
        for expectation in expected:
            self._add_entry(expectation)
        for expectation in expected:
            self._add_departure(expectation)
        # The track is held from the one event until the other.
        self.taken, self.freed = self._first_entry(), self._last_departure()

    def ways(self, leg: Leg, track: str) -> list[int]:
        """The routes open to a move, the agreed one first."""
        count = len(self._judge.station.ways(leg.line, track))
        first = leg.agreed_way if leg.agreed_way < count else 0
        if leg.keeps_way:
            return [first]
        return [first, *(way for way in range(count) if way != first)]

    def on_track(self, track: str) -> Iterator[Span]:
        since, until = -self._settings.route_setting, self._settings.clearing
        for berth in self._judge.station.berths[track]:
            yield Span(("berth", berth), self.taken, since, self.freed, until)

    def on_way(self, leg: Leg, track: str, way: int) -> Iterator[Span]:
        sections = (self._judge.station.ways(leg.line, track) or ((),))[way]
        if leg.inbound:
            claims = inbound_claims(self._settings, leg.line, sections)
        else:
            claims = outbound_claims(self._settings, leg.line, sections[::-1])
        return (
            Span(claim.resource, leg.event, claim.start, leg.event, claim.end) for claim in claims
        )

    def as_agreed(self) -> Iterator[Span]:
        track = self._judge.track_in_force(self.stock)
        yield from self.on_track(track)
        for leg in self.legs:
            yield from self.on_way(leg, track, self.ways(leg, track)[0])

    def times_in(self, calls: Mapping[str, Call]) -> tuple[int, ...]:
        """When each event comes in a forecast."""
        entries = [move.time for train in self.entry if (move := calls[train].entering)]
        departures = [move.time for train in self.departure if (move := calls[train].leaving)]
        times = dict(enumerate([*entries, *departures]))
        times.setdefault(self.taken, min(entries))
        times.setdefault(self.freed, max(departures))
        return tuple(times.values())

    def is_over(self, span: Span) -> bool:
        now = self._judge.past.now
        if now is None or span.end_event not in self.made:
            return False
        return self.events[span.end_event].latest + span.end_offset <= now

    def _add_entry(self, expectation: Expectation) -> None:
        """A train passes the signal no sooner than it reaches it, and not in the past."""
        judge, train, earliest = self._judge, expectation.train, expectation.signal
        if earliest is None:
            return
        if judge.past.now is not None:
            notice = self._settings.route_setting if judge.situation.observed else 0
            earliest = max(earliest, judge.past.now + notice)
        weight = 0 if train.arrival is None else signal_price(judge.station, train)
        fixed, _ = fixed_times(judge.outlook, judge.past, train.name)
        event = self._add_move(Event(earliest, weight), judge.past.entries.get(train.name), fixed)
        self.entry[train.name] = event
        self._add_leg(train, event, inbound=True)

    def _add_departure(self, expectation: Expectation) -> None:
        """A train leaves after its least stay and every turnround, and never early."""
        judge, train = self._judge, expectation.train
        if expectation.leaving is None:
            return
        lags = [
            Lag(
                self.entry[by.name],
                len(self.events),
                self._settings.approach + judge.station.dwell(by),
            )
            for by, to in ((train, train), *self.stock.handovers)
            if to is train and by.name in self.entry
        ]
        bounds = [self.events[lag.first].earliest + lag.gap for lag in lags]
        bounds += [bound for bound in (expectation.not_before, judge.past.now) if bound is not None]
        weight = 0 if train.departure is None else delay_price(judge.station, train)
        made = judge.past.departures.get(train.name)
        _, fixed = fixed_times(judge.outlook, judge.past, train.name)
        event = self.departure[train.name] = self._add_move(Event(max(bounds), weight), made, fixed)
        if made is None:
            self.lags += lags
        self._add_leg(train, event, inbound=False)

    def _add_leg(self, train: Train, event: int, *, inbound: bool) -> None:
        situation = self._judge.situation
        agreed = situation.agreed.choice(train.name)
        line, way = (
            (train.from_line, agreed.inbound) if inbound else (train.to_line, agreed.outbound)
        )
        keeps_way = event in self.made or situation.fixed.get(train.name, NO_CHOICE).routed
        self.legs.append(Leg(event, line, inbound, way, keeps_way))

    def _add_move(self, free: Event, made: int | None, fixed: int | None) -> int:
        if made is not None:
            self.made.add(len(self.events))
            return self._add(Event(made, 0, made))
        if fixed is not None:
            return self._add(Event(max(free.earliest, fixed), free.weight, fixed))
        return self._add(free)

    def _add(self, event: Event) -> int:
        self.events.append(event)
        return len(self.events) - 1

    def _first_entry(self) -> int:
        entries = list(self.entry.values())
        if made := self.made.intersection(entries):
            return min(made, key=lambda event: self.events[event].earliest)
        if len(entries) == 1:
            return entries[0]
        first = self._add(Event(min(self.events[event].earliest for event in entries)))
        self.lags += [Lag(first, event, 0) for event in entries]
        return first

    def _last_departure(self) -> int:
        departures = list(self.departure.values())
        if len(departures) == 1 or self.made.issuperset(departures):
            return max(departures, key=lambda event: self.events[event].earliest)
        last = self._add(Event(max(self.events[event].earliest for event in departures)))
        self.lags += [Lag(event, last, 0) for event in departures]
        return last
