"""What the trains of a forecast hold, and when."""

from collections.abc import Iterator
from typing import NamedTuple

from railway.clock import FURTHER_NOTICE
from railway.running.moves import Call, Move
from railway.running.sharing import half_berth, side_of
from railway.station.model import Station
from railway.station.ways import Resource, excludes


class Hold(NamedTuple):
    """A resource blocked for one train."""

    resource: Resource
    start: int
    end: int
    call: Call
    # It has begun, so no plan can take it back.
    committed: bool
    # It begins with the train leaving, not with it entering.
    outbound: bool = False

    def excludes(self, other: "Hold") -> bool:
        """Whether two holds on one resource may not overlap."""
        opposing, same_stock = self.outbound != other.outbound, self.call.stock is other.call.stock
        # A route may pass one section twice.
        is_one_move = self.call.train is other.call.train and not opposing
        return not is_one_move and excludes(self.resource, opposing=opposing, same_stock=same_stock)


def track_holds(
    station: Station, call: Call, *, committed: bool, half: str | None = None
) -> Iterator[Hold]:
    """The hold of the call's whole visit: on each berth of its track, or on one half of it."""
    _, track, start, stop, _, end = call.visit
    berths = (half_berth(station, track, half),) if half else station.berths[track]
    for berth in berths if stop < FURTHER_NOTICE else ():
        yield Hold(("berth", berth), start, min(end, FURTHER_NOTICE), call, committed)


def passing_holds(station: Station, call: Call, half: str | None) -> Iterator[Hold]:
    """On a shared track, a train that comes or goes by the far end runs through the other half."""
    for leg in call.stock.legs if half else ():
        side = side_of(station, call.stock, leg)
        if leg.name == call.train.name and side != half:
            move = call.move(outbound=leg.way.outbound)
            berth, end = half_berth(station, call.track, side), move.time + move.way.passing_time
            if not move.stranded:
                yield Hold(("berth", berth), move.start, end, call, move.made, leg.way.outbound)


def move_holds(call: Call) -> Iterator[Hold]:
    """The holds of the call's moves. Those of coupled trains are the leading one's."""
    stock, name = call.stock, call.train.name
    for move, legs in ((call.entering, stock.entries), (call.leaving, stock.exits)):
        if move and legs[name].name == name:
            yield from holds_of(call, move)


def holds_of(call: Call, move: Move) -> Iterator[Hold]:
    """The holds of one move. One that waits until further notice has none."""
    if move.stranded:
        return
    time, way, since = move.time, move.way, move.on_line_from
    for resource, start, end in way.claims:
        if since is not None and resource[0] == "single":
            yield Hold(resource, min(since, time + start), time + end, call, True)
        else:
            yield Hold(resource, time + start, time + end, call, move.made, way.outbound)
    if move.parked_until is not None:
        yield Hold(("siding", way.line), time, move.parked_until, call, move.made, outbound=True)
    if len(call.stock.trains) > 1 and way.track_end and way.track_end.start < way.track_end.end:
        resource, start, end = way.track_end
        yield Hold(resource, time + start, time + end, call, move.made, way.outbound)
