"""Weighing criteria A to D against each other, two at a time."""

from collections.abc import Sequence

from PySide6.QtCore import Qt
from PySide6.QtGui import QPalette
from PySide6.QtWidgets import (
    QGridLayout,
    QGroupBox,
    QSlider,
    QVBoxLayout,
    QWidget,
)

from desk.advice.weights import apply_weights, remember_comparisons, remembered_comparisons
from desk.day.desk import Desk
from gui.advice.bars import WeightBars
from gui.dialog import Dialog, Role
from gui.text import label, note
from gui.theme import colour, theme
from railway.judging.pairwise import CONSISTENT_UP_TO, PAIRS, PUBLISHED, Weighing, weigh
from railway.judging.suitability import CRITERIA, weights_of
from railway.words import tr

# Saaty's scale runs from "equal" to "nine times", either way.
_STEPS = 8


class WeightsDialog(Dialog):
    def __init__(self, desk: Desk, parent: QWidget | None = None) -> None:
        super().__init__(parent, tr("Weigh track criteria"))
        self.desk = desk
        self.sliders = [self._slider() for _ in PAIRS]
        self.verdicts = [note() for _ in PAIRS]
        self.bars = WeightBars(weights_of(desk.station.settings), tr("New"))
        self.consistency = note()
        self.consistency.setMinimumHeight(2 * self.fontMetrics().lineSpacing())

        self.use = self.add_button(tr("Use these weights"), self._apply)
        self.reset = self.add_button(
            tr("As published"), lambda: self._set(PUBLISHED), Role.ResetRole
        )

        layout = QVBoxLayout(self)
        layout.addWidget(note(tr(
            "Move each slider towards what matters more when you choose a track. The weights"
            " order the ranking of tracks and steer the published method."
        )))  # fmt: skip
        layout.addWidget(self._comparisons())
        layout.addWidget(self.bars)
        layout.addWidget(self.consistency)
        layout.addWidget(self.buttons)
        self._set(remembered_comparisons(desk))

    @property
    def comparisons(self) -> list[float]:
        return [_times(slider.value()) for slider in self.sliders]

    @property
    def weighing(self) -> Weighing:
        return weigh(self.comparisons)

    def _slider(self) -> QSlider:
        slider = QSlider(Qt.Orientation.Horizontal)
        slider.setRange(-_STEPS, _STEPS)
        slider.setPageStep(2)
        slider.setTickInterval(_STEPS)
        slider.setTickPosition(QSlider.TickPosition.TicksBelow)
        slider.setMinimumWidth(200)
        # A filled groove would suggest an amount, where this is a balance.
        palette = slider.palette()
        palette.setColor(QPalette.ColorRole.Highlight, colour(theme().grid))
        slider.setPalette(palette)
        slider.valueChanged.connect(self._show)
        return slider

    def _comparisons(self) -> QGroupBox:
        box = QGroupBox()
        grid = QGridLayout(box)
        names = [f"{letter}  {tr(name)}" for letter, name in CRITERIA.items()]
        for row, (first, second) in enumerate(PAIRS):
            self.sliders[row].setAccessibleName(f"{names[first]} / {names[second]}")
            self.verdicts[row].setWordWrap(False)
            grid.addWidget(label(names[first]), row, 0)
            grid.addWidget(self.sliders[row], row, 1)
            grid.addWidget(label(names[second]), row, 2)
            grid.addWidget(self.verdicts[row], row, 3)
        grid.setColumnStretch(1, 1)
        grid.setColumnMinimumWidth(3, self.fontMetrics().horizontalAdvance("D = 9 × D "))
        grid.setHorizontalSpacing(14)
        return box

    def _set(self, comparisons: Sequence[float]) -> None:
        for slider, times in zip(self.sliders, comparisons, strict=True):
            slider.setValue(round(1 - times if times >= 1 else 1 / times - 1))
        self._show()

    def _show(self) -> None:
        letters = list(CRITERIA)
        for pair, slider, verdict in zip(PAIRS, self.sliders, self.verdicts, strict=True):
            more, less = (letters[i] for i in (pair[::-1] if slider.value() > 0 else pair))
            times = f"{abs(slider.value()) + 1} × " if slider.value() else ""
            verdict.say(f"{more} = {times}{less}", "muted")
        weighing = self.weighing
        self.bars.offer(weighing.weights)
        words = {"ratio": weighing.consistency_ratio, "limit": CONSISTENT_UP_TO}
        if weighing.is_consistent:
            agreed = tr("Consistency ratio {ratio:.2f}: the comparisons agree.", **words)
            self.consistency.say(agreed, "good")
        else:
            warning = tr(
                "⚠ Consistency ratio {ratio:.2f} is above {limit}: the comparisons contradict each"
                " other. If A is 3 times B, and B 3 times C, A should be about 9 times C.",
                **words,
            )
            self.consistency.say(warning, "conflict")

    def _apply(self) -> None:
        apply_weights(self.desk, self.weighing.weights)
        remember_comparisons(self.desk, self.comparisons)
        self.accept()


def _times(position: int) -> float:
    """A slider to the left favours the first of its pair."""
    return 1.0 - position if position <= 0 else 1 / (1 + position)
