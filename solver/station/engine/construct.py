"""A first schedule, by placing jobs one at a time where each is cheapest."""

from collections.abc import Iterable

from solver.station.engine.calendar import Calendar
from solver.station.engine.problem import Placement, Problem, Schedule, is_in_time, soonest

# A job that finds no place lifts those in its way. This often, they are taken to be going round.
_ATTEMPTS = 30


def construct(problem: Problem) -> Schedule | None:
    """None does not prove that there is no schedule."""
    return _complete(Calendar(problem))


def repair(problem: Problem, *drafts: Schedule) -> Schedule | None:
    """Keep what fits of each draft in turn, and place the other jobs afresh."""
    calendar = Calendar(problem)
    for draft in drafts:
        for job in in_order(problem, draft.keys() - calendar.schedule.keys()):
            at = draft[job]
            if is_in_time(problem.jobs[job], at) and not calendar.in_the_way(
                job, at, firm_only=True
            ):
                calendar.place(job, at)
    return _complete(calendar)


def _complete(calendar: Calendar) -> Schedule | None:
    problem = calendar.problem
    waiting = in_order(problem, (v for v in range(len(problem.jobs)) if v not in calendar.schedule))
    waiting.reverse()
    attempts = dict.fromkeys(range(len(problem.jobs)), 0)
    while waiting:
        job = waiting.pop()
        attempts[job] += 1
        if attempts[job] > _ATTEMPTS:
            return None
        found = calendar.cheapest(job)
        if found is None or _gives_up(calendar, job, found[1], attempts[job]):
            lifted = _make_room(calendar, job, attempts)
            found = calendar.cheapest(job)
            waiting += reversed(in_order(problem, lifted))
            if found is None:
                return None
        calendar.place(job, found[1])
    return calendar.schedule


def in_order(problem: Problem, jobs: Iterable[int]) -> list[int]:
    """First those that cannot move, then those that have begun, then the rest as they come."""

    def urgency(job: int) -> tuple[int, int, int]:
        events = problem.jobs[job].events
        movable = [event.earliest < event.latest for event in events]
        tier = 2 if movable[0] else int(any(movable))
        return tier, events[0].earliest, job

    return sorted(jobs, key=urgency)


def _gives_up(calendar: Calendar, job: int, placement: Placement, attempt: int) -> bool:
    """A feeder placed after its connecting train makes it wait, unless that keeps failing."""
    return attempt <= 2 and bool(_left_behind(calendar, job, placement))


def _left_behind(calendar: Calendar, job: int, placement: Placement) -> set[int]:
    followers = {
        arc.then
        for arc in calendar.problem.precedences_of[job]
        if arc.first == job and placement.times[arc.first_event] <= arc.deadline
    }
    return followers & calendar.in_the_way(job, placement) if followers else set()


def _make_room(calendar: Calendar, job: int, attempts: dict[int, int]) -> set[int]:
    """Lift the jobs that must follow this one or, failing that, those on its best path."""
    problem = calendar.problem
    was = {other: calendar.lift(other) for other in sorted(calendar.followers(job))}
    found = calendar.cheapest(job)
    for other, placement in was.items():
        calendar.place(other, placement)
    if found:
        lifted = calendar.in_the_way(job, found[1])
    else:
        options = (soonest(problem.jobs[job], p) for p in range(len(problem.jobs[job].paths)))
        lifted = min(
            (calendar.in_the_way(job, option) for option in options),
            key=lambda others: sum(
                attempts[other] ** 2 + _ATTEMPTS * _is_rigid(problem, other) for other in others
            ),
        )
    for other in lifted:
        calendar.lift(other)
    return lifted


def _is_rigid(problem: Problem, job: int) -> bool:
    return all(event.earliest == event.latest for event in problem.jobs[job].events)
