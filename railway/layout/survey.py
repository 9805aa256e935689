"""What a map says of the railway, in no format's words. Nodes are known by number."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Literal, NamedTuple

from railway.position import Position

JunctionKind = Literal["switch", "double slip", "single slip", "diamond", ""]
Sense = Literal[1, -1, 0]
"""With the order of a rail's nodes, against it, or both ways."""


@dataclass(frozen=True)
class Rail:
    """A length of one track. A map that is cut off has no position for some of its nodes."""

    nodes: tuple[int, ...]
    # In metres a second.
    speed: float | None = None
    use: Literal["running", "crossover", "siding"] = "running"
    # The way that trains usually run on it.
    sense: Sense = 0
    line: str = ""
    track_number: str = ""
    # Rails on different layers pass over each other.
    layer: int = 0
    underground: bool = False


@dataclass(frozen=True)
class Platform:
    """Its outline or its edges, in any number of pieces."""

    outlines: tuple[tuple[int, ...], ...]
    numbers: tuple[str, ...] = ()
    underground: bool = False


class Stop(NamedTuple):
    """A station's name, at its building or where trains halt on one of its tracks."""

    name: str
    node: int
    track_number: str = ""
    other_names: tuple[str, ...] = ()


class Junction(NamedTuple):
    """What the map says of a node where rails meet."""

    kind: JunctionKind = ""
    number: str = ""
    # The way that its curve turns: 1 to the left, -1 to the right, 0 if the map does not say.
    hand: int = 0


@dataclass(frozen=True)
class Survey:
    """The railway in one map."""

    source: str
    positions: Mapping[int, Position]
    rails: tuple[Rail, ...]
    platforms: tuple[Platform, ...] = ()
    stops: tuple[Stop, ...] = ()
    junctions: Mapping[int, Junction] = field(default_factory=dict)
    # Each with the way that the trains run for which it stands.
    entry_signals: Mapping[int, Sense] = field(default_factory=dict)
    buffer_stops: frozenset[int] = frozenset()
