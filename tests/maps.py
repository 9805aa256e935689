"""Invented maps, drawn in metres: a small station, and one for each kind of junction."""

import json
from xml.sax.saxutils import quoteattr

import osmium

from desk.layout import Corrections, MappedStation, lay_out
from storage.osm.elements import from_overpass_json
from storage.osm.tags import survey_of

NAME = "Inventing"
_METRES_A_DEGREE = 111_200


class Sketch:
    """Ways that pass one point share its node. The origin is on the equator."""

    def __init__(self):
        self.nodes, self.ways, self.relations = {}, [], []

    def node(self, point, **tags):
        """In a tag's name, `__` stands for a colon."""
        x, y = (round(metres / _METRES_A_DEGREE, 7) for metres in point)
        new = {"type": "node", "id": len(self.nodes) + 1, "lon": x, "lat": y, "tags": {}}
        self.nodes.setdefault(point, new)["tags"].update(_tags(tags))
        return self.nodes[point]["id"]

    def way(self, *points, **tags):
        nodes = [*map(self.node, points)]
        self.ways.append(
            {"type": "way", "id": len(self.ways) + 1, "nodes": nodes, "tags": _tags(tags)}
        )
        return len(self.ways)

    def rail(self, *points, **tags):
        return self.way(*points, railway="rail", **tags)

    def stop(self, point, number="", name=NAME):
        self.node(point, railway="stop", name=name, local_ref=number)

    def island(self):
        """A relation, as most are: 200 m long, between rails at 0 and 10."""
        outline = self.way((-101, 1.7), (101, 1.7), (101, 8.3), (-101, 8.3), (-101, 1.7))
        members = [{"type": "way", "ref": outline, "role": "outer"}]
        self.relations.append(
            {"type": "relation", "id": 1, "members": members, "tags": {"railway": "platform"}}
        )

    @property
    def json(self):
        return json.dumps(
            {"elements": [*self.ways, *self.nodes.values(), *self.relations]}
        ).encode()

    @property
    def xml(self):
        elements = map(_xml, (*self.nodes.values(), *self.ways, *self.relations))
        return "\n".join(('<osm version="0.6">', *elements, "</osm>")).encode()

    def write(self, path):
        if path.suffix == ".pbf":
            with osmium.SimpleWriter(str(path)) as writer:
                for element in osmium.FileProcessor(osmium.io.FileBuffer(self.xml, "osm")):
                    writer.add(element)
        else:
            path.write_bytes(self.json if path.suffix == ".json" else self.xml)
        return path

    def plan(self, name=NAME, **corrections):
        survey = survey_of(from_overpass_json(self.json, "invented"))
        return MappedStation(survey, name).plan(Corrections(**corrections))

    def laid_out(self, timetable=None, **corrections):
        return lay_out(self.plan(**corrections), timetable)


def terminus():
    """Tracks 1 (above) and 2, with buffer stops on the left. They end at x = 200."""
    sketch = Sketch()
    sketch.island()
    for number, y in (("1", 10), ("2", 0)):
        sketch.rail((-100, y), (0, y), (200, y))
        sketch.node((-100, y), railway="buffer_stop")
        sketch.stop((0, y), number)
    return sketch


def crossing(*, shared_node=True, upper=None, **tags):
    """The terminus, whose tracks cross at x = 300: 1 runs on to line B below, and 2 to A above."""
    sketch, middle = terminus(), [(300, 5)] * shared_node
    sketch.rail((200, 10), *middle, (400, 0), (2000, 0), **upper or {})
    sketch.rail((200, 0), *middle, (400 + 7 * (not shared_node), 10), (2000, 10))
    if tags:
        sketch.node((300, 5), **tags)
    return sketch


def through_station():
    """Double track, run on the right, between Westby and Eastby. It has a siding in the east.

    Westby A <--------+------[ 1 ]------+-------+----< Eastby C
                     /                   \\       `---| Siding 1, above
    Westby B >------+--------[ 2 ]--------+----------> Eastby D
    """
    sketch, onwards = Sketch(), {"railway__preferred_direction": "forward", "maxspeed": "36"}
    sketch.island()
    upper = (
        (3000, 10),
        (2000, 10),
        (350, 10),
        (200, 10),
        (0, 10),
        (-200, 10),
        (-2000, 10),
        (-3000, 10),
    )
    lower = (-3000, 0), (-2000, 0), (-300, 0), (0, 0), (300, 0), (2000, 0), (3000, 0)
    sketch.rail(*upper, **onwards)
    sketch.rail(*lower, **onwards)
    sketch.rail((-300, 0), (-200, 10), service="crossover", maxspeed="36")
    sketch.rail((200, 10), (300, 0), service="crossover", maxspeed="36")
    sketch.rail((350, 10), (380, 15), (500, 15), service="siding")
    sketch.node((500, 15), railway="buffer_stop")
    sketch.node((200, 10), railway="switch", ref="7")
    for number, y in (("001", 10), ("2", 0)):
        sketch.stop((0, y), number)
        sketch.stop((-2000, y), name="Westby")
        sketch.stop((2000, y), name="Eastby")
    return sketch


def pairs(station):
    """Each line's letter with each track that it reaches, as `A-1`."""
    return {route.name for route in station.routes if " via " not in route.name}


def _tags(tags):
    return {key.replace("__", ":"): value for key, value in tags.items() if value}


def _xml(element):
    place = "".join(f' {key}="{element[key]:.7f}"' for key in ("lat", "lon") if key in element)
    parts = (
        *(f'<nd ref="{node}"/>' for node in element.get("nodes", ())),
        *(
            f'<member type="way" ref="{m["ref"]}" role="outer"/>'
            for m in element.get("members", ())
        ),
        *(f"<tag k={quoteattr(k)} v={quoteattr(v)}/>" for k, v in element["tags"].items()),
    )
    return f'<{element["type"]} id="{element["id"]}"{place}>{"".join(parts)}</{element["type"]}>'
