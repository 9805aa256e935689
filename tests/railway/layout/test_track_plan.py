import pytest

from railway.errors import InputError
from railway.layout.mending import names_of
from railway.station.infrastructure import Line, Siding
from railway.station.ways import headway
from tests.maps import NAME, crossing, pairs, terminus, through_station


def guesses(sketch):
    return "\n".join(sketch.laid_out().guesses)


def boundaries(sketch):
    return {s.name: (round(s.boundary.radius), s.boundary.set_by) for s in sketch.plan().sides}


def test_platform_tracks_have_their_numbers_order_island_and_length():
    one, two = through_station().laid_out().station.tracks
    assert (one.name, two.name, one.platform, two.platform) == ("1", "2", "1/2", "1/2")
    assert one.length == pytest.approx(200, abs=20)


def test_lines_are_named_and_grouped_by_the_next_station_and_none_is_without_a_headway():
    station = through_station().laid_out().station
    assert station.line_tracks == (
        Line("Westby A", "left", "Westby", "out"),
        Line("Westby B", "left", "Westby", "in"),
        Line("Eastby C", "right", "Eastby", "in"),
        Line("Eastby D", "right", "Eastby", "out"),
    )
    assert all(headway(station, line) for line in station.lines)
    assert "not checked against the interlocking" in station.settings.note
    assert "ODbL" in station.settings.note


def test_a_line_without_a_direction_keeps_opposing_trains_apart():
    assert all(line.single_track for line in crossing().laid_out().station.line_tracks)


def test_times_follow_from_length_and_speed():
    # At 10 m/s: 250 m of throat to the boundary or 200 m to the last points, 200 m of platform,
    # and 8 s to stop or start. Each is rounded up to a tenth of a minute.
    (route,) = through_station().laid_out().station.routes_to("Westby B", "2")
    assert (route.approach, route.clearing) == (54, 54)
    (route,) = through_station().laid_out().station.routes_to("Westby A", "1")
    assert (route.approach, route.clearing) == (54, 42)


def test_a_siding_is_reached_from_the_tracks_that_lead_to_it_and_a_short_stub_is_none():
    sketch = through_station()
    sketch.rail((300, 0), (330, -4), service="siding")
    station = sketch.laid_out(radii={"right": 600}).station
    assert station.sidings == (Siding("Siding 1", 150, "right"),)
    assert [route.track for route in station.routes if route.line == "Siding 1"] == ["1"]


def test_sections_bear_the_numbers_of_their_points_or_numbers_that_no_points_have():
    station = through_station().laid_out().station
    assert station.routes_to("Eastby D", "1")[0].sections == ("E101", "E7")


def test_points_that_are_always_held_together_are_one_section():
    sketch = terminus()
    sketch.rail((200, 10), (300, 0))
    sketch.rail((200, 0), (300, 0), (350, 0), (2000, 0))
    sketch.rail((350, 0), (380, -4), service="siding")
    assert sketch.laid_out().station.sections == ("E1",)


def test_the_boundary_lies_beyond_the_last_points_or_at_an_entry_signal_that_faces_inwards():
    sketch = through_station()
    assert boundaries(sketch) == {"left": (340, "points"), "right": (390, "points")}
    signal = {"railway": "signal", "railway__signal__main__function": "entry"}
    for point, direction in (((800, 10), "forward"), ((-800, 10), "forward")):
        node = sketch.node(point, **signal, railway__signal__direction=direction)
        sketch.ways[1]["nodes"].insert(2 if point[0] > 0 else -2, node)
    assert boundaries(sketch) == {"left": (340, "points"), "right": (801, "signals")}


def test_a_nearer_boundary_leaves_the_points_beyond_it_out():
    station = through_station().laid_out(radii={"left": 150}).station
    assert {"A-1", "B-2"} == {pair for pair in pairs(station) if pair[0] in "AB"}
    with pytest.raises(InputError, match="beyond the platforms"):
        through_station().plan(radii={"left": 50})


def test_an_unknown_name_gets_the_nearest_and_coordinates_serve_as_one():
    with pytest.raises(InputError, match=f"no station Invening .nearest: {NAME}"):
        through_station().plan("Invening")
    assert through_station().plan("0.0001, 0.0").place.name == NAME


def test_a_map_without_numbers_is_numbered_and_says_so():
    sketch = crossing()
    for y in (0, 10):
        del sketch.nodes[0, y]["tags"]["local_ref"]
    assert [*sketch.plan().tracks] == ["1", "2"]
    assert "no number on the map" in guesses(sketch)


def test_a_map_that_is_cut_off_says_so():
    sketch = crossing()
    assert "cut off" not in guesses(sketch)
    del sketch.nodes[400, 0]
    assert "cut off inside the throat" in guesses(sketch)


def test_the_platform_of_an_underground_railway_is_not_the_stations():
    sketch = through_station()
    sketch.rail((-500, 30), (500, 30))
    sketch.way((-100, 28), (100, 28), railway="platform", level="-2")
    assert [*sketch.plan().tracks] == ["1", "2"]


def test_mended_names_reach_every_table_and_none_is_given_twice():
    sketch = through_station()
    things = {name: thing for thing, name in names_of(sketch.plan()).items()}
    new = {"1": "1a", "Eastby D": "Down", "Eastby": "Coast", "E7": "Seven"}
    station = sketch.laid_out(names={things[old]: name for old, name in new.items()}).station
    (route,) = station.routes_to("Down", "1a")
    assert (route.name, route.sections[-1], station.line("Down").group) == (
        "D-1a",
        "Seven",
        "Coast",
    )
    for old, name, cause in (
        ("1", "2", "taken"),
        ("1", "", "blank"),
        ("Eastby", "Westby", "one side"),
    ):
        with pytest.raises(InputError, match=cause):
            sketch.plan(names={things[old]: name})


@pytest.mark.parametrize(("crossovers", "groups"), [(0, 2), (1, 2), (2, 1)])
def test_two_railway_lines_are_one_group_only_if_a_train_can_regain_each_from_the_other(
    crossovers, groups
):
    sketch = terminus()
    for number, y in (("100", 10), ("200", 0)):
        sketch.rail((200, y), (900, y), (1000, y), (2000, y), ref=number)
    for start, end in ((10, 0), (0, 10))[:crossovers]:
        sketch.rail((900, start), (1000, end), service="crossover")
    lines = sketch.laid_out(radii={"right": 400}).station.line_tracks
    assert len({line.group for line in lines}) == groups
