"""Making a station from a published timetable."""

import datetime
from dataclasses import replace
from pathlib import Path

from railway.inference.ladder import with_ladder_throat
from railway.inference.likely_connections import likely_connections
from railway.judging.judge import evaluate
from railway.running.situation import Situation
from railway.words import tr
from storage.gtfs.day import Contents, read_contents
from storage.gtfs.files import Progress, open_feed
from storage.gtfs.station.build import Imported, infer_station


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
    """The station with this name or id in a GTFS feed, on one service day.

    `ladder` assumes a throat, and `connections` suggests some where the feed lists none.
    """
    imported = infer_station(feed, name, date, progress)
    if ladder:
        imported = _with_throat(imported)
    if connections and not imported.station.connections:
        imported = _with_likely_connections(imported)
    return imported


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
