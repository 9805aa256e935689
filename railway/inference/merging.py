"""Several timetables of one station and day as one, as where each operator publishes its own."""

import datetime
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from zoneinfo import ZoneInfo

from railway.errors import InputError
from railway.inference.notes import Notes
from railway.inference.published import End, Place, Rule, Stop, Timetable, Trip
from railway.words import tr

# Stations of one name are one, unless both have a position and they lie further apart than this.
_SAME_STATION_METRES = 1000


def merged(timetables: Sequence[Timetable]) -> Timetable:
    """A train that several have is taken from the first. Ids stay, unless they clash."""
    first, *others = timetables
    if not others:
        return first
    zones = [*dict.fromkeys(each.timezone for each in timetables if each.timezone)]
    noon = datetime.datetime.combine(first.date, datetime.time(12))
    if len({ZoneInfo(zone).utcoffset(noon) for zone in zones}) > 1:
        raise InputError(tr("the sources are in different time zones: {zones}",
                            zones=", ".join(zones)))  # fmt: skip
    whole, notes = _Whole(first.place), Notes()
    for timetable in timetables:
        whole.add(timetable)
    names = dict.fromkeys(each.place.name for each in timetables)
    notes.add(tr("These are taken to be one station"), [*names] if len(names) > 1 else [])
    notes.add(tr("These trains are in several sources, and are taken from the first"), whole.twice)
    notes.add(
        tr("Several sources use these ids for different things, so a live feed finds only the "
           "first source's by them"),
        whole.clashes,
    )  # fmt: skip
    warnings = dict.fromkeys(warning for each in timetables for warning in each.warnings)
    return Timetable(
        ", ".join(each.source for each in timetables), first.place, first.date,
        next(iter(zones), ""), whole.trips, [*whole.stops.values()], whole.rules,
        [*warnings, *notes.sentences], all(each.lists_portions for each in timetables),
    )  # fmt: skip


class _Whole:
    """The timetables so far, with one object for each station and stop."""

    def __init__(self, here: Place) -> None:
        self._here = here
        self._places = {here.name.casefold(): [here]}
        self._place_ids = {here.id}
        self._calls: dict[tuple[object, ...], str] = {}
        self.stops: dict[str, Stop] = {}
        self.trips: list[Trip] = []
        self.rules: list[Rule] = []
        self.twice: list[str] = []
        self.clashes: list[str] = []

    def add(self, timetable: Timetable) -> None:
        source = timetable.source
        own = [*timetable.stops, *(t.stop for trip in timetable.trips for t in trip.stop_times)]
        places = self._take_places({stop.place for stop in own} - {timetable.place}, source)
        places[timetable.place] = self._here
        stops = {old: self._stop(old, places[old.place], source) for old in dict.fromkeys(own)}
        taken = {trip.id for trip in self.trips}
        earlier, ids = dict(self._calls), dict[str, str]()
        for trip in timetable.trips:
            times = tuple(time._replace(stop=stops[time.stop]) for time in trip.stop_times)
            trip = replace(trip, stop_times=times, block=trip.block and f"{source}:{trip.block}")
            calls = [*self._calls_here(trip)]
            if same := next(filter(None, map(earlier.get, calls)), None):
                ids[trip.id] = same
                self.twice.append(trip.number or trip.id)
                continue
            if calls and trip.id in taken:
                ids[trip.id] = self._apart(trip.id, source)
            self._calls |= dict.fromkeys(calls, ids.get(trip.id, trip.id))
            self.trips.append(replace(trip, id=ids.get(trip.id, trip.id)))
        stop_ids = {old.id: new.id for old, new in stops.items()}

        def renamed(end: End) -> End:
            return End(stop_ids.get(end.stop, end.stop), end.route, ids.get(end.trip, end.trip))

        self.rules += (
            rule._replace(start=renamed(rule.start), end=renamed(rule.end))
            for rule in timetable.rules
        )

    def _take_places(self, places: Iterable[Place], source: str) -> dict[Place, Place]:
        """Two stations of one source stay two, whatever their names."""
        found, fresh = {}, []
        for place in sorted(places, key=lambda place: place.id):
            namesakes = self._places.get(place.name.casefold(), [])
            near = [other for other in namesakes if _are_close(place, other)]
            if same := min(near, key=lambda other: other.id != place.id, default=None):
                found[place] = same
            else:
                id = f"{source}:{place.id}" if place.id in self._place_ids else place.id
                fresh.append(found.setdefault(place, replace(place, id=id)))
        for place in fresh:
            self._places.setdefault(place.name.casefold(), []).append(place)
            self._place_ids.add(place.id)
        return found

    def _stop(self, stop: Stop, place: Place, source: str) -> Stop:
        known = self.stops.get(stop.id)
        clashes = known and (known.place, known.track) != (place, stop.track)
        id = self._apart(stop.id, source) if clashes else stop.id
        return self.stops.setdefault(id, replace(stop, id=id, place=place))

    def _apart(self, id: str, source: str) -> str:
        self.clashes.append(id)
        return f"{source}:{id}"

    def _calls_here(self, trip: Trip) -> Iterator[tuple[object, ...]]:
        """What tells a train in any source: its number, its times, and where it comes and goes."""
        places = [None, *(time.stop.place for time in trip.stop_times), None]
        for before, time, after in zip(places, trip.stop_times, places[2:], strict=False):
            if time.stop.place is self._here:
                yield trip.number or trip.id, time.arrival, time.departure, before, after


def _are_close(one: Place, other: Place) -> bool:
    if one.position is None or other.position is None:
        return True
    return abs(one.position.offset(other.position)) <= _SAME_STATION_METRES
