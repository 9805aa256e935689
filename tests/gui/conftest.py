import gc

import pytest
from PySide6.QtCore import QEvent, Qt
from PySide6.QtWidgets import QApplication, QMessageBox

from gui.launch import open_window
from gui.theme import LIGHT, apply_theme, theme
from gui.translation import install_language
from gui.worker import Worker
from gui.workspace import Shift
from storage.database.store import Store
from tests.miniature import at


@pytest.fixture
def store(tmp_path):
    opened = Store(tmp_path / "stations.db")
    yield opened
    opened.close()


@pytest.fixture
def shift(qapp, store):
    return Shift(store, "Tester")


@pytest.fixture
def open_day(shift):
    """Start a day at a station and put it on the dispatch desk."""

    def opened(station, clock="07:50"):
        station_id = shift.store.save_station(station)
        shift.open_day(shift.store.start_day(station_id, "Monday", clock and at(clock)))
        return shift.desk

    return opened


@pytest.fixture
def show(qtbot, store):
    """Show a widget on a small laptop's screen. It is closed before the store is."""
    shown = []

    def shown_widget(widget):
        shown.append(widget)
        widget.resize(1366, 768)
        widget.show()
        qtbot.waitExposed(widget)
        widget.activateWindow()
        QApplication.processEvents()
        return widget

    yield shown_widget
    for widget in shown:
        if hasattr(widget, "shut_down"):
            widget.shut_down()
        for worker in widget.findChildren(Worker):
            worker.shut_down()
        widget.close()
        widget.deleteLater()
    QApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)


@pytest.fixture
def start(store, show, monkeypatch):
    """Start Perron on the test's database, after closing the window that it had."""
    monkeypatch.setattr(gc, "freeze", lambda: None)
    monkeypatch.setattr("gui.launch.system_language", lambda: "en")
    windows = []

    def started(station=None):
        for window in windows:
            window.close()
        windows.append(show(open_window(store, station)))
        return windows[-1]

    yield started
    install_language("en")


@pytest.fixture
def errors(_error_boxes):
    """The texts of the error boxes shown so far. A test that expects none leaves this out."""
    return _error_boxes


@pytest.fixture(autouse=True)
def _error_boxes(qapp, request, monkeypatch):
    texts, really_open = [], QMessageBox.open

    def open_box(box):
        is_error = box.icon() in (QMessageBox.Icon.Warning, QMessageBox.Icon.Critical)
        really_open(box)
        if is_error and box.testAttribute(Qt.WidgetAttribute.WA_DeleteOnClose):
            texts.append(box.text())
            box.reject()

    monkeypatch.setattr(QMessageBox, "open", open_box)
    yield texts
    assert "errors" in request.fixturenames or not texts, f"unexpected error box: {texts}"


@pytest.fixture(autouse=True)
def _no_leaked_widgets(qapp):
    if theme() is not LIGHT or qapp.style().name() != "fusion":
        apply_theme(LIGHT)
    yield
    QApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)
    leaked = [widget for widget in QApplication.topLevelWidgets() if widget.isVisible()]
    for widget in leaked:
        widget.close()
    assert not leaked, f"left on the screen: {leaked}"
