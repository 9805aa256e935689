"""A station's tables from one day of a feed, with a report of all that was guessed."""

import datetime
import zoneinfo
from collections.abc import Iterable
from dataclasses import dataclass
from itertools import accumulate
from pathlib import Path

from railway.errors import Fault, InputError
from railway.inference.handovers import with_handovers
from railway.inference.line_tracks import with_line_tracks
from railway.inference.margins import with_margins
from railway.inference.notes import Notes
from railway.station.model import Station
from railway.station.settings import Settings
from railway.station.timetable import Train
from railway.words import tr
from storage import limits
from storage.gtfs.day import find_place, read_day
from storage.gtfs.files import Progress, open_feed
from storage.gtfs.station import transfers
from storage.gtfs.station.lines import lay_lines
from storage.gtfs.station.names import plain
from storage.gtfs.station.tracks import assumed_tracks, lay_tracks, with_stops_as_tracks
from storage.gtfs.station.workings import (
    FeedCall,
    at_platforms,
    calls_at,
    gather_workings,
    in_one_block,
)
from storage.station.read import read_station
from storage.station.write import station_tables


@dataclass(frozen=True)
class Imported:
    station: Station
    # The rail stop times at the station on that service day. Several may make one train.
    calls: int
    warnings: tuple[str, ...]

    @property
    def tracks(self) -> int:
        """Whole tracks: sectors are not counted."""
        return sum(not track.part_of for track in self.station.tracks)


def infer_station(
    path: Path, name: str, date: datetime.date, progress: Progress | None = None
) -> Imported:
    notes = Notes()
    with open_feed(path, progress) as feed:
        day = read_day(feed, date)
        place = find_place(feed, day, name)
        calls = with_stops_as_tracks(calls_at(day, place), notes)
        _check_size(path, calls)
        rules = transfers.read_rules(feed, day, place, calls)
    workings = gather_workings(at_platforms(calls, notes), notes)
    walks = transfers.walking_times(rules, calls)
    tracks = lay_tracks(_track_names([working.train for working in workings], notes), walks, notes)
    trains, lines = lay_lines(day, place, workings, notes)
    stated = [*transfers.same_vehicles(rules, workings), *in_one_block(workings)]
    trains = with_handovers(trains, stated, notes)
    settings = Settings(
        name=plain(place.name),
        note=tr("Imported from {feed}. Lines, platforms, stock and margins are inferred.",
                feed=plain(path.resolve().name)),
        date=date,
        timezone=_timezone(day.timezone, notes),
    )  # fmt: skip
    station = Station(tracks, tuple(trains), line_tracks=lines, settings=settings)
    station = with_margins(with_line_tracks(station, notes), notes)
    station = transfers.with_transfer_times(station, rules, walks, notes)
    station = transfers.with_connections(station, rules, workings, notes)
    # Whatever the feed held, only a station that can be opened again is handed on.
    station, _ = read_station(station_tables(station))
    return Imported(station, len(calls), tuple(notes.sentences))


def _check_size(path: Path, calls: list[FeedCall]) -> None:
    if len(calls) > limits.TRAINS or len({call.track for call in calls}) > limits.TRACKS:
        cause = tr("the station is over the limit of {trains} trains or {tracks} tracks",
                   trains=limits.TRAINS, tracks=limits.TRACKS)  # fmt: skip
        raise InputError(Fault(cause, str(path)))


def _track_names(trains: list[Train], notes: Notes) -> Iterable[str]:
    if not (named := {train.track for train in trains if train.track}):
        return assumed_tracks(_most_at_once(trains), notes)
    notes.add(
        tr("The feed gives these trains no track, so Perron picks one"),
        [train.name for train in trains if not train.track],
    )
    return named


def _most_at_once(trains: list[Train]) -> int:
    """How many tracks the timetable needs with the usual margins."""
    usual = Settings()
    changes = []
    for train in trains:
        arrival = train.time - usual.boarding if train.arrival is None else train.arrival
        departure = train.time + usual.alighting if train.departure is None else train.departure
        changes += [(arrival - usual.approach, 1), (departure + usual.clearing, -1)]
    return max(accumulate(change for _, change in sorted(changes)))


def _timezone(name: str, notes: Notes) -> str:
    try:
        return zoneinfo.ZoneInfo(name).key
    except (KeyError, ValueError, OSError):
        notes.say(tr("The feed gives no known time zone. Set `timezone` before using a live feed."))
        return ""
