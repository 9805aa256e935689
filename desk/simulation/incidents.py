"""What befalls the railway. Nobody knows of an incident before its time."""

from collections.abc import Iterable
from dataclasses import dataclass

from desk.day.events import Closed, DelayReported, Reopened, TrainCancelled
from desk.day.gate import why_impossible
from railway.running.situation import Situation

News = DelayReported | TrainCancelled | Closed | Reopened


@dataclass(frozen=True)
class Incident:
    """News, and when it breaks."""

    time: int
    news: News


def with_news(situation: Situation, incidents: Iterable[Incident]) -> Situation:
    """The situation with every incident known beforehand."""
    for incident in incidents:
        if why_impossible(situation, incident.news) is None:
            situation = incident.news.apply(situation)
    return situation
