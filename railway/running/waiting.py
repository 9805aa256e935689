"""Which connections are due, and how long they stay so."""

from collections.abc import Mapping
from typing import NamedTuple

from railway.running.expectation import Expectation
from railway.running.situation import Situation
from railway.station.model import Station
from railway.station.timetable import ALWAYS, Connection, Train


class Waiting(NamedTuple):
    """Whether a connection is waited for, and for how long."""

    connection: Connection
    due: bool
    # The last arrival of the feeder, held at the signal, that is still waited for.
    deadline: float


def waiting_rules(situation: Situation, expected: Mapping[str, Expectation]) -> list[Waiting]:
    """The rule for every connection whose two trains run."""
    station = situation.station
    settings = station.settings
    rules = []
    for connection in station.connections:
        feeder, connecting = expected.get(connection.feeder), expected.get(connection.connecting)
        if feeder is None or connecting is None:
            continue
        if feeder.train.arrival is None or connecting.train.departure is None:
            continue
        assert feeder.arrival is not None
        assert connecting.leaving is not None
        verdict = situation.verdicts.get(connection.pair)
        limit = ALWAYS if verdict else latest_arrival(situation, connection)
        due = verdict is not False and feeder.arrival <= limit
        # A connecting train that is late itself costs nothing to wait for.
        deadline = max(limit + settings.signal_grace, connecting.leaving - station.longest_transfer)
        if feeder.stock is connecting.stock:
            deadline = ALWAYS
        rules.append(Waiting(connection, due, deadline))
    return rules


def latest_arrival(situation: Situation, connection: Connection) -> float:
    """The latest that the feeder may arrive, unhindered, and be waited for."""
    station = situation.station
    feeder, connecting = station.train(connection.feeder), station.train(connection.connecting)
    assert connecting.departure is not None
    changing, on_board = connection.passengers, connecting.passengers
    if station.settings.hold_by_passengers and changing is not None and on_board is not None:
        if not on_board:
            return ALWAYS
        # Hold while the minutes lost on board are no more than those lost to the next service.
        worthwhile_hold = changing * time_to_next_service(situation, connecting) // on_board
        return (
            connecting.departure + worthwhile_hold - _planned_transfer(station, feeder, connecting)
        )
    return connecting.departure + waiting_time(station, connection)


def waiting_time(station: Station, connection: Connection) -> float:
    """The train pair's own time, else that of the category pair, else the station's."""
    if connection.max_wait is not None:
        return connection.max_wait
    feeder, connecting = station.train(connection.feeder), station.train(connection.connecting)
    return station.waiting.get((feeder.category, connecting.category), station.settings.max_wait)


def time_to_next_service(situation: Situation, train: Train) -> int:
    """Until the next train that runs on the same line to the same place, or else the setting."""
    assert train.departure is not None
    gaps = (
        departure - train.departure
        for departure, name in situation.station.services[train.to_line, train.destination]
        if departure > train.departure and not situation.report(name).cancelled
    )
    return next(gaps, situation.station.settings.next_service)


def _planned_transfer(station: Station, feeder: Train, connecting: Train) -> int:
    if feeder.track and connecting.track:
        return station.transfer_time(feeder.track, connecting.track)
    return station.settings.transfer
