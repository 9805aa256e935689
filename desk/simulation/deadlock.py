"""Trains that wait for each other for ever, and the signaller's last resorts."""

from collections.abc import Iterator
from dataclasses import replace

from desk.day.events import Accepted, Amendment, ConnectionDecided, Event, Overridden
from desk.simulation.interlocking import Interlocking, Request
from railway.judging.cost import change_price
from railway.running.plan import Choice
from railway.station.stock import usable_tracks
from railway.station.timetable import ALWAYS
from railway.words import tr


def way_out(box: Interlocking, patience: int) -> Event | None:
    """An order that ends a deadlock in which a train has stood for `patience` seconds.

    Another track is tried first, then giving up a connection, then passing the queue.
    """
    for request in box.requests:
        stands = not request.outbound and box.ready_at(request) + patience <= box.now
        if stands and (circle := _circle(box, [request], {request})):
            return _another_track(box, circle) or _give_up(box, circle) or _pass_queue(box, circle)
    return None


def _circle(box: Interlocking, path: list[Request], seen: set[Request]) -> list[Request] | None:
    """Moves that each wait for the next, the last for the first."""
    for awaited in _waits_for(box, path[-1]):
        if awaited == path[0]:
            return path
        if awaited not in seen:
            seen.add(awaited)
            if circle := _circle(box, [*path, awaited], seen):
                return circle
    return None


def _waits_for(box: Interlocking, request: Request) -> Iterator[Request]:
    call = box.calls[request.train]
    if request.outbound:
        portions = [by.name for by, to in call.stock.handovers if to is call.train]
        for name in (request.train, *portions, *_endless_waits(box, request.train)):
            if not box.has_entered(name):
                yield Request(name, False)
        return
    for stock in box.occupants(call.track):
        for train in () if stock is call.stock else stock.trains:
            if (leaving := box.calls[train.name].leaving) and not leaving.made:
                yield Request(train.name, True)
    yield from (Request(name, False) for name in box.ahead.get(request.train, ()))


def _endless_waits(box: Interlocking, connecting: str) -> list[str]:
    """The feeders that a train waits for however late they are."""
    dropped = box.situation.agreed.dropped - box.situation.verdicts.keys()
    return [
        rule.connection.feeder
        for rule in box.outlook.waiting
        if rule.connection.connecting == connecting
        and rule.due
        and rule.deadline == ALWAYS
        and rule.connection.pair not in dropped
    ]


def _steps(circle: list[Request]) -> Iterator[tuple[Request, Request]]:
    return zip(circle, [*circle[1:], circle[0]], strict=True)


def _another_track(box: Interlocking, circle: list[Request]) -> Event | None:
    for request, awaited in _steps(circle):
        call = box.calls[request.train]
        names = [train.name for train in call.stock.trains]
        if not awaited.outbound or box.situation.fixed.keys() & names:
            continue
        if vacant := list(filter(box.is_vacant, usable_tracks(box.station, call.stock))):
            track = min(
                vacant, key=lambda new: change_price(box.station, call.train, call.track, new)
            )
            moved = Amendment(dict.fromkeys(names, Choice(track)))
            return Overridden(request.train, {request.train: Choice(track)}, moved)
    return None


def _give_up(box: Interlocking, circle: list[Request]) -> Event | None:
    for request, awaited in _steps(circle):
        if request.outbound and awaited.train in _endless_waits(box, request.train):
            return ConnectionDecided(awaited.train, request.train, hold=False)
    return None


def _pass_queue(box: Interlocking, circle: list[Request]) -> Event:
    """What is left is a portion that is to join one in the station, but is queued behind."""
    portion = next(awaited.train for request, awaited in _steps(circle) if request.outbound)
    agreed = box.situation.agreed
    signal = box.outlook.expected[portion].signal
    assert signal is not None
    place = max(signal, agreed.choice(portion).queues_from or signal)
    behind = {
        name: replace(agreed.choice(name), queues_from=later)
        for later, name in enumerate(box.ahead[portion], start=place + 1)
    }
    words = tr("{train} is shunted past the queue to join its other portion", train=portion)
    return Accepted(0, (), Amendment(behind), (words,))
