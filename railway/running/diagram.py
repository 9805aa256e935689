"""The day's diagram: which vehicles work which trains, after cancellations, swaps and shunts.

Vehicles are conserved. Those of an arrival form at most the trains that the diagram gives them, and
a departure that is left without any is missing its stock: none appears from nowhere.
"""

from collections.abc import Collection, Iterable, Mapping
from dataclasses import replace

from railway.graph import reachable
from railway.running.situation import ON_TIME, Situation
from railway.station.model import Station
from railway.station.shunting import shunted
from railway.station.stock import STAY, Leg, State, Stock, group_stock, stock_of, timetabled_stock
from railway.station.timetable import LEAST_REVERSAL, Train


def stock_of_the_day(situation: Situation, only: Collection[str] | None = None) -> list[Stock]:
    """In the timetable's order. With `only`, that of these trains and of all they are linked to."""
    station = situation.station
    timetabled = timetabled_stock(station) if only is None else linked_stock(situation, only)
    altered = {stock_of(station, name).name for name in _altered_trains(situation)}
    if not altered:
        return timetabled
    regrouped = _regrouped(situation, [stock for stock in timetabled if stock.name in altered])
    stocks = []
    for stock in timetabled:
        if stock.name not in altered:
            stocks.append(stock)
        else:
            stocks += (part for train in stock.trains for part in regrouped.get(train.name, ()))
    return stocks


def stock_today(situation: Situation, train: str) -> Stock | None:
    """The stock that a train is part of, or None where it is cancelled."""
    stocks = stock_of_the_day(situation, [situation.station.train(train).name])
    return next((s for s in stocks if any(each.name == train for each in s.trains)), None)


def timetabled_sources(station: Station, train: str) -> tuple[str, ...]:
    """The arriving trains that the timetable forms a train from."""
    return stock_of(station, train).formed_from.get(train, ())


def usual_sources(situation: Situation, train: str) -> tuple[str, ...]:
    """The arriving trains that form a train if the dispatcher says nothing: a feed's, if it has."""
    reported = _reported_links(situation)
    others = {by for sources in reported.values() for by in sources}
    timetabled = timetabled_sources(situation.station, train)
    return reported.get(train) or tuple(by for by in timetabled if by not in others)


def is_swapped(station: Station, stock: Stock, train: str) -> bool:
    """Whether a departure has vehicles that the timetable does not give it."""
    sources = stock.formed_from.get(train)
    return bool(sources and not set(timetabled_sources(station, train)).issuperset(sources))


def least_turnround(station: Station, arrival: Train, departure: str) -> int:
    """How soon after it has come its stock can leave as that train."""
    is_timetabled = arrival.name in timetabled_sources(station, departure)
    return max(station.dwell(arrival), 0 if is_timetabled else LEAST_REVERSAL)


def _reported_links(situation: Situation) -> dict[str, tuple[str, ...]]:
    return {name: each.formed_from for name, each in situation.feed.items() if each.formed_from}


def _changed_links(situation: Situation) -> dict[str, tuple[str, ...]]:
    """The sources of each departure that has been given some. The dispatcher's choice wins."""
    diagram = situation.agreed.diagram
    chosen = {name: c.formed_from for name, c in diagram.items() if c.formed_from is not None}
    taken = {by for sources in chosen.values() for by in sources}
    reported = _reported_links(situation).items()
    return {name: own for name, own in reported if taken.isdisjoint(own)} | chosen


def _altered_trains(situation: Situation) -> set[str]:
    links, known = _changed_links(situation), situation.station.train_by_name
    altered = {*situation.agreed.diagram, *links, *(by for own in links.values() for by in own)}
    for name in {*situation.reports, *situation.feed} & known.keys():
        if _as_reported(situation, known[name]) is not known[name]:
            altered.add(name)
    return altered & known.keys()


def linked_stock(situation: Situation, trains: Collection[str]) -> list[Stock]:
    """The timetable's stock of these trains, and of all that today's swaps link them to."""
    station, known = situation.station, situation.station.train_by_name
    found = {stock_of(station, name).name for name in trains if name in known}
    links = [
        {stock_of(station, name).name for name in (formed, *sources) if name in known}
        for formed, sources in _changed_links(situation).items()
        if sources
    ]
    found = reachable(found, lambda name: (n for link in links if name in link for n in link))
    places = station.derived(_places)
    return [stock_of(station, name) for name in sorted(found, key=places.__getitem__)]


