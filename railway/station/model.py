"""A station: its tracks, throat routes, rules and one day's timetable."""

from collections import defaultdict
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from itertools import product
from typing import Any, TypeVar, cast

from railway.errors import InputError, with_nearest
from railway.station.estimate_errors import EstimateError
from railway.station.infrastructure import FeedStop, Line, Route, Sections, Siding, Track
from railway.station.settings import Settings
from railway.station.timetable import Connection, Train
from railway.words import tr

T = TypeVar("T")


@dataclass(frozen=True)
class Category:
    """A kind of train: what its minutes weigh, and how late it tends to be."""

    name: str
    weight: float = 1.0
    # How late its trains run in simulation; None takes the simulator's default.
    late_share: float | None = None
    mean_delay: int | None = None


@dataclass(frozen=True)
class Preference:
    """How well a track suits trains, from 0 to 1. A blank selector matches every train."""

    track: str
    value: float
    train: str = ""
    category: str = ""
    planned_track: str = ""


@dataclass(frozen=True)
class Station:
    """Everything that the tables say. It never changes: a revision is another station."""

    tracks: tuple[Track, ...]
    trains: tuple[Train, ...]
    connections: tuple[Connection, ...] = ()
    routes: tuple[Route, ...] = ()
    categories: tuple[Category, ...] = ()
    preferences: tuple[Preference, ...] = ()
    waiting: Mapping[tuple[str, str], float] = field(default_factory=dict)
    transfers: Mapping[tuple[str, str], int] = field(default_factory=dict)
    line_tracks: tuple[Line, ...] = ()
    settings: Settings = field(default_factory=Settings)
    sidings: tuple[Siding, ...] = ()
    stops: tuple[FeedStop, ...] = ()
    estimate_errors: tuple[EstimateError, ...] = ()

    def train(self, name: str) -> Train:
        if name not in self.train_by_name:
            cause = tr("there is no train {name}", name=name)
            raise InputError(with_nearest(cause, name, self.train_by_name))
        return self.train_by_name[name]

    def track(self, name: str) -> Track:
        if name not in self.track_by_name:
            cause = tr("there is no track {name}", name=name)
            raise InputError(with_nearest(cause, name, self.track_by_name))
        return self.track_by_name[name]

    @cached_property
    def train_by_name(self) -> Mapping[str, Train]:
        return {train.name: train for train in self.trains}

    @cached_property
    def track_by_name(self) -> Mapping[str, Track]:
        return {track.name: track for track in self.tracks}

    @cached_property
    def siding_by_name(self) -> Mapping[str, Siding]:
        return {siding.name: siding for siding in self.sidings}

    @cached_property
    def lines(self) -> tuple[str, ...]:
        named = [*self._listed_lines, *(route.line for route in self.routes)]
        named += [line for track in self.tracks for line in track.lines]
        named += [line for train in self.trains for line in (train.from_line, train.to_line)]
        return tuple(dict.fromkeys(n for n in named if n and n not in self.siding_by_name))

    def line(self, name: str) -> Line:
        """A line that no row describes runs both ways, by the settings."""
        return self._listed_lines.get(name) or Line(name)

    def lines_beside(self, name: str, *, outbound: bool) -> tuple[str, ...]:
        """A line, then the others of its group that a train going this way may be diverted to."""
        return self._diversions.get((name, outbound)) or (name,)

    @cached_property
    def closable_lines(self) -> Mapping[str, tuple[str, ...]]:
        """The line tracks that each name stands for: one, the pair `X in` and `X out`, a group."""
        single, several = {name: (name,) for name in self.lines}, defaultdict(list)
        for line in self.line_tracks:
            pair = line.name.removesuffix(f" {line.direction}")
            for name in dict.fromkeys((pair, line.group)):
                if name and name not in single:
                    several[name].append(line.name)
        return {**single, **{name: tuple(lines) for name, lines in several.items()}}

    @cached_property
    def sections(self) -> Sections:
        return tuple(dict.fromkeys(name for route in self.routes for name in route.sections))

    @cached_property
    def services(self) -> Mapping[tuple[str, str], list[tuple[int, str]]]:
        """The departures and their trains, earliest first, by line and destination."""
        services = defaultdict(list)
        for train in self.trains:
            if train.departure is not None:
                services[train.to_line, train.destination].append((train.departure, train.name))
        return {service: sorted(departures) for service, departures in services.items()}

    @cached_property
    def berths(self) -> Mapping[str, tuple[str, ...]]:
        """The lengths of rail that each track takes: a whole track takes all its parts."""
        berths: dict[str, list[str]] = defaultdict(list)
        for track in self.shared_tracks:
            berths[track] = [f"{track}/left", f"{track}/right"]
        for part in self.tracks:
            if part.part_of:
                taken = [f"{part.part_of}/{sector}" for sector in part.sectors or (part.name,)]
                berths[part.name] += taken
                berths[part.part_of] += taken
        return {
            track.name: tuple(dict.fromkeys(berths[track.name])) or (track.name,)
            for track in self.tracks
        }

    @cached_property
    def shared_tracks(self) -> frozenset[str]:
        """Those that take two trains, one in each half. A track with sectors is used by those."""
        with_sectors = {name for t in self.tracks if t.part_of for name in (t.name, t.part_of)}
        return frozenset(track.name for track in self.tracks if track.shared) - with_sectors

    @cached_property
    def platform_index(self) -> Mapping[str, int]:
        """Each track's platform, counted across the station. A track with none stands alone."""
        platforms: dict[tuple[str, str], int] = {}
        index = {}
        for track in self.tracks:
            name = self.platform_name(track.name)
            key = (name, "") if name else ("", track.part_of or track.name)
            index[track.name] = platforms.setdefault(key, len(platforms))
        return index

    def platform_name(self, track: str) -> str:
        own = self.track_by_name[track]
        return own.platform or self.track_by_name.get(own.part_of, own).platform

    def transfer_time(self, from_track: str, to_track: str) -> int:
        """The time given for the two platforms, either way round, or else the setting."""
        if self.transfers:
            pair = self.platform_name(from_track), self.platform_name(to_track)
            given = self.transfers.get(pair, self.transfers.get((pair[1], pair[0])))
            if given is not None:
                return given
        same = self.platform_index[from_track] == self.platform_index[to_track]
        return self.settings.short_transfer if same else self.settings.transfer

    @cached_property
    def longest_transfer(self) -> int:
        """Enough for a change of trains between any two tracks."""
        return max(self.settings.transfer, self.settings.short_transfer, *self.transfers.values())

    def weight(self, train: Train) -> float:
        return self._weights.get(train.category, 1.0)

    def dwell(self, train: Train) -> int:
        """The least time at the platform, which for an arriving half is the least turnround."""
        if train.stay is not None:
            return train.stay
        if train.arrival is None:
            return self.settings.boarding
        if train.departure is None:
            return self.settings.alighting
        return train.departure - train.arrival

    def routes_to(self, line: str, track: str) -> tuple[Route, ...]:
        """The alternative routes between a line and a track; none where it is out of reach.

        A line with no throat has one route, of no sections.
        """
        own = self.track_by_name[track]
        whole = self.track_by_name.get(own.part_of, own)
        reached = own.lines or whole.lines
        if line and reached and line not in reached and line not in self.siding_by_name:
            return ()
        if line not in self._routes:
            return (Route(line, track, ()),)
        by_track = self._routes[line]
        return tuple(by_track.get(track) or by_track.get(whole.name, ()))

    def derived(self, derive: Callable[["Station"], T]) -> T:
        """What a pure function makes of this station, worked out once and kept with it."""
        if derive not in self._derived:
            self._derived[derive] = derive(self)
        return cast(T, self._derived[derive])

    @cached_property
    def _derived(self) -> dict[object, Any]:
        return {}

    @cached_property
    def _listed_lines(self) -> Mapping[str, Line]:
        return {line.name: line for line in self.line_tracks}

    @cached_property
    def _diversions(self) -> Mapping[tuple[str, bool], tuple[str, ...]]:
        open_to = defaultdict(list)
        for line, outbound in product(self.line_tracks, (False, True)):
            if line.carries(outbound=outbound):
                open_to[line.group, outbound].append(line.name)
        return {
            (line.name, outbound): tuple(dict.fromkeys((line.name, *open_to[line.group, outbound])))
            for line, outbound in product(self.line_tracks, (False, True))
            if line.group
        }

    @cached_property
    def _routes(self) -> Mapping[str, Mapping[str, list[Route]]]:
        routes: dict[str, dict[str, list[Route]]] = {}
        for route in self.routes:
            routes.setdefault(route.line, {}).setdefault(route.track, []).append(route)
        return routes

    @cached_property
    def _weights(self) -> Mapping[str, float]:
        return {category.name: category.weight for category in self.categories}
