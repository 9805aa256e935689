"""Means over simulated days, and how far they can be trusted."""

import math
from collections.abc import Sequence
from statistics import NormalDist, fmean, stdev
from typing import NamedTuple

_Z = NormalDist().inv_cdf(0.975)
# Student's t for 1 to 4 degrees of freedom, where its expansion is too rough.
_FEW = 12.7062, 4.3027, 3.1824, 2.7764


class Interval(NamedTuple):
    """An estimate and its 95% confidence limits. One day gives no limits."""

    mean: float
    low: float | None
    high: float | None


def mean_interval(values: Sequence[float]) -> Interval:
    """Of figures that cannot be negative, so neither is the lower limit."""
    mean, low, high = _around(fmean(values), values)
    return Interval(mean, low and max(0.0, low), high)


def difference_interval(values: Sequence[float], baseline: Sequence[float]) -> Interval:
    """How much more than the baseline, from pairs of days with the same delays."""
    differences = [value - base for value, base in zip(values, baseline, strict=True)]
    return _around(fmean(differences), differences)


def saving_interval(costs: Sequence[float], baseline: Sequence[float]) -> Interval | None:
    """The share of the baseline's cost that is saved, from pairs of days with the same delays.

    The limits are the delta method's for a ratio of means. None where there was nothing to save.
    """
    if not (usual := fmean(baseline)):
        return None
    ratio = fmean(costs) / usual
    residuals = [(cost - ratio * base) / usual for cost, base in zip(costs, baseline, strict=True)]
    saved, low, high = _around(1 - ratio, residuals)
    return Interval(saved, low, high and min(1.0, high))


def _around(estimate: float, values: Sequence[float]) -> Interval:
    if len(values) < 2:
        return Interval(estimate, None, None)
    margin = _student(len(values) - 1) * stdev(values) / math.sqrt(len(values))
    return Interval(estimate, estimate - margin, estimate + margin)


def _student(freedom: int) -> float:
    """The two-sided 95% point of Student's t, by Fisher's expansion."""
    if freedom <= len(_FEW):
        return _FEW[freedom - 1]
    terms = (
        _Z,
        (_Z**3 + _Z) / 4,
        (5 * _Z**5 + 16 * _Z**3 + 3 * _Z) / 96,
        (3 * _Z**7 + 19 * _Z**5 + 17 * _Z**3 - 15 * _Z) / 384,
    )
    return math.fsum(term / freedom**power for power, term in enumerate(terms))
