"""The engine's stages, each against a model of the same problem that shares no code with them."""

import math
import threading
from dataclasses import replace

import pytest

from benchmarks.hard_cases import plain_day
from benchmarks.plain_cp_sat import solve_plainly
from railway.judging.judge import Judge
from railway.running.situation import Closure, Situation
from solver.search import Budget, Limits
from solver.station.engine import stages
from solver.station.engine.branching import BranchAndPrice
from solver.station.engine.calendar import Calendar
from solver.station.engine.clashes import is_valid
from solver.station.engine.construct import construct, repair
from solver.station.engine.crossover import best_of
from solver.station.engine.incumbent import Incumbent
from solver.station.engine.kernel import forms
from solver.station.engine.local_search import Annealing
from solver.station.engine.problem import (
    Block,
    Event,
    Job,
    Part,
    Path,
    Placement,
    Precedence,
    Problem,
    Turn,
    schedule_price,
)
from solver.station.engine.tighten import harden, with_headways
from solver.station.methods.by_name import METHODS, advise
from solver.station.translation import translate
from solver.station.translation.translate import Translation
from tests.miniature import at, situation, station, train
from tests.random_stations import random_situation


def counted(work=100):
    return Budget(Limits(work, repeatable=True))


def random_problem(seed, count=7):
    judge = Judge(random_situation(seed, count=count, track_count=3))
    problem = Translation(judge, judge.outlook.stocks, counted()).problem
    return with_headways(harden(problem, math.inf))


def started(problem):
    best = Incumbent(problem)
    best.offer(construct(problem))
    return best


def move(earliest, weight=1, resource=0, turn=None):
    """A job that holds one resource for 100 seconds."""
    part = Part((Block(resource, 0, 0, 0, 100),), turn=turn)
    return Job((Event(earliest, weight),), [part], [Path(0, (0,), ())])


def times(*seconds):
    return {job: Placement(0, (time,)) for job, time in enumerate(seconds)}


@pytest.mark.parametrize("seed", range(25))
def test_branching_alone_reaches_the_optimum_and_never_passes_it(seed):
    forms.compiled()
    best = started(random_problem(seed))
    plain, branching, budget = solve_plainly(best.problem, 20), BranchAndPrice(best), counted()
    assert plain.bound == plain.price
    while branching.is_open(budget):
        branching.advance(budget)
        assert best.bound <= plain.price
    assert best.price == best.bound == plain.price


@pytest.mark.parametrize("seed", range(10))
def test_two_threads_prove_the_same_optimum(seed):
    problem = random_problem(seed, count=9)
    result = stages.solve(problem, Budget(Limits(30)))
    assert result.proved
    assert result.price == solve_plainly(problem, 30).price


@pytest.mark.parametrize("seed", range(6))
def test_the_compiled_loops_and_the_plain_ones_make_the_same_moves(seed, monkeypatch):
    found = []
    for form in (forms.compiled(), forms.PLAIN):
        monkeypatch.setattr(forms, "_compiled", [form])
        best, budget = started(random_problem(seed, count=9)), counted()
        Annealing(best).round(budget)
        branching = BranchAndPrice(best)
        branching.begin(budget)
        found.append((best.schedule, best.bound, budget.spent))
    assert forms.compiled() is forms.PLAIN
    assert found[0] == found[1]


def test_numba_runs_here():
    assert forms.compiled() is not forms.PLAIN


def test_with_nothing_compiled_a_search_sends_for_a_compiler_and_does_not_wait(
    monkeypatch, tmp_path
):
    sent = []
    monkeypatch.setattr(forms, "_compiled", [])
    monkeypatch.setattr(forms, "_folder", lambda: tmp_path)
    monkeypatch.setattr(forms, "_start_compiler", lambda: sent.append(True))
    monkeypatch.setattr(forms, "_compile", lambda: pytest.fail("it waited for the compiler"))
    monkeypatch.setattr("solver.station.engine.search._FEW_PATHS", 0)
    result = stages.solve(Problem([move(0), move(1, weight=9)]), Budget(Limits(30)))
    assert (result.price, result.proved) == (101, True)
    assert sent


def test_annealing_reorders_a_queue():
    """First come, first served costs 99 + 2 x 198 + 3 x 297, and the heaviest first far less."""
    problem = Problem([move(second, weight=second) for second in range(4)])
    best = started(problem)
    assert best.price == 1386
    Annealing(best).run(counted(), patience=5)
    assert best.schedule == times(303, 203, 103, 3)


