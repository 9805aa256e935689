"""The three penalties by which Bažant and Žarnay's dispatcher weighs a track, in minutes."""

import math
from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import replace
from typing import NamedTuple

from railway.clock import MINUTE
from railway.judging.conflicts import Conflict
from railway.judging.judge import Evaluation, Judge
from railway.running.blocking import (
    Hold,
    Resource,
    closed_resources,
    move_holds,
    track_holds,
)
from railway.running.forecast import Call
from railway.running.plan import NO_CHOICE, Choice
from railway.station.stock import Stock

# Minutes beyond which the exponential penalty grows no more, so that it stays a finite number.
_STEEPEST = 50
# How often one train is sent another way before it is made to wait.
_SECOND_THOUGHTS = 3


class Option(NamedTuple):
    """A stock on a track, by the routes that cross least."""

    track: str
    on_track: float
    in_throat: float
    lacking: float
    calls: tuple[Call, ...]

    @property
    def penalty(self) -> float:
        return self.on_track + self.in_throat + self.lacking


class Occupancy:
    """Who holds which track and section in a forecast. Options can be booked into it."""

    def __init__(self, judge: Judge, evaluation: Evaluation) -> None:
        self.evaluation = evaluation
        self._judge, self._station = judge, judge.station
        self._calls = dict(evaluation.calls)
        self._holds: dict[Resource, list[Hold]] = defaultdict(list)
        for call in self._calls.values():
            self._enter(call)

    def option(self, stock: Stock, track: str) -> Option:
        settings = self._station.settings
        calls = tuple(self._best_routed(self._calls[train.name], track) for train in stock.trains)
        return Option(
            track,
            settings.rule_track_weight * self._overlap_on_track(calls[0]),
            settings.rule_throat_weight * sum(map(self._overlap_in_throat, calls)),
            settings.rule_transfer_weight * sum(self._transfer_time_lacking(calls)),
            calls,
        )

    def book(self, option: Option) -> dict[str, Choice]:
        """Take the option. Returns the choices of the trains that it changes."""
        choices = {}
        for call in option.calls:
            train = call.train
            if call == self._calls[train.name]:
                continue
            choice = self.evaluation.plan.choice(train.name)
            if call.track != self._calls[train.name].track:
                # It waited for the sake of the track that it now leaves.
                choice = replace(choice, entry=None, departure=None)
            self._calls[train.name] = call
            self._enter(call)
            inbound, outbound = (
                self._station.ways(line, call.track) for line in (train.from_line, train.to_line)
            )
            choices[train.name] = replace(
                choice,
                track=call.track,
                inbound=inbound.index(call.inbound) if call.inbound else 0,
                outbound=outbound.index(call.outbound[::-1]) if call.outbound else 0,
            )
        return choices

    def _enter(self, call: Call) -> None:
        holds = list(move_holds(self._station, call)) if call.inbound or call.outbound else []
        if call.train is call.stock.trains[0]:
            holds += track_holds(self._station, call, committed=False)
        for hold in holds:
            self._holds[hold.resource].append(hold)

    def _best_routed(self, call: Call, track: str) -> Call:
        """Among equals, and for a move already made, the route it has."""
        train, same_track = call.train, track == call.track
        if same_track and self._judge.situation.fixed.get(train.name, NO_CHOICE).routed:
            return call
        call = call._replace(track=track)
        if call.entering and not (same_track and call.entering.made):
            ways = [call.inbound] * same_track + list(self._station.ways(train.from_line, track))
            routed = (call._replace(inbound=way, outbound=()) for way in ways)
            call = call._replace(inbound=min(routed, key=self._overlap_in_throat).inbound)
        if call.leaving and not (same_track and call.leaving.made):
            ways = [call.outbound] * same_track
            ways += [way[::-1] for way in self._station.ways(train.to_line, track)]
            routed = (call._replace(inbound=(), outbound=way) for way in ways)
            call = call._replace(outbound=min(routed, key=self._overlap_in_throat).outbound)
        return call

    def _overlap_on_track(self, call: Call) -> float:
        """The minutes shared with each other train, times its category's weight."""
        holds = list(track_holds(self._station, call, committed=False))
        return sum(weight * minutes for weight, minutes in self._overlaps(holds))

    def _overlap_in_throat(self, call: Call) -> float:
        """As on the track, by formula (6), or growing exponentially by formula (7)."""
        if not call.inbound and not call.outbound:
            return 0.0
        holds = [hold for hold in move_holds(self._station, call) if hold.resource[0] == "section"]
        if self._station.settings.rule_throat_exponential:
            return sum(
                w * math.exp(min(minutes, _STEEPEST)) for w, minutes in self._overlaps(holds)
            )
        return sum(weight * minutes for weight, minutes in self._overlaps(holds))

    def _overlaps(self, holds: list[Hold]) -> Iterator[tuple[float, float]]:
        """The weight and minutes of each overlap. A closure counts until it ends."""
        longest: dict[tuple[str, bool], int] = defaultdict(int)
        for hold in holds:
            for other in self._holds.get(hold.resource, ()):
                if other.start < hold.end and hold.start < other.end:
                    name = other.call.train.name
                    if other.call.stock is not hold.call.stock and other.call is self._calls[name]:
                        shared = min(hold.end, other.end) - max(hold.start, other.start)
                        longest[name, other.outbound] = max(longest[name, other.outbound], shared)
            for closure in self._judge.situation.closures:
                in_force = closure.start < hold.end and hold.start < closure.end
                if in_force and hold.resource in closed_resources(self._station, closure):
                    yield self._station.weight(hold.call.train), (closure.end - hold.start) / MINUTE
        for (name, _), shared in longest.items():
            yield self._station.weight(self._calls[name].train), shared / MINUTE

    def _transfer_time_lacking(self, calls: tuple[Call, ...]) -> Iterator[float]:
        """Formula (9): the minutes missing for each due connection to leave without a hold."""
        own = {call.train.name: call for call in calls}
        for connection, due, _ in self._judge.outlook.waiting:
            if due and (connection.feeder in own or connection.connecting in own):
                feeder, connecting = (own.get(n) or self._calls[n] for n in connection.pair)
                leaving = self._judge.outlook.expected[connection.connecting].leaving
                assert feeder.arrival is not None
                assert leaving is not None
                ready = feeder.arrival + self._station.transfer_time(feeder.track, connecting.track)
                yield max(0, ready - leaving) / MINUTE


