"""A bar being dragged: the order that dropping it would give, and what would follow."""

from abc import ABC, abstractmethod

from desk.advice.ranking import Appraisal
from desk.advice.stock_options import why_not_parked
from desk.day import decisions, stock_orders
from desk.day.events import Event
from gui.dispatch.console import Console
from gui.dispatch.wording import first_few
from gui.text import sentence
from gui.timeline.bars import Bar, Span
from railway.clock import MINUTE
from railway.errors import InputError

_SNAP = MINUTE // 2


class Drag(ABC):
    def __init__(self, console: Console, bar: Bar) -> None:
        self.desk, self.bar = console.desk, bar
        self.impossible: frozenset[str] = frozenset()
        # Where it would land. None while dropping it would do nothing.
        self.landing: Span | None = None
        self.lines: list[str] = []
        self.harmful = False
        self._target = bar.span
        self._appraisal = Appraisal(self.desk.judge, bar.trains[0]) if console.advising else None

    @abstractmethod
    def order(self) -> Event: ...

    @abstractmethod
    def _aim(self, time: int, row: int) -> Span: ...

    def move_to(self, time: int, row: int) -> None:
        target = self._aim(time, row)
        if target == self._target:
            return
        self._target, self.landing, self.lines, self.harmful = target, None, [], False
        if target == self.bar.span:
            return
        try:
            order = self.order()
            self.desk.check(order)
        except InputError as error:
            self.lines, self.harmful = [sentence(str(error))], True
            return
        self.landing, self.lines = target, [order.describe()]
        if self._appraisal:
            found = self._appraisal.of(order)
            self.harmful = any(found.drawbacks())
            self.lines += first_few(found.sentences())


class TrackDrag(Drag):
    """To another track, or to a siding. Parked stock that is dragged anywhere is shunted there."""

    def __init__(self, console: Console, bar: Bar) -> None:
        super().__init__(console, bar)
        judge, train = self.desk.judge, bar.trains[0]
        tracks, self._sidings = judge.station.track_by_name, judge.station.siding_by_name
        self._places = [*tracks, *self._sidings]
        unfit = (
            name for name in tracks if not bar.siding and decisions.why_not(judge, train, name)
        )
        shut = (name for name in self._sidings if why_not_parked(judge, train, name))
        self.impossible = frozenset((*unfit, *shut))

    def order(self) -> Event:
        place, train = self._places[self._target.row], self.bar.trains[0]
        if self.bar.siding or place in self._sidings:
            return stock_orders.shunt(self.desk.judge, train, place)
        return decisions.move_to_track(self.desk.judge, train, place)

    def _aim(self, time: int, row: int) -> Span:
        return self.bar.span._replace(row=row if 0 <= row < len(self._places) else self.bar.row)


class StartDrag(TrackDrag):
    """A starting train can also be pulled to the left along its own row, to bring it in sooner."""

    def __init__(self, console: Console, bar: Bar, grabbed_at: int) -> None:
        super().__init__(console, bar)
        self._grabbed_at = grabbed_at

    def order(self) -> Event:
        if self._target.row != self.bar.row:
            return super().order()
        entry = self.bar.calls[0].move(outbound=False).time + self._target.start - self.bar.start
        return decisions.override(self.desk.judge, self.bar.trains[0], entry=entry)

    def _aim(self, time: int, row: int) -> Span:
        if row != self.bar.row:
            return super()._aim(time, row)
        sooner = max(0, round((self._grabbed_at - time) / MINUTE)) * MINUTE
        return self.bar.span._replace(start=self.bar.start - sooner)


class HoldDrag(Drag):
    """The end of a bar is when the track is clear, a margin after the train leaves."""

    @property
    def _clearing(self) -> int:
        return self.bar.end - self.bar.go

    def order(self) -> Event:
        departure = self._target.end - self._clearing
        train = self.bar.last_to_leave.train.name
        return decisions.override(self.desk.judge, train, departure=departure)

    def _aim(self, time: int, row: int) -> Span:
        clearing = self._clearing
        return self.bar.span._replace(end=round((time - clearing) / _SNAP) * _SNAP + clearing)
