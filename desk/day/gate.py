"""The one gate for events: whether a thing can be true, given all that has been recorded.

The window, the commands, the API, feeds and the simulator all pass through it. A stored log does
not: it is replayed as it was written.
"""

from collections.abc import Collection

from desk.day.events import (
    Closed,
    DelayReported,
    Event,
    FeedRead,
    ReportWithdrawn,
    TrainCancelled,
    TrainMoved,
)
from desk.day.remarks import Noted
from desk.day.rulings import Accepted, ConnectionDecided, CutShort, Overridden, RunsThrough
from railway.clock import DAY, hm
from railway.errors import InputError
from railway.running.diagram import stock_of_the_day, stock_today
from railway.running.forecast import forecast
from railway.running.moves import Call
from railway.running.outlook import Outlook
from railway.running.past import recorded_past
from railway.running.plan import NO_CHOICE
from railway.running.situation import ON_TIME, Actual, Closure, Situation
from railway.station.stock import stock_of
from railway.words import later, tr

_OWN = later("{train} cannot leave at {time}, before it arrives at {arrival}")
_STOCK = later("{train} cannot leave at {time}, before {other} arrives at {arrival}")


def admit(situation: Situation, event: Event) -> Situation:
    """The situation after an event. One that cannot be true raises `InputError` with the reason."""
    if cause := why_impossible(situation, event):
        raise InputError(cause)
    return event.apply(situation)


def why_impossible(situation: Situation, event: Event) -> str | None:
    """Why an event cannot be true, or None where it can. An unknown name raises `InputError`."""
    match event:
        case DelayReported(train):
            cause = _why_no_delay(situation, event)
        case TrainCancelled(train, cancelled, since):
            is_standing = since is not None
            cause = _why_too_late(situation, train, at_platform=is_standing) if cancelled else None
        case CutShort(ending, starting, amendment):
            trains = {*filter(None, (ending, starting)), *amendment.choices}
            return _why_not_cut(situation, event) or _why_against_the_record(
                situation, event, trains
            )
        case TrainMoved(train):
            cause = _why_no_move(situation, event)
        case ReportWithdrawn(train):
            cause = None
        case RunsThrough(whole):
            return _why_against_the_record(situation, event, whole)
        case FeedRead(reports):
            return _why_against_the_record(situation, event, reports)
        case Overridden(_, fixed, amendment):
            return _why_against_the_record(situation, event, {*fixed, *amendment.choices})
        case Accepted(amendment=amendment) | ConnectionDecided(amendment=amendment):
            return _why_against_the_record(situation, event, amendment.choices)
        case _:
            return _why_ill_formed(situation, event)
    return cause or _why_against_the_record(situation, event, [situation.station.train(train).name])


def sifted(situation: Situation, reading: FeedRead) -> tuple[FeedRead, list[str]]:
    """A feed's reports less those that cannot be true, and why each of those cannot."""
    causes = {
        train: cause
        for train, report in reading.reports.items()
        if (cause := why_impossible(situation, FeedRead({train: report})))
    }
    kept = {train: report for train, report in reading.reports.items() if train not in causes}
    return FeedRead(kept), list(causes.values())


def _why_no_delay(situation: Situation, delay: DelayReported) -> str | None:
    train = situation.station.train(delay.train)
    if abs(delay.seconds) > DAY:
        return tr("a delay cannot be longer than a day")
    if delay.at_departure and train.departure is None:
        stock = stock_today(situation, train.name)
        for name in stock.exits if stock else ():
            if situation.actuals.get(name, Actual()).departure is not None:
                return tr("{train} has already left", train=name)
    return _why_too_late(situation, train.name, at_platform=delay.at_departure)


def _why_not_cut(situation: Situation, cut: CutShort) -> str | None:
    for name in filter(None, (cut.ending, cut.starting)):
        train, report = situation.station.train(name), situation.report(name)
        if not train.runs_through or report.ends_here or report.starts_here:
            return tr("{train} is no through train", train=name)
        if cause := _why_too_late(situation, name, at_platform=name == cut.ending):
            return cause
    return None


