"""The tracks that a day's calls use, their sectors, and the platforms between them."""

import re
from collections.abc import Iterable, Mapping
from dataclasses import replace

from railway.clock import MINUTE
from railway.inference.notes import Notes
from railway.station.infrastructure import Track
from railway.words import tr
from storage.gtfs.station.names import plain
from storage.gtfs.station.workings import FeedCall
from storage.gtfs.stops import Stop

_SECTORS = re.compile(r"(?P<track>[0-9]+) ?(?P<sectors>[A-H]-[A-H]|[A-H]{1,8})", re.IGNORECASE)
# With no track named anywhere, there are at least this many, one for each direction.
_FEWEST_ASSUMED = 2
# A stop where more than this share of trains would stand beside another is not a single track.
_MOST_SIDE_BY_SIDE = 0.1

WalkingTimes = Mapping[tuple[str, str], int]
"""Seconds from one track to another, as the feed gives them."""


def with_stops_as_tracks(calls: list[FeedCall], notes: Notes) -> list[FeedCall]:
    """Where no track is named, each stop of the station is one, if the timetable allows that."""
    stops = {call.time.stop for call in calls}
    if any(call.track for call in calls) or len(stops) < 2:
        return calls
    if _side_by_side(calls) > _MOST_SIDE_BY_SIDE * len(calls):
        return calls
    notes.add(
        tr("The feed names no tracks, so each stop of the station is taken to be one"),
        sorted(stop.id for stop in stops),
    )
    return [replace(call, track=plain(call.time.stop.id)) for call in calls]


def _side_by_side(calls: list[FeedCall]) -> int:
    """How many trains come while another is at their stop, as where it stands for a brand."""
    free_from: dict[Stop, int] = {}
    count = 0
    for call in calls:
        time, free = call.time, free_from.get(call.time.stop, 0)
        # One that starts here may be formed from the train before it.
        count += call.arrival is not None and time.arrival < free
        free_from[time.stop] = max(free, time.departure + MINUTE)
    return count


def assumed_tracks(most_at_once: int, notes: Notes) -> list[str]:
    count = max(_FEWEST_ASSUMED, most_at_once)
    notes.say(tr("The feed names no tracks. {n} are assumed, enough for the timetable.", n=count))
    return [str(number + 1) for number in range(count)]


def lay_tracks(names: Iterable[str], walks: WalkingTimes, notes: Notes) -> tuple[Track, ...]:
    """Tracks in the order of their numbers, each followed by its sectors."""
    tracks = {name: _track(name) for name in names}
    tracks |= {t.part_of: Track(t.part_of) for t in tracks.values() if t.part_of}
    ordered = sorted(tracks.values(), key=lambda track: _natural(track.name))
    platforms = _platforms([track.name for track in ordered if not track.part_of], walks)
    notes.add(
        tr("These are taken to be sectors of a track"), [t.name for t in ordered if t.part_of]
    )
    notes.add(
        tr("Tracks with neighbouring numbers are taken to share an island platform"),
        [name for name in dict.fromkeys(platforms.values()) if name not in tracks],
    )
    notes.say(
        tr("Only tracks that the day's trains use are listed. The feed gives no lengths, and "
           "every track is taken to reach every line.")
    )  # fmt: skip
    return tuple(replace(t, platform=platforms[t.part_of or t.name]) for t in ordered)


def _track(name: str) -> Track:
    if not (match := _SECTORS.fullmatch(name)):
        return Track(name)
    sectors = match["sectors"].upper()
    if "-" in sectors:
        first, last = sorted((ord(sectors[0]), ord(sectors[-1])))
        sectors = "".join(map(chr, range(first, last + 1)))
    return Track(name, part_of=match["track"], sectors=tuple(dict.fromkeys(sectors)))


def _natural(name: str) -> list[tuple[int, str]]:
    """So that 9 comes before 10: of two numbers, the shorter is the smaller."""
    parts = re.findall(r"[0-9]+|[^0-9]+", name)
    return [(len(part) if part.isdecimal() else 99, part) for part in parts]


def _platforms(tracks: list[str], walks: WalkingTimes) -> dict[str, str]:
    platforms: dict[str, str] = {}
    for track, following in zip(tracks, [*tracks[1:], ""], strict=True):
        if track not in platforms:
            platforms[track] = track
            if following and _face_each_other(track, following, walks):
                platforms[track] = platforms[following] = f"{track}+{following}"
    return platforms


def _face_each_other(track: str, following: str, walks: WalkingTimes) -> bool:
    """By the shortest walk where the feed's times differ. Else track 1 lies by the building."""
    times = {time for (start, end), time in walks.items() if start == track != end}
    if len(times) > 1 and (track, following) in walks:
        return walks[track, following] == min(times)
    numbered = all(name.isdecimal() and len(name) <= 3 for name in (track, following))
    return numbered and int(following) == int(track) + 1 != 2
