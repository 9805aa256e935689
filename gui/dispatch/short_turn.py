"""The dialog that ends a through train here, starts it here, or turns it back as another."""

from PySide6.QtWidgets import QLineEdit, QWidget

from desk.advice.short_turns import short_turns
from desk.advice.stock_options import what_follows
from desk.day import stock_orders
from desk.day.events import Event
from desk.day.finding import train_named
from gui.dispatch.console import Console
from gui.dispatch.fields import choice_field
from gui.dispatch.reports import TrainDialog
from railway.errors import InputError
from railway.words import tr


class TurnDialog(TrainDialog):
    most_lines = 6

    def __init__(self, console: Console, parent: QWidget) -> None:
        super().__init__(console, parent, tr("End, start or turn a train here"), tr("Order it"))
        self.kind = choice_field(
            (
                (tr("It ends here"), "ends"),
                (tr("It starts here"), "starts"),
                (tr("It is turned back as another train"), "turns"),
            )
        )
        self.other = QLineEdit()
        self.add(tr("Order"), self.kind)
        self.add(tr("Back as"), self.other)
        self._turns = short_turns(self.judge)
        self.pairs = choice_field((str(turn), None) for turn in self._turns)
        self.form.insertRow(0, tr("Could be turned"), self.pairs)
        self.form.setRowVisible(self.pairs, bool(self._turns))
        self.pairs.currentIndexChanged.connect(self._take_pair)
        # A selected train that is in no pair is still the one that was meant.
        train = console.selection.train
        own = (n for n, t in enumerate(self._turns) if train in (None, t.arriving, t.departing))
        self.pairs.setCurrentIndex(next(own, -1))
        self._take_pair()

    def order(self) -> Event:
        kind = self.kind.currentData()
        self.other.setEnabled(kind == "turns")
        train = self.chosen_train()
        if kind == "ends":
            return stock_orders.cut_short(self.judge, ending=train)
        if kind == "starts":
            return stock_orders.cut_short(self.judge, starting=train)
        if not self.other.text().strip():
            raise InputError(tr("Type the train that it goes back as."))
        return stock_orders.turn(self.judge, train, train_named(self.judge, self.other.text()))

    def foresee(self, order: Event) -> tuple[list[str], bool]:
        lines, harmful = super().foresee(order)
        return [order.describe(), *lines, *what_follows(self.judge, order)], harmful

    def _take_pair(self) -> None:
        if self.pairs.currentIndex() >= 0:
            turn = self._turns[self.pairs.currentIndex()]
            # In this order only the last step makes an order, so only that one is weighed.
            self.other.clear()
            self.kind.setCurrentIndex(self.kind.findData("turns"))
            self.train.setText(turn.arriving)
            self.other.setText(turn.departing)
