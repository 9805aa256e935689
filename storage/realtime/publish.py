"""The plan in force as a GTFS-Realtime feed, for passenger displays.

It passes `gtfs-rt-validator` 0.3.0 with no error; the tests run that where it is installed.
"""

import datetime
from collections import defaultdict
from collections.abc import Iterable
from pathlib import Path
from typing import Any

from google.transit import gtfs_realtime_pb2 as gtfs

from railway.clock import hms
from railway.judging.evaluation import Evaluation
from railway.matching.identities import Identities, TripCall
from railway.matching.references import EXTRA, REPEATED, PlannedCall
from railway.running.moves import Call
from railway.running.plan import NO_CHOICE
from railway.running.situation import Situation
from railway.words import tr
from storage.disk import replacing
from storage.service_time import day_start, local_time

_Trip, _Stop = gtfs.TripDescriptor, gtfs.TripUpdate.StopTimeUpdate


def publish(
    path: Path,
    situation: Situation,
    evaluation: Evaluation,
    made_at: datetime.datetime | None = None,
    date: datetime.date | None = None,
) -> None:
    """Write `plan_feed` whole, so that a display never reads half of it."""
    data = plan_feed(situation, evaluation, made_at, date)
    with replacing(path) as draft:
        draft.write_bytes(data)


def plan_feed(
    situation: Situation,
    evaluation: Evaluation,
    made_at: datetime.datetime | None = None,
    date: datetime.date | None = None,
) -> bytes:
    """A trip update for every train of the day, and an alert for every change of track.

    Unless `made_at` is given, the feed is dated by the station's clock where there is one. The
    service day is `date`, or else the station's, or else today.
    """
    settings = situation.station.settings
    instant = (made_at or datetime.datetime.now(datetime.UTC)).timestamp()
    date = date or settings.date or local_time(instant, settings.timezone).date()
    if made_at is None and situation.now is not None:
        instant = day_start(date, settings.timezone) + situation.now
    return _Publisher(situation, evaluation, date, max(0, int(instant))).feed()


