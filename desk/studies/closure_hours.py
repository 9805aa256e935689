"""The least harmful hours for a closure: the whole day is planned for each time it might start."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import ClassVar

from desk.advice.proposal import Figures
from desk.day.events import place_name
from desk.records.shift import Period
from desk.simulation.repeating import advise_repeatably
from desk.studies.hours import hours_of, typed
from desk.studies.study import Study, Table, Value
from desk.studies.sweep import Point
from railway.clock import DAY, HOUR, hm
from railway.errors import InputError
from railway.judging.judge import Judge
from railway.running.situation import Closable, Closure
from railway.station.model import Station
from railway.words import listed, tr
from solver.station.methods.by_name import Method

Place = tuple[Closable, str]
"""Something that can be closed: its kind and its name."""


@dataclass(frozen=True)
class ClosureHours(Study[Point]):
    """The first run is the day with nothing closed, and each other has one of the starts."""

    kind: ClassVar[str] = "closure hours"
    result: ClassVar[type[Point]] = Point

    places: tuple[Place, ...]
    length: int
    starts: tuple[int, ...]
    method: Method = "optimise"
    time_limit: float = 20.0

    @property
    def runs(self) -> int:
        return len(self.starts) + 1

    @property
    def title(self) -> str:
        return tr(
            "{station}: when to close {places} for {hours:g} h",
            station=self.day.title, places=place_names(self.places), hours=self.length / HOUR,
        )  # fmt: skip

    def period(self, number: int) -> Period:
        """The hours that a run closes."""
        return Period(self.starts[number - 1], self.starts[number - 1] + self.length)

    def run(self, number: int) -> Point:
        day = self.day.situation()
        periods = round_the_clock(day.station, self.period(number)) if number else []
        closures = [closure for each in periods for closure in closures_of(self.places, each)]
        judge = Judge(replace(day, closures=(*day.closures, *closures)))
        advice = advise_repeatably(judge, self.method, self.time_limit)
        return Point(advice.status, Figures.of(advice.evaluation), {})

    def ranking(self, results: Mapping[int, Point]) -> list[int]:
        """The runs with a closure, least harmful first. No saving makes up for a conflict."""
        return sorted(results.keys() - {0}, key=lambda number: (_harm(results[number]), number))

    def added_cost(self, results: Mapping[int, Point], number: int) -> float | None:
        """In minutes, over the day with nothing closed. None until that has been planned."""
        return results[number].figures.cost - results[0].figures.cost if 0 in results else None

    def findings(self, results: Mapping[int, Point]) -> list[str]:
        if 0 not in results or not (ranking := self.ranking(results)):
            return []
        best, worst = ranking[0], ranking[-1]
        found = [
            tr(
                "Least harmful of the {count} times tried: {best}, which adds {least:.1f} min to"
                " the day's cost. Most harmful: {worst}, with {most:.1f} min.",
                count=len(ranking), best=self.period(best), worst=self.period(worst),
                least=self.added_cost(results, best), most=self.added_cost(results, worst),
            )
        ]  # fmt: skip
        if equals := [n for n in ranking[1:] if _harm(results[n]) == _harm(results[best])]:
            starts = [hm(self.period(number).start) for number in equals]
            found.append(tr("It is no worse to start at {times}.", times=listed(starts, most=12)))
        if results[best].figures.conflicts:
            found.append(tr("At none of them was a plan without conflicts found."))
        if any(point.status != "optimal" for point in results.values()):
            found.append(tr("Some plans are not proved best, so the order may be wrong."))
        return [
            *found,
            tr("Every train runs, and the next day's timetable is taken to be the same."),
        ]

    def tables(self, results: Mapping[int, Point]) -> list[Table]:
        columns = {
            "from": tr("Closed from"),
            "until": tr("Until"),
            "added_cost": tr("Added cost, min"),
            "conflicts": tr("Conflicts"),
            "track_changes": tr("Track changes"),
            "departure_delay_min": tr("Departure delay, min"),
            "signal_wait_min": tr("At the signal, min"),
            "connections_missed": tr("Connections missed"),
            "status": tr("Status"),
        }
        rows = [self._row(results, number) for number in self.ranking(results)]
        hours = typed(hours_of(self.day.situation()))
        return [Table("closure_hours", tr("Least harmful first"), columns, rows, hours)]

    def _row(self, results: Mapping[int, Point], number: int) -> list[Value]:
        period, figures = self.period(number), results[number].figures
        return [
            hm(period.start),
            hm(period.end),
            self.added_cost(results, number),
            figures.conflicts,
            figures.track_changes,
            figures.delay_min,
            figures.signal_wait_min,
            figures.connections_missed,
            results[number].status,
        ]


def _harm(point: Point) -> tuple[int, int, float]:
    return point.figures.conflicts, point.figures.stranded, point.figures.cost


def place_names(places: Sequence[Place]) -> str:
    """`Track 3, Track 4`."""
    return listed([place_name(*place) for place in places], most=4)


def closures_of(places: Sequence[Place], period: Period) -> list[Closure]:
    """One for each place."""
    return [Closure(name, period.start, period.end, kind) for kind, name in places]


def closure_starts(within: Period, length: int) -> tuple[int, ...]:
    """Each hour at which a closure may start and still be over in time; if short, each half."""
    step = HOUR if length > HOUR else HOUR // 2
    last = min(within.end - length, within.start + DAY - step)
    if last < within.start:
        raise InputError(tr("The closure is longer than the hours in which it must lie."))
    return tuple(dict.fromkeys((*range(within.start, last, step), last)))


def round_the_clock(station: Station, period: Period) -> list[Period]:
    """The hours of this timetable that a period takes, if every day has the same trains.

    Otherwise a night closure would seem harmless for missing the next morning's trains.
    """
    last = max((train.last_time for train in station.trains), default=0)
    first = max(0, last - DAY)
    start = first + (period.start - first) % DAY
    end = start + period.end - period.start
    return [Period(start, end), *([Period(first, end - DAY)] if end - DAY > first else [])]
