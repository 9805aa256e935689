"""One proposed change: what to do, why, and what it saves."""

from collections.abc import Container

from PySide6.QtCore import QPoint, QRectF, Qt, Signal
from PySide6.QtGui import QColor, QMouseEvent, QPainter, QPaintEvent, QPen
from PySide6.QtWidgets import QHBoxLayout, QPushButton, QVBoxLayout, QWidget

from desk.advice.changes import GLANCE, Change
from desk.day.alarms import by_when, is_urgent, next_limit
from desk.day.steps import by_train
from gui.dispatch.fields import leave_typing_alone
from gui.dispatch.wording import first_few
from gui.text import label, note, sentence, tooltip
from gui.theme import theme
from railway.clock import MINUTE, minutes
from railway.words import listed, tr

# Past this many minutes the figure is that of a station at a standstill, and means little.
_HOURS_OF_DELAY = 180
# A shorter queue is left folded, and a longer one is cut short.
_QUEUE_LEAST, _QUEUE_MOST = 4, 8


class Card(QWidget):
    """At a glance the decisions, the first reason and the saving. The rest unfolds."""

    # Each with the card.
    picked = Signal(object)
    accepted = Signal(object)
    overridden = Signal(object)

    def __init__(self, index: int, change: Change) -> None:
        super().__init__()
        self.index, self.change = index, change
        self.selected = self.watched = self.is_checked_again = False
        self.steps, self.reasons = label("", wrap=True, bold=True), note()
        self.needs, self.waits = note(), note()
        self.unfold = QPushButton(flat=True)
        self.unfold.setCheckable(True)
        self.unfold.toggled.connect(self._write)
        self.deadline = note()
        self.deadline.setWordWrap(False)
        self.deadline.setToolTip(tr("To wait any longer would lose the choice, or make it dearer."))
        self.saving = note()
        self.saving.setToolTip(tr("Against leaving these trains alone, to wait their turn."))
        self.accept, self.override = _OnceButton(tr("Accept")), QPushButton(tr("Override…"))
        self.accept.clicked.connect(self._accept)
        self.override.clicked.connect(self._override)
        leave_typing_alone(self.accept, self.override, self.unfold)
        # At the top, so that the deadline and the buttons are in view however long the card is.
        head = QHBoxLayout()
        head.addWidget(self.deadline, 1)
        head.addWidget(self.accept)
        head.addWidget(self.override)
        foot = QHBoxLayout()
        foot.addWidget(self.saving, 1)
        foot.addWidget(self.unfold)
        layout = QVBoxLayout(self)
        layout.setContentsMargins(14, 5, 8, 4)
        layout.setSpacing(2)
        layout.addLayout(head)
        layout.addWidget(self.steps)
        layout.addWidget(self.reasons)
        layout.addWidget(self.needs)
        layout.addLayout(foot)
        layout.addWidget(self.waits)
        # A long name that cannot be broken must not widen the card beyond its panel.
        for text in (self.deadline, self.steps, self.saving, self.reasons, self.needs, self.waits):
            text.setMinimumWidth(1)
        self._fill()

    @property
    def menu_place(self) -> QPoint:
        return self.override.mapToGlobal(self.override.rect().bottomLeft())

    def set_change(self, index: int, change: Change) -> None:
        """The same decisions, as a later proposal or a later minute has them."""
        was, self.index, self.change = self.change, index, change
        if change != was:
            self._fill()

    def set_checked_again(self, checked: bool) -> None:
        """While a search runs the card stays in view, but may no longer be right."""
        self.is_checked_again = checked
        self.accept.setEnabled(not checked)
        self.override.setEnabled(not checked)
        self.deadline.say(tr("Being checked…") if checked else "", "muted")

    def set_selected(self, selected: bool) -> None:
        if selected != self.selected:
            self.selected = selected
            self.update()

    def set_pending(self, trains: Container[str]) -> None:
        """Say which of the cards that it needs are still to be accepted."""
        needed = [train for train in self.change.needs if train in trains]
        self.needs.say(tr("Also accepts the card of {trains}", trains=listed(needed)), "late")
        self.needs.setVisible(bool(needed))

    def set_clock(self, now: int | None) -> None:
        change = self.change
        if self.is_checked_again or now is None or (limit := next_limit(change, now)) is None:
            return
        time, is_due = by_when(limit), change.is_due(now)
        if is_due:
            tone = "conflict" if is_urgent(change, now) else "proposal"
            if change.deadline <= now:
                self.deadline.say(tr("Due now, until {time}", time=time), tone)
            else:
                self.deadline.say(tr("Due by {time}", time=time), tone)
        else:
            self.deadline.say(tr("Watched, decide by {time}", time=time), "muted")
        if self.watched == is_due:
            self.watched = not is_due
            self.update()

    def mousePressEvent(self, event: QMouseEvent) -> None:
        self.picked.emit(self)

    def paintEvent(self, event: QPaintEvent) -> None:
        colours, box = theme(), QRectF(self.rect()).adjusted(1, 1, -1, -1)
        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            edge = QColor(colours.selection if self.selected else colours.grid)
            painter.setPen(QPen(edge, 2 if self.selected else 1))
            painter.setBrush(QColor(colours.canvas))
            painter.drawRoundedRect(box, 4, 4)
            painter.setPen(Qt.PenStyle.NoPen)
            painter.setBrush(QColor(colours.grid if self.watched else colours.proposal))
            painter.drawRoundedRect(QRectF(5, 7, 3, self.height() - 14), 1.5, 1.5)

    def _fill(self) -> None:
        change = self.change
        self.reasons.setToolTip(tooltip(*map(sentence, change.reasons)))
        self.saving.say(*_saving(change))
        self.unfold.setVisible(bool(_folded(change)))
        self._write(self.unfold.isChecked())

    def _write(self, unfolded: bool) -> None:
        change = self.change
        self.unfold.setText(f"{'▾' if unfolded else '▸'} {_folded(change)}")
        steps = by_train(change.steps)
        self.steps.setText("\n".join(steps if unfolded else first_few(steps, GLANCE)))
        self.reasons.say("\n".join(_reasons(change, unfolded=unfolded)), "muted")
        self.waits.say("\n".join(map(str, change.consequences)), "muted")
        self.waits.setVisible(unfolded and bool(change.consequences))

    def _accept(self) -> None:
        self.accepted.emit(self)

    def _override(self) -> None:
        self.overridden.emit(self)


