"""Where the live feed is, and whether to follow it or read it once."""

from collections.abc import Callable

from PySide6.QtCore import Signal
from PySide6.QtWidgets import (
    QFileDialog,
    QFormLayout,
    QHBoxLayout,
    QLineEdit,
    QPushButton,
    QSpinBox,
    QVBoxLayout,
    QWidget,
)

from desk.day.live import FeedSetup
from gui.dialog import Dialog, Role
from gui.feeds.keys import KeyFields
from gui.text import note
from railway.clock import HOUR
from railway.words import tr

_SHORTEST_INTERVAL = 5


class FeedDialog(Dialog):
    # Each carries the `FeedSetup`.
    follow_requested = Signal(object)
    read_requested = Signal(object)

    def __init__(self, setup: FeedSetup, parent: QWidget) -> None:
        super().__init__(parent, tr("Live feed"))
        self.setMinimumWidth(640)
        self.address = QLineEdit(setup.source.address)
        self.address.setPlaceholderText(
            tr("An address or file: GTFS-Realtime, SIRI-ET or Deutsche Bahn's changes")
        )
        self.keys = KeyFields(setup.source)
        self.interval = QSpinBox(minimum=_SHORTEST_INTERVAL, maximum=HOUR, suffix=" s")
        self.interval.setValue(setup.interval)
        self.publish_to = QLineEdit(setup.publish_to)
        self.publish_to.setPlaceholderText(tr("A file for passenger displays, if you want one"))
        self.status = note()
        self.follow = self.add_button(tr("Follow live"), lambda: self._request(follow=True))
        self.follow.setToolTip(tr("Follow the wall clock, and the feed if there is one"))
        self.once = self.add_button(
            tr("Read once"), lambda: self._request(follow=False), Role.ActionRole
        )
        self.once.setToolTip(tr("Take the feed's delays, and set the clock to when it was made"))
        self._lay_out()
        self.address.textChanged.connect(self._show_state)
        self._show_state()

    @property
    def setup(self) -> FeedSetup:
        source = self.keys.source(_typed_path(self.address))
        return FeedSetup(source, self.interval.value(), _typed_path(self.publish_to))

    def _lay_out(self) -> None:
        form = QFormLayout()
        form.addRow(tr("Feed"), _with_browse(self.address, self._browse))
        form.addRow(tr("Key"), self.keys)
        form.addRow(tr("Read every"), self.interval)
        form.addRow(tr("Publish to"), _with_browse(self.publish_to, self._browse_published))
        form.addRow("", note(tr("While live, the plan in force is kept there as GTFS-Realtime.")))
        layout = QVBoxLayout(self)
        layout.addLayout(form)
        layout.addWidget(self.status, 1)
        layout.addWidget(self.buttons)

    def _browse(self) -> None:
        if path := QFileDialog.getOpenFileName(self, tr("Choose a feed"))[0]:
            self.address.setText(path)

    def _browse_published(self) -> None:
        if path := QFileDialog.getSaveFileName(self, tr("Publish to"), "plan.pb")[0]:
            self.publish_to.setText(path)

    def _show_state(self) -> None:
        source = self.setup.source
        self.once.setEnabled(bool(source.address))
        self.keys.setEnabled(source.is_url)
        self.keys.suit(source.address)

    def _request(self, *, follow: bool) -> None:
        (self.follow_requested if follow else self.read_requested).emit(self.setup)
        self.accept()


def _typed_path(field: QLineEdit) -> str:
    return field.text().strip().strip('"')


def _with_browse(field: QLineEdit, browse: Callable[[], None]) -> QHBoxLayout:
    button = QPushButton(tr("File…"), autoDefault=False)
    button.clicked.connect(browse)
    row = QHBoxLayout()
    row.addWidget(field, 1)
    row.addWidget(button)
    return row
