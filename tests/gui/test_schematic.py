from dataclasses import replace
from itertools import combinations

import pytest
from hypothesis import given
from hypothesis import strategies as st
from PySide6.QtCore import QEvent, QPointF, Qt
from PySide6.QtGui import QFont, QHelpEvent
from PySide6.QtWidgets import QApplication, QToolTip

from desk.day.examples import example_station
from gui.schematic.layout import Layout
from gui.schematic.marks import middle
from gui.schematic.scene import Moment, Scene
from gui.schematic.topology import Topology
from gui.schematic.view import SchematicView
from gui.theme import DARK, LIGHT, apply_theme
from railway.inference.ladder import with_ladder_throat
from railway.judging.judge import evaluate
from railway.running.plan import Choice, Plan
from railway.running.situation import Closure
from railway.station.infrastructure import Line, Route, Siding, Track
from tests.maps import through_station
from tests.miniature import at, situation, station, train

WEST_EAST = {"from_line": "West", "to_line": "East"}
ROUTES = (
    *(Route("West", track, ("W1", "W2" if track < "3" else "W3")) for track in "1234"),
    *(Route("East", track, ("E1",)) for track in "1234"),
)


def through(*others, **changes):
    """A reaches the signal at 07:58, stands on track 1 from 08:00 and leaves at 08:05."""
    return station(train("A", "08:00", "08:05", "1", **WEST_EAST), *others, **changes)


def terminus(count):
    tracks = tuple(Track(str(100 + n), f"P{n // 2}") for n in range(count))
    trains = (train(f"T{t.name}", "08:00", None, t.name, from_line="North") for t in tracks)
    return station(*trains, tracks=tracks)


@pytest.fixture
def panel(show):
    def shown(place, time, plan=None, size=(1000, 230), **facts):
        view, day = show(SchematicView()), situation(place, **facts)
        view.resize(*size)
        view.display(place, evaluate(day, plan), at(time), day.closures)
        QApplication.processEvents()
        return view

    return shown


def lit(view):
    return [light.points for light in view.scene.lights if light.tone == "good"]


def texts(view):
    return {label.text for label in view.scene.labels}


def click(qtbot, view, point):
    qtbot.mouseClick(view.viewport(), Qt.MouseButton.LeftButton, pos=point.toPoint())


def assert_nothing_overlaps(scene):
    boxes = [mark.box for mark in (*scene.labels, *scene.badges, *scene.markers, *scene.lamps)]
    assert not any(one.intersects(other) for one, other in combinations(boxes, 2))
    assert all(box.left() >= 0 and box.right() <= scene.layout.width for box in boxes)
    assert all(box.top() >= 0 and box.bottom() <= scene.layout.height for box in boxes)


def test_a_train_waits_at_the_signal_runs_in_stands_and_leaves(panel):
    view = panel(through(), "07:00", Plan({"A": Choice(entry=at("08:01"))}))
    seen = []
    for time in ("07:57", "07:59", "08:02", "08:04", "08:09"):
        view.set_time(at(time))
        (badge,) = view.scene.badges
        seen.append((badge.sighting.phase, badge.box.center().x(), len(lit(view))))
    phases, places, routes = zip(*seen, strict=True)
    assert phases == ("approaching", "waiting", "entering", "standing", "leaving")
    assert places[1] < places[2] < places[3] < places[4]
    assert routes == (0, 0, 1, 0, 1)
    assert badge.text == "A +3"
    view.set_time(at("08:10"))
    assert not view.scene.badges


def test_the_set_route_is_lit_through_its_own_sections_and_clears_its_signal(panel):
    view = panel(through(routes=ROUTES), "07:59")
    ((w2,), (w3,)) = (view.scene.layout.stretches("section", name) for name in ("W2", "W3"))
    (points,) = lit(view)
    assert set(w2) <= set(points)
    assert set(w3).isdisjoint(points)
    assert [lamp.line.approach.line for lamp in view.scene.lamps if lamp.clear] == ["West"]
    view.set_time(at("07:00"))
    assert {"W1", "W2", "W3", "West", "East", "I", "II"} <= texts(view)


