from itertools import combinations

import pytest
from PySide6.QtCore import QLineF, QRectF
from PySide6.QtGui import QColor, QImage, QPainter

from desk.day.examples import example_station
from gui.theme import LIGHT
from gui.timeline.bars import Span
from gui.timeline.chart import Chart
from gui.timeline.ghosts import clear_of
from gui.timeline.labels import Label, place_labels
from gui.timeline.painting import paint_timeline
from gui.timeline.scale import Scale, plot_area
from railway.judging.judge import evaluate
from railway.running.plan import Choice, Plan
from railway.running.situation import Actual, Closure, Report
from railway.station.infrastructure import Track
from tests.gui.driving import two_pairs
from tests.miniature import at, situation, station, train

FRAME = QRectF(0, 0, 1000, 400)


def chart_of(day, plan=None):
    return Chart(day, evaluate(day), plan and evaluate(day, plan))


def test_every_track_has_a_row_grouped_by_platform():
    chart = chart_of(situation(two_pairs()))
    assert chart.tracks == ["1", "2", "3", "4"]
    assert chart.platforms == [("I", range(2)), ("II", range(2, 4))]


def test_a_late_train_has_margins_its_delay_and_an_outline_where_it_was_due():
    chart = chart_of(situation(two_pairs(), late={"IC 1": 2}))
    bar = chart.bar_of["IC 1"]
    assert [bar.start, bar.stop, bar.go, bar.end] == [
        at(time) for time in ("08:00", "08:02", "08:06", "08:08")
    ]
    assert bar.labels[0] == "IC 1 +2"
    assert [outline.span for outline in chart.outlines] == [Span(0, at("07:58"), at("08:06"))]


def test_only_overlapping_bars_share_their_row_and_they_carry_a_sign():
    chart = chart_of(situation(two_pairs(), late={"IC 1": 8}))
    assert [(bar.lane, bar.lanes, bar.signs) for bar in chart.bars] == [
        (0, 2, "▲ "),
        (1, 2, "▲ "),
        (0, 1, ""),
        (0, 1, ""),
    ]


def test_a_turnround_is_one_bar():
    turning = station(
        train("A", "08:00", None, "1", continues_as=("B",)), train("B", None, "08:20", "1")
    )
    (bar,) = chart_of(situation(turning)).bars
    assert bar.labels[0] == "A › B"
    assert bar.last_to_leave.train.name == "B"


def test_a_train_on_a_sector_shades_its_track_but_not_the_other_sector():
    tracks = Track("6"), Track("6B", part_of="6"), Track("6C", part_of="6")
    chart = chart_of(situation(station(train("A", "08:00", "08:04", "6B"), tracks=tracks)))
    assert chart.shadows == [Span(0, at("07:58"), at("08:06"))]


def test_only_what_the_proposal_moves_has_a_ghost():
    (ghost,) = chart_of(situation(two_pairs()), Plan({"R 2": Choice("4")})).ghosts
    assert (ghost.origin.row, ghost.bar.row) == (0, 3)


def test_one_chart_shows_plan_after_plan():
    day = situation(two_pairs())
    chart = chart_of(day, Plan({"R 2": Choice("3")}))
    assert chart.bar_of["IC 3"].clear_from == at("08:16")
    chart.show_proposed(evaluate(day, Plan({"R 2": Choice("2")})))
    assert [ghost.bar.row for ghost in chart.ghosts] == [1]
    assert chart.bars == chart_of(day).bars


def test_an_arrow_passes_behind_the_names_in_its_way():
    names = [Label("A", 11, 0, 40, 20, 40), Label("B", 11, 50, 90, 60, 80)]
    stretches = [(each.y1(), each.y2()) for each in clear_of(names, QLineF(10, 100, 10, 0))]
    assert stretches == [pytest.approx((100, 40)), pytest.approx((20, 0))]


def test_closures_and_cancelled_trains_are_charted():
    closure = Closure("2", at("08:00"), at("09:00"))
    day = situation(two_pairs(), closures=(closure,), feed={"R 4": Report(cancelled=True)})
    chart = chart_of(day)
    assert chart.closures == [Span(1, closure.start, closure.end)]
    assert [(outline.train, outline.cancelled) for outline in chart.outlines] == [("R 4", True)]


@pytest.mark.parametrize("hours", [0.25, 1, 2, 4])
def test_names_never_overlap_or_leave_the_plot(hours):
    praha = example_station("praha")
    chart = chart_of(situation(praha, late={t.name: 13 for t in praha.trains[::3]}))
    scale = Scale(plot_area(FRAME, chart), at("07:00"), at("07:00") + hours * 3600, 22)
    bars = list(filter(scale.shows, chart.bars))
    labels = [label for label, _ in place_labels(chart, bars, scale)]
    assert len(labels) > len(bars) / 2
    assert not any(one.touches(other) for one, other in combinations(labels, 2))
    assert all(scale.plot.left() <= each.left < each.right <= scale.plot.right() for each in labels)


def test_the_past_is_grey_the_forecast_blue_and_a_recorded_time_heavy():
    day = situation(two_pairs(), now="08:07", actuals={"IC 1": Actual(at("07:58"), at("08:04"))})
    chart, span = chart_of(day), (at("07:55"), at("08:20"))
    image = QImage(FRAME.size().toSize(), QImage.Format.Format_RGB32)
    with QPainter(image) as painter:
        paint_timeline(painter, FRAME, chart, *span)
    plot = plot_area(FRAME, chart)
    scale = Scale(plot, *span, plot.height() / 4)

    def ink(time):
        return image.pixelColor(scale.x(at(time)) + 1, scale.y(0.25))

    assert ink("08:01").saturation() < 30 < ink("08:11").saturation()
    assert ink("07:58") == QColor(LIGHT.text) != ink("08:08")
