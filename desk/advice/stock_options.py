"""The stock that could work a departure, and the places where stock could wait, each weighed."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from functools import partial
from typing import Literal

from desk.advice.ranking import Appraisal, Consequence
from desk.day import stock_orders
from desk.day.events import Event, place_name
from desk.day.rulings import Overridden
from desk.day.steps import steps, stock_lines
from railway.clock import HOUR, MINUTE, hm
from railway.errors import InputError
from railway.judging.evaluation import Evaluation
from railway.judging.judge import Judge
from railway.running.diagram import least_turnround
from railway.running.moves import Call
from railway.station.shunting import can_be_shunted
from railway.words import tr

# Stock that has left this long before a departure, or comes this long after it, is not offered.
_GONE_BEFORE, _COMES_AFTER = HOUR // 2, 20 * MINUTE


@dataclass(frozen=True)
class Place:
    """Where empty stock could wait. To stay is to have the track that it is on."""

    kind: Literal["stay", "siding", "track", "away"]
    name: str = ""
    length: float | None = None

    def __str__(self) -> str:
        if self.kind == "stay":
            return tr("Stay on track {name}", name=self.name)
        return tr("Away, to a depot") if self.kind == "away" else place_name(self.kind, self.name)

    def order(self, judge: Judge, train: str) -> Overridden:
        if self.kind == "away":
            return stock_orders.take_away(judge, train)
        return stock_orders.shunt(judge, train, self.name)


@dataclass(frozen=True)
class _Option:
    current: bool
    proposed: bool
    # Either what follows from choosing it, or why it cannot be chosen.
    consequence: Consequence | None
    impossible: str

    @property
    def rank(self) -> tuple[float, ...]:
        """Lower is better, and the impossible come last."""
        result = self.consequence
        return (False, *result.rank, len(result.clashes)) if result else (True,)

    def remarks(self) -> list[str]:
        return list(self.consequence.drawbacks()) if self.consequence else [self.impossible]


@dataclass(frozen=True)
class PlaceOption(_Option):
    """A place for empty stock, and what follows from choosing it."""

    place: Place


@dataclass(frozen=True)
class StockOption(_Option):
    """An arrival whose stock could work a departure, and what follows from choosing it."""

    arrival: Call
    # When it could leave again. None where it has no way in.
    ready: int | None
    # The departures that it is to work as things stand.
    works: tuple[str, ...]


def arrivals_near(judge: Judge, departure: str) -> list[Call]:
    """The trains that end here whose stock is about at the departure's time, earliest first."""
    own, calls = judge.call(departure), judge.in_force.calls
    due = max(own.train.time, judge.past.now or 0)
    since = max(due - _GONE_BEFORE, judge.past.now or 0)

    def is_about(call: Call) -> bool:
        stays = judge.outlook.stays(call.stock)
        until = max(calls[stock.name].occupied_until for stock in stays)
        is_here = until > since or call.stock.state == "idle"
        return is_here and call.visit.stop <= due + _COMES_AFTER

    sources = own.stock.formed_from.get(departure, ())
    ending = (call for call in calls.values() if call.train.departure is None)
    near = (call for call in ending if call.train.name in sources or is_about(call))
    return sorted(near, key=lambda call: call.visit.stop)


def stock_appraisal(judge: Judge, departure: str) -> Appraisal:
    """One that sees every stock which the departure might be given."""
    others = (call.train.name for call in arrivals_near(judge, departure))
    return Appraisal(judge, departure, others=others)


def stock_options(
    judge: Judge, departure: str, proposed: Evaluation | None, appraisal: Appraisal
) -> Iterator[StockOption]:
    """One at a time, since weighing them all takes a while."""
    has, would_have = (
        each.calls[departure].stock.formed_from.get(departure, ())
        for each in (judge.in_force, proposed or judge.in_force)
    )
    for call in arrivals_near(judge, departure):
        name = call.train.name
        weighed = _weighed(appraisal, partial(stock_orders.form, judge, departure, name))
        least = least_turnround(judge.station, call.train, departure)
        ready = None if call.arrival is None else call.arrival + least
        works = tuple(judge.in_force.formed_by(name))
        yield StockOption(name in has, name in would_have, *weighed, call, ready, works)


def waits_empty(call: Call) -> bool:
    """Whether its stock is of the kind that is shunted, or is shunted already."""
    return bool(call.stock.shunt) or can_be_shunted(call.stock)


def why_not_parked(judge: Judge, train: str, siding: str) -> str | None:
    """Why a train's stock cannot be shunted to a siding now, or None where it can."""
    try:
        stock_orders.shunt(judge, train, siding)
    except InputError as error:
        return str(error)
    return None


def places(judge: Judge, train: str) -> list[Place]:
    """Everywhere that a train's stock might be sent."""
    station, first = judge.station, judge.in_force.first_stay(train)
    found = [Place("stay", first.track, station.track(first.track).length)]
    found += (Place("siding", siding.name, siding.length) for siding in station.sidings)
    if first.stock.state == "idle":
        return [*found, Place("away")]
    others = (track for track in station.tracks if track.name != first.track)
    return [*found, *(Place("track", track.name, track.length) for track in others)]


def place_options(
    judge: Judge, train: str, proposed: Evaluation | None, appraisal: Appraisal
) -> Iterator[PlaceOption]:
    """Each of those places, weighed."""
    arrival = judge.in_force.first_stay(train).train.name
    has, would_have = (_waits_on(e, arrival) for e in (judge.in_force, proposed or judge.in_force))
    for place in places(judge, train):
        result, cause = _weighed(appraisal, partial(place.order, judge, train))
        if result and place.kind == "stay" and judge.call(train).stock.state == "idle":
            # Whoever needs its track would wait for ever, which has no price.
            result = replace(result, unresolved=result.clashes)
        yield PlaceOption(place.name == has, place.name == would_have, result, cause, place)


def what_follows(judge: Judge, order: Event) -> Iterator[str]:
    """Who works what after an order on stock, where it waits, and when it leaves."""
    before, after = judge.in_force, judge.with_same_past(order.apply(judge.situation)).in_force
    for name, call in after.calls.items():
        was, state = before.calls.get(name), call.stock.state
        if was and was.stock == call.stock:
            continue
        if was is None or (state in ("idle", "taken away") and state != was.stock.state):
            told = list(stock_lines(call, after))
        else:
            told = [str(step) for step in steps(name, before, after, judge.past.now)]
        if state != "missing" and call.departure not in (None, was and was.departure):
            told.append(tr("{train} leaves at {time}", train=name, time=hm(call.departure or 0)))
        if told:
            yield "; ".join(told)


def _weighed(appraisal: Appraisal, order: Callable[[], Event]) -> tuple[Consequence | None, str]:
    try:
        return appraisal.of(order()), ""
    except InputError as error:
        return None, str(error)


def _waits_on(evaluation: Evaluation, arrival: str) -> str:
    call = evaluation.calls[arrival]
    if (leg := call.stock.shunt) is None:
        return call.track
    return evaluation.calls[leg.partner].track if leg.across and leg.partner else leg.way.line
