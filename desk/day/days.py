"""Choosing the day to work: the one that was left, or a new one."""

import datetime
from bisect import bisect_left

from desk.day.examples import fill_with_examples
from desk.naming import unused
from railway.clock import HOUR, MINUTE, whole_minute
from railway.station.model import Station
from railway.words import tr
from storage.database.store import DayEntry, Store
from storage.station.write import station_tables

_BEFORE_FIRST_TRAIN = 10 * MINUTE
# The share of its busiest hour's trains from which a station counts as awake.
_BUSY = 0.25


def live_days(store: Store, station_name: str | None = None) -> list[DayEntry]:
    """Oldest first. What-ifs are not among them."""
    days = (day for day in store.days() if day.kind == "live")
    return [day for day in days if station_name in (None, day.station_name)]


def day_to_resume(store: Store, last: int | None) -> int:
    """The day that was open last, else the newest. A new database is filled with the examples."""
    days = [day.id for day in live_days(store)]
    if days:
        return last if last in days else days[-1]
    if stations := store.stations():
        return day_at(store, stations[0].id)
    with store.transaction():
        return fill_with_examples(store)


def day_at(store: Store, station_id: int) -> int:
    """The newest day on this revision of a station. If it has none, one is started."""
    if days := [day.id for day in live_days(store) if day.station_id == station_id]:
        return days[-1]
    station = store.station(station_id)
    name = next_day_name(store, station, station.settings.date)
    return store.start_day(station_id, name, first_clock(station))


def day_with(store: Store, station: Station) -> int:
    """A station that is opened again unchanged goes on where it was left."""
    for stored in store.stations():
        is_namesake = stored.name == station.settings.name
        if is_namesake and station_tables(store.station(stored.id)) == station_tables(station):
            return day_at(store, stored.id)
    with store.transaction():
        return day_at(store, store.save_station(station))


def next_day_name(store: Store, station: Station, date: datetime.date | None) -> str:
    """A day goes by its date, if it has one: that is what its papers are filed under."""
    taken = [day.name for day in live_days(store, station.settings.name)]
    return unused(date.isoformat(), taken) if date else tr("Day {number}", number=len(taken) + 1)


def first_clock(station: Station) -> int:
    """Just before the service gets going: a stray night train would open on an empty station."""
    times = sorted(train.time for train in station.trains) or [0]
    in_an_hour = [bisect_left(times, time + HOUR) - place for place, time in enumerate(times)]
    enough = _BUSY * max(in_an_hour)
    first = next(time for time, count in zip(times, in_an_hour, strict=True) if count >= enough)
    return max(0, whole_minute(first) - _BEFORE_FIRST_TRAIN)
