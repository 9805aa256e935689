"""Shunts worth trying: of stock that stands for long where others lose time, and early staging."""

from collections.abc import Iterator
from dataclasses import replace

from railway.clock import FURTHER_NOTICE, MINUTE
from railway.judging.cost import PER_SECOND, PRICELESS, unhindered_price
from railway.judging.evaluation import Evaluation
from railway.judging.freedom import tracks_open
from railway.judging.judge import Judge
from railway.judging.relinking import rediagrammed, with_shunt
from railway.running.moves import Call
from railway.running.plan import NO_CHOICE, Plan
from railway.station.fit import why_no_siding
from railway.station.shunting import can_be_shunted
from railway.station.stock import Shunt, Stock
from railway.station.ways import platform_shunt_time

# How much sooner a starting train is brought in, where its way in is in trouble.
_STAGINGS = 5 * MINUTE, 15 * MINUTE
_SIDINGS_TRIED = 2


def shunts_to_try(judge: Judge, best: Evaluation) -> Iterator[Plan]:
    """The judge's plan in force with one shunt fewer or more, or one train brought in sooner."""
    if not judge.station.sidings:
        return
    ours = [stock for stock in judge.outlook.stocks if _is_ours(judge, stock)]
    for stock in ours:
        if stock.shunt and stock.shunt.way.outbound:
            yield with_shunt(judge, stock.name, None)
    losses = _losses(judge, best)
    blocking = {s.name: _blocked_loss(judge, best, s, losses) for s in ours if can_be_shunted(s)}
    for name in sorted(blocking, key=blocking.__getitem__, reverse=True):
        for shunt in _shunts(judge, best, best.calls[name], blocking[name]):
            yield with_shunt(judge, name, shunt)
    for stock in ours:
        yield from _stagings(judge, best.calls[stock.name])


def _is_ours(judge: Judge, stock: Stock) -> bool:
    """It is in the window, has not left its track, and the dispatcher has not decided for it."""
    fixed = (judge.situation.fixed.get(train.name, NO_CHOICE) for train in stock.trains)
    has_left = any(name in judge.past.departures for name in stock.exits)
    return stock.name in judge.window and not has_left and not any(c.shunt for c in fixed)


def _losses(judge: Judge, best: Evaluation) -> dict[str, int]:
    """What each train costs beyond its own delay. One that cannot run at all costs most."""
    expected = judge.outlook.expected
    losses = {n: p - unhindered_price(judge.station, expected[n]) for n, p in best.prices.items()}
    stuck = (name for each in (*best.conflicts, *best.strandings) for name in each.trains)
    losses |= {name: PRICELESS for name in stuck if name in expected}
    return {name: loss for name, loss in losses.items() if loss > 0}


def _blocked_loss(judge: Judge, best: Evaluation, stock: Stock, losses: dict[str, int]) -> int:
    """All that is lost by trains that come while the stock stands, and could use its track."""
    visit = best.calls[stock.name].visit
    total = 0
    for name, loss in losses.items():
        other = best.calls[name].stock
        comes = judge.reaches_signal(other)
        is_meanwhile = comes < visit.go and best.calls[name].visit.end > visit.stop
        if other is stock or (is_meanwhile and visit.track in tracks_open(judge, other)):
            total += loss
    return total


def _shunts(judge: Judge, best: Evaluation, call: Call, loss: int) -> Iterator[Shunt]:
    """Those that there is time for, and that cost less than is lost."""
    station, settings, stock = judge.station, judge.station.settings, call.stock
    price, is_idle = PER_SECOND * settings.shunt_cost, call.visit.go >= FURTHER_NOTICE
    free_from = max(call.visit.stop + settings.alighting, judge.past.now or 0)
    spare = call.visit.go - settings.boarding - free_from
    sidings = [
        siding
        for siding in sorted(station.sidings, key=lambda siding: (siding.shunt, siding.length or 0))
        if loss > (0 if is_idle else 2 * price) and spare > 2 * siding.shunt
        if not why_no_siding(station, stock, call.track, siding)
        if _is_free(judge, best, siding.name, free_from, call.visit.go)
    ]
    yield from (Shunt(siding.name) for siding in sidings[:_SIDINGS_TRIED])
    if loss > price and not is_idle and spare > platform_shunt_time(station):
        yield Shunt(from_track=call.track)


def _is_free(judge: Judge, best: Evaluation, siding: str, start: int, end: int) -> bool:
    for stock in judge.outlook.shunted:
        off = best.calls[stock.name].leaving
        until = off and off.way.line == siding and off.parked_until
        if off and until and off.time < end and start < until:
            return False
    closures = (each for each in judge.situation.closures if each.kind == "siding")
    return not any(each.resource == siding and each.covers(start, end) for each in closures)


def _stagings(judge: Judge, call: Call) -> Iterator[Plan]:
    """For a starting train that leaves late because it is brought in late."""
    name, move = call.train.name, call.entering
    if move is None or move.made or move.way.is_shunt or call.train.arrival is not None:
        return
    expected, choice = judge.outlook.expected[name], judge.situation.agreed.choice(name)
    due = expected.time(outbound=False)
    is_fixed = judge.situation.fixed.get(name, NO_CHOICE).entry is not None
    if move.time > due and call.departure_delay > expected.delay and not is_fixed:
        now = judge.past.now
        for time in dict.fromkeys(
            due - by if now is None else max(due - by, now) for by in _STAGINGS
        ):
            if time < due and call.stock.state != "missing" and choice.staged is None:
                yield rediagrammed(judge, {name: replace(choice, staged=time)})
