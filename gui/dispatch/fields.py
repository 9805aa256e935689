"""Fields for a railway's values."""

from collections.abc import Iterable

from PySide6.QtCore import Qt
from PySide6.QtGui import QValidator
from PySide6.QtWidgets import QComboBox, QCompleter, QLineEdit, QSpinBox, QWidget

from railway.clock import DAY, MINUTE, hm, hms
from storage.tables import cells


class TimeField(QSpinBox):
    """Seconds of the service day. Unlike `QTimeEdit` it knows 24:20, and takes `1714` for 17:14."""

    def __init__(self, time: int = 0, *, with_seconds: bool = False) -> None:
        self._format = hms if with_seconds else hm
        super().__init__()
        self.setRange(0, 2 * DAY)
        self.setSingleStep(MINUTE)
        self.setValue(time)
        self.setMinimumWidth(self.fontMetrics().horizontalAdvance("00:00:00") + 36)

    def textFromValue(self, value: int) -> str:
        return self._format(value)

    def valueFromText(self, text: str) -> int:
        time = _time(text)
        return self.value() if time is None else time

    def validate(self, text: str, position: int) -> tuple[QValidator.State, str, int]:
        if (time := _time(text)) is not None and time <= self.maximum():
            return QValidator.State.Acceptable, text, position
        unfinished = set(text) <= set("0123456789:.")
        state = QValidator.State.Intermediate if unfinished else QValidator.State.Invalid
        return state, text, position


def _time(text: str) -> int | None:
    try:
        return cells.time(f"{text[:-2]}:{text[-2:]}" if text.isdigit() else text)
    except ValueError:
        return None


def name_field(names: Iterable[str]) -> QLineEdit:
    """Free text, which a known name completes. A list that pops up would swallow the Tab key."""
    field = QLineEdit()
    completer = QCompleter(list(names), field)
    completer.setCompletionMode(QCompleter.CompletionMode.InlineCompletion)
    completer.setCaseSensitivity(Qt.CaseSensitivity.CaseInsensitive)
    field.setCompleter(completer)
    return field


def choice_field(choices: Iterable[tuple[str, object]], chosen: object = None) -> QComboBox:
    """Each choice is its words and its value."""
    field = QComboBox()
    for words, value in choices:
        field.addItem(words, value)
        if value == chosen:
            field.setCurrentIndex(field.count() - 1)
    return field


def typed_choice_field(choices: Iterable[str]) -> QComboBox:
    """For a list too long to search by eye. Nothing is completed: `E1` is not `E10`."""
    field = QComboBox(editable=True, insertPolicy=QComboBox.InsertPolicy.NoInsert)
    field.addItems(list(choices))
    field.setCompleter(None)  # type: ignore[arg-type]
    return field


def leave_typing_alone(*widgets: QWidget) -> None:
    """A click on these takes no focus, so the next delay can be typed straight away."""
    for widget in widgets:
        widget.setFocusPolicy(Qt.FocusPolicy.TabFocus)
