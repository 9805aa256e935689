"""Trains that share rolling stock, and so a track: turnrounds, splits and joins."""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property

from railway.station.model import Station, remembered
from railway.station.timetable import Train
from railway.words import tr


@dataclass(frozen=True)
class Stock:
    """One visit to a platform track. Most hold a single train."""

    trains: tuple[Train, ...]
    # Each arriving train with a train formed from it.
    handovers: tuple[tuple[Train, Train], ...] = ()

    @cached_property
    def name(self) -> str:
        return self.trains[0].name

    @cached_property
    def planned_track(self) -> str | None:
        return next((train.track for train in self.trains if train.track), None)

    def enters(self, train: Train) -> bool:
        """Whether the train makes a move into the station: one formed here is already in."""
        return train.arrival is not None or all(train is not to for _, to in self.handovers)

    def leaves(self, train: Train) -> bool:
        """Whether the train makes a move out: one that hands its stock on stays."""
        return train.departure is not None or all(train is not by for by, _ in self.handovers)


def group_stock(trains: Iterable[Train]) -> list[Stock]:
    """Group trains by `continues_as`. A link to a train that is not among them is void."""
    by_name = {train.name: train for train in trains}
    groups = {name: [train] for name, train in by_name.items()}
    for train in by_name.values():
        for formed in train.continues_as:
            if formed in groups and groups[formed] is not groups[train.name]:
                merged = groups[train.name] + groups[formed]
                groups.update((member.name, merged) for member in merged)
    stocks = []
    for group in {id(group): group for group in groups.values()}.values():
        group.sort(key=lambda train: (train.arrival is None, train.time))
        handovers = [(by, by_name[to]) for by in group for to in by.continues_as if to in by_name]
        stocks.append(Stock(tuple(group), tuple(handovers)))
    return stocks


@remembered
def timetabled_stock(station: Station) -> list[Stock]:
    return group_stock(station.trains)


def why_unfit(station: Station, stock: Stock, track: str) -> str | None:
    """Why the stock can never use a track, or None where it can."""
    own = station.track_by_name[track]
    if own.length is not None and (length := _length(stock)) > own.length:
        return tr(
            "track {track} is {room:g} m long and {train} needs {length:g} m",
            track=track, room=own.length, train=stock.name, length=length,
        )  # fmt: skip
    for train in stock.trains:
        if train.allowed_tracks and track not in train.allowed_tracks:
            return tr("{train} is not allowed on track {track}", train=train.name, track=track)
        for line in (train.from_line, train.to_line):
            if not station.ways(line, track):
                return tr("track {track} does not reach line {line}", track=track, line=line)
    if own.part_of and own.length is None and not _is_known_short(station, stock):
        return tr("{train} is not known to fit sector {track}", train=stock.name, track=track)
    return None


def usable_tracks(station: Station, stock: Stock) -> list[str]:
    return [track.name for track in station.tracks if not why_unfit(station, stock, track.name)]


def _length(stock: Stock) -> float:
    """Portions that join or split stand on the track together."""
    ending = sum(train.length or 0 for train in stock.trains if train.departure is None)
    starting = sum(train.length or 0 for train in stock.trains if train.arrival is None)
    return max(ending, starting, *(train.length or 0 for train in stock.trains))


def _is_known_short(station: Station, stock: Stock) -> bool:
    """A sector of unknown length takes only trains that the timetable puts on a sector."""
    named = [stock.planned_track, *(name for t in stock.trains for name in t.allowed_tracks)]
    return any(station.track_by_name[name].part_of for name in named if name)
