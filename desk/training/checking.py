"""Warnings for an exercise's author, from running it with no orders."""

import threading
from dataclasses import replace

from desk.day.desk import Desk
from desk.day.events import Closed, DelayReported, Reopened, TrainCancelled
from desk.day.gate import why_impossible
from desk.day.hindsight import why_no_effect
from desk.simulation.incidents import Incident, with_news
from desk.training.attempt import Attempt, left_alone
from desk.training.exercise import INCIDENTS, Exercise
from desk.training.marking import LEAST_STAKE, can_be_marked
from desk.training.takeovers import Takeovers
from railway.clock import FURTHER_NOTICE, hm
from railway.errors import Fault
from railway.judging.judge import Judge
from railway.running.outlook import Outlook
from railway.running.situation import Closure, Situation
from railway.words import tr


def warnings(exercise: Exercise, stop: threading.Event | None = None) -> list[Fault]:
    """Each incident that has no effect, and why; and an exercise with nothing at stake.

    Once `stop` is set, the answer is worthless.
    """
    trial = _Trial(exercise, stop or threading.Event())
    rows = exercise.incident_rows or [None] * len(exercise.incidents)
    found = [
        Fault(cause, INCIDENTS.name, row, "subject")
        for place, row in enumerate(rows)
        if not trial.stop.is_set() and (cause := trial.why_no_effect(place))
    ]
    found.sort(key=lambda fault: fault.row or 0)
    if trial.idle.loss < LEAST_STAKE:
        cause = tr("With no orders, under a minute is lost: the exercise can give no points.")
        found.append(Fault(cause, INCIDENTS.name))
    return found


def stakes(exercise: Exercise, stop: threading.Event) -> str:
    """The two ends of the exercise's scale of points. It takes a run of the optimiser."""
    idle = left_alone(exercise, stop).loss
    best = Takeovers(Attempt(exercise, "", "hidden"), stop).optimised(0).loss
    told = tr("Doing nothing loses {idle:.1f} min, the optimiser {best:.1f}.", idle=idle, best=best)
    if can_be_marked(idle, best):
        return told
    return f"{told} {tr('With under a minute to be saved, there are no points.')}"


def foreseen(exercise: Exercise) -> Situation:
    """The exercise with all its incidents known, less the news that would come too late."""
    situation = Situation(exercise.stage)
    for incident in exercise.incidents:
        news = incident.news
        if isinstance(news, Closed | Reopened) or incident.time <= last_chance(situation, news):
            situation = with_news(situation, [incident])
    return situation


def last_chance(situation: Situation, news: DelayReported | TrainCancelled) -> int:
    """The latest time at which news of a train finds it, however well it is dispatched."""
    expected = Outlook(situation, [news.train]).expected
    if (own := expected.get(news.train)) is None:
        return FURTHER_NOTICE
    stock, at_platform = own.stock, isinstance(news, DelayReported) and news.at_departure
    leg = (None if at_platform else stock.entries.get(news.train)) or stock.exits.get(news.train)
    legs = [leg] if leg else stock.exits.values()
    moves = (expected[e.name].time(outbound=e.way.outbound) - e.way.setting for e in legs)
    return min(moves, default=FURTHER_NOTICE)


class _Trial:
    def __init__(self, exercise: Exercise, stop: threading.Event) -> None:
        self.exercise, self.stop = exercise, stop
        self.idle = left_alone(exercise, stop)

    def why_no_effect(self, place: int) -> str | None:
        incidents = self.exercise.incidents
        incident, news = incidents[place], incidents[place].news
        heard = (e for e in self.idle.entries if (e.clock, e.event) == (incident.time, news))
        if incident in incidents[:place]:
            return tr("No effect: it repeats another incident.")
        if (entry := next(heard, None)) is None:
            cause = why_impossible(self.idle.situation_at(incident.time), news)
            cause = cause or tr("the last train has gone")
            return tr("No effect: by {time}, {cause}.", time=hm(incident.time), cause=cause)
        if isinstance(news, Closed):
            return self._why_in_no_way(incident, news.closure)
        if isinstance(news, Reopened):
            return None
        before = Desk(self.idle.start).situation_after(self.idle.entries[: entry.number - 1], None)
        if incident.time > (latest := last_chance(before, news)):
            return tr(
                "No effect unless {train} is kept waiting: it can go at {time}.",
                train=news.train, time=hm(latest),
            )  # fmt: skip
        if isinstance(news, TrainCancelled):
            return None
        if any(_replaces(other, incident.time, news) for other in incidents[place + 1 :]):
            return tr("No effect: another estimate replaces it at once.")
        return self._why_absorbed(before, news)

    def _why_absorbed(self, before: Situation, delay: DelayReported) -> str | None:
        if delay.at_departure:
            # A late arrival hides it only if that estimate does not come down.
            least = min(s.report(delay.train).delay for s in (before, self.idle.judge.situation))
            before = DelayReported(delay.train, least).apply(before)
        return why_no_effect(Judge(before, [delay.train]), delay)

    def _why_in_no_way(self, incident: Incident, closure: Closure) -> str | None:
        """A place that no train needs may still be closed on purpose, to take a choice away."""
        others = tuple(each for each in self.exercise.incidents if each != incident)
        without = left_alone(replace(self.exercise, incidents=others), self.stop)
        if without.judge.situation.actuals != self.idle.judge.situation.actuals:
            return None
        calls = self.idle.judge.in_force.calls.values()
        first = min((call.occupied_from for call in calls), default=0)
        if not closure.covers(first, max((call.occupied_until for call in calls), default=0)):
            return tr("No effect: no train of the exercise runs while it is closed.")
        return tr("It delays no train: it can only take a choice away.")


def _replaces(other: Incident, time: int, delay: DelayReported) -> bool:
    return (
        other.time == time
        and isinstance(other.news, DelayReported)
        and (other.news.train, other.news.at_departure) == (delay.train, delay.at_departure)
        and other.news != delay
    )
