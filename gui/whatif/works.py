"""Planning for works: what is closed and when, the day's new plan, and what to do with it."""

from collections.abc import Sequence
from functools import partial

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QHBoxLayout, QSplitter, QStackedWidget, QVBoxLayout, QWidget

from desk.advice.proposal import Proposal, propose
from desk.day.desk import Desk
from desk.day.stock_orders import cancellation
from desk.records.shift import Period, day_title
from desk.studies.closure_hours import Place
from desk.studies.comparing import Compared, compared
from desk.studies.hours import first_of_note
from desk.works.changes import WorksPlan
from desk.works.handover import handover
from desk.works.planning import clear_plan, normal_day, start_works, timetable
from gui.errors import reporting_errors
from gui.export import A4_LANDSCAPE, report_pages
from gui.parts import button, confirmed, heading, row, thin_bar
from gui.records.occupation import chart_pages
from gui.tables.view import TableView
from gui.text import label, note, tooltip
from gui.timeline.chart import Chart
from gui.timeline.view import TimelineView
from gui.whatif.fields import PeriodField, PlacesField
from gui.whatif.findings import FindingsPage, Papers, show_table
from gui.worker import Control, Worker
from gui.workspace import Shift
from railway.clock import HOUR, MINUTE
from railway.errors import InputError
from railway.running.situation import Situation
from railway.words import tr
from solver.search import Limits

_PLAN_SECONDS, _NORMAL_SECONDS = 30, 10


class WorksForm(QWidget):
    """What is closed, and when."""

    def __init__(self) -> None:
        super().__init__()
        self.setMaximumWidth(self.fontMetrics().horizontalAdvance("0") * 30)
        self.places, self.period = PlacesField(), PeriodField(Period(8 * HOUR, 22 * HOUR))
        self.basis = note()
        self.column = QVBoxLayout(self)
        self.column.setContentsMargins(0, 0, 8, 0)
        for widget in (label(tr("New works"), bold=True), self.basis, self.places, self.period):
            self.column.addWidget(widget)


