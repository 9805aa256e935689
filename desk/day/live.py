"""Live running: a desk that follows the wall clock, and a feed polled with back-off."""

import datetime
import threading
import time
from collections.abc import Callable
from dataclasses import dataclass, field, replace
from functools import partial
from pathlib import Path
from typing import Literal

from desk.day.dating import date_to_run
from desk.day.desk import Desk
from desk.day.events import FeedRead
from desk.day.gate import sifted
from desk.day.next_day import ONE_DAY, NextTimetable, TimetableJob, look_ahead, run_into
from railway.clock import DAY, HOUR, MINUTE
from railway.errors import InputError, PerronError
from railway.matching.extras import is_extra
from railway.running.situation import ON_TIME, Report, Situation
from railway.station.model import Station
from railway.words import tr
from storage import limits
from storage.database.store import Store
from storage.realtime.fetch import FetchError, Source
from storage.realtime.publish import publish
from storage.realtime.reports import Memory, Reading, read_feed
from storage.service_time import day_start, local_time

POLL_INTERVAL = 30
STALE_AFTER = 3 * MINUTE
LONGEST_BACK_OFF = 5 * MINUTE

# Every move of the clock forecasts the day again, and every saved one is a write to disk.
_CLOCK_STEP = 10
# Predictions flutter by seconds, and every recorded change overtakes the proposal.
_LEAST_CHANGE = 30

# The next timetable is read this long before the window reaches its day.
_READ_AHEAD = 10 * MINUTE

_DOCUMENT = "feed"

FeedState = Literal["waiting", "fresh", "unrelated", "stale", "failing"]


def read_reports(station: Station, address: str | Path) -> dict[str, Report]:
    """How each train runs, by a live feed in a file or at a web address."""
    return dict(read_feed(station, Source.of(str(address))).reports)


def try_reading(
    station: Station,
    source: Source,
    date: datetime.date | None,
    stop: threading.Event | None,
    memory: Memory | None = None,
    now: float | None = None,
) -> Reading | PerronError:
    """For any thread. A live feed often fails, so that is an outcome like any other."""
    try:
        return read_feed(station, source, date, stop, memory, now)
    except PerronError as error:
        return error


