"""A trainee's run through an exercise, which can be put away and taken up again."""

import threading
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, replace
from typing import Literal

from desk.advice.proposal import Proposal
from desk.day.desk import Desk
from desk.day.events import Event
from desk.day.log import Entry, Log
from desk.day.rulings import Accepted, ConnectionDecided, CutShort, Overridden
from desk.simulation.incidents import Incident, News
from desk.simulation.simulator import Simulation, before_first_train
from desk.training.exercise import Exercise, read_exercise
from desk.training.performance import Performance
from railway.clock import MINUTE
from railway.errors import InputError
from railway.running.situation import Situation
from railway.words import tr
from storage.database.store import EventRow
from storage.tables.sheet import Sheet

AdviceMode = Literal["hidden", "on request", "shown"]
# How long a deadlock is left to the trainee before the signaller ends it.
_PATIENCE = 5 * MINUTE


class TrainingDesk(Desk):
    """Trains here really move, so what has happened cannot be changed or taken back."""

    def __init__(self, start: Situation, author: str, entries: Iterable[Entry], now: int) -> None:
        super().__init__(start, author)
        self.log = Log(entries)
        self.situation = self.situation_after(self.log.in_force, now)
        self._is_running = False

    @contextmanager
    def running(self) -> Iterator[None]:
        """What is recorded meanwhile is the railway's doing, not the trainee's."""
        author, self.author, self._is_running = self.author, "", True
        try:
            yield
        finally:
            self.author, self._is_running = author, False

    def check(self, event: Event) -> None:
        is_order = isinstance(event, News | Accepted | Overridden | ConnectionDecided | CutShort)
        if not (self._is_running or is_order):
            raise InputError(tr("That cannot be done in an exercise."))
        super().check(event)

    def undo(self) -> None:
        raise InputError(tr("In an exercise an order is not undone: give a new one."))


@dataclass(frozen=True)
class SavedAttempt:
    """All that is needed to take a run up again."""

    exercise: Mapping[str, Sheet]
    trainee: str
    advice: AdviceMode
    requests: int
    clock: int
    log: tuple[EventRow, ...]
    # The log names them by number, and the last may have been paid for and not yet accepted.
    proposals: tuple[Proposal, ...] = ()


class Attempt:
    """One trainee at one exercise, with the simulated railway."""

    def __init__(
        self,
        exercise: Exercise,
        trainee: str,
        advice: AdviceMode,
        saved: SavedAttempt | None = None,
    ) -> None:
        self.exercise, self.trainee, self.advice = exercise, trainee, advice
        # How often advice was asked for.
        self.requests = saved.requests if saved else 0
        self.start = _opening(exercise)
        assert self.start.now is not None
        now = saved.clock if saved else self.start.now
        self.desk = TrainingDesk(
            self.start, trainee, map(Entry.from_row, saved.log if saved else ()), now
        )
        self.desk.proposals = list(saved.proposals if saved else ())
        to_come = (incident for incident in exercise.incidents if incident.time > now)
        self._simulation = Simulation(self.desk, to_come, patience=_PATIENCE)
        if not saved:
            self.advance(exercise.start - now)

    @classmethod
    def resume(cls, saved: SavedAttempt) -> "Attempt":
        return cls(read_exercise(saved.exercise), saved.trainee, saved.advice, saved)

    def saved(self) -> SavedAttempt:
        log = tuple(entry.to_row() for entry in self.desk.log.entries)
        tables, proposals = self.exercise.tables(), tuple(self.desk.proposals)
        return SavedAttempt(
            tables, self.trainee, self.advice, self.requests, self.now, log, proposals
        )

    @property
    def now(self) -> int:
        return self._simulation.now

    @property
    def finished(self) -> bool:
        return self._simulation.finished

    @property
    def put_in(self) -> list[Incident]:
        """The incidents that an instructor has added during the run."""
        return [
            Incident(entry.clock or 0, entry.event)
            for entry in self.desk.log.entries
            if isinstance(entry.event, News) and entry.author
        ]

    @property
    def incidents(self) -> list[Incident]:
        return sorted((*self.exercise.incidents, *self.put_in), key=lambda incident: incident.time)

    def advance(self, seconds: float) -> None:
        with self.desk.running():
            self._simulation.run_until(self.now + seconds)

    def step(self) -> None:
        with self.desk.running():
            self._simulation.step()


def left_alone(exercise: Exercise, stop: threading.Event) -> Performance:
    """The run of a trainee who gives no order, as far as it has come when `stop` is set."""
    run = Attempt(exercise, "", "hidden")
    while not (run.finished or stop.is_set()):
        run.step()
    return Performance(run.start, run.desk.log.entries)


def _opening(exercise: Exercise) -> Situation:
    """The empty station, before the first train and the first news."""
    empty = before_first_train(Situation(exercise.stage))
    times = [exercise.start, *(incident.time for incident in exercise.incidents)]
    return replace(empty, now=min(empty.now or 0, min(times) - 1))
