"""Starting a study, following it, and coming back to it."""

from collections.abc import Sequence
from functools import partial
from typing import Any

from PySide6.QtCore import QRectF, Qt, Signal
from PySide6.QtGui import QPainter
from PySide6.QtWidgets import (
    QHBoxLayout,
    QListWidget,
    QProgressBar,
    QSplitter,
    QTabWidget,
    QVBoxLayout,
    QWidget,
)

from desk.day.desk import Desk
from desk.naming import unused
from desk.studies.closure_hours import ClosureHours, Place
from desk.studies.keeping import delete_study, load_study, save_study, study_names
from desk.studies.running import advance
from desk.studies.study import Progress
from gui.dispatch.fields import choice_field
from gui.errors import reporting_errors
from gui.export import A4_LANDSCAPE, Page, report_pages, view_page
from gui.parts import button, confirmed, heading, row
from gui.tables.view import TableView
from gui.text import label, menu_text, note
from gui.theme import LIGHT
from gui.whatif.charts import StudyChart
from gui.whatif.findings import FindingsPage, Papers, show_table
from gui.whatif.forms import ClosureHoursForm, DaysForm, Form, PairsForm, SweepForm
from gui.worker import Control, Worker
from railway.clock import HOUR
from railway.words import tr
from storage.database.store import Store


