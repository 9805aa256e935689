"""Keeping the moves of one stock out of each other's way.

The engine keeps only different jobs apart. So each order in which a stock's moves could pass what
they share becomes a path of its own, with lags that hold the moves to that order.
"""

from collections.abc import Iterator, Sequence
from itertools import combinations

from railway.graph import reachable
from railway.station.ways import Way, excludes
from solver.station.engine.problem import Lag
from solver.station.translation.events import Events, Ways


def orders(events: Events, ways: Ways, known: Sequence[Lag]) -> Iterator[tuple[Lag, ...]]:
    """The known lags with those of each possible order."""
    choices = []
    for one, other in combinations(range(len(ways)), 2):
        if events.is_stranded(one) or events.is_stranded(other):
            continue
        either = [
            Lag(first, then, gap)
            for first, then in ((one, other), (other, one))
            if then not in events.made and (gap := _gap(ways[first], ways[then])) is not None
        ]
        if either:
            choices.append(either)
    return _without_circles(tuple(known), choices)


def _gap(first: Way, then: Way) -> int | None:
    """How long after the first move the second can be made. None where they share nothing."""
    return max(
        (
            ahead.end - behind.start
            for ahead in filter(None, (*first.claims, first.track_end))
            for behind in filter(None, (*then.claims, then.track_end))
            if ahead.resource == behind.resource
            and ahead.start < ahead.end
            and behind.start < behind.end
            and excludes(ahead.resource, opposing=first.outbound != then.outbound, same_stock=True)
        ),
        default=None,
    )


def _without_circles(
    lags: tuple[Lag, ...], choices: Sequence[Sequence[Lag]]
) -> Iterator[tuple[Lag, ...]]:
    if not choices:
        yield lags
        return
    for lag in choices[0]:
        if not _leads(lags, lag.then, lag.first):
            yield from _without_circles((*lags, lag), choices[1:])


def _leads(lags: Sequence[Lag], start: int, end: int) -> bool:
    """Whether the lags have one event come before another."""
    return end in reachable([start], lambda event: (lag.then for lag in lags if lag.first == event))
