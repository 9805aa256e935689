"""What the dispatcher has laid down that still binds the plan, and how each is lifted."""

from collections.abc import Callable, Iterator
from functools import partial
from typing import NamedTuple

from desk.day import decisions
from desk.day.events import Closed, DelayReported, Event, Reopened, ReportWithdrawn, TrainCancelled
from desk.day.rulings import ConnectionDecided, CutShort, Overridden
from desk.day.stock_orders import run_through
from railway.judging.judge import Judge
from railway.running.situation import Report


class OrderInForce(NamedTuple):
    words: str
    trains: tuple[str, ...]
    lift: Callable[[], Event]


def orders_in_force(judge: Judge) -> Iterator[OrderInForce]:
    """Fixed choices first. What concerns only the past is left out."""
    situation, calls = judge.situation, judge.in_force.calls
    now = situation.now

    def is_ahead(train: str) -> bool:
        return train in calls and (now is None or calls[train].occupied_until > now)

    for train in filter(is_ahead, situation.fixed):
        words = Overridden(train, situation.fixed).describe()
        yield OrderInForce(words, (train,), partial(decisions.release, judge, train))
    for (feeder, train), hold in situation.verdicts.items():
        if is_ahead(train) and train not in judge.past.departures:
            lift = partial(decisions.connection_verdict, judge, feeder, train, hold=None)
            words = ConnectionDecided(feeder, train, hold).describe()
            yield OrderInForce(words, (train, feeder), lift)
    for closure in situation.closures:
        if now is None or closure.end > now:
            yield OrderInForce(Closed(closure).describe(), (), partial(Reopened, closure, now))
    for cut in cuts(judge):
        trains = tuple(filter(None, (cut.ending, cut.starting)))
        if any(map(is_ahead, trains)):
            yield OrderInForce(cut.describe(), trains, partial(run_through, judge, *trains))
    for train, report in situation.reports.items():
        is_cut = report.ends_here or report.starts_here
        is_news = not is_cut or report.delay or report.departure_delay
        if (is_ahead(train) and is_news) or report.cancelled:
            words = _reported(train, report).describe()
            yield OrderInForce(words, (train,), partial(ReportWithdrawn, train))


def cuts(judge: Judge) -> Iterator[CutShort]:
    """The trains that are cut short. The two halves of a turn stand and fall together."""
    reports, agreed = judge.situation.reports, judge.situation.agreed
    ending = [train for train, report in reports.items() if report.ends_here]
    for train in (train for train, report in reports.items() if report.starts_here):
        source = next((by for by in agreed.choice(train).formed_from or () if by in ending), "")
        if source:
            ending.remove(source)
        yield CutShort(source, train, turned=(source, train) if source else None)
    yield from map(CutShort, ending)


def _reported(train: str, report: Report) -> Event:
    if report.cancelled:
        return TrainCancelled(train)
    if report.departure_delay > report.delay:
        return DelayReported(train, report.departure_delay, at_departure=True)
    return DelayReported(train, report.delay)
