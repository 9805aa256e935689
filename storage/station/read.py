"""A station from its tables, or everything that is wrong with them."""

from collections import Counter
from collections.abc import Mapping
from dataclasses import replace
from pathlib import Path
from typing import cast

from railway.clock import DAY, minutes
from railway.errors import Fault
from railway.station.estimate_errors import EstimateError
from railway.station.infrastructure import Direction, FeedStop, Line, Route, Siding, Track
from railway.station.model import Category, Preference, Station
from railway.station.settings import Settings
from railway.station.timetable import Connection, Train
from railway.words import tr
from storage import limits
from storage.station import checks, specs
from storage.tables import cells
from storage.tables.files import read_tables
from storage.tables.schema import Reading, Row
from storage.tables.settings import read_settings
from storage.tables.sheet import Tables


def load_station(path: Path) -> tuple[Station, list[Fault]]:
    """The station in a folder or workbook, and warnings about it. Unnamed, it takes the path's."""
    station, warnings = read_station(read_tables(path, specs.STATION_TABLES))
    if not station.settings.name:
        name = cells.clean(path.resolve().name if path.is_dir() else path.stem)
        station = replace(station, settings=replace(station.settings, name=name))
    return station, warnings


def read_station(tables: Tables) -> tuple[Station, list[Fault]]:
    """The station, and warnings about it."""
    reading = Reading(tables)
    reading.limit_rows(specs.TRACKS, limits.TRACKS)
    reading.limit_rows(specs.TRAINS, limits.TRAINS)
    tracks = _tracks(reading)
    routes = _routes(reading, tracks)
    lines = _line_tracks(reading)
    layout_is_sound = not reading.faults
    train_rows = {row["train"]: row for row in reading.unique(reading.rows(specs.TRAINS), "train")}
    trains = _trains(reading, train_rows, tracks)
    station = Station(
        tuple(tracks.values()),
        tuple(trains.values()),
        _connections(reading, trains, train_rows),
        routes,
        _categories(reading),
        _preferences(reading, tracks, train_rows),
        _waiting(reading),
        _transfers(reading, tracks),
        lines,
        Settings(**read_settings(reading, specs.SETTING_PARSERS)),
        _sidings(reading, tracks, trains),
        tuple(
            FeedStop(row["stop"], row["station"], row["track"] or "")
            for row in reading.rows(specs.STOPS)
        ),
        _estimate_errors(reading),
    )
    if layout_is_sound:
        checks.check_stock(reading, station, train_rows)
        checks.check_crowding(reading, station, train_rows)
    reading.finish()
    checks.warn_of_slips(reading, station, train_rows)
    return station, reading.warnings


def _tracks(reading: Reading) -> dict[str, Track]:
    rows = reading.unique(reading.rows(specs.TRACKS), "track")
    if not rows and not reading.faults:
        source = reading.source_of(specs.TRACKS)
        reading.faults.append(Fault(tr("a station needs at least one track"), source))
    whole = [row["track"] for row in rows if not row["part_of"]]
    for row in rows:
        reading.refer(row, "part_of", whole, "tracks")
    return {
        row["track"]: Track(
            row["track"],
            row["platform"] or "",
            row["length_m"],
            row["lines"] or (),
            row["part_of"] or "",
            row["sectors"] or (),
            bool(row["shared"]),
        )
        for row in rows
    }


def _trains(
    reading: Reading, rows: Mapping[str, Row], tracks: Mapping[str, Track]
) -> dict[str, Train]:
    """The trains whose rows are sound."""
    for row in rows.values():
        if tracks:
            reading.refer(row, "track", tracks, "tracks")
            reading.refer(row, "allowed_tracks", tracks, "tracks")
        reading.refer(row, "continues_as", rows, "trains")
    faulty = {(fault.source, fault.row) for fault in reading.faults}
    trains = {}
    for name, row in rows.items():
        if (row.source, row.number) in faulty:
            continue
        if row["arrival"] is None and row["departure"] is None:
            reading.fault(row, "arrival", tr("a train needs an arrival, a departure or both"))
        elif ((train := _train(row)).departure or 0) > limits.TIME:
            reading.fault(row, "departure", tr("the train leaves before it arrives"))
        else:
            trains[name] = train
    return trains


def _train(row: Row) -> Train:
    arrival, departure = row["arrival"], row["departure"]
    while arrival is not None and departure is not None and departure < arrival:
        departure += DAY
    return Train(
        name=row["train"],
        arrival=arrival,
        departure=departure,
        track=row["track"],
        category=row["category"] or "",
        from_line=row["from"] or "",
        to_line=row["to"] or "",
        length=row["length_m"],
        stay=row["stay_min"],
        allowed_tracks=row["allowed_tracks"] or (),
        continues_as=row["continues_as"] or (),
        passengers=row["passengers"],
        origin=row["origin"] or "",
        destination=row["destination"] or "",
        trips=row["trips"] or (),
        stock_type=row["stock_type"] or "",
    )


def _connections(
    reading: Reading, trains: Mapping[str, Train], train_rows: Mapping[str, Row]
) -> tuple[Connection, ...]:
    # Where the trains could not be read, that is told once, and not again for each connection.
    connections, are_read = [], bool(train_rows) or not reading.faults
    for row in reading.unique(reading.rows(specs.CONNECTIONS), "feeder", "connecting"):
        if are_read:
            reading.refer(row, "feeder", train_rows, "trains")
            reading.refer(row, "connecting", train_rows, "trains")
        feeder, connecting = trains.get(row["feeder"]), trains.get(row["connecting"])
        if feeder and feeder.arrival is None:
            reading.fault(row, "feeder", tr("{train} has no arrival", train=feeder.name))
        if connecting and connecting.departure is None:
            reading.fault(row, "connecting", tr("{train} has no departure", train=connecting.name))
        if row["feeder"] == row["connecting"]:
            reading.fault(row, "connecting", tr("a train cannot connect with itself"))
        connections.append(
            Connection(row["feeder"], row["connecting"], row["max_wait_min"], row["passengers"])
        )
    return tuple(connections)


