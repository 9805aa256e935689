"""Run, pause and speed of a simulated clock."""

from PySide6.QtCore import Signal
from PySide6.QtGui import QAction, QHideEvent
from PySide6.QtWidgets import QSpinBox, QToolButton, QWidget

from gui.parts import row
from gui.ticker import Ticker
from railway.words import tr

_TICK_MS = 100
# If the window stalls, the railway waits with it.
_LONGEST_TICK = 0.5


class Metronome(QWidget):
    """It stops when it goes out of view."""

    passed = Signal(int)

    def __init__(self, speed: int) -> None:
        super().__init__()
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
        self._ticker = Ticker(self, _TICK_MS, self.speed.value, _LONGEST_TICK)
        self._ticker.passed.connect(self.passed)
        self.running.toggled.connect(self._start_or_stop)

    def pause(self) -> None:
        self.running.setChecked(False)

    def hideEvent(self, event: QHideEvent) -> None:
        self.pause()

    def _start_or_stop(self, running: bool) -> None:
        self.running.setText(tr("Pause") if running else tr("Run"))
        self._ticker.set_running(running)
