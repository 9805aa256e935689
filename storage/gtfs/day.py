"""The rail trips that run on one date, with their stop times."""

import datetime
from collections import defaultdict
from collections.abc import Collection, Mapping
from dataclasses import dataclass, replace
from typing import NamedTuple

from railway.errors import Fault, InputError
from railway.inference.published import Place, Stop, Trip
from railway.words import tr
from storage import limits
from storage.contents import (
    Contents,
    in_order,
    matching_places,
    no_trains_on,
    only_place,
    unknown_station,
)
from storage.gtfs import fields
from storage.gtfs.calendar import service_dates, services_on
from storage.gtfs.files import Feed
from storage.gtfs.stop_times import Flaw, in_sequence, read_overrides, read_stop_times, runs_of
from storage.gtfs.stops import read_stops
from storage.names import BY_ROAD


class _Listing(NamedTuple):
    """A row of trips.txt. With a fault, it is not known whether it is a train or runs."""

    trip: Trip
    service: str
    fault: Fault | None


@dataclass(frozen=True)
class ServiceDay:
    """The whole feed's trains on one date, timed as the feed has them."""

    date: datetime.date
    timezone: str
    stops: Mapping[str, Stop]
    trips: tuple[Trip, ...]
    flaws: tuple[Flaw, ...]


def read_day(
    feed: Feed, date: datetime.date, stops: Mapping[str, Stop] | None = None
) -> ServiceDay:
    """The trips that can be read. `stops` are the feed's, where another day has read them."""
    stops = stops or read_stops(feed)
    services, doubts = services_on(feed, date)
    listed = _rail_trips(feed, services | doubts.keys())
    faults = {
        id: fault
        for id, each in listed.items()
        if (fault := each.fault or doubts.get(each.service))
    }
    flaws: list[Flaw] = []
    moved = read_overrides(feed, services, listed, stops, faults)
    trips = {
        id: replace(listed[id].trip, stop_times=in_sequence(id, times, feed, flaws))
        for id, times in read_stop_times(feed, listed, stops, moved, faults, flaws).items()
    }
    runs = tuple(run for run in [*runs_of(feed, trips, faults)] if run.id not in faults)
    flaws += (
        Flaw(fault, frozenset(time.stop.place for time in trips[id].stop_times))
        for id, fault in faults.items()
        if id in trips
    )
    zones = (zone for (zone,) in feed.table("agency.txt", (), ("agency_timezone",)))
    return ServiceDay(date, next(zones, ""), stops, runs, tuple(flaws))


def read_contents(feed: Feed) -> Contents:
    """The stations where trains call, and the dates on which any runs."""
    services = _services_by_place(feed, read_stops(feed))
    dates = service_dates(feed, set().union(*services.values()))
    return Contents(in_order(services), dates)


def find_place(feed: Feed, day: ServiceDay, name: str) -> Place:
    """The station with this name or id where trains call that day, or else the reason why not."""
    served = {
        time.stop.place for trip in day.trips for time in trip.stop_times if not time.stop.by_road
    }
    named = matching_places(day.stops.values(), name)
    if here := [flaw.fault for flaw in day.flaws if flaw.places & named]:
        raise InputError(*[*dict.fromkeys(here)][: limits.FAULTS_LISTED])
    if not named & served:
        raise _why_no_trains(feed, day, name, named)
    return only_place(named & served, name)


def _why_no_trains(feed: Feed, day: ServiceDay, name: str, named: set[Place]) -> InputError:
    by_place = _services_by_place(feed, day.stops)
    services = {service for place in named for service in by_place.get(place, ())}
    if not (dates := service_dates(feed, services)):
        return unknown_station(name, by_place.keys() - named)
    return no_trains_on(day.date, min(place.name for place in named), dates)


def _services_by_place(feed: Feed, stops: Mapping[str, Stop]) -> dict[Place, set[str]]:
    trips = _rail_trips(feed, None)
    services = defaultdict(set)
    for trip, stop in feed.table("stop_times.txt", ("trip_id", "stop_id")).scan(trips):
        if stop in stops and not stops[stop].by_road:
            services[stops[stop].place].add(trips[trip].service)
    if not services:
        raise InputError(Fault(tr("it has no trips on rail routes"), str(feed.path)))
    return services


def _rail_trips(feed: Feed, services: Collection[str] | None) -> dict[str, _Listing]:
    table = feed.table(
        "routes.txt", ("route_id", "route_type"), ("route_short_name", "route_long_name")
    )
    routes = {
        route: (short or long, rail)
        for route, kind, short, long in table
        if (rail := table.try_parse(fields.is_rail, kind, "route_type"))
        and not BY_ROAD.match(short)
    }
    optional = "trip_short_name", "block_id", "direction_id", "trip_route_type", "route_type"
    table = feed.table("trips.txt", ("route_id", "service_id", "trip_id"), optional)
    listed = {}
    for route, service, id, number, block, direction, *kinds in table.where(routes):
        category, rail = routes[route]
        if kind := kinds[0] or kinds[1]:  # a bus may stand in for one trip of a rail route
            rail = table.try_parse(fields.is_rail, kind, "trip_route_type")
        if rail and (services is None or service in services):
            trip = Trip(id, number, category, route=route, direction=direction, block=block)
            listed[id] = _Listing(trip, service, rail if isinstance(rail, Fault) else None)
    return listed
