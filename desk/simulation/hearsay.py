"""The changing estimates by which a delay becomes known.

A table of errors says how the truth lies about an estimate; a simulation has the truth, and needs
the estimate. So estimates and delays are given joint chances that agree with both the table's
quantiles and the lateness asked for, by iterative proportional fitting. All is in whole minutes.
"""

from collections.abc import Iterator, Sequence
from math import sqrt
from random import Random
from statistics import NormalDist

import numpy as np
from numpy.typing import NDArray

from railway.clock import MINUTE
from railway.station.estimate_errors import SHARES, ErrorTable, EstimateError, Spread

# The first estimate is heard this long before the table's greatest lead.
_FIRST_NOTICE = 30 * MINUTE
# The truth is known this long before the train's route is set.
_LAST_NOTICE = MINUTE
# An estimate that has run out is put back by at least so many minutes.
_LEAST_REVISION = 3
# How far a train that has been estimated too hopefully, or too gloomily, stays so. It is assumed.
_PERSISTENCE = 0.9
# Where the table allows either, a slight delay comes unannounced so many times more often.
_UNANNOUNCED = 8
# Each quantile is met with this much to spare, so that a sample of trains shows it too.
_MARGIN = 0.02
_TRACE = 1e-9
_STEPS = (np.arange(200) + 0.5) / 200
_ROUNDS = 20
_NORMAL = NormalDist()

Matrix = NDArray[np.float64]


class Hearsay:
    """What is said of trains whose true delays have these chances, minute by minute from 0."""

    def __init__(self, errors: Sequence[EstimateError], chances: Sequence[float]) -> None:
        table = ErrorTable(errors)
        self._leads = table.leads[::-1]
        self._joint = [_joint(table, lead, np.array(chances)) for lead in self._leads]

    def estimates(
        self, planned: int, due: int, delay: int, random: Random
    ) -> Iterator[tuple[int, int]]:
        """When each estimate is heard, and what it says, in seconds. The last is the truth.

        On time, the train's route would be set at `due`. Each estimate is heard before the train
        would be there by it, by the one before, or in truth.
        """
        ends = [planned - lead for lead in self._leads[:-1]]
        last_call, gloom, said = due - _LAST_NOTICE, random.gauss(), 0
        time = min(planned - self._leads[0] - _FIRST_NOTICE, last_call)
        while time < last_call + delay:
            row = sum(end < time for end in ends)
            weights = self._joint[row][:, delay // MINUTE]
            estimate = _draw(weights, gloom, 0)
            if last_call + estimate <= time:
                least = (time - last_call) // MINUTE + _LEAST_REVISION
                estimate = _draw(weights, gloom, least) if least * MINUTE < delay else delay
            if estimate != said:
                yield time, (said := estimate)
            time = min([last_call + said, *(end + 1 for end in ends[row:])])
            gloom = _PERSISTENCE * gloom + sqrt(1 - _PERSISTENCE**2) * random.gauss()
        if said != delay:
            yield last_call + delay, delay


def _draw(weights: Matrix, gloom: float, least: int) -> int:
    """The estimate, of at least so many minutes, that ranks as `gloom` does among normal draws."""
    cumulative = weights[least:].cumsum()
    return MINUTE * (least + int(cumulative.searchsorted(_NORMAL.cdf(gloom) * cumulative[-1])))


def _joint(table: ErrorTable, lead: int, chances: Matrix) -> Matrix:
    """The chance of each estimate (by row) together with each true delay (by column)."""
    minutes = np.arange(len(chances))
    spreads = [table.spread(lead, MINUTE * minute) for minute in range(len(chances))]
    quantiles = minutes[:, None] + np.rint(np.array(spreads) / MINUTE)
    joint = _first_guess(spreads) * (chances[:, None] + _TRACE)
    joint[0] *= _UNANNOUNCED
    for _ in range(_ROUNDS):
        joint *= (chances + _TRACE) / joint.sum(axis=0)
        for share, quantile in zip(SHARES, quantiles.T, strict=True):
            _give_at_least(joint, minutes <= quantile[:, None], share + _MARGIN)
            _give_at_least(joint, minutes >= quantile[:, None], 1 - share + _MARGIN)
    return joint


def _first_guess(spreads: Sequence[Spread]) -> Matrix:
    """The chance of each delay after each estimate, if errors have the shape of a `Spread`."""
    count = len(spreads)
    errors = {s: np.rint([s.quantile(share) / MINUTE for share in _STEPS]) for s in set(spreads)}
    # A trace of exactness leaves no delay without an estimate, whatever the table says.
    given = _TRACE * np.eye(count)
    for minute, spread in enumerate(spreads):
        delays = (minute + errors[spread]).clip(0, count - 1).astype(int)
        given[minute] += np.bincount(delays, minlength=count) / len(_STEPS)
    return given


def _give_at_least(joint: Matrix, part: NDArray[np.bool_], least: float) -> None:
    """Scale each row, keeping its sum, so that a part of it has at least this share."""
    shares = joint.sum(axis=1, where=part) / joint.sum(axis=1)
    rows = np.flatnonzero((shares > _TRACE) & (shares < least))
    has = shares[rows, None]
    joint[rows] *= np.where(part[rows], least / has, (1 - least) / (1 - has))
