"""Asking the solver in the background. It proposes; only the dispatcher applies."""

from collections.abc import Callable
from dataclasses import replace
from typing import Literal

from PySide6.QtCore import QObject, QTimer, Signal

from desk.advice.proposal import Proposal, consult, price_of_waiting, proposal_from
from desk.day.desk import Desk
from gui.errors import reporting_errors
from gui.worker import Control, Worker
from railway.clock import MINUTE
from railway.judging.evaluation import Evaluation
from railway.running.situation import Situation
from solver.search import Budget, Limits
from solver.station.methods.advice import Advice
from solver.station.methods.by_name import Method

Phase = Literal["idle", "searching", "stopping", "explaining"]

# Long enough for the window to show an event first, and for a burst of them to be one question.
_SETTLE_MS = 150
# A solver may find better plans faster than anyone could read them.
_DRAFT_MS = 100
# A clock that was set, not one that ticked.
_CLOCK_JUMP = 15 * MINUTE


class Adviser(QObject):
    changed = Signal()

    def __init__(self, parent: QObject, desk: Desk) -> None:
        super().__init__(parent)
        self.method: Method = "optimise"
        self.seconds = 5.0
        # The best plan so far of the search under way.
        self.draft: Advice | None = None
        self.phase: Phase = "idle"
        self._desk, self._basis, self._asked_about = desk, "", desk.situation
        self._automatic = False
        self._last_question: object = None
        # The late turnrounds for which other stock has been looked for.
        self._weighed = frozenset[str]()
        self._worker = Worker(self)
        self._worker.progressed.connect(self._note_progress)
        self._worker.finished.connect(self._offer)
        self._worker.failed.connect(self._start_afresh)
        self._settling = QTimer(self, singleShot=True, interval=_SETTLE_MS)
        self._settling.timeout.connect(self._propose_if_needed)
        self._drafting = QTimer(self, singleShot=True, interval=_DRAFT_MS)
        self._drafting.timeout.connect(self.changed)

    @property
    def busy(self) -> bool:
        return self._worker.busy

    @property
    def is_awaited(self) -> bool:
        """Whether a search is under way or about to begin."""
        return self.busy or (self._settling.isActive() and self._has_to_ask())

    @property
    def can_cancel(self) -> bool:
        return self.phase in ("searching", "explaining")

    @property
    def automatic(self) -> bool:
        """Whether it proposes by itself when something is wrong."""
        return self._automatic

    @automatic.setter
    def automatic(self, wanted: bool) -> None:
        self._automatic = wanted
        self._settling.start()
        self.changed.emit()

    def set_desk(self, desk: Desk) -> None:
        self._desk, self._last_question = desk, None
        self._weighed = _outlook(desk).late_turnrounds if desk.proposal else frozenset()
        self.abandon()

    def propose(self) -> None:
        """Asked for while a proposal stands, it takes any better plan."""
        self._search(again=self._desk.proposal is not None)

    def _search(self, *, again: bool) -> None:
        self._basis, self._asked_about = self._desk.basis, self._desk.situation
        self._last_question = self._question()
        self._worker.start(_job(self._desk, self.method, self.seconds, again=again))
        self._start_afresh()

    def cancel(self) -> None:
        """End the search. The best plan so far, if there is one, still becomes the proposal."""
        if self.phase == "searching" and self.draft is None:
            self.abandon()
        elif self.can_cancel:
            self._worker.cancel()
            self.phase = "stopping"
            self.changed.emit()

    def abandon(self) -> None:
        self._settling.stop()
        self._worker.abandon()
        self._start_afresh()

    def notice_change(self) -> None:
        """A search that an event has overtaken is dropped at once."""
        desk = self._desk
        if self._automatic and not self._settling.isActive():
            self._settling.start()
        if self.busy and (desk.basis != self._basis or _jumped(self._asked_about, desk.situation)):
            self._last_question = None
            self._worker.abandon()
            self._start_afresh()

    def _propose_if_needed(self) -> None:
        if not self.busy and self._has_to_ask():
            self._search(again=False)

    def _has_to_ask(self) -> bool:
        return self._automatic and self._question() not in (None, self._last_question)

    def _question(self) -> object:
        """What no proposal answers yet, or None. The same question is not asked twice."""
        desk, proposal = self._desk, self._desk.proposal
        outlook = _outlook(desk)
        conflicts = frozenset(conflict.trains for conflict in outlook.to_resolve)
        if proposal is None:
            troubled = conflicts or outlook.price or outlook.given_up or outlook.strandings
            return (desk.basis, len(desk.proposals), conflicts) if troubled else None
        # One that the clock brings into the window need not be in any conflict.
        if late := outlook.late_turnrounds - self._weighed:
            return desk.basis, conflicts, late
        # Conflicts that the proposal could not clear are not worth asking about again.
        return (desk.basis, conflicts) if len(conflicts) > proposal.proposed.conflicts else None

    def _note_progress(self, progress: tuple[Advice, bool]) -> None:
        self.draft, is_last = progress
        if is_last:
            self.phase = "explaining"
        if not self._drafting.isActive():
            self._drafting.start()

    def _offer(self, proposal: Proposal) -> None:
        self.draft, self.phase = None, "idle"
        with reporting_errors():
            if self._desk.offer(proposal, self._basis):
                self._weighed |= _outlook(self._desk).late_turnrounds
        if self._desk.situation.now == self._asked_about.now:
            self._last_question = self._question()
        self.changed.emit()

    def _start_afresh(self) -> None:
        self.draft, self.phase = None, "searching" if self.busy else "idle"
        self.changed.emit()


def _job(
    desk: Desk, method: Method, seconds: float, *, again: bool
) -> Callable[[Control], Proposal | None]:
    """For the worker's thread. A judge never changes its situation, so the desk's can be shared."""
    judge, pending, told = desk.judge, desk.last_plan(method), desk.order_book.waits()

    def solve(job: Control) -> Proposal | None:
        budget = Budget(Limits(seconds, job.stop))
        advice = consult(
            judge, method, budget, lambda draft: job.report((draft, False)), pending, again=again
        )
        if not job.is_wanted():
            return None
        job.report((advice, True))
        proposal = proposal_from(judge, advice, budget, told)
        return replace(proposal, waiting=price_of_waiting(judge, budget))

    return solve


def _outlook(desk: Desk) -> Evaluation:
    return desk.proposed or desk.evaluation


def _jumped(before: Situation, after: Situation) -> bool:
    if before.now is None or after.now is None:
        return before.now != after.now
    return not 0 <= after.now - before.now <= _CLOCK_JUMP
