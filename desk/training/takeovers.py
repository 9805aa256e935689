"""Other dispatchers at the trainee's desk: from the start, or from any move of the run."""

import threading
from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

from desk.day.desk import Desk
from desk.day.events import Amendment, Event, TrainMoved
from desk.day.gate import why_impossible
from desk.day.log import Log
from desk.day.rulings import Accepted, ConnectionDecided, Overridden
from desk.simulation.dispatcher import Dispatcher, binding_plan
from desk.simulation.incidents import Incident, News
from desk.simulation.simulator import Simulation
from desk.training.attempt import Attempt, left_alone
from desk.training.performance import Performance
from railway.clock import DAY
from railway.judging.judge import Judge
from railway.running.outlook import Outlook
from railway.running.plan import NO_CHOICE
from railway.running.situation import Situation
from solver.search import Limits
from solver.station.methods.by_name import advise

_HINDSIGHT_EFFORT = 5.0


class Handover(NamedTuple):
    """Where another dispatcher might take over: the clock, and the length of the trainee's log."""

    time: int
    length: int


class Takeovers:
    """The runs that branch from a finished one. Handover 0 is its start, and each move adds one.

    Once `stop` is set, runs are left unfinished.
    """

    def __init__(self, run: Attempt, stop: threading.Event) -> None:
        self.stop = stop
        self._exercise = replace(run.exercise, incidents=tuple(run.incidents))
        self.trainee = Performance(run.start, tuple(run.desk.log.entries))
        entries, begins = self.trainee.entries, run.exercise.start
        warm_up = next(
            (i for i, e in enumerate(entries) if e.author or (e.clock or 0) > begins), len(entries)
        )
        self.handovers = [Handover(begins, warm_up)] + [
            Handover(entry.clock or 0, entry.number)
            for entry in entries[warm_up:]
            if isinstance(entry.event, TrainMoved)
        ]
        self._optimised = {len(self.handovers) - 1: self.trainee} if self.handovers[1:] else {}

    def left_alone(self) -> Performance:
        """The run of a trainee who gives no order."""
        if not any(e.author and not isinstance(e.event, News) for e in self.trainee.entries):
            return self.trainee
        return left_alone(self._exercise, self.stop)

    def played(self, dispatcher: Dispatcher, handover: int = 0) -> Performance:
        """The trainee as far as this, then the dispatcher, with no sight of the future."""
        desk, to_come = self._desk_at(handover)
        simulation = Simulation(desk, to_come, dispatcher)
        while not (simulation.finished or self.stop.is_set()):
            simulation.step()
        return Performance(self.trainee.start, desk.log.entries)

    def optimised(self, handover: int) -> Performance:
        """As played by the optimiser."""
        if handover not in self._optimised:
            self._optimised[handover] = self.played(Dispatcher("optimise"), handover)
        return self._optimised[handover]

    def hindsight(self) -> tuple[Performance, bool]:
        """One plan, made with every incident known beforehand, and whether it is proved best."""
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

    def _desk_at(self, handover: int) -> tuple[Desk, list[Incident]]:
        """The trainee's desk then, less the orders not yet carried out, and the news to come."""
        now, length = self.handovers[handover]
        entries = list(self.trainee.entries[:length])
        desk = Desk(self.trainee.start)
        desk.log, desk.situation = Log(entries), desk.situation_after(entries, now)
        for event in _lifting_orders(desk.situation):
            desk.record(event)
        heard = [(entry.clock, entry.event) for entry in entries]
        incidents = self._exercise.incidents
        return desk, [i for i in incidents if i.time >= now and (i.time, i.news) not in heard]


def _lifting_orders(situation: Situation) -> Iterator[Event]:
    plan = binding_plan(Outlook(situation))
    yield Accepted(0, (), Amendment.between(situation.agreed, plan))
    for train in situation.fixed:
        yield Overridden(train, {train: NO_CHOICE})
    for feeder, connecting in situation.verdicts:
        yield ConnectionDecided(feeder, connecting, None)
