"""The proposal: how it compares with doing nothing, and a card for each change."""

from collections.abc import Iterable

from PySide6.QtCore import QPoint, Qt, Signal
from PySide6.QtWidgets import QHBoxLayout, QPushButton, QVBoxLayout, QWidget

from desk.advice.changes import Change
from desk.advice.proposal import Proposal, Queueing, price_of_waiting
from desk.day.desk import Desk
from gui.dispatch.card import Card
from gui.dispatch.card_stack import CardStack
from gui.dispatch.comparison import Comparison
from gui.dispatch.console import Console
from gui.dispatch.fields import choice_field, leave_typing_alone
from gui.parts import frameless_scroll, row, thin_bar
from gui.text import Note, sentence, tooltip
from railway.clock import hm
from railway.words import later, listed, tr
from solver.search import Budget, Limits
from solver.station.methods.advice import Advice
from solver.station.methods.by_name import Method

METHOD_NAMES: dict[Method, str] = {
    "optimise": later("Optimise"),
    "published": later("Published model"),
    "rules": later("Rule of thumb"),
    "patient": later("Patient rule of thumb"),
}

# Waiting out more than this many, or for more seconds than this, would stall the window.
_CONFLICTS_WAITED_OUT = 12
_STALL = 0.2


class ProposalPanel(QWidget):
    # The trains of a card, and where on the screen their menu belongs.
    override_requested = Signal(tuple, QPoint)

    def __init__(self, console: Console) -> None:
        super().__init__()
        self._console = console
        self._rest: tuple[Proposal, str, Queueing | None] | None = None
        self._stack = CardStack(console)
        self.comparison = Comparison()
        self.status, self.notes = Note(), Note()
        self.progress = thin_bar()
        self.method = choice_field((tr(name), method) for method, name in METHOD_NAMES.items())
        self.method.setAccessibleName(tr("Method"))
        self.cancel, self.accept_all = QPushButton(tr("Cancel")), QPushButton(tr("Accept all"))
        self.accept_due = QPushButton(tr("Accept due"))
        self.accept_due.setToolTip(tr("Accept what cannot wait for better news (F12)"))
        self.in_turn = Note()
        self.cancel.setToolTip(tr("End the search, and take the best plan so far"))
        self._lay_out()
        leave_typing_alone(self.method, self.cancel, self.accept_due, self.accept_all, self._scroll)
        self._stack.override_requested.connect(self.override_requested)
        self.method.activated.connect(self._change_method)
        self.cancel.clicked.connect(console.adviser.cancel)
        self.accept_all.clicked.connect(self._accept_all)
        self.accept_due.clicked.connect(console.accept_due)
        console.changed.connect(self._refresh)
        console.adviser.changed.connect(self._refresh)
        console.selection.changed.connect(self._follow_selection)
        self._refresh()

    @property
    def cards(self) -> dict[int, Card]:
        """Those in view, by the place of their changes in the proposal."""
        return self._stack.cards

    def _lay_out(self) -> None:
        stack = QWidget()
        column = QVBoxLayout(stack)
        column.setContentsMargins(0, 0, 0, 0)
        column.setSpacing(3)
        # On a small screen, notes above the cards would push the first out of view.
        for part in (self._stack, self.in_turn, self.notes):
            column.addWidget(part)
        column.addStretch()
        self._scroll = frameless_scroll()
        self._scroll.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self._scroll.setWidget(stack)
        for text in (self.status, self.in_turn, self.notes):
            text.setIndent(4)
        layout = QVBoxLayout(self)
        layout.setContentsMargins(4, 2, 4, 2)
        layout.setSpacing(4)
        layout.addWidget(self.comparison)
        layout.addLayout(row(self.method, None, self.accept_due, self.accept_all))
        layout.addLayout(self._search_row())
        layout.addWidget(self._scroll, 1)

    def _search_row(self) -> QHBoxLayout:
        """Nothing moves when a search ends, so a click that is late for Cancel gives no order."""
        for passing in (self.progress, self.cancel):
            policy = passing.sizePolicy()
            policy.setRetainSizeWhenHidden(True)
            passing.setSizePolicy(policy)
        state = QVBoxLayout()
        state.setSpacing(1)
        state.addWidget(self.status)
        state.addWidget(self.progress)
        both = QHBoxLayout()
        both.addLayout(state, 1)
        both.addWidget(self.cancel)
        return both

    def _refresh(self) -> None:
        desk, adviser = self._console.desk, self._console.adviser
        busy = adviser.busy
        proposal = None if busy else desk.proposal
        ahead = adviser.draft.evaluation if adviser.draft else None if busy else desk.proposed
        waiting = self._waiting(proposal) if proposal else None
        self.comparison.compare(desk.judge, waiting, ahead)
        self.status.say(*self._status())
        self.method.setCurrentIndex(self.method.findData(adviser.method))
        self.progress.setVisible(busy)
        self.cancel.setVisible(busy)
        self.cancel.setEnabled(adviser.can_cancel)
        self.accept_due.setEnabled(bool(proposal and desk.due))
        self.accept_all.setEnabled(bool(proposal and desk.pending))
        self._show_turns(desk.pending.values() if proposal else ())
        notes = proposal.notes if proposal else ()
        failed = proposal is not None and proposal.status == "infeasible"
        self.notes.say("\n".join(map(sentence, notes)), "conflict" if failed else "late")
        self.notes.setVisible(bool(notes))
        self._stack.refresh()

    def _show_turns(self, changes: Iterable[Change]) -> None:
        """What the signaller would do anyway gets no card, and only this one line."""
        waits = [step for change in changes if not change.steps for step in change.consequences]
        trains = listed(list(dict.fromkeys(step.train for step in waits)), most=6)
        self.in_turn.say(
            tr("These take their turn, with no order: {trains}", trains=trains), "muted"
        )
        self.in_turn.setToolTip(tooltip(*map(str, waits)))
        self.in_turn.setVisible(bool(waits))

    def _waiting(self, proposal: Proposal) -> Queueing | None:
        """Once a change is accepted, the waiting that the proposal worked out is out of date."""
        desk = self._console.desk
        if proposal.basis == desk.basis:
            return proposal.waiting
        if len(desk.evaluation.conflicts) > _CONFLICTS_WAITED_OUT:
            return None
        if self._rest is None or self._rest[:2] != (proposal, desk.basis):
            self._rest = proposal, desk.basis, price_of_waiting(desk.judge, Budget(Limits(_STALL)))
        return self._rest[2]

    def _status(self) -> tuple[str, str]:
        desk, adviser = self._console.desk, self._console.adviser
        if adviser.phase == "stopping":
            return tr("Stopping…"), "muted"
        if adviser.phase == "explaining":
            return tr("Working out the reasons…"), "muted"
        if self._console.is_searching:
            return _searching(adviser.draft), "muted"
        if desk.proposal is None:
            if desk.evaluation.to_resolve:
                return tr("Press Propose (F5) for a plan without conflicts."), "text"
            if beyond := desk.evaluation.later_conflicts:
                return tr("No conflict to decide until {time}.", time=hm(beyond[0].start)), "muted"
            return tr("No conflicts: there is nothing to decide."), "muted"
        if desk.proposal.status == "infeasible":
            return tr("No plan without conflicts was found."), "conflict"
        if desk.pending:
            return f"{_counts(desk)} {_quality(desk.proposal, adviser.method)}", "muted"
        if desk.evaluation.window_shortages:
            return tr("No other stock was found."), "conflict"
        if stranded := len(desk.evaluation.strandings):
            return tr(
                "Trains with no way until further notice: {count}.", count=stranded
            ), "conflict"
        if desk.proposal.changes:
            return tr("Every change is accepted."), "good"
        return tr("Nothing needs to change."), "good"

    def _follow_selection(self) -> None:
        chosen = set(self._console.selection.trains)
        for card in self.cards.values():
            card.set_selected(not chosen.isdisjoint(card.change.trains))
        selected = [card for card in self.cards.values() if card.selected]
        if selected and all(card.visibleRegion().isEmpty() for card in selected):
            self._scroll.ensureWidgetVisible(selected[0], 0, 0)

    def _change_method(self) -> None:
        self._console.adviser.method = self.method.currentData()
        self._console.adviser.propose()

    def _accept_all(self) -> None:
        self._console.accept()


