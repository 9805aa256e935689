"""Passing from one service day into a later one: its date, its timetable and its first entries."""

import datetime
from dataclasses import dataclass, replace
from typing import NamedTuple

from desk.day.carrying import first_trains, opening_entries
from desk.day.days import next_day_name
from desk.day.desk import Desk
from desk.day.rebasing import Rebasing
from desk.origin import Origin
from railway.clock import DAY
from railway.errors import PerronError
from railway.matching.identities import Identities
from railway.station.model import Station
from railway.words import tr
from storage.contents import Progress
from storage.database.store import Store
from storage.realtime.fetch import Source
from storage.service_time import day_start

ONE_DAY = datetime.timedelta(days=1)

_DOCUMENT = "service day"


@dataclass(frozen=True)
class Dated:
    """The date that a day has run live on, or is to, and the day that live running went on to."""

    date: datetime.date
    successor: int | None = None

    @classmethod
    def recall(cls, store: Store, day_id: int) -> "Dated | None":
        return store.document(_DOCUMENT, str(day_id), cls)

    def remember(self, store: Store, day_id: int) -> None:
        store.save_document(_DOCUMENT, str(day_id), self)


class NextTimetable(NamedTuple):
    """With no station, the newest tables run again, and `cause` says why if there is a source."""

    date: datetime.date | None
    station: Station | None = None
    cause: str = ""


class TimetableJob:
    """Made on the desk's thread, and run on any."""

    def __init__(
        self, store: Store, name: str, date: datetime.date | None, keyed: Source | None = None
    ) -> None:
        self.date, self._keyed = date, keyed
        self._station = station = store.station(newest_revision(store, name))
        # Tables written by hand may have taken the name of an import.
        is_wanted = date not in (None, station.settings.date)
        is_wanted = is_wanted and station.derived(Identities).imported
        self._origin = Origin.recall(store, name) if is_wanted else None

    @property
    def reads_source(self) -> bool:
        return self._origin is not None

    def __call__(self, progress: Progress | None = None) -> NextTimetable:
        if self._origin is None or self.date is None:
            return NextTimetable(self.date)
        try:
            station = self._origin.station_on(self.date, self._station, self._keyed, progress)
        except PerronError as error:
            cause = tr("The timetable of {date} cannot be had, so the last one runs again: {cause}",
                       date=self.date, cause=error)  # fmt: skip
            return NextTimetable(self.date, cause=cause)
        return NextTimetable(self.date, station)


def newest_revision(store: Store, name: str) -> int:
    return next(station.id for station in store.stations() if station.name == name)


def date_of(desk: Desk) -> datetime.date | None:
    """The date that it has run live on, or else its timetable's."""
    dated = desk.store and Dated.recall(desk.store, desk.day_id)
    return dated.date if dated else desk.station.settings.date


def latest_of(store: Store, day_id: int) -> int:
    """The day that live running has reached from this one."""
    while (dated := Dated.recall(store, day_id)) and dated.successor is not None:
        day_id = dated.successor
    return day_id


def look_ahead(desk: Desk, timetable: NextTimetable) -> None:
    """Put the next day's first trains on the desk, unless they are there."""
    store, was, date = desk.store, date_of(desk), timetable.date
    if store and was and date == was + ONE_DAY:
        name, zone = store.day(desk.day_id).station_name, desk.station.settings.timezone
        station = timetable.station or store.station(newest_revision(store, name))
        seconds = day_start(was, zone) - day_start(was + ONE_DAY, zone)
        back = Rebasing(station, desk.station, -1, seconds)
        if event := first_trains(back, desk.situation.horizon):
            desk.record(event)


def start_next_day(desk: Desk, timetable: NextTimetable, clock: int, name: str = "") -> int:
    """A day that takes over what the desk's leaves unfinished. It is saved whole or not at all."""
    store, was, date = desk.store, date_of(desk), timetable.date
    assert store is not None
    station_name, zone = store.day(desk.day_id).station_name, desk.station.settings.timezone
    days, seconds = 1, DAY
    if was and date:
        days, seconds = (date - was).days, day_start(date, zone) - day_start(was, zone)
    with store.transaction():
        station_id = newest_revision(store, station_name)
        if timetable.station:
            station_id = store.save_station(timetable.station)
        station = store.station(station_id)
        day_id = store.start_day(station_id, name or next_day_name(store, station, date), clock)
        rebasing = Rebasing(desk.station, station, days, seconds)
        for entry in opening_entries(desk, rebasing, clock):
            store.add_event(day_id, entry.to_row())
        store.set_clock(day_id, clock)
        if date and Dated.recall(store, desk.day_id):
            Dated(date).remember(store, day_id)
    return day_id


def run_into(desk: Desk, timetable: NextTimetable, clock: int) -> int:
    """As `start_next_day`, for a day that runs live. However often it is asked, one day follows."""
    store = desk.store
    assert store is not None
    with store.transaction():
        dated = Dated.recall(store, desk.day_id)
        assert dated is not None
        if dated.successor is None:
            successor = start_next_day(desk, timetable, clock)
            replace(dated, successor=successor).remember(store, desk.day_id)
    return latest_of(store, desk.day_id)
