"""Precedences and queues as rows of the linear program, made only where it breaks them.

At any second, either the first job is early enough to be out of the way, or the second has not
come yet. So of "the first is later than that" and "the second is here" at most one holds.
"""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from itertools import accumulate
from typing import NamedTuple

from solver.station.engine.kernel.pricing import Toll
from solver.station.engine.kernel.tables import NONE
from solver.station.engine.problem import NEVER, Job, Placement, Precedence, Problem, Queued
from solver.station.engine.tighten import Held, gap_between, held_at

Shares = Mapping[int, Sequence[tuple[Placement, float]]]
"""For each job, the placements that it mixes."""

Tolls = tuple[tuple[int, Toll], ...]
"""Each with its job."""

_VIOLATED = 1e-3


class OrderRow(NamedTuple):
    """No more than `limit` of the jobs meet their tolls, or one more if the arc is given up."""

    tolls: Tolls
    limit: int = 1
    # By its place among the precedences, if it has a penalty.
    arc: int | None = None


class Branch(NamedTuple):
    """Some of the schedules: those that meet none of the bars, and keep or give up certain arcs."""

    bars: Tolls = ()
    kept: tuple[int, ...] = ()
    given_up: tuple[int, ...] = ()

    def within(self, other: "Branch") -> "Branch":
        return Branch(
            tuple(dict.fromkeys(other.bars + self.bars)),
            other.kept + self.kept,
            other.given_up + self.given_up,
        )


def meets(job: Job, placement: Placement, toll: Toll) -> bool:
    """Whether a placement is in the toll's row."""
    return (
        toll.since <= placement.times[toll.event] <= toll.until
        and toll.part in (NONE, *job.paths[placement.path].parts)
        and toll.platform in (NONE, job.paths[placement.path].platform)
        and (
            toll.queue == NONE
            or any(
                t.queue == toll.queue and t.event == toll.event for t in job.turns(placement.path)
            )
        )
    )


class Orders:
    """Finds the rows that a mix of placements breaks."""

    def __init__(self, problem: Problem) -> None:
        self._problem = problem
        self._held: dict[Queued, Held] = {}

    def broken(self, shares: Shares, given_up: Mapping[int, float]) -> Iterator[OrderRow]:
        """For each two jobs that are out of order, the row that they break the most."""
        for number, arc in enumerate(self._problem.precedences):
            rows = self._rows_of(arc, number if arc.penalty else None, shares)
            yield from self._worst(rows, shares, given_up.get(number, 0.0))
        for queue, turns in self._problem.queues.items():
            yield from self._passing(queue, turns, shares)

    def _rows_of(self, arc: Precedence, soft: int | None, shares: Shares) -> Iterator[OrderRow]:
        first, ahead, then, behind, gaps, deadline, penalty = arc
        times = {at.times[ahead] for at, _ in shares[first]}
        if penalty == 0:
            return
        if max(times) > deadline:
            yield OrderRow(((first, Toll(ahead, deadline + 1, NEVER)),), 0, soft)
        soonest = min(at.times[behind] for at, _ in shares[then])
        least = arc.least_gap
        for second in (time + least - 1 for time in times if time + least > soonest):
            late, here = (
                Toll(ahead, second - least + 1, NEVER),
                Toll(behind, -NEVER, second),
            )
            yield OrderRow(((first, late), (then, here)), 1, soft)
        if isinstance(gaps, int):
            return
        jobs = self._problem.jobs
        for to in {jobs[then].paths[at.path].platform for at, _ in shares[then]}:
            ready = {
                at.times[ahead] + gaps[jobs[first].paths[at.path].platform][to]
                for at, _ in shares[first]
            }
            for second in (time - 1 for time in ready if time > soonest):
                as_far = (p for p in range(len(gaps)) if all(row[p] >= row[to] for row in gaps))
                tolls = [
                    (first, Toll(ahead, second - row[to] + 1, NEVER, platform=p))
                    for p, row in enumerate(gaps)
                ]
                tolls += [(then, Toll(behind, -NEVER, second, platform=p)) for p in as_far]
                yield OrderRow(tuple(tolls), 1, soft)

    def _passing(self, queue: int, turns: Sequence[Queued], shares: Shares) -> Iterator[OrderRow]:
        jobs, times = self._problem.jobs, defaultdict(list)
        for turn in turns:
            for at, _ in shares[turn.job]:
                if not set(turn.parts).isdisjoint(jobs[turn.job].paths[at.path].parts):
                    times[turn].append(at.times[turn.event])
        floors = reversed(list(accumulate(map(min, reversed(times.values())), min)))
        waiting: list[Queued] = []
        for (then, own), floor in zip(times.items(), floors, strict=True):
            waiting = [each for each in waiting if max(times[each]) > floor]
            for first in waiting:
                if (
                    first.rank < then.rank
                    and first.job != then.job
                    and max(times[first]) > min(own)
                ):
                    gap = gap_between(self._held_by(first), self._held_by(then))
                    rows = (
                        OrderRow((
                            (first.job, Toll(first.event, time, NEVER, queue=queue)),
                            (then.job, Toll(then.event, -NEVER, time + gap - 1, queue=queue)),
                        ))
                        for time in times[first]
                    )  # fmt: skip
                    yield from self._worst(rows, shares, 0.0)
            waiting.append(then)

    def _held_by(self, turn: Queued) -> Held:
        if turn not in self._held:
            parts = self._problem.jobs[turn.job].parts
            self._held[turn] = held_at(turn.event, (parts[part].blocks for part in turn.parts))
        return self._held[turn]

    def _worst(self, rows: Iterator[OrderRow], shares: Shares, spared: float) -> Iterator[OrderRow]:
        jobs = self._problem.jobs

        def excess(row: OrderRow) -> float:
            met = (
                s for job, toll in row.tolls for at, s in shares[job] if meets(jobs[job], at, toll)
            )
            return sum(met) - row.limit - spared

        worst = max(rows, key=excess, default=None)
        if worst and excess(worst) > _VIOLATED:
            yield worst
