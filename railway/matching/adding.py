"""Which of a live feed's extra trains are added to the day: no bus, and no train twice."""

from dataclasses import replace
from itertools import count

from railway.inference.notes import Notes
from railway.matching.extras import extra_trains
from railway.matching.identities import Identities
from railway.matching.links import linked_extras
from railway.matching.prediction import predict
from railway.matching.updates import Running, TripUpdate
from railway.station.model import Station
from railway.station.timetable import Train
from railway.words import tr

# Far more than any station gets in a day.
_MOST_EXTRAS = 500

_Slots = dict[tuple[int | None, int | None, str | None], str]


def added_trains(
    station: Station, updates: list[TripUpdate]
) -> tuple[tuple[Train, ...], list[str]]:
    """The new trains, named apart and with their stock links; and warnings on those left out."""
    extras: dict[str, Train] = {}
    buses, doubles = [], []
    slots = _slots(station, updates)
    # Wings that are added together are linked. One that comes later is only part of the other.
    added = {u.trip for u in updates} - station.derived(Identities).by_trip.keys()
    pairs = ({u.trip, other} for u in updates for other in u.coupled_to)
    wings = {trip for pair in pairs if pair <= added for trip in pair}
    for update in {update.trip: update for update in updates if update.trip}.values():
        for train in extra_trains(update, station) if len(extras) < _MOST_EXTRAS else ():
            if _may_be_a_bus(update, train, station):
                buses.append(train.name)
                continue
            slot = train.arrival, train.departure, train.track
            if update.loose_id and slot in slots and update.trip not in wings:
                doubles.append(f"{train.name} = {slots[slot]}")
                continue
            names = (f"{train.name} ({n})" if n > 1 else train.name for n in count(1))
            name = next(n for n in names if n not in extras and n not in station.train_by_name)
            extras[name] = replace(train, name=name)
            if train.track and not any(s.no_arrival or s.no_departure for s in update.stops):
                slots[slot] = name
    notes = Notes()
    notes.add(tr("These added trips may be buses, so they are left out"), buses)
    notes.add(
        tr("These added trips have another train's times and track, so are taken to be part of it"),
        doubles,
    )
    return linked_extras(station, [*extras.values()], updates), notes.sentences


def _slots(station: Station, updates: list[TripUpdate]) -> _Slots:
    """The trains by their planned times and track. One that is cancelled may be replaced."""
    ids = station.derived(Identities)
    tracks = {train.name: [train.track] for train in station.trains}
    for update in updates if any(update.running is Running.ADDED for update in updates) else ():
        for train, trip in ids.by_trip.get(update.trip, ()):
            said = predict(update, trip, ids)
            runs = (said.comes, said.goes) == (
                train.arrival is not None,
                train.departure is not None,
            )
            tracks[train.name] = [train.track, said.track] if runs else []
    return {
        (train.arrival, train.departure, track): train.name
        for train in station.trains
        for track in filter(None, tracks[train.name])
    }


def _may_be_a_bus(update: TripUpdate, train: Train, station: Station) -> bool:
    """It has no category, is of a route that no train here has, and names none of the tracks."""
    known = (
        update.category or not update.route or update.route in station.derived(Identities).by_route
    )
    return not known and train.track not in station.track_by_name
