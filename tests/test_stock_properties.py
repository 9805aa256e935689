"""What must hold of stock on any day, at seeded, invented stations."""

import random
from contextlib import suppress
from dataclasses import replace

import pytest

from benchmarks.physical import invented_with_stock
from desk.day import stock_orders
from desk.day.desk import Desk
from desk.day.log import Entry
from railway.errors import InputError
from railway.judging.judge import Judge, evaluate
from railway.running.plan import Choice, Plan
from railway.station.infrastructure import Siding
from railway.station.stock import Shunt
from solver.search import Budget, Limits
from solver.station.methods.by_name import advise
from solver.station.methods.rounds import Rounds
from tests.checking import faults, faults_when_run
from tests.desk.test_stock_rules import long_stay, shared_track, terminus
from tests.miniature import situation
from tests.random_stations import NOON

LIMITS = Limits(0.6, repeatable=True)


@pytest.mark.parametrize("seed", range(60))
def test_swaps_and_shunts_can_be_run_and_never_make_a_plan_dearer(seed):
    day = invented_with_stock(seed)
    advice = advise(Judge(day), limits=LIMITS)
    assert faults(day, advice.evaluation) == []
    assert advice.evaluation.rank <= Rounds(Judge(day), Budget(LIMITS), None).run().evaluation.rank


@pytest.mark.parametrize("method", [None, "rules", "optimise"])
@pytest.mark.parametrize("seed", range(12))
def test_a_simulated_day_conserves_its_vehicles(seed, method):
    assert faults_when_run(invented_with_stock(seed), method, seed) == []


@pytest.mark.parametrize("seed", range(40))
def test_no_order_on_stock_alters_the_past_or_puts_a_set_in_two_places(seed):
    chance, day = random.Random(seed), invented_with_stock(seed)
    desk = Desk(replace(day, now=NOON - 600, reports={}))
    trains, places = desk.station.train_by_name, {**desk.station.siding_by_name, "1": None}
    for _ in range(20):
        desk.set_clock(desk.situation.now + chance.choice([0, 100, 300]))
        judge, (one, other) = desk.judge, chance.sample([*trains], 2)
        make, *arguments = chance.choice(
            [
                (stock_orders.form, other),
                (stock_orders.turn, other),
                (stock_orders.forbid,),
                (stock_orders.reserve, f"for {one}"),
                (stock_orders.shunt, chance.choice([*places])),
            ]
        )
        with suppress(InputError):
            desk.record(make(judge, one, *arguments))
        # A train at the signal is only forecast to stand there, and may be let in.
        if not judge.past.blocked and not desk.judge.past.blocked:
            assert desk.judge.past.entries == judge.past.entries
        used = [
            by for s in desk.judge.outlook.stocks for own in s.formed_from.values() for by in own
        ]
        assert len(used) == len(set(used))
    assert [Entry.from_row(entry.to_row()) for entry in desk.log.entries] == desk.log.entries


def test_the_checker_finds_a_swap_of_another_type():
    plan = Plan({"OutA": Choice(formed_from=("InB",)), "OutB": Choice(formed_from=("InA",))})
    day = situation(terminus({"stock_type": "coaches"}))
    assert "InB cannot work OutA" in faults(day, evaluate(day, plan))


def test_the_checker_finds_stock_too_long_for_its_siding():
    day = situation(long_stay(length=150))
    assert "InA is too long for S" in faults(
        day, evaluate(day, Plan({"InA": Choice(shunt=Shunt("S"))}))
    )


def test_the_checker_finds_two_sets_in_a_siding():
    day = situation(terminus(sidings=(Siding("S", shunt=120),)))
    plan = Plan(dict.fromkeys(("InA", "InB"), Choice(shunt=Shunt("S"))))
    assert "InA and InB hold siding S at once" in faults(day, evaluate(day, plan))


def test_the_checker_finds_a_train_that_passes_through_another():
    day = situation(shared_track(("West", "East"), ("West", "East")))
    assert faults(day, evaluate(day)) == ["A and B pass through each other on 1"]
