"""A plan that was proposed earlier, and what has become of it since."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import replace
from functools import cached_property
from typing import NamedTuple

from desk.advice.budgeting import is_any_left
from desk.advice.groups import with_kin
from desk.advice.turns import Turn, Turns
from railway.graph import reachable
from railway.judging.conflicts import Conflict
from railway.judging.evaluation import Evaluation
from railway.judging.freedom import tracks_open, ways_open
from railway.judging.judge import Judge
from railway.judging.queueing import wait_out, without_waits
from railway.judging.relinking import why_unworkable
from railway.running.blocking import Hold
from railway.running.moves import Move
from railway.running.plan import Choice, Plan
from railway.running.situation import Situation
from railway.station.stock import Stock
from solver.search import Budget

# Two trains that meet more often than this cannot keep their order.
_MEETINGS = 3


class Pending(NamedTuple):
    """The last plan proposed, accepted or not, with the judge of the day as it then stood."""

    judge: Judge
    proposed: Evaluation

    def bears_on(self, situation: Situation) -> bool:
        """Whether that is the same station, but for its trains, and no earlier in the day."""
        then = self.judge.situation
        if (then.now is None) != (situation.now is None) or (then.now or 0) > (situation.now or 0):
            return False
        old, new = then.station, situation.station
        return old is new or replace(old, trains=new.trains, connections=new.connections) == new


class Carried:
    """A pending plan in the day as it now stands: its decisions kept, and its waits timed anew."""

    def __init__(self, judge: Judge, pending: Pending, budget: Budget | None = None) -> None:
        self.judge, self.pending, self._budget = judge, pending, budget
        # The trains that there is news of, and those whose decisions can no longer be carried out.
        self.news = with_kin(self._heard_of(), pending.proposed, judge.in_force)
        self._meetings: Counter[frozenset[str]] = Counter()
        self.plan = self._still_open()

    @cached_property
    def evaluation(self) -> Evaluation:
        """Conflicts that waiting does not clear, or not within the budget, are left in it."""
        judge, plan = self.judge.with_diagram_of(self.plan), self.plan
        afresh, stale = without_waits(judge, plan), self._stale()
        plan = plan.with_choices({name: afresh.choice(name) for name in stale})
        waited = wait_out(judge, plan, lambda _: is_any_left(self._budget), self._in_the_same_order)
        concise = judge.concise(waited.plan)
        return waited if concise == waited.plan else judge.evaluate(concise)

    def _heard_of(self) -> Iterator[str]:
        then, now = self.pending.judge, self.judge
        yield from filter(self._has_news, then.window | now.window)
        for pair, _ in then.situation.verdicts.items() ^ now.situation.verdicts.items():
            yield from pair

    def _has_news(self, train: str) -> bool:
        """Whether it is new to the plan, or has been reported, ordered or run otherwise since."""
        (then, proposed), now = self.pending, self.judge
        was, call = proposed.calls.get(train), now.in_force.calls.get(train)
        if was is None or call is None or train not in then.window:
            return True
        if then.past.now is not None and was.visit.end <= then.past.now:
            # It had gone, so only its being here after all is news.
            return call.visit.end > (now.past.now or 0)
        foreseen = then.situation.agreed.choice(train), proposed.plan.choice(train)
        return (
            _said_of(then.situation, train) != _said_of(now.situation, train)
            or now.situation.agreed.choice(train) not in foreseen
            or _is_otherwise(was.entering, now.past.entries.get(train), now.past.now)
            or _is_otherwise(was.leaving, now.past.departures.get(train), now.past.now)
        )

    def _still_open(self) -> Plan:
        """The plan in force, with every pending decision that can still be carried out."""
        judge, (then, proposed) = self.judge, self.pending
        agreed, old = judge.situation.agreed, then.situation.agreed
        choices = {
            name: proposed.plan.choice(name)
            for name in (*old.choices, *proposed.plan.choices)
            if agreed.choice(name) == old.choice(name) != proposed.plan.choice(name)
            if name in judge.in_force.calls and name in proposed.calls
        }
        rediagrammed = [n for n, c in choices.items() if c.diagram != agreed.choice(n).diagram]
        self._lapse(choices, [name for name in rediagrammed if name in self.news])
        other = judge.with_diagram_of(agreed.with_choices(choices))
        if other is not judge and why_unworkable(judge, other.in_force):
            self._lapse(choices, rediagrammed)
        ahead = judge.evaluate(agreed.with_choices(choices))
        other = judge.with_diagram_of(ahead.plan)
        stocks = {name: ahead.calls[name].stock for name in choices if name in ahead.calls}
        self._lapse(
            choices, [n for n, stock in stocks.items() if not _is_open(other, stock, ahead)]
        )
        undecided = {
            pair
            for pair in old.dropped ^ proposed.plan.dropped
            if (pair in agreed.dropped) == (pair in old.dropped)
            if pair[1] not in judge.past.departures and self.news.isdisjoint(pair)
        }
        return Plan(agreed.choices, agreed.dropped ^ undecided).with_choices(choices)

    def _lapse(self, choices: dict[str, Choice], trains: list[str]) -> None:
        for name in with_kin(trains, self.pending.proposed, self.judge.in_force):
            choices.pop(name, None)
            self.news.add(name)

    @cached_property
    def _turns(self) -> list[tuple[str, Turn]]:
        return list(Turns(*self.pending).every())

    def _stale(self) -> set[str]:
        """The trains with news, and those that were to wait for them, at any remove."""
        waiting: dict[str, set[str]] = defaultdict(set)
        for name, turn in self._turns if self.news else ():
            for other in (*turn.behind, *turn.lets_go):
                waiting[other] |= with_kin([name], self.pending.proposed)
        return reachable(self.news, waiting.__getitem__)

    def _in_the_same_order(self, ahead: Evaluation, conflict: Conflict) -> Mapping[str, Choice]:
        """A remedy for `wait_out`. Where it offers none, whoever comes second waits."""
        times = [self._pending_time(hold) for hold in conflict.holds]
        if len(times) != 2 or times[0] is None or times[1] is None:
            return {}
        first, second = conflict.holds if times[0] <= times[1] else conflict.holds[::-1]
        goes, waits = first.call.train.name, second.call.train.name
        is_decided = any(name == waits and goes in turn.lets_go for name, turn in self._turns)
        if not is_decided and not self.news.isdisjoint(conflict.trains):
            return {}
        self._meetings[pair := frozenset(conflict.trains)] += 1
        is_bound = second.committed or waits in self.judge.situation.fixed
        if is_bound or self._meetings[pair] > _MEETINGS or len(second.call.stock.entries) > 1:
            return {}
        time = second.call.move(outbound=second.outbound).time + first.end - second.start
        return {waits: ahead.plan.choice(waits).at(time, outbound=second.outbound)}

    def _pending_time(self, hold: Hold) -> int | None:
        call = self.pending.proposed.calls.get(hold.call.train.name)
        move = call and call.move_if_any(outbound=hold.outbound)
        return move.time if move else None


def _said_of(situation: Situation, train: str) -> tuple[object, ...]:
    return (
        situation.station.train_by_name.get(train),
        situation.report(train),
        situation.fixed.get(train),
    )


def _is_otherwise(planned: Move | None, made: int | None, now: int | None) -> bool:
    """Whether a move was made at another time than planned, or is overdue."""
    if planned is None or now is None:
        return False
    return planned.time < now if made is None else planned.time != made


def _is_open(judge: Judge, stock: Stock, ahead: Evaluation) -> bool:
    """Whether the stock can still be given the track and the ways that it has in a forecast."""
    track = ahead.calls[stock.name].track
    if track != judge.track_in_force(stock) and (
        judge.keeps_track(stock) or track not in tracks_open(judge, stock)
    ):
        return False
    return all(
        ahead.calls[leg.name].move(outbound=leg.way.outbound).way in ways_open(judge, leg, track)
        for leg in stock.legs
    )
