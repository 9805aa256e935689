"""A line's stations and one of its timetables as tables, which read back as a line."""

from railway.clock import hm
from railway.line.model import Line, Timetable
from storage.line.specs import STATIONS, TIMETABLE
from storage.tables.cells import from_duration, from_number
from storage.tables.settings import SETTINGS
from storage.tables.sheet import Sheet, Tables


def line_tables(line: Line, timetable: Timetable) -> Tables:
    stations = (
        (s.name, from_number(s.km), str(s.tracks), "1" if s.single_track else "2",
         from_duration(s.headway))
        for s in line.stations
    )  # fmt: skip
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
    }
    return {
        TIMETABLE.name: Sheet(TIMETABLE.header, tuple(calls)),
        STATIONS.name: Sheet(STATIONS.header, tuple(stations)),
        SETTINGS.name: Sheet(SETTINGS.header, tuple(settings.items())),
    }


def _time(time: int | None) -> str:
    return "" if time is None else hm(time)
