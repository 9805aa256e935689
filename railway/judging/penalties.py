"""The three penalties by which Bažant and Žarnay's dispatcher weighs a track, in minutes."""

import math
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import replace
from typing import NamedTuple

from railway.clock import MINUTE
from railway.judging.conflicts import Conflict
from railway.judging.cost import PER_MINUTE
from railway.judging.evaluation import Evaluation
from railway.judging.freedom import tracks_open, ways_open
from railway.judging.judge import Judge
from railway.running.blocking import Hold, holds_of, move_holds, track_holds
from railway.running.moves import Call, Move
from railway.running.plan import Choice
from railway.station.stock import Leg, Stock
from railway.station.ways import Resource, Way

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
    # The price of its diversions, in minutes.
    diverted: float
    calls: tuple[Call, ...]

    @property
    def penalty(self) -> float:
        return self.on_track + self.in_throat + self.lacking + self.diverted


class Occupancy:
    """Who holds which track and section in a forecast. Options can be booked into it."""

    def __init__(self, judge: Judge, evaluation: Evaluation, *, diverting: bool = True) -> None:
        """Without `diverting`, a train leaves its line only for a track that it does not reach."""
        self.evaluation, self._diverting = evaluation, diverting
        self._judge, self._station = judge, judge.station
        self._calls = dict(evaluation.calls)
        self._holds: dict[Resource, list[Hold]] = defaultdict(list)
        for call in self._calls.values():
            self._enter(call)

    def option(self, stock: Stock, track: str) -> Option:
        """The stock on this track, at the times that it has now."""
        settings = self._station.settings
        chosen = {(leg.name, leg.way.outbound): self._best_way(leg, track) for leg in stock.legs}

        def by_best_way(move: Move | None, leg: Leg | None) -> Move | None:
            return move and leg and move._replace(way=chosen[leg.name, leg.way.outbound])

        calls = tuple(
            call._replace(
                visit=call.visit._replace(track=track),
                entering=by_best_way(call.entering, stock.entries.get(call.train.name)),
                leaving=by_best_way(call.leaving, stock.exits.get(call.train.name)),
            )
            for call in (self._calls[train.name] for train in stock.trains)
        )
        return Option(
            track,
            settings.rule_track_weight * self._overlap_on_track(calls[0]),
            settings.rule_throat_weight * sum(self._in_throat(move_holds(c)) for c in calls),
            settings.rule_transfer_weight * sum(self._transfer_time_lacking(calls)),
            sum(self._diverted(leg, chosen[leg.name, leg.way.outbound]) for leg in stock.legs),
            calls,
        )

    def book(self, option: Option) -> dict[str, Choice]:
        """Take the option. Returns the choices of the trains that it changes."""
        choices = {}
        for call in option.calls:
            name = call.train.name
            if call == (was := self._calls[name]):
                continue
            choice = replace(self.evaluation.plan.choice(name), track=call.track)
            for leg in (leg for leg in call.stock.legs if leg.name == name):
                outbound = leg.way.outbound
                old, new = (each.move(outbound=outbound).way for each in (was, call))
                choice = choice.by(leg, new)
                if (was.track, old.line) != (call.track, new.line):
                    # It waited for the sake of the track or line that it now leaves.
                    choice = choice.at(None, outbound=outbound)
            self._calls[name], choices[name] = call, choice
            self._enter(call)
        return choices

    def _enter(self, call: Call) -> None:
        holds = list(move_holds(call))
        if call.train is call.stock.trains[0]:
            holds += track_holds(self._station, call, committed=False)
        for hold in holds:
            self._holds[hold.resource].append(hold)

    def _best_way(self, leg: Leg, track: str) -> Way:
        """The one that meets least, for what a diversion costs. Among equals, the one it has."""
        call = self._calls[leg.name]
        move, choices = call.move(outbound=leg.way.outbound), ways_open(self._judge, leg, track)
        if not self._diverting:
            choices = [way for way in choices if way.line == move.way.line] or choices
        if len(choices) == 1:
            return choices[0]
        kept = move.way.line, move.way.number if track == call.track else 0

        def penalty(way: Way) -> tuple[float, bool]:
            holds = list(holds_of(call, move._replace(way=way)))
            on_line = self._overlaps([h for h in holds if h.resource[0] not in ("section", "end")])
            met = self._in_throat(holds) + sum(weight * minutes for weight, minutes in on_line)
            return met + self._diverted(leg, way), (way.line, way.number) != kept

        return min(choices, key=penalty)

    def _diverted(self, leg: Leg, way: Way) -> float:
        return self._judge.line_price(leg, way.line) / PER_MINUTE

    def _overlap_on_track(self, call: Call) -> float:
        """The minutes shared with each other train, times its category's weight."""
        holds = list(track_holds(self._station, call, committed=False))
        return sum(weight * minutes for weight, minutes in self._overlaps(holds))

    def _in_throat(self, of_moves: Iterable[Hold]) -> float:
        """As on the track, by formula (6), or growing exponentially by formula (7)."""
        holds = [hold for hold in of_moves if hold.resource[0] == "section"]
        if self._station.settings.rule_throat_exponential:
            return sum(
                w * math.exp(min(minutes, _STEEPEST)) for w, minutes in self._overlaps(holds)
            )
        return sum(weight * minutes for weight, minutes in self._overlaps(holds))

    def _overlaps(self, holds: list[Hold]) -> Iterator[tuple[float, float]]:
        """The weight and minutes of each overlap. A closure counts until it ends."""
        longest: dict[tuple[str, bool], int] = defaultdict(int)
        for hold in holds:
            for other in self._holds.get(hold.resource, ()) if hold.resource[0] != "line" else ():
                if other.start < hold.end and hold.start < other.end:
                    name = other.call.train.name
                    if other.call is self._calls[name] and hold.excludes(other):
                        shared = min(hold.end, other.end) - max(hold.start, other.start)
                        longest[name, other.outbound] = max(longest[name, other.outbound], shared)
            for closure in self._judge.situation.closures:
                in_force = closure.covers(hold.start, hold.end)
                if in_force and hold.resource in closure.resources(self._station):
                    yield self._station.weight(hold.call.train), (closure.end - hold.start) / MINUTE
        for (name, _), shared in longest.items():
            yield self._station.weight(self._calls[name].train), shared / MINUTE

    def _transfer_time_lacking(self, calls: tuple[Call, ...]) -> Iterator[float]:
        """Formula (9): the minutes missing for each due connection to leave without a hold."""
        own = {call.train.name: call for call in calls}
        for connection, due, _ in self._judge.outlook.waiting:
            if due and (connection.feeder in own or connection.connecting in own):
                feeder, connecting = (own.get(n) or self._calls[n] for n in connection.pair)
                leaving = self._judge.outlook.expected[connection.connecting].time(outbound=True)
                walk = self._station.transfer_time(feeder.track, connecting.track)
                ready = feeder.move(outbound=False).end + walk
                yield max(0, ready - leaving) / MINUTE


class Rerouting:
    """A remedy for `wait_out`: where another route or line meets less, the train takes it."""

    def __init__(self, judge: Judge) -> None:
        self.judge = judge
        self._occupancy: Occupancy | None = None
        self._changes: Counter[tuple[str, bool]] = Counter()

    def __call__(self, evaluation: Evaluation, conflict: Conflict) -> Mapping[str, Choice]:
        if conflict.kind == "unfit":
            call = evaluation.calls[conflict.trains[0]]
            if call.track in tracks_open(self.judge, call.stock):
                option = self.occupancy(evaluation).option(call.stock, call.track)
                return self.take(evaluation, option)
        for hold in conflict.holds:
            call = hold.call
            leg = call.stock.leg(call.train.name, outbound=hold.outbound)
            if leg and conflict.held != "berth" and len(ways_open(self.judge, leg, call.track)) > 1:
                option = self.occupancy(evaluation).option(call.stock, call.track)
                if choices := self.take(evaluation, option):
                    return choices
        return {}

    def occupancy(self, evaluation: Evaluation) -> Occupancy:
        """That of this evaluation, with all that has been booked since."""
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
