"""Days and their branches side by side, in figures and in timelines that move together."""

from functools import partial

from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QPainter
from PySide6.QtWidgets import (
    QCheckBox,
    QHBoxLayout,
    QListWidget,
    QListWidgetItem,
    QVBoxLayout,
    QWidget,
)

from desk.day.desk import Desk
from desk.records.report import Report
from desk.studies.comparing import Compared, compared, comparison
from gui.errors import reporting_errors
from gui.export import Page, paper_font, report_pages
from gui.parts import button, frameless_scroll, row, thin_bar
from gui.tables.view import TableView
from gui.text import label, note
from gui.theme import LIGHT
from gui.timeline.chart import Chart
from gui.timeline.painting import paint_timeline
from gui.timeline.view import TimelineView
from gui.whatif.findings import offer_export, show_table
from gui.worker import Control, Worker
from railway.clock import HOUR, MINUTE, hm
from railway.running.situation import Situation
from railway.words import tr
from solver.search import Limits
from storage.database.store import Store

_PLAN_SECONDS = 3
_NARROWEST = 380
_DAY_ID = Qt.ItemDataRole.UserRole


class ComparePage(QWidget):
    def __init__(self, store: Store) -> None:
        super().__init__()
        self._store = store
        self._branches: dict[str, Compared] = {}
        self._now: int | None = None
        self._left_out: set[int] = set()
        self.timelines: list[TimelineView] = []
        self.days = QListWidget()
        self.days.setMaximumWidth(200)
        self.days.setAccessibleName(tr("Days to compare"))
        self.plan = QCheckBox(tr("Plan each afresh"))
        self.plan.setChecked(True)
        self.plan.setToolTip(tr("Otherwise each is judged as it stands, with its conflicts."))
        self.window_note = note()
        self.figures = TableView(tr("Tick the days to compare."))
        self.progress = thin_bar()
        self.progress.setMaximum(0)
        self.progress.hide()
        self.export = button(tr("Export…"), self._export)
        self._strip = frameless_scroll()
        self._worker = Worker(self)
        self._lay_out()
        self.days.itemChanged.connect(self._tick)
        self.plan.toggled.connect(self._compare)
        self._worker.busy_changed.connect(self.progress.setVisible)
        self._worker.finished.connect(self._show)

    def compare_with(self, desk: Desk) -> None:
        """The days of this one's station, at this one's time. Of the live days, the newest."""
        self._now = desk.situation.now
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
            is_out = day.id in self._left_out
            item.setCheckState(Qt.CheckState.Unchecked if is_out else Qt.CheckState.Checked)
            self.days.addItem(item)
        self._compare()

    def _lay_out(self) -> None:
        top = QHBoxLayout()
        for table in (self.days, self.figures):
            table.setMaximumHeight(7 * self.fontMetrics().height() + 36)
            top.addWidget(table)
        controls = row(self.plan, self.window_note, self.export)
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
        self._worker.start(partial(_judge_all, situations, self._now, self.plan.isChecked()))

    def _show(self, branches: dict[str, Compared]) -> None:
        is_same_time = [b.situation.now for b in self._branches.values()][:1] == [self._now]
        span = self.timelines[0].span if self.timelines and is_same_time else None
        self._branches = branches
        self.window_note.setText(self._window())
        self.export.setEnabled(bool(branches))
        show_table(self.figures, comparison(branches))
        strip = QWidget()
        layout = QHBoxLayout(strip)
        layout.setContentsMargins(0, 0, 0, 0)
        self.timelines = [self._timeline(layout, *named) for named in branches.items()]
        self._strip.setWidget(strip)
        for timeline in self.timelines:
            timeline.show_span(*(span or self._first_span()))

    def _window(self) -> str:
        if self._now is None:
            return tr("Each is judged over the whole day.")
        return tr("Each is judged over the same window, from {time}.", time=hm(self._now))

    def _first_span(self) -> tuple[int, int]:
        chart = self.timelines[0].chart
        assert chart is not None
        start = (chart.extent[0] if self._now is None else self._now) - 5 * MINUTE
        return start, start + HOUR

    def _timeline(self, strip: QHBoxLayout, name: str, branch: Compared) -> TimelineView:
        timeline = TimelineView()
        timeline.setMinimumWidth(_NARROWEST)
        timeline.show_day(branch.situation, branch.evaluation)
        timeline.moved_by_user.connect(partial(self._follow, timeline))
        timeline.clicked.connect(self._select)
        column = QVBoxLayout()
        column.addWidget(label(name, bold=True))
        column.addWidget(timeline, 1)
        strip.addLayout(column, 1)
        return timeline

    def _follow(self, leader: TimelineView) -> None:
        for timeline in self.timelines:
            if timeline is not leader:
                timeline.show_span(*leader.span)

    def _select(self, trains: tuple[str, ...]) -> None:
        for timeline in self.timelines:
            timeline.set_selected(trains)

    def _export(self) -> None:
        offer_export(self, tr("Branches"), [comparison(self._branches)], self._pages)

    def _pages(self) -> list[Page]:
        report = Report(tr("Branches"), self._window(), [comparison(self._branches).section()])
        pictures = [Page(partial(self._paint, name)) for name in self._branches]
        return [*report_pages(report, pictures[0].size), *pictures]

    def _paint(self, name: str, painter: QPainter, area: QRectF) -> None:
        branch = self._branches[name]
        painter.setFont(paper_font(15, bold=True))
        painter.drawText(area, Qt.AlignmentFlag.AlignLeft, name)
        chart = Chart(branch.situation, branch.evaluation)
        paint_timeline(painter, area.adjusted(0, 28, 0, 0), chart, *self.timelines[0].span, LIGHT)


def _judge_all(
    situations: dict[str, Situation], now: int | None, afresh: bool, job: Control
) -> dict[str, Compared]:
    limits = Limits(_PLAN_SECONDS, job.stop) if afresh else None
    return {name: compared(situation, now, limits) for name, situation in situations.items()}
