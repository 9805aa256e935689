"""Perron's public Python API: load a station, apply events, get a proposal. See docs/api.md.

Only the names in `__all__` are public. Times are seconds from the start of the service day, and
may be given as `HH:MM` or `HH:MM:SS`.
"""

import os
from collections.abc import Callable
from dataclasses import dataclass, field
from pathlib import Path
from typing import Literal, TypeVar

from desk import decisions, events
from desk.desk import Desk
from desk.proposal import proposal_from
from railway.clock import MINUTE
from railway.errors import InputError, PerronError
from railway.judge import Evaluation, Judge
from railway.situation import Situation, closure_of
from solver.search import Limits
from solver.station.methods import METHODS, advise
from storage.station import read
from storage.tables import cells

__all__ = [
    "Arrival",
    "Call",
    "Cancellation",
    "Closure",
    "Day",
    "Delay",
    "Departure",
    "InputError",
    "PerronError",
    "Pin",
    "Proposal",
    "Station",
    "load_station",
]


_T = TypeVar("_T")


class Station:
    """A station's tables, read and checked. Made by `load_station`."""

    def __init__(self, path: str | os.PathLike[str]) -> None:
        self._station, faults = read.load_station(Path(path))
        self.name = self._station.settings.name
        self.tracks = tuple(self._station.track_by_name)
        self.trains = tuple(self._station.train_by_name)
        self.warnings = tuple(map(str, faults))


def load_station(path: str | os.PathLike[str]) -> Station:
    """Read a folder of CSV files or an .xlsx workbook."""
    return Station(path)


@dataclass(frozen=True)
class Delay:
    """The latest estimate for a train, which replaces any earlier one."""

    train: str
    minutes: float
    at_departure: bool = field(default=False, kw_only=True)


@dataclass(frozen=True)
class Cancellation:
    train: str


@dataclass(frozen=True)
class Closure:
    """A track, throat section or line is out of use."""

    place: str
    start: int | str
    end: int | str


@dataclass(frozen=True)
class Pin:
    """The train is to use this track, whatever is proposed."""

    train: str
    track: str


@dataclass(frozen=True)
class Arrival:
    """The train did stop at the platform, on the track that the plan in force gives it."""

    train: str
    time: int | str


@dataclass(frozen=True)
class Departure:
    """The train did leave."""

    train: str
    time: int | str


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


@dataclass(frozen=True, kw_only=True)
class Proposal:
    status: Literal["optimal", "feasible", "infeasible"]
    cost: float
    # The trains in the window, by name.
    trains: dict[str, Call]
    # Whether each connection, as (feeder, connecting), is kept.
    connections: dict[tuple[str, str], bool]
    # For people: what changes, and any warnings or contradictions.
    changes: tuple[str, ...]
    notes: tuple[str, ...]


class Day:
    """One day at a station, in memory. With no time set, the whole day is planned."""

    def __init__(
        self, station: Station, *, now: int | str | None = None, horizon_min: float = 120
    ) -> None:
        horizon = _read(cells.duration, horizon_min)
        self._desk = Desk(Situation(station._station, horizon=horizon))
        self._latest: Proposal | None = None
        self.set_time(now)

    def set_time(self, now: int | str | None) -> None:
        """What is past the signal by then keeps its track."""
        self._desk.set_clock(None if now is None else _time(now))

    def apply(self, event: Delay | Cancellation | Closure | Pin | Arrival | Departure) -> None:
        """An event that is refused with `InputError` changes nothing."""
        self._desk.record(_checked(self._desk.judge, event))

    def propose(
        self,
        *,
        method: Literal["optimise", "published", "rules"] = "optimise",
        time_limit: float = 10,
    ) -> Proposal:
        """A plan for the day as it stands. It changes nothing until it is accepted."""
        if method not in METHODS:
            raise InputError(f"there is no method {method!r}; choose from {', '.join(METHODS)}")
        desk = self._desk
        advice = advise(desk.judge, method, Limits(_read(cells.number, time_limit)))
        explained = proposal_from(desk.judge, advice)
        desk.offer(explained, desk.basis)
        self._latest = Proposal(
            status=advice.status,
            cost=advice.evaluation.cost,
            trains=_calls(advice.evaluation),
            connections={t.connection.pair: t.kept for t in advice.evaluation.window_transfers},
            changes=tuple(str(step) for change in explained.changes for step in change.steps),
            notes=advice.notes,
        )
        return self._latest

    def accept(self, proposal: Proposal) -> None:
        """Make it the plan in force. One that an event has overtaken raises `PerronError`."""
        if proposal is not self._latest or proposal.status == "infeasible":
            raise PerronError("Only this day's newest proposal can be accepted, if it is feasible.")
        self._desk.accept()


def _checked(judge: Judge, event: object) -> events.Event:
    station = judge.station
    match event:
        case Delay(train, minutes):
            seconds = round(_read(cells.signed_number, minutes) * MINUTE)
            return decisions.delay(station, train, seconds, at_departure=event.at_departure)
        case Cancellation(train):
            return decisions.cancellation(station, train)
        case Closure(place, start, end):
            return events.Closed(closure_of(station, place, _time(start), _time(end)))
        case Pin(train, track):
            return decisions.override(judge, train, track=track)
        case Arrival(train, time):
            return decisions.movement(judge, train, _time(time), leaving=False)
        case Departure(train, time):
            return decisions.movement(judge, train, _time(time), leaving=True)
    raise TypeError(f"{event!r} is not one of Perron's events")


def _calls(evaluation: Evaluation) -> dict[str, Call]:
    return {
        call.train.name: Call(
            train=call.train.name,
            track=call.track,
            planned_track=call.train.track,
            passes_signal=call.entering.time if call.entering else None,
            arrival=call.arrival,
            departure=call.departure,
            signal_wait_s=call.signal_wait,
            departure_delay_s=call.departure_delay,
        )
        for call in evaluation.window_calls
    }


def _time(time: int | str) -> int:
    return _read(cells.time, time) if isinstance(time, str) else round(_read(cells.number, time))


def _read(parse: Callable[[str], _T], value: object) -> _T:
    """Values get the same checks as the cells of a table."""
    try:
        return parse(str(value))
    except ValueError as error:
        raise InputError(str(error)) from None