class WorksPage(FindingsPage):
    """It makes a branch for new works, and shows whichever branch is open as a works plan."""

    branch_made = Signal(int)
    simulation_wanted = Signal()
    # The places, and for how many seconds they are to be closed.
    search_wanted = Signal(object, int)

    def __init__(self, shift: Shift) -> None:
        super().__init__()
        self._shift = shift
        self._desk: Desk | None = None
        # The same desk, if it is a branch's. No other is ever planned or changed.
        self._branch: Desk | None = None
        self._normal: Compared | None = None
        self.shown: WorksPlan | None = None
        self.form = WorksForm()
        self.start = button(tr("Plan the works"), self._start)
        self.search = button(tr("Find the least harmful hours…"), self._search)
        self.propose = QAction(tr("Propose"), self)
        self.propose.setShortcut("F5")
        self.propose.setToolTip(tr("Plan the whole day of this branch afresh"))
        self.cancel = QAction(tr("Cancel"), self, enabled=False)
        self.cancel.setToolTip(tr("End the search, and take the best plan so far"))
        self.simulate = button(tr("Simulate…"), self.simulation_wanted.emit)
        self.simulate.setToolTip(tr("Against the normal day, with the same delays"))
        self.take = button(tr("Take to the desk…"), self._take_to_desk)
        self.withdraw = button(tr("Cancel them and plan again"), self._cancel_shut_out)
        self.title, self.hours, self.warnings, self.notes = (
            heading(),
            label(wrap=True),
            note(),
            note(),
        )
        self.figures, self.changes = TableView(), TableView(tr("No train changes."))
        self.timeline, self.progress, self._results = TimelineView(), thin_bar(), QStackedWidget()
        self._planner, self._judge = Worker(self), Worker(self)
        self._lay_out()
        self._connect()
        self._show(None)

    @property
    def busy(self) -> bool:
        """Whether a plan is being made or judged."""
        return self._planner.busy or self._judge.busy

    def base_on(self, desk: Desk | None) -> None:
        """The open branch, or with none the live day. A search for another branch is dropped."""
        if desk is not self._desk:
            self._planner.abandon()
            self._judge.abandon()
            is_branch = desk and self._shift.store.day(desk.day_id).kind == "what-if"
            self._desk, self._branch = desk, desk if is_branch else None
            self._show(None)
        if desk:
            station = timetable(desk).station
            self.form.places.offer(station)
            self.form.basis.setText(
                tr("On the timetable of {station}.", station=station.settings.name.rstrip("."))
            )
        if not self._planner.busy:
            self._look()

    def plan_works(self, station: str, places: Sequence[Place], period: Period) -> None:
        """Fill in the form, and plan."""
        if self._desk is None or self._desk.station.settings.name != station:
            raise InputError(tr("First open a day or a branch of {station}.", station=station))
        self.form.places.tick(places)
        self.form.period.set_period(period)
        self._start()

    def papers(self) -> Papers:
        """The list of changes, and then the occupation plan for the hours that it touches."""
        assert self.shown is not None
        plan, report = self.shown, self.shown.report()
        chart = Chart(plan.works.situation, plan.works.evaluation)
        pictures = chart_pages(chart, plan.title, plan.hours_touched) if plan.hours_touched else []
        return Papers(plan.title, plan.tables(), [*report_pages(report, A4_LANDSCAPE), *pictures])

    def _lay_out(self) -> None:
        self.form.column.addWidget(self.start)
        self.form.column.addWidget(self.search)
        self.figures.setFixedHeight(5 * self.fontMetrics().height() + 26)
        views = QSplitter(Qt.Orientation.Vertical, childrenCollapsible=False)
        views.addWidget(self.timeline)
        views.addWidget(self.changes)
        views.setSizes([1200, 800])
        warnings = row(self.warnings, self.withdraw)
        warnings.setStretch(0, 1)
        plan = QWidget()
        below = QVBoxLayout(plan)
        below.setContentsMargins(0, 0, 0, 0)
        below.addLayout(warnings)
        below.addWidget(self.figures)
        below.addWidget(views, 1)
        below.addWidget(self.notes)
        self._results.addWidget(QWidget())
        self._results.addWidget(plan)
        top = row(self.title, self.simulate, self.print, self.export, self.take)
        top.setStretch(0, 1)
        right = QVBoxLayout()
        right.addLayout(top)
        right.addWidget(self.hours)
        right.addWidget(self.progress)
        right.addWidget(self._results, 1)
        layout = QHBoxLayout(self)
        layout.addWidget(self.form)
        layout.addLayout(right, 1)

    def _connect(self) -> None:
        self.addAction(self.propose)
        self.propose.triggered.connect(self._plan)
        self.cancel.triggered.connect(self._planner.cancel)
        self._planner.finished.connect(self._accept)
        self._judge.finished.connect(self._show)
        for worker in (self._planner, self._judge):
            worker.busy_changed.connect(self._enable)
        self.changes.key_selected.connect(self._reveal)
        self.timeline.clicked.connect(self._select)

    def _start(self) -> None:
        assert self._desk is not None
        store, places, period = (
            self._shift.store,
            self.form.places.places(),
            self.form.period.period(),
        )
        station = store.day(self._desk.day_id).station_id
        self.branch_made.emit(start_works(store, station, places, period, self._shift.author))
        self._plan()

    def _search(self) -> None:
        period = self.form.period.period()
        self.search_wanted.emit(self.form.places.places(), period.end - period.start)

    def _plan(self) -> None:
        assert self._branch is not None
        with reporting_errors():
            self._judge.abandon()
            clear_plan(self._branch)
            self._planner.start(partial(_propose, self._branch.situation, self._branch.basis))
            self._show(None)

    def _accept(self, answer: tuple[Proposal, str]) -> None:
        assert self._branch is not None
        with reporting_errors():
            if self._branch.offer(*answer) and self._branch.pending:
                self._branch.accept()
        self._look()

    def _look(self) -> None:
        if desk := self._branch:
            name, normal = self._shift.store.day(desk.day_id).name, normal_day(desk)
            known = self._normal if self._normal and self._normal.situation == normal else normal
            self._judge.start(partial(_judge, name, desk.situation, desk.proposal, known))

    def _cancel_shut_out(self) -> None:
        assert self._branch is not None
        assert self.shown is not None
        clear_plan(self._branch)
        for train in self.shown.shut_out:
            self._branch.record(cancellation(self._branch.judge, train))
        self._plan()

    def _take_to_desk(self) -> None:
        assert self._branch is not None
        if (live := self._shift.desk) is None:
            raise InputError(tr("Open a day first."))
        question = tr("Take these works and their plan to {day}?", day=day_title(live))
        if confirmed(
            self, " ".join((question, *handover(self._branch.situation, live.situation).lines()))
        ):
            # The live day may have run on while the question stood.
            handover(self._branch.situation, live.situation).record_on(live)
            self.hours.setText(tr("The works are on the desk of {day}.", day=day_title(live)))

    def _show(self, plan: WorksPlan | None) -> None:
        is_first, self.shown = self.shown is None, plan
        self._results.setCurrentIndex(plan is not None)
        self._enable()
        if plan is None:
            return
        self._normal, warnings = plan.normal, list(plan.warnings())
        self.warnings.say(" ".join(warnings), "conflict")
        self.warnings.setVisible(bool(warnings))
        self.withdraw.setVisible(bool(plan.shut_out))
        self.notes.setText(" ".join(plan.footnotes[:3]))
        self.notes.setToolTip(tooltip(*plan.footnotes))
        show_table(self.figures, plan.figures())
        show_table(
            self.changes, plan.changes, [record["train"] for record in plan.changes.records()]
        )
        self.timeline.show_day(plan.works.situation, plan.works.evaluation)
        if is_first:
            start = first_of_note([plan.works.situation]) - 15 * MINUTE
            self.timeline.show_span(start, start + 90 * MINUTE)

    def _enable(self) -> None:
        plan, branch = self.shown, self._branch
        self.title.setText(day_title(branch) if branch else tr("Planning for works"))
        about = tr("Tick what is closed and give its hours, to get a new plan for the whole day.")
        self.hours.setText(
            plan.subtitle if plan else tr("Planning the whole day…") if self.busy else about
        )
        self.progress.setVisible(self.busy)
        self.form.setEnabled(self._desk is not None)
        self.propose.setEnabled(branch is not None and not self._planner.busy)
        self.cancel.setEnabled(self._planner.busy)
        is_ready = plan is not None and not self.busy
        self.offer_papers(is_ready)
        for each in (self.simulate, self.take, self.withdraw):
            each.setEnabled(is_ready)

    def _reveal(self, train: str) -> None:
        self.timeline.set_selected((train,))
        self.timeline.reveal(train)

    def _select(self, trains: tuple[str, ...]) -> None:
        self.timeline.set_selected(trains)
        self.changes.select(trains[0] if trains else None)


def _propose(situation: Situation, basis: str, job: Control) -> tuple[Proposal, str]:
    return propose(situation, limits=Limits(_PLAN_SECONDS, job.stop)), basis


def _judge(
    name: str,
    situation: Situation,
    proposal: Proposal | None,
    normal: Compared | Situation,
    job: Control,
) -> WorksPlan:
    if isinstance(normal, Situation):
        normal = compared(normal, limits=Limits(_NORMAL_SECONDS, job.stop))
    return WorksPlan.of(name, situation, proposal, normal)
