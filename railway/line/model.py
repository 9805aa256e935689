"""A line and the timetable that its planner would like to run."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import cached_property
from itertools import groupby, pairwise
from typing import Literal, NamedTuple

from railway.clock import MINUTE
from railway.errors import InputError, with_nearest
from railway.words import tr

Times = tuple[int, ...]
"""A train's events: arrival and departure at its first station, at its second, and so on."""

Timetable = Mapping[str, Times]
"""Times by train. A train that is not in it is cancelled."""

Working = Literal["both ways", "by direction", "fast and slow"]
"""How a section's tracks are used: any by any train, half for each direction, or one each way for
the fast trains and one for the rest."""

FOREVER = 10**7
"""Later than any train, in seconds."""


@dataclass(frozen=True)
class LineStation:
    """A station, and the stretch of line that follows it."""

    name: str
    km: float
    tracks: int
    # From here to the next station.
    line_tracks: int = 2
    headway: int | None = None
    working: Working | None = None

    @property
    def worked(self) -> Working:
        """How its line tracks are used: as is stated, or else as their number suggests."""
        if self.working:
            return self.working
        if self.line_tracks % 2:
            return "both ways"
        return "fast and slow" if self.line_tracks == 4 else "by direction"

    @property
    def single_track(self) -> bool:
        return self.line_tracks == 1


@dataclass(frozen=True)
class FixedTime:
    """A connection to keep: one of a train's events must lie within these times."""

    event: int
    earliest: int = 0
    latest: int = FOREVER


class Run(NamedTuple):
    """A train's way through one section. It departs at `event` and arrives at the next."""

    event: int
    origin: int
    destination: int

    @property
    def section(self) -> int:
        return min(self.origin, self.destination)


@dataclass(frozen=True)
class LineTrain:
    """A train, with its ideal times at the stations that it passes."""

    name: str
    category: str
    # Places in `Line.stations`: every station from its first to its last, passed or called at.
    stations: tuple[int, ...]
    times: Times
    # The timetable gives no arrival at its first station, or no departure from its last.
    starts: bool = False
    ends: bool = False
    weight: float = 1.0
    flexibility: int | None = None
    fixed_times: tuple[FixedTime, ...] = ()
    # Trains of one clock-face service over the same stations move as one.
    service: str = ""
    # Where there is a fast line, it takes that.
    fast: bool = False
    # The planner's own decisions: it runs exactly this much later than its ideal, or not at all.
    fixed: int | None = None
    withdrawn: bool = False
    # The timetable's own times, once a shift or a speed restriction has moved the ideal ones.
    original: Times | None = None
    # A path that the planner has added, of which the public knows nothing.
    added: bool = False

    @property
    def published(self) -> Times:
        return self.original or self.times

    @cached_property
    def runs(self) -> tuple[Run, ...]:
        return tuple(Run(2 * i + 1, *ends) for i, ends in enumerate(pairwise(self.stations)))

    @cached_property
    def shares(self) -> tuple[int, ...]:
        """How many dwells and runs begin or end at each event."""
        first = (0, 1) if self.starts else (1, 2)
        last = (1, 0) if self.ends else (2, 1)
        return (*first, *[2] * (len(self.times) - 4), *last)

    @cached_property
    def tied(self) -> frozenset[int]:
        """The events that always move with the one before, as there is no dwell between them."""
        ends = ((1, self.starts), (len(self.times) - 1, self.ends))
        return frozenset(event for event, blank in ends if blank)

    @property
    def pattern(self) -> tuple[str, tuple[int, ...]] | None:
        """What it shares with the trains that it moves with, if there are any."""
        return (self.service, self.stations) if self.service else None

    def stays(self, times: Times) -> Iterator[tuple[int, int, int]]:
        """Station, arrival and departure."""
        return zip(self.stations, times[::2], times[1::2], strict=True)

    def calls(self, times: Times) -> Iterator[tuple[int, int | None, int | None]]:
        """Its stays as a timetable prints them, without the times that it does not have."""
        shown = [time if share else None for time, share in zip(times, self.shares, strict=True)]
        return zip(self.stations, shown[::2], shown[1::2], strict=True)

    def lateness(self, times: Times) -> int:
        """How much later than published it reaches its last station. Early is below 0."""
        return 0 if self.added else times[-2] - self.published[-2]

    def shifts(self, times: Times) -> Times:
        return tuple(time - ideal for time, ideal in zip(times, self.times, strict=True))

    def shifted(self, shifts: Times) -> Times:
        return tuple(ideal + shift for ideal, shift in zip(self.times, shifts, strict=True))


@dataclass(frozen=True)
class TrackClosure:
    """Some of a station's tracks, out of use for a time."""

    station: int
    tracks: int
    start: int = 0
    end: int = FOREVER


