"""Where an instructor writes an exercise."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial
from random import randrange

from PySide6.QtGui import QAction
from PySide6.QtWidgets import (
    QFormLayout,
    QLineEdit,
    QPlainTextEdit,
    QSpinBox,
    QSplitter,
    QVBoxLayout,
    QWidget,
)

from desk.training.checking import foreseen, stakes, warnings
from desk.training.drawn import drawn_delays
from desk.training.exercise import EXERCISE, HARDEST, INCIDENTS, Exercise, read_exercise
from gui.dialog import Dialog
from gui.dispatch.fields import TimeField, choice_field
from gui.errors import reporting_errors
from gui.parts import confirmed, row
from gui.tables.editor import TablesEditor
from gui.text import label, note
from gui.timeline.view import TimelineView
from gui.worker import Control, Worker
from gui.workspace import Shift
from railway.clock import HOUR, MINUTE, hm
from railway.errors import Fault
from railway.judging.judge import evaluate
from railway.words import tr
from storage.station.specs import STATION_TABLES
from storage.station.write import station_tables
from storage.tables.sheet import Sheet, Tables

_MARGIN = 5 * MINUTE
_MOST_WARNINGS_TOLD = 3


class AuthorDialog(Dialog):
    """`keep` says whether it has kept the exercise; until it has, the dialog stays."""

    def __init__(
        self,
        parent: QWidget,
        shift: Shift,
        exercise: Exercise | None,
        keep: Callable[[Exercise], bool],
    ) -> None:
        super().__init__(parent, tr("Exercise"))
        self._store, self._keep = shift.store, keep
        self.resize(1240, 680)
        self.title = QLineEdit(exercise.title if exercise else tr("New exercise"))
        self.difficulty = QSpinBox(minimum=1, maximum=HARDEST)
        self.start, self.end = TimeField(7 * HOUR), TimeField(8 * HOUR)
        self.briefing = QPlainTextEdit(tabChangesFocus=True)
        self.briefing.setMaximumHeight(4 * self.fontMetrics().lineSpacing() + 12)
        self.station = choice_field((entry.name, entry.id) for entry in shift.store.stations())
        self.tables = TablesEditor((INCIDENTS, *STATION_TABLES), self._read)
        self.preview, self.outcome, self.stakes = TimelineView(), note(), note()
        self._period: tuple[int, int] | None = None
        self._trial = Worker(self)
        self._trial.progressed.connect(self.tables.show_warnings)
        self._trial.finished.connect(self.stakes.setText)
        self.finished.connect(self._trial.shut_down)
        self.tables.accepted.connect(self._show_preview)
        self.draw = QAction(tr("Draw delays"), self)
        self.draw.triggered.connect(self._draw_delays)
        self.tables.add_tool(self.draw)
        self.tables.rejected.connect(self._trial.abandon)
        self.tables.rejected.connect(self.stakes.clear)
        self.save = self.add_button(tr("Save"), self._save)
        self._lay_out()
        if exercise:
            self._fill(exercise)
        else:
            current = shift.desk.station.settings.name if shift.desk else ""
            self.station.setCurrentText(current)
            self._take_station()
        self.tables.mark_saved()
        self._about_at_first = self._about()
        self.station.activated.connect(self._take_station)
        for field in (self.title, self.start, self.end):
            field.editingFinished.connect(self.tables.check)

    def reject(self) -> None:
        is_changed = self.tables.is_modified or self._about() != self._about_at_first
        if not is_changed or confirmed(self, tr("Close, and lose the changes to this exercise?")):
            super().reject()

    def _lay_out(self) -> None:
        form = QFormLayout()
        form.addRow(tr("Title"), self.title)
        form.addRow(
            tr("Station"),
            row(
                self.station,
                label(tr("Start")), self.start,
                label(tr("End")), self.end,
                label(tr("Difficulty")), self.difficulty,
                None,
            ),
        )  # fmt: skip
        form.addRow(tr("Briefing"), self.briefing)
        hint = tr(
            "Each incident becomes known at its time. The event is 'delay' or 'departure delay' "
            "(a train, and minutes), 'cancel' (a train), or 'close' (a track, section, line or "
            "siding, from and until). 'trap' closes a track with its train on it. A later delay "
            "of the same train is a new estimate."
        )
        beside = QWidget()
        column = QVBoxLayout(beside)
        column.setContentsMargins(4, 4, 0, 0)
        column.addWidget(self.outcome)
        column.addWidget(self.stakes)
        column.addWidget(self.preview, 1)
        both = QSplitter(childrenCollapsible=False)
        both.addWidget(self.tables)
        both.addWidget(beside)
        both.setSizes([1100, 900])
        layout = QVBoxLayout(self)
        layout.addLayout(form)
        layout.addWidget(note(hint))
        layout.addWidget(both, 1)
        layout.addWidget(self.buttons)

    def _fill(self, exercise: Exercise) -> None:
        self.difficulty.setValue(exercise.difficulty)
        self.start.setValue(exercise.start)
        self.end.setValue(exercise.end)
        self.briefing.setPlainText(exercise.briefing)
        self.station.setPlaceholderText(exercise.station.settings.name)
        self.station.setCurrentIndex(-1)
        self.tables.set_tables(exercise.tables())

    def _take_station(self) -> None:
        """The incidents that have been written stay."""
        if (station_id := self.station.currentData()) is not None:
            with reporting_errors():
                tables = station_tables(self._store.station(station_id))
                self.tables.set_tables({**self.tables.tables(), **tables}, undoable=True)

    def _draw_delays(self) -> None:
        with reporting_errors():
            exercise = self._read(self.tables.tables())
            drawn = drawn_delays(exercise, randrange(2**32))
            sheet = replace(exercise, incidents=(*exercise.incidents, *drawn)).tables()[
                INCIDENTS.name
            ]
            self.tables.set_tables({**self.tables.tables(), INCIDENTS.name: sheet}, undoable=True)

    def _show_preview(self, exercise: Exercise) -> None:
        """An instructor must see which trains there are, and whether the incidents bite."""
        self.stakes.setText(tr("Trying the exercise out…"))
        self._trial.start(partial(_try_out, exercise))
        situation = foreseen(exercise)
        evaluation = evaluate(situation)
        self.preview.show_day(situation, evaluation)
        if self._period != (period := (exercise.start, exercise.end)):
            self._period = period
            self.preview.show_span(exercise.start - _MARGIN, exercise.end + _MARGIN)
        self.outcome.setText(
            tr(
                "Trains: {trains}. Conflicts after all incidents, with no orders: {conflicts}.",
                trains=len(exercise.stage.trains),
                conflicts=len(evaluation.conflicts),
            )
        )

    def _about(self) -> Sheet:
        period = hm(self.start.value()), hm(self.end.value())
        title, briefing = self.title.text().strip(), " ".join(self.briefing.toPlainText().split())
        return Sheet(EXERCISE.header, ((title, str(self.difficulty.value()), *period, briefing),))

    def _read(self, tables: Tables) -> Exercise:
        return read_exercise({**tables, EXERCISE.name: self._about()})

    def _save(self) -> None:
        if self.tables.check():
            exercise = self._read(self.tables.tables())
            self.tables.show_warnings(found := warnings(exercise))
            if is_wanted_as_it_is(self, found) and self._keep(exercise):
                self.accept()


def _try_out(exercise: Exercise, job: Control) -> str:
    """The warnings go ahead, since the optimiser takes longer."""
    job.report(warnings(exercise, job.stop))
    return stakes(exercise, job.stop)


def is_wanted_as_it_is(parent: QWidget, found: Sequence[Fault]) -> bool:
    """Ask before an exercise with warnings is kept."""
    if not found:
        return True
    question = tr("Warnings: {count}. Keep the exercise all the same?", count=len(found))
    return confirmed(parent, f"{question} {' '.join(map(str, found[:_MOST_WARNINGS_TOLD]))}")
