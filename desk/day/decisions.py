"""A dispatcher's orders as events. Each is one that the trains can still follow."""

from dataclasses import replace

from desk.day.events import Amendment, Closed, TrainMoved
from desk.day.rulings import ConnectionDecided, Overridden
from railway.clock import hm
from railway.errors import InputError, with_nearest
from railway.judging.freedom import lines_open
from railway.judging.judge import Judge
from railway.judging.penalties import Occupancy
from railway.judging.relinking import rediagrammed
from railway.running.diversion import last_chance
from railway.running.moves import Call, Move
from railway.running.plan import NO_CHOICE, Choice
from railway.running.situation import Actual, Closable, Situation, closure_of
from railway.station.fit import why_unfit
from railway.station.model import Station
from railway.station.stock import Leg, Stock
from railway.station.ways import Way, ways
from railway.words import tr


def closing(
    situation: Situation,
    place: str,
    start: int,
    end: int | None,
    kind: Closable | None = None,
    *,
    traps: bool = False,
) -> Closed:
    """Close a place, with no end until further notice."""
    if traps and (situation.now is None or start > situation.now):
        raise InputError(tr("a closure can trap a train only once the clock shows it has begun"))
    return Closed(closure_of(situation.station, place, start, end, kind, traps=traps))


def movement(
    judge: Judge, train: str, time: int, *, leaving: bool, track: str | None = None
) -> TrainMoved:
    """Record that the train stopped at the platform, or left it, at this time."""
    call = judge.call(train)
    _leg(call, outbound=leaving)
    track = call.track if track is None else judge.station.track(track).name
    entry = None
    if call.entering:
        way, leg = call.entering.way, _leg(call, outbound=False)
        entry = time - leg.way_by(judge.station, way.line, track, way.number).running_time
    if not leaving:
        return TrainMoved(train, entry, track=track)
    if not call.entering and not judge.is_in(call.stock):
        raise InputError(tr("first record the arrival of {train}", train=call.stock.name))
    # To have left it must have come, if sooner than forecast. A recorded entry stands.
    if call.entering and entry is not None:
        is_recorded = judge.situation.actuals.get(train, Actual()).entry is not None
        entry = None if is_recorded else min(call.entering.time, entry)
    return TrainMoved(train, entry, time, track)


def override(
    judge: Judge,
    train: str,
    *,
    track: str | None = None,
    entry: int | None = None,
    departure: int | None = None,
) -> Overridden:
    """Fix a train's track, the time it passes the signal, or its departure. Earlier fixes stay.

    A starting train may be given a time before its own, which stages it early.
    """
    call, situation = judge.call(train), judge.situation
    fixed = {train: situation.fixed.get(train, NO_CHOICE)}
    choices: dict[str, Choice] = {}
    if track is not None:
        if cause := _why_unfit(judge, call.stock, judge.station.track(track).name):
            raise InputError(cause)
        fixed, choices = _with_track(judge, call, track)
    for time, outbound in ((entry, False), (departure, True)):
        if time is not None:
            leg = _leg(call, outbound=outbound)
            _check_time(judge, train, call.move(outbound=outbound), time)
            if time < judge.outlook.expected[train].time(outbound=outbound):
                agreed = choices.get(leg.name, situation.agreed.choice(leg.name))
                choices[leg.name] = replace(agreed, staged=time, entry=None)
            # Coupled trains make one move, which is the leading one's.
            train = leg.name
            fixed[train] = fixed.get(train, situation.fixed.get(train, NO_CHOICE))
            fixed[train] = fixed[train].at(time, outbound=outbound)
            if not outbound and (since := judge.past.on_line.get(train)) is not None:
                agreed = choices.get(train, situation.agreed.choice(train))
                choices[train] = replace(agreed, on_line_from=since)
    return Overridden(train, fixed, Amendment(choices))


def move_to_track(judge: Judge, train: str, track: str) -> Overridden:
    """An override of the track that the train can still follow."""
    if cause := why_not(judge, train, track):
        raise InputError(cause)
    return override(judge, train, track=track)


def why_not(judge: Judge, train: str, track: str) -> str | None:
    """Why the train cannot be sent to a track now, or None where it can."""
    call = judge.call(train)
    if track != call.track and judge.is_in(call.stock):
        return tr("{train} is past the signal and keeps its track", train=train)
    berths = {("berth", berth) for berth in judge.station.berths[track]}
    for closure in judge.situation.closures:
        throughout = closure.start <= call.occupied_from and call.occupied_until <= closure.end
        if throughout and berths.intersection(closure.resources(judge.station)):
            return tr("track {track} is closed until {time}", track=track, time=hm(closure.end))
    return _why_unfit(judge, call.stock, track)


