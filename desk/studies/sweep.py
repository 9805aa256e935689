"""The two experiments of Jánošíková, Bažant and Kavička: one train late, and two at once."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from itertools import combinations
from typing import ClassVar

from desk.advice.proposal import Figures
from desk.day.events import DelayReported
from desk.day.gate import admit
from desk.records.shift import Period
from desk.simulation.repeating import advise_repeatably
from desk.studies.hours import hours_of, judge_of_hours, reports_left_out, typed
from desk.studies.study import Study, Table, Value
from railway.clock import DAY, MINUTE, minutes
from railway.errors import InputError
from railway.running.situation import Situation
from railway.station.stock import stock_of
from railway.station.timetable import Train
from railway.words import later, tr
from solver.search import Status
from solver.station.methods.by_name import Method
from storage import limits

_COLUMNS = {
    "status": later("Status"),
    "cost": later("Cost, min"),
    "track_changes": later("Track changes"),
    "departure_delay_min": later("Departure delay, min"),
    "signal_wait_min": later("At the signal, min"),
    "connections_kept": later("Connections kept"),
    "connections_missed": later("Connections missed"),
}
_WINDOW_STEP = 30 * MINUTE


@dataclass(frozen=True)
class Point:
    """One proposal."""

    status: Status
    figures: Figures
    # Seconds late away, for each train that a late one feeds.
    connecting: dict[str, int]

    def values(self) -> list[Value]:
        figures = self.figures
        return [
            self.status,
            figures.cost,
            figures.track_changes,
            figures.delay_min,
            figures.signal_wait_min,
            figures.connections_kept,
            figures.connections_missed,
        ]


@dataclass(frozen=True)
class Sweep(Study[Point]):
    """One train, late by each of some delays in turn."""

    kind: ClassVar[str] = "sweep"
    result: ClassVar[type[Point]] = Point

    train: str
    delays: tuple[int, ...]
    method: Method = "optimise"
    time_limit: float = 10.0

    @property
    def runs(self) -> int:
        return len(self.delays)

    @property
    def title(self) -> str:
        return tr("{station}: {train} late", station=self.day.title, train=self.train)

    def run(self, number: int) -> Point:
        late = {self.train: self.delays[number]}
        return _propose(self.day.situation(), late, self.method, self.time_limit)

    def findings(self, results: Mapping[int, Point]) -> list[str]:
        if not results:
            return []
        dearest = max(results, key=lambda number: results[number].figures.cost)
        highest = tr(
            "With {method}, the cost is highest at {delay} min late: {cost:.1f} min.",
            method=self.method,
            delay=minutes(self.delays[dearest]),
            cost=results[dearest].figures.cost,
        )
        return [highest, *_stranded(results), *reports_left_out(self.day.situation())]

    def tables(self, results: Mapping[int, Point]) -> list[Table]:
        fed = list(dict.fromkeys(name for point in results.values() for name in point.connecting))
        columns = {"delay_min": tr("Late by, min"), **_columns()}
        columns |= {f"{name} delay_min": tr("{train} late, min", train=name) for name in fed}
        rows = [
            [
                self.delays[number] / MINUTE,
                *point.values(),
                *(point.connecting[name] / MINUTE for name in fed),
            ]
            for number, point in results.items()
        ]
        return [
            Table("sweep", tr("Proposals"), columns, rows, typed(hours_of(self.day.situation())))
        ]


@dataclass(frozen=True)
class Window:
    start: int
    trains: tuple[str, str]


@dataclass(frozen=True)
class Pairs(Study[Point]):
    """In each of some rolling windows, two trains from different sides are late together."""

    kind: ClassVar[str] = "pairs"
    result: ClassVar[type[Point]] = Point

    windows: tuple[Window, ...]
    delay: int = 25 * MINUTE
    method: Method = "optimise"
    time_limit: float = 10.0

    @property
    def runs(self) -> int:
        return len(self.windows)

    @property
    def hours(self) -> str:
        hours = Period(self.windows[0].start, self.windows[-1].start + self.day.horizon)
        return tr("Each window by itself, within {hours}", hours=hours)

    @property
    def title(self) -> str:
        return tr(
            "{station}: two trains {delay} min late",
            station=self.day.title,
            delay=minutes(self.delay),
        )

    def run(self, number: int) -> Point:
        window = self.windows[number]
        situation = replace(self.day.situation(), now=window.start)
        late = dict.fromkeys(window.trains, self.delay)
        return _propose(situation, late, self.method, self.time_limit)

    def findings(self, results: Mapping[int, Point]) -> list[str]:
        if not results:
            return []
        dearest = max(results, key=lambda number: results[number].figures.cost)
        return [
            tr(
                "With {method}, the cost is highest in the window {window}: {cost:.1f} min.",
                method=self.method,
                window=self.span(dearest),
                cost=results[dearest].figures.cost,
            ),
            *_stranded(results),
        ]

    def span(self, number: int) -> str:
        start = self.windows[number].start
        return typed(Period(start, start + self.day.horizon))

    def tables(self, results: Mapping[int, Point]) -> list[Table]:
        columns = {"window": tr("Window"), "first": tr("First train"), "second": tr("Second train")}
        rows = [
            [self.span(number), *self.windows[number].trains, *point.values()]
            for number, point in results.items()
        ]
        return [Table("windows", tr("Proposals"), columns | _columns(), rows)]


def _stranded(results: Mapping[int, Point]) -> Iterator[str]:
    if most := max(point.figures.stranded for point in results.values()):
        yield tr("Trains that a closure stops until further notice are in no figure: {count}.",
                 count=most)  # fmt: skip


def sweepable(situation: Situation, train: str) -> str:
    """The train's name, if it runs and is not recorded as having come."""
    if situation.report(situation.station.train(train).name).cancelled:
        raise InputError(tr("{train} is cancelled", train=train))
    admit(situation, DelayReported(train, 0))
    return train


