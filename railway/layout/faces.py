"""Which rails run along a platform, and on which hand it lies."""

from collections import defaultdict
from collections.abc import Mapping
from itertools import pairwise
from typing import NamedTuple

from railway.layout.geometry import Grid, angle, nearest_on, steps
from railway.layout.network import Network
from railway.layout.survey import Platform

LOOKED_AT = 900
"""No platform of a station lies further from its middle, in metres."""

# A platform is drawn up to 4 m from its rail, and the next rail is 4 m further.
_BESIDE = 4.5
# In degrees: the end of a platform is no face.
_PARALLEL = 25


class Face(NamedTuple):
    """A platform, seen from a node of rail beside it."""

    numbers: tuple[str, ...]
    # From the rail to the platform's edge.
    towards: complex


def faces_by_node(network: Network) -> Mapping[int, list[Face]]:
    """For every node that has any, of whatever station."""
    edges = _edges(network)
    faces = defaultdict(list)
    for node, arms in network.arms.items():
        point = network.at[node]
        for platform, start, end in edges.near(point) if arms else ():
            arm, link = next(iter(arms.items()))
            slant = angle(network.heading((node, arm)), end - start)
            towards = nearest_on(point, start, end) - point
            is_along = min(slant, 180 - slant) < _PARALLEL and abs(towards) <= _BESIDE
            if is_along and platform.underground == link.rail.underground:
                faces[node].append(Face(platform.numbers, towards))
    return dict(faces)


def _edges(network: Network) -> Grid[tuple[Platform, complex, complex]]:
    edges: Grid[tuple[Platform, complex, complex]] = Grid(3 * _BESIDE)
    for platform in network.survey.platforms:
        for outline in platform.outlines:
            corners = [network.at[node] for node in outline if node in network.survey.positions]
            for start, end in pairwise(corners):
                if start != end and max(abs(start), abs(end)) < LOOKED_AT:
                    for point in (start, *steps(start, end, 2 * _BESIDE)):
                        edges.add(point, (platform, start, end))
    return edges
