"""Ordering a yard's inbound trains, by the paper's rule or by optimisation."""

import math
from dataclasses import replace

from railway.yard.evaluate import Night, evaluate, score
from railway.yard.model import Order, Yard
from railway.yard.rules import completed, first_come, greedy
from solver.answer import Answer
from solver.search import Budget, Limits
from solver.yard.arrays import Array, YardArrays
from solver.yard.beam import build
from solver.yard.bound import lower_bound
from solver.yard.local_search import improve
from solver.yard.prices import Blocks, crew_prices

DEFAULT_SECONDS = 8.0

# The rest of the time limit is for winding up.
_SEARCH_SHARE = 0.96
# Up to this many trains CP-SAT usually proves the least wagon time; beyond the second, it adds
# nothing to the local search in any time that a planner would wait.
_PROVABLE, _LARGEST_MODEL = 14, 60


def plan_yard(yard: Yard, limits: Limits, in_force: Order = ()) -> Answer[Order]:
    """`optimise` is never worse than the order in force, the rule's or first come, first served."""
    budget = Budget(replace(limits, seconds=_SEARCH_SHARE * limits.seconds))
    if yard.method == "greedy":
        return Answer(greedy(yard), "feasible", budget.elapsed)
    rules = [completed(yard, in_force), greedy(yard), first_come(yard)]
    if yard.goal != "wagon-time" and budget.left:
        rules.append(greedy(replace(yard, goal="wagon-time")))
    night = evaluate(yard, min(rules, key=lambda each: score(yard, each)))
    order = night.order
    if not yard.farthest_first or len(yard.queue) < 2:
        least = night.wagon_minutes if yard.goal == "wagon-time" else None
        return Answer(order, "optimal", budget.elapsed, least)
    if not budget.left:
        return Answer(order, "feasible", budget.elapsed)

    arrays = YardArrays(yard)
    bound = None
    if yard.goal == "wagon-time":
        places, half_minutes = _least_wagon_time(arrays, arrays.places(order), budget)
        order, bound = arrays.order(places), half_minutes / 2
        proved = evaluate(yard, order).wagon_minutes <= bound
    else:
        places, proved = _farthest_first(arrays, arrays.places(order), budget)
        order = arrays.order(places)
    listed = evaluate(yard, _by_start(yard, order)).order
    return Answer(listed, "optimal" if proved else "feasible", budget.elapsed, bound)


def gap(night: Night, bound: float) -> float:
    """The greatest share of the night's wagon-minutes that another order could still save."""
    return 1 - bound / night.wagon_minutes if night.wagon_minutes else 0.0


def _least_wagon_time(arrays: YardArrays, order: Array, budget: Budget) -> tuple[Array, int]:
    """The order, and a bound in wagon half-minutes. Each stage leaves a share for the later."""
    whole, small = budget.left, len(order) <= _PROVABLE

    def unproved() -> bool:
        return bound < int(arrays.scores(order[None])[0, -1])

    def modelled(seconds: float) -> tuple[Array, int]:
        from solver.yard.model import YardModel  # OR-Tools is slow to import.

        found = YardModel(arrays).least_wagon_time(order, budget, seconds)
        return found.order, max(bound, found.bound)

    # With a crew for every train, no wagon waits for one.
    bound = int(arrays.wagon_time((arrays.release + arrays.processing)[None])[0])
    if not unproved():
        return order, bound
    blocks = Blocks(arrays, int(arrays.ends(order[None]).max()))
    prices, queueing = crew_prices(blocks, order, budget, reserve=0.9 * whole)
    order = build(blocks, prices, order, budget, reserve=0.65 * whole)
    order = improve(arrays, order, budget, reserve=(0.8 if small else 0.5) * whole)
    if small and budget.left and unproved():
        order, bound = modelled(0.8 * budget.left)
    if unproved():
        bound = max(bound, math.floor(queueing), lower_bound(blocks, prices, budget))
    if budget.left and unproved():
        if len(order) > _LARGEST_MODEL:
            return improve(arrays, order, budget, reserve=0.0), bound
        order, bound = modelled(budget.left)
    return order, bound


def _farthest_first(arrays: YardArrays, order: Array, budget: Budget) -> tuple[Array, bool]:
    """Prove each destination's finish in turn, then spend what is left on wagon time."""
    order = improve(arrays, order, budget, reserve=0.75 * budget.left)
    from solver.yard.model import YardModel

    model, proved, reserve = YardModel(arrays), True, 0.25 * budget.left
    for destination in range(len(arrays.sizes)):
        if budget.left <= reserve:
            proved = False
            break
        found = model.finish_first(destination, order, budget, (budget.left - reserve) / 2)
        order, proved = found.order, proved and found.proved
    if len(order) <= _PROVABLE and budget.left:
        return model.least_wagon_time(order, budget, budget.left).order, proved
    return improve(arrays, order, budget, reserve=0.0), proved


def _by_start(yard: Yard, order: Order) -> Order:
    """The same plan, listed as it happens. No train starts later for it."""
    jobs = sorted(evaluate(yard, order).jobs, key=lambda job: (job.start, job.end))
    return tuple(job.train for job in jobs)
