"""Perron's public Python API: load a station, apply events, get a proposal. See docs/api.md.

Only the names in `__all__` are public. Times are seconds from the start of the service day, and
may be given as `HH:MM` or `HH:MM:SS`.
"""

import os
from collections.abc import Callable
from dataclasses import astuple, dataclass, field, replace
from pathlib import Path
from typing import Literal, TypeVar

from desk.advice.changes import Change
from desk.advice.pending import Carried
from desk.advice.proposal import consult, proposal_from
from desk.advice.steadying import held_steady
from desk.day import decisions, events, stock_orders
from desk.day.desk import Desk
from desk.simulation.repeating import advise_repeatably
from railway.clock import MINUTE
from railway.errors import InputError, PerronError
from railway.judging.evaluation import Evaluation
from railway.judging.judge import Judge
from railway.running.plan import NO_CHOICE
from railway.running.situation import Situation
from railway.version import VERSION
from solver.search import Budget, Limits
from solver.station.methods.by_name import METHODS
from solver.station.methods.spread import with_room_for_errors
from storage.station import read
from storage.tables import cells

__all__ = [
    "Arrival",
    "Call",
    "Cancellation",
    "Card",
    "Closure",
    "Connection",
    "Day",
    "Delay",
    "Departure",
    "Diversion",
    "EndHere",
    "ForbiddenLink",
    "InputError",
    "Link",
    "PerronError",
    "Pin",
    "Proposal",
    "Reserve",
    "Sharing",
    "ShortTurn",
    "Shunt",
    "ShuntMove",
    "Staging",
    "StartHere",
    "Station",
    "load_station",
]

__version__ = VERSION

_T = TypeVar("_T")


class Station:
    """A station's tables, read and checked. Made by `load_station`."""

    def __init__(self, path: str | os.PathLike[str]) -> None:
        self._station, faults = read.load_station(Path(path))
        self.name = self._station.settings.name
        self.tracks = tuple(self._station.track_by_name)
        self.trains = tuple(self._station.train_by_name)
        self.warnings = tuple(map(str, faults))

    def __repr__(self) -> str:
        return f"<Station {self.name}: {len(self.tracks)} tracks, {len(self.trains)} trains>"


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
    """A track, throat section or line is out of use; with no end, until further notice."""

    place: str
    start: int | str
    end: int | str | None
    # The train that stands on the track cannot leave it.
    traps: bool = field(default=False, kw_only=True)


@dataclass(frozen=True)
class Pin:
    """The train is to use this track, whatever is proposed."""

    train: str
    track: str


@dataclass(frozen=True)
class Diversion:
    """The train is to come by this line, or with `outbound` go by it, whatever is proposed."""

    train: str
    line: str
    outbound: bool = field(default=False, kw_only=True)


@dataclass(frozen=True)
class Link:
    """The departure is to be worked by the arrival's stock, whatever is proposed."""

    departure: str
    arrival: str


@dataclass(frozen=True)
class ForbiddenLink:
    """The departure is not to have the arrival's stock, or with None the stock that it has."""

    departure: str
    arrival: str | None = None


@dataclass(frozen=True)
class Reserve:
    """The departure is to be worked by this reserve set."""

    train: str
    name: str


@dataclass(frozen=True)
class Shunt:
    """The train's empty stock is to go to this siding or track, or with None to a depot."""

    train: str
    place: str | None


@dataclass(frozen=True)
class Staging:
    """A starting train is to be brought in at this time, which may be before its own."""

    train: str
    time: int | str


@dataclass(frozen=True)
class Sharing:
    """The train is to stand on the other's track, together with it."""

    train: str
    other: str


@dataclass(frozen=True)
class EndHere:
    """A through train loses its onward half."""

    train: str


@dataclass(frozen=True)
class StartHere:
    """A through train loses its inward half, and so needs stock."""

    train: str


@dataclass(frozen=True)
class ShortTurn:
    """The arriving train ends here, and its stock goes back as the departing one."""

    arriving: str
    departing: str


_Order = Pin | Diversion | Link | ForbiddenLink | Reserve | Shunt | Staging | Sharing
_Cut = Cancellation | Closure | EndHere | StartHere | ShortTurn


@dataclass(frozen=True)
class Arrival:
    """The train did stop at the platform: on `track`, or else where the plan in force has it."""

    train: str
    time: int | str
    track: str | None = field(default=None, kw_only=True)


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