class StudiesPage(FindingsPage):
    """Each run is saved as it ends, so a study that is cancelled or cut off can be resumed."""

    # The user wants the works of a study planned: the station's name, the places and the period.
    works_chosen = Signal(str, object, object)

    def __init__(self, store: Store) -> None:
        super().__init__()
        self._store = store
        self._desk: Desk | None = None
        # The study in view, and the name of the one that is running.
        self.shown: Progress[Any] | None = None
        self._running = ""
        self.jobs: int | None = None
        self._days_form, self._hours_form = DaysForm(), ClosureHoursForm()
        self.forms: dict[str, Form] = {
            tr("One train late"): SweepForm(),
            tr("Two trains late"): PairsForm(),
            tr("Simulated days"): self._days_form,
            tr("Least harmful hours"): self._hours_form,
        }
        self.kind = choice_field((name, name) for name in self.forms)
        self.kind.setAccessibleName(tr("Kind of study"))
        self.basis, self.saved = note(), QListWidget()
        self.saved.setWordWrap(True)
        self.saved.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.start = button(tr("Start"), self._start)
        self.cancel = button(tr("Cancel"), self._cancel)
        self.resume = button(tr("Resume"), self._resume)
        self.plan_works = button(tr("Plan these hours"), self._choose_works)
        self.plan_works.setToolTip(tr("Those of the selected row, or else the least harmful"))
        self.delete = button(tr("Delete"), self._delete)
        self.title, self.findings = heading(), label(wrap=True)
        self.hours = note()
        self.progress = QProgressBar(format="%v / %m")
        self.progress.setMaximumWidth(200)
        self.chart, self.tables = StudyChart(), QTabWidget(documentMode=True, tabBarAutoHide=True)
        self._worker = Worker(self)
        self._lay_out()
        self._worker.progressed.connect(self._take_result)
        self._worker.busy_changed.connect(self._enable)
        self.saved.currentTextChanged.connect(self._open)
        self._list(None)

    def base_on(self, desk: Desk | None) -> None:
        self._desk = desk
        if desk:
            for form in self.forms.values():
                form.suit(desk)
        self._show_form()
        self._enable()

    def offer_simulation(self) -> None:
        """Set the form for simulating the branch against the normal day."""
        self._days_form.choose_normal_day()
        self._offer(self._days_form)

    def offer_search(self, places: Sequence[Place], length: int) -> None:
        """Set the form for finding the least harmful hours."""
        self._hours_form.places.tick(places)
        self._hours_form.length.setValue(length / HOUR)
        self._offer(self._hours_form)

    def papers(self) -> Papers:
        """The chart, and then the tables. The one in view comes first in a file."""
        assert self.shown is not None
        progress, tables = self.shown, self.shown.tables()
        tables.insert(0, tables.pop(self.tables.currentIndex()))
        chart = Page(partial(_paint_chart, progress), footer=progress.study.title)
        pages = [chart, *report_pages(progress.report(), A4_LANDSCAPE)]
        return Papers(progress.study.title, tables, pages)

    def _offer(self, form: Form) -> None:
        self.kind.setCurrentIndex(list(self.forms.values()).index(form))
        self.start.setFocus()

    def _show_form(self) -> None:
        for name, form in self.forms.items():
            form.setVisible(name == self.kind.currentData())
        chosen = self.forms[self.kind.currentData()]
        self.basis.setText(chosen.basis(self._desk) if self._desk else "")

    def _lay_out(self) -> None:
        self.kind.currentIndexChanged.connect(self._show_form)
        side = QWidget()
        side.setFixedWidth(self.fontMetrics().horizontalAdvance("0") * 40)
        left = QVBoxLayout(side)
        left.setContentsMargins(0, 0, 8, 0)
        for widget in (label(tr("New study"), bold=True), self.kind, *self.forms.values()):
            left.addWidget(widget)
        left.addWidget(self.basis)
        left.addWidget(self.start)
        left.addSpacing(8)
        left.addWidget(label(tr("Kept studies"), bold=True))
        left.addWidget(self.saved, 1)
        running = self.progress, self.cancel, self.resume
        top = row(self.title, *running, self.plan_works, self.print, self.export, self.delete)
        top.setStretch(0, 1)
        results = QSplitter(Qt.Orientation.Vertical, childrenCollapsible=False)
        results.addWidget(self.chart)
        results.addWidget(self.tables)
        results.setSizes([1200, 800])
        right = QVBoxLayout()
        right.addLayout(top)
        right.addWidget(self.hours)
        right.addWidget(self.findings)
        right.addWidget(results, 1)
        layout = QHBoxLayout(self)
        layout.addWidget(side)
        layout.addLayout(right, 1)
        self._show_form()

    @property
    def _name(self) -> str:
        item = self.saved.currentItem()
        return item.text() if item else ""

    def _list(self, chosen: str | None) -> None:
        names = study_names(self._store)
        self.saved.clear()
        self.saved.addItems(names)
        self.saved.setCurrentRow(names.index(chosen) if chosen in names else 0)
        if not names:
            self._show(None)

    def _open(self, name: str) -> None:
        progress = None
        if name:
            with reporting_errors():
                progress = load_study(self._store, name)
        self._show(progress)

    def _start(self) -> None:
        assert self._desk is not None
        if study := self.forms[self.kind.currentData()].study(self._desk):
            name = unused(study.title, study_names(self._store))
            save_study(self._store, name, Progress(study))
            self._list(name)
            self._resume()

    def _resume(self) -> None:
        if self.shown:
            self._running = self._name
            self.cancel.setEnabled(True)
            self._worker.start(partial(_run, self.shown, self.jobs))

    def _cancel(self) -> None:
        self.cancel.setEnabled(False)
        self._worker.cancel()

    def _take_result(self, progress: Progress[Any]) -> None:
        with reporting_errors():
            save_study(self._store, self._running, progress)
            if self._name == self._running:
                self._show(progress)
            return
        self._cancel()

    def _show(self, progress: Progress[Any] | None) -> None:
        self.shown = progress
        self.title.setText(progress.study.title if progress else tr("Studies"))
        findings = progress.findings() if progress else [tr("Choose a study and start it.")]
        self.findings.setText(" ".join(findings))
        self.hours.setText(progress.subtitle() if progress else "")
        self.chart.draw(progress)
        tables = progress.tables() if progress else []
        while self.tables.count() < len(tables):
            self.tables.addTab(TableView(tr("Nothing to show yet.")), "")
        for index in range(self.tables.count()):
            self.tables.setTabVisible(index, index < len(tables))
        for index, table in enumerate(tables):
            view = self.tables.widget(index)
            assert isinstance(view, TableView)
            show_table(view, table)
            self.tables.setTabText(index, menu_text(table.title))
        self.tables.setVisible(bool(tables))
        if progress:
            self.progress.setMaximum(progress.study.runs)
            self.progress.setValue(len(progress.results))
        self._enable()

    def _enable(self) -> None:
        shown, busy = self.shown, self._worker.busy
        self.start.setEnabled(self._desk is not None and not busy)
        self.cancel.setVisible(busy)
        self.resume.setVisible(bool(shown and shown.remaining) and not busy)
        self.progress.setVisible(bool(shown and shown.remaining))
        self.offer_papers(bool(shown and shown.results))
        is_search = shown is not None and isinstance(shown.study, ClosureHours)
        self.plan_works.setVisible(bool(shown and is_search and not shown.remaining))
        self.delete.setEnabled(bool(self._name) and not (busy and self._name == self._running))

    def _choose_works(self) -> None:
        assert self.shown is not None
        study, view = self.shown.study, self.tables.widget(0)
        assert isinstance(study, ClosureHours)
        assert isinstance(view, TableView)
        run = study.ranking(self.shown.results)[view.selected_key or 0]
        self.works_chosen.emit(study.day.name, study.places, study.period(run))

    def _delete(self) -> None:
        if confirmed(self, tr("Delete the study {name}?", name=self._name)):
            delete_study(self._store, self._name)
            self._list(None)


def _run(progress: Progress[Any], jobs: int | None, job: Control) -> None:
    for further in advance(progress, jobs, stop=job.stop):
        job.report(further)


def _paint_chart(progress: Progress[Any], painter: QPainter, area: QRectF) -> None:
    chart = StudyChart(LIGHT)
    chart.setAttribute(Qt.WidgetAttribute.WA_DontShowOnScreen)
    chart.resize(1040, 620)
    try:
        chart.show()
        chart.draw(progress)
        chart.settle()
        view_page(chart, progress.study.title, progress.subtitle()).paint(painter, area)
    finally:
        chart.hide()
        chart.deleteLater()
