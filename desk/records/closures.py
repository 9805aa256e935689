"""A day's closures in words, for whatever must say what its figures rest on."""

from collections.abc import Iterable

from desk.day.events import Closed
from railway.running.situation import Closure


def closure_lines(closures: Iterable[Closure]) -> list[str]:
    """A sentence for each, the earliest first."""
    in_order = sorted(closures, key=lambda closure: closure.start)
    return [f"{Closed(closure).describe()}." for closure in in_order]
