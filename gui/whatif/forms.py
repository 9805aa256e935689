"""The choices behind each kind of study."""

from pathlib import Path
from typing import Any

from PySide6.QtWidgets import (
    QCheckBox,
    QComboBox,
    QDoubleSpinBox,
    QFileDialog,
    QFormLayout,
    QSpinBox,
    QWidget,
)

from desk.day.days import first_clock
from desk.day.desk import Desk
from desk.fitting.lateness import fit_lateness
from desk.fitting.record import Record
from desk.fitting.sources import heard_in_captures, heard_on_days, logged_days
from desk.records.shift import Period
from desk.simulation.delays import Lateness, lateness_by_category
from desk.studies.closure_hours import ClosureHours, closure_starts
from desk.studies.days import Days
from desk.studies.hours import following, over, timetable_hours
from desk.studies.snapshot import Snapshot
from desk.studies.study import Study
from desk.studies.sweep import Pairs, Sweep, delay_steps, holding_pairs, rolling_windows, sweepable
from desk.works.planning import as_published, normal_day, timetable
from gui.dispatch.fields import choice_field
from gui.dispatch.proposal import METHOD_NAMES
from gui.text import note
from gui.whatif.fields import PeriodField, PlacesField
from railway.clock import DAY, HOUR, MINUTE
from railway.words import tr
from solver.station.methods.by_name import METHODS, Method
from storage import limits

_NORMAL_DAY = "normal day"


class Form(QWidget):
    """What every study asks: the method."""

    def __init__(self, about: str) -> None:
        super().__init__()
        self.method = choice_field(_methods())
        self.form = QFormLayout(self)
        self.form.setContentsMargins(0, 0, 0, 0)
        self.form.addRow(note(about))
        self.form.addRow(tr("Method"), self.method)

    def basis(self, desk: Desk) -> str:
        """What the study will run on, in words."""
        return tr("On the day {name}.", name=_name(desk))

    def suit(self, desk: Desk) -> None:
        """Offer what this day has."""

    def study(self, desk: Desk) -> Study[Any] | None:
        """None where the user thought better of it."""
        raise NotImplementedError


class SweepForm(Form):
    """One train late."""

    def __init__(self) -> None:
        super().__init__(tr("One proposal for each delay of one train."))
        self.train = QComboBox(editable=True, insertPolicy=QComboBox.InsertPolicy.NoInsert)
        self.first, self.last, self.step = _minutes(0), _minutes(60), _minutes(5, least=1)
        self.form.addRow(tr("Train"), self.train)
        self.form.addRow(tr("Late from"), self.first)
        self.form.addRow(tr("Late to"), self.last)
        self.form.addRow(tr("In steps of"), self.step)
        self.follows = choice_field([(tr("The train's hours"), True), (tr("The whole day"), False)])
        self.form.addRow(tr("Covering"), self.follows)

    def suit(self, desk: Desk) -> None:
        """Until one is chosen, the next train that others wait for."""
        station, chosen = desk.station, self.train.currentText()
        feeders = {connection.feeder for connection in station.connections}
        now = desk.situation.now or first_clock(station)
        trains = sorted(station.trains, key=lambda train: train.time)
        self.train.clear()
        self.train.addItems([train.name for train in trains])
        if chosen not in station.train_by_name and trains:
            chosen = min(trains, key=lambda t: (t.time <= now, t.name not in feeders)).name
        self.train.setCurrentIndex(self.train.findText(chosen))

    def study(self, desk: Desk) -> Sweep:
        train = sweepable(desk.situation, self.train.currentText().strip())
        delays = delay_steps(*(box.value() * MINUTE for box in (self.first, self.last, self.step)))
        day = over(desk.situation, None)
        if self.follows.currentData():
            day = following(day, train, delays)
        return Sweep(Snapshot.of(day, _name(desk)), train, delays, self.method.currentData())


