"""Where the dispatcher was looking. It is kept as it changes, since a power cut gives no notice."""

from dataclasses import dataclass

from PySide6.QtCore import QObject, QTimer

from gui.dispatch.board import Board
from gui.preferences import remember, remembered

_KEEP_MS = 10_000


@dataclass(frozen=True)
class _Viewpoint:
    day: int = 0
    width: int = 0
    # Where the timeline begins. None while it follows the clock.
    start: int | None = None
    selected: tuple[str, ...] = ()


class ViewpointKeeper(QObject):
    def __init__(self, board: Board) -> None:
        super().__init__(board)
        self._board = board
        self._kept = remembered(board.shift.store, "viewpoint", _Viewpoint())
        self._timer = QTimer(self, interval=_KEEP_MS)
        self._timer.timeout.connect(self.keep)

    def resume(self) -> None:
        """Look where the last window did, if it was at this day."""
        board, kept = self._board, self._kept
        if kept.width and kept.day == board.console.desk.day_id:
            known = board.console.desk.station.train_by_name
            board.console.selection.select(*(train for train in kept.selected if train in known))
            board.timeline.look_at(kept.width, kept.start)
        self._timer.start()

    def keep(self) -> None:
        board = self._board
        start, end = board.timeline.span
        fixed_at = None if board.timeline.follow.isChecked() else start
        selected = board.console.selection.trains
        viewpoint = _Viewpoint(board.console.desk.day_id, end - start, fixed_at, selected)
        if viewpoint != self._kept:
            self._kept = viewpoint
            remember(board.shift.store, "viewpoint", viewpoint)
        board.keep_docks()

    def stop(self) -> None:
        if self._timer.isActive():
            self._timer.stop()
            self.keep()
