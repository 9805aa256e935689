"""A finished run beside other ways through the same incidents, with its lessons and points."""

import threading
from collections.abc import Callable
from dataclasses import dataclass, replace

from desk.simulation.dispatcher import Dispatcher
from desk.training import marking
from desk.training.attempt import Attempt
from desk.training.lessons import Lesson, lessons
from desk.training.performance import Performance
from desk.training.slips import slips
from desk.training.takeovers import Takeovers


@dataclass(frozen=True)
class Debrief:
    """Five ways through an exercise, with the trainee's lessons and points."""

    trainee: Performance
    idle: Performance
    rules: Performance
    optimiser: Performance
    hindsight: Performance
    is_hindsight_proved: bool
    # None where there was nothing to be saved.
    points: int | None
    lessons: tuple[Lesson, ...] = ()

    @property
    def behind(self) -> float:
        """The minutes that the trainee lost beyond the optimiser."""
        return max(0.0, round(self.trainee.loss - self.optimiser.loss, 1))

    @property
    def untold(self) -> float:
        """Those of them that no lesson accounts for."""
        return round(self.behind - sum(lesson.loss for lesson in self.lessons), 1) + 0.0


def debrief(
    run: Attempt,
    stop: threading.Event | None = None,
    on_progress: Callable[[float], None] = lambda _: None,
    on_marked: Callable[[Debrief], None] = lambda _: None,
) -> Debrief:
    """Lessons take longest, so `on_marked` has the rest first. `stop` voids the answer."""
    takeovers = Takeovers(run, stop or threading.Event())
    trainee, idle, optimiser = takeovers.trainee, takeovers.left_alone(), takeovers.optimised(0)
    rules = takeovers.played(Dispatcher("rules"))
    hindsight, is_proved = takeovers.hindsight()
    best = min(hindsight, optimiser, rules, trainee, idle, key=lambda each: each.loss)
    is_proved = is_proved and best is hindsight
    points = marking.points(trainee.loss, idle.loss, optimiser.loss, run.requests)
    on_marked(marked := Debrief(trainee, idle, rules, optimiser, best, is_proved, points))
    return replace(marked, lessons=lessons(trainee, slips(takeovers, on_progress)))
