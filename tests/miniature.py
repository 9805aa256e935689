"""The small station that most tests share, and short ways to vary it."""

from dataclasses import replace

from railway.running.situation import Report, Situation
from railway.station.infrastructure import Track
from railway.station.model import Station
from railway.station.settings import Settings
from railway.station.timetable import Connection, Train
from storage.tables.cells import time as at

TRACKS = (Track("1", "I", 400), Track("2", "I", 400), Track("3", "II", 400), Track("4", "II", 400))


def train(name, arrival, departure, track, **fields):
    """Times as `HH:MM`; None where the train starts or ends here."""
    return Train(name, arrival and at(arrival), departure and at(departure), track, **fields)


def station(*trains, tracks=TRACKS, settings=None, **tables):
    """Two island platforms, with the default margins of 2 min. `settings` is a dict."""
    tracks = TRACKS[:tracks] if isinstance(tracks, int) else tracks
    return Station(tracks, trains, settings=Settings(name="Miniature", **settings or {}), **tables)


def connection_station(**changes):
    """R424 ends on platform I at 06:57; R852 starts from platform II at 07:20 and waits 5 min."""
    made = station(
        train("R424", "06:57", None, "1", category="R", from_line="East"),
        train("R852", None, "07:20", "4", category="R", to_line="West"),
        connections=(Connection("R424", "R852", 300),),
    )
    return replace(made, **changes)


def situation(station, late=None, now=None, **fields):
    """`late` gives minutes by train."""
    reports = {name: Report(round(minutes * 60)) for name, minutes in (late or {}).items()}
    return Situation(station, now and at(now), reports=reports, **fields)
