"""What happens if nobody changes a track: whoever comes second waits."""

import math
from collections import Counter
from collections.abc import Callable, Iterator, Mapping
from dataclasses import replace

from railway.judging.conflicts import Conflict
from railway.judging.evaluation import Evaluation
from railway.judging.judge import Judge
from railway.running.blocking import Hold
from railway.running.bounds import fixed_time
from railway.running.plan import NO_CHOICE, Choice, Plan

Remedy = Callable[[Evaluation, Conflict], Mapping[str, Choice]]
"""New choices that clear a conflict without waiting, or none. It must not offer them for ever."""

# Two trains that meet this often are waiting for each other, through a queue or a connection.
_DEADLOCK = 4
_MAX_ROUNDS = 2000


def wait_out(
    judge: Judge,
    plan: Plan,
    minds: Callable[[Conflict], bool] = lambda _: True,
    remedy: Remedy = lambda _evaluation, _conflict: {},
    goes_on: Callable[[], bool] = lambda: True,
) -> Evaluation:
    """Clear conflicts in the order they arise: by the remedy, or else first come first served.

    Conflicts that waiting cannot clear, and those that `minds` passes over, stay in the result.
    So do all that are left once `goes_on` says no.
    """
    judge = judge.with_diagram_of(plan)
    queue = _Queue(judge)
    evaluation = judge.evaluate(plan)
    for _ in range(_MAX_ROUNDS):
        plan, busy = evaluation.plan, set[str]()
        for conflict in filter(minds, _to_clear(judge, evaluation)):
            if not goes_on():
                return evaluation
            stocks = frozenset(evaluation.calls[name].stock.name for name in conflict.trains)
            # A decision moves its trains, so their later conflicts are judged afresh.
            if not busy.isdisjoint(stocks):
                busy |= stocks
            elif choices := remedy(evaluation, conflict):
                plan, busy = plan.with_choices(choices), busy | stocks
            elif waited := queue.wait(evaluation, plan, conflict, stocks):
                plan, busy = waited, busy | stocks
        if not busy:
            break
        evaluation = judge.evaluate(plan)
    return evaluation


def without_waits(judge: Judge, plan: Plan) -> Plan:
    """The plan's tracks and routes, with every wait and hold still ahead to be decided again."""
    past, choices = judge.past, {}
    for name in judge.window & {*plan.choices, *past.blocked}:
        choice = plan.choice(name)
        if name in past.blocked:
            choice = replace(choice, entry=past.now, queues_from=past.now)
        elif name not in past.entries:
            choice = replace(choice, entry=None)
        choices[name] = choice if name in past.departures else replace(choice, departure=None)
    open_to = judge.window.difference(past.departures)
    dropped = frozenset(pair for pair in plan.dropped if pair[1] not in open_to)
    return Plan(plan.choices, dropped).with_choices(choices)


def _to_clear(judge: Judge, evaluation: Evaluation) -> list[Conflict]:
    """The conflicts in the window, and those that the plan would push past its edge."""
    if not evaluation.later_conflicts:
        return list(evaluation.conflicts)
    return sorted([*evaluation.conflicts, *judge.pushed(evaluation)], key=lambda each: each.start)


class _Queue:
    """Decides who waits, and remembers who has met whom."""

    def __init__(self, judge: Judge) -> None:
        self._judge = judge
        self._meetings: Counter[frozenset[str]] = Counter()

    def wait(
        self, evaluation: Evaluation, plan: Plan, conflict: Conflict, stocks: frozenset[str]
    ) -> Plan | None:
        """The plan with one train waiting, or None where waiting is of no use."""
        if not any(map(self._can_wait, conflict.holds)):
            return None
        if conflict.kind == "closure":
            (hold,) = conflict.holds
            return self._postponed(plan, hold, self._reopening(hold) - hold.start)
        self._meetings[stocks] += 1
        meetings = self._meetings[stocks]
        if meetings > 3 * _DEADLOCK:
            return None
        if meetings % _DEADLOCK == 0:
            plan = _without_holds(evaluation, plan, stocks)
        first, second = self._order(plan, conflict, swap=meetings > 2 * _DEADLOCK)
        return self._postponed(plan, second, first.end - second.start)

    def _order(self, plan: Plan, conflict: Conflict, *, swap: bool) -> tuple[Hold, Hold]:
        """Who came first goes first, unless only the other would break a promise by waiting."""
        first, second = sorted(conflict.holds, key=lambda h: self._turn(plan, h), reverse=swap)
        if not self._can_wait(second):
            return second, first
        if (
            self._slack(second) < first.end - second.start
            and self._slack(first) >= second.end - first.start
            and self._can_wait(first)
            and not _share_a_queue(first, second)
        ):
            return second, first
        return first, second

    def _turn(self, plan: Plan, hold: Hold) -> tuple[int, int]:
        """Trains bunched behind a waiting one keep the order in which they reached the signal."""
        call, outlook = hold.call, self._judge.outlook
        if hold.outbound and len(call.stock.exits) > 1:
            return hold.start, list(call.stock.exits).index(call.train.name)
        return hold.start, outlook.place_in_queue(call.train.name, plan) if call.entering else 0

    def _can_wait(self, hold: Hold) -> bool:
        fixed = self._judge.situation.fixed.get(hold.call.train.name, NO_CHOICE)
        return not hold.committed and fixed.time(outbound=hold.outbound) is None

    def _slack(self, hold: Hold) -> float:
        """How long a train can wait outside and still make its connections and fixed departure."""
        if hold.outbound or hold.call.arrival is None:
            return math.inf
        arrival = hold.call.arrival
        limits = self._latest_arrivals(hold)
        return min((limit - arrival for limit in limits if limit >= arrival), default=math.inf)

    def _latest_arrivals(self, hold: Hold) -> Iterator[float]:
        judge, train = self._judge, hold.call.train
        for connection, due, deadline in judge.outlook.waiting:
            if due and connection.feeder == train.name:
                yield deadline
        for leg in hold.call.stock.exits.values():
            departure = fixed_time(judge.outlook, judge.past, leg)
            if departure is not None:
                yield from (departure - dwell for by, dwell in leg.dwells if by == train.name)

    def _reopening(self, hold: Hold) -> int:
        return max(
            closure.end
            for closure in self._judge.situation.closures
            if closure.covers(hold.start, hold.end)
            and hold.resource in closure.resources(self._judge.station)
        )

    def _postponed(self, plan: Plan, hold: Hold, by: int) -> Plan:
        call, past = hold.call, self._judge.past
        name = call.train.name
        if hold.outbound:
            later = call.move(outbound=True).time + by
            return plan.with_choices({name: replace(plan.choice(name), departure=later)})
        if hold.resource[0] == "berth":
            legs = call.stock.entries
            entries = {n: hold.start + by + leg.way.setting for n, leg in legs.items()}
        else:
            entries = {name: call.move(outbound=False).time + by}
        return plan.with_choices(
            {
                name: replace(
                    choice := plan.choice(name),
                    entry=max(entry, choice.entry or entry),
                    queues_from=past.now if name in past.blocked else choice.queues_from,
                )
                for name, entry in entries.items()
            }
        )


def _share_a_queue(one: Hold, other: Hold) -> bool:
    line = one.call.from_line
    return bool(line) and line == other.call.from_line and not one.outbound


def _without_holds(evaluation: Evaluation, plan: Plan, stocks: frozenset[str]) -> Plan:
    held = {
        transfer.connection.pair
        for transfer in evaluation.transfers
        if transfer.hold and evaluation.calls[transfer.connection.connecting].stock.name in stocks
    }
    return replace(plan, dropped=plan.dropped | held)
