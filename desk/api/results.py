"""A proposal as a program gets it."""

from dataclasses import dataclass
from typing import Literal

from desk.advice.changes import Change
from desk.api.events import ShortTurn
from railway.judging.evaluation import Evaluation


@dataclass(frozen=True, kw_only=True)
class Call:
    """One train under a proposal. A time is None where the train makes no such move."""

    train: str
    track: str
    planned_track: str | None
    passes_signal: int | None
    arrival: int | None
    departure: int | None
    signal_wait_s: int
    departure_delay_s: int
    occupied_from: int
    occupied_until: int
    # The throat sections on its way in and out.
    route_in: tuple[str, ...]
    route_out: tuple[str, ...]
    from_line: str | None = None
    to_line: str | None = None
    # It has no way until further notice, so the times that it lacks are None.
    stranded: bool = False
    # The arriving trains whose stock it has.
    formed_from: tuple[str, ...] = ()
    stock: Literal["missing", "idle", "taken away"] | None = None


@dataclass(frozen=True, kw_only=True)
class ShuntMove:
    """Empty stock moving between a track and a siding, or two tracks."""

    trains: tuple[str, ...]
    origin: str
    destination: str
    start: int
    end: int
    sections: tuple[str, ...]


@dataclass(frozen=True, kw_only=True)
class Connection:
    feeder: str
    connecting: str
    kept: bool
    hold_s: int


@dataclass(frozen=True, kw_only=True)
class Card:
    """Decisions that are taken together."""

    trains: tuple[str, ...]
    steps: tuple[str, ...]
    # To wait for news beyond this would lose the choice, or make it dearer.
    decide_by: int | None
    due: bool


@dataclass(frozen=True, kw_only=True)
class Proposal:
    status: Literal["optimal", "feasible", "infeasible"]
    # In minutes. No plan that keeps these connections costs less than the bound, if any.
    cost: float
    bound: float | None
    # The trains in the window, by name.
    trains: dict[str, Call]
    connections: tuple[Connection, ...]
    # For people: what changes, and any warnings or contradictions.
    changes: tuple[str, ...]
    notes: tuple[str, ...]
    shunts: tuple[ShuntMove, ...] = ()
    # The pairs that could be turned while a line is closed. Each can be applied as it is.
    short_turns: tuple[ShortTurn, ...] = ()
    cards: tuple[Card, ...] = ()


def card_of(change: Change, now: int | None) -> Card:
    """A change, with its steps as sentences."""
    return Card(
        trains=change.trains,
        steps=tuple(map(str, change.steps)),
        decide_by=change.decide_by,
        due=change.is_due(now),
    )


def calls_of(evaluation: Evaluation) -> dict[str, Call]:
    """The trains in the window, by name."""
    return {
        call.train.name: Call(
            train=call.train.name,
            track=call.track,
            planned_track=call.train.track,
            passes_signal=call.entering.time
            if call.entering and not call.entering.stranded
            else None,
            arrival=call.arrival,
            departure=call.departure,
            signal_wait_s=call.signal_wait,
            departure_delay_s=call.departure_delay,
            occupied_from=call.occupied_from,
            occupied_until=call.occupied_until,
            route_in=tuple(call.inbound),
            route_out=tuple(call.outbound),
            from_line=call.from_line or None,
            to_line=call.to_line or None,
            stranded=call.stranded,
            formed_from=call.stock.formed_from.get(call.train.name, ()),
            stock=call.stock.state or None,
        )
        for call in evaluation.window_calls
    }


def connections_of(evaluation: Evaluation) -> tuple[Connection, ...]:
    """Those in the window."""
    return tuple(
        Connection(
            feeder=transfer.connection.feeder,
            connecting=transfer.connection.connecting,
            kept=transfer.kept,
            hold_s=transfer.hold,
        )
        for transfer in evaluation.window_transfers
    )
