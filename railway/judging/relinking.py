"""Changing the day's diagram: the plan in which stock is swapped, shunted or staged."""

from collections.abc import Mapping
from dataclasses import replace

from railway.judging.evaluation import Evaluation
from railway.judging.judge import Judge
from railway.running.diagram import timetabled_sources, usual_sources
from railway.running.moves import Call
from railway.running.plan import Choice, Plan
from railway.station.fit import usable_tracks
from railway.station.model import Station
from railway.station.stock import Shunt
from railway.station.timetable import Train
from railway.words import tr


def can_work(station: Station, arrival: Train, departure: Train) -> bool:
    """Whether the vehicles are of the departure's type, or its own stock's, and of its length."""
    own = [station.train(name) for name in timetabled_sources(station, departure.name)]
    if any(train.name == arrival.name for train in own):
        return True
    lengths = {arrival.length, departure.length} - {None}
    types = {train.stock_type for train in (departure, *own)} - {""}
    return arrival.stock_type in types and len(lengths) <= 1


def wants_stock(call: Call) -> bool:
    """Whether a swap or a shunt might help: it is idle, or is late and could have other stock."""
    can_swap = call.train.arrival is None and bool(call.train.stock_type)
    return call.stock.is_standing_idle or (can_swap and call.is_late_turnround)


def locked_until(judge: Judge, arrival: Call) -> int:
    """When an arrival's stock is out of any trap or closed siding that it is in now, or else 0."""
    name, now = arrival.train.name, judge.past.now or 0
    siding = arrival.leaving.way.line if arrival.leaving and arrival.stock.shunt else None
    closed = (
        closure.end
        for closure in judge.situation.closures
        if (closure.kind, closure.resource) == ("siding", siding) and closure.covers(now, now + 1)
    )
    return max([judge.past.locked_in.get(name, 0), *closed])


def relinked(judge: Judge, links: Mapping[str, str | None]) -> Plan:
    """The plan in force with each departure formed from this arrival, or with None from none."""
    choices = {}
    for departure, arrival in links.items():
        sources = (arrival,) if arrival else ()
        is_usual = sources and sources == usual_sources(judge.situation, departure)
        choices[departure] = Choice(formed_from=None if is_usual else sources)
    agreed = judge.situation.agreed
    for name, choice in agreed.diagram.items():
        # An earlier swap of the same vehicles gives way.
        if name not in links and not set(choice.formed_from or ()).isdisjoint(links.values()):
            choices[name] = Choice(formed_from=())
    return rediagrammed(judge, choices)


def why_unworkable(judge: Judge, evaluation: Evaluation) -> str | None:
    """Why another diagram cannot be worked from where the trains now stand, or None."""
    known = {each.resource for each in judge.in_force.committed_conflicts}
    for conflict in evaluation.committed_conflicts:
        if conflict.held == "berth" and conflict.resource not in known:
            return tr(
                "the two trains on track {track} could not both leave", track=conflict.resource
            )
    return None


def with_shunt(judge: Judge, arrival: str, shunt: Shunt | None) -> Plan:
    """The plan in force with an arrival's stock shunted so, or with None not at all."""
    stock = judge.outlook.expected[arrival].stock
    agreed = judge.situation.agreed
    choices = {t.name: replace(agreed.choice(t.name), shunt=None) for t in stock.trains}
    return rediagrammed(judge, choices | {stock.name: replace(choices[stock.name], shunt=shunt)})


def rediagrammed(judge: Judge, diagram: Mapping[str, Choice]) -> Plan:
    """The plan in force with these parts of the diagram, and no wait kept that they make stale."""
    agreed = judge.situation.agreed
    asked = agreed.with_choices(
        {n: agreed.choice(n).with_diagram_of(c) for n, c in diagram.items()}
    )
    other = judge.with_diagram_of(asked)
    plan, choices = other.situation.agreed, dict[str, Choice]()
    for stock in other.outlook.stocks:
        was = judge.outlook.expected.get(stock.name)
        if was is None or (was.stock == stock and stock.name not in diagram):
            continue
        own = {train.name: plan.choice(train.name) for train in stock.trains}
        for leg in stock.legs:
            outbound = leg.way.outbound
            if other.past.made(leg) is None and (outbound or leg.trains[0].arrival is None):
                own[leg.name] = own[leg.name].at(None, outbound=outbound)
        usable = usable_tracks(judge.station, stock)
        if usable and other.track_in_force(stock) not in usable and not other.keeps_track(stock):
            nearest = min(usable, key=lambda track: other.track_prices(stock.name, [track]))
            own = {name: replace(choice, track=nearest) for name, choice in own.items()}
        choices |= own
    return other.concise(plan.with_choices(choices))
