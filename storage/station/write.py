"""A station as tables. Reading them gives the same station."""

import shutil
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import astuple
from itertools import count
from pathlib import Path

from railway.clock import written
from railway.errors import Fault, InputError
from railway.station.infrastructure import Line, Route, Track
from railway.station.model import Station
from railway.station.settings import Settings
from railway.station.timetable import ALWAYS, Train
from railway.words import tr
from storage import disk
from storage.station import specs
from storage.tables.cells import from_duration, from_names, from_number
from storage.tables.files import check_form_is_written, holds_tables, write_tables
from storage.tables.schema import TableSpec
from storage.tables.sheet import Cells, Sheet, Tables


def save_station(path: Path, station: Station) -> None:
    """Write a workbook if the path ends in .xlsx, and else a folder of CSV files."""
    write_tables(path, station_tables(station), specs.STATION_TABLES)


def save_some_tables(path: Path, station: Station, some: Sequence[TableSpec]) -> Path | None:
    """In a folder the other files stay as they were typed.

    A workbook can only be written whole, so it is first copied. Returns that copy.
    """
    if path.is_dir():
        if not holds_tables(path, [specs.TRACKS]):
            raise InputError(Fault(tr("name the workbook itself, not its folder"), str(path)))
        tables = station_tables(station)
        write_tables(path, {spec.name: tables[spec.name] for spec in some}, some)
        return None
    check_form_is_written(path)
    copies = (path.with_name(f"{path.name}.{number}.bak") for number in count(1))
    with disk.replacing(copy := next(each for each in copies if not each.exists())) as draft:
        shutil.copyfile(path, draft)
    save_station(path, station)
    return copy


def station_tables(station: Station) -> Tables:
    """Every table with every column, the empty ones too."""
    rows: dict[str, Iterable[Cells]] = {
        "tracks": map(_track_cells, station.tracks),
        "trains": map(_train_cells, station.trains),
        "connections": (
            (c.feeder, c.connecting, _waiting_time(c.max_wait), from_number(c.passengers))
            for c in station.connections
        ),
        "waiting": ((*pair, _waiting_time(time)) for pair, time in station.waiting.items()),
        "categories": (
            (c.name, from_number(c.weight), from_number(c.late_share), from_duration(c.mean_delay))
            for c in station.categories
        ),
        "routes": map(_route_cells, station.routes),
        "lines": map(_line_cells, station.line_tracks),
        "sidings": (
            (s.name, from_number(s.length), s.side, from_duration(s.shunt)) for s in station.sidings
        ),
        "transfers": ((*pair, from_duration(time)) for pair, time in station.transfers.items()),
        "preferences": (
            (p.track, from_number(p.value), p.train, p.category, p.planned_track)
            for p in station.preferences
        ),
        "estimate_errors": (
            tuple(map(from_duration, astuple(row))) for row in station.estimate_errors
        ),
        "feed_stops": ((stop.id, stop.station, stop.track) for stop in station.stops),
        "settings": _settings(station.settings),
    }
    return {spec.name: Sheet(spec.header, tuple(rows[spec.name])) for spec in specs.STATION_TABLES}


def _track_cells(track: Track) -> Cells:
    return (
        track.name,
        track.platform,
        from_number(track.length),
        from_names(track.lines),
        track.part_of,
        from_names(track.sectors),
        "yes" if track.shared else "",
    )


def _route_cells(route: Route) -> Cells:
    times = map(from_duration, (route.approach, route.clearing))
    return route.line, route.track, from_names(route.sections), route.name, *times


def _line_cells(line: Line) -> Cells:
    times = map(from_duration, (line.headway, line.single_track))
    return line.name, line.side, line.group, line.direction, *times


def _train_cells(train: Train) -> Cells:
    return (
        train.name,
        train.category,
        written(train.arrival),
        written(train.departure),
        train.track or "",
        train.from_line,
        train.to_line,
        from_number(train.length),
        from_duration(train.stay),
        from_names(train.allowed_tracks),
        from_names(train.continues_as),
        from_number(train.passengers),
        train.origin,
        train.destination,
        from_names(train.trips),
        train.stock_type,
    )


def _settings(settings: Settings) -> Iterator[Cells]:
    """Defaults are written too: a stored station must not change when a later default does."""
    for name in specs.SETTING_PARSERS:
        value = getattr(settings, name.removesuffix("_min"))
        if name.endswith("_min"):
            yield name, from_duration(value)
        elif isinstance(value, bool):
            yield name, "yes" if value else "no"
        elif isinstance(value, int | float):
            yield name, from_number(value)
        elif value:
            yield name, str(value)


def _waiting_time(time: float | None) -> str:
    return "always" if time == ALWAYS else from_duration(time)
