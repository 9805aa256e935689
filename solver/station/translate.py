"""A situation as the engine's problem, and the engine's schedule as a plan."""

import math
from collections import defaultdict
from collections.abc import Hashable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from itertools import pairwise, product

from railway.conflicts import fixed_times
from railway.cost import PER_MINUTE, delay_price, signal_price, track_price
from railway.judge import Judge
from railway.occupation import Resource, closed_resources, inbound_claims, outbound_claims
from railway.plan import Plan
from railway.stock import Stock, usable_tracks
from railway.timetable import TrainPair
from solver.station.problem import (
    NEVER,
    Block,
    Event,
    Lag,
    Link,
    Path,
    Problem,
    Schedule,
    Visit,
    is_kept,
)

GIVING_UP = 100_000 * PER_MINUTE
"""Dearer than any delay that giving up one connection could save."""

# A block before its resource is numbered: resource, start event and offset, end event and offset.
Span = tuple[Resource, int, int, int, int]


@dataclass
class _Moves:
    """A stock's events. The track is held from event `taken` until event `freed`."""

    stock: Stock
    events: list[Event] = field(default_factory=list)
    lags: list[Lag] = field(default_factory=list)
    entry: dict[str, int] = field(default_factory=dict)
    departure: dict[str, int] = field(default_factory=dict)
    made: set[int] = field(default_factory=set)
    taken: int = 0
    freed: int = 0
    # For each path: its track, and the route of each move, entries first.
    routings: list[tuple[str, tuple[int, ...]]] = field(default_factory=list)

    def add(self, event: Event, *, made: bool = False) -> int:
        if made:
            self.made.add(len(self.events))
        self.events.append(event)
        return len(self.events) - 1


