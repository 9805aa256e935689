"""What a live feed says of stock: which trains are coupled, and which is formed from which."""

from collections.abc import Iterable, Mapping
from dataclasses import replace

from railway.inference.handovers import in_handover_order, with_handovers
from railway.inference.notes import Notes
from railway.matching.identities import Identities
from railway.matching.references import joint_name, parse_reference
from railway.matching.updates import TripUpdate
from railway.running.situation import ON_TIME, Report
from railway.station.model import Station
from railway.station.stock import stock_of
from railway.station.timetable import Train, TrainPair


def with_links_renamed(updates: list[tuple[str, TripUpdate]]) -> list[TripUpdate]:
    """Links that name trips as the station does. Each update comes with the feed's own id."""
    ids = {id: update.trip for id, update in updates}

    def renamed(trips: tuple[str, ...]) -> tuple[str, ...]:
        return tuple(ids.get(trip, trip) for trip in trips)

    return [
        each._replace(formed_from=renamed(each.formed_from), coupled_to=renamed(each.coupled_to))
        for _, each in updates
    ]


def linked_extras(
    station: Station, extras: list[Train], updates: Iterable[TripUpdate]
) -> tuple[Train, ...]:
    """Trains that are added together share stock where the feed says so, as at an import."""
    by_trip = {parse_reference(train.trips[0]).trip: train for train in extras}
    own = [update for update in updates if update.trip in by_trip]
    coupled = [(u.trip, other) for u in own for other in u.coupled_to if other in by_trip]
    for one, other in coupled:
        by_trip = _made_one(by_trip, by_trip[one], by_trip[other])
    joint = {train.name: train for train in by_trip.values() if len(train.trips) > 1}
    replaced = {trip for train in joint.values() for trip in train.trips}
    trains = [*(train for train in extras if train.trips[0] not in replaced), *joint.values()]
    places = {train.name: place for place, train in enumerate(trains)}
    stated: list[TrainPair] = [
        *((by_trip[by].name, by_trip[u.trip].name) for u in own for by in u.formed_from
          if by in by_trip),
        *(in_handover_order(by_trip[a], by_trip[b], places) for a, b in coupled),
    ]  # fmt: skip
    # Only a feed that brings the timetable itself has whole turnrounds among its added trains.
    if not any(update.loose_id for update in own):
        return tuple(trains)
    stated = [(by, to) for by, to in stated if by != to]
    linked = with_handovers([*station.trains, *trains], stated, Notes(), portions_listed=True)
    return tuple(
        replace(train, continues_as=tuple(to for to in train.continues_as if to in places))
        for train in linked[len(station.trains) :]
    )


def _made_one(by_trip: dict[str, Train], one: Train, other: Train) -> dict[str, Train]:
    """No link can couple two trains that both end here, or both start."""
    times = one.arrival, one.departure
    if one is other or None not in times or times != (other.arrival, other.departure):
        return by_trip
    name = joint_name([*one.name.split("+"), *other.name.split("+")])
    joint = replace(one, name=name, trips=one.trips + other.trips)
    return {trip: joint if train in (one, other) else train for trip, train in by_trip.items()}


def changed_links(
    station: Station, updates: Iterable[TripUpdate], reports: Mapping[str, Report]
) -> dict[str, Report]:
    """The reports of starting trains that get other stock than the timetable gives them.

    Stock on another track is shunted there, which is no link.
    """
    by_trip = station.derived(Identities).by_trip

    def track(train: Train) -> str | None:
        return reports.get(train.name, ON_TIME).track or train.track

    changed = {}
    for update in updates:
        ending = [call.train for trip in update.formed_from for call in by_trip.get(trip, ())]
        for train, _ in by_trip.get(update.trip, ()) if ending else ():
            sources = tuple(
                dict.fromkeys(
                    by.name
                    for by in ending
                    if by.departure is None and by.time <= train.time and track(by) == track(train)
                )
            )
            usual = stock_of(station, train.name).formed_from.get(train.name, ())
            if train.arrival is None and not set(sources) <= set(usual):
                changed[train.name] = replace(reports.get(train.name, ON_TIME), formed_from=sources)
    return changed
