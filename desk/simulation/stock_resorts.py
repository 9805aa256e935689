"""The signaller's last resorts where stock would otherwise stop the day for good."""

from collections.abc import Iterator

from desk.day import stock_orders
from desk.day.events import Amendment, Event
from desk.day.rulings import Accepted
from desk.simulation.interlocking import Interlocking, Request
from railway.clock import FURTHER_NOTICE, MINUTE
from railway.judging.judge import Judge
from railway.station.fit import why_no_siding
from railway.station.stock import Stock
from railway.words import tr

# How long after its time a train that has no stock gets a reserve set.
RESERVE_WAIT = 30 * MINUTE


def reserves_due(box: Interlocking) -> Iterator[tuple[int, str]]:
    """When each train that has no stock is to get a reserve."""
    for stock in box.outlook.stocks:
        if stock.state == "missing":
            yield box.outlook.expected[stock.name].time(outbound=False) + RESERVE_WAIT, stock.name


def stock_resort(box: Interlocking, patience: int) -> Event | None:
    """A reserve for a train with no stock; room where idle stock or a full siding stops one."""
    for time, train in reserves_due(box):
        if time <= box.now:
            return stock_orders.reserve(_judge(box), train, tr("for {train}", train=train))
    for request in box.requests:
        if box.ready_at(request) + patience <= box.now and (order := _for(box, request)):
            return order
    return None


def _for(box: Interlocking, request: Request) -> Event | None:
    stock, blockers = box.calls[request.train].stock, box.blockers(request)
    if request.outbound and stock.shunt and stock.shunt.way.outbound:
        if blockers and box.wanted_at(request) <= box.now:
            return _called_off(box, stock)
    elif idle := next((s for s in blockers if s.is_standing_idle), None):
        return _cleared(box, idle)
    choice = box.situation.agreed.choice(request.train)
    is_open = all(closure.end < FURTHER_NOTICE for closure in box.situation.closures)
    if not is_open or (choice.time(outbound=request.outbound) or 0) < FURTHER_NOTICE:
        return None
    # With nothing closed, only idle stock has a plan keep a train waiting for good.
    if idle := next((s for s in box.outlook.stocks if s.is_standing_idle), None):
        return _cleared(box, idle)
    let_go = choice.at(None, outbound=request.outbound)
    words = tr("{train} no longer waits for idle stock", train=request.train)
    return Accepted(0, (), Amendment({request.train: let_go}), (words,))


def _called_off(box: Interlocking, stock: Stock) -> Event:
    if stock.state == "idle":
        return stock_orders.take_away(_judge(box), stock.name)
    return stock_orders.shunt(_judge(box), stock.name, box.calls[stock.name].track)


def _cleared(box: Interlocking, idle: Stock) -> Event:
    """To a siding that nothing else is meant for, or failing that away."""
    track = box.calls[idle.name].track
    taken = {stock.shunt.way.line for stock in box.outlook.shunted if stock.shunt}
    taken.update(closure.resource for closure in box.situation.closures if closure.end > box.now)
    for siding in box.station.sidings:
        if siding.name not in taken and not why_no_siding(box.station, idle, track, siding):
            return stock_orders.shunt(_judge(box), idle.name, siding.name)
    return stock_orders.take_away(_judge(box), idle.name)


def _judge(box: Interlocking) -> Judge:
    return Judge(box.situation, box.outlook.expected)
