"""The line between two stations of a GTFS feed, with every train that runs along it."""

import datetime
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import accumulate, pairwise
from pathlib import Path

from railway.clock import HOUR
from railway.errors import InputError
from railway.inference.notes import Notes
from railway.inference.published import Place, StopTime, Trip
from railway.line.fitting import Evidence, fitted, with_station_tracks
from railway.line.model import Line, LineSettings, LineStation, LineTrain
from railway.line.paths import PASSING_GRAIN, through
from railway.line.portions import Stretch, without_coupled
from railway.words import tr
from storage.contents import Progress
from storage.gtfs.day import find_place, read_day
from storage.gtfs.files import open_feed
from storage.names import plain

# A trip that goes this much further than the most direct one takes another line.
_DETOUR = 1.5
# A stop lies on the way between two others if going by it is no more than this much further.
_ON_THE_WAY = 1.15
# Gives distances where the feed has no coordinates.
_ASSUMED_KMH = 70


def read_corridor(
    path: Path,
    ends: tuple[str, str],
    date: datetime.date,
    progress: Progress | None = None,
    *,
    fit: bool = True,
) -> Line:
    """The line between two stations on one date, fitted to its trains. Its note has the guesses.

    Without `fit`, every trip is a train and the line is plain double track.
    """
    with open_feed(path, progress) as feed:
        day = read_day(feed, date)
        first, last = (find_place(feed, day, name) for name in ends)
    notes = Notes()
    notes.say(
        tr(
            "From {feed}, {date}. Distances are straight lines and passing times are interpolated."
            " A train is shown only between its own stops on this line.",
            feed=path.name,
            date=date,
        )
    )
    trips = [_by_rail(trip) for trip in day.trips]
    km = _kilometres(trips, first, last)
    places = {place: index for index, place in enumerate(km)}
    stretches = [(trip, calls) for trip in trips for calls in _stretches(trip, places)]
    if not fit:
        return with_station_tracks(*_line(km, stretches))
    trains, coupled = without_coupled(stretches)
    if coupled:
        notes.say(tr("Trips taken as coupled to another, and shown as one: {n}.", n=len(coupled)))
    line = fitted(*_line(km, trains), notes)
    note = " ".join((*notes.sentences, *feed.warnings, *(f"{f.fault}." for f in day.flaws[:3])))
    return replace(line, settings=replace(line.settings, note=note))


def _by_rail(trip: Trip) -> Trip:
    """Some feeds put a line's buses on its rail route, and tell them only by their stops."""
    return replace(trip, stop_times=tuple(t for t in trip.stop_times if not t.stop.by_road))


def _line(km: Mapping[Place, float], stretches: Sequence[Stretch]) -> tuple[Line, Evidence]:
    """The trains on plain double track, and what the feed states of them."""
    names = _distinct(plain(place.name) for place in km)
    stations = tuple(
        LineStation(name, round(at, 1), 2) for name, at in zip(names, km.values(), strict=True)
    )
    places = {place: index for index, place in enumerate(km)}
    stretches = sorted(stretches, key=lambda stretch: stretch[1][0].departure)
    numbers = _distinct(plain(trip.number or trip.id) for trip, _ in stretches)
    trains, timed, tracks = [], {}, defaultdict(set)
    for number, (trip, calls) in zip(numbers, stretches, strict=True):
        trains.append(_train(number, trip, calls, stations, places))
        timed[number] = {places[call.stop.place] for call in calls}
        for call in calls:
            tracks[places[call.stop.place]].add(call.track)
    settings = LineSettings(f"{stations[0].name} – {stations[-1].name}", never_early=True)
    named = {place: len(own - {""}) for place, own in tracks.items()}
    return Line(stations, tuple(trains), settings=settings), Evidence(timed, named)


