"""What one trip update predicts for one call."""

from typing import NamedTuple

from railway.clock import DAY, HOUR
from railway.matching.identities import Identities
from railway.matching.locating import locate
from railway.matching.references import TripReference
from railway.matching.updates import Estimate, Running, StopUpdate, TripUpdate

# No train with passengers runs an hour early, and one a day late is the next day's.
_BELIEVED = range(-HOUR, DAY + 1)


class Prediction(NamedTuple):
    """Delays are in seconds, and None where they are unknown."""

    arrival: int | None = None
    departure: int | None = None
    # The departure is given for this very stop, not carried to it.
    departure_is_stated: bool = False
    # Whether the trip still comes to the station, and still goes on from it.
    comes: bool = True
    goes: bool = True
    cancelled: bool = False
    track: str = ""
    # Delays that were ignored.
    absurd: tuple[int, ...] = ()


def predict(update: TripUpdate, reference: TripReference, ids: Identities) -> Prediction:
    """A delay holds for all later stops, across skipped ones, until another or no data."""
    if update.running is Running.CANCELLED:
        return Prediction(comes=False, goes=False, cancelled=True)
    stops, here = dict(locate(update, reference, ids)), len(reference.earlier)
    comes, goes = _moves(update, reference, stops, ids)
    absurd: list[int] = []

    def believed(estimate: Estimate, planned: int | None) -> int | None:
        timed = estimate.time is not None and planned is not None
        delay = (estimate.time or 0) - (planned or 0) if timed else estimate.delay
        if delay is None or delay in _BELIEVED:
            return delay
        absurd.append(delay)
        return None

    arrival = departure = believed(Estimate(delay=update.delay), None)
    stated = None
    for place, planned in enumerate(reference.course[: here + 1]):
        stop = stops.get(place, StopUpdate())
        arrival, stated = departure, None
        if stop.no_data:
            arrival = departure = None
        elif not stop.skipped:
            arrival = _or(believed(stop.arrival, planned.arrival), arrival)
            stated = believed(stop.departure, planned.departure)
            departure = _or(stated, arrival)
    track = _track(stops.get(here, StopUpdate()), reference, ids)
    return Prediction(
        _or(arrival, departure), departure, stated is not None, comes, goes, track=track,
        absurd=tuple(absurd),
    )  # fmt: skip


def _moves(
    update: TripUpdate, reference: TripReference, stops: dict[int, StopUpdate], ids: Identities
) -> tuple[bool, bool]:
    """A trip that serves no stop before this one starts here, and with none after it ends here."""
    here = len(reference.earlier)
    if update.running is Running.REPLACED and update.stops:
        served = [stop for stop in update.stops if not stop.skipped]
        if (own := stops.get(here)) not in served:
            return False, False
        comes, goes = served[0] is not own, served[-1] is not own
    else:
        skipped = {place for place, stop in stops.items() if stop.skipped}
        if here in skipped:
            return False, False
        elsewhere = [n for n, call in enumerate(reference.course) if not ids.is_here(call.stop)]
        before, after = {n for n in elsewhere if n < here}, {n for n in elsewhere if n > here}
        comes, goes = not (before and before <= skipped), not (after and after <= skipped)
    call, stop = reference.call, stops.get(here, StopUpdate())
    return (
        comes and call.arrival is not None and not stop.no_arrival,
        goes and call.departure is not None and not stop.no_departure,
    )


def _track(stop: StopUpdate, reference: TripReference, ids: Identities) -> str:
    """The timetable's own stop says nothing new: the day's track may have come from elsewhere."""
    moved_to = stop.assigned_stop or (stop.stop if stop.stop != reference.call.stop else "")
    return stop.track or ids.tracks.get(moved_to, "")


def _or(delay: int | None, otherwise: int | None) -> int | None:
    return otherwise if delay is None else delay
