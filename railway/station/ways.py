"""Blocking times: what a move by each route holds, and for how long.

This is the one home of approach, clearing, route setting, headway and single track. The judge, the
methods, the simulator and the drawings all ask a `Way`.
"""

from collections.abc import Iterator
from typing import Literal, NamedTuple

from railway.station.infrastructure import Route, Sections, Siding
from railway.station.model import Station
from railway.station.sides import line_ends

Kind = Literal["berth", "section", "in", "out", "single", "line", "end", "siding", "company"]
"""What can be held: a length of platform track; a throat section; the headway on a line, in or
out; a single track; a line, which only closing it bars; the end of a track that portions pass; a
siding; the room on a shared track, which two trains that are too long for it both need."""

Resource = tuple[Kind, str]


class Claim(NamedTuple):
    """A hold on a resource, in seconds from the move that makes it."""

    resource: Resource
    start: int
    end: int


class Way(NamedTuple):
    """A route as it is run, in or out. A move is timed at the entry signal, or as it starts."""

    line: str
    outbound: bool
    # Its place among the routes between this line and track.
    number: int
    # In the order of travel.
    sections: Sections
    name: str
    # The route, and on the way in the track, are held this long before the move.
    setting: int
    # Until the train stops at the platform, or until the track is clear behind it.
    running_time: int
    claims: tuple[Claim, ...]
    # The next portion of the same stock cannot follow through that end of the track any sooner.
    # None for a train that names no line, since nothing tells which end it uses.
    track_end: Claim | None
    # To or from a siding, which is then its `line`, or another platform.
    is_shunt: bool = False

    @property
    def passing_time(self) -> int:
        """However short the settings make it, a train is somewhere while it moves."""
        return max(self.running_time, 1)

    @property
    def label(self) -> str:
        """What a dispatcher calls it: its name, or else its sections."""
        return self.name or "-".join(self.sections)


def excludes(resource: Resource, *, opposing: bool, same_stock: bool) -> bool:
    """Whether two holds on a resource may not overlap. `opposing` is one move in and one out."""
    match resource[0]:
        case "line":
            return False
        case "single":
            return opposing
        case "end":
            # Other stock is kept off the whole track.
            return same_stock
        case "berth":
            return not same_stock
    return True


def ways(station: Station, line: str, track: str, *, outbound: bool) -> tuple[Way, ...]:
    """Every way between a line and a track, the usual one first. None where it is out of reach."""
    return station.derived(_Ways)[line, track, outbound]


def across(station: Station, via: str, start: str, end: str) -> tuple[Way, Way] | None:
    """A shunt between two platform tracks, as the way off the one and the way onto the other.

    It draws out towards a line and sets back, and holds both routes and both tracks throughout.
    """
    off, onto = (station.routes_to(via, track) for track in (start, end))
    if not off or not onto:
        return None
    run, drawn_out = platform_shunt_time(station), off[0].sections[::-1]
    set_back = tuple(section for section in onto[0].sections if section not in drawn_out)
    return (
        _shunt(station, Route("", start, drawn_out[::-1]), 0, run, outbound=True),
        _shunt(station, Route("", end, set_back), 0, run, outbound=False),
    )


def platform_shunt_time(station: Station) -> int:
    """That of the nearest siding, or the usual one."""
    return min((siding.shunt for siding in station.sidings), default=Siding("").shunt)


def way_by(station: Station, line: str, track: str, number: int, *, outbound: bool) -> Way:
    """That way, or failing it the first. A track out of reach is timed by the settings."""
    known = station.derived(_Ways)[line, track, outbound]
    if number < len(known):
        return known[number]
    return known[0] if known else _way(station, Route(line, track, ()), 0, outbound)


def timetabled_way(station: Station, line: str, track: str | None, *, outbound: bool) -> Way:
    """The way that the timetable is taken to assume: the first, to the planned track if any."""
    if track is None:
        reached = (route.track for route in station.routes if route.line == line)
        track = next(reached, station.tracks[0].name)
    return way_by(station, line, track, 0, outbound=outbound)


