"""The best schedule and the best bound so far, shared by everything that searches."""

import math
import threading
from collections.abc import Callable

from solver.search import Budget
from solver.station.engine.clashes import is_valid
from solver.station.engine.construct import repair
from solver.station.engine.local_search import LocalSearch
from solver.station.engine.problem import Problem, Schedule, schedule_price
from solver.station.engine.restriction import Restriction

_SWEEPS_IN_VAIN = 3


class Incumbent:
    """`on_change` hears of each better schedule or bound."""

    def __init__(
        self, problem: Problem, on_change: Callable[["Incumbent"], None] = lambda _: None
    ) -> None:
        self.problem = problem
        self.schedule: Schedule | None = None
        self.price: float = math.inf
        self.bound: float = sum(problem.least_prices)
        # Set once there is nothing more to search for. Only the bound says whether that is proof.
        self.settled = threading.Event()
        self._on_change = on_change
        self._lock = threading.RLock()

    def offer(self, schedule: Schedule | None) -> None:
        """Keep the schedule if it is valid and better."""
        if schedule is None:
            return
        price = schedule_price(self.problem, schedule)
        if price < self.price and is_valid(self.problem, schedule):
            with self._lock:
                if price < self.price:
                    self.schedule, self.price = dict(schedule), price
                    self._changed()

    def offer_repaired(self, *drafts: Schedule) -> None:
        """Offer what can be made of some placements, which may clash. The first drafts prevail."""
        self.offer(repair(self.problem, *drafts))

    def raise_bound(self, bound: float) -> None:
        with self._lock:
            if min(bound, self.price) > self.bound:
                self.bound = min(bound, self.price)
                self._changed()

    def search_locally(self, budget: Budget) -> None:
        """Search locally until it stops paying."""
        if self.schedule is None or self.settled.is_set():
            return
        search, in_vain = LocalSearch(self.problem, self.schedule), 0
        while in_vain < _SWEEPS_IN_VAIN and budget.left:
            in_vain = 0 if search.sweep(budget) else in_vain + 1
        self.offer(search.calendar.schedule)

    def within(self, restriction: Restriction) -> "Incumbent":
        """An incumbent for a restriction that keeps every schedule as good as this one."""

        def pass_on(inner: Incumbent) -> None:
            if inner.schedule:
                self.offer(restriction.outward(inner.schedule))
            self.raise_bound(inner.bound)
            if self.settled.is_set():
                inner.settled.set()

        inner = Incumbent(restriction.problem, pass_on)
        inner.bound = max(inner.bound, self.bound)
        inner.offer(self.schedule and restriction.inward(self.schedule))
        return inner

    def _changed(self) -> None:
        if self.bound >= self.price:
            self.settled.set()
        self._on_change(self)
