"""Random small stations: every proposal passes the judge, and tiny ones equal exhaustive search."""

import random
from dataclasses import replace
from itertools import product

import pytest

from railway.judging.judge import Judge
from railway.running.plan import Choice, Plan
from railway.running.situation import Closure, Report, Situation
from railway.station.model import Category, Route, Track
from railway.station.stock import usable_tracks
from railway.station.timetable import ALWAYS, Connection, Train
from solver.search import Budget, Limits
from solver.station.engine import stages
from solver.station.methods.by_name import advise
from solver.station.translation.translate import Translation
from tests.miniature import TRACKS, station

NOON = 12 * 3600


def random_trains(chance, count, tracks):
    trains = []
    for number in range(count):
        arrival = NOON + 60 * chance.randrange(4 * count)
        made = Train(
            f"T{number}",
            arrival,
            arrival + 60 * chance.randrange(5),
            chance.choice([*tracks, *tracks, None]),
            chance.choice(["IC", "Os"]),
            *chance.choices(["East", "West", ""], k=2),
        )
        kind = chance.random()
        if kind < 0.2:
            made = replace(made, arrival=None)
        elif kind < 0.45:
            made = replace(made, departure=None)
        trains.append(made)
    for index, by in enumerate(trains):
        formed = [
            to.name
            for to in trains
            if to.arrival is None and by.departure is None and to.departure >= by.arrival
        ]
        trains[index] = replace(by, continues_as=tuple(n for n in formed if chance.random() < 0.4))
    return trains


def random_situation(seed, count, track_count):
    chance = random.Random(seed)
    tracks = chance.sample(TRACKS, track_count)
    if chance.random() < 0.2:
        tracks[1] = Track("sector", length=100, part_of=tracks[0].name)
    names = [track.name for track in tracks]
    trains = random_trains(chance, count, names)
    routes = [
        Route(line, track, tuple(chance.sample("abc", chance.randint(1, 2))))
        for line, track in product(["East", "West"][: chance.randrange(3)], names)
        for _ in range(chance.choice([1, 1, 2]))
    ]
    connections = [
        Connection(feeder.name, connecting.name, chance.choice([None, 120, ALWAYS]))
        for feeder, connecting in product(trains, trains)
        if feeder is not connecting and feeder.arrival and connecting.departure
        if chance.random() < 0.8 / count
    ]
    settings = {
        "approach": chance.choice([60, 120]),
        "clearing": chance.choice([0, 60, 120]),
        "route_setting": chance.choice([0, 30]),
        "headway": chance.choice([0, 90]),
        "sectional_release": chance.random() < 0.5,
    }
    made = station(
        *trains,
        tracks=tuple(tracks),
        settings=settings,
        routes=tuple(routes),
        connections=tuple(connections),
        categories=(Category("IC", 2.5),),
    )
    start = NOON + 60 * chance.randrange(10)
    closures = [Closure(names[0], start, start + 420), Closure("East", start, start + 200, "line")]
    return Situation(
        made,
        now=chance.choice([None, NOON + chance.randrange(-300, 120 * count)]),
        horizon=7200 if count < 6 else chance.choice([600, 7200]),
        reports={t.name: Report(chance.randrange(600)) for t in trains if chance.random() < 0.4},
        closures=tuple(closure for closure in closures if chance.random() < 0.2),
    )


def exhaustive_rank(judge):
    """Try every track, route and dropped connection, and at each conflict let either wait."""
    best = (1, 0, 0)
    for plan in every_routing(judge):
        pending, seen = [plan], set()
        while pending:
            judged = judge.evaluate(pending.pop())
            # Waiting never lowers the price, and never wins back a feeder that is too late.
            is_beaten = (0, len(plan.dropped), judged.price) >= best
            times = tuple((call.entering, call.leaving) for call in judged.calls.values())
            if is_beaten or times in seen or judged.given_up > len(plan.dropped):
                continue
            seen.add(times)
            if not judged.conflicts:
                best = min(best, judged.rank)
            elif max(call.occupied_until for call in judged.calls.values()) < NOON + 5400:
                pending += waits(judge, judged.plan, judged.conflicts[0])
    return best


