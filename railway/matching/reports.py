"""What a live feed's updates say of a station's trains."""

from collections import defaultdict
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace

from railway.clock import MINUTE, minutes
from railway.matching.adding import added_trains
from railway.matching.extras import with_own_id
from railway.matching.identities import Identities, as_track
from railway.matching.links import changed_links, with_links_renamed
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

_Predictions = Mapping[TripReference, Prediction]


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
    extras, warnings = added_trains(station, news)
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
    planned = train.last_time - train.time
    dwell, least = planned + leaving - report.delay, station.dwell(train)
    if dwell > least:
        return replace(report, departure_delay=leaving)
    if 0 <= dwell < least:  # a departure before the arrival is only out of date
        return replace(
            report, dwell=min(least, max(dwell, _BRIEFEST_STOP)), departure_delay=leaving
        )
    return report
