"""Island platforms that a timetable names as if each were one track."""

import re
from collections import defaultdict
from collections.abc import Iterable, Mapping

from railway.inference.notes import Notes
from railway.inference.workings import Working
from railway.station.infrastructure import Line
from railway.station.timetable import Train
from railway.words import tr

# Where no more than this share of a track's trains pass another, the timetable has slipped.
_SLIPS = 0.1
_TWO_NUMBERS = re.compile(r"([0-9]+) ?[/+&-] ?([0-9]+)")


def with_islands_parted(
    workings: list[Working], lines: Iterable[Line], notes: Notes
) -> tuple[list[Working], dict[str, str]]:
    """Trains cannot pass each other on one track, so where they do it is a platform with two.

    Returns the trains on their tracks, and the platform of each new track.
    """
    sides = defaultdict(str, {line.name: line.side for line in lines})
    rows = defaultdict(list)
    for working in workings:
        if working.train.track:
            rows[working.train.track].append(working.train)
    platforms, tracks = dict[str, str](), dict[str, str]()
    for name, row in rows.items():
        if len(_passing(row, sides)) > _SLIPS * len(row):
            match = _TWO_NUMBERS.fullmatch(name)
            faces = (match[1], match[2]) if match else (f"{name}/1", f"{name}/2")
            platforms |= dict.fromkeys(faces, name)
            tracks |= _shared_out(row, faces, sides)
    notes.add(
        tr("Trains pass each other at these platforms, so each is taken to have two tracks"),
        [*platforms.values()],
    )
    parted = [w.changed(track=tracks.get(w.train.name, w.train.track)) for w in workings]
    return parted, platforms


def _passing(row: list[Train], sides: Mapping[str, str]) -> set[str]:
    """The through trains that cross or overtake another."""
    found: set[str] = set()
    standing: list[Train] = []
    for train in row:
        ends = sides[train.from_line], sides[train.to_line]
        if all(ends) and ends[0] != ends[1]:
            standing = [t for t in standing if t.time == train.time or t.last_time > train.time]
            for other in standing:
                crosses = sides[other.from_line] != ends[0]
                if crosses or (other.time < train.time and train.last_time < other.last_time):
                    found |= {train.name, other.name}
            standing.append(train)
    return found


def _shared_out(
    row: list[Train], faces: tuple[str, str], sides: Mapping[str, str]
) -> dict[str, str]:
    """One face for each direction, and the other for a train that finds its own taken."""
    tracks, taken_until = {}, dict.fromkeys(faces, -1)
    for train in row:
        usual = faces[::-1] if sides[train.from_line or train.to_line] == "right" else faces
        track = next((face for face in usual if taken_until[face] < train.time), usual[0])
        tracks[train.name], taken_until[track] = track, max(taken_until[track], train.last_time)
    return tracks
