"""Days and their branches side by side, in figures and in timelines that move together."""

from functools import partial

from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QPainter
from PySide6.QtWidgets import (
    QCheckBox,
    QHBoxLayout,
    QListWidget,
    QListWidgetItem,
    QSizePolicy,
    QVBoxLayout,
    QWidget,
)

from desk.day.desk import Desk
from desk.records.closures import closure_lines
from desk.records.shift import Period
from desk.studies.comparing import (
    Compared,
    compared,
    comparison,
    comparison_basis,
    comparison_hours,
    comparison_report,
    doubts,
)
from desk.studies.hours import first_of_note
from gui.errors import reporting_errors
from gui.export import A4_LANDSCAPE, Page, paint_heading, paper_font, report_pages
from gui.parts import frameless_scroll, row, thin_bar
from gui.tables.view import TableView
from gui.text import label, note, tooltip
from gui.theme import LIGHT
from gui.timeline.chart import Chart
from gui.timeline.painting import paint_timeline
from gui.timeline.view import TimelineView
from gui.whatif.fields import PeriodField
from gui.whatif.findings import FindingsPage, Papers, show_table
from gui.worker import Control, Worker
from railway.clock import HOUR, MINUTE
from railway.running.situation import Situation
from railway.words import tr
from solver.search import Limits
from storage.database.store import Store

_PLAN_SECONDS = 10
_NARROWEST, _WIDEST_NAME = 380, 160
_DAY_ID = Qt.ItemDataRole.UserRole


