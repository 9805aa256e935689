"""A dispatcher's orders on stock: who works what, where it waits, and where a train turns short."""

from collections.abc import Mapping
from dataclasses import replace

from desk.day import decisions
from desk.day.events import Amendment, TrainCancelled
from desk.day.rulings import CutShort, Overridden, RunsThrough
from railway.clock import FURTHER_NOTICE
from railway.errors import InputError, with_nearest
from railway.judging.judge import Judge
from railway.judging.relinking import (
    locked_until,
    rediagrammed,
    relinked,
    why_unworkable,
    with_shunt,
)
from railway.running.moves import Call
from railway.running.plan import NO_CHOICE, Choice, Plan
from railway.running.sharing import may_share
from railway.running.situation import Situation
from railway.station.fit import why_no_siding, why_unfit
from railway.station.shunting import can_be_shunted
from railway.station.stock import STAY, Shunt
from railway.station.timetable import Train
from railway.words import tr


def cancellation(judge: Judge, train: str, *, standing: bool = False) -> TrainCancelled | CutShort:
    """With `standing` its stock is at the platform, so a through train only ends here."""
    planned, call = judge.station.train(train), judge.in_force.calls.get(train)
    # Where it is forecast to have gone, the news is old, and says nothing of now.
    if call is None or train in judge.past.departures:
        return TrainCancelled(train)
    if standing and call.train.runs_through:
        return cut_short(judge, ending=train)
    is_alone = planned.arrival is None and not call.stock.formed_from and call.entering
    event = TrainCancelled(train, empty_since=call.visit.stop if standing and is_alone else None)
    others = {t.name for stock in judge.outlook.stays(call.stock) for t in stock.trains}
    if others == {train} and event.empty_since is None:
        return event
    return replace(event, amendment=_left_standing(judge, event.apply(judge.situation), others))


def cut_short(judge: Judge, *, ending: str = "", starting: str = "") -> CutShort:
    """End a through train here, or start one here."""
    named = [train for train in (ending, starting) if train]
    for train in named:
        if not _runs_through(judge, train):
            raise InputError(tr("{train} is no through train", train=train))
    event = CutShort(ending, starting)
    calls = filter(None, map(judge.in_force.calls.get, named))
    trains = {*named, *(train.name for call in calls for train in call.stock.trains)}
    return replace(event, amendment=_left_standing(judge, event.apply(judge.situation), trains))


def turn(judge: Judge, arriving: str, departing: str) -> CutShort | Overridden:
    """Turn a train back as another. Each loses the half beyond the station, if it has one."""
    if arriving == departing:
        raise InputError(tr("{train} cannot be turned back as itself", train=arriving))
    ending, starting = (n if _runs_through(judge, n) else "" for n in (arriving, departing))
    if not ending and not starting:
        return form(judge, departing, arriving)
    if starting in judge.past.entries:
        raise InputError(tr("{train} is already past the signal", train=starting))
    halved = cut_short(judge, ending=ending, starting=starting)
    linked = form(judge.with_same_past(halved.apply(judge.situation)), departing, arriving)
    choices = {**halved.amendment.choices, **linked.amendment.choices}
    return CutShort(ending, starting, Amendment(choices), (arriving, departing), linked.fixed)


def run_through(judge: Judge, *trains: str) -> RunsThrough:
    """Give trains their timetabled work again, and its stock back to any that lost it to them."""
    agreed, fixed = judge.situation.agreed, judge.situation.fixed
    freed = *trains, *(by for train in trains for by in agreed.choice(train).formed_from or ())
    usual = (name for train in freed for name in judge.station.train(train).continues_as)
    bereft = (
        name
        for name in usual
        if agreed.choice(name).formed_from == () and not fixed.get(name, NO_CHOICE).barred
    )
    event = RunsThrough(tuple(dict.fromkeys((*trains, *bereft))))
    return replace(event, amendment=_left_standing(judge, event.apply(judge.situation), {*freed}))


def form(judge: Judge, departure: str, arrival: str) -> Overridden:
    """Have an arrival's stock work a departure. The train that loses it gets the other's."""
    if cause := why_not_formed(judge, departure, arrival):
        raise InputError(cause)
    links: dict[str, str | None] = {departure: arrival}
    spare = _sources(judge, departure)
    for other in judge.in_force.formed_by(arrival):
        if other != departure and len(_sources(judge, other)) == 1:
            is_exchanged = len(spare) == 1 and not why_not_formed(judge, other, spare[0])
            links[other] = spare[0] if is_exchanged else None
    fixed = {name: _unlinked(judge, name) for name in links}
    fixed[departure] = replace(fixed[departure], formed_from=(arrival,), barred=())
    return _order(judge, departure, fixed, relinked(_with_fixed(judge, fixed), links))


