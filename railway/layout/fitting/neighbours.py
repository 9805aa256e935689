"""Which end of a layout each neighbouring stop of a timetable lies beyond."""

import re
from collections import Counter, defaultdict
from collections.abc import Mapping
from dataclasses import replace
from itertools import product

from railway.inference.notes import Notes
from railway.layout.groups import BETWEEN_STATIONS
from railway.layout.names import words
from railway.station.infrastructure import Line
from railway.station.model import Station
from railway.station.sides import LEFT, OPPOSITE, RIGHT, line_sides
from railway.station.timetable import Train
from railway.words import tr


def neighbour(timetable: Station, line: str) -> str:
    """A timetable names its lines, or their groups, after the next stop."""
    return timetable.line(line).group or line


def leads_to(line: Line, stop: str) -> bool:
    """Whether a line's group is named after this stop, give or take what follows the name."""
    places = product(_places(line.group or line.name), _places(stop))
    return any(
        a == b or (min(len(a), len(b)) > 1 and a[: len(b)] == b[: len(a)]) for a, b in places
    )


def _places(name: str) -> list[tuple[str, ...]]:
    return [words(re.sub(r" \(.*", "", place)) for place in name.split(BETWEEN_STATIONS)]


def neighbour_sides(layout: Station, timetable: Station, notes: Notes) -> Mapping[str, str]:
    """The side of each neighbour. The timetable's tracks must have the layout's names.

    A few are known from the layout. The timetable tells which lie together and which opposite.
    """
    sides = line_sides(layout)
    ends = {sides[line] for line in layout.lines}
    stops = dict.fromkeys(
        neighbour(timetable, line) for t in timetable.trains for line in _lines(t) if line
    )
    if len(ends) == 1:
        return dict.fromkeys(stops, ends.pop())
    known = _known_sides(layout, timetable, sides)
    guessed = [stop for stop in stops if stop not in known]
    stated = {neighbour(timetable, o.name): o.side for o in timetable.line_tracks if o.side}
    votes = sum(1 if known[stop] == side else -1 for stop, side in stated.items() if stop in known)
    stated = {stop: OPPOSITE[side] if votes < 0 else side for stop, side in stated.items()}
    found = _by_through_trains(timetable, _by_usual_running(timetable, known) | stated | known)
    if guessed and not known:
        notes.say(
            tr("No neighbouring stop is on the map, so the two ends may be the wrong way round.")
        )
    for side, guess in (
        (LEFT, tr("These stops are taken to lie beyond the left end")),
        (RIGHT, tr("These stops are taken to lie beyond the right end")),
    ):
        notes.add(guess, [stop for stop in guessed if found[stop] == side])
    return found


def _lines(train: Train) -> tuple[str, str]:
    return train.from_line, train.to_line


def _known_sides(layout: Station, timetable: Station, sides: Mapping[str, str]) -> dict[str, str]:
    """By the layout's own trains, else by the names of its lines, else by a bay's one open end."""
    by_trains, by_names, by_bays = (defaultdict[str, Counter[str]](Counter) for _ in range(3))
    open_ends = {
        track: {sides[line] for line in layout.lines if layout.routes_to(line, track)}
        for track in layout.track_by_name
    }
    for train in timetable.trains:
        before = layout.train_by_name.get(train.name)
        for line, old in zip(_lines(train), _lines(before) if before else ("", ""), strict=True):
            if stop := neighbour(timetable, line):
                by_trains[stop].update([sides[old]] if old else [])
                if len(ends := open_ends.get(train.track or "", ())) == 1:
                    by_bays[stop].update(ends)
    for stop in by_trains:
        by_names[stop].update(sides[o] for o in layout.lines if leads_to(layout.line(o), stop))
    return {
        stop: votes.most_common(1)[0][0]
        for evidence in (by_bays, by_names, by_trains)
        for stop, votes in evidence.items()
        if votes
    }


def _by_usual_running(timetable: Station, known: Mapping[str, str]) -> dict[str, str]:
    """Most trains on a track run the same way, so an express goes as the stopping trains do."""
    rightwards, moves = Counter[str](), []
    for train in timetable.trains:
        for line, outbound in zip(_lines(train), (False, True), strict=True):
            if train.track and (stop := neighbour(timetable, line)):
                moves.append((stop, train.track, outbound))
                if stop in known:
                    rightwards[train.track] += 1 if (known[stop] == RIGHT) == outbound else -1
    votes = Counter[str]()
    for stop, track, outbound in moves:
        if rightwards[track]:
            votes[stop] += 1 if (rightwards[track] > 0) == outbound else -1
    return {stop: RIGHT if vote > 0 else LEFT for stop, vote in votes.items() if vote}


def _by_through_trains(timetable: Station, known: Mapping[str, str]) -> dict[str, str]:
    trains = tuple(
        replace(
            train,
            from_line=neighbour(timetable, train.from_line),
            to_line=neighbour(timetable, train.to_line),
        )
        for train in timetable.trains
    )
    lines = tuple(Line(stop, side) for stop, side in known.items())
    return line_sides(Station(timetable.tracks, trains, line_tracks=lines))
