"""The desk's own event for each of the API's, and for taking one back."""

from dataclasses import replace

from desk.api.events import (
    Arrival,
    Cancellation,
    Closure,
    Delay,
    Departure,
    Diversion,
    EndHere,
    ForbiddenLink,
    Link,
    Pin,
    Reserve,
    Sharing,
    ShortTurn,
    Shunt,
    Staging,
    StartHere,
)
from desk.api.values import as_name, as_time, checked
from desk.day import decisions, events, rulings, stock_orders
from railway.clock import MINUTE
from railway.errors import InputError
from railway.judging.judge import Judge
from railway.running.plan import NO_CHOICE, Choice
from storage.tables import cells


def event_for(judge: Judge, event: object) -> events.Event:
    """What the desk records when the event is applied."""
    match event:
        case Delay(train, minutes, at_departure=at_departure):
            seconds = round(checked(cells.signed_number, minutes) * MINUTE)
            return events.DelayReported(as_name(train), seconds, at_departure)
        case Cancellation(train):
            recorded = as_name(train) in judge.situation.actuals
            starts_here = judge.station.train(as_name(train)).arrival is None
            return stock_orders.cancellation(
                judge, as_name(train), standing=recorded and starts_here
            )
        case Closure():
            return _closed(judge, event)
        case Pin(train, track):
            track = judge.station.track(as_name(track)).name
            return decisions.move_to_track(judge, as_name(train), track)
        case Diversion(train, line, outbound=outbound):
            return decisions.divert(judge, as_name(train), as_name(line), outbound=outbound)
        case Arrival(train, time, track=track):
            track = None if track is None else as_name(track)
            return decisions.movement(
                judge, as_name(train), as_time(time), leaving=False, track=track
            )
        case Departure(train, time):
            return decisions.movement(judge, as_name(train), as_time(time), leaving=True)
    return _on_stock(judge, event)


def _on_stock(judge: Judge, event: object) -> events.Event:
    match event:
        case Link(departure, arrival):
            return stock_orders.form(judge, as_name(departure), as_name(arrival))
        case ForbiddenLink(departure, arrival):
            other = None if arrival is None else as_name(arrival)
            return stock_orders.forbid(judge, as_name(departure), other)
        case Reserve(train, name):
            return stock_orders.reserve(judge, as_name(train), as_name(name))
        case Shunt(train, None):
            return stock_orders.take_away(judge, as_name(train))
        case Shunt(train, place):
            return stock_orders.shunt(judge, as_name(train), as_name(place))
        case Staging(train, time):
            return decisions.override(judge, as_name(train), entry=as_time(time))
        case Sharing(train, other):
            return stock_orders.share(judge, as_name(train), as_name(other))
        case EndHere(train):
            return stock_orders.cut_short(judge, ending=as_name(train))
        case StartHere(train):
            return stock_orders.cut_short(judge, starting=as_name(train))
        case ShortTurn(arriving, departing):
            return stock_orders.turn(judge, as_name(arriving), as_name(departing))
    raise TypeError(f"{event!r} is not one of Perron's events")


def withdrawal_of(judge: Judge, event: object) -> events.Event:
    """What the desk records to take the event back. One that is not in force is refused."""
    situation = judge.situation
    match event:
        case Cancellation(train):
            if situation.report(as_name(train)).cancelled:
                return events.TrainCancelled(as_name(train), cancelled=False)
        case Closure():
            if (closure := _closed(judge, event).closure) in situation.closures:
                return events.Reopened(closure, situation.now)
        case Pin(train, track):
            if situation.fixed.get(as_name(train), NO_CHOICE).track == as_name(track):
                return decisions.release(judge, as_name(train))
        case Diversion(train, line, outbound=outbound):
            leg = judge.call(as_name(train)).stock.leg(as_name(train), outbound=outbound)
            fixed = situation.fixed.get(leg.name, NO_CHOICE) if leg else NO_CHOICE
            if leg and fixed.line(outbound=outbound) == as_name(line):
                left = replace(fixed, to_line=None) if outbound else replace(fixed, from_line=None)
                return rulings.Overridden(leg.name, {leg.name: left})
        case _:
            if withdrawal := _withdrawal_on_stock(judge, event):
                return withdrawal
    raise InputError(f"{event!r} is not in force")


def _withdrawal_on_stock(judge: Judge, event: object) -> events.Event | None:
    match event:
        case Link(train) | ForbiddenLink(train) | Reserve(train) | Shunt(train) | Staging(train):
            freed = decisions.release(judge, as_name(train))
            # An order on stock may be kept under any of the trains that share it.
            fixed = (judge.situation.fixed.get(name, NO_CHOICE) for name in freed.fixed)
            return freed if any(_holds(choice, event) for choice in fixed) else None
        case Sharing(train, other):
            track = judge.call(as_name(other)).track
            is_there = judge.situation.fixed.get(as_name(train), NO_CHOICE).track == track
            return decisions.release(judge, as_name(train)) if is_there else None
        case EndHere(train):
            return _running_through(judge, ending=as_name(train))
        case StartHere(train):
            return _running_through(judge, starting=as_name(train))
        case ShortTurn(arriving, departing):
            return _unturned(judge, as_name(arriving), as_name(departing))
    raise TypeError(f"{event!r} is not an order that can be withdrawn")


def _holds(fixed: Choice, order: Link | ForbiddenLink | Reserve | Shunt | Staging) -> bool:
    match order:
        case Link(_, arrival):
            return as_name(arrival) in (fixed.formed_from or ())
        case ForbiddenLink(_, arrival):
            return bool(fixed.barred) if arrival is None else as_name(arrival) in fixed.barred
        case Reserve(_, name):
            return fixed.reserve == as_name(name)
        case Shunt():
            return fixed.shunt is not None
        case Staging(_, time):
            return fixed.entry == as_time(time)


def _running_through(judge: Judge, *, ending: str = "", starting: str = "") -> events.Event | None:
    report = judge.situation.report
    halves = (ending, report(ending).ends_here), (starting, report(starting).starts_here)
    cut = tuple(train for train, is_cut in halves if is_cut)
    return stock_orders.run_through(judge, *cut) if cut else None


def _unturned(judge: Judge, arriving: str, departing: str) -> events.Event | None:
    if _running_through(judge, ending=arriving, starting=departing) is None:
        # Where neither ran through, the turn was only a link.
        return _withdrawal_on_stock(judge, Link(departing, arriving))
    return stock_orders.run_through(judge, arriving, departing)


def _closed(judge: Judge, closure: Closure) -> events.Closed:
    start, end = as_time(closure.start), None if closure.end is None else as_time(closure.end)
    return decisions.closing(
        judge.situation, as_name(closure.place), start, end, traps=closure.traps
    )
