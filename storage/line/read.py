"""A line from its tables, or everything that is wrong with them."""

from collections import defaultdict
from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from functools import reduce

from railway.clock import DAY
from railway.errors import Fault, InputError
from railway.line import alter
from railway.line.model import FOREVER, Line, LineSettings, LineStation, LineTrain
from railway.line.paths import Stay, through
from railway.words import tr
from storage import limits
from storage.line import specs
from storage.planning import require_rows
from storage.tables.schema import Reading, Row, TableSpec
from storage.tables.settings import read_settings
from storage.tables.sheet import Sheet, Tables


def read_line(tables: Tables, scenario: str | None = None) -> tuple[Line, list[Fault]]:
    """The line under a scenario, by default the one in its settings; and warnings about it."""
    reading = Reading(tables)
    for spec in (specs.FREIGHT, specs.RESTRICTIONS, specs.CLOSURES, specs.LINE_CLOSURES):
        reading.limit_rows(spec, limits.LINE_WORKS)
    stations = _stations(reading)
    settings = LineSettings(**read_settings(reading, specs.SETTING_PARSERS))
    trains = _trains(reading, stations)
    alterations = [(spec, row, use) for spec, use in _ALTERATIONS for row in reading.rows(spec)]
    reading.finish()

    named = (settings.scenario, *(row["scenario"] for _, row, _ in alterations))
    scenarios = tuple(sorted(set(filter(None, named))))
    if scenario and scenario not in scenarios:
        cause = tr("there is no scenario {name}; there are: {names}", name=scenario,
                   names=", ".join(scenarios) or "-")  # fmt: skip
        raise InputError(cause)
    if scenario is not None:
        settings = replace(settings, scenario=scenario)
    line = Line(stations, trains, settings=settings, scenarios=scenarios)
    for spec, row, use in alterations:
        # The rows of other scenarios are tried too, so that their faults show.
        with reading.blaming(row, spec.columns[0].name):
            altered = use(line, row)
            line = altered if row["scenario"] in (None, settings.scenario) else line
    reading.finish()
    return line, reading.warnings


def with_row(line: Line, spec: TableSpec, record: Mapping[str, str]) -> Line:
    """The line as one more row of a table of orders would leave it."""
    reading = Reading({spec.name: Sheet.of(spec.header, [record])})
    rows = reading.rows(spec)
    if reading.faults:
        raise InputError(*(fault.cause for fault in reading.faults))
    return reduce(dict(_ALTERATIONS)[spec], rows, line)


def _stations(reading: Reading) -> tuple[LineStation, ...]:
    rows = reading.unique(reading.rows(specs.STATIONS), "station")
    require_rows(reading, specs.STATIONS, rows, limits.LINE_STATIONS)
    in_order = sorted(rows, key=lambda row: row["km"])
    if [row["km"] for row in rows] == [row["km"] for row in reversed(in_order)]:
        in_order = rows
    elif strayed := [row for row, due in zip(rows, in_order, strict=True) if row is not due]:
        cause = tr("the stations are not in order of km, so they are taken in that order")
        reading.warn(strayed[0], "km", cause)
    return tuple(_station(reading, row) for row in in_order)


def _station(reading: Reading, row: Row) -> LineStation:
    tracks, working = row["line_tracks"] or 2, row["working"]
    if working == "by direction" and tracks % 2:
        reading.fault(row, "working", tr("this needs an even number of line tracks"))
    if working == "fast and slow" and tracks != 4:
        reading.fault(row, "working", tr("this needs four line tracks"))
    return LineStation(
        row["station"], row["km"], row["tracks"], tracks, row["headway_min"], working
    )


def _trains(reading: Reading, stations: Sequence[LineStation]) -> tuple[LineTrain, ...]:
    sound = not reading.faults
    places = {station.name: place for place, station in enumerate(stations)}
    calls = defaultdict(list)
    for row in reading.unique(reading.rows(specs.TIMETABLE), "train", "station"):
        calls[row["train"]].append(row)
        if sound:
            reading.refer(row, "station", places, "stations")
    require_rows(reading, specs.TIMETABLE, [*calls], limits.TRAINS)
    if reading.faults:
        return ()
    trains = (_train(reading, rows, stations, places) for rows in calls.values())
    return tuple(train for train in trains if train)


