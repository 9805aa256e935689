"""Portions that run coupled are published as two trips, but are one train on the line."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import groupby, pairwise

from railway.inference.published import StopTime, Trip

Stretch = tuple[Trip, Sequence[StopTime]]
"""A trip, and some of its calls in a row."""

# Where no track says so, two trips with the same times at this many calls are taken as coupled.
_TELLING_CALLS = 3


def without_coupled(stretches: Sequence[Stretch]) -> tuple[list[Stretch], list[Trip]]:
    """Each train once, and the trips that lose a part to the longer one that they run with."""
    by_run: dict[object, list[Stretch]] = defaultdict(list)
    kept: list[Stretch] = []
    coupled = []
    for stretch in sorted(stretches, key=lambda stretch: -len(stretch[1])):
        alike = (other for run in _runs(stretch[1]) for other in by_run[run])
        shared = {run for other in alike if _coupled(stretch, other) for run in _runs(other[1])}
        if shared:
            coupled.append(stretch[0])
        for calls in _apart_from(shared, stretch[1]):
            kept.append((stretch[0], calls))
            for run in _runs(calls):
                by_run[run].append(kept[-1])
    return kept, coupled


def _apart_from(shared: set[object], calls: Sequence[StopTime]) -> Iterator[list[StopTime]]:
    """The calls of each part that it runs alone."""
    for coupled, group in groupby(pairwise(calls), lambda ends: _run(*ends) in shared):
        if not coupled:
            runs = [*group]
            yield [runs[0][0], *(after for _, after in runs)]


def _coupled(one: Stretch, other: Stretch) -> bool:
    """They keep the same times wherever both run, and nothing shows them to be side by side."""
    theirs = {call.stop.place: call for call in other[1]}
    both = [(call, theirs[call.stop.place]) for call in one[1] if call.stop.place in theirs]
    own, others = zip(*both, strict=True)
    if [*_runs(own)] != [*_runs(others)]:
        return False
    if tracks := [(a.track, b.track) for a, b in both if a.track and b.track]:
        # Where they split or join, portions may stand on different tracks.
        return 2 * sum(a == b for a, b in tracks) > len(tracks)
    same_number = bool(one[0].number) and one[0].number == other[0].number
    return same_number or len(both) >= _TELLING_CALLS


def _runs(calls: Sequence[StopTime]) -> Iterator[object]:
    return (_run(*ends) for ends in pairwise(calls))


def _run(before: StopTime, after: StopTime) -> object:
    return before.stop.place, before.departure, after.stop.place, after.arrival
