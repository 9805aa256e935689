"""What a chart shows of the doubt in the estimates, and the words for it."""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

from gui.timeline.bars import Bar
from railway.clock import MINUTE, minutes
from railway.judging.evaluation import Evaluation
from railway.judging.odds import Odds
from railway.running.doubt import doubt_of
from railway.running.situation import Situation
from railway.station.estimate_errors import CERTAIN, SHARES
from railway.words import tr


class Range(NamedTuple):
    """Eight times in ten, a bar begins between the first two times, and ends by the third."""

    bar: Bar
    earliest: int
    latest: int
    end: int


def likely_ranges(situation: Situation, evaluation: Evaluation, bars: Iterable[Bar]) -> list[Range]:
    """Of the late trains that are still to come. On a punctual one it would be clutter."""
    odds, ranges = Odds(situation, evaluation, SHARES[::2]), []
    for bar in bars if odds else ():
        is_late = any(situation.report(train).delay >= MINUTE for train in bar.trains)
        if is_late and not bar.has_entered and not bar.open_ended:
            (earliest, _), (latest, end) = odds.visits(bar.calls[0].stock)
            if earliest < latest:
                ranges.append(Range(bar, earliest, latest, end))
    return ranges


def range_lines(situation: Situation, bar: Bar) -> Iterator[str]:
    """For a tooltip: each train's own delay, before any wait at the station."""
    for call in bar.calls:
        if (doubt := doubt_of(situation, call.train)) != CERTAIN:
            delay = situation.report(call.train.name).delay
            least, most = (minutes(delay + error) for error in (doubt.p10, doubt.p90))
            yield tr(
                "Eight times in ten, {train} turns out {least} to {most} min late",
                train=call.train.name, least=least, most=most,
            )  # fmt: skip


def percent(chance: float) -> str:
    """To the nearest tenth, since a chance is itself an estimate."""
    tenths = round(10 * chance)
    return {0: "<10%", 10: ">90%"}.get(tenths, f"{10 * tenths}%")
