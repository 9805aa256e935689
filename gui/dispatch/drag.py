"""A bar being dragged: the order that dropping it would give, and what would follow."""

from abc import ABC, abstractmethod

from desk.advice.ranking import Appraisal
from desk.day import decisions
from desk.day.events import Event
from gui.dispatch.console import Console
from gui.dispatch.wording import first_few
from gui.text import sentence
from gui.timeline.chart import Bar, Span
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
    def __init__(self, console: Console, bar: Bar) -> None:
        super().__init__(console, bar)
        desk = console.desk
        self._tracks = list(desk.station.track_by_name)
        self.impossible = frozenset(
            track for track in self._tracks if decisions.why_not(desk.judge, bar.trains[0], track)
        )

    def order(self) -> Event:
        track = self._tracks[self._target.row]
        return decisions.move_to_track(self.desk.judge, self.bar.trains[0], track)

    def _aim(self, time: int, row: int) -> Span:
        return self.bar.span._replace(row=row if 0 <= row < len(self._tracks) else self.bar.row)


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
