"""A track for each train that the timetable gives none."""

from collections import defaultdict
from collections.abc import Mapping

from railway.expectation import expect
from railway.situation import Situation
from railway.station import Station
from railway.stock import Stock, group_stock, usable_tracks

# A day asks about one station again and again, and a station is too large to hash.
_last: list[tuple[Station, Mapping[str, str]]] = []


def suggested_tracks(station: Station) -> Mapping[str, str]:
    """The usable track that overlaps least in the punctual day, for every train of each stock."""
    for known, tracks in _last[:]:
        if known is station:
            return tracks
    tracks = _suggest(station)
    _last[:] = [(station, tracks)]
    return tracks


def _suggest(station: Station) -> Mapping[str, str]:
    taken: dict[str, list[tuple[int, int]]] = defaultdict(list)
    tracks: dict[str, str] = {}
    for stock in sorted(group_stock(station.trains), key=lambda stock: not stock.planned_track):
        start, end = _punctual_span(station, stock)
        track = stock.planned_track or min(
            usable_tracks(station, stock) or station.track_by_name,
            key=lambda track: sum(
                max(0, min(end, until) - max(start, since))
                for berth in station.berths[track]
                for since, until in taken[berth]
            ),
        )
        tracks.update((train.name, track) for train in stock.trains)
        for berth in station.berths[track]:
            taken[berth].append((start, end))
    return tracks


def _punctual_span(station: Station, stock: Stock) -> tuple[int, int]:
    expected = expect(Situation(station), stock)
    first = min(each.signal for each in expected if each.signal is not None)
    last = max(each.leaving for each in expected if each.leaving is not None)
    return first - station.settings.route_setting, last + station.settings.clearing
