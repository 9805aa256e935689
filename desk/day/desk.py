"""The dispatch desk: one working day, its log and its proposals. Views subscribe to it."""

import hashlib
from collections.abc import Callable, Iterable
from dataclasses import replace
from functools import cached_property, reduce

import msgspec

from desk.advice.changes import Change
from desk.advice.proposal import Proposal
from desk.day.events import Accepted, Amendment, ConnectionDecided, Event, Overridden, Undone
from desk.day.gate import why_impossible
from desk.day.log import Entry, Log
from desk.day.steps import Step
from railway.errors import InputError, PerronError
from railway.judging.evaluation import Evaluation
from railway.judging.judge import Judge
from railway.running.situation import Situation
from railway.station.model import Station
from railway.words import tr
from storage.database.store import Store, timestamp


class OvertakenError(PerronError):
    """The proposal answers a state of the day that is no more."""


class Desk:
    """Used from one thread. A solve on another takes `situation` and `basis` to `offer`."""

    def __init__(self, start: Situation, author: str = "") -> None:
        """A desk that saves nothing."""
        self.author = author
        self.log = Log()
        self.proposals: list[Proposal] = []
        self.store: Store | None = None
        self.day_id = 0
        self._start = self.situation = replace(start, diverts_at_signal=True)
        self._listeners: list[Callable[[], None]] = []

    @classmethod
    def open(cls, store: Store, day_id: int, author: str = "") -> "Desk":
        """A stored day, as it was left. All that happens from here is saved as it happens."""
        day = store.day(day_id)
        desk = cls(Situation(store.station(day.station_id), day.clock), author)
        desk.store, desk.day_id = store, day_id
        with store.decoding():
            desk.log = Log(map(Entry.from_row, store.events(day_id)))
            bodies = store.proposals(day_id)
            desk.proposals = [msgspec.json.decode(body, type=Proposal) for body in bodies]
            desk.situation = desk.situation_after(desk.log.in_force, day.clock)
        return desk

    def subscribe(self, listener: Callable[[], None]) -> Callable[[], None]:
        """Call the listener after every change. Returns the way to stop."""
        self._listeners.append(listener)
        return lambda: self._listeners.remove(listener)

    @property
    def station(self) -> Station:
        return self.situation.station

    @cached_property
    def judge(self) -> Judge:
        return Judge(self.situation)

    @property
    def evaluation(self) -> Evaluation:
        """The forecast, conflicts and cost of the plan in force."""
        return self.judge.in_force

    def situation_after(self, entries: Iterable[Entry], now: int | None) -> Situation:
        """The day as it would stand with only these entries, for replay."""
        folded = reduce(lambda situation, entry: entry.event.apply(situation), entries, self._start)
        return replace(folded, now=now)

    def check(self, event: Event) -> None:
        """Raise `InputError`, with the reason, for an event that cannot be true."""
        if cause := why_impossible(self.situation, event):
            raise InputError(cause)

    def record(self, event: Event) -> None:
        """Check an event, save it, then let it take effect. On failure nothing has changed."""
        self.check(event)
        if isinstance(event, Overridden):
            event = replace(event, advice=self._advice_on(event.train))
        elif isinstance(event, ConnectionDecided):
            event = replace(event, advice=self._advice_on(event.feeder, event.connecting))
        situation = event.apply(self.situation)
        self._append(event)
        self._show(situation)

    def set_clock(self, now: int | None, *, save: bool = True) -> None:
        """A ticking clock need not be saved each time: every event saves it too."""
        if save and self.store:
            self.store.set_clock(self.day_id, now)
        if now != self.situation.now:
            self._show(replace(self.situation, now=now))

    def undo(self) -> None:
        if entry := self.log.to_undo:
            self._refold(Undone(entry.number))

    def redo(self) -> None:
        if entry := self.log.to_redo:
            self._refold(Undone(entry.number, redone=True))

    @property
    def basis(self) -> str:
        """Names the state of the day: it is the same only while the same entries are in force."""
        return _basis(self.log.in_force)

    def offer(self, proposal: Proposal, basis: str) -> bool:
        """Keep a proposal made from the situation at `basis`, unless an event has overtaken it."""
        if basis != self.basis:
            return False
        proposal = replace(proposal, number=len(self.proposals) + 1, basis=basis)
        if self.store:
            body = msgspec.json.encode(proposal).decode()
            self.store.add_proposal(self.day_id, proposal.number, body)
        self.proposals.append(proposal)
        self._show(self.situation)
        return True

    @cached_property
    def proposal(self) -> Proposal | None:
        """The newest proposal that nothing but its own acceptance has followed, while it holds."""
        entries = self.log.in_force
        taken_from = None
        while True:
            basis = _basis(entries)
            for proposal in reversed(self.proposals):
                if proposal.basis == basis and taken_from in (None, proposal.number):
                    return None if self._has_expired(proposal) else proposal
            last = entries.pop().event if entries else None
            if not isinstance(last, Accepted) or taken_from not in (None, last.proposal):
                return None
            taken_from = last.proposal

    @property
    def pending(self) -> dict[int, Change]:
        """The changes of the proposal that are not yet accepted, by their place in it."""
        return self._pending(self.proposal) if self.proposal else {}

    @cached_property
    def proposed(self) -> Evaluation | None:
        """The forecast if every pending change were accepted."""
        if not self.pending:
            return None
        return self.judge.evaluate(_joined(self.pending.values()).applied_to(self.situation.agreed))

    def accept(self, *indices: int) -> None:
        """Accept these changes of the proposal, or with none given all that are pending."""
        proposal, pending = self.proposal, self.pending
        if proposal is None or not pending.keys() >= set(indices):
            raise OvertakenError(tr("The proposal has been overtaken. Ask for a new one."))
        if chosen := {index: pending[index] for index in indices or pending}:
            words = tuple(step for change in chosen.values() for step in change.steps)
            self.record(Accepted(proposal.number, tuple(chosen), _joined(chosen.values()), words))

    def _pending(self, proposal: Proposal) -> dict[int, Change]:
        events = (entry.event for entry in self.log.in_force)
        accepted = {
            index
            for event in events
            if isinstance(event, Accepted) and event.proposal == proposal.number
            for index in event.changes
        }
        return {i: change for i, change in enumerate(proposal.changes) if i not in accepted}

    def _has_expired(self, proposal: Proposal) -> bool:
        now = self.situation.now
        expiries = (change.expires for change in self._pending(proposal).values())
        return now is not None and any(time is not None and time < now for time in expiries)

    def _advice_on(self, *trains: str) -> tuple[Step, ...]:
        steps = (step for change in self.pending.values() for step in change.steps)
        return tuple(step for step in steps if step.train in trains)

    def _append(self, event: Event) -> None:
        number = len(self.log.entries) + 1
        entry = Entry(number, event, self.situation.now, timestamp(), self.author)
        if self.store:
            self.store.add_event(self.day_id, entry.to_row())
        self.log.append(entry)

    def _refold(self, event: Undone) -> None:
        self._append(event)
        self._show(self.situation_after(self.log.in_force, self.situation.now))

    def _show(self, situation: Situation) -> None:
        if situation is not self.situation:
            self.situation = situation
            vars(self).pop("judge", None)
        for derived in ("proposal", "proposed"):
            vars(self).pop(derived, None)
        for listener in list(self._listeners):
            listener()


def _basis(entries: Iterable[Entry]) -> str:
    numbers = ",".join(str(entry.number) for entry in entries)
    return hashlib.sha256(numbers.encode()).hexdigest()[:16]


def _joined(changes: Iterable[Change]) -> Amendment:
    parts = [change.amendment for change in changes]
    return Amendment(
        {name: choice for part in parts for name, choice in part.choices.items()},
        tuple(pair for part in parts for pair in part.dropped),
        tuple(pair for part in parts for pair in part.restored),
    )
