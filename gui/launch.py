"""Starting the window."""

import gc
import getpass
import signal
import sys
from contextlib import suppress
from pathlib import Path

from PySide6.QtCore import QEvent, QTimer
from PySide6.QtWidgets import QApplication

from desk.day import days
from gui.database import DailyBackup, opened_database
from gui.errors import catching_unexpected_errors, message_box, reporting_errors, surviving_errors
from gui.icon import application_icon
from gui.main_window import MainWindow
from gui.preferences import remembered
from gui.theme import apply_theme, theme_named
from gui.translation import install_language, system_language
from gui.workspace import Shift
from railway.errors import PerronError
from railway.station.model import Station
from solver.search import load_libraries
from solver.station.engine.kernel.forms import send_for_compiled
from storage.database.store import Store
from storage.station.read import load_station

# How long the solver's thread keeps Python from the window's. Python's own 5 ms would be paid for
# every table cell that is painted.
_SWITCH_SECONDS = 0.0001
# Judging a day makes many objects and no cycles, and a full collection halts every thread.
_COLLECT_AFTER = 20_000, 10, 100
_SIGNAL_MS = 250

_FIRST_FRAME_MS = 500


def launch(station: Path | None, database: Path | None) -> int:
    """Run the window until it is closed. A bad station raises before any window opens."""
    named, warnings = load_station(station) if station else (None, [])
    for warning in warnings:
        print(warning, file=sys.stderr)
    app = application()
    with catching_unexpected_errors(), opened_database(database) as store:
        if store is None:
            return 1
        return surviving_errors(lambda: _run_windows(app, store, named))


def show_failure(message: str) -> None:
    """Say why Perron cannot go on, where there is no console to say it in."""
    application()
    message_box(message, None).exec()


def application() -> QApplication:
    app = QApplication.instance() or QApplication(["perron"])
    assert isinstance(app, QApplication)
    app.setApplicationName("Perron")
    app.setDesktopFileName("perron")
    app.setWindowIcon(application_icon())
    install_language(system_language())
    sys.setswitchinterval(_SWITCH_SECONDS)
    gc.set_threshold(*_COLLECT_AFTER)
    if not any(isinstance(callback, _ModuleFreezer) for callback in gc.callbacks):
        gc.callbacks.append(_ModuleFreezer())
    return app


def open_window(store: Store, station: Station | None = None) -> MainWindow:
    """The window as it was left. With a day that cannot be read it still opens, for Restore."""
    install_language(remembered(store, "language", system_language()))
    apply_theme(theme_named(remembered(store, "theme", "system")))
    shift = Shift(store, remembered(store, "author", "") or _user())
    with reporting_errors():
        day = days.day_to_resume(store, remembered(store, "day", 0))
        shift.open_day(days.day_with(store, station) if station else day)
    # Now, while there is no window for it to stall.
    load_libraries()
    window = MainWindow(shift)
    window.show()
    # Loading the loops would hold up the first frame.
    QTimer.singleShot(_FIRST_FRAME_MS, window, send_for_compiled)
    gc.freeze()
    gc.enable()
    return window


class _ModuleFreezer:
    """Keeps loaded modules out of full collections, which would walk them with the window stalled.

    The solver's are the largest, and they are loaded long after the window opens.
    """

    def __init__(self) -> None:
        self._modules = 0

    def __call__(self, phase: str, about: dict[str, int]) -> None:
        if phase == "stop" and len(sys.modules) > self._modules:
            self._modules = len(sys.modules)
            gc.freeze()


def _run_windows(app: QApplication, store: Store, station: Station | None) -> int:
    is_first_start = station is None and _is_empty(store)
    while True:
        window = open_window(store, station)
        DailyBackup(window, store)
        if is_first_start:
            window.show_guide(welcome=True)
        if not _run(app, window):
            return 0
        station, is_first_start = None, False


def _is_empty(store: Store) -> bool:
    with suppress(PerronError):
        return not store.stations()
    return False


def _run(app: QApplication, window: MainWindow) -> bool:
    """Whether the window asks to be opened again."""
    for stop in (signal.SIGINT, signal.SIGTERM):
        signal.signal(stop, lambda *_: QTimer.singleShot(0, app.closeAllWindows))
    # Python hears of a signal only while Python code runs.
    heartbeat = QTimer(window, interval=_SIGNAL_MS)
    heartbeat.timeout.connect(lambda: None)
    heartbeat.start()
    app.exec()
    window.shut_down()
    window.deleteLater()
    app.sendPostedEvents(None, QEvent.Type.DeferredDelete)
    return window.reopen


def _user() -> str:
    with suppress(OSError, KeyError):
        return getpass.getuser()
    return ""
