import threading

import pytest
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QMessageBox

from desk.day.events import DelayReported
from desk.studies.days import Days
from desk.studies.keeping import load_study, study_names
from gui.editor.dialog import StationDialog
from gui.theme import DARK, apply_theme
from gui.whatif.branches import BranchDialog
from gui.whatif.workspace import WhatIfWorkspace
from tests.gui.driving import PATIENCE_MS, click, opened
from tests.miniature import at, connection_station


@pytest.fixture
def live(open_day):
    return open_day(connection_station(), "06:30")


def delay_feeder(console, minutes):
    console.give(lambda: DelayReported("R424", minutes * 60))


def wait_for_study(qtbot, studies):
    qtbot.waitUntil(
        lambda: not studies.shown.remaining and studies.start.isEnabled(), timeout=PATIENCE_MS
    )


def test_branch_leaves_the_live_day_alone(page, live, store, branch):
    console = branch("Slow stairs")
    delay_feeder(console, 25)
    page.board.revise.trigger()
    dialog = opened(page, StationDialog)
    model = dialog.editor.tables.grid("connections").model()
    model.setData(model.index(0, 2), "0")
    click(dialog.buttons.buttons()[0])
    assert console.desk.station.connections[0].max_wait == 0
    assert (store.events(live.day_id), live.station) == ([], connection_station())


def test_branch_needs_a_name_of_its_own(page, branch, errors):
    branch("Monday")
    assert "no other day" in errors[0]
    opened(page, BranchDialog).reject()


def test_live_day_is_only_ever_offered_for_branching(page, live):
    page.show_day(live.day_id)
    opened(page, BranchDialog).reject()
    assert not page.board.isVisible()


def test_branch_sent_from_another_workspace_comes_into_view(page, store, live):
    page.tabs.setCurrentWidget(page.studies)
    page.show_day(sent := store.branch_day(live.day_id, "Repaired line"))
    assert page.board.isVisible()
    assert page.board.console.desk.day_id == sent


def test_deleted_branch_is_gone(page, store, branch, monkeypatch):
    branch("Passing thought")
    monkeypatch.setattr(QMessageBox, "question", lambda *_: QMessageBox.StandardButton.Yes)
    click(page.delete)
    assert ([day.name for day in store.days()], page.board.isVisible()) == (["Monday"], False)


def test_branches_stand_side_by_side(qtbot, page, branch, save_as):
    delay_feeder(branch("Late"), 25)
    delay_feeder(branch("Too late"), 40)
    page.tabs.setCurrentWidget(compare := page.compare)
    qtbot.waitUntil(lambda: len(compare.timelines) == 3, timeout=PATIENCE_MS)
    rows = [(row[0], row[4], row[8]) for row in compare.figures.shown().rows]
    assert rows == [("Monday", "0.0", "0"), ("Late", "6.0", "0"), ("Too late", "0.0", "1")]

    compare.timelines[0].setFocus()
    qtbot.keyClick(compare.timelines[0], Qt.Key.Key_Right)
    assert len({timeline.span for timeline in compare.timelines}) == 1
    assert compare.timelines[2].span[0] > at("06:25")

    pdf = save_as("branches.pdf")
    click(compare.export)
    assert pdf.read_bytes().startswith(b"%PDF")
    compare.days.item(1).setCheckState(Qt.CheckState.Unchecked)
    qtbot.waitUntil(lambda: len(compare.timelines) == 2, timeout=PATIENCE_MS)


def test_sweep_is_plotted_and_exported(qtbot, page, save_as):
    page.tabs.setCurrentWidget(studies := page.studies)
    click(studies.start)
    wait_for_study(qtbot, studies)
    curves = {curve.name(): curve for curve in studies.chart.getItem(0, 0).listDataItems()}
    assert list(curves["R852 late"].yData) == [0, 0, 0, 0, 1, 6, 0, 0, 0, 0, 0, 0, 0]
    apply_theme(DARK)
    for name, start in (("sweep.csv", b"delay_min,status"), ("sweep.pdf", b"%PDF")):
        file = save_as(name)
        click(studies.export)
        assert start in file.read_bytes()[:20]


def test_study_is_cancelled_and_resumed_after_a_restart(qtbot, page, shift, show, monkeypatch):
    cancelled, really_run = threading.Event(), Days.run
    page.tabs.setCurrentWidget(studies := page.studies)
    studies.kind.setCurrentText("Simulated days")
    studies.forms["Simulated days"].days.setValue(4)
    monkeypatch.setattr(Days, "run", lambda *run: (cancelled.wait(), really_run(*run))[1])
    click(studies.start)
    click(studies.cancel)
    cancelled.set()
    qtbot.waitUntil(studies.resume.isVisible, timeout=PATIENCE_MS)
    (name,) = study_names(shift.store)
    assert load_study(shift.store, name).remaining
    page.shut_down()

    again = show(WhatIfWorkspace(shift))
    again.tabs.setCurrentWidget(studies := again.studies)
    studies.jobs = 1
    click(studies.resume)
    wait_for_study(qtbot, studies)
    assert "95% interval" in studies.findings.text()
    assert studies.chart.getItem(0, 1).titleLabel.text == "Track use, % of each hour"
    assert len(load_study(shift.store, name).results) == 4


def test_study_that_cannot_be_made_says_why(page, errors):
    page.tabs.setCurrentWidget(studies := page.studies)
    studies.kind.setCurrentText("Two trains late")
    click(studies.start)
    assert "no two trains" in errors[0]
