"""A plan as changes that each work alone: what each decides, what follows, and when it is due."""

import math
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, replace

from desk.advice.groups import Difference, Group, with_kin
from desk.advice.reasons import Reason
from desk.advice.turns import Queue, Turns
from desk.day.deadlines import dearer_from, last_chances, pass_on_by
from desk.day.events import Amendment
from desk.day.steps import ON_STOCK, Step, steps
from railway.clock import MINUTE
from railway.graph import reachable
from railway.judging.evaluation import Evaluation
from railway.judging.judge import Judge
from railway.judging.odds import Odds
from railway.running.plan import Plan

DUE_NOTICE = 5 * MINUTE
"""A change is due this long before it must be decided: time to read it and to pass it on."""

# A chain of more decisions than a card shows at a glance is cut into stages.
GLANCE = 5
# From this chance on, a needless change of track is a smaller risk than short notice.
_SURE = 0.9

Told = Mapping[tuple[str, str], Step]
"""The last order to wait that each train has had, by train and kind of step."""


@dataclass(frozen=True)
class Change:
    """Decisions that only work together, and so are accepted together. With any, it is a card."""

    # The decisions. With none, its trains only wait their turn, as they would without advice.
    steps: tuple[Step, ...]
    # Minutes of cost saved against leaving these trains alone, to wait out any conflict.
    saves: float
    amendment: Amendment
    # Once the clock is past this, it is too late for a move that the change was to alter.
    expires: int | None = None
    grounds: tuple[Reason, ...] = ()
    # The waits that merely follow. Nobody need be told of them.
    consequences: tuple[Step, ...] = ()
    # To wait for news beyond this would lose a choice, or make it dearer.
    decide_by: int | None = None
    queues: tuple[Queue, ...] = ()
    # The changes that it does not work without, each by its first train.
    needs: tuple[str, ...] = ()
    # Not all the waiting that it spares was counted.
    saves_more: bool = False

    @property
    def deadline(self) -> float:
        """By when it is to be decided. One that was stored without that has its last chance."""
        time = self.expires if self.decide_by is None else self.decide_by
        return math.inf if time is None else time

    @property
    def urgency(self) -> tuple[float, float]:
        """To sort by: of those that are to be decided at once, the first to be lost comes first."""
        return self.deadline, math.inf if self.expires is None else self.expires

    @property
    def reasons(self) -> tuple[str, ...]:
        return tuple(map(str, self.grounds))

    @property
    def chance(self) -> float | None:
        """That of the likeliest trouble that it averts. None where estimates are taken as exact."""
        return max((r.chance for r in self.grounds if r.chance is not None), default=None)

    @property
    def in_full(self) -> tuple[Step, ...]:
        return *self.steps, *self.consequences

    @property
    def trains(self) -> tuple[str, ...]:
        return tuple(dict.fromkeys(step.train for step in self.in_full))

    def is_near(self, now: int | None, notice: int = DUE_NOTICE) -> bool:
        """Whether its time has come. With no clock, nothing's has."""
        return now is not None and self.deadline <= now + notice

    def is_due(self, now: int | None) -> bool:
        """Whether there is something to decide that cannot wait for better news."""
        return bool(self.steps) and self.is_near(now)


def find_changes(
    judge: Judge, proposed: Evaluation, told: Told | None = None
) -> dict[frozenset[str], Change]:
    """The changes from the plan in force, the most urgent first, with no reasons or savings.

    Each stands under all the trains that it makes run otherwise. With nothing known of what has
    been `told`, a wait in force is taken to have been ordered unless it is the train's turn.
    """
    changes = [each for each in _Reader(judge, proposed, told).changes() if each[1].trains]
    return dict(sorted(changes, key=lambda each: each[1].urgency))


def due_part(judge: Judge, changes: Iterable[Change], notice: int = DUE_NOTICE) -> Plan:
    """The plan in force with what is due."""
    listed = dict(enumerate(changes))
    due = (listed[place].amendment for place in now_due(listed, judge.situation.now, notice))
    return Amendment.joined(due).applied_to(judge.situation.agreed)


def now_due(pending: Mapping[int, Change], now: int | None, notice: int = DUE_NOTICE) -> list[int]:
    """The cards that are due, and the waits about to begin that hang on no later decision."""
    near = {place for place, change in pending.items() if change.is_near(now, notice)}
    return [p for p in pending if p in near and near.issuperset(with_needs(pending, [p]))]


def with_needs(pending: Mapping[int, Change], places: list[int]) -> list[int]:
    """These changes, and the pending ones that they do not work without."""
    if not any(pending[place].needs for place in places):
        return places
    needs = {change.trains[0]: change.needs for change in pending.values()}
    needed = reachable((pending[p].trains[0] for p in places), lambda name: needs.get(name, ()))
    return [place for place, change in pending.items() if change.trains[0] in needed]


