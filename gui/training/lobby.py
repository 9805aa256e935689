"""Choosing an exercise: its briefing, who is to play it and how, and their results so far."""

from dataclasses import replace
from pathlib import Path

from PySide6.QtCore import Signal
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QComboBox, QFileDialog, QHBoxLayout, QPushButton, QVBoxLayout, QWidget

from desk.training.attempt import AdviceMode, Attempt
from desk.training.checking import warnings
from desk.training.course import COURSE
from desk.training.exercise import HARDEST, Exercise, load_exercise, save_exercise
from desk.training.library import Library, Result
from desk.training.marking import REQUEST_POINTS
from desk.training.overview import Standing, scale
from gui.dispatch.fields import choice_field
from gui.errors import reporting_errors
from gui.export import ask_save_path
from gui.parts import button, confirmed, heading, row
from gui.schematic.view import SchematicView
from gui.tables.view import Cell, TableView, Value, stretch_columns
from gui.text import label, note
from gui.training.author import AuthorDialog, is_wanted_as_it_is
from gui.training.columns import mark_cell
from gui.training.recorded import StretchDialog
from gui.workspace import Shift
from railway.clock import hm
from railway.errors import InputError
from railway.words import later, tr

_ADVICE: dict[AdviceMode, str] = {
    "on request": later("On request"),
    "hidden": later("Hidden"),
    "shown": later("Shown"),
}


