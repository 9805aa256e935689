"""A live feed in no format's terms: what a reader yields, and the matching takes.

Times are on the station's clock. Ids are the timetable's, and blank where the feed gives none.
"""

from enum import Enum, auto
from typing import NamedTuple


class Estimate(NamedTuple):
    """An arrival or a departure. The time takes precedence over the delay."""

    time: int | None = None
    delay: int | None = None


UNKNOWN = Estimate()


class StopUpdate(NamedTuple):
    """News of one call, which is named by its stop, its sequence number or both."""

    stop: str = ""
    sequence: int | None = None
    arrival: Estimate = UNKNOWN
    departure: Estimate = UNKNOWN
    skipped: bool = False
    # Nothing is known from here on, so no earlier delay is carried.
    no_data: bool = False
    # Where it will stand: another stop of that station, or a track by name.
    assigned_stop: str = ""
    track: str = ""
    # Half of the call is cancelled, so the trip starts here, or ends here.
    no_arrival: bool = False
    no_departure: bool = False
    # The station's name, for a stop whose id the timetable may lack.
    name: str = ""


class Running(Enum):
    """How a trip stands to the timetable."""

    TIMETABLED = auto()
    CANCELLED = auto()
    # Its stops are the whole journey, in place of the timetable's.
    REPLACED = auto()
    # Not in the timetable. It is a copy of `copy_of`, or else its stops are the whole journey.
    ADDED = auto()


class TripUpdate(NamedTuple):
    """News of one run. Without `trip`, it is named by its route, direction and start."""

    trip: str
    stops: tuple[StopUpdate, ...] = ()
    running: Running = Running.TIMETABLED
    # Holds until a stop gives another.
    delay: int | None = None
    # Its service day counted from the station's, and its first departure in that day's terms.
    day: int | None = None
    start: int | None = None
    route: str = ""
    direction: str = ""
    # Of an added trip.
    number: str = ""
    copy_of: str = ""
    category: str = ""
    # The timetable may have it under another id, or lack it: its number and planned times tell.
    loose_id: bool = False
    # The trips whose vehicles it has from here, and those that it is coupled to.
    formed_from: tuple[str, ...] = ()
    coupled_to: tuple[str, ...] = ()
