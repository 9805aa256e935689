"""A finished run beside three other ways through the same incidents, and where it lost most."""

import threading
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

from desk.day.desk import Desk
from desk.day.events import Accepted, Amendment, ConnectionDecided, Event, Overridden, TrainMoved
from desk.day.gate import why_impossible
from desk.day.log import Entry, Log
from desk.simulation.dispatcher import Dispatcher, binding_plan
from desk.simulation.incidents import Incident
from desk.simulation.outcome import Outcome, judge_of_whole_day
from desk.simulation.simulator import Simulation
from desk.training.attempt import Attempt
from railway.clock import DAY, MINUTE, hm, minutes
from railway.judging.judge import Judge
from railway.running.diagram import is_swapped
from railway.running.moves import shunts
from railway.running.outlook import Outlook
from railway.running.plan import NO_CHOICE
from railway.running.situation import Situation
from railway.words import tr
from solver.search import Limits
from solver.station.methods.by_name import advise

REQUEST_POINTS = 5
# Added to both costs before they are divided, so that a minute lost on a quiet day is no disaster.
_LENIENCY = 10
_HINDSIGHT_EFFORT = 5.0
_WORTH_TELLING = 0.25


@dataclass(frozen=True)
class Performance:
    """One way through the exercise: the empty station, and all that happened in it."""

    start: Situation
    entries: Sequence[Entry]

    def situation_at(self, time: int) -> Situation:
        """What was known, and had been decided, by then."""
        known = (entry for entry in self.entries if (entry.clock or 0) <= time)
        return Desk(self.start).situation_after(known, time)

    @cached_property
    def judge(self) -> Judge:
        return judge_of_whole_day(Desk(self.start).situation_after(self.entries, None))

    @cached_property
    def outcome(self) -> Outcome:
        return Outcome.of(self.judge)

    @property
    def loss(self) -> float:
        """The cost, and the wait for the next service for each last resort: a due connection
        missed, a train cut short, a reserve set called out."""
        situation = self.judge.situation
        cut = sum(report.ends_here + report.starts_here for report in situation.reports.values())
        reserves = sum(bool(stock.reserve) for stock in self.judge.outlook.stocks)
        resorts = self.outcome.due_connections_missed + cut + reserves
        return self.outcome.cost + resorts * situation.station.settings.next_service / MINUTE


@dataclass(frozen=True)
class Mistake:
    """A decision that cost, and what the optimiser did in its place."""

    time: int
    train: str
    # Minutes more than if the optimiser had taken over just before.
    loss: float
    done: str
    better: str


@dataclass(frozen=True)
class Debrief:
    """The four ways through an exercise, with the trainee's mistakes and points."""

    trainee: Performance
    rules: Performance
    optimiser: Performance
    hindsight: Performance
    is_hindsight_proved: bool
    mistakes: tuple[Mistake, ...]
    points: int


def debrief(
    run: Attempt,
    stop: threading.Event | None = None,
    on_progress: Callable[[float], None] = lambda _: None,
) -> Debrief:
    """Once `stop` is set, no further mistakes are looked for."""
    review = _Review(run, stop or threading.Event(), on_progress)
    trainee, optimiser = review.trainee, review.taken_over(0)
    rules = review.played(Dispatcher("rules"))
    hindsight, proved = review.hindsight()
    best = min(hindsight, optimiser, rules, trainee, key=lambda performance: performance.loss)
    merit = min(1.0, (optimiser.loss + _LENIENCY) / (trainee.loss + _LENIENCY))
    points = max(0, round(100 * merit) - REQUEST_POINTS * run.requests)
    mistakes = review.mistakes()
    return Debrief(trainee, rules, optimiser, best, proved and best is hindsight, mistakes, points)


