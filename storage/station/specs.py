"""The tables of a station and their columns."""

import zoneinfo

from railway.station.timetable import ALWAYS
from railway.words import tr
from storage.service_time import known_zone
from storage.tables import cells
from storage.tables.notation import Parser
from storage.tables.schema import Column, TableSpec, fold, key, optional
from storage.tables.settings import SETTINGS


def _waiting_time(cell: str) -> float:
    return ALWAYS if fold(cell) in ("always", "urcite", "vzdy") else cells.duration(cell)


def _side(cell: str) -> str:
    sides = {"left": "left", "right": "right", "vlevo": "left", "vpravo": "right"}
    if fold(cell) not in sides:
        raise ValueError(tr("'{cell}' is neither left nor right", cell=cell))
    return sides[fold(cell)]


def _direction(cell: str) -> str:
    directions = {"in": "in", "out": "out", "both": "", "vjezd": "in", "odjezd": "out", "oba": ""}
    if fold(cell) not in directions:
        raise ValueError(tr("'{cell}' is neither in nor out; leave it blank for both", cell=cell))
    return directions[fold(cell)]


def _timezone(cell: str) -> str:
    if exact := known_zone(cell):
        return exact
    for zone in zoneinfo.available_timezones():
        if zone.casefold() == cell.casefold():
            return zone
    raise ValueError(tr("'{cell}' is not a time zone such as Europe/Prague", cell=cell))


TRACKS = TableSpec(
    "tracks",
    (
        key("track", cells.name, "kolej", "číslo koleje"),
        optional("platform", cells.name, "nástupiště"),
        optional("length_m", cells.length, "délka", "užitečná délka"),
        optional("lines", cells.names, "tratě", "traťové koleje"),
        optional("part_of", cells.name, "část koleje"),
        optional("sectors", cells.names, "sektory"),
        optional("shared", cells.flag, "sdílená"),
    ),
    required=True,
    aliases=("koleje",),
)
TRAINS = TableSpec(
    "trains",
    (
        key("train", cells.name, "vlak", "číslo vlaku"),
        optional("category", cells.name, "kategorie", "druh", "druh vlaku"),
        Column("arrival", cells.call_time, required=True, aliases=("příjezd", "čas příjezdu")),
        Column("departure", cells.call_time, required=True, aliases=("odjezd", "čas odjezdu")),
        Column("track", cells.name, required=True, aliases=("kolej", "číslo koleje")),
        optional("from", cells.name, "z", "od", "odkud", "ze směru"),
        optional("to", cells.name, "do", "kam", "směr", "do směru"),
        optional("length_m", cells.length, "délka", "délka vlaku"),
        optional("stay_min", cells.duration, "pobyt"),
        optional("allowed_tracks", cells.names, "povolené koleje", "přípustné koleje"),
        optional("continues_as", cells.names, "pokračuje jako", "obrat"),
        optional("passengers", cells.count, "cestující", "počet cestujících"),
        optional("origin", cells.text, "výchozí stanice"),
        optional("destination", cells.text, "cílová stanice"),
        optional("trips", cells.texts),
        optional("stock_type", cells.name, "typ soupravy"),
    ),
    required=True,
    aliases=("vlaky",),
)
CONNECTIONS = TableSpec(
    "connections",
    (
        key("feeder", cells.name, "přijíždějící vlak", "od vlaku"),
        key("connecting", cells.name, "přípojný vlak", "přípoj"),
        optional("max_wait_min", _waiting_time, "čekací doba"),
        optional("passengers", cells.count, "cestující", "počet cestujících"),
    ),
    aliases=("přípoje",),
)
WAITING = TableSpec(
    "waiting",
    (
        key("feeder_category", cells.name, "kategorie přijíždějícího"),
        key("connecting_category", cells.name, "kategorie přípojného"),
        key("max_wait_min", _waiting_time, "čekací doba"),
    ),
    aliases=("čekací doby",),
)
CATEGORIES = TableSpec(
    "categories",
    (
        key("category", cells.name, "kategorie", "druh"),
        Column("weight", cells.weight, required=True, aliases=("váha",)),
        optional("late_share", cells.share, "podíl zpožděných"),
        optional("mean_delay_min", cells.duration, "průměrné zpoždění"),
    ),
    aliases=("kategorie",),
)
ROUTES = TableSpec(
    "routes",
    (
        key("line", cells.name, "trať", "traťová kolej"),
        key("track", cells.name, "kolej"),
        Column("sections", cells.names, required=True, aliases=("úseky",)),
        optional("name", cells.name, "název"),
        optional("approach_min", cells.duration, "doba vjezdu"),
        optional("clearing_min", cells.duration, "doba uvolnění"),
    ),
    aliases=("cesty", "vlakové cesty"),
)
LINES = TableSpec(
    "lines",
    (
        key("line", cells.name, "trať", "traťová kolej"),
        optional("side", _side, "strana"),
        optional("group", cells.name, "skupina"),
        optional("direction", _direction, "směr"),
        optional("headway_min", cells.duration, "následné mezidobí"),
        optional("single_track_min", cells.duration, "jednokolejný úsek"),
    ),
    aliases=("tratě",),
)
SIDINGS = TableSpec(
    "sidings",
    (
        key("siding", cells.name, "odstavná kolej"),
        optional("length_m", cells.length, "délka", "užitečná délka"),
        optional("side", _side, "strana"),
        optional("shunt_min", cells.duration, "doba posunu"),
    ),
    aliases=("odstavné koleje",),
)
TRANSFERS = TableSpec(
    "transfers",
    (
        key("from_platform", cells.name, "z nástupiště"),
        key("to_platform", cells.name, "na nástupiště"),
        key("transfer_min", cells.duration, "přestupní doba"),
    ),
    aliases=("přestupy",),
)
PREFERENCES = TableSpec(
    "preferences",
    (
        key("track", cells.name, "kolej"),
        key("preference", cells.share, "vhodnost"),
        optional("train", cells.name, "vlak"),
        optional("category", cells.name, "kategorie"),
        optional("planned_track", cells.name, "plánovaná kolej"),
    ),
    aliases=("preference",),
)
ESTIMATE_ERRORS = TableSpec(
    "estimate_errors",
    (
        key("lead_min", cells.signed_duration, "předstih"),
        key("estimate_min", cells.signed_duration, "odhad"),
        key("p10_min", cells.signed_duration),
        key("p50_min", cells.signed_duration),
        key("p90_min", cells.signed_duration),
    ),
    aliases=("chyby odhadů",),
)
STOPS = TableSpec(
    "feed_stops",
    (key("stop", cells.text), key("station", cells.text), optional("track", cells.name)),
)

