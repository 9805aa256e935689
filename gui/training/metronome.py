"""Simulated seconds, at 1 to 60 times the pace of real ones."""

import time

from PySide6.QtCore import QTimer, Signal
from PySide6.QtGui import QAction, QHideEvent
from PySide6.QtWidgets import QSpinBox, QToolButton, QWidget

from gui.parts import row
from railway.words import tr

_TICK_MS = 100
# If the window stalls, the railway waits with it.
_LONGEST_TICK = 0.5


class Metronome(QWidget):
    """It stops when it goes out of view."""

    passed = Signal(int)

    def __init__(self, speed: int) -> None:
        super().__init__()
        self._ticked, self._owed = 0.0, 0.0
        self.running = QAction(tr("Run"), self, checkable=True)
        self.running.setShortcut("F6")
        self.running.setToolTip(tr("Run or pause the clock (F6)"))
        self.button = QToolButton()
        self.button.setDefaultAction(self.running)
        self.button.setMinimumWidth(self.fontMetrics().horizontalAdvance(tr("Pause")) + 24)
        self.speed = QSpinBox(minimum=1, maximum=60, value=speed, suffix="×")
        self.speed.setAccessibleName(tr("Speed of the clock"))
        self.speed.setToolTip(tr("Speed of the clock"))
        layout = row(self.button, self.speed)
        layout.setContentsMargins(0, 0, 0, 0)
        self.setLayout(layout)
        self._timer = QTimer(self, interval=_TICK_MS)
        self._timer.timeout.connect(self._tick)
        self.running.toggled.connect(self._start_or_stop)

    def pause(self) -> None:
        self.running.setChecked(False)

    def hideEvent(self, event: QHideEvent) -> None:
        self.pause()

    def _start_or_stop(self, running: bool) -> None:
        self._ticked, self._owed = time.monotonic(), 0.0
        self.running.setText(tr("Pause") if running else tr("Run"))
        if running:
            self._timer.start()
        else:
            self._timer.stop()

    def _tick(self) -> None:
        before, self._ticked = self._ticked, time.monotonic()
        real = min(self._ticked - before, _LONGEST_TICK)
        whole, self._owed = divmod(self._owed + real * self.speed.value(), 1)
        if whole:
            self.passed.emit(int(whole))
