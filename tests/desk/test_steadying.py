"""A pending card stays as it is unless news that concerns it makes another really better."""

import random
from dataclasses import replace

import pytest

from desk.advice.pending import Carried, Pending
from desk.advice.proposal import consult, proposal_from
from desk.advice.steadying import held_steady
from desk.day.desk import Desk
from desk.day.events import DelayReported
from railway.clock import hm
from railway.judging.judge import Judge
from railway.running.plan import Choice, Plan
from railway.running.situation import Closure, Report
from railway.station.leipzig import LEIPZIG_ERRORS
from solver.search import Budget, Limits
from solver.station.methods.by_name import advise
from tests.checking import faults
from tests.miniature import at, situation, station, train
from tests.random_stations import NOON, random_situation, random_stock_situation

FAR = {"B": Choice("3")}
"""B could go across the platform to track 2, for 1 min. On track 3 it costs 1.75 min."""


def day(errors=LEIPZIG_ERRORS, far_change=150, **changes):
    """A and B both want track 1, and C has nothing to do with them."""
    made = station(
        train("A", "08:00", "08:20", "1", allowed_tracks=("1",)),
        train("B", "08:10", "08:14", "1"),
        train("C", "08:50", "08:54", "4"),
        settings={"far_change": far_change},
        estimate_errors=errors,
    )
    return situation(made, now="07:30", **changes)


def carried(before, choices, late=None, **news):
    then = Judge(before)
    reports = {name: Report(60 * minutes) for name, minutes in (late or {}).items()}
    now = Judge(replace(before, reports={**before.reports, **reports}, **news))
    return Carried(now, Pending(then, then.evaluate(Plan(choices))))


def after(before, choices, late=None, again=False, **news):
    kept = carried(before, choices, late, **news)
    return held_steady(kept, advise(kept.judge), again=again)


def track_of_b(advice):
    return advice.evaluation.calls["B"].track


def test_unrelated_news_changes_no_card_and_the_plan_is_not_called_optimal():
    advice = after(day(far_change=600), FAR, {"C": 5})
    assert (track_of_b(advice), advice.status) == ("3", "feasible")
    # C's 5 min, and B's 1 min across the platform in the best plan.
    assert advice.bound == 6 < advice.evaluation.cost
    assert advice.notes == (
        "Changing the earlier advice would save 4.5 min. Propose again to do so.",
    )


def test_asking_again_gives_the_best_plan():
    advice = after(day(), FAR, again=True)
    assert (track_of_b(advice), advice.status) == ("2", "optimal")


@pytest.mark.parametrize(("far_change", "track"), [(150, "3"), (600, "2")])
def test_news_of_its_train_changes_a_card_only_for_a_real_saving(far_change, track):
    assert track_of_b(after(day(far_change=far_change), FAR, {"B": 1})) == track


def test_a_card_goes_when_news_of_the_other_train_takes_its_cause_away():
    advice = after(day(), FAR, {"A": 30})
    assert (advice.evaluation.plan, advice.status) == (Plan(), "optimal")


def test_a_card_gives_way_to_a_closure():
    closures = (Closure("3", at("08:00"), at("09:00")),)
    assert track_of_b(after(day(), FAR, closures=closures)) == "2"


def test_where_estimates_are_exact_only_ties_are_kept():
    assert track_of_b(after(day(errors=()), FAR, {"C": 5})) == "2"
    closures = (Closure("2", at("08:00"), at("09:00")),)
    for track in "34":
        advice = after(day(errors=(), closures=closures), {"B": Choice(track)}, {"C": 5})
        assert (track_of_b(advice), advice.status) == (track, "optimal")


@pytest.mark.parametrize(("late", "entry"), [(3, "08:25"), (0, "08:22")])
def test_a_wait_that_follows_is_timed_anew(late, entry):
    before = day(late={"A": 1})
    kept = carried(before, {"B": Choice(entry=at("08:23"))}, {"A": late})
    assert hm(kept.evaluation.calls["B"].entering.time) == entry


def test_who_goes_first_is_kept():
    # B clears the track at 08:16, and 2 min late at 08:18.
    kept = carried(day(), {"A": Choice(entry=at("08:16"))}, {"B": 2})
    assert hm(kept.evaluation.calls["A"].entering.time) == "08:18"


def test_a_decision_lapses_once_its_train_is_past_the_signal():
    lone = situation(station(train("B", "08:10", "08:14", "1")), now="07:30")
    kept = carried(lone, FAR, now=at("08:09"))
    assert (kept.plan, kept.news) == (Plan(), {"B"})


def propose_at(desk, method="optimise"):
    budget = Budget(Limits(0.02, repeatable=True))
    advice = consult(desk.judge, method, budget, pending=desk.last_plan(method))
    desk.offer(proposal_from(desk.judge, advice, budget, desk.order_book.waits()), desk.basis)
    return advice


def test_a_desk_keeps_to_no_plan_of_another_method_or_of_a_later_hour():
    desk = Desk(day())
    propose_at(desk)
    assert desk.last_plan("optimise").proposed.calls["B"].track == "2"
    assert desk.last_plan("rules") is None
    desk.set_clock(at("07:00"))
    assert desk.last_plan("optimise") is None


@pytest.mark.parametrize("seed", range(12))
def test_steadied_advice_can_be_run_and_its_bound_holds(seed):
    chance = random.Random(seed)
    start = random_stock_situation(seed, 6, 3) if seed < 4 else random_situation(seed, 7, 3)
    doubtful = replace(start.station, estimate_errors=LEIPZIG_ERRORS)
    desk = Desk(replace(start, station=doubtful, now=NOON - 1500, actuals={}, agreed=Plan()))
    for _ in range(3):
        if (advice := propose_at(desk)).status != "infeasible":
            assert faults(desk.situation, advice.evaluation) == []
            assert (advice.bound or 0) <= advice.evaluation.cost
            assert (desk.proposed or desk.evaluation).conflicts == ()
        desk.accept_due()
        desk.set_clock(desk.situation.now + 120)
        desk.record(DelayReported(chance.choice(doubtful.trains).name, chance.randrange(600)))
