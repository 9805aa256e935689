"""What training keeps in the database: instructors' exercises, runs under way, and results."""

from dataclasses import dataclass
from datetime import datetime

from desk.training.attempt import AdviceMode, Attempt, SavedAttempt
from desk.training.debrief import Debrief
from desk.training.exercise import Exercise, read_exercise
from desk.training.marking import PASS_MARK, can_be_marked
from railway.words import tr
from storage.database.store import Store, timestamp
from storage.tables.sheet import Sheet

_EXERCISE, _UNDER_WAY, _RESULTS, _FINISHED = "exercise", "run", "results", "finished run"


@dataclass(frozen=True)
class Result:
    """What is kept of a finished run."""

    exercise: str
    finished: str
    points: int
    advice: AdviceMode
    requests: int
    # Minutes lost, by the trainee and by the optimiser.
    loss: float
    optimiser_loss: float
    incidents_put_in: int = 0
    # What doing nothing lost. A result without it has points on the earlier scale, which compared
    # the trainee with the optimiser alone.
    idle_loss: float | None = None

    @classmethod
    def of(cls, run: Attempt, debrief: Debrief) -> "Result":
        """As of now."""
        return cls(
            run.exercise.title, timestamp(), debrief.points or 0, run.advice, run.requests,
            debrief.trainee.loss, debrief.optimiser.loss, len(run.put_in), debrief.idle.loss,
        )  # fmt: skip

    @property
    def is_on_earlier_scale(self) -> bool:
        return self.idle_loss is None

    @property
    def has_points(self) -> bool:
        return self.idle_loss is None or can_be_marked(self.idle_loss, self.optimiser_loss)

    @property
    def counts_as_best(self) -> bool:
        """Not with the advice in view, nor where the exercise was changed under way."""
        return self.has_points and self.advice != "shown" and not self.incidents_put_in

    @property
    def passes(self) -> bool:
        return self.counts_as_best and not self.is_on_earlier_scale and self.points >= PASS_MARK

    @property
    def mark(self) -> str:
        """The points, with what must be known to read them."""
        if self.is_on_earlier_scale:
            return tr("{points} (earlier scale)", points=self.points)
        if not self.has_points:
            return tr("No points")
        return tr("{points}, passed", points=self.points) if self.passes else str(self.points)

    @property
    def when(self) -> str:
        """When it was finished, in local time."""
        return f"{datetime.fromisoformat(self.finished).astimezone():%Y-%m-%d %H:%M}"


class Library:
    """The exercises, runs and results in one database."""

    def __init__(self, store: Store) -> None:
        self._store = store

    def titles(self) -> list[str]:
        return sorted(self._store.document_names(_EXERCISE))

    def exercise(self, title: str) -> Exercise:
        return read_exercise(self._store.document(_EXERCISE, title, dict[str, Sheet]) or {})

    def keep_exercise(self, exercise: Exercise) -> None:
        self._store.save_document(_EXERCISE, exercise.title, exercise.tables())

    def delete_exercise(self, title: str) -> None:
        self._store.delete_document(_EXERCISE, title)

    def keep_run(self, run: Attempt) -> None:
        """Each trainee has one run of each exercise under way."""
        self._store.save_document(_UNDER_WAY, _key(run.trainee, run.exercise.title), run.saved())

    def run_under_way(self, trainee: str, title: str) -> SavedAttempt | None:
        return self._store.document(_UNDER_WAY, _key(trainee, title), SavedAttempt)

    def is_under_way(self, trainee: str, title: str) -> bool:
        return _key(trainee, title) in self._store.document_names(_UNDER_WAY)

    def resume(self, saved: SavedAttempt) -> Attempt:
        with self._store.decoding():
            return Attempt.resume(saved)

    def trainees(self) -> list[str]:
        """Those with a run under way or a result, the latest first."""
        running = (name.split("\n")[0] for name in self._store.document_names(_UNDER_WAY))
        return list(dict.fromkeys((*running, *self._store.document_names(_RESULTS))))

    def results(self, trainee: str) -> list[Result]:
        return self._store.document(_RESULTS, trainee, list[Result]) or []

    def finished_run(self, trainee: str, index: int) -> SavedAttempt | None:
        """The run behind one of the trainee's results, to be debriefed again."""
        return self._store.document(_FINISHED, _key(trainee, index), SavedAttempt)

    def keep_result(self, run: Attempt, result: Result) -> None:
        title, results = run.exercise.title, self.results(run.trainee)
        with self._store.transaction():
            self._store.save_document(_FINISHED, _key(run.trainee, len(results)), run.saved())
            self._store.save_document(_RESULTS, run.trainee, [*results, result])
            self._store.delete_document(_UNDER_WAY, _key(run.trainee, title))


def _key(trainee: str, what: str | int) -> str:
    return f"{trainee}\n{what}"
