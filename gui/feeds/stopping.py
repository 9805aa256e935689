"""Reading a timetable on a worker, with progress, until the user cancels it."""

from gui.worker import Control
from railway.errors import PerronError
from storage.contents import Progress


class _StoppedError(PerronError):
    """The user cancelled the reading."""


def until_stopped(control: Control) -> Progress:
    """Reports each whole per cent, and ends the reading once the job is stopped."""
    shown = 0

    def progress(fraction: float) -> None:
        nonlocal shown
        if control.stop.is_set():
            raise _StoppedError
        if int(100 * fraction) > shown:
            control.report(shown := int(100 * fraction))

    return progress
