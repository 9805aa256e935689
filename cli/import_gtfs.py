from pathlib import Path
from typing import Annotated

import typer

from cli.arguments import option
from cli.importing import Connections, Ladder, Out, write
from cli.output import AsJson
from desk.importing import import_station
from storage.tables import cells


def command(
    feed: Annotated[Path, typer.Argument(metavar="FEED", help="A GTFS feed: a zip or a folder.")],
    station: Annotated[str, typer.Option(metavar="NAME", help="The station's name or stop id.")],
    date: Annotated[str, typer.Option(metavar="YYYY-MM-DD", help="The service day.")],
    out: Out,
    ladder: Ladder = False,
    connections: Connections = False,
    as_json: AsJson = False,
) -> None:
    """Write a station's tables from one day of a GTFS feed, and report what was guessed."""
    with option("--date", date):
        day = cells.date(date)
    imported = import_station(feed, station, day, ladder=ladder, connections=connections)
    write(imported, out, as_json=as_json)
