"""How far each train's reported delay may be from the truth."""

from railway.running.expectation import expect
from railway.running.situation import Actual, Situation
from railway.station.estimate_errors import CERTAIN, ErrorTable, Spread
from railway.station.model import Station
from railway.station.stock import stock_of
from railway.station.timetable import Train


def doubt_of(situation: Situation, train: Train) -> Spread:
    """The likely error of a train's estimate.

    There is none without a clock, or once the train is here. One that is formed here has none of
    its own: it is as late as the train that brings its stock.
    """
    station, now = situation.station, situation.now
    if now is None or not station.estimate_errors or not _is_awaited(situation, train):
        return CERTAIN
    expected = expect(situation, stock_of(station, train.name))
    signal = next(each.signal for each in expected if each.train.name == train.name)
    # Where moves are not recorded, the past is taken to have gone as forecast.
    if signal is None or (signal < now and not situation.observed):
        return CERTAIN
    delay = situation.report(train.name).delay
    return station.derived(_error_table).spread(train.time - now, delay).at_least(now - signal)


def _is_awaited(situation: Situation, train: Train) -> bool:
    name = train.name
    report = situation.report(name)
    if report.cancelled or report.starts_here:
        return False
    if train.arrival is None and (report.formed_from or situation.agreed.choice(name).formed_from):
        return False
    return situation.actuals.get(name, Actual()) == Actual() and name not in situation.presumed


def _error_table(station: Station) -> ErrorTable:
    return ErrorTable(station.estimate_errors)
