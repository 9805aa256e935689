"""The Dispatch workspace: the day that is being worked, with its clock."""

from PySide6.QtCore import Qt
from PySide6.QtGui import QAction, QShowEvent

from gui.advice.fitting import FittingDialog
from gui.advice.learning import LearningDialog
from gui.advice.weights import WeightsDialog
from gui.dispatch.alarms import Alarms
from gui.dispatch.board import Board
from gui.dispatch.clock import Clock
from gui.dispatch.next_up import NextUp
from gui.dispatch.to_do import ToDo
from gui.dispatch.viewpoint import ViewpointKeeper
from gui.feeds.disagreement import DisagreementBar
from gui.feeds.live_controls import LiveControls
from gui.preferences import remember, remembered
from gui.workspace import Shift
from railway.words import tr
from solver.station.methods.by_name import METHODS


class DispatchWorkspace(Board):
    chooses_day = True

    def __init__(self, shift: Shift) -> None:
        super().__init__(shift)
        self.clock = Clock(self.console)
        self.clock.finished.connect(self.timeline.setFocus)
        first = self.toolbar.actions()[0]
        self.toolbar.insertWidget(first, self.clock)
        self.live = LiveControls(shift)
        self.live.following_changed.connect(self._lock_clock)
        self.toolbar.insertWidget(first, self.live)
        self.toolbar.insertSeparator(first)
        self.toolbar.removeAction(self.orders.propose)
        self.automatic = QAction(tr("Propose by itself"), self, checkable=True)
        self.automatic.toggled.connect(self._set_automatic)
        self.automatic.setChecked(remembered(shift.store, "automatic", True))
        self.proposal_menu.addAction(self.automatic)
        self.proposal_menu.addAction(tr("Weigh track criteria…"), self._weigh_criteria)
        self.proposal_menu.addAction(tr("Learn from my choices…"), self._learn)
        self.proposal_menu.addAction(tr("Learn from records…"), self._fit)
        self.orders_menu.addAction(tr("Live feed…"), self.live.ask_for_feed)
        method = remembered(shift.store, "method", "")
        self.console.adviser.method = next((each for each in METHODS if each == method), METHODS[0])
        self.to_do, self.alarms = ToDo(self.console), Alarms(self.console, self)
        self.next_up = NextUp(self.console, self.alarms, self.to_do)
        self.disagreement = DisagreementBar(self.console)
        self.viewpoint = ViewpointKeeper(self)
        self._open_orders = 0
        self._add_to_do()
        self._add_alarms()
        shift.desk_changed.connect(self._take_desk)
        self._take_desk()
        self.viewpoint.resume()
        self.live.resume()

    def showEvent(self, event: QShowEvent) -> None:
        super().showEvent(event)
        # A layout saved by an earlier release has no row for it.
        if not self.toolBarBreak(self._strip):
            self.insertToolBarBreak(self._strip)

    def title(self) -> str:
        if self.shift.desk is None:
            return ""
        day = self.shift.store.day(self.shift.desk.day_id)
        return f"{day.station_name} – {day.name}"

    def propose_actions(self) -> list[QAction]:
        return [self.orders.propose]

    def view_actions(self) -> list[QAction]:
        return [self.alarms.enabled, self.alarms.audible, *super().view_actions()]

    def shut_down(self) -> None:
        self.viewpoint.stop()
        self.live.shut_down()
        self.clock.stop()
        remember(self.shift.store, "automatic", self.automatic.isChecked())
        remember(self.shift.store, "method", self.console.adviser.method)
        remember(self.shift.store, "alarms", self.alarms.enabled.isChecked())
        remember(self.shift.store, "audible", self.alarms.audible.isChecked())
        super().shut_down()

    def _add_to_do(self) -> None:
        dock = self.add_dock(
            "to do", tr("To do"), self.to_do, Qt.DockWidgetArea.RightDockWidgetArea
        )
        self.tabifyDockWidget(self.docks["standing"], dock)
        self.docks["conflicts"].raise_()
        self.to_do.list.menu_requested.connect(self.orders.show_menu)
        self.to_do.changed.connect(self._count_orders)

    def _add_alarms(self) -> None:
        self.addToolBarBreak()
        self._strip = strip = self.addToolBar(tr("Next"))
        strip.setObjectName("next")
        strip.setMovable(False)
        strip.toggleViewAction().setVisible(False)
        strip.addWidget(self.next_up)
        strip.addWidget(self.disagreement)
        sides = self.disagreement.take_feed, self.disagreement.keep_typed
        actions = [self.next_up.done, self.alarms.acknowledge, *sides]
        self.addActions(actions)
        self.orders_menu.addSeparator()
        self.orders_menu.addActions(actions)
        self.alarms.enabled.setChecked(remembered(self.shift.store, "alarms", True))
        self.alarms.audible.setChecked(remembered(self.shift.store, "audible", True))
        self.live.looked.connect(self._watch_feed)

    def _count_orders(self) -> None:
        """Once nothing is left to decide, new orders come to the front."""
        count, dock = len(self.to_do.open), self.docks["to do"]
        dock.setWindowTitle(tr("To do ({count})", count=count) if count else tr("To do"))
        if count > self._open_orders and not self.console.desk.due:
            dock.raise_()
        self._open_orders = count

    def _watch_feed(self) -> None:
        live = self.live.live
        is_lost = live and live.setup.source.address and live.status.state in ("stale", "failing")
        words = tr("The feed is lost. Trains stay as last reported.")
        self.alarms.set_feed_lost(words if is_lost else "")

    def _take_desk(self) -> None:
        self.clock.stop()
        start, end = self.timeline.span
        if self.shift.desk:
            self.console.set_desk(self.shift.desk)
        if self.shift.ran_on:
            self.timeline.look_at(end - start)

    def _lock_clock(self) -> None:
        live = self.live.live
        self.clock.follow(live.wall_time if live else None)

    def _weigh_criteria(self) -> None:
        WeightsDialog(self.console.desk, self).open()

    def _learn(self) -> None:
        LearningDialog(self.console.desk, self).open()

    def _fit(self) -> None:
        FittingDialog(self.console.desk, self).open()

    def _set_automatic(self, automatic: bool) -> None:
        self.console.adviser.automatic = automatic
