"""The choices behind each kind of study."""

from pathlib import Path
from typing import Any

from PySide6.QtWidgets import QComboBox, QFileDialog, QFormLayout, QSpinBox, QWidget

from desk.day.desk import Desk
from desk.fitting.lateness import fit_lateness
from desk.fitting.record import Record
from desk.fitting.sources import heard_in_captures, heard_on_days, logged_days
from desk.simulation.delays import Lateness, lateness_by_category
from desk.studies.days import Days
from desk.studies.snapshot import Snapshot
from desk.studies.study import Study
from desk.studies.sweep import Pairs, Sweep, delay_steps, rolling_windows, sweepable
from gui.dispatch.fields import TimeField, choice_field
from gui.dispatch.proposal import METHOD_NAMES
from gui.text import note
from railway.clock import HOUR, MINUTE
from railway.words import tr
from solver.station.methods.by_name import Method
from storage import limits


class Form(QWidget):
    def __init__(self, about: str) -> None:
        super().__init__()
        self.method = choice_field((tr(name), method) for method, name in METHOD_NAMES.items())
        self.form = QFormLayout(self)
        self.form.setContentsMargins(0, 0, 0, 0)
        self.form.addRow(note(about))
        self.form.addRow(tr("Method"), self.method)

    def suit(self, desk: Desk) -> None:
        """Offer what this day has."""

    def study(self, desk: Desk) -> Study[Any] | None:
        """None where the user thought better of it."""
        raise NotImplementedError


class SweepForm(Form):
    def __init__(self) -> None:
        super().__init__(tr("One proposal for each delay of one train."))
        self.train = QComboBox(editable=True, insertPolicy=QComboBox.InsertPolicy.NoInsert)
        self.first, self.last, self.step = _minutes(0), _minutes(60), _minutes(5, least=1)
        self.form.addRow(tr("Train"), self.train)
        self.form.addRow(tr("Late from"), self.first)
        self.form.addRow(tr("Late to"), self.last)
        self.form.addRow(tr("In steps of"), self.step)

    def suit(self, desk: Desk) -> None:
        """Until one is chosen, the next train that others wait for."""
        station, chosen = desk.station, self.train.currentText()
        feeders = {connection.feeder for connection in station.connections}
        now = desk.situation.now or 0
        trains = sorted(station.trains, key=lambda train: train.time)
        self.train.clear()
        self.train.addItems([train.name for train in trains])
        if chosen not in station.train_by_name and trains:
            chosen = min(trains, key=lambda t: (t.time <= now, t.name not in feeders)).name
        self.train.setCurrentIndex(self.train.findText(chosen))

    def study(self, desk: Desk) -> Sweep:
        train = sweepable(desk.situation, self.train.currentText().strip())
        delays = delay_steps(*(box.value() * MINUTE for box in (self.first, self.last, self.step)))
        return Sweep(Snapshot.of(desk.situation), train, delays, self.method.currentData())


class PairsForm(Form):
    def __init__(self) -> None:
        super().__init__(tr("A window every half hour, with two trains from different lines late."))
        self.start, self.end, self.late = TimeField(5 * HOUR), TimeField(10 * HOUR), _minutes(25)
        self.form.addRow(tr("Start"), self.start)
        self.form.addRow(tr("End"), self.end)
        self.form.addRow(tr("Both late by"), self.late)

    def study(self, desk: Desk) -> Pairs:
        windows = rolling_windows(desk.situation, self.start.value(), self.end.value())
        late = self.late.value() * MINUTE
        return Pairs(Snapshot.of(desk.situation), windows, late, self.method.currentData())


class DaysForm(Form):
    def __init__(self) -> None:
        super().__init__(tr("Whole days with random delays, on top of those reported."))
        others = [(tr(name), method) for method, name in METHOD_NAMES.items()]
        self.against = choice_field([(tr("Nothing"), None), *others], "rules")
        self.days = QSpinBox(minimum=1, maximum=limits.STUDY_RUNS, value=30)
        self.seed = QSpinBox(maximum=limits.NUMBER, value=1)
        self.delays = choice_field(
            [
                (tr("As set per category"), "categories"),
                (tr("Fitted to recorded days"), "days"),
                (tr("Fitted to captures…"), "captures"),
            ]
        )
        self.form.addRow(tr("Compare with"), self.against)
        self.form.addRow(tr("Days"), self.days)
        self.form.addRow(tr("Seed"), self.seed)
        self.form.addRow(tr("Delays"), self.delays)

    def study(self, desk: Desk) -> Days | None:
        if (lateness := self._lateness(desk)) is None:
            return None
        method: Method = self.method.currentData()
        against = None if self.against.currentData() == method else self.against.currentData()
        day = Snapshot.of(desk.situation)
        return Days(day, lateness, self.days.value(), self.seed.value(), method, against)

    def _lateness(self, desk: Desk) -> dict[str, Lateness] | None:
        station = desk.station
        if self.delays.currentData() == "days" and desk.store:
            return fit_lateness(station, Record.of(heard_on_days(logged_days(desk))))
        if self.delays.currentData() == "captures":
            paths, _ = QFileDialog.getOpenFileNames(self, tr("GTFS-Realtime captures"))
            seen = Record.of(heard_in_captures(station, map(Path, paths)))
            return fit_lateness(station, seen) if paths else None
        return lateness_by_category(station)


def _minutes(value: int, least: int = 0) -> QSpinBox:
    return QSpinBox(minimum=least, maximum=24 * 60, value=value, suffix=f" {tr('min')}")
