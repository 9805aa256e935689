"""The debrief: the lessons, the trainee beside the others, and the replay."""

from collections.abc import Sequence

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QHeaderView, QSplitter, QTabWidget, QVBoxLayout, QWidget

from desk.records.report import Report
from desk.training import telling
from desk.training.attempt import Attempt
from desk.training.debrief import Debrief, debrief
from desk.training.lessons import Lesson
from desk.training.library import Result
from gui.parts import button, heading, row, thin_bar
from gui.tables.view import Cell, TableView, Value, stretch_columns
from gui.text import note
from gui.training.papers import Papers
from gui.training.replay import Replay
from gui.worker import Worker
from railway.clock import hm
from railway.words import tr


class DebriefPage(QWidget):
    """`marked` gives a fresh run and its result as soon as there is one, ahead of the lessons."""

    marked = Signal(object, object)
    left = Signal()

    def __init__(self) -> None:
        super().__init__()
        self._run: Attempt | None = None
        self._found: Debrief | None = None
        self._result: Result | None = None
        self.title, self.points = heading(), heading()
        self.verdict, self.balance = note(), note()
        self.points.setWordWrap(False)
        self.progress = thin_bar(100)
        self.figures, self.lessons = TableView(), TableView()
        self.lessons.setWordWrap(True)
        self.lessons.verticalHeader().setSectionResizeMode(QHeaderView.ResizeMode.ResizeToContents)
        self.tabs = QTabWidget(documentMode=True)
        self.replay = Replay()
        texts = tr("Print the debrief…"), tr("Save the debrief as PDF…")
        self.papers = Papers(self, texts, self._report)
        self.back = button(tr("Back to the exercises"), self._leave)
        self._findings = QSplitter(Qt.Orientation.Vertical, childrenCollapsible=False)
        self._worker = Worker(self)
        self._lay_out()
        self._worker.progressed.connect(self._show_progress)
        self._worker.busy_changed.connect(self.progress.setVisible)
        self._worker.finished.connect(self._show_lessons)
        self.lessons.key_selected.connect(self._replay_lesson)

    def review(self, run: Attempt, kept: Result | None = None) -> None:
        """`kept` is the result of a run that has been marked before."""
        self._run, self._found, self._result = run, None, kept
        self.title.setText(tr("Debrief: {title}", title=tr(run.exercise.title)))
        self.points.clear()
        self.verdict.setText(tr("Running the same incidents under other dispatchers…"))
        self.progress.setValue(0)
        self.papers.set_enabled(False)
        self._findings.hide()
        self._worker.start(lambda job: debrief(run, job.stop, job.report, job.report))

    def _lay_out(self) -> None:
        lessons = QWidget()
        column = QVBoxLayout(lessons)
        column.setContentsMargins(0, 0, 0, 4)
        column.addWidget(self.lessons)
        column.addWidget(self.balance)
        self.tabs.addTab(lessons, tr("Lessons"))
        self.tabs.addTab(self.figures, tr("With the same incidents"))
        self._findings.addWidget(self.tabs)
        self._findings.addWidget(self.replay)
        self._findings.setSizes([330, 670])
        top = row(self.title, self.points, *self.papers.buttons, self.back)
        top.setStretch(0, 1)
        top.insertSpacing(2, 12)
        layout = QVBoxLayout(self)
        layout.addLayout(top)
        layout.addWidget(self.verdict)
        layout.addWidget(self.progress)
        layout.addWidget(self._findings, 1)
        layout.addStretch()

    def _show_progress(self, progress: Debrief | float) -> None:
        if isinstance(progress, Debrief):
            self._show_mark(progress)
        else:
            self.progress.setValue(round(100 * progress))

    def _show_mark(self, found: Debrief) -> None:
        run = self._run
        assert run is not None
        self.points.setText(telling.headline(run, found, self._result))
        self.verdict.setText(telling.verdict(run, found, self._result))
        header, rows = telling.figures(found)
        self.figures.set_rows(
            (*header, ""),
            [
                [Cell(name, bold=not place), *(_number(f, bold=not place) for f in figures), ""]
                for place, (name, *figures) in enumerate(rows)
            ],
        )
        self.lessons.empty = tr("Letting the optimiser take over from you, move by move…")
        self._list(())
        self.balance.clear()
        self.tabs.setCurrentIndex(0)
        self._findings.show()
        self.replay.offer(telling.runs(found), run.exercise.start)
        if self._result is None:
            self._result = Result.of(run, found)
            self.marked.emit(run, self._result)

    def _show_lessons(self, found: Debrief) -> None:
        self._found = found
        self.lessons.empty = tr("No decision cost more than the optimiser's would have.")
        self._list(found.lessons)
        hint = tr("Click a lesson to replay it done better.") if found.lessons else ""
        self.balance.setText(f"{telling.balance(found)} {hint}".strip())
        for number, lesson in enumerate(found.lessons, 1):
            self.replay.add(tr("Lesson {number}, done better", number=number), lesson.replay)
        self.papers.set_enabled(True)

    def _list(self, lessons: Sequence[Lesson]) -> None:
        header = "", tr("Time"), tr("Lost, min"), tr("With you"), tr("Better"), tr("Why")
        rows: list[list[Value]] = [
            [
                n,
                hm(each.time),
                _number(f"{each.loss:.1f}", bold=True),
                each.done,
                each.better,
                each.why,
            ]
            for n, each in enumerate(lessons, 1)
        ]
        self.lessons.set_rows(header, rows)
        self.lessons.select(None)
        stretch_columns(self.lessons, 5)
        for column in (3, 4):
            self.lessons.setColumnWidth(column, self.width() // 5)

    def _replay_lesson(self, index: int) -> None:
        assert self._found is not None
        lesson = self._found.lessons[index]
        self.replay.go_to(lesson.replay, lesson.time, lesson.trains)

    def _report(self) -> Report:
        assert self._run is not None
        assert self._found is not None
        return telling.debrief_report(self._run, self._found, self._result)

    def _leave(self) -> None:
        self._worker.abandon()
        self.left.emit()


def _number(text: str, *, bold: bool = False) -> Cell:
    return Cell(text, float(text), bold=bold)