def _why_too_late(situation: Situation, train: str, *, at_platform: bool = False) -> str | None:
    """A move that is only forecast stands in the way of no news: the news corrects it."""
    if situation.reports.get(train, ON_TIME).cancelled:
        return tr("{train} is cancelled", train=train)
    actual = situation.actuals.get(train, Actual())
    if actual.departure is not None:
        return tr("{train} has already left", train=train)
    if actual.entry is not None and not at_platform:
        return tr("{train} is already past the signal", train=train)
    return None


def _why_ill_formed(situation: Situation, event: Event) -> str | None:
    """For the events that no record can contradict."""
    match event:
        case Closed(closure):
            return _why_no_closure(closure)
        case Noted(text, train):
            if train is not None:
                situation.station.train(train)
            return None if text.strip() else tr("a note needs some words")
    return None


def _why_no_closure(closure: Closure) -> str | None:
    if closure.end <= closure.start:
        return tr("a closure must end after it starts")
    if closure.traps and closure.kind != "track":
        return tr("only a track can trap a train")
    return None


def _why_no_move(situation: Situation, move: TrainMoved) -> str | None:
    stock, now = stock_today(situation, move.train), situation.now
    if stock is None:
        return tr("{train} is cancelled", train=move.train)
    if now is not None:
        # A signal box records an entry as it sets the route.
        leg = stock.entries.get(move.train) if situation.observed else None
        begun = move.entry and move.entry - (leg.way.setting if leg else 0), move.departure
        if any(time is not None and time > now for time in begun):
            return tr("{train} has not made that move by {time}", train=move.train, time=hm(now))
    pins = {situation.fixed.get(train.name, NO_CHOICE).track for train in stock.trains} - {None}
    if move.track and pins and move.track not in pins and not move.retracked:
        words = {"train": move.train, "track": pins.pop()}
        return tr("{train} is pinned to track {track}: withdraw the pin first", **words)
    return None


def _why_against_the_record(
    situation: Situation, event: Event, trains: Collection[str]
) -> str | None:
    """No event undoes a recorded move, or has a train leave before it came."""
    known = situation.station.train_by_name
    stocks = [stock_of(situation.station, name) for name in trains if name in known]
    stocks += stock_of_the_day(situation, trains) if situation.agreed.diagram else ()
    recorded = {*situation.actuals, *(trains if isinstance(event, TrainMoved) else ())}
    names = {
        train.name
        for stock in stocks
        if any(member.name in recorded for member in stock.trains)
        for train in stock.trains
    }
    if not names:
        return None
    was, will_be = _calls(situation, names), _calls(event.apply(situation), names)
    # An old log may hold a contradiction already, which must not bar every later event.
    fresh = [c for c in _contradictions(will_be) if c not in _contradictions(was)]
    undone = (
        _why_undone(call, will_be.get(name), may_retrack=isinstance(event, TrainMoved))
        for name, call in was.items()
    )
    return next(filter(None, (*fresh, *undone)), None)


def _calls(situation: Situation, trains: Collection[str]) -> dict[str, Call]:
    outlook = Outlook(situation, trains)
    return dict(forecast(outlook, situation.agreed, recorded_past(outlook)).calls)


def _contradictions(calls: dict[str, Call]) -> list[str]:
    causes = []
    for name, call in calls.items():
        if call.leaving and call.leaving.made:
            for by, _ in call.stock.exits[name].dwells:
                if (arrival := calls[by].move(outbound=False).end) > call.leaving.time:
                    words = {"train": name, "other": by, "time": hm(call.leaving.time)}
                    causes.append(tr(_OWN if by == name else _STOCK, arrival=hm(arrival), **words))
    return causes


def _why_undone(was: Call, will_be: Call | None, *, may_retrack: bool) -> str | None:
    name = was.train.name
    for old, new, cause in (
        (was.leaving, will_be and will_be.leaving, tr("{train} has already left", train=name)),
        (
            was.entering,
            will_be and will_be.entering,
            tr("{train} is already past the signal", train=name),
        ),
    ):
        if old and old.made:
            if will_be is None or new is None:
                return cause
            if not may_retrack and (was.track, old.way) != (will_be.track, new.way):
                return cause
    return None
