"""A line and the timetable that its planner would like to run."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

from railway.clock import MINUTE
from railway.errors import InputError, with_nearest
from railway.words import tr

Times = tuple[int, ...]
"""A train's events: arrival and departure at its first station, at its second, and so on."""

Timetable = Mapping[str, Times]
"""Times by train. A train that is not in it is cancelled."""

LineTrack = tuple[int, bool, bool]
"""A section, whether this is its track toward the first station, and whether it is the fast one."""

FOREVER = 10**7
"""Later than any train, in seconds."""


@dataclass(frozen=True)
class LineStation:
    """A station, and the stretch of line that follows it."""

    name: str
    km: float
    tracks: int
    # From here to the next station: 1, 2, or 4 with a fast and a slow line each way.
    line_tracks: int = 2
    headway: int | None = None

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
    # Where there are four tracks, it takes the fast line.
    fast: bool = False
    # The planner's own decisions: it runs exactly this much later than its ideal, or not at all.
    fixed: int | None = None
    withdrawn: bool = False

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
class LineSettings:
    """A line's margins, and how far a train may be moved."""

    name: str = ""
    note: str = ""
    scenario: str = ""
    flexibility: int = 5 * MINUTE
    headway: int = MINUTE
    reuse_gap: int = 0
    quadratic: bool = False


@dataclass(frozen=True)
class Line:
    """The stations in order, with the trains and the closures."""

    stations: tuple[LineStation, ...]
    trains: tuple[LineTrain, ...]
    closures: tuple[TrackClosure, ...] = ()
    settings: LineSettings = LineSettings()
    scenarios: tuple[str, ...] = ()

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
        given += (time for closure in self.closures for time in (closure.start, closure.end))
        for train in self.trains:
            given += (*train.times, train.flexibility or 0, train.fixed or 0)
            given += (time for t in train.fixed_times for time in (t.earliest, t.latest))
        return math.gcd(*(time for time in given if time != FOREVER))

    def flexibility(self, train: LineTrain) -> int:
        return self.settings.flexibility if train.flexibility is None else train.flexibility

    def track(self, train: LineTrain, run: Run) -> LineTrack:
        """The track of the open line that the run takes."""
        tracks = self.stations[run.section].line_tracks
        return run.section, tracks > 1 and run.origin > run.section, tracks > 2 and train.fast

    def closed(self, station: int) -> list[TrackClosure]:
        """The station's closures as spans that do not overlap, none of more tracks than it has."""
        own = [closure for closure in self.closures if closure.station == station]
        spans = []
        for start, end in pairwise(sorted({time for c in own for time in (c.start, c.end)})):
            if out := sum(
                closure.tracks for closure in own if closure.start <= start < closure.end
            ):
                tracks = min(out, self.stations[station].tracks)
                spans.append(TrackClosure(station, tracks, start, end))
        return spans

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
