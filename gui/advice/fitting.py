"""Figures fitted to records of real running, offered and never imposed."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator
from pathlib import Path

from PySide6.QtWidgets import (
    QFileDialog,
    QTabWidget,
    QVBoxLayout,
    QWidget,
)

from desk.advice.weights import revise_station
from desk.day.desk import Desk
from desk.fitting.fit import Fit, fit_record, with_leipzig_errors
from desk.fitting.record import Record
from desk.fitting.report import summary, trial_lines
from desk.fitting.sources import heard_in_files, heard_on_days, logged_days
from gui.dialog import Dialog
from gui.parts import button, row, thin_bar
from gui.tables.view import Cell, TableView, Value
from gui.text import label, note
from gui.worker import Control, Worker
from railway.clock import minutes
from railway.errors import Fault
from railway.station.estimate_errors import ErrorTable
from railway.station.model import Station
from railway.words import tr
from storage.estimates import Heard

_FAULTS_SHOWN = 3


class FittingDialog(Dialog):
    """Fits on a worker, shows the tables as they would be, and writes them only when told to."""

    def __init__(self, desk: Desk, parent: QWidget | None = None) -> None:
        super().__init__(parent, tr("Learn from records"))
        self.desk = desk
        self._revise: Callable[[Station], Station] | None = None
        self._faults: list[Fault] = []
        self.from_files = button(tr("From files…"), self._fit_files)
        self.from_days = button(tr("From this station's days"), self._fit_days)
        self.from_leipzig = button(tr("Take Leipzig's errors"), self._take_leipzig)
        self.report, self.warnings = label(wrap=True), note(tone="late")
        self.progress = thin_bar()
        empty = tr("No rows.")
        self.errors, self.lateness, self.tracks = (TableView(empty) for _ in range(3))
        self.use = self.add_button(tr("Use these figures"), self._apply)
        self._lay_out()
        self.worker = Worker(self)
        self.worker.busy_changed.connect(self.progress.setVisible)
        self.worker.finished.connect(self._show_fit)
        self.worker.failed.connect(self._show_in_use)
        self.finished.connect(self.worker.shut_down)
        self.progress.hide()
        self._show_in_use()

    def _lay_out(self) -> None:
        tabs = QTabWidget()
        errors = QWidget()
        errors_layout = QVBoxLayout(errors)
        errors_layout.addWidget(note(tr(
            "By the estimate: the minutes that are added to it, at most, by 10%, 50% and 90% of"
            " trains. The lead is the time left until the planned time."
        )))  # fmt: skip
        errors_layout.addWidget(self.errors)
        tabs.addTab(errors, tr("Errors of estimates"))
        tabs.addTab(self.lateness, tr("Lateness"))
        tabs.addTab(self.tracks, tr("Preferred tracks"))
        layout = QVBoxLayout(self)
        layout.setSpacing(10)
        layout.addLayout(row(self.from_files, self.from_days, self.from_leipzig, None))
        for widget in (self.progress, self.report, self.warnings):
            layout.addWidget(widget)
        layout.addWidget(tabs, 1)
        layout.addWidget(self.buttons)
        self.resize(860, 620)

    def _fit_files(self) -> None:
        kinds = f"{tr('Records of estimates')} (*.csv *.gz *.tsv *.txt);;{tr('All files')} (*)"
        paths, _ = QFileDialog.getOpenFileNames(self, tr("Records of estimates"), "", kinds)
        if paths:
            self._faults = []
            self._fit(heard_in_files(map(Path, paths), self._faults))

    def _fit_days(self) -> None:
        self._faults = []
        self._fit(heard_on_days(logged_days(self.desk)))

    def _fit(self, rows: Iterable[Heard]) -> None:
        station = self.desk.station

        def job(control: Control) -> Fit:
            return fit_record(station, Record.of(_until_stopped(rows, control)))

        self._offer(None, [tr("Reading the records…")])
        self.worker.start(job)

    def _take_leipzig(self) -> None:
        self.worker.abandon()
        self._offer(with_leipzig_errors, [tr(
            "These errors were fitted to Deutsche Bahn's departure boards at Leipzig Hbf, March to"
            " May 2026. Estimates on your railway may be better or worse."
        )])  # fmt: skip

    def _show_in_use(self) -> None:
        self._offer(None, [tr(
            "Perron learns how wrong estimates tend to be, how late each category runs, and which"
            " tracks trains are moved to. Below are the figures in use."
        )])  # fmt: skip

    def _show_fit(self, fit: Fit) -> None:
        warnings = *map(str, self._faults[:_FAULTS_SHOWN]), *fit.warnings
        self._offer(fit.applied_to, [summary(fit), *trial_lines(fit.trial)], warnings)

    def _offer(
        self,
        revise: Callable[[Station], Station] | None,
        lines: Iterable[str],
        warnings: Iterable[str] = (),
    ) -> None:
        self._revise = revise
        station = revise(self.desk.station) if revise else self.desk.station
        self.use.setEnabled(station != self.desk.station)
        self.report.setText("\n".join(lines))
        self.warnings.setText("\n".join(warnings))
        self.warnings.setVisible(bool(self.warnings.text()))
        _show_errors(self.errors, station)
        _show_lateness(self.lateness, station)
        _show_tracks(self.tracks, station)

    def _apply(self) -> None:
        assert self._revise is not None
        revise_station(self.desk, self._revise)
        self.accept()


def _until_stopped(rows: Iterable[Heard], control: Control) -> Iterator[Heard]:
    for heard in rows:
        if control.stop.is_set():
            raise InterruptedError
        yield heard


def _show_errors(view: TableView, station: Station) -> None:
    table = ErrorTable(station.estimate_errors)
    header = (
        tr("Lead, min"),
        *(tr("From {minutes} min", minutes=minutes(e)) for e in table.estimates),
    )
    rows = [
        [
            Cell(minutes(lead), lead),
            *(Cell(" / ".join(map(minutes, table.spread(lead, each)))) for each in table.estimates),
        ]
        for lead in reversed(table.leads)
    ]
    view.set_rows(header, rows)


def _show_lateness(view: TableView, station: Station) -> None:
    rows: list[list[Value]] = [
        [each.name, Cell(f"{each.late_share:.0%}", each.late_share), Cell(minutes(mean), mean), ""]
        for each in station.categories
        if each.late_share is not None and (mean := each.mean_delay) is not None
    ]
    view.set_rows((tr("Category"), tr("Late"), tr("Mean delay, min"), ""), rows)


def _show_tracks(view: TableView, station: Station) -> None:
    """The best first, for each planned track and category."""
    ranked: dict[tuple[str, str], list[str]] = defaultdict(list)
    for each in sorted(station.preferences, key=lambda each: -each.value):
        if each.planned_track and not each.train:
            ranked[each.planned_track, each.category].append(f"{each.track} ({each.value:.2f})")
    places = list(station.track_by_name)
    rows = [
        [planned, category or tr("Any"), ", ".join(ranked[planned, category])]
        for planned, category in sorted(ranked, key=lambda key: (places.index(key[0]), key[1]))
    ]
    view.set_rows((tr("Planned track"), tr("Category"), tr("Other tracks")), rows)
