"""Dialogs for what the dispatcher learns: delays, closures, moves made and extra trains."""

from contextlib import suppress

from PySide6.QtWidgets import QCheckBox, QDoubleSpinBox, QLineEdit, QSpinBox, QWidget

from desk.day import decisions, hindsight, stock_orders
from desk.day.events import DelayReported, Event, TrainAdded, TrainCancelled, place_name
from desk.day.extra_trains import extra_train, lines_worked
from desk.day.finding import place_named, places, train_named
from desk.records.notes import USUAL_CAUSES
from gui.dispatch.console import Console
from gui.dispatch.fields import TimeField, choice_field, name_field, typed_choice_field
from gui.dispatch.order_dialog import OrderDialog
from gui.dispatch.wording import whereabouts
from gui.text import note
from railway.clock import DAY, HOUR, MINUTE, whole_minute
from railway.errors import InputError
from railway.station.timetable import Train
from railway.words import tr


class TrainDialog(OrderDialog):
    """An order about one train, which starts as the selected one."""

    def __init__(self, console: Console, parent: QWidget, title: str, verb: str) -> None:
        super().__init__(console, parent, title, verb)
        self.train, self.whereabouts = QLineEdit(console.selection.train or ""), note()
        self.add(tr("Train"), self.train)
        self.form.addRow("", self.whereabouts)

    def chosen_train(self) -> str:
        self.whereabouts.clear()
        if not self.train.text().strip():
            raise InputError(tr("Type the train's name or number."))
        train = train_named(self.judge, self.train.text())
        self.whereabouts.setText(whereabouts(self.judge, train))
        return train


class DelayDialog(TrainDialog):
    def __init__(self, console: Console, parent: QWidget) -> None:
        super().__init__(console, parent, tr("Report a delay"), tr("Report"))
        self.minutes = QDoubleSpinBox(minimum=-120, maximum=DAY / MINUTE, decimals=1)
        self.at_departure = QCheckBox(tr("It is kept at the platform, and leaves that late"))
        if train := console.selection.train:
            report = console.desk.situation.report(train)
            kept = decisions.is_at_platform(self.judge, train)
            self.at_departure.setChecked(kept)
            self.minutes.setValue((report.departure_delay if kept else report.delay) / MINUTE)
        self.add(tr("Minutes late"), self.minutes)
        self.add("", self.at_departure)
        self.cause = name_field(map(tr, USUAL_CAUSES))
        self.cause.setPlaceholderText(tr("If it is known"))
        self.add(tr("Cause"), self.cause)
        if train:
            self.minutes.setFocus()
            self.minutes.selectAll()

    def order(self) -> Event:
        seconds, kept = round(self.minutes.value() * MINUTE), self.at_departure.isChecked()
        report = DelayReported(self.chosen_train(), seconds, kept, self.cause.text().strip())
        hindsight.check_in_time(self.judge, report)
        return report

    def foresee(self, order: Event) -> tuple[list[str], bool]:
        assert isinstance(order, DelayReported)
        idle = hindsight.why_no_effect(self.judge, order)
        return ([idle], False) if idle else super().foresee(order)


class CancelDialog(TrainDialog):
    def __init__(self, console: Console, parent: QWidget) -> None:
        super().__init__(console, parent, tr("Cancel a train"), tr("Cancel the train"))
        self.standing = QCheckBox(tr("Its stock stands at the platform"))
        self.add("", self.standing)
        self.train.textChanged.connect(self._look)
        self._look()

    def _look(self) -> None:
        with suppress(InputError):
            self.standing.setChecked(decisions.is_at_platform(self.judge, self.chosen_train()))

    def order(self) -> Event:
        """For a train that is cancelled already, the order is that it runs again."""
        train = self.chosen_train()
        runs = not self.judge.situation.report(train).cancelled
        self.confirm.setText(tr("Cancel the train") if runs else tr("Let it run again"))
        self.standing.setEnabled(runs and train in self.judge.past.entries)
        if not runs:
            return TrainCancelled(train, cancelled=False)
        standing = self.standing.isEnabled() and self.standing.isChecked()
        return stock_orders.cancellation(self.judge, train, standing=standing)


