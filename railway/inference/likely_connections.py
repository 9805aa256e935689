"""Connections that passengers probably make, for a station that lists none."""

from bisect import bisect_left, bisect_right
from collections import defaultdict
from collections.abc import Collection, Iterator, Mapping

from railway.clock import MINUTE
from railway.running.outlook import Outlook
from railway.running.situation import Situation
from railway.station.model import Station
from railway.station.timetable import Connection, Train

# With more time in hand than this, a change needs no watching.
_SLACK = 15 * MINUTE
# Nobody holds a train when another to the same place follows sooner than this.
_WORTH_HOLDING = 30 * MINUTE


def likely_connections(station: Station, closed: Collection[str] = ()) -> tuple[Connection, ...]:
    """Tight changes that work when trains are punctual, to trains that are costly to miss.

    Each such train gets one feeder: the last in time, and for choice one that ends here, since all
    its passengers get off. Connections that the station already lists are left out, and so are
    the `closed` trains, which nobody may board or leave here.
    """
    outlook = Outlook(Situation(station))
    stocks = {train.name: stock for stock in outlook.stocks for train in stock.trains}
    tracks = {name: outlook.usual_track(stock) for name, stock in stocks.items()}
    public = [t for t in station.trains if t.name not in closed and t.passengers != 0]
    feeders = sorted((t for t in public if t.arrival is not None), key=lambda t: t.time)
    listed = {connection.pair for connection in station.connections}
    found = []
    for departure, train in sorted(_costly_to_miss(public), key=lambda each: each[0]):
        fitting = [
            feeder
            for feeder in _just_in_time(station, feeders, tracks, train, departure)
            if stocks[feeder.name] is not stocks[train.name] and _leads_somewhere_new(feeder, train)
        ]
        if fitting:
            feeder = max(fitting, key=lambda feeder: (feeder.departure is None, feeder.time))
            found.append(Connection(feeder.name, train.name))
    return tuple(connection for connection in found if connection.pair not in listed)


def _costly_to_miss(trains: list[Train]) -> Iterator[tuple[int, Train]]:
    services = defaultdict(list)
    for train in trains:
        if train.departure is not None:
            services[train.destination or train.to_line].append((train.departure, train))
    for service in services.values():
        service.sort(key=lambda each: each[0])
        for (departure, train), following in zip(service, [*service[1:], None], strict=True):
            if following is None or following[0] - departure >= _WORTH_HOLDING:
                yield departure, train


def _just_in_time(
    station: Station, feeders: list[Train], tracks: Mapping[str, str], train: Train, departure: int
) -> Iterator[Train]:
    earliest = departure - station.longest_transfer - _SLACK
    first = bisect_left(feeders, earliest, key=lambda feeder: feeder.time)
    for feeder in feeders[first : bisect_right(feeders, departure, key=lambda f: f.time)]:
        walk = station.transfer_time(tracks[feeder.name], tracks[train.name])
        if 0 <= departure - feeder.time - walk <= _SLACK:
            yield feeder


def _leads_somewhere_new(feeder: Train, train: Train) -> bool:
    """Neither back the way the passengers came, nor the way the feeder goes on itself."""
    same_way = (
        (feeder.from_line, train.to_line),
        (feeder.origin, train.destination),
        (feeder.destination, train.destination),
        (feeder.to_line, train.to_line),
    )
    return not any(one and one == other for one, other in same_way)
