"""Orders that need no solver: first come, first served, and Černý's rule."""

import heapq
from bisect import bisect_right
from itertools import accumulate

from railway.yard.model import Inbound, Order, Yard


def first_come(yard: Yard) -> Order:
    return tuple(train.name for train in sorted(yard.trains, key=lambda train: train.arrival))


def greedy(yard: Yard) -> Order:
    """Whenever a crew is free, it takes the most useful of the waiting trains."""
    # Wagons count from the moment that their train is chosen, so two crews never fill one gap.
    sorted_so_far = [0] * len(yard.destinations)
    thresholds = [[*accumulate(sizes)] for sizes in yard.outbound_sizes]

    def usefulness(train: Inbound) -> tuple[float, ...]:
        """Outbound trains completed, then the share that it brings of what the next ones lack."""
        completed, filling = 0, 0.0
        for wagons, so_far, full in zip(train.wagons, sorted_so_far, thresholds, strict=True):
            if wagons:
                upcoming = bisect_right(full, so_far)
                completed += bisect_right(full, so_far + wagons) - upcoming
                filling += min(1.0, wagons / (full[upcoming] - so_far))
        farthest = yard.farthest_first if yard.goal == "farthest-first" else ()
        return *(train.wagons[place] > 0 for place in farthest), completed, filling

    coming = [yard.train_by_name[name] for name in reversed(first_come(yard))]
    waiting: list[Inbound] = []
    free, now, order = [0] * yard.working_crews, 0, []
    while coming or waiting:
        now = max(now, free[0], 0 if waiting else coming[-1].arrival)
        while coming and coming[-1].arrival <= now:
            waiting.append(coming.pop())
        chosen = max(waiting, key=usefulness)
        waiting.remove(chosen)
        order.append(chosen.name)
        heapq.heapreplace(free, now + chosen.processing)
        sorted_so_far[:] = map(sum, zip(sorted_so_far, chosen.wagons, strict=True))
    return tuple(order)
