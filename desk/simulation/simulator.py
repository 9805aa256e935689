"""Running trains through a desk's day: news comes in, orders are given, safe moves are made."""

import math
from collections import deque
from collections.abc import Iterable, Iterator
from dataclasses import replace
from typing import NamedTuple

from desk.advice.changes import DUE_NOTICE
from desk.day.desk import Desk
from desk.day.events import Amendment, DelayReported, Event, Reopened
from desk.day.gate import why_impossible
from desk.day.rulings import Accepted
from desk.simulation.deadlock import way_out
from desk.simulation.dispatcher import Dispatcher
from desk.simulation.incidents import Incident
from desk.simulation.interlocking import Interlocking, Request
from desk.simulation.ledger import Ledger
from desk.simulation.outcome import Outcome, judge_of_whole_day
from desk.simulation.roster import Roster, only_of
from desk.simulation.stock_resorts import reserves_due, stock_resort
from railway.clock import FURTHER_NOTICE
from railway.judging.judge import Judge
from railway.running.situation import Situation

# Any later time is that of a move which waits until further notice.
_FAR_OFF = FURTHER_NOTICE // 2


class Simulation:
    """The desk hears of an incident only at its time, and a dispatcher sees only the desk.

    With no dispatcher, trains follow whatever orders are recorded on the desk from outside.
    """

    def __init__(
        self,
        desk: Desk,
        incidents: Iterable[Incident],
        dispatcher: Dispatcher | None = None,
        patience: int = 0,
    ) -> None:
        self.desk = desk
        self._incidents = deque(sorted(incidents, key=lambda incident: incident.time))
        self._dispatcher = dispatcher
        self._patience = patience
        self._roster = Roster(desk.station)
        self._wake: int | None = self.now
        self._heard = len(desk.log.entries)
        # A dispatcher looks often enough to miss no order between its falling due and its deadline.
        self._next_round = self.now if dispatcher else math.inf
        # Whether the plan needs looking at sooner, and the refusals that it has been looked at for.
        self._is_stale = True
        self._refusals: set[Request] = set()

    @property
    def now(self) -> int:
        assert self.desk.situation.now is not None
        return self.desk.situation.now

    @property
    def finished(self) -> bool:
        """Every train has left and cleared the station."""
        return self._wake is None

    def run_until(self, time: float = math.inf) -> None:
        """Let everything happen up to and at this time, or until the last train has gone."""
        while not self.finished and self._next_wake() <= time:
            self._wake_up()
        if not self.finished:
            self.desk.set_clock(int(time))

    def step(self) -> None:
        """Run to the next moment at which anything happens."""
        entries = len(self.desk.log.entries)
        while not self.finished and len(self.desk.log.entries) == entries:
            self._wake_up()

    def _next_wake(self) -> int:
        """An order from outside may let a train go at once."""
        assert self._wake is not None
        return self._wake if len(self.desk.log.entries) == self._heard else self.now

    def _wake_up(self) -> None:
        self.desk.set_clock(self._next_wake())
        self._break_news()
        box = self._look()
        while self._act(box):
            box = self._look()
        self._heard = len(self.desk.log.entries)
        self._wake = self._next_change(box)
        assert self._wake is not None or not box.requests, "trains are left waiting for nothing"

    def _look(self) -> Interlocking:
        near = self._roster.near(self.desk.situation)
        return Interlocking(only_of(self.desk.situation, near), near)

    def _break_news(self) -> None:
        while self._incidents and self._incidents[0].time <= self.now:
            news = self._incidents.popleft().news
            if why_impossible(self.desk.situation, news) is None:
                self.desk.record(news)
                # News of a train that is still far off can wait for the next round.
                self._is_stale |= not isinstance(news, DelayReported) or (
                    news.train in self._roster.near(self.desk.situation)
                )

    def _act(self, box: Interlocking) -> bool:
        """Do one thing, if there is anything to do now."""
        # Between rounds, a plan is looked at only when a train is about to move.
        is_due = any(box.ready_at(each) <= self.now for each in box.requests)
        # Stock that is missing or idle asks for no move, however much it needs a decision.
        is_due = is_due or any(stock.state for stock in box.outlook.stocks)
        if (self._is_stale and is_due) or self.now >= self._next_round:
            self._is_stale = False
            if self._replan():
                return True
        if move := box.next_move():
            self.desk.record(move)
            return True
        if refused := set(box.refused()) - self._refusals:
            self._refusals |= refused
        elif order := self._last_resort(box):
            self.desk.record(order)
        else:
            return False
        self._is_stale = True
        return True

    def _replan(self) -> bool:
        if self._dispatcher is None:
            return False
        situation = self.desk.situation
        in_sight = self._roster.near(situation, self._dispatcher.sight)
        orders = self._dispatcher.orders(only_of(situation, in_sight), in_sight)
        self._next_round = self.now + DUE_NOTICE
        if orders == Amendment():
            return False
        self.desk.record(Accepted(0, (), orders))
        return True

    def _last_resort(self, box: Interlocking) -> Event | None:
        patience = self._patience
        return stock_resort(box, patience) or way_out(box, patience) or self._reopening(box)

    def _reopening(self, box: Interlocking) -> Reopened | None:
        """A closure until further notice lasts until only the trains that it strands are left."""
        closures = [each for each in box.situation.closures if each.end >= FURTHER_NOTICE]
        if closures and (box.requests or box.outlook.kept_out) and self._next_change(box) is None:
            return Reopened(closures[0], self.now)
        return None

    def _next_change(self, box: Interlocking) -> int | None:
        times = [time for time in self._times_of_note(box) if self.now < time < _FAR_OFF]
        if times:
            times.append(self._next_round)
        if self._incidents and (times or box.requests or box.outlook.kept_out):
            times.append(self._incidents[0].time)
        return int(min(times)) if times else None

    def _times_of_note(self, box: Interlocking) -> Iterator[float]:
        yield from box.changes_at()
        yield from (time for time, _ in reserves_due(box))
        yield from (box.ready_at(request) + self._patience for request in box.requests)
        if (due := self._roster.next_due(self.desk.situation)) is not None:
            yield due
        elif not box.requests:
            yield from (call.occupied_until for call in box.calls.values())


