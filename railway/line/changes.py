"""How one timetable differs from another, in a planner's words."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise

from railway.clock import minutes
from railway.line.check import deviation
from railway.line.model import Line, LineTrain, Times, Timetable
from railway.words import tr


@dataclass(frozen=True)
class Change:
    train: str
    words: str
    # None where the train is cancelled.
    deviation: float | None


def changes(line: Line, before: Timetable, after: Timetable) -> list[Change]:
    """The trains that differ, in order of time. Each is described against its ideal."""
    differing = (t for t in line.trains if before.get(t.name) != after.get(t.name))
    return [
        Change(train.name, tr("cancelled"), None)
        if (times := after.get(train.name)) is None
        else Change(train.name, ", ".join(_steps(line, train, times)), deviation(train, times))
        for train in sorted(differing, key=lambda train: train.times[0])
    ]


def _steps(line: Line, train: LineTrain, times: Times) -> Iterator[str]:
    names = [line.stations[place].name for place in train.stations]
    shifts = train.shifts(times)
    if not any(shifts):
        yield tr("runs at its ideal times")
    if shifts[0] < 0:
        yield tr("starts {minutes} min early", minutes=minutes(-shifts[0]))
    elif shifts[0] > 0:
        yield tr("starts {minutes} min late", minutes=minutes(shifts[0]))
    for event, (shift, following) in enumerate(pairwise(shifts)):
        if following != shift:
            words = {"minutes": minutes(following - shift), "station": names[(event + 1) // 2]}
            if event % 2:
                yield tr("takes {minutes} min longer to {station}", **words)
            else:
                yield tr("waits {minutes} min more at {station}", **words)
    if shifts[-1] > 0 and shifts[-1] != shifts[0]:
        yield tr("ends {minutes} min late", minutes=minutes(shifts[-1]))
