"""Which hours a what-if covers, and the words that say so."""

from collections.abc import Sequence
from dataclasses import replace

from desk.day.days import first_clock
from desk.records.closures import closure_lines
from desk.records.shift import Period
from railway.clock import HOUR, MINUTE, hm
from railway.errors import InputError
from railway.judging.judge import Judge
from railway.running.plan import NO_CHOICE
from railway.running.situation import ON_TIME, Situation
from railway.station.model import Station
from railway.words import listed, tr

# A study begins this long before its train is due, and ends no sooner after the train has gone.
_MARGIN = 30 * MINUTE


def timetable_hours(station: Station) -> Period:
    """In whole hours, from the first train to the last."""
    first = min((train.time for train in station.trains), default=0)
    last = max((train.last_time for train in station.trains), default=0)
    return Period(max(0, first) // HOUR * HOUR, (last // HOUR + 1) * HOUR)


def hours_of(situation: Situation) -> Period:
    """What its figures cover: the window, or with no clock the whole day."""
    if situation.now is None or situation.edge is None:
        return timetable_hours(situation.station)
    return Period(situation.now, situation.edge)


def typed(hours: Period) -> str:
    """As the commands take a period, and as files have it."""
    return f"{hm(hours.start)}-{hm(hours.end)}"


def hours_text(situation: Situation) -> str:
    """Its hours, and whether they are the whole day."""
    if situation.now is None:
        return tr("Whole day, {hours}", hours=hours_of(situation))
    return tr("{hours} only", hours=hours_of(situation))


def over(situation: Situation, hours: Period | None) -> Situation:
    """The same day with these hours as its window, or with None the whole of it."""
    if hours is None:
        return replace(situation, now=None, presumed={})
    if hours.end <= hours.start:
        raise InputError(tr("The period must end after it starts."))
    return replace(situation, now=hours.start, horizon=hours.end - hours.start, presumed={})


def judge_of_hours(situation: Situation) -> Judge:
    """Without the orders for trains beyond the window, whose price is no part of these hours.

    Swaps and shunts stay, since they tie trains of different hours together.
    """
    judge, agreed = Judge(situation), situation.agreed
    later = {*agreed.choices, *situation.fixed} - judge.window - agreed.diagram.keys()
    if situation.now is None or not later:
        return judge
    fixed = {name: choice for name, choice in situation.fixed.items() if name not in later}
    agreed = agreed.with_choices(dict.fromkeys(later, NO_CHOICE))
    return Judge(replace(situation, agreed=agreed, fixed=fixed))


def following(situation: Situation, name: str, delays: Sequence[int]) -> Situation:
    """With a window that holds the train however late it is. A clock that suits it stays."""
    train, now = situation.station.train(name), situation.now
    gone = train.last_time + max(0, *delays)
    if now is None or not train.time - situation.horizon < now <= gone:
        now = max(0, train.time + min(0, *delays) - _MARGIN) // MINUTE * MINUTE
    return replace(situation, now=now, horizon=max(situation.horizon, gone + _MARGIN - now))


def closures_left_out(situation: Situation) -> list[str]:
    """The closures that reach beyond the window, so that its figures miss a part of them."""
    hours = hours_of(situation)
    closures = (c for c in situation.closures if c.start not in hours or c.end not in hours)
    if situation.now is None or not (closed := " ".join(closure_lines(closures))):
        return []
    return [tr("{closure} Only what falls in {hours} is counted.", closure=closed, hours=hours)]


def reports_left_out(situation: Situation) -> list[str]:
    """The delays and cancellations that lie outside the window, so that its figures miss them."""
    hours = hours_of(situation)
    trains = [
        train.name
        for train in situation.station.trains
        if (report := situation.reports.get(train.name, ON_TIME)) != ON_TIME
        and train.time not in hours
        and train.last_time + report.delay not in hours
    ]
    if situation.now is None or not trains:
        return []
    return [tr("Reported, but outside {hours}: {trains}.", hours=hours, trains=listed(trains))]


def first_of_note(situations: Sequence[Situation]) -> int:
    """When the first closure or report within their hours takes effect; with none, their start."""
    hours = hours_of(situations[0])
    times = [closure.start for each in situations for closure in each.closures] or [
        train.time
        for each in situations
        for train in each.station.trains
        if train.name in each.reports
    ]
    usual = first_clock(situations[0].station) if situations[0].now is None else hours.start
    return min((time for time in times if time in hours), default=usual)
