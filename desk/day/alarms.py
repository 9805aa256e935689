"""What cannot wait: a decision that falls due, a conflict that is near, a feed that is lost."""

import math
from collections.abc import Iterator, Mapping
from typing import Literal, NamedTuple

from desk.advice.changes import DUE_NOTICE, Change
from desk.day.desk import Desk
from desk.day.figures import disagreements
from desk.day.steps import by_train
from railway.clock import MINUTE, hm, whole_minute
from railway.judging.conflicts import Conflict
from railway.words import listed, tr

DECISION_NOTICE = 3 * MINUTE
_CONFLICT_NOTICE = 10 * MINUTE
# Minutes of cost. To lose a card that saves less is not worth an alarm.
_WORTH_AN_ALARM = 1
# A card is away while Perron proposes again, and must not then sound a second time.
_REMEMBERED = 10 * MINUTE
# These sound again as soon as they come back.
_WHILE_THEY_LAST = "feed", "disagreement"


class Alarm(NamedTuple):
    kind: Literal["decision", "conflict", "feed", "disagreement"]
    trains: tuple[str, ...]
    words: str

    @property
    def matters(self) -> set[tuple[str, object]]:
        """What it is known by, whatever its words become. Cards are regrouped, so go by train."""
        if self.kind == "decision":
            return {(self.kind, train) for train in self.trains}
        return {(self.kind, frozenset(self.trains))}


class Watch:
    """The alarms of one desk that nobody has acknowledged, the most urgent first."""

    def __init__(self) -> None:
        self.alarms: list[Alarm] = []
        # When each matter last gave cause for alarm.
        self._raised: dict[tuple[str, object], int] = {}
        self._acknowledged: set[tuple[str, object]] = set()
        # Until when nothing need be done about a conflict, by the last proposal.
        self._in_hand: dict[Conflict, float] = {}

    def look(self, desk: Desk, feed_lost: str = "") -> list[Alarm]:
        """Bring the alarms up to date. Returns those that are new."""
        now = desk.situation.now or 0
        found = [Alarm("feed", (), feed_lost)] if feed_lost else []
        found += (Alarm("disagreement", (d.train,), str(d)) for d in disagreements(desk))
        if desk.proposal:
            self._in_hand = dict(_in_hand(desk))
        found += _pressing(desk, now, self._in_hand) if desk.situation.now is not None else ()
        standing = {matter for alarm in found for matter in alarm.matters}
        known = {
            matter: time
            for matter, time in self._raised.items()
            if (
                matter in standing
                if matter[0] in _WHILE_THEY_LAST
                else 0 <= now - time <= _REMEMBERED
            )
        }
        self._acknowledged &= known.keys()
        self._raised = known | {matter: now for alarm in found for matter in alarm.matters}
        self.alarms = [alarm for alarm in found if not alarm.matters <= self._acknowledged]
        return [alarm for alarm in found if not alarm.matters <= known.keys()]

    def acknowledge(self) -> None:
        """All that are raised now."""
        self._acknowledged.update(*(alarm.matters for alarm in self.alarms))
        self.alarms = []


def by_when(time: int) -> str:
    """A deadline, to the minute before."""
    return hm(whole_minute(time))


def next_limit(change: Change, now: int | None) -> int | None:
    """By when it is to be decided, and once that time has come, its last chance."""
    is_ahead = change.decide_by is not None and (now is None or change.decide_by > now)
    return change.decide_by if is_ahead else change.expires


def is_urgent(change: Change, now: int) -> bool:
    """Whether a due card is about to be lost altogether."""
    return change.is_due(now) and (change.expires or math.inf) - now <= DECISION_NOTICE


def decision_words(change: Change, now: int | None) -> str:
    """A card in one line."""
    steps = listed(by_train(change.steps), most=2)
    if (time := next_limit(change, now)) is None:
        return tr("Decide – {steps}", steps=steps)
    return tr("Decide by {time} – {steps}", time=by_when(time), steps=steps)


def _is_slight(change: Change, desk: Desk) -> bool:
    """Whether its trains may as well wait their turn. One that saves no time has another cause."""
    is_needed = any(change.trains[0] in other.needs for other in desk.pending.values())
    gives_stock = any(step.kind == "form" for step in change.steps)
    is_small = 0 < change.saves < _WORTH_AN_ALARM and not change.saves_more
    return is_small and not is_needed and not gives_stock


def _in_hand(desk: Desk) -> Iterator[tuple[Conflict, float]]:
    """A conflict can wait until its card is due, and for good if the trains may take turns."""
    due_from = {
        train: change.deadline - DUE_NOTICE
        if change.steps and not _is_slight(change, desk)
        else math.inf
        for change in desk.pending.values()
        for train in change.trains
    }
    left = {frozenset(each.trains) for each in (desk.proposed or desk.evaluation).to_resolve}
    for conflict in desk.evaluation.to_resolve:
        times = [due_from[train] for train in conflict.trains if train in due_from]
        if times and frozenset(conflict.trains) not in left:
            yield conflict, min(times)


def _pressing(desk: Desk, now: int, in_hand: Mapping[Conflict, float]) -> Iterator[Alarm]:
    for change in desk.pending.values():
        if is_urgent(change, now) and not _is_slight(change, desk):
            yield Alarm("decision", change.trains, decision_words(change, now))
    told = set()
    troubles = *desk.evaluation.to_resolve, *desk.evaluation.strandings
    for conflict in sorted(troubles, key=lambda conflict: conflict.start):
        is_near = conflict.start - now <= _CONFLICT_NOTICE and in_hand.get(conflict, now) <= now
        if is_near and frozenset(conflict.trains) not in told:
            told.add(frozenset(conflict.trains))
            words = tr("{conflict} at {time}", conflict=conflict, time=by_when(conflict.start))
            is_stranded = conflict in desk.evaluation.strandings
            yield Alarm("conflict", conflict.trains, str(conflict) if is_stranded else words)
