"""The connections that a timetable's rules state."""

from collections.abc import Mapping
from dataclasses import replace

from railway.clock import HOUR, MINUTE
from railway.inference.notes import Notes
from railway.inference.published import Rule, Transfer
from railway.inference.rules import ByTrip, covers, gap_between, next_departures, workings_by_trip
from railway.inference.workings import Working
from railway.station.model import Station
from railway.station.stock import timetabled_stock
from railway.station.timetable import Connection, Train, TrainPair
from railway.words import tr

# A timed transfer that names no trips is taken to mean departures within this time.
_TIMED_WITHIN = 15 * MINUTE
# After this long, the departure of a trip that a rule names is that of its next day.
_SAME_RUN = 12 * HOUR


def with_connections(
    station: Station, rules: list[Rule], workings: list[Working], notes: Notes
) -> Station:
    """Connections between the trips that the feed names, and at its timed transfer points.

    There is none where the most specific rule bars the change, or asks for more time than there is.
    """
    stock = {train.name: each.name for each in timetabled_stock(station) for train in each.trains}
    by_trip = workings_by_trip(workings)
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


def _connections(rule: Rule, station: Station, by_trip: ByTrip) -> list[tuple[Train, Train]]:
    if rule.names_trips and rule.kind not in (Transfer.IMPOSSIBLE, Transfer.SAME_VEHICLES):
        return [
            pair for pair in next_departures(rule, by_trip, 0) if gap_between(*pair) < _SAME_RUN
        ]
    if rule.kind != Transfer.TIMED:
        return []
    return [
        (feeder, connecting)
        for feeder, connecting in next_departures(rule, by_trip, station.settings.transfer)
        if gap_between(feeder, connecting) <= _TIMED_WITHIN
        and feeder.category != connecting.category
    ]


def _is_possible(rules: list[Rule], feeder: Working, connecting: Working) -> bool:
    """By the most specific rule that bars the change, times it or guarantees it."""
    deciding = [
        rule
        for rule in rules
        if rule.seconds is not None or rule.kind in (Transfer.IMPOSSIBLE, Transfer.TIMED)
        if covers(rule.start, feeder) and covers(rule.end, connecting)
    ]
    gap = gap_between(feeder.train, connecting.train)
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
    for feeder, connecting in sorted(pairs.values(), key=lambda pair: -gap_between(*pair)):
        gap = gap_between(feeder, connecting)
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
