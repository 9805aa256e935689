"""Local search: rounds of annealing, each from the best schedule and longer than the last."""

import math
import time
from itertools import cycle
from random import Random

from solver.search import Budget
from solver.station.engine.calendar import Calendar, Tabulated
from solver.station.engine.incumbent import Incumbent
from solver.station.engine.kernel import forms
from solver.station.engine.kernel.annealing import new_trail
from solver.station.engine.kernel.tables import Tables
from solver.station.engine.problem import Problem, Schedule

# The rounds begin at these temperatures in turn, as multiples of what a hindered job loses.
_HEATS, _POLISHING = (0.25, 1.0, 5.0, 0.05, 12.0), 0.25
_FIRST_MOVES_A_JOB, _GROWTH = 20, 1.5
# The search looks at its budget this often.
_SECONDS_AT_ONCE = 0.02
# The temperature falls in so many steps.
_STEPS = 25
# For the first half of them, each penalty is one of these times its own.
_SHAKES = 0.05, 1, 1, 1, 1, 3
# About the seconds that a compiled move takes, for budgets that do not watch the clock.
_WORK = 2e-5


def tidy(problem: Problem, schedule: Schedule) -> Schedule:
    """Take out every wait and change of path that costs nothing and that nothing calls for."""
    loose = [job for job, placement in schedule.items() if placement != problem.alone[job]]
    if not loose:
        return schedule
    loose.sort(key=lambda job: schedule[job].times)
    calendar, changed = Calendar(problem, schedule), True
    while changed:
        changed = False
        for job in loose:
            own = calendar.price(job), calendar.schedule[job]
            found = calendar.cheapest(job, own[0] + 1)
            if found and found < own:
                calendar.lift(job)
                calendar.place(job, found[1])
                changed = True
    return calendar.schedule


class Annealing:
    """Seeded, so the same moves follow from the same schedule."""

    def __init__(self, best: Incumbent, seed: int = 0) -> None:
        self._best, self._seed, self._heats = best, seed, cycle(_HEATS)
        self._moves_a_job: float = _FIRST_MOVES_A_JOB
        # The rounds since one last found anything.
        self.in_vain = 0

    def run(self, budget: Budget, patience: float = math.inf) -> None:
        """Go on until so many rounds are in vain, the incumbent is settled or the budget spent."""
        while self.in_vain < patience and budget.left and not self._best.settled.is_set():
            self.round(budget)

    def round(self, budget: Budget) -> None:
        """One round from the incumbent's schedule, which it must have."""
        price, schedule = self._best.price, self._best.schedule
        assert schedule is not None
        self._anneal(schedule, next(self._heats), budget)
        self._moves_a_job *= _GROWTH
        self.in_vain = 0 if self._best.price < price else self.in_vain + 1

    def polish(self, schedule: Schedule, budget: Budget) -> None:
        """A cool round from another valid schedule, which keeps what is good in it."""
        self._anneal(schedule, _POLISHING, budget)

    def _anneal(self, schedule: Schedule, heat: float, budget: Budget) -> None:
        problem, calendar = self._best.problem, Calendar(self._best.problem, schedule)
        losses = (calendar.price(job) - least for job, least in enumerate(problem.least_prices))
        if hindered := sorted(loss for loss in losses if loss > 0):
            moves = round(self._moves_a_job * len(hindered))
            self._cool(calendar, moves, heat, hindered[len(hindered) // 2], budget)
            # Half a round is not worth making somebody wait for.
            if not budget.limits.stop.is_set():
                self._best.offer(calendar.booked())

    def _cool(self, calendar: Calendar, moves: int, heat: float, loss: int, budget: Budget) -> None:
        """The temperature falls to nil with the moves, or sooner if the budget would end first."""
        form, problem = calendar.form, calendar.problem
        self._seed += 1
        trail = form.adopt(
            new_trail(problem.derived(Tabulated).lists, list(problem.least_prices), self._seed)
        )
        shaken = self._with_other_penalties(calendar)
        allowed, done, at_once = budget.left, 0, 1
        while done < moves and (left := budget.left) and not self._best.settled.is_set():
            if form is not forms.fastest() and not budget.limits.repeatable:
                return
            step = done * _STEPS // moves
            share = min(1 - (step + 1) / _STEPS, max(0.0, left / allowed - 0.1))
            count = max(1, -(-(step + 1) * moves // _STEPS) - done)
            count = count if budget.limits.repeatable else min(count, at_once)
            started = time.perf_counter()
            tables = shaken if step < _STEPS / 2 else calendar.tables
            form.anneal(tables, calendar.book, trail, count, share**2 * heat, loss)
            pace = count / max(1e-6, time.perf_counter() - started)
            done, at_once = done + count, max(1, min(10 * at_once, int(pace * _SECONDS_AT_ONCE)))
            budget.charge(count * _WORK)

    def _with_other_penalties(self, calendar: Calendar) -> Tables:
        """What giving up an arc gains comes only many moves later. So penalties vary at first."""
        arcs, chance = calendar.problem.derived(Tabulated).lists.arcs, Random(self._seed)
        shaken = [
            arc._replace(penalty=round(arc.penalty * chance.choice(_SHAKES)))
            if arc.penalty > 0
            else arc
            for arc in arcs
        ]
        tables: Tables = calendar.form.adopt(calendar.tables._replace(arcs=shaken))
        return tables
