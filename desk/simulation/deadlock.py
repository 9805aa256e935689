"""Trains that wait for each other for ever, and the signaller's last resorts."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial

from desk.day.events import Amendment, Event
from desk.day.rulings import Accepted, ConnectionDecided, Overridden
from desk.simulation.interlocking import Interlocking, Request
from railway.judging.cost import change_price
from railway.running.diversion import line_taken
from railway.running.plan import NO_CHOICE
from railway.station.fit import usable_tracks
from railway.station.stock import Leg
from railway.words import tr


def way_out(box: Interlocking, patience: int) -> Event | None:
    """An order that ends a deadlock in which a train has stood for `patience` seconds.

    Another track is tried first, then giving up a connection, then setting a train back.
    """
    for request in box.requests:
        stands = not request.outbound and box.ready_at(request) + patience <= box.now
        if stands and (circle := _circle(box, [request], {request})):
            return _another_track(box, circle) or _give_up(box, circle) or _set_back(box, circle)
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
        leg = box.leg(request)
        opposing = (name for name in box.past.on_line if box.calls[name].from_line == call.to_line)
        feeders = (feeder for train in leg.trains for feeder in box.endless_waits(train.name))
        for name in (*(by for by, _ in leg.dwells), *feeders, *opposing):
            if not box.has_entered(name):
                yield Request(box.leg(Request(name, False)).name, False)
        if leg.behind and leg.behind not in box.past.departures:
            yield Request(leg.behind, True)
    elif (partner := box.leg(request).partner) and partner not in box.past.departures:
        yield Request(partner, True)
        return
    for stock in box.blockers(request):
        for leg in stock.legs:
            if leg.way.outbound and leg.name not in box.past.departures:
                yield Request(leg.name, True)
    if not request.outbound:
        yield from (Request(name, False) for name in box.ahead.get(request.train, ()))


def _steps(circle: list[Request]) -> Iterator[tuple[Request, Request]]:
    return zip(circle, [*circle[1:], circle[0]], strict=True)


def _another_track(box: Interlocking, circle: list[Request]) -> Event | None:
    for request, awaited in _steps(circle):
        call = box.calls[request.train]
        names = [train.name for train in call.stock.trains]
        is_placed = any(box.situation.fixed.get(name, NO_CHOICE).track for name in names)
        if request.outbound or not awaited.outbound or is_placed or box.leg(request).across:
            continue
        lines = partial(_line_taken, box)
        if vacant := list(filter(box.is_vacant, usable_tracks(box.station, call.stock, lines))):
            track = min(
                vacant, key=lambda new: change_price(box.station, call.train, call.track, new)
            )
            agreed = box.situation.agreed
            moved = {
                name: replace(
                    agreed.choice(name),
                    track=track,
                    entry=None,
                    departure=None,
                    inbound=0,
                    outbound=0,
                )
                for name in names
            }
            fixed = replace(box.situation.fixed.get(request.train, NO_CHOICE), track=track)
            return Overridden(request.train, {request.train: fixed}, Amendment(moved))
    return None


def _line_taken(box: Interlocking, leg: Leg) -> list[str]:
    return [line_taken(box.situation, box.situation.agreed, leg)]


def _give_up(box: Interlocking, circle: list[Request]) -> Event | None:
    for request, awaited in _steps(circle):
        if request.outbound and not awaited.outbound:
            feeders = [train.name for train in box.leg(awaited).trains]
            for train in box.leg(request).trains:
                for feeder in filter(feeders.__contains__, box.endless_waits(train.name)):
                    return ConnectionDecided(feeder, train.name, hold=False)
    return None


def _set_back(box: Interlocking, circle: list[Request]) -> Event:
    """What is left is a portion queued behind others, or a train that stops a single track."""
    agreed = box.situation.agreed
    awaited = [a.train for request, a in _steps(circle) if request.outbound and not a.outbound]
    train = max(
        awaited, key=lambda name: bool(box.ahead.get(name)) and name not in box.past.on_line
    )
    if agreed.choice(train).on_line_from is not None or not box.ahead.get(train):
        single = box.station.line(box.calls[train].from_line).single_track or 0
        back = replace(agreed.choice(train), on_line_from=None, entry=box.now + single + 1)
        words = tr("{train} is set back off the single track", train=train)
        return Accepted(0, (), Amendment({train: back}), (words,))
    behind = {
        name: replace(agreed.choice(name), queues_from=later)
        for later, name in enumerate(
            box.ahead[train], box.outlook.place_in_queue(train, agreed) + 1
        )
    }
    words = tr("{train} is shunted past the queue to join its other portion", train=train)
    return Accepted(0, (), Amendment(behind), (words,))