@dataclass(frozen=True)
class LineClosure:
    """One of the line tracks that lead from one station to another, out of use for a time."""

    origin: int
    destination: int
    start: int = 0
    end: int = FOREVER
    # Where there are a fast and a slow line, it is the fast one.
    fast: bool = False

    @property
    def sections(self) -> range:
        return range(*sorted((self.origin, self.destination)))

    @property
    def backward(self) -> bool:
        return self.origin > self.destination


@dataclass(frozen=True)
class Restriction:
    """Where and when trains are slowed. Their ideal times allow for it already."""

    sections: range
    start: int
    end: int
    # The most that it costs any train.
    loss: int


@dataclass(frozen=True)
class LineSettings:
    """A line's margins, and how far a train may be moved."""

    name: str = ""
    note: str = ""
    scenario: str = ""
    flexibility: int = 5 * MINUTE
    headway: int = MINUTE
    reuse_gap: int = 0
    quadratic: bool = False
    never_early: bool = False


@dataclass(frozen=True)
class Line:
    """The stations in order, with the trains and the closures."""

    stations: tuple[LineStation, ...]
    trains: tuple[LineTrain, ...]
    closures: tuple[TrackClosure, ...] = ()
    settings: LineSettings = LineSettings()
    scenarios: tuple[str, ...] = ()
    line_closures: tuple[LineClosure, ...] = ()
    restrictions: tuple[Restriction, ...] = ()

    @cached_property
    def train_by_name(self) -> Mapping[str, LineTrain]:
        return {train.name: train for train in self.trains}

    @cached_property
    def categories(self) -> tuple[str, ...]:
        return tuple(dict.fromkeys(train.category for train in self.trains))

    @cached_property
    def wanted(self) -> Timetable:
        """The ideal timetable with the planner's own decisions in it."""
        return {
            train.name: tuple(time + (train.fixed or 0) for time in train.times)
            for train in self.trains
            if not train.withdrawn
        }

    @cached_property
    def headways(self) -> tuple[int, ...]:
        return tuple(
            self.settings.headway if station.headway is None else station.headway
            for station in self.stations
        )

    @property
    def release(self) -> int:
        """How long after a departure its track is free. The departure's own instant counts."""
        return self.settings.reuse_gap + 1

    @cached_property
    def step(self) -> int:
        """What times move by: a minute, or the finest part of one that the inputs use."""
        given = [MINUTE, self.settings.flexibility, self.settings.reuse_gap, *self.headways]
        given += (time for c in self.closures for time in (c.start, c.end))
        given += (time for c in self.line_closures for time in (c.start, c.end))
        for train in self.trains:
            given += (*train.times, *train.published, train.flexibility or 0, train.fixed or 0)
            given += (time for t in train.fixed_times for time in (t.earliest, t.latest))
        return math.gcd(*(time for time in given if time != FOREVER))

    def flexibility(self, train: LineTrain) -> int:
        return self.settings.flexibility if train.flexibility is None else train.flexibility

    def earliest_departures(self, train: LineTrain) -> list[FixedTime]:
        """The published ones, if no train may leave early. The planner's own shift overrules."""
        if train.added or not self.settings.never_early:
            return []
        return [
            FixedTime(run.event, earliest=min(train.published[run.event], train.times[run.event]))
            for run in train.runs
        ]

    def closed(self, station: int) -> list[TrackClosure]:
        """The station's closures as spans that do not overlap, none of more tracks than it has.

        The closure of a line track that runs through the station takes one of its tracks too.
        """
        own = [closure for closure in self.closures if closure.station == station]
        through = (closure for closure in self.line_closures if station in closure.sections[1:])
        own += (TrackClosure(station, 1, closure.start, closure.end) for closure in through)
        spans = []
        for start, end in pairwise(sorted({time for c in own for time in (c.start, c.end)})):
            if out := sum(
                closure.tracks for closure in own if closure.start <= start < closure.end
            ):
                tracks = min(out, self.stations[station].tracks)
                spans.append(TrackClosure(station, tracks, start, end))
        return spans

    def stretches(self) -> Iterator[tuple[range, int]]:
        """The sections in a row that have one number of line tracks, and that number."""
        sections = range(len(self.stations) - 1)
        for tracks, group in groupby(sections, lambda each: self.stations[each].line_tracks):
            own = [*group]
            yield range(own[0], own[-1] + 1), tracks

    def between(self, sections: range) -> str:
        """The names of the stations at the two ends."""
        return f"{self.stations[sections.start].name} – {self.stations[sections.stop].name}"

    def place(self, name: str) -> int:
        names = [station.name for station in self.stations]
        if name not in names:
            raise InputError(with_nearest(tr("there is no station {name}", name=name), name, names))
        return names.index(name)

    def named(self, name: str) -> list[LineTrain]:
        """The train with this name, or else every train of this category."""
        if name in self.train_by_name:
            return [self.train_by_name[name]]
        if name not in self.categories:
            cause = tr("there is no train or category {name}", name=name)
            raise InputError(with_nearest(cause, name, (*self.train_by_name, *self.categories)))
        return [train for train in self.trains if train.category == name]
