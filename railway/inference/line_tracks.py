"""The tracks of each line, their directions and their headways, from the published day."""

import math
from bisect import bisect_left
from collections import Counter, defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import replace
from itertools import pairwise
from typing import NamedTuple

from railway.clock import HOUR, MINUTE, minutes
from railway.inference.notes import Notes
from railway.station.infrastructure import Direction, Line
from railway.station.model import Station
from railway.station.stock import Leg, timetabled_stock
from railway.words import tr

# Trains are spread over parallel tracks to keep this headway, and one track carries no more.
_USUAL = 3 * MINUTE
# Closer trains must be on different tracks. A wider gap says nothing of the signalling.
_LEAST, _LONGEST = MINUTE // 2, 5 * MINUTE
_MOST_TRACKS = 8


class _Passage(NamedTuple):
    """A timetabled move on a line."""

    time: int
    leg: Leg
    platform: int | None
    # The timetable's own code for its line track.
    code: str


LineCodes = Mapping[tuple[str, bool], str]
"""The code of the line track that a train takes, by its name and whether it is leaving."""


def with_line_tracks(station: Station, codes: LineCodes, notes: Notes) -> Station:
    """Each of the station's lines as a group of one-way tracks, with every train on one of them."""
    passages = _passages(station, codes)
    tracks: list[Line] = []
    taken: dict[tuple[str, bool], str] = {}
    widened = []
    for line in station.line_tracks:
        both = {outbound: passages[line.name, outbound] for outbound in (False, True)}
        is_coded = any(passage.code for own in both.values() for passage in own)
        laid = _by_code(both) if is_coded else _by_need(both)
        if not is_coded and (count := len({label for label, _ in laid})) > 1:
            widened.append(f"{line.name} ({count})")
        for (label, outbound), own in laid.items():
            direction: Direction = "out" if outbound else "in"
            name = " ".join(filter(None, (line.name, label, direction)))
            tracks.append(Line(name, line.side, line.name, direction, _headway(own)))
            taken |= {(t.name, outbound): name for each in own for t in each.leg.trains}
    trains = tuple(
        replace(t, from_line=taken.get((t.name, False), ""), to_line=taken.get((t.name, True), ""))
        for t in station.trains
    )
    _report(tracks, widened, notes)
    notes.add(
        tr("Line tracks follow the timetable's line codes, and a train with none takes the usual "
           "one of its platform"),
        sorted(set(codes.values())),
    )  # fmt: skip
    headway = min((line.headway or _USUAL for line in tracks), default=_USUAL)
    settings = replace(station.settings, headway=headway)
    return replace(station, trains=trains, line_tracks=tuple(tracks), settings=settings)


def _passages(station: Station, codes: LineCodes) -> Mapping[tuple[str, bool], list[_Passage]]:
    """By line and direction, earliest first."""
    passages = defaultdict(list)
    for stock in timetabled_stock(station):
        platform = station.platform_index.get(stock.planned_track or "")
        for leg in stock.legs:
            train, outbound = leg.trains[0], leg.way.outbound
            if (time := train.departure if outbound else train.arrival) is not None:
                code = codes.get((train.name, outbound), "")
                passages[leg.way.line, outbound].append(_Passage(time, leg, platform, code))
    for own in passages.values():
        own.sort(key=lambda passage: (passage.time, passage.platform or 0))
    return passages


def _by_need(both: Mapping[bool, list[_Passage]]) -> dict[tuple[str, bool], list[_Passage]]:
    """The passages of each track that is used, by its number on the line and its direction."""
    count = max(map(_tracks_needed, both.values()))
    homes = _homes([*both[False], *both[True]], count)
    spread = {outbound: _spread(own, count, homes) for outbound, own in both.items()}
    return {
        (str(number + 1) if count > 1 else "", outbound): by_track[number]
        for number in range(count)
        for outbound, by_track in spread.items()
        if by_track[number]
    }


def _by_code(both: Mapping[bool, list[_Passage]]) -> dict[tuple[str, bool], list[_Passage]]:
    """A platform from which no train has a code is on a track that needs none."""
    laid = defaultdict(list)
    for outbound, own in both.items():
        used = Counter((passage.platform, passage.code) for passage in own if passage.code)
        usual = dict(pair for pair, _ in reversed(used.most_common()))
        for passage in own:
            laid[passage.code or usual.get(passage.platform, ""), outbound].append(passage)
    return dict(sorted(laid.items()))


def _tracks_needed(passages: Sequence[_Passage]) -> int:
    """For the busiest hour, and for trains that the timetable has side by side."""
    for_the_hour = math.ceil(_most_within(passages, HOUR) * _USUAL / HOUR)
    return min(_MOST_TRACKS, max(for_the_hour, _most_within(passages, _LEAST)))


def _most_within(passages: Sequence[_Passage], span: int) -> int:
    times = [passage.time for passage in passages]
    return max((bisect_left(times, t + span) - place for place, t in enumerate(times)), default=0)


def _homes(passages: Sequence[_Passage], count: int) -> dict[int | None, int]:
    """Each platform's usual track: neighbours share one, with even shares of the traffic."""
    moves = Counter(passage.platform for passage in passages if passage.platform is not None)
    passed, homes = 0, dict[int | None, int]({None: 0})
    for platform in sorted(moves):
        homes[platform] = min(
            count - 1, int((passed + moves[platform] / 2) / moves.total() * count)
        )
        passed += moves[platform]
    return homes


def _spread(
    passages: Sequence[_Passage], count: int, homes: Mapping[int | None, int]
) -> list[list[_Passage]]:
    """Each on its platform's track or, where it would follow too closely, the nearest free one."""
    gaps = (b.time - a.time for a, b in zip(passages, passages[count:], strict=False))
    headway = min([_USUAL, *gaps])
    by_track: list[list[_Passage]] = [[] for _ in range(count)]
    for passage in passages:
        free = [
            n for n, own in enumerate(by_track) if not own or passage.time - own[-1].time >= headway
        ]
        by_track[min(free, key=lambda n: abs(n - homes[passage.platform]))].append(passage)
    return by_track


def _headway(passages: Sequence[_Passage]) -> int:
    gaps = (then.time - first.time for first, then in pairwise(passages))
    return max(_LEAST, min([_LONGEST, *gaps]))


def _report(tracks: Sequence[Line], widened: Sequence[str], notes: Notes) -> None:
    if tracks:
        notes.say(
            tr("Each line is taken to have a track in and a track out: none is single track.")
        )
    notes.add(
        tr("These lines need several pairs of tracks, among which trains may be diverted"), widened
    )
    by_group = defaultdict(set)
    for line in tracks:
        by_group[line.group].add(line.headway or 0)
    notes.add(
        tr("Headways are the longest that the published day allows, in minutes"),
        [
            f"{group} {'-'.join(dict.fromkeys(map(minutes, (min(own), max(own)))))}"
            for group, own in by_group.items()
        ],
    )
