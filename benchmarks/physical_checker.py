"""Checks a plan against physical facts. Written from the manual; it imports nothing of Perron's.

It reads a station's tables as text, what is known of the day, and the JSON that `propose` prints.
It recomputes every time from the arrivals and departures, and trusts no verdict in the JSON.
"""

import math
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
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
    # Least dwells that a feed has shortened, trains with a reserve set, and idle stock sent away.
    dwells: Mapping[str, int] = field(default_factory=dict)
    reserves: frozenset[str] = frozenset()
    sent_away: frozenset[str] = frozenset()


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
        *check.vehicles_are_conserved(),
        *check.shunts(),
        *check.shared_tracks(),
    ]


def _seconds(time: str) -> int:
    hours, minutes, *rest = map(int, time.split(":"))
    return 3600 * hours + 60 * minutes + sum(rest)


def _minutes(cell: str | None, otherwise: int = 0) -> int:
    return round(60 * float(cell)) if cell else otherwise


def _names(cell: str | None) -> list[str]:
    return cell.split("|") if cell else []


def _joined(trains: Iterable[str], links: Iterable[tuple[str, str]]) -> dict[str, str]:
    """One name for all the trains that are linked."""
    stock = {name: name for name in trains}
    for by, to in links:
        old, new = stock[to], stock[by]
        stock = {name: new if own == old else own for name, own in stock.items()}
    return stock


