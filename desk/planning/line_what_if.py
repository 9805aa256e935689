"""A station's repaired times as a what-if day for the dispatch desk."""

from collections.abc import Iterator
from dataclasses import replace

from desk.day.desk import Desk
from desk.day.events import Closed, Event, StationRevised, TrainCancelled
from desk.day.gate import why_impossible
from railway.clock import MINUTE
from railway.errors import InputError
from railway.line.model import Line, Run, Times, Timetable
from railway.running.situation import Closure
from railway.station.infrastructure import Line as LineTrack
from railway.station.infrastructure import Track
from railway.station.model import Station
from railway.station.settings import Settings
from railway.station.timetable import Train
from railway.words import tr
from storage import limits
from storage.database.store import Store
from storage.station.write import station_tables
from storage.tables.schema import fold

# The line knows nothing of a station's margins, so one made from it gets modest ones.
_MARGIN = MINUTE


def start_what_if(
    store: Store, line: Line, timetable: Timetable, place: int, live: Desk | None = None
) -> int:
    """The new day's id.

    Where Perron knows a station of this name with some of these trains, that station is retimed,
    as a branch of the live day if that is there. Otherwise a plain station is made from the line.
    """
    trains = {train.name: train for train in _calls(line, timetable, place)}
    if not trains:
        raise InputError(tr("no train runs through {station}", station=line.stations[place].name))
    name = tr("Repaired line: {name}", name=line.settings.scenario or line.settings.name).strip(
        ": "
    )
    with store.transaction():
        known = _known_station(store, line.stations[place].name, trains, live)
        if known is None:
            station = _plain_station(line, place, tuple(trains.values()))
            day = store.start_day(store.save_station(station), name, None, "what-if")
        elif live and store.day(live.day_id).station_id == known:
            day = store.branch_day(live.day_id, name)
        else:
            day = store.start_day(known, name, None, "what-if")
        desk = Desk.open(store, day, live.author if live else "")
        events = (
            _closures(line, place) if known is None else _news(desk.station, line, trains, place)
        )
        for event in events:
            # A train that has already run in the live day stays as it ran.
            if not why_impossible(desk.situation, event):
                desk.record(event)
    return day


def _calls(line: Line, timetable: Timetable, place: int) -> Iterator[Train]:
    for name, times in timetable.items():
        train = line.train_by_name[name]
        if place in train.stations:
            index = train.stations.index(place)
            _, arrival, departure = [*train.calls(times)][index]
            before, after = train.runs[:index][-1:], train.runs[index:][:1]
            yield Train(
                name, arrival, departure, category=train.category,
                from_line=_line_taken(line, before[0], times, place) if before else "",
                to_line=_line_taken(line, after[0], times, place) if after else "",
            )  # fmt: skip


def _line_taken(line: Line, run: Run, times: Times, place: int) -> str:
    """Its own line, or the wrong one if that is closed at any moment of the run."""
    inbound = run.destination == place
    neighbour = run.origin if inbound else run.destination
    own = _line_track(line, neighbour, place, inbound=inbound)
    is_closed = any(
        each.resource == own and each.start < times[run.event + 1] and times[run.event] < each.end
        for each in _line_closures(line, place)
    )
    return _line_track(line, neighbour, place, inbound=not inbound) if is_closed else own


def _line_closures(line: Line, place: int) -> Iterator[Closure]:
    """A plain station has one line each way, so it cannot lose one of several."""
    for closure in line.line_closures:
        for section, neighbour in ((place - 1, place - 1), (place, place + 1)):
            if section in closure.sections and line.stations[section].line_tracks <= 2:
                inbound = closure.backward == (neighbour > place)
                name = _line_track(line, neighbour, place, inbound=inbound)
                yield Closure(name, closure.start, min(closure.end, limits.TIME), "line")


def _line_track(line: Line, neighbour: int, place: int, *, inbound: bool) -> str:
    name = line.stations[neighbour].name.replace("|", "/")
    if line.stations[min(neighbour, place)].single_track:
        return name
    return tr("from {station}", station=name) if inbound else tr("to {station}", station=name)


def _known_station(
    store: Store, name: str, trains: dict[str, Train], live: Desk | None
) -> int | None:
    candidates = [(entry.id, entry.name) for entry in store.stations()]
    if live:
        candidates.insert(0, (store.day(live.day_id).station_id, live.station.settings.name))
    for station_id, other in candidates:
        if fold(other) == fold(name) and trains.keys() & store.station(station_id).train_by_name:
            return station_id
    return None


def _news(station: Station, line: Line, repaired: dict[str, Train], place: int) -> list[Event]:
    def retimed(train: Train) -> Train:
        if (new := repaired.get(train.name)) is None:
            return train
        arrival = new.time if train.arrival is not None else None
        leaves = new.time if new.departure is None else new.departure
        return replace(
            train, arrival=arrival, departure=None if train.departure is None else leaves
        )

    revised = replace(station, trains=tuple(map(retimed, station.trains)))
    due = (train.name for train in line.trains if place in train.stations)
    cancelled = (name for name in due if name not in repaired and name in station.train_by_name)
    return [StationRevised(station_tables(revised)), *map(TrainCancelled, cancelled)]


def _plain_station(line: Line, place: int, trains: tuple[Train, ...]) -> Station:
    here = line.stations[place]
    # Where several tracks lead one way, trains come side by side and keep no headway.
    lines = {
        LineTrack(
            _line_track(line, neighbour, place, inbound=inbound),
            side,
            headway=0 if line.stations[min(neighbour, place)].line_tracks > 2 else None,
        ): None
        for neighbour, side in ((place - 1, "left"), (place + 1, "right"))
        if 0 <= neighbour < len(line.stations)
        for inbound in (True, False)
    }
    settings = Settings(
        name=tr("{station} (from the line)", station=here.name),
        note=tr("Made from a line's timetable. Its platforms and margins are assumed."),
        approach=_MARGIN,
        clearing=_MARGIN,
        headway=line.headways[place],
    )
    tracks = (Track(str(i + 1), str(i // 2 + 1)) for i in range(min(here.tracks, limits.TRACKS)))
    return Station(tuple(tracks), trains, line_tracks=tuple(lines), settings=settings)


def _closures(line: Line, place: int) -> list[Event]:
    """The line says how many tracks are out of use, not which, so the last ones are taken."""
    tracks = min(line.stations[place].tracks, limits.TRACKS)
    closures = (
        Closure(str(track), closure.start, min(closure.end, limits.TIME))
        for closure in line.closed(place)
        for track in range(tracks, max(0, tracks - closure.tracks), -1)
    )
    return [*map(Closed, (*closures, *_line_closures(line, place)))]
