"""What a timetable's rules say of one station: walking times, connections and stock links."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import replace
from itertools import pairwise

from railway.clock import HOUR, MINUTE, minutes
from railway.inference.handovers import in_handover_order
from railway.inference.notes import Notes
from railway.inference.published import End, Rule, Timetable, Transfer
from railway.inference.tracks import WalkingTimes
from railway.inference.workings import PublishedCall, Working
from railway.station.model import Station
from railway.station.stock import timetabled_stock
from railway.station.timetable import Connection, Train, TrainPair
from railway.words import tr

# A timed transfer that names no trips is taken to mean departures within this time.
_TIMED_WITHIN = 15 * MINUTE
# After this long, the departure of a trip that a rule names is that of its next day.
_SAME_RUN = 12 * HOUR

_ByTrip = Mapping[str, list[Working]]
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


def walking_times(rules: list[Rule], workings: list[Working], timetable: Timetable) -> WalkingTimes:
    """Times between tracks. A rule that names a track overrides one for the whole station."""
    used = {working.train.track for working in workings if working.train.track}
    tracks = defaultdict(set, {"": used})
    for working in workings:
        for call in working.calls if working.train.track else ():
            tracks[call.time.stop.id].add(working.train.track or "")
    for stop in timetable.stops:
        if stop.place is timetable.place and stop.track in used:
            tracks[stop.id].add(stop.track)
    return {
        (start, end): rule.seconds
        for rule in sorted(rules, key=lambda rule: rule.specificity)
        if rule.is_general and rule.seconds is not None
        for start in tracks[rule.start.stop]
        for end in tracks[rule.end.stop]
    }


def same_vehicles(rules: list[Rule], workings: list[Working]) -> list[TrainPair]:
    """The stock links that rules state, and those of blocks where no rule says otherwise."""
    by_trip = _by_trip(workings)
    stated = [
        (by.name, to.name)
        for rule in rules
        if rule.kind == Transfer.SAME_VEHICLES and rule.names_trips
        for by, to in _next_departures(rule, by_trip, 0)
    ]
    givers, takers = {by for by, _ in stated}, {to for _, to in stated}
    blocks = [
        (by, to) for by, to in _in_one_block(workings) if by not in givers and to not in takers
    ]
    return stated + blocks + _coupled(workings, by_trip)


def _coupled(workings: list[Working], by_trip: _ByTrip) -> list[TrainPair]:
    places = {working.train.name: place for place, working in enumerate(workings)}
    return [
        in_handover_order(working.train, other.train, places)
        for working in workings
        for call in working.calls
        for trip in filter(None, call.trip.coupled_to)
        for other in by_trip.get(trip, ())
        if other is not working
    ]


def _in_one_block(workings: list[Working]) -> Iterator[TrainPair]:
    """Each ending train with the starting one that its block has its vehicles work next."""
    blocks = defaultdict(list)
    for working in sorted(workings, key=lambda w: (w.train.time, w.train.arrival is None)):
        trips = (call.trip for call in working.calls if call.trip.block)
        for block in dict.fromkeys((trip.block, trip.day) for trip in trips):
            blocks[block].append(working.train)
    for trains in blocks.values():
        for by, to in pairwise(trains):
            if by.departure is None and to.arrival is None:
                yield by.name, to.name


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
        tr("Transfers take {long} min, or {short} min at one platform, as the feed says.",
           long=minutes(transfer), short=minutes(short))
    )  # fmt: skip
    settings = replace(station.settings, transfer=transfer, short_transfer=short)
    return replace(station, settings=settings, transfers=dict(sorted(others.items())))


def with_connections(
    station: Station, rules: list[Rule], workings: list[Working], notes: Notes
) -> Station:
    """Connections between the trips that the feed names, and at its timed transfer points."""
    stock = {train.name: each.name for each in timetabled_stock(station) for train in each.trains}
    by_trip = _by_trip(workings)
    by_name = {working.train.name: working for working in workings}
    listed = {
        (feeder.name, connecting.name): (feeder, connecting)
        for rule in rules
        for feeder, connecting in _connections(rule, station, by_trip)
        if stock[feeder.name] != stock[connecting.name]
    }
    pairs = {
        (feeder, connecting): trains
        for (feeder, connecting), trains in listed.items()
        if _is_possible(rules, by_name[feeder], by_name[connecting])
    }
    notes.add(
        tr("The feed bars these changes or leaves too little time, so they are no connections"),
        [f"{feeder} → {to}" for feeder, to in listed if (feeder, to) not in pairs],
    )
    if not pairs:
        notes.say(tr("The feed lists no connections here."))
        return station
    notes.add(
        tr("These connections come from the feed, and get the usual waiting time"),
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
    if rule.names_trips and rule.kind not in (Transfer.IMPOSSIBLE, Transfer.SAME_VEHICLES):
        return [pair for pair in _next_departures(rule, by_trip, 0) if _gap(*pair) < _SAME_RUN]
    if rule.kind != Transfer.TIMED:
        return []
    return [
        (feeder, connecting)
        for feeder, connecting in _next_departures(rule, by_trip, station.settings.transfer)
        if _gap(feeder, connecting) <= _TIMED_WITHIN and feeder.category != connecting.category
    ]


def _next_departures(rule: Rule, by_trip: _ByTrip, least: int) -> Iterator[tuple[Train, Train]]:
    """Each arrival that a rule covers, with the first departure that it covers in turn."""
    arriving, leaving = (
        [working.train for working in by_trip[end.trip] if _covers(end, working)]
        for end in (rule.start, rule.end)
    )
    leaving = [train for train in leaving if train.departure is not None]
    for feeder in arriving:
        if feeder.arrival is not None:
            later = [t for t in leaving if t is not feeder and _gap(feeder, t) >= least]
            if later:
                yield feeder, min(later, key=lambda train: train.departure or 0)


def _covers(end: End, working: Working) -> bool:
    """A trip's id says which call is meant, even where it has been moved to another stop."""
    return any(
        end.trip == call.trip.id
        if end.trip
        else end.route in ("", call.trip.route) and end.stop in ("", call.time.stop.id)
        for call in working.calls
    )


def _is_possible(rules: list[Rule], feeder: Working, connecting: Working) -> bool:
    """By the most specific rule that bars the change, times it or guarantees it."""
    deciding = [
        rule
        for rule in rules
        if rule.seconds is not None or rule.kind in (Transfer.IMPOSSIBLE, Transfer.TIMED)
        if _covers(rule.start, feeder) and _covers(rule.end, connecting)
    ]
    gap = _gap(feeder.train, connecting.train)
    verdicts = (
        (rule.specificity, rule.kind == Transfer.IMPOSSIBLE or (rule.seconds or 0) > gap)
        for rule in deciding
    )
    return not max(verdicts, default=((), False))[1]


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
