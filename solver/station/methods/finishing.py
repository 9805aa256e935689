"""What the two published methods share: they look only near the window, and face the judge last."""

from collections.abc import Callable
from dataclasses import replace

from railway.clock import HOUR
from railway.judging.cost import lost_connection_price, unhindered_price
from railway.judging.evaluation import Evaluation
from railway.judging.judge import Judge
from railway.judging.penalties import Rerouting
from railway.judging.queueing import wait_out, without_waits
from railway.running.plan import Plan
from railway.station.timetable import ALWAYS
from railway.station.ways import overhang
from railway.words import tr
from solver.search import Budget

# Knock-on delays seldom reach further past the edge; `finished` clears any that do.
_BEYOND = HOUR
# Each doubt costs a whole plan, so only so many holds are doubted.
_HOLDS_DOUBTED = 4


def near_window(judge: Judge) -> Judge:
    """A quicker judge, of the window and the hour after it."""
    now, edge = judge.situation.now, judge.situation.edge
    if now is None or edge is None:
        return judge
    return judge.around(now - overhang(judge.station), edge + _BEYOND)


def finished(judge: Judge, budget: Budget, plan: Plan) -> Evaluation:
    """The plan before the whole day's judge, with any conflict left routed round or waited out."""
    cleared = wait_out(judge, judge.concise(plan), remedy=Rerouting(judge), goes_on=budget.has_time)
    concise = judge.concise(cleared.plan)
    return cleared if concise == cleared.plan else judge.evaluate(concise)


def without_harmful_holds(
    judge: Judge, best: Evaluation, plan_without: Callable[[Plan], Evaluation], budget: Budget
) -> Evaluation:
    """Try giving up each held connection, the dearest train's first, and do so where it pays.

    `plan_without` is the method's way to finish a plan that has lost its waits.
    """
    outlook = judge.outlook
    held = {
        rule.connection.pair: lost_connection_price(outlook, rule)
        for rule, transfer in zip(outlook.waiting, best.transfers, strict=True)
        if transfer.hold and rule.deadline != ALWAYS
        if rule.connection.connecting in best.prices.keys() - judge.past.departures.keys()
    }
    worst_first = sorted(held, key=lambda p: (not best.calls[p[1]].stranded, -best.prices[p[1]]))
    for pair in worst_first[:_HOLDS_DOUBTED]:
        alone = sum(unhindered_price(judge.station, outlook.expected[name]) for name in best.prices)
        could_pay = best.conflicts or best.strandings or best.price - alone > held[pair]
        if could_pay and budget.left:
            start = without_waits(judge, best.plan)
            tried = plan_without(replace(start, dropped=best.plan.dropped | {pair}))
            best = min(best, tried, key=lambda judged: judged.rank)
    return best


def no_plan_note(evaluation: Evaluation) -> str:
    """What a method that proves nothing says when it leaves a conflict."""
    return tr(
        "This method found no plan without a conflict: {conflict}."
        " The method optimise finds one, or names the choices that contradict each other.",
        conflict=evaluation.conflicts[0],
    )
