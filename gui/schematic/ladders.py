"""Reading a throat as ladders: a lane to each group of tracks, and rows of points across them."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from itertools import pairwise
from statistics import fmean

from gui.schematic.levels import relaxed
from railway.graph import components
from railway.station.infrastructure import Sections

# Of a ladder's sections, at least this share lead straight to a track.
_FEEDING = 0.75


def is_ladder(routes: Sequence[Sections]) -> bool:
    feeding = {sections[-1] for sections in routes if sections}
    return len(feeding) >= _FEEDING * len({section for route in routes for section in route})


def lanes_of(routes: Sequence[tuple[Sections, float]]) -> dict[str, float]:
    """The level of each section, given each route with the level of its track.

    Sections that feed the same tracks share a lane. One that routes leave behind before they
    reach any lane has none: its tracks are in another bank.
    """
    fed = defaultdict(list)
    for sections, level in routes:
        fed[sections[-1]].append(level)
    groups: list[tuple[set[str], set[float]]] = []
    for section in sorted(fed, key=lambda section: min(fed[section])):
        if not groups or min(fed[section]) > max(groups[-1][1]):
            groups.append((set(), set()))
        groups[-1][0].add(section)
        groups[-1][1].update(fed[section])
    lanes = {("", name): fmean(levels) for names, levels in groups for name in names}
    chains = []
    for sections, _ in routes:
        first = next(index for index, section in enumerate(sections) if section in fed)
        chains.append([("", section) for section in sections[first:]])
    return {
        name: min(lanes.values(), key=lambda lane: abs(lane - level))
        for (_, name), level in sorted(relaxed(chains, lanes).items())
    }


def slots_of(routes: Sequence[Sections], lanes: Mapping[str, float]) -> dict[str, int]:
    """Which of the parallel ladders each section is in, counted from the signals."""
    links = (step for route in routes for step in pairwise(route) if lanes.keys() >= {*step})
    slots: dict[str, int] = {}
    # Parallel ladders are commonly told apart by the ends of their names.
    for ladder in components(sorted(lanes, key=lambda name: name[::-1]), links):
        levels = {lanes[section] for section in ladder}
        taken = {slot for other, slot in slots.items() if lanes[other] in levels}
        slots |= dict.fromkeys(ladder, min(set(range(len(taken) + 1)) - taken))
    return slots
