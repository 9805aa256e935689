"""Which services run on which dates."""

from collections import defaultdict
from collections.abc import Collection, Iterator
from datetime import date

from railway.errors import Fault, InputError
from storage.gtfs import fields
from storage.gtfs.files import Feed
from storage.period import Period

_WEEKDAYS = ("monday", "tuesday", "wednesday", "thursday", "friday", "saturday", "sunday")
# A calendar with no real end, such as 9999-12-31, is listed only this far from its start.
_DAYS_LISTED = 3660


def services_on(feed: Feed, day: date) -> tuple[set[str], dict[str, Fault]]:
    """The services that run, and the fault in each of which the calendar cannot tell."""
    faults: dict[str, Fault] = {}
    services = {service for service, period in _periods(feed, faults) if period.holds(day)}
    spellings = {day.isoformat().replace("-", ""), day.isoformat()}
    for service, _, added in _exceptions(feed, spellings, faults):
        (services.add if added else services.discard)(service)
    return services, faults


def service_dates(feed: Feed, services: Collection[str]) -> list[date]:
    """The dates on which at least one of the services runs, in order."""
    dates: set[date] = set()
    removed: dict[str, set[date]] = defaultdict(set)
    for service, day, added in _exceptions(feed, None, {}):
        if service in services:
            (dates if added else removed[service]).add(day)
    days: dict[Period, set[date]] = {}
    for service, period in _periods(feed, {}):
        if service in services:
            if period not in days:
                days[period] = set(period.dates(_DAYS_LISTED)) - dates
            found = days[period] - removed[service]
            days[period] -= found
            dates |= found
    return sorted(dates)


def _periods(feed: Feed, faults: dict[str, Fault]) -> Iterator[tuple[str, Period]]:
    table = feed.table("calendar.txt", ("service_id", "start_date", "end_date", *_WEEKDAYS))
    for service, start, end, *weekdays in table:
        try:
            first = table.parse(fields.date, start, "start_date")
            last = table.parse(fields.date, end, "end_date")
        except InputError as error:
            faults[service] = error.faults[0]
        else:
            yield service, Period(first, last, tuple(runs == "1" for runs in weekdays))


def _exceptions(
    feed: Feed, days: Collection[str] | None, faults: dict[str, Fault]
) -> Iterator[tuple[str, date, bool]]:
    table = feed.table("calendar_dates.txt", ("date", "service_id", "exception_type"))
    for cell, service, kind in table.scan(days):
        try:
            day = table.parse(fields.date, cell, "date")
            added = table.parse(fields.is_added, kind, "exception_type")
        except InputError as error:
            faults[service] = error.faults[0]
        else:
            yield service, day, added
