"""The dispatching methods, by name."""

from importlib import import_module
from typing import Literal

from railway.judging.judge import Judge
from solver.search import Limits
from solver.station.methods.advice import Advice, OnAdvice

Method = Literal["optimise", "published", "rules", "patient"]
METHODS: tuple[Method, ...] = ("optimise", "published", "rules", "patient")


def advise(
    judge: Judge,
    method: Method = "optimise",
    limits: Limits | None = None,
    on_advice: OnAdvice | None = None,
) -> Advice:
    """One method's plan. `on_advice` hears of each better one on the way."""
    # Each method is a module with an `advise` of its own. Importing it here keeps OR-Tools,
    # which takes half a second to load, out of the program's start.
    module = import_module(f"solver.station.methods.{method}")
    # The forecast that every method starts from is no part of any method's time.
    judge.in_force  # noqa: B018
    advice: Advice = module.advise(judge, limits or Limits(), on_advice)
    return advice
