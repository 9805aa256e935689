"""What a planner can do to a line before it is repaired. Each gives a new line."""

import math
from collections.abc import Callable
from dataclasses import replace
from itertools import pairwise

from railway.clock import MINUTE
from railway.errors import InputError
from railway.line.model import (
    FOREVER,
    FixedTime,
    Line,
    LineClosure,
    LineTrain,
    Restriction,
    Times,
    TrackClosure,
)
from railway.line.paths import running_time, through
from railway.words import tr

Period = tuple[int, int]
ALL_DAY = 0, FOREVER

FREIGHT = "freight"
# Freight minds being moved less than passengers do, and is the first to be cancelled.
_FREIGHT_WEIGHT = 0.2


def shift(line: Line, name: str, seconds: int) -> Line:
    """Move the ideal times of a train, or of a whole category."""
    return _each(line, name, lambda train: _retimed(train, _moved(train, seconds)))


def fix(line: Line, name: str, seconds: int = 0) -> Line:
    """Hold a train or category this far from its ideal: it is neither moved nor cancelled."""
    for train in line.named(name):
        _moved(train, seconds)
    return _each(line, name, lambda train: replace(train, fixed=seconds, withdrawn=False))


def withdraw(line: Line, name: str) -> Line:
    return _each(line, name, lambda train: replace(train, fixed=None, withdrawn=True))


def prioritise(line: Line, name: str, weight: float) -> Line:
    return _each(line, name, lambda train: replace(train, weight=weight))


def loosen(line: Line, name: str, flexibility: int) -> Line:
    return _each(line, name, lambda train: replace(train, flexibility=flexibility))


def take_fast_line(line: Line, name: str, fast: bool = True) -> Line:
    return _each(line, name, lambda train: replace(train, fast=fast))


def keep_clock_face(line: Line, name: str, service: str = "") -> Line:
    """The named trains move as one with the others of the service over the same stations."""
    return _each(line, name, lambda train: replace(train, service=service or name))


def keep_connection(
    line: Line, name: str, station: str, arrive_by: int | None, leave_from: int | None
) -> Line:
    place = line.place(station)

    def bound(train: LineTrain) -> LineTrain:
        if place not in train.stations:
            raise InputError(
                tr("{train} does not run through {station}", train=train.name, station=station)
            )
        arrival, kept = 2 * train.stations.index(place), [*train.fixed_times]
        if arrive_by is not None:
            kept.append(FixedTime(arrival, latest=arrive_by))
        if leave_from is not None:
            kept.append(FixedTime(arrival + 1, earliest=leave_from))
        return replace(train, fixed_times=tuple(kept))

    return _each(line, name, bound)


def restrict_speed(
    line: Line,
    ends: tuple[str, str],
    *,
    extra: int = 0,
    total: int = 0,
    speed: float | None = None,
    period: Period = ALL_DAY,
) -> Line:
    """Slow the trains between two stations, by whichever of three measures costs most.

    Each section takes `extra` longer, the whole stretch `total` longer, and no run is faster than
    `speed` in km/h. It holds both ways, for runs that touch the period. A train's later times move
    with it.
    """
    sections = range(*sorted(_stretch(line, *ends)))
    shares = _shared_by_length(line, sections, total)

    def slowed(train: LineTrain) -> LineTrain:
        times = [*train.times]
        for run in train.runs:
            left, arrival = times[run.event : run.event + 2]
            if run.section in sections and left < period[1] and arrival >= period[0]:
                km = line.stations[run.destination].km - line.stations[run.origin].km
                at_speed = running_time(km, speed) - (arrival - left) if speed else 0
                lost = max(extra, shares[run.section], at_speed)
                times[run.event + 1 :] = [time + lost for time in times[run.event + 1 :]]
        return _retimed(train, tuple(times))

    trains = tuple(map(slowed, line.trains))
    losses = (new.times[-1] - old.times[-1] for old, new in zip(line.trains, trains, strict=True))
    restriction = Restriction(sections, *period, max(losses, default=0))
    return replace(line, trains=trains, restrictions=(*line.restrictions, restriction))


def close_line_track(
    line: Line, ends: tuple[str, str], period: Period = ALL_DAY, *, fast: bool = False
) -> Line:
    """Close one of the tracks on which trains run from the first station to the second."""
    closure = LineClosure(*_stretch(line, *ends), *period, fast)
    if fast and all(line.stations[each].worked != "fast and slow" for each in closure.sections):
        cause = tr("there is no fast line between {first} and {last}", first=ends[0], last=ends[1])
        raise InputError(cause)
    if closure.start == closure.end:
        raise InputError(tr("the closure ends as it begins"))
    return replace(line, line_closures=(*line.line_closures, closure))


def close_tracks(line: Line, station: str, tracks: int, period: Period = ALL_DAY) -> Line:
    place = line.place(station)
    if tracks > (has := line.stations[place].tracks):
        raise InputError(tr("{station} has only {tracks} tracks", station=station, tracks=has))
    return replace(line, closures=(*line.closures, TrackClosure(place, tracks, *period)))


def add_freight(line: Line, name: str, ends: tuple[str, str], departure: int, speed: float) -> Line:
    """A path at an even speed in km/h, which stops only where the repair makes it wait."""
    if name in line.train_by_name:
        raise InputError(tr("there is already a train {name}", name=name))
    first, last = _stretch(line, *ends)
    arrival = departure + running_time(line.stations[last].km - line.stations[first].km, speed)
    path = through(line.stations, [(first, departure, departure), (last, arrival, arrival)])
    train = LineTrain(
        name, FREIGHT, *path, starts=True, ends=True, weight=_FREIGHT_WEIGHT, added=True
    )
    return replace(line, trains=(*line.trains, train))


def _stretch(line: Line, first: str, last: str) -> tuple[int, int]:
    if first == last:
        raise InputError(tr("name two different stations"))
    return line.place(first), line.place(last)


def _shared_by_length(line: Line, sections: range, seconds: int) -> dict[int, int]:
    """Parts that add up to the whole, in whole minutes if that is."""
    km = [abs(s.km - line.stations[sections[0]].km) for s in line.stations[sections[0] :]]
    grain, length = math.gcd(seconds, MINUTE), km[len(sections)]
    so_far = [round(seconds / grain * at / (length or 1)) * grain for at in km[: len(sections)]]
    parts = (after - before for before, after in pairwise((*so_far, seconds)))
    return dict(zip(sections, parts, strict=True))


def _retimed(train: LineTrain, times: Times) -> LineTrain:
    return replace(train, times=times, original=None if train.added else train.published)


def _moved(train: LineTrain, seconds: int) -> tuple[int, ...]:
    if train.times[0] + seconds < 0:
        raise InputError(tr("{train} would run before the day begins", train=train.name))
    return tuple(time + seconds for time in train.times)


def _each(line: Line, name: str, change: Callable[[LineTrain], LineTrain]) -> Line:
    changed = {train.name: change(train) for train in line.named(name)}
    return replace(line, trains=tuple(changed.get(train.name, train) for train in line.trains))
