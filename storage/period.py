"""The days on which something in a timetable applies."""

import datetime
from collections.abc import Iterator
from typing import NamedTuple


class Period(NamedTuple):
    """Some days of each week, between two dates that both count."""

    first: datetime.date
    last: datetime.date
    # From Monday.
    weekdays: tuple[bool, ...]

    def holds(self, date: datetime.date) -> bool:
        return self.first <= date <= self.last and self.weekdays[date.weekday()]

    def dates(self, within: int) -> Iterator[datetime.date]:
        """Those up to so many days from its start, since it may have no real end."""
        length = min((self.last - self.first).days, within)
        return filter(self.holds, (self.first + datetime.timedelta(n) for n in range(length + 1)))
