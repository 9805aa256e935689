"""How likely a conflict or a missed connection is, given that delays are only estimates.

Each stock is run through equally likely errors of its estimate, apart from every other stock and
with the plan left as it is. What one train's error would pass on to a third is left out.
"""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import product
from statistics import fmean

from railway.clock import FURTHER_NOTICE
from railway.judging.conflicts import Conflict
from railway.judging.evaluation import Evaluation
from railway.running.blocking import Hold
from railway.running.doubt import doubt_of
from railway.running.expectation import Expectation, expect
from railway.running.moves import Call, Move, Transfer
from railway.running.situation import Situation
from railway.running.waiting import latest_arrival
from railway.station.stock import Stock
from railway.station.timetable import ALWAYS

PROBABLE = 0.5
"""What is likelier than this is worth a warning."""

_SHARES = tuple((step + 0.5) / 20 for step in range(20))

Span = tuple[int, int]
Outcome = dict[str, Expectation]
"""What a stock's trains would do, unhindered, after one error."""


class Odds:
    """The chances, from 0 to 1, under one plan. Each is None where estimates are taken as exact."""

    def __init__(
        self, situation: Situation, evaluation: Evaluation, shares: Sequence[float] = _SHARES
    ) -> None:
        """`shares` are the quantiles of its error that each stock is run through."""
        self.situation, self.evaluation, self._shares = situation, evaluation, shares
        self._outcomes: dict[str, tuple[Outcome, list[Outcome]]] = {}

    def __bool__(self) -> bool:
        """Whether there is any doubt to show."""
        return self.situation.now is not None and bool(self.situation.station.estimate_errors)

    def of_conflict(self, conflict: Conflict) -> float | None:
        """That it is still there when the true delays are known."""
        if not self:
            return None
        if conflict.committed or not conflict.holds:
            return 1.0
        if conflict.kind != "closure":
            return self.of_overlap(*conflict.holds)
        closures = [each for each in self.situation.closures if each.resource == conflict.resource]
        spans = self.spans(conflict.holds[0])
        return fmean(any(closure.covers(*span) for closure in closures) for span in spans)

    def of_overlap(self, one: Hold, other: Hold) -> float:
        """That two holds overlap, whether or not they do in the forecast."""
        pairs = self._pairs(one.call.stock, other.call.stock)
        ones, others = self.spans(one), self.spans(other)
        return fmean(ones[i][0] < others[j][1] and others[j][0] < ones[i][1] for i, j in pairs)

    def of_missing(self, transfer: Transfer, *, held: bool = True) -> float | None:
        """That the passengers miss their train, which waits as long as its rule says.

        Without `held` it does not wait for this feeder, so this is the chance that it needs to.
        """
        if not self:
            return None
        connection = transfer.connection
        feeder, connecting = (self.evaluation.calls[name] for name in connection.pair)
        leaving = connecting.move(outbound=True)
        unheld = leaving._replace(time=self._unheld_departure(transfer, leaving))
        departures = [unheld.time + shift for shift in self._shifts(connecting, unheld)]
        later = self._shifts(feeder, feeder.move(outbound=False))
        awaited = self._awaited(transfer, feeder) if held and not leaving.made else ()
        return fmean(
            departures[j] < transfer.ready + later[i] and i not in awaited
            for i, j in self._pairs(feeder.stock, connecting.stock)
        )

    def visits(self, stock: Stock) -> list[Span]:
        """When a stock would hold its track, after each error."""
        starts = zip(*self._moved(stock, outbound=False), strict=True)
        ends = zip(*self._moved(stock, outbound=True), strict=True)
        return list(zip(map(min, starts), map(max, ends), strict=True))

    def _unheld_departure(self, transfer: Transfer, leaving: Move) -> int:
        name = transfer.connection.connecting
        if leaving.made or leaving.time != transfer.ready or name in self.situation.fixed:
            return leaving.time
        others = (
            each.ready
            for each in self.evaluation.transfers
            if each.hold and each.connection.connecting == name and each != transfer
        )
        return max([leaving.time - transfer.hold, *others])

    def _awaited(self, transfer: Transfer, feeder: Call) -> set[int]:
        """The outcomes of the feeder in which it is waited for."""
        situation, connection = self.situation, transfer.connection
        verdict = situation.verdicts.get(connection.pair)
        is_dropped = connection.pair in self.evaluation.plan.dropped and not verdict
        if verdict is False or is_dropped or (transfer.due and not transfer.kept):
            return set()
        limit = ALWAYS if verdict else latest_arrival(situation, connection)
        arrivals = (each[connection.feeder].arrival or 0 for each in self._run(feeder.stock)[1])
        return {step for step, arrival in enumerate(arrivals) if arrival <= limit}

    def spans(self, hold: Hold) -> list[Span]:
        """Where a hold would lie after each error."""
        call = hold.call
        if hold.resource[0] == "berth" and hold.start == call.occupied_from and (
            hold.end >= min(call.occupied_until, FURTHER_NOTICE)
        ):  # fmt: skip
            return self.visits(call.stock)
        shifts = self._shifts(call, call.move(outbound=hold.outbound))
        return [(hold.start + (0 if hold.committed else by), hold.end + by) for by in shifts]

    def _moved(self, stock: Stock, *, outbound: bool) -> Iterator[list[int]]:
        """For each move in, when it takes the track; or for each move out, when it clears it."""
        for name in stock.exits if outbound else stock.entries:
            call = self.evaluation.calls[name]
            move = call.move(outbound=outbound)
            yield [(move.end if outbound else move.start) + by for by in self._shifts(call, move)]

    def _shifts(self, call: Call, move: Move) -> list[int]:
        """How much later a move is made after each error. A wait absorbs it, and is not cut."""
        if move.made:
            return [0] * len(self._shares)
        name, outbound = call.train.name, move.way.outbound
        expected, outcomes = self._run(call.stock)
        unhindered = expected[name].time(outbound=outbound)
        wait = max(0, move.time - unhindered)
        shifts = (each[name].time(outbound=outbound) - unhindered - wait for each in outcomes)
        return [max(0, shift) if wait else shift for shift in shifts]

    def _run(self, stock: Stock) -> tuple[Outcome, list[Outcome]]:
        """What is expected of a stock, and what it would do after each error."""
        if stock.name not in self._outcomes:
            calls = (self.evaluation.calls[name] for name in stock.entries)
            doubts = {
                call.train.name: doubt_of(self.situation, call.train)
                for call in calls
                if not call.move(outbound=False).made
            }
            drawn = [
                tuple((n, d.quantile(share)) for n, d in doubts.items()) for share in self._shares
            ]
            after = {errors: self._outcome(stock, dict(errors)) for errors in {(), *drawn}}
            self._outcomes[stock.name] = after[()], [after[errors] for errors in drawn]
        return self._outcomes[stock.name]

    def _outcome(self, stock: Stock, errors: dict[str, int]) -> Outcome:
        reports = {train.name: self.situation.report(train.name) for train in stock.trains}
        for name, error in errors.items():
            report = reports[name]
            # A feed's departure moves with its arrival.
            departure_delay = report.departure_delay and max(0, report.departure_delay + error)
            reports[name] = replace(
                report, delay=report.delay + error, departure_delay=departure_delay
            )
        expected = expect(replace(self.situation, reports=reports), stock)
        return {each.train.name: each for each in expected}

    def _pairs(self, one: Stock, other: Stock) -> Iterator[tuple[int, ...]]:
        """The equally likely pairs of outcomes. One stock has one error."""
        steps = range(len(self._shares))
        return zip(steps, steps, strict=True) if one.name == other.name else product(steps, steps)
