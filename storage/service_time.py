"""Between a station's service days and the world's clock, which counts POSIX seconds."""

import datetime
from zoneinfo import ZoneInfo

from railway.clock import HOUR

_NOON = datetime.time(12)


def day_start(date: datetime.date, timezone: str) -> int:
    """Twelve hours before noon, as GTFS has it: midnight, unless the clocks change that night.

    A blank zone is this computer's.
    """
    return int(datetime.datetime.combine(date, _NOON, _zone(timezone)).timestamp()) - 12 * HOUR


def local_time(instant: float, timezone: str) -> datetime.datetime:
    """What the station's clocks show at an instant."""
    return datetime.datetime.fromtimestamp(instant, _zone(timezone))


def _zone(name: str) -> ZoneInfo | None:
    return ZoneInfo(name) if name else None
