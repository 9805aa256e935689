"""Keeping advice steady: a pending decision stands unless news of it makes another really better.

The pending plan is carried into the day as it stands, and its difference from the new plan is split
into groups. Each group is taken or left on its own merits.
"""

from collections import Counter
from collections.abc import Callable, Set
from dataclasses import replace
from functools import cached_property

from desk.advice.groups import Group, moved, reach, split, with_kin
from desk.advice.occupation import Occupation
from desk.advice.pending import Carried
from desk.day.events import Amendment
from railway.clock import minutes
from railway.judging.cost import PER_MINUTE, PER_SECOND, lost_connection_price
from railway.judging.evaluation import Evaluation, Rank
from railway.judging.judge import Judge
from railway.running.moves import Call
from railway.station.model import Station
from railway.words import later, tr
from solver.station.methods.advice import Advice

# Estimates are given in whole minutes, so a smaller saving is within their rounding.
_REAL_SAVING = PER_MINUTE
# To move a train a second time must save more than the next few estimates could take back.
_SECOND_MOVE = 10 * PER_MINUTE
_DEARER = later("Changing the earlier advice would save {minutes} min. Propose again to do so.")


def margin_at(station: Station) -> int:
    """What a change of mind must save. Where estimates are taken as exact, anything will do."""
    return _REAL_SAVING if station.estimate_errors else 0


def steadied(carried: Carried, new: Evaluation, margin: int | None = None) -> Evaluation:
    """The pending plan, with those parts of the new one that are worth a change of mind.

    With no margin, every part that is better at all is taken, and only ties are kept.
    """
    judge, kept = carried.judge, carried.evaluation
    margin = margin_at(judge.station) if margin is None else margin
    held_up = carried.news.union(moved(carried.pending.proposed, kept))
    plan = _Scales(carried, kept, new, held_up).with_better_groups(margin)
    if margin and plan is not kept:
        # A train that the news would have held up may be spared by what was taken for another.
        plan = _Scales(carried, plan, judge.evaluate(carried.plan), carried.news).with_untouched()
    is_sound = plan.rank[:2] <= new.rank[:2] if margin else plan.rank <= new.rank
    return plan if is_sound else new


def held_steady(carried: Carried, advice: Advice, *, again: bool = False) -> Advice:
    """The advice with its plan steadied, claiming only what is still proved.

    To one who asks `again`, any better plan is worth a change of mind.
    """
    found = advice.evaluation
    plan = steadied(carried, found, 0 if again else None)
    if plan is found or plan.conflicts:
        return advice
    if advice.status == "optimal" and plan.rank == found.rank:
        return replace(advice, evaluation=plan, bound=plan.cost)
    # A bound holds for the connections and the diagram that it was worked out for.
    is_alike = plan.plan.diagram == found.plan.diagram and _given_up(plan) == _given_up(found)
    bound = min(advice.bound, plan.cost) if is_alike and advice.bound is not None else None
    # The method's own notes speak of its proof, or of its failure.
    notes: tuple[str, ...] = ()
    if (dearer := plan.rank.price - found.rank.price) >= _REAL_SAVING and not found.conflicts:
        notes = (tr(_DEARER, minutes=minutes(dearer / PER_SECOND)),)
    return Advice(advice.method, "feasible", plan, bound, advice.seconds, notes)


def _given_up(plan: Evaluation) -> set[tuple[str, str]]:
    return {transfer.connection.pair for transfer in plan.transfers if transfer.given_up}


