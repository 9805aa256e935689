"""What transfers.txt says about one station: walking times, connections and through coaches."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import replace
from enum import IntEnum
from typing import NamedTuple

from railway.clock import MINUTE, minutes
from railway.inference.notes import Notes
from railway.station.model import Station
from railway.station.stock import timetabled_stock
from railway.station.timetable import Connection, Train, TrainPair
from railway.words import tr
from storage.gtfs import fields
from storage.gtfs.day import ServiceDay
from storage.gtfs.files import Feed
from storage.gtfs.station.tracks import WalkingTimes
from storage.gtfs.station.workings import FeedCall, Working
from storage.gtfs.stops import Place

# A timed transfer that names no trips is taken to mean departures within this time.
_TIMED_WITHIN = 15 * MINUTE

_ByTrip = Mapping[str, list[Working]]
"""The workings of each trip, and under a blank id all of them."""


class Kind(IntEnum):
    RECOMMENDED = 0
    TIMED = 1
    TAKES_TIME = 2
    IMPOSSIBLE = 3
    IN_SEAT = 4
    REBOARD = 5


class End(NamedTuple):
    """One side of a rule. What is blank matches every call."""

    stop: str
    route: str
    trip: str

    def matches(self, call: FeedCall) -> bool:
        stop, trip = call.time.stop, call.trip
        return (
            self.stop in ("", stop.id)
            and self.route in ("", trip.route)
            and self.trip in ("", trip.id)
        )


class Rule(NamedTuple):
    start: End
    end: End
    kind: int
    seconds: int | None

    @property
    def names_trips(self) -> bool:
        return bool(self.start.trip and self.end.trip)

    @property
    def is_general(self) -> bool:
        return not any((self.start.route, self.start.trip, self.end.route, self.end.trip))


def read_rules(feed: Feed, day: ServiceDay, place: Place, calls: list[FeedCall]) -> list[Rule]:
    """The rules within the station. A stop that is no one track is blanked, to stand for all."""
    own = {"", place.id, *(id for id, stop in day.stops.items() if stop.place is place)}
    tracks = {id for id in own if id in day.stops and day.stops[id].track}
    if not tracks:
        tracks = {call.time.stop.id for call in calls if call.track} - {place.id}
    trips = {"", *(call.trip.id for call in calls)}
    ends = [f"{side}_{what}_id" for side in ("from", "to") for what in ("stop", "route", "trip")]
    table = feed.table("transfers.txt", (), (*ends, "transfer_type", "min_transfer_time"))
    rules = []
    for *ids, kind, seconds in table.where(own):
        start, end = End(*ids[:3]), End(*ids[3:])
        if end.stop in own and {start.trip, end.trip} <= trips and (start.stop or start.trip):
            start, end = (e if e.stop in tracks else e._replace(stop="") for e in (start, end))
            time = table.parse(fields.whole, seconds, "min_transfer_time") if seconds else None
            rules.append(
                Rule(start, end, table.parse(fields.whole, kind or "0", "transfer_type"), time)
            )
    return list(dict.fromkeys(rules))


def walking_times(rules: list[Rule], calls: list[FeedCall]) -> WalkingTimes:
    """Times between tracks. A rule that names a track overrides one for the whole station."""
    tracks = defaultdict(set)
    for call in calls:
        if call.track:
            tracks[call.time.stop.id].add(call.track)
            tracks[""].add(call.track)
    return {
        (start, end): rule.seconds
        for rule in sorted(rules, key=lambda rule: bool(rule.start.stop) + bool(rule.end.stop))
        if rule.is_general and rule.seconds is not None
        for start in tracks[rule.start.stop]
        for end in tracks[rule.end.stop]
    }


def same_vehicles(rules: list[Rule], workings: list[Working]) -> list[TrainPair]:
    by_trip = _by_trip(workings)
    linked = [rule for rule in rules if rule.kind in (Kind.IN_SEAT, Kind.REBOARD)]
    return [
        (by.name, to.name)
        for rule in linked
        if rule.names_trips
        for by, to in _next_departures(rule, by_trip, 0)
    ]


def with_transfer_times(
    station: Station, rules: list[Rule], walks: WalkingTimes, notes: Notes
) -> Station:
    """The commonest times become the settings, and the others rows of the `transfers` table."""
    given = [rule.seconds for rule in rules if rule.is_general and rule.seconds is not None]
    if not given:
        notes.say(tr("The feed gives no transfer times, so the usual ones apply."))
        return station
    between: dict[tuple[str, str], int] = {}
    for (start, end), time in walks.items():
        pair = station.platform_name(start), station.platform_name(end)
        between[pair] = max(time, between.get(pair, 0))
    transfer = _commonest([time for (a, b), time in between.items() if a != b] or given)
    short = _commonest([time for (a, b), time in between.items() if a == b] or [transfer])
    others = {(a, b): t for (a, b), t in between.items() if t != (short if a == b else transfer)}
    # A time in the table counts both ways unless the way back is there too.
    others |= {(b, a): between[b, a] for a, b in others if (b, a) in between}
    notes.say(
        tr("Transfers take {long} min, or {short} min at one platform, as transfers.txt says.",
           long=minutes(transfer), short=minutes(short))
    )  # fmt: skip
    settings = replace(station.settings, transfer=transfer, short_transfer=short)
    return replace(station, settings=settings, transfers=dict(sorted(others.items())))


def with_connections(
    station: Station, rules: list[Rule], workings: list[Working], notes: Notes
) -> Station:
    """Connections between the trips that the feed names, and at its timed transfer points."""
    stock = {train.name: each.name for each in timetabled_stock(station) for train in each.trains}
    barred = [rule for rule in rules if rule.kind == Kind.IMPOSSIBLE]
    by_trip = _by_trip(workings)
    by_name = {working.train.name: working for working in workings}
    pairs = {
        (feeder.name, connecting.name): (feeder, connecting)
        for rule in rules
        for feeder, connecting in _connections(rule, station, by_trip)
        if stock[feeder.name] != stock[connecting.name]
        and (
            rule.names_trips
            or not _is_barred(barred, by_name[feeder.name], by_name[connecting.name])
        )
    }
    if not pairs:
        notes.say(tr("The feed lists no connections here."))
        return station
    notes.add(
        tr("These connections come from transfers.txt, and get the usual waiting time"),
        [f"{feeder} → {connecting}" for feeder, connecting in pairs],
    )
    station = replace(station, connections=tuple(Connection(*pair) for pair in pairs))
    return _with_time_to_connect(station, pairs, notes)


def _by_trip(workings: list[Working]) -> _ByTrip:
    by_trip = defaultdict(list, {"": workings})
    for working in workings:
        for trip in {call.trip.id for call in working.calls if call.trip.id}:
            by_trip[trip].append(working)
    return by_trip


def _connections(rule: Rule, station: Station, by_trip: _ByTrip) -> list[tuple[Train, Train]]:
    if rule.names_trips and rule.kind <= Kind.TAKES_TIME:
        return list(_next_departures(rule, by_trip, 0))
    if rule.kind != Kind.TIMED:
        return []
    return [
        (feeder, connecting)
        for feeder, connecting in _next_departures(rule, by_trip, station.settings.transfer)
        if _gap(feeder, connecting) <= _TIMED_WITHIN and feeder.category != connecting.category
    ]


def _next_departures(rule: Rule, by_trip: _ByTrip, least: int) -> Iterator[tuple[Train, Train]]:
    """Each arrival that a rule covers, with the first departure that it covers in turn."""
    arriving, leaving = (
        [working.train for working in by_trip[end.trip] if any(map(end.matches, working.calls))]
        for end in (rule.start, rule.end)
    )
    leaving = [train for train in leaving if train.departure is not None]
    for feeder in arriving:
        if feeder.arrival is not None:
            later = [t for t in leaving if t is not feeder and _gap(feeder, t) >= least]
            if later:
                yield feeder, min(later, key=lambda train: train.departure or 0)


def _is_barred(rules: list[Rule], feeder: Working, connecting: Working) -> bool:
    return any(
        any(map(rule.start.matches, feeder.calls)) and any(map(rule.end.matches, connecting.calls))
        for rule in rules
    )


def _with_time_to_connect(
    station: Station, pairs: Mapping[TrainPair, tuple[Train, Train]], notes: Notes
) -> Station:
    """A published connection works when both trains are punctual, so its walk is no longer."""
    settings, transfers, shortened = station.settings, dict(station.transfers), []
    for feeder, connecting in sorted(pairs.values(), key=lambda pair: -_gap(*pair)):
        gap = _gap(feeder, connecting)
        if feeder.track and connecting.track:
            if gap >= station.transfer_time(feeder.track, connecting.track):
                continue
            start, end = map(station.platform_name, (feeder.track, connecting.track))
            for pair in ((start, end), (end, start)):
                transfers[pair] = min(gap, transfers.get(pair, gap))
        elif gap < settings.transfer:
            settings = replace(
                settings, transfer=gap, short_transfer=min(gap, settings.short_transfer)
            )
        else:
            continue
        shortened.append(f"{feeder.name} → {connecting.name}")
    notes.add(tr("Transfer times are shortened where these connections need it"), shortened)
    return replace(station, settings=settings, transfers=transfers)


def _gap(feeder: Train, connecting: Train) -> int:
    assert feeder.arrival is not None
    assert connecting.departure is not None
    return connecting.departure - feeder.arrival


def _commonest(times: list[int]) -> int:
    return max(Counter(times).items(), key=lambda each: (each[1], each[0]))[0]
