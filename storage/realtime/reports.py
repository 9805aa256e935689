"""What a live feed says about a station's trains."""

import datetime
import threading
from collections import defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Any

from google.transit import gtfs_realtime_pb2 as gtfs

from railway.clock import MINUTE
from railway.errors import Fault
from railway.running.situation import Report
from railway.station.model import Station
from railway.station.timetable import Train
from railway.words import tr
from storage.gtfs import fields
from storage.gtfs.references import TripReference
from storage.realtime.fetch import Source, fetch
from storage.realtime.identities import references, stop_tracks
from storage.realtime.message import Message, text
from storage.realtime.prediction import LONGEST_DELAY, Prediction, predict
from storage.realtime.service_time import day_start, local_time

_Trip = gtfs.TripDescriptor
# These are further trains, even where they carry the id of one in the timetable.
_EXTRA = (_Trip.ADDED, _Trip.NEW, _Trip.DUPLICATED)
# The start that a feed gives for one run of a repeated trip need only be close.
_SAME_RUN = 10 * MINUTE

_Call = tuple[Train, TripReference]


@dataclass(frozen=True)
class Reading:
    # Only the trains that the feed knows something about.
    reports: Mapping[str, Report]
    # When the feed was made: in POSIX seconds, and on the station's clock.
    made_at: int | None = None
    clock: int | None = None
    # It replaces all that earlier readings said.
    complete: bool = True
    # Why it has no reports.
    doubt: Fault | None = None


def read_feed(
    station: Station,
    source: Source,
    date: datetime.date | None = None,
    stop: threading.Event | None = None,
) -> Reading:
    return read_message(station, Message(fetch(source, stop), str(source)), date)


def read_message(station: Station, message: Message, date: datetime.date | None = None) -> Reading:
    """The service day is `date`, or else the station's, or else that of the message."""
    zone = station.settings.timezone
    made = local_time(message.made_at, zone) if message.made_at else None
    date = date or station.settings.date or (made.date() if made else datetime.date.today())
    start, tracks = day_start(date, zone), stop_tracks(station)
    clock = message.made_at - start if message.made_at else None
    predicted: dict[str, dict[TripReference, Prediction]] = defaultdict(dict)
    for update, (train, reference) in _matches(station, message, date, clock):
        predicted[train.name][reference] = predict(update, reference, start, tracks)
    reports = {
        train.name: report
        for train in station.trains
        if train.name in predicted and (report := _report(train, predicted[train.name], tracks))
    }
    doubt = None if reports else Fault(_why_empty(date, made), message.source)
    return Reading(reports, message.made_at, clock, message.complete, doubt)


def _why_empty(date: datetime.date, made: datetime.datetime | None) -> str:
    if made and made.date() != date:
        return tr("it was made on {made}, and says nothing of the station's trains on {date}",
                  made=made.date(), date=date)  # fmt: skip
    return tr("it says nothing of the station's trains")


def _matches(
    station: Station, message: Message, date: datetime.date, clock: int | None
) -> Iterator[tuple[Any, _Call]]:
    by_trip: dict[str, list[_Call]] = defaultdict(list)
    for train in station.trains:
        for reference in references(station, train):
            by_trip[reference.trip].append((train, reference))
    for update in message.trip_updates():
        trip = update.trip
        calls = by_trip.get(text(trip.trip_id))
        if calls and trip.schedule_relationship not in _EXTRA:
            for call in _of_one_run(calls, text(trip.start_time)):
                if _is_on(date, text(trip.start_date), call[0], clock):
                    yield update, call


def _of_one_run(calls: list[_Call], start_time: str) -> list[_Call]:
    starts = {reference.start or 0 for _, reference in calls}
    if len(starts) == 1:
        return calls
    try:
        given = fields.time(start_time)
    except ValueError:
        return []
    nearest = min(starts, key=lambda start: abs(start - given))
    return [
        call for call in calls if call[1].start == nearest and abs(nearest - given) <= _SAME_RUN
    ]


def _is_on(date: datetime.date, start_date: str, train: Train, clock: int | None) -> bool:
    """An update with no date is about the run nearest to when the feed was made."""
    if start_date:
        return start_date.replace("-", "") == f"{date:%Y%m%d}"
    return clock is None or abs(train.time - clock) <= LONGEST_DELAY


def _report(
    train: Train,
    predicted: Mapping[TripReference, Prediction],
    tracks: Mapping[str, str],
) -> Report | None:
    """A train made of several trips runs while any does, and is as late as the latest."""
    running = {trip: each for trip, each in predicted.items() if not each.cancelled}
    if not running:
        return Report(cancelled=True) if len(predicted) >= len(train.trips) else None
    arrivals, departures, track = [], [], None
    for trip, each in running.items():
        if each.arrival is not None and trip.call.arrival is not None:
            arrivals.append(each.arrival)
        if each.departure is not None and trip.call.departure is not None:
            departures.append(each.departure)
        if each.stop != trip.call.stop and tracks.get(each.stop, train.track) != train.track:
            track = tracks[each.stop]
    if not (arrivals or departures or track):
        return None
    leaving = max([0, *departures])
    if train.arrival is None:
        return Report(leaving, track=track)
    delay = max(arrivals, default=0)
    return Report(delay, leaving if leaving > delay else 0, track=track)
