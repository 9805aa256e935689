"""Finding a station in a map, by its name or its coordinates."""

import re
from statistics import fmean
from typing import NamedTuple

from railway.errors import Fault, InputError, with_nearest
from railway.layout.names import words
from railway.layout.survey import Stop, Survey
from railway.position import Position
from railway.words import tr

# Stops of one name that lie further apart, in metres, are different stations.
_ONE_STATION = 700
_COORDINATES = re.compile(r"\s*(-?\d{1,2}\.\d+)\s*,\s*(-?\d{1,3}\.\d+)\s*")


class Place(NamedTuple):
    """A station, with the stops that bear its name."""

    name: str
    middle: Position
    stops: tuple[Stop, ...] = ()
    # How many stops of that name lie elsewhere.
    namesakes: int = 0


def station_names(survey: Survey) -> list[str]:
    """Every station that the map names, sorted."""
    return sorted({stop.name for stop in survey.stops if stop.name})


def coordinates(text: str) -> Position | None:
    """Where the text is a latitude and a longitude, as `48.208, 15.624`."""
    match = _COORDINATES.fullmatch(text)
    return Position(float(match[1]), float(match[2])) if match else None


def find_place(survey: Survey, name: str) -> Place:
    """Of several stations with the name, the one with the most stops."""
    if position := coordinates(name):
        near = _around(survey, position, [stop for stop in survey.stops if stop.name])
        if not near:
            return Place(name.strip(), position)
        return _place(survey, near[0].name, [stop for stop in near if stop.name == near[0].name])
    wanted = words(name)
    own = [stop for stop in survey.stops if stop.name and words(stop.name) == wanted] or [
        stop for stop in survey.stops if stop.name and wanted in map(words, stop.other_names)
    ]
    if not own:
        raise InputError(Fault(_why_unknown(survey, name), survey.source))
    named = [stop for stop in survey.stops if words(stop.name) == words(own[0].name)]
    stops = max((_around(survey, survey.positions[stop.node], named) for stop in own), key=len)
    return _place(survey, own[0].name, stops)._replace(namesakes=len(named) - len(stops))


def _place(survey: Survey, name: str, stops: list[Stop]) -> Place:
    latitudes, longitudes = zip(*(survey.positions[stop.node] for stop in stops), strict=True)
    return Place(name, Position(fmean(latitudes), fmean(longitudes)), tuple(stops))


def _around(survey: Survey, middle: Position, stops: list[Stop]) -> list[Stop]:
    """The nearest first."""
    away = {stop: abs(middle.offset(survey.positions[stop.node])) for stop in stops}
    return sorted((stop for stop in stops if away[stop] <= _ONE_STATION), key=away.__getitem__)


def _why_unknown(survey: Survey, name: str) -> str:
    if known := station_names(survey):
        return with_nearest(tr("it has no station {name}", name=name), name, known)
    return tr("it names no station; give the station's latitude and longitude, as 48.208,15.624")
