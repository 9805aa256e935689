"""Everything known about a station's day at one moment."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass, field
from typing import Literal

from railway.clock import FURTHER_NOTICE, MINUTE
from railway.errors import InputError, with_nearest
from railway.layout.names import natural_order
from railway.running.plan import Choice, Plan
from railway.station.model import Station
from railway.station.timetable import TrainPair
from railway.station.ways import Resource
from railway.words import tr

Closable = Literal["track", "section", "line", "siding"]


@dataclass(frozen=True)
class Report:
    """How a train is running, in seconds late. A departure delay keeps it at the platform."""

    delay: int = 0
    departure_delay: int = 0
    cancelled: bool = False
    track: str | None = None
    # A starting train was cancelled with its stock at the platform, where it has stood since then.
    empty_since: int | None = None
    # A through train has lost its onward half, or its inward half.
    ends_here: bool = False
    starts_here: bool = False
    # In place of its least dwell, where the feed has it leave sooner.
    dwell: int | None = None
    # Of its published trips, those that do not run, and those that run but do not call.
    cancelled_trips: tuple[str, ...] = ()
    skipping_trips: tuple[str, ...] = ()
    # The arriving trains whose stock a starting one gets, in place of the timetable's.
    formed_from: tuple[str, ...] | None = None
    # When the feed first said so. Of a typed report, the log knows that better.
    given_at: int | None = field(default=None, compare=False)


ON_TIME = Report()


@dataclass(frozen=True)
class Actual:
    """When a train did pass the signal and did leave. No plan changes these."""

    entry: int | None = None
    departure: int | None = None


@dataclass(frozen=True)
class Closure:
    """A place out of use."""

    resource: str
    start: int
    end: int
    kind: Closable = "track"
    # It was ordered until further notice. This stays true once it has been lifted.
    open_ended: bool = False
    # The train that stands on the track when it begins cannot leave until it ends.
    traps: bool = False

    def resources(self, station: Station) -> list[Resource]:
        """Every berth, section or line track that it closes."""
        if self.kind == "track":
            return [("berth", berth) for berth in station.berths.get(self.resource, ())]
        if self.kind == "line":
            return [("line", line) for line in station.closable_lines.get(self.resource, ())]
        if self.kind == "siding":
            return [("siding", self.resource), ("line", self.resource)]
        return [("section", self.resource)]

    def covers(self, start: float, end: float) -> bool:
        """Whether it is in force at any time in a span."""
        return self.start < end and start < self.end


@dataclass(frozen=True)
class Situation:
    """The station, the clock, and all that has been reported and decided."""

    station: Station
    # None plans the whole day, with nothing in the past.
    now: int | None = None
    horizon: int = 120 * MINUTE
    reports: Mapping[str, Report] = field(default_factory=dict)
    feed: Mapping[str, Report] = field(default_factory=dict)
    closures: tuple[Closure, ...] = ()
    actuals: Mapping[str, Actual] = field(default_factory=dict)
    # True where every move is recorded, as in simulation. Otherwise the past is taken as forecast.
    observed: bool = False
    # A train forecast onto a track that is still taken stands at the signal. Whether it may be sent
    # to another: the desk can see that it has not passed, a command given only a time cannot.
    diverts_at_signal: bool = False
    # The plan in force, which a later proposal may revise.
    agreed: Plan = field(default_factory=Plan)
    # The dispatcher's own tracks and exact times, and connections to hold (True) or not to.
    fixed: Mapping[str, Choice] = field(default_factory=dict)
    verdicts: Mapping[TrainPair, bool] = field(default_factory=dict)
    # Moves that nobody recorded, at the times that they were forecast for when the clock passed.
    presumed: Mapping[str, Actual] = field(default_factory=dict)

    def report(self, train: str) -> Report:
        """What the dispatcher typed wins over the feed."""
        return self.reports.get(train) or self.feed.get(train, ON_TIME)

    @property
    def edge(self) -> int | None:
        """The end of the rolling window."""
        return None if self.now is None else self.now + self.horizon


def closure_of(
    station: Station,
    resource: str,
    start: int,
    end: int | None,
    kind: Closable | None = None,
    *,
    traps: bool = False,
) -> Closure:
    """Close whatever has this name, with no end until further notice. A track comes first."""
    for candidate, known in closable(station).items():
        if resource in known and kind in (None, candidate):
            until = FURTHER_NOTICE if end is None else end
            return Closure(resource, start, until, candidate, end is None, traps)
    cause = tr("there is no track, section or line {name}", name=resource)
    names = (name for known in closable(station).values() for name in known)
    raise InputError(with_nearest(cause, resource, names))


def closable(station: Station) -> Mapping[Closable, Collection[str]]:
    """The names of all that can be closed. Sections are sorted, having no order of their own."""
    return {
        "track": station.track_by_name,
        "section": sorted(station.sections, key=lambda name: (name[:1], natural_order(name))),
        "line": station.closable_lines,
        "siding": station.siding_by_name,
    }
