"""The one place where the window shows what went wrong."""

import sys
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager

from PySide6.QtCore import QObject, Qt, Signal
from PySide6.QtWidgets import QApplication, QMessageBox, QWidget

from railway.errors import PerronError
from railway.words import tr
from storage.error_log import log_unexpected

_LINES_SHOWN = 12
_UNEXPECTED = "unexpected error"

# A box with no parent lives only as long as Python refers to it.
_open: dict[str, QMessageBox] = {}


def inform(text: str, parent: QWidget) -> None:
    """Something worth knowing about a job that was done."""
    box = message_box(text, parent, QMessageBox.Icon.Information)
    box.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
    box.open()


def show_error(error: BaseException) -> None:
    """Tell the user, without blocking. An error that was not foreseen also goes to the log.

    A fault that repeats, as one in a timer or in painting does, gets one dialog and not a flood.
    """
    if isinstance(error, PerronError):
        subject = message = str(error)
    else:
        subject = _UNEXPECTED
        apology = tr("Something went wrong. Your decisions so far are saved.")
        message = f"{apology}\n\n{log_unexpected(error)}"
    if subject not in _open:
        box = _open[subject] = message_box(message, QApplication.activeWindow())
        box.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        box.finished.connect(lambda: _forget(subject, box))
        box.destroyed.connect(lambda: _forget(subject, box))
        box.open()


def _forget(subject: str, box: QMessageBox) -> None:
    if _open.get(subject) is box:
        del _open[subject]


def message_box(
    message: str, parent: QWidget | None, icon: QMessageBox.Icon = QMessageBox.Icon.Warning
) -> QMessageBox:
    """A box that shows its message as plain text, and a long one in full under Details."""
    lines = message.splitlines()
    box = QMessageBox(icon, "Perron", "", parent=parent)
    box.setTextFormat(Qt.TextFormat.PlainText)
    if len(lines) > _LINES_SHOWN:
        box.setDetailedText(message)
        lines[_LINES_SHOWN:] = [tr("… and {count} more", count=len(lines) - _LINES_SHOWN)]
    box.setText("\n".join(lines))
    return box


@contextmanager
def reporting_errors() -> Iterator[None]:
    """Show a foreseen error from the block, and carry on after it."""
    try:
        yield
    except PerronError as error:
        show_error(error)


class _WindowRunningError(Exception):
    """No fault: see `surviving_errors`."""


def surviving_errors(run: Callable[[], int]) -> int:
    """Run the window so that an error in a handler of Qt's events cannot crash the process.

    Python 3.11 makes the object for an error such as `IndexError` only when something needs it,
    and PySide reads it unmade. While another error is being handled, it is made at once.
    """
    try:
        raise _WindowRunningError("not a fault: the window was running")
    except _WindowRunningError:
        return run()


class _Relay(QObject):
    """Carries an error from any thread to the window's, and out of any paint event."""

    raised = Signal(object)

    def __init__(self) -> None:
        super().__init__()
        self.raised.connect(self._show, Qt.ConnectionType.QueuedConnection)

    def _show(self, error: BaseException) -> None:
        if isinstance(error, KeyboardInterrupt):
            QApplication.closeAllWindows()
        else:
            show_error(error)


@contextmanager
def catching_unexpected_errors() -> Iterator[None]:
    """While the block runs, an error that nothing handles, on any thread, is logged and shown."""
    relay = _Relay()
    hooks = sys.excepthook, threading.excepthook
    sys.excepthook = lambda _kind, error, _traceback: relay.raised.emit(error)
    threading.excepthook = lambda failure: relay.raised.emit(failure.exc_value)
    try:
        yield
    finally:
        sys.excepthook, threading.excepthook = hooks
