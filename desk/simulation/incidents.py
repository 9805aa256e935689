"""What befalls the railway. Nobody knows of an incident before its time."""

from collections.abc import Iterable
from dataclasses import dataclass

from desk.day.events import Closed, DelayReported, Reopened, TrainCancelled
from railway.running.situation import Actual, Situation
from railway.words import tr

News = DelayReported | TrainCancelled | Closed | Reopened


@dataclass(frozen=True)
class Incident:
    time: int
    news: News


def with_news(situation: Situation, incidents: Iterable[Incident]) -> Situation:
    """The situation with every incident known beforehand."""
    for incident in incidents:
        if why_too_late(situation, incident.news) is None:
            situation = incident.news.apply(situation)
    return situation


def why_too_late(situation: Situation, news: News) -> str | None:
    """Why news can no longer be true, or None where it can."""
    if isinstance(news, Closed | Reopened):
        return None
    if situation.report(news.train).cancelled:
        return tr("{train} is cancelled", train=news.train)
    actual = situation.actuals.get(news.train, Actual())
    if actual.departure is not None:
        return tr("{train} has already left", train=news.train)
    at_platform = isinstance(news, DelayReported) and news.at_departure
    if actual.entry is not None and not at_platform:
        return tr("{train} is already past the signal", train=news.train)
    return None
