"""One station's day in a GTFS feed, as a plain timetable."""

import datetime
import re
from dataclasses import replace
from pathlib import Path

from railway.clock import DAY
from railway.inference.notes import Notes
from railway.inference.published import End, Place, Rule, Timetable, Transfer, Trip
from railway.words import tr
from storage import limits
from storage.contents import Progress
from storage.gtfs import fields
from storage.gtfs.day import ServiceDay, find_place, read_day
from storage.gtfs.files import Feed, open_feed
from storage.gtfs.stop_times import Flaw
from storage.names import given, looks_garbled, plain
from storage.service_time import day_start, known_zone

# stop_times.txt is read for the day and the day before, and searched for longer journeys.
_PASSES = 3
# Near enough to 48:00 that, in another time zone, a trip reaches the day after next.
_LONG_JOURNEY = re.compile(r"[4-9][0-9](?<![0-9:]..)(?<!4[01]):[0-5][0-9]:[0-5][0-9](?![0-9:])")
_TRANSFER_TYPES = {
    0: Transfer.RECOMMENDED,
    1: Transfer.TIMED,
    2: Transfer.TAKES_TIME,
    3: Transfer.IMPOSSIBLE,
    4: Transfer.SAME_VEHICLES,
    5: Transfer.SAME_VEHICLES,
}


def read_timetable(
    path: Path, name: str, date: datetime.date, progress: Progress | None = None
) -> Timetable:
    """The day of the station with this name or id, with the trains that set out on other days."""
    notes = Notes()
    with open_feed(path, progress, _PASSES) as feed:
        day = read_day(feed, date)
        place = find_place(feed, day, name)
        zones = _timezones(day, place, notes)
        trips, flaws = _trips_of_all_days(feed, day, place, zones)
        trips = _without_buses(trips, place, notes)
        rules = _rules(feed, day, place, trips)
    served = {time.stop.place.name for trip in trips for time in trip.stop_times}
    notes.add(
        tr("These names look garbled in the feed itself"), sorted(filter(looks_garbled, served))
    )
    notes.add(
        tr("The feed has faults elsewhere, and trips that cannot be read are left out"),
        [str(flaw.fault) for flaw in flaws],
    )
    elsewhere = [trip for trip in day.trips if not _calls_at(trip, place)]
    return Timetable(
        plain(path.resolve().name), place, date, zones[1], [*trips, *elsewhere],
        [*day.stops.values()], rules, [*feed.warnings, *notes.sentences],
    )  # fmt: skip


def _timezones(day: ServiceDay, place: Place, notes: Notes) -> tuple[str, str]:
    """The zone of the feed's times, and the station's own."""
    if not (agency := known_zone(day.timezone)):
        notes.say(tr("The feed gives no known time zone. Set `timezone` before using a live feed."))
        return "", ""
    own = known_zone(place.timezone) or agency
    if place.timezone and place.timezone != own:
        notes.say(tr("The station's time zone, {own}, is not known. Times are those of {agency}.",
                     own=plain(place.timezone), agency=agency))  # fmt: skip
    elif day_start(day.date, own) != day_start(day.date, agency):
        notes.say(tr("Times are in the station's time zone, {own}. The feed has them in {agency}.",
                     own=own, agency=agency))  # fmt: skip
    return agency, own


def _trips_of_all_days(
    feed: Feed, day: ServiceDay, place: Place, zones: tuple[str, str]
) -> tuple[list[Trip], list[Flaw]]:
    """The service day's own, and those of other days that are here once it has begun."""
    agency, own = (zone or "UTC" for zone in zones)
    start = day_start(day.date, own)
    back = limits.TIME // DAY if feed.holds("stop_times.txt", _LONG_JOURNEY) else 1
    # West of the agency, the feed's next day begins before the station's is over.
    ahead = int(day_start(day.date, agency) < start)
    trips, flaws = [], [*day.flaws]
    for offset in range(-back, ahead + 1):
        date = day.date + datetime.timedelta(offset)
        shift = day_start(date, agency) - start
        other = read_day(feed, date, day.stops) if offset else day
        flaws += (flaw for flaw in other.flaws if place in flaw.places)
        for trip in other.trips:
            times = [time.departure + shift for time in trip.stop_times if time.stop.place is place]
            if times and max(times) >= 0 and (offset <= 0 or min(times) < DAY):
                trips.append(_on_station_clock(trip, offset, shift))
    return trips, flaws


def _on_station_clock(trip: Trip, day: int, shift: int) -> Trip:
    times = tuple(
        time._replace(
            arrival=time.arrival + shift, departure=time.departure + shift, track=given(time.track)
        )
        for time in trip.stop_times
    )
    number, category = given(trip.number), plain(trip.category)
    return replace(trip, number=number, category=category, stop_times=times, day=day, shift=shift)


def _calls_at(trip: Trip, place: Place) -> bool:
    return any(time.stop.place is place for time in trip.stop_times)


def _without_buses(trips: list[Trip], place: Place, notes: Notes) -> list[Trip]:
    """Some feeds put a line's buses on its rail route, and tell them only by their stops."""
    buses = {
        trip: trip.number or trip.id
        for trip in trips
        if any(time.stop.place is place and time.stop.by_road for time in trip.stop_times)
    }
    notes.add(tr("These trips call at a bus stop, so they are left out"), [*buses.values()])
    return [trip for trip in trips if trip not in buses]


def _rules(feed: Feed, day: ServiceDay, place: Place, trips: list[Trip]) -> list[Rule]:
    """The rows of transfers.txt within the station."""
    own = {"", place.id, *(id for id, stop in day.stops.items() if stop.place is place)}
    ids = {"", *(trip.id for trip in trips)}
    ends = [f"{side}_{what}_id" for side in ("from", "to") for what in ("stop", "route", "trip")]
    table = feed.table("transfers.txt", (), (*ends, "transfer_type", "min_transfer_time"))
    rules = []
    for *named, number, seconds in table.where(own):
        start, end = End(*named[:3]), End(*named[3:])
        if end.stop in own and {start.trip, end.trip} <= ids and (start.stop or start.trip):
            time = table.parse(fields.whole, seconds, "min_transfer_time") if seconds else None
            kind = _TRANSFER_TYPES.get(table.parse(fields.whole, number or "0", "transfer_type"))
            rules += [Rule(start, end, kind, time)] if kind else []
    return rules
