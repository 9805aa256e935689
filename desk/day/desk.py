"""The dispatch desk: one working day, its log and its proposals. Views subscribe to it."""

from collections.abc import Iterable
from contextlib import nullcontext
from dataclasses import replace
from functools import cached_property, reduce
from itertools import takewhile

import msgspec

from desk.advice.changes import Change, now_due, with_needs
from desk.advice.pending import Pending
from desk.advice.proposal import Proposal
from desk.advised import Advised
from desk.day import keeping
from desk.day.events import Amendment, Event, StationRevised, Undone
from desk.day.gate import why_impossible
from desk.day.kept import PastKept
from desk.day.log import Entry, Log
from desk.day.order_book import OrderBook
from desk.day.rulings import Accepted, ConnectionDecided, CutShort, Overridden
from desk.day.steps import Step, steps_ordered
from railway.errors import InputError, PerronError
from railway.judging.evaluation import Evaluation
from railway.judging.judge import Judge
from railway.running.situation import Situation
from railway.station.model import Station
from railway.words import later, tr
from storage.database.store import Store, timestamp

_OVERTAKEN = later("The proposal has been overtaken. Ask for a new one.")


class OvertakenError(PerronError):
    """The proposal answers a state of the day that is no more."""


class Desk(Advised[Proposal]):
    """A working day. A solve takes its `situation`, which is frozen."""

    def __init__(self, start: Situation, author: str = "") -> None:
        """A desk that saves nothing."""
        super().__init__()
        self.author = author
        self.log = Log()
        self.proposals: list[Proposal] = []
        self.store: Store | None = None
        self.day_id = 0
        self._start = self.situation = replace(start, diverts_at_signal=True)
        self._order_book = OrderBook(self.log)
        # The latest judge since the last event. A ticking clock asks it, and makes no new one.
        self._seen: Judge | None = None
        # The newest proposal, overtaken or not, with the day that it was made for.
        self._advised: tuple[Judge, Proposal] | None = None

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
            if desk.proposal:
                desk._advised = desk.judge, desk.proposal
        return desk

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

    @property
    def order_book(self) -> OrderBook:
        if self._order_book.log is not self.log:
            self._order_book = OrderBook(self.log)
        self._order_book.catch_up()
        return self._order_book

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
        after, kept = None, PastKept()
        if isinstance(event, Overridden | CutShort):
            after, trains = Judge(situation), {**event.fixed, **event.amendment.choices}
            event = replace(event, steps=steps_ordered(trains, self.judge, after))
        # Other tables make another day, past and all.
        if self._keeps_past and event.overtakes and not isinstance(event, StationRevised):
            kept, after = keeping.after_event(self.judge, after or Judge(situation))
        self._append(event, replace(kept, follows=True))
        self._show(after.situation if after else situation, after)

    def set_clock(self, now: int | None, *, save: bool = True) -> None:
        """A ticking clock need not be saved each time: every event saves it too."""
        if save and self.store:
            self.store.set_clock(self.day_id, now)
        then = self.situation.now
        if now == then:
            return
        situation, seen = replace(self.situation, now=now), None
        if now is None or then is None or now < then:
            situation = self._turned_back(situation)
        elif self._keeps_past:
            seen = vars(self).get("judge") or self._seen or self.judge
            if (kept := keeping.after_time(seen, now)).trains:
                self._write([kept], now)
                situation, seen = kept.apply(situation), None
        self._show(situation, seen=seen)

    def undo(self) -> None:
        """Moves that have been made since stay as they were. If they cannot, it is refused."""
        if entry := self.log.to_undo:
            taken = self.log.with_sequel(entry.number)
            rest = (each for each in self.log.in_force if each.number not in taken)
            self._refold(Undone(entry.number), rest, entry.clock)

    def redo(self) -> None:
        if entry := self.log.to_redo:
            log, back = self.log, self.log.with_sequel(entry.number)
            entries = (each for each in log.entries if each.number in back or log.is_in_force(each))
            self._refold(Undone(entry.number, redone=True), entries, entry.clock)

    @property
    def basis(self) -> str:
        """Names the state of the day: it is the same only while the same entries are in force."""
        return next(self.log.bases())[0]

    def _keep_answer(self, answer: Proposal) -> None:
        proposal = replace(answer, number=len(self.proposals) + 1, basis=self.basis)
        if self.store:
            body = msgspec.json.encode(proposal).decode()
            self.store.add_proposal(self.day_id, proposal.number, body)
        self.proposals.append(proposal)
        self._advised = self.judge, proposal

    @cached_property
    def proposal(self) -> Proposal | None:
        """The newest proposal that nothing but its own acceptance has followed, while it holds."""
        taken_from = None
        for basis, last in self.log.bases():
            for proposal in reversed(self.proposals):
                if proposal.basis == basis and taken_from in (None, proposal.number):
                    return None if self._has_expired(proposal) else proposal
            if not isinstance(last, Accepted) or taken_from not in (None, last.proposal):
                break
            taken_from = last.proposal
        return None

    @property
    def pending(self) -> dict[int, Change]:
        """The changes of the proposal that are not yet accepted, by place, the first due first."""
        return self._pending(self.proposal) if self.proposal else {}

    @cached_property
    def proposed(self) -> Evaluation | None:
        """The forecast if every pending change were accepted."""
        if not self.pending:
            return None
        return self.judge.evaluate(_joined(self.pending.values()).applied_to(self.situation.agreed))

    @property
    def cards(self) -> list[Change]:
        """The pending changes that hold a decision, the first due first."""
        return [change for change in self.pending.values() if change.steps]

    @property
    def due(self) -> list[int]:
        """The pending changes that cannot wait, with the waits that are about to begin."""
        return now_due(self.pending, self.situation.now)

    def last_plan(self, method: str) -> Pending | None:
        """What the next proposal is to keep to. The published methods are left as published."""
        if self._advised is None or method != "optimise":
            return None
        judge, proposal = self._advised
        if proposal.method != method or proposal.status == "infeasible":
            return None
        plan = _joined(proposal.changes).applied_to(judge.situation.agreed)
        pending = Pending(judge, judge.evaluate(plan))
        return pending if pending.bears_on(self.situation) else None

    def accept(self, *indices: int) -> None:
        """Accept these changes and those that they need, or with none given all pending."""
        pending = self.pending
        if not pending.keys() >= set(indices):
            raise OvertakenError(tr(_OVERTAKEN))
        self._accept(with_needs(pending, list(indices or pending)))

    def accept_due(self) -> None:
        """Accept what is due, which may be nothing. The rest stays pending."""
        self._accept(self.due)

    def _accept(self, indices: list[int]) -> None:
        if self.proposal is None:
            raise OvertakenError(tr(_OVERTAKEN))
        if chosen := [self.proposal.changes[index] for index in indices]:
            orders = tuple(step for change in chosen for step in change.steps)
            waits = tuple(step for change in chosen for step in change.consequences)
            self.record(
                Accepted(self.proposal.number, tuple(indices), _joined(chosen), orders, waits)
            )

    def _pending(self, proposal: Proposal) -> dict[int, Change]:
        since = takewhile(lambda state: state[0] != proposal.basis, self.log.bases())
        accepted = {
            index
            for _, event in since
            if isinstance(event, Accepted) and event.proposal == proposal.number
            for index in event.changes
        }
        changes = sorted(enumerate(proposal.changes), key=lambda each: each[1].urgency)
        return {index: change for index, change in changes if index not in accepted}

    def _has_expired(self, proposal: Proposal) -> bool:
        now = self.situation.now
        expiries = (change.expires for change in self._pending(proposal).values())
        return now is not None and any(time is not None and time < now for time in expiries)

    def _advice_on(self, *trains: str) -> tuple[Step, ...]:
        steps = (step for change in self.pending.values() for step in change.in_full)
        return tuple(step for step in steps if step.train in trains)

    @property
    def _keeps_past(self) -> bool:
        """A desk that saves nothing is asked about one moment, and its events have no order."""
        situation = self.situation
        return self.store is not None and situation.now is not None and not situation.observed

    def _turned_back(self, situation: Situation) -> Situation:
        """What was kept of a time that is now still to come is struck out."""
        now = situation.now
        kept = self.log.newest(PastKept)
        if ahead := list(takewhile(lambda entry: now is None or (entry.clock or 0) > now, kept)):
            self._write([Undone(entry.number) for entry in ahead], now)
            return self.situation_after(self.log.in_force, now)
        return situation

    def _append(self, event: Event, kept: PastKept) -> None:
        self._write([event, kept] if kept.trains else [event], self.situation.now)

    def _write(self, events: list[Event], clock: int | None) -> None:
        numbered = enumerate(events, start=len(self.log.entries) + 1)
        entries = [Entry(n, event, clock, timestamp(), self.author) for n, event in numbered]
        if self.store:
            with self.store.transaction() if len(entries) > 1 else nullcontext():
                for entry in entries:
                    self.store.add_event(self.day_id, entry.to_row())
        for entry in entries:
            self.log.append(entry)

    def _refold(self, event: Undone, entries: Iterable[Entry], since: int | None) -> None:
        after, kept = Judge(self.situation_after(entries, self.situation.now)), PastKept()
        if self._keeps_past and since is not None:
            kept, after = keeping.after_undo(self.judge, after, since)
        self._append(event, kept)
        self._show(after.situation, after)

    def _show(
        self, situation: Situation, judge: Judge | None = None, seen: Judge | None = None
    ) -> None:
        if situation is not self.situation:
            self.situation, self._seen = situation, seen
            vars(self).pop("judge", None)
            if judge:
                self.judge = judge
        self._announce()

    def _announce(self) -> None:
        for derived in ("proposal", "proposed"):
            vars(self).pop(derived, None)
        super()._announce()


def _joined(changes: Iterable[Change]) -> Amendment:
    return Amendment.joined(change.amendment for change in changes)
