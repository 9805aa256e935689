"""What the two published methods share: they look only near the window, and face the judge last."""

from railway.clock import HOUR
from railway.judging.judge import Evaluation, Judge
from railway.judging.penalties import Rerouting
from railway.judging.queueing import wait_out
from railway.running.plan import Plan
from railway.words import tr

# Knock-on delays seldom reach further past the edge; `finished` clears any that do.
_BEYOND = HOUR


def near_window(judge: Judge) -> Judge:
    now, edge = judge.situation.now, judge.situation.edge
    if now is None or edge is None:
        return judge
    return judge.around(now - judge.station.settings.headway, edge + _BEYOND)


def finished(judge: Judge, plan: Plan) -> Evaluation:
    """The plan before the whole day's judge, with any conflict left routed round or waited out."""
    cleared = wait_out(judge, judge.concise(plan), remedy=Rerouting(judge))
    concise = judge.concise(cleared.plan)
    return cleared if concise == cleared.plan else judge.evaluate(concise)


def no_plan_note(evaluation: Evaluation) -> str:
    return tr(
        "This method found no plan without a conflict: {conflict}."
        " The method optimise finds one, or names the choices that contradict each other.",
        conflict=evaluation.conflicts[0],
    )