def test_the_bound_sees_the_order_in_a_queue():
    """The heavy job would go first for 101, but may not pass, and so waits 99 seconds at 9."""
    jobs = [move(0, turn=Turn(0, 0, 0)), move(1, weight=9, turn=Turn(0, 1, 0))]
    best = started(Problem(jobs))
    BranchAndPrice(best).begin(counted())
    assert best.bound == best.price == 891


@pytest.mark.parametrize(("penalty", "price"), [(50, 50), (500, 300)])
def test_the_bound_sees_the_price_of_a_precedence(penalty, price):
    arc = Precedence(0, 0, 1, 0, 300, penalty=penalty)
    best = started(Problem([move(0), move(0, resource=1)], [arc]))
    BranchAndPrice(best).begin(counted())
    assert best.bound == price


def test_a_draft_keeps_a_precedence_given_up():
    problem = Problem([move(0), move(0, resource=1)], [Precedence(0, 0, 1, 0, 300, penalty=500)])
    assert repair(problem, times(0, 0)) == times(0, 0)


def test_of_two_schedules_the_better_half_of_each_is_taken():
    problem = Problem([move(0, 1), move(0, 2), move(1000, 1), move(1000, 2)])
    one, other = times(100, 0, 1000, 1100), times(0, 100, 1100, 1000)
    assert best_of(problem, one, other) == times(100, 0, 1100, 1000)


@pytest.mark.parametrize("seed", range(10))
def test_whatever_annealing_leaves_on_the_calendar_is_valid(seed, monkeypatch):
    best, left = started(random_problem(seed, count=12)), []
    monkeypatch.setattr(best, "offer", left.append)
    annealing = Annealing(best)
    for _ in range(5):
        annealing.round(counted())
    for schedule in left:
        assert is_valid(best.problem, schedule)
        mixed = best_of(best.problem, best.schedule, schedule)
        assert is_valid(best.problem, mixed)
        assert schedule_price(best.problem, mixed) <= schedule_price(best.problem, schedule)
        assert Calendar(best.problem, mixed).booked() == mixed


def crowded():
    """Forty trains within the hour on four tracks, of which two are closed."""
    trains = [
        train(f"T{n}", f"08:{n:02}", f"08:{n + 1 + n % 7:02}", str(n % 4 + 1)) for n in range(40)
    ]
    closed = tuple(Closure(track, at("07:00"), at("10:00")) for track in "12")
    return situation(station(*trains), closures=closed)


@pytest.mark.parametrize("method", METHODS)
def test_with_no_time_at_all_every_method_still_has_a_plan_and_claims_no_proof(method):
    advice = advise(Judge(crowded()), method, Limits(0))
    assert (advice.method, advice.status) == (method, "feasible")
    assert not Judge(crowded()).evaluate(advice.evaluation.plan).conflicts
    assert method == "optimise" or advice.notes[0].startswith("Time ran out")


@pytest.mark.parametrize("method", METHODS)
def test_a_large_search_that_is_cancelled_does_not_finish_its_first_plan(method):
    stop = threading.Event()
    stop.set()
    advice = advise(Judge(crowded()), method, Limits(stop=stop))
    assert advice.status == "infeasible"
    assert advice.notes == ("No plan was found in the time allowed; one may exist.",)


def test_a_search_begins_at_the_last_plan():
    judge = Judge(crowded())
    last = advise(judge, limits=Limits(0.3, repeatable=True)).evaluation
    afresh = advise(judge, limits=Limits(0, repeatable=True)).evaluation
    again = advise(judge, limits=Limits(0, repeatable=True), start=last.plan).evaluation
    assert again.price == last.price < afresh.price


def test_with_too_many_tracks_to_list_nothing_is_called_optimal(monkeypatch):
    made = plain_day(120, 12)
    day = replace(Situation(made), closures=(Closure("5", at("06:00"), at("20:00")),))
    assert advise(Judge(day), limits=Limits(5, repeatable=True)).status == "optimal"
    monkeypatch.setattr(translate, "_TRACKS_IN_ALL", 0)
    advice = advise(Judge(day), limits=Limits(5, repeatable=True))
    assert (advice.status, advice.bound) == ("feasible", 0)
    assert not advice.evaluation.conflicts
