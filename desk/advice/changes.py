"""A plan as changes that each work alone: what each decides, what follows, and when it is due."""

import math
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace

from desk.advice.groups import Group, split
from desk.advice.reasons import Reason
from desk.advice.turns import Turns
from desk.day.deadlines import dearer_from, last_chances, pass_on_by
from desk.day.events import Amendment
from desk.day.steps import ON_STOCK, Step, steps
from railway.clock import MINUTE
from railway.judging.evaluation import Evaluation
from railway.judging.judge import Judge
from railway.running.plan import Plan

DUE_NOTICE = 5 * MINUTE
"""A change is due this long before it must be decided: time to read it and to pass it on."""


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

    @property
    def deadline(self) -> float:
        """To sort by: one that can wait for ever comes last."""
        time = self.expires if self.decide_by is None else self.decide_by
        return math.inf if time is None else time

    @property
    def reasons(self) -> tuple[str, ...]:
        return tuple(map(str, self.grounds))

    @property
    def trains(self) -> tuple[str, ...]:
        return tuple(dict.fromkeys(step.train for step in (*self.steps, *self.consequences)))

    def is_near(self, now: int | None, notice: int = DUE_NOTICE) -> bool:
        """Whether its time has come. With no clock, nothing's has."""
        return now is not None and self.deadline <= now + notice

    def is_due(self, now: int | None) -> bool:
        """Whether there is something to decide that cannot wait for better news."""
        return bool(self.steps) and self.is_near(now)


def find_changes(judge: Judge, proposed: Evaluation) -> dict[frozenset[str], Change]:
    """The changes from the plan in force, the most urgent first, with no reasons or savings.

    Each stands under all the trains that it makes run otherwise.
    """
    reader = _Reader(judge, proposed)
    found = ((each.trains, reader.change(each)) for each in split(judge, judge.in_force, proposed))
    changes = [(trains, change) for trains, change in found if change.trains]
    return dict(sorted(changes, key=lambda each: (each[1].deadline, each[1].trains)))


def due_part(judge: Judge, changes: Iterable[Change], notice: int = DUE_NOTICE) -> Plan:
    """The plan in force with the changes that are due, and the waits that are about to begin."""
    now = judge.situation.now
    due = Amendment.joined(each.amendment for each in changes if each.is_near(now, notice))
    return due.applied_to(judge.situation.agreed)


class _Reader:
    """Reads the decisions out of a group."""

    def __init__(self, judge: Judge, proposed: Evaluation) -> None:
        self._judge, self._before, self._after = judge, judge.in_force, proposed
        self._turns_before, self._turns = Turns(judge, judge.in_force), Turns(judge, proposed)

    def change(self, group: Group) -> Change:
        before, after, now = self._before, self._after, self._judge.past.now
        decisions, consequences = list[Step](), list[Step]()
        for train in sorted(group.trains, key=lambda name: (after.calls[name].visit.start, name)):
            for step in steps(train, before, after, now):
                decision = self._as_decision(step)
                (decisions if decision else consequences).append(decision or step)
        expires = min(self._last_chances(group.trains), default=None)
        decide_by = min(self._deadlines(group, decisions), default=expires)
        if decide_by is not None and now is not None:
            decide_by = max(decide_by, now)
        return Change(
            tuple(decisions), 0.0, group.amendment, expires, (), tuple(consequences), decide_by
        )

    def _as_decision(self, step: Step) -> Step | None:
        """None for a time that the signaller would arrive at unasked, or by an earlier order."""
        if step.kind not in ("entry", "departure"):
            return step
        outbound = step.kind == "departure"
        was, turn = (t.of(step.train, outbound=outbound) for t in (self._turns_before, self._turns))
        if not turn.is_kept_back:
            # An order to let another go first lapses by itself once that one has gone.
            is_lifted = was.is_kept_back and not set(turn.behind).intersection(was.lets_go)
            return step if is_lifted else None
        if turn.lets_go and turn.lets_go == was.lets_go:
            return None
        return replace(step, new=", ".join(turn.lets_go))

    def _deadlines(self, group: Group, decisions: list[Step]) -> Iterator[int]:
        for step in decisions:
            yield pass_on_by(self._judge, self._after.calls[step.train], step)
            if (time := dearer_from(self._judge, step)) is not None:
                yield time
            if step.kind in ON_STOCK:
                # Vehicles that it counts on may otherwise be gone.
                yield from self._last_chances(group.trains)
            else:
                old = self._before.calls[step.train]
                setting = max(move.way.setting for move in (old.entering, old.leaving) if move)
                yield from (time - setting for time in self._last_chances([step.train]))

    def _last_chances(self, trains: Iterable[str]) -> Iterator[int]:
        for name in trains:
            yield from last_chances(self._judge, self._before.calls[name], self._after.calls[name])
