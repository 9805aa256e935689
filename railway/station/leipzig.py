"""Figures fitted to real running, for a station that has none of its own.

They come from Deutsche Bahn's departure boards for Leipzig Hbf, March to May 2026, as recorded by
github.com/NicoPro2021/Abfahrtstafel-.
"""

from railway.clock import MINUTE
from railway.station.estimate_errors import EstimateError

# In minutes: for each lead, the three quantiles for each of these estimates.
_ESTIMATES = 0, 1, 3, 5, 10, 20, 40
_QUANTILES = {
    0: ((0, 0, 2), (-1, 0, 2), (-2, 0, 3), (-2, 0, 4), (-3, 1, 5), (-2, 0, 7), (-2, 0, 8)),
    5: ((0, 0, 2), (-1, 0, 3), (-1, 1, 4), (-2, 1, 5), (-3, 1, 7), (-2, 1, 9), (-3, 0, 9)),
    15: ((0, 0, 2), (-1, 0, 5), (-2, 1, 6), (-2, 1, 7), (-3, 2, 10), (-2, 1, 10), (-9, 0, 14)),
    30: ((0, 0, 3), (-1, 0, 7), (-2, 1, 8), (-3, 1, 9), (-3, 2, 12), (-2, 3, 15), (-3, 2, 17)),
    60: ((0, 0, 4), (-1, 1, 9), (-3, 2, 14), (-3, 3, 13), (-2, 5, 17), (-2, 5, 22), (-7, 4, 23)),
}

LEIPZIG_ERRORS = tuple(
    EstimateError(*(MINUTE * each for each in (lead, estimate, *quantiles)))
    for lead, row in _QUANTILES.items()
    for estimate, quantiles in zip(_ESTIMATES, row, strict=True)
)
"""A table `estimate_errors` that can be put on any station."""

LEIPZIG_LATE_SHARE, LEIPZIG_MEAN_DELAY = 0.54, 7 * MINUTE
"""The share of trains that are at least a minute late, and their mean delay."""

LEIPZIG_LOG_SPREAD = 1.45
"""The standard deviation of the logarithm of those delays: most are slight, and a few long."""