class _OnceButton(QPushButton):
    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        """By the second click the next card has slid under the mouse, and nobody has read it."""


def _reasons(change: Change, *, unfolded: bool) -> list[str]:
    if unfolded:
        lines = [*map(sentence, change.reasons), *map(str, change.queues)]
    else:
        lines = [*map(sentence, change.reasons[:1])]
        queues = (queue for queue in change.queues[:1] if len(queue.trains) >= _QUEUE_LEAST)
        lines += (queue.words(_QUEUE_MOST) for queue in queues)
    return lines


def _folded(change: Change) -> str:
    """What there is to unfold, or blank."""
    if len(by_train(change.steps)) > GLANCE:
        return tr("Show all {count} steps", count=len(change.steps))
    if change.consequences:
        return tr("Waits that follow: {count}", count=len(change.consequences))
    if len(change.grounds) > 1:
        return tr("Reasons: {count}", count=len(change.grounds))
    return ""


def _saving(change: Change) -> tuple[str, str]:
    saved = minutes(change.saves * MINUTE)
    if given := [step.train for step in change.steps if step.kind == "form" and not step.old]:
        return tr("Gives {train} stock", train=", ".join(given)), "good"
    if change.saves > _HOURS_OF_DELAY:
        return tr("Saves hours of delay"), "good"
    if change.saves_more:
        least = int(change.saves)
        return (tr("Saves at least {minutes} min", minutes=least) if least else ""), "good"
    if saved == "0":
        return tr("Needed, but saves no time"), "muted"
    return tr("Saves {minutes} min", minutes=saved), "good"
