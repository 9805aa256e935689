"""Where each train is at one moment, and which routes are set."""

from collections.abc import Collection, Iterator
from typing import Literal, NamedTuple

from gui.schematic.topology import Approach, Topology
from railway.clock import MINUTE
from railway.judging.evaluation import Evaluation
from railway.running.blocking import holds_of
from railway.running.moves import Call, Move
from railway.station.infrastructure import Sections

Phase = Literal[
    "standing", "expected", "gone", "entering", "leaving", "waiting", "approaching", "parked"
]

# A train shows on its line this long before it reaches the signal.
_IN_SIGHT = 2 * MINUTE


class Sighting(NamedTuple):
    """A train on the panel, and how far through its phase it is."""

    call: Call
    phase: Phase
    # How much of its way through the throat is behind it.
    progress: float = 0

    @property
    def is_outside(self) -> bool:
        """Whether it is on its line, short of the entry signal."""
        return self.phase in ("waiting", "approaching")

    @property
    def is_there(self) -> bool:
        """Whether it is where it is drawn, and not on its way there or away."""
        return self.phase not in ("approaching", "expected", "gone")

    @property
    def delay(self) -> int:
        call = self.call
        is_outward = (
            self.phase in ("standing", "expected", "gone", "leaving") and call.departure is not None
        )
        return call.departure_delay if is_outward else call.arrival_delay


class SetRoute(NamedTuple):
    """A route that is set, and how many of its sections have been freed."""

    call: Call
    approach: Approach
    # From the line towards the track, whichever way the train runs.
    sections: Sections
    outbound: bool
    # How many of them the train has given up, counted along its way.
    released: int


def sightings(
    topology: Topology, evaluation: Evaluation, time: int, preferred: Collection[str] = (),
    blocked: Collection[str] = (),
) -> list[Sighting]:  # fmt: skip
    """Standing stock is seen once: as a preferred train, or as the one with the nearest move.

    The `blocked` are forecast to be in, but have found their track taken or closed.
    """
    stopped = (evaluation.calls[name] for name in sorted(blocked) if name in evaluation.calls)
    moving = [
        Sighting(call, "waiting")
        for call in stopped
        if topology.way_in(call) and _in_sight_from(call) <= time
    ]
    standing: dict[str, list[Call]] = {}
    for call in _near(evaluation, time, blocked):
        if sighting := _on_the_move(topology, call, time):
            moving.append(sighting)
        elif _stands(topology, call, evaluation, time):
            standing.setdefault(call.stock.name, []).append(call)

    def remoteness(call: Call) -> tuple[bool, int]:
        moves = (abs(move.time - time) for move in (call.entering, call.leaving) if move)
        return call.train.name not in preferred, min(moves, default=0)

    moving.sort(key=lambda seen: seen.call.entering.time if seen.call.entering else 0)
    return [
        *(_on_its_track(min(calls, key=remoteness), time) for calls in standing.values()),
        *moving,
        *_parked(evaluation, time, preferred),
    ]


def set_routes(
    topology: Topology, evaluation: Evaluation, time: int, blocked: Collection[str] = ()
) -> Iterator[SetRoute]:
    """Those that are set at a time."""
    for call in _near(evaluation, time, blocked):
        entry, exit = topology.way_in(call), topology.way_out(call)
        for approach, move in ((entry, call.entering), (exit, call.leaving)):
            if approach and move and move.start <= time < move.end:
                outbound, sections = move.way.outbound, move.way.sections
                holds = holds_of(call, move)
                released = sum(hold.resource[0] == "section" and hold.end <= time for hold in holds)
                yield SetRoute(
                    call, approach, sections[:: -1 if outbound else 1], outbound, released
                )


def _near(evaluation: Evaluation, time: int, blocked: Collection[str]) -> list[Call]:
    return [
        call
        for name, call in evaluation.calls.items()
        if _in_sight_from(call) <= time < call.occupied_until
        and call.stock.state != "missing"
        and name not in blocked
    ]


def _in_sight_from(call: Call) -> int:
    return call.occupied_from - call.signal_wait - _IN_SIGHT


def _on_its_track(call: Call, time: int) -> Sighting:
    """Stock that uses no line is drawn on the track that it holds, even as it comes and goes."""
    if time < call.visit.stop:
        return Sighting(call, "expected")
    return Sighting(call, "standing" if time <= call.visit.go else "gone")


def _parked(evaluation: Evaluation, time: int, preferred: Collection[str]) -> Iterator[Sighting]:
    """Stock on a siding goes by the name of its next train, if it has one."""
    for name, call in evaluation.calls.items():
        off, leg = call.leaving, call.stock.shunt
        if off and leg and leg.name == name and off.end <= time < (off.parked_until or 0):
            back = evaluation.calls[leg.partner] if leg.partner else None
            if back is None or time < back.move(outbound=False).time:
                yield Sighting(call if back is None or name in preferred else back, "parked")


def _running(call: Call, move: Move) -> tuple[float, float]:
    """A shunt between platforms draws out for half its time, and sets back for the rest."""
    leg, half = call.stock.shunt, (move.time + move.end) / 2
    if move.way.is_shunt and leg and leg.across:
        return (move.time, half) if move.way.outbound else (half, move.end)
    return move.time, move.end


def _on_the_move(topology: Topology, call: Call, time: int) -> Sighting | None:
    if (move := call.entering) and topology.way_in(call):
        since, (start, end) = time - move.time, _running(call, move)
        # In the very second of its move, a train can still be kept at the signal.
        if start <= time < end and (since or move.way.is_shunt):
            return Sighting(call, "entering", (time - start) / (end - start))
        if move.way.is_shunt and since < 0:
            return None
        if call.signal_wait and -call.signal_wait <= since <= 0:
            return Sighting(call, "waiting")
        if -call.signal_wait - max(_IN_SIGHT, move.way.setting) <= since <= 0 and time < end:
            return Sighting(call, "approaching")
    if (move := call.leaving) and topology.way_out(call):
        start, end = _running(call, move)
        if start <= time < end:
            return Sighting(call, "leaving", (time - start) / (end - start))
    return None


def _stands(topology: Topology, call: Call, evaluation: Evaluation, time: int) -> bool:
    """Stock that uses no line is on its track for as long as it holds it."""

    def has_come(one: Call) -> bool:
        move = one.entering
        return move is not None and time >= (move.end if topology.way_in(one) else move.time)

    def is_yet_to_go(one: Call) -> bool:
        move = one.leaving
        return move is not None and time < (move.time if topology.way_out(one) else move.end)

    stock = [evaluation.calls[train.name] for train in call.stock.trains]
    return any(map(has_come, [call] if call.entering else stock)) and any(
        map(is_yet_to_go, [call] if call.leaving else stock)
    )
