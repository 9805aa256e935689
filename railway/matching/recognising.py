"""Finding a timetable's trip in a feed that has ids of its own."""

import re
from collections import defaultdict
from collections.abc import Mapping

from railway.clock import MINUTE
from railway.matching.extras import planned_call
from railway.matching.identities import Identities, TripCall
from railway.matching.references import EXTRA, PlannedCall
from railway.matching.updates import Running, StopUpdate, TripUpdate
from railway.station.model import Station

# A working timetable and the public one differ by a few minutes.
_SAME_CALL = 15 * MINUTE
_NUMBER_AT_END = re.compile(r"(?<=\W)[0-9]+$")
_COUNT = re.compile(r" \([^)]*\)")


def recognised(update: TripUpdate, station: Station) -> TripUpdate:
    """With the timetable's id for the trip. One that the timetable lacks is an added trip."""
    if not update.loose_id:
        return update
    ids = station.derived(Identities)
    update = update._replace(stops=tuple(_known_stop(stop, station) for stop in update.stops))
    if update.trip in ids.by_trip:
        return update
    here = (planned_call(stop) for stop in update.stops if ids.is_here(stop.stop))
    timed = [call for call in here if call.arrival is not None or call.departure is not None]
    if update.running is not Running.ADDED:
        for call in timed:
            if same := _by_number(update, call, station) or _by_course(update, call, ids):
                return update._replace(trip=same.reference.trip, day=same.reference.day)
    is_new = timed and update.running is not Running.CANCELLED
    return update._replace(running=Running.ADDED) if is_new else update


def _known_stop(stop: StopUpdate, station: Station) -> StopUpdate:
    ids = station.derived(Identities)
    if not ids.calls or ids.knows(stop.stop) or stop.name != station.settings.name:
        return stop
    own = ids.calls[0].reference
    return stop._replace(stop=own.station or own.call.stop)


def _by_number(update: TripUpdate, call: PlannedCall, station: Station) -> TripCall | None:
    namesakes = station.derived(_numbered).get(update.number, [])
    near = [each for each in namesakes if _apart(each.reference.call, call) <= _SAME_CALL]
    return min(near, key=lambda each: _apart(each.reference.call, call), default=None)


def _by_course(update: TripUpdate, call: PlannedCall, ids: Identities) -> TripCall | None:
    """Where the timetable has no numbers: the one train with these very times and these ends."""
    ends = [ids.station_of(stop.stop) for stop in (update.stops[0], update.stops[-1])]
    alike = [
        each
        for each in ids.calls
        if not _apart(each.reference.call, call) and each.reference.kind != EXTRA
        if not each.train.name[:1].isdecimal()
        if ends == [ids.station_of(each.reference.course[end].stop) for end in (0, -1)]
    ]
    return alike[0] if len(alike) == 1 else None


def _apart(one: PlannedCall, other: PlannedCall) -> float:
    pairs = (one.arrival, other.arrival), (one.departure, other.departure)
    gaps = (abs(a - b) for a, b in pairs if a is not None and b is not None)
    return min(gaps, default=float("inf"))


def _numbered(station: Station) -> Mapping[str, list[TripCall]]:
    """By the numbers in a train's name, and by the one that many trip ids end in."""
    numbered = defaultdict(list)
    for call in station.derived(Identities).calls:
        in_name = _COUNT.sub("", call.train.name).split("+")
        in_id = (
            [] if call.train.name[:1].isdecimal() else _NUMBER_AT_END.findall(call.reference.trip)
        )
        for number in {*in_name, *in_id}:
            numbered[number].append(call)
    return numbered
