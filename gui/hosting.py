"""A workspace in which a whole board is one page among others."""

from PySide6.QtCore import QEvent, QObject, Qt
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QMenu

from gui.dispatch.board import Board
from gui.workspace import Shift, Workspace


class BoardHost(Workspace):
    """The docks that the main window resets and locks are the board's."""

    def __init__(self, shift: Shift, board: Board) -> None:
        super().__init__(shift)
        self._board = board
        board.setWindowFlags(Qt.WindowType.Widget)
        self._offer_menus(False)
        board.installEventFilter(self)

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        """The board's menus, and with them its keys, work only while it is in view."""
        if event.type() in (QEvent.Type.Show, QEvent.Type.Hide):
            self._offer_menus(event.type() == QEvent.Type.Show)
        return False

    def reset_docks(self) -> None:
        self._board.reset_docks()

    def lock_docks(self, locked: bool) -> None:
        self._board.lock_docks(locked)

    def view_actions(self) -> list[QAction]:
        return self._board.view_actions() if self._board.isVisible() else []

    def menus(self) -> list[QMenu]:
        return self._board.menus()

    def shut_down(self) -> None:
        self._board.shut_down()
        super().shut_down()

    def _offer_menus(self, offered: bool) -> None:
        for menu in self._board.menus():
            menu.menuAction().setEnabled(offered)
