"""The changing estimates by which a delay becomes known.

A table of errors says how the truth lies about an estimate; a simulation has the truth, and needs
the estimate. Bayes' rule turns the one into the other. How common each estimate must be, to give
the lateness asked for, is found by Richardson-Lucy deconvolution. All is in whole minutes.
"""

from collections.abc import Iterator, Sequence
from math import sqrt
from random import Random
from statistics import NormalDist

import numpy as np
from numpy.typing import NDArray

from railway.clock import MINUTE
from railway.station.estimate_errors import ErrorTable, EstimateError

# The first estimate is heard this long before the table's greatest lead.
_FIRST_NOTICE = 30 * MINUTE
# The truth is known this long before the train's route is set.
_LAST_NOTICE = MINUTE
# An estimate that has run out is put back by at least so many minutes.
_LEAST_REVISION = 3
# How far a train that has been estimated too hopefully, or too gloomily, stays so. It is assumed.
_PERSISTENCE = 0.8
_SHARES = (np.arange(200) + 0.5) / 200
# More rounds fit no better, and make some estimates implausibly rare.
_ROUNDS = 30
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
    count = len(chances)
    spreads = [table.spread(lead, minute * MINUTE) for minute in range(count)]
    errors = {s: np.rint([s.quantile(x) / MINUTE for x in _SHARES]) for s in set(spreads)}
    # A trace of exactness leaves no delay without an estimate, whatever the table says.
    given = 1e-9 * np.eye(count)
    for minute, spread in enumerate(spreads):
        delays = (minute + errors[spread]).clip(0, count - 1).astype(int)
        given[minute] += np.bincount(delays, minlength=count) / len(_SHARES)
    common = chances + 1e-9
    for _ in range(_ROUNDS):
        common *= given @ (chances / np.maximum(common @ given, 1e-300))
    joint: Matrix = (common[:, None] + 1e-12) * given
    return joint
