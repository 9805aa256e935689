"""The two forms of the inner loops, and getting the compiled one without making anybody wait.

Compiling takes a while, so a process of its own does it once, and leaves the result on disk.
Loading that takes a moment too, so a thread does it. Until then the loops run as plain Python.
"""

import hashlib
import inspect
import os
import pickle
import shutil
import subprocess
import sys
import threading
import time
from collections.abc import Callable
from contextlib import suppress
from functools import cache
from importlib.metadata import version
from itertools import chain
from pathlib import Path
from typing import Any, NamedTuple, TypeVar, get_args, get_type_hints

from platformdirs import user_cache_path

from solver.station.engine import problem
from solver.station.engine.kernel import annealing, booking, fitting, pricing, tables

Lists = TypeVar("Lists", bound=tuple[Any, ...])

_MODULES = annealing, booking, fitting, pricing
# Tables are costly to pass, so every function is inlined but these.
_LARGE = booking.place, booking.lift, booking.in_the_way, fitting.cheapest
# A compiler that has left no result after this long is taken to have died.
_SECONDS_TO_COMPILE = 300
_LOWEST_PRIORITY = 19
# The checkout, the installed packages or the bundle's files.
_ROOT = Path(__file__).parents[4]


class Form(NamedTuple):
    """The loops that the engine calls, and `adopt`, which makes their arguments from lists."""

    adopt: Callable[[Any], Any] = lambda lists: lists
    place: Callable[..., None] = booking.place
    lift: Callable[..., int] = booking.lift
    in_the_way: Callable[..., int] = booking.in_the_way
    price_booked: Callable[..., int] = booking.price_booked
    cheapest: Callable[..., tuple[int, int]] = fitting.cheapest
    anneal: Callable[..., None] = annealing.anneal
    price_jobs: Callable[..., None] = pricing.price_jobs


PLAIN = Form()
_compiled: list[Form] = []
_loading = threading.Lock()


def fastest() -> Form:
    """The compiled form if it is at hand."""
    return _compiled[0] if _compiled else PLAIN


def send_for_compiled() -> None:
    """Take the next step towards having the compiled form, and return at once."""
    if _compiled or _loading.locked():
        return
    # With no source, no Numba or nowhere to keep its work, the plain form has to do.
    with suppress(ImportError, OSError):
        if (_folder() / "done").exists():
            threading.Thread(target=compiled, name="load-kernel").start()
        else:
            _start_compiler()


def compiled() -> Form:
    """The compiled form, however long that takes. Where there can be none, the plain one."""
    with _loading:
        if not _compiled:
            try:
                _compiled.append(_compile())
            except (ImportError, OSError, RuntimeError):
                # Numba does not run on this machine, or has nowhere to keep its work.
                _compiled.append(PLAIN)
            except (EOFError, pickle.UnpicklingError):
                # A power cut has torn a file. The next start compiles afresh.
                shutil.rmtree(_folder(), ignore_errors=True)
                _compiled.append(PLAIN)
    return _compiled[0]


def _compile() -> Form:
    _folder().mkdir(parents=True, exist_ok=True)

    import numba
    from numba.extending import register_jitable

    # Nothing is allocated, so no array needs its references counted.
    options = {"_nrt": False, "error_model": "numpy"}
    for module in _MODULES:
        for _, function in inspect.getmembers(module, inspect.isfunction):
            if function.__module__ == module.__name__:
                register_jitable(forceinline=function not in _LARGE, **options)(function)
    # A program that uses Perron may have a folder of its own for Numba.
    theirs, numba.config.CACHE_DIR = numba.config.CACHE_DIR, str(_folder())
    try:
        loops = [numba.njit(loop, cache=True, nogil=True, **options) for loop in PLAIN[1:]]
    finally:
        numba.config.CACHE_DIR = theirs
    form = Form(_as_arrays, *loops)
    _run_each_loop(form)
    if not (done := _folder() / "done").exists():
        done.touch()
        for outdated in set(_folder().parent.glob("compiled-*")) - {_folder()}:
            shutil.rmtree(outdated, ignore_errors=True)
    return form


def _run_each_loop(form: Form) -> None:
    job = problem.Job((problem.Event(0),), (), (problem.Path(0, (), ()),))
    lists = tables.tabulate(problem.Problem([job]))
    t, b = form.adopt(lists), form.adopt(booking.empty_book(lists))
    form.cheapest(t, b, 0, 0, 1, 0)
    form.in_the_way(t, b, 0, 0, False)
    form.place(t, b, 0, 0)
    form.anneal(t, b, form.adopt(annealing.new_trail(lists, [0], 0)), 0, 0.0, 0)
    form.price_booked(t, b, 0)
    form.lift(t, b, 0)
    form.price_jobs(t, form.adopt(pricing.Duals(*([] for _ in pricing.Duals._fields))), 0, 0, False)


def _as_arrays(lists: Lists) -> Lists:
    import numpy as np

    arrays = []
    for values, item in zip(lists, _item_types(type(lists)), strict=True):
        if isinstance(values, np.ndarray):
            arrays.append(values)
        elif item in (int, float):
            arrays.append(np.array(values, np.int64 if item is int else np.float64))
        else:
            flat = np.fromiter(chain.from_iterable(values), np.int64)
            arrays.append(flat.view(_record(item)))
    return type(lists)(*arrays)


@cache
def _record(row: Any) -> Any:
    import numpy as np

    return np.dtype([(name, np.int64) for name in row._fields], align=True)


@cache
def _item_types(lists: type) -> list[Any]:
    return [get_args(hint)[0] for hint in get_type_hints(lists).values()]


@cache
def _folder() -> Path:
    """Named for all that the result depends on. Numba itself would notice only some changes."""
    sources = [Path(inspect.getfile(module)) for module in (*_MODULES, tables, problem)]
    sources.append(Path(__file__))
    # In a bundle, Numba keeps its work for one program only, and the bundle has two.
    programs = [Path(sys.executable)] if getattr(sys, "frozen", False) else []
    stamps = [(path, path.stat().st_mtime, path.stat().st_size) for path in sources + programs]
    here = sources[0].parent
    if (_ROOT / "pyproject.toml").is_file() and os.access(here, os.W_OK):
        home = here / "__pycache__"
    else:
        # An installed Perron is never written to, and each has a folder of its own to tidy.
        home = user_cache_path("Perron", appauthor=False) / _digest(here, programs)
    return home / f"compiled-{_digest(stamps, sys.version, version('numba'))}"


def _digest(*facts: object) -> str:
    return hashlib.sha256(repr(facts).encode()).hexdigest()[:12]


@cache
def _start_compiler() -> "subprocess.Popen[bytes] | None":
    claim = _folder() / "compiling"
    if claim.exists() and time.time() - claim.stat().st_mtime < _SECONDS_TO_COMPILE:
        return None
    claim.parent.mkdir(parents=True, exist_ok=True)
    claim.touch()
    flags = 0
    if sys.platform == "win32":
        flags = subprocess.CREATE_NO_WINDOW | subprocess.IDLE_PRIORITY_CLASS
    # The bundle's programs answer to this command too: see bundle/start.py.
    compiler = subprocess.Popen(
        [sys.executable, "-m", __name__],
        cwd=_ROOT,
        stdin=subprocess.DEVNULL,
        stdout=subprocess.DEVNULL,
        stderr=subprocess.DEVNULL,
        creationflags=flags,
    )
    if sys.platform != "win32":
        os.setpriority(os.PRIO_PROCESS, compiler.pid, _LOWEST_PRIORITY)
    return compiler


if __name__ == "__main__":
    compiled()
