"""What cannot wait: a decision that falls due, a conflict that is near, a feed that is lost."""

from collections.abc import Iterator
from typing import Literal, NamedTuple

from desk.advice.changes import Change
from desk.day.desk import Desk
from desk.day.figures import disagreements
from railway.clock import MINUTE, hm
from railway.words import listed, tr

DECISION_NOTICE = 3 * MINUTE
_CONFLICT_NOTICE = 10 * MINUTE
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

    def look(self, desk: Desk, feed_lost: str = "") -> list[Alarm]:
        """Bring the alarms up to date. Returns those that are new."""
        now = desk.situation.now or 0
        found = [Alarm("feed", (), feed_lost)] if feed_lost else []
        found += (Alarm("disagreement", (d.train,), str(d)) for d in disagreements(desk))
        found += _pressing(desk, now) if desk.situation.now is not None else ()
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
    return hm(time - time % MINUTE)


def decision_words(change: Change) -> str:
    """A card in one line."""
    steps = listed([str(step) for step in change.steps], most=2)
    if change.expires is None:
        return tr("Decide – {steps}", steps=steps)
    return tr("Decide by {time} – {steps}", time=by_when(change.expires), steps=steps)


def _pressing(desk: Desk, now: int) -> Iterator[Alarm]:
    for change in desk.pending.values():
        if change.expires is not None and change.expires - now <= DECISION_NOTICE:
            yield Alarm("decision", change.trains, decision_words(change))
    told = set()
    for conflict in sorted(desk.evaluation.to_resolve, key=lambda conflict: conflict.start):
        if conflict.start - now <= _CONFLICT_NOTICE and frozenset(conflict.trains) not in told:
            told.add(frozenset(conflict.trains))
            words = tr("{conflict} at {time}", conflict=conflict, time=by_when(conflict.start))
            yield Alarm("conflict", conflict.trains, words)
