"""How a live feed names a station's trains and tracks."""

from collections import defaultdict
from collections.abc import Iterator

from railway.errors import InputError
from railway.station.model import Station
from railway.station.timetable import Train
from railway.words import tr
from storage.gtfs.references import PlannedCall, TripReference, parse_reference


def references(station: Station, train: Train) -> Iterator[TripReference]:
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


def stop_tracks(station: Station) -> dict[str, str]:
    """The stop ids that stand for one track each. With no feed behind it, a track is its own."""
    if not any(train.trips for train in station.trains):
        return {track.name: track.name for track in station.tracks}
    tracks: dict[str, set[str | None]] = defaultdict(set)
    for train in station.trains:
        # In a train made of several trips, the track may have come from any one of them.
        if len(train.trips) == 1:
            (reference,) = references(station, train)
            tracks[reference.call.stop].add(train.track)
    return {
        stop: track for stop, (track, *others) in tracks.items() if stop and track and not others
    }
