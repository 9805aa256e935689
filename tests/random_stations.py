"""Seeded, invented stations that use every feature, as their tables and a disrupted day."""

import random
from dataclasses import replace
from itertools import product

from railway.clock import FURTHER_NOTICE, HOUR, MINUTE
from railway.running.plan import Choice
from railway.running.situation import Actual, Closure, Report, Situation
from railway.station.fit import usable_tracks
from railway.station.infrastructure import Line, Route, Siding, Track
from railway.station.model import Category
from railway.station.stock import timetabled_stock
from railway.station.timetable import ALWAYS, Connection, Train
from tests.miniature import TRACKS, station

NOON = 12 * HOUR


def random_situation(seed, count, track_count, *, strict=False):
    """About `count` trains. With `strict`, closures may last until further notice, or trap."""
    chance = random.Random(seed)
    made = random_station(chance, count, track_count)
    now = chance.choice([None, NOON + chance.randrange(-900, 120 * count)])
    reports = {t.name: random_report(chance, t) for t in made.trains if chance.random() < 0.4}
    day = Situation(
        made,
        now=now,
        horizon=7200 if count < 6 else chance.choice([600, 7200]),
        reports=reports,
        closures=tuple(random_closures(chance, made, now, strict)),
        diverts_at_signal=chance.random() < 0.5,
    )
    return with_recorded_moves(chance, day) if now and chance.random() < 0.4 else day


def random_station(chance, count, track_count):
    while True:
        tracks = chance.sample(TRACKS, track_count)
        if chance.random() < 0.2:
            tracks[1] = Track("sector", length=100, part_of=tracks[0].name)
        names = [track.name for track in tracks]
        lines = random_lines(chance)
        trains = random_trains(chance, count, names, lines)
        settings = {
            "approach": chance.choice([60, 120]),
            "clearing": chance.choice([0, 60, 120]),
            "route_setting": chance.choice([0, 30]),
            "headway": chance.choice([0, 90]),
            "sectional_release": chance.random() < 0.5,
            "divert_cost": chance.choice([30, 120]),
            "divert_notice": chance.choice([0, 120, 600]),
            "lost_connection_cost": chance.choice([60, 1800]),
        }
        made = station(
            *trains,
            tracks=tuple(tracks),
            settings=settings,
            line_tracks=lines,
            routes=tuple(random_routes(chance, lines, names)),
            connections=tuple(
                Connection(feeder.name, connecting.name, chance.choice([None, 120, ALWAYS]))
                for feeder, connecting in product(trains, trains)
                if feeder is not connecting and feeder.arrival and connecting.departure
                if chance.random() < 0.8 / count
            ),
            categories=(Category("IC", 2.5),),
        )
        if all(is_runnable(made, stock) for stock in timetabled_stock(made)):
            return made


def is_runnable(made, stock):
    usable = usable_tracks(made, stock, lambda leg: [leg.way.line])
    return stock.planned_track in usable if stock.planned_track else bool(usable)


def random_lines(chance):
    """East is one line or a group of two. West is a pair of one-way tracks, or one for both."""
    single = chance.choice([None, None, 120, 240])
    headways = [None, None, 0, 150]
    lines = [Line("East", "right", "E", "", chance.choice(headways))]
    if chance.random() < 0.6:
        direction = chance.choice(["", "", "in", "out"])
        lines.append(Line("East 2", "right", "E", direction, 60, chance.choice([None, single])))
    if chance.random() < 0.3:
        return (*lines, Line("West in", "left", "W", "in"), Line("West out", "left", "W", "out"))
    return (*lines, Line("West", "left", "", "", chance.choice(headways), single))


def random_routes(chance, lines, tracks):
    is_timed = chance.random() < 0.5
    for line in lines if chance.random() < 0.7 else ():
        for track in tracks:
            for number in range(chance.choice([1, 1, 1, 1, 2, 2, 0])):
                sections = tuple(chance.sample("abcd", chance.randint(1, 2)))
                times = (chance.choice([None, 45, 150]) if is_timed else None for _ in range(2))
                yield Route(line.name, track, sections, f"{line.name}/{track}/{number}", *times)


def random_trains(chance, count, tracks, lines):
    def line(outbound):
        return chance.choice(
            [each.name for each in lines if each.carries(outbound=outbound)] + [""]
        )

    trains = []
    while len(trains) < count:
        time, track = NOON + 60 * chance.randrange(4 * count), chance.choice([*tracks * 2, None])
        shape = chance.choice(["T", "T", "T", "S", "E", "ES", "ESS", "EES", "TS", "ET", "TT"])
        stock = []
        for letter in shape[: count - len(trains)]:
            arrival = None if letter == "S" else time + 60 * chance.randrange(3)
            departure = None if letter == "E" else time + 60 * chance.randrange(2, 8)
            name, category = f"T{len(trains) + len(stock)}", chance.choice(["IC", "Os"])
            stay = chance.choice([None, 60])
            stock.append(
                Train(name, arrival, departure, track, category, line(False), line(True), stay=stay)
            )
        if shape == "TT" and len(stock) == 2:
            half = chance.choice([("arrival", "from_line"), ("departure", "to_line")])
            stock[1] = replace(stock[1], **{name: getattr(stock[0], name) for name in half})
        for place, by in enumerate(stock):
            formed = (to.name for to in stock[place + 1 :] if by.arrival and to.departure)
            trains.append(replace(by, continues_as=tuple(formed)))
    return trains


