"""How wrong an estimate of a delay tends to be, by how early it is given and how large it is."""

from bisect import bisect_right
from collections.abc import Sequence
from dataclasses import dataclass
from math import log
from typing import NamedTuple

SHARES = 0.1, 0.5, 0.9
"""Those of the three quantiles."""


class Spread(NamedTuple):
    """The 10%, 50% and 90% quantiles of a final delay less its estimate, in seconds."""

    p10: int = 0
    p50: int = 0
    p90: int = 0

    def quantile(self, share: float) -> int:
        """The error that this share of trains stay within.

        Each side of the median is an exponential tail. A train can lose any amount of time but
        make up little, so nothing lies below the 10% quantile.
        """
        width = (self.p90 if share > 0.5 else self.p10) - self.p50
        tail = 1 - share if share > 0.5 else max(share, 0.1)
        return round(self.p50 + width * log(2 * tail) / log(0.2))

    def at_least(self, error: int) -> "Spread":
        return Spread(*(max(each, error) for each in self))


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
        self.leads = sorted({row.lead for row in rows})
        self.estimates = sorted({row.estimate for row in rows})

    def spread(self, lead: float, estimate: int) -> Spread:
        """`lead` is the time left until the planned time. Below the least row, that row holds."""
        if not self._spreads:
            return CERTAIN
        return self._spreads[_floor(self.leads, lead), _floor(self.estimates, estimate)]


def _floor(steps: Sequence[int], value: float) -> int:
    return steps[max(0, bisect_right(steps, value) - 1)]
