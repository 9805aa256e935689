"""The stations that several benchmarks share."""

from dataclasses import replace

from desk.day.examples import example_station
from railway.station.model import Station


def without_swaps_or_shunts(station: Station) -> Station:
    """What the three methods can be fairly compared on, and where a bound holds for every plan."""
    return replace(
        station,
        trains=tuple(replace(train, stock_type="") for train in station.trains),
        routes=tuple(route for route in station.routes if route.line not in station.siding_by_name),
        sidings=(),
    )


def plain_praha() -> Station:
    """The Praha-sized example, with no types of stock and no sidings."""
    return without_swaps_or_shunts(example_station("praha"))
