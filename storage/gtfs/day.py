"""The rail trips that run on one date, with their stop times."""

import datetime
from collections import defaultdict
from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass, replace
from itertools import pairwise
from typing import NamedTuple

from railway.clock import DAY, hm
from railway.errors import Fault, InputError
from railway.words import tr
from storage import limits
from storage.gtfs import fields
from storage.gtfs.calendar import describe_dates, service_dates, services_on
from storage.gtfs.files import Feed
from storage.gtfs.stops import Place, Stop, matching_places, read_stops, unknown_station

# Rail, and the extended types for railway and suburban railway services.
_RAIL = frozenset((2, *range(100, 118), 300))
_NOT_ALLOWED = "1"


class StopTime(NamedTuple):
    stop: Stop
    sequence: int
    arrival: int
    departure: int
    # Blank where the feed does not say.
    track: str
    # Passengers may board or alight.
    public: bool = True
    # The feed leaves the times blank, so they are spaced evenly between the nearest given.
    interpolated: bool = False


@dataclass(frozen=True, slots=True, eq=False)
class Trip:
    id: str
    # What the public knows it by, and the name of its route. Either may be blank.
    number: str
    category: str
    route: str
    service: str
    block: str
    headsign: str
    stop_times: tuple[StopTime, ...] = ()
    # One run of a trip in frequencies.txt. All its runs share the id.
    repeated: bool = False


@dataclass(frozen=True)
class ServiceDay:
    date: datetime.date
    timezone: str
    stops: Mapping[str, Stop]
    trips: tuple[Trip, ...]


class Contents(NamedTuple):
    """The stations where trains call, by name, and the dates on which any train runs."""

    places: list[Place]
    dates: list[datetime.date]


def read_day(feed: Feed, date: datetime.date) -> ServiceDay:
    stops = read_stops(feed)
    services = services_on(feed, date)
    trips = _rail_trips(feed, services)
    stop_times = _stop_times(feed, trips, stops, _overrides(feed, services, trips, stops))
    timed = {id: replace(trips[id], stop_times=times) for id, times in stop_times.items()}
    zones = (zone for (zone,) in feed.table("agency.txt", (), ("agency_timezone",)))
    return ServiceDay(date, next(zones, ""), stops, tuple(_runs(feed, timed)))


def read_contents(feed: Feed) -> Contents:
    services = _services_by_place(feed, read_stops(feed))
    dates = service_dates(feed, set().union(*services.values()))
    return Contents(sorted(services, key=lambda place: (place.name, place.id)), dates)


def find_place(feed: Feed, day: ServiceDay, name: str) -> Place:
    """The station with this name or id where trains call that day, or else the reason why not."""
    served = {time.stop.place for trip in day.trips for time in trip.stop_times}
    named = matching_places(day.stops.values(), name)
    match sorted(named & served, key=lambda place: place.id):
        case [place]:
            return place
        case []:
            raise _why_no_trains(feed, day, name, named)
        case several:
            cause = tr("several stations are named {name}; give the id of one: {ids}",
                       name=name, ids=", ".join(place.id for place in several))  # fmt: skip
            raise InputError(cause)


def _why_no_trains(feed: Feed, day: ServiceDay, name: str, named: set[Place]) -> InputError:
    by_place = _services_by_place(feed, day.stops)
    services = {service for place in named for service in by_place.get(place, ())}
    if not (dates := service_dates(feed, services)):
        return unknown_station(name, by_place.keys() - named)
    name = min(place.name for place in named)
    return InputError(
        tr("no train calls at {name} on {date}; the feed has trains there on {dates}",
           name=name, date=day.date, dates=describe_dates(dates, day.date))
    )  # fmt: skip


def _services_by_place(feed: Feed, stops: Mapping[str, Stop]) -> dict[Place, set[str]]:
    trips = _rail_trips(feed, None)
    services = defaultdict(set)
    for trip, stop in feed.table("stop_times.txt", ("trip_id", "stop_id")).scan(trips):
        if stop in stops:
            services[stops[stop].place].add(trips[trip].service)
    if not services:
        raise InputError(Fault(tr("it has no trips on rail routes"), str(feed.path)))
    return services


def _rail_trips(feed: Feed, services: Collection[str] | None) -> dict[str, Trip]:
    table = feed.table(
        "routes.txt", ("route_id", "route_type"), ("route_short_name", "route_long_name")
    )
    categories = {
        route: short or long
        for route, kind, short, long in table
        if table.parse(fields.whole, kind, "route_type") in _RAIL
    }
    optional = "trip_short_name", "block_id", "trip_headsign"
    table = feed.table("trips.txt", ("route_id", "service_id", "trip_id"), optional)
    return {
        id: Trip(id, number, categories[route], route, service, block, headsign)
        for route, service, id, number, block, headsign in table.where(categories)
        if services is None or service in services
    }


