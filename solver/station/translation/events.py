"""One stock's moves as the events of a job, and what they hold."""

from collections.abc import Iterator, Mapping
from typing import NamedTuple

from railway.clock import FURTHER_NOTICE
from railway.judging.cost import delay_price, signal_price
from railway.judging.judge import Judge
from railway.running.bounds import earliest, fixed_time
from railway.running.moves import Call
from railway.running.sharing import half_berth, side_of
from railway.station.stock import Leg, Stock
from railway.station.ways import Resource, Way, has_timed_routes, shortest_approach
from solver.station.engine.problem import Event, Lag

Ways = tuple[Way, ...]
"""A way for each leg of a stock."""


class Span(NamedTuple):
    """A block whose resource is not yet numbered."""

    resource: Resource
    start_event: int
    start_offset: int
    end_event: int
    end_offset: int


class Events:
    """The first events are the stock's legs, in their order. The others are added as needed."""

    def __init__(self, judge: Judge, stock: Stock) -> None:
        self._judge = judge
        self.stock, self.legs = stock, stock.legs
        self.events: list[Event] = []
        # The events that lie in the past, and the lags that hold whichever ways are taken.
        self.made: set[int] = set()
        self.lags: list[Lag] = []
        self.entry: dict[str, int] = {}
        self.departure: dict[str, int] = {}
        for leg in self.legs:
            by_name = self.departure if leg.way.outbound else self.entry
            by_name |= dict.fromkeys((train.name for train in leg.trains), len(self.events))
            self._add_move(leg)
        # By entry: the event of its stopping at the platform, and of its entering a single track.
        self._stops: dict[int, int] = {}
        self._on_line = {
            event: self._add_made(judge.past.on_line[name])
            for name, event in self.entry.items()
            if name in judge.past.on_line
        }
        self._exits = sorted(set(self.departure.values()))
        self._taken, self._freed = self._first_entry(), self._last_clearing()

    def arrival(self, train: str) -> tuple[int, int]:
        """An event, and how long after it the train is at the platform."""
        entry = self.entry[train]
        if not has_timed_routes(self._judge.station):
            return entry, self.legs[entry].way.running_time
        if entry not in self._stops:
            self._stops[entry] = self._add(Event(self.events[entry].earliest))
        return self._stops[entry], 0

    def lags_by(self, ways: Ways) -> tuple[Lag, ...]:
        """The least dwells and all else that follows from the running times of these ways."""
        lags = [Lag(entry, stop, ways[entry].running_time) for entry, stop in self._stops.items()]
        for event in self._exits:
            for by, dwell in () if event in self.made else self.legs[event].dwells:
                entry = self.entry[by]
                lags.append(Lag(entry, event, ways[entry].running_time + dwell))
        lags += self.lags
        if self._freed is not None:
            lags += [Lag(event, self._freed, ways[event].running_time) for event in self._exits]
        return tuple(lags)

    def on_track(self, track: str, ways: Ways, half: str | None = None) -> Iterator[Span]:
        """From the first route's setting until the last train has cleared."""
        if self._freed is None:
            last = max(self._exits, key=lambda e: self.events[e].earliest + ways[e].running_time)
            end = last, ways[last].running_time
        else:
            end = self._freed, 0
        station, start = self._judge.station, (self._taken, -ways[0].setting)
        for berth in (half_berth(station, track, half),) if half else station.berths[track]:
            yield Span(("berth", berth), *start, *end)
        if half:
            yield Span(("company", track), *start, *end)
            yield from self._through_other_half(track, ways, half)

    def _through_other_half(self, track: str, ways: Ways, half: str) -> Iterator[Span]:
        for event, (leg, way) in enumerate(zip(self.legs, ways, strict=True)):
            side = side_of(self._judge.station, self.stock, leg)
            if side != half and not self.is_stranded(event):
                # Its own half too, or with no clearing time two could change places in an instant.
                for each in (side,) if way.running_time else (side, half):
                    berth = half_berth(self._judge.station, track, each)
                    yield Span(("berth", berth), event, -way.setting, event, way.passing_time)

    def on_way(self, event: int, way: Way) -> Iterator[Span]:
        """What one move holds. One that waits until further notice holds nothing."""
        for resource, start, end in () if self.is_stranded(event) else way.claims:
            yield Span(resource, event, start, event, end)
            if resource[0] == "single" and event in self._on_line:
                yield Span(resource, self._on_line[event], 0, event, end)

    def in_force(self) -> Iterator[Span]:
        """All that the stock holds on the track and ways in force."""
        ways = tuple(map(self._judge.way_in_force, self.legs))
        yield from self.on_track(self._judge.track_in_force(self.stock), ways)
        for event, way in enumerate(ways):
            yield from self.on_way(event, way)

    def times_in(self, calls: Mapping[str, Call]) -> tuple[int, ...]:
        """When each event comes in a forecast."""
        moves = [calls[leg.name].move(outbound=leg.way.outbound) for leg in self.legs]
        times = [event.earliest for event in self.events]
        times[: len(moves)] = (move.time for move in moves)
        for entry, stop in self._stops.items():
            times[stop] = moves[entry].end
        if self._taken >= len(moves):
            times[self._taken] = min(times[event] for event in self.entry.values())
        if self._freed is not None:
            times[self._freed] = calls[self.stock.name].occupied_until
        return tuple(times)

    def is_stranded(self, event: int) -> bool:
        """Whether a move cannot be made until further notice, whatever is planned."""
        return self.events[event].earliest >= FURTHER_NOTICE

    def is_committed(self, span: Span) -> bool:
        """Whether the span has begun."""
        return span.start_event in self.made or (
            span.resource[0] == "single" and span.end_event in self._on_line
        )

    def is_over(self, span: Span) -> bool:
        """Whether the span lies wholly in the past."""
        now = self._judge.past.now
        if now is None or span.end_event not in self.made:
            return False
        return self.events[span.end_event].latest + span.end_offset <= now

    def _add_move(self, leg: Leg) -> None:
        judge = self._judge
        if (made := judge.past.made(leg)) is not None:
            self._add_made(made)
            return
        soonest = earliest(judge.outlook, judge.past, leg)
        if leg.way.outbound:
            soonest = max([soonest, *self._after(leg)])
            weight = sum(
                delay_price(judge.station, t) for t in leg.trains if t.departure is not None
            )
            if leg.behind:
                self.lags.append(Lag(self.departure[leg.behind], len(self.events), 0))
        else:
            weight = sum(
                signal_price(judge.station, t) for t in leg.trains if t.arrival is not None
            )
        if (fixed := fixed_time(judge.outlook, judge.past, leg)) is None:
            self._add(Event(soonest, weight))
        else:
            self._add(Event(max(soonest, fixed), weight, fixed))

    def _after(self, leg: Leg) -> Iterator[int]:
        """No departure is sooner than these, by any way."""
        fastest = shortest_approach(self._judge.station)
        for by, dwell in leg.dwells:
            way = self.legs[self.entry[by]].way
            run = way.running_time if way.is_shunt else fastest
            yield self.events[self.entry[by]].earliest + run + dwell
        if leg.behind:
            yield self.events[self.departure[leg.behind]].earliest

    def _add_made(self, time: int) -> int:
        self.made.add(len(self.events))
        return self._add(Event(time, 0, time))

    def _add(self, event: Event) -> int:
        self.events.append(event)
        return len(self.events) - 1

    def _first_entry(self) -> int:
        entries = sorted(set(self.entry.values()))
        if made := self.made.intersection(entries):
            return min(made, key=lambda event: self.events[event].earliest)
        if len(entries) == 1:
            return entries[0]
        first = self._add(Event(min(self.events[event].earliest for event in entries)))
        self.lags += [Lag(first, event, 0) for event in entries]
        return first

    def _last_clearing(self) -> int | None:
        """None where it is plain which departure that follows."""
        if len(self._exits) == 1 or self.made.issuperset(self._exits):
            return None
        return self._add(Event(max(self.events[event].earliest for event in self._exits)))