def every_routing(judge):
    per_stock = [list(routings(judge, stock)) for stock in judge.outlook.stocks]
    due = [
        rule.connection.pair
        for rule in judge.outlook.waiting
        if rule.due and rule.connection.connecting not in judge.past.departures
    ]
    for drops in product([False, True], repeat=len(due)):
        dropped = frozenset(pair for pair, drop in zip(due, drops, strict=True) if drop)
        for parts in product(*per_stock):
            yield Plan({name: choice for part in parts for name, choice in part}, dropped)


def routings(judge, stock):
    past, ways = judge.past, judge.station.ways
    kept = judge.keeps_track(stock)
    for track in [judge.track_in_force(stock)] if kept else usable_tracks(judge.station, stock):
        options = []
        for t in stock.trains:
            ins = 1 if t.name in past.entries else len(ways(t.from_line, track))
            outs = 1 if t.name in past.departures else len(ways(t.to_line, track))
            since = past.now if t.name in past.blocked else None
            options.append(
                [
                    (t.name, Choice(track, since, since, i, o, since))
                    for i, o in product(range(ins), range(outs))
                ]
            )
        yield from product(*options)


def waits(judge, plan, conflict):
    ends = [other.end for other in reversed(conflict.holds)]
    if conflict.kind == "closure":
        ends = [c.end for c in judge.situation.closures if c.resource == conflict.resource]
    for hold, end in zip(conflict.holds, ends, strict=True):
        call, by = hold.call, end - hold.start
        if hold.committed:
            continue
        if hold.outbound:
            changes = {call.train.name: {"departure": call.leaving.time + by}}
        elif hold.resource[0] == "berth":
            entry = end + judge.station.settings.route_setting
            changes = {
                t.name: {"entry": max(entry, plan.choice(t.name).entry or 0)}
                for t in call.stock.trains
            }
        else:
            changes = {call.train.name: {"entry": call.entering.time + by}}
        yield plan.with_choices({n: replace(plan.choice(n), **c) for n, c in changes.items()})


@pytest.fixture(params=["with the relaxation", "by CP-SAT alone"])
def provers(request, monkeypatch):
    """The first stages solve nearly every tiny case, which would leave the last one untested."""
    if request.param == "by CP-SAT alone":
        monkeypatch.setattr(stages, "construct", lambda _: None)
        monkeypatch.setattr("solver.station.engine.incumbent.repair", lambda *_: None)
        monkeypatch.setattr("solver.station.engine.exact._MARGIN", 40)


@pytest.mark.usefixtures("provers")
@pytest.mark.parametrize("seed", range(60))
def test_a_tiny_station_costs_what_exhaustive_search_finds(seed):
    judge = Judge(random_situation(seed, count=3, track_count=2))
    advice = advise(judge, limits=Limits(20, repeatable=True))
    assert advice.status == "optimal"
    assert advice.evaluation.rank == exhaustive_rank(judge)
    assert advice.bound == pytest.approx(advice.evaluation.cost)


@pytest.mark.parametrize("seed", range(40))
def test_every_proposal_passes_the_judge(seed):
    judge = Judge(random_situation(seed, count=8, track_count=4))
    heard = []
    advice = advise(judge, limits=Limits(0.05, repeatable=True), on_advice=heard.append)
    for each in (*heard, advice):
        verdict = Judge(judge.situation).evaluate(each.evaluation.plan)
        assert verdict.conflicts == ()
        assert each.bound <= verdict.cost == each.evaluation.cost
        for name in judge.past.entries:
            assert verdict.calls[name].track == judge.in_force.calls[name].track


def test_running_out_of_time_is_not_taken_for_proof(monkeypatch):
    monkeypatch.setattr(stages, "construct", lambda _: None)
    judge = Judge(random_situation(1, count=8, track_count=4))
    problem = Translation(judge, judge.outlook.stocks).problem
    result = stages.solve(problem, Budget(Limits(0)))
    assert (result.schedule, result.proved) == (None, False)