def _kilometres(trips: Sequence[Trip], first: Place, last: Place) -> dict[Place, float]:
    """The stations in order: those of the slowest direct train, and any others on the way."""
    if first is last:
        raise InputError(tr("name two different stations"))
    ways = [way for trip in trips if (way := _between(trip, first, last))]
    if not ways:
        cause = tr(
            "no train calls at both {first} and {last} that day", first=first.name, last=last.name
        )
        raise InputError(cause)
    if not all(call.stop.place.position for way in ways for call in way):
        spine = max(ways, key=len)
        hours = (abs(call.arrival - spine[0].arrival) / HOUR for call in spine)
        return {c.stop.place: h * _ASSUMED_KMH for c, h in zip(spine, hours, strict=True)}
    routes = [[*dict.fromkeys(call.stop.place for call in way)] for way in ways]
    shortest = min(map(_length, routes))
    route = max((each for each in routes if _length(each) <= _DETOUR * shortest), key=len)
    for place in _stops_among(trips, set(route)):
        detours = [(_length((a, place, b)), _length((a, b))) for a, b in pairwise(route)]
        index = min(range(len(detours)), key=lambda i: detours[i][0] - detours[i][1])
        if detours[index][0] <= _ON_THE_WAY * detours[index][1]:
            route.insert(index + 1, place)
    return dict(zip(route, accumulate(map(_length, pairwise(route)), initial=0.0), strict=True))


def _between(trip: Trip, first: Place, last: Place) -> Sequence[StopTime]:
    """Its calls from the first station to the last, whichever way it runs."""
    places = [call.stop.place for call in trip.stop_times]
    if first not in places or last not in places:
        return ()
    start, end = places.index(first), places.index(last)
    return (
        trip.stop_times[start : end + 1] if start < end else trip.stop_times[end : start + 1][::-1]
    )


def _stops_among(trips: Sequence[Trip], known: set[Place]) -> list[Place]:
    """The other places at which trains call between two known ones."""
    found: dict[Place, None] = {}
    for trip in trips:
        places = [call.stop.place for call in trip.stop_times]
        if indices := [index for index, place in enumerate(places) if place in known]:
            found.update(dict.fromkeys(places[indices[0] : indices[-1]]))
    return [place for place in found if place not in known and place.position]


def _length(places: Iterable[Place]) -> float:
    positions = (place.position for place in places if place.position)
    return sum(abs(one.offset(other)) for one, other in pairwise(positions)) / 1000


def _stretches(trip: Trip, places: Mapping[Place, int]) -> Iterator[list[StopTime]]:
    """Each unbroken run of its calls along the line in one direction."""
    calls: list[StopTime] = []
    heading = 0
    for before, after in pairwise(trip.stop_times):
        ends = places.get(before.stop.place), places.get(after.stop.place)
        way = 0 if ends[0] is None or ends[1] is None else (ends[1] > ends[0]) - (ends[1] < ends[0])
        if way != heading and calls:
            yield calls
            calls = []
        if heading := way:
            calls += (after,) if calls else (before, after)
    if calls:
        yield calls


def _train(
    name: str,
    trip: Trip,
    calls: Sequence[StopTime],
    stations: Sequence[LineStation],
    places: Mapping[Place, int],
) -> LineTrain:
    # A feed's rounding can put a time before the last.
    times = [*accumulate((time for call in calls for time in (call.arrival, call.departure)), max)]
    stays = [
        *zip((places[call.stop.place] for call in calls), times[::2], times[1::2], strict=True)
    ]
    path = through(stations, stays, PASSING_GRAIN)
    starts = calls[0] is trip.stop_times[0] and times[0] == times[1]
    ends = calls[-1] is trip.stop_times[-1] and times[-2] == times[-1]
    return LineTrain(name, plain(trip.category), *path, starts, ends)


def _distinct(names: Iterable[str]) -> Iterator[str]:
    seen: Counter[str] = Counter()
    for name in names:
        seen[name] += 1
        yield name if seen[name] == 1 else f"{name} ({seen[name]})"