class Trial(NamedTuple):
    """A day that has been run, before the judge, with what its orders cost."""

    judge: Judge
    outcome: Outcome


def from_the_beginning(situation: Situation) -> Situation:
    """The same day before any train, with what is reported of it but no orders and no moves."""
    fresh = Situation(
        situation.station,
        reports=situation.reports,
        feed=situation.feed,
        closures=situation.closures,
        observed=True,
    )
    return replace(fresh, now=(Roster(fresh.station).next_due(fresh) or 0) - 1)


def before_first_train(situation: Situation) -> Situation:
    """The beginning of a day that will be priced only as it ends, so short notice is free."""
    station = situation.station
    station = replace(station, settings=replace(station.settings, late_change=0))
    return from_the_beginning(replace(situation, station=station))


def run_to_end(
    start: Situation, incidents: Iterable[Incident], dispatcher: Dispatcher | None
) -> Situation:
    """The day as it was run."""
    return _run(start, incidents, dispatcher).situation


def trial(start: Situation, incidents: Iterable[Incident], dispatcher: Dispatcher | None) -> Trial:
    """Run the day, and make the dispatcher pay for every order that it gave."""
    desk = _run(start, incidents, dispatcher)
    judge = judge_of_whole_day(desk.situation)
    return Trial(judge, Outcome.of(judge, Ledger.of(start, desk.log.in_force)))


def _run(start: Situation, incidents: Iterable[Incident], dispatcher: Dispatcher | None) -> Desk:
    desk = Desk(start)
    Simulation(desk, incidents, dispatcher).run_until()
    return desk
