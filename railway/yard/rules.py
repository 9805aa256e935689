"""Orders that need no solver: first come, first served, and Černý's rule."""

from bisect import bisect_right
from collections.abc import Iterable
from itertools import accumulate

from railway.yard.model import Inbound, Order, Yard
from railway.yard.work import Work


def first_come(yard: Yard) -> Order:
    """The work that has begun, and then the trains in the order of their arrival."""
    return *(job.train for job in yard.begun), *(train.name for train in yard.queue)


def completed(yard: Yard, names: Iterable[str]) -> Order:
    """Those of these trains that the yard has, and then its others as they come."""
    known = (name for name in names if name in yard.train_by_name)
    return tuple(dict.fromkeys((*known, *first_come(yard))))


def greedy(yard: Yard) -> Order:
    """Whenever a crew is free, it takes the most useful of the trains that wait in the yard."""
    tracks, work = _Tracks(yard), Work(yard)
    for job in yard.begun:
        tracks.fill(yard.train_by_name[job.train])
    coming, now = [*reversed(yard.queue)], 0
    waiting: list[Inbound] = []
    while coming or waiting:
        now = max(now, work.crew_free)
        while coming and (entry := work.entry(coming[-1])) is not None:
            if waiting and entry > now:
                break
            now = max(now, entry)
            waiting.append(coming.pop())
        chosen = max(waiting, key=tracks.usefulness)
        waiting.remove(chosen)
        work.take(chosen)
        tracks.fill(chosen)
    return tuple(job.train for job in work.jobs)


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
