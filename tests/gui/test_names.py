"""Names that look like markup, a formula, SQL or a format stay text wherever they are shown."""

import html
import re
from dataclasses import replace

import openpyxl
import pytest
from PySide6.QtCore import Qt
from PySide6.QtGui import QAction
from PySide6.QtGui import Qt as QtText
from PySide6.QtWidgets import QAbstractItemView, QDialog, QLabel, QMenu, QWidget

from desk.day import decisions
from desk.day.events import Closed, DelayReported
from desk.records.plan import plan_sheet
from desk.records.shift import shift_report, whole_day
from gui.editor.dialog import edit_station
from gui.export import report_pages, save_pages
from gui.launch import open_window
from gui.records.occupation import occupation_pages
from railway.running.situation import Closure
from railway.station.infrastructure import Route, Track
from railway.station.timetable import Connection
from storage.tables.files import write_tables
from tests.gui.driving import bring_back, opened, wait_for_proposal
from tests.miniature import at, station, train

BOLD, FORMULA, SQL, FIELD = "<b>5", "=1+1", "'); --", "{train} &x"
TRACKS = "<b>1", "<b>2", "<b>3"


def odd_station():
    ways = {"from_line": "<b>West", "origin": "<b>Far", "category": "<b>IC"}
    made = station(
        train(BOLD, "08:00", "08:04", TRACKS[0], **ways),
        train(FORMULA, "08:10", "08:14", TRACKS[0]),
        train(SQL, "08:20", "08:24", TRACKS[1]),
        train(FIELD, "08:30", "08:34", TRACKS[2]),
        tracks=tuple(Track(name, "<b>I") for name in TRACKS),
        connections=(Connection(BOLD, SQL, 300), Connection(BOLD, FIELD, 300)),
        routes=tuple(Route("<b>West", t, (s,)) for t in TRACKS for s in ("<b>a", "<b>b")),
    )
    return replace(made, settings=replace(made.settings, name="<b>Town"))


@pytest.fixture
def window(qtbot, store, show):
    window = show(open_window(store, odd_station()))
    window.shift.hand_over("<b>Me")
    desk = window.shift.desk
    desk.set_clock(at("07:50"))
    desk.record(DelayReported(BOLD, 600))
    desk.record(decisions.move_to_track(desk.judge, FIELD, TRACKS[1]))
    desk.record(Closed(Closure(TRACKS[2], at("09:00"), at("10:00"))))
    wait_for_proposal(qtbot, window.workspace)
    return window


def texts_that_qt_interprets(top):
    for widget in (top, *top.findChildren(QWidget)):
        yield widget.toolTip()
        if isinstance(widget, QLabel) and widget.textFormat() != Qt.TextFormat.PlainText:
            yield widget.text()
        if isinstance(widget, QAbstractItemView) and widget.inherits("QTableView"):
            model = widget.model()
            for row in range(model.rowCount()):
                for column in range(model.columnCount()):
                    yield model.index(row, column).data(Qt.ItemDataRole.ToolTipRole) or ""
    for action in top.findChildren(QAction):
        if action.toolTip() != action.iconText():
            yield action.toolTip()


def assert_all_text(top):
    for text in texts_that_qt_interprets(top):
        assert "<b>" not in text
        # Escaped text that Qt takes for plain would show its entities.
        assert "&lt;" not in text or QtText.mightBeRichText(text)


def test_in_the_window_and_every_dialog(window):
    board = window.workspace
    board.command.begin(f"{BOLD} 3")
    assert f"{BOLD} is 3 min late" in board.hint.text()
    for dock in board.docks.values():
        dock.raise_()
    assert_all_text(window)
    orders = board.orders
    for order in (orders.delay, orders.cancel, orders.close, orders.move, orders.extra,
                  orders.override, orders.hold):  # fmt: skip
        order.trigger()
        dialog = opened(board, QDialog)
        assert_all_text(dialog)
        dialog.reject()
        bring_back(window)
    editor = edit_station(window, window.shift, odd_station())
    assert_all_text(editor)
    editor.reject()


def test_in_menus(window):
    board = window.workspace
    board.orders.show_overrides([FIELD], board.pos())
    menu = opened(board, QMenu)
    assert f"{FIELD}: do not wait for {BOLD}" in [
        action.iconText().rstrip("…") for action in menu.actions()
    ]
    menu.close()


def test_on_paper(window, tmp_path):
    desk = window.shift.desk
    desk.set_clock(at("09:00"))
    period = whole_day(desk)
    for pages in (report_pages(shift_report(desk, period)), occupation_pages(desk, period)):
        save_pages(tmp_path / "pages.svg", pages)
        drawn = html.unescape(re.sub("<[^>]*>", "", (tmp_path / "pages.svg").read_text()))
        assert all(name in drawn for name in (BOLD, FIELD, "<b>Town", TRACKS[1]))


def test_in_a_spreadsheet(window, tmp_path):
    desk = window.shift.desk
    write_tables(tmp_path / "plan.xlsx", {"plan": plan_sheet(desk.station, desk.evaluation)})
    names = openpyxl.load_workbook(tmp_path / "plan.xlsx").active["A"][1:]
    assert [(cell.value, cell.data_type) for cell in names] == [
        (name, "s") for name in (BOLD, FORMULA, SQL, FIELD)
    ]
