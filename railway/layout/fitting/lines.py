"""Giving each train of a timetable its line tracks on a layout."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import replace

from railway.inference.notes import Notes
from railway.layout.fitting.choosing import Move, Pair, choose
from railway.layout.fitting.neighbours import leads_to, neighbour, neighbour_sides
from railway.station.infrastructure import Route
from railway.station.model import Station
from railway.station.sides import line_sides
from railway.station.stock import Leg, timetabled_stock
from railway.station.timetable import Train
from railway.station.ways import ways
from railway.words import tr


def with_lines(layout: Station, timetable: Station, notes: Notes) -> Station:
    """The layout with the timetable's trains, whose tracks must have the layout's names."""
    sides = neighbour_sides(layout, timetable, notes)
    chosen: dict[tuple[str, bool], str] = {}
    legs, moves, lineless, trackless = [], [], [], []
    for stock in timetabled_stock(timetable):
        track = stock.planned_track
        for leg in stock.legs:
            train, outbound = leg.trains[0], leg.way.outbound
            time = train.departure if outbound else train.arrival
            if not (stop := neighbour(timetable, leg.way.line)):
                lineless += [train.name] * (time is not None)
                continue
            lines = _likely_lines(layout, leg, track, stop, sides[stop])
            chosen |= {(each.name, outbound): lines[0] for each in leg.trains}
            if time is not None and not track:
                trackless.append((time, leg, lines))
            elif track and time is not None and layout.routes_to(lines[0], track):
                legs.append(leg)
                moves.append(Move(time, outbound, track, lines))
    taken, usual = choose(layout, moves)
    for leg, line in (*zip(legs, taken, strict=True), *_in_turn(layout, trackless)):
        chosen |= {(train.name, leg.way.outbound): line for train in leg.trains}
    if moves:
        notes.say(tr("Each train's line tracks and routes are chosen for the fewest conflicts."))
    notes.add(tr("These trains name no neighbouring stop, and so take no route"), lineless)
    trains = tuple(
        replace(
            t, from_line=chosen.get((t.name, False), ""), to_line=chosen.get((t.name, True), "")
        )
        for t in timetable.trains
    )
    routes = _usual_first(layout, usual)
    return replace(layout, trains=trains, connections=timetable.connections, routes=routes)


def as_before(layout: Station, train: Train) -> Train | None:
    """The layout's own train of this name, if it has the same times and track."""
    old = layout.train_by_name.get(train.name)
    is_same = old and (old.arrival, old.departure) == (train.arrival, train.departure)
    return old if old and is_same and train.track in (None, old.track) else None


def _likely_lines(
    layout: Station, leg: Leg, track: str | None, stop: str, side: str
) -> tuple[str, ...]:
    """Those of its side that reach its track and run its way, as far as there are any."""
    outbound = leg.way.outbound
    if (old := as_before(layout, leg.trains[0])) and (
        kept := old.to_line if outbound else old.from_line
    ):
        return (kept,)
    tracks = [track] if track else [*layout.track_by_name]
    found = {
        line: [way for each in tracks for way in ways(layout, line, each, outbound=outbound)[:1]]
        for line in layout.lines
        if layout.derived(line_sides)[line] == side
    }
    lines = [line for line in found if found[line]] or [*found]
    lines = [line for line in lines if layout.line(line).carries(outbound=outbound)] or lines

    def unlikeliness(line: str) -> tuple[bool, int, int]:
        sections = sum(len(way.sections) for way in found[line])
        return not leads_to(layout.line(line), stop), -len(found[line]), sections

    return tuple(sorted(lines, key=unlikeliness))


def _in_turn(
    layout: Station, moves: Iterable[tuple[int, Leg, tuple[str, ...]]]
) -> Iterator[tuple[Leg, str]]:
    """A move with no track yet takes the longest idle of its lines that reach most tracks."""
    tracks, last_used = layout.track_by_name, dict[str, int]()
    open_lines = {
        line
        for line in layout.lines
        if 2 * sum(bool(layout.routes_to(line, track)) for track in tracks) > len(tracks)
    }
    for time, leg, lines in sorted(moves, key=lambda move: move[0]):
        wide = (line for line in lines if line in open_lines)
        line = min(wide, key=lambda line: last_used.get(line, -1), default=lines[0])
        last_used[line] = time
        yield leg, line


def _usual_first(layout: Station, usual: Mapping[Pair, int]) -> tuple[Route, ...]:
    """The timetable's way is the first route of its pair, so two rows change places."""
    swaps: dict[Route, Route] = {}
    for (line, track), number in usual.items():
        routes = layout.routes_to(line, track)
        swaps |= {routes[0]: routes[number], routes[number]: routes[0]} if number else {}
    return tuple(swaps.get(route, route) for route in layout.routes)