def random_report(chance, train):
    if train.departure and chance.random() < 0.2:
        return Report(departure_delay=chance.randrange(600))
    return Report(chance.randrange(600), cancelled=chance.random() < 0.05)


def random_closures(chance, made, now, strict):
    places = [("track", made.tracks[0].name), ("line", "East"), ("line", chance.choice(made.lines))]
    for kind, name in (*places, *(("section", name) for name in made.sections[:1])):
        if chance.random() < 0.2:
            start = NOON + MINUTE * chance.randrange(-2, 10)
            closure = Closure(name, start, start + chance.choice([200, 420]), kind)
            if strict and chance.random() < 0.4:
                closure = replace(closure, end=FURTHER_NOTICE, open_ended=True)
            if strict and kind == "track" and now and start <= now and chance.random() < 0.6:
                closure = replace(closure, traps=True)
            yield closure


def with_recorded_moves(chance, day):
    """Some trains are seen to pass the signal, not quite when and not always where forecast."""
    actuals, choices = {}, {}
    for stock in timetabled_stock(day.station):
        leg, running = stock.legs[0], not any(day.report(t.name).cancelled for t in stock.trains)
        train = leg.trains[0]
        entry = train.time + day.report(train.name).delay + chance.randrange(-240, 0)
        if running and train.arrival and entry <= day.now and chance.random() < 0.7:
            actuals[train.name] = Actual(entry)
            usable = usable_tracks(day.station, stock, lambda leg: [leg.way.line])
            choices[train.name] = Choice(chance.choice(usable))
    return replace(day, actuals=actuals, agreed=day.agreed.with_choices(choices))


def random_stock_situation(seed, count, track_count):
    """Mostly turnrounds, of two types, at a station that may have sidings and a shared track."""
    chance = random.Random(f"stock {seed}")
    while True:
        base = random_station(chance, 2, track_count)
        names = [track.name for track in base.tracks]
        sidings = tuple(
            Siding(f"S{n}", chance.choice([None, 150, 400]), chance.choice(["left", "right"]), 120)
            for n in range(chance.choice([0, 1, 1, 2]))
        )
        has_sectors = any(track.part_of for track in base.tracks)
        made = replace(
            base,
            tracks=tuple(
                replace(track, shared=not has_sectors and chance.random() < 0.3)
                for track in base.tracks
            ),
            trains=tuple(random_turnrounds(chance, count, names, base.line_tracks)),
            connections=(),
            sidings=sidings,
            routes=(*base.routes, *random_routes(chance, sidings, names)),
            settings=replace(
                base.settings,
                swap_cost=chance.choice([30, 300]),
                shunt_cost=chance.choice([30, 300]),
            ),
        )
        if all(is_runnable(made, stock) for stock in timetabled_stock(made)):
            break
    now = chance.choice([None, NOON + chance.randrange(-900, 200 * count)])
    reports = {
        train.name: Report(chance.randrange(1800), cancelled=chance.random() < 0.2)
        for train in made.trains
        if chance.random() < 0.35
    }
    closures = list(random_closures(chance, made, now, strict=False))
    if sidings and chance.random() < 0.2:
        closures.append(Closure(sidings[0].name, NOON + 600, NOON + 1500, "siding"))
    return Situation(made, now, 24 * HOUR, reports, closures=tuple(closures))


def random_turnrounds(chance, count, tracks, lines):
    trains = []
    while len(trains) < count:
        own = random_trains(chance, 1, tracks, lines)[0]
        time, name = NOON + 60 * chance.randrange(5 * count), f"T{len(trains)}"
        kind, length = chance.choice([("unit", 100), ("unit", 100), ("coaches", 180), ("", None)])
        own = replace(own, name=name, stock_type=kind, length=length, continues_as=())
        shape = chance.choice(["ES", "ES", "ES", "T", "T", "E", "S"])
        if shape == "ES":
            back = replace(own, name=f"T{len(trains) + 1}", arrival=None)
            trains.append(replace(own, arrival=time, departure=None, continues_as=(back.name,)))
            trains.append(replace(back, departure=time + 60 * chance.randrange(4, 40)))
        else:
            arrival, departure = (
                None if shape == "S" else time,
                None if shape == "E" else time + 120,
            )
            trains.append(replace(own, arrival=arrival, departure=departure))
    return trains
