"""The orders to carry out, each with a tick, and the announcer's sentence for the selected one."""

from collections.abc import Iterator

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QKeyEvent, QMouseEvent
from PySide6.QtWidgets import QApplication, QHBoxLayout, QPushButton, QVBoxLayout, QWidget

from desk.day.alarms import DECISION_NOTICE, by_when
from desk.day.announcing import announcement
from desk.day.order_book import Matter, matter_of
from desk.day.to_do import Order, orders
from gui.dispatch.console import Console
from gui.dispatch.fields import leave_typing_alone
from gui.dispatch.lists import DeskList, Row
from gui.tables.view import Cell, Tone
from gui.text import note
from railway.words import tr

OPEN, DONE, ALTERED = "☐", "☑", "✱"


class ToDo(QWidget):
    # The orders or their ticks have changed.
    changed = Signal()

    def __init__(self, console: Console) -> None:
        super().__init__()
        self._console = console
        self.list = OrderList(console)
        self.announcement = note()
        self.announcement.setIndent(4)
        self.copy = QPushButton(tr("Copy"))
        self.copy.setToolTip(tr("Copy the sentence for the announcer"))
        leave_typing_alone(self.copy)
        foot = QHBoxLayout()
        foot.addWidget(self.announcement, 1)
        foot.addWidget(self.copy)
        layout = QVBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 2)
        layout.setSpacing(2)
        layout.addWidget(self.list, 1)
        layout.addLayout(foot)
        self.copy.clicked.connect(self._copy)
        self.list.selectionModel().selectionChanged.connect(self._announce)
        self.list.count_changed.connect(self.changed)
        console.changed.connect(self._announce)
        self._announce()

    @property
    def open(self) -> list[Order]:
        return [order for order in self.list.orders.values() if not order.done]

    def tick_next(self) -> None:
        if waiting := self.open:
            self._console.give(waiting[0].tick)

    def _announce(self) -> None:
        """For the selected order, or else the next."""
        order = self.list.orders.get(self.list.selected_key) or next(iter(self.open), None)
        words = announcement(order, self._console.desk.evaluation) if order else ""
        self.announcement.say(words, "text")
        self.announcement.setVisible(bool(words))
        self.copy.setVisible(bool(words))

    def _copy(self) -> None:
        QApplication.clipboard().setText(self.announcement.text())


class OrderList(DeskList):
    """A click on the box ticks an order or takes the tick away, and so does Space."""

    def __init__(self, console: Console) -> None:
        self.orders: dict[Matter, Order] = {}
        empty = tr("What you accept or order is listed here, until the train has gone.")
        super().__init__(console, (tr("By"), tr("To do")), empty)
        self.setAccessibleName(tr("To do"))
        self.horizontalHeader().hide()

    def make_rows(self) -> Iterator[Row]:
        desk = self.console.desk
        # What is done makes way, so that the next thing to do is always at the top.
        listed = sorted(orders(desk), key=lambda order: order.done)
        self.orders = {matter_of(order.step): order for order in listed}
        for matter, order in self.orders.items():
            is_due = order.due - (desk.situation.now or 0) <= DECISION_NOTICE
            is_marked = order.altered and not order.done
            urgency: Tone = "muted" if order.done else "conflict" if is_due else "text"
            tone: Tone = "muted" if order.done else "late" if is_marked else "text"
            cells = [
                Cell(f"{DONE if order.done else OPEN} {by_when(order.due)}", tone=urgency),
                Cell(f"{ALTERED * is_marked} {order}".strip(), tone=tone, tip=str(order)),
            ]
            yield Row(matter, (order.step.train,), cells)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        point = event.position().toPoint()
        is_on_box = self.indexAt(point).isValid() and point.x() < 2 * self.fontMetrics().height()
        super().mousePressEvent(event)
        if is_on_box and event.button() == Qt.MouseButton.LeftButton:
            self._tick()

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        """By the second click the next order has slid under the mouse, and nobody has read it."""

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() == Qt.Key.Key_Space:
            self._tick()
        else:
            super().keyPressEvent(event)

    def _tick(self) -> None:
        if order := self.orders.get(self.selected_key):
            self.console.give(order.tick)
