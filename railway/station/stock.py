"""Trains that share rolling stock, and the moves that the timetable has that stock make."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Literal, NamedTuple

from railway.station.model import Station
from railway.station.timetable import Train
from railway.station.ways import Way, across, timetabled_way, way_by, ways

Handover = tuple[Train, Train]
"""An arriving train, and a train formed from it."""


State = Literal["", "missing", "idle", "taken away"]
"""Blank for stock that works as it should. A departure may have no vehicles; vehicles that have
lost their departure stay where they are or, at a station with nowhere to put them, go."""


@dataclass(frozen=True)
class Shunt:
    """Where stock goes between its arrival and its departure. With nothing given, it stays."""

    siding: str = ""
    # From this platform track to another.
    from_track: str = ""
    # Out of the station, to a depot.
    away: bool = False


STAY = Shunt()


class Leg(NamedTuple):
    """A move as the timetable has it: into the station, or out of it."""

    # More than one where they run coupled. The first leads: what is decided for it holds for all.
    trains: tuple[Train, ...]
    way: Way
    # Of a departure: each train whose arrival it follows, and the least dwell after that.
    dwells: tuple[tuple[str, int], ...] = ()
    # Of a departure: the portion that stands between it and its way out, and so must go first.
    behind: str | None = None
    # Of a shunt: the train that the stock is on the other side of it, if it has one.
    partner: str | None = None
    # Of a shunt between platforms: the line that it draws out towards, and the track that it left.
    across: tuple[str, str] | None = None

    @property
    def name(self) -> str:
        """The leading train's."""
        return self.trains[0].name

    @property
    def queues(self) -> bool:
        """Whether it comes by a line, and so waits its turn at a signal."""
        return bool(self.way.line) and not self.way.outbound and not self.way.is_shunt

    def ways(self, station: Station, line: str, track: str) -> tuple[Way, ...]:
        """Every way that it has between a line and a track, the usual one first."""
        if self.across is None:
            return ways(station, line, track, outbound=self.way.outbound)
        via, start = self.across
        if self.way.outbound:
            return (self.way,) if track == start else ()
        both = across(station, via, start, track) if track != start else None
        return both[1:] if both else ()

    def way_by(self, station: Station, line: str, track: str, number: int) -> Way:
        """That way, or failing it the first, or failing that one with no throat."""
        if self.across is None:
            return way_by(station, line, track, number, outbound=self.way.outbound)
        return (self.ways(station, line, track) or (self.way,))[0]


@dataclass(frozen=True)
class Stock:
    """Vehicles for one stay on a track, as the trains that they work. Most work a single train.

    Shunted stock is two of these: as the trains that brought it, and as those formed from it.
    """

    trains: tuple[Train, ...]
    handovers: tuple[Handover, ...]
    # Each train's move in and out. One formed here is already in; one that hands over stays.
    entries: Mapping[str, Leg]
    exits: Mapping[str, Leg]
    # The arriving trains whose vehicles each formed train has.
    formed_from: Mapping[str, tuple[str, ...]]
    state: State = ""
    # The name of the reserve set that it is, if it is one.
    reserve: str = ""

    @cached_property
    def name(self) -> str:
        """That of its first train."""
        return self.trains[0].name

    @cached_property
    def planned_track(self) -> str | None:
        """The track of the first train that has one."""
        return _planned_track(self.trains)

    @cached_property
    def legs(self) -> tuple[Leg, ...]:
        """Each move once: those in, then those out."""
        moves = (*self.entries.items(), *self.exits.items())
        return tuple(leg for name, leg in moves if name == leg.name)

    @cached_property
    def shunt(self) -> Leg | None:
        """The shunt that it comes or goes by."""
        return next((leg for leg in self.legs if leg.way.is_shunt), None)

    @property
    def is_standing_idle(self) -> bool:
        """It has no departure and no shunt, so it holds its track until further notice."""
        return self.state == "idle" and self.shunt is None

    @cached_property
    def length(self) -> float:
        """Portions that join or split stand on the track together. An unknown length is 0."""
        ending = sum(train.length or 0 for train in self.trains if train.departure is None)
        starting = sum(train.length or 0 for train in self.trains if train.arrival is None)
        return max(ending, starting, *(train.length or 0 for train in self.trains))

    def leg(self, train: str, *, outbound: bool) -> Leg | None:
        """A train's move out or in, if it makes one."""
        return (self.exits if outbound else self.entries).get(train)

    def only(self, departure: str) -> "Stock":
        """One of its departures by itself, as it stands at the platform."""
        leg = self.exits[departure]
        return Stock(leg.trains, (), {}, {departure: leg}, {})