class MoveDialog(TrainDialog):
    def __init__(self, console: Console, parent: QWidget) -> None:
        super().__init__(console, parent, tr("Record an actual move"), tr("Record"))
        train = console.selection.train
        is_in = train is not None and decisions.is_at_platform(self.judge, train)
        moves = (tr("It stopped at the platform"), False), (tr("It left"), True)
        self.leaving = choice_field(moves, is_in)
        self.time = TimeField(console.desk.situation.now or 0)
        self.add(tr("Move"), self.leaving)
        self.track = choice_field((name, name) for name in console.desk.station.track_by_name)
        self.add(tr("At"), self.time)
        self.add(tr("Track"), self.track)
        self.train.textChanged.connect(self._look)
        self._look()

    def _look(self) -> None:
        with suppress(InputError):
            self.track.setCurrentText(self.judge.call(self.chosen_train()).track)

    def order(self) -> Event:
        train, time, track = self.chosen_train(), self.time.value(), self.track.currentData()
        leaving = self.leaving.currentData()
        return hindsight.real_move(self.judge, train, time, track, leaving=leaving)


class ClosureDialog(OrderDialog):
    def __init__(self, console: Console, parent: QWidget, place: str = "") -> None:
        super().__init__(console, parent, tr("Close a track, section or line"), tr("Close it"))
        now = console.desk.situation.now or 0
        call = console.desk.evaluation.calls.get(console.selection.train or "")
        self.place = typed_choice_field(places(console.desk.station))
        if place := place or (place_name("track", call.track) if call else ""):
            self.place.setCurrentIndex(self.place.findText(place))
        self.start, self.end = TimeField(now), TimeField(whole_minute(now) + HOUR)
        self.add(tr("Place"), self.place)
        self.add(tr("From"), self.start)
        self.add(tr("Until"), self.end)
        self.open_ended = QCheckBox(tr("Until further notice"))
        self.traps = QCheckBox(tr("The train that stands there cannot leave"))
        self.add("", self.open_ended)
        self.add("", self.traps)

    def order(self) -> Event:
        kind, name = place_named(self.judge.station, self.place.currentText())
        start, end = self.start.value(), self.end.value()
        end += DAY if end < start else 0
        until = None if self.open_ended.isChecked() else end
        self.end.setEnabled(until is not None)
        self.traps.setEnabled(kind == "track")
        traps = kind == "track" and self.traps.isChecked()
        return decisions.closing(self.judge.situation, name, start, until, kind, traps=traps)


class ExtraTrainDialog(OrderDialog):
    def __init__(self, console: Console, parent: QWidget) -> None:
        super().__init__(console, parent, tr("Add an extra train"), tr("Add"))
        station, now = console.desk.station, console.desk.situation.now or 12 * HOUR
        soon = whole_minute(now) + 15 * MINUTE
        # As the next through train runs, since not every line leads to every other.
        through = [train for train in station.trains if train.from_line and train.to_line]
        like = min(through, key=lambda train: abs(train.time - soon), default=Train("", 0, 0))
        tracks = [(tr("Any free track"), None), *((name, name) for name in station.track_by_name)]
        runs = (tr("Through"), "through"), (tr("Starts here"), "starts"), (tr("Ends here"), "ends")
        self.name = QLineEdit()
        self.category = name_field(sorted({train.category for train in station.trains}))
        self.run = choice_field(runs)
        self.arrival, self.departure = TimeField(soon), TimeField(soon + 2 * MINUTE)
        self.track = choice_field(tracks)
        self.from_line, self.to_line = (
            choice_field(((name, name) for name in lines_worked(station, outbound=outbound)), usual)
            for outbound, usual in ((False, like.from_line), (True, like.to_line))
        )
        self.length = QSpinBox(maximum=5000, suffix=" m")
        self.length.setSpecialValueText(tr("Not known"))
        for name, field in (
            (tr("Train"), self.name),
            (tr("Category"), self.category),
            (tr("Runs"), self.run),
            (tr("Arrival"), self.arrival),
            (tr("Departure"), self.departure),
            (tr("Track"), self.track),
            (tr("From line"), self.from_line),
            (tr("To line"), self.to_line),
            (tr("Length"), self.length),
        ):
            self.add(name, field)

    def order(self) -> Event:
        arrives, departs = self.run.currentData() != "starts", self.run.currentData() != "ends"
        for fields, wanted in (
            ((self.arrival, self.from_line), arrives),
            ((self.departure, self.to_line), departs),
        ):
            for field in fields:
                field.setEnabled(wanted)
        if not (name := self.name.text().strip()):
            raise InputError(tr("Type the train's name or number."))
        train = Train(
            name,
            self.arrival.value() if arrives else None,
            self.departure.value() if departs else None,
            self.track.currentData(),
            self.category.text().strip(),
            self.from_line.currentText() if arrives else "",
            self.to_line.currentText() if departs else "",
            self.length.value() or None,
        )
        return extra_train(self.judge, train)

    def foresee(self, order: Event) -> tuple[list[str], bool]:
        assert isinstance(order, TrainAdded)
        lines, harmful = super().foresee(order)
        return [place_name("track", order.train.track or ""), *lines], harmful
