"""A line's stations and one of its timetables as tables, which read back as a line."""

from railway.clock import hm
from railway.line.model import FOREVER, Line, LineClosure, Timetable
from storage.line.specs import LINE_CLOSURES, STATIONS, TIMETABLE, TRAINS
from storage.tables.cells import from_duration, from_number
from storage.tables.settings import SETTINGS
from storage.tables.sheet import Sheet, Tables


def line_tables(line: Line, timetable: Timetable) -> Tables:
    """The line with this timetable as its ideal."""
    stations = (
        (s.name, from_number(s.km), str(s.tracks), str(s.line_tracks), from_duration(s.headway),
         s.working or "")
        for s in line.stations
    )  # fmt: skip
    # They decide which track a train is on, so the timetable may not hold without them.
    closures = [_closure(line, closure) for closure in line.line_closures]
    fast = [
        {"train": t.name, "fast_line": "yes"} for t in line.trains if t.fast and t.name in timetable
    ]
    calls = (
        (train.name, train.category, line.stations[place].name, _time(arrival), _time(departure))
        for train in line.trains
        if train.name in timetable
        for place, arrival, departure in train.calls(timetable[train.name])
    )
    own = line.settings
    settings = {
        "name": own.name,
        "note": own.note,
        "flexibility_min": from_duration(own.flexibility),
        "headway_min": from_duration(own.headway),
        "reuse_gap_min": from_duration(own.reuse_gap),
        **({"never_early": "yes"} if own.never_early else {}),
    }
    return {
        TIMETABLE.name: Sheet(TIMETABLE.header, tuple(calls)),
        STATIONS.name: Sheet(STATIONS.header, tuple(stations)),
        SETTINGS.name: Sheet(SETTINGS.header, tuple(settings.items())),
        **({TRAINS.name: Sheet.of(TRAINS.header, fast)} if fast else {}),
        **({LINE_CLOSURES.name: Sheet.of(LINE_CLOSURES.header, closures)} if closures else {}),
    }


def _closure(line: Line, closure: LineClosure) -> dict[str, str]:
    return {
        "from": line.stations[closure.origin].name,
        "to": line.stations[closure.destination].name,
        "start": _time(closure.start),
        "end": _time(None if closure.end == FOREVER else closure.end),
        "fast_line": "yes" if closure.fast else "",
    }


def _time(time: int | None) -> str:
    return "" if time is None else hm(time)
