"""A method's advice as changes that a dispatcher can take one at a time."""

from collections.abc import Callable
from dataclasses import dataclass

from desk.advice.caveats import blind_spots, caveats
from desk.advice.changes import Change
from desk.advice.explaining import explained_changes
from desk.advice.short_turns import ShortTurn, short_turns
from railway.clock import HOUR, MINUTE
from railway.judging.evaluation import Evaluation
from railway.judging.judge import Judge
from railway.judging.queueing import wait_out
from railway.running.situation import Situation
from solver.search import Limits, Status
from solver.station.methods.advice import Advice
from solver.station.methods.by_name import Method, advise


@dataclass(frozen=True)
class Figures:
    """A plan at a glance, over the window."""

    cost: float
    delay_min: float
    signal_wait_min: float
    track_changes: int
    conflicts: int
    connections_kept: int
    connections: int
    diversions: int = 0
    # Their delay is in no other figure.
    stranded: int = 0

    @classmethod
    def of(cls, evaluation: Evaluation) -> "Figures":
        calls, transfers = evaluation.window_calls, evaluation.window_transfers
        return cls(
            evaluation.cost,
            evaluation.departure_delay / MINUTE,
            sum(call.signal_wait for call in calls) / MINUTE,
            sum(call.train.track not in (None, call.track) for call in calls),
            len(evaluation.to_resolve),
            sum(transfer.kept for transfer in transfers),
            len(transfers),
            sum(call.diversions for call in calls),
            len(evaluation.strandings),
        )


@dataclass(frozen=True)
class Queueing:
    """What the conflicts would add to doing nothing, with each train waiting its turn."""

    cost: float
    delay_min: float
    # Only the wait for closures to end is counted, so the true figures are higher.
    at_least: bool = False


@dataclass(frozen=True)
class Proposal:
    """Stored as it is: parallel search would not give the same plan twice."""

    method: str
    status: Status
    bound: float | None
    seconds: float
    changes: tuple[Change, ...]
    doing_nothing: Figures
    proposed: Figures
    notes: tuple[str, ...] = ()
    waiting: Queueing | None = None
    # The desk fills these in: its place in the day, and the state of the day that it answers.
    number: int = 0
    basis: str = ""
    short_turns: tuple[ShortTurn, ...] = ()


def propose(
    situation: Situation,
    method: Method = "optimise",
    limits: Limits | None = None,
    on_advice: Callable[[Advice], None] | None = None,
) -> Proposal:
    """Solve and explain. It touches nothing shared, so it may run on any thread."""
    judge = Judge(situation)
    return proposal_from(judge, advise(judge, method, limits, on_advice))


def proposal_from(judge: Judge, advice: Advice) -> Proposal:
    """A method's plan as cards, with its figures and all that must be said beside it."""
    changes: tuple[Change, ...] = ()
    notes, turns = advice.notes, short_turns(judge)
    if advice.status != "infeasible":
        changes = explained_changes(judge, advice.evaluation)
        notes = *caveats(judge, advice.evaluation, turns), *notes, *blind_spots(judge.station)
    return Proposal(
        advice.method,
        advice.status,
        advice.bound,
        advice.seconds,
        changes,
        Figures.of(judge.in_force),
        Figures.of(advice.evaluation),
        notes,
        short_turns=turns,
    )


def price_of_waiting(judge: Judge) -> Queueing | None:
    """None with no conflict, and where waiting does not clear them."""
    conflicts = judge.in_force.conflicts
    if not conflicts:
        return None
    now, edge = judge.situation.now, judge.situation.edge
    near = judge if now is None or edge is None else judge.around(now - HOUR, edge + HOUR)
    # Behind a closure the queue can take hours to clear: the wait for it to open says enough.
    closed = any(conflict.kind == "closure" for conflict in conflicts)
    waited = wait_out(near, judge.situation.agreed, lambda c: c.kind == "closure" or not closed)
    before, after = Figures.of(near.in_force), Figures.of(waited)
    if (waited.conflicts and not closed) or len(waited.strandings) > len(near.in_force.strandings):
        return None
    added = after.cost - before.cost, after.delay_min - before.delay_min
    return Queueing(*added, at_least=bool(waited.conflicts))