def test_a_section_goes_dark_once_it_is_released(panel):
    view = panel(through(routes=ROUTES, settings={"sectional_release": True}), "07:58:30")
    ((start_of_w1, _),) = view.scene.layout.stretches("section", "W1")
    assert start_of_w1 in lit(view)[0]
    view.set_time(at("07:59:30"))
    assert start_of_w1 not in lit(view)[0]


def test_turning_stock_takes_the_number_of_its_nearest_move(panel):
    arriving = train("In", "08:00", None, "2", from_line="West", continues_as=("Out",))
    view = panel(station(arriving, train("Out", None, "08:30", "2", to_line="West")), "08:05")
    assert [badge.text for badge in view.scene.badges] == ["In"]
    view.set_time(at("08:25"))
    assert [(badge.text, badge.heading) for badge in view.scene.badges] == [("Out", -1)]


def test_two_trains_stand_in_their_own_sectors(panel):
    tracks = (
        Track("6"),
        Track("6A", part_of="6", sectors=("A",)),
        Track("6BC", part_of="6", sectors=("B", "C")),
    )
    trains = train("A", "08:00", "08:05", "6A"), train("B", "08:00", "08:05", "6BC")
    view = panel(station(*trains, tracks=tracks), "08:02")
    (left, edge), (same_edge, right) = map(view.scene.layout.stretch, ("6A", "6BC"))
    assert edge == same_edge
    assert right[0] - edge[0] == pytest.approx(2 * (edge[0] - left[0]))
    first, second = (badge.box.center().x() for badge in view.scene.badges)
    assert left[0] < first < edge[0] < second < right[0]


def test_trains_conflicts_and_tracks_are_clicked(qtbot, panel):
    view = panel(through(train("B", "08:02", "08:06", "1")), "08:03")
    assert [badge.tone for badge in view.scene.badges] == ["conflict", "conflict"]
    with qtbot.waitSignal(view.train_clicked) as clicked:
        click(qtbot, view, view.scene.badges[1].box.center())
    assert clicked.args == ["B"]
    with qtbot.waitSignal(view.conflict_clicked) as clicked:
        click(qtbot, view, view.scene.markers[0].box.center())
    assert set(clicked.args[0].trains) == {"A", "B"}
    with qtbot.waitSignal(view.track_clicked) as clicked:
        click(qtbot, view, QPointF(*middle(view.scene.layout.stretch("3"))))
    assert clicked.args == ["3"]


def test_a_selected_train_that_is_not_here_shows_where_it_will_be(panel):
    view = panel(through(), "07:00")
    view.select("A")
    (badge,) = view.scene.badges
    assert (badge.text, badge.selected, badge.sighting) == ("A · 08:00", True, None)


def test_a_tooltip_shows_a_name_as_text(panel):
    view = panel(station(train("IC <i>5", "08:00", "08:05", "1")), "08:04", late={"IC <i>5": 3})
    point = view.scene.badges[0].box.center().toPoint()
    QApplication.sendEvent(view.viewport(), QHelpEvent(QEvent.Type.ToolTip, point, point))
    tip = QToolTip.text()
    for widget in QApplication.topLevelWidgets():
        if widget is not view:
            widget.hide()
    assert "IC &lt;i&gt;5" in tip
    assert "Arrives 08:03 (+3)" in tip


def test_closures_and_an_assumed_throat_are_marked(panel):
    closures = Closure("3", at("07:00"), at("09:00")), Closure("East", 0, at("08:00"), "line")
    view = panel(with_ladder_throat(through()), "07:30", closures=closures)
    assert {"closed 07:00–09:00", "Throat assumed"} <= texts(view)
    assert sum(light.style == "closed" for light in view.scene.lights) == 2


def test_a_route_by_one_ladder_does_not_run_through_the_points_of_the_next(panel):
    routes = [
        Route("West", track, tuple(f"L{fan}{ladder}" for fan in fans))
        for track, fans in (("1", "1"), ("2", "1"), ("3", "12"), ("4", "12"))
        for ladder in "ab"
    ]
    throat = (
        panel(through(routes=(*routes, *ROUTES[4:])), "07:30").scene.layout.banks[0].throats["left"]
    )
    for way, course in throat.courses.items():
        for name in throat.sections.keys() - way.sections:
            _, level = middle(throat.sections[name])
            assert all(abs(y - level) > 4 for _, y in course.points[1:-1])


