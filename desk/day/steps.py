"""What a change asks of a train, in a dispatcher's words."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Literal

from railway.clock import FURTHER_NOTICE, MINUTE, hm, minutes
from railway.judging.evaluation import Evaluation
from railway.running.moves import Call, Move
from railway.station.ways import Way
from railway.words import later, tr

Kind = Literal[
    "track", "entry", "departure", "inbound", "outbound", "drop", "hold", "line in", "line out"
]

_SENTENCES: dict[Kind, str] = {
    "track": later("{train}: track {old} → {new}"),
    "line in": later("{train}: divert, in on line {new}"),
    "line out": later("{train}: divert, out on line {new}"),
    "entry": later("{train}: enter at {time}, without waiting"),
    "departure": later("{train}: leave at {time}, without a hold"),
    "inbound": later("{train}: come in by {new}"),
    "outbound": later("{train}: go out by {new}"),
    "drop": later("{train}: do not wait for {new}"),
    "hold": later("{train}: wait for {new}"),
}
_WAITING: dict[Kind, str] = {
    "entry": later("{train}: wait {wait} outside, enter at {time}"),
    "departure": later("{train}: hold {wait}, leave at {time}"),
}
_STRANDED: dict[Kind, str] = {
    "entry": later("{train}: wait outside until further notice"),
    "departure": later("{train}: stay at the platform until further notice"),
}


@dataclass(frozen=True)
class Step:
    """One thing to do. It keeps facts, not words, so that it reads in any language."""

    train: str
    kind: Kind
    # Tracks, lines or routes, before and after; for a connection `new` is the feeder.
    old: str = ""
    new: str = ""
    # When the move is made, and how many seconds later than it could be.
    time: int = 0
    wait: int = 0

    def __str__(self) -> str:
        wait = f"{minutes(self.wait)} min" if self.wait >= MINUTE else f"{self.wait} s"
        words = {**vars(self), "time": hm(self.time), "wait": wait}
        return tr(self._sentence(), **words)

    def _sentence(self) -> str:
        if self.time >= FURTHER_NOTICE:
            return _STRANDED[self.kind]
        return _WAITING[self.kind] if self.wait else _SENTENCES[self.kind]


def steps(train: str, before: Evaluation, after: Evaluation, now: int | None) -> Iterator[Step]:
    """What must be done to the train. Delays that merely follow from it are left out."""
    old, new = before.calls[train], after.calls[train]
    was, chosen = before.plan.choice(train), after.plan.choice(train)
    stays = old.track == new.track
    if not stays:
        yield Step(train, "track", old.track, new.track)
    # Coupled trains make one move, which is the leading one's.
    ours = [leg.way.outbound for leg in new.stock.legs if leg.name == train]
    moves = [(old.move(outbound=outbound), new.move(outbound=outbound)) for outbound in ours]
    for left, taken in moves:
        if left.way.line != taken.way.line:
            kind: Kind = "line out" if taken.way.outbound else "line in"
            yield Step(train, kind, left.way.line, taken.way.line)
    for left, taken in moves:
        outbound, shift, wait = taken.way.outbound, taken.time - left.time, _wait(taken, now)
        # A train that is sent to another track at the signal goes at once, however long it stood.
        is_told = shift < 0 or (shift and (wait or stays or outbound))
        if is_told and was.time(outbound=outbound) != chosen.time(outbound=outbound):
            yield Step(train, "departure" if outbound else "entry", time=taken.time, wait=wait)
    for left, taken in moves:
        if _is_rerouted(left.way, taken.way, same_track=stays):
            kind = "outbound" if taken.way.outbound else "inbound"
            yield Step(train, kind, left.way.label, taken.way.label)
    for feeder, connecting in sorted(before.plan.dropped ^ after.plan.dropped):
        if connecting == train:
            dropped = (feeder, connecting) in after.plan.dropped
            yield Step(train, "drop" if dropped else "hold", new=feeder)


def _is_rerouted(left: Way, taken: Way, *, same_track: bool) -> bool:
    """To another track or line, the usual route goes without saying."""
    if same_track and left.line == taken.line:
        return left.number != taken.number
    return taken.number > 0


def _wait(move: Move, now: int | None) -> int:
    """What is still to come of it."""
    return max(0, move.time - max(move.by_the_rules, now or move.by_the_rules))


def diversion_lines(call: Call) -> Iterator[str]:
    """A sentence for each move that is off the timetable's line."""
    train = call.train
    if call.from_line != train.from_line:
        yield tr(
            "Diverted: in on {line}, not {planned}", line=call.from_line, planned=train.from_line
        )
    if call.to_line != train.to_line:
        yield tr("Diverted: out on {line}, not {planned}", line=call.to_line, planned=train.to_line)
