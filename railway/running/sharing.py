"""Two trains on one track. Each stands in a half, and cannot pass the other."""

from collections import defaultdict
from collections.abc import Iterable

from railway.running.moves import Call
from railway.running.plan import NO_CHOICE
from railway.running.situation import Situation
from railway.running.vacancy import punctual_span
from railway.station.model import Station
from railway.station.sides import LEFT, OPPOSITE, RIGHT, line_sides
from railway.station.stock import Leg, Stock


def half_berth(station: Station, track: str, side: str) -> str:
    """The berth at one end of a shared track."""
    return station.berths[track][side == RIGHT]


def side_of(station: Station, stock: Stock, leg: Leg) -> str:
    """The end of its track that a move passes.

    With no line named, a through train runs on, and other stock goes back the way that it came.
    """
    sides = station.derived(line_sides)

    def known(move: Leg) -> str | None:
        return sides.get(move.across[0] if move.across else move.way.line)

    if side := known(leg):
        return side
    runs_through = leg.trains[0].runs_through
    if other := next(filter(None, map(known, stock.legs)), None):
        return OPPOSITE[other] if runs_through else other
    return RIGHT if runs_through and leg.way.outbound else LEFT


def may_share(situation: Situation, one: Stock, other: Stock, track: str) -> bool:
    """Whether they fit together. With a length unknown, the timetable or dispatcher must say so."""
    station, room = situation.station, situation.station.track_by_name[track].length
    if room is not None and one.length + other.length > room:
        return False
    if room is not None and all(t.length is not None for s in (one, other) for t in s.trains):
        return True
    if _is_fixed_to(situation, one, track) and _is_fixed_to(situation, other, track):
        return True
    if not one.planned_track == other.planned_track == track:
        return False
    (start, end), (since, until) = (punctual_span(station, stock) for stock in (one, other))
    return start < until and since < end


def might_share(situation: Situation, stock: Stock, track: str) -> bool:
    """False where it may share the track with no other, which spares asking about each."""
    room = situation.station.track_by_name[track].length
    is_measured = room is not None and all(train.length is not None for train in stock.trains)
    return is_measured or stock.planned_track == track or _is_fixed_to(situation, stock, track)


def halves(situation: Situation, calls: Iterable[Call]) -> dict[str, str]:
    """The side on which each stock stands that shares its track. Any other takes the whole.

    The second to come stays at the end that it came by, so the first must be at the other.
    """
    station, now = situation.station, situation.now
    on_track: dict[str, list[Call]] = defaultdict(list)
    for call in calls if station.shared_tracks else ():
        is_here = call.track in station.shared_tracks and (now is None or call.visit.end >= now)
        if is_here and call.train is call.stock.trains[0]:
            on_track[call.track].append(call)
    found: dict[str, str] = {}
    for track, visits in on_track.items():
        present: list[Stock] = []
        ends: dict[str, int] = {}
        for call in sorted(visits, key=lambda call: (call.visit.start, call.train.name)):
            stock = call.stock
            present = [other for other in present if ends[other.name] > call.visit.start]
            side = side_of(station, stock, stock.legs[0])
            if len(present) == 1 and _can_join(situation, present[0], stock, track, side):
                first = present[0].name
                if found.setdefault(first, OPPOSITE[side]) != side:
                    found[stock.name] = side
            present.append(stock)
            ends[stock.name] = call.visit.end
    return found


def _can_join(situation: Situation, first: Stock, second: Stock, track: str, side: str) -> bool:
    """Not if each would have to leave through the other."""
    station = situation.station
    ways_out = [{side_of(station, s, leg) for leg in s.exits.values()} for s in (first, second)]
    face_to_face = side in ways_out[0] and OPPOSITE[side] in ways_out[1]
    return not face_to_face and may_share(situation, first, second, track)


def _is_fixed_to(situation: Situation, stock: Stock, track: str) -> bool:
    return any(situation.fixed.get(t.name, NO_CHOICE).track == track for t in stock.trains)
