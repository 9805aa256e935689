"""How wrong an estimate of a delay tends to be, by how early it is given and how large it is."""

from bisect import bisect_right
from collections.abc import Sequence
from dataclasses import dataclass
from statistics import NormalDist
from typing import NamedTuple

_NORMAL = NormalDist()
_NINETIETH = _NORMAL.inv_cdf(0.9)


class Spread(NamedTuple):
    """The 10%, 50% and 90% quantiles of a final delay less its estimate, in seconds."""

    p10: int = 0
    p50: int = 0
    p90: int = 0

    def quantile(self, share: float) -> int:
        """Each side of the median is taken as half a normal distribution with its own width."""
        width = self.p90 - self.p50 if share > 0.5 else self.p50 - self.p10
        return round(self.p50 + width * _NORMAL.inv_cdf(share) / _NINETIETH)


CERTAIN = Spread()


@dataclass(frozen=True)
class EstimateError:
    """A row holds from its lead and its estimate up to the next row's. All are in seconds."""

    lead: int
    estimate: int
    p10: int
    p50: int
    p90: int


class ErrorTable:
    """The rows of `estimate_errors`, ready to be looked up."""

    def __init__(self, rows: Sequence[EstimateError]) -> None:
        self._spreads = {(r.lead, r.estimate): Spread(r.p10, r.p50, r.p90) for r in rows}
        self._leads = sorted({row.lead for row in rows})
        self._estimates = sorted({row.estimate for row in rows})

    def spread(self, lead: float, estimate: int) -> Spread:
        """`lead` is the time left until the planned time. Below the least row, that row holds."""
        if not self._spreads:
            return CERTAIN
        return self._spreads[_floor(self._leads, lead), _floor(self._estimates, estimate)]


def _floor(steps: Sequence[int], value: float) -> int:
    return steps[max(0, bisect_right(steps, value) - 1)]