def test_a_bay_ends_in_a_buffer_stop(panel):
    layout = panel(example_station("teaching"), "07:00").scene.layout
    assert layout.berth("4").open_sides == {"left", "right"}
    assert layout.berth("5").open_sides == {"right"}


def test_a_large_terminus_folds_to_fit_a_low_dock_and_scrolls_only_in_a_narrow_one(panel):
    view = panel(terminus(38), "08:02", size=(940, 230))
    assert len(view.scene.layout.banks) > 1
    assert len(view.scene.badges) == 38
    assert {str(100 + n) for n in range(38)} <= texts(view)
    for size, scrolls in (((400, 230), True), ((1000, 230), False)):
        view.resize(*size)
        QApplication.processEvents()
        assert view.verticalScrollBar().isVisible() == scrolls
        assert not view.horizontalScrollBar().isVisible()


@pytest.mark.parametrize("name", ["teaching", "praha"])
def test_nothing_overlaps_on_a_bad_morning(panel, name):
    place = example_station(name)
    late = {each.name: index * 7 % 20 for index, each in enumerate(place.trains)}
    view = panel(place, "07:00", late=late)
    for time in range(at("07:00"), at("08:00"), 150):
        view.set_time(time)
        assert_nothing_overlaps(view.scene)
        assert {*place.track_by_name, *place.lines} <= texts(view)


def test_the_kept_picture_follows_the_theme(panel):
    view = panel(through(), "08:02")
    for theme in (DARK, LIGHT):
        apply_theme(theme)
        assert view.viewport().grab().toImage().pixelColor(1, 1).name() == theme.canvas


@given(
    st.lists(
        st.builds(
            Route,
            st.sampled_from(["West", "East", "1"]),
            st.sampled_from("1234"),
            st.lists(st.sampled_from("1abcde"), max_size=4).map(tuple),
        ),
        max_size=12,
    ),
    st.integers(200, 1400),
    st.integers(40, 500),
)
def test_any_routes_are_drawn_from_signal_to_track_at_any_size(qapp, routes, width, height):
    place = replace(through(settings={"sectional_release": True}), routes=tuple(routes))
    topology, evaluation = Topology(place), evaluate(situation(place))
    layout = Layout(topology, width, height, QFont())
    for route in routes:
        approach = next(a for a in topology.approaches if a.line == route.line)
        bank = layout.bank(route.track)
        course = bank.course(approach, route.track, route.sections)
        assert course.points[0] == (bank.lines[approach].signal, bank.lines[approach].y)
        assert course.points[-1] == layout.berth(route.track).end(approach.side)
    for time in ("07:59:40", "08:06:40"):
        assert_nothing_overlaps(Scene(layout, Moment(evaluation, at(time), selected=["A"])))


def test_a_platform_of_three_tracks_is_named_once(panel):
    view = panel(through(tracks=tuple(Track(name, "IX") for name in "123")), "08:00")
    assert [label.text for label in view.scene.labels].count("IX") == 1


def test_another_time_than_the_clock_says_so(panel):
    view = panel(through(), "08:00")
    view.set_time(at("08:20"), now=at("08:00"))
    assert "Forecast for 08:20" in texts(view)
    view.set_time(at("07:40"), now=at("08:00"))
    assert "As it was at 07:40" in texts(view)


def test_a_closed_section_says_so_and_its_name_does_not_hide_the_cross(panel):
    closure = Closure("W2", at("07:00"), at("09:00"), "section")
    view = panel(through(routes=ROUTES), "07:30", closures=(closure,))
    assert "W2 closed 07:00–09:00" in texts(view)
    assert "W2" not in texts(view)


def mapped(*trains):
    return through_station().laid_out(station(*trains)).station