def lines_for(judge: Judge, train: str, *, outbound: bool) -> tuple[str, ...]:
    """The line tracks of the group that a train comes or goes by. None where it has no choice."""
    leg = judge.call(train).stock.leg(train, outbound=outbound)
    beside = judge.station.lines_beside(leg.way.line, outbound=outbound) if leg else ()
    return beside if len(beside) > 1 else ()


def divert(judge: Judge, train: str, line: str, *, outbound: bool) -> Overridden:
    """Fix the line track that a train comes in on, or goes out on."""
    if cause := why_not_diverted(judge, train, line, outbound=outbound):
        raise InputError(cause)
    call, situation = judge.call(train), judge.situation
    leg = _leg(call, outbound=outbound)
    fixed = replace(situation.fixed.get(leg.name, NO_CHOICE), routed=False)
    fixed = replace(fixed, to_line=line) if outbound else replace(fixed, from_line=line)
    if line == call.move(outbound=outbound).way.line:
        return Overridden(leg.name, {leg.name: fixed})
    choice = situation.agreed.choice(leg.name)
    choice = choice.by(leg, ways(judge.station, line, call.track, outbound=outbound)[0])
    # It waited for the sake of the line that it now leaves.
    choice = choice.at(_from_now(judge, leg.name).time(outbound=outbound), outbound=outbound)
    return Overridden(leg.name, {leg.name: fixed}, Amendment({leg.name: choice}))


def why_not_diverted(judge: Judge, train: str, line: str, *, outbound: bool) -> str | None:
    """Why a train cannot be sent by a line now, or None where it can."""
    call, station, now = judge.call(train), judge.station, judge.situation.now
    leg, move = _leg(call, outbound=outbound), call.move(outbound=outbound)
    words = {"train": train, "line": line, "track": call.track}
    if line not in station.lines:
        return with_nearest(tr("there is no line {line}", **words), line, station.lines)
    if line == move.way.line:
        return None
    if move.made:
        return tr("{train} has already made that move", **words)
    if line not in station.lines_beside(leg.way.line, outbound=outbound):
        if station.line(line).carries(outbound=outbound):
            return tr("line {line} does not lead the way of {train}", **words)
        return tr("line {line} is worked the other way", **words)
    if not outbound and now is not None:
        signal = judge.outlook.expected[train].time(outbound=False)
        is_on_line = leg.name in judge.past.on_line
        if is_on_line or now > last_chance(judge.situation, signal, move.way.line, line):
            return tr("{train} is too near the signal to be diverted", **words)
    if not ways(station, line, call.track, outbound=outbound):
        return tr("track {track} does not reach line {line}", **words)
    return None


def routes_open(station: Station, call: Call) -> tuple[list[Way], list[Way]]:
    """The routes in, and those out, that a train may still take by a call's track and lines."""

    def still_open(move: Move | None) -> list[Way]:
        if move is None:
            return []
        every = ways(station, move.way.line, call.track, outbound=move.way.outbound)
        return [way for way in every if way.label and (way == move.way or not move.made)]

    return still_open(call.entering), still_open(call.leaving)


def fix_routes(judge: Judge, call: Call, inbound: int, outbound: int) -> Overridden:
    """Fix a call's track and lines, with the routes of these numbers."""
    train = call.train.name
    order = move_to_track(judge, train, call.track)
    fixed, choices = dict(order.fixed), dict(order.amendment.choices)
    for open_ways, number in zip(
        routes_open(judge.station, call), (inbound, outbound), strict=True
    ):
        if open_ways and all(way.number != number for way in open_ways):
            raise InputError(tr("{train} has already made that move", train=train))
        for way in (way for way in open_ways if way.number == number):
            leg = _leg(call, outbound=way.outbound)
            if way.line not in lines_open(judge, leg):
                raise InputError(tr("{train} is too near the signal to be diverted", train=train))
            agreed = choices.get(leg.name, judge.situation.agreed.choice(leg.name))
            choices[leg.name] = agreed.by(leg, way)
            fixed[leg.name] = replace(fixed[leg.name].by(leg, way), routed=True)
    return Overridden(train, fixed, Amendment(choices))


def is_at_platform(judge: Judge, train: str) -> bool:
    """Whether it stands there, as recorded or forecast, so that a delay can only keep it there."""
    call, now = judge.in_force.calls.get(train), judge.past.now
    if call is None or train in judge.past.departures:
        return False
    is_recorded = judge.situation.actuals.get(train, Actual()).entry is not None
    has_stopped = now is not None and call.entering is not None and call.entering.end <= now
    return is_recorded or (has_stopped and train in judge.past.entries)


