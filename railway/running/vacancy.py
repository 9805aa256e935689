"""A track for each train that the timetable gives none."""

from collections import defaultdict
from collections.abc import Mapping

from railway.running.expectation import expect
from railway.running.situation import Situation
from railway.station.model import Station, remembered
from railway.station.stock import Stock, timetabled_stock, usable_tracks


@remembered
def suggested_tracks(station: Station) -> Mapping[str, str]:
    """The usable track that overlaps least in the punctual day, for every train of each stock."""
    taken: dict[str, list[tuple[int, int]]] = defaultdict(list)
    tracks: dict[str, str] = {}
    for stock in sorted(timetabled_stock(station), key=lambda stock: not stock.planned_track):
        start, end = punctual_span(station, stock)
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


def punctual_span(station: Station, stock: Stock) -> tuple[int, int]:
    """When the timetable has the stock hold its track, margins included."""
    expected = expect(Situation(station), stock)
    first = min(each.signal for each in expected if each.signal is not None)
    last = max(each.leaving for each in expected if each.leaving is not None)
    return first - station.settings.route_setting, last + station.settings.clearing
