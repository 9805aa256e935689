"""The dispatcher's rule of thumb, after Bažant and Žarnay. It needs no solver.

A train keeps its track if that is free for its whole stay, and otherwise takes the track of least
penalty. Whatever conflict is left, whoever comes second waits out.
"""

from collections.abc import Collection, Iterator, Mapping
from functools import partial

from railway.judging.conflicts import Conflict
from railway.judging.cost import change_price
from railway.judging.evaluation import Evaluation
from railway.judging.freedom import on_track, tracks_open
from railway.judging.judge import Judge
from railway.judging.penalties import Occupancy, Option, Rerouting
from railway.judging.queueing import wait_out, without_waits
from railway.running.plan import Choice, Plan
from railway.station.stock import Stock
from solver.search import Budget
from solver.station.methods.advice import Advice, OnAdvice
from solver.station.methods.finishing import (
    finished,
    near_window,
    no_plan_note,
    without_harmful_holds,
)

# A dispatcher who sees a connection about to be lost looks for a way round, but not for long.
_SECOND_LOOKS = 24
_TRACKS_PER_LOOK = 3


def advise(judge: Judge, budget: Budget, on_advice: OnAdvice | None = None) -> Advice:
    """The plan that the rule leads to."""
    return advise_by(Rule, judge, budget, on_advice)


def advise_by(
    rule: type["Rule"], judge: Judge, budget: Budget, on_advice: OnAdvice | None
) -> Advice:
    """The plan that this rule, or a variant of it, leads to."""
    near = near_window(judge)
    first = rule.follow(near, budget, without_waits(near, judge.situation.agreed))
    best = _look_again(rule, near, first, budget)
    best = without_harmful_holds(near, best, partial(rule.follow, near, budget), budget)
    # Among equally good plans, the one in force needs nobody told.
    best = min(judge.in_force, finished(judge, budget, best.plan), key=lambda judged: judged.rank)
    if best.conflicts:
        return Advice(rule.method, "infeasible", best, None, budget.elapsed, (no_plan_note(best),))
    advice = Advice(rule.method, "feasible", best, None, budget.elapsed)
    if on_advice:
        on_advice(advice)
    return advice


def _look_again(rule: type["Rule"], judge: Judge, best: Evaluation, budget: Budget) -> Evaluation:
    """While a conflict stands or a due connection is lost, try its trains on other tracks."""
    ways_round = _ways_round(judge, best)
    for _ in range(_SECOND_LOOKS):
        if not budget.left or (way := next(ways_round, None)) is None:
            break
        stock, plan = way
        tried = rule.follow(judge, budget, plan, {stock.name})
        if _failures(tried) < _failures(best) and tried.rank < best.rank:
            best, ways_round = tried, _ways_round(judge, tried)
    return best


def _failures(evaluation: Evaluation) -> tuple[int, int]:
    return len(evaluation.conflicts), evaluation.given_up


class Rule:
    """A remedy for `wait_out`: another track where the train's own is taken, or another way."""

    method = "rules"

    def __init__(self, judge: Judge, budget: Budget, placed: Collection[str]) -> None:
        self._judge, self._budget, self._placed = judge, budget, placed
        self._rerouting = Rerouting(judge)

    @classmethod
    def follow(
        cls, judge: Judge, budget: Budget, plan: Plan, placed: Collection[str] = ()
    ) -> Evaluation:
        """Clear the plan's conflicts by the rule. The stock in `placed` keeps its track."""
        return wait_out(judge, plan, remedy=cls(judge, budget, placed), goes_on=budget.has_time)

    def __call__(self, evaluation: Evaluation, conflict: Conflict) -> Mapping[str, Choice]:
        if conflict.kind == "fixed":
            return {}
        choices = self._rerouting(evaluation, conflict)
        if choices or conflict.kind in ("route", "headway") or conflict.held in ("line", "end"):
            return choices
        occupancy = self._rerouting.occupancy(evaluation)
        moves = []
        # The train further from its timetable comes first, and gives way if any track is free.
        for call in (evaluation.calls[name] for name in conflict.trains):
            if call.stock.name not in self._placed and not self._judge.keeps_track(call.stock):
                options = _ranked(self._judge, occupancy, call.stock)
                if options and options[0].track != call.track:
                    moves.append(options[0])
                    if not options[0].on_track:
                        break
        move = min(moves, key=lambda option: option.on_track, default=None)
        if move is None or self.would_rather_wait(evaluation, conflict, move):
            return {}
        return self._rerouting.take(evaluation, move)

    def would_rather_wait(self, evaluation: Evaluation, conflict: Conflict, move: Option) -> bool:
        """Never: the rule moves a train for any overlap, however short."""
        return False


def _ranked(judge: Judge, occupancy: Occupancy, stock: Stock) -> list[Option]:
    """The tracks that are long enough and reach its lines: least penalty first, then nearest."""
    station, usual = judge.station, judge.track_in_force(stock)
    return sorted(
        (occupancy.option(stock, track) for track in tracks_open(judge, stock)),
        key=lambda o: (o.penalty, change_price(station, stock.trains[0], usual, o.track)),
    )


def _ways_round(judge: Judge, stuck: Evaluation) -> Iterator[tuple[Stock, Plan]]:
    """Plans to start again from: each puts one of the trains in trouble on another track."""
    troubled = {stock.name: stock for stock in _in_trouble(stuck) if not judge.keeps_track(stock)}
    if not troubled:
        return
    start = without_waits(judge, stuck.plan)
    occupancy = Occupancy(judge, judge.evaluate(start))
    for stock in troubled.values():
        tried = stuck.calls[stock.name].track
        others = [o.track for o in _ranked(judge, occupancy, stock) if o.track != tried]
        for track in others[:_TRACKS_PER_LOOK]:
            moved = on_track(judge, start, stock, track)
            yield stock, start.with_choices(moved)


def _in_trouble(stuck: Evaluation) -> Iterator[Stock]:
    """Those in a conflict, both trains of a lost connection, and any that hold its feeder up."""
    for conflict in stuck.conflicts:
        yield from (stuck.calls[name].stock for name in conflict.trains)
    for transfer in stuck.transfers:
        if transfer.given_up:
            feeder, connecting = (stuck.calls[name] for name in transfer.connection.pair)
            assert feeder.entering is not None
            yield from (
                ahead.stock
                for ahead in stuck.calls.values()
                if ahead.from_line == feeder.from_line
                and ahead.entering
                and ahead.entering.by_the_rules < ahead.entering.time <= feeder.entering.time
                and ahead.entering.time > feeder.entering.time - feeder.signal_wait
            )
            yield from (feeder.stock, connecting.stock)
