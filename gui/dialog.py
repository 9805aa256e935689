"""The frame of every dialog: its title, its buttons, and the way out."""

from collections.abc import Callable

from PySide6.QtCore import Qt
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QDialog, QDialogButtonBox, QProgressBar, QPushButton, QWidget

from gui.parts import button
from gui.text import note, sentence
from gui.worker import Control, Worker
from railway.errors import PerronError
from railway.words import tr

Role = QDialogButtonBox.ButtonRole


class Dialog(QDialog):
    """A subclass adds its own buttons, and puts `buttons` into its layout."""

    # Where Enter ends a field, one too many must not confirm the dialog.
    enter_confirms = True

    def __init__(self, parent: QWidget | None, title: str) -> None:
        super().__init__(parent)
        self.setWindowTitle(title)
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose, parent is not None)
        self.buttons = QDialogButtonBox()
        # Not "Cancel" or "Close", which on a railway are orders.
        self.dismiss = self.add_button(tr("Dismiss"), self.leave, Role.RejectRole)

    def add_button(
        self, text: str, action: Callable[[], object], role: Role = Role.AcceptRole
    ) -> QPushButton:
        """Enter presses the first that accepts. A foreseen error of the action is shown."""
        made = button(text, action)
        self.buttons.addButton(made, role)
        return made

    def leave(self) -> None:
        self.reject()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if self.enter_confirms or event.key() not in (Qt.Key.Key_Return, Qt.Key.Key_Enter):
            super().keyPressEvent(event)


class ReadingDialog(Dialog):
    """It reads in the background. Meanwhile the way out says Cancel, and ends only the reading."""

    def __init__(self, parent: QWidget | None, title: str, progress: QProgressBar) -> None:
        super().__init__(parent, title)
        self.message, self.progress, self.worker = note(), progress, Worker(self)
        self.dismiss.setAutoDefault(False)
        self.worker.progressed.connect(self.progress.setValue)
        self.worker.busy_changed.connect(self.show_state)
        self.worker.finished.connect(self._finish)
        self.finished.connect(self.worker.shut_down)

    def take(self, outcome: object) -> None:
        """What was read, or None if the reading failed or was cancelled."""
        raise NotImplementedError

    def show_state(self) -> None:
        self.progress.setVisible(self.worker.busy)
        self.dismiss.setText(tr("Cancel") if self.worker.busy else tr("Dismiss"))

    def read(self, message: str, job: Callable[[Control], object]) -> None:
        """A fault in what is read is shown beside the form."""

        def run(control: Control) -> object:
            try:
                return job(control)
            except PerronError as error:
                return error

        self.message.say(message, "muted")
        self.progress.setValue(0)
        self.worker.start(run)

    def leave(self) -> None:
        if self.worker.busy:
            self.worker.abandon()
            self.message.say(tr("Cancelled."), "muted")
            self.take(None)
        else:
            self.reject()

    def _finish(self, outcome: object) -> None:
        failed = isinstance(outcome, PerronError)
        self.message.say(sentence(str(outcome)) if failed else "", "conflict")
        self.take(None if failed else outcome)
        self.show_state()
