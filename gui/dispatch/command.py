"""The line that a dispatcher types into: a train to find it, a train and minutes to delay it."""

from PySide6.QtCore import QEvent, Qt, Signal
from PySide6.QtGui import QFocusEvent, QKeyEvent, QKeySequence
from PySide6.QtWidgets import QLineEdit

from desk.day import decisions, hindsight
from desk.day.events import DelayReported
from desk.day.finding import Typed, read_typed
from gui.dispatch.console import Console
from gui.dispatch.wording import whereabouts
from gui.text import sentence, tooltip
from railway.errors import InputError
from railway.words import later, tr

_STAYS = later("It stays on its platform. If it is not in yet, use Ctrl+D and clear the tick.")


class CommandLine(QLineEdit):
    # What Enter would do, or why it would do nothing, with a tone for `Note`.
    hinted = Signal(str, str)
    finished = Signal()

    def __init__(self, console: Console) -> None:
        super().__init__()
        self._console = console
        self.setPlaceholderText(tr("Train, minutes late, Enter"))
        self.setAccessibleName(tr("Find a train or report a delay"))
        self.setToolTip(tooltip(tr("424 finds a train. 424 12 and Enter makes it 12 min late.")))
        self.setFixedWidth(self.fontMetrics().horizontalAdvance(self.placeholderText()) + 24)
        self.textEdited.connect(self._find)
        self.returnPressed.connect(self._enter)

    def begin(self, text: str = "") -> None:
        """Take over typing that began elsewhere."""
        self.setFocus()
        self.setText(text)
        self.setModified(bool(text))
        self._find()

    def event(self, event: QEvent) -> bool:
        """Unless something is half typed, Ctrl+Z takes back an order and not the text left here."""
        if isinstance(event, QKeyEvent) and event.type() == QEvent.Type.ShortcutOverride:
            keys = QKeySequence.StandardKey
            is_undoing = event.matches(keys.Undo) or event.matches(keys.Redo)
            if is_undoing and not (self.isModified() and self.text()):
                return False
        return super().event(event)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() == Qt.Key.Key_Escape:
            self._finish()
        else:
            super().keyPressEvent(event)

    def focusOutEvent(self, event: QFocusEvent) -> None:
        super().focusOutEvent(event)
        self.hinted.emit("", "text")

    def _finish(self) -> None:
        self.clear()
        self.hinted.emit("", "text")
        self.finished.emit()

    def _find(self) -> None:
        """The view stays where it is: most typing is the start of a delay."""
        if typed := self._read():
            self._console.selection.select(typed.train)
            if typed.delay is None:
                hint = tr("Add its minutes late, or press Enter to see it.")
            else:
                report = self._order(typed)
                hint = tr("Enter reports: {report}", report=report.describe())
                if idle := hindsight.why_no_effect(self._console.desk.judge, report):
                    hint += f"\n{idle}"
                if report.at_departure:
                    hint += f"\n{tr(_STAYS)}"
            where = whereabouts(self._console.desk.judge, typed.train)
            self.hinted.emit(f"{where}\n{hint}", "text")

    def _enter(self) -> None:
        """After a train alone, Enter brings it into view and makes room for its minutes."""
        if (typed := self._read()) is None:
            # The next train number replaces the mistake instead of running on from it.
            self.selectAll()
            self.setModified(False)
            return
        if typed.delay is None:
            self._console.selection.seek(typed.train)
            self.setText(f"{typed.train} ")
        elif self._console.give(lambda: self._order(typed)):
            self._finish()

    def _read(self) -> Typed | None:
        if not self.text().strip():
            self.hinted.emit("", "text")
            return None
        try:
            typed = read_typed(self._console.desk.judge, self.text())
            if typed.delay is not None:
                self._console.desk.check(self._order(typed))
        except InputError as error:
            self.hinted.emit(sentence(str(error)), "conflict")
            return None
        return typed

    def _order(self, typed: Typed) -> DelayReported:
        judge = self._console.desk.judge
        kept = decisions.is_at_platform(judge, typed.train)
        report = DelayReported(typed.train, typed.delay or 0, at_departure=kept)
        hindsight.check_in_time(judge, report)
        return report
