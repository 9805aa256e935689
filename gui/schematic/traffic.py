"""Where each train is at one moment, and which routes are set."""

from collections.abc import Collection, Iterator
from typing import Literal, NamedTuple

from gui.schematic.topology import Approach, Topology
from railway.clock import MINUTE
from railway.judging.judge import Evaluation
from railway.running.blocking import move_holds
from railway.running.forecast import Call
from railway.station.model import Sections

Phase = Literal["standing", "entering", "leaving", "waiting", "approaching"]

# A train shows on its line this long before it reaches the signal.
_IN_SIGHT = 2 * MINUTE


class Sighting(NamedTuple):
    call: Call
    phase: Phase
    # How much of its way through the throat is behind it.
    progress: float = 0

    @property
    def delay(self) -> int:
        call = self.call
        is_outward = self.phase in ("standing", "leaving") and call.departure is not None
        return call.departure_delay if is_outward else call.arrival_delay


class SetRoute(NamedTuple):
    call: Call
    approach: Approach
    # From the line towards the track, whichever way the train runs.
    sections: Sections
    outbound: bool
    # How many of them the train has given up, counted along its way.
    released: int


def sightings(
    topology: Topology, evaluation: Evaluation, time: int, preferred: Collection[str] = ()
) -> list[Sighting]:
    """Standing stock is seen once: as a preferred train, or as the one with the nearest move."""
    moving = []
    standing: dict[str, list[Call]] = {}
    for call in _near(evaluation, time):
        if sighting := _on_the_move(topology, call, time):
            moving.append(sighting)
        elif _stands(topology, call, evaluation, time):
            standing.setdefault(call.stock.name, []).append(call)

    def remoteness(call: Call) -> tuple[bool, int]:
        moves = (abs(move.time - time) for move in (call.entering, call.leaving) if move)
        return call.train.name not in preferred, min(moves, default=0)

    moving.sort(key=lambda seen: seen.call.entering.time if seen.call.entering else 0)
    return [
        *(Sighting(min(calls, key=remoteness), "standing") for calls in standing.values()),
        *moving,
    ]


def set_routes(topology: Topology, evaluation: Evaluation, time: int) -> Iterator[SetRoute]:
    settings = topology.station.settings
    for call in _near(evaluation, time):
        entry, exit = topology.entry(call.train), topology.exit(call.train)
        inward, outward = call.entering, call.leaving
        if entry and inward and -settings.route_setting <= time - inward.time < settings.approach:
            yield SetRoute(call, entry, call.inbound, False, _released(topology, call, time, False))
        if exit and outward and 0 <= time - outward.time < settings.clearing:
            released = _released(topology, call, time, True)
            yield SetRoute(call, exit, call.outbound[::-1], True, released)


def _near(evaluation: Evaluation, time: int) -> list[Call]:
    return [
        call
        for call in evaluation.calls.values()
        if call.occupied_from - call.signal_wait - _IN_SIGHT <= time < call.occupied_until
    ]


def _on_the_move(topology: Topology, call: Call, time: int) -> Sighting | None:
    settings = topology.station.settings
    if call.entering and topology.entry(call.train):
        since = time - call.entering.time
        if 0 <= since < settings.approach:
            return Sighting(call, "entering", since / settings.approach)
        if -call.signal_wait <= since < 0:
            return Sighting(call, "waiting")
        if -call.signal_wait - max(_IN_SIGHT, settings.route_setting) <= since < 0:
            return Sighting(call, "approaching")
    if call.leaving and topology.exit(call.train):
        since = time - call.leaving.time
        if 0 <= since < settings.clearing:
            return Sighting(call, "leaving", since / settings.clearing)
    return None


def _stands(topology: Topology, call: Call, evaluation: Evaluation, time: int) -> bool:
    """Stock that uses no line is on its track for as long as it holds it."""
    settings = topology.station.settings

    def has_come(one: Call) -> bool:
        run = settings.approach if topology.entry(one.train) else 0
        return one.entering is not None and time >= one.entering.time + run

    def is_yet_to_go(one: Call) -> bool:
        run = 0 if topology.exit(one.train) else settings.clearing
        return one.leaving is not None and time < one.leaving.time + run

    stock = [evaluation.calls[train.name] for train in call.stock.trains]
    return any(map(has_come, [call] if call.entering else stock)) and any(
        map(is_yet_to_go, [call] if call.leaving else stock)
    )


def _released(topology: Topology, call: Call, time: int, outbound: bool) -> int:
    return sum(
        hold.resource[0] == "section" and hold.outbound == outbound and hold.end <= time
        for hold in move_holds(topology.station, call)
    )
