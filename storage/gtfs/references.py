"""What a train's `trips` cell says: enough of each GTFS trip to read a live feed about it.

An entry is `trip_id@stop_sequence@stop_id@station_id@times@earlier`. `times` is
`arrival/departure`, either blank where the trip starts or ends here. `earlier` lists the trip's
calls before this one as `stop_sequence/stop_id/arrival/departure`, with spaces between. Ids are
percent-encoded. Everything after the trip's id may be left off.
"""

from itertools import accumulate
from typing import NamedTuple
from urllib.parse import quote, unquote

from railway.clock import hm
from storage.gtfs import fields

# In characters, so that the trips of a few coupled portions fit in one cell.
_LONGEST_COURSE = 2500


class PlannedCall(NamedTuple):
    sequence: int | None
    stop: str
    arrival: int | None
    departure: int | None


class TripReference(NamedTuple):
    trip: str
    call: PlannedCall
    station: str = ""
    earlier: tuple[PlannedCall, ...] = ()

    @property
    def start(self) -> int | None:
        """When the trip leaves its first stop, which tells the runs of a repeated trip apart."""
        return (*self.earlier, self.call)[0].departure

    def __str__(self) -> str:
        call = self.call
        earlier = [f"{c.sequence}/{_quoted(c.stop)}/{_times(c)}" for c in self.earlier]
        # Of a very long trip, the start and the last calls are enough.
        nearest = accumulate(len(text) + 1 for text in reversed(earlier[1:]))
        del earlier[1 : 1 + sum(length > _LONGEST_COURSE for length in nearest)]
        sequence = "" if call.sequence is None else str(call.sequence)
        ids = _quoted(self.trip), sequence, _quoted(call.stop), _quoted(self.station)
        return "@".join((*ids, _times(call), " ".join(earlier)))


def parse_reference(entry: str) -> TripReference:
    """Raises ValueError where an entry has been edited out of shape."""
    trip, sequence, stop, station, times, earlier = [*entry.split("@"), *[""] * 5][:6]
    return TripReference(
        unquote(trip),
        _call(f"{sequence}/{stop}/{times or '/'}"),
        unquote(station),
        tuple(map(_call, earlier.split())),
    )


def _call(text: str) -> PlannedCall:
    sequence, stop, arrival, departure = text.split("/")
    return PlannedCall(
        fields.whole(sequence) if sequence else None,
        unquote(stop),
        fields.time(arrival) if arrival else None,
        fields.time(departure) if departure else None,
    )


def _quoted(id: str) -> str:
    return quote(id, safe=":+")


def _times(call: PlannedCall) -> str:
    return "/".join("" if time is None else hm(time) for time in (call.arrival, call.departure))
