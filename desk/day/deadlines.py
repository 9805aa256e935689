"""By when a step must be decided, and by when it must be passed on."""

from collections.abc import Iterator

from desk.day.steps import Step
from railway.clock import FURTHER_NOTICE, MINUTE
from railway.judging.cost import announced_at
from railway.judging.judge import Judge
from railway.running.diversion import last_chance
from railway.running.moves import Call, Move

_ON_THE_WAY_IN = "track", "entry", "inbound", "line in", "from siding", "stage", "end"
# How long a proposal to move a train at once may still be accepted.
_TIME_TO_DECIDE = MINUTE


def pass_on_by(judge: Judge, call: Call, step: Step) -> int:
    """A hold must be known by the time that the train would otherwise go."""
    inward = call.entering and (step.kind in _ON_THE_WAY_IN or not call.leaving)
    move = call.entering if inward else call.leaving
    if move is None or (step.kind == "track" and not call.entering):
        return call.occupied_from
    if step.kind == "line in":
        signal = judge.outlook.expected[step.train].time(outbound=False)
        return last_chance(judge.situation, signal, step.old, step.new)
    if step.kind == "hold":
        return min(move.time, call.train.departure or move.time) - move.way.setting
    if step.wait and step.time < FURTHER_NOTICE:
        return max(move.by_the_rules, step.time - step.wait) - move.way.setting
    return (move.by_the_rules if move.stranded else move.time) - move.way.setting


def dearer_from(judge: Judge, step: Step) -> int | None:
    """When a train's track is announced: from then on, each minute makes a change dearer."""
    expected = judge.outlook.expected.get(step.train)
    return announced_at(judge.station, expected) if expected and step.kind == "track" else None


def last_chances(judge: Judge, old: Call, new: Call) -> Iterator[int]:
    """When a train makes a move as it stands, or has missed the proposed time for it."""
    at_once = (judge.past.now or 0) + _TIME_TO_DECIDE
    for was, will_be in ((old.entering, new.entering), (old.leaving, new.leaving)):
        if not was or not will_be:
            # A move that only one plan has is made, or missed, at its time.
            if (move := was or will_be) and old.stock.state != "missing":
                yield max(move.time, at_once) if will_be else move.time
            continue
        is_arrival = not was.way.outbound
        if was.made:
            continue
        if was != will_be or (is_arrival and old.track != new.track):
            # One that is standing at the signal, or has no stock, makes no move by itself.
            if old.train.name not in judge.past.blocked and old.stock.state != "missing":
                yield was.time
            yield max(will_be.time, at_once)
        if is_arrival and not was.way.is_shunt and not will_be.way.is_shunt:
            yield from _before_the_signal(judge, old.train.name, was, will_be)


def _before_the_signal(judge: Judge, train: str, was: Move, will_be: Move) -> Iterator[int]:
    """A diversion needs notice, and a train is held back before its single track."""
    if was.way.line != will_be.way.line:
        signal = judge.outlook.expected[train].time(outbound=False)
        yield last_chance(judge.situation, signal, was.way.line, will_be.way.line)
    single = judge.station.line(was.way.line).single_track
    if single and will_be.time > was.time and was.time - single >= (judge.past.now or 0):
        yield was.time - single
