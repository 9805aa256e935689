"""The table `estimate_errors`, from a record."""

from collections.abc import Iterator, Mapping
from itertools import product

import numpy as np

from desk.fitting.censoring import completed, kaplan_meier
from desk.fitting.record import Column, Record
from railway.clock import MINUTE
from railway.station.estimate_errors import SHARES, EstimateError

# Each row is measured at its own lead. Those below 0 are for a train that is past its planned time.
_LEADS = tuple(MINUTE * lead for lead in (-30, -15, 0, 5, 10, 15, 30, 45, 60))
_ESTIMATES = tuple(MINUTE * estimate for estimate in (0, 1, 3, 5, 10, 20, 40))
# A row with fewer final delays than this borrows from the rows nearest to it.
FEWEST_FINAL = 30

Cell = tuple[int, int]
"""The places of a lead and an estimate."""
Errors = tuple[Column, Column, Column]
"""The errors on record, which of them are exact, and the likely ones where they are not."""


def fit_errors(record: Record) -> tuple[EstimateError, ...]:
    """No rows where too few trains were estimated beforehand and then seen to go.

    The quantiles are those of the completed record, but none is above Kaplan and Meier's estimate.
    """
    seen = dict(_errors_by_cell(record))
    finals = {cell: int(is_exact.sum()) for cell, (_, is_exact, _) in seen.items()}
    at_each_lead = np.reshape(list(finals.values()), (len(_LEADS), -1)).sum(axis=1)
    if at_each_lead.max() < FEWEST_FINAL:
        return ()
    rows = []
    for cell in product(range(len(_LEADS)), range(len(_ESTIMATES))):
        pooled = zip(*(seen[other] for other in _pool(cell, finals)), strict=True)
        errors, is_exact, likely = map(np.concatenate, pooled)
        found = np.quantile(likely, SHARES, method="inverted_cdf")
        quantiles = map(int, np.minimum(found, kaplan_meier(errors, is_exact, SHARES)))
        rows.append(EstimateError(_LEADS[cell[0]], _ESTIMATES[cell[1]], *quantiles))
    return tuple(rows)


def _errors_by_cell(record: Record) -> Iterator[tuple[Cell, Errors]]:
    recorded, likely = record.calls, completed(record).calls["delay"]
    for row, lead in enumerate(_LEADS):
        calls, estimates = record.at_lead(lead)
        sizes = np.searchsorted(_ESTIMATES[1:], estimates, side="right")
        for size in range(len(_ESTIMATES)):
            own, said = calls[sizes == size], estimates[sizes == size]
            errors = recorded["delay"][own] - said, recorded["is_final"][own], likely[own] - said
            yield (row, size), errors


def _pool(cell: Cell, finals: Mapping[Cell, int]) -> Iterator[Cell]:
    """The cell, then its nearest, until there are enough. Size matters more than lead."""

    def distance(other: Cell) -> int:
        return 2 * abs(other[0] - cell[0]) + 3 * abs(other[1] - cell[1])

    count, reach = 0, 0
    for other in sorted(finals, key=distance):
        if count >= FEWEST_FINAL and distance(other) > reach:
            return
        count, reach = count + finals[other], distance(other)
        yield other
