"""A train that the timetable lacks, put where it can really run."""

from dataclasses import replace

from desk.day.events import TrainAdded
from railway.errors import InputError
from railway.judging.judge import Judge
from railway.running.vacancy import punctual_span
from railway.station.fit import usable_tracks, why_unfit
from railway.station.model import Station
from railway.station.stock import Leg, stock_of
from railway.station.timetable import Train
from railway.words import tr
from storage.station.read import read_station
from storage.station.write import station_tables


def extra_train(judge: Judge, train: Train) -> TrainAdded:
    """It passes every check of a timetable's row. With no track it gets the freest in reach."""
    station = judge.station
    for time, line, outbound in (
        (train.arrival, train.from_line, False),
        (train.departure, train.to_line, True),
    ):
        if time is not None and not line and lines_worked(station, outbound=outbound):
            raise InputError(
                tr("choose the line that it goes by")
                if outbound
                else tr("choose the line that it comes by")
            )
    try:
        checked, _ = read_station(station_tables(replace(station, trains=(*station.trains, train))))
    except InputError as error:
        raise InputError(*(fault.cause for fault in error.faults)) from None
    added = checked.trains[-1]
    return TrainAdded(replace(added, track=_track(judge, checked, added)))


def lines_worked(station: Station, *, outbound: bool) -> list[str]:
    """The lines that carry trains this way."""
    return [name for name in station.lines if station.line(name).carries(outbound=outbound)]


def _track(judge: Judge, station: Station, train: Train) -> str:
    stock = stock_of(station, train.name)
    if train.track:
        if cause := why_unfit(station, stock, train.track, _own_line):
            raise InputError(cause)
        return train.track
    start, end = punctual_span(station, stock)
    taken = [(c.track, c.occupied_from, c.occupied_until) for c in judge.in_force.calls.values()]
    taken += [(c.resource, c.start, c.end) for c in judge.situation.closures if c.kind == "track"]
    overlaps = [(track, min(end, until) - max(start, since)) for track, since, until in taken]
    overlaps = [(track, seconds) for track, seconds in overlaps if seconds > 0]

    def overlap(track: str) -> int:
        own = set(station.berths[track])
        return sum(s for other, s in overlaps if own.intersection(station.berths.get(other, ())))

    if not (usable := usable_tracks(station, stock, _own_line)):
        raise InputError(tr("no track takes {train} between these lines", train=train.name))
    return min(usable, key=overlap)


def _own_line(leg: Leg) -> list[str]:
    return [leg.way.line]
