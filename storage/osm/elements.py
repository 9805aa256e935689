"""The nodes, ways and relations of a map that concern the railway, from any of its formats."""

import tempfile
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, Literal, NamedTuple

import msgspec
import osmium
from osmium.filter import IdFilter, KeyFilter
from osmium.osm import NODE, RELATION, WAY

from railway.errors import Fault, InputError
from railway.position import Position
from railway.words import tr
from storage import limits

Tags = Mapping[str, str]

_KEYS = "railway", "public_transport"


class Way(NamedTuple):
    """Its nodes in order."""

    nodes: tuple[int, ...]
    tags: Tags


class Relation(NamedTuple):
    """The ways that are its members."""

    # Holes are left out.
    ways: tuple[int, ...]
    tags: Tags


@dataclass
class Elements:
    """All that has been read from one map."""

    source: str
    positions: dict[int, Position] = field(default_factory=dict)
    node_tags: dict[int, Tags] = field(default_factory=dict)
    ways: dict[int, Way] = field(default_factory=dict)
    relations: list[Relation] = field(default_factory=list)

    def add(self, element: Any) -> None:
        """Copy what pyosmium has read, which is gone with its next element."""
        tags = dict(element.tags) if any(key in element.tags for key in _KEYS) else {}
        if element.is_node():
            self._add_position(element.id, element.location)
            if tags:
                self.node_tags[element.id] = tags
        elif element.is_way():
            self.ways[element.id] = Way(tuple(node.ref for node in element.nodes), tags)
            for node in element.nodes:
                self._add_position(node.ref, node.location)
        elif "platform" in tags.values():
            outer = (m.ref for m in element.members if m.type == "w" and m.role != "inner")
            self.relations.append(Relation(tuple(outer), tags))

    def _add_position(self, node: int, location: osmium.osm.Location) -> None:
        if location.valid():
            self.positions[node] = Position(location.lat, location.lon)
        if len(self.positions) > limits.MAP_NODES:
            cause = tr("it has more than the limit of {limit} nodes", limit=limits.MAP_NODES)
            raise InputError(Fault(cause, self.source))


def from_pbf(path: Path) -> Elements:
    """In passes that leave all but the railway to the library, so that a region reads quickly."""
    found, file = Elements(str(path)), osmium.io.File(str(path), "pbf")
    # Every node's position has to be kept until the ways are read: on disk, for there are millions.
    with _blaming(found.source), tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as folder:
        index = osmium.index.create_map(f"sparse_file_array,{Path(folder, 'nodes')}")
        locations = osmium.NodeLocationsForWays(index)
        locations.ignore_errors()
        for kinds in (NODE | RELATION, WAY):
            railway = osmium.FileProcessor(file, kinds).with_filter(locations)
            _add_all(found, railway.with_filter(KeyFilter(*_KEYS)))
        members = {way for each in found.relations for way in each.ways if way > 0}
        if missing := members.difference(found.ways):
            outlines = osmium.FileProcessor(file, WAY).with_filter(IdFilter(missing))
            _add_all(found, outlines.with_filter(locations))
    return found


def from_xml(data: bytes, source: str) -> Elements:
    """The library refuses entities, and follows no outside reference."""
    found = Elements(source)
    with _blaming(source):
        _add_all(found, osmium.FileProcessor(osmium.io.FileBuffer(data, "osm")))
    return found


class _Point(msgspec.Struct):
    lat: float
    lon: float


class _Member(msgspec.Struct):
    type: str
    ref: int
    role: str = ""


class _Element(msgspec.Struct):
    type: Literal["node", "way", "relation", "area", "count"]
    id: int
    lat: float | None = None
    lon: float | None = None
    tags: dict[str, str] = {}
    nodes: tuple[int, ...] = ()
    # With `out geom`, a way carries the positions of its own nodes.
    geometry: tuple[_Point | None, ...] = ()
    members: tuple[_Member, ...] = ()


class _Reply(msgspec.Struct):
    elements: list[_Element]
    remark: str = ""


def from_overpass_json(data: bytes, source: str) -> Elements:
    """A reply on which the server gave up is refused."""
    found = Elements(source)
    with _blaming(source):
        reply = msgspec.json.decode(data, type=_Reply)
    if "error" in reply.remark:
        # What came before the error is only a part of the map.
        raise InputError(Fault(tr("Overpass gave up: {remark}", remark=reply.remark), source))
    for each in reply.elements:
        if each.type == "node" and each.lat is not None and each.lon is not None:
            found.positions[each.id] = _position(each.id, _Point(each.lat, each.lon), source)
            if each.tags:
                found.node_tags[each.id] = each.tags
        elif each.type == "way":
            # A way may come again as a bare member of a relation.
            if each.tags or each.id not in found.ways:
                found.ways[each.id] = Way(each.nodes, each.tags)
            drawn = zip(each.nodes, each.geometry, strict=False)
            found.positions |= {node: _position(node, at, source) for node, at in drawn if at}
        elif each.type == "relation":
            outer = (m.ref for m in each.members if m.type == "way" and m.role != "inner")
            found.relations.append(Relation(tuple(outer), each.tags))
    return found


def _position(node: int, point: _Point, source: str) -> Position:
    if abs(point.lat) > 90 or abs(point.lon) > 180:
        raise InputError(Fault(tr("node {node} lies nowhere on Earth", node=node), source))
    return Position(point.lat, point.lon)


def _add_all(found: Elements, elements: Iterable[object]) -> None:
    for element in elements:
        found.add(element)


@contextmanager
def _blaming(source: str) -> Iterator[None]:
    """The libraries' own words give the place: a line and column, or a path in the JSON."""
    try:
        yield
    except (RuntimeError, ValueError, msgspec.DecodeError, osmium.InvalidLocationError) as error:
        cause = tr("it cannot be read as a map: {cause}", cause=error)
        raise InputError(Fault(cause, source)) from error
