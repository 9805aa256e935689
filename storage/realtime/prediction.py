"""What one trip update predicts for one call, by the rules of the GTFS-Realtime reference."""

import re
from collections import defaultdict
from collections.abc import Collection, Iterator
from typing import Any, NamedTuple

from google.transit import gtfs_realtime_pb2 as gtfs

from railway.clock import HOUR
from storage.gtfs.references import PlannedCall, TripReference
from storage.realtime.message import text

_Stop = gtfs.TripUpdate.StopTimeUpdate
_NOT_RUNNING = (gtfs.TripDescriptor.CANCELED, gtfs.TripDescriptor.DELETED)
_MOST_STOPS = 1000
_TRACK_SUFFIX = re.compile(r"(?::\w*:|_)[^_:]+$")

LONGEST_DELAY = 12 * HOUR
"""A time further from the timetable than this belongs to another day's train."""


class Prediction(NamedTuple):
    """Delays in seconds, None where they are unknown, and the stop that the feed names."""

    arrival: int | None = None
    departure: int | None = None
    cancelled: bool = False
    stop: str = ""


def predict(
    update: Any, reference: TripReference, day_start: int, own_stops: Collection[str]
) -> Prediction:
    """A delay holds for all later stops, across skipped ones, until another or NO_DATA."""
    if update.trip.schedule_relationship in _NOT_RUNNING:
        return Prediction(cancelled=True)
    carried = _plausible(update.delay) if update.HasField("delay") else None
    for stop, planned in _as_far_as_here(update, reference, own_stops):
        here = planned is reference.call
        arrival = departure = carried
        if stop.schedule_relationship == _Stop.SKIPPED:
            if here:
                return Prediction(cancelled=True)
        elif stop.schedule_relationship == _Stop.NO_DATA:
            arrival = departure = None
        else:
            arrival = _or(_delay(stop.arrival, planned.arrival, day_start), carried)
            departure = _or(_delay(stop.departure, planned.departure, day_start), arrival)
        if here:
            named = text(stop.stop_time_properties.assigned_stop_id) or text(stop.stop_id)
            return Prediction(_or(arrival, departure), departure, stop=named)
        carried = departure
    return Prediction(carried, carried)


def _as_far_as_here(
    update: Any, reference: TripReference, own_stops: Collection[str]
) -> Iterator[tuple[Any, PlannedCall]]:
    """The updates for this call and those before it, in the trip's order."""
    course = [*reference.earlier, reference.call]
    by_sequence = {call.sequence: call for call in course}
    stops = list(update.stop_time_update[:_MOST_STOPS])
    here = None if _is_renumbered(stops, course) else reference.call.sequence
    if here is not None and all(stop.HasField("stop_sequence") for stop in stops):
        for stop in sorted(stops, key=lambda stop: stop.stop_sequence):
            if stop.stop_sequence <= here:
                unplanned = PlannedCall(stop.stop_sequence, "", None, None)
                yield stop, by_sequence.get(stop.stop_sequence, unplanned)
        return
    for stop in stops:
        if stop.HasField("stop_sequence") and here is not None:
            found = [call for call in course if call.sequence == stop.stop_sequence]
        else:
            found = _calls_at(text(stop.stop_id), course, reference, own_stops)
        if found:
            yield stop, found[0]
            course = course[course.index(found[0]) + 1 :]


def _is_renumbered(stops: list[Any], course: list[PlannedCall]) -> bool:
    """Whether the update counts the stops otherwise than the timetable, as a diverted trip may."""
    sequences = defaultdict(set)
    for call in course:
        sequences[call.stop].add(call.sequence)
    return any(
        stop.stop_sequence not in sequences.get(text(stop.stop_id), {stop.stop_sequence})
        for stop in stops
        if stop.stop_id
        and stop.HasField("stop_sequence")
        and stop.stop_sequence <= (course[-1].sequence or 0)
    )


def _calls_at(
    id: str, course: list[PlannedCall], reference: TripReference, own_stops: Collection[str]
) -> list[PlannedCall]:
    """A feed may name the planned stop, its station, or here another of the station's tracks."""
    if exact := [call for call in course if id and call.stop == id]:
        return exact
    if id and (id == reference.station or id in own_stops or _is_track_of(id, reference.station)):
        return course[-1:]
    return [call for call in course if id and _station_of(call.stop) == id]


def _is_track_of(stop: str, station: str) -> bool:
    """As `8814001_4` is of `S8814001`: it may be a track that no train of the timetable uses."""
    stem = _station_of(stop)
    return stem not in ("", stop) and stem in station and _station_of(station) == station


def _station_of(stop: str) -> str:
    return _TRACK_SUFFIX.sub("", stop)


def _delay(event: Any, planned: int | None, day_start: int) -> int | None:
    """A time takes precedence over a delay. Some feeds write 0 for no time."""
    if event.time and planned is not None:
        return _plausible(event.time - day_start - planned)
    return _plausible(event.delay) if event.HasField("delay") else None


def _plausible(delay: int) -> int | None:
    return delay if abs(delay) <= LONGEST_DELAY else None


def _or(delay: int | None, otherwise: int | None) -> int | None:
    return otherwise if delay is None else delay
