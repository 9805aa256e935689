"""Invented maps that are drawn wrongly, or as no station is."""

from itertools import pairwise

import pytest

from railway.errors import InputError
from tests.maps import through_station


def test_a_node_on_another_continent_is_where_the_map_ends():
    sketch = through_station()
    sketch.nodes[500, 15]["lat"] = 60
    plan = sketch.plan()
    assert sketch.nodes[380, 15]["id"] in plan.network.torn
    assert len(plan.network.at) < 2_000


def test_a_speed_of_next_to_nothing_is_walking_pace():
    def approaches(speed):
        sketch = through_station()
        for way in sketch.ways[1:]:
            way["tags"]["maxspeed"] = speed
        return [route.approach for route in sketch.laid_out().station.routes]

    assert approaches("0.00001") == approaches("5") != approaches("10")


def test_a_platform_track_that_loops_over_itself_ends_there():
    sketch = through_station()
    half = [(-40, 80), (0, 100), (30, 115), (45, 130), (45, 150), (25, 170)]
    sketch.rail(*half, (0, 175), *((-x, y) for x, y in reversed(half)))
    for point in ((-40, 80), (0, 100), (0, 175), (40, 80)):
        sketch.stop(point)
    plan = sketch.plan()
    steps = [step for track in plan.tracks.values() for step in pairwise(track.nodes)]
    assert all(end in plan.network.arms[start] for start, end in steps)
    assert {"1", "2"} < plan.tracks.keys()


def test_rails_laid_on_top_of_each_other_are_refused():
    sketch = through_station()
    for n in range(600):
        sketch.rail((0, 20 + n / 80), (8, 20 + n / 80))
    with pytest.raises(InputError, match="invented: more rails lie in one place"):
        sketch.plan()
