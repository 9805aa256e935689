"""The Training workspace: from the briefing, through the run, to the debrief."""

from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QStackedWidget

from desk.training.attempt import Attempt
from desk.training.debrief import Debrief
from desk.training.library import Library
from gui.errors import reporting_errors
from gui.hosting import BoardHost
from gui.training.board import TrainingBoard
from gui.training.debrief import DebriefPage
from gui.training.lobby import Lobby
from gui.workspace import Shift


class TrainingWorkspace(BoardHost):
    def __init__(self, shift: Shift) -> None:
        board = TrainingBoard(shift)
        super().__init__(shift, board)
        self.board, self.lobby, self.debrief = board, Lobby(shift), DebriefPage()
        self._library = Library(shift.store)
        # The finished run whose result is still to be kept.
        self._unscored: Attempt | None = None
        self._pages = QStackedWidget()
        for page in (self.lobby, self.board, self.debrief):
            self._pages.addWidget(page)
        self.setCentralWidget(self._pages)
        # A run is saved between the simulator's steps, never in the middle of one.
        self._saving = QTimer(self, singleShot=True, interval=0)
        self._saving.timeout.connect(self._save)
        self.lobby.started.connect(self._play)
        self.lobby.reopened.connect(self._review)
        board.progressed.connect(self._saving.start)
        board.finished.connect(self._finish)
        board.left.connect(self._show_lobby)
        self.debrief.ready.connect(self._keep_result)
        self.debrief.left.connect(self._show_lobby)

    def shut_down(self) -> None:
        self._put_away()
        super().shut_down()

    def _play(self, run: Attempt) -> None:
        self.board.play(run)
        self._pages.setCurrentWidget(self.board)
        self.board.setFocus()

    def _save(self) -> None:
        if self.board.run:
            with reporting_errors():
                self._library.keep_run(self.board.run)

    def _put_away(self) -> None:
        self._save()
        self.board.stop()
        self._saving.stop()

    def _finish(self) -> None:
        self._unscored = run = self.board.run
        assert run is not None
        self._put_away()
        self._review(run)

    def _review(self, run: Attempt) -> None:
        self.debrief.review(run)
        self._pages.setCurrentWidget(self.debrief)

    def _keep_result(self, debrief: Debrief) -> None:
        run, self._unscored = self._unscored, None
        if run:
            with reporting_errors():
                self._library.keep_result(run, debrief)

    def _show_lobby(self) -> None:
        self._put_away()
        self._unscored = None
        self.lobby.refresh()
        self._pages.setCurrentWidget(self.lobby)
