"""Where one end of the station stops and the lines begin."""

from collections.abc import Collection, Sequence
from itertools import pairwise
from typing import Literal, NamedTuple

from railway.layout.network import STATION_REACH, Network, Step

# All in metres. So much plain rail ends a throat, and the boundary lies a little way into it.
_PLAIN, _CLEAR = 200, 40
# From the middle of the next station to the nearest that a boundary may come.
_SHORT_OF_NEXT = 150


class Boundary(NamedTuple):
    """An arc round the middle of the station. An entry signal inside it ends its own line."""

    radius: float
    set_by: Literal["signals", "points", "user"]


def is_entry_signal(network: Network, outward: Step) -> bool:
    """Whether a step away from the station ends at a signal for trains that come towards it."""
    sense = network.survey.entry_signals.get(outward[1])
    return sense is not None and sense != network.link(outward).sense


def find_boundary(network: Network, exits: Sequence[Step], own: Collection[int]) -> Boundary:
    """At the furthest entry signal, or else beyond the last points; never in the next station.

    `exits` leave the platform tracks at this end, and `own` are the nodes of those tracks.
    """

    def is_inside(step: Step) -> bool:
        is_near = abs(network.at[step[1]]) < STATION_REACH
        return (
            is_near and not is_entry_signal(network, step) and (step in exits or step[1] not in own)
        )

    reached = network.reachable(exits, is_inside)
    radii = {node: abs(network.at[node]) for _, node in reached}
    platform_ends = max(abs(network.at[node]) for _, node in exits)
    stops = (radii.get(stop.node, 0) - _SHORT_OF_NEXT for stop in network.survey.stops if stop.name)
    limit = min((radius for radius in stops if radius > platform_ends), default=STATION_REACH)
    signals = [radii[step[1]] for step in reached if is_entry_signal(network, step)]
    if signals := [radius for radius in signals if platform_ends < radius <= limit]:
        return Boundary(max(signals) + 1, "signals")
    points = (radius for node, radius in radii.items() if network.kind(node))
    marks = [platform_ends, *sorted(r for r in points if platform_ends < r < limit), limit]
    # The throat has not begun before its first points, however far away they are.
    gaps = [*pairwise(marks[1:] if len(marks) > 2 else marks)]
    last, following = max(gaps, key=lambda gap: min(gap[1] - gap[0], _PLAIN))
    return Boundary(min(last + _CLEAR, (last + following) / 2), "points")
