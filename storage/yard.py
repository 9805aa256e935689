"""A yard from its tables, and a night's plan as tables."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from itertools import pairwise
from typing import get_args

from railway.clock import DAY, hm
from railway.errors import Fault, with_nearest
from railway.words import tr
from railway.yard.evaluate import Night
from railway.yard.model import Destination, Goal, Inbound, Job, Method, Yard, whole_half_minutes
from storage import limits
from storage.planning import above_zero, one_of, require_rows
from storage.tables import cells
from storage.tables.notation import Parser
from storage.tables.schema import Column, Reading, Row, TableSpec, key, optional, spelt_as
from storage.tables.settings import SETTINGS, read_settings
from storage.tables.sheet import Sheet, Tables


def _distance(cell: str) -> float:
    return cells.number(cells.less_unit(cell, "km"))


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
        key("distance_km", _distance, "vzdálenost"),
    ),
    required=True,
    aliases=("relace",),
)
DELAYS = TableSpec(
    "delays",
    (key("train", cells.name, "vlak"), key("delay_min", cells.signed_duration, "zpoždění")),
    aliases=("zpoždění",),
)
BEGUN = TableSpec(
    "begun",
    (
        key("train", cells.name, "vlak"),
        key("crew", above_zero(cells.count), "četa"),
        key("start", cells.time, "začátek"),
        optional("end", cells.time, "konec"),
    ),
    aliases=("zahájeno",),
)
# A result's jobs, to be read again.
ORDER = TableSpec("order", BEGUN.columns, required=True)
YARD_TABLES = INBOUND, DESTINATIONS, DELAYS, BEGUN, SETTINGS

_SETTING_PARSERS: dict[str, Parser] = {
    "name": cells.text,
    "note": cells.text,
    "crews": above_zero(cells.count),
    "goal": one_of(*get_args(Goal)),
    "method": one_of(*get_args(Method)),
    "even_trains": cells.flag,
    "reception_tracks": above_zero(cells.count),
    "now": cells.time,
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
        with reading.blaming(row, "train"):
            yard = yard.delayed(row["train"], row["delay_min"])
    reading.finish()
    if yard.now is not None:
        yard = yard.at(yard.now, ())
    begun = _jobs(reading, BEGUN, yard)
    reading.finish()
    return replace(yard, begun=begun), reading.warnings


def read_jobs(tables: Tables, yard: Yard) -> tuple[Job, ...]:
    """The jobs of an earlier result for this yard. Its clock says which of them have begun."""
    reading = Reading(tables)
    jobs = _jobs(reading, ORDER, yard)
    reading.finish()
    return jobs


def jobs_sheet(jobs: Iterable[Job]) -> Sheet:
    """As the tables `begun` and `order` have them."""
    rows = ((job.train, str(job.crew), hm(job.start), hm(job.end)) for job in jobs)
    return Sheet(BEGUN.header, tuple(rows))


def night_tables(night: Night) -> Tables:
    """The crews' jobs, the outbound trains, and the trains that are held outside."""
    outbound = ((train.destination, hm(train.time), str(train.wagons)) for train in night.outbound)
    held = tuple((train, hm(time)) for train, time in night.held.items())
    return {
        ORDER.name: jobs_sheet(night.jobs),
        "outbound": Sheet(("destination", "time", "wagons"), tuple(outbound)),
        "held": Sheet(("train", "until"), held),
    }


def _jobs(reading: Reading, spec: TableSpec, yard: Yard) -> tuple[Job, ...]:
    """In the order of their starts. Those that have begun must be possible."""
    jobs: dict[Job, Row] = {}
    for row in reading.unique(reading.rows(spec), "train"):
        if reading.refer(row, "train", yard.train_by_name, INBOUND.name):
            start = _on_half_minutes(reading, row, "start")
            usual = start + yard.train_by_name[row["train"]].processing
            end = _on_half_minutes(reading, row, "end", usual)
            jobs[Job(row["train"], row["crew"], start, end)] = row
    in_order = sorted(jobs, key=lambda job: (job.start, job.end))
    last: dict[int, Job] = {}
    for job in in_order:
        has_begun = spec is BEGUN or job.start < (yard.now or 0)
        if has_begun and (fault := _impossible(yard, job, last.get(job.crew))):
            reading.fault(jobs[job], *fault)
        last[job.crew] = job
    return tuple(in_order)


def _impossible(yard: Yard, job: Job, before: Job | None) -> tuple[str, str] | None:
    """The column and the reason, if a crew cannot have begun this job after the one before."""
    arrival = yard.train_by_name[job.train].arrival
    if yard.now is None or job.start > yard.now:
        return "start", tr("the clock, which is the setting 'now', has not come to this time")
    if job.start < arrival:
        cause = tr("work on {train} cannot have begun at {start}: it arrives at {arrival}",
                   train=job.train, start=hm(job.start), arrival=hm(arrival))  # fmt: skip
        return "start", cause
    if job.end < job.start:
        return "end", tr("the work ends before it starts")
    if job.crew > limits.YARD_TRAINS:
        return "crew", tr("there is no crew {n}", n=job.crew)
    if before and job.start < before.end:
        cause = tr("crew {n} works on {train} until {time}",
                   n=job.crew, train=before.train, time=hm(before.end))  # fmt: skip
        return "start", cause
    return None


def _inbound(reading: Reading, destinations: Sequence[str]) -> tuple[Inbound, ...]:
    source = reading.source_of(INBOUND)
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
