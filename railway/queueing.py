"""What happens if nobody changes a track: whoever comes second waits."""

from collections import Counter
from collections.abc import Callable
from dataclasses import replace

from railway.conflicts import Conflict
from railway.judge import Evaluation, Judge
from railway.occupation import Hold, closed_resources
from railway.plan import NO_CHOICE, Choice, Plan

# Two trains that meet this often are waiting for each other, through a queue or a connection.
_DEADLOCK = 4
_MAX_ROUNDS = 400


def wait_out(
    judge: Judge, plan: Plan, minds: Callable[[Conflict], bool] = lambda _: True
) -> Evaluation:
    """Clear conflicts by waiting alone, first come first served.

    Conflicts that waiting cannot clear, and those that `minds` passes over, stay in the result.
    """
    meetings: Counter[frozenset[str]] = Counter()
    evaluation = judge.evaluate(plan)
    for _ in range(_MAX_ROUNDS):
        waits: dict[str, Choice] = {}
        touched: set[str] = set()
        for conflict in filter(minds, evaluation.conflicts):
            stocks = frozenset(hold.call.stock.name for hold in conflict.holds)
            # A wait moves its train, so that train's later conflicts are judged afresh.
            if stocks and touched.isdisjoint(stocks) and meetings[stocks] < 3 * _DEADLOCK:
                meetings[stocks] += 1
                if meetings[stocks] % _DEADLOCK == 0:
                    plan = _without_holds(evaluation, plan, stocks)
                waits |= _wait(judge, plan, conflict, swap=meetings[stocks] > 2 * _DEADLOCK)
                touched |= stocks
        if not waits:
            break
        plan = plan.with_choices(waits)
        evaluation = judge.evaluate(plan)
    return evaluation


def _without_holds(evaluation: Evaluation, plan: Plan, stocks: frozenset[str]) -> Plan:
    held = {
        transfer.connection.pair
        for transfer in evaluation.transfers
        if transfer.hold and evaluation.calls[transfer.connection.connecting].stock.name in stocks
    }
    return replace(plan, dropped=plan.dropped | held)


def _wait(judge: Judge, plan: Plan, conflict: Conflict, *, swap: bool) -> dict[str, Choice]:
    if conflict.kind == "closure":
        (second,) = conflict.holds
        free_at = max(
            closure.end
            for closure in judge.situation.closures
            if second.resource in closed_resources(judge.station, closure)
            and closure.start < second.end
            and second.start < closure.end
        )
    else:
        first, second = sorted(conflict.holds, key=lambda hold: hold.start, reverse=swap)
        if not _can_wait(judge, second):
            first, second = second, first
        free_at = first.end
    return (
        _postponed(judge, plan, second, free_at - second.start) if _can_wait(judge, second) else {}
    )


def _can_wait(judge: Judge, hold: Hold) -> bool:
    fixed = judge.situation.fixed.get(hold.call.train.name, NO_CHOICE)
    return not hold.committed and (fixed.departure if hold.outbound else fixed.entry) is None


def _postponed(judge: Judge, plan: Plan, hold: Hold, by: int) -> dict[str, Choice]:
    call, past = hold.call, judge.past
    name = call.train.name
    if hold.outbound:
        assert call.leaving is not None
        return {name: replace(plan.choice(name), departure=call.leaving.time + by)}
    if hold.resource[0] == "berth":
        entry = hold.start + judge.station.settings.route_setting + by
        names = [train.name for train in call.stock.trains if call.stock.enters(train)]
    else:
        assert call.entering is not None
        entry, names = call.entering.time + by, [name]
    return {
        name: replace(
            choice := plan.choice(name),
            entry=max(entry, choice.entry or entry),
            queues_from=past.now if name in past.blocked else choice.queues_from,
        )
        for name in names
    }
