"""Raising each event's earliest time to what no plan can beat."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from functools import cache

from solver.station.engine.problem import NEVER, Ban, Block, Job, Part, Precedence, Problem, settle
from solver.station.engine.restriction import not_before

Spans = dict[int, list[tuple[int, int, int]]]
Held = dict[int, tuple[int, int]]
"""For each resource, from when until when it is held, in seconds from an event."""

# Every round is sound, so stopping early is. Jobs waiting in a circle would never settle.
_ROUNDS = 8


def tighten(problem: Problem) -> Problem | None:
    """The same problem, or None where it has no schedule.

    What one job surely holds becomes a ban for the others. A cluster can then leave out a train
    that stands in the station, and still not use its track.
    """
    heads = [[event.earliest for event in job.events] for job in problem.jobs]
    order = sorted(range(len(heads)), key=lambda job: heads[job][0])
    jobs, taken = list(problem.jobs), None
    for _ in range(_ROUNDS):
        if taken != (taken := _surely_taken(problem, heads)):
            jobs = [_kept_clear(job, index, taken) for index, job in enumerate(problem.jobs)]
        raised = False
        for index in order:
            soonest = _soonest(jobs[index], _behind_precedences(problem, heads, index))
            if soonest is None:
                return None
            raised |= soonest != heads[index]
            heads[index] = soonest
        if not raised:
            break
    jobs = list(map(not_before, jobs, heads))
    return _write_off_missed_precedences(Problem(jobs, problem.precedences))


def _surely_taken(problem: Problem, heads: list[list[int]]) -> Spans:
    """What jobs hold on all their paths, between their latest start and their earliest end."""
    taken: Spans = defaultdict(list)
    for index, job in enumerate(problem.jobs):
        if any(event.latest < NEVER for event in job.events):
            on_all = set.intersection(*(set(job.blocks(path)) for path in range(len(job.paths))))
            for resource, start, start_offset, end, end_offset in sorted(on_all):
                span = job.events[start].latest + start_offset, heads[index][end] + end_offset
                if span[0] < span[1] and job.events[start].latest < NEVER:
                    taken[resource].append((*span, index))
    return dict(taken)


def _kept_clear(job: Job, index: int, taken: Spans) -> Job:
    def bans(part: Part) -> Iterator[Ban]:
        for resource, start, start_offset, end, end_offset in part.blocks:
            for since, until, holder in taken.get(resource, ()):
                if holder != index and job.events[start].earliest + start_offset < until:
                    yield Ban(end, since - end_offset, start, until - start_offset)

    parts = [Part(p.blocks, (*p.bans, *bans(p)), p.turn) for p in job.parts] if taken else job.parts
    return job._replace(parts=parts)


def _behind_precedences(problem: Problem, heads: list[list[int]], index: int) -> list[int]:
    floors = list(heads[index])
    for arc in problem.precedences_of[index]:
        if arc.then == index and arc.penalty is None:
            ahead = heads[arc.first][arc.first_event] + arc.least_gap
            floors[arc.then_event] = max(floors[arc.then_event], ahead)
    return floors


def _soonest(job: Job, floors: list[int]) -> list[int] | None:
    soonest = None
    for index, path in enumerate(job.paths):
        settle(path.lags, job.bans(index), times := list(floors))
        if all(
            time <= min(event.latest, NEVER // 2)
            for time, event in zip(times, job.events, strict=True)
        ):
            soonest = list(map(min, soonest or times, times))
            if soonest == floors:
                break
    return soonest


def harden(problem: Problem, spare: float) -> Problem:
    """Make firm the precedences that no schedule within `spare` of the least prices gives up."""
    jobs, arcs = list(problem.jobs), []
    for arc in problem.precedences:
        job = jobs[arc.first]
        event = job.events[arc.first_event]
        if arc.penalty is None or arc.penalty > spare:
            events = list(job.events)
            events[arc.first_event] = event._replace(latest=min(event.latest, arc.deadline))
            jobs[arc.first] = job._replace(events=tuple(events))
            arc = arc._replace(deadline=NEVER, penalty=None)
        arcs.append(arc)
    return Problem(jobs, arcs)


def _write_off_missed_precedences(problem: Problem) -> Problem:
    """A precedence whose deadline cannot be met is no choice: its penalty joins the job's price."""
    jobs, arcs = list(problem.jobs), []
    for arc in problem.precedences:
        job = jobs[arc.first]
        if arc.penalty and job.events[arc.first_event].earliest > arc.deadline:
            paths = [path._replace(price=path.price + arc.penalty) for path in job.paths]
            jobs[arc.first] = job._replace(paths=paths)
        else:
            arcs.append(arc)
    return Problem(jobs, arcs)


def with_headways(problem: Problem) -> Problem:
    """A job that follows another onto a resource that both must hold waits until that is free."""

    @cache
    def held(number: int, event: int) -> Held:
        job = problem.jobs[number]
        own = [
            any(b.start_event == b.end_event == event for b in part.blocks) for part in job.parts
        ]
        choices = {tuple([part for part in path.parts if own[part]]) for path in job.paths}
        return held_at(
            event, ([b for p in parts for b in job.parts[p].blocks] for parts in choices)
        )

    def widened(arc: Precedence) -> Precedence:
        if arc.penalty is not None or arc.gaps != 0:
            return arc
        return arc._replace(gaps=gap_between(held(*arc[:2]), held(*arc[2:4])))

    return Problem(problem.jobs, list(map(widened, problem.precedences)))


def held_at(event: int, choices: Iterable[Iterable[Block]]) -> Held:
    """What an event holds in every one of these choices."""
    each = [
        {r: (since, until) for r, start, since, end, until in blocks if start == end == event}
        for blocks in choices
    ]
    return {
        resource: (max(own[resource][0] for own in each), min(own[resource][1] for own in each))
        for resource in each[0]
        if all(resource in own for own in each)
    }


def gap_between(first: Held, then: Held) -> int:
    """The least gap between two events that hold these, if the second comes no sooner."""
    spans = ((*first[resource], *then[resource]) for resource in first.keys() & then.keys())
    gaps = (
        until - since2
        for since, until, since2, until2 in spans
        if since < until and since2 < until2 and since < until2
    )
    return max([0, *gaps])