class Day:
    """One day at a station, in memory. With no time set, the whole day is planned."""

    def __init__(
        self, station: Station, *, now: int | str | None = None, horizon_min: float = 120
    ) -> None:
        if not isinstance(station, Station):
            raise TypeError(f"{station!r} is not a Station: make one with load_station")
        horizon = _read(cells.duration, horizon_min)
        self._desk = Desk(Situation(station._station, horizon=horizon))
        self._latest: Proposal | None = None
        self.set_time(now)

    @property
    def now(self) -> int | None:
        return self._desk.situation.now

    def set_time(self, now: int | str | None) -> None:
        """What is past the signal by then keeps its track."""
        self._desk.set_clock(None if now is None else _time(now))

    def apply(self, event: Delay | Arrival | Departure | _Cut | _Order) -> None:
        """An event that is refused with `InputError` changes nothing."""
        self._desk.record(_event(self._desk.judge, event))

    def withdraw(self, event: _Cut | _Order) -> None:
        """The train runs after all, the place is open from now on, or the train is free again."""
        self._desk.record(_withdrawal(self._desk.judge, event))

    def propose(
        self,
        *,
        method: Literal["optimise", "published", "rules", "patient"] = "optimise",
        time_limit: float = 10,
        repeatable: bool = False,
    ) -> Proposal:
        """A plan for the day as it stands. It changes nothing until it is accepted."""
        if method not in METHODS:
            raise InputError(f"there is no method {method!r}; choose from {', '.join(METHODS)}")
        desk, seconds = self._desk, _read(cells.number, time_limit)
        budget = Budget(Limits(seconds))
        judge, pending = desk.judge, desk.last_plan(method)
        again = pending is not None and pending.judge is judge
        if repeatable:
            advice = with_room_for_errors(judge, advise_repeatably(judge, method, seconds))
            advice = (
                held_steady(Carried(judge, pending), advice, again=again) if pending else advice
            )
        else:
            advice = consult(judge, method, budget, pending=pending, again=again)
        # Savings and chances are no part of the answer, so no time is spent on them.
        explained = proposal_from(judge, advice, Budget(Limits(0)), desk.order_book.waits())
        desk.offer(explained, desk.basis)
        self._latest = Proposal(
            status=advice.status,
            cost=advice.evaluation.cost,
            bound=advice.bound,
            trains=_calls(advice.evaluation),
            connections=_connections(advice.evaluation),
            changes=tuple(str(step) for change in explained.changes for step in change.in_full),
            cards=tuple(_card(change, self.now) for change in explained.changes if change.steps),
            notes=explained.notes,
            shunts=tuple(ShuntMove(**each._asdict()) for each in advice.evaluation.window_shunts),
            short_turns=tuple(ShortTurn(t.arriving, t.departing) for t in explained.short_turns),
        )
        return self._latest

    def accept(self, proposal: Proposal, *, due_only: bool = False) -> None:
        """Make it the plan in force, or with `due_only` the part that cannot wait for news.

        One that an event has overtaken raises `PerronError`.
        """
        if self._latest is None or proposal is not self._latest:
            raise PerronError("Only this day's newest proposal can be accepted.")
        if proposal.status == "infeasible":
            raise PerronError("An infeasible proposal cannot be accepted.")
        if due_only:
            self._desk.accept_due()
        else:
            self._desk.accept()


def _card(change: Change, now: int | None) -> Card:
    return Card(
        trains=change.trains,
        steps=tuple(map(str, change.steps)),
        decide_by=change.decide_by,
        due=change.is_due(now),
    )


def _event(judge: Judge, event: object) -> events.Event:
    match event:
        case Delay(train, minutes, at_departure=at_departure):
            seconds = round(_read(cells.signed_number, minutes) * MINUTE)
            return events.DelayReported(_name(train), seconds, at_departure)
        case Cancellation(train):
            recorded = _name(train) in judge.situation.actuals
            starts_here = judge.station.train(_name(train)).arrival is None
            return stock_orders.cancellation(judge, _name(train), standing=recorded and starts_here)
        case Closure():
            return _closed(judge, event)
        case Pin(train, track):
            track = judge.station.track(_name(track)).name
            return decisions.move_to_track(judge, _name(train), track)
        case Diversion(train, line, outbound=outbound):
            return decisions.divert(judge, _name(train), _name(line), outbound=outbound)
        case Arrival(train, time, track=track):
            track = None if track is None else _name(track)
            return decisions.movement(judge, _name(train), _time(time), leaving=False, track=track)
        case Departure(train, time):
            return decisions.movement(judge, _name(train), _time(time), leaving=True)
    return _on_stock(judge, event)


