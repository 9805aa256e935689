"""Which trains matter at a moment, so that a step of the simulation need not judge the day."""

from collections import defaultdict
from collections.abc import Collection
from dataclasses import replace

from railway.running.diagram import linked_stock, stock_of_the_day
from railway.running.diversion import notice_needed
from railway.running.expectation import expect
from railway.running.plan import Plan
from railway.running.situation import Actual, Situation
from railway.station.model import Station
from railway.station.stock import Stock, timetabled_stock
from railway.station.ways import overhang

_NO_MOVES = Actual()


class Roster:
    """The day's stock in timetable order. The clock may only go forward."""

    def __init__(self, station: Station) -> None:
        punctual = Situation(station)
        stocks = timetabled_stock(station)
        self._station = station
        settings = (leg.way.setting for stock in stocks for leg in stock.legs)
        self._notice = max([notice_needed(station), *settings])
        self._due = [
            (min(e.signal for e in expect(punctual, stock) if e.signal is not None), stock)
            for stock in stocks
        ]
        self._due.sort(key=lambda pair: pair[0])
        stock_of = {train.name: stock for stock in stocks for train in stock.trains}
        self._feeders: dict[str, list[str]] = defaultdict(list)
        for connection in station.connections:
            trains = stock_of[connection.feeder].trains
            self._feeders[connection.connecting] += [train.name for train in trains]

    def near(self, situation: Situation, ahead: int = 0) -> set[str]:
        """The trains that are here or might be within `ahead`, and the feeders that they await."""
        count = self._count(situation, ahead)
        due = {train.name for _, stock in self._due[:count] for train in stock.trains}
        stocks = stock_of_the_day(situation, due)
        present = {t.name for s in stocks if not self._is_gone(situation, s) for t in s.trains}
        self._due[:count] = here = [
            (time, stock)
            for time, stock in self._due[:count]
            if any(train.name in present for train in stock.trains)
        ]
        names = {train.name for _, stock in here for train in stock.trains}
        # A train that is staged early is wanted before it is due.
        names.update(
            name
            for name, choice in situation.agreed.diagram.items()
            if choice.staged is not None and name not in situation.actuals
        )
        return names.union(*(self._feeders.get(name, ()) for name in names))

    def next_due(self, situation: Situation) -> int | None:
        """When the next train that is not yet near could have its route set."""
        count = self._count(situation, 0)
        return self._due[count][0] - self._lead(situation) if count < len(self._due) else None

    def _count(self, situation: Situation, ahead: int) -> int:
        if situation.now is None:
            return 0
        edge = situation.now + ahead + self._lead(situation)
        return next((i for i, (due, _) in enumerate(self._due) if due > edge), len(self._due))

    def _lead(self, situation: Situation) -> int:
        """How long before its timetabled time at the signal a train may need a decision."""
        delays = [r.delay for known in (situation.reports, situation.feed) for r in known.values()]
        return self._notice - min(0, min(delays, default=0))

    def _is_gone(self, situation: Situation, stock: Stock) -> bool:
        assert situation.now is not None
        # An arrival is kept off a single track for twice its length behind a departure.
        long_ago = situation.now - 2 * overhang(self._station)
        leaving = (leg.name for leg in stock.exits.values())
        times = (situation.actuals.get(name, _NO_MOVES).departure for name in leaving)
        is_parked_for_good = stock.state == "idle"
        return not is_parked_for_good and all(t is not None and t < long_ago for t in times)


def only_of(situation: Situation, trains: Collection[str]) -> Situation:
    """Without the moves and orders of other trains, which would slow each step as the day goes on.

    The day's diagram stays whole, since it says which trains are linked.
    """
    agreed = situation.agreed
    names = [train.name for stock in linked_stock(situation, trains) for train in stock.trains]
    names += agreed.diagram
    return replace(
        situation,
        actuals={name: situation.actuals[name] for name in names if name in situation.actuals},
        agreed=Plan({n: agreed.choices[n] for n in names if n in agreed.choices}, agreed.dropped),
    )
