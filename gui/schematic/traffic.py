"""Where each train is at one moment, and which routes are set."""

from collections.abc import Collection, Iterator
from typing import Literal, NamedTuple

from gui.schematic.topology import Approach, Topology
from railway.clock import MINUTE
from railway.judging.evaluation import Evaluation
from railway.running.blocking import holds_of
from railway.running.moves import Call
from railway.station.infrastructure import Sections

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
    for call in _near(evaluation, time):
        entry = topology.entry(call.train, call.from_line)
        exit = topology.exit(call.train, call.to_line)
        for approach, move in ((entry, call.entering), (exit, call.leaving)):
            if approach and move and move.start <= time < move.end:
                outbound, sections = move.way.outbound, move.way.sections
                holds = holds_of(call, move)
                released = sum(hold.resource[0] == "section" and hold.end <= time for hold in holds)
                yield SetRoute(
                    call, approach, sections[:: -1 if outbound else 1], outbound, released
                )


def _near(evaluation: Evaluation, time: int) -> list[Call]:
    return [
        call
        for call in evaluation.calls.values()
        if call.occupied_from - call.signal_wait - _IN_SIGHT <= time < call.occupied_until
    ]


def _on_the_move(topology: Topology, call: Call, time: int) -> Sighting | None:
    if (move := call.entering) and topology.entry(call.train):
        since = time - move.time
        if move.time <= time < move.end:
            return Sighting(call, "entering", since / move.way.running_time)
        if -call.signal_wait <= since < 0:
            return Sighting(call, "waiting")
        if -call.signal_wait - max(_IN_SIGHT, move.way.setting) <= since < 0:
            return Sighting(call, "approaching")
    if (move := call.leaving) and topology.exit(call.train) and move.time <= time < move.end:
        return Sighting(call, "leaving", (time - move.time) / move.way.running_time)
    return None


def _stands(topology: Topology, call: Call, evaluation: Evaluation, time: int) -> bool:
    """Stock that uses no line is on its track for as long as it holds it."""

    def has_come(one: Call) -> bool:
        move = one.entering
        return move is not None and time >= (move.end if topology.entry(one.train) else move.time)

    def is_yet_to_go(one: Call) -> bool:
        move = one.leaving
        return move is not None and time < (move.time if topology.exit(one.train) else move.end)

    stock = [evaluation.calls[train.name] for train in call.stock.trains]
    return any(map(has_come, [call] if call.entering else stock)) and any(
        map(is_yet_to_go, [call] if call.leaving else stock)
    )
