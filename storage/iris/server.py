"""The Timetables service, whose plans are fetched an hour at a time."""

import math
import re
import threading
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field, replace
from http import HTTPStatus

from railway.clock import HOUR, MINUTE
from storage.iris.document import TIMEZONE, Call, Document, read_document
from storage.realtime.fetch import FetchError, Source, fetch
from storage.service_time import local_time

KEY_HEADERS = ("DB-Client-Id", "DB-Api-Key")

# All of a station's changes, or the recent ones, by its EVA number.
_CHANGES = re.compile(r"(?P<service>[^?]*://[^?]*)/[fr]chg/(?P<station>[0-9]+)/?(?P<query>\?.*)?")
# Late trains of the last hour are still to come, and a proposal looks up to two hours ahead.
_HOURS = range(-1, 4)
_ASK_AGAIN_AFTER = 10 * MINUTE


def is_service(address: str) -> bool:
    """Whether it is the address of a station's changes, beside which its plans are found."""
    return bool(_CHANGES.fullmatch(address))


def fetch_plan(source: Source, hour: int, stop: threading.Event | None = None) -> Document | None:
    """The plan of the hour that begins at this instant, unless it is not out yet, or is gone."""
    parts = _CHANGES.fullmatch(source.address)
    assert parts is not None
    path = f"plan/{parts['station']}/{local_time(hour, TIMEZONE):%y%m%d/%H}"
    plan = replace(source, address=f"{parts['service']}/{path}{parts['query'] or ''}")
    try:
        return read_document(fetch(plan, stop), str(plan))
    except FetchError as error:
        if error.status in (HTTPStatus.NOT_FOUND, HTTPStatus.GONE):
            return None
        raise


@dataclass
class Heard:
    """All that a service has sent on one day, since each reply tells only a part."""

    planned: dict[str, Call] = field(default_factory=dict)
    changed: dict[str, Call] = field(default_factory=dict)
    # The hours whose plans have come, and when each of the others was last asked for.
    hours: set[int] = field(default_factory=set)
    asked: dict[int, float] = field(default_factory=dict)

    def fetch_plans(
        self, source: Source, now: float, day: range, stop: threading.Event | None
    ) -> None:
        """Those of the coming hours of the day. A plan never changes, so each is fetched once."""
        for hour in self._due(now, day):
            self.asked[hour] = now
            if plan := fetch_plan(source, hour, stop):
                self.planned |= _by_id(plan.calls)
                self.hours.add(hour)

    def take(self, document: Document) -> None:
        (self.planned if document.is_plan else self.changed).update(_by_id(document.calls))

    @property
    def changes_due(self) -> dict[str, Call]:
        """An added train waits for the plan of its hour, which may hold the one that it joins."""
        edge = max(self.hours, default=math.inf) + HOUR
        return {
            id: call
            for id, call in self.changed.items()
            if id in self.planned or min(call.planned, default=0) < edge
        }

    def _due(self, now: float, day: range) -> Iterator[int]:
        for hour in ((int(now) // HOUR + ahead) * HOUR for ahead in _HOURS):
            rested = hour not in self.asked or now - self.asked[hour] >= _ASK_AGAIN_AFTER
            if hour in day and hour not in self.hours and rested:
                yield hour


def _by_id(calls: Iterable[Call]) -> dict[str, Call]:
    return {call.id: call for call in calls}
