"""A small dialog whose fields are cells of a table: text in, and any fault shown beside it."""

from collections.abc import Callable, Iterable, Mapping

from PySide6.QtWidgets import (
    QComboBox,
    QFormLayout,
    QLineEdit,
    QVBoxLayout,
    QWidget,
)

from gui.dialog import Dialog
from gui.dispatch.fields import choice_field, name_field
from gui.parts import frameless_scroll
from gui.text import label, note, sentence
from railway.errors import PerronError
from railway.words import tr

Field = QLineEdit | QComboBox
Fields = Mapping[str, tuple[str, Field]]
"""Each field with its caption, by the name of its value."""
Values = Mapping[str, str]

_ROWS_WITHOUT_SCROLLING = 16


def entry(text: str = "", hint: str = "") -> QLineEdit:
    return QLineEdit(text, placeholderText=hint)


def completing(names: Iterable[str], text: str) -> QLineEdit:
    field = name_field(names)
    field.setText(text)
    return field


def pick(names: Iterable[str], chosen: str | None = None) -> QComboBox:
    return choice_field(((name, name) for name in names), chosen)


class FormDialog(Dialog):
    """`submit` acts on the values, or raises the reason why not. `preview` says what they give."""

    def __init__(
        self,
        parent: QWidget,
        title: str,
        about: str,
        fields: Fields,
        submit: Callable[[Values], object],
        preview: Callable[[Values], str] | None = None,
    ) -> None:
        super().__init__(parent, title)
        self.fields = {name: field for name, (_, field) in fields.items()}
        self.message = note()
        self._submit, self._preview = submit, preview
        self.setMinimumWidth(460)
        self.message.setMinimumHeight(2 * self.fontMetrics().lineSpacing())
        self.confirm = self.add_button(tr("OK"), self._confirm)
        layout = QVBoxLayout(self)
        for widget in (note(about), self._form(fields.values()), self.message, self.buttons):
            layout.addWidget(widget)
        # Typing replaces what is suggested.
        if isinstance(first := next(iter(self.fields.values()), None), QLineEdit):
            first.selectAll()
        self._foresee()

    @property
    def values(self) -> Values:
        return {
            name: field.text().strip()
            if isinstance(field, QLineEdit)
            else field.currentData() or ""
            for name, field in self.fields.items()
        }

    def _form(self, rows: Iterable[tuple[str, Field]]) -> QWidget:
        page = QWidget()
        form = QFormLayout(page)
        form.setContentsMargins(0, 6, 0, 0)
        for caption, field in rows:
            form.addRow(label(caption), field)
            field.setAccessibleName(caption)
            changed = (
                field.textChanged if isinstance(field, QLineEdit) else field.currentIndexChanged
            )
            changed.connect(self._foresee)
        if form.rowCount() <= _ROWS_WITHOUT_SCROLLING:
            return page
        scroll = frameless_scroll()
        scroll.setWidget(page)
        return scroll

    def _foresee(self) -> None:
        try:
            self.message.say(self._preview(self.values) if self._preview else "")
        except (PerronError, ValueError) as error:
            self.message.say(sentence(str(error)), "muted")

    def _confirm(self) -> None:
        try:
            self._submit(self.values)
        except (PerronError, ValueError) as error:
            self.message.say(sentence(str(error)), "conflict")
        else:
            self.accept()
