"""The field types of GTFS. A parser raises ValueError with the cause."""

import datetime
import re
from functools import lru_cache

from railway.clock import HOUR, MINUTE
from railway.words import tr

_TIME = re.compile(r"([0-9]{1,3}):([0-5][0-9])(?::([0-5][0-9]))?")
_WHOLE = re.compile(r"([0-9]{1,10})(?:\.0*)?")


@lru_cache(maxsize=1 << 14)
def time(cell: str) -> int:
    if not (match := _TIME.fullmatch(cell)):
        raise ValueError(tr("'{cell}' is not a time such as 06:05:00", cell=cell))
    return int(match[1]) * HOUR + int(match[2]) * MINUTE + int(match[3] or 0)


@lru_cache(maxsize=1 << 12)
def date(cell: str) -> datetime.date:
    try:
        return datetime.date.fromisoformat(cell)
    except ValueError:
        raise ValueError(tr("'{cell}' is not a date such as 20190604", cell=cell)) from None


@lru_cache(maxsize=1 << 10)
def whole(cell: str) -> int:
    if not (match := _WHOLE.fullmatch(cell)):
        raise ValueError(tr("'{cell}' is not a whole number", cell=cell))
    return int(match[1])


def headway(cell: str) -> int:
    if not (seconds := whole(cell)):
        raise ValueError(tr("a headway must be more than 0"))
    return seconds


def is_added(cell: str) -> bool:
    """An `exception_type`."""
    if cell not in ("1", "2"):
        raise ValueError(tr("'{cell}' is neither 1 nor 2", cell=cell))
    return cell == "1"


def is_rail(cell: str) -> bool:
    """A `route_type`: rail, or an extended type for railway and suburban railway services."""
    return whole(cell) in (2, 300) or 100 <= whole(cell) <= 117


def is_bus(cell: str) -> bool:
    """A `vehicle_type`: bus, or an extended type for coach and bus services."""
    return bool(re.fullmatch(r"3|[27][0-9][0-9]", cell))
