"""The integer program of Jánošíková, Bažant and Kavička for one window. Numbers are the paper's.

An entrant is a train, or trains that share their stock. It gets a track (x), and its trains a time
past the entry signal (u) and a departure (v). Rows (13) to (19), which keep two entrants apart, are
written only for pairs that come near each other: a solution in which no other pair meets is
optimal for the whole program.
"""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import combinations, pairwise, product
from typing import NamedTuple

from railway.clock import DAY, MINUTE
from railway.judging.conflicts import fixed_times
from railway.judging.judge import Judge
from railway.judging.queueing import without_waits
from railway.station.stock import Stock
from railway.station.timetable import TrainPair
from solver.linear import Program, Solution

# The objective counts thousandths of a second: a suitability of 1 is worth a minute.
_SECOND = 1000
# A starting train blocks its track. It gives way, and a due connection is given up, only where
# the program would otherwise have no solution.
_BLOCKED = 1000 * _SECOND
_GIVING_UP = 10 * DAY * _SECOND
# Pairs this close are kept apart from the start.
_NEAR = 5 * MINUTE


@dataclass(frozen=True)
class Entrant:
    stock: Stock
    # K(i), with p(i, k) for each.
    tracks: Mapping[str, float]
    # Its trains pass the signal no sooner than this.
    not_before: Mapping[str, int]
    # The search starts from this track, so that a time limit leaves a sensible plan.
    first_guess: str = ""


class Decision(NamedTuple):
    track: str
    entries: Mapping[str, int]
    # When the track is free again.
    until: int


