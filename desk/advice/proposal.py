"""A method's advice as changes that a dispatcher can take one at a time."""

from dataclasses import dataclass

from desk.advice.budgeting import is_any_left, search_limits
from desk.advice.caveats import blind_spots, caveats
from desk.advice.changes import Change, Told, find_changes
from desk.advice.explaining import explained, waited_out
from desk.advice.pending import Carried, Pending
from desk.advice.short_turns import ShortTurn, short_turns
from desk.advice.steadying import held_steady
from railway.clock import HOUR, MINUTE
from railway.judging.evaluation import Evaluation
from railway.judging.judge import Judge
from railway.running.situation import Situation
from solver.search import Budget, Limits, Status
from solver.station.methods.advice import Advice, OnAdvice
from solver.station.methods.by_name import Method, advise
from solver.station.methods.spread import with_room_for_errors

_SHARE_TO_CARRY = 0.2
# Of the limit, for tracks that leave room for the errors of estimates.
_SHARE_FOR_ERRORS = 0.1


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

    @property
    def connections_missed(self) -> int:
        return self.connections - self.connections_kept

    @classmethod
    def of(cls, evaluation: Evaluation) -> "Figures":
        calls, transfers = evaluation.window_calls, evaluation.window_transfers
        return cls(
            evaluation.cost,
            evaluation.departure_delay / MINUTE,
            sum(call.signal_wait for call in calls) / MINUTE,
            sum(call.has_changed_track for call in calls),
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
    # Only the wait for closures to end is counted, or time ran out: the true figures are higher.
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
    on_advice: OnAdvice | None = None,
) -> Proposal:
    """Solve and explain within the limit. It touches nothing shared, so any thread may run it."""
    budget = Budget(limits or Limits())
    judge = Judge(situation)
    return proposal_from(judge, consult(judge, method, budget, on_advice), budget)


def consult(
    judge: Judge,
    method: Method,
    budget: Budget,
    on_advice: OnAdvice | None = None,
    pending: Pending | None = None,
    *,
    again: bool = False,
) -> Advice:
    """A method's advice, held steady against the pending plan, with time left to explain it."""
    # The day's first forecast counts against the limit too.
    judge.in_force  # noqa: B018
    carried = None
    if pending:
        with budget.portion(_SHARE_TO_CARRY * budget.left) as carrying:
            carried = Carried(judge, pending, carrying)
            # Worked out now, while its share of the time lasts.
            carried.evaluation  # noqa: B018
    for_errors = _SHARE_FOR_ERRORS * budget.limits.seconds * bool(judge.station.estimate_errors)
    start = carried.evaluation.plan if carried else None
    advice = advise(judge, method, search_limits(budget, for_errors), on_advice, start=start)
    with budget.portion(for_errors) as part:
        advice = with_room_for_errors(judge, advice, part)
    return held_steady(carried, advice, again=again) if carried else advice


def proposal_from(
    judge: Judge, advice: Advice, budget: Budget | None = None, told: Told | None = None
) -> Proposal:
    """A method's plan as cards, with its figures and all that must be said beside it."""
    changes: tuple[Change, ...] = ()
    notes, turns, plan = advice.notes, short_turns(judge), advice.evaluation
    if advice.status != "infeasible":
        notes = *caveats(judge, plan, turns), *notes, *blind_spots(judge.station)
        changes = explained(judge, plan, find_changes(judge, plan, told), budget)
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


def price_of_waiting(judge: Judge, budget: Budget | None = None) -> Queueing | None:
    """None with no conflict, where waiting does not clear them, and with no time to begin."""
    if not judge.in_force.conflicts or not is_any_left(budget):
        return None
    now, edge = judge.situation.now, judge.situation.edge
    near = judge if now is None or edge is None else judge.around(now - HOUR, edge + HOUR)
    waited, closed = waited_out(near, judge.situation.agreed, budget)
    before, after = Figures.of(near.in_force), Figures.of(waited)
    is_stuck = waited.conflicts and not closed and is_any_left(budget)
    if is_stuck or len(waited.strandings) > len(near.in_force.strandings):
        return None
    added = after.cost - before.cost, after.delay_min - before.delay_min
    return Queueing(*added, at_least=bool(waited.conflicts))