def _stop_times(
    feed: Feed,
    trips: Collection[str],
    stops: Mapping[str, Stop],
    moved: Mapping[tuple[str, int], Stop],
) -> dict[str, tuple[StopTime, ...]]:
    table = feed.table(
        "stop_times.txt",
        ("trip_id", "stop_id", "stop_sequence", "arrival_time", "departure_time"),
        ("pickup_type", "drop_off_type", "track", "platform", "platform_code"),
    )
    found = defaultdict(list)
    for trip, stop_id, order, arrives, departs, pickup, drop_off, *tracks in table.where(trips):
        sequence = table.parse(fields.whole, order, "stop_sequence")
        if (stop := moved.get((trip, sequence)) or stops.get(stop_id)) is None:
            raise table.fault(tr("stops.txt has no stop '{id}'", id=stop_id), "stop_id")
        arrival = table.parse(fields.time, arrives, "arrival_time") if arrives else None
        departure = table.parse(fields.time, departs, "departure_time") if departs else arrival
        found[trip].append(
            StopTime(
                stop, sequence, (departure or 0) if arrival is None else arrival, departure or 0,
                next(filter(None, tracks), stop.track),
                public=not pickup == drop_off == _NOT_ALLOWED, interpolated=departure is None,
            )
        )  # fmt: skip
    return {trip: _in_order(trip, times, table.source) for trip, times in found.items()}


def _overrides(
    feed: Feed, services: Collection[str], trips: Collection[str], stops: Mapping[str, Stop]
) -> Mapping[tuple[str, int], Stop]:
    """Belgian feeds give the track in a table of their own, with a calendar for each row."""
    columns = "service_id", "trip_id", "stop_sequence", "stop_id"
    table = feed.table("stop_time_overrides.txt", columns)
    return {
        (trip, table.parse(fields.whole, sequence, "stop_sequence")): stops[stop]
        for _, trip, sequence, stop in table.where(services)
        if trip in trips and stop in stops
    }


def _in_order(trip: str, times: list[StopTime], source: str) -> tuple[StopTime, ...]:
    times.sort(key=lambda time: time.sequence)
    if times[0].interpolated or times[-1].interpolated:
        cause = tr("trip {trip} has no time at its first or last stop", trip=trip)
        raise InputError(Fault(cause, source))
    given = [index for index, time in enumerate(times) if not time.interpolated]
    _carry_past_midnight(times, given)
    for before, after in pairwise(given):
        start, run = times[before].departure, times[after].arrival - times[before].departure
        for index in range(before + 1, after):
            time = start + run * (index - before) // (after - before)
            times[index] = times[index]._replace(arrival=time, departure=time)
    return tuple(times)


def _carry_past_midnight(times: list[StopTime], given: list[int]) -> None:
    """Some feeds write 00:10 where the reference asks for 24:10."""
    last = 0
    for index in given:
        time = times[index]
        arrival = time.arrival + DAY * (time.arrival < last - DAY // 2)
        last = max(arrival, time.departure + DAY * (time.departure < arrival - DAY // 2))
        if (arrival, last) != (time.arrival, time.departure):
            times[index] = time._replace(arrival=arrival, departure=last)


def _runs(feed: Feed, trips: Mapping[str, Trip]) -> Iterator[Trip]:
    """A trip in frequencies.txt is a pattern, run at each start before the end of its period."""
    table = feed.table("frequencies.txt", ("trip_id", "start_time", "end_time", "headway_secs"))
    patterns, made = set(), 0
    for id, start, end, headway in table.where(trips):
        first = table.parse(fields.time, start, "start_time")
        until = table.parse(fields.time, end, "end_time")
        if not (step := table.parse(fields.whole, headway, "headway_secs")):
            raise table.fault(tr("a headway must be more than 0"), "headway_secs")
        starts = range(first, until, step)
        made += len(starts) * len(trips[id].stop_times)
        if made > limits.FEED_KEPT_ROWS:
            raise table.fault(tr("it makes more than {n} stop times", n=limits.FEED_KEPT_ROWS))
        patterns.add(id)
        yield from (_run(trips[id], start) for start in starts)
    yield from (trip for id, trip in trips.items() if id not in patterns)


def _run(pattern: Trip, start: int) -> Trip:
    shift = start - pattern.stop_times[0].departure
    times = tuple(
        time._replace(arrival=time.arrival + shift, departure=time.departure + shift)
        for time in pattern.stop_times
    )
    number = f"{pattern.number or pattern.category or pattern.id} {hm(start)}"
    return replace(pattern, number=number, block="", stop_times=times, repeated=True)
