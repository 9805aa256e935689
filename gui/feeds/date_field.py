"""The date to import from a feed."""

import datetime
from collections.abc import Sequence

from PySide6.QtCore import QDate, Qt
from PySide6.QtWidgets import QDateEdit

from gui.text import note
from railway.words import tr
from storage.contents import describe_dates


class FeedDate(QDateEdit):
    """It shows its weekday. `dates`, to be put beside it, says which have trains."""

    def __init__(self) -> None:
        super().__init__(QDate.currentDate())
        self.setDisplayFormat("yyyy-MM-dd dddd")
        self.setCalendarPopup(True)
        self.dates = note()

    @property
    def day(self) -> datetime.date:
        return datetime.date.fromisoformat(self.date().toString(Qt.DateFormat.ISODate))

    def offer(self, dates: Sequence[datetime.date]) -> None:
        """Start on the nearest date that has trains."""
        self.setEnabled(bool(dates))
        self.dates.say("")
        if dates:
            nearest = min(dates, key=lambda date: abs(date - self.day))
            self.setDate(QDate(nearest.year, nearest.month, nearest.day))
            words = tr("Dates with trains: {dates}", dates=describe_dates(dates, nearest))
            self.dates.say(words, "muted")
