"""What lies beside what, and what is joined to what, before anything has a size."""

import re
from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass
from itertools import groupby
from statistics import fmean
from typing import NamedTuple

from railway.running.moves import Call
from railway.station.infrastructure import Sections, Track
from railway.station.model import Station
from railway.station.sides import LEFT, OPPOSITE, RIGHT, line_sides
from railway.station.timetable import Train


class Approach(NamedTuple):
    """A line track or a siding. Trains that name no line use one without a name."""

    side: str
    line: str


@dataclass(frozen=True)
class Row:
    """One length of rail: a whole track, with the tracks that are sectors of it."""

    track: Track
    parts: tuple[Track, ...] = ()

    @property
    def name(self) -> str:
        return self.track.name

    @property
    def sectors(self) -> list[str]:
        return sorted({sector for part in self.parts for sector in _sectors(part)})

    def span(self, track: Track) -> tuple[float, float]:
        """The share of the rail that a track takes, from the left."""
        if not track.part_of:
            return 0, 1
        places = [self.sectors.index(sector) for sector in _sectors(track)]
        return min(places) / len(self.sectors), (max(places) + 1) / len(self.sectors)


class Platform(NamedTuple):
    """One row, an island between two, or that and a bay. A row with no platform has no name."""

    name: str
    rows: tuple[Row, ...]


class Topology:
    """A station's platforms and approaches, in their order."""

    def __init__(self, station: Station) -> None:
        self.station = station
        self.platforms = _platforms(station)
        # Its throat is real, and its lines are listed in their order across the station.
        self.is_mapped = station.settings.throat_mapped
        self.sides = line_sides(station)
        self._ends = {self.sides[line] for line in station.lines} or _ends_without_lines(station)
        # The whole tracks that the timetable sends each line's trains to, once for each train.
        self._traffic: dict[Approach, list[str]] = defaultdict(list)
        for train in station.trains:
            for approach in filter(None, (self.entry(train), self.exit(train))):
                self._traffic[approach] += [self.row_name(train.track)] if train.track else []
        named = [Approach(self.sides[line], line) for line in station.lines]
        self.approaches = list(dict.fromkeys((*named, *self._traffic))) or [
            Approach(side, "") for side in (LEFT, RIGHT)
        ]
        self.approaches += (Approach(self.sides[name], name) for name in station.siding_by_name)

    def is_siding(self, approach: Approach) -> bool:
        return approach.line in self.station.siding_by_name

    def row_name(self, track: str) -> str:
        return self.station.track_by_name[track].part_of or track

    def routes(self, side: str) -> list[Sections]:
        return [route.sections for route in self.station.routes if self.sides[route.line] == side]

    def sections_in(self, sentences: Iterable[str]) -> list[str]:
        """Those that are named, as whole words."""
        text = "\n".join(sentences)
        named = (name for name in self.station.sections if name in text)
        return [name for name in named if re.search(rf"(?<!\w){re.escape(name)}(?!\w)", text)]

    def centre_of_traffic(self, approach: Approach) -> float:
        """Where across the station its trains stand, from 0 at the first row to 1 at the last."""
        rows = [row for platform in self.platforms for row in platform.rows]
        shares = {row.name: index / max(1, len(rows) - 1) for index, row in enumerate(rows)}
        used = self._traffic.get(approach) or [r.name for r in rows if self.ways(approach, r)]
        return fmean([shares[name] for name in used] or [0.5])

    def entry(self, train: Train, line: str | None = None) -> Approach | None:
        """By its own line or another. None for stock brought in from nowhere in particular."""
        if not train.from_line and train.arrival is None:
            return None
        return self._approach(line or train.from_line, train.to_line, LEFT)

    def exit(self, train: Train, line: str | None = None) -> Approach | None:
        if not train.to_line and train.departure is None:
            return None
        return self._approach(line or train.to_line, train.from_line, RIGHT)

    def way_in(self, call: Call) -> Approach | None:
        """Where its move in comes from, as it is forecast."""
        if call.entering and call.entering.way.is_shunt:
            return self._of_shunt(call)
        return self.entry(call.train, call.from_line) if call.entering else None

    def way_out(self, call: Call) -> Approach | None:
        if call.leaving and call.leaving.way.is_shunt:
            return self._of_shunt(call)
        return self.exit(call.train, call.to_line) if call.leaving else None

    def ways(self, approach: Approach, row: Row) -> tuple[Sections, ...]:
        if not approach.line:
            lines = (Approach(self.sides[line], line) for line in self.station.lines)
            named = [other for other in lines if other.side == approach.side]
            return ((),) if not named or any(self.ways(other, row) for other in named) else ()
        tracks = (row.track, *row.parts)
        routes = (route for t in tracks for route in self.station.routes_to(approach.line, t.name))
        return tuple(dict.fromkeys(route.sections for route in routes))

    def _of_shunt(self, call: Call) -> Approach | None:
        """The siding, or the line that a shunt between platforms draws out towards."""
        leg = call.stock.shunt
        line = leg and (leg.across[0] if leg.across else leg.way.line)
        return Approach(self.sides[line], line) if line else None

    def _approach(self, line: str, other_line: str, usual_side: str) -> Approach:
        if line:
            return Approach(self.sides[line], line)
        side = OPPOSITE[self.sides[other_line]] if other_line else usual_side
        return Approach(side if side in self._ends else OPPOSITE[side], "")


def _ends_without_lines(station: Station) -> set[str]:
    return {LEFT, RIGHT} if any(train.runs_through for train in station.trains) else {LEFT}


def _platforms(station: Station) -> list[Platform]:
    rows = [
        Row(track, tuple(part for part in station.tracks if part.part_of == track.name))
        for track in station.tracks
        if not track.part_of
    ]
    platforms = []
    for _, neighbours in groupby(rows, lambda row: station.platform_index[row.name]):
        facing = list(neighbours)
        name = facing[0].track.platform
        while len(facing) > 3:
            platforms.append(Platform(name, (facing.pop(0), facing.pop(0))))
        platforms.append(Platform(name, tuple(facing)))
    return platforms


def _sectors(part: Track) -> tuple[str, ...]:
    return part.sectors or (part.name,)
