"""The events that settle a disagreement between a typed report and the feed."""

from dataclasses import dataclass, replace
from typing import ClassVar

from desk.day.events import Event, ReportWithdrawn
from railway.running.situation import ON_TIME, Report, Situation
from railway.words import tr


@dataclass(frozen=True)
class FeedTaken(ReportWithdrawn):
    """The train follows the feed again. An order to end or start it here stays."""

    def apply(self, situation: Situation) -> Situation:
        typed, feed = situation.report(self.train), situation.feed.get(self.train, ON_TIME)
        ends, starts = typed.ends_here or feed.ends_here, typed.starts_here or feed.starts_here
        report = replace(feed, ends_here=ends, starts_here=starts)
        if report == feed or feed.cancelled:
            return super().apply(situation)
        return replace(situation, reports={**situation.reports, self.train: report})

    def describe(self) -> str:
        return tr("The feed's report on {train} is taken", train=self.train)


@dataclass(frozen=True)
class TypedKept(Event):
    """The typed report stands, for as long as the feed says no more than this."""

    overtakes: ClassVar[bool] = False
    train: str
    feed: Report

    def apply(self, situation: Situation) -> Situation:
        return situation

    def describe(self) -> str:
        return tr("The typed report on {train} is kept against the feed", train=self.train)
