"""Many days with random delays, alone or against another method or the normal day."""

from collections import Counter
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from statistics import fmean
from typing import Any, ClassVar

from desk.simulation.blame import Blame, blame
from desk.simulation.delays import Lateness, random_incidents
from desk.simulation.dispatcher import Dispatcher
from desk.simulation.outcome import Outcome
from desk.simulation.simulator import Trial, from_the_beginning, trial
from desk.studies.hours import hours_text, over, timetable_hours, typed
from desk.studies.intervals import Interval, difference_interval, mean_interval, saving_interval
from desk.studies.snapshot import Snapshot
from desk.studies.study import Study, Table, Value
from railway.clock import HOUR, MINUTE
from railway.judging.judge import Judge
from railway.words import later, tr
from solver.station.methods.by_name import Method

FIGURES = {
    "cost": later("Cost, min"),
    "primary_delay_min": later("Primary delay, min"),
    "knock_on_delay_min": later("Knock-on delay, min"),
    "signal_wait_min": later("At the signal, min"),
    "track_changes": later("Track changes"),
    "connections_kept": later("Connections kept"),
    "connections_missed": later("Connections missed"),
    "due_connections_missed": later("Due connections missed"),
    "trains_moved": later("Trains moved"),
    "trains_moved_again": later("Moved again"),
}
_WORST = 10


@dataclass(frozen=True)
class Day:
    """One simulated day, with the outcome that it is compared with if there is one."""

    outcome: Outcome
    blame: Blame
    # Seconds for which each track was held, by the hour of the service day.
    use: dict[str, dict[int, int]]
    # The same day under the method compared with, or as a normal day.
    baseline: Outcome | None = None


@dataclass(frozen=True)
class TrackUse:
    """The share of each hour for which each track is held."""

    tracks: list[str]
    hours: range
    shares: list[list[float]]


@dataclass(frozen=True)
class Days(Study[Day]):
    """The study: which station, delays and methods."""

    kind: ClassVar[str] = "days"
    result: ClassVar[type[Day]] = Day

    lateness: dict[str, Lateness]
    days: int
    seed: int = 0
    method: Method = "optimise"
    against: Method | None = None
    # In place of another method: the day without its works, under the same one.
    normal: Snapshot | None = None

    @property
    def runs(self) -> int:
        return self.days

    @property
    def title(self) -> str:
        words = {"station": self.day.title, "method": self.method, "seed": self.seed}
        if self.normal:
            return tr("{station}: simulated against the normal day, seed {seed}", **words)
        return tr("{station}: simulated days with {method}, seed {seed}", **words)

    @property
    def hours(self) -> str:
        return hours_text(over(self.day.situation(), None))

    @property
    def sides(self) -> list[str]:
        """The name of what is simulated, and then of whatever it is compared with."""
        if self.normal:
            return [tr("This branch"), tr("Normal day")]
        return [self.method, self.against] if self.against else [self.method]

    def run(self, number: int) -> Day:
        judge, outcome = self._run_day(self.day, self.method, number)
        baseline = None
        if self.normal or self.against:
            other = self._run_day(self.normal or self.day, self.against or self.method, number)
            baseline = other.outcome
        return Day(outcome, blame(judge), _use(judge), baseline)

    def findings(self, results: Mapping[int, Day]) -> list[str]:
        if not results:
            return []
        cost = mean_interval([day.outcome.cost for day in results.values()])
        found = [tr("Cost of a day in minutes: {cost}.", cost=_stated(cost))]
        if self.normal:
            found += _against_normal(results)
        elif saved := saving(results):
            found.append(
                tr(
                    "Saved by {method} against {other}, with the same delays: {share}.",
                    method=self.method, other=self.against, share=_stated(saved, 100, "%"),
                )
            )  # fmt: skip
        return [*found, tr("Costs leave out the delay that each train would have had alone.")]

    def tables(self, results: Mapping[int, Day]) -> list[Table]:
        trains = _worst([day.blame.trains for day in results.values()])
        tracks = _worst([day.blame.tracks for day in results.values()])
        caused = {"knock_on_delay_min": tr("Knock-on delay caused, min a day")}
        by_train, by_track = {"train": tr("Train"), **caused}, {"track": tr("Track"), **caused}
        return [
            self._days(results),
            *([_differences(results)] if self.normal else []),
            self._means(results),
            Table("trains", tr("Trains that cause most delay"), by_train, trains),
            Table("tracks", tr("Tracks that cause most delay"), by_track, tracks),
            _use_table(track_use(results)),
            self._lateness(),
        ]

    def _run_day(self, day: Snapshot, method: Method, number: int) -> Trial:
        start = from_the_beginning(day.situation())
        incidents = random_incidents(start, self.lateness, self.seed, number)
        return trial(start, incidents, Dispatcher(method))

    def _days(self, results: Mapping[int, Day]) -> Table:
        columns = {"day": tr("Day"), **{name: tr(heading) for name, heading in FIGURES.items()}}
        if self.normal:
            columns["cost_against"] = tr("Cost of the normal day, min")
        elif self.against:
            columns["cost_against"] = tr("Cost with {method}, min", method=self.against)
        rows = [
            [
                number + 1,
                *(getattr(day.outcome, name) for name in FIGURES),
                *([day.baseline.cost] if day.baseline else []),
            ]
            for number, day in results.items()
        ]
        hours = typed(timetable_hours(self.day.situation().station))
        return Table("days", tr("Days"), columns, rows, hours)

    def _means(self, results: Mapping[int, Day]) -> Table:
        sides = dict(zip(self.sides, outcomes(results), strict=False))
        columns = {
            "figure": tr("Per day"),
            "method": tr("Day or branch") if self.normal else tr("Method"),
            "mean": tr("Mean"),
            "low": tr("95% from"),
            "high": tr("95% to"),
        }
        rows = [
            [tr(heading), side, *mean_interval(_each(name, days))]
            for name, heading in FIGURES.items()
            for side, days in sides.items()
            if days and None not in _each(name, days)
        ]
        return Table("means", tr("Means"), columns, rows)

    def _lateness(self) -> Table:
        columns = {
            "category": tr("Category"),
            "late_percent": tr("Trains late, %"),
            "mean_delay_min": tr("Mean delay of those, min"),
        }
        rows = [(name, 100.0 * v.share, v.mean / MINUTE) for name, v in self.lateness.items()]
        return Table("lateness", tr("Delays assumed"), columns, rows)


