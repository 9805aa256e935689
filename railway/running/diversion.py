"""Which line track a move takes, and which others it could still be sent by."""

from railway.running.plan import NO_CHOICE, Plan
from railway.running.situation import Situation
from railway.station.model import Station
from railway.station.stock import Leg
from railway.station.ways import Way


def line_taken(situation: Situation, plan: Plan, leg: Leg) -> str:
    """The dispatcher's line, else the plan's, else the one that needs no decision."""
    planned, outbound = leg.way.line, leg.way.outbound
    for choices in (situation.fixed, plan.choices):
        if (choice := choices.get(leg.name)) and (line := choice.line(outbound=outbound)):
            beside = situation.station.lines_beside(planned, outbound=outbound)
            return line if line in beside else planned
    if (report := situation.feed.get(leg.name)) and report.track:
        return _line_to(situation, plan, leg, report.track)
    return planned


def _line_to(situation: Situation, plan: Plan, leg: Leg, track: str) -> str:
    """The timetable's line, unless a feed has the train on a track that only another reaches."""
    station, planned = situation.station, leg.way.line
    chosen = situation.fixed.get(leg.name, NO_CHOICE).track or plan.choice(leg.name).track
    if chosen not in (None, track):
        return planned
    lines = station.lines_beside(planned, outbound=leg.way.outbound)
    return next((line for line in lines if station.routes_to(line, track)), planned)


def way_taken(situation: Situation, plan: Plan, leg: Leg, track: str) -> Way:
    """The way that a move takes to or from a track: by its line, and the route decided for it."""
    fixed, outbound = situation.fixed.get(leg.name, NO_CHOICE), leg.way.outbound
    choice = fixed if fixed.routed else plan.choice(leg.name)
    number = choice.outbound if outbound else choice.inbound
    line = line_taken(situation, plan, leg)
    return leg.way_by(situation.station, line, track, number)


def lines_in_reach(situation: Situation, leg: Leg, signal: int | None) -> list[str]:
    """The line in force, then those that a move not yet made may be diverted to.

    `signal` is when an arriving train reaches its entry signal.
    """
    fixed, outbound = situation.fixed.get(leg.name, NO_CHOICE), leg.way.outbound
    beside = situation.station.lines_beside(leg.way.line, outbound=outbound)
    in_force = line_taken(situation, situation.agreed, leg)
    if len(beside) == 1 or fixed.routed or fixed.line(outbound=outbound):
        return [in_force]
    if not outbound and situation.agreed.choice(leg.name).on_line_from is not None:
        return [in_force]
    now = situation.now
    return [
        in_force,
        *(
            line
            for line in beside
            if line != in_force
            if outbound
            or now is None
            or signal is None
            or now <= last_chance(situation, signal, in_force, line)
        ),
    ]


def last_chance(situation: Situation, signal: int, *lines: str) -> int:
    """Until when an arriving train can be diverted between lines.

    It needs the notice, and must not yet be on a single track, nor be due on one.
    """
    station = situation.station
    singles = (station.line(line).single_track or 0 for line in lines)
    return signal - max(station.settings.divert_notice, *singles)


def notice_needed(station: Station) -> int:
    """Nothing is decided for an arriving train longer than this before it reaches the signal."""
    lines = station.line_tracks
    notice = station.settings.divert_notice if any(line.group for line in lines) else 0
    return max([notice, *(line.single_track or 0 for line in lines)])
