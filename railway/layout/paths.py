"""The best few ways from a platform track to each end of the throat, and how long they take."""

import heapq
import math
from collections import Counter, defaultdict
from collections.abc import Collection, Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from railway.layout.boundary import Boundary, is_entry_signal
from railway.layout.network import Network, Step

# For one pair: so many are compared, and so many kept. The solver's work grows with those kept.
_COMPARED, _KEPT = 12, 3
# In metres: what passing points costs, and what taking their curve costs besides.
_POINTS, _CURVE = 5, 40
# Another way is worth having if it keeps clear of this share of the points of each one kept.
_DIFFERENT = 0.3

# In metres and seconds. A line's own speed seldom holds over the points of a throat.
_LEAST_SPEED, _USUAL_SPEED, _TOP_SPEED = 5 / 3.6, 40 / 3.6, 60 / 3.6
_ACCELERATION = 0.6
_HALF_A_TRAIN = 100
_ROUNDED_TO = 6


class Path(NamedTuple):
    """From the end of a platform track, outwards."""

    nodes: tuple[int, ...]
    junctions: tuple[int, ...]

    @property
    def end(self) -> Step:
        return self.nodes[-2], self.nodes[-1]


class Throat:
    """The rails at one end of the station, between its platform tracks and its boundary."""

    def __init__(self, network: Network, boundary: Boundary, own: Collection[int]) -> None:
        self._network, self._boundary, self._own = network, boundary, own
        self._stretches: dict[Step, tuple[tuple[int, ...], float]] = {}

    def is_at_boundary(self, step: Step) -> bool:
        """Whether a way out has come to its line, as against the end of the rails."""
        is_outside = abs(self._network.at[step[1]]) >= self._boundary.radius
        by_signals = self._boundary.set_by != "user"
        return is_outside or (by_signals and is_entry_signal(self._network, step))

    def paths(self, way_out: Step) -> dict[Step, list[Path]]:
        """For each end that a track reaches, the best way and then any useful others."""
        found: dict[Step, list[Path]] = defaultdict(list)
        for path in self._cheapest_first(way_out):
            kept = found[path.end]
            if len(kept) < _KEPT and all(_avoids(path, other) for other in kept):
                kept.append(path)
        return found

    def _cheapest_first(self, way_out: Step) -> Iterator[Path]:
        network, passed = self._network, Counter[Step]()
        waiting = [(0.0, Path(way_out, ()))]
        while waiting:
            cost, path = heapq.heappop(waiting)
            step, node = path.end, path.nodes[-1]
            passed[step] += 1
            if passed[step] > _COMPARED or node in path.junctions:
                continue
            path = Path(path.nodes, path.junctions + (node,) * bool(network.kind(node)))
            onward = [] if self.is_at_boundary(step) else network.onward(step)
            if not onward:
                yield path
            for rank, arm in enumerate(onward):
                nodes, length = self._stretch((node, arm))
                if nodes[-1] not in self._own:
                    more = length + _POINTS + _CURVE * bool(rank)
                    heapq.heappush(waiting, (cost + more, Path(path.nodes + nodes, path.junctions)))

    def _stretch(self, first: Step) -> tuple[tuple[int, ...], float]:
        """The nodes of plain rail up to the next thing that matters, and their length."""
        if first not in self._stretches:
            nodes = [first[0]]
            for step in self._network.straight_on(first, math.inf):
                nodes.append(node := step[1])
                if self._network.kind(node) or node in self._own or self.is_at_boundary(step):
                    break
            self._stretches[first] = tuple(nodes[1:]), self._network.length(nodes)
        return self._stretches[first]


def approach_time(network: Network, path: Path, track: Sequence[int]) -> int:
    """Seconds from the boundary to a stand, with the train's middle at the platform's."""
    return _running_time(network, path.nodes, track)


def clearing_time(network: Network, path: Path, track: Sequence[int]) -> int:
    """Seconds from that stand until the train's tail has passed the last points."""
    last = path.nodes.index(path.junctions[-1]) if path.junctions else 1
    return _running_time(network, path.nodes[: last + 1], track)


def _running_time(network: Network, throat: Sequence[int], track: Sequence[int]) -> int:
    """Over the throat and the platform as far as the train's far end, with the start or stop."""
    on_track, *beyond = pairwise(throat)
    over_throat = sum(abs(network.heading(step)) / _speed(network, step) for step in beyond)
    half, speed = network.length(track) / 2, _speed(network, on_track)
    at_platform = (half + min(half, _HALF_A_TRAIN)) / speed + speed / (2 * _ACCELERATION)
    return math.ceil((over_throat + at_platform) / _ROUNDED_TO) * _ROUNDED_TO


def _speed(network: Network, step: Step) -> float:
    return min(max(network.link(step).rail.speed or _USUAL_SPEED, _LEAST_SPEED), _TOP_SPEED)


def _avoids(path: Path, other: Path) -> bool:
    avoided = set(other.junctions).difference(path.junctions)
    return len(avoided) >= max(1, _DIFFERENT * len(other.junctions))
