from PySide6.QtCore import Qt

from desk.advice.proposal import Figures
from desk.studies.closure_hours import ClosureHours
from desk.studies.snapshot import Snapshot
from desk.studies.study import Progress, Table
from desk.studies.sweep import Point
from gui.tables.view import TableView
from gui.whatif.charts import StudyChart
from gui.whatif.findings import show_table
from railway.clock import HOUR
from railway.judging.judge import evaluate
from tests.miniature import situation, station, train


def test_a_blank_among_numbers_sorts_as_nothing(qtbot):
    qtbot.addWidget(view := TableView())
    show_table(view, Table("late", "Late", {"late": "Late"}, [[2], [None], [1]]))
    view.horizontalHeader().setSortIndicator(0, Qt.SortOrder.DescendingOrder)
    assert [row[0] for row in view.shown().rows] == ["2", "1", ""]


def test_closure_hours_with_nothing_to_count_get_one_chart(qtbot):
    day = situation(station(train("A", "08:00", "08:02", "1")))
    study = ClosureHours(Snapshot.of(day), (("track", "1"),), HOUR, (HOUR,))
    point = Point("optimal", Figures.of(evaluate(day)), {})
    qtbot.addWidget(chart := StudyChart())
    chart.draw(Progress(study, {0: point, 1: point}))
    assert len(chart.ci.items) == 1
