"""What a train holds, and for how long. The judge, the solver and the simulator all ask here."""

from collections.abc import Iterator
from functools import lru_cache
from typing import Literal, NamedTuple

from railway.running.forecast import Call
from railway.running.situation import Closure
from railway.station.model import Sections, Station
from railway.station.settings import Settings

# "in" and "out" are the headway on a line, one way. Any number of moves may hold a "line":
# only closing it stops them.
Kind = Literal["berth", "section", "in", "out", "line"]
Resource = tuple[Kind, str]


class Claim(NamedTuple):
    """A hold on a resource, in seconds from the move that makes it."""

    resource: Resource
    start: int
    end: int


class Hold(NamedTuple):
    resource: Resource
    start: int
    end: int
    call: Call
    # Its move has been made, so no plan can take it back.
    committed: bool
    # It begins with the train leaving, not with it entering.
    outbound: bool = False


def inbound_claims(settings: Settings, line: str, sections: Sections) -> tuple[Claim, ...]:
    """From route setting until the train arrives, or has left each section behind."""
    span = -settings.route_setting, settings.approach
    return _claims(("in", line), sections, *span, settings.headway, settings.sectional_release)


def outbound_claims(settings: Settings, line: str, sections: Sections) -> tuple[Claim, ...]:
    """From departure until the train has cleared. `sections` run from the track to the line."""
    span = 0, settings.clearing
    return _claims(("out", line), sections, *span, settings.headway, settings.sectional_release)


@lru_cache(maxsize=8192)
def _claims(
    direction: Resource, sections: Sections, start: int, run: int, headway: int, sectional: bool
) -> tuple[Claim, ...]:
    claims = []
    for passed, section in enumerate(sections, start=1):
        end = -(-run * passed // len(sections)) if sectional else run
        if end > start:
            claims.append(Claim(("section", section), start, end))
    if line := direction[1]:
        claims.append(Claim(("line", line), start, max(run, 1)))
        if headway:
            claims.append(Claim(direction, 0, headway))
    return tuple(claims)


def closed_resources(station: Station, closure: Closure) -> list[Resource]:
    if closure.kind == "track":
        return [("berth", berth) for berth in station.berths.get(closure.resource, ())]
    return [(closure.kind, closure.resource)]


def track_holds(station: Station, call: Call, *, committed: bool) -> Iterator[Hold]:
    for berth in station.berths[call.track]:
        yield Hold(("berth", berth), call.occupied_from, call.occupied_until, call, committed)


def move_holds(station: Station, call: Call) -> Iterator[Hold]:
    settings, train = station.settings, call.train
    if move := call.entering:
        for resource, start, end in inbound_claims(settings, train.from_line, call.inbound):
            yield Hold(resource, move.time + start, move.time + end, call, move.made)
    if move := call.leaving:
        for resource, start, end in outbound_claims(settings, train.to_line, call.outbound):
            yield Hold(resource, move.time + start, move.time + end, call, move.made, outbound=True)
