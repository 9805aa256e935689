"""Local search: lift a few jobs that are in each other's way, and put them back differently."""

import random

from solver.search import Budget
from solver.station.engine.calendar import Calendar
from solver.station.engine.construct import in_order
from solver.station.engine.problem import Placement, Problem, Schedule, soonest

_MOST_LIFTED = 12
# About the seconds that a move takes, for budgets that do not watch the clock.
_WORK = 3e-4


def tidy(problem: Problem, schedule: Schedule) -> Schedule:
    """Take out every wait and change of path that costs nothing and that nothing calls for."""
    loose = [job for job, placement in schedule.items() if placement != problem.alone[job]]
    loose.sort(key=lambda job: schedule[job].times)
    calendar, changed = Calendar(problem, schedule if loose else {}), bool(loose)
    while changed:
        changed = False
        for job in loose:
            placement = calendar.lift(job)
            own = calendar.price(job, placement), placement
            best = min(own, calendar.cheapest(job, own[0] + 1) or own)
            calendar.place(job, best[1])
            changed |= best != own
    return calendar.schedule or schedule


class LocalSearch:
    """Seeded, so the same moves follow from the same schedule."""

    def __init__(self, problem: Problem, schedule: Schedule) -> None:
        self.problem = problem
        self.calendar = Calendar(problem, schedule)
        self._least = problem.least_prices
        self._random = random.Random(0)

    def costly(self) -> list[int]:
        """The jobs that would be cheaper with the station to themselves."""
        return [v for v, at in self.calendar.schedule.items() if self._is_costly(v, at)]

    def sweep(self, budget: Budget) -> int:
        """Try one move for each costly job, and return what was saved."""
        costly = self.costly()
        budget.charge(len(costly) * _WORK)
        return sum(self.move(job) for job in costly if budget.left)

    def move(self, job: int) -> int:
        """Give the job a place that it would like better, and fit in those it displaces."""
        calendar, own = self.calendar, self.problem.jobs[job]
        price = calendar.price(job, calendar.schedule[job])
        liked = [index for index, path in enumerate(own.paths) if path.price <= price]
        path = liked[int(len(liked) * self._random.random() ** 2)]
        lifted = self._around(job, path)
        was, before = {}, 0
        for other in lifted:
            was[other] = calendar.lift(other)
            before += calendar.price(other, was[other])
        after = self._refit(job, path, lifted, before)
        if after is not None:
            return before - after
        for other in lifted:
            if other in calendar.schedule:
                calendar.lift(other)
        for other, placement in was.items():
            calendar.place(other, placement)
        return 0

    def _is_costly(self, job: int, placement: Placement) -> bool:
        return self.calendar.price(job, placement) > self._least[job]

    def _around(self, job: int, path: int) -> list[int]:
        """Those in the way of the wish, and by chance those in the way of theirs."""
        calendar, chance = self.calendar, self._random.random
        lifted = [job]
        size = 2 + int(chance() ** 2 * _MOST_LIFTED)
        for each in lifted:
            own = self.problem.jobs[each]
            wish = soonest(own, path if each == job else int(len(own.paths) * chance() ** 3))
            if chance() < 0.5:
                # Not as soon as can be, but a little sooner than now.
                share, now = chance(), calendar.schedule[each].times
                times = (
                    round(t - (t - s) * share**3) - 1 for s, t in zip(wish.times, now, strict=True)
                )
                wish = Placement(wish.path, tuple(map(max, wish.times, times)))
            near = calendar.in_the_way(each, wish)
            near.update(
                arc.then
                for arc in self.problem.precedences_of[each]
                if arc.first == each and self._is_costly(arc.then, calendar.schedule[arc.then])
            )
            lifted += [other for other in sorted(near) if other not in lifted]
            if len(lifted) >= size:
                break
        return lifted[: 2 * _MOST_LIFTED]

    def _refit(self, job: int, path: int, lifted: list[int], ceiling: int) -> int | None:
        """Place them all for no more than the ceiling, and return the price."""
        order = in_order(self.problem, lifted)
        place = order.index(job)
        order.insert(int(place * self._random.random() ** 2), order.pop(place))
        left = ceiling - sum(self._least[other] for other in lifted)
        for other in order:
            below = left + self._least[other] + 1
            found = self.calendar.cheapest(other, below, path if other == job else None)
            if found is None:
                return None
            left -= found[0] - self._least[other]
            self.calendar.place(other, found[1])
        return ceiling - left
