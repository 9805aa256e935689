"""When each train would run if it had the station to itself."""

from typing import NamedTuple

from railway.running.situation import Situation
from railway.station.stock import Stock
from railway.station.timetable import Train


class Expectation(NamedTuple):
    train: Train
    stock: Stock
    stay: int
    # When it reaches the entry signal, or could be brought in. None for a train formed here.
    signal: int | None
    # The timetable and any reported delay let it go no sooner. None for an ending train.
    not_before: int | None
    # When it would leave or be taken away, unhindered. None where it hands its stock on.
    leaving: int | None

    @property
    def delay(self) -> int:
        """How late it would depart, unhindered."""
        departure = self.train.departure
        return 0 if departure is None or self.leaving is None else self.leaving - departure


def expect(situation: Situation, stock: Stock) -> list[Expectation]:
    station = situation.station
    approach = station.settings.approach
    signals, ready = {}, {}
    for train in stock.trains:
        if stock.enters(train):
            stay = station.dwell(train)
            arrival = train.time - stay if train.arrival is None else train.arrival
            arrival += situation.report(train.name).delay
            signals[train.name] = arrival - approach
            ready[train.name] = arrival + stay
    expectations = []
    for train in stock.trains:
        not_before = _not_before(situation, train)
        bounds = [not_before, ready.get(train.name)]
        bounds += [ready[by.name] for by, to in stock.handovers if to is train]
        leaving = max(b for b in bounds if b is not None) if stock.leaves(train) else None
        signal = signals.get(train.name)
        expectations.append(
            Expectation(train, stock, station.dwell(train), signal, not_before, leaving)
        )
    return expectations


def _not_before(situation: Situation, train: Train) -> int | None:
    """No train departs early."""
    if train.departure is None:
        return None
    report = situation.report(train.name)
    own_delay = report.delay if train.arrival is None else 0
    return train.departure + max(0, own_delay, report.departure_delay)