def _routes(reading: Reading, tracks: Mapping[str, Track]) -> tuple[Route, ...]:
    return tuple(
        Route(
            row["line"],
            row["track"],
            row["sections"] or (),
            row["name"] or "",
            row["approach_min"],
            row["clearing_min"],
        )
        for row in reading.rows(specs.ROUTES)
        if tracks and reading.refer(row, "track", tracks, "tracks")
    )


def _line_tracks(reading: Reading) -> tuple[Line, ...]:
    lines, sides, sizes = [], dict[str, str](), Counter[str]()
    for row in reading.unique(reading.rows(specs.LINES), "line"):
        side, group, direction = (row[column] or "" for column in ("side", "group", "direction"))
        if side and group and sides.setdefault(group, side) != side:
            cause = tr("the lines of group {group} must all lie on one side", group=group)
            reading.fault(row, "side", cause)
        sizes[group] += 1
        if group and sizes[group] == limits.LINES_IN_A_GROUP + 1:
            cause = tr("the group has more than the limit of {limit} lines",
                       limit=limits.LINES_IN_A_GROUP)  # fmt: skip
            reading.fault(row, "group", cause)
        times = row["headway_min"], row["single_track_min"]
        lines.append(Line(row["line"], side, group, cast(Direction, direction), *times))
    return tuple(lines)


def _sidings(
    reading: Reading, tracks: Mapping[str, Track], trains: Mapping[str, Train]
) -> tuple[Siding, ...]:
    lines = {line for train in trains.values() for line in (train.from_line, train.to_line)}
    sidings = []
    for row in reading.unique(reading.rows(specs.SIDINGS), "siding"):
        if (name := row["siding"]) in tracks or name in lines:
            cause = tr("{name} is the name of a track or a line; a siding needs its own", name=name)
            reading.fault(row, "siding", cause)
        if row["shunt_min"] == 0:
            reading.fault(row, "shunt_min", tr("a shunt takes some time"))
        siding = Siding(name, row["length_m"], row["side"] or "")
        sidings.append(replace(siding, shunt=row["shunt_min"] or siding.shunt))
    return tuple(sidings)


def _categories(reading: Reading) -> tuple[Category, ...]:
    return tuple(
        Category(
            row["category"],
            1.0 if row["weight"] is None else row["weight"],
            row["late_share"],
            row["mean_delay_min"],
        )
        for row in reading.unique(reading.rows(specs.CATEGORIES), "category")
    )


def _preferences(
    reading: Reading, tracks: Mapping[str, Track], trains: Mapping[str, Row]
) -> tuple[Preference, ...]:
    preferences = []
    for row in reading.rows(specs.PREFERENCES):
        if tracks and trains:
            reading.refer(row, "track", tracks, "tracks")
            reading.refer(row, "planned_track", tracks, "tracks")
            reading.refer(row, "train", trains, "trains")
        selectors = (row[column] or "" for column in ("train", "category", "planned_track"))
        preferences.append(Preference(row["track"], row["preference"], *selectors))
    return tuple(preferences)


def _waiting(reading: Reading) -> dict[tuple[str, str], float]:
    pair = "feeder_category", "connecting_category"
    rows = reading.unique(reading.rows(specs.WAITING), *pair)
    return {(row[pair[0]], row[pair[1]]): row["max_wait_min"] for row in rows}


def _transfers(reading: Reading, tracks: Mapping[str, Track]) -> dict[tuple[str, str], int]:
    platforms = {track.platform for track in tracks.values()}
    pair = "from_platform", "to_platform"
    rows = reading.unique(reading.rows(specs.TRANSFERS), *pair)
    for row in rows:
        for column in pair:
            reading.refer(row, column, platforms, "tracks")
    return {(row[pair[0]], row[pair[1]]): row["transfer_min"] for row in rows}


def _estimate_errors(reading: Reading) -> tuple[EstimateError, ...]:
    spec, faults = specs.ESTIMATE_ERRORS, len(reading.faults)
    rows = reading.rows(spec)
    # A row that could not be read is not missing as well.
    is_whole = len(reading.faults) == faults
    by_lead: dict[int, dict[int, Row]] = {}
    for row in rows:
        lead, estimate = row["lead_min"], row["estimate_min"]
        if (first := by_lead.setdefault(lead, {}).setdefault(estimate, row)) is not row:
            name = f"{minutes(lead)}, {minutes(estimate)}"
            cause = tr("{name} is already in row {row}", name=name, row=first.number)
            reading.fault(row, "lead_min", cause)
        if is_whole and not row["p10_min"] <= row["p50_min"] <= row["p90_min"]:
            reading.fault(row, "p50_min", tr("p50_min must lie between p10_min and p90_min"))
    estimates = {row["estimate_min"] for row in rows}
    for lead, own in by_lead.items():
        if is_whole and len(own) < len(estimates):
            cause = tr(
                "every lead needs the same estimates, and lead {lead} has no row for {estimate}",
                lead=minutes(lead), estimate=minutes(min(estimates - own.keys())),
            )  # fmt: skip
            reading.fault(next(iter(own.values())), "estimate_min", cause)
    return tuple(EstimateError(*(row[column] for column in spec.header)) for row in rows)
