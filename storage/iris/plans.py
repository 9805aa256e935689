"""Hourly plans, as a plain timetable."""

import datetime
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path

from railway.clock import DAY, HOUR
from railway.errors import Fault, InputError
from railway.inference.notes import Notes
from railway.inference.published import End, Place, Rule, Stop, StopTime, Timetable, Transfer, Trip
from railway.words import tr
from storage import limits
from storage.contents import (
    Contents,
    Progress,
    in_order,
    matching_places,
    no_trains_on,
    only_place,
    unknown_station,
)
from storage.iris.document import (
    TIMEZONE,
    Call,
    Document,
    coupled_calls,
    read_document,
    stock_links,
)
from storage.packed import content_of
from storage.service_time import day_start, local_time

DAY_ENDS = DAY + 3 * HOUR
"""Plans know no service day. The station's takes in the small hours of the next morning."""


def read_plans(files: Sequence[Path], progress: Progress) -> Iterator[Document]:
    """Files of changes, which are often kept beside the plans, are passed over."""
    for count, file in enumerate(files, 1):
        document = read_document(content_of(file, limits.REPLY_BYTES), str(file))
        progress(count / len(files))
        if document.is_plan:
            if lacking := next((call for call in document.calls if not call.planned), None):
                place = tr("{file}, stop {id}", file=file, id=lacking.id)
                raise InputError(Fault(tr("it has no planned time"), place))
            yield document


class Plans:
    """The planned calls of one station or several. One that spans two hours is in both plans."""

    def __init__(self, documents: Iterable[Document], source: str) -> None:
        self._source = source
        self._stops: dict[str, Stop] = {}
        self._calls: dict[Place, dict[str, Call]] = defaultdict(dict)
        count = 0
        for document in documents:
            count += len(document.calls)
            limits.check_rows(source, count, limits.FEED_KEPT_ROWS)
            for call in document.calls:
                if call.planned:
                    self._calls[self._stop(document.station or source).place][call.id] = call
        if not self._calls:
            cause = tr("it has no planned calls; changes are read as a live feed, once the plans "
                       "are imported")  # fmt: skip
            raise InputError(Fault(cause, source))

    @property
    def contents(self) -> Contents:
        dates = {date for calls in self._calls.values() for date in _dates(calls.values())}
        return Contents(in_order(self._calls), sorted(dates))

    def timetable(self, name: str, date: datetime.date) -> Timetable:
        stations = [self._stop(place.name) for place in self._calls]
        if not (named := matching_places(stations, name)):
            raise unknown_station(name, self._calls)
        place, start = only_place(named, name), day_start(date, TIMEZONE)
        dates = _dates(self._calls[place].values())
        calls = [c for c in self._calls[place].values() if _is_within(c, start)]
        if not any(c.planned[0] < start + DAY for c in calls):
            raise no_trains_on(date, place.name, dates)
        notes = Notes()
        notes.add(
            tr("These are buses, so they are left out"), [c.number for c in calls if c.by_road]
        )
        calls = [call for call in calls if not call.by_road]
        coupled = coupled_calls(calls)
        trips = [
            self._trip(call, place, start, _day(call, date, dates), coupled[call.id])
            for call in calls
        ]
        rules = [
            Rule(End(trip=by), End(trip=to), Transfer.SAME_VEHICLES)
            for by, to in stock_links(calls)
        ]
        _note_hours(calls, start, notes)
        return Timetable(
            self._source, place, date, TIMEZONE, trips, (), rules, notes.sentences,
            lists_portions=True,
        )  # fmt: skip

    def _stop(self, name: str) -> Stop:
        """Paths give names and no ids, so a name is the id."""
        if name not in self._stops:
            self._stops[name] = Stop(name, name, Place(name, name))
        return self._stops[name]

    def _trip(self, call: Call, place: Place, start: int, day: int, wings: tuple[str, ...]) -> Trip:
        arrival, departure = min(call.planned) - start, max(call.planned) - start
        before, after = (
            [
                StopTime(self._stop(name), 0, time, time, untimed=True)
                for name in (event.path or ("?",) if event and event.planned is not None else ())
            ]
            for event, time in ((call.arrival, arrival), (call.departure, departure))
        )
        track = next((event.planned_track for event in call.events if event.planned_track), "")
        public = not all(event.hidden for event in call.events)
        here = StopTime(self._stop(place.name), len(before) + 1, arrival, departure, track, public)
        # A ring comes by this station again, and that is a call of its own.
        times = (*_elsewhere(before, place), here, *_elsewhere(after, place))
        return Trip(
            call.id, call.number, call.category, times, call.route, day=day, coupled_to=wings
        )


def _elsewhere(times: list[StopTime], here: Place) -> list[StopTime]:
    return [time for time in times if time.stop.place is not here]


def _is_within(call: Call, start: int) -> bool:
    return max(call.planned) >= start and min(call.planned) < start + DAY_ENDS


def _date(call: Call) -> datetime.date:
    return local_time(min(call.planned), TIMEZONE).date()


def _dates(calls: Iterable[Call]) -> list[datetime.date]:
    """A date with nothing but the small hours is the end of the day before."""
    latest: dict[datetime.date, int] = {}
    for call in calls:
        latest[_date(call)] = max(latest.get(_date(call), 0), min(call.planned))
    return [
        date
        for date, time in sorted(latest.items())
        for eve in [date - datetime.timedelta(1)]
        if eve not in latest or time >= day_start(eve, TIMEZONE) + DAY_ENDS
    ]


def _day(call: Call, date: datetime.date, dates: list[datetime.date]) -> int:
    return (_date(call) - date).days if _date(call) in dates else 0


def _note_hours(calls: list[Call], start: int, notes: Notes) -> None:
    times = [(time - start) // HOUR for call in calls for time in call.planned]
    if times and (min(times) > 6 or max(times) < 21):
        notes.say(
            tr("The plans have trains from {first}:00 to {last}:59 only. Following Deutsche Bahn's "
               "changes from their address adds the coming hours.",
               first=f"{max(0, min(times)):02}", last=f"{max(times):02}")
        )  # fmt: skip
