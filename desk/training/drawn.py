"""Random delays for an exercise, as rows that its author could have written."""

from collections.abc import Collection, Iterable, Iterator

from desk.day.events import DelayReported
from desk.simulation.delays import lateness_by_category, random_incidents
from desk.simulation.incidents import Incident
from desk.training.checking import last_chance
from desk.training.exercise import Exercise
from railway.clock import whole_minute
from railway.running.situation import Situation

# Few trains are often all punctual, and a draw that adds nothing looks like a fault.
_MOST_DRAWS = 50


def drawn_delays(exercise: Exercise, seed: int) -> list[Incident]:
    """The simulator's estimates, for the trains still to come at the start that no row names."""
    stage, start = exercise.stage, exercise.start
    punctual, lateness = Situation(stage), lateness_by_category(stage)
    named = {getattr(incident.news, "train", None) for incident in exercise.incidents}
    due = {train.name for train in stage.trains if train.time <= exercise.end} - named
    to_come = {name for name in due if last_chance(punctual, DelayReported(name, 0)) >= start}
    days = (random_incidents(punctual, lateness, seed, day) for day in range(_MOST_DRAWS))
    return next(filter(None, (list(_heard(day, to_come, start)) for day in days)), [])


def _heard(day: Iterable[Incident], trains: Collection[str], start: int) -> Iterator[Incident]:
    """On the minute, and not before the start. Of estimates that then coincide, the last stands."""
    latest = {
        (max(start, whole_minute(each.time)), each.news.train): each.news.seconds
        for each in day
        if isinstance(each.news, DelayReported) and each.news.train in trains
    }
    said = dict.fromkeys(trains, 0)
    for (time, train), delay in latest.items():
        if delay != said[train]:
            said[train] = delay
            yield Incident(time, DelayReported(train, delay))
