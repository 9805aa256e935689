"""The events of a day, whose state is their fold. Those that decide its plan are in `rulings`.

Events are stored as JSON under their class's name. Those names and their fields are part of the
database format: add to them, with defaults, but never rename or remove.
"""

from abc import ABC, abstractmethod
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from typing import ClassVar

from railway.clock import FURTHER_NOTICE, hm, minutes
from railway.running.plan import NO_CHOICE, Choice, Plan
from railway.running.situation import Actual, Closure, Report, Situation
from railway.station.infrastructure import Track
from railway.station.timetable import Train, TrainPair
from railway.words import tr
from storage.station.read import read_station
from storage.tables.sheet import Sheet

KINDS: dict[str, type["Event"]] = {}


class Event(ABC):
    """Something that happened or was decided. Whether it can be true is for the gate to say."""

    # What the railway itself reports is not the dispatcher's to take back.
    undoable: ClassVar[bool] = True
    # A proposal made before it no longer answers the day.
    overtakes: ClassVar[bool] = True

    def __init_subclass__(cls) -> None:
        KINDS[cls.__name__] = cls

    @abstractmethod
    def apply(self, situation: Situation) -> Situation: ...

    @abstractmethod
    def describe(self) -> str: ...


@dataclass(frozen=True)
class Amendment:
    """The difference between two plans."""

    choices: Mapping[str, Choice] = field(default_factory=dict)
    dropped: tuple[TrainPair, ...] = ()
    restored: tuple[TrainPair, ...] = ()

    @classmethod
    def between(cls, old: Plan, new: Plan) -> "Amendment":
        names = dict.fromkeys((*old.choices, *new.choices))
        return cls(
            {name: new.choice(name) for name in names if old.choice(name) != new.choice(name)},
            tuple(sorted(new.dropped - old.dropped)),
            tuple(sorted(old.dropped - new.dropped)),
        )

    @classmethod
    def joined(cls, amendments: Iterable["Amendment"]) -> "Amendment":
        """One that does what these do, each to trains of its own."""
        parts = list(amendments)
        return cls(
            {name: choice for part in parts for name, choice in part.choices.items()},
            tuple(pair for part in parts for pair in part.dropped),
            tuple(pair for part in parts for pair in part.restored),
        )

    def applied_to(self, plan: Plan) -> Plan:
        dropped = plan.dropped.union(self.dropped).difference(self.restored)
        return Plan(plan.choices, dropped).with_choices(self.choices)


@dataclass(frozen=True)
class DelayReported(Event):
    """The latest estimate for a train, which replaces any earlier one."""

    train: str
    seconds: int
    # The train is kept at the platform; otherwise it is late reaching the station.
    at_departure: bool = False
    cause: str = ""

    def apply(self, situation: Situation) -> Situation:
        known = replace(situation.report(self.train), cancelled=False)
        if self.at_departure:
            report = replace(known, departure_delay=self.seconds)
        else:
            typed = situation.reports.get(self.train, Report())
            report = replace(known, delay=self.seconds, departure_delay=typed.departure_delay)
        return replace(situation, reports={**situation.reports, self.train: report})

    def describe(self) -> str:
        words = {"train": self.train, "minutes": minutes(self.seconds)}
        if self.at_departure:
            late = tr("{train} leaves {minutes} min late", **words)
        else:
            late = tr("{train} is {minutes} min late", **words)
        return f"{late} ({self.cause})" if self.cause else late


@dataclass(frozen=True)
class TrainCancelled(Event):
    """A train does not run, or runs after all."""

    train: str
    cancelled: bool = True
    # Since when the stock of a starting train has stood at the platform.
    empty_since: int | None = None
    amendment: Amendment = field(default_factory=Amendment)

    def apply(self, situation: Situation) -> Situation:
        known = situation.report(self.train)
        report = replace(known, cancelled=self.cancelled, empty_since=self.empty_since)
        reports = {**situation.reports, self.train: report}
        return replace(
            situation, reports=reports, agreed=self.amendment.applied_to(situation.agreed)
        )

    def describe(self) -> str:
        if self.cancelled:
            return tr("{train} is cancelled", train=self.train)
        return tr("{train} runs again", train=self.train)


@dataclass(frozen=True)
class ReportWithdrawn(Event):
    """The dispatcher hands a train back to the feed, or to the timetable."""

    train: str

    def apply(self, situation: Situation) -> Situation:
        reports = {name: r for name, r in situation.reports.items() if name != self.train}
        return replace(situation, reports=reports)

    def describe(self) -> str:
        return tr("The report on {train} is withdrawn", train=self.train)


@dataclass(frozen=True)
class FeedRead(Event):
    """The reports that differ from the feed's last."""

    undoable: ClassVar[bool] = False
    reports: Mapping[str, Report]
    # Those that the feed names and the timetable lacks, for this day only.
    trains: tuple[Train, ...] = ()
    tracks: tuple[Track, ...] = ()

    def apply(self, situation: Situation) -> Situation:
        station = situation.station
        trains = tuple(t for t in self.trains if t.name not in station.train_by_name)
        tracks = tuple(t for t in self.tracks if t.name not in station.track_by_name)
        if trains or tracks:
            station = replace(
                station, trains=station.trains + trains, tracks=station.tracks + tracks
            )
        return replace(situation, station=station, feed={**situation.feed, **self.reports})

    def describe(self) -> str:
        return tr("The feed reports on {trains}", trains=", ".join(self.reports))


