"""What OpenStreetMap's tags say of the railway, after the OpenRailwayMap tagging scheme."""

import re
from collections.abc import Iterator

from railway.layout.names import track_number
from railway.layout.survey import Junction, JunctionKind, Platform, Rail, Sense, Stop, Survey
from storage.osm.elements import Elements, Relation, Tags, Way
from storage.tables.cells import clean

RAILS = "rail", "narrow_gauge"
PLATFORMS = "platform", "platform_edge"
STOPS = "station", "halt", "stop"

_OTHER_MODES = "subway", "tram", "light_rail", "bus", "monorail", "funicular", "miniature", "ferry"
_OTHER_NAMES = "alt_name", "official_name", "short_name", "uic_name", "name:en", "railway:ref"
_SENSES: dict[str, Sense] = {"forward": 1, "yes": 1, "backward": -1, "-1": -1}
_HANDS: dict[str | None, int] = {"left": 1, "right": -1}
_SPEED = re.compile(r"(\d{1,3}(?:\.\d+)?) *(mph)?")
_LONGEST_NUMBER, _LONGEST_NAME = 8, 80


def survey_of(elements: Elements) -> Survey:
    """The rails, platforms, stops, junctions, entry signals and buffer stops among them."""
    nodes = {node: tags for node, tags in elements.node_tags.items() if node in elements.positions}
    rails = tuple(_rail(way) for way in elements.ways.values() if way.tags.get("railway") in RAILS)
    return Survey(
        elements.source,
        elements.positions,
        rails,
        tuple(_platforms(elements)),
        tuple(_stops(elements, {node for rail in rails for node in rail.nodes})),
        {
            node: Junction(
                kind, tags.get("ref", ""), _HANDS.get(tags.get("railway:turnout_side"), 0)
            )
            for node, tags in nodes.items()
            if (kind := _junction_kind(tags))
        },
        {
            node: _SENSES.get(tags.get("railway:signal:direction", ""), 0)
            for node, tags in nodes.items()
            if _is_entry_signal(tags)
        },
        frozenset(node for node, tags in nodes.items() if tags.get("railway") == "buffer_stop"),
    )


def _rail(way: Way) -> Rail:
    tags, service = way.tags, way.tags.get("service")
    return Rail(
        way.nodes,
        _speed(tags.get("maxspeed", "")),
        "crossover" if service == "crossover" else "siding" if service else "running",
        _SENSES.get(tags.get("railway:preferred_direction") or tags.get("oneway", ""), 0),
        _name(tags.get("ref") or tags.get("name", "")),
        next(iter(_numbers(tags, "railway:track_ref")), "") or _number_in_name(tags),
        _layer(tags),
        _is_underground(tags),
    )


def _speed(text: str) -> float | None:
    match = _SPEED.match(text)
    return float(match[1]) * (1.609 if match[2] else 1) / 3.6 if match else None


def _number_in_name(tags: Tags) -> str:
    """Some tracks have it only as a name: a word for track, and the number."""
    match = re.fullmatch(
        r"(?i)(?:track|platform|gleis|binario|voie|kolej) (\d+)", tags.get("name", "")
    )
    return track_number(match[1]) if match else ""


def _layer(tags: Tags) -> int:
    stated = re.fullmatch(r"-?\d", tags.get("layer", ""))
    return int(stated[0]) if stated else int(tags.get("bridge", "no") != "no")


def _is_underground(tags: Tags) -> bool:
    is_below = tags.get("level", "").startswith("-") or _layer(tags) < 0
    return is_below or tags.get("tunnel") == "yes" or tags.get("location") == "underground"


def _is_for_trains(tags: Tags) -> bool:
    is_other = tags.get("station") in _OTHER_MODES or "yes" in map(tags.get, _OTHER_MODES)
    return tags.get("train") == "yes" or not is_other


def _platforms(elements: Elements) -> Iterator[Platform]:
    ways = elements.ways
    alone = (Relation((number,), way.tags) for number, way in ways.items())
    for members, tags in (*alone, *elements.relations):
        is_ours = tags.get("public_transport") == "platform" and tags.get("train") == "yes"
        if (is_ours or tags.get("railway") in PLATFORMS) and _is_for_trains(tags):
            outlines = tuple(ways[way].nodes for way in members if way in ways)
            yield Platform(outlines, _numbers(tags, "local_ref", "ref"), _is_underground(tags))


def _stops(elements: Elements, on_rails: set[int]) -> Iterator[Stop]:
    """A station that is drawn as an area stands at its first corner."""
    areas = [(way.nodes[0], way.tags) for way in elements.ways.values() if way.nodes]
    for node, tags in (*elements.node_tags.items(), *areas):
        is_halting = (
            tags.get("railway") == "stop" or tags.get("public_transport") == "stop_position"
        )
        is_station = tags.get("railway") in STOPS and _is_for_trains(tags)
        if node in elements.positions and (node in on_rails if is_halting else is_station):
            numbers = _numbers(tags, "local_ref", "ref") if is_halting else ()
            others = tuple(tags[key] for key in _OTHER_NAMES if key in tags)
            yield Stop(_name(tags.get("name", "")), node, next(iter(numbers), ""), others)


def _name(text: str) -> str:
    return clean(text)[:_LONGEST_NAME]


def _numbers(tags: Tags, *keys: str) -> tuple[str, ...]:
    """Those of the first key that there is. Anything long is a name or an id, and no number."""
    listed = next((tags[key] for key in keys if key in tags), "")
    numbers = (track_number(clean(each)) for each in listed.split(";"))
    return tuple(number for number in numbers if 0 < len(number) <= _LONGEST_NUMBER)


def _junction_kind(tags: Tags) -> JunctionKind:
    if tags.get("railway") != "switch":
        return "diamond" if tags.get("railway") == "railway_crossing" else ""
    kind = tags.get("railway:switch", "")
    if "single_slip" in kind:
        return "single slip"
    return "double slip" if "double_slip" in kind else "switch"


def _is_entry_signal(tags: Tags) -> bool:
    functions = (tags.get(f"railway:signal:{kind}:function", "") for kind in ("main", "combined"))
    return any("entry" in function.split(";") for function in functions)
