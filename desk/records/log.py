"""The log in words: who decided what, when, and against which advice."""

import datetime
from dataclasses import dataclass
from zoneinfo import ZoneInfo

from desk.day.carried import CarriedOver, LookedAhead
from desk.day.desk import Desk
from desk.day.events import Event, FeedRead, Undone
from desk.day.kept import PastKept
from desk.day.log import Entry
from desk.day.rulings import Accepted, ConnectionDecided, Overridden
from railway.clock import hm
from railway.words import tr


@dataclass(frozen=True)
class Record:
    number: int
    clock: int | None
    # The wall clock, in the station's time zone.
    recorded: str
    author: str
    what: str
    advice: str
    # The dispatcher's own choice, made while Perron was proposing something for the train.
    overrules: bool
    undone: bool
    train: str | None

    @property
    def cells(self) -> tuple[str, ...]:
        what = tr("{entry} (undone)", entry=self.what) if self.undone else self.what
        clock = "" if self.clock is None else hm(self.clock)
        return str(self.number), clock, self.author, what, self.advice, self.recorded


def record_header() -> tuple[str, ...]:
    return tr("No."), tr("Clock"), tr("Who"), tr("What"), tr("Advice"), tr("Recorded")


def records(desk: Desk, *, with_feed: bool = False) -> list[Record]:
    """Oldest first. A live feed makes an entry at most polls, which would bury the decisions."""
    in_force = {entry.number for entry in desk.log.in_force}
    return [
        _record(desk, entry, is_in_force=entry.number in in_force)
        for entry in desk.log.entries
        if with_feed or not _is_the_feeds(desk, entry)
    ]


def _is_the_feeds(desk: Desk, entry: Entry) -> bool:
    follows = isinstance(entry.event, PastKept) and entry.event.follows
    return isinstance(desk.log.entries[entry.number - 1 - follows].event, FeedRead)


def _record(desk: Desk, entry: Entry, *, is_in_force: bool) -> Record:
    event, what = entry.event, entry.event.describe()
    if isinstance(event, Undone):
        what = f"{what}: {desk.log.entries[event.number - 1].event.describe()}"
    return Record(
        entry.number,
        entry.clock,
        _local(entry.recorded, desk.station.settings.timezone),
        _author(entry),
        what,
        _advice(desk, event),
        isinstance(event, Overridden | ConnectionDecided) and bool(event.advice),
        not is_in_force and not isinstance(event, Undone),
        _train(event),
    )


def _author(entry: Entry) -> str:
    if isinstance(entry.event, FeedRead):
        return tr("Live feed")
    return (
        "Perron" if isinstance(entry.event, PastKept | CarriedOver | LookedAhead) else entry.author
    )


def _advice(desk: Desk, event: Event) -> str:
    match event:
        # A simulation's own plans answer no proposal, and have the number 0.
        case Accepted(proposal=number) if number:
            method = desk.proposals[number - 1].method
            return tr("As advised in proposal {number} ({method})", number=number, method=method)
        case Overridden(advice=advice) | ConnectionDecided(advice=advice):
            if advice:
                return tr("Perron advised: {advice}", advice="; ".join(map(str, advice)))
            return tr("No change was advised")
    return ""


def _train(event: Event) -> str | None:
    match event:
        case Accepted():
            return next(iter(event.amendment.choices), None)
        case ConnectionDecided():
            return event.connecting
    train = getattr(event, "train", None)
    return train if train is None or isinstance(train, str) else str(train.name)


def _local(recorded: str, zone: str) -> str:
    moment = datetime.datetime.fromisoformat(recorded).astimezone(ZoneInfo(zone) if zone else None)
    return f"{moment:%Y-%m-%d %H:%M:%S %Z}"
