"""A situation as the engine's problem, and the engine's schedule as a plan."""

import math
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import pairwise, product

from railway.judging.conflicts import Conflict
from railway.judging.cost import PER_MINUTE, track_prices
from railway.judging.judge import Evaluation, Judge
from railway.running.plan import Choice, Plan
from railway.station.model import Station, remembered
from railway.station.stock import Stock, usable_tracks
from railway.station.timetable import TrainPair
from solver.station.engine.problem import (
    NEVER,
    Job,
    Lag,
    Path,
    Placement,
    Precedence,
    Problem,
    Schedule,
    is_kept,
)
from solver.station.translation.events import Moves
from solver.station.translation.resources import Resources, Routing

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
        self._job_of = {t.name: job for job, s in enumerate(stocks) for t in s.trains}
        self._lanes = Resources(judge, self._moves, tolerated)
        self._connections: dict[TrainPair, Precedence] = {}
        self._routings: list[list[Routing]] = []

        links = self._between_jobs(
            [*self._keep_order_on_entry_lines(), *self._hold_due_connections()]
        )
        jobs = [self._job(job) for job in range(len(stocks))]
        self.problem = Problem([*jobs, *self._lanes.closures()], links)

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
        for job, moves in enumerate(self._moves):
            calls, choice = evaluation.calls, evaluation.plan.choice
            ways = (
                *(choice(train).inbound for train in moves.entry),
                *(choice(train).outbound for train in moves.departure),
            )
            taken = [routing[:2] for routing in self._routings[job]]
            if (wanted := (calls[moves.stock.name].track, ways)) in taken:
                schedule[job] = Placement(taken.index(wanted), moves.times_in(calls))
        return schedule

    def _choice(self, schedule: Schedule, train: str, agreed: Choice) -> Choice:
        job = self._job_of[train]
        moves, (path, times) = self._moves[job], schedule[job]
        # The legs are the first events, in the same order.
        track, ways, _ = self._routings[job][path]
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

    def _job(self, job: int) -> Job:
        """A path for each track and choice of routes, cheapest first and then as agreed."""
        judge, moves = self._judge, self._moves[job]
        in_force = judge.track_in_force(moves.stock)
        expected = [judge.outlook.expected[train.name] for train in moves.stock.trains]
        tracks = self._tracks(moves.stock, in_force)
        by_train = (track_prices(judge.outlook, each, in_force, tracks) for each in expected)
        prices = dict(zip(tracks, map(sum, zip(*by_train, strict=True)), strict=True))
        tracks = sorted(prices, key=lambda track: (prices[track], track != in_force))
        routings = [routing for track in tracks for routing in self._lanes.routings(job, track)]
        self._routings.append(routings)
        lags, platforms = tuple(moves.lags), self._station.platform_index
        paths = (
            Path(prices[track], blocks, lags, platforms[track]) for track, _, blocks in routings
        )
        return Job(tuple(moves.events), tuple(paths))

    def _tracks(self, stock: Stock, in_force: str) -> list[str]:
        if self._judge.keeps_track(stock):
            return [in_force]
        known, trains = _usable_tracks(self._station), tuple(train.name for train in stock.trains)
        if trains not in known:
            known[trains] = usable_tracks(self._station, stock)
        usable = known[trains]
        # An unfit track beyond the window is a later plan's concern.
        is_settled = in_force in usable or stock.name in self._judge.window
        return usable if is_settled else [in_force, *usable]

    def _keep_order_on_entry_lines(self) -> Iterator[Precedence]:
        """Trains on one line pass the signal in the order in which they reach it."""
        for queue in self._judge.outlook.queues(self._queued_plan()):
            waiting = [[name for name in tied if self._is_queueing(name)] for tied in queue]
            for ahead, behind in pairwise(filter(None, waiting)):
                for first, then in product(ahead, behind):
                    if then not in self._judge.past.entries:
                        yield Precedence(*self._entry(first), *self._entry(then), 0)

    def _is_queueing(self, name: str) -> bool:
        past = self._judge.past
        made = past.entries.get(name)
        return name in self._job_of and (made is None or past.now is None or made > past.now)

    def _hold_due_connections(self) -> Iterator[Precedence]:
        """A due connection is given up only where no plan keeps it, and a fixed one never."""
        judge, station = self._judge, self._station
        tracks = {platform: track for track, platform in station.platform_index.items()}
        across = [tracks[platform] for platform in range(len(tracks))]
        approach = station.settings.approach
        gaps = [[approach + station.transfer_time(a, b) for b in across] for a in across]
        for connection, due, deadline in judge.outlook.waiting:
            feeder, connecting = connection.pair
            planned_here = feeder in self._job_of and connecting in self._job_of
            if due and planned_here and connecting not in judge.past.departures:
                then = self._job_of[connecting]
                link = Precedence(
                    *self._entry(feeder),
                    then,
                    self._moves[then].departure[connecting],
                    gaps,
                    NEVER if math.isinf(deadline) else int(deadline) - approach,
                    None if judge.situation.verdicts.get(connection.pair) else GIVING_UP,
                )
                self._connections[connection.pair] = link
                yield link

    def _between_jobs(self, links: list[Precedence]) -> list[Precedence]:
        """A link between two trains of one stock becomes a lag within their job."""
        for link in links:
            moves = self._moves[link.then]
            is_fixed = link.penalty and moves.events[link.then_event].latest < NEVER
            if link.first == link.then and not is_fixed:
                gap = link.least_gap
                moves.lags.append(Lag(link.first_event, link.then_event, gap))
        return [link for link in links if link.first != link.then]

    def _entry(self, name: str) -> tuple[int, int]:
        job = self._job_of[name]
        return job, self._moves[job].entry[name]
