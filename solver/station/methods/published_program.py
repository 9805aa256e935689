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
from railway.judging.cost import PER_SECOND, lost_connection_price
from railway.judging.judge import Judge
from railway.judging.queueing import without_waits
from railway.running.bounds import earliest, fixed_time
from railway.station.stock import Leg, Stock
from railway.station.timetable import ALWAYS, TrainPair
from railway.station.ways import Way
from solver.linear import Program, Solution

# The objective counts thousandths of a second: a suitability of 1 is worth a minute.
_SECOND = 1000
# A starting train blocks its track. It gives way, and a connection that is always waited for is
# given up, only where the program would otherwise have no solution.
_BLOCKED = 1000 * _SECOND
_GIVING_UP = 10 * DAY * _SECOND
# Pairs this close are kept apart from the start.
_NEAR = 5 * MINUTE


@dataclass(frozen=True)
class Entrant:
    """A stock to be placed, with the suitability of each track that it may take."""

    stock: Stock
    # K(i), with p(i, k) for each.
    tracks: Mapping[str, float]
    # Its trains pass the signal no sooner than this.
    not_before: Mapping[str, int]
    # The search starts from this track, so that a time limit leaves a sensible plan.
    first_guess: str = ""


class Decision(NamedTuple):
    """What the program gives one stock."""

    track: str
    entries: Mapping[str, int]
    # When the track is free again.
    until: int


class WindowProgram:
    """The program for the stock of one window."""

    def __init__(self, judge: Judge, entrants: Sequence[Entrant]) -> None:
        self.program = Program()
        self._judge = judge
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
        for name, leg in entrant.stock.entries.items():
            if name == leg.name:
                soonest, latest = entrant.not_before[name], self._latest
                fixed = past.entries.get(name, fixed_time(judge.outlook, past, leg))
                if fixed is not None:
                    soonest = latest = fixed
                cost = sum(_BLOCKED if train.arrival is None else _SECOND for train in leg.trains)
                self._u[name] = self.program.variable(soonest, latest, cost)
            self._u[name] = self._u[leg.name]

    def _depart_after_the_stay(self, stock: Stock) -> None:
        """(20) and (21), the latter for through trains too; the delay is the first term."""
        for name, leg in stock.exits.items():
            self._v[name] = self._departure(leg) if name == leg.name else self._v[leg.name]

    def _departure(self, leg: Leg) -> int:
        judge, past, program = self._judge, self._judge.past, self.program
        if (left := past.made(leg)) is not None:
            return program.variable(left, left)
        gaps = {
            self._u[by]: self._way(by, outbound=False).running_time + dwell
            for by, dwell in leg.dwells
        }
        if leg.behind:
            gaps[self._v[leg.behind]] = 0
        bounds = [program.lower[before] + gap for before, gap in gaps.items()]
        soonest, latest = max(earliest(judge.outlook, past, leg), *bounds), self._latest + DAY
        if (fixed := fixed_time(judge.outlook, past, leg)) is not None:
            soonest = latest = fixed
        cost = sum(_SECOND for train in leg.trains if train.departure is not None)
        v = program.variable(soonest, latest, cost)
        for before, gap in gaps.items():
            program.at_least({v: 1, before: -1}, gap)
        return v

    def _keep_order_on_entry_lines(self) -> None:
        """(16), put into (13): trains on one line pass the signal in the order they reach it."""
        judge = self._judge
        to_pass = self._u.keys() - judge.past.entries.keys()
        for queue in judge.outlook.queues(without_waits(judge, judge.situation.agreed)).values():
            groups = ([name for name in tied if name in to_pass] for tied in queue)
            for ahead, behind in pairwise(filter(None, groups)):
                for first, then in product(ahead, behind):
                    self.program.at_least({self._u[then]: 1, self._u[first]: -1}, 0)

    def _wait_for_feeders(self) -> None:
        """(22) to (24) in one row. The connecting train is taken to be on its planned track."""
        judge, program = self._judge, self.program
        for rule in judge.outlook.waiting:
            connection, due, deadline = rule
            feeder, connecting = (judge.in_force.calls[name] for name in connection.pair)
            v = self._v.get(connection.connecting)
            if not due or v is None or connection.connecting in judge.past.departures:
                continue
            transfer = judge.station.transfer_time
            terms = {v: 1}
            if connection.feeder in self._u:
                least = self._way(connection.feeder, outbound=False).running_time
                terms[self._u[connection.feeder]] = -1
                for track, x in self._x[feeder.stock.name].items():
                    terms[x] = -transfer(track, connecting.track)
            else:
                least = feeder.move(outbound=False).end + transfer(feeder.track, connecting.track)
            if judge.situation.verdicts.get(connection.pair):
                program.at_least(terms, least)
            else:
                price = lost_connection_price(judge.outlook, rule) * _SECOND // PER_SECOND
                price = _GIVING_UP if deadline == ALWAYS else price
                given_up = self._given_up[connection.pair] = program.variable(0, 1, price)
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
        program = self.program
        y, z = program.variable(0, 1), program.variable(0, 1)
        for berth, own in self._on_berth[one].items():
            if theirs := self._on_berth[other].get(berth):
                program.at_least({z: 1} | dict.fromkeys([*own, *theirs], -1), -1)
        for first, then, order in ((one, other, True), (other, one, False)):
            moves = self._moves(first, outbound=True), self._moves(then, outbound=False)
            for (v, out), (u, way_in) in product(*moves):
                gap = out.running_time + way_in.setting
                program.at_least({u: 1, v: -1}, gap, when={z: True, y: order})

    def _keep_clear(self, name: str, berths: Sequence[str], start: int, end: int) -> None:
        """A closure is an entrant that cannot move."""
        if (key := (name, berths, start, end)) in self._kept_apart or self._is_in(name):
            return
        self._kept_apart.add(key)
        program = self.program
        before = program.variable(0, 1)
        for x in {x for berth in berths for x in self._on_berth[name].get(berth, ())}:
            for v, way in self._moves(name, outbound=True):
                program.at_least({v: -1}, way.running_time - start, when={x: True, before: True})
            for u, way in self._moves(name, outbound=False):
                program.at_least({u: 1}, end + way.setting, when={x: True, before: False})

    def _is_in(self, name: str) -> bool:
        return self._judge.is_in(self._entrants[name].stock)

    def _way(self, train: str, *, outbound: bool) -> Way:
        """The program knows no throat, so every track is timed by the way in force."""
        return self._judge.in_force.calls[train].move(outbound=outbound).way

    def _moves(self, name: str, *, outbound: bool) -> Iterator[tuple[int, Way]]:
        """The variable and the way of each of an entrant's moves in, or out."""
        variables = self._v if outbound else self._u
        for leg in self._entrants[name].stock.legs:
            if leg.way.outbound == outbound:
                yield variables[leg.name], self._way(leg.name, outbound=outbound)

    def _span(self, name: str, times: Solution) -> tuple[int, int]:
        return (
            min(times[u] - way.setting for u, way in self._moves(name, outbound=False)),
            max(times[v] + way.running_time for v, way in self._moves(name, outbound=True)),
        )

    def _track(self, name: str, solution: Solution) -> str:
        return next(track for track, x in self._x[name].items() if solution[x])


def _meet(one: tuple[int, int], other: tuple[int, int], margin: int) -> bool:
    return one[0] < other[1] + margin and other[0] < one[1] + margin
