"""The tracks that a day's calls use, their sectors, and the platforms between them."""

import re
from collections import defaultdict
from collections.abc import Iterable, Mapping
from dataclasses import replace
from itertools import accumulate, pairwise

from railway.clock import MINUTE
from railway.inference.notes import Notes
from railway.inference.published import Stop, Timetable
from railway.inference.workings import PublishedCall
from railway.matching.track_names import named_track
from railway.running.vacancy import punctual_span
from railway.station.infrastructure import Track
from railway.station.model import Station
from railway.station.stock import timetabled_stock
from railway.station.timetable import Train
from railway.words import tr

# The north or south end of a track that other trains use whole.
_HALF = re.compile(r"(?P<track>[0-9]+)(?P<end>[NS])")
# With no track named anywhere, there are at least this many, one for each direction.
_FEWEST_ASSUMED = 2
# A stop where more than this share of trains would stand beside another is not a single track.
_MOST_SIDE_BY_SIDE = 0.1

WalkingTimes = Mapping[tuple[str, str], int]
"""Seconds from one track to another, as the feed gives them."""


def with_stops_as_tracks(calls: list[PublishedCall], notes: Notes) -> list[PublishedCall]:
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
    return [replace(call, track=call.time.stop.id) for call in calls]


def _side_by_side(calls: list[PublishedCall]) -> int:
    """How many trains come while another is at their stop, as where it stands for a brand."""
    free_from: dict[Stop, int] = {}
    count = 0
    for call in calls:
        time, free = call.time, free_from.get(call.time.stop, 0)
        # One that starts here may be formed from the train before it.
        count += call.arrival is not None and time.arrival < free
        free_from[time.stop] = max(free, time.departure + MINUTE)
    return count


def track_names(timetable: Timetable, trains: list[Train], notes: Notes) -> Iterable[str]:
    """Those that the trains use; failing that the station's own, if enough; else assumed ones."""
    if named := {train.track for train in trains if train.track}:
        notes.add(
            tr("The feed gives these trains no track, so Perron picks one"),
            [train.name for train in trains if not train.track],
        )
        return named
    count = max(_FEWEST_ASSUMED, _most_at_once(trains))
    own = (stop for stop in timetable.stops if stop.place is timetable.place and not stop.by_road)
    # A letter alone is more often a bus bay.
    if len(listed := {stop.track for stop in own if stop.track.isdecimal()}) >= count:
        notes.say(tr("The feed lists the tracks but gives no train one, so Perron picks them."))
        return listed
    notes.say(tr("The feed names no tracks. {n} are assumed, enough for the timetable.", n=count))
    return [str(number + 1) for number in range(count)]


def _most_at_once(trains: list[Train]) -> int:
    """How many tracks the timetable needs with the usual margins."""
    station = Station((Track("1"),), tuple(trains))
    spans = (punctual_span(station, stock) for stock in timetabled_stock(station))
    changes = sorted(change for start, end in spans for change in ((start, 1), (end, -1)))
    return max(accumulate(change for _, change in changes))


def lay_tracks(
    names: Iterable[str], islands: Mapping[str, str], walks: WalkingTimes, notes: Notes
) -> tuple[Track, ...]:
    """Tracks in the order of their numbers, each followed by its sectors.

    `islands` has the platform of each track whose platform is known.
    """
    tracks = {name: named_track(name) for name in (*names, *islands)}
    for name in tracks:
        if (half := _HALF.fullmatch(name)) and half["track"] in tracks:
            tracks[name] = Track(name, part_of=half["track"], sectors=(half["end"],))
    tracks |= {t.part_of: Track(t.part_of) for t in tracks.values() if t.part_of}
    ordered = sorted(tracks.values(), key=lambda track: _natural(track.name))
    platforms = _platforms([t.name for t in ordered if not (t.part_of or t.name in islands)], walks)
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
    platforms |= islands
    return tuple(replace(t, platform=platforms[t.part_of or t.name]) for t in ordered)


def with_shared_tracks(station: Station, notes: Notes) -> Station:
    """A track is shared where the day has unrelated trains at its platform at the same time."""
    stands = defaultdict(list)
    for stock in timetabled_stock(station):
        if stock.planned_track:
            times = [time for t in stock.trains for time in (t.time, t.last_time)]
            stands[stock.planned_track].append((min(times), max(times), stock.name))
    pairs = defaultdict(list)
    for track, row in stands.items():
        (since, until, standing), *later = sorted(row)
        for start, end, name in later:
            if start < until or start == since:
                pairs[track].append(f"{standing} + {name} ({track})")
            if end >= until:
                since, until, standing = start, end, name
    notes.add(
        tr("These trains stand on one track at once, so it is taken to be shared"),
        [pair for own in pairs.values() for pair in own],
    )
    tracks = tuple(replace(track, shared=track.name in pairs) for track in station.tracks)
    return replace(station, tracks=tracks)


def _natural(name: str) -> list[tuple[int, str]]:
    """So that 9 comes before 10: of two numbers, the shorter is the smaller."""
    parts = re.findall(r"[0-9]+|[^0-9]+", name)
    return [(len(part) if part.isdecimal() else 99, part) for part in parts]


def _platforms(tracks: list[str], walks: WalkingTimes) -> dict[str, str]:
    platforms: dict[str, str] = {}
    for track, following in pairwise([*tracks, ""]):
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
