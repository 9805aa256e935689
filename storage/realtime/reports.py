"""One reading of a live feed, for one station."""

import datetime
import threading
from dataclasses import dataclass

from railway.errors import Fault
from railway.matching.reports import Matched, match_updates
from railway.station.model import Station
from railway.words import tr
from storage.realtime.fetch import LastReply, Source, fetch
from storage.realtime.message import Message
from storage.realtime.updates import plain_update
from storage.service_time import day_start, local_time


@dataclass(frozen=True)
class Reading(Matched):
    """What a feed says, and when it said so."""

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
    last: LastReply | None = None,
) -> Reading:
    """Fetch a feed and read it. `stop` and `last` are as for `fetch`."""
    return read_message(station, Message(fetch(source, stop, last), str(source)), date)


def read_message(station: Station, message: Message, date: datetime.date | None = None) -> Reading:
    """The service day is `date`, or else the station's, or else that of the message."""
    zone = station.settings.timezone
    made = local_time(message.made_at, zone) if message.made_at else None
    date = date or station.settings.date or (made.date() if made else datetime.date.today())
    start = day_start(date, zone)
    clock = message.made_at - start if message.made_at else None
    updates = (plain_update(update, date, start) for update in message.trip_updates())
    found = match_updates(station, updates, clock)
    doubt = None if found.reports else Fault(_why_empty(date, made), message.source)
    return Reading(
        found.reports, found.trains, found.tracks, found.warnings,
        message.made_at, clock, message.complete, doubt,
    )  # fmt: skip


def _why_empty(date: datetime.date, made: datetime.datetime | None) -> str:
    if made and made.date() != date:
        return tr("it was made on {made}, and says nothing of the station's trains on {date}",
                  made=made.date(), date=date)  # fmt: skip
    return tr("it says nothing of the station's trains")