def release(judge: Judge, train: str) -> Overridden:
    """Let Perron plan the train again. Until it does, the train runs as it was fixed."""
    call, situation = judge.call(train), judge.situation
    stays = judge.outlook.stays(call.stock)
    freed = {member.name: NO_CHOICE for stock in stays for member in stock.trains}
    choices = {}
    for name in freed:
        was, agreed = situation.fixed.get(name, NO_CHOICE), situation.agreed.choice(name)
        own = judge.call(name)
        choices[name] = replace(agreed, track=own.track)
        for move in filter(None, (own.entering, own.leaving)):
            if was.time(outbound=move.way.outbound) is not None:
                choices[name] = choices[name].at(move.time, outbound=move.way.outbound)
    order = Overridden(train, freed, Amendment(choices))
    # Perron plans with no reserve of its own, so one that has not come is handed back.
    if situation.agreed.choice(train).reserve and not judge.is_in(call.stock):
        plan = rediagrammed(judge.with_same_past(order.apply(situation)), {train: NO_CHOICE})
        return replace(order, amendment=Amendment.between(situation.agreed, plan))
    return order


def connection_verdict(
    judge: Judge, feeder: str, connecting: str, *, hold: bool | None
) -> ConnectionDecided:
    """Hold a train for its feeder, send it off, or with None leave it to the rules."""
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


def _leg(call: Call, *, outbound: bool) -> Leg:
    if (leg := call.stock.leg(call.train.name, outbound=outbound)) is None:
        words = {"train": call.train.name, "other": call.stock.trains[-1 if outbound else 0].name}
        raise InputError(tr("{train} makes no such move: its stock does, as {other}", **words))
    return leg


def _why_unfit(judge: Judge, stock: Stock, track: str) -> str | None:
    return why_unfit(judge.station, stock, track, lambda leg: lines_open(judge, leg))


def _with_track(
    judge: Judge, call: Call, track: str
) -> tuple[dict[str, Choice], dict[str, Choice]]:
    """What is then fixed for the stock's trains, and what the plan in force becomes for them."""
    fixed = {t.name: judge.situation.fixed.get(t.name, NO_CHOICE) for t in call.stock.trains}
    choices = {} if track == call.track else _moved(judge, call.stock, track)
    for name, choice in choices.items():
        # Routes that were fixed lead to the track that it leaves.
        fixed[name] = replace(fixed[name], inbound=0, outbound=0, routed=False)
        # A diversion that the track calls for is part of the order, and is logged with it.
        was = judge.situation.agreed.choice(name)
        if choice.from_line != was.from_line:
            fixed[name] = replace(fixed[name], from_line=choice.from_line)
        if choice.to_line != was.to_line:
            fixed[name] = replace(fixed[name], to_line=choice.to_line)
    own = call.train.name
    return {n: replace(c, track=track if n == own else None) for n, c in fixed.items()}, choices


def _moved(judge: Judge, stock: Stock, track: str) -> dict[str, Choice]:
    """The stock on another track, by the routes that cross other trains least."""
    choices = {t.name: replace(_from_now(judge, t.name), track=track) for t in stock.trains}
    option = Occupancy(judge, judge.in_force, diverting=False).option(stock, track)
    calls = {call.train.name: call for call in option.calls}
    for leg in stock.legs:
        way = calls[leg.name].move(outbound=leg.way.outbound).way
        choices[leg.name] = choices[leg.name].by(leg, way)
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

    return replace(
        agreed,
        entry=no_sooner(call.entering, expectation.signal),
        departure=no_sooner(call.leaving, expectation.leaving),
        queues_from=now if train in judge.past.blocked else agreed.queues_from,
    )


def _check_time(judge: Judge, train: str, move: Move, time: int) -> None:
    if move.made:
        raise InputError(tr("{train} has already made that move", train=train))
    expected = judge.outlook.expected[train]
    first = expected.time(outbound=move.way.outbound)
    if not move.way.outbound and expected.train.arrival is None:
        first = _first_staging(judge, expected.stock)
    if time < (earliest := max(first, judge.past.now or first)):
        raise InputError(tr("{train} cannot move before {time}", train=train, time=hm(earliest)))


def _first_staging(judge: Judge, stock: Stock) -> int:
    """Stock from a depot can be had at any time, and shunted stock once it has been put away."""
    return max(
        (judge.call(first.name).occupied_until for first in judge.outlook.partners(stock)),
        default=0,
    )
