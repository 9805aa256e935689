"""The plan in force as a GTFS-Realtime feed, for passenger displays."""

import datetime
from collections import defaultdict
from collections.abc import Mapping
from typing import Any

from google.transit import gtfs_realtime_pb2 as gtfs

from railway.clock import hms
from railway.judging.evaluation import Evaluation
from railway.running.moves import Call
from railway.running.situation import Situation
from railway.words import tr
from storage.gtfs.references import TripReference
from storage.realtime.identities import references, stop_tracks
from storage.realtime.service_time import day_start, local_time

_Stop = gtfs.TripUpdate.StopTimeUpdate


def plan_feed(
    situation: Situation, evaluation: Evaluation, made_at: datetime.datetime | None = None
) -> bytes:
    """A trip update for every train of the day, and an alert for every change of track.

    Unless `made_at` is given, the feed is dated by the station's clock where there is one.
    """
    station = situation.station
    zone = station.settings.timezone
    instant = (made_at or datetime.datetime.now(datetime.UTC)).timestamp()
    date = station.settings.date or local_time(instant, zone).date()
    start = day_start(date, zone)
    if made_at is None and situation.now is not None:
        instant = start + situation.now
    message = gtfs.FeedMessage()
    message.header.gtfs_realtime_version = "2.0"
    message.header.incrementality = gtfs.FeedHeader.FULL_DATASET
    message.header.timestamp = max(0, int(instant))

    runs = defaultdict(list)
    for train in station.trains:
        # Nothing true can be said of a train that waits until further notice.
        call = evaluation.calls.get(train.name)
        is_stranded = train.name in evaluation.kept_out or (call and call.stranded)
        for reference in () if is_stranded else references(station, train):
            run = reference.trip, reference.start if train.trips else None
            runs[run].append((reference, call))
    stops = {track: stop for stop, track in stop_tracks(station).items()}
    for number, ((trip, departs), calls) in enumerate(runs.items(), start=1):
        update = message.entity.add(id=f"trip-{number}").trip_update
        update.trip.trip_id, update.trip.start_date = trip, f"{date:%Y%m%d}"
        if departs is not None:
            update.trip.start_time = hms(departs)
        if not any(call for _, call in calls):
            update.trip.schedule_relationship = gtfs.TripDescriptor.CANCELED
            continue
        for reference, call in sorted(calls, key=lambda each: each[0].call.sequence or 0):
            _describe_call(update.stop_time_update.add(), reference, call, start, stops)
            if call and call.train.track not in (None, call.track):
                _announce_track(message, update.trip, call)
    return bytes(message.SerializeToString())


def _describe_call(
    stop: Any, reference: TripReference, call: Call | None, start: int, stops: Mapping[str, str]
) -> None:
    planned = reference.call
    if planned.sequence is not None:
        stop.stop_sequence = planned.sequence
    moved_to = stops.get(call.track) if call and call.track != call.train.track else None
    if moved_to:
        stop.stop_time_properties.assigned_stop_id = moved_to
    # The reference asks that the two ids agree where both are given.
    stop.stop_id = moved_to or planned.stop
    if call is None:
        stop.schedule_relationship = _Stop.SKIPPED
        return
    for event, time, planned_time in (
        (stop.arrival, call.arrival, planned.arrival),
        (stop.departure, call.departure, planned.departure),
    ):
        if time is not None and planned_time is not None:
            event.time, event.delay = start + time, time - planned_time


def _announce_track(message: Any, trip: Any, call: Call) -> None:
    """Words reach a display even where the feed has no stop id for the track."""
    alert = message.entity.add(id=f"track-{len(message.entity)}").alert
    alert.informed_entity.add().trip.CopyFrom(trip)
    alert.effect = gtfs.Alert.STOP_MOVED
    words = {"train": call.train.name, "track": call.track, "planned": call.train.track}
    alert.header_text.translation.add(text=tr("{train} uses track {track}", **words))
    alert.description_text.translation.add(
        text=tr("{train} uses track {track} instead of track {planned}.", **words)
    )
