"""Time is whole seconds from the start of the service day, so 24:20 is a valid time."""

from railway.words import tr

MINUTE = 60
HOUR = 60 * MINUTE
DAY = 24 * HOUR

FURTHER_NOTICE = 1000 * HOUR
"""The end of a closure that has none, and the time of any move that waits for it."""


def hms(time: int) -> str:
    """`HH:MM:SS`. A margin that reaches back before the service day gets a minus sign."""
    hours, rest = divmod(abs(time), HOUR)
    return f"{'-' if time < 0 else ''}{hours:02}:{rest // MINUTE:02}:{rest % MINUTE:02}"


def written(time: int | None) -> str:
    """For a table, to be read again: `23:50 (-1d)` is the evening before, and none is blank."""
    if time is None:
        return ""
    clock = hms(time % DAY if time < 0 else time).removesuffix(":00")
    return f"{clock} ({time // DAY}d)" if time < 0 else clock


def hm(time: int) -> str:
    """`HH:MM`, with the seconds only where there are some. Yesterday evening reads as such."""
    if time >= FURTHER_NOTICE:
        return tr("further notice")
    return hms(time % DAY if time < 0 else time).removesuffix(":00")


def whole_minute(time: int) -> int:
    """The start of the minute that a time is in."""
    return time - time % MINUTE


def minutes(seconds: float) -> str:
    """A duration in minutes, to a tenth: `4` or `4.5`."""
    return f"{round(seconds / MINUTE, 1) + 0.0:.1f}".removesuffix(".0")
