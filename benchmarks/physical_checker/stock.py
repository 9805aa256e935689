"""The facts of vehicles: none comes from nowhere, and all have room where they stand."""

from collections.abc import Iterator
from itertools import permutations

from benchmarks.physical_checker.holds import all_stays
from benchmarks.physical_checker.reading import Reading
from benchmarks.physical_checker.terms import (
    NEVER,
    minutes,
    names_in,
)


def vehicles_are_conserved(read: Reading) -> Iterator[str]:
    lacking = {c["trains"][0] for c in read.plan["unavoidable"] if c["kind"] == "stock"}
    for by, to in set(read.formed) - set(read.usual):
        own = (read.trains.get(source, {}) for source, formed in read.usual if formed == to)
        types = {row.get("stock_type") for row in (read.trains[to], *own)} - {""}
        if read.trains[by]["stock_type"] not in types or read.trains[by]["departure"]:
            yield f"{by} cannot work {to}"
        if sum(source == by for source, _ in read.formed) > 1:
            yield f"the stock of {by} is in two places"
    for by, to in read.usual:
        starts = to in read.calls and not read.trains[to]["arrival"]
        has_stock = starts and (read.calls[to]["formed_from"] or to in read.day.reserves)
        if starts and not has_stock and to not in lacking and not read.is_seen(to):
            yield f"{to} has stock from nowhere"
        if by in read.calls and not read.trains[by]["departure"] and read.sidings:
            is_used = any(source == by for source, _ in read.formed)
            is_kept = (by, True) in read.shunted or read.calls[by]["occupied_until"] is None
            if not is_used and not is_kept and by not in read.day.sent_away:
                yield f"the stock of {by} vanishes"


def shunts(read: Reading) -> Iterator[str]:
    for (name, out), shunt in read.shunted.items():
        here, there = (shunt["from"], shunt["to"])[:: 1 if out else -1]
        if here != read.calls[name]["track"] or here == there:
            yield f"{name} is shunted from or to where it is not"
        (move,) = (m for m in read.all_moves if (m.train, m.out) == (name, out))
        entry = next(m for m in read.all_moves if m.train == name and not m.out)
        if out and move.time < entry.time + entry.run:
            yield f"{name} is shunted before it has stopped"
        if there not in read.sidings:
            continue
        rows = read.routes_between(there, here)
        taken = list(shunt["sections"])[:: -1 if out else 1]
        if rows is not None and all(names_in(row["sections"]) != taken for row in rows):
            yield f"{name} has no such route between {there} and {here}"
        if move.time < NEVER and move.run != minutes(read.sidings[there]["shunt_min"], 300):
            yield f"{name} is shunted in the wrong time"
        if read.length(name) > float(read.sidings[there]["length_m"] or NEVER):
            yield f"{name} is too long for {there}"
        if out and read.fetched(name).time < move.time + move.run:
            yield f"{name} leaves {there} before it is there"


def shared_tracks(read: Reading) -> Iterator[str]:
    """The second to come stands at the end that it came by, and neither passes the other."""
    stays = [stay for stay in all_stays(read) if read.tracks[stay.move.track]["shared"] == "yes"]
    for first, then in permutations(stays, 2):
        track, pair = first.move.track, (first.move, then.move)
        if track != then.move.track or not first.start <= then.start < first.end:
            continue
        if all(map(read.is_past, pair)) or all(map(read.is_later, pair)):
            continue
        names = f"{first.move.train} and {then.move.train}"
        if sum(read.length(m.train) for m in pair) > float(read.tracks[track]["length_m"] or NEVER):
            yield f"{names} are too long for {track}"
        if sum(s.move.track == track and s.start <= then.start < s.end for s in stays) > 2:
            yield f"{names} are not the only ones on {track}"
        side = read.side(then.move)
        for move in read.moves if side else ():
            other = {first.move.stock: then, then.move.stock: first}.get(move.stock)
            towards_it = read.side(move) and (read.side(move) == side) == (other is then)
            if move.out and other and towards_it and other.start <= move.time < other.end:
                yield f"{names} pass through each other on {track}"
