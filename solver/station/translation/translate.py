"""A situation as the engine's problem, and the engine's schedule as a plan."""

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import groupby, pairwise, product
from typing import NamedTuple

from railway.clock import FURTHER_NOTICE
from railway.judging.cost import lost_connection_price
from railway.judging.evaluation import Evaluation
from railway.judging.freedom import lines_open
from railway.judging.judge import Judge
from railway.running.plan import Choice, Plan
from railway.running.sharing import halves
from railway.station.stock import Stock
from railway.station.timetable import TrainPair
from solver.search import Budget
from solver.station.engine.problem import (
    NEVER,
    Job,
    Lag,
    Moment,
    Placement,
    Precedence,
    Problem,
    Schedule,
    Turn,
    is_in_time,
    is_kept,
)
from solver.station.translation.events import Events
from solver.station.translation.paths import Paths
from solver.station.translation.resources import Resources

# Work must not grow with trains times tracks. Past so many choices, or with no time left, each
# stock has only some.
_TRACKS_IN_ALL, _TRACKS_AT_LEAST = 30_000, 6


class _Arrival(NamedTuple):
    """A move that may stand in a line's queue."""

    place: int
    job: int
    event: int
    # It can take no other line.
    is_bound: bool


class Translation:
    """Of some stock. It raises `Stopped` if the search is cancelled while it is being made."""

    def __init__(self, judge: Judge, stocks: Sequence[Stock], budget: Budget) -> None:
        self._judge = judge
        self._jobs = [Events(judge, stock) for stock in stocks]
        self._job_of = {t.name: job for job, stock in enumerate(stocks) for t in stock.trains}
        self._agreed = _with_blocked_trains_queued(judge)
        self._connections: dict[TrainPair, Precedence] = {}

        queues = self._queues()
        arcs = self._between_jobs(
            [*self._keep_order(queues), *self._hold_due_connections(), *self._shunt_in_turn()]
        )
        resources, turns = Resources(judge, self._jobs), self._turns(queues)
        most_tracks = max(_TRACKS_AT_LEAST, _TRACKS_IN_ALL // max(1, len(stocks)))
        self._paths: list[Paths] = []
        for job, events in enumerate(self._jobs):
            budget.heed_stop(len(stocks))
            tracks = most_tracks if budget.has_time() else _TRACKS_AT_LEAST
            self._paths.append(Paths(judge, resources, job, events, turns[job], tracks))
        made = zip(self._jobs, self._paths, strict=True)
        self.problem = Problem([Job(tuple(e.events), p.parts, p.paths) for e, p in made], arcs)

    @property
    def is_complete(self) -> bool:
        """Whether the problem has every choice, so that its bound holds for every plan."""
        return all(paths.complete for paths in self._paths)

    def plan(self, schedule: Schedule) -> Plan:
        """A whole schedule, on top of the plan in force."""
        choices: dict[str, Choice] = {}
        for job in range(len(self._jobs)):
            choices |= self._choices(job, schedule[job])
        dropped = self._agreed.dropped - self._connections.keys() | {
            pair
            for pair, arc in self._connections.items()
            if not is_kept(self.problem, arc, schedule[arc.first], schedule[arc.then])
        }
        return self._judge.concise(Plan(self._agreed.choices, dropped).with_choices(choices))

    def schedule(self, evaluation: Evaluation) -> Schedule:
        """A judged plan as a draft, less any stock on a path that the problem does not have."""
        schedule, calls = {}, evaluation.calls
        in_half = halves(self._judge.situation, calls.values())
        for job, events in enumerate(self._jobs):
            ways = tuple(calls[leg.name].move(outbound=leg.way.outbound).way for leg in events.legs)
            name, times = events.stock.name, events.times_in(calls)
            for path in self._paths[job].by(calls[name].track, ways, in_half.get(name)):
                if is_in_time(self.problem.jobs[job], Placement(path, times)):
                    schedule[job] = Placement(path, times)
                    break
        return schedule

    def _choices(self, job: int, placement: Placement) -> dict[str, Choice]:
        events, (track, ways, _) = self._jobs[job], self._paths[job].routing(placement.path)
        choices = {
            train.name: replace(self._agreed.choice(train.name), track=track)
            for train in events.stock.trains
        }
        for event, (leg, way) in enumerate(zip(events.legs, ways, strict=True)):
            if event not in events.made:
                time = min(placement.times[event], FURTHER_NOTICE)
                choices[leg.name] = choices[leg.name].by(leg, way).at(time, outbound=way.outbound)
        return choices

    def _queues(self) -> dict[str, list[_Arrival]]:
        """For each line, the moves that may come by it, in the order of reaching the signal."""
        judge, queues = self._judge, defaultdict(list)
        for job, events in enumerate(self._jobs):
            for event, leg in enumerate(events.legs):
                # A move that is made holds up none that is not, unless no clock bounds those.
                is_behind_us = event in events.made and judge.past.now is not None
                if leg.queues and not is_behind_us:
                    place = judge.outlook.place_in_queue(leg.name, self._agreed)
                    lines = lines_open(judge, leg)
                    for line in lines:
                        queues[line].append(_Arrival(place, job, event, len(lines) == 1))
        return {line: sorted(queue) for line, queue in queues.items()}

    def _keep_order(self, queues: dict[str, list[_Arrival]]) -> Iterator[Precedence]:
        """Trains that are bound to one line pass the signal in the order in which they reach it."""
        for queue in queues.values():
            bound = (arrival for arrival in queue if arrival.is_bound)
            ties = [list(tied) for _, tied in groupby(bound, lambda arrival: arrival.place)]
            for ahead, behind in pairwise(ties):
                for first, then in product(ahead, behind):
                    if then.event not in self._jobs[then.job].made:
                        yield Precedence(first.job, first.event, then.job, then.event, 0)

    def _turns(self, queues: dict[str, list[_Arrival]]) -> list[dict[tuple[int, str], Turn]]:
        """So do all others, on whichever line they take."""
        turns: list[dict[tuple[int, str], Turn]] = [{} for _ in self._jobs]
        for number, (line, queue) in enumerate(queues.items()):
            if not all(arrival.is_bound for arrival in queue):
                for place, job, event, _ in queue:
                    turns[job][event, line] = Turn(number, place, event)
        return turns

    def _hold_due_connections(self) -> Iterator[Precedence]:
        """A due connection may be given up at its price, unless the dispatcher holds it."""
        judge, station = self._judge, self._judge.station
        tracks = {platform: track for track, platform in station.platform_index.items()}
        across = [tracks[platform] for platform in range(len(tracks))]
        gaps: dict[int, list[list[int]]] = {}
        for rule in judge.outlook.waiting:
            feeder, connecting = pair = rule.connection.pair
            planned_here = feeder in self._job_of and connecting in self._job_of
            if rule.due and planned_here and connecting not in judge.past.departures:
                first, then = self._job_of[feeder], self._job_of[connecting]
                arrival, run = self._jobs[first].arrival(feeder)
                if run not in gaps:
                    gaps[run] = [
                        [run + station.transfer_time(a, b) for b in across] for a in across
                    ]
                is_held = judge.situation.verdicts.get(pair)
                self._connections[pair] = Precedence(
                    first,
                    arrival,
                    then,
                    self._jobs[then].departure[connecting],
                    gaps[run],
                    NEVER if math.isinf(rule.deadline) else int(rule.deadline) - run,
                    None if is_held else lost_connection_price(judge.outlook, rule),
                )
                yield self._connections[pair]

    def _shunt_in_turn(self) -> Iterator[Precedence]:
        """Stock comes back after it has gone, and a siding's sets keep the order that they have."""
        judge, parked = self._judge, defaultdict(list)
        for job, events in enumerate(self._jobs):
            if (leg := events.stock.shunt) is None or not leg.way.outbound:
                continue
            off, back = (job, events.departure[leg.name]), None
            if leg.partner:
                back = (other := self._job_of[leg.partner]), self._jobs[other].entry[leg.partner]
                yield from self._after(off, back, 0 if leg.across else leg.way.running_time)
                yield from self._after(back, off, 0) if leg.across else ()
            if not leg.across:
                time = judge.in_force.calls[leg.name].move(outbound=True).time
                parked[leg.way.line].append((time, off, back, leg.way.running_time))
        for sets in parked.values():
            for (_, _, back, run), (_, off, _, _) in pairwise(sorted(sets, key=lambda s: s[:2])):
                yield from self._after(back, off, run) if back else ()

    def _after(self, first: Moment, then: Moment, gap: int) -> Iterator[Precedence]:
        if then[1] not in self._jobs[then[0]].made:
            yield Precedence(*first, *then, gap)

    def _between_jobs(self, arcs: list[Precedence]) -> list[Precedence]:
        """A precedence between two trains of one stock becomes a lag within their job."""
        for arc in arcs:
            events = self._jobs[arc.then]
            is_fixed = arc.penalty and events.events[arc.then_event].latest < NEVER
            if arc.first == arc.then and not is_fixed:
                events.lags.append(Lag(arc.first_event, arc.then_event, arc.least_gap))
        return [arc for arc in arcs if arc.first != arc.then]


def _with_blocked_trains_queued(judge: Judge) -> Plan:
    past, agreed = judge.past, judge.situation.agreed
    return agreed.with_choices(
        {name: replace(agreed.choice(name), queues_from=past.now) for name in past.blocked}
    )
