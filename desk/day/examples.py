"""The example stations, and the morning that a newcomer sees first."""

from functools import cache
from pathlib import Path
from typing import Literal

from desk.day.desk import Desk
from desk.day.events import DelayReported
from railway.clock import HOUR, MINUTE
from railway.station.model import Station
from railway.station.settings import Settings
from railway.words import later, tr
from storage.database.store import Store
from storage.places import examples
from storage.station.read import load_station

Example = Literal["teaching", "praha"]
EXAMPLES: tuple[Example, ...] = ("teaching", "praha")

MORNING = 6 * HOUR + 45 * MINUTE
# Minutes late at Praha: a connection at stake, a clash in the throat, two trains for one track.
MORNING_DELAYS = {"R424": 25, "R670": 8, "Os9971": 15}
# The examples' notes, as their tables have them.
_NOTES = (
    later("An invented junction with an invented timetable, small enough to follow by hand."),
    later(
        "Invented timetable, stock, track lengths, throats and sidings. Only the size of the"
        " station in 2004/05 and the times of 15 trains follow Jánošíková, Bažant and Kavička."
    ),
)


def example_path(example: Example) -> Path:
    return examples()[example]


def example_station(example: Example) -> Station:
    """One of the stations that come with Perron."""
    return load_station(example_path(example))[0]


def is_example(station: Station) -> bool:
    """Whether it is one of Perron's own, whose timetable is invented."""
    return station.settings in _example_settings()


def provenance(station: Station) -> str:
    """Where its data comes from. Only an example's note is Perron's own to translate."""
    note = station.settings.note
    return tr(note) if note in _NOTES else note


@cache
def _example_settings() -> list[Settings]:
    return [example_station(example).settings for example in EXAMPLES]


def fill_with_examples(store: Store) -> int:
    """Save both stations and start a morning at Praha with a few late trains. Returns its day."""
    store.save_station(example_station("teaching"))
    station_id = store.save_station(example_station("praha"))
    day_id = store.start_day(station_id, tr("Example morning"), MORNING)
    desk = Desk.open(store, day_id)
    for train, late in MORNING_DELAYS.items():
        desk.record(DelayReported(train, late * MINUTE))
    return day_id
