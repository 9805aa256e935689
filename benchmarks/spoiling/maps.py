"""Maps with nodes moved or lost, rails rewired, odd tags, and a timetable to fit to them."""

from pathlib import Path
from random import Random
from typing import Any

from benchmarks.spoiling.common import ODD_TEXTS, check_works, damaged, spoil
from desk.layout import Corrections, MappedStation, lay_out, open_map
from railway.station.model import Station
from tests.maps import NAME, Sketch, crossing, through_station
from tests.miniature import station, train

_TAGS = {
    "railway": (
        "rail", "switch", "railway_crossing", "buffer_stop", "stop", "station", "platform",
        "platform_edge", "signal",
    ),
    "railway:switch": ("single_slip", "double_slip"),
    "railway:turnout_side": ("left", "right"),
    "railway:signal:main:function": ("entry",),
    "railway:signal:direction": ("forward", "backward"),
    "railway:preferred_direction": ("forward", "backward"),
    "railway:track_ref": ("1", "3"),
    "service": ("siding", "crossover"),
    "name": (NAME, "Westby", "Eastby", "Track 2", f"{NAME} West"),
    "ref": ("1", "7", "2;3"),
    "local_ref": ("1", "2", "3"),
    "maxspeed": ("0", "0.00001", "999 mph"),
    "layer": ("-1", "1"),
    "tunnel": ("yes",),
}  # fmt: skip
_METRE = 1 / 111_200


def try_one(chance: Random, folder: Path) -> None:
    slip = chance.choice(("", "single_slip", "double_slip"))
    sketch = chance.choice((through_station(), crossing(railway="switch", railway__switch=slip)))
    for _ in range(chance.randint(1, 3)):
        spoil(chance, sketch, (_tag, _tag, _tag, _move, _lay_rail, _lay_rail, _rewire, _drop))
    file = folder / chance.choice(("map.json", "map.osm"))
    file.write_bytes(damaged(chance, sketch.write(file).read_bytes()))
    name = chance.choice((NAME,) * 20 + ("0.0,0.0", "0.0,0.0", "Westby"))
    radii = {"right": chance.uniform(50, 3100)} if chance.random() < 0.1 else {}
    plan = MappedStation(open_map(str(file), name), name).plan(Corrections(radii))
    check_works(
        lay_out(plan, _timetable(chance) if chance.random() < 0.5 else None).station, folder
    )


def _timetable(chance: Random) -> Station:
    def line() -> str:
        return chance.choice(("Westby", "Eastby", "Elsewhere"))

    return station(
        train("A", "08:00", "08:02", chance.choice("123"), from_line=line(), to_line=line()),
        train("B", "08:01", None, "2", from_line=line(), continues_as=("C",)),
        train("C", None, "08:20", "2", to_line=line()),
    )


def _node(chance: Random, sketch: Sketch) -> dict[str, Any]:
    return chance.choice([*sketch.nodes.values()])  # type: ignore[no-any-return]


def _tag(chance: Random, sketch: Sketch) -> None:
    tags = chance.choice([*sketch.nodes.values(), *sketch.ways, *sketch.relations])["tags"]
    key = chance.choice([*tags] if tags and chance.random() < 0.4 else [*_TAGS])
    tags[key] = chance.choice(_TAGS[key] if chance.random() < 0.6 else ODD_TEXTS)


def _move(chance: Random, sketch: Sketch) -> None:
    """A little, a long way, or onto another node."""
    node, start = _node(chance, sketch), _node(chance, sketch)
    start = chance.choice((node, start))
    reach = chance.choice((0, 0.02, 5, 5, 100, 3_000, 10_000_000)) * _METRE
    for axis in ("lat", "lon"):
        node[axis] = round(start[axis] + chance.uniform(-reach, reach), 7)


def _lay_rail(chance: Random, sketch: Sketch) -> None:
    """From node to node of the map, or beside the others."""
    y = chance.choice((-10, -5, 0, 5, 10, 15))
    beside = [(x, y) for x in (-400, -150, 150, 250, 400, 2000)]
    points = chance.sample([*sketch.nodes, *beside], chance.randint(2, 4))
    sketch.rail(*sorted(points), service=chance.choice(("", "", "siding", "crossover")))


def _rewire(chance: Random, sketch: Sketch) -> None:
    way, other = chance.choice(sketch.ways), _node(chance, sketch)["id"]
    nodes, at = way["nodes"], chance.randint(0, len(way["nodes"]))
    way["nodes"] = chance.choice((
        nodes[::-1], nodes[:at], nodes[at:], nodes + nodes[:1], nodes + nodes[::-1],
        [*nodes[:at], other, *nodes[at:]], [*nodes[:at], -other, *nodes[at + 1 :]],
    ))  # fmt: skip


def _drop(chance: Random, sketch: Sketch) -> None:
    """As the edge of an extract does: what refers to it stays."""
    chance.choice([*sketch.nodes.values(), *sketch.ways, *sketch.relations])["id"] += 1_000