class _Check:
    def __init__(self, tables: Mapping[str, Sequence[Row]], day: Day, plan: Mapping[str, Any]):
        self.day, self.plan = day, plan
        self.settings = {row["setting"]: row["value"] for row in tables["settings"]}
        self.tracks = {row["track"]: row for row in tables["tracks"]}
        self.lines = {row["line"]: row for row in tables["lines"]}
        self.routes = tables["routes"]
        self.trains = {r["train"]: r for r in tables["trains"] if r["train"] not in day.cancelled}
        self.calls = {call["train"]: call for call in plan["trains"]}
        self.sidings = {row["siding"]: row for row in tables["sidings"]}
        self.usual = [
            (r["train"], to) for r in tables["trains"] for to in _names(r["continues_as"])
        ]
        self.formed = [(by, to) for to, call in self.calls.items() for by in call["formed_from"]]
        self.shunted = {
            (name, out): shunt
            for shunt in plan["shunts"]
            for name in shunt["trains"]
            for out in [bool(self.trains[name]["arrival"])]
            if shunt["to" if out else "from"] in self.sidings or self._is_across(shunt)
        }
        # The links between trains that stand on a track as one.
        self.links = [link for link in self.formed if (link[1], False) not in self.shunted]
        self.stock = _joined(self.trains, self.links)
        self.rows = {row["train"]: row for row in tables["trains"]}
        self.usual_stock = _joined(self.rows, self.usual)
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
            if move._replace(stock="") not in [m._replace(stock="") for m in before.all_moves]:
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
            if self._is_shunt(move):
                continue
            planned = self.trains[move.train]["to" if move.out else "from"]
            if self._route(move.train, move.out) is None and not self._is_past(move):
                yield f"{move.train} has no such route between {move.line} and {move.track}"
            is_from_nowhere = not (move.out or move.line or self.trains[move.train]["arrival"])
            if move.line == planned or is_from_nowhere:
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
            is_shared = kind == "track" and self.tracks.get(name, {}).get("shared") == "yes"
            for one, other in combinations(() if kind == "line" or is_shared else own, 2):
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
        coming = (m for m in self.all_moves if not m.out and not self._may_be_staged(m))
        arriving = [move for move in coming if move.line and not self._is_past(move)]
        for first, then in permutations(() if self.day.was_run else arriving, 2):
            is_ahead = now <= self.signals[first.train] < self.signals[then.train]
            if first.line == then.line and is_ahead and then.time < first.time:
                yield f"{then.train} passes {first.train} on {first.line}"

    def order_of_portions(self) -> Iterator[str]:
        leaving = [
            move for move in self.all_moves if move.out and move.line and not self._is_shunt(move)
        ]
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
                is_excused = self._is_seen(name) or self._may_be_staged(move)
                if move.time < self.signals[name] and not is_excused:
                    yield f"{name} passes the signal before it is there"
                continue
            late = self.day.late.get(name, 0) if not row["arrival"] else 0
            late = max(0, late, self.day.leaves_late.get(name, 0))
            if row["departure"] and move.time < _seconds(row["departure"]) + late:
                yield f"{name} leaves early"
            for by in () if self._is_shunt(move) else (name, *self.calls[name]["formed_from"]):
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

    def vehicles_are_conserved(self) -> Iterator[str]:
        lacking = {c["trains"][0] for c in self.plan["unavoidable"] if c["kind"] == "stock"}
        for by, to in set(self.formed) - set(self.usual):
            own = (self.trains.get(source, {}) for source, formed in self.usual if formed == to)
            types = {row.get("stock_type") for row in (self.trains[to], *own)} - {""}
            if self.trains[by]["stock_type"] not in types or self.trains[by]["departure"]:
                yield f"{by} cannot work {to}"
            if sum(source == by for source, _ in self.formed) > 1:
                yield f"the stock of {by} is in two places"
        for by, to in self.usual:
            starts = to in self.calls and not self.trains[to]["arrival"]
            has_stock = starts and (self.calls[to]["formed_from"] or to in self.day.reserves)
            if starts and not has_stock and to not in lacking and not self._is_seen(to):
                yield f"{to} has stock from nowhere"
            if by in self.calls and not self.trains[by]["departure"] and self.sidings:
                is_used = any(source == by for source, _ in self.formed)
                is_kept = (by, True) in self.shunted or self.calls[by]["occupied_until"] is None
                if not is_used and not is_kept and by not in self.day.sent_away:
                    yield f"the stock of {by} vanishes"

    def shunts(self) -> Iterator[str]:
        for (name, out), shunt in self.shunted.items():
            here, there = (shunt["from"], shunt["to"])[:: 1 if out else -1]
            if here != self.calls[name]["track"] or here == there:
                yield f"{name} is shunted from or to where it is not"
            (move,) = (m for m in self.all_moves if (m.train, m.out) == (name, out))
            entry = next(m for m in self.all_moves if m.train == name and not m.out)
            if out and move.time < entry.time + entry.run:
                yield f"{name} is shunted before it has stopped"
            if there not in self.sidings:
                continue
            rows = self._routes(there, here)
            taken = list(shunt["sections"])[:: -1 if out else 1]
            if rows is not None and all(_names(row["sections"]) != taken for row in rows):
                yield f"{name} has no such route between {there} and {here}"
            if move.time < NEVER and move.run != _minutes(self.sidings[there]["shunt_min"], 300):
                yield f"{name} is shunted in the wrong time"
            if self._length(name) > float(self.sidings[there]["length_m"] or NEVER):
                yield f"{name} is too long for {there}"
            if out and self._fetched(name).time < move.time + move.run:
                yield f"{name} leaves {there} before it is there"

    def shared_tracks(self) -> Iterator[str]:
        """The second to come stands at the end that it came by, and neither passes the other."""
        stays = [stay for stay in self._stays() if self.tracks[stay.move.track]["shared"] == "yes"]
        for first, then in permutations(stays, 2):
            track, pair = first.move.track, (first.move, then.move)
            if track != then.move.track or not first.start <= then.start < first.end:
                continue
            if all(map(self._is_past, pair)) or all(map(self._is_later, pair)):
                continue
            names = f"{first.move.train} and {then.move.train}"
            if sum(self._length(m.train) for m in pair) > float(
                self.tracks[track]["length_m"] or NEVER
            ):
                yield f"{names} are too long for {track}"
            if sum(s.move.track == track and s.start <= then.start < s.end for s in stays) > 2:
                yield f"{names} are not the only ones on {track}"
            side = self._side(then.move)
            for move in self.moves if side else ():
                other = {first.move.stock: then, then.move.stock: first}.get(move.stock)
                towards_it = self._side(move) and (self._side(move) == side) == (other is then)
                if move.out and other and towards_it and other.start <= move.time < other.end:
                    yield f"{names} pass through each other on {track}"

    def _is_across(self, shunt: Mapping[str, Any]) -> bool:
        return self.sidings.keys().isdisjoint((shunt["from"], shunt["to"]))

    def _is_shunt(self, move: Move) -> bool:
        return (move.train, move.out) in self.shunted

    def _may_be_staged(self, move: Move) -> bool:
        return bool(self.sidings) and not self.trains[move.train]["arrival"]

    def _side(self, move: Move) -> str:
        return (self.lines.get(move.line) or self.sidings.get(move.line, {})).get("side", "")

    def _length(self, name: str) -> float:
        """Of all its stock, as it comes or as it goes."""
        rows = [row for n, row in self.trains.items() if self.stock[n] == self.stock[name]]
        lengths = [(row, float(row["length_m"] or 0)) for row in rows]
        ends = (sum(n for row, n in lengths if not row[time]) for time in ("arrival", "departure"))
        return max(*ends, *(length for _, length in lengths))

    def _fetched(self, name: str) -> Move:
        """The move that brings parked stock back."""
        formed = [to for by, to in self.formed if by == name]
        back = (move for move in self.all_moves if move.train in formed and not move.out)
        return next(back, Move(name, name, False, NEVER, 0, "", (), ""))

    def _shunt(self, name: str, out: bool) -> Move:
        """One between two tracks holds its sections once, as it leaves the first."""
        shunt, track = self.shunted[name, out], self.calls[name]["track"]
        start, end = (NEVER if shunt[t] is None else _seconds(shunt[t]) for t in ("start", "end"))
        is_across, run = self._is_across(shunt), 0 if end == NEVER else int(end - start)
        line = "" if is_across else shunt["to" if out else "from"]
        sections = () if is_across and not out else tuple(dict.fromkeys(shunt["sections"]))
        return Move(name, self.stock[name], out, start, run, line, sections, track)

    def _moves(self, name: str) -> Iterator[Move]:
        row, call = self.trains[name], self.calls[name]
        for out, line, sections in ((False, "from", "inbound"), (True, "to", "outbound")):
            own_time = row["departure" if out else "arrival"]
            if (name, out) in self.shunted:
                yield self._shunt(name, out)
                continue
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
        if shunt := self.shunted.get((name, out)):
            return [train for train in shunt["trains"] if (train, out) in self.shunted]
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
        return self.day.dwells.get(name, _minutes(row["stay_min"], planned))

    def _signal(self, name: str) -> int:
        """As long before its expected arrival as the first route to its planned track takes."""
        row, coupled = self.trains[name], self._coupled(name, out=False)
        due = _seconds(row["arrival"] or row["departure"]) - (
            0 if row["arrival"] else self._stay(name)
        )
        own = (r for n, r in self.rows.items() if self.usual_stock[n] == self.usual_stock[name])
        tracks = (r["track"] for r in sorted(own, key=lambda r: not r["arrival"]))
        if not self.calls[name]["from_line"]:
            routes = []
        elif track := next(filter(None, tracks), None):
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
        return what in (("section", place), ("siding", place))

    def _stays(self) -> Iterator[Hold]:
        """Each stock on its track, with the move that brings it."""
        by_stock = defaultdict(list)
        for move in self.all_moves:
            by_stock[move.stock].append(move)
        for moves in by_stock.values():
            first = min((move for move in moves if not move.out), key=lambda move: move.time)
            end = max(move.time + move.run for move in moves if move.out)
            yield Hold(("track", first.track), self._set_at(first), end, first)

    def _set_at(self, move: Move) -> float:
        return move.time - (0 if move.out or self._is_shunt(move) else self.setting)

    def _holds(self) -> Iterator[Hold]:
        for stay in self._stays():
            yield from (stay._replace(what=("track", b)) for b in self._berths(stay.move.track))
        for move in self.moves:
            yield from self._of_shunt(move) if self._is_shunt(move) else self._of_move(move)

    def _of_shunt(self, move: Move) -> Iterator[Hold]:
        for section in move.sections:
            yield Hold(("section", section), move.time, move.time + move.run, move)
        if move.out and move.line:
            back = self._fetched(move.train)
            yield Hold(("siding", move.line), move.time, back.time + back.run, move)

    def _of_move(self, move: Move) -> Iterator[Hold]:
        time, start = move.time, self._set_at(move)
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
