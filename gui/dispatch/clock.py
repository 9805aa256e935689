"""The station's clock: set it, or let it run."""

from collections.abc import Callable

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QHBoxLayout, QToolButton, QWidget

from gui.dispatch.console import Console
from gui.dispatch.fields import TimeField, choice_field, leave_typing_alone
from gui.errors import reporting_errors
from gui.text import Note
from gui.ticker import Ticker
from railway.clock import DAY, MINUTE, hm, whole_minute
from railway.words import tr

_SPEEDS = (1, 5, 20, 60)
_TICK_MS = 1000


class Clock(QWidget):
    # A time was entered. The keys should go elsewhere now, or train 424 would set it to 04:24.
    finished = Signal()

    def __init__(self, console: Console) -> None:
        super().__init__()
        self._console = console
        self._wall_time: Callable[[int], int] | None = None
        self.state = Note()
        self.state.setWordWrap(False)
        self.time = TimeField(with_seconds=True)
        self.time.setKeyboardTracking(False)
        self.time.setButtonSymbols(TimeField.ButtonSymbols.NoButtons)
        self.time.setAlignment(Qt.AlignmentFlag.AlignCenter)
        self.time.setAccessibleName(tr("Clock"))
        self.time.setToolTip(tr("The time at the station. Type another to set the clock."))
        font = self.time.font()
        font.setBold(True)
        self.time.setFont(font)
        self.run = QToolButton()
        self.run.setCheckable(True)
        self.run.setText(tr("Run"))
        self.run.setToolTip(tr("Let the clock run"))
        self.speed = choice_field((f"{speed}×", speed) for speed in _SPEEDS)
        self.speed.setAccessibleName(tr("Speed of the clock"))
        leave_typing_alone(self.speed)
        layout = QHBoxLayout(self)
        layout.setContentsMargins(2, 0, 2, 0)
        layout.setSpacing(3)
        for widget in (self.time, self.state, self.run, self.speed):
            layout.addWidget(widget)
        self._ticker = Ticker(self, _TICK_MS, self.speed.currentData)
        self._ticker.passed.connect(self._advance)
        self.time.valueChanged.connect(self._set)
        self.time.returnPressed.connect(self.finished)
        self.run.toggled.connect(self._start_or_stop)
        console.ticked.connect(self._show)
        self._show()

    def stop(self) -> None:
        self.run.setChecked(False)

    def follow(self, wall_time: Callable[[int], int] | None) -> None:
        """While live running moves the clock, it shows the wall's time and is only to be read."""
        self.stop()
        self._wall_time = wall_time
        self.time.setReadOnly(wall_time is not None)
        for widget in (self.run, self.speed):
            widget.setEnabled(wall_time is None)
            widget.setVisible(wall_time is None)
        self._show()

    def _show(self) -> None:
        """A tick must not wipe out a time that is being typed."""
        now = self._console.desk.situation.now or 0
        shown = self._wall_time(now) if self._wall_time else now
        self.state.say(*self._state(now, shown))
        if not self.time.lineEdit().isModified() or not self.time.hasFocus():
            self.time.blockSignals(True)
            self.time.setValue(shown)
            self.time.blockSignals(False)

    def _state(self, now: int, shown: int) -> tuple[str, str]:
        if self._wall_time is None:
            return f"▲ {tr('Not live') if self.run.isChecked() else tr('Stopped')}", "late"
        if shown != now % DAY:
            # The clocks change tonight, and trains are timed by the morning's.
            return f"▲ {tr('Timetable {time}', time=hm(whole_minute(now)))}", "late"
        return f"● {tr('Wall time')}", "good"

    def _set(self, now: int | None) -> None:
        self.time.lineEdit().setModified(False)
        with reporting_errors():
            self._console.desk.set_clock(now)

    def _start_or_stop(self, running: bool) -> None:
        self._ticker.set_running(running)
        if not running:
            self._set(self._console.desk.situation.now)
        self._show()

    def _advance(self, passed: int) -> None:
        then = self._console.desk.situation.now or 0
        now = min(then + passed, self.time.maximum())
        with reporting_errors():
            self._console.desk.set_clock(now, save=now // MINUTE != then // MINUTE)
            return
        self.stop()