def headway(station: Station, line: str) -> int:
    """The least time between two trains that go one way on a line track."""
    own = station.line(line).headway
    return station.settings.headway if own is None else own


def overhang(station: Station) -> int:
    """No move holds anything for longer than this after it is made, or before its route is set.

    A way in is left out: it ends within the visit.
    """
    return station.derived(_overhang)


def shortest_approach(station: Station) -> int:
    """The running time of the fastest way in."""
    return station.derived(_shortest_approach)


def has_timed_routes(station: Station) -> bool:
    """Whether the choice of a route or a track can change when a train arrives."""
    return station.derived(_has_timed_routes)


def _overhang(station: Station) -> int:
    own = (time or 0 for line in station.line_tracks for time in (line.headway, line.single_track))
    clearings = (route.clearing or 0 for route in station.routes)
    shunts = platform_shunt_time(station), *(siding.shunt for siding in station.sidings)
    return max(station.settings.headway, station.settings.clearing, *own, *clearings, *shunts)


def _shortest_approach(station: Station) -> int:
    own = (route.approach for route in station.routes if route.approach is not None)
    return min([station.settings.approach, *own])


def _has_timed_routes(station: Station) -> bool:
    return any(route.approach is not None for route in station.routes)


class _Ways(dict[tuple[str, str, bool], tuple[Way, ...]]):
    """Each worked out when it is first asked for."""

    def __init__(self, station: Station) -> None:
        self._station = station

    def __missing__(self, key: tuple[str, str, bool]) -> tuple[Way, ...]:
        line, track, outbound = key
        routes = enumerate(self._station.routes_to(line, track))
        self[key] = tuple(_way(self._station, route, number, outbound) for number, route in routes)
        return self[key]


def _way(station: Station, route: Route, number: int, outbound: bool) -> Way:
    if siding := station.siding_by_name.get(route.line):
        return _shunt(station, route, number, siding.shunt, outbound=outbound)
    settings = station.settings
    if outbound:
        sections, setting = route.sections[::-1], 0
        run = settings.clearing if route.clearing is None else route.clearing
    else:
        sections, setting = route.sections, settings.route_setting
        run = settings.approach if route.approach is None else route.approach
    count = len(sections)
    releases = [
        -(-run * passed // count) if settings.sectional_release else run
        for passed in range(1, count + 1)
    ]
    claims = [
        Claim(("section", section), -setting, release)
        for section, release in zip(sections, releases, strict=True)
        if release > -setting
    ]
    if route.line:
        claims.append(Claim(("line", route.line), -setting, max(run, 1)))
        claims += _on_the_line(station, route.line, outbound)
    # That end of the track is freed with the section next to it.
    freed = releases[0] if outbound and releases else run
    side = station.derived(line_ends).get(route.line)
    end = Claim(("end", side), -setting, freed) if side else None
    return Way(route.line, outbound, number, sections, route.name, setting, run, tuple(claims), end)


def _shunt(station: Station, route: Route, number: int, run: int, *, outbound: bool) -> Way:
    sections = route.sections[::-1] if outbound else route.sections
    claims = [Claim(("section", section), 0, run) for section in sections]
    if route.line:
        claims.append(Claim(("line", route.line), 0, run))
    side = station.derived(line_ends).get(route.line)
    end = Claim(("end", side), 0, run) if side else None
    return Way(route.line, outbound, number, sections, route.name, 0, run, tuple(claims), end, True)


def _on_the_line(station: Station, line: str, outbound: bool) -> Iterator[Claim]:
    if gap := headway(station, line):
        yield Claim(("out" if outbound else "in", line), 0, gap)
    if single := station.line(line).single_track:
        yield (
            Claim(("single", line), 0, single) if outbound else Claim(("single", line), -single, 0)
        )
