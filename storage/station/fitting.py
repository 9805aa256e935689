"""Making sure that a station which Perron has inferred is one that it can open again."""

from dataclasses import replace

from railway.errors import Fault, InputError
from railway.inference.notes import Notes
from railway.matching.references import parse_reference
from railway.station.model import Station
from railway.station.timetable import Train
from railway.words import tr
from storage import limits
from storage.names import given
from storage.station.read import read_station
from storage.station.write import station_tables
from storage.tables import cells, layout

# How many calls either side of the station a trip keeps, where the whole of it will not fit.
_CALLS_KEPT = (32, 8, 2, 0)


def fitted_to_tables(station: Station, source: str, notes: Notes) -> Station:
    """The station as its tables read back, within their limits, or else an `InputError`."""
    # The trips may take half of the file.
    room = min(limits.CELL_CHARACTERS, limits.TABLE_BYTES // 2 // len(station.trains))
    trains = tuple(_within(train, room) for train in station.trains)
    notes.add(
        tr("These trains have more trips or stops than a table holds, so a live feed may not "
           "match them all"),
        [new.name for new, old in zip(trains, station.trains, strict=True) if new is not old],
    )  # fmt: skip
    stops = [s for s in station.stops if _reads_back(s.id) and _reads_back(s.station)]
    stops.sort(key=lambda stop: not stop.track)
    kept = tuple(stops[: limits.TABLE_ROWS - 1])
    tables = station_tables(replace(station, trains=trains, stops=kept))
    written = (cell for sheet in tables.values() for row in sheet.rows for cell in row)
    if max(map(len, written)) > limits.CELL_CHARACTERS:
        raise InputError(Fault(layout.too_long(), source))
    try:
        return read_station(tables)[0]
    except InputError as error:
        # The rows that it blames are in tables that the user has never seen.
        cause = tr("no station can be made of it: {cause}", cause=error.faults[0].cause)
        raise InputError(Fault(cause, source)) from error


def _reads_back(id: str) -> bool:
    return bool(id) and given(id) == id


def _within(train: Train, room: int) -> Train:
    trips = train.trips
    for calls in _CALLS_KEPT:
        if len(cells.from_names(trips)) > room:
            trips = tuple(str(parse_reference(trip).shortened(calls)) for trip in trips)
    while len(cells.from_names(trips)) > room:
        trips = trips[: len(trips) // 2]
    return train if trips is train.trips else replace(train, trips=trips)
