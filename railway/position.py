"""Where a place lies on the Earth."""

import math
from typing import NamedTuple

_METRES_A_DEGREE = 111_200


class Position(NamedTuple):
    """In degrees."""

    latitude: float
    longitude: float

    def offset(self, other: "Position") -> complex:
        """Metres east (real) and north (imaginary) to a place not far away, as on a flat map."""
        east = (other.longitude - self.longitude) * math.cos(math.radians(self.latitude))
        return complex(east, other.latitude - self.latitude) * _METRES_A_DEGREE
