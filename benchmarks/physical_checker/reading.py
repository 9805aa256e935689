"""A printed plan as moves, with every time worked out again from the tables."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import Any

from benchmarks.physical_checker.terms import (
    NEVER,
    Day,
    Move,
    Row,
    minutes,
    names_in,
    seconds,
)


def _joined(trains: Iterable[str], links: Iterable[tuple[str, str]]) -> dict[str, str]:
    """One name for all the trains that are linked."""
    stock = {name: name for name in trains}
    for by, to in links:
        old, new = stock[to], stock[by]
        stock = {name: new if own == old else own for name, own in stock.items()}
    return stock


class Reading:
    """The tables, the day and one plan."""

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
            (r["train"], to) for r in tables["trains"] for to in names_in(r["continues_as"])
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
            time = (seconds(shown) if shown else NEVER) if move.out else self.signals[move.train]
            self.due[move.stock] = min(self.due[move.stock], time)
        self.moves = [m for m in self.all_moves if m.time < NEVER and not self._is_towed(m)]

    def time(self, setting: str) -> int:
        return minutes(self.settings[f"{setting}_min"])

    def _is_across(self, shunt: Mapping[str, Any]) -> bool:
        return self.sidings.keys().isdisjoint((shunt["from"], shunt["to"]))

    def is_shunt(self, move: Move) -> bool:
        return (move.train, move.out) in self.shunted

    def may_be_staged(self, move: Move) -> bool:
        return bool(self.sidings) and not self.trains[move.train]["arrival"]

    def side(self, move: Move) -> str:
        return (self.lines.get(move.line) or self.sidings.get(move.line, {})).get("side", "")

    def length(self, name: str) -> float:
        """Of all its stock, as it comes or as it goes."""
        rows = [row for n, row in self.trains.items() if self.stock[n] == self.stock[name]]
        lengths = [(row, float(row["length_m"] or 0)) for row in rows]
        ends = (sum(n for row, n in lengths if not row[time]) for time in ("arrival", "departure"))
        return max(*ends, *(length for _, length in lengths))

    def fetched(self, name: str) -> Move:
        """The move that brings parked stock back."""
        formed = [to for by, to in self.formed if by == name]
        back = (move for move in self.all_moves if move.train in formed and not move.out)
        return next(back, Move(name, name, False, NEVER, 0, "", (), ""))

    def _shunt(self, name: str, out: bool) -> Move:
        """One between two tracks holds its sections once, as it leaves the first."""
        shunt, track = self.shunted[name, out], self.calls[name]["track"]
        start, end = (NEVER if shunt[t] is None else seconds(shunt[t]) for t in ("start", "end"))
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
            run = self._run(self.route(name, out) or {}, out)
            if own_time:
                shown, offset = call["departure" if out else "arrival"], 0 if out else -run
            elif out:
                shown, offset = call["occupied_until"], -run
            else:
                shown, offset = call["occupied_from"], self.setting
            time = NEVER if shown is None else seconds(shown) + offset
            way = call[f"{line}_line"] or "", call[f"{sections}_sections"], call["track"]
            yield Move(name, self.stock[name], out, time, run, *way)

    def routes_between(self, line: str, track: str) -> list[Row] | None:
        """None for a line with no throat."""
        rows = [row for row in self.routes if row["line"] == line]
        whole = self.tracks[track]["part_of"]
        own = [row for row in rows if row["track"] == track]
        return (own or [row for row in rows if row["track"] == whole]) if rows else None

    def route(self, name: str, out: bool) -> Row | None:
        call, way = self.calls[name], "outbound" if out else "inbound"
        rows = self.routes_between(call["to_line" if out else "from_line"], call["track"])
        taken = list(call[f"{way}_sections"])[:: -1 if out else 1], call[f"{way}_route"] or ""
        if rows is None:
            return None if taken[0] else {}
        return next(
            (row for row in rows if (names_in(row["sections"]), row["name"]) == taken), None
        )

    def _run(self, route: Row, out: bool) -> int:
        name = "clearing" if out else "approach"
        return minutes(route.get(f"{name}_min"), self.time(name))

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

    def stay(self, name: str) -> int:
        row = self.trains[name]
        if row["arrival"] and row["departure"]:
            planned = seconds(row["departure"]) - seconds(row["arrival"])
        else:
            planned = self.time("alighting" if row["arrival"] else "boarding")
        return self.day.dwells.get(name, minutes(row["stay_min"], planned))

    def _signal(self, name: str) -> int:
        """As long before its expected arrival as the first route to its planned track takes."""
        row, coupled = self.trains[name], self._coupled(name, out=False)
        due = seconds(row["arrival"] or row["departure"]) - (
            0 if row["arrival"] else self.stay(name)
        )
        own = (r for n, r in self.rows.items() if self.usual_stock[n] == self.usual_stock[name])
        tracks = (r["track"] for r in sorted(own, key=lambda r: not r["arrival"]))
        if not self.calls[name]["from_line"]:
            routes = []
        elif track := next(filter(None, tracks), None):
            routes = self.routes_between(row["from"], track) or []
        else:
            routes = [route for route in self.routes if route["line"] == row["from"]]
        late = max(self.day.late.get(each, 0) for each in coupled)
        return due + late - self._run(routes[0] if routes else {}, out=False)

    def is_seen(self, name: str) -> bool:
        return not self.day.seen.isdisjoint(self._coupled(name, out=False))

    def is_past(self, move: Move) -> bool:
        now = None if self.day.was_run else self.day.now
        is_seen = not move.out and self.is_seen(move.train)
        return now is not None and (move.time < now or is_seen)

    def is_later(self, move: Move) -> bool:
        return self.due[move.stock] >= self.day.edge

    def end(self, line: str) -> str:
        return self.lines.get(line, {}).get("side") or line
