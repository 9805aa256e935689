"""The table `preferences`, from the tracks to which trains were really moved.

The changes from one planned track refine Perron's own guess, and those of one category refine that.
"""

from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import replace
from math import sqrt
from typing import NamedTuple

import numpy as np

from desk.fitting.record import Record
from railway.judging.cost import preference
from railway.station.model import Preference, Station
from railway.station.timetable import Train

# The track that is chosen most costs as one across the platform, and one never chosen as the last.
_LEAST, _MOST = 0.1, 0.9
# What is known already counts for so many changes.
_PRIOR_CHANGES = 3
_FEWEST_CHANGES = 2
# A row that differs by less from what holds without it is not written.
_SLIGHT = 0.05


class Moved(NamedTuple):
    """A change of track."""

    category: str
    planned_track: str
    track: str


def changes_of_track(station: Station, record: Record) -> Counter[Moved]:
    """How often each was made, between tracks that the station has."""
    is_known = np.array([name in station.track_by_name for name in record.tracks])
    calls = record.calls
    old, new = calls["planned_track"], calls["track"]
    calls = calls[(old != new) & is_known[old] & is_known[new]]
    tracks, categories = record.tracks, record.categories
    return Counter(
        Moved(categories[category], tracks[planned], tracks[track])
        for category, planned, track in calls[["category", "planned_track", "track"]]
    )


def fit_preferences(station: Station, changes: Mapping[Moved, int]) -> tuple[Preference, ...]:
    """The station's table, with other rows for each planned track that trains were moved from."""
    chosen: dict[str, dict[str, Counter[str]]] = defaultdict(lambda: defaultdict(Counter))
    for (category, planned, track), count in changes.items():
        # Today's tables may have tracks that the station's own lack.
        for selector in {"", category} if track in station.track_by_name else ():
            chosen[planned][selector][track] += count
    fitted = [name for name in station.track_by_name if chosen[name][""].total() >= _FEWEST_CHANGES]
    kept = tuple(row for row in station.preferences if row.planned_track not in fitted)
    bare = replace(station, preferences=kept)
    return *kept, *(row for planned in fitted for row in _rows(bare, planned, chosen[planned]))


def _rows(
    station: Station, planned: str, chosen: Mapping[str, Counter[str]]
) -> Iterator[Preference]:
    """`chosen` is by category, and the blank one, which comes first, has them all."""
    anyone, others = Train("", 0, 0), (name for name in station.track_by_name if name != planned)
    known = {track: preference(station, anyone, track, planned) for track in others}
    for category, own in sorted(chosen.items()):
        # A category that made all the changes has nothing to add.
        if category and not _FEWEST_CHANGES <= own.total() < chosen[""].total():
            continue
        refined = _refined(known, own)
        differing = {t: value for t, value in refined.items() if abs(value - known[t]) >= _SLIGHT}
        for track, value in differing.items():
            yield Preference(track, value, "", category, planned)
        if not category:
            known |= differing


def _refined(known: Mapping[str, float], chosen: Counter[str]) -> dict[str, float]:
    """A preference goes with the root of a track's share, which keeps the rarer ones apart."""
    weights = {track: max(0.01, value - _LEAST) ** 2 for track, value in known.items()}
    prior = _PRIOR_CHANGES / sum(weights.values())
    counts = {track: chosen[track] + prior * weight for track, weight in weights.items()}
    most = max(counts.values())
    return {t: round(_LEAST + (_MOST - _LEAST) * sqrt(n / most), 2) for t, n in counts.items()}
