"""One line above the desk: the alarm if there is one, or else the next thing to do."""

from typing import NamedTuple

from PySide6.QtCore import Qt
from PySide6.QtGui import QAction, QColor, QMouseEvent, QPainter, QPaintEvent
from PySide6.QtWidgets import QHBoxLayout, QPushButton, QSizePolicy, QWidget

from desk.day.alarms import by_when, decision_words
from gui.dispatch.alarms import Alarms
from gui.dispatch.console import Console
from gui.dispatch.fields import leave_typing_alone
from gui.dispatch.orders import ACCEPT_DUE_KEY
from gui.dispatch.to_do import ToDo
from gui.text import sentence, tooltip
from gui.theme import colour, theme
from railway.words import tr

_MARGIN = 8


class Prompt(NamedTuple):
    words: str
    # A colour of the theme.
    tone: str = "muted"
    trains: tuple[str, ...] = ()
    # What settles it, and the word for that.
    action: QAction | None = None
    verb: str = ""


class NextUp(QWidget):
    """It is always there, so that no alarm moves the views under the mouse."""

    def __init__(self, console: Console, alarms: Alarms, to_do: ToDo) -> None:
        super().__init__()
        self._console, self._alarms, self._to_do = console, alarms, to_do
        # It is in no menu, so it only lends its key to the button: the board's own action has it.
        self._accept_due = QAction(self)
        self._accept_due.setShortcut(ACCEPT_DUE_KEY)
        self._accept_due.triggered.connect(console.accept_due)
        self.prompt = Prompt("")
        self.done = QAction(tr("Tick the next order"), self)
        self.done.setShortcut("F6")
        self.button = QPushButton()
        leave_typing_alone(self.button)
        layout = QHBoxLayout(self)
        layout.setContentsMargins(2, 1, 2, 1)
        layout.addStretch()
        layout.addWidget(self.button)
        self.setFixedHeight(self.button.sizeHint().height() + 2)
        self.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Fixed)
        self.done.triggered.connect(to_do.tick_next)
        self.button.clicked.connect(self._settle)
        for signal in (alarms.changed, to_do.changed, console.adviser.changed):
            signal.connect(self._refresh)

    def paintEvent(self, event: QPaintEvent) -> None:
        colours, is_alarm = theme(), bool(self._alarms.raised)
        ink = getattr(colours, self.prompt.tone)
        taken = self.button.width() if self.button.isVisible() else 0
        room = self.rect().adjusted(_MARGIN, 0, -_MARGIN - taken, 0)
        with QPainter(self) as painter:
            painter.fillRect(self.rect(), colour(ink, 1.0 if is_alarm else 0.12))
            painter.setPen(QColor(colours.on_accent if is_alarm else colours.text))
            font = self.font()
            font.setBold(bool(self.prompt.trains) or is_alarm)
            painter.setFont(font)
            cut = Qt.TextElideMode.ElideRight
            words = painter.fontMetrics().elidedText(self.prompt.words, cut, room.width())
            painter.drawText(room, Qt.AlignmentFlag.AlignVCenter, words)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        if self.prompt.trains:
            self._console.selection.seek(*self.prompt.trains)

    def _settle(self) -> None:
        if self.prompt.action:
            self.prompt.action.trigger()

    def _refresh(self) -> None:
        self.done.setEnabled(bool(self._to_do.open))
        self.prompt = prompt = self._alarm() or self._next()
        if prompt.action:
            self.button.setText(f"{prompt.verb} ({prompt.action.shortcut().toString()})")
        self.button.setVisible(prompt.action is not None)
        self.setAccessibleName(prompt.words)
        self.setToolTip(tooltip(*[each.words for each in self._alarms.raised] or [prompt.words]))
        self.update()

    def _alarm(self) -> Prompt | None:
        if not (raised := self._alarms.raised):
            return None
        first, count = raised[0], f" (1/{len(raised)})" * (len(raised) > 1)
        words = f"⚠{count} {sentence(first.words)}"
        desk = self._console.desk
        card, now = next(iter(desk.cards), None), desk.situation.now
        if card and card.is_due(now) and first.kind != "decision":
            words += f" · {decision_words(card, now)}"
        return Prompt(words, "conflict", first.trains, self._alarms.acknowledge, tr("Acknowledge"))

    def _next(self) -> Prompt:
        desk, now = self._console.desk, self._console.desk.situation.now
        card, order = next(iter(desk.cards), None), next(iter(self._to_do.open), None)
        is_due = card is not None and card.is_due(now)
        if order and not (card and is_due and card.deadline < order.due):
            words = tr("Do by {time} – {order}", time=by_when(order.due), order=order)
            if is_overdue := order.due < (desk.situation.now or 0):
                words = tr("Overdue since {time} – {order}", time=by_when(order.due), order=order)
            tone = "late" if order.altered or is_overdue else "on_time"
            return Prompt(words, tone, (order.step.train,), self.done, tr("Done"))
        if card and is_due:
            words = decision_words(card, now)
            return Prompt(
                words, "proposal", card.trains, self._accept_due, tr("Accept what is due")
            )
        if card:
            words = decision_words(card, now)
            return Prompt(tr("Nothing is due. {next}", next=words), "muted", card.trains)
        if desk.proposal is None and self._console.adviser.is_awaited:
            return Prompt(tr("Looking for a plan…"))
        left = (desk.proposed or desk.evaluation).to_resolve
        if conflict := min(left, key=lambda c: c.start, default=None):
            words = tr("{conflict} at {time}", conflict=conflict, time=by_when(conflict.start))
            return Prompt(words, "conflict", conflict.trains)
        return Prompt(tr("Nothing to decide or to carry out."))
