"""The Dispatch workspace: the day that is being worked, with its clock."""

from PySide6.QtGui import QAction

from gui.advice.learning import LearningDialog
from gui.advice.weights import WeightsDialog
from gui.dispatch.board import Board
from gui.dispatch.clock import Clock
from gui.feeds.live_controls import LiveControls
from gui.preferences import remember, remembered
from gui.workspace import Shift
from railway.words import tr
from solver.station.methods.by_name import METHODS


class DispatchWorkspace(Board):
    def __init__(self, shift: Shift) -> None:
        super().__init__(shift)
        self.clock = Clock(self.console)
        self.clock.finished.connect(self.timeline.setFocus)
        first = self.toolbar.actions()[0]
        self.toolbar.insertWidget(first, self.clock)
        self.live = LiveControls(shift)
        self.live.following_changed.connect(self.clock.set_locked)
        self.toolbar.insertWidget(first, self.live)
        self.toolbar.insertSeparator(first)
        self.automatic = QAction(tr("Propose by itself"), self, checkable=True)
        self.automatic.toggled.connect(self._set_automatic)
        self.automatic.setChecked(remembered(shift.store, "automatic", True))
        self.proposal_menu.addAction(self.automatic)
        self.proposal_menu.addAction(tr("Weigh track criteria…"), self._weigh_criteria)
        self.proposal_menu.addAction(tr("Learn from my choices…"), self._learn)
        self.orders_menu.addAction(tr("Live feed…"), self.live.ask_for_feed)
        method = remembered(shift.store, "method", "")
        self.console.adviser.method = next((each for each in METHODS if each == method), METHODS[0])
        shift.desk_changed.connect(self._take_desk)
        self._take_desk()

    def shut_down(self) -> None:
        self.live.shut_down()
        self.clock.stop()
        remember(self.shift.store, "automatic", self.automatic.isChecked())
        remember(self.shift.store, "method", self.console.adviser.method)
        super().shut_down()

    def _take_desk(self) -> None:
        self.clock.stop()
        if self.shift.desk:
            self.console.set_desk(self.shift.desk)

    def _weigh_criteria(self) -> None:
        WeightsDialog(self.console.desk, self).open()

    def _learn(self) -> None:
        LearningDialog(self.console.desk, self).open()

    def _set_automatic(self, automatic: bool) -> None:
        self.console.adviser.automatic = automatic