class _Scales:
    """Weighs each group as another plan has it against the same as it is kept."""

    def __init__(
        self, carried: Carried, kept: Evaluation, other: Evaluation, concerned: Set[str]
    ) -> None:
        self._carried, self._judge, self._kept, self._other = carried, carried.judge, kept, other
        self._trains = concerned
        self._shares = _Shares(self._judge, kept), _Shares(self._judge, other)

    def with_better_groups(self, margin: int) -> Evaluation:
        """The kept plan, with each group of the other that is worth a change of mind."""
        return self._with(lambda group: self._is_better(group, margin))

    def with_untouched(self) -> Evaluation:
        """The kept plan, with each group of the other that can be run and that no news touches."""

        def stands(group: Group) -> bool:
            kept, other = (shares.of(group) for shares in self._shares)
            return other[:2] <= kept[:2] and not self._is_touched(group)

        return self._with(stands)

    def _with(self, is_taken: Callable[[Group], bool]) -> Evaluation:
        groups = split(self._judge, self._kept, self._other)
        taken = [group.amendment for group in groups if is_taken(group)]
        if len(taken) == len(groups):
            return self._other
        if not taken:
            return self._kept
        return self._judge.evaluate(Amendment.joined(taken).applied_to(self._kept.plan))

    def _is_better(self, group: Group, margin: int) -> bool:
        kept, other = (shares.of(group) for shares in self._shares)
        if kept[:2] != other[:2]:
            return other < kept
        saving = kept.price - other.price
        if saving <= 0 or not margin:
            return saving > 0
        again = self._moved_again(group, self._other) - self._moved_again(group, self._kept)
        is_worth_it = saving >= margin + _SECOND_MOVE * max(0, again)
        return (is_worth_it or self._only_withdraws(group)) and self._is_touched(group)

    def _moved_again(self, group: Group, ahead: Evaluation) -> int:
        """How many stocks that have been ordered to a track a plan sends to another."""
        agreed, in_force = self._judge.situation.agreed, self._judge.in_force.calls
        ordered = (in_force[name] for name in group.trains if agreed.choice(name).track)
        return len({c.stock.name for c in ordered if ahead.calls[c.train.name].track != c.track})

    def _only_withdraws(self, group: Group) -> bool:
        """A change or a wait that has lost its purpose goes, however little it would cost."""
        calls = [(self._kept.calls[name], self._other.calls[name]) for name in group.trains]
        if placed := [new for kept, new in calls if _place(kept) != _place(new)]:
            in_force = self._judge.in_force.calls
            return all(_place(new) == _place(in_force[new.train.name]) for new in placed)
        return all(
            new.visit.stop <= kept.visit.stop and new.visit.go <= kept.visit.go
            for kept, new in calls
        )

    def _is_touched(self, group: Group) -> bool:
        if not self._concerned.isdisjoint(group.trains):
            return True
        judge, then = self._judge, self._carried.pending.judge.situation
        holds = [
            h for ahead in (self._kept, self._other) for h in reach(judge, ahead, group.trains)
        ]
        # A train that follows on another's heels is touched by it, though they do not overlap.
        return any(any(self._news.against(hold, 1, 1)) for hold in holds) or any(
            closure.covers(hold.start - 1, hold.end)
            and hold.resource in closure.resources(judge.station)
            for closure in set(then.closures) ^ set(judge.situation.closures)
            for hold in holds
        )

    @cached_property
    def _concerned(self) -> set[str]:
        """With the trains that they have a connection with, or share vehicles with."""
        trains = set(self._trains)
        pairs = (each.connection.pair for each in self._kept.transfers)
        partners = [name for pair in pairs if not trains.isdisjoint(pair) for name in pair]
        return with_kin(trains.union(partners), self._kept)

    @cached_property
    def _news(self) -> Occupation:
        """Where the trains with news were to be, and where they now are."""
        carried = self._carried
        then, proposed = carried.pending
        return Occupation(
            [*reach(then, proposed, carried.news), *reach(self._judge, self._kept, carried.news)]
        )


def _place(call: Call) -> tuple[object, ...]:
    return call.stock, call.track, *(move and move.way for move in (call.entering, call.leaving))


class _Shares:
    """A plan's rank, train by train."""

    def __init__(self, judge: Judge, ahead: Evaluation) -> None:
        pushed = judge.pushed(ahead)
        self._conflicts = Counter(n for each in (*ahead.conflicts, *pushed) for n in each.trains)
        self._unable = Counter(each.trains[0] for each in (*ahead.strandings, *ahead.shortages))
        self._prices = Counter(ahead.prices)
        outlook = judge.with_diagram_of(ahead.plan).outlook
        for rule, transfer in zip(outlook.waiting, ahead.transfers, strict=True):
            if transfer.given_up:
                self._prices[rule.connection.connecting] += lost_connection_price(outlook, rule)

    def of(self, group: Group) -> Rank:
        tallies = self._conflicts, self._unable, self._prices
        return Rank(*(sum(tally[name] for name in group.trains) for tally in tallies))
