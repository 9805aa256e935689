"""Which trains matter at a moment, so that a step of the simulation need not judge the day."""

from collections import defaultdict

from railway.running.expectation import expect
from railway.running.situation import Actual, Situation
from railway.station.model import Station
from railway.station.stock import Stock, group_stock

_NO_MOVES = Actual()


class Roster:
    """The day's stock in timetable order. The clock may only go forward."""

    def __init__(self, station: Station) -> None:
        punctual = Situation(station)
        stocks = group_stock(station.trains)
        self._settings = station.settings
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
        self._due[:count] = here = [
            (due, stock) for due, stock in self._due[:count] if not self._is_gone(situation, stock)
        ]
        names = {train.name for _, stock in here for train in stock.trains}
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
        """How long before the timetable's time at the signal any route might be set."""
        delays = [r.delay for known in (situation.reports, situation.feed) for r in known.values()]
        return self._settings.route_setting - min(0, min(delays, default=0))

    def _is_gone(self, situation: Situation, stock: Stock) -> bool:
        assert situation.now is not None
        long_ago = situation.now - max(self._settings.clearing, self._settings.headway)
        running = [train for train in stock.trains if not situation.report(train.name).cancelled]
        for part in [stock] if len(running) == len(stock.trains) else group_stock(running):
            for train in filter(part.leaves, part.trains):
                left = situation.actuals.get(train.name, _NO_MOVES).departure
                if left is None or left >= long_ago:
                    return False
        return True
