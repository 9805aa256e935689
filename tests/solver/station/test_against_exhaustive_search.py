"""Random small stations: every proposal passes the judge, and tiny ones equal exhaustive search."""

from dataclasses import replace
from itertools import product

import pytest

from railway.judging.freedom import tracks_open, ways_open
from railway.judging.judge import Judge
from railway.running.plan import Plan
from solver.search import Budget, Limits
from solver.station.engine import stages
from solver.station.methods.by_name import advise
from solver.station.translation.translate import Translation
from tests.random_stations import NOON, random_situation


def exhaustive_rank(judge):
    """Try every track, line, route and dropped connection, and at each conflict let either wait."""
    best = (1, 0, 0)
    for plan in every_routing(judge):
        pending, seen = [plan], set()
        while pending:
            judged = judge.evaluate(pending.pop())
            # Waiting never lowers the price, and never wins back a feeder that is too late.
            is_beaten = (0, 0, judged.price) >= best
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
            yield Plan({name: choice for part in parts for name, choice in part.items()}, dropped)


def routings(judge, stock):
    past, kept = judge.past, judge.keeps_track(stock)
    for track in [judge.track_in_force(stock)] if kept else tracks_open(judge, stock):
        for ways in product(*(ways_open(judge, leg, track) for leg in stock.legs)):
            choices = {}
            for train in stock.trains:
                since = past.now if train.name in past.blocked else None
                choice = judge.situation.agreed.choice(train.name)
                choices[train.name] = replace(
                    choice, track=track, entry=since, departure=since, queues_from=since
                )
            for leg, way in zip(stock.legs, ways, strict=True):
                choices[leg.name] = choices[leg.name].by(leg, way)
            yield choices


def waits(judge, plan, conflict):
    ends = [other.end for other in reversed(conflict.holds)]
    if conflict.kind == "closure":
        (hold,) = conflict.holds
        closures = (c for c in judge.situation.closures if c.resource == conflict.resource)
        ends = [max(c.end for c in closures if c.covers(hold.start, hold.end))]
    for hold, end in zip(conflict.holds, ends, strict=True):
        call, by = hold.call, end - hold.start
        if hold.committed:
            continue
        if hold.resource[0] == "berth":
            entry = end + judge.station.settings.route_setting
            changes = {
                name: replace(plan.choice(name), entry=max(entry, plan.choice(name).entry or 0))
                for name in call.stock.entries
            }
        else:
            name, later = call.train.name, call.move(outbound=hold.outbound).time + by
            changes = {name: plan.choice(name).at(later, outbound=hold.outbound)}
        yield plan.with_choices(changes)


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
    problem = Translation(judge, judge.outlook.stocks, Budget(Limits())).problem
    result = stages.solve(problem, Budget(Limits(0)))
    assert (result.schedule, result.proved) == (None, False)
