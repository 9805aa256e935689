"""What every solver shares: its limits, the way to stop it, and running CP-SAT safely."""

import gc
import os
import threading
import time
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor, wait
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from functools import partial
from importlib import import_module
from typing import TYPE_CHECKING, Literal, TypeVar

if TYPE_CHECKING:
    from ortools.sat.python import cp_model

T = TypeVar("T")

Status = Literal["optimal", "feasible", "infeasible"]

_POLL_SECONDS = 0.01
_MOST_KEPT_BACK = 0.75
# So few jobs get their first plan sooner than anybody would miss a stop.
_DONE_AT_ONCE = 10


@dataclass(frozen=True)
class Limits:
    """How long a search may take, and the way to stop it sooner."""

    seconds: float = 10.0
    # Set from any thread to end the search with the best it has.
    stop: threading.Event = field(default_factory=threading.Event)
    # One worker, and `seconds` counted in CP-SAT's deterministic units: the result repeats.
    repeatable: bool = False


class Stopped(Exception):
    """A search was cancelled in the middle of work that has no result until it is done."""


@contextmanager
def without_collections() -> Iterator[None]:
    """A search makes many lasting objects. Looking through them would stall every thread."""
    was_enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_enabled:
            gc.enable()


def load_libraries() -> None:
    """Load OR-Tools' compiled part, which stops every other thread for as long as it takes."""
    import_module("ortools.sat.python.cp_model_helper")


class Budget:
    """Limits being spent."""

    def __init__(self, limits: Limits) -> None:
        self.limits = limits
        self.workers = 1 if limits.repeatable else min(8, os.cpu_count() or 1)
        self._started = time.perf_counter()
        self._work = self._kept_back = 0.0

    @property
    def elapsed(self) -> float:
        return time.perf_counter() - self._started

    @property
    def spent(self) -> float:
        return self._work if self.limits.repeatable else self.elapsed

    @property
    def left(self) -> float:
        return (
            0.0
            if self.limits.stop.is_set()
            else max(0.0, self.limits.seconds - self.spent - self._kept_back)
        )

    def has_time(self) -> bool:
        """Whether work that is not counted may go on. Only a clock or a stop ends it."""
        return not self.limits.stop.is_set() and (self.limits.repeatable or self.left > 0)

    def keep_back(self, seconds: float) -> None:
        """End so much sooner, for what must follow the search."""
        if not self.limits.repeatable:
            self._kept_back = max(
                self._kept_back, min(seconds, _MOST_KEPT_BACK * self.limits.seconds)
            )

    @contextmanager
    def portion(self, seconds: float) -> Iterator["Budget"]:
        """A budget for no more than this of what is left. What it spends is spent here too."""
        part = Budget(replace(self.limits, seconds=max(0.0, min(seconds, self.left))))
        try:
            yield part
        finally:
            self.charge(part._work)

    def heed_stop(self, jobs: int) -> None:
        """Raises `Stopped` if the search has been cancelled, and has more than a few jobs."""
        if jobs > _DONE_AT_ONCE and self.limits.stop.is_set():
            raise Stopped

    def charge(self, work: float) -> None:
        """Count work done outside CP-SAT against a repeatable budget."""
        self._work += work

    def watch(
        self,
        search: Callable[[], T],
        interrupt: Callable[[], object],
        abandon: Callable[[], bool] = lambda: False,
    ) -> T:
        """Run a library's search on a thread of its own, so that this one can end it in time."""
        with ThreadPoolExecutor(1, "solver-search") as pool:
            running = pool.submit(search)
            try:
                while not wait([running], _POLL_SECONDS).done:
                    if not self.left or abandon():
                        break
            finally:
                # A stop that comes before the search starts is lost, so it is repeated.
                while not running.done():
                    interrupt()
                    wait([running], _POLL_SECONDS)
        return running.result()

    def solve(
        self,
        model: "cp_model.CpModel",
        *,
        seconds: float | None = None,
        on_solution: Callable[["cp_model.CpSolverSolutionCallback"], None] | None = None,
        abandon: Callable[[], bool] = lambda: False,
        **parameters: object,
    ) -> tuple["cp_model.CpSolver", "cp_model.CpSolverStatus"]:
        """Run CP-SAT within what is left. `on_solution` runs on the solver's own threads."""
        from ortools.sat.python import cp_model  # Slow to import, so not before it is needed.

        solver = cp_model.CpSolver()
        # CP-SAT's own handler would abort the process on Ctrl+C.
        solver.parameters.catch_sigint_signal = False
        solver.parameters.num_workers = self.workers
        allowed = self.left if seconds is None else min(seconds, self.left)
        if self.limits.repeatable:
            solver.parameters.max_deterministic_time = allowed
        else:
            solver.parameters.max_time_in_seconds = allowed
        for name, value in parameters.items():
            if isinstance(value, list):
                getattr(solver.parameters, name).extend(value)
            else:
                setattr(solver.parameters, name, value)

        class Listener(cp_model.CpSolverSolutionCallback):
            def on_solution_callback(self) -> None:
                if on_solution:
                    on_solution(self)

        search = partial(solver.solve, model, Listener() if on_solution else None)
        status = self.watch(search, solver.stop_search, abandon)
        self.charge(solver.response_proto.deterministic_time)
        return solver, status
