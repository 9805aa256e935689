"""One file or reply: the calls of one station, as planned or as changed."""

import datetime
import re
from typing import NamedTuple
from xml.etree.ElementTree import Element
from zoneinfo import ZoneInfo

from railway.clock import DAY
from railway.errors import Fault, InputError
from railway.words import tr
from storage.names import BY_ROAD, given, plain
from storage.safe_xml import records, root_of

ROOT = "timetable"
TIMEZONE = "Europe/Berlin"

_TIME = re.compile(r"([0-9]{2})" * 5)
_CHANGED = ("ct", "cp", "cs", "cpth", "ps")
_MOST_STOPS = 500


class Event(NamedTuple):
    """An arrival or a departure. Times are in POSIX seconds."""

    planned: int | None
    changed: int | None
    planned_track: str
    changed_track: str
    # The stations before an arrival or after a departure, in the order of travel.
    path: tuple[str, ...]
    cancelled: bool
    # Passengers may not alight, or board.
    hidden: bool
    # The call whose vehicles it takes over or hands on, and the trips that it is coupled to.
    link: str
    wings: tuple[str, ...]


class Call(NamedTuple):
    """A plan gives it whole. A change gives what differs, or the whole of an added train."""

    id: str
    number: str
    category: str
    line: str
    arrival: Event | None
    departure: Event | None

    @property
    def events(self) -> list[Event]:
        return [event for event in (self.arrival, self.departure) if event]

    @property
    def planned(self) -> list[int]:
        return [event.planned for event in self.events if event.planned is not None]

    @property
    def trip(self) -> str:
        """The id less the number of the call, which is how `wings` names it."""
        return self.id.rpartition("-")[0]

    @property
    def route(self) -> str:
        if not self.line or self.line.startswith(self.category):
            return self.line
        return f"{self.category}{self.line}"

    @property
    def by_road(self) -> bool:
        return bool(BY_ROAD.match(self.category))


class Document(NamedTuple):
    """The plan of an hour, or changes."""

    # Blank in a plan for an hour with no trains.
    station: str
    calls: list[Call]
    is_plan: bool
    # It has no time of its own, but is no older than its newest message.
    newest_message: int | None


def read_document(data: bytes, source: str) -> Document:
    """A call that cannot be read is an `InputError` that names its id."""
    root = root_of(data, source)
    if root.tag != ROOT:
        raise InputError(Fault(tr("it is not Deutsche Bahn's Timetables XML"), source))
    calls, stamps, changes = [], list[str](), False
    for stop in records(data, source, ("s",)):
        try:
            calls.append(_call(stop))
        except ValueError as error:
            place = tr("{file}, stop {id}", file=source, id=plain(stop.get("id", "")[:60]) or "?")
            raise InputError(Fault(str(error), place)) from None
        changes |= any(name in part.attrib for part in stop for name in _CHANGED)
        stamps += filter(_TIME.fullmatch, (m.get("ts", "") for m in stop.iter("m")))
    # Nothing says which it is, but a plan has neither changes nor messages.
    is_plan = not (changes or stamps) and any(call.planned for call in calls)
    try:
        newest = _instant(max(stamps, default=""))
    except ValueError:
        newest = None
    return Document(plain(root.get("station", "")), calls, is_plan, newest)


def coupled_calls(calls: list[Call]) -> dict[str, tuple[str, ...]]:
    """For each call, the calls of its wings. Only one of two coupled trips need name the other."""
    of_trip = {call.trip: call.id for call in calls}
    return {
        call.id: tuple(dict.fromkeys(
            of_trip[wing] for event in call.events for wing in event.wings if wing in of_trip
        ))
        for call in calls
    }  # fmt: skip


def stock_links(calls: list[Call]) -> list[tuple[str, str]]:
    """Each arriving call, and the departing one that takes its vehicles. Either may say so."""
    handed = [(c.id, c.arrival.link) for c in calls if c.arrival and c.arrival.link]
    taken = [(c.departure.link, c.id) for c in calls if c.departure and c.departure.link]
    return [*dict.fromkeys((*handed, *taken))]


def _call(stop: Element) -> Call:
    if not (id := stop.get("id", "").strip()):
        raise ValueError(tr("it has no id"))
    arrival, departure, label = (stop.find(name) for name in ("ar", "dp", "tl"))
    named = {} if label is None else label.attrib
    lines = (part.get("l") for part in (label, departure, arrival) if part is not None)
    call = Call(
        id, given(named.get("n", "")), plain(named.get("c", "")),
        plain(next(filter(None, lines), "")), _event(arrival), _event(departure),
    )  # fmt: skip
    if call.planned and max(call.planned) - min(call.planned) > DAY:
        raise ValueError(tr("its arrival and its departure are more than a day apart"))
    return call


def _event(event: Element | None) -> Event | None:
    if event is None:
        return None
    said = {name: value.strip() for name, value in event.attrib.items()}.get
    path = said("ppth") or said("cpth", "")
    return Event(
        _instant(said("pt", "")), _instant(said("ct", "")),
        given(said("pp", "")), given(said("cp", "")),
        tuple(filter(None, map(plain, path.split("|")[:_MOST_STOPS]))),
        cancelled=(said("cs") or said("ps")) == "c", hidden=said("hi") == "1",
        link=said("tra", ""), wings=tuple(filter(None, said("wings", "").split("|"))),
    )  # fmt: skip


def _instant(text: str) -> int | None:
    if not text:
        return None
    try:
        year, month, day, hour, minute = map(int, _TIME.findall(text)[0] if len(text) == 10 else ())
        local = datetime.datetime(2000 + year, month, day, hour, minute, tzinfo=ZoneInfo(TIMEZONE))
    except (ValueError, IndexError):
        raise ValueError(tr("{text} is not a time as YYMMDDhhmm", text=plain(text[:20]))) from None
    return int(local.timestamp())
