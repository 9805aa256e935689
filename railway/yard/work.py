"""The crews and the reception tracks, as one train after another is taken."""

from bisect import insort

from railway.yard.model import Inbound, Job, Yard


class Work:
    """It starts from the begun work. Trains come in as they arrive, while there is room."""

    def __init__(self, yard: Yard) -> None:
        self.jobs = [*yard.begun]
        self._now = yard.now or 0
        self._ends = sorted(job.end for job in yard.begun)
        # How many trains must have been sorted before each finds a track.
        self._awaits = {
            train.name: turn + 1 - yard.room
            for turn, train in enumerate(yard.queue, start=len(yard.begun))
        }
        free = dict.fromkeys(range(1, yard.working_crews + 1), 0)
        for job in yard.begun:
            free[job.crew] = max(job.end, free.get(job.crew, 0))
        # Where there are fewer crews than there were, those that are free first go.
        staying = sorted(free, key=lambda crew: (-max(free[crew], self._now), crew))
        self._free = {crew: free[crew] for crew in sorted(staying[: yard.working_crews])}

    @property
    def crew_free(self) -> int:
        """When the next crew can start."""
        return max(self._now, min(self._free.values()))

    def entry(self, train: Inbound) -> int | None:
        """When it comes in; or None if it waits for the track of a train that is not yet taken."""
        awaited = self._awaits[train.name]
        if awaited > len(self._ends):
            return None
        return max(train.arrival, self._ends[awaited - 1]) if awaited > 0 else train.arrival

    def take(self, train: Inbound) -> None:
        """Give a train that can come in to the crew that is free first."""
        entry = self.entry(train)
        assert entry is not None
        start, crew = max(entry, self.crew_free), min(self._free, key=self._free.__getitem__)
        end = self._free[crew] = start + train.processing
        insort(self._ends, end)
        self.jobs.append(Job(train.name, crew, start, end))
