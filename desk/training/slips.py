"""The moves at which a run lost ground, and the decision behind each.

Ground is lost at a move if the exercise ends dearer with the optimiser taking over after it than
before it. From the first move to the last, those steps add up to the whole of the trainee's loss
beyond the optimiser's.
"""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import NamedTuple

from desk.day.desk import Desk
from desk.day.events import TrainMoved
from desk.training.accounts import Aspect, account, differing
from desk.training.performance import Performance
from desk.training.takeovers import Takeovers
from railway.judging.conflicts import Conflict
from railway.judging.judge import evaluate

# What cannot be taken back even before its train moves.
_LASTING: set[Aspect] = {"line", "run", "stock", "shunt"}


class Decision(NamedTuple):
    """One move of one train, and when it was settled."""

    time: int
    train: str
    outbound: bool


@dataclass(frozen=True)
class Slip:
    """Ground lost between one move and the next."""

    decision: Decision
    loss: float
    # The optimiser taking over just before it, and just after.
    better: Performance
    worse: Performance
    # What the trainee's board showed for the train at the time.
    conflicts: tuple[Conflict, ...]


def slips(takeovers: Takeovers, on_progress: Callable[[float], None]) -> Iterator[Slip]:
    """Earliest first. Ground that no decision of the trainee's explains is left out."""
    moves = len(takeovers.handovers) - 1

    def losing(first: int, last: int, least: float, most: float) -> Iterator[tuple[int, float]]:
        """Halve the run. What is lost and then won back is never counted."""
        if takeovers.stop.is_set() or most <= least:
            on_progress((last + 1) / (moves + 1))
        elif last - first == 1:
            yield first, most - least
        elif last > first:
            middle = (first + last) // 2
            by_then = min(max(takeovers.optimised(middle).loss, least), most)
            yield from losing(first, middle, least, by_then)
            yield from losing(middle, last, by_then, most)

    for handover, loss in losing(0, moves, takeovers.optimised(0).loss, takeovers.trainee.loss):
        better, worse = takeovers.optimised(handover), takeovers.optimised(handover + 1)
        if decision := _decision(takeovers, handover):
            yield Slip(decision, loss, better, worse, _conflicts(takeovers, handover, decision))


def with_its_stock(train: str, *runs: Performance) -> list[str]:
    """The train, and those that share its vehicles in any of these runs."""
    calls = (run.judge.in_force.calls.get(train) for run in runs)
    sharing = (each.name for call in calls if call for each in call.stock.trains)
    return list(dict.fromkeys((train, *sharing)))


def _decision(takeovers: Takeovers, handover: int) -> Decision | None:
    """Of all that the trainee settled otherwise than the optimiser, the weightiest and earliest."""
    better, worse = takeovers.optimised(handover), takeovers.optimised(handover + 1)

    def at_stake(decision: Decision) -> set[Aspect]:
        aspects: set[Aspect] = set()
        for train in with_its_stock(decision.train, better, worse):
            best, *others = (
                account(run, train, outbound=decision.outbound)
                for run in (better, worse, takeovers.trainee)
            )
            found = set.intersection(*(set(differing(best, other)) for other in others))
            aspects |= found if train == decision.train else found & {"stock"}
        return aspects

    move, forgone = _moves(takeovers, handover)
    stakes = {each: at_stake(each) & _LASTING for each in _orders(takeovers, handover)}
    stakes |= {each: at_stake(each) for each in (move, *forgone)}

    def slightness(decision: Decision) -> tuple[int, ...]:
        # What was due at the very moment of the trainee's move could still be done after it.
        is_still_open = decision in forgone and decision != move and decision.time == move.time
        stake = stakes[decision]
        is_timing, is_order = stake <= {"time", "route"}, decision not in (move, *forgone)
        return stake <= {"route"}, is_still_open, is_timing, decision.time, is_order

    return min(filter(stakes.get, stakes), key=slightness, default=None)


def _moves(takeovers: Takeovers, handover: int) -> tuple[Decision, list[Decision]]:
    """The trainee's next move, and those that the optimiser would have made by then."""
    (_, length), (until, last) = takeovers.handovers[handover : handover + 2]
    entries = takeovers.trainee.entries[last - 1], *takeovers.optimised(handover).entries[length:]
    move, *forgone = (
        Decision(entry.clock or 0, entry.event.train, entry.event.departure is not None)
        for entry in entries
        if isinstance(entry.event, TrainMoved) and (entry.clock or 0) <= until
    )
    return move, forgone


def _orders(takeovers: Takeovers, handover: int) -> Iterator[Decision]:
    """The trains that only one of the two had diverted, cut short or given other stock by then."""
    time = takeovers.handovers[handover + 1].time
    runs = takeovers.trainee, takeovers.optimised(handover)
    own, other = (run.situation_at(time) for run in runs)
    for train in own.station.train_by_name:
        one, another = (
            (s.agreed.choice(train).diagram, s.agreed.choice(train).from_line, s.report(train))
            for s in (own, other)
        )
        if one != another:
            yield Decision(time, train, outbound=False)


def _conflicts(takeovers: Takeovers, handover: int, decision: Decision) -> tuple[Conflict, ...]:
    trainee = takeovers.trainee
    before_move = trainee.entries[: takeovers.handovers[handover + 1].length - 1]
    known = (entry for entry in before_move if (entry.clock or 0) <= decision.time)
    board = evaluate(Desk(trainee.start).situation_after(known, decision.time))
    trains = set(with_its_stock(decision.train, trainee))
    # An order that cannot be kept is no cause, but the mark of one.
    causes = (each for each in board.to_resolve if each.kind != "fixed")
    return tuple(each for each in causes if not trains.isdisjoint(each.trains))
