"""What a change asks of a train, in a dispatcher's words."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Literal

from railway.clock import MINUTE, hm, minutes
from railway.judging.judge import Evaluation
from railway.running.forecast import Move
from railway.station.model import Sections
from railway.words import tr


@dataclass(frozen=True)
class Step:
    """One thing to do. It keeps facts, not words, so that it reads in any language."""

    train: str
    kind: Literal["track", "entry", "departure", "inbound", "outbound", "drop", "hold"]
    # Tracks, or a route's sections, before and after; for a connection `new` is the feeder.
    old: str = ""
    new: str = ""
    # When the move is made, and how many seconds later than it could be.
    time: int = 0
    wait: int = 0

    def __str__(self) -> str:
        wait = f"{minutes(self.wait)} min" if self.wait >= MINUTE else f"{self.wait} s"
        words = {**vars(self), "time": hm(self.time), "wait": wait}
        match self.kind:
            case "track":
                return tr("{train}: track {old} → {new}", **words)
            case "entry" if self.wait:
                return tr("{train}: wait {wait} outside, enter at {time}", **words)
            case "entry":
                return tr("{train}: enter at {time}, without waiting", **words)
            case "departure" if self.wait:
                return tr("{train}: hold {wait}, leave at {time}", **words)
            case "departure":
                return tr("{train}: leave at {time}, without a hold", **words)
            case "inbound":
                return tr("{train}: come in by {new}", **words)
            case "outbound":
                return tr("{train}: go out by {new}", **words)
            case "drop":
                return tr("{train}: do not wait for {new}", **words)
            case "hold":
                return tr("{train}: wait for {new}", **words)


def route_name(sections: Sections) -> str:
    return "-".join(sections)


def steps(train: str, before: Evaluation, after: Evaluation, now: int | None) -> Iterator[Step]:
    """What must be done to the train. Delays that merely follow from it are left out."""
    old, new = before.calls[train], after.calls[train]
    was, chosen = before.plan.choice(train), after.plan.choice(train)
    stays = old.track == new.track
    if not stays:
        yield Step(train, "track", old.track, new.track)
    if new.entering and old.entering and was.entry != chosen.entry:
        later, wait = new.entering.time - old.entering.time, _wait(new.entering, now)
        # A train that is diverted at the signal goes at once, however long it has stood there.
        if later < 0 or (later and (wait or stays)):
            yield Step(train, "entry", time=new.entering.time, wait=wait)
    retimed = new.leaving and old.leaving and old.leaving.time != new.leaving.time
    if new.leaving and retimed and was.departure != chosen.departure:
        yield Step(train, "departure", time=new.leaving.time, wait=_wait(new.leaving, now))
    if was.inbound != chosen.inbound and (chosen.inbound or stays):
        yield Step(train, "inbound", route_name(old.inbound), route_name(new.inbound))
    if was.outbound != chosen.outbound and (chosen.outbound or stays):
        yield Step(train, "outbound", route_name(old.outbound), route_name(new.outbound))
    for feeder, connecting in sorted(before.plan.dropped ^ after.plan.dropped):
        if connecting == train:
            dropped = (feeder, connecting) in after.plan.dropped
            yield Step(train, "drop" if dropped else "hold", new=feeder)


def _wait(move: Move, now: int | None) -> int:
    """What is still to come of it."""
    return max(0, move.time - max(move.by_the_rules, now or move.by_the_rules))
