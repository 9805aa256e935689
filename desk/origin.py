"""Where a station's timetable came from, and reading another date from there."""

import datetime
from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from desk.importing import Sources, on_layout
from desk.layout import has_layout
from railway.station.model import Station
from storage.contents import Progress
from storage.database.store import Store
from storage.realtime.fetch import Source
from storage.station.read import read_station
from storage.station.write import station_tables

_ORIGIN = "timetable source"


@dataclass(frozen=True)
class Origin:
    """How a station was imported, so that another date can be. It has no place for a key."""

    # Paths and addresses.
    sources: tuple[str, ...]
    place: str
    ladder: bool = False
    connections: bool = False

    @classmethod
    def of(
        cls, sources: Sequence[Path | Source], place: str, *, ladder: bool, connections: bool
    ) -> "Origin":
        kept = (s.without_secrets if isinstance(s, Source) else str(s.resolve()) for s in sources)
        return cls(tuple(kept), place, ladder, connections)

    @classmethod
    def recall(cls, store: Store, station: str) -> "Origin | None":
        return store.document(_ORIGIN, station, cls)

    def remember(self, store: Store, station: str) -> None:
        store.save_document(_ORIGIN, station, self)

    def station_on(
        self, date: datetime.date, last: Station, keyed: Source | None, progress: Progress | None
    ) -> Station:
        """The last station with that date's trains. `keyed` lends its key to its own address."""
        is_real = has_layout(last)
        imported = Sources([_reopened(source, keyed) for source in self.sources]).station(
            self.place, date, ladder=self.ladder and not is_real, connections=self.connections,
            progress=progress,
        )  # fmt: skip
        station = on_layout(imported, last).station if is_real else _as_kept(imported.station, last)
        settings = replace(station.settings, name=last.settings.name, date=date)
        return read_station(station_tables(replace(station, settings=settings)))[0]


def _reopened(source: str, keyed: Source | None) -> Path | Source:
    if not Source(source).is_url:
        return Path(source)
    return keyed if keyed and keyed.without_secrets == source else Source.of(source)


def _as_kept(new: Station, last: Station) -> Station:
    """Tracks do not vanish on a Sunday, nor do the dispatcher's settings change overnight."""
    tracks = {track.name: track for track in last.tracks}
    for track in new.tracks:
        known = tracks.get(track.name, track)
        tracks[track.name] = replace(known, shared=known.shared or track.shared)
    # An assumed throat stays while it has every way, or the routes in force would mean others.
    if new.routes and _ways(new) <= _ways(last):
        new = replace(new, routes=last.routes, line_tracks=last.line_tracks)
    categories = {each.name: each for each in (*new.categories, *last.categories)}
    preferences = (p for p in last.preferences if not p.train or p.train in new.train_by_name)
    return replace(
        new,
        tracks=tuple(tracks.values()),
        categories=tuple(categories.values()),
        preferences=tuple(preferences),
        waiting={**new.waiting, **last.waiting},
        transfers={**new.transfers, **last.transfers},
        sidings=last.sidings,
        settings=replace(last.settings, note=new.settings.note),
    )


def _ways(station: Station) -> set[tuple[str, str]]:
    return {(route.line, route.track) for route in station.routes}
