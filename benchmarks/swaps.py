"""What swaps save: the same simulated days at Grand Central, with them and without."""

import argparse
from collections.abc import Iterator
from statistics import median
from typing import NamedTuple

from joblib import Parallel, delayed

from benchmarks.physical import DATA, real_stations
from benchmarks.stations import without_swaps_or_shunts
from desk.simulation.delays import lateness_by_category, random_incidents
from desk.simulation.dispatcher import Dispatcher
from desk.simulation.outcome import judge_of_whole_day
from desk.simulation.simulator import before_first_train, run_to_end
from railway.clock import MINUTE
from railway.running.diagram import is_swapped
from railway.running.situation import Situation
from railway.station.model import Station


class Day(NamedTuple):
    # In minutes, with the delay that the trains brought with them.
    cost: float
    departure_delay: float
    swaps: int


def simulated(station: Station, day: int) -> Day:
    start = before_first_train(Situation(station))
    incidents = random_incidents(start, lateness_by_category(station), seed=1, day=day)
    run = judge_of_whole_day(run_to_end(start, incidents, Dispatcher())).in_force
    swaps = sum(is_swapped(station, call.stock, name) for name, call in run.calls.items())
    return Day(run.cost, run.departure_delay / MINUTE, swaps)


def report(station: str, days: int) -> Iterator[str]:
    typed = real_stations(DATA)[station]()
    untyped = without_swaps_or_shunts(typed)
    without, with_swaps = (
        Parallel(-1)(delayed(simulated)(each, day) for day in range(days))
        for each in (untyped, typed)
    )
    for name, run in (("without swaps", without), ("with swaps", with_swaps)):
        for figure, values in zip(Day._fields, zip(*run, strict=True), strict=True):
            yield f"{name}: {figure} {sum(values):.0f} in all, median {median(values):.0f} a day"
    dearer = sum(new.cost > old.cost for old, new in zip(without, with_swaps, strict=True))
    yield f"dearer with swaps on {dearer} of {days} days"


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--station", default="Grand Central")
    parser.add_argument("--days", type=int, default=30)
    for line in report(**vars(parser.parse_args())):
        print(line, flush=True)
