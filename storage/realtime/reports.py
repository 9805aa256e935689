"""One reading of a live feed of any format, for one station."""

import datetime
import threading
import time
from dataclasses import dataclass, field, replace

from railway.clock import HOUR
from railway.errors import Fault, InputError, PerronError
from railway.matching.identities import Identities
from railway.matching.reports import Matched, match_updates
from railway.running.situation import Report
from railway.station.model import Station
from railway.words import listed, tr
from storage.iris import document as iris
from storage.iris.changes import plain_updates
from storage.iris.plans import DAY_ENDS
from storage.iris.server import Heard, is_service
from storage.realtime import siri
from storage.realtime.fetch import LastReply, Source, fetch
from storage.realtime.message import Message
from storage.realtime.updates import plain_update
from storage.safe_xml import is_xml, root_of
from storage.service_time import day_start, local_time


@dataclass(frozen=True)
class Reading(Matched):
    """What a feed says, and when it said so."""

    # When the feed was made: in POSIX seconds if it says, and on the station's clock.
    made_at: int | None = None
    clock: int | None = None
    # It replaces all that earlier readings said.
    complete: bool = True
    # Why it has no reports.
    doubt: Fault | None = None


@dataclass
class Memory:
    """What one reading of a feed leaves for the next."""

    reply: LastReply = field(default_factory=LastReply)
    heard: Heard = field(default_factory=Heard)


def read_feed(
    station: Station,
    source: Source,
    date: datetime.date | None = None,
    stop: threading.Event | None = None,
    memory: Memory | None = None,
    now: float | None = None,
) -> Reading:
    """Fetch a feed and read it, telling the format by its content. `stop` is as for `fetch`.

    The service day is `date`, or else the station's, or else that of the feed.
    """
    memory = memory or Memory()
    data, name = fetch(source, stop, memory.reply), str(source)
    if not is_xml(data):
        return read_message(station, Message(data, name), date)
    root = root_of(data, name).tag
    if root in siri.ROOTS:
        return _read_siri(station, data, name, date)
    if root != iris.ROOT:
        cause = tr("it is XML, but neither SIRI nor Deutsche Bahn's changes")
        raise InputError(Fault(cause, name))
    document = iris.read_document(data, name)
    now = time.time() if now is None else now
    made_at = int(now) if is_service(source.address) else document.newest_message
    day = _Day(station, date, made_at, name)
    memory.heard.take(document)
    warnings = _fetch_plans(source, memory.heard, day, now, stop)
    reading = _read_heard(station, document.station, memory.heard, day)
    return replace(reading, warnings=(*warnings, *reading.warnings))


def read_message(station: Station, message: Message, date: datetime.date | None = None) -> Reading:
    """A GTFS-Realtime message."""
    day = _Day(station, date, message.made_at, message.source)
    updates = (plain_update(update, day.date, day.start) for update in message.trip_updates())
    return day.reading(match_updates(station, updates, day.clock), complete=message.complete)


class _Day:
    """The service day that a feed is read for."""

    def __init__(
        self, station: Station, date: datetime.date | None, made_at: int | None, source: str
    ) -> None:
        zone, self._made_at, self._source = station.settings.timezone, made_at, source
        self._made_on = local_time(made_at, zone).date() if made_at else None
        self.date = date or station.settings.date or self._made_on or datetime.date.today()
        self.start = day_start(self.date, zone)
        self.clock = made_at - self.start if made_at else None

    def reading(self, found: Matched, *, complete: bool) -> Reading:
        doubt = None if found.reports or found.trains else Fault(self._why_empty(), self._source)
        return Reading(
            found.reports, found.trains, found.tracks, found.warnings, found.trips,
            self._made_at, self.clock, complete, doubt,
        )  # fmt: skip

    def _why_empty(self) -> str:
        if self._made_on and self._made_on != self.date:
            return tr("it was made on {made}, and says nothing of the station's trains on {date}",
                      made=self._made_on, date=self.date)  # fmt: skip
        return tr("it says nothing of the station's trains")


def _read_siri(station: Station, data: bytes, source: str, date: datetime.date | None) -> Reading:
    """A delivery may hold only the journeys that have changed since the last."""
    delivery = siri.Delivery(data, source, station.settings.timezone)
    day = _Day(station, date, delivery.made_at, source)
    found = match_updates(station, delivery.updates(day.date, day.start), day.clock)
    if delivery.faults and not found.trips:
        raise InputError(delivery.faults[0])
    if faults := [str(fault) for fault in delivery.faults]:
        warning = tr("Parts of the feed cannot be read: {faults}.", faults=listed(faults, 3))
        found = replace(found, warnings=(*found.warnings, warning))
    return day.reading(found, complete=False)


def _fetch_plans(
    source: Source, heard: Heard, day: _Day, now: float, stop: threading.Event | None
) -> list[str]:
    """The changes are worth having even when a plan fails."""
    try:
        if is_service(source.address):
            heard.fetch_plans(source, now, range(day.start, day.start + DAY_ENDS), stop)
    except PerronError as error:
        return [tr("The plan of a coming hour is missing: {cause}.", cause=error)]
    return []


def _read_heard(station: Station, name: str, heard: Heard, day: _Day) -> Reading:
    name = name or station.settings.name
    updates = plain_updates(name, heard.planned, heard.changes_due, day.start)
    found = match_updates(station, updates, day.clock)
    if station.settings.date != day.date:
        found = replace(found, reports={**_unplanned(station, found, heard, day), **found.reports})
    # The newest message may be older than the last reading's, so it is no date for the feed.
    return replace(day.reading(found, complete=False), made_at=None)


def _unplanned(station: Station, found: Matched, heard: Heard, day: _Day) -> dict[str, Report]:
    """Another day's timetable has trains that today's plans lack, and those do not run."""
    running = {train.name for train, trip in station.derived(Identities).calls
               if trip.trip in found.trips}  # fmt: skip
    return {
        train.name: Report(cancelled=True)
        for train in station.trains
        for times in [(train.time, train.last_time)]
        if train.name not in running
        and all((day.start + time) // HOUR * HOUR in heard.hours for time in times)
    }
