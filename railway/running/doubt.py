"""How far each train's reported delay may be from the truth."""

from railway.running.situation import Situation
from railway.station.estimate_errors import CERTAIN, ErrorTable, Spread
from railway.station.model import Station
from railway.station.timetable import Train


def doubt_of(situation: Situation, train: Train) -> Spread:
    """The likely error of a train's estimate. With no clock, or once it is here, there is none."""
    report, actual = situation.report(train.name), situation.actuals.get(train.name)
    is_here = train.name in situation.presumed or (actual and actual.entry is not None)
    if situation.now is None or report.cancelled or is_here:
        return CERTAIN
    table = situation.station.derived(_error_table)
    return table.spread(train.time - situation.now, report.delay)


def _error_table(station: Station) -> ErrorTable:
    return ErrorTable(station.estimate_errors)
