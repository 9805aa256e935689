"""The tables of a line and their columns."""

from typing import get_args

from railway.line.model import Working
from railway.words import tr
from storage.planning import above_zero, one_of
from storage.tables import cells
from storage.tables.notation import Parser
from storage.tables.schema import Column, TableSpec, key, optional
from storage.tables.settings import SETTINGS

_MOST_LINE_TRACKS = 20


def weight(cell: str) -> float:
    """A priority, to a hundredth."""
    if not (value := round(cells.weight(cell), 2)):
        raise ValueError(tr("'{cell}' must be at least 0.01", cell=cell))
    return value


def _line_tracks(cell: str) -> int:
    if not 1 <= (value := cells.count(cell)) <= _MOST_LINE_TRACKS:
        raise ValueError(tr("'{cell}' must be from 1 to {most}", cell=cell, most=_MOST_LINE_TRACKS))
    return value


def _kilometre(cell: str) -> float:
    return cells.signed_number(cells.less_unit(cell, "km"))


def speed(cell: str) -> float:
    """In km/h."""
    if (value := cells.number(cells.less_unit(cell, "km/h"))) < 1:
        raise ValueError(tr("'{cell}' must be at least 1", cell=cell))
    return value


_TRAIN = key("train", cells.name, "vlak")
_STATION = key("station", cells.name, "stanice", "dopravna")
_STRETCH = key("from", cells.name, "z", "odkud"), key("to", cells.name, "do", "kam")
_PERIOD = optional("start", cells.time, "začátek"), optional("end", cells.time, "konec")
_SCENARIO = optional("scenario", cells.name, "scénář")
_WEIGHT = optional("weight", weight, "priority", "váha", "priorita")
_FAST_LINE = optional("fast_line", cells.flag, "rychlá kolej")
_FLEXIBILITY = optional("flexibility_min", cells.duration, "flexibilita")

STATIONS = TableSpec(
    "stations",
    (
        _STATION,
        key("km", _kilometre),
        key("tracks", above_zero(cells.count), "koleje", "počet kolejí"),
        optional("line_tracks", _line_tracks, "traťové koleje"),
        optional("headway_min", cells.duration, "mezidobí"),
        optional("working", one_of(*get_args(Working)), "provoz"),
    ),
    required=True,
    aliases=("stanice",),
)
TIMETABLE = TableSpec(
    "timetable",
    (
        _TRAIN,
        optional("category", cells.name, "kategorie", "druh"),
        _STATION,
        Column("arrival", cells.time, required=True, aliases=("příjezd",)),
        Column("departure", cells.time, required=True, aliases=("odjezd",)),
    ),
    required=True,
    aliases=("jízdní řád",),
)
CATEGORIES = TableSpec(
    "categories",
    (
        key("category", cells.name, "kategorie", "druh"),
        _WEIGHT,
        _FLEXIBILITY,
        optional("clock_face", cells.flag, "takt"),
        _FAST_LINE,
    ),
    aliases=("kategorie",),
)
TRAINS = TableSpec(
    "trains",
    (_TRAIN, _WEIGHT, _FLEXIBILITY, optional("service", cells.name, "linka"), _FAST_LINE),
    aliases=("vlaky",),
)
FIXED_TIMES = TableSpec(
    "fixed_times",
    (
        _TRAIN,
        _STATION,
        optional("arrive_by", cells.time, "příjezd nejpozději"),
        optional("leave_from", cells.time, "odjezd nejdříve"),
    ),
    aliases=("pevné časy",),
)
FREIGHT = TableSpec(
    "freight",
    (
        _TRAIN,
        *_STRETCH,
        key("departure", cells.time, "odjezd"),
        key("speed_kmh", speed, "rychlost"),
        _FLEXIBILITY,
    ),
    aliases=("nákladní trasy",),
)
SHIFTS = TableSpec(
    "shifts",
    (_TRAIN, key("shift_min", cells.signed_duration, "posun"), _SCENARIO),
    aliases=("posuny",),
)
RESTRICTIONS = TableSpec(
    "restrictions",
    (
        *_STRETCH,
        optional("extra_min", cells.duration, "přirážka"),
        optional("speed_kmh", speed, "rychlost"),
        *_PERIOD,
        _SCENARIO,
        optional("total_min", cells.duration, "přirážka celkem"),
    ),
    aliases=("pomalé jízdy",),
)
CLOSURES = TableSpec(
    "closures",
    (_STATION, key("tracks", cells.count, "koleje"), *_PERIOD, _SCENARIO),
    aliases=("výluky",),
)
LINE_CLOSURES = TableSpec(
    "line_closures",
    (*_STRETCH, *_PERIOD, _FAST_LINE, _SCENARIO),
    aliases=("traťové výluky",),
)
DECISIONS = TableSpec(
    "decisions",
    (
        _TRAIN,
        key("decision", one_of("fix", "cancel"), "rozhodnutí"),
        optional("shift_min", cells.signed_duration, "posun"),
        _SCENARIO,
    ),
    aliases=("rozhodnutí",),
)

LINE_TABLES = (
    STATIONS, TIMETABLE, SHIFTS, RESTRICTIONS, CLOSURES, DECISIONS, CATEGORIES, TRAINS,
    FIXED_TIMES, FREIGHT, SETTINGS, LINE_CLOSURES,
)  # fmt: skip

SETTING_PARSERS: dict[str, Parser] = {
    "name": cells.text,
    "note": cells.text,
    "scenario": cells.name,
    "flexibility_min": cells.duration,
    "headway_min": cells.duration,
    "reuse_gap_min": cells.duration,
    "quadratic": cells.flag,
    "never_early": cells.flag,
}
"""Each setting fills the field of `LineSettings` with its name, less any `_min`."""
