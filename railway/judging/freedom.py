"""What a plan may still choose for a stock: its track, and the way of each move."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace

from railway.judging.judge import Judge
from railway.running.diversion import line_taken, lines_in_reach
from railway.running.plan import NO_CHOICE, Choice, Plan
from railway.station.fit import why_unfit
from railway.station.stock import Leg, Stock
from railway.station.ways import Way


def lines_open(judge: Judge, leg: Leg) -> list[str]:
    """The line in force, then those that the move can still be diverted to."""
    if judge.past.made(leg) is not None:
        return [judge.way_in_force(leg).line]
    return lines_in_reach(judge.situation, leg, judge.outlook.expected[leg.name].signal)


def tracks_open(judge: Judge, stock: Stock) -> list[str]:
    """The tracks that it fits, and can reach by lines that are still open to it."""
    return list(tracks_open_among(judge, stock, judge.station.track_by_name))


def tracks_open_among(judge: Judge, stock: Stock, tracks: Iterable[str]) -> Iterator[str]:
    """Those of some tracks that are open to it."""
    lines = {(leg.name, leg.way.outbound): lines_open(judge, leg) for leg in stock.legs}
    for track in tracks:
        if not why_unfit(
            judge.station, stock, track, lambda leg: lines[leg.name, leg.way.outbound]
        ):
            yield track


def ways_open(judge: Judge, leg: Leg, track: str, lines: Sequence[str] = ()) -> list[Way]:
    """The ways that a move may take to or from a track, the one in force first.

    A move that has been made, or whose route the dispatcher has fixed, has only that. So has one
    that cannot reach the track at all. `lines` are its open lines, if the caller has them.
    """
    station, in_force = judge.station, judge.way_in_force(leg)
    kept = leg.way_by(station, in_force.line, track, in_force.number)
    is_routed = judge.situation.fixed.get(leg.name, NO_CHOICE).routed
    is_routed = is_routed and track == judge.in_force.calls[leg.name].track
    if is_routed or judge.past.made(leg) is not None:
        return [kept]
    every = [
        way for line in lines or lines_open(judge, leg) for way in leg.ways(station, line, track)
    ]
    if kept in every:
        every.insert(0, every.pop(every.index(kept)))
    return every or [kept]


def on_track(judge: Judge, plan: Plan, stock: Stock, track: str) -> dict[str, Choice]:
    """The plan's choices for a stock sent to another track, by the usual route of a line to it."""
    choices = {train.name: replace(plan.choice(train.name), track=track) for train in stock.trains}
    for leg in stock.legs:
        line = line_taken(judge.situation, plan, leg)
        way = min(ways_open(judge, leg, track), key=lambda way: (way.line != line, way.number))
        choices[leg.name] = choices[leg.name].by(leg, way)
    return choices
