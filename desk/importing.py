"""Making a station from a published timetable."""

import datetime
from pathlib import Path

from storage.gtfs.files import Progress
from storage.gtfs.station.build import Imported, infer_station


def import_station(
    feed: Path,
    name: str,
    date: datetime.date,
    *,
    progress: Progress | None = None,
) -> Imported:
    """The station with this name or id in a GTFS feed, on one service day."""
    return infer_station(feed, name, date, progress)