def apply_capture(desk: Desk, reading: Reading) -> list[str]:
    """Take a feed once, and put the clock to when it was made. Returns what was left out."""
    if reading.doubt:
        raise InputError(reading.doubt)
    if reading.clock is not None and 0 <= reading.clock <= limits.TIME:
        desk.set_clock(reading.clock // MINUTE * MINUTE)
    return _record_news(desk, reading)


def _record_news(desk: Desk, reading: Reading) -> list[str]:
    """Record what is new and can be true. Returns a sentence on each report that cannot."""
    extended = FeedRead({}, reading.trains, reading.tracks).apply(desk.situation)
    event, causes = sifted(extended, news(extended, reading) or FeedRead({}))
    if event.reports or extended.station is not desk.station:
        now = desk.situation.now
        reports = {name: replace(each, given_at=now) for name, each in event.reports.items()}
        desk.record(FeedRead(reports, reading.trains, reading.tracks))
    left_out = (tr("A report in the feed is left out: {cause}.", cause=cause) for cause in causes)
    return [*left_out, *reading.warnings]


def news(situation: Situation, reading: Reading) -> FeedRead | None:
    """What has changed since the feed was last read.

    A train that drops out of a complete feed goes back to its timetable, or if it has none is
    cancelled. Not so one that is already due: feeds drop the calls that are past, and a late train
    must not seem to have left.
    """
    reports = dict(reading.reports)
    if reading.complete and situation.now is not None:
        for train in situation.station.trains:
            if train.time > situation.now and (is_extra(train) or train.name in situation.feed):
                reports.setdefault(train.name, Report(cancelled=is_extra(train)))
    added = {train.name for train in reading.trains}
    changed = {
        name: report
        for name, report in reports.items()
        if name in added
        or _differ(report, situation.feed.get(name, ON_TIME), first=name not in situation.feed)
        if name in situation.station.train_by_name
        and report.track in (None, *situation.station.track_by_name)
    }
    return FeedRead(changed) if changed else None


def _differ(new: Report, old: Report, *, first: bool) -> bool:
    if replace(new, delay=old.delay, departure_delay=old.departure_delay, dwell=old.dwell) != old:
        return True
    change = max(
        abs(new.delay - old.delay),
        abs(new.departure_delay - old.departure_delay),
        abs((new.dwell or 0) - (old.dwell or 0)),
    )
    return change >= (1 if first else _LEAST_CHANGE)


@dataclass(frozen=True)
class FeedSetup:
    """A station's feed. With a blank address there is none."""

    source: Source = field(default_factory=lambda: Source.of(""))
    interval: int = POLL_INTERVAL
    # A file to keep the plan in while live, for passenger displays. Blank for none.
    publish_to: str = ""

    @classmethod
    def recall(cls, store: Store, station: str) -> "FeedSetup":
        """As last used at the station, with the key from the environment if it has one."""
        if (saved := store.document(_DOCUMENT, station, _Saved)) is None:
            return cls()
        source = Source.of(saved.address)
        if not source.header:
            source = replace(source, header=saved.header, second_header=saved.second_header)
        return cls(source, saved.interval, saved.publish_to)

    def remember(self, store: Store, station: str) -> None:
        source = self.source
        saved = _Saved(
            source.without_secrets, source.header, self.interval, self.publish_to,
            source.second_header,
        )  # fmt: skip
        store.save_document(_DOCUMENT, station, saved)


@dataclass(frozen=True)
class _Saved:
    """What the database keeps of a set-up. It has no place for the key."""

    address: str = ""
    header: str = ""
    interval: int = POLL_INTERVAL
    publish_to: str = ""
    second_header: str = ""


@dataclass(frozen=True)
class FeedStatus:
    state: FeedState
    # Seconds since the newest reading was made, and until the next attempt.
    age: int | None
    next_in: int
    trains: int
    cause: str
    # On each report of the newest reading that cannot be true.
    refused: tuple[str, ...] = ()


class LiveRunning:
    """Used on the desk's thread, except for the job that `poll` returns."""

    def __init__(
        self,
        desk: Desk,
        setup: FeedSetup,
        wall_clock: Callable[[], float] = time.time,
    ) -> None:
        self.desk, self.setup = desk, setup
        self._wall_clock = wall_clock
        self._zone = desk.station.settings.timezone
        self.date = date_to_run(desk, wall_clock())
        self._next: NextTimetable | None = None
        # Why the day runs on an earlier one's timetable, where its own was looked for.
        self.timetable_failure = ""
        self._reading: Reading | None = None
        self._made_at: float | None = None
        self._failure = ""
        self._refused: list[str] = []
        self._setbacks = 0
        self._next_poll = wall_clock()
        self._memory = Memory()
        self._published: Situation | None = None
        # Why the plan could not be published last time, if it could not.
        self.publishing_failure = ""

    @property
    def now(self) -> int:
        """Seconds into the service day. It runs on past 24:00, and no clock change moves it."""
        elapsed = int(self._wall_clock() - day_start(self.date, self._zone))
        return min(max(0, elapsed), limits.TIME) // _CLOCK_STEP * _CLOCK_STEP

    def wall_time(self, time: int) -> int:
        """What the station's clocks show at a time of the service day, in seconds from 00:00."""
        shown = local_time(day_start(self.date, self._zone) + time, self._zone)
        return shown.hour * HOUR + shown.minute * MINUTE + shown.second

    @property
    def timetable_due(self) -> bool:
        """Whether the coming day's timetable should be read now."""
        date = self._coming_date
        return bool(self.desk.store and date and (self._next is None or self._next.date != date))

    def timetable_job(self) -> TimetableJob:
        """For any thread. Give what it returns to `take_timetable`."""
        store = self.desk.store
        assert store is not None
        name = store.day(self.desk.day_id).station_name
        return TimetableJob(store, name, self._coming_date, self.setup.source)

    def take_timetable(self, timetable: NextTimetable) -> None:
        self._next = timetable
        if self.overtime is None:
            look_ahead(self.desk, timetable)

    @property
    def overtime(self) -> int | None:
        """For how long the next day has been under way, if it has and its timetable is here."""
        date, instant = self._date_at(self._wall_clock()), self._wall_clock()
        if self._next is None or self._next.date != date:
            return None
        return int(instant - day_start(date, self._zone))

    def turn_day(self) -> Desk:
        """Go on with the next day, once it has `overtime`. The feed stays as it is."""
        store, clock = self.desk.store, self.overtime
        assert store is not None and self._next and self._next.date and clock is not None
        day_id = run_into(self.desk, self._next, clock // _CLOCK_STEP * _CLOCK_STEP)
        self.desk = Desk.open(store, day_id, self.desk.author)
        self.date = date_to_run(self.desk, self._wall_clock())
        self.timetable_failure, self._next = self._next.cause, None
        self._memory, self._next_poll = Memory(), self._wall_clock()
        return self.desk

    @property
    def _coming_date(self) -> datetime.date | None:
        """Today's comes first, where the desk has not got to it yet."""
        now = self._wall_clock()
        dates = map(self._date_at, (now, now + self.desk.situation.horizon + _READ_AHEAD))
        return next((date for date in dates if date > self.date), None)

    def _date_at(self, instant: float) -> datetime.date:
        """When the clocks go back, the service day begins only at one in the morning."""
        date = local_time(instant, self._zone).date()
        return date if instant >= day_start(date, self._zone) else date - ONE_DAY

    def tick(self) -> None:
        """Bring the desk's clock up to the wall clock, and the published plan up to date."""
        before, now = self.desk.situation.now, self.now
        self.desk.set_clock(now, save=before is None or before // MINUTE != now // MINUTE)
        if self.setup.publish_to and self._published is not self.desk.situation:
            self._publish()

    @property
    def poll_due(self) -> bool:
        return bool(self.setup.source.address) and self._wall_clock() >= self._next_poll

    def poll(self) -> Callable[[threading.Event | None], Reading | PerronError]:
        """A job for any thread, which an event may stop. Give what it returns to `receive`."""
        source, station, date = self.setup.source, self.desk.station, self.date
        self._next_poll = self._wall_clock() + self.setup.interval
        memory, now = self._memory, self._wall_clock()
        return partial(try_reading, station, source, date, memory=memory, now=now)

    def receive(self, outcome: Reading | PerronError) -> None:
        """A failure, or a reading older than the last, leaves the desk as it is."""
        if isinstance(outcome, PerronError):
            self._failure = str(outcome)
        else:
            self._failure = ""
            self._take(outcome)
        self._setbacks = self._setbacks + 1 if self._state in ("stale", "failing") else 0
        interval = self.setup.interval
        back_off = min(interval * 2**self._setbacks, max(interval, LONGEST_BACK_OFF))
        asked = min(outcome.retry_after, DAY) if isinstance(outcome, FetchError) else 0
        self._next_poll = self._wall_clock() + max(back_off, asked)

    @property
    def status(self) -> FeedStatus:
        reading, now = self._reading, self._wall_clock()
        return FeedStatus(
            self._state,
            None if self._made_at is None else max(0, int(now - self._made_at)),
            max(0, round(self._next_poll - now)),
            len(reading.reports) if reading else 0,
            self._failure or (str(reading.doubt) if reading and reading.doubt else ""),
            tuple(self._refused),
        )

    def _publish(self) -> None:
        """A file that cannot be written must not stop the clock. The next change tries again."""
        desk, now = self.desk, datetime.datetime.fromtimestamp(self._wall_clock(), datetime.UTC)
        self._published, self.publishing_failure = desk.situation, ""
        try:
            publish(Path(self.setup.publish_to), desk.situation, desk.evaluation, now, self.date)
        except PerronError as error:
            self.publishing_failure = str(error)

    def _take(self, reading: Reading) -> None:
        # A feed with no date, or one from a clock that runs ahead, counts from when it came.
        now = self._wall_clock()
        made_at = min(reading.made_at or now, now)
        if self._made_at is None or made_at >= self._made_at:
            self._refused = _record_news(self.desk, reading)
            self._reading, self._made_at = reading, made_at

    @property
    def _state(self) -> FeedState:
        if self._failure:
            return "failing"
        if self._reading is None or self._made_at is None:
            return "waiting"
        if self._wall_clock() - self._made_at > max(STALE_AFTER, 2 * self.setup.interval):
            return "stale"
        return "unrelated" if self._reading.doubt else "fresh"
