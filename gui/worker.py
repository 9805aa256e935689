"""Long jobs on a background thread, with progress and Cancel."""

import threading
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from PySide6.QtCore import QObject, Qt, Signal

from gui.errors import show_error


@dataclass(frozen=True)
class Control:
    """A job's line back to the window: `report` plain data from any thread, and watch `stop`."""

    stop: threading.Event
    report: Callable[[Any], None]
    # After `stop`: whether its result will still be delivered, and so is worth finishing.
    is_wanted: Callable[[], bool] = lambda: True


class Worker(QObject):
    """Runs one job at a time. A new one supersedes the last, whose result is never delivered.

    A job touches no widget and no database. Every signal here is emitted on the window's thread.
    """

    progressed = Signal(object)
    finished = Signal(object)
    failed = Signal(object)
    busy_changed = Signal(bool)
    _posted = Signal(object, str, object)

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self._current: threading.Event | None = None
        self._threads: list[threading.Thread] = []
        self._posted.connect(self._deliver, Qt.ConnectionType.QueuedConnection)

    @property
    def busy(self) -> bool:
        return self._current is not None

    def start(self, job: Callable[[Control], object]) -> None:
        self.cancel()
        stop = self._current = threading.Event()
        control = Control(
            stop,
            lambda progress: self._posted.emit(stop, "progress", progress),
            lambda: self._current is stop,
        )

        def run() -> None:
            try:
                self._posted.emit(stop, "result", job(control))
            except Exception as error:
                self._posted.emit(stop, "error", error)

        thread = threading.Thread(target=run, name="perron-worker")
        self._threads = [*(other for other in self._threads if other.is_alive()), thread]
        thread.start()
        self.busy_changed.emit(True)

    def cancel(self) -> None:
        """Ask the job to end now. What it has by then still arrives as `finished`."""
        if self._current:
            self._current.set()

    def abandon(self) -> None:
        """End the job and deliver nothing more from it."""
        if self._current:
            self.cancel()
            self._current = None
            self.busy_changed.emit(False)

    def shut_down(self) -> None:
        """Abandon the job and wait for its thread, before the window goes."""
        self.abandon()
        for thread in self._threads:
            thread.join()

    def _deliver(self, job: threading.Event, kind: str, value: Any) -> None:
        if job is not self._current:
            return
        if kind == "progress":
            self.progressed.emit(value)
            return
        self._current = None
        self.busy_changed.emit(False)
        if kind == "result":
            self.finished.emit(value)
        else:
            self.failed.emit(value)
            show_error(value)
