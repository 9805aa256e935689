"""One station's day in CIF files, as a plain timetable."""

import datetime
from collections.abc import Iterable, Iterator, Sequence

from railway.inference.notes import Notes
from railway.inference.published import End, Place, Rule, Timetable, Transfer, Trip
from railway.words import tr
from storage.cif.extract import Extract, Locations, read_extract
from storage.cif.files import File, in_order_of_issue
from storage.cif.trips import runs_as_required, trip_id, trip_of
from storage.contents import (
    Contents,
    Progress,
    in_order,
    matching_places,
    no_trains_on,
    only_place,
    unknown_station,
)
from storage.names import plain
from storage.period import Period

_TIMEZONE = "Europe/London"
# A train that set out on one of these days may be here on the station's.
_DAYS = (-2, -1, 0)
# A calendar with no real end is listed only this far from its start.
_DAYS_LISTED = 730
_JOIN, _DIVIDE, _NEXT = "JJ", "VV", "NP"
# The day of the associated train, counted from the main one's.
_ASSOCIATED_DAY = {"N": 1, "P": -1}


def read_contents(files: Sequence[File], progress: Progress) -> Contents:
    """The stations that any train serves, and the dates of all schedules."""
    files = in_order_of_issue(files)
    locations, served = Locations(files), read_extract(files, (), progress).served
    places = {locations.stop(id).place for id in served}
    return Contents(in_order(places), _dates(set().union(*served.values())))


def read_timetable(
    files: Sequence[File], name: str, date: datetime.date, progress: Progress
) -> Timetable:
    """`name` is a station's name, a TIPLOC or a three-letter code."""
    files = in_order_of_issue(files)
    locations = Locations(files)
    place = _place(locations, name)
    here = {place.id, *(stop.id for stop in locations.named if stop.place is place)}
    extract, notes = read_extract(files, here, progress), Notes()
    if not (periods := {period for id in here for period in extract.served.get(id, ())}):
        raise unknown_station(name, {locations.stop(id).place for id in extract.served})
    trips = _trips(extract, date, locations, place, notes)
    if all(trip.day for trip in trips):
        raise no_trains_on(date, place.name, [day for day in _dates(periods) if day != date])
    if extract.only_updates:
        notes.say(tr("The file is an update, so it lacks every train that has not changed. "
                     "Import it together with the full extract."))  # fmt: skip
    stops = dict.fromkeys(time.stop for trip in trips for time in trip.stop_times)
    source = ", ".join(plain(file.path.name) for file in files)
    rules = [*_stock_links(extract, date)]
    return Timetable(
        source, place, date, _TIMEZONE, trips, [*stops], rules, notes.sentences, lists_portions=True
    )


def _place(locations: Locations, name: str) -> Place:
    """A file may name no places, and then a TIPLOC is all that there is."""
    code, stops = name.strip().upper(), locations.named
    by_id = {stop.place for stop in stops if stop.id == code}
    if named := by_id or matching_places(stops, name):
        return only_place(named, name)
    return locations.stop(locations.by_code.get(code, code)).place


def _dates(periods: Iterable[Period]) -> list[datetime.date]:
    return sorted({date for period in periods for date in period.dates(_DAYS_LISTED)})


def _trips(
    extract: Extract, date: datetime.date, locations: Locations, place: Place, notes: Notes
) -> list[Trip]:
    trips, doubtful = [], []
    for day in _DAYS:
        for _, (in_force, *_) in extract.schedules.on(date + datetime.timedelta(day)):
            if schedule := in_force.content:
                trip = trip_of(schedule, day, locations, place)
                if any(t.stop.place is place and t.departure >= 0 for t in trip.stop_times):
                    trips.append(trip)
                    doubtful += [trip.number] * runs_as_required(schedule)
    notes.add(tr("These trains run only when required, and are taken to run"), doubtful)
    return trips


def _stock_links(extract: Extract, date: datetime.date) -> Iterator[Rule]:
    """An association is dated by its main train. An overlay leaves blank what it does not alter."""
    for day in (*_DAYS, 1):
        for (main, other), held in extract.associations.on(date + datetime.timedelta(day)):
            kind, when = (
                next((said for each in held if (said := each.content.text[part].strip())), "")
                for part in (slice(34, 36), slice(36, 37))
            )
            ends = [trip_id(main, day), trip_id(other, day + _ASSOCIATED_DAY.get(when, 0))]
            if kind in (_JOIN, _DIVIDE, _NEXT):
                by, to = reversed(ends) if kind == _JOIN else ends
                yield Rule(End(trip=by), End(trip=to), Transfer.SAME_VEHICLES)
