"""The station engine against its four targets. Model building is always included."""

import argparse
import csv
import datetime
import random
import resource
import statistics
import time
from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import cache
from importlib import import_module
from pathlib import Path

from benchmarks.in_station_checker import checked_cost
from benchmarks.stations import plain_praha
from desk.importing import import_station
from railway.clock import HOUR, MINUTE
from railway.judging.judge import Judge
from railway.running.situation import Report, Situation
from railway.station.model import Station
from solver.search import Limits
from solver.station.methods.advice import Advice
from solver.station.methods.by_name import advise
from solver.station.translation.in_station import solve_instance
from storage.dzn import read_instance

DATA = Path(__file__).parents[2] / "shared" / "data"
EVENING = 16 * HOUR + 30 * MINUTE
# The two trains that Jánošíková, Bažant and Kavička delay in each window, by their numbers.
PAIRS = ("422 1651", "374 9903", "252 9907", "424 631", "200 9971", "610 19905", "752 876")

Row = tuple[str, str]


def public_instances(quick: bool) -> Iterator[Row]:
    with (DATA / "in-station" / "best-known.csv").open() as lines:
        known = list(csv.DictReader(lines))[:: 12 if quick else 1]
    reached, outcomes = 0, []
    for row in known:
        file, best = DATA / "in-station" / row["instance"], int(row["sum_of_end_times"])
        outcome = solve_instance(read_instance(file), Limits(10))
        cost = checked_cost(file, [train._asdict() for train in outcome.trains])
        assert cost == outcome.cost, file
        assert (outcome.bound or 0) <= best, f"{file}: the bound is above a known plan"
        reached += cost <= best
        outcomes.append(outcome)
        if cost != best or outcome.status != "optimal" or row["proved_optimal"] == "no":
            yield (
                f"{file.stem}, best known {best} (proved: {row['proved_optimal']})",
                f"{cost}, bound {outcome.bound}, {outcome.status}, {outcome.seconds:.1f} s",
            )
    proved = [outcome.seconds for outcome in outcomes if outcome.status == "optimal"]
    slowest_first = max(outcome.first_plan_seconds or 0 for outcome in outcomes)
    yield (
        f"{len(known)} public instances, 10 s each",
        f"{reached} at or below the best known; {len(proved)} proved, in a median of"
        f" {statistics.median(proved):.2f} s; slowest first plan {slowest_first:.2f} s",
    )


def fresh_instances(quick: bool) -> Iterator[Row]:
    """The same trains at other times: instances that the engine was not tuned on."""
    files = sorted((DATA / "in-station").glob("t0[2-5]*.dzn"))[:: 8 if quick else 1]
    gaps = []
    for seed, file in enumerate(files):
        chance, runs = random.Random(seed), read_instance(file)
        last = max(run.earliest for run in runs)
        shuffled = tuple(run._replace(earliest=chance.randrange(last)) for run in runs)
        outcome = solve_instance(shuffled, Limits(10))
        assert outcome.cost is not None and outcome.bound is not None
        gaps.append(1 - outcome.bound / outcome.cost)
    yield (
        f"{len(files)} instances of 20 to 50 trains with new random times",
        f"{gaps.count(0)} proved; largest gap {max(gaps):.1%}",
    )


def midi_evenings(quick: bool) -> Iterator[Row]:
    station = midi()
    margins = replace(station.settings, approach=2 * MINUTE, clearing=2 * MINUTE)
    for name, variant, seeds in (
        ("as imported", station, 30),
        ("with margins of 2 min", replace(station, settings=margins), 10),
        ("with an assumed throat", midi(ladder=True), 10),
    ):
        runs = [
            timed(disrupted(variant, seed, EVENING, EVENING + 2 * HOUR), 3)
            for seed in range(2 if quick else seeds)
        ]
        firsts, gaps = [run[0] for run in runs], [run[2].gap or 0 for run in runs]
        yield (
            f"Bruxelles-Midi 16:30-18:30 {name}, {len(runs)} seeds, 3 s each",
            f"first plan in {statistics.median(firsts):.2f} s (slowest {max(firsts):.2f});"
            f" {sum(gap <= 0.01 for gap in gaps)} within 1% (largest gap {max(gaps):.1%});"
            f" {sum(run[2].status == 'optimal' for run in runs)} proved;"
            f" median {statistics.median(run[1] for run in runs):.2f} s",
        )


