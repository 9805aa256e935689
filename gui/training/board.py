"""The trainee's desk: the dispatcher's own board, with a clock that moves the trains."""

import math
from collections.abc import Callable
from functools import partial

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QMenu, QSplitter, QToolButton, QVBoxLayout, QWidget

from desk.day.events import TrainMoved
from desk.day.log import Entry
from desk.simulation.incidents import News
from desk.training.attempt import Attempt
from desk.training.marking import REQUEST_POINTS
from gui.dispatch.board import Board
from gui.dispatch.console import Console
from gui.dispatch.order_dialog import OrderDialog
from gui.dispatch.reports import CancelDialog, ClosureDialog, DelayDialog
from gui.parts import confirmed, frameless_scroll
from gui.text import Note, label
from gui.training.metronome import Metronome
from gui.training.panel import show_on_panel
from gui.workspace import Shift
from railway.clock import MINUTE, hm, hms
from railway.words import tr

_NEWS_SHOWN = 8
_Dialog = Callable[[Console, QWidget], OrderDialog]


class TrainingBoard(Board):
    # The run has changed and is worth saving; its last train has gone; the trainee puts it away.
    progressed = Signal()
    finished = Signal()
    left = Signal()

    def __init__(self, shift: Shift) -> None:
        super().__init__(shift)
        self.run: Attempt | None = None
        self._entries, self._was_asking = 0, False
        self.time = label(bold=True)
        self.time.setMargin(6)
        self.metronome = Metronome(speed=20)
        self.step = self._action(tr("Step"), "F7", tr("Go to the next thing that happens (F7)"))
        self.finish = self._action(tr("Finish"), "", tr("Run to the end with no further orders"))
        self.leave = self._action(tr("Save and leave"), "", tr("Go on from here another time"))
        self.briefing, self.news = Note(), Note()
        self._refit_toolbar()
        self._add_briefing()
        self.metronome.passed.connect(self._advance)
        self.metronome.running.toggled.connect(self.progressed)
        self.step.triggered.connect(self._step)
        self.finish.triggered.connect(self._finish)
        self.leave.triggered.connect(self.left)
        self.console.changed.connect(self._show_state)
        self.console.adviser.changed.connect(self._note_request)

    def play(self, run: Attempt) -> None:
        self.run, self._entries = run, -1
        self.console.advising = run.advice == "shown"
        self.console.set_desk(run.desk)
        self.console.adviser.automatic = run.advice == "shown"
        self.docks["proposal"].setWindowTitle(tr(run.exercise.title))
        self.briefing.say(tr(run.exercise.briefing))
        cost = tr("Ask for advice (−{points} points)", points=REQUEST_POINTS)
        self.orders.propose.setText(cost if run.advice == "on request" else tr("Propose"))
        for action in (self.proposal_menu.menuAction(), *self.proposal_menu.actions()):
            action.setVisible(run.advice != "hidden")
        self.proposal.setVisible(run.advice == "shown" or run.desk.proposal is not None)

    def stop(self) -> None:
        self.metronome.pause()
        self.console.adviser.automatic = False
        self.console.adviser.abandon()
        self.run = None

    def _action(self, text: str, keys: str, tip: str) -> QAction:
        action = QAction(text, self)
        action.setShortcut(keys)
        action.setToolTip(tip)
        return action

    def _refit_toolbar(self) -> None:
        """What goes wrong is the instructor's to say, and what has happened stays."""
        orders, toolbar = self.orders, self.toolbar
        typing = toolbar.actions()[0]
        reports: dict[QAction, _Dialog] = {
            orders.delay: DelayDialog,
            orders.cancel: CancelDialog,
            orders.close: ClosureDialog,
        }
        unwanted = orders.move, orders.extra, orders.note, orders.undo, orders.redo
        for action in (typing, self._find, *reports, *unwanted):
            action.setVisible(False)
        incidents = QMenu(self)
        self.instructor = QToolButton(popupMode=QToolButton.ToolButtonPopupMode.InstantPopup)
        self.instructor.setText(tr("Instructor"))
        self.instructor.setToolTip(tr("Put an incident into this run"))
        self.instructor.setMenu(incidents)
        for action, dialog in reports.items():
            incidents.addAction(action.text(), partial(self._put_in, dialog))
        toolbar.insertWidget(typing, self.time)
        toolbar.insertWidget(typing, self.metronome)
        toolbar.insertAction(typing, self.step)
        toolbar.insertActions(orders.propose, [orders.override, orders.hold])
        toolbar.removeAction(orders.propose)
        toolbar.addSeparator()
        toolbar.addWidget(self.instructor)
        toolbar.addActions([self.finish, self.leave])

    def _add_briefing(self) -> None:
        """It shares the proposal's dock, with the news on top so that it is never out of sight."""
        page = QWidget()
        layout = QVBoxLayout(page)
        layout.setContentsMargins(8, 0, 4, 0)
        for widget in (self.news, self.briefing):
            layout.addWidget(widget)
        layout.addStretch()
        scroll = frameless_scroll()
        scroll.setWidget(page)
        both = QSplitter(Qt.Orientation.Vertical, childrenCollapsible=False)
        self.docks["proposal"].setWidget(both)
        both.addWidget(scroll)
        both.addWidget(self.proposal)
        both.setSizes([100, 400])

    def _put_in(self, dialog: _Dialog) -> None:
        """The clock waits, or the train might be gone before its delay is typed."""
        self.metronome.pause()
        dialog(self.console, self).open()

    def _finish(self) -> None:
        self.metronome.pause()
        left = len(self.console.desk.evaluation.to_resolve)
        question = tr("Conflicts left: {count}. Finish with no further orders?", count=left)
        if not left or confirmed(self, question):
            self._advance(math.inf)

    def _advance(self, seconds: float) -> None:
        if self.run:
            self.run.advance(seconds)
            self._after_running(self.run)

    def _step(self) -> None:
        if self.run:
            self.metronome.pause()
            self.run.step()
            self._after_running(self.run)

    def _after_running(self, run: Attempt) -> None:
        if run.finished:
            self.finished.emit()

    def _show_state(self) -> None:
        desk = self.console.desk
        self.time.setText(hms(desk.situation.now or 0))
        show_on_panel(self.schematic, desk.situation)
        if len(desk.log.entries) == self._entries:
            return
        self._entries = len(desk.log.entries)
        lines = [
            f"{hm((entry.clock or 0) // MINUTE * MINUTE)}  {entry.event.describe()}"
            for entry in reversed(desk.log.entries)
            if _is_news(entry)
        ]
        self.news.say("\n".join(lines[:_NEWS_SHOWN]), "late")
        self.news.setVisible(bool(lines))
        self.progressed.emit()

    def _note_request(self) -> None:
        """However a search is started, it is a request for advice."""
        adviser = self.console.adviser
        is_new, self._was_asking = adviser.busy and not self._was_asking, adviser.busy
        if not is_new or self.run is None or self.run.advice == "shown":
            return
        if self.run.advice == "hidden":
            adviser.abandon()
            return
        # The next move of any train would overtake the advice that has just been paid for.
        self.metronome.pause()
        self.run.requests += 1
        self.proposal.show()
        self.progressed.emit()


def _is_news(entry: Entry) -> bool:
    """An incident, or what the signaller had to do to end a deadlock."""
    return isinstance(entry.event, News) or not (
        entry.author or isinstance(entry.event, TrainMoved)
    )
