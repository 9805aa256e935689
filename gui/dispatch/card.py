"""One proposed change: what to do, why, and what it saves."""

import math
from collections.abc import Sequence
from dataclasses import replace

from PySide6.QtCore import QPoint, QRectF, Qt, Signal
from PySide6.QtGui import QColor, QMouseEvent, QPainter, QPaintEvent, QPen
from PySide6.QtWidgets import QHBoxLayout, QPushButton, QVBoxLayout, QWidget

from desk.advice.changes import GLANCE, Change
from desk.day.alarms import by_when, is_urgent
from desk.day.steps import Step
from gui.dispatch.fields import leave_typing_alone
from gui.dispatch.wording import first_few
from gui.text import label, note, sentence, tooltip
from gui.theme import theme
from railway.clock import MINUTE, minutes
from railway.words import listed, tr

# Past this many minutes the figure is that of a station at a standstill, and means little.
_HOURS_OF_DELAY = 180
_QUEUE_SHOWN = 8


class Card(QWidget):
    """At a glance the decisions, the first reason and the saving. The rest unfolds."""

    # Each with the card.
    picked = Signal(object)
    accepted = Signal(object)
    overridden = Signal(object)

    def __init__(self, index: int, change: Change) -> None:
        super().__init__()
        self.index, self.change = index, change
        self.selected = self.watched = False
        self.steps, self.reasons, self.waits = label("", wrap=True, bold=True), note(), note()
        self.unfold = QPushButton(_folded(change), flat=True)
        self.unfold.setCheckable(True)
        self.unfold.toggled.connect(self._write)
        self.deadline = note()
        self.deadline.setWordWrap(False)
        self.deadline.setToolTip(tr("To wait any longer would lose the choice, or make it dearer."))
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
        foot = QHBoxLayout()
        foot.addWidget(self.saving, 1)
        foot.addWidget(self.unfold)
        layout = QVBoxLayout(self)
        layout.setContentsMargins(14, 5, 8, 4)
        layout.setSpacing(2)
        layout.addLayout(head)
        layout.addWidget(self.steps)
        layout.addWidget(self.reasons)
        layout.addLayout(foot)
        layout.addWidget(self.waits)
        self.unfold.setVisible(bool(self.unfold.text()))
        # A long name that cannot be broken must not widen the card beyond its panel.
        for text in (self.deadline, self.steps, self.saving, self.reasons, self.waits):
            text.setMinimumWidth(1)
        self._write(False)

    @property
    def menu_place(self) -> QPoint:
        return self.override.mapToGlobal(self.override.rect().bottomLeft())

    def set_selected(self, selected: bool) -> None:
        if selected != self.selected:
            self.selected = selected
            self.update()

    def set_clock(self, now: int | None) -> None:
        change = self.change
        if now is None or math.isinf(change.deadline):
            return
        time, is_due = by_when(int(change.deadline)), change.is_due(now)
        if not is_due:
            self.deadline.say(tr("Watched: by {time}", time=time), "muted")
        else:
            words = tr("Due now") if change.deadline <= now else tr("Due by {time}", time=time)
            self.deadline.say(words, "conflict" if is_urgent(change, now) else "proposal")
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

    def _write(self, unfolded: bool) -> None:
        change = self.change
        steps = _lines(change.steps)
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


def _lines(steps: Sequence[Step]) -> list[str]:
    """Trains that are diverted to one line are named together."""
    alike: dict[Step, list[str]] = {}
    for step in steps:
        is_diversion = step.kind in ("line in", "line out")
        alike.setdefault(Step("", step.kind, new=step.new) if is_diversion else step, []).append(
            step.train
        )
    return [str(replace(step, train=", ".join(trains))) for step, trains in alike.items()]


def _reasons(change: Change, *, unfolded: bool) -> list[str]:
    if unfolded:
        lines = [*map(sentence, change.reasons), *map(str, change.queues)]
    else:
        lines = [*map(sentence, change.reasons[:1])]
        lines += (queue.words(_QUEUE_SHOWN) for queue in change.queues[:1])
    if change.needs:
        lines.append(tr("Accepted with the card of {trains}", trains=listed(change.needs)))
    return lines


def _folded(change: Change) -> str:
    """What there is to unfold, or blank."""
    if len(_lines(change.steps)) > GLANCE:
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
        return (tr("Saves at least {minutes} min", minutes=saved) if saved != "0" else ""), "good"
    if saved == "0":
        return tr("Needed, but saves no time"), "muted"
    return tr("Saves {minutes} min", minutes=saved), "good"
