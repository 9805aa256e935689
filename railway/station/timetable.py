"""Trains and connections as the timetable plans them."""

import math
from dataclasses import dataclass

from railway.clock import MINUTE

ALWAYS = math.inf
"""The waiting time of a connection that is held however late its feeder is."""

TrainPair = tuple[str, str]
"""A connection by name: feeder, then connecting train."""

LEAST_REVERSAL = 5 * MINUTE
"""The driver changes ends. Only a turnround that is timetabled may take less."""


@dataclass(frozen=True)
class Train:
    """One call at the station. With no arrival it starts here; with no departure it ends here."""

    name: str
    arrival: int | None
    departure: int | None
    track: str | None = None
    category: str = ""
    from_line: str = ""
    to_line: str = ""
    length: float | None = None
    stay: int | None = None
    allowed_tracks: tuple[str, ...] = ()
    continues_as: tuple[str, ...] = ()
    passengers: int | None = None
    origin: str = ""
    destination: str = ""
    # The GTFS calls behind this row, as `trip_id@stop_sequence@stop_id`, to match live feeds.
    trips: tuple[str, ...] = ()
    # Stock of one type can work each other's trains. Blank: it is never swapped.
    stock_type: str = ""

    @property
    def time(self) -> int:
        """When the timetable first shows it at the station."""
        time = self.departure if self.arrival is None else self.arrival
        assert time is not None
        return time

    @property
    def last_time(self) -> int:
        """When the timetable last shows it at the station."""
        return self.time if self.departure is None else self.departure

    @property
    def runs_through(self) -> bool:
        return self.arrival is not None and self.departure is not None


@dataclass(frozen=True)
class Connection:
    """Passengers changing from a feeder to a connecting train."""

    feeder: str
    connecting: str
    max_wait: float | None = None
    passengers: int | None = None

    @property
    def pair(self) -> TrainPair:
        return self.feeder, self.connecting
