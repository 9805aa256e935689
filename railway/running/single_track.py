"""Where the arriving trains of a single-track line are by now.

A plan can hold such a train back only while it has not yet entered the single track. Once it has,
it holds the line until it passes the signal, however long it stands there.
"""

from collections.abc import Iterable
from dataclasses import replace

from railway.running.blocking import Hold, holds_of
from railway.running.forecast import forecast
from railway.running.moves import Call, Move
from railway.running.outlook import Outlook, Past
from railway.station.model import Station


def with_single_tracks(outlook: Outlook, past: Past) -> Past:
    """The past, with the trains that the plan in force has on a single track or short of one."""
    station, now, agreed = outlook.station, past.now, outlook.situation.agreed
    if now is None or not any(line.single_track for line in station.line_tracks):
        return past
    calls = forecast(outlook, agreed, past).calls
    leaving = [(call, hold) for call in calls.values() if (hold := _hold(call, call.leaving))]
    freed: dict[str, int] = {}
    for call, hold in leaving:
        if hold.committed:
            freed[call.to_line] = max(hold.end, freed.get(call.to_line, hold.end))
    to_leave = [call for call, hold in leaving if not hold.committed]
    on_line, held_back = {}, {}
    # Lines on which a train cannot be received, so that none behind it can be either.
    stopped: set[str] = set()
    for name in _arriving(outlook, past):
        call = calls[name]
        if (own := _hold(call, call.entering)) is None:
            continue
        # It cannot have entered while a train that has left was still on the line.
        since = max(own.start, freed.get(call.from_line, own.start))
        held_back[name] = min(since, now) + own.end - own.start
        if (known := agreed.choice(name).on_line_from) is not None and known <= now:
            on_line[name] = known
            del held_back[name]
        elif since < now and (call.from_line in stopped or _is_shut_out(station, call, to_leave)):
            # It would not have been let onto the line, so where it is stays open.
            stopped.add(call.from_line)
            del held_back[name]
        elif since < now:
            on_line[name] = since
    return replace(past, on_line=on_line, held_back=held_back)


def _arriving(outlook: Outlook, past: Past) -> Iterable[str]:
    queues = outlook.queues(outlook.situation.agreed).values()
    return (name for queue in queues for tied in queue for name in tied if name not in past.entries)


def _hold(call: Call, move: Move | None) -> Hold | None:
    holds = holds_of(call, move) if move else ()
    return next((hold for hold in holds if hold.resource[0] == "single"), None)


def _is_shut_out(station: Station, call: Call, to_leave: Iterable[Call]) -> bool:
    """Whether its track is taken by stock that has still to go out by a single track."""
    berths = set(station.berths[call.track])
    return any(
        other.stock is not call.stock
        and other.occupied_from <= call.occupied_from
        and not berths.isdisjoint(station.berths[other.track])
        for other in to_leave
    )