class _Review:
    def __init__(
        self, run: Attempt, stop: threading.Event, on_progress: Callable[[float], None]
    ) -> None:
        self.stop, self.on_progress = stop, on_progress
        self.incidents = run.incidents
        self.trainee = Performance(run.start, tuple(run.desk.log.entries))
        # Where another dispatcher might take over, as a clock and a length of the log: at the
        # trainee's start, and after each move.
        entries, begins = self.trainee.entries, run.exercise.start
        warm_up = next(
            (i for i, e in enumerate(entries) if e.author or (e.clock or 0) > begins), len(entries)
        )
        self.handovers = [(begins, warm_up)] + [
            (entry.clock or 0, entry.number)
            for entry in entries[warm_up:]
            if isinstance(entry.event, TrainMoved)
        ]
        self._taken_over = {len(self.handovers) - 1: self.trainee} if self.handovers[1:] else {}

    def played(self, dispatcher: Dispatcher, handover: int = 0) -> Performance:
        desk, to_come = self._desk_at(handover)
        Simulation(desk, to_come, dispatcher).run_until()
        return Performance(self.trainee.start, desk.log.entries)

    def taken_over(self, handover: int) -> Performance:
        """The trainee as far as this, and the optimiser from there, with no sight of the future."""
        if handover not in self._taken_over:
            self._taken_over[handover] = self.played(Dispatcher("optimise"), handover)
        return self._taken_over[handover]

    def hindsight(self) -> tuple[Performance, bool]:
        """One plan for the whole exercise, made with every incident known from the start."""
        desk, to_come = self._desk_at(0)
        for incident in to_come:
            if why_impossible(desk.situation, incident.news) is None:
                desk.record(incident.news)
        judge = Judge(replace(desk.situation, horizon=2 * DAY))
        advice = advise(judge, "optimise", Limits(_HINDSIGHT_EFFORT, self.stop, repeatable=True))
        desk.record(
            Accepted(0, (), Amendment.between(desk.situation.agreed, advice.evaluation.plan))
        )
        Simulation(desk, ()).run_until()
        # A note says that other swaps or shunts might do better.
        is_proved = advice.status == "optimal" and not advice.notes
        return Performance(self.trainee.start, desk.log.entries), is_proved

    def mistakes(self) -> tuple[Mistake, ...]:
        """Dearest first. A train kept waiting loses a little at every move: that is one mistake."""
        by_train: dict[str, Mistake] = {}
        for handover in self._losing_moves(0, len(self.handovers) - 1):
            mistake = self._mistake(handover)
            first = by_train.setdefault(mistake.train, replace(mistake, loss=0))
            by_train[mistake.train] = replace(first, loss=first.loss + mistake.loss)
        worth_telling = (each for each in by_train.values() if each.loss >= _WORTH_TELLING)
        return tuple(sorted(worth_telling, key=lambda mistake: -mistake.loss))

    def _losing_moves(self, first: int, last: int) -> Iterator[int]:
        """Halve the run, passing over every stretch in which nothing was lost."""
        if self.stop.is_set() or self.taken_over(last).loss <= self.taken_over(first).loss:
            self.on_progress((last + 1) / len(self.handovers))
        elif last - first == 1:
            yield first
        else:
            yield from self._losing_moves(first, (first + last) // 2)
            yield from self._losing_moves((first + last) // 2, last)

    def _mistake(self, handover: int) -> Mistake:
        """The first move that one of the two made and the other did not."""
        better, worse = self.taken_over(handover), self.taken_over(handover + 1)
        ours, theirs = _moves(worse), _moves(better)
        differing = [m for m in ours if m not in theirs] + [m for m in theirs if m not in ours]
        # With the same moves, it was the choice of a route that cost.
        last = self.trainee.entries[self.handovers[handover + 1][1] - 1]
        assert isinstance(last.event, TrainMoved)
        time, move = min(differing or [(last.clock or 0, last.event)], key=lambda timed: timed[0])
        judges = self.trainee.judge, better.judge
        done, instead = (_account(judge, move.train) for judge in judges)
        if done == instead:
            done, instead = (_routes(judge, move.train) or done for judge in judges)
        resorts = (entry.event for entry in self.trainee.entries if not entry.author)
        if any(isinstance(event, Overridden) and event.train == move.train for event in resorts):
            done = tr("{account} (the signaller had to step in)", account=done)
        return Mistake(time, move.train, worse.loss - better.loss, done, instead)

    def _desk_at(self, handover: int) -> tuple[Desk, list[Incident]]:
        """The trainee's desk then, less the orders not yet carried out, and the news to come."""
        now, length = self.handovers[handover]
        entries = list(self.trainee.entries[:length])
        desk = Desk(self.trainee.start)
        desk.log, desk.situation = Log(entries), desk.situation_after(entries, now)
        for event in _lifting_orders(desk.situation):
            desk.record(event)
        heard = [(entry.clock, entry.event) for entry in entries]
        return desk, [i for i in self.incidents if i.time >= now and (i.time, i.news) not in heard]


def _lifting_orders(situation: Situation) -> Iterator[Event]:
    plan = binding_plan(Outlook(situation))
    yield Accepted(0, (), Amendment.between(situation.agreed, plan))
    for train in situation.fixed:
        yield Overridden(train, {train: NO_CHOICE})
    for feeder, connecting in situation.verdicts:
        yield ConnectionDecided(feeder, connecting, None)


def _moves(performance: Performance) -> list[tuple[int, TrainMoved]]:
    entries = performance.entries
    return [(e.clock or 0, e.event) for e in entries if isinstance(e.event, TrainMoved)]


def _routes(judge: Judge, train: str) -> str:
    call = judge.in_force.calls.get(train)
    moves = (call.entering, call.leaving) if call else ()
    ways = [move.way.label for move in moves if move and move.way.label]
    return tr("by {routes}", routes=", ".join(ways)) if ways else ""


def _account(judge: Judge, train: str) -> str:
    call = judge.in_force.calls.get(train)
    if call is None:
        return tr("cancelled")
    parts = [tr("track {track}", track=call.track)]
    if call.from_line != call.train.from_line:
        parts.append(tr("in on line {line}", line=call.from_line))
    if call.to_line != call.train.to_line:
        parts.append(tr("out on line {line}", line=call.to_line))
    if is_swapped(judge.station, call.stock, train):
        parts.append(tr("formed from {trains}", trains=", ".join(call.stock.formed_from[train])))
    parts += (
        tr("shunted to {place} at {time}", place=shunt.destination, time=hm(shunt.start))
        for shunt in shunts(judge.in_force.calls)
        if train in shunt.trains
    )
    if call.signal_wait:
        parts.append(tr("{minutes} min at the signal", minutes=minutes(call.signal_wait)))
    if call.departure is not None:
        parts.append(tr("left at {time}", time=hm(call.departure)))
    parts += (
        tr("did not wait for {feeder}", feeder=transfer.connection.feeder)
        for transfer in judge.in_force.transfers
        if transfer.connection.connecting == train and transfer.due and not transfer.kept
    )
    return ", ".join(parts)
