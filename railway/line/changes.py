"""How one timetable differs from another, in a planner's words."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise

from railway.clock import minutes
from railway.line.check import deviation
from railway.line.model import Line, LineTrain, Times, Timetable
from railway.words import later, tr

# By whether the planner has shifted the train, and whether the repair makes it later.
_STARTS = {
    (False, False): later("starts {minutes} min early"),
    (False, True): later("starts {minutes} min late"),
    (True, False): later("starts {minutes} min before that"),
    (True, True): later("starts {minutes} min after that"),
}


@dataclass(frozen=True)
class Change:
    """What becomes of one train. A cancelled one has no figures."""

    train: str
    words: str
    deviation: float | None = None
    # Seconds later than published at its last station.
    lateness: int | None = None


def changes(line: Line, before: Timetable, after: Timetable) -> list[Change]:
    """The trains that differ, in order of time. Each is described against its published times."""
    differing = (t for t in line.trains if before.get(t.name) != after.get(t.name))
    return [
        _change(line, train, after.get(train.name))
        for train in sorted(differing, key=lambda train: train.times[0])
    ]


def changes_from_published(line: Line, timetable: Timetable) -> list[Change]:
    """Every train that does not run as published, whether by an order or by the repair."""
    return changes(line, {train.name: train.published for train in line.trains}, timetable)


def _change(line: Line, train: LineTrain, times: Times | None) -> Change:
    if times is None:
        return Change(train.name, tr("cancelled"))
    words = ", ".join(_steps(line, train, times)) or tr("runs as published")
    return Change(train.name, words, deviation(train, times), train.lateness(times))


def _steps(line: Line, train: LineTrain, times: Times) -> Iterator[str]:
    """The planner's orders and the repair's steps, which add up to how late it ends."""
    names = [line.stations[place].name for place in train.stations]
    shifts = train.shifts(times)
    ordered = train.times[0] - train.published[0]
    if ordered > 0:
        yield tr("shifted {minutes} min later", minutes=minutes(ordered))
    elif ordered < 0:
        yield tr("shifted {minutes} min earlier", minutes=minutes(-ordered))
    if shifts[0]:
        yield tr(_STARTS[bool(ordered), shifts[0] > 0], minutes=minutes(abs(shifts[0])))
    if slowed := train.times[-1] - train.published[-1] - ordered:
        yield tr("slowed by {minutes} min", minutes=minutes(slowed))
    for event, (shift, following) in enumerate(pairwise(shifts)):
        if following != shift:
            words = {"minutes": minutes(following - shift), "station": names[(event + 1) // 2]}
            if event % 2:
                yield tr("takes {minutes} min longer to {station}", **words)
            else:
                yield tr("waits {minutes} min more at {station}", **words)
    late = times[-1] - train.published[-1]
    if late > 0 and late not in (ordered, shifts[0]):
        yield tr("ends {minutes} min late", minutes=minutes(late))
