"""A track for each train that the timetable gives none."""

from collections import defaultdict
from collections.abc import Mapping

from railway.running.expectation import expect, unhindered_span
from railway.running.situation import Situation
from railway.station.fit import usable_tracks
from railway.station.model import Station
from railway.station.stock import Stock, timetabled_stock


def suggested_tracks(station: Station) -> Mapping[str, str]:
    """The usable track that overlaps least in the punctual day, for every train of each stock."""
    taken: dict[str, list[tuple[int, int]]] = defaultdict(list)
    tracks: dict[str, str] = {}
    for stock in sorted(timetabled_stock(station), key=lambda stock: not stock.planned_track):
        start, end = punctual_span(station, stock)
        track = stock.planned_track or min(
            usable_tracks(station, stock, lambda leg: [leg.way.line]) or station.track_by_name,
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
    return unhindered_span(expect(Situation(station), stock))
