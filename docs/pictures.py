"""Make the pictures of the manual by working the real window on the example morning.

python -m docs.pictures
"""

import os
from collections.abc import Callable
from pathlib import Path
from tempfile import TemporaryDirectory

from PySide6.QtCore import QEventLoop, QPoint, Qt, QTimer
from PySide6.QtGui import QImage
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QWidget

from desk.records.shift import Period
from desk.training.attempt import Attempt
from gui.dispatch.overrides import TrackDialog
from gui.dispatch.workspace import DispatchWorkspace
from gui.editor.dialog import edit_station
from gui.guide import Guide
from gui.launch import application, open_window
from gui.layout.dialog import LayoutDialog
from gui.main_window import MainWindow
from gui.planning.workspace import PlanningWorkspace
from gui.preferences import remember
from gui.theme import DARK, LIGHT, apply_theme
from gui.training.workspace import TrainingWorkspace
from gui.whatif.workspace import WhatIfWorkspace
from railway.clock import HOUR, MINUTE
from storage.database.store import Store
from tests import maps

FOLDER = Path(__file__).parent / "pictures"
LEFT = Qt.MouseButton.LeftButton


def main() -> None:
    os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")
    application()
    store = Store()
    for name, value in (("language", "en"), ("theme", "light"), ("author", "Early turn")):
        remember(store, name, value)
    window = open_window(store)
    window.resize(1440, 860)
    board = window.workspace
    assert isinstance(board, DispatchWorkspace)
    _wait(lambda: bool(board.proposal.cards))
    board.reset_docks()
    _save(window, "dispatch")
    _override(board)
    _drag(board)
    _steps(window)
    _map(window)
    _editor(board)
    _works(window)
    _debrief(window)
    _planning(window)
    apply_theme(DARK)
    _connections(board)
    apply_theme(LIGHT)
    _shift(window, board)
    window.close()


def _override(board: DispatchWorkspace) -> None:
    board.console.selection.select("R424")
    board.orders.override.trigger()
    dialog = board.findChild(TrackDialog)
    assert dialog is not None
    _wait(lambda: bool(dialog.ranking.chosen))
    dialog.ranking.table.selectRow(2)
    _save(dialog, "override")
    dialog.reject()


def _drag(board: DispatchWorkspace) -> None:
    timeline = board.timeline
    timeline.show_span(7 * HOUR, 8 * HOUR)
    assert timeline.chart is not None
    scale, bar = timeline.scale_now, timeline.chart.bar_of["R424"]
    start = scale.bar_box(bar).center().toPoint()
    QTest.mousePress(timeline.viewport(), LEFT, pos=start)
    QTest.mouseMove(timeline.viewport(), start + QPoint(0, int(scale.row_height)))
    _save(timeline, "drag")
    QTest.keyClick(timeline, Qt.Key.Key_Escape)
    QTest.mouseRelease(timeline.viewport(), LEFT)


def _steps(window: MainWindow) -> None:
    window.show_guide()
    guide = window.findChild(Guide)
    assert guide is not None
    _save(guide, "steps")
    guide.reject()


def _map(window: MainWindow) -> None:
    """Of the tests' invented station: a real map has a licence of its own."""
    dialog = LayoutDialog(window)
    dialog.resize(1100, 560)
    dialog.show()
    with TemporaryDirectory() as folder:
        dialog.form.path.setText(str(maps.through_station().write(Path(folder, "map.osm"))))
        dialog.form.station.setEditText(maps.NAME)
        dialog.form.file_chosen.emit()
        _wait(dialog.confirm.isEnabled)
    dialog.form.path.setText("map.osm")
    _save(dialog, "map")
    dialog.reject()


def _editor(board: DispatchWorkspace) -> None:
    dialog = edit_station(board, board.shift, board.console.desk.station)
    dialog.resize(1100, 640)
    _save(dialog, "editor")
    dialog.reject()


def _works(window: MainWindow) -> None:
    page = window.show_workspace("whatif")
    assert isinstance(page, WhatIfWorkspace) and page.shift.desk
    page.tabs.setCurrentWidget(works := page.works)
    station = page.shift.desk.station.settings.name
    works.plan_works(station, [("track", "4")], Period(7 * HOUR, 9 * HOUR))
    _wait(lambda: not works.busy)
    _save(page, "works")


def _debrief(window: MainWindow) -> None:
    """Of the first exercise, played with no orders."""
    page = window.show_workspace("training")
    assert isinstance(page, TrainingWorkspace)
    run = Attempt(page.lobby.exercise, "Trainee", "hidden")
    while not run.finished:
        run.step()
    page.lobby.started.emit(run)
    page.board.finished.emit()
    _wait(lambda: not page.debrief.progress.isVisible())
    _save(page, "debrief")


def _planning(window: MainWindow) -> None:
    for name in ("line", "capacity", "yard"):
        page = window.show_workspace(name)
        assert isinstance(page, PlanningWorkspace)
        if name == "line":
            page.planning.set("scenario", "Works at Vác")
        page.solve()
        while page.worker.busy:
            _wait()
        _save(page, name)
    window.show_workspace("dispatch")


def _connections(board: DispatchWorkspace) -> None:
    board.console.desk.set_clock(7 * HOUR + 5 * MINUTE)
    board.docks["connections"].raise_()
    _save(board.connections, "connections")


def _shift(window: MainWindow, board: DispatchWorkspace) -> None:
    _wait(lambda: bool(board.console.desk.pending) and not board.console.is_searching)
    board.console.accept()
    board.next_up.done.trigger()
    board.docks["log"].raise_()
    board.timeline.show_span(7 * HOUR, 8 * HOUR)
    _save(window, "shift")


def _wait(done: Callable[[], bool] = lambda: True) -> None:
    loop, timer = QEventLoop(), QTimer(interval=200)
    timer.timeout.connect(lambda: loop.quit() if done() else None)
    timer.start()
    loop.exec()
    timer.stop()


def _save(widget: QWidget, name: str) -> None:
    _wait()
    FOLDER.mkdir(exist_ok=True)
    image = widget.grab().toImage().convertToFormat(QImage.Format.Format_RGB888)
    image.save(str(FOLDER / f"{name}.png"), quality=0)


if __name__ == "__main__":
    main()