def praha_windows(quick: bool) -> Iterator[Row]:
    station = plain_praha()
    by_number = {"".join(filter(str.isdigit, t.name)): t.name for t in station.trains}
    ratios, ours, proved = [], [], 0
    for window, pair in enumerate(PAIRS[: 1 if quick else None]):
        first, second = (by_number[number] for number in pair.split())
        scenarios = [{first: late} for late in range(0, 61, 30 if quick else 5)]
        for delays in (*scenarios, {first: 25, second: 25}):
            reports = {train: Report(late * MINUTE) for train, late in delays.items()}
            situation = Situation(station, 5 * HOUR + window * 30 * MINUTE, reports=reports)
            own = advise(Judge(situation), "optimise")
            theirs = advise(Judge(situation), "published")
            proved += own.status == "optimal"
            ours.append(own.seconds)
            ratios.append(theirs.seconds / own.seconds)
    yield (
        f"Praha-sized windows, both scenarios, {len(ratios)} cases",
        f"{proved} proved, in a median of {statistics.median(ours):.3f} s;"
        f" median {statistics.median(ratios):.1f} times as fast as `published`",
    )


def midi_day(quick: bool) -> Iterator[Row]:
    station = midi()
    for hours in (2,) if quick else (2, 6, 12, 30):
        start = 0 if hours == 30 else 7 * HOUR
        situations = [disrupted(station, seed, start, start + hours * HOUR) for seed in range(3)]
        runs = [timed(replace(s, now=None) if hours == 30 else s, 30) for s in situations]
        trains = len(runs[0][2].evaluation.prices)
        seconds = statistics.median(run[1] for run in runs)
        peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024
        yield (
            f"Bruxelles-Midi, {'the whole day' if hours == 30 else f'{hours} h'}, {trains} trains",
            f"median {seconds:.2f} s of 3 seeds (slowest {max(run[1] for run in runs):.2f}),"
            f" {1000 * seconds / trains:.1f} ms a train;"
            f" {sum(run[2].status == 'optimal' for run in runs)} proved; peak {peak:.0f} MB",
        )


@cache
def midi(ladder: bool = False) -> Station:
    feed = DATA / "gtfs" / "sncb-2019-06-04-standard.zip"
    return import_station(feed, "Bruxelles-Midi", datetime.date(2019, 6, 4), ladder=ladder).station


def disrupted(station: Station, seed: int, start: int, end: int) -> Situation:
    """35% of the trains in the period run late, by an exponential 8 min on average."""
    chance = random.Random(seed)
    reports = {
        train.name: Report(round(chance.expovariate(1 / (8 * MINUTE))))
        for train in station.trains
        if start <= train.time < end and chance.random() < 0.35
    }
    return Situation(station, start, end - start, reports)


def timed(situation: Situation, seconds: float) -> tuple[float, float, Advice]:
    """The seconds to the first judged plan and to the last, from the bare situation."""
    started = time.perf_counter()
    heard: list[float] = []
    advice = advise(
        Judge(situation),
        "optimise",
        Limits(seconds),
        lambda _: heard.append(time.perf_counter() - started),
    )
    assert not advice.evaluation.conflicts
    ended = time.perf_counter() - started
    return min(heard, default=ended), ended, advice


PARTS: dict[str, Callable[[bool], Iterator[Row]]] = {
    "day": midi_day,
    "evenings": midi_evenings,
    "praha": praha_windows,
    "public": public_instances,
    "fresh": fresh_instances,
}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--quick", action="store_true", help="a few cases of each part")
    parser.add_argument("--only", choices=PARTS, action="append")
    options = parser.parse_args()
    # Loading OR-Tools is no part of a solve.
    import_module("solver.station.methods.optimise")
    print("| Work | Measured |\n|---|---|")
    for name in options.only or PARTS:
        for work, measured in PARTS[name](options.quick):
            print(f"| {work} | {measured} |", flush=True)


if __name__ == "__main__":
    main()
