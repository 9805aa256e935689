"""Why each change is proposed, and what it saves. The most urgent are priced first."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import replace
from functools import cached_property

from desk.advice.budgeting import is_any_left
from desk.advice.changes import Change
from desk.advice.groups import moved, part_of, reach, with_kin
from desk.advice.occupation import Occupation, still_to_come
from desk.advice.reasons import Grounds
from railway.clock import DAY, FURTHER_NOTICE, HOUR, MINUTE
from railway.graph import reachable
from railway.judging.conflicts import Conflict
from railway.judging.cost import PER_MINUTE
from railway.judging.evaluation import Evaluation
from railway.judging.judge import Judge
from railway.judging.queueing import wait_out
from railway.running.plan import Plan
from solver.search import Budget

# A wait until further notice, or for stock, has no price, so sparing one counts as a day.
PRICELESS_SAVING = DAY / MINUTE
# A queue that spreads to more trains than this is a standstill, whose price tells nothing more.
_MOST_HELD_UP = 40


def explained(
    judge: Judge,
    proposed: Evaluation,
    changes: Mapping[frozenset[str], Change],
    budget: Budget | None = None,
) -> tuple[Change, ...]:
    """With reasons and savings. Once the time is out, a saving is only the least that it can be."""
    grounds, savings = Grounds(judge, proposed), _Savings(judge, proposed, budget)
    with_reasons = [
        (trains, replace(each, grounds=grounds.of(trains, each.steps, odds=is_any_left(budget))))
        for trains, each in changes.items()
    ]
    return tuple(savings.priced(trains, change) for trains, change in with_reasons)


def waited_out(
    judge: Judge,
    plan: Plan,
    budget: Budget | None,
    minds: Callable[[Conflict], bool] = lambda _: True,
) -> tuple[Evaluation, bool]:
    """The plan with its trains waiting their turn, and whether only closures were waited for.

    Behind a closure the queue can take hours to clear: the wait for it to open says enough.
    """
    closed = any(each.kind == "closure" for each in filter(minds, judge.evaluate(plan).conflicts))

    def counts(conflict: Conflict) -> bool:
        return (
            (conflict.kind == "closure" or not closed) and minds(conflict) and is_any_left(budget)
        )

    return wait_out(judge, plan, counts), closed


class _Savings:
    """Leaves a change out of the plan, and has its trains and those behind them wait their turn."""

    def __init__(self, judge: Judge, proposed: Evaluation, budget: Budget | None) -> None:
        self._judge, self._proposed, self._budget = judge, proposed, budget
        self._known = {frozenset(conflict.trains) for conflict in proposed.conflicts}

    def priced(self, trains: frozenset[str], change: Change) -> Change:
        before, after = self._judge.in_force, self._proposed
        at_once = sum(before.prices.get(name, 0) - after.prices.get(name, 0) for name in trains)
        # Waiting their turn is just what the trains of a change with no decision do.
        change = replace(change, saves=max(0, at_once) / PER_MINUTE, saves_more=bool(change.steps))
        near = self._with_partners([*trains, *self._met(self._judge, before, trains)])
        while change.steps and is_any_left(self._budget):
            judge = self._among(near)
            with_it = judge.evaluate(part_of(after.plan, near))
            waited, is_cleared = self._waited(judge, trains, with_it)
            held_up = self._with_partners(self._met(judge, waited, moved(with_it, waited))) - near
            saves_more = bool(held_up) or not is_cleared
            change = replace(change, saves=_saving(waited, with_it), saves_more=saves_more)
            if not held_up or not is_cleared or len(near - trains) > _MOST_HELD_UP:
                break
            near |= held_up
        return change

    def _waited(
        self, judge: Judge, trains: frozenset[str], with_it: Evaluation
    ) -> tuple[Evaluation, bool]:
        """The plan without the change, and whether all of its conflicts have been waited out."""
        rest = part_of(with_it.plan, with_it.calls.keys() - trains)
        own = part_of(self._judge.situation.agreed, trains)
        plan = replace(rest, dropped=rest.dropped | own.dropped).with_choices(own.choices)
        waited, closed = waited_out(judge, plan, self._budget, self._is_new)
        return waited, not closed and not any(map(self._is_new, waited.conflicts))

    def _is_new(self, conflict: Conflict) -> bool:
        return frozenset(conflict.trains) not in self._known

    def _met(self, judge: Judge, ahead: Evaluation, trains: Iterable[str]) -> Iterator[str]:
        """Those of the proposal that these trains would be in the way of."""
        for hold in reach(judge, ahead, trains) if is_any_left(self._budget) else ():
            yield from (other.call.train.name for other in self._occupation.against(hold))

    def _with_partners(self, trains: Iterable[str]) -> set[str]:
        """With all that share their vehicles or have a connection with them, at any remove."""
        plans = self._judge.in_force, self._proposed
        return reachable(trains, lambda name: (*with_kin([name], *plans), *self._connected[name]))

    def _among(self, trains: set[str]) -> Judge:
        """A judge of these trains alone, which has no need to read through the whole day."""
        whole = self._judge.situation
        situation = replace(
            whole,
            reports={name: whole.reports[name] for name in trains if name in whole.reports},
            feed={name: whole.feed[name] for name in trains if name in whole.feed},
            agreed=part_of(whole.agreed, trains),
        )
        return self._judge.of_part(situation, trains)

    @cached_property
    def _connected(self) -> Mapping[str, list[str]]:
        partners = defaultdict(list)
        for transfer in self._proposed.window_transfers:
            feeder, connecting = transfer.connection.pair
            if transfer.due and connecting not in self._judge.past.departures:
                partners[feeder].append(connecting)
                partners[connecting].append(feeder)
        return partners

    @cached_property
    def _occupation(self) -> Occupation:
        judge, proposed = self._judge, self._proposed
        until = FURTHER_NOTICE if judge.situation.edge is None else judge.situation.edge + 2 * HOUR
        return Occupation(reach(judge, proposed, still_to_come(judge, proposed, until)))


def _saving(waited: Evaluation, changed: Evaluation) -> float:
    if waited.rank.unable > changed.rank.unable:
        return PRICELESS_SAVING
    return max(0, waited.price - changed.price) / PER_MINUTE
