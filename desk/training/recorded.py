"""An exercise from a stretch of a recorded day: its news is kept, and its orders are left out."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace

from desk.day.desk import Desk
from desk.day.events import Closed, DelayReported, TrainCancelled
from desk.day.hindsight import why_no_effect
from desk.simulation.incidents import Incident
from desk.training.checking import last_chance
from desk.training.exercise import Exercise, check_period
from railway.clock import HOUR, MINUTE, hm, whole_minute
from railway.judging.judge import Judge, evaluate
from railway.running.situation import Closure, Report, Situation
from railway.station.model import Station
from railway.station.stock import stock_of
from railway.words import tr

# How long before its train the trainee hears news that reached the desk too late.
_NOTICE = 5 * MINUTE
_LEAD_IN = 10 * MINUTE


class RecordedDay:
    """What a desk heard of each train and closure, and when."""

    def __init__(self, desk: Desk, name: str) -> None:
        self._name = name
        self._reports: dict[str, list[tuple[int, Report]]] = defaultdict(list)
        self._closed_at: dict[tuple[str, int], int] = {}
        situation = desk.situation_after((), None)
        for entry in desk.log.in_force:
            before, situation = situation, entry.event.apply(situation)
            self._note(before, situation, entry.clock or 0)
        self._at_last = situation
        self._calls = evaluate(situation).calls

    def eventful_hour(self) -> tuple[int, int]:
        """The hour with most trains reported and closures begun, or failing that the busiest."""
        trains = self._at_last.station.trains
        times = [train.time for train in trains if train.name in self._reports]
        times += (closure.start for closure in self._at_last.closures)
        times = sorted(times or (train.time for train in trains)) or [0]
        first = max(times, key=lambda a: sum(a <= b < a + HOUR - _LEAD_IN for b in times))
        start = max(0, whole_minute(first) - _LEAD_IN)
        return start, start + HOUR

    def exercise(self, start: int, end: int) -> Exercise:
        """Raises `InputError` for a period with no train."""
        station = self._station_at(start)
        words = {"station": station.settings.name, "day": self._name}
        words |= {"start": hm(start), "end": hm(end)}
        title = tr("{station}, {day}, {start} to {end}", **words)
        briefing = tr(
            "This is {station} as it was recorded ({day}), from {start} to {end}. The delays, "
            "cancellations and closures are that day's, and the orders are yours.",
            **words,
        )
        quiet = Exercise(title, briefing, 3, start, end, station)
        late = (n for n, c in self._calls.items() if c.occupied_until > start > c.train.time)
        trains = {*quiet.stage.train_by_name, *late}
        incidents = [*self._closures(start, end)]
        for train in station.trains:
            if train.name in trains and train.name in self._reports:
                incidents += self._news_of(train.name, station, start)
        incidents.sort(key=lambda incident: incident.time)
        exercise = replace(quiet, incidents=tuple(incidents))
        check_period(exercise)
        return exercise

    def _note(self, before: Situation, after: Situation, clock: int) -> None:
        if before.reports is not after.reports or before.feed is not after.feed:
            for train in {*before.reports, *after.reports, *after.feed}:
                if (report := after.report(train)) != before.report(train):
                    self._reports[train].append((clock, report))
        for closure in after.closures:
            self._closed_at.setdefault((closure.resource, closure.start), clock)

    def _station_at(self, start: int) -> Station:
        """The trains that had come by then are on the tracks that they were given."""
        station = self._at_last.station
        tracks: dict[str, str] = {}
        for name, call in self._calls.items():
            if call.occupied_from < start < call.occupied_until:
                stock = stock_of(station, name)
                if call.track != stock.planned_track:
                    tracks |= {train.name: call.track for train in stock.trains}
        trains = (replace(t, track=tracks.get(t.name, t.track)) for t in station.trains)
        return replace(station, trains=tuple(trains))

    def _closures(self, start: int, end: int) -> Iterator[Incident]:
        """They end with the stretch, or a train left outside for hours would outweigh all else."""
        for closure in self._at_last.closures:
            if closure.covers(start, end):
                begins = max(start, closure.start)
                heard = min(max(start, self._closed_at[closure.resource, closure.start]), begins)
                cut = Closure(
                    closure.resource,
                    begins,
                    min(closure.end, end),
                    closure.kind,
                    traps=closure.traps,
                )
                yield Incident(heard, Closed(cut))

    def _news_of(self, train: str, station: Station, start: int) -> Iterator[Incident]:
        """A desk may hear of a delay after the train was due. A simulated train would have come."""
        known, last = Situation(station), 0
        for clock, report in self._estimates(train, start):
            for news in _as_news(train, report, known.report(train)):
                if isinstance(news, DelayReported) and why_no_effect(Judge(known, [train]), news):
                    continue
                latest = last_chance(known, news)
                last = max(
                    last, clock if clock <= latest else (latest - _NOTICE) // MINUTE * MINUTE
                )
                known = news.apply(known)
                yield Incident(last, news)

    def _estimates(self, train: str, start: int) -> list[tuple[int, Report]]:
        """The last from before the stretch, and all since, less any cancellation taken back."""
        reports = self._reports[train]
        ran = max(
            (i + 1 for i, (_, report) in enumerate(reports) if not report.cancelled), default=0
        )
        reports = [each for each in reports[:ran] if not each[1].cancelled] + reports[ran : ran + 1]
        earlier = [(start, report) for clock, report in reports if clock <= start]
        return earlier[-1:] + reports[len(earlier) :]


def _as_news(train: str, report: Report, known: Report) -> Iterator[DelayReported | TrainCancelled]:
    """A feed's estimates wobble, so a change of under a minute is no news."""
    if report.cancelled:
        yield TrainCancelled(train)
        return
    if abs(report.delay - known.delay) >= MINUTE:
        yield DelayReported(train, report.delay)
    if abs(report.departure_delay - known.departure_delay) >= MINUTE:
        yield DelayReported(train, report.departure_delay, at_departure=True)
