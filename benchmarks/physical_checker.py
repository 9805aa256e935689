"""Checks a plan against physical facts. Written from the manual; it imports nothing of Perron's.

It reads a station's tables as text, what is known of the day, and the JSON that `propose` prints.
It recomputes every time from the arrivals and departures, and trusts no verdict in the JSON.
"""

import math
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import combinations, permutations
from typing import Any, NamedTuple

Row = Mapping[str, str]
NEVER = math.inf


class Closed(NamedTuple):
    place: str
    start: int
    end: float
    traps: bool = False


@dataclass(frozen=True)
class Day:
    """What the dispatcher knew. Times are seconds."""

    now: int | None = None
    # The end of the horizon. What concerns only later trains is a later plan's to put right.
    edge: float = NEVER
    late: Mapping[str, int] = field(default_factory=dict)
    leaves_late: Mapping[str, int] = field(default_factory=dict)
    cancelled: frozenset[str] = frozenset()
    closures: Sequence[Closed] = ()
    # Trains whose entry was recorded, which is then so whatever the rules say.
    seen: frozenset[str] = frozenset()
    # The plan tells how a day was run, so every move in it was once planned.
    was_run: bool = False


class Move(NamedTuple):
    train: str
    stock: str
    out: bool
    # When it passes the signal, or starts from the platform.
    time: float
    run: int
    line: str
    sections: Sequence[str]
    track: str


class Hold(NamedTuple):
    what: tuple[str, str]
    start: float
    end: float
    move: Move


def faults(
    tables: Mapping[str, Sequence[Row]],
    day: Day,
    before: Mapping[str, Any],
    plan: Mapping[str, Any],
) -> list[str]:
    """Everything in the plan that could not be run. `before` is what `check` printed."""
    check = _Check(tables, day, plan)
    return [
        *check.the_past(_Check(tables, day, before)),
        *check.everyone_is_there(),
        *check.ways(),
        *check.overlaps(),
        *check.order_on_lines(),
        *check.order_of_portions(),
        *check.least_times(),
        *check.closures(),
    ]


def _seconds(time: str) -> int:
    hours, minutes, *rest = map(int, time.split(":"))
    return 3600 * hours + 60 * minutes + sum(rest)


def _minutes(cell: str | None, otherwise: int = 0) -> int:
    return round(60 * float(cell)) if cell else otherwise


def _names(cell: str | None) -> list[str]:
    return cell.split("|") if cell else []


