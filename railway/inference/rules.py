"""Which of a station's trains a timetable's rules are about."""

from collections import defaultdict
from collections.abc import Iterator, Mapping

from railway.inference.published import End, Rule, Timetable
from railway.inference.workings import PublishedCall, Working
from railway.station.timetable import Train

ByTrip = Mapping[str, list[Working]]
"""The workings of each trip, and under a blank id all of them."""


def within_station(timetable: Timetable, calls: list[PublishedCall]) -> list[Rule]:
    """The timetable's rules, in which a stop that is no one track is blanked to stand for all."""
    place = timetable.place
    tracks = {stop.id for stop in timetable.stops if stop.place is place and stop.track}
    tracks = tracks or {call.time.stop.id for call in calls if call.track} - {place.id}

    def widened(end: End) -> End:
        return end if end.stop in tracks else end._replace(stop="")

    rules = (r._replace(start=widened(r.start), end=widened(r.end)) for r in timetable.rules)
    return list(dict.fromkeys(rules))


def workings_by_trip(workings: list[Working]) -> ByTrip:
    by_trip = defaultdict(list, {"": workings})
    for working in workings:
        for trip in {call.trip.id for call in working.calls if call.trip.id}:
            by_trip[trip].append(working)
    return by_trip


def next_departures(rule: Rule, by_trip: ByTrip, least: int) -> Iterator[tuple[Train, Train]]:
    """Each arrival that a rule covers, with the first departure that it covers in turn."""
    arriving, leaving = (
        [working.train for working in by_trip[end.trip] if covers(end, working)]
        for end in (rule.start, rule.end)
    )
    leaving = [train for train in leaving if train.departure is not None]
    for feeder in arriving:
        if feeder.arrival is not None:
            later = [t for t in leaving if t is not feeder and gap_between(feeder, t) >= least]
            if later:
                yield feeder, min(later, key=lambda train: train.departure or 0)


def covers(end: End, working: Working) -> bool:
    """A trip's id says which call is meant, even where it has been moved to another stop."""
    return any(
        end.trip == call.trip.id
        if end.trip
        else end.route in ("", call.trip.route) and end.stop in ("", call.time.stop.id)
        for call in working.calls
    )


def gap_between(feeder: Train, connecting: Train) -> int:
    """From the arrival of the one to the departure of the other."""
    assert feeder.arrival is not None
    assert connecting.departure is not None
    return connecting.departure - feeder.arrival
