"""The dialog behind every order: it shows what would follow before anything is confirmed."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import (
    QAbstractButton,
    QComboBox,
    QDoubleSpinBox,
    QFormLayout,
    QLineEdit,
    QSpinBox,
    QVBoxLayout,
    QWidget,
)

from desk.day.events import Event
from desk.day.impact import impact
from gui.dialog import Dialog
from gui.dispatch.console import Console
from gui.dispatch.wording import first_few
from gui.text import Note, sentence
from railway.errors import InputError
from railway.judging.judge import Judge


class OrderDialog(Dialog):
    """A subclass adds its fields and says which order they stand for."""

    most_lines = 4

    def __init__(self, console: Console, parent: QWidget, title: str, verb: str) -> None:
        super().__init__(parent, title)
        self.console = console
        self.setMinimumWidth(440)
        self.form = QFormLayout()
        self.outcome = Note()
        self.outcome.setAlignment(Qt.AlignmentFlag.AlignTop)
        self.outcome.setMinimumHeight(self.most_lines * self.fontMetrics().lineSpacing())
        self.confirm = self.add_button(verb, self._give)
        # It must not take over the Enter key while the order cannot be given.
        self.dismiss.setAutoDefault(False)
        layout = QVBoxLayout(self)
        layout.addLayout(self.form, 1)
        layout.addWidget(self.outcome)
        layout.addWidget(self.buttons)
        console.changed.connect(self.preview)
        console.desk_replaced.connect(self.reject)

    @property
    def judge(self) -> Judge:
        return self.console.desk.judge

    def order(self) -> Event:
        """The order as the fields stand. Raises `InputError` where they make none."""
        raise NotImplementedError

    def foresee(self, order: Event) -> tuple[list[str], bool]:
        """What would follow, and whether any of it is harm."""
        found = impact(self.judge, order)
        return found.sentences(), found.harmful

    def add(self, name: str, field: QWidget) -> None:
        self.form.addRow(name, field)
        match field:
            case QLineEdit():
                field.textChanged.connect(self.preview)
            case QComboBox():
                typed = field.isEditable()
                (field.editTextChanged if typed else field.currentIndexChanged).connect(
                    self.preview
                )
            case QSpinBox() | QDoubleSpinBox():
                field.valueChanged.connect(self.preview)
            case QAbstractButton():
                field.toggled.connect(self.preview)

    def open(self) -> None:
        """Typing goes to the first field, unless the dialog has chosen another.

        On a button it would be lost, and Enter would give the order for the selected train.
        """
        self.preview()
        first = self.form.itemAt(0, QFormLayout.ItemRole.FieldRole)
        if self.focusWidget() is None and first and (field := first.widget()):
            field.setFocus(Qt.FocusReason.TabFocusReason)
        super().open()

    def preview(self) -> None:
        try:
            order = self.order()
            self.console.desk.check(order)
            lines, harmful = self.foresee(order) if self.console.advising else ([], False)
        except InputError as error:
            self.outcome.say(sentence(str(error)), "muted")
            self.confirm.setEnabled(False)
        else:
            text = "\n".join(first_few(lines, self.most_lines))
            self.outcome.say(text, "conflict" if harmful else "text")
            self.confirm.setEnabled(True)

    def _give(self) -> None:
        self.console.changed.disconnect(self.preview)
        if self.console.give(self.order):
            self.accept()
        else:
            self.console.changed.connect(self.preview)
