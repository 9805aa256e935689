"""A line's speed restrictions and closures, in a planner's words."""

from collections.abc import Iterator
from dataclasses import dataclass

from railway.clock import hm, minutes
from railway.line.model import FOREVER, Line, LineClosure, Restriction, TrackClosure
from railway.words import tr


@dataclass(frozen=True)
class Works:
    """Something that hinders trains, with where and when. At a station it has no sections."""

    what: str
    sections: range
    start: int
    end: int
    closes: bool = True

    def place(self, line: Line) -> str:
        return (
            line.between(self.sections)
            if self.sections
            else line.stations[self.sections.start].name
        )

    @property
    def hours(self) -> str:
        if self.end != FOREVER:
            return f"{hm(self.start)}–{hm(self.end)}"
        return tr("from {time}", time=hm(self.start)) if self.start else tr("all day")


def works(line: Line) -> Iterator[Works]:
    """The restrictions, then the closures of line tracks, then those of station tracks."""
    yield from map(_restriction, line.restrictions)
    yield from (_line_closure(line, closure) for closure in line.line_closures)
    yield from map(_closure, line.closures)


def _restriction(restriction: Restriction) -> Works:
    what = tr("speed restriction: up to {minutes} min lost", minutes=minutes(restriction.loss))
    return Works(what, restriction.sections, restriction.start, restriction.end, closes=False)


def _line_closure(line: Line, closure: LineClosure) -> Works:
    towards = line.stations[closure.destination].name
    fewest = min(line.stations[section].line_tracks for section in closure.sections)
    if fewest == 1:
        what = tr("line closed")
    elif fewest == 2 and not any(_opposite(closure, other) for other in line.line_closures):
        what = tr("single-line working: the track toward {station} is closed", station=towards)
    elif closure.fast:
        what = tr("the fast line toward {station} is closed", station=towards)
    else:
        what = tr("one track toward {station} is closed", station=towards)
    return Works(what, closure.sections, closure.start, closure.end)


def _opposite(one: LineClosure, other: LineClosure) -> bool:
    """Whether they close both directions somewhere at some time."""
    at_once = one.start < other.end and other.start < one.end
    apart = {*one.sections}.isdisjoint(other.sections)
    return at_once and not apart and one.backward != other.backward


def _closure(closure: TrackClosure) -> Works:
    what = tr("station tracks closed: {n}", n=closure.tracks)
    return Works(what, range(closure.station, closure.station), closure.start, closure.end)
