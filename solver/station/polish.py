"""Local search: lift a few visits that are in each other's way, and put them back differently."""

import random

from solver.search import Budget
from solver.station.board import Board
from solver.station.construct import in_order
from solver.station.problem import Placement, Problem, Schedule, soonest

_MOST_LIFTED = 12
# About the seconds that a move takes, for budgets that do not watch the clock.
_WORK = 3e-4


def tidy(problem: Problem, schedule: Schedule) -> Schedule:
    """Take out every wait and change of path that costs nothing and that nothing calls for."""
    loose = [visit for visit, placement in schedule.items() if placement != problem.alone[visit]]
    loose.sort(key=lambda visit: schedule[visit].times)
    board, changed = Board(problem, schedule if loose else {}), bool(loose)
    while changed:
        changed = False
        for visit in loose:
            placement = board.lift(visit)
            own = board.price(visit, placement), placement
            best = min(own, board.cheapest(visit, own[0] + 1) or own)
            board.place(visit, best[1])
            changed |= best != own
    return board.schedule or schedule


class Polisher:
    """Seeded, so the same moves follow from the same schedule."""

    def __init__(self, problem: Problem, schedule: Schedule) -> None:
        self.problem = problem
        self.board = Board(problem, schedule)
        self._least = problem.least_prices
        self._random = random.Random(0)

    def costly(self) -> list[int]:
        """The visits that would be cheaper with the station to themselves."""
        return [v for v, at in self.board.schedule.items() if self._is_costly(v, at)]

    def sweep(self, budget: Budget) -> int:
        """Try one move for each costly visit, and return what was saved."""
        costly = self.costly()
        budget.charge(len(costly) * _WORK)
        return sum(self.move(visit) for visit in costly if budget.left)

    def move(self, visit: int) -> int:
        """Give the visit a place that it would like better, and fit in those it displaces."""
        board, own = self.board, self.problem.visits[visit]
        price = board.price(visit, board.schedule[visit])
        liked = [index for index, path in enumerate(own.paths) if path.price <= price]
        path = liked[int(len(liked) * self._random.random() ** 2)]
        lifted = self._around(visit, path)
        was, before = {}, 0
        for other in lifted:
            was[other] = board.lift(other)
            before += board.price(other, was[other])
        after = self._refit(visit, path, lifted, before)
        if after is not None:
            return before - after
        for other in lifted:
            if other in board.schedule:
                board.lift(other)
        for other, placement in was.items():
            board.place(other, placement)
        return 0

    def _is_costly(self, visit: int, placement: Placement) -> bool:
        return self.board.price(visit, placement) > self._least[visit]

    def _around(self, visit: int, path: int) -> list[int]:
        """Those in the way of the wish, and by chance those in the way of theirs."""
        board, chance = self.board, self._random.random
        lifted = [visit]
        size = 2 + int(chance() ** 2 * _MOST_LIFTED)
        for each in lifted:
            own = self.problem.visits[each]
            wish = soonest(own, path if each == visit else int(len(own.paths) * chance() ** 3))
            if chance() < 0.5:
                # Not as soon as can be, but a little sooner than now.
                share, now = chance(), board.schedule[each].times
                times = (
                    round(t - (t - s) * share**3) - 1 for s, t in zip(wish.times, now, strict=True)
                )
                wish = Placement(wish.path, tuple(map(max, wish.times, times)))
            near = board.in_the_way(each, wish)
            near.update(
                link.then
                for link in self.problem.links_of[each]
                if link.first == each and self._is_costly(link.then, board.schedule[link.then])
            )
            lifted += [other for other in sorted(near) if other not in lifted]
            if len(lifted) >= size:
                break
        return lifted[: 2 * _MOST_LIFTED]

    def _refit(self, visit: int, path: int, lifted: list[int], ceiling: int) -> int | None:
        """Place them all for no more than the ceiling, and return the price."""
        order = in_order(self.problem, lifted)
        place = order.index(visit)
        order.insert(int(place * self._random.random() ** 2), order.pop(place))
        left = ceiling - sum(self._least[other] for other in lifted)
        for other in order:
            below = left + self._least[other] + 1
            found = self.board.cheapest(other, below, path if other == visit else None)
            if found is None:
                return None
            left -= found[0] - self._least[other]
            self.board.place(other, found[1])
        return ceiling - left
