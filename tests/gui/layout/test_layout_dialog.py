import pytest
from PySide6.QtCore import QPoint, QPointF, Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QMessageBox

from gui.layout.dialog import LayoutDialog
from tests.feeds import serving
from tests.gui.driving import LEFT, PATIENCE_MS, click, fill
from tests.maps import NAME, through_station
from tests.miniature import station, train

TIMETABLE = station(train("A", "08:00", "08:02", "2", from_line="Westby", to_line="Eastby"))


@pytest.fixture
def dialog(show):
    return show(LayoutDialog(timetable=TIMETABLE))


@pytest.fixture
def enter(qtbot, dialog):
    def entered(field=None, text=""):
        if field:
            fill(field, text)
            QTest.keyClick(field, Qt.Key.Key_Return)
        QApplication.processEvents()
        qtbot.waitUntil(lambda: not dialog.progress.isVisible(), timeout=PATIENCE_MS)

    return entered


@pytest.fixture
def review(dialog, enter, tmp_path):
    enter(dialog.form.path, str(through_station().write(tmp_path / "map.osm")))
    enter(dialog.form.station.lineEdit(), NAME)
    return dialog.review


def opened(qtbot, dialog):
    with qtbot.waitSignal(dialog.imported) as signal:
        click(dialog.confirm)
    return signal.args[0]


def rename(review, enter, old, new):
    review.tabs.setCurrentWidget(review.names)
    (item,) = review.names.findItems(old, Qt.MatchFlag.MatchExactly)
    review.names.editItem(item)
    enter(QApplication.focusWidget(), new)


def test_a_map_is_shown_and_opened_with_the_open_stations_trains(qtbot, dialog, review, enter):
    assert "not checked against the interlocking" in dialog.message.text()
    assert {"1", "2"} <= {item.toPlainText() for item, _ in review.map.names if item.isVisible()}
    click(dialog.fit, QPoint(8, dialog.fit.height() // 2))
    enter()
    assert opened(qtbot, dialog).train("A").to_line == "Eastby D"


def test_an_unknown_station_gets_the_nearest_names(dialog, review, enter):
    enter(dialog.form.station.lineEdit(), "Eastbee")
    assert "nearest: Eastby" in dialog.message.text()


def test_a_mended_name_outlasts_moving_the_boundary(qtbot, dialog, review, enter):
    rename(review, enter, "1", "1a")
    enter(review.radii["left"], "150")
    made = opened(qtbot, dialog)
    assert made.routes_to("Westby A", "1a")
    assert not made.routes_to("Westby B", "1a")


def test_a_refused_correction_is_explained_and_put_back(dialog, review, enter):
    rename(review, enter, "1", "2")
    assert "taken" in dialog.message.text()
    assert review.names.item(0, 0).text() == "1"
    enter(review.radii["left"], "20")
    assert "beyond the platforms" in dialog.message.text()
    assert review.radii["left"].value() == 340


def test_the_boundary_is_dragged_and_the_view_stays(qtbot, review, enter):
    view, seen = review.map, review.map.viewRect()

    def pixel(point):
        return view.mapFromScene(view.getViewBox().mapViewToScene(point))

    start = view.handles["right"].pos()
    QTest.mouseMove(view.viewport(), pixel(start))
    QTest.mousePress(view.viewport(), LEFT, pos=pixel(start))
    for metres in (30, 60, 100):
        qtbot.wait(30)
        QTest.mouseMove(view.viewport(), pixel(start + QPointF(metres, 0)))
    QTest.mouseRelease(view.viewport(), LEFT, pos=pixel(start + QPointF(100, 0)))
    enter()
    assert review.radii["right"].value() == pytest.approx(490, abs=10)
    # The map's height changes as the progress bar goes.
    now = view.viewRect()
    assert (now.center().x(), now.center().y(), now.width()) == pytest.approx(
        (seen.center().x(), seen.center().y(), seen.width())
    )


@pytest.mark.parametrize(("answer", "requests"), [("Yes", 1), ("No", 0)])
def test_overpass_is_asked_only_once_the_address_is_confirmed(
    dialog, enter, monkeypatch, answer, requests
):
    monkeypatch.setattr(QMessageBox, "question", lambda *_: QMessageBox.StandardButton[answer])
    with serving(interpreter=through_station().json) as server:
        fill(dialog.form.address, f"{server.url}/interpreter")
        fill(dialog.form.station.lineEdit(), NAME)
        click(dialog.form.fetch)
        enter()
    assert len(server.requests) == requests
    assert dialog.confirm.isEnabled() == bool(requests)
