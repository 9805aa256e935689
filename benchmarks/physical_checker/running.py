"""The facts of running: the past, ways, overlaps, order, least times and closures."""

from collections import defaultdict
from collections.abc import Iterator
from itertools import combinations, permutations

from benchmarks.physical_checker.holds import all_holds, is_closed
from benchmarks.physical_checker.reading import Reading
from benchmarks.physical_checker.terms import (
    NEVER,
    seconds,
)


def the_past(read: Reading, before: Reading) -> Iterator[str]:
    for move in filter(read.is_past, read.all_moves):
        if move._replace(stock="") not in [m._replace(stock="") for m in before.all_moves]:
            yield f"{move.train} is planned to have done what it did not do"


def everyone_is_there(read: Reading) -> Iterator[str]:
    named = {name for conflict in read.plan["unavoidable"] for name in conflict["trains"]}
    if read.day.now is None:
        for name in read.trains.keys() - read.calls.keys() - named:
            yield f"{name} has vanished"
    for move in read.all_moves:
        if move.time == NEVER and read.trains[move.train]["departure"] and move.train not in named:
            yield f"{move.train} never leaves, and nothing says so"
    for one, other in read.links:
        if one in read.calls and read.calls[one]["track"] != read.calls[other]["track"]:
            yield f"{one} and {other} are one stock on two tracks"


def ways(read: Reading) -> Iterator[str]:
    for move in read.moves:
        if read.is_shunt(move):
            continue
        planned = read.trains[move.train]["to" if move.out else "from"]
        if read.route(move.train, move.out) is None and not read.is_past(move):
            yield f"{move.train} has no such route between {move.line} and {move.track}"
        is_from_nowhere = not (move.out or move.line or read.trains[move.train]["arrival"])
        if move.line == planned or is_from_nowhere:
            continue
        line = read.lines[move.line]
        if not line["group"] or line["group"] != read.lines[planned]["group"]:
            yield f"{move.train} is diverted out of its group"
        if line["direction"] == ("in" if move.out else "out"):
            yield f"{move.train} is diverted against the direction of {move.line}"
        now = read.day.now
        needs_notice = not move.out and now is not None and not read.day.was_run
        if needs_notice and read.signals[move.train] - (now or 0) < read.time("divert_notice"):
            yield f"{move.train} is diverted without notice"


def overlaps(read: Reading) -> Iterator[str]:
    holds = defaultdict(list)
    for hold in all_holds(read):
        holds[hold.what].append(hold)
    for (kind, name), own in holds.items():
        is_shared = kind == "track" and read.tracks.get(name, {}).get("shared") == "yes"
        for one, other in combinations(() if kind == "line" or is_shared else own, 2):
            if max(one.start, other.start) >= min(one.end, other.end) or one.move == other.move:
                continue
            if kind == "single" and one.move.out == other.move.out:
                continue
            moves = one.move, other.move
            if not all(map(read.is_past, moves)) and not all(map(read.is_later, moves)):
                yield f"{one.move.train} and {other.move.train} hold {kind} {name} at once"


def order_on_lines(read: Reading) -> Iterator[str]:
    """A train that stood at the signal before now may have been forecast to be passed."""
    now = -NEVER if read.day.now is None else read.day.now
    coming = (m for m in read.all_moves if not m.out and not read.may_be_staged(m))
    arriving = [move for move in coming if move.line and not read.is_past(move)]
    for first, then in permutations(() if read.day.was_run else arriving, 2):
        is_ahead = now <= read.signals[first.train] < read.signals[then.train]
        if first.line == then.line and is_ahead and then.time < first.time:
            yield f"{then.train} passes {first.train} on {first.line}"


def order_of_portions(read: Reading) -> Iterator[str]:
    leaving = [
        move for move in read.all_moves if move.out and move.line and not read.is_shunt(move)
    ]
    for first, then in permutations(leaving, 2):
        if first.stock == then.stock and read.end(first.line) == read.end(then.line):
            times = (seconds(read.trains[move.train]["departure"]) for move in (first, then))
            if next(times) < next(times) and then.time < first.time:
                yield f"{then.train} leaves through {first.train}"


def least_times(read: Reading) -> Iterator[str]:
    arrivals = {move.train: move.time + move.run for move in read.all_moves if not move.out}
    for move in read.all_moves:
        row, name = read.trains[move.train], move.train
        if not move.out:
            is_excused = read.is_seen(name) or read.may_be_staged(move)
            if move.time < read.signals[name] and not is_excused:
                yield f"{name} passes the signal before it is there"
            continue
        late = read.day.late.get(name, 0) if not row["arrival"] else 0
        late = max(0, late, read.day.leaves_late.get(name, 0))
        if row["departure"] and move.time < seconds(row["departure"]) + late:
            yield f"{name} leaves early"
        for by in () if read.is_shunt(move) else (name, *read.calls[name]["formed_from"]):
            if by in arrivals and move.time < arrivals[by] + read.stay(by):
                yield f"{name} leaves too soon after {by} arrives"


def closures(read: Reading) -> Iterator[str]:
    for closed in read.day.closures:
        for hold in all_holds(read):
            if not is_closed(read, hold.what, closed.place):
                continue
            # Nobody could help a move that was under way when the closure began.
            excused = hold.start < closed.start if read.day.was_run else read.is_past(hold.move)
            if max(hold.start, closed.start) < min(hold.end, closed.end) and not (
                excused or read.is_later(hold.move)
            ):
                yield f"{hold.move.train} uses closed {closed.place}"
        for move in read.moves if closed.traps else ():
            entries = (m.time for m in read.moves if m.stock == move.stock and not m.out)
            is_caught = min(entries, default=NEVER) < closed.start <= move.time < closed.end
            if move.out and move.track == closed.place and is_caught:
                yield f"{move.train} leaves {closed.place}, where it is trapped"
