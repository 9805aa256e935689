"""A GTFS-Realtime trip update, as a plain one."""

import datetime
from contextlib import suppress
from typing import Any

from google.transit import gtfs_realtime_pb2 as gtfs

from railway.matching.updates import Estimate, Running, StopUpdate, TripUpdate
from storage.gtfs import fields
from storage.names import given
from storage.realtime.message import text

_Trip, _Stop = gtfs.TripDescriptor, gtfs.TripUpdate.StopTimeUpdate
_RUNNING = {
    _Trip.CANCELED: Running.CANCELLED,
    _Trip.DELETED: Running.CANCELLED,
    _Trip.REPLACEMENT: Running.REPLACED,
    _Trip.ADDED: Running.ADDED,
    _Trip.NEW: Running.ADDED,
    _Trip.DUPLICATED: Running.ADDED,
}
_MOST_STOPS = 1000


def plain_update(update: Any, date: datetime.date, day_start: int) -> TripUpdate:
    """`date` is the station's service day, and `day_start` when that begins in POSIX seconds."""
    trip, properties = update.trip, update.trip_properties
    is_copy = trip.schedule_relationship == _Trip.DUPLICATED
    run = properties if is_copy else trip
    day = start = None
    with suppress(ValueError):
        day = (fields.date(text(run.start_date)) - date).days
    with suppress(ValueError):
        start = fields.time(text(run.start_time))
    running = _RUNNING.get(trip.schedule_relationship, Running.TIMETABLED)
    id = text(run.trip_id)
    return TripUpdate(
        id,
        tuple(_stop(stop, day_start) for stop in update.stop_time_update[:_MOST_STOPS]),
        running,
        update.delay if update.HasField("delay") else None,
        day,
        start,
        text(trip.route_id),
        str(trip.direction_id) if trip.HasField("direction_id") else "",
        number=given(text(properties.trip_short_name)),
        copy_of=text(trip.trip_id) if is_copy else "",
    )


def _stop(stop: Any, day_start: int) -> StopUpdate:
    return StopUpdate(
        text(stop.stop_id),
        stop.stop_sequence if stop.HasField("stop_sequence") else None,
        _estimate(stop.arrival, day_start),
        _estimate(stop.departure, day_start),
        skipped=stop.schedule_relationship == _Stop.SKIPPED,
        no_data=stop.schedule_relationship == _Stop.NO_DATA,
        assigned_stop=text(stop.stop_time_properties.assigned_stop_id),
    )


def _estimate(event: Any, day_start: int) -> Estimate:
    """Some feeds write 0 for no time. A trip with no timetable may give its own planned time."""
    delay = event.delay if event.HasField("delay") else None
    if not event.scheduled_time:
        return Estimate(event.time - day_start if event.time else None, delay)
    time = event.time or event.scheduled_time + (delay or 0)
    return Estimate(time - day_start, time - event.scheduled_time)