def _searching(draft: Advice | None) -> str:
    if draft is None:
        return tr("Looking for a plan…")
    if draft.gap is None:
        return tr("Found a plan. Looking for a better one…")
    return tr("Improving the plan: gap {gap:.1f}% to the bound…", gap=100 * draft.gap)


def _counts(desk: Desk) -> str:
    cards, now = desk.cards, desk.situation.now
    if not cards:
        return tr("Nothing to decide: accepting only puts the waits into the forecast.")
    if now is None:
        return tr("Changes: {count}.", count=len(cards))
    due = sum(card.is_due(now) for card in cards)
    return tr("Due: {due}. Watched: {watched}.", due=due, watched=len(cards) - due)


def _quality(proposal: Proposal, chosen: Method) -> str:
    for method, name in METHOD_NAMES.items():
        if method == proposal.method != chosen:
            return tr("Made by {method}.", method=tr(name))
    seconds = max(0.1, proposal.seconds)
    if proposal.status == "optimal":
        return tr("Proved optimal in {seconds:.1f} s.", seconds=seconds)
    if proposal.bound is None or not proposal.proposed.cost:
        return tr("Found in {seconds:.1f} s.", seconds=seconds)
    gap = 100 * max(0.0, 1 - proposal.bound / proposal.proposed.cost)
    return tr("Gap {gap:.1f}% after {seconds:.1f} s.", gap=gap, seconds=seconds)
