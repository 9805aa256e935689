"""Which stock the engine is given. The rest runs as it stands, unless a plan disturbs it.

A train that is unhindered on its standing track already costs the least it can. Leaving it out
only relaxes the problem, so an optimum that disturbs no such train is the optimum for all.
"""

from bisect import bisect_left
from collections.abc import Iterable, Iterator, Mapping
from itertools import accumulate

from railway.clock import FURTHER_NOTICE, HOUR, MINUTE
from railway.judging.conflicts import Conflict
from railway.judging.evaluation import Evaluation
from railway.judging.judge import Judge
from railway.running.moves import Call
from railway.station.stock import Stock
from railway.station.ways import has_timed_routes, overhang

# Trains here during any trouble, or this soon after, are planned at once to save solving again.
_AFTER, _AFTER_HEAVY = 5 * MINUTE, 15 * MINUTE
# So few can mostly be sorted out among themselves, which is worth trying first.
_FEW, _MANY = 4, 20
# How far past the window a heavy day is planned ahead of need.
_BEYOND = HOUR


class Scope:
    """The stock to plan. It starts with that near trouble, and widens."""

    def __init__(self, judge: Judge) -> None:
        self._judge = judge
        self.stocks: dict[str, Stock] = {}
        self._waits = list(_tight_connections(judge))
        self._waits += [
            (s, other) for s in judge.outlook.shunted for other in judge.outlook.partners(s)
        ]
        improvable = set(_improvable(judge))
        troubled = improvable | {name for c in judge.in_force.conflicts for name in c.trains}
        calls = judge.in_force.calls
        ours = [calls[name] for name in sorted(troubled & judge.window)]
        # On a heavy day, solving again costs more than planning a few trains too many.
        self._is_heavy = len(ours) > _MANY
        # Otherwise nothing beyond the window is improved for its own sake, so that is left out.
        later = {calls[name].stock.name for name in improvable - judge.window if not self._is_heavy}
        stocks = self._near(ours) if len(ours) > _FEW else (call.stock for call in ours)
        self.add(stock for stock in stocks if stock.name not in later)

    def add(self, stocks: Iterable[Stock]) -> None:
        """Add these, every feeder that they might have to wait for, and the rest of a shunt."""
        self.stocks.update((stock.name, stock) for stock in stocks)
        while missing := {
            feeder.name: feeder
            for own, feeder in self._waits
            if own.name in self.stocks and feeder.name not in self.stocks
        }:
            self.stocks |= missing

    def is_left_by(self, evaluation: Evaluation) -> bool:
        """Whether the plan disturbs anything that the engine was not asked to plan."""
        return bool(self._disturbed(evaluation))

    def widen(self, evaluation: Evaluation) -> None:
        """Take in what the plan disturbs, and what that might disturb in turn."""
        disturbed = self._disturbed(evaluation)
        near = self._near([evaluation.calls[stock.name] for stock in disturbed])
        self.add([*disturbed, *filter(self._is_within_reach, near)])

    def _is_within_reach(self, stock: Stock) -> bool:
        judge, edge = self._judge, self._judge.situation.edge
        is_just_beyond = edge is not None and judge.reaches_signal(stock) < edge + _BEYOND
        return stock.name in judge.window or (self._is_heavy and is_just_beyond)

    def _disturbed(self, evaluation: Evaluation) -> list[Stock]:
        """The stock outside the scope that a plan runs into, makes later or leaves behind."""
        in_force, calls = self._judge.in_force, evaluation.calls
        names = {
            name
            for name, call in calls.items()
            if call.stock.name not in self.stocks and _times(call) != _times(in_force.calls[name])
        }
        for conflict in (*evaluation.conflicts, *self._judge.pushed(evaluation)):
            names.update(conflict.trains, self._in_company(conflict, calls))
        for old, new in zip(in_force.transfers, evaluation.transfers, strict=True):
            if new.given_up and not old.given_up:
                names.add(new.connection.connecting)
        hit = [calls[name] for name in sorted(names) if calls[name].stock.name not in self.stocks]
        return list({call.stock.name: call.stock for call in hit}.values())

    def _in_company(self, conflict: Conflict, calls: Mapping[str, Call]) -> Iterator[str]:
        """On a shared track, the half that a train has follows from those that came before it."""
        if conflict.kind == "track" and conflict.resource in self._judge.station.shared_tracks:
            there = (call for call in calls.values() if call.track == conflict.resource)
            since = conflict.start
            for call in sorted(there, key=lambda call: call.occupied_until, reverse=True):
                if call.occupied_from <= conflict.end and call.occupied_until > since:
                    since = min(since, call.occupied_from)
                    yield call.train.name

    def _near(self, trouble: list[Call]) -> Iterator[Stock]:
        judge = self._judge
        after = _AFTER_HEAVY if self._is_heavy else _AFTER
        spans = sorted((judge.reaches_signal(c.stock), _until(judge, c, after)) for c in trouble)
        starts = [start for start, _ in spans]
        reaches = list(accumulate((end for _, end in spans), max))
        now = judge.situation.now
        for stock in judge.outlook.stocks if spans else ():
            call = judge.in_force.calls[stock.name]
            until = call.occupied_until + overhang(judge.station)
            begun = bisect_left(starts, until)
            if begun and call.occupied_from < reaches[begun - 1] and (now is None or until > now):
                yield stock


def _until(judge: Judge, call: Call, after: int) -> int:
    """A stranded train is in the way for good, but only the window is planned round it."""
    edge = judge.situation.edge
    return edge if edge is not None and call.visit.go >= FURTHER_NOTICE else call.visit.end + after


def _improvable(judge: Judge) -> Iterator[str]:
    """The trains that are later than they could be, or on whose tracks a connection hangs."""
    for name, call in judge.in_force.calls.items():
        expectation = judge.outlook.expected[name]
        for move, soonest in (
            (call.entering, expectation.signal),
            (call.leaving, expectation.leaving),
        ):
            if move and not move.made and move.time != soonest:
                yield name
        if call.departure_delay and has_timed_routes(judge.station):
            # A faster way in might win some of it back.
            yield name
    for transfer in judge.in_force.transfers:
        is_open = transfer.connection.connecting not in judge.past.departures
        if transfer.given_up or (transfer.hold and is_open):
            yield from transfer.connection.pair


def _tight_connections(judge: Judge) -> Iterator[tuple[Stock, Stock]]:
    """Each connecting train and its feeder, where some choice of tracks would call for a hold."""
    longest, calls = judge.station.longest_transfer, judge.in_force.calls
    for transfer in judge.in_force.transfers:
        feeder, connecting = transfer.connection.pair
        if transfer.due and connecting not in judge.past.departures:
            arrival, leaving = calls[feeder].arrival, judge.outlook.expected[connecting].leaving
            if arrival is None or leaving is None or arrival + longest > leaving:
                yield calls[connecting].stock, calls[feeder].stock


def _times(call: Call) -> tuple[int | None, int | None]:
    return call.entering and call.entering.time, call.leaving and call.leaving.time
