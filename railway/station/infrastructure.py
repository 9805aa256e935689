"""What is built: platform tracks, line tracks, and the routes between them."""

from dataclasses import dataclass
from typing import Literal

from railway.clock import MINUTE

Sections = tuple[str, ...]
Direction = Literal["in", "out", ""]
"""Towards the station, away from it, or blank for both."""


@dataclass(frozen=True)
class Track:
    """A platform track, or with `part_of` some sectors of one."""

    name: str
    platform: str = ""
    length: float | None = None
    lines: tuple[str, ...] = ()
    part_of: str = ""
    sectors: tuple[str, ...] = ()
    # Two trains may stand on it at once, where they fit and neither must pass the other.
    shared: bool = False


@dataclass(frozen=True)
class FeedStop:
    """An id that a live feed may use: its station's id and, for a stop of this one, its track."""

    id: str
    station: str
    track: str = ""


@dataclass(frozen=True)
class Siding:
    """Where stock can wait. Routes reach it as they do a line."""

    name: str
    length: float | None = None
    side: str = ""
    # A shunt holds its route, and the platform track, for this long.
    shunt: int = 5 * MINUTE


@dataclass(frozen=True)
class Line:
    """A line track: a way into the station, out of it, or both."""

    name: str
    # The end of the station that it leaves from: "left", "right", or blank if not known.
    side: str = ""
    # Line tracks of one group lead the same way, so a train may be diverted among them.
    group: str = ""
    direction: Direction = ""
    # In place of the setting.
    headway: int | None = None
    # For how long a train runs on it with no way of passing one that comes the other way.
    single_track: int | None = None

    def carries(self, *, outbound: bool) -> bool:
        """Whether trains may run on it this way."""
        return self.direction != ("in" if outbound else "out")


@dataclass(frozen=True)
class Route:
    """A way through the throat. Its sections run from the line towards the track."""

    line: str
    track: str
    sections: Sections
    name: str = ""
    # In place of the settings.
    approach: int | None = None
    clearing: int | None = None