class WindowProgram:
    def __init__(self, judge: Judge, entrants: Sequence[Entrant]) -> None:
        self.program = Program()
        self._judge, self._settings = judge, judge.station.settings
        self._entrants = {entrant.stock.name: entrant for entrant in entrants}
        self._x: dict[str, dict[str, int]] = {}
        self._on_berth: dict[str, dict[str, list[int]]] = {}
        self._u: dict[str, int] = {}
        self._v: dict[str, int] = {}
        self._given_up: dict[TrainPair, int] = {}
        self._kept_apart: set[object] = set()
        self._latest = self._last_time_needed()
        for entrant in entrants:
            self._choose_one_track(entrant)
            self._pass_the_signal(entrant)
            self._depart_after_the_stay(entrant.stock)
        self._keep_order_on_entry_lines()
        self._wait_for_feeders()
        self._separate(self.program.lower, margin=_NEAR)

    def separate(self, solution: Solution) -> bool:
        """Add the rows for entrants that meet on a track in this solution. False if none do."""
        return self._separate(
            solution, tracks={n: self._track(n, solution) for n in self._entrants}
        )

    def decisions(self, solution: Solution) -> dict[str, Decision]:
        return {
            name: Decision(
                self._track(name, solution),
                {
                    t.name: solution[self._u[t.name]]
                    for t in entrant.stock.trains
                    if t.name in self._u
                },
                self._span(name, solution)[1],
            )
            for name, entrant in self._entrants.items()
        }

    def given_up(self, solution: Solution) -> dict[TrainPair, bool]:
        return {pair: bool(solution[variable]) for pair, variable in self._given_up.items()}

    def _last_time_needed(self) -> int:
        """M: by then every entrant could have had the station to itself, one after another."""
        judge = self._judge
        calls = [judge.in_force.calls[name] for name in self._entrants]
        known = [call.occupied_until for call in calls]
        known += [closure.end for closure in judge.situation.closures]
        known += [
            time for entrant in self._entrants.values() for time in entrant.not_before.values()
        ]
        return max(known) + sum(call.occupied_until - call.occupied_from for call in calls)

    def _choose_one_track(self, entrant: Entrant) -> None:
        """(17) and (27), with suitability as the second term of the objective (10)."""
        x = self._x[entrant.stock.name] = {
            track: self.program.variable(0, 1, -round(suitability * MINUTE * _SECOND))
            for track, suitability in entrant.tracks.items()
        }
        self.program.exactly_one(x.values())
        on_berth = self._on_berth[entrant.stock.name] = defaultdict(list)
        for track, variable in x.items():
            if entrant.first_guess in x:
                self.program.hint[variable] = int(track == entrant.first_guess)
            for berth in self._judge.station.berths[track]:
                on_berth[berth].append(variable)

    def _pass_the_signal(self, entrant: Entrant) -> None:
        """(11), with the wait as the third term of the objective."""
        judge, past = self._judge, self._judge.past
        for train in filter(entrant.stock.enters, entrant.stock.trains):
            earliest, latest = entrant.not_before[train.name], self._latest
            fixed = past.entries.get(train.name, fixed_times(judge.outlook, past, train.name)[0])
            if fixed is not None:
                earliest = latest = fixed
            cost = _BLOCKED if train.arrival is None else _SECOND
            self._u[train.name] = self.program.variable(earliest, latest, cost)

    def _depart_after_the_stay(self, stock: Stock) -> None:
        """(20) and (21), the latter for through trains too; the delay is the first term."""
        judge, past, program = self._judge, self._judge.past, self.program
        for train in filter(stock.leaves, stock.trains):
            name = train.name
            if (left := past.departures.get(name)) is not None:
                self._v[name] = program.variable(left, left)
                continue
            stays = {
                self._u[by.name]: self._settings.approach + judge.station.dwell(by)
                for by, to in ((train, train), *stock.handovers)
                if to is train and by.name in self._u
            }
            bounds = [program.lower[u] + stay for u, stay in stays.items()]
            bounds += [judge.outlook.expected[name].not_before or 0, past.now or 0]
            earliest, latest = max(bounds), self._latest + DAY
            if (fixed := fixed_times(judge.outlook, past, name)[1]) is not None:
                earliest = latest = fixed
            cost = 0 if train.departure is None else _SECOND
            v = self._v[name] = program.variable(earliest, latest, cost)
            for u, stay in stays.items():
                program.at_least({v: 1, u: -1}, stay)

    def _keep_order_on_entry_lines(self) -> None:
        """(16), put into (13): trains on one line pass the signal in the order they reach it."""
        judge = self._judge
        to_pass = self._u.keys() - judge.past.entries.keys()
        for queue in judge.outlook.queues(without_waits(judge, judge.situation.agreed)):
            groups = ([name for name in tied if name in to_pass] for tied in queue)
            for ahead, behind in pairwise(filter(None, groups)):
                for first, then in product(ahead, behind):
                    self.program.at_least({self._u[then]: 1, self._u[first]: -1}, 0)

    def _wait_for_feeders(self) -> None:
        """(22) to (24) in one row. The connecting train is taken to be on its planned track."""
        judge, program = self._judge, self.program
        for connection, due, _ in judge.outlook.waiting:
            feeder, connecting = (judge.in_force.calls[name] for name in connection.pair)
            v = self._v.get(connection.connecting)
            if not due or v is None or connection.connecting in judge.past.departures:
                continue
            transfer = judge.station.transfer_time
            terms = {v: 1}
            if connection.feeder in self._u:
                least = self._settings.approach
                terms[self._u[connection.feeder]] = -1
                for track, x in self._x[feeder.stock.name].items():
                    terms[x] = -transfer(track, connecting.track)
            else:
                assert feeder.arrival is not None
                least = feeder.arrival + transfer(feeder.track, connecting.track)
            if judge.situation.verdicts.get(connection.pair):
                program.at_least(terms, least)
            else:
                given_up = self._given_up[connection.pair] = program.variable(0, 1, _GIVING_UP)
                program.at_least(terms, least, when={given_up: False})

    def _separate(
        self, times: Solution, margin: int = 0, tracks: Mapping[str, str] | None = None
    ) -> bool:
        """Keep apart whatever comes within the margin: on these tracks, or on any it may use."""
        judge, berths = self._judge, self._judge.station.berths
        spans = {name: self._span(name, times) for name in self._entrants}
        taken = {
            name: {berth for k in ([tracks[name]] if tracks else x) for berth in berths[k]}
            for name, x in self._x.items()
        }
        known = len(self._kept_apart)
        for one, other in combinations(self._entrants, 2):
            if _meet(spans[one], spans[other], margin) and taken[one] & taken[other]:
                self._keep_apart(one, other)
        for closure, name in product(judge.situation.closures, self._entrants):
            closed = berths.get(closure.resource, ()) if closure.kind == "track" else ()
            if _meet(spans[name], (closure.start, closure.end), margin) and taken[name] & {*closed}:
                self._keep_clear(name, closed, closure.start, closure.end)
        return len(self._kept_apart) > known

    def _keep_apart(self, one: str, other: str) -> None:
        """(12) to (15), (18) and (19): on one track, one entrant ends before the other begins."""
        if (one, other) in self._kept_apart or (self._is_in(one) and self._is_in(other)):
            return
        self._kept_apart.add((one, other))
        program, settings = self.program, self._settings
        y, z = program.variable(0, 1), program.variable(0, 1)
        for berth, own in self._on_berth[one].items():
            if theirs := self._on_berth[other].get(berth):
                program.at_least({z: 1} | dict.fromkeys([*own, *theirs], -1), -1)
        for first, then, order in ((one, other, True), (other, one, False)):
            for v, u in product(self._times(first, self._v), self._times(then, self._u)):
                gap = settings.clearing + settings.route_setting
                program.at_least({u: 1, v: -1}, gap, when={z: True, y: order})

    def _keep_clear(self, name: str, berths: Sequence[str], start: int, end: int) -> None:
        """A closure is an entrant that cannot move."""
        if (key := (name, berths, start, end)) in self._kept_apart or self._is_in(name):
            return
        self._kept_apart.add(key)
        program, settings = self.program, self._settings
        before = program.variable(0, 1)
        for x in {x for berth in berths for x in self._on_berth[name].get(berth, ())}:
            for v in self._times(name, self._v):
                program.at_least({v: -1}, settings.clearing - start, when={x: True, before: True})
            for u in self._times(name, self._u):
                program.at_least(
                    {u: 1}, end + settings.route_setting, when={x: True, before: False}
                )

    def _is_in(self, name: str) -> bool:
        return self._judge.is_in(self._entrants[name].stock)

    def _times(self, name: str, variables: Mapping[str, int]) -> Iterator[int]:
        return (variables[t.name] for t in self._entrants[name].stock.trains if t.name in variables)

    def _span(self, name: str, times: Solution) -> tuple[int, int]:
        return (
            min(times[u] for u in self._times(name, self._u)) - self._settings.route_setting,
            max(times[v] for v in self._times(name, self._v)) + self._settings.clearing,
        )

    def _track(self, name: str, solution: Solution) -> str:
        return next(track for track, x in self._x[name].items() if solution[x])


def _meet(one: tuple[int, int], other: tuple[int, int], margin: int) -> bool:
    return one[0] < other[1] + margin and other[0] < one[1] + margin
