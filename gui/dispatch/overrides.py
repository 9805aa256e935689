"""Dialogs for the dispatcher's own choices. Each shows its cost before it is confirmed."""

from PySide6.QtWidgets import QWidget

from desk import decisions
from desk.events import Event
from gui.dispatch.console import Console
from gui.dispatch.fields import TimeField, choice_field
from gui.dispatch.order_dialog import OrderDialog
from railway.words import tr


class TrackDialog(OrderDialog):
    def __init__(self, console: Console, parent: QWidget, train: str) -> None:
        title = tr("Another track for {train}", train=train)
        super().__init__(console, parent, title, tr("Fix this track"))
        self._train = train
        self.track = choice_field((name, name) for name in self.judge.station.track_by_name)
        self.add(tr("Track"), self.track)

    def order(self) -> Event:
        return decisions.move_to_track(self.judge, self._train, self.track.currentData())


class HoldDialog(OrderDialog):
    def __init__(self, console: Console, parent: QWidget, train: str) -> None:
        title = tr("Another hold for {train}", train=train)
        super().__init__(console, parent, title, tr("Fix this time"))
        self._train = train
        call = (console.desk.proposed or console.desk.evaluation).calls[train]
        self._moves = {"departure": call.leaving, "entry": call.entering}
        words = {"departure": tr("Leave the platform"), "entry": tr("Pass the entry signal")}
        ahead = [kind for kind, move in self._moves.items() if move and not move.made]
        waits_outside = call.entering and call.entering.time > call.entering.by_the_rules
        choices = ((words[kind], kind) for kind in ahead or words)
        self.kind = choice_field(choices, "entry" if waits_outside else None)
        self.time = TimeField()
        self._suggest_time()
        self.kind.currentIndexChanged.connect(self._suggest_time)
        self.add(tr("Move"), self.kind)
        self.add(tr("At"), self.time)
        self.time.setFocus()
        self.time.selectAll()

    def order(self) -> Event:
        if self.kind.currentData() == "entry":
            return decisions.override(self.judge, self._train, entry=self.time.value())
        return decisions.override(self.judge, self._train, departure=self.time.value())

    def _suggest_time(self) -> None:
        if move := self._moves[self.kind.currentData()]:
            self.time.setValue(move.time)


class WaitDialog(OrderDialog):
    def __init__(self, console: Console, parent: QWidget, feeder: str, train: str) -> None:
        title = tr("The connection from {feeder} to {train}", feeder=feeder, train=train)
        super().__init__(console, parent, title, tr("Decide"))
        self._pair = feeder, train
        verdicts = (
            (tr("Do not wait"), False),
            (tr("Wait, however long"), True),
            (tr("Go by the waiting rules"), None),
        )
        waits = any(
            transfer.connection.pair == self._pair and transfer.kept
            for transfer in (console.desk.proposed or console.desk.evaluation).transfers
        )
        self.verdict = choice_field(verdicts, not waits)
        self.add(tr("Order"), self.verdict)

    def order(self) -> Event:
        hold = self.verdict.currentData()
        return decisions.connection_verdict(self.judge, *self._pair, hold=hold)
