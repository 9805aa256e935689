"""Which run of a trip an update is about, and which of its calls each stop is."""

from collections.abc import Iterator

from railway.clock import DAY, HOUR, MINUTE
from railway.matching.identities import Identities, TripCall
from railway.matching.references import REPEATED, PlannedCall, TripReference
from railway.matching.updates import Running, StopUpdate, TripUpdate

# The start that a feed gives for one run of a repeated trip need only be close.
_SAME_RUN = 10 * MINUTE
# Times this near to a run's timetable are that run's, whatever date is given for it.
_USUAL_RUNNING = range(-HOUR, 6 * HOUR)
# With no date given, one of any two days' runs is this near. Trains are late more than early.
_NEAREST_RUN = range(-6 * HOUR, 18 * HOUR)
# Feeds disagree on the date of a trip that starts before this, or runs past midnight.
_SMALL_HOURS = 4 * HOUR

Located = list[tuple[int, StopUpdate]]
"""Stop updates in the trip's order, each with the place of its call in the trip's course."""


def calls_meant(update: TripUpdate, ids: Identities, clock: int | None) -> list[TripCall]:
    """The station's calls of the run that an update names. `clock` is when the feed was made."""
    calls = _by_trip(update, ids) if update.trip else _by_start(update, ids)
    calls = [call for call in calls if _is_that_day(update, call.reference, ids, clock)]
    # An update that could be about several trips is about none.
    return calls if len({call.reference.trip for call in calls}) == 1 else []


def locate(update: TripUpdate, reference: TripReference, ids: Identities) -> Located:
    """A stop is found by its station. A number alone counts unless other stops belie theirs."""
    course = reference.course
    numbered = {call.sequence: place for place, call in enumerate(course)}
    at_station: dict[str, list[int]] = {}
    for place, call in enumerate(course):
        at_station.setdefault(ids.station_of(call.stop), []).append(place)

    def places_of(stop: StopUpdate) -> list[int]:
        return at_station.get(ids.station_of(stop.stop), [])

    renumbered = update.running is Running.REPLACED or any(
        numbered.get(stop.sequence) not in places
        for stop in update.stops
        if stop.stop and stop.sequence is not None and (places := places_of(stop))
    )
    located: dict[int, StopUpdate] = {}
    last = -1
    for stop in update.stops:
        by_number = None if renumbered or stop.sequence is None else numbered.get(stop.sequence)
        if id := stop.stop or (stop.assigned_stop if by_number is None else ""):
            places = at_station.get(ids.station_of(id), [])
            onward = [place for place in places if place > last] or places
            found = by_number if by_number in places else _nearest(stop, onward, course)
        else:
            found = by_number
        if found is not None:
            located[last := found] = stop
    return sorted(located.items())


def _nearest(stop: StopUpdate, places: list[int], course: tuple[PlannedCall, ...]) -> int | None:
    """Of a trip's calls at one station, the next, unless a time says that it has passed that."""
    time = stop.departure.time if stop.arrival.time is None else stop.arrival.time
    if time is None:
        return next(iter(places), None)
    return min(places, key=lambda place: abs(course[place].time - time), default=None)


def _by_trip(update: TripUpdate, ids: Identities) -> list[TripCall]:
    calls = ids.by_trip.get(update.trip, [])
    starts = {call.reference.start for call in calls}
    if len(starts) < 2 and all(call.reference.kind != REPEATED for call in calls):
        return calls
    if (given := update.start) is None:
        return []
    nearest = min(starts, key=lambda start: abs(start - given))
    return [c for c in calls if c.reference.start == nearest and abs(nearest - given) <= _SAME_RUN]


def _by_start(update: TripUpdate, ids: Identities) -> list[TripCall]:
    """Some feeds give the arrival at the first stop as the start."""
    if not update.route or update.start is None:
        return []
    return [
        call
        for call in ids.by_route.get(update.route, [])
        for trip in [call.reference]
        if not (update.direction and trip.direction) or update.direction == trip.direction
        if update.start % DAY in (trip.start % DAY, (trip.course[0].time - trip.shift) % DAY)
    ]


def _is_that_day(
    update: TripUpdate, reference: TripReference, ids: Identities, clock: int | None
) -> bool:
    drift = next(_drifts(update, reference, ids), None)
    if (day := update.day) is None:
        if drift is not None:
            return drift in _NEAREST_RUN
        if clock is None:
            return not reference.day
        delays = (stop.arrival.delay or stop.departure.delay for stop in update.stops)
        late = max(0, next(filter(None, delays), update.delay or 0))
        return -DAY // 2 <= reference.call.time + min(late, DAY) - clock < DAY // 2
    if update.start is not None and (update.start - reference.start) % DAY == 0:
        day += (update.start - reference.start) // DAY  # 00:10 of the next date, for 24:10
    if drift is None:
        return day == reference.day
    if day == reference.day:
        return drift - DAY not in _USUAL_RUNNING and drift + DAY not in _USUAL_RUNNING
    ends = reference.course[-1].time - reference.shift
    round_midnight = reference.start < _SMALL_HOURS or ends >= DAY
    return round_midnight and abs(day - reference.day) == 1 and drift in _USUAL_RUNNING


def _drifts(update: TripUpdate, reference: TripReference, ids: Identities) -> Iterator[int]:
    """How far each absolute time, less any delay given with it, lies from this run's timetable."""
    for place, stop in locate(update, reference, ids):
        for estimate in (stop.arrival, stop.departure):
            if estimate.time is not None:
                yield estimate.time - (estimate.delay or 0) - reference.course[place].time
