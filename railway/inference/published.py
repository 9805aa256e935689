"""A published timetable in no format's terms: what a reader yields, and the inference takes.

Names are as the tables can hold them, and blank where the source does not say. The trips that call
at the station are timed by its clock.
"""

import datetime
from collections.abc import Sequence
from dataclasses import dataclass
from enum import Enum, auto
from typing import NamedTuple

from railway.position import Position


@dataclass(frozen=True, slots=True, eq=False)
class Place:
    """A station of the timetable. There is one object for each, so they compare by identity."""

    id: str
    name: str
    position: Position | None = None
    # Where it is not the timetable's own.
    timezone: str = ""


@dataclass(frozen=True, slots=True, eq=False)
class Stop:
    """What a stop time names: one track of a station, or the station as a whole."""

    id: str
    name: str
    place: Place
    track: str = ""
    # Buses call here, and no train can.
    by_road: bool = False


class StopTime(NamedTuple):
    """One call of a trip. At its first and last stop the two times may be the same."""

    stop: Stop
    sequence: int
    arrival: int
    departure: int
    track: str = ""
    # Passengers may board or alight.
    public: bool = True
    # The source leaves the times blank, so they are spaced evenly between the nearest given.
    interpolated: bool = False
    # The source names the stop and no more, so the times mean nothing. Never so at the station.
    untimed: bool = False
    # The codes of the line tracks by which it comes and goes, such as `FL` for the fast line.
    line_in: str = ""
    line_out: str = ""


@dataclass(frozen=True, slots=True, eq=False)
class Trip:
    """One run of a train, or of a portion of one, from its origin to its destination."""

    id: str
    # What the public knows it by.
    number: str = ""
    category: str = ""
    stop_times: tuple[StopTime, ...] = ()
    # The service that it belongs to, and which way it runs on it.
    route: str = ""
    direction: str = ""
    # Trips of one block are worked by the same vehicles, one after the other.
    block: str = ""
    # One run of a trip that is given by a headway. All its runs share the id.
    repeated: bool = False
    # Its service day, counted from the station's: -1 if it set out yesterday.
    day: int = 0
    # What was added to the source's times to put them on the station's clock.
    shift: int = 0
    # Empty stock or freight.
    no_passengers: bool = False
    stock_type: str = ""
    # The trips that it is coupled to as it comes or goes.
    coupled_to: tuple[str, ...] = ()


class Transfer(Enum):
    """What a rule says of changing trains."""

    RECOMMENDED = auto()
    TIMED = auto()
    TAKES_TIME = auto()
    IMPOSSIBLE = auto()
    # The arriving trip's vehicles work the departing one.
    SAME_VEHICLES = auto()


class End(NamedTuple):
    """One side of a rule, by ids. What is blank matches every call."""

    stop: str = ""
    route: str = ""
    trip: str = ""


class Rule(NamedTuple):
    """A transfer or a stock link within the station, from an arrival to a departure."""

    start: End
    end: End
    kind: Transfer
    seconds: int | None = None

    @property
    def names_trips(self) -> bool:
        return bool(self.start.trip and self.end.trip)

    @property
    def is_general(self) -> bool:
        return not any((self.start.route, self.start.trip, self.end.route, self.end.trip))

    @property
    def specificity(self) -> tuple[int, int, int]:
        """Of the rules that cover a change of trains, the most specific holds."""
        ends = self.start, self.end
        return (
            sum(bool(end.trip) for end in ends),
            sum(bool(end.route and not end.trip) for end in ends),
            sum(bool(end.stop) for end in ends),
        )


@dataclass(frozen=True)
class Timetable:
    """One day of one station, as published."""

    # For the station's note and for errors: a file's name.
    source: str
    place: Place
    date: datetime.date
    timezone: str
    # Those that do not call here only help to tell the lines.
    trips: Sequence[Trip]
    # Every stop that a live feed may name, used today or not.
    stops: Sequence[Stop] = ()
    rules: Sequence[Rule] = ()
    # What the reader had to guess or leave out.
    warnings: Sequence[str] = ()
    # The format can say which trains split and join, so there is less to guess.
    lists_portions: bool = False
