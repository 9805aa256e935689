"""What the trains of a forecast hold, and when."""

from collections.abc import Iterator
from typing import NamedTuple

from railway.clock import FURTHER_NOTICE
from railway.running.moves import Call, Move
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


def track_holds(station: Station, call: Call, *, committed: bool) -> Iterator[Hold]:
    """The hold of the call's whole visit, on each berth of its track."""
    _, track, start, stop, _, end = call.visit
    for berth in station.berths[track] if stop < FURTHER_NOTICE else ():
        yield Hold(("berth", berth), start, min(end, FURTHER_NOTICE), call, committed)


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
    if len(call.stock.trains) > 1 and way.track_end and way.track_end.start < way.track_end.end:
        resource, start, end = way.track_end
        yield Hold(resource, time + start, time + end, call, move.made, way.outbound)
