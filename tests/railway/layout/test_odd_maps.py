"""Invented maps that are drawn wrongly, or as no station is."""

import pytest

from railway.errors import InputError
from tests.maps import pairs, terminus, through_station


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


def test_a_platform_track_on_a_ring_does_not_run_into_itself():
    sketch = terminus()
    for y in (10, 0):
        sketch.rail((200, y), (2000, y))
    ring = [(0, 30), (20, 30), (35, 40), (35, 55), (20, 65), (0, 65), (-15, 55), (-15, 40)]
    sketch.rail(*ring, ring[0])
    sketch.stop(ring[0], "3")
    nodes = sketch.plan().tracks["3"].nodes
    assert len(nodes) == len(set(nodes))
    assert pairs(sketch.laid_out().station) == {"A-1", "B-2"}


def test_rails_laid_on_top_of_each_other_are_refused():
    sketch = through_station()
    for n in range(600):
        sketch.rail((0, 20 + n / 80), (8, 20 + n / 80))
    with pytest.raises(InputError, match="invented: more rails lie in one place"):
        sketch.plan()
