"""Putting one day's trains, times and decisions into the terms of another day."""

import re
from collections.abc import Collection, Iterable
from dataclasses import dataclass, field, replace
from itertools import count

from desk.day.steps import Step
from railway.clock import DAY, FURTHER_NOTICE, HOUR
from railway.matching.identities import Identities
from railway.matching.references import CARRIED, PlannedCall, TripReference
from railway.running.plan import Choice
from railway.running.situation import Actual, Closure, Report
from railway.station.infrastructure import Track
from railway.station.model import Station
from railway.station.timetable import Connection, Train, TrainPair

_DAY_MARK = re.compile(r"(.*?)(?: \(([+-][0-9]+)d\))?")
# By this time of the morning, any change of the clocks is over.
_CLOCKS_CHANGED = 3 * HOUR
_NAMING_TRAINS = "hold", "drop", "form", "no stock", "spare", "entry", "departure"


@dataclass
class Rebasing:
    """`seconds` lie between the starts of the two days: not always 24 hours for each of `days`.

    Both are below 0 where the new day is the earlier.
    """

    old: Station
    new: Station
    days: int
    seconds: int
    # The new name of each train that is carried over.
    names: dict[str, str] = field(default_factory=dict)

    def twins(self) -> dict[str, str]:
        """The trains that both timetables have, as they do one at 24:20, with their new names."""
        new = {_run(trip): train.name for train, trip in self.new.derived(Identities).calls}
        runs = (
            (train, _run(trip, self.days)) for train, trip in self.old.derived(Identities).calls
        )
        taken = {new[run]: train.name for train, run in runs if run in new}
        # Where one timetable runs again, its night before may have other trips for the same trains.
        by_time = {(number_of(train.name), train.time): train.name for train in self.new.trains}
        matched = set(taken.values())
        for train in self.old.trains:
            twin = by_time.get((number_of(train.name), train.time - self.days * DAY))
            if twin and train.name not in matched:
                taken.setdefault(twin, train.name)
        return {old: name for name, old in taken.items()}

    def name_apart(self, trains: Collection[str]) -> None:
        """Where the number runs again, yesterday's is `101 (-1d)`, as in an import."""
        self.names = self.twins()
        taken = set(self.new.train_by_name)
        for name in sorted(set(trains) - self.names.keys()):
            parts = _DAY_MARK.fullmatch(name)
            assert parts is not None
            marked = (
                f"{parts[1]} ({n:+}d)" for n in count(int(parts[2] or 0) - self.days, -self.days)
            )
            is_free = name not in taken and not parts[2]
            self.names[name] = name if is_free else next(n for n in marked if n not in taken)
            taken.add(self.names[name])

    def time(self, time: int | None) -> int | None:
        return time if time is None or time >= FURTHER_NOTICE else time - self.seconds

    def train(self, train: Train) -> Train:
        name, ids = self.names[train.name], self.old.derived(Identities)
        twin = self.new.train_by_name.get(name)
        # Its stock may have work in the new day that the old one did not know of.
        onward = self._known(train.continues_as) or (twin.continues_as if twin else ())
        trips = (self._trip(trip, train) for each, trip in ids.calls if each is train)
        return replace(
            train,
            name=name,
            arrival=self.time(train.arrival),
            departure=self.time(train.departure),
            continues_as=onward,
            trips=tuple(map(str, trips)),
        )

    def connections(self) -> dict[TrainPair, Connection]:
        """Those between trains that are carried over, by their old names."""
        return {
            c.pair: replace(c, feeder=self.names[c.feeder], connecting=self.names[c.connecting])
            for c in self.old.connections
            if c.feeder in self.names and c.connecting in self.names
        }

    def tracks(self, used: Collection[str | None]) -> tuple[Track, ...]:
        """Those of the carried trains, and of these names, that the new day lacks."""
        names = {*used, *(self.old.train(name).track for name in self.names)}
        names |= {track.part_of for track in self.old.tracks if track.name in names}
        lacking = names - self.new.track_by_name.keys()
        return tuple(track for track in self.old.tracks if track.name in lacking)

    def closure(self, closure: Closure) -> Closure:
        return replace(closure, start=self._typed(closure.start), end=self._typed(closure.end))

    def report(self, report: Report) -> Report:
        return replace(
            report,
            empty_since=self.time(report.empty_since),
            formed_from=report.formed_from and self._known(report.formed_from),
            given_at=self.time(report.given_at),
        )

    def actual(self, actual: Actual) -> Actual:
        return Actual(self.time(actual.entry), self.time(actual.departure))

    def choice(self, choice: Choice) -> Choice:
        return replace(
            choice,
            entry=self.time(choice.entry),
            departure=self.time(choice.departure),
            queues_from=self.time(choice.queues_from),
            on_line_from=self.time(choice.on_line_from),
            staged=self.time(choice.staged),
            formed_from=choice.formed_from and self._known(choice.formed_from),
            barred=self._known(choice.barred),
        )

    def step(self, step: Step) -> Step:
        step = replace(step, train=self.names[step.train], time=self.time(step.time or None) or 0)
        if step.kind in _NAMING_TRAINS:
            return replace(step, old=self._renamed(step.old), new=self._renamed(step.new))
        return step

    def _typed(self, time: int) -> int:
        """Who closes a track until eight tomorrow means eight by tomorrow's clocks."""
        by_the_face = time - self.days * DAY
        if time >= FURTHER_NOTICE:
            return time
        return by_the_face if by_the_face >= _CLOCKS_CHANGED else time - self.seconds

    def _known(self, trains: Iterable[str]) -> tuple[str, ...]:
        return tuple(self.names[name] for name in trains if name in self.names)

    def _renamed(self, trains: str) -> str:
        return ", ".join(self.names.get(name, name) for name in trains.split(", "))

    def _trip(self, trip: TripReference, train: Train) -> TripReference:
        return trip._replace(
            call=self._call(trip.call),
            earlier=tuple(map(self._call, trip.earlier)),
            later=tuple(map(self._call, trip.later)),
            day=trip.day - self.days,
            shift=trip.shift - self.seconds,
            kind=trip.kind if train.trips else CARRIED,
        )

    def _call(self, call: PlannedCall) -> PlannedCall:
        return call._replace(arrival=self.time(call.arrival), departure=self.time(call.departure))


def number_of(train: str) -> str:
    """A train's name without the mark of another day."""
    parts = _DAY_MARK.fullmatch(train)
    return parts[1] if parts else train


def _run(trip: TripReference, days_ago: int = 0) -> tuple[str, int, int]:
    """One call of one trip on one date, by the time that its own timetable gives it."""
    return trip.trip, trip.day - days_ago, trip.call.time - trip.shift
