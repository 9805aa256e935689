"""A desk as Qt sees it: one object that every view of a day listens to."""

from collections.abc import Callable

from PySide6.QtCore import QObject, Signal

from desk.day.desk import Desk
from desk.day.events import Event
from gui.dispatch.adviser import Adviser
from gui.dispatch.selection import Selection
from gui.errors import reporting_errors
from railway.running.situation import Situation
from railway.station.model import Station

# A large station takes a noticeable moment to judge, so a running clock has it judged this often.
_REFRESH_SECONDS = 10


class Console(QObject):
    """Until it is given a desk it has an empty one, so that no view has to ask."""

    changed = Signal()
    # The clock moved, perhaps by too little for `changed`.
    ticked = Signal()
    # Another day is on the desk. `changed` has already been emitted for it.
    desk_replaced = Signal()
    # What is due was to be accepted, but the cards are not ready.
    too_soon = Signal()

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self.desk = Desk(Situation(Station((), ())))
        self._unsubscribe = self.desk.subscribe(self._announce)
        # A trainee may be left to find out what an order leads to.
        self.advising = True
        self._announced: object = None
        self.selection = Selection(self)
        self.adviser = Adviser(self, self.desk)

    @property
    def is_searching(self) -> bool:
        """Whether the next proposal is awaited. Meanwhile no card can be accepted."""
        return self.adviser.busy or (self.desk.proposal is None and self.adviser.is_awaited)

    def set_desk(self, desk: Desk) -> None:
        self._unsubscribe()
        self.selection.select()
        self.desk, self._announced = desk, None
        self._unsubscribe = desk.subscribe(self._announce)
        self.adviser.set_desk(desk)
        self._announce()
        self.desk_replaced.emit()

    def give(self, order: Callable[[], Event]) -> bool:
        """Record an order, or show why it cannot be given."""
        with reporting_errors():
            self.desk.record(order())
            return True
        return False

    def accept(self, *changes: int) -> None:
        with reporting_errors():
            self.desk.accept(*changes)

    def accept_due(self) -> None:
        """It is not kept for the end of a search: nobody would have read those cards."""
        if self.is_searching:
            self.too_soon.emit()
            return
        with reporting_errors():
            self.desk.accept_due()

    def _announce(self) -> None:
        self.ticked.emit()
        desk, now = self.desk, self.desk.situation.now
        # A move at a whole minute counts as made one second later.
        period = None if now is None else (now - 1) // _REFRESH_SECONDS
        state = len(desk.log.entries), len(desk.proposals), period
        if state == self._announced:
            return
        self._announced = state
        self.adviser.notice_change()
        known = self.desk.station.train_by_name
        self.selection.select(*(train for train in self.selection.trains if train in known))
        self.changed.emit()
