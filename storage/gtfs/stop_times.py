"""When and where trips call: stop times, changes of track, and the runs of a headway."""

from collections import defaultdict
from collections.abc import Collection, Iterator, Mapping
from dataclasses import replace
from itertools import pairwise
from typing import NamedTuple

from railway.clock import DAY, hm
from railway.errors import Fault, InputError
from railway.inference.published import Place, Stop, StopTime, Trip
from railway.words import tr
from storage import limits
from storage.gtfs import fields
from storage.gtfs.files import Feed
from storage.names import plain

_NOT_ALLOWED = "1"


class Flaw(NamedTuple):
    """A fault in the feed, and the stations whose trains cannot be read for it."""

    fault: Fault
    places: frozenset[Place] = frozenset()


def read_stop_times(
    feed: Feed,
    trips: Collection[str],
    stops: Mapping[str, Stop],
    moved: Mapping[tuple[str, int], Stop],
    faults: dict[str, Fault],
    flaws: list[Flaw],
) -> dict[str, list[StopTime]]:
    """Each trip's calls, in the file's order.

    A faulty time spoils only its own call, and joins `flaws`. A faulty sequence spoils its trip,
    and joins `faults`.
    """
    table = feed.table(
        "stop_times.txt",
        ("trip_id", "stop_id", "stop_sequence", "arrival_time", "departure_time"),
        ("pickup_type", "drop_off_type", "track", "platform", "platform_code"),
    )
    found, known = defaultdict(list), dict(stops)
    for trip, stop_id, order, arrives, departs, pickup, drop_off, *tracks in table.where(trips):
        if isinstance(sequence := table.try_parse(fields.whole, order, "stop_sequence"), Fault):
            faults[trip], sequence = sequence, 0
        if stop_id not in known:
            error = table.fault(tr("stops.txt has no stop '{id}'", id=stop_id), "stop_id")
            flaws.append(Flaw(error.faults[0]))
            known[stop_id] = Stop(stop_id, stop_id, Place(stop_id, plain(stop_id)))
        stop = known[stop_id]
        try:
            arrival = table.parse(fields.time, arrives, "arrival_time") if arrives else None
            departure = table.parse(fields.time, departs, "departure_time") if departs else arrival
        except InputError as error:
            flaws.append(Flaw(error.faults[0], frozenset([stop.place])))
            arrival = departure = None
        # Live feeds go on naming the stop of stop_times.txt, whatever the day's track.
        track = next(filter(None, tracks), moved.get((trip, sequence), stop).track)
        found[trip].append(
            StopTime(
                stop, sequence, (departure or 0) if arrival is None else arrival, departure or 0,
                track, public=not pickup == drop_off == _NOT_ALLOWED,
                interpolated=departure is None,
            )
        )  # fmt: skip
    return found


def read_overrides(
    feed: Feed,
    services: Collection[str],
    trips: Collection[str],
    stops: Mapping[str, Stop],
    faults: dict[str, Fault],
) -> Mapping[tuple[str, int], Stop]:
    """Belgian feeds give the track in a table of their own, with a calendar for each row."""
    columns = "service_id", "trip_id", "stop_sequence", "stop_id"
    table = feed.table("stop_time_overrides.txt", columns)
    moved = {}
    for _, trip, order, stop in table.where(services):
        if trip in trips and stop in stops:
            if isinstance(sequence := table.try_parse(fields.whole, order, "stop_sequence"), Fault):
                faults[trip] = sequence
            else:
                moved[trip, sequence] = stops[stop]
    return moved


def in_sequence(
    trip: str, times: list[StopTime], feed: Feed, flaws: list[Flaw]
) -> tuple[StopTime, ...]:
    """In order, with a time for each: evenly spaced, or at either end the nearest given."""
    times.sort(key=lambda time: time.sequence)
    given = [index for index, time in enumerate(times) if not time.interpolated]
    _carry_past_midnight(times, given)
    first, last = (given[0], given[-1]) if given else (0, -1)
    if untimed := [index for index in range(len(times)) if not first <= index <= last]:
        cause = tr("trip {trip} has no time at its first or last stop", trip=trip)
        places = frozenset(times[index].stop.place for index in untimed)
        flaws.append(Flaw(Fault(cause, str(feed.path / "stop_times.txt")), places))
    for index in untimed:
        time = times[first].arrival if index < first else times[last].departure
        times[index] = times[index]._replace(arrival=time, departure=time)
    for before, after in pairwise(given):
        start, run = times[before].departure, times[after].arrival - times[before].departure
        for index in range(before + 1, after):
            time = start + run * (index - before) // (after - before)
            times[index] = times[index]._replace(arrival=time, departure=time)
    return tuple(times)


def _carry_past_midnight(times: list[StopTime], given: list[int]) -> None:
    """Some feeds write 00:10 where the reference asks for 24:10."""
    last = 0
    for index in given:
        time = times[index]
        arrival = time.arrival + DAY * (time.arrival < last - DAY // 2)
        last = max(arrival, time.departure + DAY * (time.departure < arrival - DAY // 2))
        if (arrival, last) != (time.arrival, time.departure):
            times[index] = time._replace(arrival=arrival, departure=last)


def runs_of(feed: Feed, trips: Mapping[str, Trip], faults: dict[str, Fault]) -> Iterator[Trip]:
    """A trip in frequencies.txt is a pattern, run at each start before the end of its period."""
    table = feed.table("frequencies.txt", ("trip_id", "start_time", "end_time", "headway_secs"))
    patterns, made = set(), 0
    for id, start, end, headway in table.where(trips):
        try:
            first = table.parse(fields.time, start, "start_time")
            until = table.parse(fields.time, end, "end_time")
            step = table.parse(fields.headway, headway, "headway_secs")
        except InputError as error:
            faults[id] = error.faults[0]
            continue
        starts = range(first, until, step)
        made += len(starts) * len(trips[id].stop_times)
        if made > limits.FEED_KEPT_ROWS:
            raise table.fault(tr("it makes more than {n} stop times", n=limits.FEED_KEPT_ROWS))
        patterns.add(id)
        yield from (_run(trips[id], start) for start in starts)
    yield from (trip for id, trip in trips.items() if id not in patterns)


def _run(pattern: Trip, start: int) -> Trip:
    shift = start - pattern.stop_times[0].departure
    times = tuple(
        time._replace(arrival=time.arrival + shift, departure=time.departure + shift)
        for time in pattern.stop_times
    )
    number = f"{pattern.number or pattern.category or pattern.id} {hm(start)}"
    return replace(pattern, number=number, block="", stop_times=times, repeated=True)
