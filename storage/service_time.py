"""Between a station's service days and the world's clock, which counts POSIX seconds."""

import datetime
from zoneinfo import ZoneInfo

from railway.clock import HOUR

_NOON = datetime.time(12)


def day_start(date: datetime.date, timezone: str) -> int:
    """Twelve hours before noon, as GTFS has it: midnight, unless the clocks change that night.

    A blank zone is this computer's.
    """
    return int(datetime.datetime.combine(date, _NOON, zone_named(timezone)).timestamp()) - 12 * HOUR


def local_time(instant: float, timezone: str) -> datetime.datetime:
    """What the station's clocks show at an instant."""
    return datetime.datetime.fromtimestamp(instant, zone_named(timezone))


def known_zone(name: str) -> str:
    """The name if it is that of a time zone, and else blank."""
    try:
        return ZoneInfo(name).key
    except (KeyError, ValueError, OSError):
        return ""


def zone_named(name: str) -> ZoneInfo | None:
    """None, which to `datetime` is this computer's zone, for a blank name."""
    return ZoneInfo(name) if name else None
