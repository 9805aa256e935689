"""The stops of a feed, gathered into stations."""

import re
import string
from collections import defaultdict
from typing import NamedTuple

from railway.inference.published import Place, Stop
from railway.position import Position
from storage.gtfs import fields
from storage.gtfs.files import Feed
from storage.names import BY_ROAD, given, plain

# Stops of one name with no parent are one station if they lie this close.
_SAME_STATION_METRES = 600
# Swiss feeds write `8502204:0:6CD`, and Belgian ones `8814001_12`.
_TRACK_IN_ID = re.compile(r"(?P<station>.+?)(?::\w*:|_)(?P<track>[0-9]{1,2}(?:[A-Za-z/-].{0,4})?)")
# Others write `Central Station, Platform 4` or `Mainz Hbf (Gleis 2a)`.
_TRACK_IN_NAME = re.compile(
    r"(?P<station>.*[^ ,(-])[ ,(-]{1,4}"
    r"(?:platform|track|gleis|voie|spoor|spår|spor|binario|vía|kolej|tor|vágány)"
    r" (?P<track>[0-9]{1,3}[a-z]{0,4}|[a-z])\)?",
    re.IGNORECASE,
)
# French feeds name the vehicle in the stop's id.
_COACH_IN_ID = re.compile(r"StopPoint:OCE(?:Car|Autocar|Bus)\b")


class _Row(NamedTuple):
    id: str
    name: str
    # The name without any track at its end.
    station_name: str
    parent: str
    code: str
    position: Position | None
    timezone: str
    by_road: bool


def read_stops(feed: Feed) -> dict[str, Stop]:
    """Every stop by its id, with its station and any track that it stands for."""
    optional = (
        "stop_name", "parent_station", "platform_code", "platform", "stop_lat", "stop_lon",
        "stop_timezone", "vehicle_type",
    )  # fmt: skip
    rows = {cells[0]: _row(*cells) for cells in feed.table("stops.txt", ("stop_id",), optional)}
    stations = _stations(rows)
    in_ids = _tracks_in_ids(stations)
    stops = {}
    for key, members in stations.items():
        head = rows.get(key) or min(members, key=lambda row: len(row.name))
        position = head.position or next((row.position for row in members if row.position), None)
        place = Place(key, plain(head.station_name), position, head.timezone)
        for row in members:
            track = row.code or in_ids.get(row.id, "")
            stops[row.id] = Stop(row.id, row.name, place, track and given(track), row.by_road)
    return stops


def _row(
    id: str, name: str, parent: str, code: str, platform: str, latitude: str, longitude: str,
    timezone: str, vehicle: str,
) -> _Row:  # fmt: skip
    name = station_name = name or id
    code = code or platform
    if match := _TRACK_IN_NAME.fullmatch(name):
        station_name, code = match["station"], code or match["track"]
    by_road = bool(fields.is_bus(vehicle) or _COACH_IN_ID.match(id) or BY_ROAD.match(code))
    position = _position(latitude, longitude)
    return _Row(id, name, station_name, parent, code, position, timezone, by_road)


def _position(latitude: str, longitude: str) -> Position | None:
    """Coordinates only refine guesses, so a faulty pair is as good as none."""
    try:
        position = Position(float(latitude), float(longitude))
    except ValueError:
        return None
    on_earth = abs(position.latitude) <= 90 and abs(position.longitude) <= 180
    return position if on_earth and position != (0, 0) else None


def _stations(rows: dict[str, _Row]) -> dict[str, list[_Row]]:
    """Stops by parent, whose own row may be missing. Those with none go by name and nearness."""
    parents = {row.parent for row in rows.values()}
    stations: dict[str, list[_Row]] = defaultdict(list)
    namesakes: dict[str, list[str]] = defaultdict(list)
    for row in sorted(rows.values(), key=lambda row: not (row.parent or row.id in parents)):
        key = row.parent or row.id
        if key in rows and rows[key].parent:  # a boarding area hangs from a platform
            key = rows[key].parent
        elif not row.parent and row.id not in parents:
            others = namesakes[row.station_name][-20:]
            key = next((other for other in others if _are_close(stations[other][0], row)), key)
        if key not in stations:
            namesakes[row.station_name].append(key)
        stations[key].append(row)
    return stations


def _are_close(one: _Row, other: _Row) -> bool:
    if one.position is None or other.position is None:
        return True
    return abs(one.position.offset(other.position)) <= _SAME_STATION_METRES


def _tracks_in_ids(stations: dict[str, list[_Row]]) -> dict[str, str]:
    """The end of an id is a track only where all that comes before it is the station's own id."""
    owners: dict[str, set[str]] = defaultdict(set)
    endings: dict[str, dict[str, str]] = defaultdict(dict)
    for key, members in stations.items():
        for row in members:
            if match := _TRACK_IN_ID.fullmatch(row.id):
                owners[match["station"]].add(key)
                endings[match["station"]][row.id] = match["track"]
    tracks: dict[str, str] = {}
    for stem, (key, *others) in owners.items():
        ids = {key, key.strip(string.ascii_letters), *(row.id for row in stations[key])}
        # Stops with no parent go under the id of the first, which may be a track like the rest.
        numbered_alike = key in endings[stem] and len(endings[stem]) > 1 and stem[-1].isdecimal()
        if not others and (stem in ids or numbered_alike):
            tracks |= endings[stem]
    return tracks
