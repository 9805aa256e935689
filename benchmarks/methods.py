"""The four methods on 200 seeded disruptions of the Praha example, priced by the same judge.

Run `python -m benchmarks.methods [--quick]`. Half of the disruptions leave out the throats and
headways, as the published program does.
"""

import argparse
import random
from collections.abc import Iterator, Mapping
from dataclasses import replace
from statistics import fmean

from benchmarks.stations import plain_praha
from desk.advice.proposal import Figures
from railway.clock import HOUR, MINUTE
from railway.judging.judge import Judge
from railway.running.situation import Closure, Report, Situation
from railway.station.model import Station
from solver.search import Limits
from solver.station.methods.advice import Advice
from solver.station.methods.by_name import METHODS, Method, advise

_DISRUPTIONS = 200

Round = Mapping[Method, Advice]


def stations() -> dict[str, Station]:
    praha = plain_praha()
    plain = replace(praha, routes=(), settings=replace(praha.settings, headway=0))
    return {"With throats": praha, "Platforms only": plain}


def disruption(station: Station, seed: int, most_late: int = 10) -> Situation:
    """A moment of the morning with some trains up to 40 min late; every fourth has a closure."""
    dice = random.Random(seed)
    now = dice.randrange(5 * HOUR, 8 * HOUR, MINUTE)
    coming = [
        train for train in station.trains if now + 5 * MINUTE < train.time < now + 90 * MINUTE
    ]
    late = dice.sample(coming, dice.randint(2, most_late))
    reports = {train.name: Report(dice.randint(3, 40) * MINUTE) for train in late}
    start = now + dice.randint(10, 40) * MINUTE
    closure = Closure(dice.choice(station.tracks).name, start, start + HOUR)
    return Situation(station, now, reports=reports, closures=() if seed % 4 else (closure,))


def contest(situation: Situation) -> Round:
    return {method: advise(Judge(situation), method, Limits()) for method in METHODS}


def exceptions(results: Round) -> Iterator[str]:
    """Where `optimise` has a conflict, or costs more than a rival's conflict-free plan."""
    own = results["optimise"].evaluation
    if own.conflicts:
        yield "optimise left a conflict"
    for method, advice in results.items():
        rival = advice.evaluation
        if not rival.conflicts and (rival.price < own.price or rival.given_up < own.given_up):
            yield (
                f"{method} costs {rival.cost:.2f} and gives up {rival.given_up} due connections;"
                f" optimise {own.cost:.2f} and {own.given_up}, {results['optimise'].status}"
            )


def _row(name: str, method: Method, rounds: list[Round]) -> str:
    advices = [results[method] for results in rounds]
    figures = [Figures.of(advice.evaluation) for advice in advices]
    dearer = (r[method].evaluation.price > r["optimise"].evaluation.price for r in rounds)
    cells = (
        name,
        f"`{method}`",
        f"{sum(not each.conflicts for each in figures)} of {len(rounds)}",
        f"{fmean(each.cost for each in figures):.2f}",
        f"{fmean(each.track_changes for each in figures):.2f}",
        f"{fmean(each.signal_wait_min for each in figures):.2f}",
        sum(advice.evaluation.given_up for advice in advices),
        sum(dearer),
        f"{fmean(advice.seconds for advice in advices):.3f}",
    )
    return f"| {' | '.join(map(str, cells))} |"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--quick", action="store_true", help="only 8 disruptions")
    each = (8 if parser.parse_args().quick else _DISRUPTIONS) // 2
    print(
        "| Station | Method | Conflict-free | Mean cost, min | Mean track changes"
        " | Mean signal wait, min | Due connections given up | Dearer than `optimise`"
        " | Mean time, s |"
    )
    print("|---|---|" + "---:|" * 7)
    found = []
    for group, (name, station) in enumerate(stations().items()):
        seeds = range(group * each, (group + 1) * each)
        rounds = {seed: contest(disruption(station, seed)) for seed in seeds}
        for method in METHODS:
            print(_row(name, method, list(rounds.values())), flush=True)
        found += [f"- Seed {seed}: {text}" for seed in seeds for text in exceptions(rounds[seed])]
    print(f"\nExceptions to `optimise` costing least: {len(found)}", *found, sep="\n")


if __name__ == "__main__":
    main()
