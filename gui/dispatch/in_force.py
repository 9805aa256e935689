"""The dispatcher's fixed choices, closures and reports, each of which can be lifted."""

from collections.abc import Iterator

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QPushButton, QVBoxLayout, QWidget

from desk.day.in_force import orders_in_force
from gui.dispatch.console import Console
from gui.dispatch.lists import DeskList, Row
from gui.tables.view import Cell
from railway.words import tr


class OrdersInForce(QWidget):
    def __init__(self, console: Console) -> None:
        super().__init__()
        self._console = console
        empty = tr("Your fixed choices, closures and reported delays are listed here.")
        self.list = _OrderList(console, [tr("In force")], empty)
        self.list.horizontalHeader().hide()
        self.lift = QPushButton(tr("Lift"))
        self.lift.setToolTip(tr("Release the choice, reopen the track or withdraw the report"))
        layout = QVBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 2)
        layout.setSpacing(2)
        layout.addWidget(self.list)
        layout.addWidget(self.lift, alignment=Qt.AlignmentFlag.AlignRight)
        self.lift.clicked.connect(self._lift)
        self.list.selectionModel().selectionChanged.connect(self._enable)
        self.list.count_changed.connect(self._enable)
        self._enable()

    def _enable(self) -> None:
        self.lift.setEnabled(self.list.selected_key is not None)

    def _lift(self) -> None:
        orders = {order.words: order for order in orders_in_force(self._console.desk.judge)}
        if order := orders.get(self.list.selected_key):
            self._console.give(order.lift)


class _OrderList(DeskList):
    def make_rows(self) -> Iterator[Row]:
        for order in orders_in_force(self.console.desk.judge):
            yield Row(order.words, order.trains, [Cell(order.words, tip=order.words)])