class Rerouting:
    """A remedy for `wait_out`: where an alternative route crosses less, the train takes it."""

    def __init__(self, judge: Judge) -> None:
        self.judge = judge
        self._occupancy: Occupancy | None = None
        self._changes: Counter[tuple[str, bool]] = Counter()

    def __call__(self, evaluation: Evaluation, conflict: Conflict) -> Mapping[str, Choice]:
        for hold in conflict.holds:
            call = hold.call
            line = call.train.to_line if hold.outbound else call.train.from_line
            if (
                hold.resource[0] == "section"
                and len(self.judge.station.ways(line, call.track)) > 1
                and all(self.judge.station.ways(end, call.track) for end in _lines(call.stock))
            ):
                option = self.occupancy(evaluation).option(call.stock, call.track)
                if choices := self.take(evaluation, option):
                    return choices
        return {}

    def occupancy(self, evaluation: Evaluation) -> Occupancy:
        if self._occupancy is None or self._occupancy.evaluation is not evaluation:
            self._occupancy = Occupancy(self.judge, evaluation)
        return self._occupancy

    def take(self, evaluation: Evaluation, option: Option) -> Mapping[str, Choice]:
        """The choices for an option; none if its train has been sent to and fro often enough."""
        name = option.calls[0].train.name
        change = name, option.track == evaluation.calls[name].track
        if self._changes[change] >= _SECOND_THOUGHTS:
            return {}
        choices = self.occupancy(evaluation).book(option)
        self._changes[change] += bool(choices)
        return choices


def _lines(stock: Stock) -> Iterator[str]:
    return (line for train in stock.trains for line in (train.from_line, train.to_line))
