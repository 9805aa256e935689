"""One proposed change: what to do, why, and what it saves."""

from collections.abc import Sequence

from PySide6.QtCore import QPoint, QRectF, Qt, Signal
from PySide6.QtGui import QColor, QMouseEvent, QPainter, QPaintEvent, QPen
from PySide6.QtWidgets import QHBoxLayout, QPushButton, QVBoxLayout, QWidget

from desk.advice.changes import Change
from desk.day.alarms import DECISION_NOTICE, by_when
from desk.day.steps import Step
from gui.dispatch.fields import leave_typing_alone
from gui.dispatch.wording import first_few
from gui.text import label, note, sentence, tooltip
from gui.theme import theme
from railway.clock import MINUTE, minutes
from railway.words import tr

# Past this many minutes the figure is that of a station at a standstill, and means little.
_HOURS_OF_DELAY = 180
_STEPS_SHOWN = 5


class Card(QWidget):
    # Each with the card.
    picked = Signal(object)
    accepted = Signal(object)
    overridden = Signal(object)

    def __init__(self, index: int, change: Change) -> None:
        super().__init__()
        self.index, self.change = index, change
        self.selected = False
        self.steps = label(_lines(change.steps[:_STEPS_SHOWN]), wrap=True, bold=True)
        self.unfold = QPushButton(tr("Show all {count} steps", count=len(change.steps)), flat=True)
        self.unfold.clicked.connect(self._unfold)
        self.deadline = note()
        self.deadline.setWordWrap(False)
        self.deadline.setToolTip(tr("After this it is too late, and Perron proposes again."))
        self.reasons = note("\n".join(_reasons(change)))
        self.reasons.setToolTip(tooltip(*map(sentence, change.reasons)))
        self.saving = note(*_saving(change))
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
        layout = QVBoxLayout(self)
        layout.setContentsMargins(14, 7, 8, 7)
        layout.setSpacing(3)
        layout.addLayout(head)
        layout.addWidget(self.steps)
        layout.addWidget(self.unfold, alignment=Qt.AlignmentFlag.AlignLeft)
        layout.addWidget(self.saving)
        layout.addWidget(self.reasons)
        self.unfold.setVisible(len(change.steps) > _STEPS_SHOWN)
        # A long name that cannot be broken must not widen the card beyond its panel.
        for text in (self.deadline, self.steps, self.saving, self.reasons):
            text.setMinimumWidth(1)

    @property
    def menu_place(self) -> QPoint:
        return self.override.mapToGlobal(self.override.rect().bottomLeft())

    def set_selected(self, selected: bool) -> None:
        if selected != self.selected:
            self.selected = selected
            self.update()

    def set_clock(self, now: int | None) -> None:
        if now is not None and (expires := self.change.expires) is not None:
            words = tr("by {time}", time=by_when(expires))
            self.deadline.say(words, "conflict" if expires - now <= DECISION_NOTICE else "text")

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
            painter.setBrush(QColor(colours.proposal))
            painter.drawRoundedRect(QRectF(5, 7, 3, self.height() - 14), 1.5, 1.5)

    def _unfold(self) -> None:
        self.steps.setText(_lines(self.change.steps))
        self.unfold.hide()

    def _accept(self) -> None:
        self.accepted.emit(self)

    def _override(self) -> None:
        self.overridden.emit(self)


class _OnceButton(QPushButton):
    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        """By the second click the next card has slid under the mouse, and nobody has read it."""


def _lines(steps: Sequence[Step]) -> str:
    return "\n".join(map(str, steps))


def _reasons(change: Change) -> list[str]:
    lines = first_few(change.reasons, 2 if len(change.steps) > _STEPS_SHOWN else 4)
    if len(change.trains) > 1:
        lines.append(tr("These steps only work together."))
    return lines


def _saving(change: Change) -> tuple[str, str]:
    saved = minutes(change.saves * MINUTE)
    if given := [step.train for step in change.steps if step.kind == "form" and not step.old]:
        return tr("Gives {train} stock", train=", ".join(given)), "good"
    if change.saves > _HOURS_OF_DELAY:
        return tr("Saves hours of delay"), "good"
    if saved == "0":
        return tr("Needed, but saves no time"), "muted"
    return tr("Saves {minutes} min", minutes=saved), "good"
