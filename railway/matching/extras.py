"""Trains that only the live feed knows: added trips, copies, and trips diverted here."""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import replace

from railway.clock import DAY, hm
from railway.matching.identities import Identities, as_track
from railway.matching.references import EXTRA, PlannedCall, TripReference
from railway.matching.updates import Estimate, Running, StopUpdate, TripUpdate
from railway.station.model import Station
from railway.station.timetable import Train


def with_own_id(update: TripUpdate, ids: Identities) -> TripUpdate:
    """An added trip is a further train, even where it carries the id of one in the timetable."""
    if update.running is not Running.ADDED:
        return update
    namesakes = ids.by_trip.get(update.trip, [])
    if update.trip and all(call.reference.kind == EXTRA for call in namesakes):
        return update
    original = update.copy_of or update.trip
    start = "" if update.start is None else hm(update.start)
    copy_of = update.copy_of or (original if start and not _is_timed(update) else "")
    return update._replace(trip=f"{original or update.route}+{start}", copy_of=copy_of)


def extra_trains(update: TripUpdate, station: Station) -> Iterator[Train]:
    """The calls here, within the station's day, of a trip that the station does not have yet."""
    ids = station.derived(Identities)
    if update.running in (Running.ADDED, Running.REPLACED) and update.trip not in ids.by_trip:
        copies = [*_copies(update, ids)]
        for train in copies or _new_calls(update, station, ids):
            if 0 <= train.time <= train.last_time < station.derived(_end_of_day):
                yield train


def is_extra(train: Train) -> bool:
    """Whether a live feed added it."""
    return any(trip.endswith(f"@{EXTRA}") for trip in train.trips)


def _end_of_day(station: Station) -> int:
    last = (train.last_time for train in station.trains if not is_extra(train))
    return max([DAY, *last]) + DAY // 8


def _is_timed(update: TripUpdate) -> bool:
    return any(planned_call(stop).time for stop in update.stops)


def _copies(update: TripUpdate, ids: Identities) -> Iterator[Train]:
    """The original's calls, moved to the copy's start. It has stock of its own."""
    originals = ids.by_trip.get(update.copy_of, [])
    if update.start is None or not originals:
        return
    run = originals[0].reference.shift, originals[0].reference.start
    for train, trip in originals:
        if (trip.shift, trip.start) == run:
            days = (update.day or 0) - trip.day
            later = days * DAY + update.start - trip.start
            call = _moved(trip.call, later)
            copy = trip._replace(
                trip=update.trip, call=call, day=update.day or 0, shift=trip.shift + days * DAY,
                earlier=tuple(_moved(each, later) for each in trip.earlier),
                later=tuple(_moved(each, later) for each in trip.later), kind=EXTRA,
            )  # fmt: skip
            yield replace(
                train, name=update.number or update.trip, arrival=call.arrival,
                departure=call.departure, continues_as=(), stay=None, trips=(str(copy),),
                from_line="" if call.arrival is None else train.from_line,
                to_line="" if call.departure is None else train.to_line,
            )  # fmt: skip


def _moved(call: PlannedCall, by: int) -> PlannedCall:
    arrival, departure = (None if t is None else t + by for t in (call.arrival, call.departure))
    return call._replace(arrival=arrival, departure=departure)


def _new_calls(update: TripUpdate, station: Station, ids: Identities) -> Iterator[Train]:
    stops = [
        stop
        for stop in update.stops
        if not (stop.skipped or (stop.no_arrival and stop.no_departure))
    ]
    course = tuple(map(planned_call, stops))
    for place, (stop, call) in enumerate(zip(stops, course, strict=True)):
        if not ids.is_here(call.stop) or (call.arrival is None and call.departure is None):
            continue
        earlier, later = course[:place], course[place + 1 :]
        # A feed drops the stops that are past, so a first stop with a dwell is no origin.
        comes = bool(earlier) or call.arrival not in (None, call.departure)
        goes = bool(later) or (not earlier and call.departure is not None)
        leaves = max(call.time, call.departure or 0)
        call = call._replace(
            arrival=call.time if comes else None, departure=leaves if goes else None
        )
        day = update.day or 0
        trip = TripReference(
            update.trip, call, "", earlier, later, update.route, update.direction, day, day * DAY,
            EXTRA,
        )  # fmt: skip
        like = ids.by_route.get(update.route) if update.route else None
        track = as_track(station, stop.track or ids.tracks.get(stop.assigned_stop or call.stop))
        yield Train(
            update.number or update.trip, call.arrival, call.departure, track,
            category=like[0].train.category if like else update.category,
            from_line=_line(earlier[::-1], track, station, outbound=False),
            to_line=_line(later, track, station, outbound=True),
            origin=stops[0].name, destination=stops[-1].name,
            trips=(str(trip),), stock_type=like[0].train.stock_type if like else "",
        )  # fmt: skip


def planned_call(stop: StopUpdate) -> PlannedCall:
    """A trip with no timetable is taken to be planned as it is first heard of."""

    def time(estimate: Estimate) -> int | None:
        planned = None if estimate.time is None else estimate.time - (estimate.delay or 0)
        return planned if planned is not None and abs(planned) < 7 * DAY else None

    id = stop.stop or stop.assigned_stop
    return PlannedCall(stop.sequence, id, time(stop.arrival), time(stop.departure))


def _line(
    course: tuple[PlannedCall, ...], track: str | None, station: Station, *, outbound: bool
) -> str:
    """That of a train which shares the nearest of these stops, by a way that reaches the track."""
    for call in course:
        ways = station.derived(_ways).get(
            (station.derived(Identities).station_of(call.stop), outbound)
        )
        if ways:
            lines = [line for *_, line in sorted(ways, key=lambda w: (w[0], w[1] != track, w[2]))]
            beside = (
                other for line in lines for other in station.lines_beside(line, outbound=outbound)
            )
            reaching = (line for line in (*lines, *beside) if station.routes_to(line, track or ""))
            return next(reaching, lines[0]) if track in station.track_by_name else lines[0]
    return ""


def _ways(station: Station) -> Mapping[tuple[str, bool], set[tuple[int, str, str]]]:
    """By station and direction: how many stops away it is for trains on each track and line."""
    ids, ways = station.derived(Identities), defaultdict(set)
    for train, trip in ids.calls:
        for outbound, line, calls in (
            (False, train.from_line, trip.earlier[::-1]),
            (True, train.to_line, trip.later),
        ):
            for distance, call in enumerate(calls if line else ()):
                ways[ids.station_of(call.stop), outbound].add((distance, train.track or "", line))
    return ways
