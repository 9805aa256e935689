"""A yard from its tables, and a night's plan as tables."""

from collections.abc import Sequence
from itertools import pairwise
from typing import get_args

from railway.clock import DAY, hm
from railway.errors import Fault, with_nearest
from railway.words import tr
from railway.yard.evaluate import Night
from railway.yard.model import Destination, Goal, Inbound, Method, Yard, whole_half_minutes
from storage import limits
from storage.planning import (
    above_zero,
    blaming,
    one_of,
    require_rows,
    signed_duration,
    source_of,
)
from storage.tables import cells
from storage.tables.notation import Parser
from storage.tables.schema import Column, Reading, Row, TableSpec, key, spelt_as
from storage.tables.settings import SETTINGS, read_settings
from storage.tables.sheet import Sheet, Tables

INBOUND = TableSpec(
    "inbound",
    (
        key("train", cells.name, "vlak"),
        Column("arrival", cells.time, required=True, aliases=("příjezd",)),
        key("processing_min", cells.duration, "zpracování", "doba zpracování"),
    ),
    required=True,
    extra=cells.count,
    aliases=("cílové vlaky",),
)
DESTINATIONS = TableSpec(
    "destinations",
    (
        key("destination", cells.name, "relace"),
        key("wagons_per_train", above_zero(cells.count), "norma"),
        key("distance_km", cells.number, "vzdálenost"),
    ),
    required=True,
    aliases=("relace",),
)
DELAYS = TableSpec(
    "delays",
    (key("train", cells.name, "vlak"), key("delay_min", signed_duration, "zpoždění")),
    aliases=("zpoždění",),
)
YARD_TABLES = INBOUND, DESTINATIONS, DELAYS, SETTINGS

_SETTING_PARSERS: dict[str, Parser] = {
    "name": cells.text,
    "note": cells.text,
    "crews": above_zero(cells.count),
    "goal": one_of(*get_args(Goal)),
    "method": one_of(*get_args(Method)),
    "even_trains": cells.flag,
}


def read_yard(tables: Tables) -> tuple[Yard, list[Fault]]:
    """The yard, and warnings about it."""
    reading = Reading(tables)
    rows = reading.unique(reading.rows(DESTINATIONS), "destination")
    require_rows(reading, DESTINATIONS, rows, limits.TABLE_COLUMNS)
    destinations = tuple(
        Destination(row["destination"], row["wagons_per_train"], row["distance_km"]) for row in rows
    )
    trains = _inbound(reading, [destination.name for destination in destinations])
    yard = Yard(destinations, trains, **read_settings(reading, _SETTING_PARSERS))
    delays = reading.unique(reading.rows(DELAYS), "train")
    reading.finish()
    for row in delays:
        with blaming(reading, row, "train"):
            yard = yard.delayed(row["train"], row["delay_min"])
    reading.finish()
    return yard, reading.warnings


def night_tables(night: Night) -> Tables:
    """The crews' jobs and the outbound trains."""
    jobs = ((job.train, str(job.crew), hm(job.start), hm(job.end)) for job in night.jobs)
    outbound = ((train.destination, hm(train.time), str(train.wagons)) for train in night.outbound)
    return {
        "order": Sheet(("train", "crew", "start", "end"), tuple(jobs)),
        "outbound": Sheet(("destination", "time", "wagons"), tuple(outbound)),
    }


def _inbound(reading: Reading, destinations: Sequence[str]) -> tuple[Inbound, ...]:
    source = source_of(reading, INBOUND)
    headings = {spelt_as(name, destinations): name for name in reading.extra_columns(INBOUND)}
    if len(headings) < len(reading.extra_columns(INBOUND)):
        reading.faults.append(Fault(tr("the column is there twice"), source))
    for name in [] if reading.faults else [name for name in headings if name not in destinations]:
        cause = tr("{name} is not in the table '{table}'", name=name, table=DESTINATIONS.name)
        reading.faults.append(Fault(with_nearest(cause, name, destinations), source, column=name))
    rows = reading.unique(reading.rows(INBOUND), "train")
    require_rows(reading, INBOUND, rows, limits.YARD_TRAINS)
    timed = sorted((row for row in rows if row["arrival"] is not None), key=lambda r: r["arrival"])
    _warn_of_midnight(reading, timed)
    # Local wagons have no arrival: they are there from the start.
    start = timed[0]["arrival"] if timed else 0
    trains = tuple(
        Inbound(
            row["train"],
            _on_half_minutes(reading, row, "arrival", start),
            _on_half_minutes(reading, row, "processing_min"),
            tuple(row.extra.get(headings.get(name, "")) or 0 for name in destinations),
        )
        for row in rows
    )
    if sum(sum(train.wagons) for train in trains) > limits.YARD_WAGONS:
        cause = tr("it has more than the limit of {limit} wagons", limit=limits.YARD_WAGONS)
        reading.faults.append(Fault(cause, source))
    return trains


def _on_half_minutes(reading: Reading, row: Row, column: str, blank: int = 0) -> int:
    seconds = whole_half_minutes(blank if row[column] is None else row[column])
    if row[column] not in (None, seconds):
        reading.warn(row, column, tr("rounded up to the next half-minute"))
    return seconds


def _warn_of_midnight(reading: Reading, by_arrival: Sequence[Row]) -> None:
    for before, after in pairwise(by_arrival):
        if after["arrival"] - before["arrival"] > DAY // 2:
            cause = tr(
                "{time} is taken as over twelve hours before the next train;"
                " if it is after midnight, write {later}",
                time=hm(before["arrival"]),
                later=hm(before["arrival"] + DAY),
            )
            reading.warn(before, "arrival", cause)
