"""Where each train's figure comes from, how old it is, and where the feed says otherwise."""

from typing import NamedTuple

from desk.day.desk import Desk
from desk.day.events import DelayReported, TrainCancelled
from desk.day.rulings import CutShort
from desk.day.sides import FeedTaken, TypedKept
from railway.clock import MINUTE, minutes
from railway.running.situation import Report
from railway.words import tr

# Any less is within what two estimates of one train differ by.
_DISAGREEING = 2 * MINUTE


class Figure(NamedTuple):
    report: Report
    is_typed: bool
    # Seconds since it was given, where that is known.
    age: int | None

    @property
    def gist(self) -> str:
        report = self.report
        if report.cancelled:
            return tr("cancelled")
        late = max(report.delay, report.departure_delay or report.delay)
        parts = (
            f"{'+' * (late >= 0)}{minutes(late)}",
            report.track and tr("track {track}", track=report.track),
            report.ends_here and tr("ends here"),
            report.starts_here and tr("starts here"),
        )
        return ", ".join(part for part in parts if part)

    def __str__(self) -> str:
        gist = self.gist
        said = tr("typed {what}", what=gist) if self.is_typed else tr("feed {what}", what=gist)
        if self.age is None:
            return said
        return tr("{said} ({minutes} min ago)", said=said, minutes=self.age // MINUTE)


class Disagreement(NamedTuple):
    train: str
    typed: Figure
    feed: Figure

    def take_feed(self) -> FeedTaken:
        return FeedTaken(self.train)

    def keep_typed(self) -> TypedKept:
        return TypedKept(self.train, self.feed.report)

    def __str__(self) -> str:
        return f"{self.train}: {self.typed}, {self.feed}"


def figures(desk: Desk, train: str) -> list[Figure]:
    """The one in force first. A train that runs by its timetable has none."""
    situation, found = desk.situation, []
    if typed := situation.reports.get(train):
        found.append(Figure(typed, True, _age(desk, typed_at(desk, train))))
    if feed := situation.feed.get(train):
        found.append(Figure(feed, False, _age(desk, feed.given_at)))
    return found


def typed_at(desk: Desk, train: str) -> int | None:
    """When the dispatcher last reported on a train that has a typed report."""
    entries = [
        entry
        for kind in (DelayReported, TrainCancelled, CutShort, FeedTaken)
        for entry in desk.log.newest(kind)
        if train in (getattr(entry.event, role, None) for role in ("train", "ending", "starting"))
    ]
    if not entries:
        return desk.situation.reports[train].given_at
    return max(entries, key=lambda entry: entry.number).clock


def disagreements(desk: Desk) -> list[Disagreement]:
    """Those that nobody has settled and that still matter, in the order of the timetable."""
    situation, known = desk.situation, desk.station.train_by_name
    both = situation.reports.keys() & situation.feed.keys() & known.keys()
    return [
        Disagreement(train, *figures(desk, train))
        for train in sorted(both, key=lambda name: (known[name].time, name))
        if _contradicts(situation.feed[train], situation.reports[train])
        if not _is_over(desk, train) and not _is_settled(desk, train)
    ]


def _contradicts(feed: Report, other: Report) -> bool:
    if feed.cancelled or other.cancelled:
        return feed.cancelled != other.cancelled
    if feed.ends_here > other.ends_here or feed.starts_here > other.starts_here:
        return True
    if feed.track != other.track:
        return True
    # The feed's delay is that of the half which no longer runs.
    if other.starts_here and not feed.starts_here:
        return False
    leaving = [max(each.delay, each.departure_delay) for each in (feed, other)]
    return max(abs(feed.delay - other.delay), abs(leaving[0] - leaving[1])) >= _DISAGREEING


def _is_over(desk: Desk, name: str) -> bool:
    """Gone by both accounts. By the typed figure alone it may seem to have left, and not have."""
    situation, train = desk.situation, desk.station.train(name)
    if (actual := situation.actuals.get(name)) and actual.departure is not None:
        return True
    call, feed = desk.evaluation.calls.get(name), situation.feed[name]
    by_the_feed = train.last_time + max(feed.delay, feed.departure_delay)
    until = max(by_the_feed, call.occupied_until if call else by_the_feed)
    return situation.now is not None and until < situation.now


def _is_settled(desk: Desk, train: str) -> bool:
    for entry in desk.log.newest(TypedKept):
        if isinstance(entry.event, TypedKept) and entry.event.train == train:
            return not _contradicts(desk.situation.feed[train], entry.event.feed)
    return False


def _age(desk: Desk, given_at: int | None) -> int | None:
    now = desk.situation.now
    return None if now is None or given_at is None else max(0, now - given_at)
