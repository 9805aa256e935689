"""A dispatcher's orders as events, checked against the situation they are given in."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

from desk.day.events import (
    Amendment,
    ConnectionDecided,
    DelayReported,
    Overridden,
    TrainAdded,
    TrainCancelled,
    TrainMoved,
)
from railway.clock import DAY, hm
from railway.errors import InputError
from railway.judging.judge import Judge
from railway.judging.penalties import Occupancy
from railway.running.blocking import closed_resources
from railway.running.forecast import Move
from railway.running.plan import NO_CHOICE, Choice
from railway.station.model import Sections, Station
from railway.station.stock import Stock, why_unfit
from railway.station.timetable import Train
from railway.words import tr
from storage.station.read import read_station
from storage.station.write import station_tables

Ways = Mapping[int, Sections]
"""Alternative routes, by the numbers that a `Choice` knows them by."""


def delay(
    station: Station, train: str, seconds: int, *, at_departure: bool = False
) -> DelayReported:
    known = station.train(train)
    if abs(seconds) > DAY:
        raise InputError(tr("a delay cannot be longer than a day"))
    if at_departure and known.departure is None:
        raise InputError(tr("{train} has no departure", train=train))
    return DelayReported(train, seconds, at_departure)


def cancellation(station: Station, train: str, *, cancelled: bool = True) -> TrainCancelled:
    return TrainCancelled(station.train(train).name, cancelled)


def extra_train(station: Station, train: Train) -> TrainAdded:
    """The train must pass every check that a row of the timetable does."""
    try:
        checked, _ = read_station(station_tables(replace(station, trains=(*station.trains, train))))
    except InputError as error:
        raise InputError(*(fault.cause for fault in error.faults)) from None
    return TrainAdded(checked.trains[-1])


def movement(judge: Judge, train: str, time: int, *, leaving: bool) -> TrainMoved:
    """Record that the train stopped at the platform, or left it, at this time."""
    call = judge.call(train)
    if not (call.leaving if leaving else call.entering):
        raise InputError(tr("{train} makes no such move", train=train))
    if not leaving:
        return TrainMoved(train, time - judge.station.settings.approach, track=call.track)
    if not call.entering and not judge.is_in(call.stock):
        raise InputError(tr("first record the arrival of {train}", train=call.stock.name))
    latest_entry = time - judge.station.settings.approach
    entry = call.entering and min(call.entering.time, latest_entry)
    return TrainMoved(train, entry, time, call.track)


def override(
    judge: Judge,
    train: str,
    *,
    track: str | None = None,
    entry: int | None = None,
    departure: int | None = None,
) -> Overridden:
    """Fix a train's track, the time it passes the signal, or its departure. Earlier fixes stay."""
    call, situation = judge.call(train), judge.situation
    fixed = {train: situation.fixed.get(train, NO_CHOICE)}
    choices: dict[str, Choice] = {}
    if track is not None:
        if cause := why_unfit(judge.station, call.stock, judge.station.track(track).name):
            raise InputError(cause)
        if track != call.track:
            choices = _moved(judge, call.stock, track)
        for member in call.stock.trains:
            earlier = situation.fixed.get(member.name, NO_CHOICE)
            if member.name in choices:
                # Routes that were fixed lead to the track that it leaves.
                earlier = Choice(entry=earlier.entry, departure=earlier.departure)
            fixed[member.name] = replace(earlier, track=track if member is call.train else None)
    expectation = judge.outlook.expected[train]
    if entry is not None:
        _check_time(judge, train, call.entering, entry, expectation.signal)
        fixed[train] = replace(fixed[train], entry=entry)
    if departure is not None:
        _check_time(judge, train, call.leaving, departure, expectation.leaving)
        fixed[train] = replace(fixed[train], departure=departure)
    return Overridden(train, fixed, Amendment(choices))


def move_to_track(judge: Judge, train: str, track: str) -> Overridden:
    """An override of the track that the train can still follow."""
    if cause := why_not(judge, train, track):
        raise InputError(cause)
    return override(judge, train, track=track)


def routes_open(judge: Judge, train: str, track: str) -> tuple[Ways, Ways]:
    """The ways in and out that the train may still take, in its direction of travel."""
    call, ways = judge.call(train), judge.station.ways

    def still_open(move: Move | None, every: Sequence[Sections], taken: Sections) -> Ways:
        numbered = enumerate(every if move else ())
        return {n: way for n, way in numbered if way and (way == taken or not (move and move.made))}

    outwards = [way[::-1] for way in ways(call.train.to_line, track)]
    return (
        still_open(call.entering, ways(call.train.from_line, track), call.inbound),
        still_open(call.leaving, outwards, call.outbound),
    )


def number_of(route: Sections, ways: Ways) -> int:
    return next((number for number, way in ways.items() if way == route), 0)


