"""Raising each event's earliest time to what no plan can beat."""

from collections import defaultdict
from collections.abc import Iterator

from solver.station.engine.problem import NEVER, Event, Job, Lag, Path, Problem, settle
from solver.station.engine.restriction import not_before

Spans = dict[int, list[tuple[int, int, int]]]

# Every round is sound, so stopping early is. Jobs waiting in a circle would never settle.
_ROUNDS = 8
# Few blocks begin longer than this before their event. Missing a floor costs only time.
_REACH = 120


def tighten(problem: Problem) -> Problem | None:
    """The same problem, or None where it has no schedule. A job may gain events at its end."""
    heads = [[event.earliest for event in job.events] for job in problem.jobs]
    order = sorted(range(len(heads)), key=lambda job: heads[job][0])
    for _ in range(_ROUNDS):
        taken = _surely_taken(problem, heads)
        raised = False
        for index in order:
            job = problem.jobs[index]
            floors = _behind_precedences(problem, heads, index)
            soonest = _soonest(job, index, floors, taken)
            if soonest is None:
                return None
            raised |= soonest != heads[index]
            heads[index] = soonest
        if not raised:
            break
    jobs = [
        _with_path_floors(not_before(job, heads[index]), index, taken)
        for index, job in enumerate(problem.jobs)
    ]
    return _write_off_missed_precedences(Problem(jobs, problem.precedences))


def _with_path_floors(job: Job, index: int, taken: Spans) -> Job:
    """Write into each path how long it is surely blocked, as lags from a last event at time zero.

    A cluster can then leave out a train that stands in the station, and still not use its track.
    """
    heads, zero = [event.earliest for event in job.events], len(job.events)
    ahead = {r for r, spans in taken.items() if any(s[1] > min(heads) - _REACH for s in spans)}
    if not ahead:
        return job
    paths = []
    for path in job.paths:
        is_met = any(block[0] in ahead for block in path.blocks)
        times = _clear_of(path, index, list(heads), taken) if is_met else heads
        if times != heads:
            floors = (Lag(zero, e, time) for e, time in enumerate(times) if time > heads[e])
            path = path._replace(lags=(*floors, *path.lags))
        paths.append(path)
    if all(path is old for path, old in zip(paths, job.paths, strict=True)):
        return job
    return Job((*job.events, Event(0, 0, 0)), tuple(paths))


def _surely_taken(problem: Problem, heads: list[list[int]]) -> Spans:
    """What jobs with one path hold between their latest start and their earliest end."""
    taken: Spans = defaultdict(list)
    for index, job in enumerate(problem.jobs):
        if len(job.paths) == 1:
            for resource, start, start_offset, end, end_offset in job.paths[0].blocks:
                span = job.events[start].latest + start_offset, heads[index][end] + end_offset
                if span[0] < span[1] and job.events[start].latest < NEVER:
                    taken[resource].append((*span, index))
    return taken


def _behind_precedences(problem: Problem, heads: list[list[int]], index: int) -> list[int]:
    floors = list(heads[index])
    for arc in problem.precedences_of[index]:
        if arc.then == index and arc.penalty is None:
            ahead = heads[arc.first][arc.first_event] + arc.least_gap
            floors[arc.then_event] = max(floors[arc.then_event], ahead)
    return floors


def _soonest(job: Job, index: int, floors: list[int], taken: Spans) -> list[int] | None:
    soonest = None
    for path in job.paths:
        times = _clear_of(path, index, list(floors), taken)
        if all(
            time <= min(event.latest, NEVER // 2)
            for time, event in zip(times, job.events, strict=True)
        ):
            soonest = list(map(min, soonest or times, times))
            if soonest == floors:
                break
    return soonest


def _clear_of(path: Path, index: int, times: list[int], taken: Spans) -> list[int]:
    while True:
        settle(path.lags, times)
        push = next(_pushes(path, index, times, taken), None) if taken else None
        if push is None:
            return times
        times[push[0]] = push[1]


def _pushes(path: Path, index: int, times: list[int], taken: Spans) -> Iterator[tuple[int, int]]:
    for resource, start, start_offset, end, end_offset in path.blocks:
        for since, until, holder in taken.get(resource, ()):
            if (
                holder != index
                and since < times[end] + end_offset
                and times[start] + start_offset < until
            ):
                yield start, until - start_offset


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
            paths = tuple(path._replace(price=path.price + arc.penalty) for path in job.paths)
            jobs[arc.first] = job._replace(paths=paths)
        else:
            arcs.append(arc)
    return Problem(jobs, arcs)
