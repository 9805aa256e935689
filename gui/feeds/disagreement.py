"""A typed report that the feed contradicts, and a key for either side."""

from PySide6.QtGui import QAction
from PySide6.QtWidgets import QHBoxLayout, QPushButton, QWidget

from desk.day.figures import Disagreement, disagreements
from gui.dispatch.console import Console
from gui.dispatch.fields import leave_typing_alone
from gui.text import Note, menu_text, tooltip
from railway.words import tr


class DisagreementBar(QWidget):
    """It stays until a side is taken, whatever becomes of the alarm. The selected train first."""

    def __init__(self, console: Console) -> None:
        super().__init__()
        self._console = console
        self.shown: Disagreement | None = None
        self.take_feed = QAction(tr("Take the feed's report"), self)
        self.keep_typed = QAction(tr("Keep the typed report"), self)
        self.take_feed.setShortcut("F2")
        self.keep_typed.setShortcut("F3")
        self.train, self.feed, self.typed = Note(), QPushButton(), QPushButton()
        self.train.setWordWrap(False)
        leave_typing_alone(self.feed, self.typed)
        layout = QHBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        for widget in (self.train, self.feed, self.typed):
            layout.addWidget(widget)
        self.feed.clicked.connect(self.take_feed.trigger)
        self.typed.clicked.connect(self.keep_typed.trigger)
        self.take_feed.triggered.connect(self._take_feed)
        self.keep_typed.triggered.connect(self._keep_typed)
        console.changed.connect(self._refresh)
        console.selection.changed.connect(self._refresh)
        self._refresh()

    def _take_feed(self) -> None:
        if self.shown:
            self._console.give(self.shown.take_feed)

    def _keep_typed(self) -> None:
        if self.shown:
            self._console.give(self.shown.keep_typed)

    def _refresh(self) -> None:
        found, selected = disagreements(self._console.desk), self._console.selection.trains
        self.shown = shown = min(found, key=lambda each: each.train not in selected, default=None)
        for action in (self.take_feed, self.keep_typed):
            action.setEnabled(shown is not None)
        for widget in (self.train, self.feed, self.typed):
            widget.setVisible(shown is not None)
        if shown:
            more = f" (1/{len(found)})" if len(found) > 1 else ""
            self.train.say(f" ≠ {shown.train}{more}", "conflict")
            self.feed.setText(menu_text(tr("Feed: {what} (F2)", what=shown.feed.gist)))
            self.typed.setText(menu_text(tr("Typed: {what} (F3)", what=shown.typed.gist)))
            self.setToolTip(tooltip(*map(str, found)))
