"""Where both programs of the bundle start.

Perron's compiler and joblib's workers are started as `sys.executable -m ...` or `-c ...`. In the
bundle that is this program, so for those few it stands in for Python.
"""

import os
import runpy
import sys
from collections.abc import Callable, Sequence
from functools import partial
from itertools import dropwhile
from pathlib import Path

import main

_MODULES = "solver.station.engine.kernel.forms", "joblib.externals.loky.backend.popen_loky_posix"
_TRACKERS = (
    "from multiprocessing.resource_tracker import main",
    "from joblib.externals.loky.backend.resource_tracker import main",
)
_INTERPRETER_FLAGS = "-B", "-E", "-I", "-O", "-OO", "-P", "-S", "-s"


def child_process(arguments: Sequence[str]) -> Callable[[], object] | None:
    """What to run, if the arguments are those of one of Perron's own child processes."""
    match list(dropwhile(_INTERPRETER_FLAGS.__contains__, arguments)):
        case ["-m", module, *rest] if module in _MODULES:
            return partial(_run_module, module, rest)
        case ["-c", code] if code.startswith(_TRACKERS):
            return partial(_track, code)
        case ["--multiprocessing-fork", pipe] if sys.platform == "win32":
            return partial(_work_on_windows, int(pipe))
    return None


def _run_module(module: str, arguments: list[str]) -> None:
    sys.argv[1:] = arguments
    runpy.run_module(module, run_name="__main__")


def _track(code: str) -> None:
    exec(code, {})
    # A tracker closes its output, and PyInstaller would complain of that on the way out.
    os._exit(0)


def _work_on_windows(pipe: int) -> None:
    from joblib.externals.loky.backend import popen_loky_win32

    # joblib does not tell a bundle's worker whose pipe it is.
    popen_loky_win32.main(pipe, parent_pid=os.getppid())


if __name__ == "__main__":
    if child := child_process(sys.argv[1:]):
        child()
    else:
        sys.exit(main.window() if Path(sys.executable).stem == "perron-window" else main.main())
