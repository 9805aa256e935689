"""Margins and stays: the longest with which the published day still works."""

from collections.abc import Mapping
from dataclasses import replace

from railway.clock import MINUTE, hm, minutes
from railway.inference.notes import Notes
from railway.judging.conflicts import Conflict
from railway.judging.judge import evaluate
from railway.running.situation import Situation
from railway.station.model import Station
from railway.station.sides import line_sides
from railway.station.timetable import LEAST_REVERSAL, Train
from railway.words import tr

# Approach, clearing, and the stay of a train that starts or ends, in minutes; the roomiest first.
# None is nought: no train takes a track at the instant that another leaves it.
_CANDIDATES = (
    (2, 2, 5), (2, 2, 3), (2, 1, 5), (2, 1, 3), (1, 1, 5), (1, 1, 3), (1, 1, 2), (1, 1, 1),
    (0.5, 0.5, 2), (0.5, 0.5, 1),
)  # fmt: skip
# A published timetable has a few slips of its own, which should not shrink every margin.
_TOLERATED = 0.005


def with_margins(station: Station, notes: Notes) -> Station:
    """The first candidate with few enough conflicts, or else the first with nearly the fewest."""
    allowed = _TOLERATED * len(station.trains)
    tried: list[tuple[Station, tuple[Conflict, ...]]] = []
    for candidate in _CANDIDATES:
        fitted = _with_times(station, *(round(time * MINUTE) for time in candidate))
        tried.append((fitted, evaluate(Situation(fitted)).conflicts))
        if _trains_in(tried[-1][1]) <= allowed:
            break
    else:
        allowed += min(_trains_in(conflicts) for _, conflicts in tried)
    station, conflicts = next(each for each in tried if _trains_in(each[1]) <= allowed)
    settings = station.settings
    notes.say(
        tr("Margins are fitted to the timetable: {approach} min to approach, {clearing} min to "
           "clear, and {stay} min at the platform for a train that starts or ends.",
           approach=minutes(settings.approach), clearing=minutes(settings.clearing),
           stay=minutes(settings.boarding))
    )  # fmt: skip
    notes.add(
        tr("These conflicts remain in the published day"),
        [f"{conflict} ({hm(conflict.start)})" for conflict in conflicts],
    )
    return station


def _trains_in(conflicts: tuple[Conflict, ...]) -> int:
    return len({train for conflict in conflicts for train in conflict.trains})


def _with_times(station: Station, approach: int, clearing: int, stay: int) -> Station:
    settings = replace(
        station.settings, approach=approach, clearing=clearing, alighting=stay, boarding=stay
    )
    timed = replace(station, settings=settings)
    sides = line_sides(station)
    return replace(timed, trains=tuple(_with_turnround(timed, t, sides) for t in station.trains))


def _with_turnround(station: Station, train: Train, sides: Mapping[str, str]) -> Train:
    """Stock needs time to go back the way it came, but never more than the timetable allows it."""
    formed = list(map(station.train, train.continues_as))
    if not formed:
        return train
    least, side = station.dwell(train), sides.get(train.from_line)
    if train.departure is None and side and any(sides.get(t.to_line) == side for t in formed):
        least = max(least, LEAST_REVERSAL)
    least = min(least, *((each.departure or 0) - train.time for each in formed))
    return train if least == station.dwell(train) else replace(train, stay=least)