def _train(
    reading: Reading, rows: list[Row], stations: Sequence[LineStation], places: Mapping[str, int]
) -> LineTrain | None:
    name = rows[0]["train"]
    timed = [row for row in rows if (row["arrival"], row["departure"]) != (None, None)]
    if len(timed) < 2:
        reading.fault(rows[0], "train", tr("{train} needs times at two stations", train=name))
        return None
    # The rows may come in any order: the train runs the way in which its times make most sense.
    backwards = places[timed[0]["station"]] > places[timed[-1]["station"]]
    timed.sort(key=lambda row: places[row["station"]], reverse=backwards)
    attempts = [(way, *_stays(way, places)) for way in (timed, timed[::-1])]
    way, stays, faults = min(attempts, key=lambda attempt: len(attempt[2]))
    for row, column in faults:
        reading.fault(row, column, tr("{train} is here earlier than its time before", train=name))
    category = next((row["category"] for row in rows if row["category"]), "")
    starts, ends = way[0]["arrival"] is None, way[-1]["departure"] is None
    return LineTrain(name, category, *through(stations, stays), starts, ends)


def _stays(
    rows: Sequence[Row], places: Mapping[str, int]
) -> tuple[list[Stay], list[tuple[Row, str]]]:
    """The times, carried past midnight, and the cells at which they run backwards."""
    stays, faults, last = [], [], 0
    for row in rows:
        times = []
        for column, other in (("arrival", "departure"), ("departure", "arrival")):
            time = row[other] if row[column] is None else row[column]
            while time < last - DAY // 2:
                time += DAY
            if time < last:
                faults.append((row, column))
            times.append(last := time)
        stays.append((places[row["station"]], times[0], times[1]))
    return stays, faults


def _freight(line: Line, row: Row) -> Line:
    ends = row["from"], row["to"]
    line = alter.add_freight(line, row["train"], ends, row["departure"], row["speed_kmh"])
    return _standing(line, row["train"], row)


def _category(line: Line, row: Row) -> Line:
    line = _standing(line, row["category"], row)
    return alter.keep_clock_face(line, row["category"]) if row["clock_face"] else line


def _one_train(line: Line, row: Row) -> Line:
    line = _standing(line, row["train"], row)
    return alter.keep_clock_face(line, row["train"], row["service"]) if row["service"] else line


def _standing(line: Line, name: str, row: Row) -> Line:
    line.named(name)
    if row["weight"] is not None:
        line = alter.prioritise(line, name, row["weight"])
    if row["flexibility_min"] is not None:
        line = alter.loosen(line, name, row["flexibility_min"])
    if row["fast_line"] is not None:
        line = alter.take_fast_line(line, name, row["fast_line"])
    return line


def _fixed_time(line: Line, row: Row) -> Line:
    if row["arrive_by"] is None and row["leave_from"] is None:
        raise InputError(tr("give arrive_by, leave_from or both"))
    times = row["arrive_by"], row["leave_from"]
    return alter.keep_connection(line, row["train"], row["station"], *times)


def _shift(line: Line, row: Row) -> Line:
    return alter.shift(line, row["train"], row["shift_min"])


def _restriction(line: Line, row: Row) -> Line:
    if (row["total_min"], row["extra_min"], row["speed_kmh"]) == (None, None, None):
        raise InputError(tr("give total_min, extra_min or speed_kmh"))
    return alter.restrict_speed(
        line,
        (row["from"], row["to"]),
        extra=row["extra_min"] or 0,
        total=row["total_min"] or 0,
        speed=row["speed_kmh"],
        period=_period(row),
    )


def _line_closure(line: Line, row: Row) -> Line:
    ends = row["from"], row["to"]
    return alter.close_line_track(line, ends, _period(row), fast=bool(row["fast_line"]))


def _closure(line: Line, row: Row) -> Line:
    return alter.close_tracks(line, row["station"], row["tracks"], _period(row))


def _decision(line: Line, row: Row) -> Line:
    if row["decision"] == "cancel":
        return alter.withdraw(line, row["train"])
    return alter.fix(line, row["train"], row["shift_min"] or 0)


def _period(row: Row) -> alter.Period:
    start, end = row["start"] or 0, FOREVER if row["end"] is None else row["end"]
    return start, end + DAY if end < start else end


_ALTERATIONS: tuple[tuple[TableSpec, Callable[[Line, Row], Line]], ...] = (
    (specs.FREIGHT, _freight),
    (specs.CATEGORIES, _category),
    (specs.TRAINS, _one_train),
    (specs.FIXED_TIMES, _fixed_time),
    (specs.SHIFTS, _shift),
    (specs.RESTRICTIONS, _restriction),
    (specs.CLOSURES, _closure),
    (specs.LINE_CLOSURES, _line_closure),
    (specs.DECISIONS, _decision),
)