def why_not_formed(judge: Judge, departure: str, arrival: str) -> str | None:
    """Why an arrival's stock cannot work a departure now, or None where it can."""
    leaving, coming = judge.call(departure), judge.call(arrival)
    words = {"train": departure, "other": arrival}
    if cause := _why_stock_is_settled(judge, leaving):
        return cause
    if coming.train.departure is not None:
        return tr("{other} does not end here", **words)
    is_parked = coming.stock.shunt and not coming.stock.shunt.across
    formed = judge.in_force.formed_by(arrival)
    has_gone = arrival in judge.past.departures and not is_parked
    if has_gone or any(_has_moved(judge, name) for name in formed if name != departure):
        return tr("the stock of {other} has already gone", **words)
    if departure not in formed and locked_until(judge, coming) >= FURTHER_NOTICE:
        return tr("the stock of {other} is shut in until further notice", **words)
    if not are_alike(coming.train, leaving.train):
        return tr("{other} is of another type of stock than {train}", **words)
    if judge.is_in(coming.stock) and not is_parked:
        return why_unfit(judge.station, leaving.stock.only(departure), coming.track)
    return None


def are_alike(one: Train, other: Train) -> bool:
    """Only two known types tell against each other: otherwise the dispatcher knows best."""
    return len({one.stock_type, other.stock_type} - {""}) <= 1


def forbid(judge: Judge, departure: str, arrival: str | None = None) -> Overridden:
    """Keep an arrival's stock off a departure, or with None the stock that it has now."""
    call, sources = judge.call(departure), _sources(judge, departure)
    if cause := _why_stock_is_settled(judge, call):
        raise InputError(cause)
    barred = sources if arrival is None else (judge.station.train(arrival).name,)
    if not barred:
        raise InputError(tr("{train} is formed from no other train", train=departure))
    was = judge.situation.fixed.get(departure, NO_CHOICE)
    fixed = replace(was, barred=tuple(dict.fromkeys((*was.barred, *barred))))
    if set(barred).isdisjoint(sources):
        return Overridden(departure, {departure: fixed})
    plan = relinked(judge, {departure: None})
    return _order(judge, departure, {departure: replace(fixed, formed_from=None)}, plan)


def reserve(judge: Judge, departure: str, name: str) -> Overridden:
    """Have a reserve set, from outside the timetable, work a departure."""
    if cause := _why_stock_is_settled(judge, judge.call(departure)):
        raise InputError(cause)
    if not name:
        raise InputError(tr("give the reserve set a name"))
    for other, choice in judge.situation.agreed.diagram.items():
        if choice.reserve == name and other != departure and other not in judge.past.departures:
            raise InputError(tr("{name} is already to work {train}", name=name, train=other))
    fixed = {departure: replace(_unlinked(judge, departure), reserve=name)}
    plan = rediagrammed(_with_fixed(judge, fixed), {departure: Choice(reserve=name)})
    return _order(judge, departure, fixed, plan)


def shunt(judge: Judge, train: str, place: str) -> Overridden:
    """Shunt a train's stock, once it is empty, to a siding or to another platform track."""
    station, call = judge.station, _before_the_shunt(judge, train)
    stock = judge.with_diagram_of(with_shunt(judge, call.stock.name, None)).call(train).stock
    if not can_be_shunted(stock):
        raise InputError(tr("the stock of {train} does not wait here empty", train=train))
    if siding := station.siding_by_name.get(place):
        if cause := why_no_siding(station, stock, call.track, siding):
            raise InputError(cause)
        return _shunt_order(judge, call, Shunt(place))
    if place not in station.track_by_name:
        known = *station.siding_by_name, *station.track_by_name
        raise InputError(
            with_nearest(tr("there is no siding or track {name}", name=place), place, known)
        )
    if place == call.track:
        return _shunt_order(judge, call, STAY)
    if not stock.handovers:
        raise InputError(tr("stock with no departure can only go to a siding, or away"))
    order = _shunt_order(judge, call, Shunt(from_track=call.track))
    shunted = judge.with_same_past(order.apply(judge.situation))
    if (leg := shunted.call(call.stock.name).stock.shunt) is None or leg.partner is None:
        raise InputError(tr("track {track} has no route to shunt by", track=call.track))
    moved = decisions.override(shunted, leg.partner, track=place)
    plan = judge.concise(moved.apply(shunted.situation).agreed)
    return _order(judge, order.train, {**order.fixed, **moved.fixed}, plan)


