"""The trains that a closure has stopped by now. No forecast of the past has them run through it."""

from collections.abc import Iterator
from dataclasses import replace

from railway.running.forecast import Forecaster
from railway.running.moves import Move
from railway.running.outlook import Outlook, Past
from railway.running.plan import Plan
from railway.running.stranding import Barriers
from railway.station.stock import Leg, Stock


class ShutIn:
    """`past` gains how long each train is stopped, and `forecaster` keeps to that."""

    def __init__(self, outlook: Outlook, plan: Plan, past: Past, now: int) -> None:
        self._outlook, self._plan, self._now = outlook, plan, now
        # Where every move is recorded, none has to be supposed.
        self._begun = Barriers(
            outlook.situation, begun_by=None if outlook.situation.observed else now
        )
        self.past, self.forecaster = past, Forecaster(outlook, plan, past)
        # Those at the platform that could be diverted, and have not been.
        self.staying: set[str] = set()
        if self._begun:
            if not outlook.situation.observed:
                self._go_on(replace(past, kept_outside=dict(self._outside())))
            self._go_on(self._with_those_inside())

    def _go_on(self, past: Past) -> None:
        if past != self.past:
            self.past, self.forecaster = past, Forecaster(self._outlook, self._plan, past)

    def _outside(self) -> Iterator[tuple[str, int]]:
        for name, move in self.forecaster.entries.items():
            stock = self._outlook.expected[name].stock
            leg = stock.entries[name]
            if not move.made and move.time < self._now and not leg.across:
                yield from ((name, end) for end in self._no_way_until(stock, leg, move))

    def _with_those_inside(self) -> Past:
        trapped, locked_in = dict[str, int](), dict[str, int]()
        for stock in self._outlook.stocks:
            entries = [self.forecaster.entries[name] for name in stock.entries]
            entered = [move.time for move in entries if move.made or move.time < self._now]
            track = self._outlook.track(stock, self._plan)
            for name, move in self.forecaster.exits(stock).items() if entered else ():
                if move.made:
                    continue
                for closure in self._begun.trapping(track, min(entered), move.time):
                    locked_in |= {
                        by: max(closure.end, locked_in.get(by, 0)) for by in stock.entries
                    }
                if ends := list(self._barred_until(stock, name, move)):
                    trapped[name] = max(ends)
                if stock.exits[name].behind in self.staying:
                    self.staying.add(name)
        return replace(self.past, trapped=trapped, locked_in=locked_in)

    def _barred_until(self, stock: Stock, name: str, move: Move) -> Iterator[int]:
        barriers, leg = self._outlook.barriers, stock.exits[name]
        closure = barriers.barring(move.way, move.time)
        if closure is None or closure.start > self._now:
            if move.time < self._now:
                yield from self._no_way_until(stock, leg, move)
        elif closure.end <= self._now:
            yield closure.end
        elif barred := barriers.barring_every_way(
            leg, self._outlook.track(stock, self._plan), max(move.time, self._now)
        ):
            yield barred[0].end
        else:
            self.staying.add(name)

    def _no_way_until(self, stock: Stock, leg: Leg, move: Move) -> Iterator[int]:
        """Where a closure leaves another way, the signaller is taken to have used that."""
        if self._begun.barring(move.way, move.time):
            track = self._outlook.track(stock, self._plan)
            barred = self._begun.barring_every_way(leg, track, move.time, with_notice=False)
            yield from (closure.end for closure in barred)
