"""A station from one day of a published timetable, with a report of all that was guessed."""

from dataclasses import replace

from railway.errors import Fault, InputError
from railway.inference.connections import with_connections
from railway.inference.dwells import with_least_dwells
from railway.inference.handovers import with_handovers
from railway.inference.islands import with_islands_parted
from railway.inference.line_tracks import LineCodes, with_line_tracks
from railway.inference.lines import lay_lines
from railway.inference.margins import with_margins
from railway.inference.notes import Notes
from railway.inference.published import Timetable
from railway.inference.rules import within_station
from railway.inference.stock_links import same_vehicles
from railway.inference.stock_types import with_stock_types
from railway.inference.tracks import (
    lay_tracks,
    track_names,
    with_shared_tracks,
    with_stops_as_tracks,
)
from railway.inference.transfers import walking_times, with_transfer_times
from railway.inference.workings import (
    PublishedCall,
    Working,
    at_platforms,
    calls_of,
    gather_workings,
)
from railway.station.crowding import first_too_many
from railway.station.infrastructure import FeedStop
from railway.station.model import Category, Station
from railway.station.settings import Settings
from railway.words import tr

_WEIGHT_WITHOUT_PASSENGERS = 0.5
# With the trains that may share one, as many as a station may have.
_MOST_ASSUMED_TRACKS = 220


def infer_station(timetable: Timetable, notes: Notes) -> Station:
    """The tracks, lines, trains, stock, margins and connections that a timetable implies."""
    calls = with_stops_as_tracks(calls_of(timetable), notes)
    workings = with_stock_types(gather_workings(at_platforms(calls, notes), notes), notes)
    if crowded := first_too_many([working.train for working in workings], _MOST_ASSUMED_TRACKS):
        raise InputError(Fault(crowded[1], timetable.source))
    workings, lines = lay_lines(timetable, workings, notes)
    workings, islands = with_islands_parted(workings, lines, notes)
    rules = within_station(timetable, calls)
    stated = same_vehicles(rules, workings)
    trains = [working.train for working in workings]
    trains = with_handovers(trains, stated, notes, portions_listed=timetable.lists_portions)
    walks = walking_times(rules, workings, timetable)
    names = track_names(timetable, trains, notes)
    with notes.guessing_layout():
        tracks = lay_tracks(names, islands, walks, notes)
    station = Station(
        tracks,
        tuple(with_least_dwells(trains, notes)),
        categories=_categories(workings, notes),
        line_tracks=lines,
        settings=_settings(timetable),
        stops=_feed_stops(timetable, calls),
    )
    with notes.guessing_layout():
        station = with_line_tracks(with_shared_tracks(station, notes), _line_codes(workings), notes)
        station = with_margins(station, notes)
    station = with_transfer_times(station, rules, walks, notes)
    return with_connections(station, rules, workings, notes)


def _line_codes(workings: list[Working]) -> LineCodes:
    return {
        (working.train.name, outbound): code
        for working in workings
        for call in working.calls
        for outbound, code in ((False, call.time.line_in), (True, call.time.line_out))
        if code
    }


def _categories(workings: list[Working], notes: Notes) -> tuple[Category, ...]:
    trains = [working.train for working in workings]
    carrying = {train.category for train in trains if train.passengers != 0}
    empty = sorted({train.category for train in trains} - carrying - {""})
    notes.add(tr("These categories carry no passengers, so their delays count half"), empty)
    return tuple(Category(name, _WEIGHT_WITHOUT_PASSENGERS) for name in empty)


def _settings(timetable: Timetable) -> Settings:
    note = tr("Imported from {feed}. Lines, platforms, stock and margins are inferred.",
              feed=timetable.source)  # fmt: skip
    settings = Settings(name=timetable.place.name, note=note)
    return replace(settings, date=timetable.date, timezone=timetable.timezone)


def _feed_stops(timetable: Timetable, calls: list[PublishedCall]) -> tuple[FeedStop, ...]:
    """The station's own stops, and those of the stations that its trains serve."""
    here = timetable.place
    served = {time.stop.place for call in calls for time in call.trip.stop_times}
    # A stop that the inference took for a track.
    tracks = {call.time.stop: call.track for call in calls if not call.time.track}
    return tuple(
        FeedStop(stop.id, stop.place.id, tracks.get(stop) or stop.track)
        if stop.place is here
        else FeedStop(stop.id, stop.place.id)
        for stop in timetable.stops
        if stop.place in served and not stop.by_road
        if stop.place is here or stop.id != stop.place.id
    )
