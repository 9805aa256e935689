"""The debrief: the trainee beside the others, the decisions that cost most, and the replay."""

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QHeaderView, QSplitter, QVBoxLayout, QWidget

from desk.training.attempt import Attempt
from desk.training.debrief import REQUEST_POINTS, Debrief, Mistake, Performance, debrief
from gui.parts import button, heading, row, thin_bar
from gui.tables.view import Cell, TableView, Value
from gui.text import label, note
from gui.training.columns import stretch_columns
from gui.training.replay import Replay
from gui.worker import Worker
from railway.clock import MINUTE, hm
from railway.words import tr


class DebriefPage(QWidget):
    ready = Signal(object)
    left = Signal()

    def __init__(self) -> None:
        super().__init__()
        self._run: Attempt | None = None
        self._mistakes: tuple[Mistake, ...] = ()
        self.title, self.points, self.verdict = heading(), heading(), note()
        self.points.setWordWrap(False)
        self.progress = thin_bar()
        self.figures = TableView()
        self.mistakes = TableView(tr("No decision cost more than the optimiser's would have."))
        self.mistakes.setWordWrap(True)
        self.mistakes.verticalHeader().setSectionResizeMode(QHeaderView.ResizeMode.ResizeToContents)
        self.replay = Replay()
        self.back = button(tr("Back to the exercises"), self._leave)
        self._findings = QSplitter(Qt.Orientation.Vertical, childrenCollapsible=False)
        self._worker = Worker(self)
        self._lay_out()
        self._worker.progressed.connect(lambda share: self.progress.setValue(round(100 * share)))
        self._worker.busy_changed.connect(self.progress.setVisible)
        self._worker.finished.connect(self._show)
        self.mistakes.key_selected.connect(self._replay_mistake)

    def review(self, run: Attempt) -> None:
        self._run = run
        self.title.setText(tr("Debrief: {title}", title=tr(run.exercise.title)))
        self.points.clear()
        self.verdict.setText(tr("Running the same incidents under other dispatchers…"))
        self.progress.setValue(0)
        self._findings.hide()
        self._worker.start(lambda job: debrief(run, job.stop, job.report))

    def _lay_out(self) -> None:
        tables = QSplitter(childrenCollapsible=False)
        for title, table in (
            (tr("With the same incidents"), self.figures),
            (tr("The decisions that cost most"), self.mistakes),
        ):
            side = QWidget()
            column = QVBoxLayout(side)
            column.setContentsMargins(0, 0, 4, 4)
            column.addWidget(label(title, bold=True))
            column.addWidget(table)
            tables.addWidget(side)
        tables.setSizes([920, 1080])
        self._findings.addWidget(tables)
        self._findings.addWidget(self.replay)
        self._findings.setSizes([290, 710])
        top = row(self.title, self.points, self.back)
        top.setStretch(0, 1)
        top.setSpacing(16)
        layout = QVBoxLayout(self)
        layout.addLayout(top)
        layout.addWidget(self.verdict)
        layout.addWidget(self.progress)
        layout.addWidget(self._findings, 1)
        layout.addStretch()

    def _show(self, found: Debrief) -> None:
        run = self._run
        assert run is not None
        hindsight = tr("Best in hindsight") if found.is_hindsight_proved else tr("Best found")
        performances = {
            tr("You"): found.trainee,
            tr("Rule of thumb"): found.rules,
            tr("Optimiser"): found.optimiser,
            hindsight: found.hindsight,
        }
        self.points.setText(tr("Points: {points} of 100", points=found.points))
        self.verdict.setText(_verdict(run, found))
        self.figures.set_rows(["", *performances], _figures(list(performances.values())))
        self._mistakes = found.mistakes
        header = tr("Time"), tr("Train"), tr("Lost, min"), tr("With you"), tr("With the optimiser")
        self.mistakes.set_rows(header, [_mistake_row(mistake) for mistake in found.mistakes])
        self.mistakes.select(None)
        stretch_columns(self.mistakes, 3, 4)
        self._findings.show()
        self.replay.offer(performances, run.exercise.start)
        self.ready.emit(found)

    def _replay_mistake(self, index: int) -> None:
        mistake = self._mistakes[index]
        self.replay.go_to(mistake.time - MINUTE, mistake.train)

    def _leave(self) -> None:
        self._worker.abandon()
        self.left.emit()


def _verdict(run: Attempt, found: Debrief) -> str:
    sentences = [
        tr(
            "{trainee} lost {own:.1f} min; the optimiser, knowing no more, lost {best:.1f} min.",
            trainee=run.trainee, own=found.trainee.loss, best=found.optimiser.loss,
        )
    ]  # fmt: skip
    if run.requests:
        sentences.append(tr("Points paid for advice: {n}.", n=run.requests * REQUEST_POINTS))
    if run.advice == "shown":
        sentences.append(tr("The advice was in view throughout."))
    return " ".join(sentences)


def _figures(performances: list[Performance]) -> list[list[Value]]:
    outcomes = [performance.outcome for performance in performances]
    return [
        [Cell(tr("Lost in all, min"), bold=True), *(_tenths(p.loss, True) for p in performances)],
        [tr("Knock-on delay, min"), *(_tenths(each.knock_on_delay_min) for each in outcomes)],
        [tr("At the signal, min"), *(_tenths(each.signal_wait_min) for each in outcomes)],
        [tr("Track changes"), *(each.track_changes for each in outcomes)],
        [tr("Due connections missed"), *(each.due_connections_missed for each in outcomes)],
    ]


def _mistake_row(mistake: Mistake) -> list[Value]:
    accounts = (Cell(text, tip=text) for text in (mistake.done, mistake.better))
    return [
        hm(mistake.time - mistake.time % MINUTE),
        mistake.train,
        _tenths(mistake.loss, True),
        *accounts,
    ]


def _tenths(value: float, bold: bool = False) -> Cell:
    return Cell(f"{value:.1f}", value, bold=bold)
