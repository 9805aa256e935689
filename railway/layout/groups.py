"""Which line tracks lead the same way, so that a train may be diverted among them."""

from collections import Counter, defaultdict
from collections.abc import Collection, Mapping, Sequence
from itertools import product

from railway.layout.ends import End
from railway.layout.network import Network, Step

BETWEEN_STATIONS = " + "
"""In the name of a group whose lines lead to several."""

# A diverted train must be able to regain its own line within this many metres.
_TO_REJOIN = 3_000


def name_groups(
    network: Network, lines: Sequence[End], stations: Collection[int], towards: str
) -> dict[End, str]:
    """Each line's group, named after its next stations or else the way that it faces.

    The tracks of one railway line to one station are a group. So are two such, where points beyond
    the boundary lead from each to the other.
    """
    alike = defaultdict(list)
    for line in lines:
        alike[line.next_station, line.line].append(line)
    regains = _regains(network, lines, stations)
    groups: list[list[End]] = []
    for own in alike.values():
        joined = (group for group in groups if _are_interchangeable(group, own, regains))
        if group := next(joined, None):
            group += own
        else:
            groups.append(own)
    places = [
        BETWEEN_STATIONS.join(dict.fromkeys(filter(None, (o.next_station for o in group))))
        or towards
        for group in groups
    ]
    uses = Counter(places)
    return {
        line: f"{place} ({group[0].line})" if uses[place] > 1 and group[0].line else place
        for group, place in zip(groups, places, strict=True)
        for line in group
    }


def _are_interchangeable(
    some: Sequence[End], others: Sequence[End], regains: Mapping[End, Collection[End]]
) -> bool:
    pairs = [
        (a, b) for a, b in product(some, others) if {a.direction, b.direction} != {"in", "out"}
    ]
    return bool(pairs) and all(a in regains[b] and b in regains[a] for a, b in pairs)


def _regains(
    network: Network, lines: Sequence[End], stations: Collection[int]
) -> dict[End, list[End]]:
    """For each line, those that a train can get onto from it, no later than their next station."""
    goals = {}
    for line in lines:
        onward = [*network.straight_on(line.step, _TO_REJOIN)]
        goals[line] = next((step for step in onward if step[1] in stations), onward[-1])
    furthest = max((abs(network.at[node]) for _, node in goals.values()), default=0)

    def within_reach(step: Step) -> bool:
        return abs(network.at[step[1]]) <= furthest

    reached = {line: network.reachable([line.step], within_reach) for line in lines}
    return {line: [other for other in lines if goals[other] in reached[line]] for line in lines}
