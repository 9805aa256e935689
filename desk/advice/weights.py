"""Changing the weights of criteria A to D for a station."""

from collections.abc import Callable, Sequence
from dataclasses import replace

from desk.day.desk import Desk
from desk.day.events import StationRevised
from railway.judging.pairwise import PUBLISHED
from railway.judging.suitability import Criteria, with_weights
from railway.station.model import Station
from storage.station.write import station_tables

_COMPARISONS = "comparisons"


def apply_weights(desk: Desk, weights: Criteria) -> None:
    """Use them from now on."""

    def reweighed(station: Station) -> Station:
        return replace(station, settings=with_weights(station.settings, weights))

    revise_station(desk, reweighed)


def revise_station(desk: Desk, revise: Callable[[Station], Station]) -> None:
    """For the rest of the day and, unless it is a what-if, for the days to come."""
    desk.record(StationRevised(station_tables(revise(desk.station))))
    if (store := desk.store) and (day := store.day(desk.day_id)).kind == "live":
        for entry in store.stations():
            if entry.name == day.station_name:
                store.save_station(revise(store.station(entry.id)))


def remembered_comparisons(desk: Desk) -> Sequence[float]:
    """The pairwise comparisons last used for the station, or else the published ones."""
    name = desk.station.settings.name
    return (desk.store and desk.store.document(_COMPARISONS, name, list[float])) or PUBLISHED


def remember_comparisons(desk: Desk, comparisons: Sequence[float]) -> None:
    """Keep them for the station's next weighing."""
    if desk.store:
        desk.store.save_document(_COMPARISONS, desk.station.settings.name, list(comparisons))
