"""How a live feed names a station's trains, stops and tracks."""

from collections import defaultdict
from collections.abc import Iterator
from typing import NamedTuple

from railway.errors import InputError
from railway.matching.references import CARRIED, EXTRA, PlannedCall, TripReference, parse_reference
from railway.matching.track_names import named_track
from railway.station.model import Station
from railway.station.timetable import Train
from railway.words import tr


class TripCall(NamedTuple):
    """A train, and one of the trips that it is made of."""

    train: Train
    reference: TripReference


class Identities:
    """Ask for them with `station.derived(Identities)`."""

    def __init__(self, station: Station) -> None:
        self.calls = [
            TripCall(train, reference)
            for train in station.trains
            for reference in _references(station, train)
        ]
        self.by_trip: dict[str, list[TripCall]] = {}
        self.by_route: dict[str, list[TripCall]] = {}
        for call in self.calls:
            self.by_trip.setdefault(call.reference.trip, []).append(call)
            self.by_route.setdefault(call.reference.route, []).append(call)
        self.imported = any(t.trips and trip.kind not in (EXTRA, CARRIED) for t, trip in self.calls)
        # The track that each of this station's stops stands for, where it stands for one.
        self.tracks = _stop_tracks(station, self.calls, imported=self.imported)
        own = {id for _, trip in self.calls for id in (trip.call.stop, trip.station) if id}
        self._stations = {stop.id: stop.station for stop in station.stops}
        self._stations |= {
            id: "" for id, parent in self._stations.items() if parent in own
        } | dict.fromkeys((*own, *self.tracks), "")

    def is_here(self, stop: str) -> bool:
        """Whether an id is that of this station or of one of its stops."""
        return self._stations.get(stop) == ""

    def knows(self, stop: str) -> bool:
        return stop in self._stations

    def station_of(self, stop: str) -> str:
        """The same for all stops of one station, by the timetable and never by likeness of ids."""
        return self._stations.get(stop, stop)


def as_track(station: Station, name: str | None) -> str | None:
    """The track that a feed means. An island platform's name does not say which of its two."""
    if not name or name in station.track_by_name:
        return name or None
    if any(track.platform == name for track in station.tracks):
        return None
    # Sectors that the station does not have: it takes the whole track.
    whole = named_track(name).part_of
    return whole if whole in station.track_by_name else name


def _references(station: Station, train: Train) -> Iterator[TripReference]:
    """A train that came from no feed goes by its own name, at a stop named after the station."""
    if not train.trips:
        call = PlannedCall(None, station.settings.name, train.arrival, train.departure)
        yield TripReference(train.name, call)
    for entry in train.trips:
        try:
            reference = parse_reference(entry)
        except ValueError:
            cause = tr("the trips column of train {train} cannot be read", train=train.name)
            raise InputError(cause) from None
        if reference.call.arrival is None and reference.call.departure is None:
            call = reference.call._replace(arrival=train.arrival, departure=train.departure)
            reference = reference._replace(call=call)
        yield reference


def _stop_tracks(station: Station, calls: list[TripCall], *, imported: bool) -> dict[str, str]:
    """As listed, or else as the trains use them. With no feed behind it, a track is its own."""
    if station.stops:
        return {stop.id: stop.track for stop in station.stops if stop.track}
    if not imported:
        return {track.name: track.name for track in station.tracks}
    used: dict[str, set[str | None]] = defaultdict(set)
    for train, reference in calls:
        # In a train made of several trips, the track may have come from any one of them.
        if len(train.trips) == 1 and reference.call.stop:
            used[reference.call.stop].add(train.track)
    return {stop: track for stop, (track, *others) in used.items() if track and not others}
