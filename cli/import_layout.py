from pathlib import Path
from typing import Annotated

import typer

from cli.output import AsJson, print_json, say
from desk.layout import Corrections, MappedStation, lay_out, open_map, station_in
from railway.station.sides import LEFT, RIGHT
from storage.station.write import save_station


def command(
    source: Annotated[
        str,
        typer.Argument(
            metavar="MAP", help="An .osm.pbf, .osm or Overpass JSON file, or an Overpass address."
        ),
    ],
    station: Annotated[
        str, typer.Option(metavar="NAME", help="The station's name on the map, or LAT,LON.")
    ],
    out: Annotated[
        Path,
        typer.Option(metavar="FOLDER", help="Where to write. A station there keeps its trains."),
    ],
    radius: Annotated[
        float | None,
        typer.Option(metavar="M", help="The boundary, in metres from the station's middle."),
    ] = None,
    as_json: AsJson = False,
) -> None:
    """Write a station's tracks, lines and routes from OpenStreetMap, and report each guess."""
    timetable = station_in(out)
    radii = {} if radius is None else dict.fromkeys((LEFT, RIGHT), radius)
    plan = MappedStation(open_map(source, station), station).plan(Corrections(radii))
    fitted = lay_out(plan, timetable)
    made = fitted.station
    save_station(out, made)
    counts = {
        "tracks": len(plan.tracks),
        "lines": len(made.lines),
        "sidings": len(made.sidings),
        "routes": len(made.routes),
        "sections": len(made.sections),
        "trains": len(made.trains),
    }
    if as_json:
        print_json({**counts, "warnings": fitted.guesses})
        return
    figures = ", ".join(f"{what} {count}" for what, count in counts.items())
    say(f"{made.settings.name}: {figures}. Written to {out}.")
    say(made.settings.note)
    for guess in fitted.guesses:
        say(f"- {guess}")
