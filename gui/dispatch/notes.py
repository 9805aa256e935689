"""Writing a note on a train, a closure or the shift."""

from PySide6.QtWidgets import QCheckBox, QLineEdit, QWidget

from desk.day.events import Closed, Event
from desk.day.remarks import Noted
from gui.dispatch.console import Console
from gui.dispatch.fields import choice_field
from gui.dispatch.reports import TrainDialog
from railway.words import tr

_TRAIN, _SHIFT = -1, -2


class NoteDialog(TrainDialog):
    most_lines = 2

    def __init__(self, console: Console, parent: QWidget) -> None:
        super().__init__(console, parent, tr("Write a note"), tr("Note it"))
        situation = console.desk.situation
        # The newest first, and those that are over too: their cause is often known only later.
        self._closures = situation.closures[::-1]
        subjects = [(tr("A train"), _TRAIN), (tr("The shift"), _SHIFT)]
        subjects += [(Closed(each).describe(), i) for i, each in enumerate(self._closures)]
        self.about = choice_field(subjects, _TRAIN if console.selection.train else _SHIFT)
        self.form.insertRow(0, tr("About"), self.about)
        self.about.currentIndexChanged.connect(self.preview)
        self.text = QLineEdit()
        self.is_cause = QCheckBox(tr("This is the cause of its delay"))
        self.add(tr("Note"), self.text)
        self.add("", self.is_cause)
        self.setTabOrder(self.about, self.train)
        self.text.setFocus()

    def order(self) -> Event:
        about, text = self.about.currentData(), self.text.text().strip()
        for field in (self.train, self.whereabouts, self.is_cause):
            field.setEnabled(about == _TRAIN)
        if about == _TRAIN:
            return Noted(text, self.chosen_train(), is_cause=self.is_cause.isChecked())
        return Noted(text, closure=None if about == _SHIFT else self._closures[about])

    def foresee(self, order: Event) -> tuple[list[str], bool]:
        return [tr("It goes into the log and the shift report.")], False
