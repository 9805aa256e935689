"""Importing timetables of any format: the form, the progress, then the report of guesses."""

import datetime
from collections.abc import Callable, Sequence
from functools import partial
from pathlib import Path

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import (
    QListWidget,
    QProgressBar,
    QStackedWidget,
    QVBoxLayout,
    QWidget,
)

from desk.importing import Imported, Sources, on_layout
from desk.layout import has_layout
from desk.origin import Origin
from gui.dialog import ReadingDialog, Role
from gui.feeds.import_form import ImportForm
from gui.feeds.stopping import until_stopped
from gui.text import label, note
from railway.station.model import Station
from railway.words import tr
from storage.contents import Contents, Progress
from storage.realtime.fetch import Source


class ImportDialog(ReadingDialog):
    """The trains may be fitted to the layout of one of the `stations`. The `current` is open."""

    # The `Station`, once the user has seen the report and wants it.
    imported = Signal(object)
    # With it, its name and its `Origin`.
    origin_known = Signal(str, object)

    def __init__(
        self,
        parent: QWidget | None = None,
        stations: Sequence[Station] = (),
        current: Station | None = None,
    ) -> None:
        super().__init__(parent, tr("Import a timetable"), QProgressBar())
        self.resize(720, 580)
        self._result: Imported | None = None
        self._origin: Origin | None = None
        self.form = ImportForm([*filter(has_layout, stations)], current)
        self.summary = label(wrap=True, bold=True)
        self.guesses = QListWidget()
        self.guesses.setWordWrap(True)
        self.guesses.setSpacing(3)
        self.guesses.setSelectionMode(QListWidget.SelectionMode.NoSelection)
        self.guesses.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.guesses.setVerticalScrollMode(QListWidget.ScrollMode.ScrollPerPixel)
        self.guesses.setResizeMode(QListWidget.ResizeMode.Adjust)
        self._pages = QStackedWidget()
        self.back = self.add_button(tr("Back"), lambda: self._report(None), Role.ResetRole)
        self.confirm = self.add_button("", self._go_on)
        self.back.setAutoDefault(False)
        self._lay_out()

        self.form.feed_chosen.connect(self._read_contents)
        self.form.changed.connect(self.show_state)
        self.form.stations.names.itemDoubleClicked.connect(self.confirm.click)
        self.show_state()

    def _lay_out(self) -> None:
        report = QWidget()
        page = QVBoxLayout(report)
        page.setContentsMargins(0, 0, 0, 0)
        page.addWidget(self.summary)
        page.addWidget(
            note(tr("A feed does not say everything. Check these in the station editor:"))
        )
        page.addWidget(self.guesses, 1)
        self._pages.addWidget(self.form)
        self._pages.addWidget(report)
        layout = QVBoxLayout(self)
        layout.addWidget(self._pages, 1)
        for widget in (self.message, self.progress, self.buttons):
            layout.addWidget(widget)

    def _read_contents(self) -> None:
        self.form.offer(Contents([], []))
        self._start(tr("Reading the feed…"), partial(_contents, self.form.sources))

    def _go_on(self) -> None:
        form = self.form
        if self._result:
            self.origin_known.emit(self._result.station.settings.name, self._origin)
            self.imported.emit(self._result.station)
            self.accept()
        elif place := form.place:
            ladder, connections = form.ladder.isChecked(), form.connections.isChecked()
            self._origin = Origin.of(form.sources, place.id, ladder=ladder, connections=connections)
            job = partial(
                _station, form.sources, place.id, form.date.day, form.track_layout,
                ladder=ladder, connections=connections,
            )  # fmt: skip
            self._start(tr("Importing {name}…", name=place.name), job)

    def _start(self, message: str, read: Callable[..., Contents | Imported]) -> None:
        self.read(message, lambda control: read(progress=until_stopped(control)))

    def leave(self) -> None:
        """A feed whose reading is cancelled can be asked for again as it is typed."""
        self.form.path.setModified(self.worker.busy and not self.form.has_stations)
        super().leave()

    def take(self, outcome: object) -> None:
        if isinstance(outcome, Imported):
            self._report(outcome)
            self.confirm.setFocus()
        elif isinstance(outcome, Contents):
            self.form.offer(outcome)
            self.form.stations.search.setFocus()

    def _report(self, result: Imported | None) -> None:
        self._result = result
        if result:
            settings = result.station.settings
            self.summary.setText(
                tr("{name}, {date}. Calls: {calls}, trains: {trains}, tracks: {tracks}.",
                   name=settings.name, date=settings.date, calls=result.calls,
                   trains=len(result.station.trains), tracks=result.tracks)
            )  # fmt: skip
            self.guesses.clear()
            self.guesses.addItems(result.warnings)
        self.show_state()

    def show_state(self) -> None:
        super().show_state()
        busy, reporting = self.worker.busy, self._result is not None
        self._pages.setCurrentIndex(reporting)
        self.form.setEnabled(not busy)
        self.message.setVisible(bool(self.message.text()))
        self.back.setVisible(reporting)
        self.confirm.setText(tr("Open station") if reporting else tr("Import"))
        self.confirm.setEnabled(not busy and self.form.place is not None)


def _contents(sources: Sequence[Path | Source], progress: Progress) -> Contents:
    return Sources(sources).contents(progress)


def _station(
    sources: Sequence[Path | Source],
    name: str,
    date: datetime.date,
    layout: Station | None,
    *,
    ladder: bool,
    connections: bool,
    progress: Progress,
) -> Imported:
    imported = Sources(sources).station(
        name, date, ladder=ladder and not layout, connections=connections, progress=progress
    )
    return on_layout(imported, layout)
