"""What shows only in the station as a whole: stock that cannot run, and likely slips."""

from collections.abc import Iterable, Iterator, Mapping
from graphlib import CycleError, TopologicalSorter

from railway.clock import HOUR, hm
from railway.errors import Fault
from railway.station.crowding import first_too_many
from railway.station.fit import usable_tracks, why_unfit
from railway.station.model import Station
from railway.station.stock import timetabled_stock
from railway.station.timetable import Train
from railway.words import tr
from storage.tables.schema import Reading, Row

_UNLIKELY_WAIT = 12 * HOUR


def check_stock(reading: Reading, station: Station, rows: Mapping[str, Row]) -> None:
    """Each `continues_as` must be possible in time, and each stock must fit on some track."""
    for stock in timetabled_stock(station):
        first = rows[stock.name]
        for by, to in stock.handovers:
            if cause := _why_no_handover(by, to):
                reading.fault(rows[by.name], "continues_as", cause)
        try:
            TopologicalSorter({t.name: t.continues_as for t in stock.trains}).prepare()
        except CycleError:
            reading.fault(
                first, "continues_as", tr("the trains continue as each other in a circle")
            )
        track = stock.planned_track or station.tracks[0].name
        if (unfit := why_unfit(station, stock, track)) and not usable_tracks(station, stock):
            reading.fault(first, "track", tr("no track can take this train: {cause}", cause=unfit))
        for train in stock.trains:
            if train.track and train.track != track:
                cause = tr("{train} shares its stock, and so track {track}, with {other}",
                           train=train.name, track=track, other=stock.name)  # fmt: skip
                reading.warn(rows[train.name], "track", cause)


def check_crowding(reading: Reading, station: Station, rows: Mapping[str, Row]) -> None:
    """As when one time has been copied down a whole column."""
    if found := first_too_many(station.trains, len(station.tracks)):
        train, cause = found
        reading.fault(rows[train.name], "track", cause)


def _why_no_handover(by: Train, to: Train) -> str | None:
    if by.arrival is None:
        return tr("{train} has no arrival, so it brings no stock", train=by.name)
    if to.departure is None:
        return tr("{train} has no departure", train=to.name)
    if to.departure < by.arrival:
        return tr(
            "{train} leaves before {other} arrives; write a time after midnight as 24:20",
            train=to.name,
            other=by.name,
        )
    return None


def warn_of_slips(reading: Reading, station: Station, rows: Mapping[str, Row]) -> None:
    """Things that are valid as they stand, but seldom meant."""
    for train in station.trains:
        row = rows[train.name]
        if train.departure != row["departure"] and _wait(train, train) > _UNLIKELY_WAIT:
            cause = tr(
                "the departure is before the arrival, so it is read as {time}, after midnight",
                time=hm(train.departure or 0),
            )
            reading.warn(row, "departure", cause)
        for column, line in (("from", train.from_line), ("to", train.to_line)):
            if not station.line(line).carries(outbound=column == "to"):
                cause = tr("{train} runs against the direction of line {line}",
                           train=train.name, line=line)  # fmt: skip
                reading.warn(row, column, cause)
    for connection in station.connections:
        if _wait(*map(station.train, connection.pair)) < -_UNLIKELY_WAIT:
            cause = tr(
                "{train} leaves before {other} arrives; write a time after midnight as 24:20",
                train=connection.connecting,
                other=connection.feeder,
            )
            reading.warn(rows[connection.connecting], "departure", cause)
    categories = [each.name for each in station.categories]
    categories += [name for pair in station.waiting for name in pair]
    categories += [preference.category for preference in station.preferences]
    categories += [train.category for train in station.trains]
    platforms = [track.platform for track in station.tracks]
    groups = [line.group for line in station.line_tracks]
    for names in (station.lines, groups, station.sections, categories, platforms):
        reading.warnings += _lookalikes(names)


def _wait(arriving: Train, leaving: Train) -> int:
    return (leaving.departure or 0) - (arriving.arrival or 0)


def _lookalikes(names: Iterable[str]) -> Iterator[Fault]:
    """Lines, sections, categories and platforms need no listing, so a slip makes a new one."""
    first: dict[str, str] = {}
    for name in dict.fromkeys(names):
        if (other := first.setdefault(name.casefold().replace(" ", "").rstrip("."), name)) != name:
            cause = tr(
                "'{first}' and '{second}' are read as two names; if they are one, spell them alike",
                first=other,
                second=name,
            )
            yield Fault(cause)
