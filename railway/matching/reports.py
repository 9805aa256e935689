"""What a live feed's updates say of a station's trains."""

from collections import defaultdict
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from itertools import count

from railway.clock import MINUTE, minutes
from railway.inference.notes import Notes
from railway.matching.extras import extra_trains, may_be_a_bus, with_own_id
from railway.matching.identities import Identities, as_track
from railway.matching.links import changed_links, linked_extras, with_links_renamed
from railway.matching.locating import calls_meant
from railway.matching.prediction import Prediction, predict
from railway.matching.recognising import recognised
from railway.matching.references import TripReference
from railway.matching.updates import Running, TripUpdate
from railway.running.situation import Report
from railway.station.infrastructure import Track
from railway.station.model import Station
from railway.station.timetable import Train
from railway.words import tr

# A feed that counts in minutes gives a brief stop no time at all.
_BRIEFEST_STOP = MINUTE // 2
# Far more than any station gets in a day.
_MOST_EXTRAS = 500

_Predictions = Mapping[TripReference, Prediction]
_Slots = dict[tuple[int | None, int | None, str | None], str]


@dataclass(frozen=True)
class Matched:
    """The reports, and the trains and tracks in them that the station does not have yet."""

    # Only the trains that the feed knows something about.
    reports: Mapping[str, Report] = field(default_factory=dict)
    trains: tuple[Train, ...] = ()
    tracks: tuple[Track, ...] = ()
    # On what was not believed.
    warnings: tuple[str, ...] = ()
    # The station's ids of all the trips that the feed names, with news or without.
    trips: frozenset[str] = frozenset()


def match_updates(station: Station, updates: Iterable[TripUpdate], clock: int | None) -> Matched:
    """`clock` is when the feed was made, which tells the day of an update that has no date."""
    ids = station.derived(Identities)
    given = ((update.trip, recognised(update, station)) for update in updates)
    own = [(id, with_own_id(update, ids)) for id, update in given if _may_concern(update, ids)]
    news = with_links_renamed(own)
    extras, warnings = _extras(station, news)
    tracks = _lacking(station, (train.track for train in extras))
    if extras:
        station = replace(station, trains=station.trains + extras, tracks=station.tracks + tracks)
        ids = station.derived(Identities)
    predicted: dict[str, dict[TripReference, Prediction]] = defaultdict(dict)
    for update in news:
        for train, reference in calls_meant(update, ids, clock):
            predicted[train.name][reference] = predict(update, reference, ids)
    trips = defaultdict(list)
    for train, reference in ids.calls:
        trips[train.name].append(reference)
    reports = {}
    for name, predictions in predicted.items():
        if report := _report(station, station.train(name), trips[name], predictions):
            reports[name] = report
        if absurd := [delay for each in predictions.values() for delay in each.absurd]:
            warnings.append(
                tr("A time for {train} is ignored: it is {minutes} min from the timetable.",
                   train=name, minutes=minutes(absurd[0]))
            )  # fmt: skip
    reports |= changed_links(station, news, reports)
    tracks += _lacking(station, (report.track for report in reports.values()))
    trips_found = frozenset(update.trip for update in news)
    return Matched(reports, extras, tracks, tuple(warnings), trips_found)


def _lacking(station: Station, names: Iterable[str | None]) -> tuple[Track, ...]:
    return tuple(map(Track, sorted({name for name in names if name} - {*station.track_by_name})))


def _may_concern(update: TripUpdate, ids: Identities) -> bool:
    """Most of a national feed is about other stations, and is not kept."""
    if update.trip in ids.by_trip or update.copy_of in ids.by_trip:
        return True
    if update.running in (Running.ADDED, Running.REPLACED):
        return any(ids.is_here(stop.stop or stop.assigned_stop) for stop in update.stops)
    return not update.trip and update.route in ids.by_route


def _extras(station: Station, updates: list[TripUpdate]) -> tuple[tuple[Train, ...], list[str]]:
    extras: dict[str, Train] = {}
    buses, doubles = [], []
    slots = _slots(station, updates)
    # Wings that are added together are linked. One that comes later is only part of the other.
    added = {u.trip for u in updates} - station.derived(Identities).by_trip.keys()
    pairs = ({u.trip, other} for u in updates for other in u.coupled_to)
    wings = {trip for pair in pairs if pair <= added for trip in pair}
    for update in {update.trip: update for update in updates if update.trip}.values():
        for train in extra_trains(update, station) if len(extras) < _MOST_EXTRAS else ():
            if may_be_a_bus(update, train, station):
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


def _report(
    station: Station, train: Train, trips: list[TripReference], predicted: _Predictions
) -> Report | None:
    """A train made of several trips comes or goes while any does, and is as late as the latest."""
    absent = {trip: each for trip, each in predicted.items() if not (each.comes or each.goes)}
    skipping = tuple(trip.trip for trip, each in absent.items() if not each.cancelled)
    cancelled = tuple(trip.trip for trip, each in absent.items() if each.cancelled)
    all_trips = [(trip.call, predicted.get(trip, Prediction())) for trip in trips]
    coming = [each for call, each in all_trips if call.arrival is not None and each.comes]
    going = [each for call, each in all_trips if call.departure is not None and each.goes]
    if not (coming or going):
        return Report(cancelled=True, skipping_trips=skipping)
    named = (as_track(station, each.track) for each in (*coming, *going))
    report = Report(
        track=next((track for track in named if track and track != train.track), None),
        ends_here=not going and train.departure is not None,
        starts_here=not coming and train.arrival is not None,
        cancelled_trips=cancelled,
        skipping_trips=skipping,
    )
    arrivals = [each.arrival for each in coming if each.arrival is not None]
    departures = [each.departure for each in going if each.departure is not None]
    if not (arrivals or departures):
        return None if report == Report() else report
    leaving = max([0, *departures])
    if not coming:
        return replace(report, delay=leaving)
    report = replace(report, delay=max(arrivals, default=0))
    if any(each.departure_is_stated for each in going):
        return _leaving_as_stated(station, train, report, leaving)
    # A portion may leave later than the train arrives. Otherwise it makes up what time it can.
    return replace(report, departure_delay=leaving if leaving > report.delay else 0)


def _leaving_as_stated(station: Station, train: Train, report: Report, leaving: int) -> Report:
    """Keep the train for longer than it needs, or let it go sooner than its least dwell."""
    planned = (train.departure or train.time) - train.time
    dwell, least = planned + leaving - report.delay, station.dwell(train)
    if dwell > least:
        return replace(report, departure_delay=leaving)
    if 0 <= dwell < least:  # a departure before the arrival is only out of date
        return replace(
            report, dwell=min(least, max(dwell, _BRIEFEST_STOP)), departure_delay=leaving
        )
    return report
