"""Small lines, bottlenecks and yards for the planning tests."""

from pathlib import Path

from railway.line.model import Line, LineSettings, LineStation, LineTrain
from railway.yard.model import Destination, Inbound, Yard
from storage.tables.sheet import Sheet

EXAMPLES = Path(__file__).parent / "examples"
NOON = 12 * 3600


def line_train(name, first, way, *minutes, **fields):
    """Arrivals and departures in minutes after noon, from a station onward, up or down."""
    stations = tuple(first + way * i for i in range(len(minutes) // 2))
    times = tuple(NOON + round(60 * minute) for minute in minutes)
    return LineTrain(name, fields.pop("category", "Os"), stations, times, **fields)


def line(*trains, tracks=2, line_tracks=2, working=None, **settings):
    """Stations A, B and C, 10 km apart. `tracks` are B's, and settings are in seconds."""
    counts = {"A": 9, "B": tracks, "C": 9}
    stations = (
        LineStation(n, 10 * i, c, line_tracks, None, working)
        for i, (n, c) in enumerate(counts.items())
    )
    return Line(tuple(stations), trains, settings=LineSettings(**settings))


def yard(crews=1, **trains):
    """Each train is its arrival and processing in minutes, then wagons for Near and for Far."""
    inbound = (Inbound(name, 60 * t[0], 60 * t[1], t[2:]) for name, t in trains.items())
    return Yard((Destination("Near", 10, 5), Destination("Far", 10, 50)), tuple(inbound), crews)


def tables(**texts):
    """Each table as its rows with `;` between them."""
    split = {
        name: [tuple(row.split(",")) for row in text.split(";")] for name, text in texts.items()
    }
    return {name: Sheet(rows[0], tuple(rows[1:])) for name, rows in split.items()}


def write_feed(folder, express="A 08:20 D 08:29", **more):
    """Four stations 0.05° apart: a local each way, an express, and one that leaves for a branch."""
    calls = {
        "local": "A 08:00 B 08:06 C 08:12 D 08:18",
        "express": express,
        "back": "D 09:00 C 09:06 B 09:12 A 09:18",
        "branch": "A 10:00 B 10:06 X 10:20",
        **more,
    }
    stop_times = [
        f"{trip},{stop},{number},{time}:00,{time}:00"
        for trip, text in calls.items()
        for number, (stop, time) in enumerate(zip(*[iter(text.split())] * 2, strict=True))
    ]
    files = {
        "agency": ["agency_name,agency_timezone", "Test,Europe/Prague"],
        "routes": ["route_id,route_short_name,route_type", "r,Os,2"],
        "calendar_dates": ["service_id,date,exception_type", "s,20240102,1"],
        "trips": ["route_id,service_id,trip_id", *(f"r,s,{trip}" for trip in calls)],
        "stops": [
            "stop_id,stop_name,stop_lat,stop_lon",
            *(f"{stop},{stop},{50 + 0.05 * i},14" for i, stop in enumerate("ABCD")),
            "X,X,50.05,14.3",
        ],
        "stop_times": ["trip_id,stop_id,stop_sequence,arrival_time,departure_time", *stop_times],
    }
    folder.mkdir()
    for name, rows in files.items():
        (folder / f"{name}.txt").write_text("\n".join(rows))
    return folder
