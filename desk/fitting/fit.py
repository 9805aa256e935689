"""All that a record teaches about a station, and putting that into its tables."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace

from desk.fitting.errors import FEWEST_FINAL, fit_errors
from desk.fitting.lateness import fit_lateness
from desk.fitting.record import Record
from desk.fitting.tracks import Moved, changes_of_track, fit_preferences
from desk.fitting.trial import Trial, try_fit
from desk.simulation.delays import Lateness
from railway.errors import InputError
from railway.station.estimate_errors import EstimateError
from railway.station.leipzig import LEIPZIG_ERRORS
from railway.station.model import Category, Station
from railway.words import listed, tr

# The last of every so many days are kept aside.
_ASIDE = 5


@dataclass(frozen=True)
class Fit:
    """The figures are fitted on every day; the trial is of another fit, without the last days."""

    days: int
    calls: int
    # The calls whose last delay is only a lower bound.
    dropped: int
    # None at all where the record has too few estimates.
    errors: tuple[EstimateError, ...]
    # Of the categories on the record.
    lateness: Mapping[str, Lateness]
    changes: Mapping[Moved, int]
    trial: Trial | None
    warnings: tuple[str, ...]

    def applied_to(self, station: Station) -> Station:
        """What the record says nothing of stays as it is."""
        categories = {category.name: category for category in station.categories}
        for name, late in self.lateness.items():
            own = categories.get(name, Category(name))
            categories[name] = replace(own, late_share=round(late.share, 3), mean_delay=late.mean)
        return replace(
            station,
            estimate_errors=self.errors or station.estimate_errors,
            categories=tuple(categories.values()),
            preferences=fit_preferences(station, self.changes),
        )


def fit_record(station: Station, record: Record) -> Fit:
    """Raises `InputError` where the record has no train that ran."""
    calls, days = record.calls, record.days
    if not days:
        raise InputError(tr("The record has no train that ran, so nothing can be fitted."))
    ran = {record.categories[number] for number in set(calls["category"])} - {""}
    lateness = {name: own for name, own in fit_lateness(station, record).items() if name in ran}
    trial = None
    if len(days) > 1:
        trial = try_fit(station, *record.split(days[-max(1, len(days) // _ASIDE)]))
    fit = Fit(
        len(days), len(calls), int((~calls["is_final"]).sum()), fit_errors(record), lateness,
        changes_of_track(station, record), trial, (),
    )  # fmt: skip
    return replace(fit, warnings=tuple(_warnings(station, record, fit)))


def with_leipzig_errors(station: Station) -> Station:
    """For a station that has no record of its own yet."""
    return replace(station, estimate_errors=LEIPZIG_ERRORS)


def _warnings(station: Station, record: Record, fit: Fit) -> Iterator[str]:
    if not fit.errors:
        yield tr(
            "The errors of estimates are not fitted. That takes {count} trains that were estimated"
            " beforehand and then seen to go.", count=FEWEST_FINAL,
        )  # fmt: skip
    if unknown := sorted(set(record.tracks[1:]) - station.track_by_name.keys()):
        yield tr(
            "The station has no track {names}, so changes to and from there are left out.",
            names=listed(unknown),
        )
    if absent := sorted({train.category for train in station.trains} - fit.lateness.keys()):
        names = listed([name or tr("trains with no category") for name in absent])
        yield tr("No lateness is fitted for {names}.", names=names)
    if replaced := set(station.preferences) - set(fit_preferences(station, fit.changes)):
        yield tr("Rows of 'preferences' that the fit replaces: {count}.", count=len(replaced))