@dataclass(frozen=True)
class Closed(Event):
    """A place goes out of use."""

    closure: Closure

    def apply(self, situation: Situation) -> Situation:
        return replace(situation, closures=(*situation.closures, self.closure))

    def describe(self) -> str:
        closure = self.closure
        words = {"place": place_name(closure.kind, closure.resource), "start": hm(closure.start)}
        if closure.end >= FURTHER_NOTICE:
            closed = tr("{place} is closed from {start} until further notice", **words)
        else:
            closed = tr("{place} is closed from {start} to {end}", end=hm(closure.end), **words)
        return tr("{closed}, with its train trapped", closed=closed) if closure.traps else closed


@dataclass(frozen=True)
class Reopened(Event):
    """A closure is lifted."""

    closure: Closure
    # What had passed of the closure by then still stands.
    time: int | None = None

    def apply(self, situation: Situation) -> Situation:
        closures = tuple(other for other in situation.closures if other != self.closure)
        if self.time is not None and self.time > self.closure.start:
            closures += (replace(self.closure, end=min(self.time, self.closure.end)),)
        agreed = situation.agreed
        if self.closure.end >= FURTHER_NOTICE:
            agreed = agreed.with_choices({n: self._let_go(c) for n, c in agreed.choices.items()})
        return replace(situation, closures=closures, agreed=agreed)

    def _let_go(self, choice: Choice) -> Choice:
        """A train that was to wait until further notice may go from now."""
        for outbound in (False, True):
            if (choice.time(outbound=outbound) or 0) >= FURTHER_NOTICE:
                choice = choice.at(self.time, outbound=outbound)
        return choice

    def describe(self) -> str:
        place = place_name(self.closure.kind, self.closure.resource)
        return tr("{place} is open again", place=place)


def place_name(kind: str, name: str) -> str:
    """A section, a line, a siding, or else a track."""
    match kind:
        case "section":
            return tr("Section {name}", name=name)
        case "line":
            return tr("Line {name}", name=name)
        case "siding":
            return tr("Siding {name}", name=name)
    return tr("Track {name}", name=name)


@dataclass(frozen=True)
class TrainAdded(Event):
    """An extra train, for this day only."""

    train: Train

    def apply(self, situation: Situation) -> Situation:
        station = replace(situation.station, trains=(*situation.station.trains, self.train))
        return replace(situation, station=station)

    def describe(self) -> str:
        return tr("Extra train {train} at {time}", train=self.train.name, time=hm(self.train.time))


@dataclass(frozen=True)
class StationRevised(Event):
    """From here on the day runs on other tables. Decisions that they void are dropped."""

    tables: Mapping[str, Sheet]

    def apply(self, situation: Situation) -> Situation:
        station, _ = read_station(self.tables)
        trains, tracks = station.train_by_name, {None, *station.track_by_name}

        def valid(choices: Mapping[str, Choice]) -> dict[str, Choice]:
            return {name: c for name, c in choices.items() if name in trains and c.track in tracks}

        return replace(
            situation,
            station=station,
            agreed=replace(situation.agreed, choices=valid(situation.agreed.choices)),
            fixed=valid(situation.fixed),
            feed={
                name: report if report.track in tracks else replace(report, track=None)
                for name, report in situation.feed.items()
            },
        )

    def describe(self) -> str:
        return tr("The station's tables are revised")


@dataclass(frozen=True)
class TrainMoved(Event):
    """A train was seen to pass the signal towards a track, or to leave."""

    train: str
    entry: int | None = None
    departure: int | None = None
    track: str | None = None
    # The trains of its stock, where another track was planned or fixed for them.
    retracked: tuple[str, ...] = ()

    def apply(self, situation: Situation) -> Situation:
        known = situation.actuals.get(self.train, Actual())
        actual = Actual(
            known.entry if self.entry is None else self.entry,
            known.departure if self.departure is None else self.departure,
        )
        agreed, fixed = situation.agreed, dict(situation.fixed)
        for name in self.retracked or (self.train,) if self.track else ():
            agreed = agreed.with_choices({name: replace(agreed.choice(name), track=self.track)})
        for name in fixed.keys() & self.retracked:
            if (rest := replace(fixed.pop(name), track=None, routed=False)) != NO_CHOICE:
                fixed[name] = rest
        actuals = {**situation.actuals, self.train: actual}
        return replace(situation, actuals=actuals, agreed=agreed, fixed=fixed)

    def describe(self) -> str:
        if self.departure is not None:
            moved = tr("{train} left at {time}", train=self.train, time=hm(self.departure))
        else:
            words = {"train": self.train, "time": hm(self.entry or 0)}
            moved = tr("{train} passed the signal at {time}", **words)
        if self.retracked:
            return tr("{moved}, on track {track}", moved=moved, track=self.track)
        return moved


@dataclass(frozen=True)
class Undone(Event):
    """An earlier entry is taken back, or with `redone` restored. The log keeps both."""

    undoable: ClassVar[bool] = False
    number: int
    redone: bool = False

    def apply(self, situation: Situation) -> Situation:
        return situation

    def describe(self) -> str:
        if self.redone:
            return tr("Entry {number} is redone", number=self.number)
        return tr("Entry {number} is undone", number=self.number)
