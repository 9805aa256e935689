"""One run of a schedule, as a plain trip."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from railway.clock import DAY, HOUR, MINUTE
from railway.inference.published import Place, StopTime, Trip
from railway.words import tr
from storage.cif.extract import LOCATIONS, Locations, Schedule, location
from storage.cif.files import Record
from storage.names import given, plain

_TIME = re.compile(r"([01][0-9]|2[0-3])([0-5][0-9])([H ])")
# Passengers board or alight: a stop, on request, up or down only, and the two ends.
_PUBLIC = {"T", "R", "U", "D", "TB", "TF"}
_UNADVERTISED = "N"
# Categories that begin so carry passengers: ordinary and express.
_PASSENGER = ("O", "X")
_EMPTY, _FREIGHT = "ECS", "Freight"
_BLANK = slice(0, 0)
_LAST_DAY_ENDS = 3 * DAY


class _Columns(NamedTuple):
    arrival: slice
    departure: slice
    passing: slice
    platform: slice
    line: slice
    path: slice
    activities: slice


_COLUMNS = {
    "LO": _Columns(
        _BLANK, slice(10, 15), _BLANK, slice(19, 22), slice(22, 25), _BLANK, slice(29, 41)
    ),
    "LI": _Columns(
        slice(10, 15), slice(15, 20), slice(20, 25), slice(33, 36), slice(36, 39), slice(39, 42),
        slice(42, 54),
    ),
    "LT": _Columns(
        slice(10, 15), _BLANK, _BLANK, slice(19, 22), _BLANK, slice(22, 25), slice(25, 37)
    ),
}  # fmt: skip


def trip_id(uid: str, day: int) -> str:
    """The day's own run has the schedule's UID."""
    return f"{uid}{day:+}" if day else uid


def runs_as_required(schedule: Schedule) -> bool:
    """By its operating characteristics."""
    return not {"Q", "Y"}.isdisjoint(schedule[0].text[60:66])


def trip_of(schedule: Schedule, day: int, locations: Locations, here: Place) -> Trip:
    """The run that sets out so many days after the station's, named as it is at the station."""
    head = schedule[0].text
    # A change en route repeats these columns of the schedule's first record.
    details, operator = head[30:66], ""
    for record in schedule:
        kind = record.text[:2]
        if kind == "BX":
            operator = record.text[11:13]
        elif kind == "CR":
            details = record.text[10:46]
        elif kind in LOCATIONS and locations.stop(location(record)).place is here:
            break
    code, headcode, service, stock = details[:2], details[2:6], details[11:19], details[20:27]
    is_passenger = code.startswith(_PASSENGER) or (code.isspace() and head[29] in "P1")
    category = plain(code) if is_passenger else _EMPTY if code.startswith("E") else _FREIGHT
    uid = plain(head[3:9])
    return Trip(
        trip_id(uid, day), given(headcode) or uid, category,
        tuple(_stop_times(schedule, day, locations, is_passenger=is_passenger)), plain(service),
        day=day, shift=day * DAY, no_passengers=not is_passenger,
        stock_type=plain(stock) and plain(f"{operator} {stock}"),
    )  # fmt: skip


def _stop_times(
    schedule: Schedule, day: int, locations: Locations, *, is_passenger: bool
) -> Iterator[StopTime]:
    records = [record for record in schedule if record.text[:2] in LOCATIONS]
    if (records[0].text[:2], records[-1].text[:2]) != ("LO", "LT"):
        raise schedule[0].fault(tr("the schedule must begin with an LO record and end with an LT"))
    clock, line = day * DAY, ""
    for sequence, record in enumerate(records, 1):
        text, columns = record.text, _COLUMNS[record.text[:2]]
        arrival, departure, passing = (text[part] for part in columns[:3])
        first, *_, last = [t for t in (arrival, passing, departure) if t.strip()] * 2 or ("", "")
        arrives = _after(clock, first, record, may_step_back=sequence > 1)
        clock = _after(arrives, last, record, may_step_back=True)
        if clock - day * DAY >= _LAST_DAY_ENDS:
            raise record.fault(tr("the schedule's times run backwards, or on into a fourth day"))
        activities = {each.strip() for each in re.findall("..", text[columns.activities])}
        public = is_passenger and bool(activities & _PUBLIC) and _UNADVERTISED not in activities
        # A train arrives on the line by which it left the last timing point, unless told otherwise.
        path, line = plain(text[columns.path]) or line, plain(text[columns.line])
        yield StopTime(
            locations.stop(location(record)), sequence, arrives, clock,
            given(text[columns.platform]), public, line_in=path, line_out=line,
        )  # fmt: skip


def _after(clock: int, text: str, record: Record, *, may_step_back: bool) -> int:
    """Times have no date, so one far earlier than the last is past midnight."""
    if not (match := _TIME.fullmatch(text)):
        raise record.fault(tr("{text} is not a time as hhmm, or hhmmH with a half minute",
                              text=plain(text) or "?"))  # fmt: skip
    time = int(match[1]) * HOUR + int(match[2]) * MINUTE + (match[3] == "H") * MINUTE // 2
    ahead = (time - clock) % DAY
    return clock if may_step_back and ahead > DAY - HOUR else clock + ahead
