"""What every solver shares: its limits, the way to stop it, and running CP-SAT safely."""

import os
import threading
import time
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor, wait
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from importlib import import_module
from typing import TYPE_CHECKING, Literal

if TYPE_CHECKING:
    from ortools.sat.python import cp_model

Status = Literal["optimal", "feasible", "infeasible"]

_POLL_SECONDS = 0.01


@dataclass(frozen=True)
class Limits:
    """How long a search may take, and the way to stop it sooner."""

    seconds: float = 10.0
    # Set from any thread to end the search with the best it has.
    stop: threading.Event = field(default_factory=threading.Event)
    # One worker, and `seconds` counted in CP-SAT's deterministic units: the result repeats.
    repeatable: bool = False


def load_libraries() -> None:
    """Load OR-Tools' compiled part, which stops every other thread for as long as it takes."""
    import_module("ortools.sat.python.cp_model_helper")


class Budget:
    """Limits being spent."""

    def __init__(self, limits: Limits) -> None:
        self.limits = limits
        self.workers = 1 if limits.repeatable else min(8, os.cpu_count() or 1)
        self._started = time.perf_counter()
        self._work = 0.0

    @property
    def elapsed(self) -> float:
        return time.perf_counter() - self._started

    @property
    def spent(self) -> float:
        return self._work if self.limits.repeatable else self.elapsed

    @property
    def left(self) -> float:
        return 0.0 if self.limits.stop.is_set() else max(0.0, self.limits.seconds - self.spent)

    @contextmanager
    def portion(self, seconds: float) -> Iterator["Budget"]:
        """A budget for no more than this of what is left. What it spends is spent here too."""
        part = Budget(replace(self.limits, seconds=min(seconds, self.left)))
        yield part
        self.charge(part._work)

    def charge(self, work: float) -> None:
        """Count work done outside CP-SAT against a repeatable budget."""
        self._work += work

    def solve(
        self,
        model: "cp_model.CpModel",
        *,
        seconds: float | None = None,
        on_solution: Callable[["cp_model.CpSolverSolutionCallback"], None] | None = None,
        abandon: threading.Event | None = None,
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

        # The search has a thread of its own, so that this one can feel a stop or Ctrl+C.
        with ThreadPoolExecutor(1, "solver-search") as pool:
            search = pool.submit(solver.solve, model, Listener() if on_solution else None)
            try:
                while not (self.limits.stop.is_set() or (abandon and abandon.is_set())):
                    if wait([search], _POLL_SECONDS).done:
                        break
            finally:
                # A stop that comes before the search starts is lost, so it is repeated.
                while not search.done():
                    solver.stop_search()
                    wait([search], _POLL_SECONDS)
        status = search.result()
        self.charge(solver.response_proto.deterministic_time)
        return solver, status
