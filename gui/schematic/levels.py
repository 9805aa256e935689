"""Finding heights for things that are joined to others, or that must keep apart."""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from itertools import pairwise
from statistics import fmean
from typing import TypeVar

T = TypeVar("T")

Link = tuple[str, str]
"""A kind of thing and its name: a line, a section and a track may all be called 1."""

_RELAXATIONS = 40


def relaxed(chains: Iterable[Sequence[Link]], pinned: Mapping[Link, float]) -> dict[Link, float]:
    """Each free link of the chains settles at the mean of its neighbours."""
    neighbours: dict[Link, set[Link]] = defaultdict(set)
    for chain in chains:
        for one, other in pairwise(chain):
            neighbours[one].add(other)
            neighbours[other].add(one)
    levels = {**dict.fromkeys(neighbours, fmean(pinned.values() or [0])), **pinned}
    free = [link for link in neighbours if link not in pinned]
    for _ in range(_RELAXATIONS):
        for link in free:
            levels[link] = fmean([levels[other] for other in neighbours[link]])
    return levels


def spread(wanted: Mapping[T, float], spacing: float, low: float, high: float) -> dict[T, float]:
    """Levels in the wanted order, and as near the wanted ones as spacing and bounds allow."""
    names = sorted(wanted, key=wanted.__getitem__)
    spacing = min(spacing, (high - low) / max(1, len(names) - 1))
    clusters: list[list[float]] = []
    for index, name in enumerate(names):
        clusters.append([wanted[name] - index * spacing])
        while len(clusters) > 1 and fmean(clusters[-2]) > fmean(clusters[-1]):
            clusters[-2:] = [clusters[-2] + clusters[-1]]
    highest = high - (len(names) - 1) * spacing
    starts = [min(max(fmean(cluster), low), highest) for cluster in clusters for _ in cluster]
    return {name: starts[index] + index * spacing for index, name in enumerate(names)}