class Translation:
    def __init__(self, judge: Judge, stocks: Sequence[Stock]) -> None:
        self._judge = judge
        self._station = judge.station
        self._settings = judge.station.settings
        self._moves = [self._events(stock) for stock in stocks]
        self._visit_of = {t.name: visit for visit, s in enumerate(stocks) for t in s.trains}
        self._numbers: dict[Hashable, int] = {}
        self._closed: dict[Resource, list[int]] = defaultdict(list)
        for index, closure in enumerate(judge.situation.closures):
            if judge.past.now is None or closure.end > judge.past.now:
                for resource in closed_resources(self._station, closure):
                    self._closed[resource].append(index)
        self._barred: dict[int, set[int]] = defaultdict(set)
        self._lanes = self._committed_lanes()
        self._block_cache: dict[Hashable, tuple[Block, ...]] = {}
        self._connections: dict[TrainPair, Link] = {}

        links = self._between_visits(
            [*self._keep_order_on_entry_lines(), *self._hold_due_connections()]
        )
        visits = [Visit(tuple(m.events), self._paths(v, m)) for v, m in enumerate(self._moves)]
        self.problem = Problem([*visits, *self._closures()], links)

    def plan(self, schedule: Schedule) -> Plan:
        judge, choices = self._judge, {}
        agreed = self._queued_plan()
        for visit, moves in enumerate(self._moves):
            path, times = schedule[visit]
            track, ways = moves.routings[path]
            way_of = dict(
                zip([*moves.entry.values(), *moves.departure.values()], ways, strict=True)
            )
            for train in moves.stock.trains:
                choice = replace(agreed.choice(train.name), track=track)
                if (event := moves.entry.get(train.name)) is not None and event not in moves.made:
                    choice = replace(choice, entry=times[event], inbound=way_of[event])
                event = moves.departure.get(train.name)
                if event is not None and event not in moves.made:
                    choice = replace(choice, departure=times[event], outbound=way_of[event])
                choices[train.name] = choice
        dropped = agreed.dropped - self._connections.keys() | {
            pair
            for pair, link in self._connections.items()
            if not is_kept(self.problem, link, schedule[link.first], schedule[link.then])
        }
        return judge.concise(Plan(agreed.choices, dropped).with_choices(choices))

    def _queued_plan(self) -> Plan:
        past, agreed = self._judge.past, self._judge.situation.agreed
        return agreed.with_choices(
            {name: replace(agreed.choice(name), queues_from=past.now) for name in past.blocked}
        )

    def _events(self, stock: Stock) -> _Moves:
        moves = _Moves(stock)
        for train in stock.trains:
            self._add_entry(moves, train.name)
        for train in stock.trains:
            self._add_departure(moves, train.name)
        entries, departures = list(moves.entry.values()), list(moves.departure.values())
        moves.taken, moves.freed = entries[0], departures[0]
        if made := moves.made.intersection(entries):
            moves.taken = min(made, key=lambda event: moves.events[event].earliest)
        elif len(entries) > 1:
            moves.taken = moves.add(Event(min(moves.events[event].earliest for event in entries)))
            moves.lags += [Lag(moves.taken, event, 0) for event in entries]
        if len(departures) > 1:
            moves.freed = moves.add(Event(max(moves.events[e].earliest for e in departures)))
            moves.lags += [Lag(event, moves.freed, 0) for event in departures]
        return moves

    def _add_entry(self, moves: _Moves, name: str) -> None:
        judge = self._judge
        expectation, past = judge.outlook.expected[name], judge.past
        if expectation.signal is None:
            return
        if (made := past.entries.get(name)) is not None:
            moves.entry[name] = moves.add(Event(made, 0, made), made=True)
            return
        earliest = expectation.signal
        if past.now is not None:
            notice = self._settings.route_setting if judge.situation.observed else 0
            earliest = max(earliest, past.now + notice)
        train = expectation.train
        weight = 0 if train.arrival is None else signal_price(self._station, train)
        fixed, _ = fixed_times(judge.outlook, past, name)
        moves.entry[name] = moves.add(_event(earliest, weight, fixed))

    def _add_departure(self, moves: _Moves, name: str) -> None:
        judge = self._judge
        expectation, past = judge.outlook.expected[name], judge.past
        train = expectation.train
        if expectation.leaving is None:
            return
        if (made := past.departures.get(name)) is not None:
            moves.departure[name] = moves.add(Event(made, 0, made), made=True)
            return
        event = len(moves.events)
        bounds = [bound for bound in (expectation.not_before, past.now) if bound is not None]
        for by, to in ((train, train), *moves.stock.handovers):
            if to is train and by.name in moves.entry:
                gap = self._settings.approach + self._station.stay(by)
                moves.lags.append(Lag(moves.entry[by.name], event, gap))
                bounds.append(moves.events[moves.entry[by.name]].earliest + gap)
        weight = 0 if train.departure is None else delay_price(self._station, train)
        _, fixed = fixed_times(judge.outlook, past, name)
        moves.departure[name] = moves.add(_event(max(bounds), weight, fixed))

    def _paths(self, visit: int, moves: _Moves) -> tuple[Path, ...]:
        judge, stock = self._judge, moves.stock
        standing = judge.standing_track(stock)
        tracks = [standing] if judge.keeps_track(stock) else usable_tracks(self._station, stock)
        expected = [judge.outlook.expected[train.name] for train in stock.trains]
        prices = {
            track: sum(track_price(judge.outlook, each, standing, track) for each in expected)
            for track in tracks
        }
        lags, paths = tuple(moves.lags), []
        for track in sorted(tracks, key=lambda track: (prices[track], track != standing)):
            on_track = self._blocks(visit, moves, None, track, 0)
            events = [*moves.entry.values(), *moves.departure.values()]
            for ways in product(*self._alternatives(moves, track)):
                blocks = on_track
                for event, way in zip(events, ways, strict=True):
                    blocks += self._blocks(visit, moves, event, track, way)
                paths.append(Path(prices[track], blocks, lags, self._station.platform_index[track]))
                moves.routings.append((track, ways))
        return tuple(paths)

    def _alternatives(self, moves: _Moves, track: str) -> Iterator[list[int]]:
        """The routes open to each move, the agreed one first. A move once made has no other."""
        agreed, trains = self._judge.situation.agreed, self._station.train_by_name
        wanted = [
            *((e, trains[n].from_line, agreed.choice(n).inbound) for n, e in moves.entry.items()),
            *(
                (e, trains[n].to_line, agreed.choice(n).outbound)
                for n, e in moves.departure.items()
            ),
        ]
        for event, line, way in wanted:
            count = len(self._station.ways(line, track))
            first = way if way < count else 0
            others = [] if event in moves.made else [w for w in range(count) if w != first]
            yield [first, *others]

    def _spans(self, moves: _Moves, event: int | None, track: str, way: int) -> list[Span]:
        """What one move holds, or with no event what the stock holds by standing on the track."""
        settings = self._settings
        if event is None:
            return [
                (
                    ("berth", berth),
                    moves.taken,
                    -settings.route_setting,
                    moves.freed,
                    settings.clearing,
                )
                for berth in self._station.berths[track]
            ]
        line, inbound = self._line(moves, event)
        sections = (self._station.ways(line, track) or ((),))[way]
        if inbound:
            claims = inbound_claims(settings, line, sections)
        else:
            claims = outbound_claims(settings, line, sections[::-1])
        return [(resource, event, start, event, end) for resource, start, end in claims]

    def _line(self, moves: _Moves, event: int) -> tuple[str, bool]:
        trains = self._station.train_by_name
        for name, entry in moves.entry.items():
            if entry == event:
                return trains[name].from_line, True
        return next(trains[n].to_line for n, e in moves.departure.items() if e == event), False

    def _committed_lanes(self) -> dict[Resource, list[int]]:
        """The visits that hold each resource beyond recall.

        They may overlap, which no plan can mend. So each gets a lane of the resource to itself,
        and every move still to be made needs all the lanes.
        """
        lanes: dict[Resource, list[int]] = defaultdict(list)
        for visit, moves in enumerate(self._moves):
            if not moves.made:
                continue
            track = self._judge.standing_track(moves.stock)
            events = [*moves.entry.values(), *moves.departure.values()]
            firsts = [ways[0] for ways in self._alternatives(moves, track)]
            for event, way in ((None, 0), *zip(events, firsts, strict=True)):
                for span in self._spans(moves, event, track, way):
                    lane = lanes[span[0]]
                    if (
                        span[1] in moves.made
                        and not self._is_over(moves, span)
                        and visit not in lane
                    ):
                        lane.append(visit)
        return lanes

    def _is_over(self, moves: _Moves, span: Span) -> bool:
        now = self._judge.past.now
        _, _, _, event, offset = span
        return (
            now is not None and event in moves.made and moves.events[event].latest + offset <= now
        )

    def _blocks(
        self, visit: int, moves: _Moves, event: int | None, track: str, way: int
    ) -> tuple[Block, ...]:
        shape = (moves.taken, moves.freed) if event is None else self._line(moves, event)
        key = shape, event, track, way, visit if moves.made or self._closed else None
        if key not in self._block_cache:
            self._block_cache[key] = tuple(
                Block(number, *span[1:])
                for span in self._spans(moves, event, track, way)
                if not self._is_over(moves, span)
                for number in self._resources(visit, span[0], committed=span[1] in moves.made)
            )
        return self._block_cache[key]

    def _resources(self, visit: int, resource: Resource, *, committed: bool) -> Iterator[int]:
        if resource[0] != "line":
            holders = self._lanes.get(resource, [])
            for lane in [holders.index(visit)] if committed else range(max(1, len(holders))):
                yield self._number((resource, lane))
        if not committed:
            # A resource per closure and visit, since trains do not bar each other from a line.
            for closure in self._closed.get(resource, ()):
                self._barred[closure].add(number := self._number((closure, visit)))
                yield number

    def _number(self, resource: Hashable) -> int:
        return self._numbers.setdefault(resource, len(self._numbers))

    def _closures(self) -> Iterator[Visit]:
        for index, resources in self._barred.items():
            closure = self._judge.situation.closures[index]
            length = closure.end - closure.start
            blocks = tuple(Block(resource, 0, 0, 0, length) for resource in sorted(resources))
            yield Visit((Event(closure.start, 0, closure.start),), (Path(0, blocks, ()),))

    def _keep_order_on_entry_lines(self) -> Iterator[Link]:
        """Trains on one line pass the signal in the order in which they reach it."""
        for queue in self._judge.outlook.queues(self._queued_plan()):
            waiting = [[name for name in tied if self._is_queueing(name)] for tied in queue]
            for ahead, behind in pairwise(filter(None, waiting)):
                for first, then in product(ahead, behind):
                    if then not in self._judge.past.entries:
                        yield Link(*self._entry(first), *self._entry(then), 0)

    def _is_queueing(self, name: str) -> bool:
        past = self._judge.past
        made = past.entries.get(name)
        return name in self._visit_of and (made is None or past.now is None or made > past.now)

    def _hold_due_connections(self) -> Iterator[Link]:
        """A due connection is given up only where no plan keeps it, and a fixed one never."""
        judge, station = self._judge, self._station
        tracks = {platform: track for track, platform in station.platform_index.items()}
        across = [tracks[platform] for platform in range(len(tracks))]
        approach = self._settings.approach
        gaps = [[approach + station.transfer_time(a, b) for b in across] for a in across]
        for connection, due, deadline in judge.outlook.waiting:
            feeder, connecting = connection.pair
            planned_here = feeder in self._visit_of and connecting in self._visit_of
            if due and planned_here and connecting not in judge.past.departures:
                then = self._visit_of[connecting]
                link = Link(
                    *self._entry(feeder),
                    then,
                    self._moves[then].departure[connecting],
                    gaps,
                    NEVER if math.isinf(deadline) else int(deadline) - approach,
                    None if judge.situation.verdicts.get(connection.pair) else GIVING_UP,
                )
                self._connections[connection.pair] = link
                yield link

    def _between_visits(self, links: list[Link]) -> list[Link]:
        """A link between two trains of one stock becomes a lag within their visit."""
        for link in links:
            moves = self._moves[link.then]
            is_fixed = link.penalty and moves.events[link.then_event].latest < NEVER
            if link.first == link.then and not is_fixed:
                gap = link.gaps if isinstance(link.gaps, int) else link.gaps[0][0]
                moves.lags.append(Lag(link.first_event, link.then_event, gap))
        return [link for link in links if link.first != link.then]

    def _entry(self, name: str) -> tuple[int, int]:
        visit = self._visit_of[name]
        return visit, self._moves[visit].entry[name]


def _event(earliest: int, weight: int, fixed: int | None) -> Event:
    return Event(earliest, weight) if fixed is None else Event(max(earliest, fixed), weight, fixed)
