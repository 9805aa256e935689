"""Every method's plans before the checker of physical facts, on invented stations and real ones."""

import argparse
import datetime
import random
from collections import Counter
from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace
from functools import partial
from pathlib import Path

from joblib import Parallel, delayed

from benchmarks.gtfs_import import FEEDS
from desk.day.examples import example_station
from desk.importing import import_station
from railway.clock import DAY, HOUR, MINUTE
from railway.judging.judge import Judge
from railway.running.situation import Closure, Report, Situation
from railway.station.model import Station
from solver.search import Limits
from solver.station.methods.by_name import METHODS, advise
from tests.checking import faults, faults_when_run
from tests.random_stations import random_situation, random_stock_situation

DATA = Path(__file__).parents[2] / "shared" / "data"
_FEEDS = (*FEEDS, ("trenord.zip", "Milano Cadorna", "2026-09-15"))


def invented(seed: int) -> Situation:
    """Four to eight trains on two to four tracks, all within the horizon."""
    return replace(random_situation(seed, 4 + seed % 5, 2 + seed % 3, strict=True), horizon=DAY)


def invented_with_stock(seed: int) -> Situation:
    """Five to ten trains, mostly turnrounds, with types of stock, sidings and shared tracks."""
    return random_stock_situation(seed, 5 + seed % 6, 2 + seed % 3)


def real_stations(data: Path) -> dict[str, Callable[[], Station]]:
    """Each as imported, and with an assumed throat."""

    def imported(feed: str, name: str, date: str, ladder: bool) -> Station:
        day = datetime.date.fromisoformat(date)
        return import_station(data / "gtfs" / feed, name, day, ladder=ladder).station

    return {
        feed[1] + ", with a throat" * ladder: partial(imported, *feed, ladder)
        for feed in _FEEDS
        for ladder in (False, True)
    }


def disrupted(station: Station, seed: int, horizon: int = HOUR) -> Situation:
    """A third of the coming trains are late, and a track and a line are closed for half an hour."""
    chance = random.Random(seed)
    now = chance.choice([7, 8, 16, 17]) * HOUR
    coming = (train for train in station.trains if now + 5 * MINUTE < train.time < now + horizon)
    reports = {
        t.name: Report(round(chance.expovariate(1 / 480))) for t in coming if chance.random() < 0.35
    }
    period = now + 15 * MINUTE, now + 45 * MINUTE
    closures = (
        Closure(chance.choice(station.tracks).name, *period),
        Closure(chance.choice(station.lines), *period, "line"),
    )
    return Situation(station, now, horizon, reports, closures=closures)


def checked(day: Situation, limits: Limits, label: object) -> Counter[str]:
    counts: Counter[str] = Counter()
    for method in METHODS:
        found = advise(Judge(day), method, limits)
        if found.status == "infeasible":
            counts[f"no plan from {method}"] += 1
        else:
            counts += _counted("plans", faults(day, found.evaluation), (label, method))
    return counts


def _counted(what: str, found: list[str], label: object) -> Counter[str]:
    for fault in found[:3]:
        print(label, fault)
    return Counter({what: 1, "broken": int(bool(found))})


def _invented(seed: int) -> Counter[str]:
    day = invented_with_stock(seed) if seed % 3 == 2 else invented(seed)
    counts = checked(day, Limits(0.3 if day.station.sidings else 0.1, repeatable=True), seed)
    for method in (None, "rules", "optimise") if seed % 10 == 0 else ():
        counts += _counted("simulated days", faults_when_run(day, method, seed), seed)
    return counts


def _real(name: str, load: Callable[[], Station], seeds: int) -> Counter[str]:
    station = load()
    days = (disrupted(station, seed) for seed in range(seeds))
    return sum((checked(day, Limits(1), (name, n)) for n, day in enumerate(days)), Counter())


def _total(what: str, jobs: Iterable[object]) -> str:
    counts: Counter[str] = sum(Parallel(-1)(jobs), Counter())
    broken = counts.pop("broken", 0)
    return f"{what}: {', '.join(f'{n} {kind}' for kind, n in counts.items())}; {broken} broken"


def report(stations: int, seeds: int) -> Iterator[str]:
    yield _total(f"{stations} invented stations", map(delayed(_invented), range(stations)))
    known = {name: partial(example_station, name) for name in ("praha", "teaching")}
    known |= real_stations(DATA) if DATA.is_dir() else {}
    yield _total(
        f"{len(known)} real and example stations",
        (delayed(_real)(*e, seeds) for e in known.items()),
    )


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--stations", type=int, default=10_000)
    parser.add_argument("--seeds", type=int, default=3, help="disruptions at each real station")
    for line in report(**vars(parser.parse_args())):
        print(line, flush=True)
