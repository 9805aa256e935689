"""Weights fitted to the dispatcher's own choices, offered and never imposed."""

from itertools import takewhile

from PySide6.QtWidgets import QProgressBar, QVBoxLayout, QWidget

from desk.advice.learning import FEWEST_CHOICES, Lesson, learn, track_choices
from desk.advice.weights import apply_weights
from desk.day.desk import Desk
from desk.fitting.sources import logged_days
from gui.advice.bars import WeightBars
from gui.dialog import Dialog
from gui.text import label, note
from gui.worker import Control, Worker
from railway.judging.suitability import weights_of
from railway.words import tr


class LearningDialog(Dialog):
    def __init__(self, desk: Desk, parent: QWidget | None = None) -> None:
        super().__init__(parent, tr("Learn from my choices"))
        self.desk = desk
        self.lesson: Lesson | None = None
        self.summary = label(tr("Reading the log…"), wrap=True)
        self.progress = QProgressBar(minimum=0, maximum=0)
        self.bars = WeightBars(weights_of(desk.station.settings), tr("Fitted"))
        self.agreement = label(wrap=True)
        self.verdict = note()

        self.use = self.add_button(tr("Use the fitted weights"), self._apply)
        self.dismiss.setText(tr("Keep the weights in use"))
        self.dismiss.setDefault(True)
        self.use.setEnabled(False)

        layout = QVBoxLayout(self)
        layout.setSpacing(10)
        for widget in (self.summary, self.progress, self.bars, self.agreement, self.verdict):
            layout.addWidget(widget)
        layout.addStretch()
        layout.addWidget(self.buttons)
        self.resize(640, 290)

        self.worker = Worker(self)
        self.worker.finished.connect(self._show)
        self.worker.failed.connect(self.reject)
        self.finished.connect(self.worker.shut_down)
        self._start()

    def _start(self) -> None:
        days, current = logged_days(self.desk), self.bars.current

        def job(control: Control) -> Lesson | int:
            choices = list(takewhile(lambda _: not control.stop.is_set(), track_choices(days)))
            return learn(choices, current) or len(choices)

        self.worker.start(job)

    def _show(self, result: Lesson | int) -> None:
        self.progress.hide()
        if isinstance(result, int):
            self.summary.setText(tr(
                "Perron learns from the tracks that you fix or accept at this station."
                " Choices needed: {fewest}. Choices so far: {count}.",
                fewest=FEWEST_CHOICES, count=result,
            ))  # fmt: skip
            return
        self.lesson = result
        self.summary.setText(tr(
            "Your choices of track used in the fit: {fitted_on}."
            " Kept aside to test it: {held_out}.",
            fitted_on=result.fitted_on, held_out=result.held_out,
        ))  # fmt: skip
        self.bars.offer(result.fitted)
        self.agreement.setText(tr(
            "Of the choices kept aside, the weights in use would have made {current:.0%},"
            " and the fitted weights {fitted:.0%}.",
            current=result.current_agreement, fitted=result.fitted_agreement,
        ))  # fmt: skip
        if result.fitted_agreement > result.current_agreement:
            self.verdict.say(tr("The fitted weights follow your choices more closely."), "good")
        else:
            self.verdict.say(tr("The fitted weights do no better than those in use."), "late")
        self.use.setEnabled(True)

    def _apply(self) -> None:
        assert self.lesson is not None
        apply_weights(self.desk, self.lesson.fitted)
        self.accept()
