"""Fields for what is closed, and for which hours."""

from collections import defaultdict
from collections.abc import Collection

from PySide6.QtCore import QSignalBlocker, Qt
from PySide6.QtWidgets import QListWidget, QListWidgetItem, QWidget

from desk.day.events import place_name
from desk.records.shift import Period
from desk.studies.closure_hours import Place
from gui.dispatch.fields import TimeField
from gui.parts import row
from gui.text import label
from railway.clock import DAY
from railway.errors import InputError
from railway.running.situation import closable
from railway.station.model import Station
from railway.words import tr


class PlacesField(QListWidget):
    """Everything at a station that can be closed, to be ticked. A platform ticks its tracks."""

    def __init__(self) -> None:
        super().__init__()
        self._items: dict[Place, QListWidgetItem] = {}
        self._platforms: list[tuple[QListWidgetItem, list[Place]]] = []
        self.itemChanged.connect(self._follow_platforms)
        self.setAccessibleName(tr("What is closed"))
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)

    def offer(self, station: Station) -> None:
        """The ticks stay for as long as the station has the same places."""
        names = closable(station)
        # A throat's many sections are the least often wanted.
        kinds = sorted(names, key=lambda kind: kind == "section")
        places = [(kind, name) for kind in kinds for name in names[kind]]
        if places == list(self._items):
            return
        with QSignalBlocker(self):
            self.clear()
            self._platforms = [
                (QListWidgetItem(tr("Platform {name}", name=name), self), tracks)
                for name, tracks in _islands(station).items()
            ]
            self._items = {place: QListWidgetItem(place_name(*place), self) for place in places}
        self.tick(())

    def tick(self, places: Collection[Place]) -> None:
        """These, and no others."""
        ticks = [(item, place in places) for place, item in self._items.items()]
        ticks += [(item, {*tracks} <= {*places}) for item, tracks in self._platforms]
        with QSignalBlocker(self):
            for item, is_ticked in ticks:
                item.setCheckState(Qt.CheckState.Checked if is_ticked else Qt.CheckState.Unchecked)

    def places(self) -> tuple[Place, ...]:
        """Those that are ticked. Raises `InputError` where there are none."""
        if not (ticked := self._ticked()):
            raise InputError(tr("Tick what is to be closed."))
        return ticked

    def _ticked(self) -> tuple[Place, ...]:
        return tuple(place for place, item in self._items.items() if _is_ticked(item))

    def _follow_platforms(self, changed: QListWidgetItem) -> None:
        tracks = {track for item, own in self._platforms if item is changed for track in own}
        ticked = set(self._ticked())
        self.tick(ticked | tracks if _is_ticked(changed) else ticked - tracks)


class PeriodField(QWidget):
    """Two times. An end before the start is on the next day."""

    def __init__(self, period: Period) -> None:
        super().__init__()
        self.start, self.end = TimeField(period.start), TimeField(period.end)
        self.start.setAccessibleName(tr("From"))
        self.end.setAccessibleName(tr("Until"))
        self.setLayout(layout := row(self.start, label("–"), self.end, None))
        layout.setContentsMargins(0, 0, 0, 0)

    def set_period(self, period: Period) -> None:
        """Show these times."""
        self.start.setValue(period.start)
        self.end.setValue(period.end)

    def period(self) -> Period:
        """Raises `InputError` where it is empty."""
        start, end = self.start.value(), self.end.value()
        end += DAY if end < start else 0
        if end <= start:
            raise InputError(tr("The period must end after it starts."))
        return Period(start, end)


def _is_ticked(item: QListWidgetItem) -> bool:
    return item.checkState() == Qt.CheckState.Checked


def _islands(station: Station) -> dict[str, list[Place]]:
    """The platforms that have more than one track. Closing a track closes its sectors."""
    tracks: dict[str, list[Place]] = defaultdict(list)
    for track in station.tracks:
        if track.platform and not track.part_of:
            tracks[track.platform].append(("track", track.name))
    return {platform: own for platform, own in tracks.items() if len(own) > 1}
