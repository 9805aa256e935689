"""Allowing for trains that drop off a record, whose last delay is only a lower bound.

It is the latest trains that do. Left out, or taken at their last word, they make estimates look
better than they are.
"""

from dataclasses import replace
from itertools import pairwise

import numpy as np

from desk.fitting.record import Column, Record
from railway.clock import MINUTE

# Trains are alike where they have about as long to go, and are both late or both nearly on time.
_TO_GO = (*(MINUTE * minutes for minutes in (0, 2, 5, 10, 20, 40, 80)), np.inf)
_LATE = 5 * MINUTE
_FEWEST_ALIKE = 30
# Its multiples spread evenly between 0 and 1, however few are taken.
_GOLDEN = (5**0.5 - 1) / 2


def completed(record: Record) -> Record:
    """The record with each such train losing what one like it went on to lose.

    Those that were nearest to going come first, and then serve as examples for the others.
    """
    calls = record.calls.copy()
    delays, is_known = calls["delay"], calls["is_final"].copy()
    to_go = record.leads[calls["last"]] + delays
    for least, most in pairwise(_TO_GO):
        if not (dropped := ~is_known & (least < to_go) & (to_go <= most)).any():
            continue
        estimates, losses = _losses(record, calls[is_known], int(np.median(to_go[dropped])))
        for is_late, own in (
            (True, dropped & (delays >= _LATE)),
            (False, dropped & (delays < _LATE)),
        ):
            alike = losses[(estimates >= _LATE) == is_late]
            if len(examples := np.sort(alike if len(alike) >= _FEWEST_ALIKE else losses)):
                shares = (0.5 + _GOLDEN * np.arange(own.sum())) % 1
                delays[own] += examples[(shares * len(examples)).astype(int)]
        is_known |= dropped
    return replace(record, calls=calls)


def _losses(record: Record, calls: Column, to_go: int) -> tuple[Column, Column]:
    """Each estimate that stood when it left so long to go, and what was lost after it."""
    leads, estimates = record.leads, record.estimates
    stood = (leads[:-1] + estimates[:-1] >= to_go) & (leads[1:] + estimates[:-1] < to_go)
    rows = np.flatnonzero(stood)
    if not len(calls):
        return estimates[:0], estimates[:0]
    call = np.searchsorted(calls["first"], rows, side="right") - 1
    is_ours = (call >= 0) & (rows < calls["last"][call])
    said = estimates[rows[is_ours]]
    return said, np.maximum(0, calls["delay"][call[is_ours]] - said)


def kaplan_meier(values: Column, is_exact: Column, shares: tuple[float, ...]) -> Column:
    """Quantiles where each bound passes its weight to the values from there up.

    They are right where a bound says no more than that. Where it is also a good guess, as the last
    estimate mostly is, they are too high, so they serve as a ceiling.
    """
    steps, step = np.unique(values, return_inverse=True)
    exact = np.bincount(step[is_exact], minlength=len(steps))
    above = len(values) - np.bincount(step).cumsum()
    within = 1 - np.cumprod(1 - exact / np.maximum(1, exact + above))
    found: Column = np.append(steps, np.inf)[within.searchsorted(np.array(shares) - 1e-9)]
    return found
