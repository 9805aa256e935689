"""Matching a timetable's tracks with a layout's."""

import re
from collections.abc import Mapping
from dataclasses import replace

from railway.inference.notes import Notes
from railway.layout.names import track_number, words
from railway.station.infrastructure import Track
from railway.station.model import Station
from railway.words import tr


def match_tracks(
    layout: Station, timetable: Station, notes: Notes
) -> tuple[tuple[Track, ...], Mapping[str, str]]:
    """The layout's tracks with the timetable's sectors of them, and each matched name's new one."""
    by_key = {_key(track.name): track.name for track in layout.tracks}
    by_key |= {track.name: track.name for track in layout.tracks}
    names, parts, guessed = dict[str, str](), [], []
    for track in timetable.tracks:
        whole = by_key.get(_key(track.part_of))
        number = re.search(r"\d+", track.name)
        if same := by_key.get(track.name) or by_key.get(_key(track.name)):
            names[track.name] = same
        elif track.part_of and whole and not layout.track(whole).part_of:
            names[track.name] = track.name
            parts.append(replace(track, part_of=whole, platform="", lines=()))
        elif number and (same := by_key.get(_key(number[0]))):
            names[track.name] = same
            guessed.append(f"{track.name} → {same}")
    notes.add(tr("These tracks of the timetable are matched by their number alone"), guessed)
    notes.add(
        tr("The layout lacks the track of these trains, so Perron picks one"),
        [f"{t.name} ({t.track})" for t in timetable.trains if t.track and t.track not in names],
    )
    tracks = (
        each
        for whole in layout.tracks
        for each in (whole, *(part for part in parts if part.part_of == whole.name))
    )
    return tuple(tracks), names


def _key(name: str) -> str:
    return track_number("".join(words(name)))