def outcomes(results: Mapping[int, Day]) -> tuple[list[Outcome], list[Outcome]]:
    """Of each day, and of each that it is compared with."""
    days = results.values()
    return [day.outcome for day in days], [day.baseline for day in days if day.baseline]


def saving(results: Mapping[int, Day]) -> Interval | None:
    """Against the other method, with its interval. None where there is no other."""
    pairs = [(day.outcome.cost, day.baseline.cost) for day in results.values() if day.baseline]
    return saving_interval([a for a, _ in pairs], [b for _, b in pairs]) if pairs else None


def track_use(results: Mapping[int, Day]) -> TrackUse:
    """How much each track is occupied in each hour."""
    days = [day.use for day in results.values()]
    tracks = list(days[0]) if days else []
    used = [hour for day in days for by_hour in day.values() for hour in by_hour]
    hours = range(min(used, default=0), max(used, default=-1) + 1)
    shares = [
        [sum(day[track].get(hour, 0) for day in days) / (len(days) * HOUR) for hour in hours]
        for track in tracks
    ]
    return TrackUse(tracks, hours, shares)


def _each(figure: str, days: Iterable[Outcome]) -> list[Any]:
    return [getattr(day, figure) for day in days]


def _more(figure: str, results: Mapping[int, Day]) -> Interval:
    return difference_interval(*(_each(figure, days) for days in outcomes(results)))


def _against_normal(results: Mapping[int, Day]) -> list[str]:
    more = (_more(name, results) for name in ("cost", "knock_on_delay_min"))
    cost, delay = map(_stated, more)
    return [
        tr(
            "Minutes more than on the normal day with the same delays: cost {cost}, knock-on delay"
            " {delay}.",
            cost=cost, delay=delay,
        ),
        tr(
            "The branch's platform plan counts as published, so only further changes are priced."
            " Cancelled trains cost nothing."
        ),
    ]  # fmt: skip


def _differences(results: Mapping[int, Day]) -> Table:
    columns = {
        "figure": tr("Per day"),
        "mean": tr("This branch"),
        "normal": tr("Normal day"),
        "difference": tr("Difference"),
        "low": tr("95% from"),
        "high": tr("95% to"),
    }
    rows: list[list[Value]] = [
        [tr(heading), *(fmean(_each(name, d)) for d in outcomes(results)), *_more(name, results)]
        for name, heading in FIGURES.items()
        if results
    ]
    return Table("differences", tr("Against the normal day"), columns, rows)


def _use(judge: Judge) -> dict[str, dict[int, int]]:
    use: dict[str, dict[int, int]] = {track.name: {} for track in judge.station.tracks}
    for stock in judge.outlook.stocks:
        call = judge.in_force.calls[stock.name]
        by_hour, since, until = use[call.track], max(0, call.occupied_from), call.occupied_until
        for hour in range(since // HOUR, -(-until // HOUR)):
            held = min(until, (hour + 1) * HOUR) - max(since, hour * HOUR)
            by_hour[hour] = by_hour.get(hour, 0) + held
    return use


def _use_table(use: TrackUse) -> Table:
    columns = {"track": tr("Track"), **{f"{hour:02}": f"{hour:02}" for hour in use.hours}}
    rows: list[list[Value]] = [
        [track, *(round(100 * share) for share in shares)]
        for track, shares in zip(use.tracks, use.shares, strict=True)
    ]
    return Table("track_use", tr("Track use by hour, %"), columns, rows)


def _worst(days: Iterable[Mapping[str, int]]) -> list[tuple[str, float]]:
    counters = [Counter(day) for day in days]
    total = sum(counters, Counter())
    worst = sorted(total, key=lambda name: (-total[name], name))[:_WORST]
    return [(name, total[name] / len(counters) / MINUTE) for name in worst]


def _stated(interval: Interval, scale: int = 1, unit: str = "") -> str:
    mean, low, high = ("" if v is None else f"{scale * v:.1f}{unit}" for v in interval)
    return (
        tr("{mean} (95% interval {low} to {high})", mean=mean, low=low, high=high) if low else mean
    )
