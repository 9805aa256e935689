"""What `import` and `import-gtfs` share: the options, and writing and reporting the station."""

from pathlib import Path
from typing import Annotated

import typer

from cli.output import print_json, say
from desk.importing import Imported, on_layout
from storage.station.write import save_station

Out = Annotated[
    Path,
    typer.Option(
        metavar="FOLDER", help="Where to write: a folder, or an .xlsx workbook. Its layout is kept."
    ),
]
Ladder = Annotated[
    bool, typer.Option("--ladder-throat", help="Assume a ladder throat at each end.")
]
Connections = Annotated[
    bool, typer.Option("--suggest-connections", help="Guess connections if the feed has none.")
]


def write(imported: Imported, out: Path, *, as_json: bool) -> None:
    imported = on_layout(imported, out)
    station = imported.station
    save_station(out, station)
    counts = {"calls": imported.calls, "trains": len(station.trains), "tracks": imported.tracks}
    if as_json:
        print_json({**counts, "warnings": imported.warnings})
        return
    figures = ", ".join(f"{what} {count}" for what, count in counts.items())
    say(f"{station.settings.name}, {station.settings.date}: {figures}. Written to {out}.")
    for warning in imported.warnings:
        say(f"- {warning}")
