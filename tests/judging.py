"""Short ways to ask the judge and the methods, for tests of the dispatching rules."""

from railway.clock import hm
from railway.judging.judge import Judge
from solver.search import Limits
from solver.station.methods.by_name import advise


def advice(day, method="optimise"):
    return advise(Judge(day), method, Limits(60))


def optimum(day):
    """The proved best plan, as the judge sees it."""
    found = advice(day)
    assert (found.status, found.evaluation.conflicts) == ("optimal", ())
    return found.evaluation


def tracks(evaluation):
    return {name: call.track for name, call in evaluation.calls.items()}


def span(evaluation, train):
    call = evaluation.calls[train]
    return hm(call.occupied_from), hm(call.occupied_until)


def clashes(evaluation):
    return [
        (each.kind, set(each.trains), each.resource, hm(each.start), hm(each.end))
        for each in evaluation.conflicts
    ]
