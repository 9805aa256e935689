"""Orders that need no solver: first come, first served, and Černý's rule."""

import heapq
from bisect import bisect_right
from itertools import accumulate

from railway.yard.model import Inbound, Order, Yard


def first_come(yard: Yard) -> Order:
    """The trains in the order of their arrival."""
    return tuple(train.name for train in sorted(yard.trains, key=lambda train: train.arrival))


def greedy(yard: Yard) -> Order:
    """Whenever a crew is free, it takes the most useful of the waiting trains."""
    tracks = _Tracks(yard)
    coming = [yard.train_by_name[name] for name in reversed(first_come(yard))]
    waiting: list[Inbound] = []
    free, now, order = [0] * yard.working_crews, 0, []
    while coming or waiting:
        now = max(now, free[0], 0 if waiting else coming[-1].arrival)
        while coming and coming[-1].arrival <= now:
            waiting.append(coming.pop())
        chosen = max(waiting, key=tracks.usefulness)
        waiting.remove(chosen)
        order.append(chosen.name)
        heapq.heapreplace(free, now + chosen.processing)
        tracks.fill(chosen)
    return tuple(order)


class _Tracks:
    """Wagons count from the moment that their train is chosen, so two crews never fill one gap."""

    def __init__(self, yard: Yard) -> None:
        # For each destination, the wagons still lacking for each outbound train to come.
        self._lacking = [[*accumulate(sizes)] for sizes in yard.outbound_sizes]
        farthest = yard.farthest_first if yard.goal == "farthest-first" else ()
        self._serves = {t.name: [t.wagons[place] > 0 for place in farthest] for t in yard.trains}
        self._brings = {
            train.name: [(place, wagons) for place, wagons in enumerate(train.wagons) if wagons]
            for train in yard.trains
        }

    def usefulness(self, train: Inbound) -> tuple[list[bool], int, float]:
        """Outbound trains completed, then the share that it brings of what the next ones lack."""
        completed, filling = 0, 0.0
        for place, wagons in self._brings[train.name]:
            lacking = self._lacking[place]
            if wagons < lacking[0]:
                filling += wagons / lacking[0]
            else:
                completed, filling = completed + bisect_right(lacking, wagons), filling + 1
        return self._serves[train.name], completed, filling

    def fill(self, train: Inbound) -> None:
        for place, wagons in self._brings[train.name]:
            self._lacking[place] = [each - wagons for each in self._lacking[place] if each > wagons]