def test_a_mapped_throat_keeps_the_real_order_of_its_lines_and_points(panel):
    view = panel(mapped(), "08:00")
    layout = view.scene.layout
    (upper,), (lower,) = (layout.stretches("line", f"Eastby {letter}") for letter in "CD")
    x = {name: middle(layout.stretches("section", name)[0])[0] for name in ("E7", "E101")}
    assert upper[0][1] < lower[0][1]
    assert layout.berth("1").right < x["E7"] < x["E101"] < lower[1][0]
    assert {*layout.topology.station.sections, "© OpenStreetMap contributors, ODbL"} <= texts(view)


def test_only_a_line_that_leads_in_has_a_signal(panel):
    lamps = panel(mapped(), "08:00").scene.lamps
    assert {lamp.line.approach.line for lamp in lamps} == {"Westby B", "Eastby C"}


def test_a_siding_is_a_stub_at_its_side(panel):
    lines, sidings = (Line("East", "right"),), (Siding("Yard", 200, "right"),)
    view = panel(through(line_tracks=lines, sidings=sidings), "08:00")
    layout = view.scene.layout
    ((end, start),), ((far, _),) = (
        layout.stretches("siding", "Yard"),
        layout.stretches("line", "East"),
    )
    assert layout.berth("1").right < start[0] < end[0] < far[0]
    assert not layout.stretches("line", "Yard")
    assert "Yard" in texts(view)
    assert view.thing_at(QPointF(*middle((start, end)))) == ("siding", "Yard")


def test_a_crowded_throat_names_the_sections_that_the_cards_name(panel):
    long = tuple(f"W{n}" for n in range(100, 130))
    routes = (
        Route("West", "1", long, "A-1"),
        Route("West", "1", (*long[:5], "W200", *long[6:]), "A-1 via W200"),
        Route("West", "2", ("W300", long[20]), "A-2"),
    )
    place = through(train("B", "08:00", None, "2", from_line="West"), routes=routes)
    view = panel(place, "07:00")
    assert texts(view) & {*long, "W200"} == {long[20]}
    view.mention(["A: come in by A-1 via W200"])
    assert texts(view) & {*long, "W200"} == {long[20], "W200"}
    assert_nothing_overlaps(view.scene)


def test_a_closed_line_among_many_keeps_its_name_and_says_so(panel):
    names = [f"Far Junction {n} in" for n in range(12)]
    place = through(line_tracks=tuple(Line(name, "left", "Far", "in") for name in names))
    view = panel(place, "07:30", closures=(Closure(names[5], at("07:00"), at("09:00"), "line"),))
    assert {*names, "closed 07:00–09:00"} <= texts(view)


def test_stock_from_the_depot_stands_only_from_when_its_bar_has_it_stop(panel):
    place = station(train("A", None, "08:30", "1", to_line="East"))
    visit = evaluate(situation(place)).calls["A"].visit
    view = panel(place, "07:00")
    for time, is_there in ((visit.start, False), (visit.stop - 1, False), (visit.stop, True)):
        view.set_time(time)
        assert [badge.sighting.is_there for badge in view.scene.badges] == [is_there]


def test_a_train_is_not_in_the_throat_in_the_second_that_it_may_pass_the_signal(panel):
    (badge,) = panel(through(), "07:58").scene.badges
    assert badge.sighting.is_outside


def test_a_signal_is_not_shown_clear_to_the_train_behind(panel):
    place = through(train("B", "08:02", "08:06", "2", **WEST_EAST))
    view = panel(place, "07:59")
    assert [badge.sighting.phase for badge in view.scene.badges] == ["entering", "approaching"]
    assert not any(lamp.clear for lamp in view.scene.lamps)


def test_a_train_on_the_line_beside_the_credit_keeps_its_number(panel):
    names = [f"Line {n}" for n in range(9)]
    place = station(
        *(train(f"T{n}", "08:00", None, "1", from_line=names[n]) for n in (0, 8)),
        line_tracks=tuple(Line(name, "left") for name in names),
        settings={"throat_mapped": True},
    )
    view = panel(place, "07:57", size=(950, 245))
    assert {badge.text for badge in view.scene.badges} == {"T0", "T8"}
    assert_nothing_overlaps(view.scene)


def test_a_selected_train_that_has_gone_is_not_drawn_on_its_track(panel):
    view = panel(through(), "08:20")
    view.select("A")
    assert view.scene.badges == []
