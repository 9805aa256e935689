"""Making a station's layout from a map, and keeping it under each new timetable."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path

from railway.layout.doubts import doubts
from railway.layout.fitting.fit import Fitted, fit_timetable
from railway.layout.mending import Thing, mended
from railway.layout.network import Network
from railway.layout.place import find_place
from railway.layout.survey import Survey
from railway.layout.tables import station_of
from railway.layout.track_plan import TrackPlan, read_track_plan
from railway.station.model import Station
from storage.osm.read import fetch_map, read_map
from storage.station.read import load_station, read_station
from storage.station.specs import STATION_TABLES
from storage.station.write import station_tables
from storage.tables.files import holds_tables


@dataclass(frozen=True)
class Corrections:
    """What the user has said of a map."""

    # The boundary of each side, in metres from the middle of the station.
    radii: Mapping[str, float] = field(default_factory=dict)
    names: Mapping[Thing, str] = field(default_factory=dict)


class MappedStation:
    """One station of a map, ready to be read with any corrections."""

    def __init__(self, survey: Survey, name: str) -> None:
        self._place = find_place(survey, name)
        self._network = Network(survey, self._place.middle)

    def plan(self, corrections: Corrections) -> TrackPlan:
        plan = read_track_plan(self._network, self._place, corrections.radii)
        return mended(plan, corrections.names)


def open_map(source: str, station: str) -> Survey:
    """A file, or the area round a station from an Overpass address."""
    return fetch_map(source, station) if "://" in source else read_map(Path(source))


def lay_out(plan: TrackPlan, timetable: Station | None = None) -> Fitted:
    """The station of a track plan, with a timetable's trains or none, and every guess."""
    layout = station_of(plan)
    fitted = fit_timetable(layout, timetable) if timetable else Fitted(layout, ())
    guesses = (*(doubt.sentence for doubt in doubts(plan)), *fitted.guesses)
    return _readable(Fitted(fitted.station, guesses))


def station_in(path: Path) -> Station | None:
    """The one in a folder or workbook. One that cannot be read is an error, not to be replaced."""
    return load_station(path)[0] if holds_tables(path, STATION_TABLES) else None


def has_layout(station: Station) -> bool:
    """Whether it has a throat that was mapped or written by hand."""
    return bool(station.sections) and not station.settings.throat_assumed


def keeping_layout(existing: Station | Path | None, timetable: Station) -> Fitted:
    """A newly imported timetable, fitted to the layout of the station that it is to replace.

    Where there is no such station, or it has no real throat, the timetable is given back as it is.
    """
    layout = station_in(existing) if isinstance(existing, Path) else existing
    if layout is None or not has_layout(layout):
        return Fitted(timetable, ())
    return _readable(fit_timetable(layout, timetable))


def _readable(fitted: Fitted) -> Fitted:
    """Whatever the map held, only a station that can be opened again is handed on."""
    return Fitted(read_station(station_tables(fitted.station))[0], fitted.guesses)
