"""A turnround with a shunt in it: the two stays that it becomes."""

from dataclasses import replace

from railway.station.model import Station
from railway.station.stock import Leg, Shunt, Stock
from railway.station.ways import across, timetabled_way


def can_be_shunted(stock: Stock) -> bool:
    """Only empty: between trains that end here, and those formed from them or none."""
    is_through = any(t.runs_through for t in stock.trains)
    is_waiting = bool(stock.handovers) or stock.state == "idle"
    return is_waiting and not is_through


def shunted(station: Station, stock: Stock, shunt: Shunt) -> list[Stock]:
    """The stock as it arrives and, if it has a departure, as it leaves.

    A shunt that cannot be made, as to a siding that is no more, is left out.
    """
    arriving = tuple(train for train in stock.trains if train.arrival is not None)
    leaving = tuple(train for train in stock.trains if train.arrival is None)
    legs = _legs(station, stock, shunt) if can_be_shunted(stock) else None
    if legs is None:
        return [stock]
    off, back = legs
    # The shunts and the boarding count towards the least turnround.
    spent = off.way.running_time * (2 if shunt.siding else 1) + min(
        map(station.dwell, leaving), default=0
    )
    alighting = station.settings.alighting
    dwells = tuple(
        (train.name, max(min(dwell, alighting), dwell - spent) if leaving else dwell)
        for train, dwell in zip(arriving, map(station.dwell, arriving), strict=True)
    )
    off = off._replace(trains=arriving, dwells=dwells, partner=leaving[0].name if leaving else None)
    first = Stock(arriving, (), stock.entries, {t.name: off for t in arriving}, {}, stock.state)
    if not leaving:
        return [first]
    back = back._replace(trains=leaving, partner=off.name)
    exits = {
        name: leg._replace(dwells=tuple((t.name, station.dwell(t)) for t in leg.trains))
        for name, leg in stock.exits.items()
    }
    entries = {train.name: back for train in leaving}
    return [first, replace(stock, trains=leaving, handovers=(), entries=entries, exits=exits)]


def _legs(station: Station, stock: Stock, shunt: Shunt) -> tuple[Leg, Leg] | None:
    """Off the track and back onto one, as yet with no trains."""
    if shunt.siding in station.siding_by_name:
        track = stock.planned_track
        off, back = (
            timetabled_way(station, shunt.siding, track, outbound=o) for o in (True, False)
        )
        return Leg((), off), Leg((), back)
    start = shunt.from_track
    if stock.handovers and start in station.track_by_name:
        for via in (leg.way.line for leg in stock.legs):
            if both := across(station, via, start, start):
                return Leg((), both[0], across=(via, start)), Leg((), both[1], across=(via, start))
    return None
