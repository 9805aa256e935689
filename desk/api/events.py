"""The events and orders that a program can apply to a day."""

from dataclasses import dataclass, field


@dataclass(frozen=True)
class Delay:
    """The latest estimate for a train, which replaces any earlier one."""

    train: str
    minutes: float
    at_departure: bool = field(default=False, kw_only=True)


@dataclass(frozen=True)
class Cancellation:
    train: str


@dataclass(frozen=True)
class Closure:
    """A track, throat section, line or siding is out of use; with no end, until further notice."""

    place: str
    start: int | str
    end: int | str | None
    # The train that stands on the track cannot leave it.
    traps: bool = field(default=False, kw_only=True)


@dataclass(frozen=True)
class Pin:
    """The train is to use this track, whatever is proposed."""

    train: str
    track: str


@dataclass(frozen=True)
class Diversion:
    """The train is to come by this line, or with `outbound` go by it, whatever is proposed."""

    train: str
    line: str
    outbound: bool = field(default=False, kw_only=True)


@dataclass(frozen=True)
class Link:
    """The departure is to be worked by the arrival's stock, whatever is proposed."""

    departure: str
    arrival: str


@dataclass(frozen=True)
class ForbiddenLink:
    """The departure is not to have the arrival's stock, or with None the stock that it has."""

    departure: str
    arrival: str | None = None


@dataclass(frozen=True)
class Reserve:
    """The departure is to be worked by this reserve set."""

    train: str
    name: str


@dataclass(frozen=True)
class Shunt:
    """The train's empty stock is to go to this siding or track, or with None to a depot."""

    train: str
    place: str | None


@dataclass(frozen=True)
class Staging:
    """A starting train is to be brought in at this time, which may be before its own."""

    train: str
    time: int | str


@dataclass(frozen=True)
class Sharing:
    """The train is to stand on the other's track, together with it."""

    train: str
    other: str


@dataclass(frozen=True)
class EndHere:
    """A through train loses its onward half."""

    train: str


@dataclass(frozen=True)
class StartHere:
    """A through train loses its inward half, and so needs stock."""

    train: str


@dataclass(frozen=True)
class ShortTurn:
    """The arriving train ends here, and its stock goes back as the departing one."""

    arriving: str
    departing: str


@dataclass(frozen=True)
class Arrival:
    """The train did stop at the platform: on `track`, or else where the plan in force has it."""

    train: str
    time: int | str
    track: str | None = field(default=None, kw_only=True)


@dataclass(frozen=True)
class Departure:
    """The train did leave."""

    train: str
    time: int | str


Order = Pin | Diversion | Link | ForbiddenLink | Reserve | Shunt | Staging | Sharing
Cut = Cancellation | Closure | EndHere | StartHere | ShortTurn
