"""The trains that a timetable says share their vehicles: by a rule, a block or a coupling."""

from collections import defaultdict
from collections.abc import Iterator
from itertools import pairwise

from railway.inference.handovers import in_handover_order
from railway.inference.published import Rule, Transfer
from railway.inference.rules import ByTrip, next_departures, workings_by_trip
from railway.inference.workings import Working
from railway.station.timetable import TrainPair


def same_vehicles(rules: list[Rule], workings: list[Working]) -> list[TrainPair]:
    """The stock links that rules state, and those of blocks where no rule says otherwise."""
    by_trip = workings_by_trip(workings)
    stated = [
        (by.name, to.name)
        for rule in rules
        if rule.kind == Transfer.SAME_VEHICLES and rule.names_trips
        for by, to in next_departures(rule, by_trip, 0)
    ]
    givers, takers = {by for by, _ in stated}, {to for _, to in stated}
    blocks = [
        (by, to) for by, to in _in_one_block(workings) if by not in givers and to not in takers
    ]
    return stated + blocks + _coupled(workings, by_trip)


def _coupled(workings: list[Working], by_trip: ByTrip) -> list[TrainPair]:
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
