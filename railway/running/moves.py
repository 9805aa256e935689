"""A train makes moves, and its stock makes a visit: the parts of a forecast."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import NamedTuple

from railway.clock import FURTHER_NOTICE
from railway.station.infrastructure import Sections
from railway.station.stock import Stock
from railway.station.timetable import Connection, Train
from railway.station.ways import Way


class Move(NamedTuple):
    """A train passing the entry signal, or leaving the platform. Coupled trains share one."""

    time: int
    # When it would be made if nothing were decided for this train.
    by_the_rules: int
    made: bool
    way: Way
    # Since when an arriving train has been on its single track, where it already is.
    on_line_from: int | None = None
    # Of a shunt to a siding: when the stock has left that again.
    parked_until: int | None = None

    @property
    def start(self) -> int:
        """When its route is set."""
        return self.time - self.way.setting

    @property
    def end(self) -> int:
        """When the train stops at the platform, or has cleared the track."""
        return self.time + self.way.running_time

    @property
    def stranded(self) -> bool:
        """Whether it waits until further notice."""
        return self.time >= FURTHER_NOTICE


class Visit(NamedTuple):
    """A stock's stay on a track: held from `start` to `end`, and stood on from `stop` to `go`."""

    stock: Stock
    track: str
    start: int
    stop: int
    go: int
    end: int


class Call(NamedTuple):
    """One train's forecast. A formed train has no `entering`; the one it came from no `leaving`."""

    train: Train
    visit: Visit
    entering: Move | None
    leaving: Move | None
    # None where the timetable has none, and where the train is stranded before it.
    arrival: int | None
    departure: int | None
    signal_wait: int
    departure_delay: int

    @property
    def stock(self) -> Stock:
        return self.visit.stock

    @property
    def track(self) -> str:
        return self.visit.track

    @property
    def occupied_from(self) -> int:
        return self.visit.start

    @property
    def occupied_until(self) -> int:
        return self.visit.end

    @property
    def inbound(self) -> Sections:
        """The sections of its way in."""
        return self.entering.way.sections if self.entering else ()

    @property
    def outbound(self) -> Sections:
        """The sections of its way out."""
        return self.leaving.way.sections if self.leaving else ()

    @property
    def from_line(self) -> str:
        """The line that it comes by, diverted or not."""
        return _line(self.entering, self.train.from_line)

    @property
    def to_line(self) -> str:
        """The line that it goes by, diverted or not."""
        return _line(self.leaving, self.train.to_line)

    @property
    def has_changed_track(self) -> bool:
        """A train that the timetable gives no track has changed none."""
        return self.train.track not in (None, self.track)

    @property
    def is_late_turnround(self) -> bool:
        """Whether it is formed from an arrival, and is yet to leave late."""
        is_late = self.departure_delay and self.leaving and not self.leaving.made
        return bool(is_late) and self.train.name in self.stock.formed_from

    @property
    def diversions(self) -> int:
        """How many of its moves are off the timetable's line."""
        return (self.from_line != self.train.from_line) + (self.to_line != self.train.to_line)

    @property
    def stranded(self) -> bool:
        """Whether it waits, outside or at the platform, until further notice."""
        move = self.entering if self.train.departure is None else self.leaving
        return move is not None and move.stranded

    @property
    def arrival_delay(self) -> int:
        if self.arrival is None or self.train.arrival is None:
            return 0
        return self.arrival - self.train.arrival

    @property
    def delay(self) -> int:
        """The train's one figure: the greater of its two, or how early it comes."""
        return max(self.arrival_delay, self.departure_delay) or self.arrival_delay

    def move_if_any(self, *, outbound: bool) -> Move | None:
        return self.leaving if outbound else self.entering

    def move(self, *, outbound: bool) -> Move:
        """One of the moves that it has."""
        move = self.leaving if outbound else self.entering
        assert move is not None
        return move


def _line(move: Move | None, planned: str) -> str:
    return move.way.line if move and not move.way.is_shunt else planned


class Shunting(NamedTuple):
    """A shunt as it is forecast, from one place to another."""

    trains: tuple[str, ...]
    origin: str
    destination: str
    start: int
    end: int
    sections: Sections


def shunts(calls: Mapping[str, Call]) -> Iterator[Shunting]:
    """Every shunt among the calls, under the names of the stock's trains on both sides of it."""
    for name, call in calls.items():
        if (leg := call.stock.shunt) is None or leg.name != name:
            continue
        move, other = call.move(outbound=leg.way.outbound), calls.get(leg.partner or "")
        stocks = (call.stock, other.stock) if other else (call.stock,)
        trains = tuple(t.name for s in stocks[:: 1 if leg.way.outbound else -1] for t in s.trains)
        if not leg.across:
            origin, destination = (call.track, move.way.line)[:: 1 if leg.way.outbound else -1]
            yield Shunting(trains, origin, destination, move.time, move.end, move.way.sections)
        elif other and leg.way.outbound:
            sections = call.outbound + other.inbound
            yield Shunting(trains, call.track, other.track, move.time, move.end, sections)


class Transfer(NamedTuple):
    """How a connection fares."""

    connection: Connection
    due: bool
    kept: bool
    # How much later the connecting train leaves for this feeder's sake.
    hold: int
    # How much longer it would have to stay for the passengers to make it.
    lacking: int
    # When the passengers reach it.
    ready: int
    # Due, still to be decided, and not kept within its waiting time.
    given_up: bool


@dataclass(frozen=True)
class Forecast:
    """Every train that runs, by name, and every connection between them."""

    calls: Mapping[str, Call]
    transfers: tuple[Transfer, ...]
