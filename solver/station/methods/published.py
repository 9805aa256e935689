"""The method of Jánošíková, Bažant and Kavička: their integer program over a rolling window.

Its objective is the paper's and it knows no throat. The judge prices its plan, and any conflict
that the program could not see is waited out.
"""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import replace
from functools import partial
from itertools import takewhile

from railway.clock import HOUR, MINUTE
from railway.judging.evaluation import Evaluation
from railway.judging.freedom import on_track, tracks_open, ways_open
from railway.judging.judge import Judge
from railway.judging.queueing import without_waits
from railway.judging.suitability import Suitability, weights_of
from railway.running.bounds import earliest
from railway.running.plan import Choice, Plan
from railway.station.stock import Stock
from railway.station.timetable import TrainPair
from railway.station.ways import headway
from railway.words import tr
from solver import linear
from solver.search import Budget, Status
from solver.station.methods.advice import Advice, OnAdvice
from solver.station.methods.finishing import (
    finished,
    near_window,
    no_plan_note,
    without_harmful_holds,
)
from solver.station.methods.published_program import Decision, Entrant, WindowProgram

WINDOW = 2 * HOUR
# A longer period is planned window by window, each keeping the tracks of this much of the last.
_STEP = 90 * MINUTE
# The rest of the time is for the conflicts that the program cannot see.
_FOR_THE_PROGRAM = 0.75


def advise(judge: Judge, budget: Budget, on_advice: OnAdvice | None = None) -> Advice:
    """The program's plan, as the judge has it finished."""
    rolling = Rolling(near_window(judge))
    with budget.portion(budget.left * _FOR_THE_PROGRAM) as part:
        rolling.run(part)
    plan = judge.concise(rolling.plan())
    unseen = len(judge.evaluate(plan).conflicts)
    evaluation = finished(judge, budget, plan)
    if unseen:
        evaluation = without_harmful_holds(
            judge, evaluation, partial(finished, judge, budget), budget
        )
    # An early solution of the program can be far worse than not having asked.
    doubtful = rolling.unfinished or evaluation.conflicts
    waited = _waiting_if_better(judge, budget, evaluation) if doubtful else None
    evaluation = waited or evaluation
    status: Status = "optimal" if rolling.proved and not unseen else "feasible"
    if evaluation.conflicts:
        status = "infeasible"
    notes = tuple(_notes(judge, rolling, unseen, evaluation, set_aside=waited is not None))
    advice = Advice("published", status, evaluation, None, budget.elapsed, notes)
    if on_advice and not evaluation.conflicts:
        on_advice(advice)
    return advice


def _waiting_if_better(judge: Judge, budget: Budget, found: Evaluation) -> Evaluation | None:
    waited = finished(judge, budget, without_waits(judge, judge.situation.agreed))
    return waited if not waited.conflicts and waited.rank < found.rank else None


def _notes(
    judge: Judge, rolling: "Rolling", unseen: int, result: Evaluation, *, set_aside: bool
) -> Iterator[str]:
    if judge.station.routes or any(headway(judge.station, line) for line in judge.station.lines):
        yield tr("The published program has no throat: it ignores routes and headways.")
    if rolling.unfinished:
        yield tr("The program was not solved to the end, so this may not be its best plan.")
    if result.conflicts:
        yield no_plan_note(result)
    elif set_aside:
        yield tr("The program gave nothing better than keeping every track and waiting.")
    elif unseen:
        yield tr("Conflicts left by the program, and cleared by waiting or another way: {count}.",
                 count=unseen)  # fmt: skip
    elif rolling.proved:
        yield tr("Optimal by the paper's objective, which is not the cost shown here.")


