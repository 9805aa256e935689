"""How far a late train can shorten its stop."""

from dataclasses import replace

from railway.clock import MINUTE, minutes
from railway.inference.notes import Notes
from railway.station.timetable import LEAST_REVERSAL, Train
from railway.words import tr

_LEAST_DWELL = 2 * MINUTE


def with_least_dwells(trains: list[Train], notes: Notes) -> list[Train]:
    """A long stop is mostly waiting. One with portions to split or join keeps all its time."""
    linked = {name for t in trains if t.continues_as for name in (t.name, *t.continues_as)}
    timed = [train if train.name in linked else _with_least_dwell(train) for train in trains]
    notes.add(
        tr("When late, these trains are taken to stop for only {least} min, or {reversal} min "
           "to reverse", least=minutes(_LEAST_DWELL), reversal=minutes(LEAST_REVERSAL)),
        [train.name for train in timed if train.stay is not None],
    )  # fmt: skip
    return timed


def _with_least_dwell(train: Train) -> Train:
    if train.arrival is None or train.departure is None:
        return train
    reverses = train.from_line and train.from_line == train.to_line
    least = LEAST_REVERSAL if reverses else _LEAST_DWELL
    return replace(train, stay=least) if train.departure - train.arrival > least else train
