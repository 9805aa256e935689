"""What each stay and each move holds, and for how long."""

import math
from collections import defaultdict
from collections.abc import Iterator
from typing import NamedTuple

from benchmarks.physical_checker.reading import Reading
from benchmarks.physical_checker.terms import (
    Move,
    minutes,
    names_in,
)


class Hold(NamedTuple):
    what: tuple[str, str]
    start: float
    end: float
    move: Move


def all_holds(read: Reading) -> Iterator[Hold]:
    for stay in all_stays(read):
        yield from (stay._replace(what=("track", b)) for b in _berths(read, stay.move.track))
    for move in read.moves:
        yield from _of_shunt(read, move) if read.is_shunt(move) else _of_move(read, move)


def all_stays(read: Reading) -> Iterator[Hold]:
    """Each stock on its track, with the move that brings it."""
    by_stock = defaultdict(list)
    for move in read.all_moves:
        by_stock[move.stock].append(move)
    for moves in by_stock.values():
        first = min((move for move in moves if not move.out), key=lambda move: move.time)
        end = max(move.time + move.run for move in moves if move.out)
        yield Hold(("track", first.track), _set_at(read, first), end, first)


def is_closed(read: Reading, what: tuple[str, str], place: str) -> bool:
    kind, name = what
    if place in read.tracks:
        return kind == "track" and name in _berths(read, place)
    if kind == "line":
        known_as = name, name.removesuffix(" in").removesuffix(" out")
        is_own = place in read.lines
        return place == name if is_own else place in (*known_as, read.lines[name]["group"])
    return what in (("section", place), ("siding", place))


def _berths(read: Reading, track: str) -> set[str]:
    parts = [row for name, row in read.tracks.items() if track in (name, row["part_of"])]
    return {
        f"{row['part_of']}/{sector}"
        for row in parts
        if row["part_of"]
        for sector in names_in(row["sectors"]) or [row["track"]]
    } or {track}


def _set_at(read: Reading, move: Move) -> float:
    return move.time - (0 if move.out or read.is_shunt(move) else read.setting)


def _of_shunt(read: Reading, move: Move) -> Iterator[Hold]:
    for section in move.sections:
        yield Hold(("section", section), move.time, move.time + move.run, move)
    if move.out and move.line:
        back = read.fetched(move.train)
        yield Hold(("siding", move.line), move.time, back.time + back.run, move)


def _of_move(read: Reading, move: Move) -> Iterator[Hold]:
    time, start = move.time, _set_at(read, move)
    frees = [
        math.ceil(move.run * passed / len(move.sections))
        if read.settings["sectional_release"] == "yes"
        else move.run
        for passed in range(1, len(move.sections) + 1)
    ]
    for section, free in zip(move.sections, frees, strict=True):
        yield Hold(("section", section), start, time + free, move)
    if not move.line:
        return
    line = read.lines.get(move.line, {})
    yield Hold(("line", move.line), start, time + max(move.run, 1), move)
    headway = minutes(line.get("headway_min"), read.time("headway"))
    yield Hold(("headway out" if move.out else "headway in", move.line), time, time + headway, move)
    single = minutes(line.get("single_track_min"))
    since = time if move.out else time - single
    yield Hold(("single", move.line), since, since + single, move)
    passed = frees[0] if move.out and frees else move.run
    yield Hold((f"the {read.end(move.line)} end of", move.stock), start, time + passed, move)
