"""Which moves have already been made, and where that leaves the other trains."""

import math
from collections.abc import Mapping
from dataclasses import replace

from railway.running.blocking import track_holds
from railway.running.moves import Call
from railway.running.outlook import Outlook, Past
from railway.running.plan import Plan
from railway.running.sharing import halves
from railway.running.shut_in import ShutIn
from railway.running.single_track import with_single_tracks
from railway.running.situation import Actual
from railway.station.model import Station


def settle_past(outlook: Outlook) -> Past:
    """The recorded moves and, unless every move is recorded, those forecast before now."""
    situation, recorded = outlook.situation, recorded_past(outlook)
    now = situation.now
    if now is None:
        return recorded
    if not situation.observed:
        return with_single_tracks(outlook, _as_forecast(outlook, _presumed(outlook, recorded), now))
    past = replace(recorded, now=now)
    if outlook.barriers:
        past = ShutIn(outlook, situation.agreed, past, now).past
    return with_single_tracks(outlook, past)


def recorded_past(outlook: Outlook) -> Past:
    """Only the moves that somebody has recorded. One record does for trains that run coupled."""
    return _past_of(outlook, outlook.situation.actuals)


def _presumed(outlook: Outlook, recorded: Past) -> Past:
    """With the moves that are presumed, where no record says otherwise."""
    presumed = _past_of(outlook, outlook.situation.presumed)
    return Past(
        {**presumed.entries, **recorded.entries}, {**presumed.departures, **recorded.departures}
    )


def _past_of(outlook: Outlook, actuals: Mapping[str, Actual]) -> Past:
    entries: dict[str, int] = {}
    departures: dict[str, int] = {}
    for name, actual in actuals.items():
        expected = outlook.expected.get(name)
        for time, made, outbound in (
            (actual.entry, entries, False),
            (actual.departure, departures, True),
        ):
            if time is not None:
                leg = expected and expected.stock.leg(name, outbound=outbound)
                made.update(dict.fromkeys([t.name for t in leg.trains] if leg else [name], time))
    for stock in outlook.shunted:
        # A shunt between platforms is one move, recorded as it leaves the first.
        leg = stock.shunt
        if leg and leg.across and not leg.way.outbound and leg.partner in departures:
            entries |= dict.fromkeys(stock.entries, departures[leg.partner])
    return Past(entries, departures)


def deadlocked(station: Station, past: Past, calls: Mapping[str, Call]) -> set[str]:
    """The trains at the signal whose track is kept for a portion that is still behind them."""
    awaited = {
        (call.from_line, berth)
        for name, call in calls.items()
        if call.entering and call.from_line and name not in past.entries
        if any(train.name in past.entries for train in call.stock.trains)
        for berth in station.berths[call.track]
    }
    return {
        train.name
        for call in map(calls.get, past.blocked)
        if call and any((call.from_line, berth) in awaited for berth in station.berths[call.track])
        for train in call.stock.trains
    }


def _as_forecast(outlook: Outlook, recorded: Past, now: int) -> Past:
    plan, waiting = outlook.situation.agreed, frozenset[str]()
    feeders = {rule.connection.feeder for rule in outlook.waiting if rule.due}
    while True:
        past = _as_planned(outlook, plan, recorded, now)
        if feeders.isdisjoint(past.blocked - waiting):
            return replace(past, blocked=past.blocked | waiting)
        # A train that waits for a feeder still at the signal has not left on the strength of it.
        waiting |= past.blocked
        plan = plan.with_choices(
            {name: replace(plan.choice(name), entry=now, queues_from=now) for name in past.blocked}
        )


def _as_planned(outlook: Outlook, plan: Plan, recorded: Past, now: int) -> Past:
    shut = ShutIn(outlook, plan, recorded, now)
    forecaster = shut.forecaster
    # A train with no stock makes no move, however long its slot is past.
    entered = {
        name: move.time
        for name, move in forecaster.entries.items()
        if move.time < now and outlook.expected[name].stock.state != "missing"
    }
    left, present = {}, []
    for stock in outlook.stocks:
        if any(
            train.name in entered or train.name in recorded.departures for train in stock.trains
        ):
            exits = forecaster.exits(stock)
            gone = {n: m.time for n, m in exits.items() if m.time < now and n not in shut.staying}
            left.update(gone)
            if len(gone) < len(exits) or any(move.end > now for move in exits.values()):
                present += forecaster.calls(stock)
    blocked = _blocked(outlook, present, left, now)
    for name in blocked:
        entered.pop(name, None)
        left.pop(name, None)
    return replace(
        shut.past,
        entries={**recorded.entries, **entered},
        departures={**recorded.departures, **left},
        blocked=blocked,
        now=now,
        trapped={name: end for name, end in shut.past.trapped.items() if name not in blocked},
        locked_in={name: end for name, end in shut.past.locked_in.items() if name not in blocked},
    )


def _blocked(
    outlook: Outlook, present: list[Call], left: Mapping[str, int], now: int
) -> frozenset[str]:
    """A train forecast onto a track that is taken, or closed, cannot have passed the signal."""
    stocks: dict[str, list[Call]] = {}
    for call in sorted(present, key=lambda call: call.occupied_from):
        stocks.setdefault(call.stock.name, []).append(call)

    def is_surely_in(calls: list[Call]) -> bool:
        return _is_seen_in(calls) or any(call.train.name in left for call in calls)

    in_half = halves(outlook.situation, present)
    # Each berth, and since when: a train that is only forecast to have come later stopped none.
    taken: dict[str, float] = {}
    blocked: set[str] = set()
    for calls in sorted(stocks.values(), key=lambda calls: not is_surely_in(calls)):
        if any(call.entering and call.entering.time < now for call in calls):
            call, half = calls[0], in_half.get(calls[0].stock.name)
            berths = {
                h.resource[1] for h in track_holds(outlook.station, call, committed=True, half=half)
            }
            is_free = all(taken.get(berth, math.inf) > call.visit.stop for berth in berths)
            is_free = is_free and not _found_closed(outlook, call, now)
            # Stock that has been shunted off one platform cannot wait for the next.
            is_across = (
                call.stock.shunt and call.stock.shunt.across and not call.stock.shunt.way.outbound
            )
            if is_free or is_across or is_surely_in(calls):
                since = -math.inf if _is_seen_in(calls) else call.occupied_from
                taken |= {berth: min(since, taken.get(berth, since)) for berth in berths}
            else:
                blocked.update(call.train.name for call in calls)
    return frozenset(blocked)


def _is_seen_in(calls: list[Call]) -> bool:
    return any(move and move.made for call in calls for move in (call.entering, call.leaving))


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