def holding_pairs(situation: Situation, delay: int) -> Situation:
    """With windows long enough that a pair from their first half is still in them when late."""
    return replace(situation, horizon=max(situation.horizon, situation.horizon // 2 + delay))


def delay_steps(first: int, last: int, step: int) -> tuple[int, ...]:
    """Both ends are included."""
    if step <= 0 or last < first:
        raise InputError(tr("the delays must rise, by a step of at least a second"))
    if max(-first, last) > DAY:
        raise InputError(tr("a delay cannot be longer than a day"))
    steps = range(first, last + 1, step)
    if len(steps) > limits.STUDY_RUNS:
        raise InputError(tr("a study has at most {limit} runs", limit=limits.STUDY_RUNS))
    return tuple(steps)


def rolling_windows(situation: Situation, start: int, end: int) -> tuple[Window, ...]:
    """A window every half hour that fits the period, each with a pair of trains of its own."""
    if end <= start:
        raise InputError(tr("the period must end after it starts"))
    windows: list[Window] = []
    for time in range(start, max(start, end - situation.horizon) + 1, _WINDOW_STEP):
        taken = {name for window in windows for name in window.trains}
        pairs = [p for p in _pairs(situation, time) if taken.isdisjoint(t.name for t in p)]
        if pairs:
            first, second = min(pairs, key=lambda pair: _mildness(situation, *pair))
            windows.append(Window(time, (first.name, second.name)))
    if not windows:
        raise InputError(tr("no two trains arrive from different lines in that period"))
    return tuple(windows)


def _pairs(situation: Situation, start: int) -> Iterator[tuple[Train, Train]]:
    """Arrivals in the first half of the window, so that they are still in it when late."""
    station = situation.station
    arriving = [
        train
        for train in sorted(situation.station.trains, key=lambda train: train.time)
        if train.arrival is not None
        and start + stock_of(station, train.name).entries[train.name].way.running_time
        <= train.arrival
        < start + situation.horizon // 2
        and not situation.report(train.name).cancelled
    ]
    for first, second in combinations(arriving, 2):
        if first.from_line != second.from_line or not first.from_line:
            yield first, second


def _mildness(situation: Situation, first: Train, second: Train) -> tuple[int, float]:
    """The worst pair arrives within the same few minutes, and is the most important."""
    weight = situation.station.weight
    return (second.time - first.time) // (5 * MINUTE), -weight(first) - weight(second)


def _propose(
    situation: Situation, late: Mapping[str, int], method: Method, time_limit: float
) -> Point:
    for train, delay in late.items():
        situation = DelayReported(train, delay).apply(situation)
    advice = advise_repeatably(judge_of_hours(situation), method, time_limit)
    calls = advice.evaluation.calls
    connecting = {
        transfer.connection.connecting: calls[transfer.connection.connecting].departure_delay
        for transfer in advice.evaluation.transfers
        if transfer.connection.feeder in late
    }
    return Point(advice.status, Figures.of(advice.evaluation), connecting)


def _columns() -> dict[str, str]:
    return {name: tr(heading) for name, heading in _COLUMNS.items()}
