"""A situation as the engine's problem, and the engine's schedule as a plan."""

import math
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import pairwise, product

from railway.conflicts import Conflict
from railway.cost import PER_MINUTE, track_prices
from railway.judge import Evaluation, Judge
from railway.plan import Choice, Plan
from railway.station import Station, remembered
from railway.stock import Stock, usable_tracks
from railway.timetable import TrainPair
from solver.station.lanes import Lanes, Routing
from solver.station.moves import Moves
from solver.station.problem import (
    NEVER,
    Lag,
    Link,
    Path,
    Placement,
    Problem,
    Schedule,
    Visit,
    is_kept,
)

GIVING_UP = 1_000_000 * PER_MINUTE
"""Dearer than any delay that giving up one connection could save."""


@remembered
def _usable_tracks(_: Station) -> dict[tuple[str, ...], list[str]]:
    """Filled in as each stock is first planned."""
    return {}


class Translation:
    def __init__(
        self, judge: Judge, stocks: Sequence[Stock], tolerated: Iterable[Conflict] = ()
    ) -> None:
        """`tolerated` are conflicts beyond the window that the plan need not clear."""
        self._judge = judge
        self._station = judge.station
        self._moves = [Moves(judge, stock) for stock in stocks]
        self._visit_of = {t.name: visit for visit, s in enumerate(stocks) for t in s.trains}
        self._lanes = Lanes(judge, self._moves, tolerated)
        self._connections: dict[TrainPair, Link] = {}
        self._routings: list[list[Routing]] = []

        links = self._between_visits(
            [*self._keep_order_on_entry_lines(), *self._hold_due_connections()]
        )
        visits = [self._visit(visit) for visit in range(len(stocks))]
        self.problem = Problem([*visits, *self._lanes.closures()], links)

    def plan(self, schedule: Schedule) -> Plan:
        agreed = self._queued_plan()
        choices = {
            train.name: self._choice(schedule, train.name, agreed.choice(train.name))
            for moves in self._moves
            for train in moves.stock.trains
        }
        dropped = agreed.dropped - self._connections.keys() | {
            pair
            for pair, link in self._connections.items()
            if not is_kept(self.problem, link, schedule[link.first], schedule[link.then])
        }
        return self._judge.concise(Plan(agreed.choices, dropped).with_choices(choices))

    def schedule(self, evaluation: Evaluation) -> Schedule:
        """A judged plan as a draft, less any stock on a path that the problem does not have."""
        schedule = {}
        for visit, moves in enumerate(self._moves):
            calls, choice = evaluation.calls, evaluation.plan.choice
            ways = (
                *(choice(train).inbound for train in moves.entry),
                *(choice(train).outbound for train in moves.departure),
            )
            taken = [routing[:2] for routing in self._routings[visit]]
            if (wanted := (calls[moves.stock.name].track, ways)) in taken:
                schedule[visit] = Placement(taken.index(wanted), moves.times_in(calls))
        return schedule

    def _choice(self, schedule: Schedule, train: str, agreed: Choice) -> Choice:
        visit = self._visit_of[train]
        moves, (path, times) = self._moves[visit], schedule[visit]
        # The legs are the first events, in the same order.
        track, ways, _ = self._routings[visit][path]
        entry, inbound, departure, outbound = (
            agreed.entry,
            agreed.inbound,
            agreed.departure,
            agreed.outbound,
        )
        if (event := moves.entry.get(train)) is not None and event not in moves.made:
            entry, inbound = times[event], ways[event]
        if (event := moves.departure.get(train)) is not None and event not in moves.made:
            departure, outbound = times[event], ways[event]
        return Choice(track, entry, departure, inbound, outbound, agreed.queues_from)

    def _queued_plan(self) -> Plan:
        past, agreed = self._judge.past, self._judge.situation.agreed
        return agreed.with_choices(
            {name: replace(agreed.choice(name), queues_from=past.now) for name in past.blocked}
        )

    def _visit(self, visit: int) -> Visit:
        """A path for each track and choice of routes, cheapest first and then as agreed."""
        judge, moves = self._judge, self._moves[visit]
        standing = judge.standing_track(moves.stock)
        expected = [judge.outlook.expected[train.name] for train in moves.stock.trains]
        tracks = self._tracks(moves.stock, standing)
        by_train = (track_prices(judge.outlook, each, standing, tracks) for each in expected)
        prices = dict(zip(tracks, map(sum, zip(*by_train, strict=True)), strict=True))
        tracks = sorted(prices, key=lambda track: (prices[track], track != standing))
        routings = [routing for track in tracks for routing in self._lanes.routings(visit, track)]
        self._routings.append(routings)
        lags, platforms = tuple(moves.lags), self._station.platform_index
        paths = (
            Path(prices[track], blocks, lags, platforms[track]) for track, _, blocks in routings
        )
        return Visit(tuple(moves.events), tuple(paths))

    def _tracks(self, stock: Stock, standing: str) -> list[str]:
        if self._judge.keeps_track(stock):
            return [standing]
        known, trains = _usable_tracks(self._station), tuple(train.name for train in stock.trains)
        if trains not in known:
            known[trains] = usable_tracks(self._station, stock)
        usable = known[trains]
        # An unfit track beyond the window is a later plan's concern.
        is_settled = standing in usable or stock.name in self._judge.window
        return usable if is_settled else [standing, *usable]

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
        approach = station.settings.approach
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
                gap = link.least_gap
                moves.lags.append(Lag(link.first_event, link.then_event, gap))
        return [link for link in links if link.first != link.then]

    def _entry(self, name: str) -> tuple[int, int]:
        visit = self._visit_of[name]
        return visit, self._moves[visit].entry[name]