class _Check:
    def __init__(self, tables: Mapping[str, Sequence[Row]], day: Day, plan: Mapping[str, Any]):
        self.day, self.plan = day, plan
        self.settings = {row["setting"]: row["value"] for row in tables["settings"]}
        self.tracks = {row["track"]: row for row in tables["tracks"]}
        self.lines = {row["line"]: row for row in tables["lines"]}
        self.routes = tables["routes"]
        self.trains = {r["train"]: r for r in tables["trains"] if r["train"] not in day.cancelled}
        self.calls = {call["train"]: call for call in plan["trains"]}
        self.links = [
            (name, formed)
            for name, row in self.trains.items()
            for formed in _names(row["continues_as"])
            if formed in self.trains
        ]
        self.stock = {name: name for name in self.trains}
        for by, to in self.links:
            old, new = self.stock[to], self.stock[by]
            self.stock = {n: new if stock == old else stock for n, stock in self.stock.items()}
        self.setting = self.time("route_setting")
        self.all_moves = [move for name in self.calls for move in self._moves(name)]
        self.signals = {
            move.train: self._signal(move.train) for move in self.all_moves if not move.out
        }
        self.due: dict[str, float] = defaultdict(lambda: NEVER)
        for move in self.all_moves:
            shown = self.trains[move.train]["departure"]
            time = (_seconds(shown) if shown else NEVER) if move.out else self.signals[move.train]
            self.due[move.stock] = min(self.due[move.stock], time)
        self.moves = [m for m in self.all_moves if m.time < NEVER and not self._is_towed(m)]

    def time(self, setting: str) -> int:
        return _minutes(self.settings[f"{setting}_min"])

    def the_past(self, before: "_Check") -> Iterator[str]:
        for move in filter(self._is_past, self.all_moves):
            if move not in before.all_moves:
                yield f"{move.train} is planned to have done what it did not do"

    def everyone_is_there(self) -> Iterator[str]:
        named = {name for conflict in self.plan["unavoidable"] for name in conflict["trains"]}
        if self.day.now is None:
            for name in self.trains.keys() - self.calls.keys() - named:
                yield f"{name} has vanished"
        for move in self.all_moves:
            if (
                move.time == NEVER
                and self.trains[move.train]["departure"]
                and move.train not in named
            ):
                yield f"{move.train} never leaves, and nothing says so"
        for one, other in self.links:
            if one in self.calls and self.calls[one]["track"] != self.calls[other]["track"]:
                yield f"{one} and {other} are one stock on two tracks"

    def ways(self) -> Iterator[str]:
        for move in self.moves:
            planned = self.trains[move.train]["to" if move.out else "from"]
            if self._route(move.train, move.out) is None and not self._is_past(move):
                yield f"{move.train} has no such route between {move.line} and {move.track}"
            if move.line == planned:
                continue
            line = self.lines[move.line]
            if not line["group"] or line["group"] != self.lines[planned]["group"]:
                yield f"{move.train} is diverted out of its group"
            if line["direction"] == ("in" if move.out else "out"):
                yield f"{move.train} is diverted against the direction of {move.line}"
            now = self.day.now
            needs_notice = not move.out and now is not None and not self.day.was_run
            if needs_notice and self.signals[move.train] - (now or 0) < self.time("divert_notice"):
                yield f"{move.train} is diverted without notice"

    def overlaps(self) -> Iterator[str]:
        holds = defaultdict(list)
        for hold in self._holds():
            holds[hold.what].append(hold)
        for (kind, name), own in holds.items():
            for one, other in combinations(own if kind != "line" else (), 2):
                if max(one.start, other.start) >= min(one.end, other.end) or one.move == other.move:
                    continue
                if kind == "single" and one.move.out == other.move.out:
                    continue
                moves = one.move, other.move
                if not all(map(self._is_past, moves)) and not all(map(self._is_later, moves)):
                    yield f"{one.move.train} and {other.move.train} hold {kind} {name} at once"

    def order_on_lines(self) -> Iterator[str]:
        """A train that stood at the signal before now may have been forecast to be passed."""
        now = -NEVER if self.day.now is None else self.day.now
        arriving = [m for m in self.all_moves if not m.out and m.line and not self._is_past(m)]
        for first, then in permutations(() if self.day.was_run else arriving, 2):
            is_ahead = now <= self.signals[first.train] < self.signals[then.train]
            if first.line == then.line and is_ahead and then.time < first.time:
                yield f"{then.train} passes {first.train} on {first.line}"

    def order_of_portions(self) -> Iterator[str]:
        leaving = [move for move in self.all_moves if move.out and move.line]
        for first, then in permutations(leaving, 2):
            if first.stock == then.stock and self._end(first.line) == self._end(then.line):
                times = (_seconds(self.trains[move.train]["departure"]) for move in (first, then))
                if next(times) < next(times) and then.time < first.time:
                    yield f"{then.train} leaves through {first.train}"

    def least_times(self) -> Iterator[str]:
        arrivals = {move.train: move.time + move.run for move in self.all_moves if not move.out}
        for move in self.all_moves:
            row, name = self.trains[move.train], move.train
            if not move.out:
                if move.time < self.signals[name] and not self._is_seen(name):
                    yield f"{name} passes the signal before it is there"
                continue
            late = self.day.late.get(name, 0) if not row["arrival"] else 0
            late = max(0, late, self.day.leaves_late.get(name, 0))
            if row["departure"] and move.time < _seconds(row["departure"]) + late:
                yield f"{name} leaves early"
            for by in (name, *(by for by, to in self.links if to == name)):
                if by in arrivals and move.time < arrivals[by] + self._stay(by):
                    yield f"{name} leaves too soon after {by} arrives"

    def closures(self) -> Iterator[str]:
        for closed in self.day.closures:
            for hold in self._holds():
                if not self._is_closed(hold.what, closed.place):
                    continue
                # Nobody could help a move that was under way when the closure began.
                excused = (
                    hold.start < closed.start if self.day.was_run else self._is_past(hold.move)
                )
                if max(hold.start, closed.start) < min(hold.end, closed.end) and not (
                    excused or self._is_later(hold.move)
                ):
                    yield f"{hold.move.train} uses closed {closed.place}"
            for move in self.moves if closed.traps else ():
                entries = (m.time for m in self.moves if m.stock == move.stock and not m.out)
                is_caught = min(entries, default=NEVER) < closed.start <= move.time < closed.end
                if move.out and move.track == closed.place and is_caught:
                    yield f"{move.train} leaves {closed.place}, where it is trapped"

    def _moves(self, name: str) -> Iterator[Move]:
        row, call = self.trains[name], self.calls[name]
        for out, line, sections in ((False, "from", "inbound"), (True, "to", "outbound")):
            own_time = row["departure" if out else "arrival"]
            if not own_time and any(name == link[not out] for link in self.links):
                continue
            run = self._run(self._route(name, out) or {}, out)
            if own_time:
                shown, offset = call["departure" if out else "arrival"], 0 if out else -run
            elif out:
                shown, offset = call["occupied_until"], -run
            else:
                shown, offset = call["occupied_from"], self.setting
            time = NEVER if shown is None else _seconds(shown) + offset
            way = call[f"{line}_line"] or "", call[f"{sections}_sections"], call["track"]
            yield Move(name, self.stock[name], out, time, run, *way)

    def _routes(self, line: str, track: str) -> list[Row] | None:
        """None for a line with no throat."""
        rows = [row for row in self.routes if row["line"] == line]
        whole = self.tracks[track]["part_of"]
        own = [row for row in rows if row["track"] == track]
        return (own or [row for row in rows if row["track"] == whole]) if rows else None

    def _route(self, name: str, out: bool) -> Row | None:
        call, way = self.calls[name], "outbound" if out else "inbound"
        rows = self._routes(call["to_line" if out else "from_line"], call["track"])
        taken = list(call[f"{way}_sections"])[:: -1 if out else 1], call[f"{way}_route"] or ""
        if rows is None:
            return None if taken[0] else {}
        return next((row for row in rows if (_names(row["sections"]), row["name"]) == taken), None)

    def _run(self, route: Row, out: bool) -> int:
        name = "clearing" if out else "approach"
        return _minutes(route.get(f"{name}_min"), self.time(name))

    def _coupled(self, name: str, out: bool) -> list[str]:
        """The trains that make this move as one."""
        columns = ("departure", "to") if out else ("arrival", "from")
        return [
            train
            for link in self.links
            if name in link and self.trains[name][columns[0]]
            if len({tuple(self.trains[each][c] for c in columns) for each in link}) == 1
            for train in link
        ] or [name]

    def _is_towed(self, move: Move) -> bool:
        """Of coupled trains one stands for all, provided that they do move as one."""
        first = min(self._coupled(move.train, move.out))
        return first != move.train and move._replace(train=first) in self.all_moves

    def _stay(self, name: str) -> int:
        row = self.trains[name]
        if row["arrival"] and row["departure"]:
            planned = _seconds(row["departure"]) - _seconds(row["arrival"])
        else:
            planned = self.time("alighting" if row["arrival"] else "boarding")
        return _minutes(row["stay_min"], planned)

    def _signal(self, name: str) -> int:
        """As long before its expected arrival as the first route to its planned track takes."""
        row, coupled = self.trains[name], self._coupled(name, out=False)
        due = _seconds(row["arrival"] or row["departure"]) - (
            0 if row["arrival"] else self._stay(name)
        )
        tracks = (r["track"] for n, r in self.trains.items() if self.stock[n] == self.stock[name])
        if track := next(filter(None, tracks), None):
            routes = self._routes(row["from"], track) or []
        else:
            routes = [route for route in self.routes if route["line"] == row["from"]]
        late = max(self.day.late.get(each, 0) for each in coupled)
        return due + late - self._run(routes[0] if routes else {}, out=False)

    def _is_seen(self, name: str) -> bool:
        return not self.day.seen.isdisjoint(self._coupled(name, out=False))

    def _is_past(self, move: Move) -> bool:
        now = None if self.day.was_run else self.day.now
        is_seen = not move.out and self._is_seen(move.train)
        return now is not None and (move.time < now or is_seen)

    def _is_later(self, move: Move) -> bool:
        return self.due[move.stock] >= self.day.edge

    def _end(self, line: str) -> str:
        return self.lines.get(line, {}).get("side") or line

    def _berths(self, track: str) -> set[str]:
        parts = [row for name, row in self.tracks.items() if track in (name, row["part_of"])]
        return {
            f"{row['part_of']}/{sector}"
            for row in parts
            if row["part_of"]
            for sector in _names(row["sectors"]) or [row["track"]]
        } or {track}

    def _is_closed(self, what: tuple[str, str], place: str) -> bool:
        kind, name = what
        if place in self.tracks:
            return kind == "track" and name in self._berths(place)
        if kind == "line":
            known_as = name, name.removesuffix(" in").removesuffix(" out")
            is_own = place in self.lines
            return place == name if is_own else place in (*known_as, self.lines[name]["group"])
        return what == ("section", place)

    def _holds(self) -> Iterator[Hold]:
        by_stock = defaultdict(list)
        for move in self.all_moves:
            by_stock[move.stock].append(move)
        for moves in by_stock.values():
            first = min((move for move in moves if not move.out), key=lambda move: move.time)
            end = max(move.time + move.run for move in moves if move.out)
            for berth in self._berths(first.track):
                yield Hold(("track", berth), first.time - self.setting, end, first)
        for move in self.moves:
            yield from self._of_move(move)

    def _of_move(self, move: Move) -> Iterator[Hold]:
        time, start = move.time, move.time - (0 if move.out else self.setting)
        frees = [
            math.ceil(move.run * passed / len(move.sections))
            if self.settings["sectional_release"] == "yes"
            else move.run
            for passed in range(1, len(move.sections) + 1)
        ]
        for section, free in zip(move.sections, frees, strict=True):
            yield Hold(("section", section), start, time + free, move)
        if not move.line:
            return
        line = self.lines.get(move.line, {})
        yield Hold(("line", move.line), start, time + max(move.run, 1), move)
        headway = _minutes(line.get("headway_min"), self.time("headway"))
        yield Hold(
            ("headway out" if move.out else "headway in", move.line), time, time + headway, move
        )
        single = _minutes(line.get("single_track_min"))
        since = time if move.out else time - single
        yield Hold(("single", move.line), since, since + single, move)
        passed = frees[0] if move.out and frees else move.run
        yield Hold((f"the {self._end(move.line)} end of", move.stock), start, time + passed, move)
