"""The first start: the example, or the three steps to a station of one's own."""

from collections.abc import Callable

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QGridLayout, QPushButton, QVBoxLayout, QWidget

from desk.day.examples import is_example
from desk.day.live import FeedSetup
from desk.layout import has_layout
from gui.days import DayPicker
from gui.dialog import Dialog
from gui.errors import reporting_errors
from gui.feeds.live_controls import LiveControls
from gui.parts import button, heading, row
from gui.text import label, note
from gui.workspace import Shift
from railway.station.model import Station
from railway.words import tr

_WIDTH = 600


class Step(QWidget):
    """One thing to do, the button that does it, and what has come of it."""

    def __init__(self, title: str, about: str, start: QPushButton) -> None:
        super().__init__()
        self.start, self.outcome = start, note()
        layout = QGridLayout(self)
        layout.setContentsMargins(0, 6, 0, 6)
        layout.setHorizontalSpacing(16)
        layout.setColumnStretch(0, 1)
        layout.addWidget(label(title, bold=True), 0, 0)
        layout.addWidget(label(about, wrap=True), 1, 0)
        layout.addWidget(self.outcome, 2, 0)
        layout.addWidget(start, 0, 1, 2, 1, Qt.AlignmentFlag.AlignTop)

    def show_outcome(self, done: str, otherwise: str) -> None:
        """`done` is blank while the step is still to be taken."""
        self.outcome.say(f"✓ {done}" if done else otherwise, "good" if done else "muted")


class Guide(Dialog):
    """It blocks nothing, so the station can be looked over between the steps.

    What is done is read from the open station, so the guide can be left and taken up again.
    """

    def __init__(
        self, window: QWidget, shift: Shift, picker: DayPicker, live: LiveControls, *, welcome: bool
    ) -> None:
        super().__init__(window, tr("First steps"))
        self._shift, self._picker = shift, picker
        self.example = button(tr("Try the example"), self.accept)
        self.own = button(tr("Set up my own station"), self._show_steps)
        self.timetable = _step(
            tr("1. Timetable"),
            tr("A GTFS feed, Deutsche Bahn plan files or a CIF file gives the trains and tracks."),
            tr("Import a timetable…"),
            picker.import_timetable,
        )
        self.map = _step(
            tr("2. Map"),
            tr("OpenStreetMap gives the points, so that routes that cross are seen to conflict."),
            tr("Import a track layout…"),
            self._import_layout,
        )
        self.feed = _step(
            tr("3. Live feed"),
            tr("GTFS-Realtime, SIRI-ET or Deutsche Bahn changes report the delays for you."),
            tr("Live feed…"),
            live.ask_for_feed,
        )
        self.other_ways = note(
            tr("With no such timetable, the File menu opens your tables or starts new ones.")
        )
        self._welcome, self._steps = self._welcome_page(), self._steps_page()
        layout = QVBoxLayout(self)
        layout.setContentsMargins(20, 16, 20, 16)
        layout.addWidget(self._welcome)
        layout.addWidget(self._steps)
        shift.desk_changed.connect(self._show_progress)
        live.feed_kept.connect(self._show_progress)
        if welcome:
            self._steps.hide()
            self._lead_to(self.example)
        else:
            self._show_steps()

    def _welcome_page(self) -> QWidget:
        page = QWidget()
        layout = QVBoxLayout(page)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.setSpacing(12)
        layout.addWidget(heading(tr("Welcome to Perron")))
        example = tr(
            "The example is an invented morning at Praha hl.n. with three late trains. To report"
            " another delay, type the train's number and the minutes, such as 424 12, and Enter."
        )
        layout.addWidget(label(example, wrap=True))
        layout.addWidget(note(tr("The Help menu sets up your own station at any later time.")))
        layout.addLayout(row(None, self.example, self.own))
        return page

    def _steps_page(self) -> QWidget:
        page = QWidget()
        layout = QVBoxLayout(page)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.addWidget(heading(tr("Your own station")))
        steps = self.timetable, self.map, self.feed
        for step in steps:
            step.start.setMinimumWidth(max(each.start.sizeHint().width() for each in steps))
            layout.addWidget(step)
        layout.addWidget(self.other_ways)
        layout.addWidget(self.buttons)
        return page

    def _show_steps(self) -> None:
        self._welcome.hide()
        self._steps.show()
        self._show_progress()

    def _show_progress(self) -> None:
        if self._steps.isHidden():
            return
        saved = self._picker.saved_station()
        station = saved if saved and not is_example(saved) else None
        timetable, layout, feed = self._outcomes(station) if station else ("", "", "")
        self.timetable.show_outcome(timetable, tr("Start here."))
        self.map.show_outcome(
            layout, tr("Optional. Without it, the points are left out or assumed.")
        )
        self.feed.show_outcome(feed, tr("Optional. Without it, you type the delays."))
        self.other_ways.setVisible(not timetable)
        self.map.start.setEnabled(station is not None)
        self.feed.start.setEnabled(station is not None)
        left = ((self.timetable, timetable), (self.map, layout), (self.feed, feed))
        self._lead_to(next((step.start for step, done in left if not done), self.dismiss))

    def _outcomes(self, station: Station) -> tuple[str, str, str]:
        name, feed = station.settings.name, ""
        trains = tr("{name}. Trains: {count}.", name=name, count=len(station.trains))
        routes = tr("Routes: {count}.", count=len(station.routes))
        with reporting_errors():
            if FeedSetup.recall(self._shift.store, name).source.address:
                feed = tr("The feed is set. Live, in the toolbar, starts and stops it.")
        return trains if station.trains else "", routes if has_layout(station) else "", feed

    def _lead_to(self, next_button: QPushButton) -> None:
        next_button.setDefault(True)
        next_button.setFocus()
        if layout := self.layout():
            layout.activate()
        self.resize(_WIDTH, self.heightForWidth(_WIDTH))

    def _import_layout(self) -> None:
        self._picker.import_layout().fit.setChecked(True)


def _step(title: str, about: str, action: str, do: Callable[[], object]) -> Step:
    return Step(title, about, button(action, do))
