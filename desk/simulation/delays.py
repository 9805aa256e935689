"""Random primary delays, and the changing estimates by which they become known."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from random import Random

from desk.day.events import DelayReported
from desk.simulation.incidents import Incident
from railway.clock import HOUR, MINUTE
from railway.running.expectation import expect
from railway.running.situation import Situation
from railway.station.model import Category, Station
from railway.station.stock import group_stock

_GRAIN = 30
_LONGEST = 4 * HOUR
# A delay is first heard of this long before the train is due, and is certain only near the signal.
_FIRST_NOTICE = 20 * MINUTE, 40 * MINUTE
_REVISION = 6 * MINUTE, 14 * MINUTE
_CERTAIN = 5 * MINUTE
# The logarithm of a first estimate over the truth. Early estimates tend to be hopeful.
_BIAS, _SPREAD = -0.3, 0.4


@dataclass(frozen=True)
class Lateness:
    """A share of trains is late, each by an exponential time with this mean in seconds."""

    share: float = 0.35
    mean: int = 8 * MINUTE

    def draw(self, random: Random) -> int:
        if random.random() >= self.share or not self.mean:
            return 0
        delay = -self.mean * math.log(1 - random.random())
        return min(_LONGEST, _GRAIN * max(1, round(delay / _GRAIN)))


def lateness_by_category(station: Station, default: Lateness | None = None) -> dict[str, Lateness]:
    """For every category that has a train: what the station's table says, else the default."""
    default = default or Lateness()
    listed = {category.name: category for category in station.categories}
    found = {}
    for name in sorted({train.category for train in station.trains}):
        category = listed.get(name, Category(name))
        found[name] = Lateness(
            default.share if category.late_share is None else category.late_share,
            default.mean if category.mean_delay is None else category.mean_delay,
        )
    return found


def random_incidents(
    situation: Situation, lateness: dict[str, Lateness], seed: int, day: int = 0
) -> list[Incident]:
    """A day's delays, on top of any that the situation already has.

    Each train draws from a stream of its own, so it is as late in every variant of the station.
    """
    station = situation.station
    running = (train for train in station.trains if not situation.report(train.name).cancelled)
    incidents = []
    for stock in group_stock(station, running):
        for expectation in expect(situation, stock):
            train = expectation.train
            random = Random(f"{seed}/{day}/{train.name}")
            if expectation.signal is None or not (delay := lateness[train.category].draw(random)):
                continue
            known = DelayReported(train.name, situation.report(train.name).delay)
            due = expectation.signal - stock.entries[train.name].way.setting
            incidents += [
                Incident(time, replace(known, seconds=known.seconds + estimate))
                for time, estimate in _estimates(due, delay, random)
            ]
    return sorted(incidents, key=lambda incident: incident.time)


def _estimates(due: int, delay: int, random: Random) -> Iterator[tuple[int, int]]:
    """When each estimate is heard, and what it says. The last is the truth.

    An estimate is always revised before the train would be there by it.
    """
    time = first = due - random.randint(*_FIRST_NOTICE)
    certain = due + delay - _CERTAIN
    error, last = random.gauss(_BIAS, _SPREAD), 0
    while time < certain:
        doubt = (certain - time) / (certain - first)
        guess = max(delay * math.exp(error * doubt), time - due + _CERTAIN + MINUTE)
        if (estimate := MINUTE * round(guess / MINUTE)) != last:
            yield time, (last := estimate)
        error += random.gauss((_BIAS - error) / 5, _SPREAD / 2)
        time = min(time + random.randint(*_REVISION), due + last - MINUTE)
    if last != delay:
        yield certain, delay
