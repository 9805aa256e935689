"""How soon a move that is not yet made can be, and when the dispatcher has it made."""

from railway.clock import DAY
from railway.running.diversion import way_taken
from railway.running.outlook import Outlook, Past
from railway.station.stock import Leg


def first_chance(outlook: Outlook, past: Past, leg: Leg) -> int | None:
    """No move is made in the past. None where the whole day is planned."""
    if past.now is None or leg.way.outbound:
        return past.now
    # Where every move is recorded, a route that has not been set is known not to be.
    soonest = past.now + (leg.way.setting if outlook.situation.observed else 0)
    return max(soonest, past.held_back.get(leg.name, soonest))


def earliest(outlook: Outlook, past: Past, leg: Leg) -> int:
    """By the timetable, the reports and the clock. A departure must also follow its arrivals."""
    expectation = outlook.expected[leg.name]
    own = expectation.not_before if leg.way.outbound else expectation.signal
    bounds = own, past.stopped_until(leg)
    known = (bound for bound in (*bounds, first_chance(outlook, past, leg)) if bound is not None)
    return max(known, default=-DAY)


def fixed_time(outlook: Outlook, past: Past, leg: Leg) -> int | None:
    """The exact time still asked of a move: as fixed, or its first chance after that."""
    situation, outbound = outlook.situation, leg.way.outbound
    fixed = situation.fixed.get(leg.name)
    if fixed is None or (time := fixed.time(outbound=outbound)) is None:
        return None
    if past.made(leg) is not None:
        return None
    expectation = outlook.expected[leg.name]
    bounds = [time, expectation.time(outbound=outbound), earliest(outlook, past, leg)]
    if not outbound and (since := situation.agreed.choice(leg.name).queues_from) is not None:
        bounds.append(since)
    stock = expectation.stock
    for by, dwell in leg.dwells:
        if by in past.entries:
            track = outlook.track(stock, situation.agreed)
            way = way_taken(situation, situation.agreed, stock.entries[by], track)
            bounds.append(past.entries[by] + way.running_time + dwell)
    return max(bounds)