class Lobby(QWidget):
    # A run to play, and a finished one to debrief again, with its result.
    started = Signal(object)
    reopened = Signal(object, object)
    overview_wanted = Signal()

    def __init__(self, shift: Shift) -> None:
        super().__init__()
        self._shift, self._library = shift, Library(shift.store)
        self._course = [lesson.exercise() for lesson in COURSE]
        self._own: dict[str, Exercise] = {}
        self.exercises = TableView()
        self.results = TableView(tr("No results yet."))
        self.trainee = QComboBox(editable=True, insertPolicy=QComboBox.InsertPolicy.NoInsert)
        self.trainee.addItems(self._library.trainees())
        self.trainee.setCurrentText(self.trainee.itemText(0) or shift.author or tr("Trainee"))
        self.advice = choice_field((tr(name), mode) for mode, name in _ADVICE.items())
        self.title, self.facts, self.briefing = heading(), note(), label(wrap=True)
        self.schematic = SchematicView()
        self.start = button(tr("Start"), self._start)
        self.resume = button(tr("Continue"), self._resume)
        self.new = button(tr("New…"), lambda: self._author(None))
        self.from_day = button(tr("From a day…"), self._choose_stretch)
        self.everyone = button(tr("All trainees"), self.overview_wanted.emit)
        self.edit = button(tr("Edit…"), self._edit)
        self.open = button(tr("Open file…"), self._open_file)
        self.share = button(tr("Save to file…"), self._save_file)
        self.delete = button(tr("Delete"), self._delete)
        self.files = [
            self._entry(tr("New exercise…"), self.new, "Ctrl+N"),
            self._entry(tr("Exercise from a recorded day…"), self.from_day),
            self._entry(tr("Open an exercise…"), self.open, "Ctrl+O"),
            self._entry(tr("Save the exercise to a file…"), self.share),
        ]
        self._lay_out()
        self.exercises.key_selected.connect(self._show_exercise)
        self.results.key_activated.connect(self._reopen)
        self.trainee.currentTextChanged.connect(self.refresh)
        for title in self._library.titles():
            with reporting_errors():
                self._own[title] = self._library.exercise(title)
        self.refresh()

    @property
    def exercise(self) -> Exercise:
        key = self.exercises.selected_key
        return self._own[key] if isinstance(key, str) else self._course[key or 0]

    @property
    def titles(self) -> list[str]:
        return [*(exercise.title for exercise in self._course), *self._own]

    def refresh(self) -> None:
        results = self._library.results(self._name)
        listed: dict[int | str, Exercise] = dict(enumerate(self._course))
        listed.update(self._own.items())
        header = tr("Exercise"), tr("Difficulty"), tr("Best points"), ""
        rows = [self._exercise_row(exercise, results) for exercise in listed.values()]
        self.exercises.set_rows(header, rows, list(listed))
        if self.exercises.selected_key is None:
            self.exercises.select(0)
        columns = tr("Finished"), tr("Exercise"), tr("Advice"), tr("Points")
        newest_first = range(len(results))[::-1]
        self.results.set_rows(
            columns, [_result_row(results[i]) for i in newest_first], newest_first
        )
        stretch_columns(self.exercises, 0)
        stretch_columns(self.results, 1)
        self._show_exercise()

    @property
    def _name(self) -> str:
        return " ".join(self.trainee.currentText().split())

    def _exercise_row(self, exercise: Exercise, results: list[Result]) -> list[Value]:
        standing = Standing([result for result in results if result.exercise == exercise.title])
        level = "●" * exercise.difficulty + "○" * (HARDEST - exercise.difficulty)
        state = tr("Under way") if self._library.is_under_way(self._name, exercise.title) else ""
        return [tr(exercise.title), level, mark_cell(standing.best), state]

    def _entry(self, text: str, pressed: QPushButton, keys: str = "") -> QAction:
        action = QAction(text, self)
        action.setShortcut(keys)
        action.triggered.connect(pressed.click)
        return action

    def _lay_out(self) -> None:
        left = QVBoxLayout()
        left.addWidget(label(tr("Exercises"), bold=True))
        left.addWidget(self.exercises, 1)
        left.addLayout(
            row(self.new, self.from_day, self.edit, self.open, self.share, self.delete, None)
        )
        left.addSpacing(8)
        left.addLayout(row(label(tr("Results"), bold=True), None, self.everyone))
        left.addWidget(self.results, 1)
        left.addWidget(note(tr("Double-click a result to see its debrief again.")))
        asking = tr("Each request for advice costs {points} of 100 points.", points=REQUEST_POINTS)
        self.trainee.setMinimumContentsLength(18)
        who = label(tr("Trainee")), self.trainee, label(tr("Advice")), self.advice
        right = QVBoxLayout()
        for widget in (self.title, self.facts, self.briefing):
            right.addWidget(widget)
        right.addWidget(self.schematic, 1)
        right.addLayout(row(*who, None, self.resume, self.start))
        right.addWidget(note(f"{scale()} {asking}"))
        layout = QHBoxLayout(self)
        layout.setSpacing(16)
        for side, share in ((left, 2), (right, 3)):
            side.setSpacing(6)
            layout.addLayout(side, share)

    def _show_exercise(self) -> None:
        exercise = self.exercise
        self.title.setText(tr(exercise.title))
        self.facts.setText(exercise.describe())
        self.briefing.setText(tr(exercise.briefing))
        self.schematic.display(exercise.station)
        self.delete.setEnabled(isinstance(self.exercises.selected_key, str))
        saved = self._library.run_under_way(self._name, exercise.title)
        self.resume.setVisible(saved is not None)
        self.resume.setText(tr("Continue from {time}", time=hm(saved.clock)) if saved else "")

    def _start(self) -> None:
        if not self._name:
            raise InputError(tr("Give the trainee's name: results are kept under it."))
        question = tr("Start afresh, and lose the run that is under way?")
        if self.resume.isHidden() or confirmed(self, question):
            if self.trainee.findText(self._name) < 0:
                self.trainee.addItem(self._name)
            self.started.emit(Attempt(self.exercise, self._name, self.advice.currentData()))

    def _resume(self) -> None:
        if saved := self._library.run_under_way(self._name, self.exercise.title):
            self.started.emit(self._library.resume(saved))

    def _reopen(self, index: int) -> None:
        with reporting_errors():
            if saved := self._library.finished_run(self._name, index):
                result = self._library.results(self._name)[index]
                self.reopened.emit(self._library.resume(saved), result)

    def _edit(self) -> None:
        """An exercise that comes with Perron stays as it is: a copy is edited."""
        exercise = self.exercise
        if exercise.title not in self._own:
            title = tr("{title} (copy)", title=tr(exercise.title))
            exercise = replace(exercise, title=title, briefing=tr(exercise.briefing))
        self._author(exercise, self.exercises.selected_key)

    def _choose_stretch(self) -> None:
        if not self._shift.store.days():
            raise InputError(tr("No day has been recorded yet."))
        dialog = StretchDialog(self, self._shift)
        dialog.made.connect(self._author)
        dialog.open()

    def _author(self, exercise: Exercise | None, edited: object = None) -> None:
        AuthorDialog(self, self._shift, exercise, lambda made: self._keep(made, edited)).open()

    def _keep(self, exercise: Exercise, edited: object = None) -> bool:
        """Results go by the title, so no two exercises share one."""
        title = exercise.title
        if any(title in (lesson.title, tr(lesson.title)) for lesson in self._course):
            raise InputError(
                tr("{title} comes with Perron. Give yours another title.", title=title)
            )
        question = tr("There is already an exercise {title}. Replace it?", title=title)
        if title in self._own and title != edited and not confirmed(self, question):
            return False
        self._library.keep_exercise(exercise)
        self._own[title] = exercise
        self.refresh()
        self.exercises.select(title)
        self._show_exercise()
        return True

    def _open_file(self) -> None:
        kinds = f"{tr('Workbook')} (*.xlsx)"
        path, _ = QFileDialog.getOpenFileName(self, tr("Open an exercise"), "", kinds)
        if path:
            exercise = load_exercise(Path(path))
            if is_wanted_as_it_is(self, warnings(exercise)):
                self._keep(exercise)

    def _save_file(self) -> None:
        if path := ask_save_path(self, self.exercise.title, ("xlsx",)):
            save_exercise(path, self.exercise)

    def _delete(self) -> None:
        title = self.exercise.title
        if confirmed(self, tr("Delete the exercise {title}? Its results stay.", title=title)):
            self._library.delete_exercise(title)
            del self._own[title]
            self.refresh()


def _result_row(result: Result) -> list[Value]:
    advice = tr(_ADVICE[result.advice])
    if result.advice == "on request":
        advice = tr("Requests: {count}", count=result.requests)
    tip = tr(
        "Lost {own:.1f} min; the optimiser {best:.1f}", own=result.loss, best=result.optimiser_loss
    )
    title = tr(result.exercise)
    if result.incidents_put_in:
        title = tr("{title}, with incidents put in", title=title)
    return [result.when, Cell(title, tip=title), advice, mark_cell(result, tip)]
