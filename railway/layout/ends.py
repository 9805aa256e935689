"""What lies at the outer end of each way through a throat: a line track, a siding, or nothing."""

import cmath
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass
from typing import Literal

from railway.layout.network import STATION_REACH, Network, Step
from railway.layout.paths import Path, Throat
from railway.station.infrastructure import Direction
from railway.words import tr

# All in metres. A shorter stub only catches runaways.
_SHORTEST_SIDING = 80
# How far a line is followed for the next station, and for the way that it is run.
_TO_NEXT_STATION, _TO_DIRECTION = 25_000, 500


@dataclass(frozen=True)
class End:
    """Where some ways out of the station stop."""

    step: Step
    kind: Literal["line", "siding", "dead end"]
    # The map stops here, though the rails go on.
    cut_off: bool = False
    # Of a siding: from its last points to its buffer stop. None where it leaves the station.
    length: float | None = None
    direction: Direction = ""
    next_station: str = ""
    # The number or name of the railway line that it is a track of.
    line: str = ""


def compass(direction: complex) -> str:
    """West or east, as the left and right of a drawing are, unless it is well north or south."""
    if abs(direction.imag) > 2 * abs(direction.real):
        return tr("North") if direction.imag > 0 else tr("South")
    return tr("East") if direction.real > 0 else tr("West")


def read_end(
    network: Network, throat: Throat, path: Path, stations: Mapping[int, str], *, in_a_yard: bool
) -> End:
    """What a way out has come to. `stations` names the nodes where trains stop elsewhere.

    `in_a_yard` says that the whole station is mapped as sidings, so that the word tells little.
    """
    step, node = path.end, path.nodes[-1]
    looked_at = network.straight_on(step, STATION_REACH) if in_a_yard else (step,)
    is_siding = all(network.link(each).rail.use == "siding" for each in looked_at)
    if throat.is_at_boundary(step) and network.onward(step):
        return End(step, "siding") if is_siding else _line(network, step, stations)
    # Points with a single arm have lost the others to the edge of the map.
    is_torn = node in network.torn or bool(network.mapped_kind(node))
    goes_on = is_torn or (not is_siding and _is_away(network, path))
    if goes_on and node not in network.survey.buffer_stops:
        return _line(network, step, stations, cut_off=True)
    if not path.junctions:
        return End(step, "dead end")
    length = network.length(path.nodes[path.nodes.index(path.junctions[-1]) :])
    return End(step, "siding" if length >= _SHORTEST_SIDING else "dead end", length=length)


def across(network: Network, ends: Collection[End], left: bool) -> list[End]:
    """From top to bottom, as the platform tracks are: by their bearing from the station."""
    outwards = sum(network.at[end.step[1]] for end in ends) or 1
    furthest = max((abs(network.at[end.step[1]]) for end in ends), default=0)

    def bearing(end: End) -> float:
        # Carried on to one arc, so that a line that ends early keeps its place on a curve.
        short = furthest - abs(network.at[end.step[1]])
        steps = [end.step, *network.straight_on(end.step, short)]
        return cmath.phase(network.at[steps[-1][1]] / outwards)

    return sorted(ends, key=bearing, reverse=not left)


def _is_away(network: Network, path: Path) -> bool:
    """A running line that just stops is cut off, unless it is only a platform track's overrun."""
    return bool(path.junctions) or network.length(path.nodes) >= 2 * _SHORTEST_SIDING


def _line(network: Network, step: Step, stations: Mapping[int, str], cut_off: bool = False) -> End:
    onward = [*network.straight_on(step, _TO_NEXT_STATION)]
    near = [*network.straight_on(step, _TO_DIRECTION)]
    return End(
        step,
        "line",
        cut_off,
        direction=_direction(network, near),
        next_station=next((stations[node] for _, node in onward if node in stations), ""),
        line=next(filter(None, (network.link(each).rail.line for each in near)), ""),
    )


def _direction(network: Network, outward: Sequence[Step]) -> Direction:
    for rail, sense in map(network.link, outward):
        if rail.sense:
            return "out" if rail.sense == sense else "in"
    return ""
