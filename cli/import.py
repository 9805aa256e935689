from pathlib import Path
from typing import Annotated

import typer

from cli.arguments import option
from cli.importing import Connections, Ladder, Out, write
from cli.output import AsJson
from desk.importing import Sources
from storage.realtime.fetch import Source
from storage.tables import cells


def command(
    sources: Annotated[
        list[str],
        typer.Argument(
            metavar="SOURCE...",
            help="GTFS, Deutsche Bahn's plan files or their service's address, or CIF.",
        ),
    ],
    out: Out,
    station: Annotated[
        str | None, typer.Option(metavar="NAME", help="Its name or id, if there are several.")
    ] = None,
    date: Annotated[
        str | None,
        typer.Option(metavar="YYYY-MM-DD", help="The day. Without it, the only one, or today."),
    ] = None,
    ladder: Ladder = False,
    connections: Connections = False,
    as_json: AsJson = False,
) -> None:
    """Write a station's tables from timetables of any format, and report what was guessed."""
    with option("--date", date):
        day = None if date is None else cells.date(date)
    found = Sources([Source.of(each) if "://" in each else Path(each) for each in sources])
    imported = found.station(station, day, ladder=ladder, connections=connections)
    write(imported, out, as_json=as_json)
