"""The cards of the proposal, kept in place from one proposal to the next."""

from collections.abc import Iterable
from dataclasses import replace
from itertools import islice

from PySide6.QtCore import QPoint, QTimer, Signal
from PySide6.QtWidgets import QVBoxLayout, QWidget

from desk.advice.changes import Change
from desk.advice.reasons import Chances
from gui.dispatch.card import Card
from gui.dispatch.console import Console

# A bad evening has dozens of cards. They are made a few at a time, so the window never stalls.
_CARDS_AT_ONCE = 4


class CardStack(QWidget):
    """A card stays, folded or not, for as long as each proposal repeats its decisions."""

    # The trains of a card, and where on the screen their menu belongs.
    override_requested = Signal(tuple, QPoint)

    def __init__(self, console: Console) -> None:
        super().__init__()
        self._console = console
        # By the place of their changes in the proposal.
        self.cards: dict[int, Card] = {}
        self._stack = QVBoxLayout(self)
        self._stack.setContentsMargins(0, 0, 0, 0)
        self._stack.setSpacing(3)
        self._more_cards = QTimer(self, singleShot=True, interval=0)
        self._more_cards.timeout.connect(self._add_cards)

    def refresh(self) -> None:
        """Show the desk's cards, or until a search has answered, those that are there."""
        if self._is_waiting():
            for card in self.cards.values():
                card.set_checked_again(True)
            return
        old = {_decisions(card.change): card for card in self.cards.values()}
        kept = {}
        for index, change in self._wanted().items():
            if same := old.pop(_decisions(change), None):
                kept[index] = same
        for card in old.values():
            card.hide()
            self._stack.removeWidget(card)
            card.deleteLater()
        self.cards = kept
        self._bring_up_to_date(kept)
        self._more_cards.start()

    def _is_waiting(self) -> bool:
        adviser = self._console.adviser
        return adviser.busy or (self._console.desk.proposal is None and adviser.is_awaited)

    def _wanted(self) -> dict[int, Change]:
        return {i: change for i, change in self._console.desk.pending.items() if change.steps}

    def _add_cards(self) -> None:
        if self._is_waiting():
            return
        wanted = self._wanted()
        fresh = list(islice((i for i in wanted if i not in self.cards), _CARDS_AT_ONCE))
        for index in fresh:
            card = self.cards[index] = Card(index, wanted[index])
            card.picked.connect(self._pick)
            card.accepted.connect(self._accept)
            card.overridden.connect(self._override)
        self._bring_up_to_date(fresh)
        if len(self.cards) < len(wanted):
            self._more_cards.start()

    def _bring_up_to_date(self, indices: Iterable[int]) -> None:
        desk, wanted = self._console.desk, self._wanted()
        pending = {change.trains[0] for change in wanted.values()}
        chances, chosen = Chances(desk.judge), set(self._console.selection.trains)
        for index in indices:
            card, change = self.cards[index], wanted[index]
            card.set_change(index, replace(change, grounds=chances.renewed(change.grounds)))
            card.set_checked_again(False)
            card.set_clock(desk.situation.now)
            card.set_pending(pending)
            card.set_selected(not chosen.isdisjoint(change.trains))
        for place, card in enumerate(self.cards[i] for i in wanted if i in self.cards):
            if self._stack.indexOf(card) != place:
                self._stack.insertWidget(place, card)
                # Left to show itself later, it would be painted squeezed before the list has grown.
                card.show()

    def _pick(self, card: Card) -> None:
        self._console.selection.seek(*card.change.trains)

    def _accept(self, card: Card) -> None:
        self._console.accept(card.index)

    def _override(self, card: Card) -> None:
        self._console.selection.select(*card.change.trains)
        self.override_requested.emit(card.change.trains, card.menu_place)


def _decisions(change: Change) -> frozenset[tuple[str, str, str]]:
    """What a card is known by. Its times may shift."""
    return frozenset((step.train, step.kind, step.new) for step in change.steps)
