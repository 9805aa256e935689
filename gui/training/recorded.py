"""Choosing the stretch of a recorded day that is to become an exercise."""

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QVBoxLayout, QWidget

from desk.day.desk import Desk
from desk.training.exercise import Exercise
from desk.training.recorded import RecordedDay
from gui.dialog import Dialog
from gui.dispatch.fields import TimeField, choice_field
from gui.errors import reporting_errors
from gui.parts import row
from gui.tables.view import TableView
from gui.text import Note, label, note, sentence
from gui.workspace import Shift
from railway.clock import hm
from railway.errors import InputError
from railway.words import tr


class StretchDialog(Dialog):
    """`made` gives the exercise, for its author to go on with."""

    made = Signal(object)

    def __init__(self, parent: QWidget, shift: Shift) -> None:
        super().__init__(parent, tr("Exercise from a recorded day"))
        self._store = shift.store
        self._recorded: RecordedDay | None = None
        self._exercise: Exercise | None = None
        self.resize(720, 520)
        days = [(f"{day.station_name} – {day.name}", day.id) for day in shift.store.days()[::-1]]
        self.day = choice_field(days, shift.desk and shift.desk.day_id)
        self.start, self.end = TimeField(), TimeField()
        self.news, self.outcome = TableView(tr("Nothing went wrong in this stretch.")), Note()
        self.go_on = self.add_button(tr("Continue"), self._hand_on)
        self._lay_out()
        self._take_day()
        self.day.activated.connect(self._take_day)
        for field in (self.start, self.end):
            field.setKeyboardTracking(False)
            field.valueChanged.connect(self._show_stretch)

    def _lay_out(self) -> None:
        hint = tr(
            "The day's reported delays, cancellations and closures become the incidents. Its "
            "orders and recorded moves are left out. News that came after a train was due is "
            "brought forward, and closures end with the stretch."
        )
        period = label(tr("Start")), self.start, label(tr("End")), self.end
        top = row(label(tr("Day")), self.day, *period)
        top.setStretch(1, 1)
        layout = QVBoxLayout(self)
        layout.addLayout(top)
        for widget in (self.outcome, self.news, note(hint), self.buttons):
            layout.addWidget(widget)

    def _take_day(self) -> None:
        self._recorded = None
        with reporting_errors():
            day = self._store.day(self.day.currentData())
            recorded = RecordedDay(Desk.open(self._store, day.id), day.name)
            for field, time in zip((self.start, self.end), recorded.eventful_hour(), strict=True):
                field.setValue(time)
            self._recorded = recorded
        self._show_stretch()

    def _show_stretch(self) -> None:
        self._exercise = None
        try:
            if self._recorded:
                self._exercise = self._recorded.exercise(self.start.value(), self.end.value())
            self.outcome.say(self._exercise.describe() if self._exercise else "")
        except InputError as error:
            self.outcome.say(sentence(str(error)), "conflict")
        incidents = self._exercise.incidents if self._exercise else ()
        rows = [(hm(incident.time), incident.news.describe()) for incident in incidents]
        self.news.set_rows((tr("Time"), tr("News")), rows)
        self.go_on.setEnabled(self._exercise is not None)

    def _hand_on(self) -> None:
        for field in (self.start, self.end):
            field.interpretText()
        if self._exercise:
            self.accept()
            self.made.emit(self._exercise)
