"""Swapped, shunted, idle and missing stock beyond the Dispatch workspace."""

import pytest
from PySide6.QtCore import QRectF
from PySide6.QtGui import QImage, QPainter
from PySide6.QtWidgets import QWidget

from desk.day import stock_orders
from desk.day.examples import example_station
from desk.records.plan import plan_sheet
from desk.records.shift import shift_report, whole_day
from gui.editor.dialog import edit_station
from gui.export import report_pages
from gui.records.occupation import occupation_pages
from gui.whatif.branches import BranchDialog
from gui.whatif.compare import ComparePage
from gui.whatif.workspace import WhatIfWorkspace
from tests.gui.driving import PATIENCE_MS, click, opened
from tests.miniature import at


@pytest.fixture
def desk(open_day):
    made = open_day(example_station("praha"), "06:45")
    made.record(stock_orders.cancellation(made.judge, "Os9405"))
    made.record(stock_orders.cancellation(made.judge, "Os9909"))
    made.record(stock_orders.form(made.judge, "Os9107", "Os9154"))
    made.record(stock_orders.shunt(made.judge, "Os9104", "South 1"))
    made.record(stock_orders.shunt(made.judge, "Os9304", "South 2"))
    return made


def test_the_records_are_made_and_idle_stock_adds_no_pages(desk):
    period = whole_day(desk)
    assert period.end < at("27:00")
    pages = [*occupation_pages(desk, period), *report_pages(shift_report(desk, period))]
    for page in pages:
        image = QImage(1100, 780, QImage.Format.Format_RGB32)
        image.fill("white")
        blank = image.copy()
        with QPainter(image) as painter:
            page.paint(painter, QRectF(image.rect()))
        assert image != blank
    assert "Os9906 has no stock" in shift_report(desk, period).sections[1].paragraphs
    assert len(plan_sheet(desk.station, desk.evaluation).rows) >= len(desk.station.trains)


def test_a_branch_has_the_stock_of_the_live_day(desk, shift, show):
    page = show(WhatIfWorkspace(shift))
    click(page.new)
    dialog = opened(page, BranchDialog)
    dialog.name.setText("Other")
    click(dialog.confirm)
    chart = page.board.timeline.chart
    assert set(chart.parked) == {"Os9104", "Os9304"}
    assert [chart.bar_of[name].state for name in ("Os9402", "Os9906")] == ["idle", "missing"]
    assert chart.bar_of["Os9107"].trains == ("Os9154", "Os9107")


def test_a_day_is_compared_with_its_stock(qtbot, desk, shift, show):
    page = show(ComparePage(shift.store))
    page.plan.setChecked(False)
    page.compare_with(desk)
    qtbot.waitUntil(lambda: bool(page.timelines), timeout=PATIENCE_MS)
    assert set(page.timelines[0].chart.parked) == {"Os9104", "Os9304"}


def test_the_editor_lists_the_sidings(desk, shift, show):
    dialog = edit_station(show(QWidget()), shift, desk.station)
    dialog.editor.tables.show_table("sidings")
    assert dialog.editor.tables.grid("sidings").model().index(0, 0).data() == "South 1"
    dialog.reject()