def _on_stock(judge: Judge, event: object) -> events.Event:
    match event:
        case Link(departure, arrival):
            return stock_orders.form(judge, _name(departure), _name(arrival))
        case ForbiddenLink(departure, arrival):
            other = None if arrival is None else _name(arrival)
            return stock_orders.forbid(judge, _name(departure), other)
        case Reserve(train, name):
            return stock_orders.reserve(judge, _name(train), _name(name))
        case Shunt(train, None):
            return stock_orders.take_away(judge, _name(train))
        case Shunt(train, place):
            return stock_orders.shunt(judge, _name(train), _name(place))
        case Staging(train, time):
            return decisions.override(judge, _name(train), entry=_time(time))
        case Sharing(train, other):
            return stock_orders.share(judge, _name(train), _name(other))
        case EndHere(train):
            return stock_orders.cut_short(judge, ending=_name(train))
        case StartHere(train):
            return stock_orders.cut_short(judge, starting=_name(train))
        case ShortTurn(arriving, departing):
            return stock_orders.turn(judge, _name(arriving), _name(departing))
    raise TypeError(f"{event!r} is not one of Perron's events")


def _withdrawal(judge: Judge, event: object) -> events.Event:
    situation = judge.situation
    match event:
        case Cancellation(train):
            if situation.report(_name(train)).cancelled:
                return events.TrainCancelled(_name(train), cancelled=False)
        case Closure():
            if (closure := _closed(judge, event).closure) in situation.closures:
                return events.Reopened(closure, situation.now)
        case Pin(train, track):
            if situation.fixed.get(_name(train), NO_CHOICE).track == _name(track):
                return decisions.release(judge, _name(train))
        case Diversion(train, line, outbound=outbound):
            leg = judge.call(_name(train)).stock.leg(_name(train), outbound=outbound)
            fixed = situation.fixed.get(leg.name, NO_CHOICE) if leg else NO_CHOICE
            if leg and fixed.line(outbound=outbound) == _name(line):
                left = replace(fixed, to_line=None) if outbound else replace(fixed, from_line=None)
                return events.Overridden(leg.name, {leg.name: left})
        case _:
            if withdrawal := _withdrawal_on_stock(judge, event):
                return withdrawal
    raise InputError(f"{event!r} is not in force")


def _withdrawal_on_stock(judge: Judge, event: object) -> events.Event | None:
    situation = judge.situation
    match event:
        case Link(train) | ForbiddenLink(train) | Reserve(train) | Staging(train) | Sharing(train):
            is_fixed = _name(train) in situation.fixed
            return decisions.release(judge, _name(train)) if is_fixed else None
        case Shunt(train):
            freed = decisions.release(judge, _name(train))
            is_fixed = any(situation.fixed.get(name, NO_CHOICE).shunt for name in freed.fixed)
            return freed if is_fixed else None
        case EndHere() | StartHere() | ShortTurn():
            reports = {name: situation.report(name) for name in map(_name, astuple(event))}
            cut = tuple(name for name, r in reports.items() if r.ends_here or r.starts_here)
            return events.RunsThrough(cut) if cut else None
    raise TypeError(f"{event!r} is not an order that can be withdrawn")


def _closed(judge: Judge, closure: Closure) -> events.Closed:
    start, end = _time(closure.start), None if closure.end is None else _time(closure.end)
    return decisions.closing(judge.situation, _name(closure.place), start, end, traps=closure.traps)


def _calls(evaluation: Evaluation) -> dict[str, Call]:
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


def _connections(evaluation: Evaluation) -> tuple[Connection, ...]:
    return tuple(
        Connection(
            feeder=transfer.connection.feeder,
            connecting=transfer.connection.connecting,
            kept=transfer.kept,
            hold_s=transfer.hold,
        )
        for transfer in evaluation.window_transfers
    )


def _name(name: object) -> str:
    """Tracks and trains are often known by a number."""
    return _read(cells.name, name)


def _time(time: int | str) -> int:
    return _read(cells.time, time) if isinstance(time, str) else round(_read(cells.number, time))


def _read(parse: Callable[[str], _T], value: object) -> _T:
    """Values get the same checks as the cells of a table."""
    try:
        return parse(str(value))
    except ValueError as error:
        raise InputError(str(error)) from None