def group_stock(station: Station, trains: Iterable[Train]) -> list[Stock]:
    """Group trains by `continues_as`. A link to a train that is not among them is void."""
    by_name = {train.name: train for train in trains}
    links = [
        (by, by_name[to]) for by in by_name.values() for to in by.continues_as if to in by_name
    ]
    stocks = []
    for group in _joined(by_name.values(), links):
        group.sort(key=lambda train: (train.arrival is None, train.time))
        handovers = [(by, by_name[to]) for by in group for to in by.continues_as if to in by_name]
        entries = _entries(station, group, handovers)
        exits = _exits(station, group, handovers, entries)
        sources = {
            to.name: tuple(by.name for by, formed in handovers if formed is to)
            for _, to in handovers
        }
        stocks.append(Stock(tuple(group), tuple(handovers), entries, exits, sources))
    return stocks


def timetabled_stock(station: Station) -> list[Stock]:
    """The stock of the whole day, with no train cancelled."""
    return station.derived(_timetabled_stock)


def stock_of(station: Station, train: str) -> Stock:
    """The timetable's stock of a train that the user has named."""
    return station.derived(_stock_by_train)[station.train(train).name]


def _stock_by_train(station: Station) -> dict[str, Stock]:
    return {train.name: stock for stock in timetabled_stock(station) for train in stock.trains}


def _timetabled_stock(station: Station) -> list[Stock]:
    return group_stock(station, station.trains)


def _planned_track(trains: Iterable[Train]) -> str | None:
    return next((train.track for train in trains if train.track), None)


def _joined(trains: Iterable[Train], links: Iterable[Handover]) -> list[list[Train]]:
    groups = {train.name: [train] for train in trains}
    for by, to in links:
        if groups[to.name] is not groups[by.name]:
            merged = groups[by.name] + groups[to.name]
            groups.update((member.name, merged) for member in merged)
    return list({id(group): group for group in groups.values()}.values())


def _entries(station: Station, trains: Sequence[Train], links: list[Handover]) -> dict[str, Leg]:
    """A train that continues as one with its own line and time of arrival comes coupled to it."""
    entering = [t for t in trains if t.arrival is not None or all(t is not to for _, to in links)]
    coupled = [
        (by, to)
        for by, to in links
        if by.arrival is not None and (by.arrival, by.from_line) == (to.arrival, to.from_line)
    ]
    track, legs = _planned_track(trains), dict[str, Leg]()
    for together in _joined(entering, coupled):
        way = timetabled_way(station, together[0].from_line, track, outbound=False)
        legs |= dict.fromkeys((train.name for train in together), Leg(tuple(together), way))
    return legs


def _exits(
    station: Station, trains: Sequence[Train], links: list[Handover], entries: Mapping[str, Leg]
) -> dict[str, Leg]:
    """Portions that leave by one end of the track stand in the timetable's order, and go in it."""
    leaving = [t for t in trains if t.departure is not None or all(t is not by for by, _ in links)]
    leaving.sort(key=lambda train: train.departure or 0)
    coupled = [
        (by, to)
        for by, to in links
        if by.departure is not None and (by.departure, by.to_line) == (to.departure, to.to_line)
    ]
    track, legs = _planned_track(trains), dict[str, Leg]()
    last_by: dict[object, str] = {}
    for together in _joined(leaving, coupled):
        sources = [*together, *(by for by, to in links if to in together)]
        dwells = {by.name: station.dwell(by) for by in sources if by.name in entries}
        way = timetabled_way(station, together[0].to_line, track, outbound=True)
        end = way.track_end and way.track_end.resource
        leg = Leg(tuple(together), way, tuple(dwells.items()), last_by.get(end) if end else None)
        last_by[end] = leg.name
        legs |= dict.fromkeys((train.name for train in together), leg)
    return legs
