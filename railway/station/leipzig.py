"""Figures fitted to real running, for a station that has none of its own.

They come from Deutsche Bahn's departure boards for Leipzig Hbf, March to May 2026, as recorded by
github.com/NicoPro2021/Abfahrtstafel-. `python -m benchmarks.estimates --figures` fits them.
"""

from railway.clock import MINUTE
from railway.station.estimate_errors import EstimateError

# In minutes: for each lead, the three quantiles for each of these estimates.
_ESTIMATES = 0, 1, 3, 5, 10, 20, 40
_QUANTILES = {
    -30: ((0, 0, 2), (-1, 0, 3), (-2, 0, 3), (-2, 0, 5), (-2, 1, 9), (-2, 0, 6), (-1, 2, 12)),
    -15: ((0, 0, 2), (-1, 0, 3), (-2, 0, 3), (-2, 0, 5), (-2, 1, 9), (-2, 1, 7), (-1, 3, 15)),
    0: ((0, 0, 2), (-1, 0, 3), (-2, 0, 3), (-2, 0, 5), (-3, 1, 6), (-2, 1, 10), (-1, 4, 17)),
    5: ((0, 0, 2), (-1, 0, 3), (-1, 1, 4), (-2, 1, 5), (-3, 1, 8), (-2, 2, 12), (-2, 5, 20)),
    10: ((0, 0, 2), (-1, 0, 4), (-1, 1, 5), (-2, 1, 7), (-3, 2, 9), (-2, 2, 13), (-2, 5, 21)),
    15: ((0, 0, 2), (-1, 0, 5), (-2, 1, 7), (-2, 1, 7), (-3, 2, 11), (-2, 3, 13), (-7, 5, 22)),
    30: ((0, 0, 3), (-2, 0, 7), (-2, 1, 10), (-3, 1, 10), (-3, 3, 14), (-2, 4, 17), (-2, 6, 27)),
    45: ((0, 1, 4), (-2, 1, 9), (-2, 1, 11), (-4, 2, 13), (-3, 3, 13), (-2, 4, 22), (-1, 7, 33)),
    60: ((0, 1, 4), (-2, 1, 9), (-3, 2, 16), (-3, 3, 14), (-2, 5, 18), (-2, 6, 24), (-2, 7, 30)),
}

LEIPZIG_ERRORS = tuple(
    EstimateError(*(MINUTE * each for each in (lead, estimate, *quantiles)))
    for lead, row in _QUANTILES.items()
    for estimate, quantiles in zip(_ESTIMATES, row, strict=True)
)
"""A table `estimate_errors` that can be put on any station."""

LEIPZIG_LATE_SHARE, LEIPZIG_MEAN_DELAY = 0.55, 7 * MINUTE
"""The share of trains that are at least a minute late, and their mean delay."""

LEIPZIG_LOG_SPREAD = 1.7
"""The standard deviation of the logarithm of those delays: most are slight, and a few long."""