class Rolling:
    """The program for each window in turn."""

    def __init__(self, judge: Judge) -> None:
        self._judge = judge
        self._suitability = Suitability(judge, static=True)
        self._stocks = [stock for stock in judge.outlook.stocks if self._is_to_plan(stock)]
        calls, conflicts = judge.in_force.calls, judge.in_force.conflicts
        self._troubled = {calls[conflict.trains[0]].stock.name for conflict in conflicts}
        self._decided: dict[str, Decision] = {}
        self._given_up: dict[TrainPair, bool] = {}
        # Some window's program was not solved to the end.
        self.unfinished = False

    @property
    def proved(self) -> bool:
        """Only a single window, solved to the end, proves anything of the whole plan."""
        return not self.unfinished and len(self.starts()) <= 1

    def run(self, budget: Budget) -> None:
        starts = self.starts()
        for done, start in enumerate(starts):
            entrants = self.entrants(start, budget.has_time)
            if not budget.has_time():
                self.unfinished = True
            elif entrants:
                window = WindowProgram(self._judge, entrants)
                self._solve(window, budget, share=1 / (len(starts) - done))

    def starts(self) -> range:
        signals = [self._due_at(stock) for stock in self._stocks]
        if not signals:
            return range(0)
        first = min(signals)
        return range(first, max(first, max(signals) - WINDOW + _STEP) + 1, _STEP)

    def entrants(self, start: int, goes_on: Callable[[], bool] = lambda: True) -> list[Entrant]:
        """The sets S and U: what is still in the station at the start, and what is to come."""
        entrants = []
        for stock in takewhile(lambda _: goes_on(), self._stocks):
            due_at, decided = self._due_at(stock), self._decided.get(stock.name)
            if due_at < start and decided:
                if decided.until > start:
                    entrants.append(Entrant(stock, {decided.track: 0}, decided.entries))
            elif start <= due_at < start + WINDOW:
                guess = "" if stock.name in self._troubled else self._judge.track_in_force(stock)
                entrants.append(Entrant(stock, self._tracks(stock), self._signals(stock), guess))
        return entrants

    def plan(self) -> Plan:
        judge = self._judge
        plan = without_waits(judge, judge.situation.agreed)
        choices: dict[str, Choice] = {}
        for stock in self._stocks:
            if decided := self._decided.get(stock.name):
                own = {
                    t.name: replace(plan.choice(t.name), track=decided.track) for t in stock.trains
                }
                if decided.track != judge.track_in_force(stock):
                    own = on_track(judge, plan, stock, decided.track)
                for name in own.keys() - judge.past.entries.keys():
                    own[name] = replace(own[name], entry=decided.entries.get(name))
                choices |= own
        given_up = {pair for pair, is_given_up in self._given_up.items() if is_given_up}
        return Plan(plan.choices, plan.dropped | given_up).with_choices(choices)

    def _solve(self, window: WindowProgram, budget: Budget, share: float) -> None:
        """Solve, and again while the solution brings entrants together that had no rows."""
        reserved = budget.left * (1 - share)
        while (seconds := budget.left - reserved) > 0:
            solution, proved = linear.solve(window.program, budget, seconds)
            if solution is None:
                break
            self._decided |= window.decisions(solution)
            self._given_up |= window.given_up(solution)
            if not window.separate(solution):
                self.unfinished |= not proved
                return
        self.unfinished = True

    def _is_to_plan(self, stock: Stock) -> bool:
        now = self._judge.past.now
        gone = now is not None and self._judge.in_force.calls[stock.name].occupied_until <= now
        return stock.name in self._judge.window and not gone

    def _due_at(self, stock: Stock) -> int:
        now, signal = self._judge.past.now, self._judge.reaches_signal(stock)
        return signal if now is None else max(now, signal)

    def _signals(self, stock: Stock) -> Mapping[str, int]:
        outlook, past = self._judge.outlook, self._judge.past
        return {name: earliest(outlook, past, leg) for name, leg in stock.entries.items()}

    def _tracks(self, stock: Stock) -> Mapping[str, float]:
        """K(i) with each track's suitability. A starting train keeps its track while it can."""
        judge = self._judge
        in_force = judge.track_in_force(stock)
        usable = tracks_open(judge, stock)
        open_ones = [track for track in usable if not self._is_closed(stock, track)]
        starts_here = stock.planned_track and all(t.arrival is None for t in stock.trains)
        if judge.keeps_track(stock) or (starts_here and in_force in open_ones) or not usable:
            return {in_force: 0}
        # The program itself keeps clear of closed tracks, but it cannot see a closed throat.
        reached = [track for track in usable if not self._is_cut_off(stock, track)] or usable
        weights = weights_of(judge.station.settings)
        return {k: self._suitability.criteria(stock, k).weighed(weights) for k in reached}

    def _is_closed(self, stock: Stock, track: str) -> bool:
        closed = self._closed(stock)
        berths = self._judge.station.berths[track]
        return any(("berth", berth) in closed for berth in berths) or self._is_cut_off(stock, track)

    def _is_cut_off(self, stock: Stock, track: str) -> bool:
        closed = self._closed(stock)
        return bool(closed) and any(
            all(
                any(("section", section) in closed for section in way.sections)
                for way in ways_open(self._judge, leg, track)
            )
            for leg in stock.legs
        )

    def _closed(self, stock: Stock) -> set[tuple[str, str]]:
        """What is closed at some time during the stock's stay."""
        judge, call = self._judge, self._judge.in_force.calls[stock.name]
        return {
            resource
            for closure in judge.situation.closures
            if closure.covers(call.occupied_from, call.occupied_until)
            for resource in closure.resources(judge.station)
        }
