"""An invented map for each kind of junction. Line A lies above line B, and track 1 above 2."""

import pytest

from tests.maps import crossing, pairs, terminus

STRAIGHT_ACROSS = {"B-1", "A-2"}


def shared_sections(station, one, other):
    held = {route.name: set(route.sections) for route in station.routes}
    return held[one] & held[other]


def says(fitted, words):
    return any(words in guess for guess in fitted.guesses)


def test_a_switch_is_found_by_its_arms_and_joins_two_tracks_to_one_line():
    sketch = terminus()
    sketch.rail((200, 10), (300, 0))
    sketch.rail((200, 0), (300, 0), (2000, 0))
    station = sketch.laid_out().station
    assert pairs(station) == {"A-1", "A-2"}
    assert shared_sections(station, "A-1", "A-2") == {"E1"}


def test_a_crossover_leads_one_way_only_since_no_train_turns_back_through_points():
    sketch = terminus()
    sketch.rail((200, 10), (250, 10), (2000, 10))
    sketch.rail((200, 0), (350, 0), (2000, 0))
    sketch.rail((250, 10), (350, 0), service="crossover")
    station = sketch.laid_out().station
    assert pairs(station) == {"A-1", "B-1", "B-2"}
    assert not shared_sections(station, "A-1", "B-2")


def test_a_three_way_switch_leads_to_three_lines():
    sketch = terminus()
    sketch.rail((200, 10), (300, 0))
    sketch.rail((200, 0), (300, 0), (350, 0), (2000, 0))
    for y in (8, -8):
        sketch.rail((350, 0), (420, y), (2000, y))
    assert pairs(sketch.laid_out().station) == {f"{line}-{n}" for line in "ABC" for n in "12"}


@pytest.mark.parametrize(
    ("sketch", "is_doubted"),
    [
        (crossing(railway="railway_crossing"), False),
        (crossing(), True),
        (crossing(shared_node=False), True),
    ],
    ids=["tagged", "untagged", "without a node"],
)
def test_a_diamond_is_only_crossed_and_holds_both_ways(sketch, is_doubted):
    fitted = sketch.laid_out()
    assert pairs(fitted.station) == STRAIGHT_ACROSS
    assert shared_sections(fitted.station, *STRAIGHT_ACROSS)
    assert says(fitted, "taken as a diamond") == is_doubted


def test_a_flyover_holds_neither_way():
    station = (
        crossing(shared_node=False, upper={"bridge": "yes"}).laid_out(radii={"right": 600}).station
    )
    assert pairs(station) == STRAIGHT_ACROSS
    assert not shared_sections(station, *STRAIGHT_ACROSS)


@pytest.mark.parametrize(("kind", "is_doubted"), [("double_slip", False), ("", True)])
def test_a_double_slip_joins_each_track_to_each_line(kind, is_doubted):
    fitted = crossing(railway="switch", railway__switch=kind).laid_out()
    assert pairs(fitted.station) == {"A-1", "A-2", "B-1", "B-2"}
    assert says(fitted, "taken as a double slip") == is_doubted


@pytest.mark.parametrize(("hand", "curve"), [("left", {"A-1"}), ("right", {"B-2"}), ("", set())])
def test_a_single_slip_has_the_curve_that_the_map_states_or_none(hand, curve):
    sketch = crossing(railway="switch", railway__switch="single_slip", railway__turnout_side=hand)
    fitted = sketch.laid_out()
    assert pairs(fitted.station) == STRAIGHT_ACROSS | curve
    assert says(fitted, "is guessed" if curve else "unknown and not used")


def test_a_single_slip_has_the_curve_that_its_running_line_takes():
    sketch = terminus()
    sketch.rail((200, 10), (300, 5))
    sketch.rail((300, 5), (400, 10), (2000, 10))
    sketch.rail((200, 0), (300, 5), service="crossover")
    sketch.rail((300, 5), (400, 0), (2000, 0), service="crossover")
    sketch.node((300, 5), railway="switch", railway__switch="single_slip")
    assert pairs(sketch.laid_out().station) == STRAIGHT_ACROSS | {"A-1"}


def test_scissors_keep_the_straight_ways_apart_and_the_crossing_ones_together():
    sketch = terminus()
    for y in (10, 0):
        sketch.rail((200, y), (250, y), (350, y), (2000, y))
    sketch.rail((250, 10), (300, 5), (350, 0), service="crossover")
    sketch.rail((250, 0), (300, 5), (350, 10), service="crossover")
    station = sketch.laid_out().station
    assert len(station.routes) == 4
    assert not shared_sections(station, "A-1", "B-2")
    assert len(shared_sections(station, "A-2", "B-1")) == 1


def test_a_second_way_is_named_after_a_section_that_only_it_holds():
    sketch = terminus()
    sketch.rail((200, 10), (220, 10), (420, 10), (2000, 10))
    sketch.rail((200, 0), (300, 0), (500, 0), (2000, 0))
    sketch.rail((220, 10), (300, 0), service="crossover")
    sketch.rail((420, 10), (500, 0), service="crossover")
    first, second = sketch.laid_out().station.routes_to("East B", "1")
    via = second.name.removeprefix("B-1 via ")
    assert first.name == "B-1"
    assert via in set(second.sections) - set(first.sections)


def test_a_diamond_that_the_maps_edge_leaves_three_arms_is_no_switch():
    sketch = crossing(railway="railway_crossing")
    del sketch.nodes[400, 0]
    station = sketch.laid_out().station
    assert [
        len(station.routes_to(line, "1") + station.routes_to(line, "2")) for line in station.lines
    ] == [1, 1]
