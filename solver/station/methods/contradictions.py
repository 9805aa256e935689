"""Naming the few fixed choices that cannot all hold."""

from collections.abc import Collection
from dataclasses import replace
from typing import NamedTuple

from railway.clock import hm
from railway.judging.judge import Judge
from railway.running.plan import NO_CHOICE, Choice
from railway.running.situation import Situation
from railway.station.timetable import TrainPair
from railway.words import tr
from solver.search import Budget
from solver.station.engine import stages
from solver.station.translation.translate import Translation

_SECONDS_A_TRIAL = 2.0


class _Demand(NamedTuple):
    """One fixed track, line, time or hold."""

    words: str
    train: str
    choice: Choice = NO_CHOICE
    hold: TrainPair | None = None


class _AnySchedule(stages.Watcher):
    def is_satisfied(self, progress: stages.Progress) -> bool:
        return True


def name_contradictions(judge: Judge, stocks: Collection[str], budget: Budget) -> tuple[str, ...]:
    """Let each fixed choice go in turn, and keep it only if the rest could then all hold."""
    needed = _demands(judge.situation)
    for demand in list(needed):
        others = [other for other in needed if other is not demand]
        if budget.left and _is_impossible(_with_only(judge.situation, others), stocks, budget):
            needed = others
    if not needed:
        return (tr("No plan can clear these conflicts."),)
    return tuple(demand.words for demand in needed)


def _demands(situation: Situation) -> list[_Demand]:
    demands = []
    for train, fixed in situation.fixed.items():
        if fixed.track:
            words = tr("{train} is fixed to track {track}", train=train, track=fixed.track)
            demands.append(_Demand(words, train, Choice(track=fixed.track)))
        if fixed.routed:
            words = tr("{train} is fixed to its routes", train=train)
            demands.append(_Demand(words, train, replace(fixed, entry=None, departure=None)))
        for part in (Choice(from_line=fixed.from_line), Choice(to_line=fixed.to_line)):
            if (line := part.from_line or part.to_line) and not fixed.routed:
                words = tr("{train} is fixed to line {line}", train=train, line=line)
                demands.append(_Demand(words, train, part))
        if fixed.entry is not None:
            words = tr("{train} is fixed to enter at {time}", train=train, time=hm(fixed.entry))
            demands.append(_Demand(words, train, Choice(entry=fixed.entry)))
        if fixed.departure is not None:
            words = tr("{train} is fixed to leave at {time}", train=train, time=hm(fixed.departure))
            demands.append(_Demand(words, train, Choice(departure=fixed.departure)))
    for (feeder, train), held in situation.verdicts.items():
        if held:
            words = tr("{train} is fixed to wait for {feeder}", train=train, feeder=feeder)
            demands.append(_Demand(words, train, hold=(feeder, train)))
    return demands


def _with_only(situation: Situation, demands: list[_Demand]) -> Situation:
    fixed: dict[str, Choice] = {}
    verdicts: dict[TrainPair, bool] = {
        pair: held for pair, held in situation.verdicts.items() if not held
    }
    for demand in demands:
        if demand.hold:
            verdicts[demand.hold] = True
        else:
            stated = {part: value for part, value in vars(demand.choice).items() if value}
            fixed[demand.train] = replace(fixed.get(demand.train, NO_CHOICE), **stated)
    return replace(situation, fixed=fixed, verdicts=verdicts)


def _is_impossible(situation: Situation, stocks: Collection[str], budget: Budget) -> bool:
    judge = Judge(situation)
    planned = [stock for stock in judge.outlook.stocks if stock.name in stocks]
    with budget.portion(_SECONDS_A_TRIAL) as trial:
        translation = Translation(judge, planned, trial)
        result = stages.solve(translation.problem, trial, _AnySchedule())
    if result.schedule is None:
        return result.proved
    # The engine never sees two tracks fixed for one stock, but the judge does.
    conflicts = judge.evaluate(translation.plan(result.schedule)).conflicts
    names = {train.name for stock in planned for train in stock.trains}
    return any(each.kind == "fixed" and each.trains[0] in names for each in conflicts)
