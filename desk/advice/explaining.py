"""Splitting a plan into changes that each work alone, with what forces and what saves each."""

from collections.abc import Iterable, Iterator

from desk.advice.changes import Change
from desk.advice.reasons import reasons
from desk.day.events import Amendment
from desk.day.steps import steps
from railway.clock import DAY, HOUR, MINUTE
from railway.judging.conflicts import Conflict
from railway.judging.cost import PER_MINUTE
from railway.judging.evaluation import Evaluation
from railway.judging.judge import Judge
from railway.judging.queueing import wait_out
from railway.running.diversion import last_chance
from railway.running.moves import Call, Move
from railway.running.plan import Plan

Group = frozenset[str]
"""The trains whose choices are taken together."""

# How long a proposal to move a train at once may still be accepted.
_TIME_TO_DECIDE = MINUTE
# A wait until further notice, or for stock, has no price, so sparing one counts as a day.
PRICELESS_SAVING = DAY / MINUTE


def explained_changes(judge: Judge, proposed: Evaluation) -> tuple[Change, ...]:
    """The changes from the plan in force to the proposed one, most urgent first."""
    return _Splitter(judge, proposed).changes()


class _Splitter:
    def __init__(self, judge: Judge, proposed: Evaluation) -> None:
        self.judge, self.proposed = judge, proposed
        self.in_force = judge.in_force
        self.agreed = judge.situation.agreed
        self._local_judges: dict[tuple[int, int], Judge] = {}
        self._proposed_by: dict[Judge, Evaluation] = {}

    def changes(self) -> tuple[Change, ...]:
        changes = [self._change(group) for group in self._groups()]
        calls = self.in_force.calls
        return tuple(
            sorted(
                (change for change in changes if change.steps),
                key=lambda change: min(calls[train].occupied_from for train in change.trains),
            )
        )

    def _groups(self) -> list[Group]:
        """Start from each changed stock, and merge groups that get in each other's way alone."""
        whole = Amendment.between(self.agreed, self.proposed.plan)
        changed = [*whole.choices, *(pair[1] for pair in (*whole.dropped, *whole.restored))]
        running = self.in_force.calls.keys() & self.proposed.calls.keys()
        pending = list(dict.fromkeys(self._kin([name]) for name in changed if name in running))
        settled: list[Group] = []
        while pending:
            group = pending.pop()
            needs = set(self._needs(group))
            partners = [other for other in (*pending, *settled) if other & needs]
            if partners:
                pending = [other for other in pending if other not in partners]
                settled = [other for other in settled if other not in partners]
                pending.append(group.union(*partners))
            else:
                settled.append(group)
        return settled

    def _kin(self, trains: Iterable[str]) -> Group:
        """With every train that shares vehicles with them, in either plan."""
        found, fresh = set[str](), set(trains)
        while fresh:
            found |= fresh
            plans = self.in_force.calls, self.proposed.calls
            stocks = [calls[name].stock for calls in plans for name in fresh if name in calls]
            fresh = {train.name for stock in stocks for train in stock.trains}
            fresh.update(s.shunt.partner for s in stocks if s.shunt and s.shunt.partner)
            fresh -= found
        return frozenset(found)

    def _needs(self, group: Group) -> Iterator[str]:
        """The trains that must change too, if they change at all, for this group to work."""
        judge = self._judge_near(group)
        alone = judge.evaluate(self._amendment(group).applied_to(self.agreed))
        moved = group.union(_moved(judge.in_force, alone))
        for conflict in (*alone.conflicts, *alone.later_conflicts):
            if moved.intersection(conflict.trains):
                yield from conflict.trains
        for transfer in alone.transfers:
            if transfer.due and group.intersection(transfer.connection.pair):
                yield from transfer.connection.pair
        # A train held up by one ahead on its line depends on what is decided for that one.
        yield from (name for name in moved if _is_moved(self.proposed, alone, name))

    def _amendment(self, group: Group, *, undo: bool = False) -> Amendment:
        old, new = (_part(plan, group) for plan in (self.agreed, self.proposed.plan))
        return Amendment.between(new, old) if undo else Amendment.between(old, new)

    def _change(self, group: Group) -> Change:
        judge = self._judge_near(group)
        if judge not in self._proposed_by:
            self._proposed_by[judge] = judge.evaluate(self.proposed.plan)
        with_it = self._proposed_by[judge]
        without = judge.evaluate(self._amendment(group, undo=True).applied_to(self.proposed.plan))
        known = {conflict.trains for conflict in with_it.conflicts}

        def is_new(conflict: Conflict) -> bool:
            return conflict.trains not in known

        forcing = list(filter(is_new, without.conflicts))
        # Behind a closure the queue can take hours to clear: the wait for it to open says enough.
        closed = any(conflict.kind == "closure" for conflict in forcing)
        minds = (lambda c: c.kind == "closure" and is_new(c)) if closed else is_new
        waited = wait_out(judge, without.plan, minds) if forcing else without
        trains = sorted(group, key=lambda name: (self.in_force.calls[name].train.time, name))
        now = self.judge.past.now
        return Change(
            tuple(step for train in trains for step in steps(train, without, with_it, now)),
            _saving(waited, with_it),
            self._amendment(group),
            self._expiry(trains),
            reasons(self.judge.station, group, forcing, without, with_it),
        )

    def _expiry(self, trains: Iterable[str]) -> int | None:
        return min((time for name in trains for time in self._deadlines(name)), default=None)

    def _deadlines(self, name: str) -> Iterator[int]:
        """When the train makes a move as it stands, or has missed the proposed time for it."""
        old, new, past = self.in_force.calls[name], self.proposed.calls[name], self.judge.past
        at_once = (past.now or 0) + _TIME_TO_DECIDE
        for was, will_be in ((old.entering, new.entering), (old.leaving, new.leaving)):
            if not was or not will_be:
                # A move that only one plan has is made, or missed, at its time.
                if (move := was or will_be) and old.stock.state != "missing":
                    yield max(move.time, at_once) if will_be else move.time
                continue
            is_arrival = not was.way.outbound
            if was.made:
                continue
            if was != will_be or (is_arrival and old.track != new.track):
                # One that is standing at the signal, or has no stock, makes no move by itself.
                if name not in past.blocked and old.stock.state != "missing":
                    yield was.time
                yield max(will_be.time, at_once)
            if is_arrival and not was.way.is_shunt and not will_be.way.is_shunt:
                yield from self._before_the_signal(name, was, will_be)

    def _before_the_signal(self, name: str, was: Move, will_be: Move) -> Iterator[int]:
        """A diversion needs notice, and a train is held back before its single track."""
        judge = self.judge
        if was.way.line != will_be.way.line:
            signal = judge.outlook.expected[name].time(outbound=False)
            yield last_chance(judge.situation, signal, was.way.line, will_be.way.line)
        single = judge.station.line(was.way.line).single_track
        if single and will_be.time > was.time and was.time - single >= (judge.past.now or 0):
            yield was.time - single

    def _judge_near(self, group: Group) -> Judge:
        """A judge of only the hours around the group: a whole day would be judged for nothing."""
        calls = [ahead.calls[name] for ahead in (self.in_force, self.proposed) for name in group]
        first = min(call.occupied_from for call in calls) // HOUR - 1
        last = max(call.occupied_until for call in calls) // HOUR + 2
        if (first, last) not in self._local_judges:
            near = {
                name
                for ahead in (self.in_force, self.proposed)
                for name, call in ahead.calls.items()
                if (call.occupied_until > first * HOUR and call.occupied_from < last * HOUR)
                or call.stock.shunt
            }
            for transfer in self.in_force.transfers:
                if transfer.connection.connecting in near:
                    feeder = self.in_force.calls[transfer.connection.feeder]
                    near.update(train.name for train in feeder.stock.trains)
            self._local_judges[first, last] = Judge(self.judge.situation, self._kin(near))
        return self._local_judges[first, last]


def _saving(waited: Evaluation, changed: Evaluation) -> float:
    if waited.rank.unable > changed.rank.unable:
        return PRICELESS_SAVING
    return max(0, waited.price - changed.price) / PER_MINUTE


def _part(plan: Plan, group: Group) -> Plan:
    return Plan(
        {name: plan.choice(name) for name in sorted(group)},
        frozenset(pair for pair in plan.dropped if pair[1] in group),
    )


def _moved(one: Evaluation, other: Evaluation) -> Iterator[str]:
    return (name for name in other.calls if _is_moved(one, other, name))


def _is_moved(one: Evaluation, other: Evaluation, name: str) -> bool:
    a, b = one.calls.get(name), other.calls[name]
    return a is not None and _whereabouts(a) != _whereabouts(b)


def _whereabouts(call: Call) -> tuple[object, ...]:
    return call.track, *(move and move.time for move in (call.entering, call.leaving))