class _Reader:
    """Reads the decisions out of the difference between two plans."""

    def __init__(self, judge: Judge, proposed: Evaluation, told: Told | None) -> None:
        self._told, self._odds = told, Odds(judge.situation, judge.in_force)
        self._judge, self._before, self._after = judge, judge.in_force, proposed
        self._turns_before, self._turns = Turns(judge, judge.in_force), Turns(judge, proposed)
        # Who goes first is one decision, for the train that waits and for those that it lets go.
        pairs = ((name, other) for name, turn in self._turns.every() for other in turn.lets_go)
        self._difference = Difference(judge, judge.in_force, proposed, pairs)

    def changes(self) -> Iterator[tuple[frozenset[str], Change]]:
        for group in self._difference.groups():
            if len((change := self._change(group)).steps) <= GLANCE:
                yield group.trains, change
            else:
                yield from self._in_stages(group, change)

    def _in_stages(self, whole: Group, change: Change) -> Iterator[tuple[frozenset[str], Change]]:
        """The most urgent decision comes first, with no more than it needs."""
        urgent = sorted(change.steps, key=lambda step: min(self._deadlines(step)))
        trains = *(step.train for step in urgent), *change.trains, *sorted(whole.trains)
        known_by: dict[str, str] = {}
        for group, needed in self._difference.stages(trains):
            needs = tuple(sorted({known_by[name] for name in needed if name in known_by}))
            if (stage := replace(self._change(group), needs=needs)).trains:
                known_by |= dict.fromkeys(group.trains, stage.trains[0])
                yield group.trains, stage

    def _change(self, group: Group) -> Change:
        before, after, now = self._before, self._after, self._judge.past.now
        decisions, consequences = list[Step](), list[Step]()
        for train in sorted(group.trains, key=lambda name: (after.calls[name].train.time, name)):
            for step in steps(train, before, after, now):
                decision = self._as_decision(step)
                (decisions if decision else consequences).append(decision or step)
        expires = min(self._last_chances(group.trains), default=None)
        deadlines = (time for step in decisions for time in self._deadlines(step))
        decide_by = min(deadlines, default=expires)
        return Change(
            steps=tuple(decisions),
            saves=0.0,
            amendment=group.amendment,
            expires=expires,
            consequences=tuple(consequences),
            decide_by=decide_by if decide_by is None or now is None else max(decide_by, now),
            queues=tuple(self._turns.queues(group.trains)),
        )

    def _as_decision(self, step: Step) -> Step | None:
        """None for a time that the signaller would arrive at unasked, or by an earlier order."""
        if step.kind not in ("entry", "departure"):
            return step
        outbound = step.kind == "departure"
        turn, order = self._turns.of(step.train, outbound=outbound), self._order_in_force(step)
        if turn.is_kept_back:
            first = ", ".join(turn.lets_go)
            return None if first and first == order else replace(step, new=first)
        # An order to let others go first is still good if they now come first anyway.
        is_lifted = order is not None and not set(turn.behind).issuperset(order.split(", "))
        return step if is_lifted else None

    def _order_in_force(self, step: Step) -> str | None:
        """Whom the train has been told to let go first. None where it has not been told to wait."""
        if self._told is None:
            was = self._turns_before.of(step.train, outbound=step.kind == "departure")
            return ", ".join(was.lets_go) if was.is_kept_back else None
        order = self._told.get((step.train, step.kind))
        return order.new if order else None

    def _deadlines(self, step: Step) -> Iterator[int]:
        yield pass_on_by(self._judge, self._after.calls[step.train], step)
        if (time := dearer_from(self._judge, step)) is not None and self._is_sure(step.train):
            yield time
        trains = {step.train}
        if step.kind in ON_STOCK:
            # The vehicles that a swap or a shunt counts on may otherwise be gone.
            trains = with_kin(trains, self._before, self._after)
        old = self._before.calls[step.train]
        setting = max((move.way.setting for move in (old.entering, old.leaving) if move), default=0)
        yield from (time - setting for time in self._last_chances(trains))

    def _is_sure(self, train: str) -> bool:
        """Whether its trouble will stay. If it may go, news is worth more than a timely notice."""
        kin = with_kin([train], self._before)
        own = (each for each in self._before.conflicts if not kin.isdisjoint(each.trains))
        return not self._odds or any((self._odds.of_conflict(each) or 0) >= _SURE for each in own)

    def _last_chances(self, trains: Iterable[str]) -> Iterator[int]:
        for name in trains:
            old, new = (ahead.calls.get(name) for ahead in (self._before, self._after))
            if old and new:
                yield from last_chances(self._judge, old, new)
