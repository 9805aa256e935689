"""A problem with fewer paths and narrower windows. A schedule has the same price in both."""

from collections.abc import Sequence
from typing import NamedTuple

from solver.station.problem import NEVER, Event, Lag, Path, Placement, Problem, Schedule, Visit


class Limit(NamedTuple):
    paths: Sequence[int]
    windows: Sequence[tuple[int, int]]


class Restriction:
    def __init__(self, whole: Problem, limits: Sequence[Limit]) -> None:
        self._limits = limits
        self.problem = Problem(list(map(_limited, whole.visits, limits)), whole.links)

    def inward(self, schedule: Schedule) -> Schedule:
        return {
            visit: Placement(self._limits[visit].paths.index(path), times)
            for visit, (path, times) in schedule.items()
        }

    def outward(self, schedule: Schedule) -> Schedule:
        return {
            visit: Placement(self._limits[visit].paths[path], times)
            for visit, (path, times) in schedule.items()
        }


def not_before(visit: Visit, times: Sequence[int]) -> Visit:
    """The visit with its events moved up to these times, and that wait paid for by every path."""
    moved = list(zip(visit.events, times, strict=True))
    events = tuple(Event(time, event.weight, event.latest) for event, time in moved)
    paid = sum(event.weight * (time - event.earliest) for event, time in moved)
    if not paid:
        return Visit(events, visit.paths)
    return Visit(events, tuple(Path(path.price + paid, *path[1:]) for path in visit.paths))


def _limited(visit: Visit, limit: Limit) -> Visit:
    paths = tuple(visit.paths[path] for path in limit.paths)
    # On any path, an event must leave room for those that follow it.
    ends = [_latest_on(lags, limit.windows) for lags in {path.lags for path in paths}]
    events = tuple(
        event._replace(latest=max(latest))
        for event, latest in zip(visit.events, zip(*ends, strict=True), strict=True)
    )
    return not_before(Visit(events, paths), [earliest for earliest, _ in limit.windows])


def _latest_on(lags: Sequence[Lag], windows: Sequence[tuple[int, int]]) -> list[int]:
    latest = [until for _, until in windows]
    for first, then, gap in reversed(lags):
        if latest[then] < NEVER:
            latest[first] = min(latest[first], latest[then] - gap)
    return latest