class _Publisher:
    def __init__(
        self, situation: Situation, evaluation: Evaluation, date: datetime.date, instant: int
    ) -> None:
        self._situation, self._evaluation, self._date = situation, evaluation, date
        self._start = day_start(date, situation.station.settings.timezone)
        self._ids = situation.station.derived(Identities)
        self._stops = {track: stop for stop, track in reversed(self._ids.tracks.items())}
        self._message = gtfs.FeedMessage()
        header = self._message.header
        header.gtfs_realtime_version, header.timestamp = "2.0", instant
        header.incrementality = gtfs.FeedHeader.FULL_DATASET

    def feed(self) -> bytes:
        runs = defaultdict(list)
        for train, trip in self._ids.calls:
            # Nothing true can be said of a train that waits until further notice.
            call = self._evaluation.calls.get(train.name)
            if train.name not in self._evaluation.kept_out and not (call and call.stranded):
                runs[trip.trip, trip.day, trip.start].append(TripCall(train, trip))
        for calls in runs.values():
            self._add_run(sorted(calls, key=lambda call: call.reference.call.sequence or 0))
        return bytes(self._message.SerializeToString())

    def _add_run(self, calls: list[TripCall]) -> None:
        first, last = calls[0], calls[-1]
        trip, report = first.reference, self._situation.report
        update = self._message.entity.add(id=f"trip-{len(self._message.entity) + 1}").trip_update
        update.timestamp = self._message.header.timestamp
        self._name(update.trip, first)
        skips = any(trip.trip in report(call.train.name).skipping_trips for call in calls)
        if not skips and not any(map(self._forecast, calls)):
            update.trip.schedule_relationship = _Trip.CANCELED
            return
        if self._forecast(first) and report(first.train.name).starts_here:
            self._skip(update, trip.earlier)
        for place, each in enumerate(calls):
            if (call := self._forecast(each)) is None:
                self._skip(update, [each.reference.call])
                continue
            # A trip may list the arrival and the departure of one call as two stops.
            rows = [n for n, other in enumerate(calls) if other.train is each.train]
            self._add_call(update, each, call, arrives=place == rows[0], leaves=place == rows[-1])
        if self._forecast(last) and report(last.train.name).ends_here:
            self._skip(update, last.reference.later)

    def _name(self, descriptor: Any, each: TripCall) -> None:
        """The start is given only where it must be: consumers disagree on which time it is."""
        train, trip = each
        descriptor.trip_id = trip.trip
        descriptor.start_date = f"{self._date + datetime.timedelta(trip.day):%Y%m%d}"
        starts = {call.reference.start for call in self._ids.by_trip[trip.trip]}
        if trip.kind == REPEATED or len(starts) > 1:
            descriptor.start_time = hms(trip.start)
        elif trip.kind == EXTRA or (self._ids.imported and not train.trips):
            descriptor.schedule_relationship = _Trip.ADDED
        else:
            descriptor.schedule_relationship = _Trip.SCHEDULED

    def _forecast(self, each: TripCall) -> Call | None:
        """The train's call, unless this one of its trips takes no part in it."""
        train, trip = each
        report, call = self._situation.report(train.name), self._evaluation.calls.get(train.name)
        absent = (*report.cancelled_trips, *report.skipping_trips)
        # Where all its trips are absent and it runs, the dispatcher has overruled the feed.
        if call is None or (trip.trip in absent and len(absent) < len(train.trips)):
            return None
        comes = trip.call.arrival is not None and call.arrival is not None
        goes = trip.call.departure is not None and call.departure is not None
        return call if comes or goes else None

    def _skip(self, update: Any, calls: Iterable[PlannedCall]) -> None:
        for call in calls:
            self._add_stop(update, call).schedule_relationship = _Stop.SKIPPED

    def _add_stop(self, update: Any, planned: PlannedCall) -> Any:
        # The same id twice running reads as a slip, and the number is enough.
        again = any(stop.stop_id == planned.stop for stop in update.stop_time_update[-1:])
        stop = update.stop_time_update.add(schedule_relationship=_Stop.SCHEDULED)
        if planned.sequence is not None:
            stop.stop_sequence = planned.sequence
        if self._ids.imported and planned.stop == self._situation.station.settings.name:
            # A train that the dispatcher added is at the station as the feed knows it.
            stop.stop_id = self._ids.calls[0].reference.call.stop
        elif planned.stop and not (again and planned.sequence is not None):
            stop.stop_id = planned.stop
        return stop

    def _add_call(
        self, update: Any, each: TripCall, call: Call, *, arrives: bool, leaves: bool
    ) -> None:
        planned = each.reference.call
        before = max((stop.departure.time for stop in update.stop_time_update), default=0)
        stop = self._add_stop(update, planned)
        arrival, departure = call.arrival if arrives else None, call.departure if leaves else None
        if arrival is not None and planned.arrival is not None and planned.arrival < 0:
            arrival += planned.arrival  # the station's timetable has it only from midnight
        # Where the timetable has both times, both must be given, even for a train cut short.
        known = [time for time in (arrival, departure) if time is not None]
        # A trip that comes round again is forecast each time without regard to the last.
        if not known or self._start + known[0] <= before:
            stop.schedule_relationship = _Stop.NO_DATA
        else:
            for event, time, own in (
                (stop.arrival, known[0], planned.arrival),
                (stop.departure, known[-1], planned.departure),
            ):
                if own is not None:
                    event.time, event.delay = self._start + time, time - own
        if self._has_moved(call):
            self._assign(stop, call.track)
            if call.train.track and leaves:
                self._announce_track(update.trip, call)

    def _has_moved(self, call: Call) -> bool:
        """The track that Perron picks for a train with none is a guess until somebody names it."""
        if call.train.track:
            return call.track != call.train.track
        situation = self._situation
        sources = situation.feed, situation.fixed, self._evaluation.plan.choices
        return any(s.get(t.name, NO_CHOICE).track for s in sources for t in call.stock.trains)

    def _assign(self, stop: Any, track: str) -> None:
        """An assigned stop needs a sequence number, and takes the place of the stop's id."""
        if id := self._stops.get(track):
            if stop.HasField("stop_sequence"):
                stop.stop_time_properties.assigned_stop_id = id
                stop.ClearField("stop_id")
            else:
                stop.stop_id = id

    def _announce_track(self, trip: Any, call: Call) -> None:
        """Words reach a display even where the feed has no stop id for the track."""
        alert = self._message.entity.add(id=f"track-{len(self._message.entity) + 1}").alert
        alert.informed_entity.add().trip.CopyFrom(trip)
        alert.effect = gtfs.Alert.STOP_MOVED
        words = {"train": call.train.name, "track": call.track, "planned": call.train.track}
        alert.header_text.translation.add(text=tr("{train} uses track {track}", **words))
        alert.description_text.translation.add(
            text=tr("{train} uses track {track} instead of track {planned}.", **words)
        )
