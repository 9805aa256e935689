"""A problem with fewer paths and narrower windows. A schedule has the same price in both."""

from collections.abc import Sequence
from typing import NamedTuple

from solver.station.engine.problem import NEVER, Event, Job, Lag, Path, Placement, Problem, Schedule


class Limit(NamedTuple):
    """The paths that one job keeps, and the window of each of its events."""

    paths: Sequence[int]
    windows: Sequence[tuple[int, int]]


class Restriction:
    """The narrower problem, and the way between its schedules and the whole one's."""

    def __init__(self, whole: Problem, limits: Sequence[Limit]) -> None:
        self._limits = limits
        self.problem = Problem(list(map(_limited, whole.jobs, limits)), whole.precedences)

    def inward(self, schedule: Schedule) -> Schedule:
        return {
            job: Placement(self._limits[job].paths.index(path), times)
            for job, (path, times) in schedule.items()
        }

    def outward(self, schedule: Schedule) -> Schedule:
        return {
            job: Placement(self._limits[job].paths[path], times)
            for job, (path, times) in schedule.items()
        }


def not_before(job: Job, times: Sequence[int]) -> Job:
    """The job with its events moved up to these times, and that wait paid for by every path."""
    moved = list(zip(job.events, times, strict=True))
    events = tuple(Event(time, event.weight, event.latest) for event, time in moved)
    paid = sum(event.weight * (time - event.earliest) for event, time in moved)
    if not paid:
        return job._replace(events=events)
    return Job(events, job.parts, [Path(path.price + paid, *path[1:]) for path in job.paths])


def _limited(job: Job, limit: Limit) -> Job:
    kept = [job.paths[path] for path in limit.paths]
    places = {part: place for place, part in enumerate({p: 0 for path in kept for p in path.parts})}
    paths = [Path(p.price, tuple([places[part] for part in p.parts]), *p[2:]) for p in kept]
    # On any path, an event must leave room for those that follow it.
    ends = [_latest_on(lags, limit.windows) for lags in {path.lags for path in paths}]
    events = tuple(
        event._replace(latest=max(latest))
        for event, latest in zip(job.events, zip(*ends, strict=True), strict=True)
    )
    return not_before(
        Job(events, [job.parts[part] for part in places], paths),
        [earliest for earliest, _ in limit.windows],
    )


def _latest_on(lags: Sequence[Lag], windows: Sequence[tuple[int, int]]) -> list[int]:
    latest = [until for _, until in windows]
    for first, then, gap in reversed(lags):
        if latest[then] < NEVER:
            latest[first] = min(latest[first], latest[then] - gap)
    return latest
