from pathlib import Path
from typing import Annotated

import typer

from cli.output import AsJson, print_json, say
from cli.situation import option
from desk.importing import import_station
from storage.station.write import save_station
from storage.tables import cells


def command(
    feed: Annotated[Path, typer.Argument(metavar="FEED", help="A GTFS feed: a zip or a folder.")],
    station: Annotated[str, typer.Option(metavar="NAME", help="The station's name or stop id.")],
    date: Annotated[str, typer.Option(metavar="YYYY-MM-DD", help="The service day.")],
    out: Annotated[
        Path, typer.Option(metavar="FOLDER", help="Where to write: a folder, or an .xlsx workbook.")
    ],
    ladder: Annotated[
        bool, typer.Option("--ladder-throat", help="Assume a ladder throat at each end.")
    ] = False,
    connections: Annotated[
        bool, typer.Option("--suggest-connections", help="Guess connections if the feed has none.")
    ] = False,
    as_json: AsJson = False,
) -> None:
    """Write a station's tables from one day of a GTFS feed, and report what was guessed."""
    with option("--date", date):
        day = cells.date(date)
    imported = import_station(feed, station, day, ladder=ladder, connections=connections)
    save_station(out, imported.station)
    counts = {
        "calls": imported.calls,
        "trains": len(imported.station.trains),
        "tracks": imported.tracks,
    }
    if as_json:
        print_json({**counts, "warnings": imported.warnings})
        return
    figures = ", ".join(f"{what} {count}" for what, count in counts.items())
    say(f"{imported.station.settings.name}, {day}: {figures}. Written to {out}.")
    for warning in imported.warnings:
        say(f"- {warning}")