def take_away(judge: Judge, train: str) -> Overridden:
    """Send stock that has lost its departure out of the station."""
    call = _before_the_shunt(judge, train)
    if call.stock.state != "idle":
        raise InputError(tr("the stock of {train} is not idle", train=train))
    return _shunt_order(judge, call, Shunt(away=True))


def share(judge: Judge, train: str, other: str) -> Overridden:
    """Put a train on the track of another, to stand there with it."""
    track = judge.call(other).track
    if judge.call(train).stock == judge.call(other).stock:
        raise InputError(tr("{train} and {other} are one stock", train=train, other=other))
    if track not in judge.station.shared_tracks:
        raise InputError(tr("track {track} holds only one train", track=track))
    orders = [decisions.move_to_track(judge, name, track) for name in (other, train)]
    order = replace(orders[-1], fixed={**orders[0].fixed, **orders[-1].fixed})
    stocks = (judge.call(name).stock for name in (train, other))
    if not may_share(order.apply(judge.situation), next(stocks), next(stocks), track):
        words = {"train": train, "other": other, "track": track}
        raise InputError(tr("{train} and {other} together are too long for track {track}", **words))
    return order


def _runs_through(judge: Judge, train: str) -> bool:
    """One that a closure keeps out has no call, and is the very one to start here."""
    kept_out = (own for own, _ in judge.outlook.kept_out if own.name == train)
    own = next(kept_out, None) or judge.call(train).train
    return own.runs_through


def _before_the_shunt(judge: Judge, train: str) -> Call:
    """The call of the first train that brings the stock, while that is still on its track."""
    stock = judge.in_force.first_stay(judge.call(train).train.name).stock
    if any(name in judge.past.departures for name in stock.exits):
        raise InputError(tr("the stock of {other} has already gone", other=stock.name))
    return judge.call(stock.name)


def _shunt_order(judge: Judge, call: Call, where: Shunt) -> Overridden:
    name, fixed = call.stock.name, judge.situation.fixed
    # Times and routes that were fixed are those of moves that are no more.
    stays = judge.outlook.stays(call.stock)
    formed = (t.name for stock in stays for t in stock.trains if t.arrival is None)
    freed = {n: replace(fixed[n], track=None, routed=False) for n in formed if n in fixed}
    freed[name] = replace(fixed.get(name, NO_CHOICE), shunt=where, departure=None)
    plan = with_shunt(_with_fixed(judge, freed), name, None if where == STAY else where)
    return _order(judge, name, freed, plan)


def _why_stock_is_settled(judge: Judge, call: Call) -> str | None:
    name = call.train.name
    if call.train.arrival is not None:
        return tr("{train} does not start here", train=name)
    if name in judge.past.departures:
        return tr("{train} has already left", train=name)
    if name in judge.past.entries:
        return tr("the stock of {train} has already been brought in", train=name)
    return None


def _has_moved(judge: Judge, train: str) -> bool:
    return train in judge.past.entries or train in judge.past.departures


def _sources(judge: Judge, departure: str) -> tuple[str, ...]:
    return judge.call(departure).stock.formed_from.get(departure, ())


def _unlinked(judge: Judge, departure: str) -> Choice:
    """What stays fixed for a departure that gets other stock, and so goes where that stands."""
    was = judge.situation.fixed.get(departure, NO_CHOICE)
    return Choice(departure=was.departure, to_line=was.to_line, barred=was.barred)


def _with_fixed(judge: Judge, fixed: Mapping[str, Choice]) -> Judge:
    return judge.with_same_past(replace(judge.situation, fixed={**judge.situation.fixed, **fixed}))


def _order(judge: Judge, train: str, fixed: Mapping[str, Choice], plan: Plan) -> Overridden:
    if cause := why_unworkable(judge, judge.evaluate(plan)):
        raise InputError(cause)
    return Overridden(train, fixed, Amendment.between(judge.situation.agreed, plan))


def _left_standing(judge: Judge, after: Situation, trains: set[str]) -> Amendment:
    """What is left of the stock keeps its track, and makes no move that it has not made by now."""
    agreed, calls = after.agreed, judge.in_force.calls
    kept = {
        # One that was stopped short comes from now, behind those that have passed meanwhile.
        name: replace(agreed.choice(name), track=calls[name].track)
        if name in calls
        else replace(agreed.choice(name), queues_from=judge.past.now)
        for name in trains
    }
    other = judge.with_same_past(replace(after, agreed=agreed.with_choices(kept)))
    plan = other.concise(other.situation.agreed)
    return Amendment.between(
        agreed, agreed.with_choices({n: plan.choice(n) for n in sorted(trains)})
    )
