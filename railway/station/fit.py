"""Which tracks a stock can use at all: by its length, its permissions and its lines."""

from collections.abc import Callable, Iterable

from railway.station.infrastructure import Siding
from railway.station.model import Station
from railway.station.stock import Leg, Stock
from railway.words import tr

Lines = Callable[[Leg], Iterable[str]]
"""The lines that each move may take."""


def why_unfit(station: Station, stock: Stock, track: str, lines: Lines | None = None) -> str | None:
    """Why the stock cannot use a track, or None where it can. By default it may be diverted."""
    own = station.track_by_name[track]
    if own.length is not None and (length := stock.length) > own.length:
        return tr(
            "track {track} is {room:g} m long and {train} needs {length:g} m",
            track=track, room=own.length, train=stock.name, length=length,
        )  # fmt: skip
    for train in stock.trains:
        if train.allowed_tracks and track not in train.allowed_tracks:
            return tr("{train} is not allowed on track {track}", train=train.name, track=track)
    for leg in stock.legs:
        outbound = leg.way.outbound
        names = [*(lines(leg) if lines else station.lines_beside(leg.way.line, outbound=outbound))]
        if not any(leg.ways(station, line, track) for line in names):
            return _why_out_of_reach(leg, track, names[0])
    if own.part_of and own.length is None and not _is_known_short(station, stock):
        return tr("{train} is not known to fit sector {track}", train=stock.name, track=track)
    return None


def usable_tracks(station: Station, stock: Stock, lines: Lines | None = None) -> list[str]:
    """The tracks for which it is not unfit, in their order across the station."""
    return [name for name in station.track_by_name if not why_unfit(station, stock, name, lines)]


def why_no_siding(station: Station, stock: Stock, track: str, siding: Siding) -> str | None:
    """Why stock on a track cannot be shunted to a siding, or None where it can."""
    if siding.length is not None and stock.length > siding.length:
        return tr(
            "siding {siding} is {room:g} m long and {train} needs {length:g} m",
            siding=siding.name, room=siding.length, train=stock.name, length=stock.length,
        )  # fmt: skip
    if not station.routes_to(siding.name, track):
        return tr("track {track} does not reach siding {siding}", track=track, siding=siding.name)
    return None


def _why_out_of_reach(leg: Leg, track: str, line: str) -> str:
    if leg.across:
        return tr("{train} is shunted from track {start}, which rules out track {track}",
                  train=leg.name, start=leg.across[1], track=track)  # fmt: skip
    if leg.way.is_shunt:
        return tr("track {track} does not reach siding {siding}", track=track, siding=line)
    return tr("track {track} does not reach line {line}", track=track, line=line)


def _is_known_short(station: Station, stock: Stock) -> bool:
    """A sector of unknown length takes only trains that the timetable puts on a sector."""
    named = [stock.planned_track, *(name for t in stock.trains for name in t.allowed_tracks)]
    return any(station.track_by_name[name].part_of for name in named if name)
