"""Perron's entry point: with no command it opens the window, with one it runs headless."""

import gc
import os
import sys
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path


def main() -> int:
    """The program `perron`."""
    return _run(None)


def window() -> int:
    """The program `perron-window`, which has no console, and so tells its errors in a box."""
    return _run(_show_error)


def _run(tell: Callable[[object], None] | None) -> int:
    try:
        from cli.app import run

        if sys.stderr is None:
            # Or joblib's workers would turn it on, and die for want of a stream to give it.
            os.environ.setdefault("PYTHONFAULTHANDLER", "")
        return run(sys.argv[1:], _open_window, tell)
    except KeyboardInterrupt:
        return 1


def _open_window(station: Path | None, database: Path | None) -> int:
    from gui.system import check_window_can_open

    # Before Qt is loaded, since it aborts the process over a missing library or display.
    check_window_can_open()
    # Imports make no garbage worth looking for. The collector is on again once the window is up.
    gc.disable()

    from gui.launch import launch

    return launch(station, database)


def _show_error(message: object) -> None:
    from cli.output import complain
    from gui.system import check_window_can_open
    from railway.errors import PerronError

    complain(message)
    with suppress(PerronError):
        check_window_can_open()

        from gui.launch import show_failure

        show_failure(str(message))


if __name__ == "__main__":
    sys.exit(main())
