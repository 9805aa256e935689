"""Everything known about a station's day at one moment."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Literal

from railway.clock import MINUTE
from railway.errors import InputError, with_nearest
from railway.running.plan import Choice, Plan
from railway.station.model import Station
from railway.station.timetable import TrainPair
from railway.words import tr

Closable = Literal["track", "section", "line"]


@dataclass(frozen=True)
class Report:
    """How a train is running, in seconds late. A departure delay keeps it at the platform."""

    delay: int = 0
    departure_delay: int = 0
    cancelled: bool = False
    track: str | None = None


ON_TIME = Report()


@dataclass(frozen=True)
class Actual:
    """When a train did pass the signal and did leave. No plan changes these."""

    entry: int | None = None
    departure: int | None = None


@dataclass(frozen=True)
class Closure:
    resource: str
    start: int
    end: int
    kind: Closable = "track"


@dataclass(frozen=True)
class Situation:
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

    def report(self, train: str) -> Report:
        """What the dispatcher typed wins over the feed."""
        return self.reports.get(train) or self.feed.get(train, ON_TIME)

    @property
    def edge(self) -> int | None:
        """The end of the rolling window."""
        return None if self.now is None else self.now + self.horizon


def closure_of(
    station: Station, resource: str, start: int, end: int, kind: Closable | None = None
) -> Closure:
    """Close whatever has this name. Where kinds share a name, a track comes first."""
    if end <= start:
        raise InputError(tr("a closure must end after it starts"))
    names: dict[Closable, tuple[str, ...]] = {
        "track": tuple(station.track_by_name),
        "section": station.sections,
        "line": station.lines,
    }
    for candidate, known in names.items():
        if resource in known and kind in (None, candidate):
            return Closure(resource, start, end, candidate)
    cause = tr("there is no track, section or line {name}", name=resource)
    raise InputError(with_nearest(cause, resource, (n for known in names.values() for n in known)))
