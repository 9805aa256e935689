"""The calls of a day's trips at one station, gathered into trains with names of their own."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterable
from dataclasses import dataclass, replace
from typing import Any

from railway.clock import MINUTE, hm
from railway.inference.notes import Notes
from railway.inference.published import Place, StopTime, Timetable, Trip
from railway.matching.references import REPEATED, PlannedCall, TripReference, joint_name
from railway.station.timetable import Train
from railway.words import tr

# Any other trip id is a key for machines, and no name for a train.
_READABLE_ID = re.compile(r"\w[\w:/-]{0,11}")
# A number that ends here and starts again within this time is one train.
_LONGEST_CALL = 45 * MINUTE
# How many trains of one number may be in the station together, as where it names a line.
_MOST_NAMESAKES = 8


@dataclass(frozen=True)
class PublishedCall:
    """One stop time at the station."""

    trip: Trip
    index: int
    track: str

    @property
    def time(self) -> StopTime:
        return self.trip.stop_times[self.index]

    @property
    def previous(self) -> Place | None:
        return self._first_elsewhere(reversed(self.trip.stop_times[: self.index]))

    @property
    def next(self) -> Place | None:
        return self._first_elsewhere(self.trip.stop_times[self.index + 1 :])

    @property
    def arrival(self) -> int | None:
        """A trip with no other stop, as in a feed cut down to one station, both comes and goes."""
        return self.time.arrival if self.index or len(self.trip.stop_times) == 1 else None

    @property
    def departure(self) -> int | None:
        return None if 0 < self.index == len(self.trip.stop_times) - 1 else self.time.departure

    @property
    def reference(self) -> TripReference:
        trip, time = self.trip, self.time
        course = tuple(
            PlannedCall(None, each.stop.id, None, None)
            if each.untimed
            else PlannedCall(each.sequence, each.stop.id, each.arrival, each.departure)
            for each in trip.stop_times
        )
        call = PlannedCall(time.sequence, time.stop.id, self.arrival, self.departure)
        return TripReference(
            trip.id, call, time.stop.place.id, course[: self.index], course[self.index + 1 :],
            trip.route, trip.direction, trip.day, trip.shift, REPEATED if trip.repeated else "",
        )  # fmt: skip

    def _first_elsewhere(self, times: Iterable[StopTime]) -> Place | None:
        here = self.time.stop.place
        return next((time.stop.place for time in times if time.stop.place is not here), None)


@dataclass(frozen=True)
class Working:
    """One row of the timetable, with the calls behind it."""

    train: Train
    calls: tuple[PublishedCall, ...]

    @property
    def previous(self) -> Place | None:
        return next((call.previous for call in self.calls if call.previous), None)

    @property
    def next(self) -> Place | None:
        return next((call.next for call in self.calls if call.next), None)

    def changed(self, **fields: Any) -> "Working":
        """With these fields of its train replaced."""
        return replace(self, train=replace(self.train, **fields))


def calls_of(timetable: Timetable) -> list[PublishedCall]:
    """The calls at the station that are not over when its day begins, earliest first."""
    calls = [
        PublishedCall(trip, index, time.track)
        for trip in timetable.trips
        for index, time in enumerate(trip.stop_times)
        if time.stop.place is timetable.place and time.departure >= 0
    ]
    return sorted(calls, key=lambda call: (call.time.arrival, call.arrival is None, call.trip.id))


def at_platforms(calls: list[PublishedCall], notes: Notes) -> list[PublishedCall]:
    """A train that only passes, on no track that the feed names, may well use a through line."""
    kept: list[PublishedCall] = []
    passing: list[PublishedCall] = []
    for call in calls:
        passes = not call.time.public and call.arrival == call.departure
        (passing if passes and not call.track else kept).append(call)
    if not kept:
        return calls
    notes.add(
        tr("These trains pass without stopping and have no track, so they are left out"),
        [_number(call) for call in passing],
    )
    return kept


def gather_workings(calls: list[PublishedCall], notes: Notes) -> list[Working]:
    """The trains that the calls make, earliest first, each with a name of its own."""
    by_number, joint = defaultdict(list), _joint_numbers(calls)
    for call in calls:
        by_number[joint.get(call.trip) or _number(call)].append(call)
    workings = [
        Working(_train(number, together), tuple(together))
        for number, namesakes in by_number.items()
        for together in _same_trains(namesakes)
    ]
    workings.sort(key=lambda working: working.train.time)
    notes.add(
        tr("Trips with one number that meet on one track are taken to be one train"),
        [w.train.name for w in workings if len(w.calls) > 1 and w.calls[0].trip not in joint],
    )
    notes.add(tr("Trips that end or start here coupled are one train"), [*joint.values()])
    notes.add(
        tr("The feed has no time for these trains here, so it is estimated from other stops"),
        [v.train.name for v in workings if any(call.time.interpolated for call in v.calls)],
    )
    notes.add(
        tr("The feed gives these trains no number, so they are named after their trips"),
        [working.train.name for working in workings if not working.calls[0].trip.number],
    )
    notes.add(
        tr("The feed gives these trains a headway, so their times may not be exact"),
        [working.train.name for working in workings if working.calls[0].trip.repeated],
    )
    workings = _named_apart(workings, notes)
    notes.add(
        tr("These trains belong to another service day, but are here on this one"),
        [working.train.name for working in workings if working.calls[0].trip.day],
    )
    return workings


def _number(call: PublishedCall) -> str:
    trip = call.trip
    if trip.number:
        return trip.number
    if _READABLE_ID.fullmatch(trip.id):
        return trip.id
    return f"{trip.category} {hm(call.time.departure)}".strip()


def _joint_numbers(calls: list[PublishedCall]) -> dict[Trip, str]:
    """No link can couple two trains that both end here, or both start, so they share a name."""
    by_trip = {call.trip.id: call for call in calls if None in (call.arrival, call.departure)}
    coupled: dict[Trip, list[PublishedCall]] = {}
    for call in by_trip.values():
        for other in filter(None, map(by_trip.get, call.trip.coupled_to)):
            if (call.arrival, call.departure) == (other.arrival, other.departure):
                both = [*coupled.get(call.trip, [call]), *coupled.get(other.trip, [other])]
                coupled |= dict.fromkeys((each.trip for each in both), both)
    return {trip: joint_name(map(_number, together)) for trip, together in coupled.items()}


def _same_trains(namesakes: list[PublishedCall]) -> list[list[PublishedCall]]:
    trains: list[list[PublishedCall]] = []
    for call in namesakes:
        for together in reversed(trains[-_MOST_NAMESAKES:]):
            if _is_same_train(together[-1], call) and not any(_part(c, call) for c in together):
                together.append(call)
                break
        else:
            trains.append([call])
    return trains


def _part(first: PublishedCall, second: PublishedCall) -> bool:
    """Whether they come from different places, or go different ways."""
    ways = (first.previous, second.previous), (first.next, second.next)
    return any(one and other and one is not other for one, other in ways)


def _is_same_train(first: PublishedCall, second: PublishedCall) -> bool:
    """Coupled portions stand there together; a trip cut in two ends and then starts again."""
    if first.track and second.track and first.track != second.track:
        return False
    runs_through = first.arrival is not None and second.departure is not None
    if runs_through and first.trip is second.trip and second.index == first.index + 1:
        return True  # its arrival and its departure are two rows
    if first.departure is None and second.arrival is None:
        # A line's name in place of a number: the way back is another train.
        reverses = first.previous is second.next and first.time.departure < second.time.arrival
        return not reverses and second.time.departure - first.time.arrival <= _LONGEST_CALL
    return second.time.arrival <= first.time.departure


def _train(number: str, calls: list[PublishedCall]) -> Train:
    arriving = [call for call in calls if call.arrival is not None] or calls
    leaving = [call for call in calls if call.departure is not None] or calls
    # One that has stood here since before midnight is shown from then.
    arrivals = [max(0, call.arrival) for call in calls if call.arrival is not None]
    departures = [call.departure for call in calls if call.departure is not None]
    return Train(
        name=number,
        arrival=min(arrivals, default=None),
        departure=max(departures, default=None),
        track=next((call.track for call in calls if call.track), None),
        category=calls[0].trip.category,
        origin=_ends(call.trip.stop_times[0] for call in arriving),
        destination=_ends(call.trip.stop_times[-1] for call in leaving),
        passengers=0 if all(call.trip.no_passengers for call in calls) else None,
        trips=tuple(str(call.reference) for call in calls),
    )


def _ends(times: Iterable[StopTime]) -> str:
    return " / ".join(dict.fromkeys(time.stop.place.name for time in times))


def _named_apart(workings: list[Working], notes: Notes) -> list[Working]:
    """The day's own trains keep their numbers before those of another day."""
    own = {working.train.name for working in workings if not working.calls[0].trip.day}
    taken = {working.train.name for working in workings}
    seen: Counter[str] = Counter()
    named, renamed = [], []
    for working in workings:
        number, day = working.train.name, working.calls[0].trip.day
        number = name = f"{number} ({day:+}d)" if day and number in own else number
        seen[number] += 1
        if seen[number] > 1:
            while (name := f"{number} ({seen[number]})") in taken:
                seen[number] += 1
            renamed.append(name)
        named.append(working.changed(name=name))
    notes.add(tr("A number that calls more than once gets a count after it"), renamed)
    return named
