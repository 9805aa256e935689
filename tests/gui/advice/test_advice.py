import pytest
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest

from desk.advice.ranking import Appraisal
from desk.day.examples import example_station
from gui.advice.learning import LearningDialog
from gui.advice.ranking import TrackRanking
from gui.advice.weights import WeightsDialog
from railway.judging.judge import Judge
from railway.judging.suitability import Criteria, weights_of
from railway.station.infrastructure import Track
from railway.station.settings import Settings
from tests.dispatcher import work_a_day
from tests.gui.driving import PATIENCE_MS, click, click_row
from tests.miniature import connection_station, situation, station, train

PUBLISHED = weights_of(Settings())


@pytest.fixture
def ranking(show):
    rails = Track("1", "I"), Track("<b>2", "I"), Track("3", "II", 100)
    made = station(train("A", "08:00", "08:05", "1", length=300), tracks=rails)
    widget = show(TrackRanking())
    widget.show_options(Appraisal(Judge(situation(made)), "A").tracks())
    return widget


def test_the_ranking_shows_costs_criteria_and_what_is_impossible(ranking):
    first, second, third = ranking.table.shown().rows
    assert first[:3] == ("1", "1 (now)", "0")
    assert second == ("2", "<b>2", "+1.0", "0.91", "1.00", "1.00", "0.00", "0.90", "")
    assert third[-1] == "Track 3 is 100 m long and A needs 300 m"


def test_only_a_possible_track_can_be_chosen(ranking):
    chosen = []
    for signal in (ranking.selected, ranking.activated):
        signal.connect(lambda: chosen.append(ranking.chosen.track))
    click_row(ranking.table, 1)
    click_row(ranking.table, 2)
    assert ranking.chosen.track == ranking.table.selected_key == "<b>2"
    QTest.keyClick(ranking.table, Qt.Key.Key_Return)
    assert chosen == ["<b>2", "<b>2"]


def test_the_published_comparisons_are_shown_with_a_warning(qtbot, open_day):
    desk = open_day(connection_station())
    dialog = WeightsDialog(desk)
    dialog.open()
    assert dialog.bars.offered == pytest.approx(PUBLISHED, abs=1e-4)
    assert "0.24 is above 0.1" in dialog.consistency.text()
    assert not dialog.grab().isNull()
    QTest.keyClick(dialog, Qt.Key.Key_Escape)
    assert not desk.log.entries


def test_comparisons_become_the_stations_weights_and_are_remembered(qtbot, open_day):
    desk = open_day(connection_station())
    dialog = WeightsDialog(desk)
    dialog.open()
    # A, B and C equal, and D twice each of them.
    for slider, presses in zip(dialog.sliders, (0, 8, 9, 8, 9, 9), strict=True):
        for _ in range(presses):
            QTest.keyClick(slider, Qt.Key.Key_Right)
    assert dialog.verdicts[2].text() == "D = 2 × A"
    assert "0.00: the comparisons agree" in dialog.consistency.text()
    click(dialog.use)
    assert weights_of(desk.station.settings) == (0.2, 0.2, 0.2, 0.4)

    again = WeightsDialog(desk)
    again.open()
    assert again.comparisons == [1, 1, 0.5, 1, 0.5, 0.5]
    click(again.reset)
    assert again.comparisons == [1, 9, 9, 9, 9, 9]
    again.reject()


def learning(qtbot, desk):
    dialog = LearningDialog(desk)
    dialog.open()
    qtbot.waitUntil(dialog.progress.isHidden, timeout=PATIENCE_MS)
    return dialog


def test_fitted_weights_apply_only_when_the_user_agrees(qtbot, store):
    station_id = store.save_station(example_station("teaching"))
    desk = work_a_day(store, station_id, Criteria(0.1, 0.1, 0.1, 0.7), seed=1, trains=24)
    dialog = learning(qtbot, desk)
    assert "18" in dialog.summary.text()
    QTest.keyClick(dialog, Qt.Key.Key_Return)
    assert weights_of(desk.station.settings) == PUBLISHED

    dialog = learning(qtbot, desk)
    fitted = dialog.lesson.fitted
    click(dialog.use)
    assert weights_of(desk.station.settings) == pytest.approx(fitted, abs=1e-4)
    assert fitted.d > 0.4


def test_with_too_few_choices_it_says_how_many_are_needed(qtbot, open_day):
    dialog = learning(qtbot, open_day(connection_station()))
    assert "needed: 12. Choices so far: 0" in dialog.summary.text()
    assert not dialog.use.isEnabled()
    dialog.reject()
