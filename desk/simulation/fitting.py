"""Delay distributions from what was seen: recorded days and GTFS-Realtime captures."""

from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path
from statistics import fmean
from typing import NamedTuple

from desk.day.desk import Desk
from desk.day.live import read_reports
from desk.simulation.delays import Lateness
from railway.clock import MINUTE
from railway.errors import InputError
from railway.running.situation import Report
from railway.station.model import Station
from railway.station.stock import timetabled_stock
from railway.station.timetable import Train
from railway.words import tr
from storage.database.store import Store

# Every category starts with this many trains like the whole station's, so that two late
# trains of a rare category do not make it late every day.
_PRIOR_TRAINS = 5


class Sighting(NamedTuple):
    category: str
    delay: int


def fit_lateness(station: Station, sightings: Sequence[Sighting]) -> dict[str, Lateness]:
    """For each category of the station, the share at least a minute late and their mean delay."""
    if not sightings:
        raise InputError(
            tr("No train of this station is reported there, so nothing can be fitted.")
        )
    all_late = [seen.delay for seen in sightings if seen.delay >= MINUTE]
    share, mean = len(all_late) / len(sightings), fmean(all_late or [0])
    fitted = {}
    for category in sorted({train.category for train in station.trains}):
        delays = [seen.delay for seen in sightings if seen.category == category]
        late = [delay for delay in delays if delay >= MINUTE]
        fitted[category] = Lateness(
            (len(late) + _PRIOR_TRAINS * share) / (len(delays) + _PRIOR_TRAINS),
            round((sum(late) + _PRIOR_TRAINS * mean) / (len(late) + _PRIOR_TRAINS)),
        )
    return fitted


def seen_in_captures(station: Station, captures: Iterable[Path]) -> list[Sighting]:
    """Every train that a capture reports on, punctual ones too."""
    return [
        sighting
        for reports in (read_reports(station, capture) for capture in captures)
        for train in _entering(station)
        if train.name in reports
        for sighting in _sighted(train, reports[train.name])
    ]


def seen_on_recorded_days(store: Store, station_name: str) -> list[Sighting]:
    """The trains due while somebody was at the desk, and any other that was reported on."""
    sightings: list[Sighting] = []
    for day in store.days():
        if day.kind != "live" or day.station_name != station_name:
            continue
        desk = Desk.open(store, day.id)
        if not desk.log.entries:
            continue
        situation = desk.situation
        clocks = [entry.clock for entry in desk.log.entries if entry.clock is not None]
        for train in _entering(desk.station):
            watched = not clocks or min(clocks) <= train.time <= max(*clocks, day.clock or 0)
            if watched or train.name in situation.reports or train.name in situation.feed:
                sightings += _sighted(train, situation.report(train.name))
    return sightings


def _entering(station: Station) -> Iterator[Train]:
    """A train formed here has no delay of its own."""
    for stock in timetabled_stock(station):
        yield from (train for train in stock.trains if train.name in stock.entries)


def _sighted(train: Train, report: Report) -> list[Sighting]:
    delay = report.delay if train.arrival is not None else max(report.delay, report.departure_delay)
    return [] if report.cancelled else [Sighting(train.category, delay)]
