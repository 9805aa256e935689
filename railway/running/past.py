"""Which moves have already been made."""

from collections.abc import Mapping
from dataclasses import replace

from railway.running.forecast import Call, Forecaster
from railway.running.outlook import Outlook, Past
from railway.running.plan import Plan
from railway.station.model import Station
from railway.station.stock import Stock


def settle_past(outlook: Outlook) -> Past:
    """The recorded moves and, unless every move is recorded, those forecast before now."""
    situation = outlook.situation
    actuals, now = situation.actuals, situation.now
    entries = {name: at.entry for name, at in actuals.items() if at.entry is not None}
    departures = {name: at.departure for name, at in actuals.items() if at.departure is not None}
    if now is None or situation.observed:
        return Past(entries, departures, now=now)

    plan, waiting = situation.agreed, frozenset[str]()
    while True:
        past = _as_forecast(outlook, plan, Past(entries, departures), now)
        feeders = {rule.connection.feeder for rule in outlook.waiting if rule.due}
        if feeders.isdisjoint(past.blocked - waiting):
            return replace(past, blocked=past.blocked | waiting)
        # A train that waits for a feeder still at the signal has not left on the strength of it.
        waiting |= past.blocked
        plan = plan.with_choices(
            {name: replace(plan.choice(name), entry=now, queues_from=now) for name in past.blocked}
        )


def deadlocked(station: Station, past: Past, calls: Mapping[str, Call]) -> set[str]:
    """The trains at the signal whose track is kept for a portion that is still behind them."""
    awaited = {
        (call.train.from_line, berth)
        for name, call in calls.items()
        if call.entering and call.train.from_line and name not in past.entries
        if any(train.name in past.entries for train in call.stock.trains)
        for berth in station.berths[call.track]
    }
    return {
        train.name
        for call in map(calls.get, past.blocked)
        if call and any((call.train.from_line, b) in awaited for b in station.berths[call.track])
        for train in call.stock.trains
    }


def _as_forecast(outlook: Outlook, plan: Plan, recorded: Past, now: int) -> Past:
    forecaster = Forecaster(outlook, plan, recorded)
    entered = {name: move.time for name, move in forecaster.entries.items() if move.time < now}
    left, present = {}, []
    for stock in outlook.stocks:
        if any(
            train.name in entered or train.name in recorded.departures for train in stock.trains
        ):
            leaving = _departures(forecaster, stock)
            left.update({name: time for name, time in leaving.items() if time < now})
            if max(leaving.values()) + outlook.station.settings.clearing > now:
                present += forecaster.calls(stock)
    blocked = _blocked(outlook, present, now)
    for name in blocked:
        entered.pop(name, None)
        left.pop(name, None)
    return Past({**recorded.entries, **entered}, {**recorded.departures, **left}, blocked, now)


def _departures(forecaster: Forecaster, stock: Stock) -> dict[str, int]:
    expected = forecaster.outlook.expected
    return {
        train.name: forecaster.leave(expected[train.name]).time
        for train in stock.trains
        if expected[train.name].leaving is not None
    }


def _blocked(outlook: Outlook, present: list[Call], now: int) -> frozenset[str]:
    """A train forecast onto a track that is taken, or closed, cannot have passed the signal."""
    stocks: dict[str, list[Call]] = {}
    for call in sorted(present, key=lambda call: call.occupied_from):
        stocks.setdefault(call.stock.name, []).append(call)
    taken: set[str] = set()
    blocked: set[str] = set()
    for calls in sorted(stocks.values(), key=lambda calls: not _is_surely_in(calls, now)):
        if any(call.entering and call.entering.time < now for call in calls):
            berths = outlook.station.berths[calls[0].track]
            is_free = taken.isdisjoint(berths) and not _found_closed(outlook, calls[0], now)
            if is_free or _is_surely_in(calls, now):
                taken.update(berths)
            else:
                blocked.update(call.train.name for call in calls)
    return frozenset(blocked)


def _found_closed(outlook: Outlook, call: Call, now: int) -> bool:
    """Only where it can be diverted: else it would stop its line for as long as the closure."""
    situation, berths = outlook.situation, outlook.station.berths
    return situation.diverts_at_signal and any(
        closure.start <= call.occupied_from
        and now < closure.end
        and closure.kind == "track"
        and not set(berths[call.track]).isdisjoint(berths.get(closure.resource, ()))
        for closure in situation.closures
    )


def _is_surely_in(calls: list[Call], now: int) -> bool:
    return any(
        (call.entering and call.entering.made) or (call.leaving and call.leaving.time < now)
        for call in calls
    )