def _places(station: Station) -> Mapping[str, int]:
    return {stock.name: place for place, stock in enumerate(timetabled_stock(station))}


def _as_reported(situation: Situation, train: Train) -> Train | None:
    """The train itself where no report alters what it does here, and None where it is cancelled."""
    report = situation.report(train.name)
    if report.cancelled:
        if report.empty_since is None or train.arrival is not None:
            return None
        return replace(train, arrival=report.empty_since, departure=None, to_line="", stay=0)
    if train.runs_through:
        if report.ends_here:
            train = replace(train, departure=None, to_line="", stay=None)
        elif report.starts_here:
            return replace(train, arrival=None, from_line="", stay=None, continues_as=())
        elif report.dwell is not None:
            return replace(train, stay=report.dwell)
    # A train that ends here has no departure to be late for: its stock stays so much longer.
    kept = situation.reports.get(train.name, ON_TIME).departure_delay - max(0, report.delay)
    if train.departure is None and kept > 0:
        return replace(train, stay=situation.station.dwell(train) + kept)
    return train


def _regrouped(situation: Situation, timetabled: Iterable[Stock]) -> dict[str, list[Stock]]:
    """Under the name of its first train, each stock as one stay or, if it is shunted, two."""
    station = situation.station
    reported = (_as_reported(situation, train) for stock in timetabled for train in stock.trains)
    trains = {train.name: train for train in reported if train}
    for name, train in trains.items():
        if train.arrival is None and timetabled_sources(station, name):
            # Its stock comes by no line, so one that has none stands in no queue.
            trains[name] = replace(train, from_line="")
    sources = _sources(situation, trains)
    for name, own in sources.items():
        for by in own if situation.agreed.choice(name).formed_from else ():
            if (least := least_turnround(station, trains[by], name)) > station.dwell(trains[by]):
                trains[by] = replace(trains[by], stay=least)
    linked = (
        replace(by, continues_as=tuple(to for to, own in sources.items() if by.name in own))
        for by in trains.values()
    )
    regrouped = {}
    for stock in group_stock(station, linked):
        choices = (situation.agreed.choice(train.name) for train in stock.trains)
        shunt = next((choice.shunt for choice in choices if choice.shunt), STAY)
        reserve = stock.trains[0].arrival is None and situation.agreed.choice(stock.name).reserve
        state = _state(situation, stock, away=shunt.away)
        entries = {name: _way_in(station, leg) for name, leg in stock.entries.items()}
        stock = replace(stock, entries=entries, state=state, reserve=reserve or "")
        regrouped[stock.name] = shunted(station, stock, shunt)
    return regrouped


def _way_in(station: Station, leg: Leg) -> Leg:
    """A train comes as the timetable has it, whatever its stock is to do next."""
    planned = stock_of(station, leg.name).entries.get(leg.name)
    return leg._replace(way=planned.way) if planned and planned.way.line == leg.way.line else leg


def _sources(situation: Situation, trains: Mapping[str, Train]) -> dict[str, list[str]]:
    """For each departure, the arrivals that form it. One that is swapped away forms no other."""
    station, sources, taken = situation.station, dict[str, list[str]](), dict[str, str]()
    links = _changed_links(situation)
    for name, train in trains.items():
        if train.departure is None:
            continue
        choice, usual = situation.agreed.choice(name), timetabled_sources(station, name)
        chosen = usual if train.arrival is not None else links.get(name, usual)
        sources[name] = []
        for by in () if choice.reserve else chosen:
            if by not in trains or trains[by].arrival is None:
                continue
            if by in usual or (trains[by].departure is None and taken.setdefault(by, name) == name):
                sources[name].append(by)
    return {
        name: [by for by in own if taken.get(by, name) == name] for name, own in sources.items()
    }


def _state(situation: Situation, stock: Stock, *, away: bool) -> State:
    if len(stock.trains) > 1:
        return ""
    (train,) = stock.trains
    planned, station = situation.station.train(train.name), situation.station
    if train.arrival is None:
        needs_stock = planned.arrival is not None or timetabled_sources(station, train.name)
        has_stock = situation.agreed.choice(train.name).reserve or train.name in situation.actuals
        return "missing" if needs_stock and not has_stock else ""
    if train.departure is None and (planned.departure is not None or planned.continues_as):
        actual = situation.actuals.get(train.name)
        is_parked = situation.agreed.choice(train.name).shunt not in (None, STAY) and not away
        is_gone = actual is not None and actual.departure is not None and not is_parked
        return "idle" if station.sidings and not away and not is_gone else "taken away"
    return ""
