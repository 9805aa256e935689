"""Random primary delays, and the changing estimates by which they become known."""

from dataclasses import dataclass, replace
from functools import lru_cache
from itertools import pairwise
from math import log
from random import Random
from statistics import NormalDist

from desk.day.events import DelayReported
from desk.simulation.hearsay import Hearsay
from desk.simulation.incidents import Incident
from railway.clock import MINUTE
from railway.running.expectation import expect
from railway.running.situation import Situation
from railway.station import leipzig
from railway.station.estimate_errors import EstimateError
from railway.station.model import Category, Station
from railway.station.stock import group_stock

_LONGEST_MINUTES = 240
_HALVINGS = 30


@dataclass(frozen=True)
class Lateness:
    """A share of trains is late, by whole minutes that are log-normal with this mean in seconds."""

    share: float = leipzig.LEIPZIG_LATE_SHARE
    mean: int = leipzig.LEIPZIG_MEAN_DELAY

    def draw(self, random: Random) -> int:
        """One train's delay, in seconds."""
        return MINUTE * random.choices(range(_LONGEST_MINUTES + 1), _chances(self))[0]


@lru_cache(maxsize=256)
def _chances(lateness: Lateness) -> list[float]:
    """Of each delay in minutes, from none to the longest."""
    low, high = -10.0, 15.0
    for _ in range(_HALVINGS):
        delays = NormalDist((low + high) / 2, leipzig.LEIPZIG_LOG_SPREAD)
        within = [0, *(delays.cdf(log(minute + 0.5)) for minute in range(1, _LONGEST_MINUTES)), 1]
        is_short = MINUTE * sum(1 - share for share in within) < lateness.mean
        low, high = (delays.mean, high) if is_short else (low, delays.mean)
    share = lateness.share if lateness.mean else 0
    return [1 - share, *(share * (more - less) for less, more in pairwise(within))]


@lru_cache(maxsize=32)
def _hearsay(errors: tuple[EstimateError, ...], lateness: Lateness) -> Hearsay:
    return Hearsay(errors, _chances(lateness))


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

    Estimates err as the station's table says, or else as at Leipzig. Each train draws from a stream
    of its own, so it is as late in every variant of the station.
    """
    station = situation.station
    errors = station.estimate_errors or leipzig.LEIPZIG_ERRORS
    hearsay = {category: _hearsay(errors, own) for category, own in lateness.items()}
    running = (train for train in station.trains if not situation.report(train.name).cancelled)
    incidents = []
    for stock in group_stock(station, running):
        for train, _, signal, *_ in expect(situation, stock):
            if signal is None:
                continue
            random = Random(f"{seed}/{day}/{train.name}")
            delay = lateness[train.category].draw(random)
            known = DelayReported(train.name, situation.report(train.name).delay)
            times = train.time + known.seconds, signal - stock.entries[train.name].way.setting
            incidents += [
                Incident(time, replace(known, seconds=known.seconds + estimate))
                for time, estimate in hearsay[train.category].estimates(*times, delay, random)
            ]
    return sorted(incidents, key=lambda incident: incident.time)
