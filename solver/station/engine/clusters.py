"""Proof by parts: solve groups of jobs as if alone, and merge those whose optima still clash.

Leaving jobs out only makes a problem cheaper, so the groups' bounds add up to a bound. Once no
two groups clash, their optima together are the optimum.
"""

import math
from collections.abc import Callable, Iterator

from railway.graph import components
from solver.search import Budget
from solver.station.engine.calendar import Calendar
from solver.station.engine.clashes import Pair, broken_precedences, clashes
from solver.station.engine.incumbent import Incumbent
from solver.station.engine.problem import Placement, soonest

Cluster = tuple[int, ...]


class Clusters:
    """The groups of jobs so far. `prove` solves one of them."""

    def __init__(self, best: Incumbent, prove: Callable[[Incumbent], None]) -> None:
        self._best, self._prove = best, prove
        self._problem = problem = best.problem
        self._optima = dict(enumerate(problem.alone))
        self._cluster_of: dict[int, Cluster] = {job: (job,) for job in self._optima}
        self._bounds: dict[Cluster, int] = {
            (job,): price for job, price in enumerate(problem.least_prices)
        }

    def run(self, budget: Budget) -> None:
        best, known = self._best, set(self._waiting())
        while budget.left and not best.settled.is_set():
            merged = self._clashing(known)
            if not merged:
                best.offer(self._optima)
                return
            for cluster in merged:
                if not self._solve(cluster):
                    return

    def _waiting(self) -> Iterator[Pair]:
        """Who waits for whom in the incumbent. They would meet anyway, after proofs in vain."""
        calendar = Calendar(self._problem, self._best.schedule)
        for job, (path, times) in calendar.schedule.items():
            least = soonest(self._problem.jobs[job], path).times
            if times != least:
                sooner = tuple(max(time - 1, own) for time, own in zip(times, least, strict=True))
                yield from (
                    (job, other) for other in calendar.in_the_way(job, Placement(path, sooner))
                )

    def _clashing(self, known: set[Pair]) -> list[Cluster]:
        """The unions of clusters that clash with each other, smallest first."""
        pairs = clashes(self._problem, self._optima) | broken_precedences(
            self._problem, self._optima
        )
        links = [(self._cluster_of[one], self._cluster_of[other]) for one, other in pairs | known]
        groups = components((one for one, other in links if one != other), links)
        unions = (tuple(sorted(job for cluster in group for job in cluster)) for group in groups)
        return sorted(unions, key=lambda cluster: (len(cluster), cluster))

    def _solve(self, cluster: Cluster) -> bool:
        best, number = self._best, {job: index for index, job in enumerate(cluster)}
        parts = {self._cluster_of[job] for job in cluster}
        own = Incumbent(self._problem.among(cluster))
        own.raise_bound(sum(self._bounds.pop(part) for part in parts))
        # The incumbent goes first. Where it is as good, it cannot clash with itself elsewhere.
        if schedule := best.schedule:
            own.offer({number[job]: schedule[job] for job in cluster})
        price_in_incumbent = own.price
        own.offer_repaired({number[job]: self._optima[job] for job in cluster})
        self._prove(own)

        if math.isinf(own.bound):
            best.raise_bound(math.inf)
            return False
        self._bounds[cluster] = int(own.bound)
        self._cluster_of.update(dict.fromkeys(cluster, cluster))
        if own.schedule:
            placed = {cluster[index]: placement for index, placement in own.schedule.items()}
            self._optima.update(placed)
            if own.price < price_in_incumbent:
                best.offer_repaired(placed, best.schedule or {})
        best.raise_bound(sum(self._bounds.values()))
        return own.settled.is_set()
