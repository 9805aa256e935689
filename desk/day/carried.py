"""The events that join two days: tomorrow's first trains, and what yesterday left unfinished."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import ClassVar

from desk.day.events import Amendment, Closed, Event
from desk.day.steps import Step
from railway.running.plan import Choice
from railway.running.situation import Actual, Closure, Report, Situation
from railway.station.infrastructure import Track
from railway.station.timetable import Connection, Train
from railway.words import listed, tr


@dataclass(frozen=True)
class LookedAhead(Event):
    """The next day's first trains, so that the window does not end at midnight."""

    undoable: ClassVar[bool] = False
    # Each takes the place of the timetable's train of its name, if there is one.
    trains: tuple[Train, ...]
    tracks: tuple[Track, ...] = ()
    connections: tuple[Connection, ...] = ()

    def apply(self, situation: Situation) -> Situation:
        station = situation.station
        trains = {train.name: train for train in (*station.trains, *self.trains)}
        connections = {each.pair: each for each in (*station.connections, *self.connections)}
        station = replace(
            station,
            trains=tuple(trains.values()),
            tracks=station.tracks + self.tracks,
            connections=tuple(connections.values()),
        )
        return replace(situation, station=station)

    def describe(self) -> str:
        names = listed([train.name for train in self.trains])
        return tr("The next day's first trains: {trains}", trains=names)


@dataclass(frozen=True)
class CarriedOver(Event):
    """All is in the new day's names and times, so what happened yesterday has a time below 0."""

    undoable: ClassVar[bool] = False
    closures: tuple[Closure, ...] = ()
    # Each takes the place of the timetable's train of its name, if there is one.
    trains: tuple[Train, ...] = ()
    tracks: tuple[Track, ...] = ()
    connections: tuple[Connection, ...] = ()
    reports: Mapping[str, Report] = field(default_factory=dict)
    feed: Mapping[str, Report] = field(default_factory=dict)
    actuals: Mapping[str, Actual] = field(default_factory=dict)
    presumed: Mapping[str, Actual] = field(default_factory=dict)
    amendment: Amendment = field(default_factory=Amendment)
    fixed: Mapping[str, Choice] = field(default_factory=dict)
    # Feeder, connecting train, and whether that is held.
    verdicts: tuple[tuple[str, str, bool], ...] = ()
    # The orders given to these trains, oldest first.
    steps: tuple[Step, ...] = ()

    def apply(self, situation: Situation) -> Situation:
        return replace(
            LookedAhead(self.trains, self.tracks, self.connections).apply(situation),
            closures=self.closures,
            reports=self.reports,
            feed=self.feed,
            actuals=self.actuals,
            presumed=self.presumed,
            agreed=self.amendment.applied_to(situation.agreed),
            fixed=self.fixed,
            verdicts={(feeder, train): hold for feeder, train, hold in self.verdicts},
        )

    def describe(self) -> str:
        parts = [Closed(closure).describe() for closure in self.closures]
        parts += [listed([train.name for train in self.trains])] if self.trains else []
        return tr("Carried over: {what}", what="; ".join(parts))
