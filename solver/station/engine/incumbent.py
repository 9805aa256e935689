"""The best schedule and the best bound so far, shared by everything that searches."""

import math
import threading
from collections.abc import Callable

from solver.station.engine.clashes import is_valid
from solver.station.engine.construct import repair
from solver.station.engine.crossover import best_of
from solver.station.engine.problem import Problem, Schedule, schedule_price
from solver.station.engine.restriction import Restriction
from solver.station.engine.tighten import harden, tighten

Way = Callable[[Schedule], Schedule]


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
        self._listeners = [on_change]
        self._inners: list[Incumbent] = []
        self._lock = threading.RLock()

    def offer(self, schedule: Schedule | None) -> None:
        """Keep whatever is better in the schedule, if it is valid."""
        if schedule is None or schedule == self.schedule or not is_valid(self.problem, schedule):
            return
        with self._lock:
            if self.schedule:
                schedule = best_of(self.problem, self.schedule, schedule)
            if (price := schedule_price(self.problem, schedule)) < self.price:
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

    def within(self, restriction: Restriction) -> "Incumbent":
        """An incumbent for a restriction that keeps every schedule as good as this one."""
        return self._inner(restriction.problem, restriction.inward, restriction.outward)

    def tightened(self) -> "Incumbent | None":
        """An incumbent for the problem without what cannot be, or None if nothing can."""
        # What this schedule keeps, every better one does, so those precedences need no choice.
        problem = tighten(harden(self.problem, self.price - sum(self.problem.least_prices)))
        if problem is None:
            self.raise_bound(math.inf)
            return None
        return self._inner(problem, dict, dict)

    def stop_telling(self) -> None:
        """Listeners refer back to it. Left for the collector, they would stall the window."""
        self._listeners = []
        for inner in self._inners:
            inner.stop_telling()

    def _inner(self, problem: Problem, inward: Way, outward: Way) -> "Incumbent":
        """Each hears of all that the other finds."""
        self._inners.append(inner := Incumbent(problem))

        def pass_on(source: Incumbent, to: Incumbent, way: Way) -> None:
            if source.price < to.price and source.schedule:
                to.offer(way(source.schedule))
            to.raise_bound(source.bound)

        inner.settled, inner._lock = self.settled, self._lock
        with self._lock:
            pass_on(self, inner, inward)
            pass_on(inner, self, outward)
            inner._listeners.append(lambda _: pass_on(inner, self, outward))
            self._listeners.append(lambda _: pass_on(self, inner, inward))
        return inner

    def _changed(self) -> None:
        if self.bound >= self.price:
            self.settled.set()
        for listener in self._listeners:
            listener(self)