def fix_routes(judge: Judge, train: str, track: str, inbound: int, outbound: int) -> Overridden:
    """Fix a track with the routes to and from it, numbered as `routes_open` has them."""
    order = move_to_track(judge, train, track)
    for ways, chosen in zip(routes_open(judge, train, track), (inbound, outbound), strict=True):
        if ways and chosen not in ways:
            raise InputError(tr("{train} has already made that move", train=train))
    fixed = replace(order.fixed[train], inbound=inbound, outbound=outbound, routed=True)
    agreed = order.amendment.choices.get(train, judge.situation.agreed.choice(train))
    choices = {
        **order.amendment.choices,
        train: replace(agreed, inbound=inbound, outbound=outbound),
    }
    return Overridden(train, {**order.fixed, train: fixed}, Amendment(choices))


def why_not(judge: Judge, train: str, track: str) -> str | None:
    """Why the train cannot be sent to a track now, or None where it can."""
    call = judge.call(train)
    if track != call.track and judge.is_in(call.stock):
        return tr("{train} is past the signal and keeps its track", train=train)
    berths = {("berth", berth) for berth in judge.station.berths[track]}
    for closure in judge.situation.closures:
        throughout = closure.start <= call.occupied_from and call.occupied_until <= closure.end
        if throughout and berths.intersection(closed_resources(judge.station, closure)):
            return tr("track {track} is closed until {time}", track=track, time=hm(closure.end))
    return why_unfit(judge.station, call.stock, track)


def is_at_platform(judge: Judge, train: str) -> bool:
    """Whether it is known to have arrived, so that news of a delay can only mean its departure."""
    actual = judge.situation.actuals.get(train)
    return bool(actual and actual.entry is not None and judge.station.train(train).departure)


def release(judge: Judge, train: str) -> Overridden:
    """Let Perron plan the train again. Until it does, the train runs as it was fixed."""
    call, situation = judge.call(train), judge.situation
    freed = {member.name: NO_CHOICE for member in call.stock.trains}
    choices = {}
    for name in freed:
        was, agreed = situation.fixed.get(name, NO_CHOICE), situation.agreed.choice(name)
        choices[name] = replace(
            agreed,
            track=call.track,
            entry=agreed.entry if was.entry is None else was.entry,
            departure=agreed.departure if was.departure is None else was.departure,
        )
    return Overridden(train, freed, Amendment(choices))


def connection_verdict(
    judge: Judge, feeder: str, connecting: str, *, hold: bool | None
) -> ConnectionDecided:
    pair = feeder, connecting
    if all(connection.pair != pair for connection in judge.station.connections):
        raise InputError(
            tr("{train} is no connection from {feeder}", train=connecting, feeder=feeder)
        )
    if connecting in judge.past.departures:
        raise InputError(tr("{train} has already left", train=connecting))
    judge.call(connecting)
    choice = replace(
        judge.situation.agreed.choice(connecting), departure=_from_now(judge, connecting).departure
    )
    return ConnectionDecided(feeder, connecting, hold, Amendment({connecting: choice}, (), (pair,)))


def _moved(judge: Judge, stock: Stock, track: str) -> dict[str, Choice]:
    """The stock on another track, by the routes that cross other trains least."""
    choices = {
        each.name: replace(_from_now(judge, each.name), track=track) for each in stock.trains
    }
    if judge.station.routes:
        for call in Occupancy(judge, judge.in_force).option(stock, track).calls:
            name = call.train.name
            inwards, outwards = routes_open(judge, name, track)
            choices[name] = replace(
                choices[name],
                inbound=number_of(call.inbound, inwards),
                outbound=number_of(call.outbound, outwards),
            )
    return choices


def _from_now(judge: Judge, train: str) -> Choice:
    """The train with its waits lifted. The time that it has already waited is not given back."""
    now, agreed = judge.past.now, judge.situation.agreed.choice(train)
    call, expectation = judge.in_force.calls[train], judge.outlook.expected[train]

    def no_sooner(move: Move | None, unhindered: int | None) -> int | None:
        if move is None or unhindered is None or now is None:
            return None
        earliest = move.time if move.made else now
        return earliest if earliest > unhindered else None

    return Choice(
        agreed.track,
        no_sooner(call.entering, expectation.signal),
        no_sooner(call.leaving, expectation.leaving),
        queues_from=now if train in judge.past.blocked else agreed.queues_from,
    )


def _check_time(judge: Judge, train: str, move: Move | None, time: int, first: int | None) -> None:
    if move is None or first is None:
        raise InputError(tr("{train} makes no such move", train=train))
    if move.made:
        raise InputError(tr("{train} has already made that move", train=train))
    if time < (earliest := max(first, judge.past.now or first)):
        raise InputError(tr("{train} cannot move before {time}", train=train, time=hm(earliest)))
