"""The Dispatch workspace: the day that is being worked, with its clock."""

from PySide6.QtGui import QAction

from gui.dispatch.board import Board
from gui.dispatch.clock import Clock
from gui.preferences import remember, remembered
from gui.workspace import Shift
from railway.words import tr
from solver.station.methods import METHODS


class DispatchWorkspace(Board):
    def __init__(self, shift: Shift) -> None:
        super().__init__(shift)
        self.clock = Clock(self.console)
        first = self.toolbar.actions()[0]
        self.toolbar.insertWidget(first, self.clock)
        self.toolbar.insertSeparator(first)
        self.automatic = QAction(tr("Propose by itself"), self, checkable=True)
        self.automatic.toggled.connect(self._set_automatic)
        self.automatic.setChecked(remembered(shift.store, "automatic", True))
        self.proposal_menu.addAction(self.automatic)
        method = remembered(shift.store, "method", "")
        self.console.adviser.method = next((each for each in METHODS if each == method), METHODS[0])
        shift.desk_changed.connect(self._take_desk)
        self._take_desk()

    def shut_down(self) -> None:
        self.clock.stop()
        remember(self.shift.store, "automatic", self.automatic.isChecked())
        remember(self.shift.store, "method", self.console.adviser.method)
        super().shut_down()

    def _take_desk(self) -> None:
        self.clock.stop()
        if self.shift.desk:
            self.console.set_desk(self.shift.desk)

    def _set_automatic(self, automatic: bool) -> None:
        self.console.adviser.automatic = automatic
