"""The dispatching methods, by name."""

from dataclasses import replace
from importlib import import_module
from typing import Literal

from railway.judging.judge import Judge
from railway.running.plan import Plan
from railway.words import tr
from solver.search import Budget, Limits, without_collections
from solver.station.methods import optimise
from solver.station.methods.advice import Advice, OnAdvice
from solver.station.methods.rounds import Rounds

Method = Literal["optimise", "published", "rules", "patient"]
METHODS: tuple[Method, ...] = ("optimise", "published", "rules", "patient")

# About the seconds that the engine needs for a first plan: so many, and so many more a train.
_SECONDS_TO_FINISH, _SECONDS_A_TRAIN = 0.4, 0.001


@without_collections()
def advise(
    judge: Judge,
    method: Method = "optimise",
    limits: Limits | None = None,
    on_advice: OnAdvice | None = None,
    *,
    start: Plan | None = None,
) -> Advice:
    """One method's plan. `on_advice` hears of each better one on the way.

    `start` is the last plan, which `optimise` searches from. Everything counts against the limits.
    """
    budget = Budget(limits or Limits())
    if method == "optimise":
        return optimise.advise(judge, budget, on_advice, start)
    # Importing a method only now keeps OR-Tools, which is slow to load, out of the program's start.
    module = import_module(f"solver.station.methods.{method}")
    budget.keep_back(_SECONDS_TO_FINISH + _SECONDS_A_TRAIN * len(judge.window))
    advice: Advice = module.advise(judge, budget, on_advice)
    if advice.status == "infeasible" and not budget.has_time():
        return _finished_in_haste(judge, advice, budget)
    return advice


def _finished_in_haste(judge: Judge, unfinished: Advice, budget: Budget) -> Advice:
    """What a method had decided in its time, with the engine's first plan for the rest."""
    with budget.portion(0) as no_search:
        advice = Rounds(judge, no_search).run(unfinished.evaluation.plan)
    if advice.status != "infeasible":
        note = tr(
            "Time ran out before this method had cleared every conflict."
            " The trains that were left were each put where they cost least."
        )
        advice = replace(advice, status="feasible", notes=(note,))
    return replace(advice, method=unfinished.method, bound=None, seconds=budget.elapsed)
