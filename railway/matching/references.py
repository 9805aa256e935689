"""What a train's `trips` cell says: enough of each published trip to read a live feed about it.

An entry is `trip@sequence@stop@station@times@earlier@later@route@direction@day@shift@kind`.
`times` is `arrival/departure`, either blank where the trip starts or ends here. `earlier` and
`later` list its other calls as `sequence/stop/arrival/departure`, with spaces between. Ids are
percent-encoded. Everything after the trip's id may be left off.
"""

import re
from collections.abc import Iterable
from typing import NamedTuple
from urllib.parse import quote, unquote

from railway.clock import HOUR, MINUTE, hms

REPEATED, EXTRA, CARRIED = "repeated", "extra", "carried"

_FIELDS = 12
_TIME = re.compile(r"(-?)([0-9]{1,4}):([0-5][0-9])(?::([0-5][0-9]))?")


class PlannedCall(NamedTuple):
    """One call of a trip, timed by the station's clock."""

    sequence: int | None
    stop: str
    arrival: int | None
    departure: int | None

    @property
    def time(self) -> int:
        return (self.departure or 0) if self.arrival is None else self.arrival


class TripReference(NamedTuple):
    """A trip, seen from one of its calls at the station."""

    trip: str
    call: PlannedCall
    station: str = ""
    earlier: tuple[PlannedCall, ...] = ()
    later: tuple[PlannedCall, ...] = ()
    route: str = ""
    direction: str = ""
    # Its service day, counted from the station's, and what that and time zones add to its times.
    day: int = 0
    shift: int = 0
    # REPEATED for one run of many with this id; EXTRA for one that only a live feed knows;
    # CARRIED for an earlier day's train that came from no feed.
    kind: str = ""

    @property
    def course(self) -> tuple[PlannedCall, ...]:
        return (*self.earlier, self.call, *self.later)

    @property
    def start(self) -> int:
        """When it leaves its first stop, as its own timetable writes that."""
        return (self.course[0].departure or 0) - self.shift

    def shortened(self, calls: int) -> "TripReference":
        """With only its two ends, and so many of the calls on either side of this one."""
        earlier, later = self.earlier, self.later
        return self._replace(
            earlier=earlier[:1] + earlier[max(1, len(earlier) - calls) :],
            later=later[:-1][:calls] + later[-1:],
        )

    def __str__(self) -> str:
        call = self.call
        parts = (
            _quoted(self.trip), _sequence(call), _quoted(call.stop), _quoted(self.station),
            _times(call), _listed(self.earlier), _listed(self.later), _quoted(self.route),
            _quoted(self.direction), str(self.day or ""), str(self.shift or ""), self.kind,
        )  # fmt: skip
        return "@".join(parts).rstrip("@")


def joint_name(numbers: Iterable[str]) -> str:
    """The name of a train that is several coupled trips."""
    return "+".join(sorted(set(numbers)))


def parse_reference(entry: str) -> TripReference:
    """Raises ValueError where an entry has been edited out of shape."""
    trip, sequence, stop, station, times, earlier, later, route, direction, day, shift, kind = [
        *entry.split("@"),
        *[""] * _FIELDS,
    ][:_FIELDS]
    return TripReference(
        unquote(trip), _call(f"{sequence}/{stop}/{times or '/'}"), unquote(station),
        tuple(map(_call, earlier.split())), tuple(map(_call, later.split())),
        unquote(route), unquote(direction), _whole(day or "0"), _whole(shift or "0"), kind,
    )  # fmt: skip


def _call(text: str) -> PlannedCall:
    sequence, stop, arrival, departure = text.split("/")
    number = _whole(sequence) if sequence else None
    return PlannedCall(number, unquote(stop), _time(arrival), _time(departure))


def _whole(text: str) -> int:
    if not re.fullmatch(r"-?[0-9]{1,10}", text):
        raise ValueError(text)
    return int(text)


def _time(text: str) -> int | None:
    if not text:
        return None
    if not (match := _TIME.fullmatch(text)):
        raise ValueError(text)
    time = int(match[2]) * HOUR + int(match[3]) * MINUTE + int(match[4] or 0)
    return -time if match[1] else time


def _quoted(id: str) -> str:
    return quote(id, safe=":+")


def _sequence(call: PlannedCall) -> str:
    return "" if call.sequence is None else str(call.sequence)


def _times(call: PlannedCall) -> str:
    times = call.arrival, call.departure
    return "/".join("" if time is None else hms(time).removesuffix(":00") for time in times)


def _listed(calls: tuple[PlannedCall, ...]) -> str:
    return " ".join(f"{_sequence(call)}/{_quoted(call.stop)}/{_times(call)}" for call in calls)
