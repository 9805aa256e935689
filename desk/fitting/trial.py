"""How well figures that were fitted on some days foretell others."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from desk.fitting.censoring import completed
from desk.fitting.errors import fit_errors
from desk.fitting.lateness import lateness_of
from desk.fitting.record import Column, Record
from desk.fitting.tracks import Moved, changes_of_track, fit_preferences
from desk.simulation.delays import Lateness
from railway.clock import MINUTE
from railway.judging.cost import preference
from railway.station.estimate_errors import SHARES, ErrorTable
from railway.station.model import Station
from railway.station.timetable import Train

_LEADS = 5 * MINUTE, 15 * MINUTE, 30 * MINUTE
_FIRST = 3


class ErrorScore(NamedTuple):
    """Of the estimates 5, 15 and 30 minutes ahead, for trains whose final delay is known."""

    estimates: int
    # In minutes, summed over the three quantiles; and the same if each estimate is taken as exact.
    pinball_loss: float
    pinball_loss_if_exact: float
    within_p90: float


class TrackScore(NamedTuple):
    """The share of changes whose new track was among the three most preferred."""

    changes: int
    first_three: float
    first_three_unfitted: float


@dataclass(frozen=True)
class Trial:
    """A fit that has not seen some days, tried on those. A score is None with nothing to try."""

    days_fitted: int
    days_tried: int
    errors: ErrorScore | None
    tracks: TrackScore | None
    lateness_fitted: Lateness
    lateness_found: Lateness


def try_fit(station: Station, seen: Record, unseen: Record) -> Trial:
    """Fit on one record, and score on the other. Both have calls."""
    preferences = fit_preferences(station, changes_of_track(station, seen))
    tracks = None
    if changes := changes_of_track(station, unseen):
        fitted, unfitted = (
            replace(station, preferences=preferences),
            replace(station, preferences=()),
        )
        shares = _among_first(fitted, changes), _among_first(unfitted, changes)
        tracks = TrackScore(changes.total(), *shares)
    errors = _score_errors(ErrorTable(fit_errors(seen)), unseen)
    lateness = (lateness_of(completed(record).calls) for record in (seen, unseen))
    return Trial(len(seen.days), len(unseen.days), errors, tracks, *lateness)


def _score_errors(table: ErrorTable, record: Record) -> ErrorScore | None:
    record = replace(record, calls=record.calls[record.calls["is_final"]])
    count, sums = 0, np.zeros(3)
    for lead in _LEADS:
        calls, estimates = record.at_lead(lead)
        sizes, size = np.unique(estimates, return_inverse=True)
        spreads = np.array([table.spread(lead, each) for each in sizes], "i4").reshape(-1, 3)[size]
        errors = record.calls["delay"][calls] - estimates
        count += len(errors)
        within = (errors <= spreads[:, -1]).sum()
        sums += _pinball(errors, spreads), _pinball(errors, 0 * spreads), within
    return ErrorScore(count, *(sums / count).tolist()) if count and table.leads else None


def _pinball(errors: Column, spreads: Column) -> float:
    misses = ((share, errors - spreads[:, place]) for place, share in enumerate(SHARES))
    return float(sum(np.maximum(s * miss, (s - 1) * miss).sum() for s, miss in misses)) / MINUTE


def _among_first(station: Station, changes: Mapping[Moved, int]) -> float:
    """A track that ties for one of the first places counts for its share of them."""
    hits = 0.0
    for (category, planned, track), count in changes.items():
        train = Train("", 0, 0, category=category)
        others = (other for other in station.track_by_name if other != planned)
        values = {other: preference(station, train, other, planned) for other in others}
        better = sum(value > values[track] for value in values.values())
        equal = sum(value == values[track] for value in values.values())
        hits += count * min(1, max(0, _FIRST - better) / equal)
    return hits / sum(changes.values())