STATION_TABLES = (
    TRACKS, TRAINS, CONNECTIONS, WAITING, CATEGORIES, ROUTES, LINES, SIDINGS, TRANSFERS,
    PREFERENCES, ESTIMATE_ERRORS, STOPS, SETTINGS,
)  # fmt: skip

_DURATIONS = (
    "approach", "clearing", "route_setting", "headway", "transfer", "short_transfer", "max_wait",
    "signal_grace", "alighting", "boarding", "lookahead", "next_service", "near_change",
    "far_change", "late_change", "announce", "lost_connection_cost", "divert_cost", "divert_notice",
    "swap_cost", "shunt_cost",
)  # fmt: skip
_WEIGHTS = (
    "delay_weight", "signal_wait_weight", "weight_a", "weight_b", "weight_c", "weight_d",
    "rule_track_weight", "rule_throat_weight", "rule_transfer_weight",
)  # fmt: skip
_FLAGS = (
    "sectional_release", "throat_assumed", "throat_mapped", "hold_by_passengers",
    "rule_throat_exponential",
)  # fmt: skip

SETTING_PARSERS: dict[str, Parser] = {
    "name": cells.text,
    "note": cells.text,
    "date": cells.date,
    "timezone": _timezone,
    **{f"{name}_min": cells.duration for name in _DURATIONS},
    **dict.fromkeys(_WEIGHTS, cells.weight),
    **dict.fromkeys(_FLAGS, cells.flag),
}
"""Each setting fills the field of `Settings` with its name, less any `_min`."""
