"""Making a station from a published timetable."""

import datetime
from dataclasses import dataclass, replace
from pathlib import Path

from railway.errors import Fault, InputError
from railway.inference.ladder import with_ladder_throat
from railway.inference.likely_connections import likely_connections
from railway.inference.notes import Notes
from railway.inference.published import Timetable
from railway.inference.station import infer_station
from railway.inference.workings import PublishedCall, calls_of
from railway.judging.judge import evaluate
from railway.running.situation import Situation
from railway.station.model import Station
from railway.words import tr
from storage import limits
from storage.gtfs.day import Contents, read_contents
from storage.gtfs.files import Progress, open_feed
from storage.gtfs.timetable import read_timetable
from storage.station.fitting import fitted_to_tables


@dataclass(frozen=True)
class Imported:
    """A station, and the report of all that was guessed."""

    station: Station
    # The rail stop times at the station on that service day. Several may make one train.
    calls: int
    warnings: tuple[str, ...]

    @property
    def tracks(self) -> int:
        """Whole tracks: sectors are not counted."""
        return sum(not track.part_of for track in self.station.tracks)


def feed_contents(feed: Path, progress: Progress | None = None) -> Contents:
    """The stations and dates that can be imported from a GTFS feed."""
    with open_feed(feed, progress) as opened:
        return read_contents(opened)


def import_station(
    feed: Path,
    name: str,
    date: datetime.date,
    *,
    ladder: bool = False,
    connections: bool = False,
    progress: Progress | None = None,
) -> Imported:
    """The station with this name or id in a GTFS feed, on one service day."""
    timetable = read_timetable(feed, name, date, progress)
    return station_from(timetable, ladder=ladder, connections=connections)


def station_from(
    timetable: Timetable, *, ladder: bool = False, connections: bool = False
) -> Imported:
    """The station of a timetable in any format. It is always one that can be opened again.

    `ladder` assumes a throat, and `connections` suggests some where the timetable lists none.
    """
    calls, notes = calls_of(timetable), Notes()
    _check_size(timetable, calls)
    station = fitted_to_tables(infer_station(timetable, notes), timetable.source, notes)
    count = sum(not call.trip.day for call in calls)
    imported = Imported(station, count, (*timetable.warnings, *notes.sentences))
    if ladder:
        imported = _with_throat(imported)
    if connections and not imported.station.connections:
        imported = _with_likely_connections(imported)
    return imported


def _check_size(timetable: Timetable, calls: list[PublishedCall]) -> None:
    if not calls:
        cause = tr("no train calls at a station named {name}", name=timetable.place.name)
        raise InputError(Fault(cause, timetable.source))
    if len(calls) > limits.TRAINS or len({call.track for call in calls}) > limits.TRACKS:
        cause = tr("the station is over the limit of {trains} trains or {tracks} tracks",
                   trains=limits.TRAINS, tracks=limits.TRACKS)  # fmt: skip
        raise InputError(Fault(cause, timetable.source))


def _with_throat(imported: Imported) -> Imported:
    station = with_ladder_throat(imported.station)
    crossings = sum(each.kind == "route" for each in evaluate(Situation(station)).conflicts)
    warning = tr(
        "The throat is assumed: ladders of {sections} sections in all. "
        "Crossings in it on the published day: {crossings}.",
        sections=len(station.sections),
        crossings=crossings,
    )
    return replace(imported, station=station, warnings=(*imported.warnings, warning))


def _with_likely_connections(imported: Imported) -> Imported:
    station = replace(imported.station, connections=likely_connections(imported.station))
    warning = tr(
        "Likely connections are guessed from the timetable, and trains will be held for them: {n}.",
        n=len(station.connections),
    )
    return replace(imported, station=station, warnings=(*imported.warnings, warning))
