"""Seconds of the railway, passing at a multiple of the pace of real ones."""

import math
import time
from collections.abc import Callable

from PySide6.QtCore import QObject, QTimer, Signal


class Ticker(QTimer):
    """However long the window stalls, a tick counts as at most `longest` real seconds."""

    passed = Signal(int)

    def __init__(
        self, parent: QObject, tick_ms: int, speed: Callable[[], int], longest: float = math.inf
    ) -> None:
        super().__init__(parent, interval=tick_ms)
        self._speed, self._longest = speed, longest
        self._ticked, self._owed = 0.0, 0.0
        self.timeout.connect(self._tick)

    def set_running(self, running: bool) -> None:
        self._ticked, self._owed = time.monotonic(), 0.0
        if running:
            self.start()
        else:
            self.stop()

    def _tick(self) -> None:
        before, self._ticked = self._ticked, time.monotonic()
        real = min(self._ticked - before, self._longest)
        whole, self._owed = divmod(self._owed + real * self._speed(), 1)
        if whole:
            self.passed.emit(int(whole))
