"""A track plan as a station that has no trains yet."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import pairwise

from railway.clock import MINUTE
from railway.layout.names import natural_order
from railway.layout.paths import approach_time, clearing_time
from railway.layout.platform_tracks import is_island
from railway.layout.sections import held_by
from railway.layout.track_plan import Exit, Side, TrackPlan
from railway.station.infrastructure import Line, Route, Sections, Siding, Track
from railway.station.model import Station
from railway.station.settings import Settings
from railway.words import tr

HEADWAY = 2 * MINUTE
"""A map has no block sections, so every line is given this."""


def station_of(plan: TrackPlan) -> Station:
    """Its tracks, lines, sidings and routes, with the map's credit."""
    exits = [(side, each) for side in plan.sides for each in side.exits]
    note = tr(
        "From OpenStreetMap, not checked against the interlocking. "
        "© OpenStreetMap contributors, ODbL."
    )
    return Station(
        tuple(_tracks(plan)),
        (),
        routes=tuple(route for side, each in exits for route in _routes(plan, side, each)),
        line_tracks=tuple(_line(side, each) for side, each in exits if each.end.kind == "line"),
        sidings=tuple(
            Siding(each.name, each.end.length and round(each.end.length), side.name)
            for side, each in exits
            if each.end.kind == "siding"
        ),
        settings=Settings(plan.place.name, note, headway=HEADWAY, throat_mapped=True),
    )


def _tracks(plan: TrackPlan) -> Iterator[Track]:
    """A platform is named after its tracks, as `2/3`."""
    platforms = {name: name for name, track in plan.tracks.items() if track.hand}
    for (one, upper), (other, lower) in pairwise(plan.tracks.items()):
        if is_island(plan.network, upper, lower):
            platforms[one] = platforms[other] = "/".join(sorted((one, other), key=natural_order))
    for name, track in plan.tracks.items():
        length = round(plan.network.length(track.nodes)) if track.hand else None
        yield Track(name, platforms.get(name, ""), length)


def _line(side: Side, line: Exit) -> Line:
    """One that may be run both ways must keep opposing trains apart beyond the boundary."""
    direction = line.end.direction
    return Line(line.name, side.name, line.group, direction, None, None if direction else HEADWAY)


def _routes(plan: TrackPlan, side: Side, to: Exit) -> Iterator[Route]:
    for name, track in plan.tracks.items():
        earlier: list[Sections] = []
        for path in side.paths.get((name, to.end.step), ()):
            sections = tuple(dict.fromkeys(side.sections[node] for node in held_by(path)[::-1]))
            if label := _label(f"{to.code}-{name}", sections, earlier):
                route = Route(to.name, name, sections, label)
                approach = approach_time(plan.network, path, track.nodes)
                clearing = clearing_time(plan.network, path, track.nodes)
                # A shunt takes the siding's own time.
                is_line = to.end.kind == "line"
                yield replace(route, approach=approach, clearing=clearing) if is_line else route
                earlier.append(sections)


def _label(pair: str, sections: Sections, earlier: Sequence[Sections]) -> str:
    """`A-5`, then `A-5 via W12`. Blank for a way that has no section of its own."""
    if not earlier:
        return pair
    own = [name for name in sections if not any(name in other for other in earlier)]
    return tr("{route} via {section}", route=pair, section=own[len(own) // 2]) if own else ""
