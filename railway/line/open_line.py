"""The tracks between the stations: which of them a train may take, and whether one is free.

On one track, each train follows the one before. Following is transitive, so by Dilworth's theorem
n tracks carry any trains unless n + 1 of them all clash with each other. No timetable therefore
has to say which train takes which track.
"""

from bisect import bisect_left, insort
from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import groupby, pairwise
from operator import attrgetter
from typing import NamedTuple

from railway.line.model import Line, LineTrain, Run, Times, Timetable

Span = tuple[int, int]
"""A start and an end."""

_DEPARTURE = attrgetter("departure")


class TrackGroup(NamedTuple):
    """Those tracks of a section among which a train may take any."""

    section: int
    tracks: int
    # Toward the first station.
    backward: bool = False
    fast: bool = False


class Passage(NamedTuple):
    """A train on one track of a section. With no run, it is a closure that has the track."""

    departure: int
    arrival: int
    train: str = ""
    run: Run | None = None


def gaps(line: Line, ahead: Run | None, behind: Run | None) -> tuple[tuple[int, int, int], ...]:
    """What following means: an end of each passage, and the least time from one to the other.

    The departure is end 0 and the arrival end 1. One way, the headway holds at both. Head on, it
    holds where the two cross. A closure needs none.
    """
    if ahead is None or behind is None:
        return ((1, 0, 0),)
    entry, exit_ = line.headways[ahead.origin], line.headways[ahead.destination]
    return ((0, 0, entry), (1, 1, exit_)) if ahead.origin == behind.origin else ((1, 0, exit_),)


class LineTracks:
    """A line's groups of tracks, and when they are closed."""

    def __init__(self, line: Line) -> None:
        self._line = line
        self._choices: dict[tuple[int, bool, bool], tuple[TrackGroup, ...]] = {}
        spans = defaultdict(list)
        for closure in line.line_closures:
            # Were it shorter than a headway, following would not be transitive.
            span = closure.start, max(closure.end, closure.start + max(line.headways))
            for section in closure.sections:
                spans[self._groups(section, closure.backward, closure.fast)[0]].append(span)
        self._closed = {
            group: [_at_least(count, own) for count in range(1, group.tracks + 1)]
            for group, own in spans.items()
        }

    def closures(self, group: TrackGroup) -> list[Passage]:
        """One for each track and each time that it is closed."""
        closed = self._closed.get(group)
        return [Passage(*span) for spans in closed for span in spans] if closed else []

    def shut(self, group: TrackGroup) -> list[Span]:
        """The times at which all of its tracks are closed."""
        return self._closed[group][-1] if group in self._closed else []

    def choices(self, train: LineTrain, run: Run) -> tuple[TrackGroup, ...]:
        """The run's own group, then any other of its direction, and last the wrong line."""
        key = run.section, run.origin > run.destination, train.fast
        if key not in self._choices:
            self._choices[key] = self._groups(*key)
        return self._choices[key]

    def taken(self, train: LineTrain, run: Run, departure: int, arrival: int) -> TrackGroup:
        """The first of its choices that is open throughout the run, or failing that its own."""
        choices = self.choices(train, run)
        for group in choices if self._closed else ():
            if all(arrival <= start or departure >= end for start, end in self.shut(group)):
                return group
        return choices[0]

    def _groups(self, section: int, backward: bool, fast: bool) -> tuple[TrackGroup, ...]:
        station, ways = self._line.stations[section], (backward, not backward)
        if station.worked == "both ways":
            return (TrackGroup(section, station.line_tracks),)
        if station.worked == "by direction":
            return tuple(TrackGroup(section, station.line_tracks // 2, way) for way in ways)
        return tuple(TrackGroup(section, 1, way, own) for way in ways for own in (fast, not fast))


class OpenLine:
    """The passages that have been placed between the stations, and what is in another's way."""

    def __init__(self, line: Line) -> None:
        self._line = line
        self._tracks = LineTracks(line)
        self._headway = max(line.headways)
        self._passages: dict[TrackGroup, list[Passage]] = defaultdict(list)
        self._longest: dict[TrackGroup, int] = defaultdict(int)

    def add(self, train: LineTrain, times: Times) -> None:
        for run in train.runs:
            self._place(*self._passage(train, run, *times[run.event : run.event + 2]))

    def remove(self, train: LineTrain, times: Times) -> None:
        for run in train.runs:
            group, passage = self._passage(train, run, *times[run.event : run.event + 2])
            self._passages[group].remove(passage)

    def is_free(self, train: LineTrain, run: Run, departure: int, arrival: int) -> bool:
        """Whether there is a track for this run."""
        return not any(self._in_the_way(*self._passage(train, run, departure, arrival)))

    def fill(self, timetable: Timetable) -> Iterator[tuple[Sequence[Passage], Passage]]:
        """Place every run in order of time. Yields those in the way of one, and that one."""
        trains = ((self._line.train_by_name[name], times) for name, times in timetable.items())
        runs = (
            self._passage(train, run, *times[run.event : run.event + 2])
            for train, times in trains
            for run in train.runs
        )
        for group, passage in sorted(runs):
            for others in self._in_the_way(group, passage):
                yield others, passage
                # On several tracks, one crowd is reported for a run, not every choice from it.
                if group.tracks > 1:
                    break
            self._place(group, passage)

    def _passage(
        self, train: LineTrain, run: Run, departure: int, arrival: int
    ) -> tuple[TrackGroup, Passage]:
        group = self._tracks.taken(train, run, departure, arrival)
        return group, Passage(departure, arrival, train.name, run)

    def _place(self, group: TrackGroup, passage: Passage) -> None:
        insort(self._passages[group], passage, key=_DEPARTURE)
        self._longest[group] = max(self._longest[group], passage.arrival - passage.departure)

    def _in_the_way(self, group: TrackGroup, passage: Passage) -> Iterator[tuple[Passage, ...]]:
        """Each set of others that between them keep it off every track of the group."""
        placed, reach = self._passages[group], self._headway + self._longest[group]
        first = bisect_left(placed, passage.departure - reach, key=_DEPARTURE)
        last = bisect_left(placed, passage.arrival + self._headway, key=_DEPARTURE)
        near = self._tracks.closures(group) + placed[first:last]
        return self._crowds([each for each in near if self._clash(each, passage)], group.tracks)

    def _crowds(self, passages: Sequence[Passage], size: int) -> Iterator[tuple[Passage, ...]]:
        """Each choice of so many that all clash with each other."""
        for index in range(len(passages) - size + 1):
            first = passages[index]
            if size == 1:
                yield (first,)
            else:
                rest = [each for each in passages[index + 1 :] if self._clash(first, each)]
                yield from ((first, *crowd) for crowd in self._crowds(rest, size - 1))

    def _clash(self, one: Passage, other: Passage) -> bool:
        return not (self._follows(one, other) or self._follows(other, one))

    def _follows(self, first: Passage, second: Passage) -> bool:
        if second.departure < first.departure:
            return False
        ahead, behind = first[:2], second[:2]
        for early, late, gap in gaps(self._line, first.run, second.run):
            if behind[late] < ahead[early] + gap:
                return False
        return True


def _at_least(count: int, spans: Sequence[Span]) -> list[Span]:
    """The times that so many of the spans cover."""

    def covered(piece: Span) -> bool:
        return sum(start <= piece[0] < end for start, end in spans) >= count

    pieces = pairwise(sorted({time for span in spans for time in span}))
    joined = ([*run] for enough, run in groupby(pieces, covered) if enough)
    return [(run[0][0], run[-1][1]) for run in joined]
