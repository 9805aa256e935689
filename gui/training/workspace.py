"""The Training workspace: from the briefing, through the run, to the debrief."""

from PySide6.QtCore import QTimer
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QStackedWidget

from desk.training.attempt import Attempt
from desk.training.library import Library, Result
from gui.errors import reporting_errors
from gui.hosting import BoardHost
from gui.training.board import TrainingBoard
from gui.training.debrief import DebriefPage
from gui.training.lobby import Lobby
from gui.training.overview import OverviewPage
from gui.workspace import Shift
from railway.words import tr


class TrainingWorkspace(BoardHost):
    def __init__(self, shift: Shift) -> None:
        board = TrainingBoard(shift)
        super().__init__(shift, board)
        self.board, self.lobby, self.debrief = board, Lobby(shift), DebriefPage()
        self._library = Library(shift.store)
        self.overview = OverviewPage(self._library)
        self._pages = QStackedWidget()
        for page in (self.lobby, self.board, self.debrief, self.overview):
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
        self.lobby.overview_wanted.connect(self._show_overview)
        self.overview.chosen.connect(self._show_trainee)
        self.overview.left.connect(self._show_lobby)
        self._pages.currentChanged.connect(self.offers_changed)
        self.debrief.marked.connect(self._keep_result)
        self.debrief.left.connect(self._show_lobby)

    def title(self) -> str:
        page = self._pages.currentWidget()
        if page is self.board and (run := self.board.run):
            return f"{tr(run.exercise.title)} – {run.trainee}"
        if page is self.debrief:
            return self.debrief.title.text()
        return tr("All trainees") if page is self.overview else ""

    def file_actions(self) -> list[QAction]:
        return self.lobby.files if self._pages.currentWidget() is self.lobby else []

    def print_actions(self) -> list[QAction]:
        page = self._pages.currentWidget()
        return page.papers.actions if isinstance(page, DebriefPage | OverviewPage) else []

    def propose_actions(self) -> list[QAction]:
        return [self.board.orders.propose] if self._pages.currentWidget() is self.board else []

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
        run = self.board.run
        assert run is not None
        self._put_away()
        self._review(run)

    def _review(self, run: Attempt, kept: Result | None = None) -> None:
        self.debrief.review(run, kept)
        self._pages.setCurrentWidget(self.debrief)

    def _keep_result(self, run: Attempt, result: Result) -> None:
        with reporting_errors():
            self._library.keep_result(run, result)

    def _show_overview(self) -> None:
        with reporting_errors():
            self.overview.show_exercises(self.lobby.titles)
            self._pages.setCurrentWidget(self.overview)

    def _show_trainee(self, name: str) -> None:
        self.lobby.trainee.setCurrentText(name)
        self._show_lobby()

    def _show_lobby(self) -> None:
        self._put_away()
        self.lobby.refresh()
        self._pages.setCurrentWidget(self.lobby)
