"""A station, and one day at it, for a program to drive."""

import os
from pathlib import Path
from typing import Literal

from desk.advice.pending import Carried
from desk.advice.proposal import consult, proposal_from
from desk.advice.steadying import held_steady
from desk.api.events import (
    Arrival,
    Cut,
    Delay,
    Departure,
    Order,
    ShortTurn,
)
from desk.api.recording import event_for, withdrawal_of
from desk.api.results import (
    Proposal,
    ShuntMove,
    calls_of,
    card_of,
    connections_of,
)
from desk.api.values import as_time, checked
from desk.day.desk import Desk
from desk.simulation.repeating import advise_repeatably
from railway.errors import InputError, PerronError
from railway.running.situation import Situation
from solver.search import Budget, Limits
from solver.station.methods.by_name import METHODS
from solver.station.methods.spread import with_room_for_errors
from storage.places import path_or_example
from storage.station import read
from storage.tables import cells


class Station:
    """A station's tables, read and checked. Made by `load_station`."""

    def __init__(self, path: str | os.PathLike[str]) -> None:
        self._station, faults = read.load_station(path_or_example(Path(path)))
        self.name = self._station.settings.name
        self.tracks = tuple(self._station.track_by_name)
        self.trains = tuple(self._station.train_by_name)
        self.warnings = tuple(map(str, faults))

    def __repr__(self) -> str:
        return f"<Station {self.name}: {len(self.tracks)} tracks, {len(self.trains)} trains>"


def load_station(path: str | os.PathLike[str]) -> Station:
    """Read a folder of CSV files or an .xlsx workbook, or an example such as `praha`."""
    return Station(path)


class Day:
    """One day at a station, in memory. With no time set, the whole day is planned."""

    def __init__(
        self, station: Station, *, now: int | str | None = None, horizon_min: float = 120
    ) -> None:
        if not isinstance(station, Station):
            raise TypeError(f"{station!r} is not a Station: make one with load_station")
        horizon = checked(cells.duration, horizon_min)
        self._desk = Desk(Situation(station._station, horizon=horizon))
        self._latest: Proposal | None = None
        self.set_time(now)

    @property
    def now(self) -> int | None:
        return self._desk.situation.now

    def set_time(self, now: int | str | None) -> None:
        """What is past the signal by then keeps its track."""
        self._desk.set_clock(None if now is None else as_time(now))

    def apply(self, event: Delay | Arrival | Departure | Cut | Order) -> None:
        """An event that is refused with `InputError` changes nothing."""
        self._desk.record(event_for(self._desk.judge, event))

    def withdraw(self, event: Cut | Order) -> None:
        """The train runs after all, the place is open from now on, or the train is free again."""
        self._desk.record(withdrawal_of(self._desk.judge, event))

    def propose(
        self,
        *,
        method: Literal["optimise", "published", "rules", "patient"] = "optimise",
        time_limit: float = 10,
        repeatable: bool = False,
    ) -> Proposal:
        """A plan for the day as it stands. It changes nothing until it is accepted."""
        if method not in METHODS:
            raise InputError(f"there is no method {method!r}; choose from {', '.join(METHODS)}")
        desk, seconds = self._desk, checked(cells.number, time_limit)
        budget = Budget(Limits(seconds))
        judge, pending = desk.judge, desk.last_plan(method)
        again = pending is not None and pending.judge is judge
        if repeatable:
            advice = with_room_for_errors(judge, advise_repeatably(judge, method, seconds))
            advice = (
                held_steady(Carried(judge, pending), advice, again=again) if pending else advice
            )
        else:
            advice = consult(judge, method, budget, pending=pending, again=again)
        # Savings and chances are no part of the answer, so no time is spent on them.
        explained = proposal_from(judge, advice, Budget(Limits(0)), desk.order_book.waits())
        desk.offer(explained, desk.basis)
        self._latest = Proposal(
            status=advice.status,
            cost=advice.evaluation.cost,
            bound=advice.bound,
            trains=calls_of(advice.evaluation),
            connections=connections_of(advice.evaluation),
            changes=tuple(str(step) for change in explained.changes for step in change.in_full),
            cards=tuple(card_of(change, self.now) for change in explained.changes if change.steps),
            notes=explained.notes,
            shunts=tuple(ShuntMove(**each._asdict()) for each in advice.evaluation.window_shunts),
            short_turns=tuple(ShortTurn(t.arriving, t.departing) for t in explained.short_turns),
        )
        return self._latest

    def accept(self, proposal: Proposal, *, due_only: bool = False) -> None:
        """Make it the plan in force, or with `due_only` the part that cannot wait for news.

        One that an event has overtaken raises `PerronError`.
        """
        if self._latest is None or proposal is not self._latest:
            raise PerronError("Only this day's newest proposal can be accepted.")
        if proposal.status == "infeasible":
            raise PerronError("An infeasible proposal cannot be accepted.")
        if due_only:
            self._desk.accept_due()
        else:
            self._desk.accept()
