"""From a public map and plans to a dispatched day, by the menus alone."""

from PySide6.QtCore import Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QMessageBox

from gui.feeds.feed_dialog import FeedDialog
from gui.feeds.import_dialog import ImportDialog
from gui.layout.dialog import LayoutDialog
from tests.gui.driving import (
    PATIENCE_MS,
    bring_back,
    click,
    fill,
    on_screen,
    opened,
    use_menu,
    wait_for_proposal,
)
from tests.miniature import at


def test_koeln_from_its_map_and_plans_through_real_changes_to_a_restart(qtbot, start, public_data):
    def enter(field, text, dialog):
        field.setFocus()
        field.insert(str(text))
        QTest.keyClick(field, Qt.Key.Key_Return)
        until_idle(dialog)

    def until_idle(dialog):
        qtbot.waitUntil(lambda: not dialog.progress.isVisible(), timeout=PATIENCE_MS)

    window = start()
    use_menu(window, "File", "Import a track layout…")
    dialog = opened(window, LayoutDialog)
    enter(dialog.form.path, public_data / "osm" / "koeln.osm.pbf", dialog)
    enter(dialog.form.station.lineEdit(), "Köln Hauptbahnhof", dialog)
    click(dialog.confirm)
    bring_back(window)

    use_menu(window, "File", "Import a timetable…")
    dialog = opened(window, ImportDialog)
    enter(dialog.form.path, public_data / "iris" / "koeln", dialog)
    assert dialog.form.layouts.currentText() == "Köln Hauptbahnhof"
    click(dialog.confirm)
    until_idle(dialog)
    assert dialog.summary.text() == "Köln Hbf, 2015-05-22. Calls: 204, trains: 204, tracks: 11."
    click(dialog.confirm)
    bring_back(window)
    desk = window.shift.desk
    suburban = desk.station.closable_lines["Köln Hansaring"]
    assert not any(desk.station.routes_to(line, "1") for line in suburban)
    assert "OpenStreetMap" in desk.station.settings.note

    use_menu(window, "Orders", "Live feed…")
    dialog = opened(window, FeedDialog)
    fill(dialog.address, str(public_data / "iris" / "koeln" / "fchg.xml"))
    click(dialog.once)
    qtbot.waitUntil(lambda: bool(desk.situation.feed), timeout=PATIENCE_MS)
    assert desk.situation.now == at("15:54")
    remarks = opened(window, QMessageBox)
    assert "2560 = 650" in remarks.text()
    remarks.accept()
    bring_back(window)
    board = window.workspace
    wait_for_proposal(qtbot, board)
    assert len(desk.proposed.conflicts) < len(desk.evaluation.conflicts)
    click(next(iter(board.proposal.cards.values())).accept)
    assert type(desk.log.entries[-1].event).__name__ == "Accepted"
    left, situation = on_screen(window), desk.situation

    window = start()
    wait_for_proposal(qtbot, window.workspace)
    assert window.shift.desk.situation == situation
    assert on_screen(window) == left
