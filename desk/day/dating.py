"""Which date a day runs live on."""

import datetime

from desk.day.desk import Desk
from desk.day.next_day import ONE_DAY, Dated
from railway.clock import DAY, HOUR
from railway.errors import InputError
from railway.running.situation import Situation
from railway.station.model import Station
from railway.words import tr
from storage.service_time import day_start, local_time

# A service day lasts this long after its last train is due.
_LATE_RUNNING = 2 * HOUR


def running_date(situation: Situation, instant: float) -> datetime.date:
    """The service day at an instant: today, or in the small hours yesterday while it lasts.

    A station of another date, or of none, runs its timetable as today's.
    """
    station = situation.station
    today = local_time(instant, station.settings.timezone).date()
    yesterday = today - datetime.timedelta(days=1)
    elapsed = instant - day_start(yesterday, station.settings.timezone)
    if station.settings.date == today or elapsed > _end_of_day(station):
        return today
    under_way = situation.now is not None and situation.now > DAY // 2
    return yesterday if under_way or station.settings.date == yesterday else today


def date_to_run(desk: Desk, instant: float) -> datetime.date:
    """A day keeps the date that it first ran on, so that it is never run a second time."""
    date = running_date(desk.situation, instant)
    if (store := desk.store) is None:
        return date
    if dated := Dated.recall(store, desk.day_id):
        if dated.date > local_time(instant, desk.station.settings.timezone).date():
            cause = tr("this day is {date}, which has not begun: run today's live", date=dated.date)
            raise InputError(cause)
        return dated.date
    own = desk.station.settings.date
    if desk.log.entries and own != date:
        # It was worked by hand, and its delays are not today's.
        last = datetime.datetime.fromisoformat(desk.log.entries[-1].recorded).timestamp()
        worked_on = local_time(last, desk.station.settings.timezone).date()
        date = min(date, own if own == date - ONE_DAY and own else worked_on)
    Dated(date).remember(store, desk.day_id)
    return date


def _end_of_day(station: Station) -> int:
    last = max((train.last_time for train in station.trains), default=0)
    return last + _LATE_RUNNING
