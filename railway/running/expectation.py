"""When each train would run if it had the station to itself."""

from collections.abc import Iterable
from typing import NamedTuple

from railway.clock import FURTHER_NOTICE
from railway.running.situation import Situation
from railway.station.stock import Leg, Stock
from railway.station.timetable import Train


class Expectation(NamedTuple):
    """One train, unhindered and by the timetable's ways."""

    train: Train
    stock: Stock
    # When it reaches the entry signal, or could be brought in, and when it stops at the platform.
    # None for a train formed here.
    signal: int | None
    arrival: int | None
    # The timetable and any reported delay let it go no sooner. None for an ending train.
    not_before: int | None
    # When it would leave or be taken away. None where it hands its stock on.
    leaving: int | None

    @property
    def delay(self) -> int:
        """How late it would depart."""
        departure = self.train.departure
        return 0 if departure is None or self.leaving is None else self.leaving - departure

    def time(self, *, outbound: bool) -> int:
        """When it would make one of the moves that it has."""
        time = self.leaving if outbound else self.signal
        assert time is not None
        return time


def expect(situation: Situation, stock: Stock, ready: int | None = None) -> list[Expectation]:
    """The expectation of each of a stock's trains. It cannot begin to come before `ready`."""
    signals: dict[str, int] = {}
    arrivals: dict[str, int] = {}
    for name, leg in stock.entries.items():
        signal = _signal(situation, leg, ready)
        signals[name], arrivals[name] = signal, signal + leg.way.running_time
    earliest: dict[str, int | None] = {}
    leaving: dict[str, int] = {}
    for name, leg in stock.exits.items():
        earliest[name] = not_before = _not_before(situation, stock, leg)
        bounds = [arrivals[by] + dwell for by, dwell in leg.dwells]
        if not_before is not None:
            bounds.append(not_before)
        if leg.behind:
            bounds.append(leaving[leg.behind])
        leaving[name] = max(bounds)
    times = signals, arrivals, earliest, leaving
    return [
        Expectation(train, stock, *[known.get(train.name) for known in times])
        for train in stock.trains
    ]


def unhindered_span(expectations: Iterable[Expectation]) -> tuple[int, int]:
    """For how long a stock would hold its track, margins included."""
    starts, ends = [], []
    for train, stock, signal, _, _, leaving in expectations:
        if signal is not None:
            starts.append(signal - stock.entries[train.name].way.setting)
        if leaving is not None:
            ends.append(leaving + stock.exits[train.name].way.running_time)
    return min(starts), max(ends)


def _signal(situation: Situation, leg: Leg, ready: int | None) -> int:
    if leg.across and ready is not None:
        return ready
    signal = max(_due(situation, train) for train in leg.trains) - leg.way.running_time
    staged = situation.agreed.choice(leg.name).staged
    if staged is not None and leg.trains[0].arrival is None:
        signal = min(signal, staged)
    return signal if ready is None else max(signal, ready + leg.way.setting)


def _due(situation: Situation, train: Train) -> int:
    """When it is to be at the platform. One that starts here is brought in for its boarding."""
    due = train.time - situation.station.dwell(train) if train.arrival is None else train.arrival
    report = situation.report(train.name)
    # Of a cancelled train only the stock is left, and that is here already.
    return due if report.cancelled else due + report.delay


def _not_before(situation: Situation, stock: Stock, leg: Leg) -> int | None:
    """No train departs early, and idle stock stays until it is shunted."""
    departure = leg.trains[0].departure
    if departure is None:
        return FURTHER_NOTICE if stock.is_standing_idle else None
    late = 0
    for train in leg.trains:
        report = situation.report(train.name)
        late = max(late, report.departure_delay, report.delay if train.arrival is None else 0)
    return departure + late
