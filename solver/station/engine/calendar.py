"""The resource calendar: jobs placed on their resources, and where one more fits soonest."""

from collections.abc import Mapping
from functools import cached_property
from typing import Any

from solver.station.engine.kernel import forms
from solver.station.engine.kernel.booking import empty_book
from solver.station.engine.kernel.tables import NONE, TOO_DEAR, Tables, tabulate
from solver.station.engine.problem import NEVER, Placement, Problem, Schedule


class Tabulated:
    """A problem's tables, for whichever form of the inner loops is at hand."""

    def __init__(self, problem: Problem) -> None:
        self.lists = tabulate(problem)

    def fastest(self) -> tuple[forms.Form, Tables]:
        form = forms.fastest()
        return form, self.lists if form is forms.PLAIN else self._arrays

    def placement(self, job: int, path: int, times: Any, base: int | None = None) -> Placement:
        """From a path and times as the loops have them. By default the times are of all events."""
        row = self.lists.jobs[job]
        start = row.events_from if base is None else base
        own = times[start : start + row.events_to - row.events_from]
        return Placement(int(path) - row.paths_from, tuple(map(int, own)))

    @cached_property
    def _arrays(self) -> Tables:
        tables: Tables = forms.fastest().adopt(self.lists)
        return tables


class Calendar:
    """No two jobs on it ever clash, and every precedence between them that must be kept is."""

    def __init__(self, problem: Problem, schedule: Mapping[int, Placement] | None = None) -> None:
        self.problem = problem
        self.schedule: Schedule = {}
        self._tabulated = problem.derived(Tabulated)
        self.form, self.tables = self._tabulated.fastest()
        self.book = self.form.adopt(empty_book(self._tabulated.lists))
        for job, placement in (schedule or {}).items():
            self.place(job, placement)

    def place(self, job: int, placement: Placement) -> None:
        """Put a job where nothing is in its way."""
        self.schedule[job] = placement
        self.form.place(self.tables, self.book, job, self._take_up(job, placement))

    def lift(self, job: int) -> Placement:
        """Take a job off, and return where it was."""
        self.form.lift(self.tables, self.book, job)
        return self.schedule.pop(job)

    def in_the_way(self, job: int, placement: Placement, *, firm_only: bool = False) -> set[int]:
        """The jobs to be lifted for this placement to break nothing, or nothing firm."""
        path = self._take_up(job, placement)
        count = self.form.in_the_way(self.tables, self.book, job, path, firm_only)
        return set(map(int, self.book.met[:count])) - {job}

    def price(self, job: int) -> int:
        """A placed job's own price, and that of the precedences that it does not keep."""
        return self.form.price_booked(self.tables, self.book, job)

    def cheapest(self, job: int, below: int = TOO_DEAR) -> tuple[int, Placement] | None:
        """The best place for a job among the others, with its price."""
        price, path = self.form.cheapest(self.tables, self.book, job, NONE, below, NEVER)
        if path == NONE:
            return None
        return price, self._tabulated.placement(job, path, self.book.found, 0)

    def followers(self, job: int) -> set[int]:
        """The placed jobs that may have to follow this one."""
        problem = self.problem
        found = {arc.then for arc in problem.precedences_of[job] if arc.first == job}
        for queue, rank, _ in {part.turn for part in problem.jobs[job].parts if part.turn}:
            behind = (
                t.job for t in problem.queues[queue] if t.rank > rank and t.job in self.schedule
            )
            for other in behind:
                turns = problem.jobs[other].turns(self.schedule[other].path)
                if any(turn.queue == queue and turn.rank > rank for turn in turns):
                    found.add(other)
        return found & self.schedule.keys()

    def booked(self) -> Schedule:
        """Every job, where the inner loops have moved it since it was placed."""
        read, book = self._tabulated.placement, self.book
        return {job: read(job, path, book.time) for job, path in enumerate(book.path)}

    def _take_up(self, job: int, placement: Placement) -> int:
        self.book.found[: len(placement.times)] = placement.times
        return self._tabulated.lists.jobs[job].paths_from + placement.path