class PairsForm(Form):
    """Two trains late."""

    def __init__(self) -> None:
        super().__init__(tr("A window every half hour, with two trains from different lines late."))
        self._hours = Period(0, DAY)
        self.period, self.late = PeriodField(self._hours), _minutes(25)
        self.form.addRow(tr("Hours"), self.period)
        self.form.addRow(tr("Both late by"), self.late)

    def suit(self, desk: Desk) -> None:
        """The whole day, until the user narrows it."""
        if (hours := timetable_hours(desk.station)) != self._hours:
            self._hours = hours
            self.period.set_period(hours)

    def study(self, desk: Desk) -> Pairs:
        period, late = self.period.period(), self.late.value() * MINUTE
        windows = rolling_windows(desk.situation, period.start, period.end)
        day = Snapshot.of(holding_pairs(desk.situation, late), _name(desk))
        return Pairs(day, windows, late, self.method.currentData())


class DaysForm(Form):
    """Simulated days."""

    def __init__(self) -> None:
        super().__init__(tr("Whole days with random delays, on top of those reported."))
        others = [(tr("Nothing"), None), *_methods(), (tr("The normal day"), _NORMAL_DAY)]
        self.against = choice_field(others, "rules")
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

    def choose_normal_day(self) -> None:
        """As what the branch is compared with."""
        self.against.setCurrentIndex(self.against.findData(_NORMAL_DAY))

    def study(self, desk: Desk) -> Days | None:
        if (lateness := self._lateness(desk)) is None:
            return None
        method: Method = self.method.currentData()
        against, runs = self.against.currentData(), (self.days.value(), self.seed.value())
        if against != _NORMAL_DAY:
            day = Snapshot.of(desk.situation, _name(desk))
            return Days(day, lateness, *runs, method, None if against == method else against)
        works, normal = as_published(desk.situation), normal_day(desk)
        # The branch's tables may have lost a category.
        lateness = lateness_by_category(normal.station) | lateness
        day = Snapshot.of(works, _name(desk))
        return Days(day, lateness, *runs, method, normal=Snapshot.of(normal))

    def _lateness(self, desk: Desk) -> dict[str, Lateness] | None:
        station = desk.station
        if self.delays.currentData() == "days" and desk.store:
            return fit_lateness(station, Record.of(heard_on_days(logged_days(desk))))
        if self.delays.currentData() == "captures":
            paths, _ = QFileDialog.getOpenFileNames(self, tr("GTFS-Realtime captures"))
            seen = Record.of(heard_in_captures(station, map(Path, paths)))
            return fit_lateness(station, seen) if paths else None
        return lateness_by_category(station)


class ClosureHoursForm(Form):
    """The least harmful hours for a closure."""

    def __init__(self) -> None:
        super().__init__(tr("The whole day is planned for each time that the closure might start."))
        self.places, self.within = PlacesField(), PeriodField(Period(6 * HOUR, 22 * HOUR))
        self.places.setMaximumHeight(7 * self.fontMetrics().height())
        self.length = QDoubleSpinBox(decimals=2, minimum=0.25, maximum=24, value=4, singleStep=0.5)
        self.length.setSuffix(f" {tr('h')}")
        self.narrow = QCheckBox(tr("Only within"))
        self.within.setEnabled(False)
        self.narrow.toggled.connect(self.within.setEnabled)
        self.form.addRow(self.places)
        self.form.addRow(tr("Closed for"), self.length)
        self.form.addRow(self.narrow, self.within)

    def basis(self, desk: Desk) -> str:
        return tr("On the timetable alone.")

    def suit(self, desk: Desk) -> None:
        self.places.offer(timetable(desk).station)

    def study(self, desk: Desk) -> ClosureHours:
        length = round(self.length.value() * HOUR / MINUTE) * MINUTE
        within = self.within.period() if self.narrow.isChecked() else Period(0, 2 * DAY)
        day, starts = Snapshot.of(timetable(desk)), closure_starts(within, length)
        return ClosureHours(day, self.places.places(), length, starts, self.method.currentData())


def _name(desk: Desk) -> str:
    return desk.store.day(desk.day_id).name if desk.store else ""


def _methods() -> list[tuple[str, Method]]:
    return [(tr(METHOD_NAMES[method]), method) for method in METHODS]


def _minutes(value: int, least: int = 0) -> QSpinBox:
    return QSpinBox(minimum=least, maximum=24 * 60, value=value, suffix=f" {tr('min')}")