class ComparePage(FindingsPage):
    """The ticked days over the whole day, unless the user narrows the hours."""

    def __init__(self, store: Store) -> None:
        super().__init__()
        self._store = store
        self._branches: dict[str, Compared] = {}
        self._left_out: set[int] = set()
        self.timelines: list[TimelineView] = []
        self.days = QListWidget()
        self.days.setMaximumWidth(200)
        self.days.setWordWrap(True)
        self.days.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.days.setAccessibleName(tr("Days to compare"))
        self.plan = QCheckBox(tr("Plan each afresh"))
        self.plan.setChecked(True)
        self.plan.setToolTip(tr("Otherwise each is judged as it stands, with its conflicts."))
        self.narrow = QCheckBox(tr("Only the hours"))
        self.narrow.setToolTip(tr("Trains before them are taken to have run as forecast."))
        self.period = PeriodField(Period(8 * HOUR, 10 * HOUR))
        self.period.setEnabled(False)
        self.hours = label(bold=True)
        self.figures = TableView(tr("Tick the days to compare."))
        self.progress = thin_bar()
        self.progress.hide()
        self._strip = frameless_scroll()
        self._worker = Worker(self)
        self._lay_out()
        self.days.itemChanged.connect(self._tick)
        self.plan.toggled.connect(self._compare)
        self.narrow.toggled.connect(self.period.setEnabled)
        self.narrow.toggled.connect(self._compare)
        for field in (self.period.start, self.period.end):
            field.setKeyboardTracking(False)
            field.valueChanged.connect(self._compare)
        self._worker.busy_changed.connect(self.progress.setVisible)
        self._worker.finished.connect(self._show)

    def compare_with(self, desk: Desk) -> None:
        """The days of this one's station. Of the live days, the newest is ticked."""
        station = self._store.day(desk.day_id).station_name
        days = [day for day in self._store.days() if day.station_name == station]
        known = {self.days.item(i).data(_DAY_ID) for i in range(self.days.count())}
        self._left_out |= {day.id for day in days if day.kind == "live"}.difference(
            known, [day.id for day in days if day.kind == "live"][-1:]
        )
        self.days.clear()
        for day in sorted(days, key=lambda day: day.kind != "live"):
            item = QListWidgetItem(day.name)
            item.setData(_DAY_ID, day.id)
            item.setToolTip(tooltip(day.name))
            is_out = day.id in self._left_out
            item.setCheckState(Qt.CheckState.Unchecked if is_out else Qt.CheckState.Checked)
            self.days.addItem(item)
        self._compare()

    def papers(self) -> Papers:
        """The figures, and then each timeline over the stretch in view."""
        report = comparison_report(self._branches)
        pictures = [
            Page(partial(self._paint, name), footer=report.title) for name in self._branches
        ]
        tables = comparison(self._branches), comparison_basis(self._branches)
        return Papers(report.title, tables, [*report_pages(report, A4_LANDSCAPE), *pictures])

    def _lay_out(self) -> None:
        top = QHBoxLayout()
        for table in (self.days, self.figures):
            table.setMaximumHeight(7 * self.fontMetrics().height() + 36)
            top.addWidget(table)
        controls = row(
            self.hours, None, self.narrow, self.period, self.plan, self.print, self.export
        )
        controls.setStretch(1, 1)
        layout = QVBoxLayout(self)
        layout.addLayout(controls)
        layout.addLayout(top)
        layout.addWidget(self.progress)
        layout.addWidget(self._strip, 1)

    def _tick(self, item: QListWidgetItem) -> None:
        self._left_out ^= {item.data(_DAY_ID)}
        self._compare()

    def _compare(self) -> None:
        situations: dict[str, Situation] = {}
        with reporting_errors():
            for item in map(self.days.item, range(self.days.count())):
                if (day_id := item.data(_DAY_ID)) not in self._left_out:
                    name = f"{item.text()} ({day_id})" if item.text() in situations else item.text()
                    situations[name] = Desk.open(self._store, day_id).situation
            hours = self.period.period() if self.narrow.isChecked() else None
            self._worker.start(partial(_judge_all, situations, hours, self.plan.isChecked()))

    def _show(self, branches: dict[str, Compared]) -> None:
        is_same = self._subject(branches) == self._subject(self._branches)
        span = self.timelines[0].span if self.timelines and is_same else None
        self._branches = branches
        self.hours.setText(comparison_hours(branches))
        self.offer_papers(bool(branches))
        show_table(self.figures, comparison(branches))
        self.figures.setColumnWidth(0, min(self.figures.columnWidth(0), _WIDEST_NAME))
        strip = QWidget()
        layout = QHBoxLayout(strip)
        layout.setContentsMargins(0, 0, 0, 0)
        self.timelines = [self._timeline(layout, *named) for named in branches.items()]
        self._strip.setWidget(strip)
        for timeline in self.timelines:
            timeline.show_span(*(span or self._first_span()))

    @staticmethod
    def _subject(branches: dict[str, Compared]) -> tuple[str, int | None]:
        situations = [branch.situation for branch in branches.values()]
        return comparison_hours(branches), first_of_note(situations) if situations else None

    def _first_span(self) -> tuple[int, int]:
        start = first_of_note([each.situation for each in self._branches.values()]) - 5 * MINUTE
        return start, start + HOUR

    def _timeline(self, strip: QHBoxLayout, name: str, branch: Compared) -> TimelineView:
        timeline = TimelineView()
        timeline.setMinimumWidth(_NARROWEST)
        timeline.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Ignored)
        timeline.show_day(branch.situation, branch.evaluation)
        timeline.moved_by_user.connect(partial(self._follow, timeline))
        timeline.clicked.connect(self._select)
        column = QVBoxLayout()
        column.addWidget(label(name, bold=True))
        column.addWidget(timeline, 1)
        remarks = doubts(branch)
        closures = closure_lines(branch.situation.closures)
        below = note(" ".join(remarks or closures), "late" if remarks else "muted")
        below.setToolTip(tooltip(*closures, *remarks))
        # Of one height, so that the tracks of all the timelines are level.
        below.setFixedHeight(2 * self.fontMetrics().lineSpacing() + 2)
        below.setAlignment(Qt.AlignmentFlag.AlignTop)
        column.addWidget(below)
        strip.addLayout(column, 1)
        return timeline

    def _follow(self, leader: TimelineView) -> None:
        for timeline in self.timelines:
            if timeline is not leader:
                timeline.show_span(*leader.span)

    def _select(self, trains: tuple[str, ...]) -> None:
        for timeline in self.timelines:
            timeline.set_selected(trains)

    def _paint(self, name: str, painter: QPainter, area: QRectF) -> None:
        branch = self._branches[name]
        start, end = (round(time / MINUTE) * MINUTE for time in self.timelines[0].span)
        title = f"{branch.situation.station.settings.name}, {name}"
        closures = " ".join(closure_lines(branch.situation.closures))
        below = paint_heading(painter, area, title, str(Period(start, end)), closures)
        painter.setFont(paper_font(11))
        paint_timeline(
            painter, below, Chart(branch.situation, branch.evaluation), start, end, LIGHT
        )


def _judge_all(
    situations: dict[str, Situation], hours: Period | None, afresh: bool, job: Control
) -> dict[str, Compared]:
    limits = Limits(_PLAN_SECONDS, job.stop) if afresh else None
    wanted = (named for named in situations.items() if job.is_wanted())
    return {name: compared(situation, hours, limits) for name, situation in wanted}
