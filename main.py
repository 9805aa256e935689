"""Perron's entry point: with no command it opens the window, with one it runs headless."""

import gc
import sys
from pathlib import Path


def main() -> int:
    try:
        from cli.app import run

        return run(sys.argv[1:], _open_window)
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


if __name__ == "__main__":
    sys.exit(main())
