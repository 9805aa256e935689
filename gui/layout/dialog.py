"""Importing a track layout: read a map, pick the station, look it over, and open it."""

from collections.abc import Callable
from difflib import get_close_matches
from pathlib import Path
from typing import NamedTuple

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QCheckBox, QVBoxLayout, QWidget

from desk.layout import Corrections, MappedStation, lay_out
from gui.dialog import ReadingDialog
from gui.layout.review import Review
from gui.layout.source_form import SourceForm
from gui.parts import confirmed, row, thin_bar
from gui.text import menu_text
from gui.worker import Control
from railway.layout.fitting.fit import Fitted
from railway.layout.place import station_names
from railway.layout.survey import Survey
from railway.layout.track_plan import TrackPlan
from railway.station.model import Station
from railway.words import tr
from storage.osm.read import fetch_map, read_map


class _Draft(NamedTuple):
    mapped: MappedStation
    corrections: Corrections
    plan: TrackPlan
    fitted: Fitted


class LayoutDialog(ReadingDialog):
    """`timetable` is the open station, whose trains may be fitted to the layout."""

    # The `Station`, once the user has looked it over and wants it.
    imported = Signal(object)
    enter_confirms = False

    def __init__(self, parent: QWidget | None = None, timetable: Station | None = None) -> None:
        super().__init__(parent, tr("Import a track layout from OpenStreetMap"), thin_bar())
        self.resize(1180, 700)
        self._timetable = timetable
        self._survey: Survey | None = None
        self._draft: _Draft | None = None
        self.form, self.review = SourceForm(), Review()
        name = timetable.settings.name if timetable else ""
        self.fit = QCheckBox(menu_text(tr("Fit the trains of {name} to it", name=name)))
        self.confirm = self.add_button(tr("Open station"), self._open)
        layout = QVBoxLayout(self)
        layout.addWidget(self.form)
        layout.addWidget(self.review, 1)
        layout.addWidget(self.message)
        layout.addWidget(self.progress)
        layout.addLayout(row(self.fit, None, self.buttons))
        self.fit.setVisible(bool(timetable and timetable.trains))

        self.form.file_chosen.connect(self._read_file)
        self.form.fetch_requested.connect(self._fetch)
        self.form.station_chosen.connect(self._find_station)
        self.review.corrected.connect(self._correct)
        self.fit.toggled.connect(lambda: self._draft and self._correct(self._draft.corrections))
        self.show_state()

    def _read_file(self) -> None:
        path = Path(self.form.path.text().strip())
        self.read(tr("Reading the map…"), lambda _: read_map(path))

    def _fetch(self) -> None:
        address, name = self.form.address.text().strip(), self.form.name
        question = tr("Ask {address} for the railway round {name}?", address=address, name=name)
        if not name:
            self.message.say(tr("Name the station first."), "conflict")
        elif confirmed(self, question):
            self.read(tr("Fetching the map…"), lambda job: fetch_map(address, name, job.stop))

    def _find_station(self) -> None:
        if (survey := self._survey) and (name := self.form.name):
            self._work_out(lambda: MappedStation(survey, name), Corrections())

    def _correct(self, corrections: Corrections) -> None:
        if draft := self._draft:
            self._work_out(lambda: draft.mapped, corrections)

    def _work_out(self, find: Callable[[], MappedStation], corrections: Corrections) -> None:
        timetable = self._timetable if self.fit.isChecked() else None

        def drafted(_: Control) -> _Draft:
            mapped = find()
            plan = mapped.plan(corrections)
            return _Draft(mapped, corrections, plan, lay_out(plan, timetable))

        self.read(tr("Following the rails…"), drafted)

    def take(self, outcome: object) -> None:
        if isinstance(outcome, Survey):
            self._survey, self._draft = outcome, None
            self.form.offer(names := station_names(outcome))
            self.form.station.setFocus()
            self.message.say(tr("Now choose the station."), "muted")
            if self.form.name:
                self._find_station()
            elif self._timetable:
                self.form.suggest(get_close_matches(self._timetable.settings.name, names, n=1))
        elif isinstance(outcome, _Draft):
            self._draft = outcome
            self.message.say(_summary(outcome.fitted.station))
        # After a correction that was refused, this puts back what stood before.
        if draft := self._draft:
            self.review.display(draft.plan, draft.corrections, draft.fitted.guesses)
            self.fit.blockSignals(True)
            self.fit.setChecked(bool(draft.fitted.station.trains))
            self.fit.blockSignals(False)

    def _open(self) -> None:
        if self._draft:
            self.imported.emit(self._draft.fitted.station)
            self.accept()

    def show_state(self) -> None:
        super().show_state()
        self.form.show_station.setEnabled(self._survey is not None)
        self.review.setEnabled(self._draft is not None)
        self.confirm.setEnabled(self._draft is not None and not self.worker.busy)


def _summary(station: Station) -> str:
    counts = tr(
        "Tracks: {tracks}, lines: {lines}, sidings: {sidings}, routes: {routes}, trains: {trains}.",
        tracks=len(station.tracks), lines=len(station.lines), sidings=len(station.sidings),
        routes=len(station.routes), trains=len(station.trains),
    )  # fmt: skip
    return f"{counts} {station.settings.note}"
