"""The calls of a day's trips at one station, gathered into trains with names of their own."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from itertools import pairwise

from railway.clock import MINUTE, hm
from railway.inference.notes import Notes
from railway.station.timetable import Train, TrainPair
from railway.words import tr
from storage.gtfs.day import ServiceDay, StopTime, Trip
from storage.gtfs.references import PlannedCall, TripReference
from storage.gtfs.station.names import given, plain
from storage.gtfs.stops import Place

# A trip id longer than this is a key for machines, and no name for a train.
_READABLE_ID = 12
# A number that ends here and starts again within this time is one train.
_LONGEST_CALL = 45 * MINUTE


@dataclass(frozen=True)
class FeedCall:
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
        time = self.time
        earlier = tuple(
            PlannedCall(each.sequence, each.stop.id, each.arrival, each.departure)
            for each in self.trip.stop_times[: self.index]
        )
        call = PlannedCall(time.sequence, time.stop.id, self.arrival, self.departure)
        return TripReference(self.trip.id, call, time.stop.place.id, earlier)

    def _first_elsewhere(self, times: Iterable[StopTime]) -> Place | None:
        here = self.time.stop.place
        return next((time.stop.place for time in times if time.stop.place is not here), None)


@dataclass(frozen=True)
class Working:
    """One row of the timetable, with the calls behind it."""

    train: Train
    calls: tuple[FeedCall, ...]

    @property
    def previous(self) -> Place | None:
        return next((call.previous for call in self.calls if call.previous), None)

    @property
    def next(self) -> Place | None:
        return next((call.next for call in self.calls if call.next), None)


def calls_at(day: ServiceDay, place: Place) -> list[FeedCall]:
    calls = [
        FeedCall(trip, index, given(time.track))
        for trip in day.trips
        for index, time in enumerate(trip.stop_times)
        if time.stop.place is place
    ]
    return sorted(calls, key=lambda call: (call.time.arrival, call.arrival is None, call.trip.id))


def at_platforms(calls: list[FeedCall], notes: Notes) -> list[FeedCall]:
    """A train that only passes, on no track that the feed names, may well use a through line."""
    kept: list[FeedCall] = []
    passing: list[FeedCall] = []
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


def gather_workings(calls: list[FeedCall], notes: Notes) -> list[Working]:
    by_number = defaultdict(list)
    for call in calls:
        by_number[_number(call)].append(call)
    workings = [
        Working(_train(number, together), tuple(together))
        for number, namesakes in by_number.items()
        for together in _same_trains(namesakes)
    ]
    workings.sort(key=lambda working: working.train.time)
    notes.add(
        tr("Trips with one number that meet on one track are taken to be one train"),
        [working.train.name for working in workings if len(working.calls) > 1],
    )
    notes.add(
        tr("The feed has no time for these trains here, so it is estimated from other stops"),
        [v.train.name for v in workings if any(call.time.interpolated for call in v.calls)],
    )
    notes.add(
        tr("The feed gives these trains no number, so they are named after their trips"),
        [working.train.name for working in workings if not given(working.calls[0].trip.number)],
    )
    notes.add(
        tr("frequencies.txt gives these trains a headway, so their times may not be exact"),
        [working.train.name for working in workings if working.calls[0].trip.repeated],
    )
    return _named_apart(workings, notes)


def _number(call: FeedCall) -> str:
    trip = call.trip
    if number := given(trip.number):
        return number
    if len(trip.id) <= _READABLE_ID:
        return plain(trip.id)
    return plain(f"{trip.category} {hm(call.time.departure)}")


def _same_trains(namesakes: list[FeedCall]) -> Iterator[list[FeedCall]]:
    together: list[FeedCall] = []
    for call in namesakes:
        if together and not _is_same_train(together[-1], call):
            yield together
            together = []
        together.append(call)
    yield together


def _is_same_train(first: FeedCall, second: FeedCall) -> bool:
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


def _train(number: str, calls: list[FeedCall]) -> Train:
    arriving = [call for call in calls if call.arrival is not None] or calls
    leaving = [call for call in calls if call.departure is not None] or calls
    arrivals = [call.arrival for call in calls if call.arrival is not None]
    departures = [call.departure for call in calls if call.departure is not None]
    return Train(
        name=number,
        arrival=min(arrivals, default=None),
        departure=max(departures, default=None),
        track=next((call.track for call in calls if call.track), None),
        category=plain(calls[0].trip.category),
        origin=_ends(call.trip.stop_times[0] for call in arriving),
        destination=_ends(call.trip.stop_times[-1] for call in leaving),
        trips=tuple(str(call.reference) for call in calls),
    )


def _ends(times: Iterable[StopTime]) -> str:
    return " / ".join(dict.fromkeys(plain(time.stop.place.name) for time in times))


def _named_apart(workings: list[Working], notes: Notes) -> list[Working]:
    taken = {working.train.name for working in workings}
    seen: Counter[str] = Counter()
    named, renamed = [], []
    for working in workings:
        number = name = working.train.name
        seen[number] += 1
        if seen[number] > 1:
            while (name := f"{number} ({seen[number]})") in taken:
                seen[number] += 1
            renamed.append(name)
        named.append(replace(working, train=replace(working.train, name=name)))
    notes.add(tr("A number that calls more than once gets a count after it"), renamed)
    return named


def in_one_block(workings: list[Working]) -> Iterator[TrainPair]:
    """Each ending train with the starting one that `block_id` has its vehicles work next."""
    blocks = defaultdict(list)
    for working in sorted(
        workings, key=lambda working: (working.train.time, working.train.arrival is None)
    ):
        for block in dict.fromkeys(call.trip.block for call in working.calls if call.trip.block):
            blocks[block].append(working.train)
    for trains in blocks.values():
        for by, to in pairwise(trains):
            if by.departure is None and to.arrival is None:
                yield by.name, to.name
